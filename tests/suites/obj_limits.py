"""Game Boy art is reduced until the console can draw it, and each remedy that a message names works."""
import itertools
import json
import random
import re

import yaml

from support import pictures
from support.project import Project, main, run_gbaspr


def noise(size, count, seed=0):
    """Opaque noise in `count` colours that differ in lightness too."""
    rng = random.Random(seed)
    colors = [(rng.randrange(32) * 8, n * 248 // count // 8 * 8, n % 32 * 8, 255) for n in range(count)]
    return [[rng.choice(colors) for _ in range(size[0])] for _ in range(size[1])]


def follow(sheet, note):
    """The sheet with the changes that a note names."""
    for removed, key, value in re.findall(r"(no )?`(\w+)(?:: ([^`]+))?`", note):
        if removed:
            sheet = {name: given for name, given in sheet.items() if name != key}
        elif value:
            sheet = sheet | {key: yaml.safe_load(value)}
    return sheet


class ObjLimits(Project):
    def pack(self, sheet, *flags):
        self.write("s.yaml", {"image": "a.png"} | sheet)
        return run_gbaspr(["pack", "s.yaml", "--emit", "bin,json", *flags], self.folder)

    def drawn_colors(self):
        self.gbaspr("pack", "s.yaml", "--emit", "indexed")
        picture, = self.folder.glob("s*.png")
        return {pixel for row in pictures.read_rows(picture.read_bytes()) for pixel in row if pixel[3]}

    def test_as_many_colors_stay_as_the_layers_allow(self):
        # Each layer of noise is as wide as the art, and has three colours.
        for target, size, count, kept in (("gbc", (32, 16), 9, 6), ("gbc", (32, 16), 24, 6), ("gbc", (24, 16), 12, 9),
                                          ("gbc", (32, 96), 6, 3), ("gb", (48, 16), 4, 3)):
            with self.subTest(target=target, size=size, count=count):
                self.write("a.png", pictures.png(noise(size, count)))
                warning = self.expect(self.pack({"target": target}), 0).stderr
                self.assertIn(f"has {count} colours, reduced to the {kept} that its OBJs can layer", warning)
                self.assertEqual(len(self.drawn_colors()), kept)
                self.expect(self.pack(follow({"target": target}, warning.splitlines()[-1]), "--strict"), 0)

    def test_a_sprite_that_fits_loses_nothing_to_its_neighbour(self):
        self.write("a.png", pictures.png(noise((32, 16), 9)))
        self.write("b.png", pictures.png(noise((16, 16), 9, seed=1)))
        self.write("s.yaml", {"target": "gbc", "sprites": {"a": {"image": "a.png"}, "b": {"image": "b.png"}}})
        warnings = self.gbaspr("pack", "s.yaml", "--emit", "bin,json").stderr
        self.assertEqual(re.findall(r"warning: sprite `(\w)`", warnings), ["a"])
        self.gbaspr("verify", "s.yaml")

    def test_every_remedy_works(self):
        keys = [{"quantize": False}, {"banks": 1}, {"cut": "none"}, {"obj_height": 8}, {"split": {"x": [13, 30]}},
                {"pin": {5: "#ffffff"}},
                {"palette": ["#000000", "#000000", "#808080", "#ffffff"] + ["#ff0000", "#00ff00"] * 2}]
        followed = set()
        for size, count in ((48, 16), 6), ((56, 56), 2), ((80, 16), 3), ((88, 8), 3):
            rows = noise(size, count)
            self.write("a.png", pictures.png([[pictures.CLEAR] * 4 + row for row in rows]))
            for first, second in itertools.combinations(keys, 2):
                sheet = {"target": "gbc"} | first | second
                done = self.pack(sheet)
                if not re.search(r"error: .* needs \d+ OBJs", done.stderr):
                    continue
                notes = [line for line in done.stderr.splitlines() if re.match("note: .*`", line)]
                self.assertTrue(notes or "fewer colours would not do" in done.stderr, done.stderr)
                for note in notes:
                    with self.subTest(size=size, sheet=json.dumps(sheet), note=note):
                        self.expect(self.pack(follow(sheet, note)), 0)
                        followed |= set(re.findall(r"`(\w+)", note))
        self.assertGreaterEqual(followed, {"quantize", "cut", "obj_height", "split", "pin", "palette"})

    def test_more_banks_are_advised_only_where_they_keep_every_color(self):
        for width, advised in (24, True), (32, False):
            self.write("a.png", pictures.png(noise((width, 16), 9)))
            warning = self.expect(self.pack({"target": "gbc", "banks": 1}), 0).stderr
            self.assertEqual("`banks: 3` would keep them all" in warning, advised)
            self.assertEqual(self.pack({"target": "gbc", "banks": 3}, "--strict").returncode == 0, advised)

    def test_a_stray_color_is_located_and_its_remedy_restores_the_shades(self):
        colors = [pictures.rgba(color) for color in ("#e0f8cf", "#86c06c", "#071821")]
        rows = [[colors[(x + y) % 3] if x else pictures.CLEAR for x in range(16)] for y in range(16)]
        self.write("a.png", pictures.png(rows))
        self.expect(self.pack({"target": "gb"}, "--strict"), 0)
        clean = self.read("s.tiles.bin"), self.read("s.pal.bin")
        rows[6][3] = pictures.rgba("#e8f8cf")
        self.write("a.png", pictures.png(rows))
        warning = self.expect(self.pack({"target": "gb"}), 0).stderr
        self.assertIn("#e8f8cf has 1 pixel, at sprite `s`, frame 0, pixel (3, 6)", warning)
        self.expect(self.pack(follow({"target": "gb"}, warning.splitlines()[-1]), "--strict"), 0)
        self.assertEqual((self.read("s.tiles.bin"), self.read("s.pal.bin")), clean)

    def test_a_sprite_far_beyond_vram_is_refused_from_its_first_frames(self):
        self.write("a.png", pictures.png(noise((512, 768), 3)))
        sheet = {"target": "gb", "frame": "32x32"}
        error = self.expect(self.pack(sheet), 1).stderr
        self.assertRegex(error, "cannot be resident: the first 48 of its 384 frames")
        self.expect(self.pack(follow(sheet, error.splitlines()[-1])), 0)


if __name__ == "__main__":
    main()
