"""`gbaspr verify` on files that have been damaged."""
import json
import os
import random

import numpy as np

from support import pictures, random_art
from support.console import Console
from support.project import Project, main, run_gbaspr

SEEDS = range(int(os.environ.get("GBASPR_SEEDS", 7)))
BITS_PER_FILE = 4
ADVICE = "note: the files are stale or damaged; pack again"

HERO = """
rrrrrrrr gggggggg
r......r g......g
r.b....r g....b.g
r......r g......g
r......r g......g
r......r g......g
r......r g......g
rrrrrrrr gggggggb
""".replace(" ", "")


class Damage(Project):
    def pack(self, sheet=(), **keys):
        self.write("hero.png", pictures.png_from_text(HERO))
        self.write("blue.png", pictures.png_from_text(HERO.replace("r", "c")))
        sprite = {"image": "hero.png", "frame": "8x8", "palette": ["#000000", "#ff0000", "#00ff00", "#0000ff"]} | keys
        if dict(sheet).get("target") == "gb":
            del sprite["palette"]
        self.write("s.yaml", dict(sheet) | {"sprites": {"hero": sprite}})
        self.gbaspr("pack", "s.yaml", "--emit", "bin,json")
        self.gbaspr("verify", "s.yaml")
        self.intact = self.snapshot()

    def errors(self):
        """Verifies, and then mends the files again."""
        lines = self.gbaspr("verify", "s.yaml", status=3).stderr.splitlines()
        self.assertEqual(lines[-1], ADVICE)
        for name, content in self.intact.items():
            self.write(name, content)
        return "\n".join(line.split("error: ", 1)[1] for line in lines if "error: " in line)

    def flip(self, part, offset, mask):
        data = bytearray(self.read(f"s.{part}.bin"))
        data[offset] ^= mask
        self.write(f"s.{part}.bin", bytes(data))
        return self

    def edit(self, path, value):
        index = place = json.loads(self.read("s.gbaspr.json"))
        *parents, last = [int(key) if key.isdigit() else key for key in path.replace("hero", "sprites.0").split(".")]
        for key in parents:
            place = place[key]
        place[last] = value(place[last]) if callable(value) else value
        self.write("s.gbaspr.json", index)
        return self


class Pixels(Damage):
    def test_a_tile(self):
        self.pack()
        self.assertEqual(self.flip("tiles", 32 + 2 * 4 + 2, 0x10).errors(),
                         "sprite `hero`, frame 1, pixel (5, 2), which is (13, 2) in hero.png: "
                         "the console would draw #00ff00, not #0000ff")
        self.assertEqual(self.flip("tiles", 5, 0x01).errors(),
                         "sprite `hero`, frame 0, pixel (2, 1): the console would draw #ff0000, not a clear pixel")

    def test_a_colour(self):
        self.pack()
        self.assertEqual(self.flip("pal", 2, 0x01).errors(),
                         "sprite `hero`, frame 0, pixel (0, 0): the console would draw #f70000, not #ff0000")
        self.flip("pal", 20, 0x01).gbaspr("verify", "s.yaml")

    def test_an_oam_entry(self):
        self.pack()
        start = "sprite `hero`, frame 0, pixel "
        for offset, mask, fault in [(0, 0x01, "(0, 0): the console would draw nothing, not #ff0000"),
                                    (1, 0x02, "(0, 0): the console would draw nothing, not #ff0000"),
                                    (1, 0x08, "(0, 0): the console would draw nothing, not #ff0000"),
                                    (1, 0x40, "(8, 0): the console would draw there, outside the frame"),
                                    (3, 0x10, "(2, 2): the console would draw nothing, not #0000ff"),
                                    (4, 0x01, "(0, 0): the console would draw #00ff00, not #ff0000"),
                                    (5, 0x10, "(0, 0): the console would draw a colour outside the sprite's loaded "
                                              "banks, not #ff0000")]:
            self.assertEqual(self.flip("oam", offset, mask).errors(), start + fault)

    def test_a_frame_cannot_lean_on_the_last_ones_upload(self):
        self.pack(storage="streamed", image=["hero.png", "hero.png"], frame="16x8")
        self.assertIn("sprite `hero`, frame 1, pixel (0, 0)", self.edit("hero.frames.1.uploads", []).errors())

    def test_variants(self):
        self.pack(variants={"blue": {"image": "blue.png", "resident": True}, "flash": {"fill": "#ffffff"}})
        start = "sprite `hero`, frame 0, pixel (0, 0): the console would draw "
        self.assertEqual(self.edit("hero.variants.1.colors.1", 0).errors(),
                         start + "#000000, not #ffffff, in variant `flash`")
        self.assertEqual(self.flip("pal", 34, 0x1F).errors(), start + "#ffffff, not #00ffff, in variant `blue`")

    def test_a_compressed_stream(self):
        self.pack({"compression": "lz77"})
        first, second = self.flip("tiles", 4, 0x80).errors().splitlines()
        self.assertEqual(first, "the sheet's upload 0 is bad: a match reaches back before the start")
        self.assertIn("sprite `hero`, frame 0, pixel (0, 0)", second)

    def test_an_obj_that_shows_only_under_the_dmgs_overlap_rule(self):
        """A second OBJ, whose only pixel lies hidden under the first one's top row."""
        for x, column, when in [(-1, 1, "the leftmost OBJ is in front"), (1, 0, "the sprite is flipped")]:
            self.pack({"target": "gbc", "obj_height": 8, "max_tiles": 8})
            self.write("s.tiles.bin", self.read("s.tiles.bin") + bytes([0, 0x80 >> column] + [0] * 14))
            self.write("s.oam.bin", self.read("s.oam.bin") + self.read("s.oam.bin")[:4] + bytes([0, x & 255, 2, 0]))
            self.edit("uploads.0.bytes", 48).edit("tile_end", 3)
            self.edit("hero.frames.0", lambda frame: frame | {"oam": 2, "objs": 2, "offsets": [[0, 0], [x, 0]]})
            self.assertEqual(self.errors(), f"sprite `hero`, frame 0, pixel ({x + column}, 0): the console would draw "
                                            f"#00ff00, not #ff0000, when {when}")


class BeyondPixels(Damage):
    def test_attributes(self):
        self.pack(affine=True)
        for offset, mask, fault in [(1, 0x04, "does not have the sheet's `mode`"),
                                    (1, 0x10, "does not have the sheet's `mosaic`"),
                                    (1, 0x01, "does not have the sheet's `affine`"),
                                    (3, 0x02, "does not select matrix 0"),
                                    (5, 0x04, "does not have the sheet's `priority`")]:
            self.assertEqual(self.flip("oam", offset, mask).errors(),
                             f"sprite `hero`, frame 0: OBJ 0, at pixel (0, 0), {fault}")
        self.pack({"target": "gb", "obj_height": 8})
        self.assertIn("does not have the sheet's `behind_bg`", self.flip("oam", 3, 0x80).errors())

    def test_eleven_objs_on_a_line(self):
        self.pack({"target": "gb", "obj_height": 8})
        self.write("s.oam.bin", self.read("s.oam.bin") + self.read("s.oam.bin")[:4] * 11)
        self.edit("hero.frames.0", lambda frame: frame | {"oam": 2, "objs": 11, "offsets": [[0, 0]] * 11})
        self.assertEqual(self.errors(), "sprite `hero`, frame 0: line 0 has 11 OBJs, and the console draws only 10")

    def test_tables(self):
        self.pack(animations={"walk": {"frames": "0-1", "values": [3, 4]}}, boxes={"hit": [1, 1, 2, 2]}, chars="ab",
                  pin={3: {"color": "#0000ff", "name": "eye"}})
        for path, value, fault in [("hero.size.0", 9, "`size`"), ("hero.animations", [], "list of animations"),
                                   ("hero.animations.0.ticks.1", 7, "animation `walk`"),
                                   ("hero.animations.0.frames.1", 0, "animation `walk`"),
                                   ("hero.animations.0.values.1", 0, "animation `walk`"),
                                   ("hero.animations.0.loop", None, "animation `walk`"),
                                   ("hero.frames.1.boxes.hit.2", 3, "box `hit`"), ("hero.frames.1.char", "c", "`char`"),
                                   ("hero.frames.1.advance", 1, "`advance`"), ("hero.pins.eye", 2, "pin `eye`")]:
            self.assertIn(f": the output's {fault} does not match the sheet", self.edit(path, value).errors())

    def test_signed_offsets(self):
        self.pack()
        self.assertEqual(self.edit("hero.frames.0.offsets.0", [1, 0]).errors(),
                         "sprite `hero`, frame 0: OBJ 0, at pixel (0, 0), is at pixel (1, 0) by the index's `offsets`")
        self.assertIn("frame 0, pixel (0, 0)", self.edit("hero.frames.0.offsets.0", [0, 256]).errors())
        self.assertIn("far from the frame", self.edit("hero.frames.0.offsets.0", [512, 0]).errors())

    def test_streamed_slots(self):
        self.pack({"tile_base": 4}, storage="streamed", instances=3)
        self.assertEqual(self.edit("hero.instances.2", 5).errors(),
                         "sprite `hero` takes tile 5, which another of its slots takes too")
        self.assertEqual(self.edit("hero.instances.2", 3).errors(),
                         "sprite `hero` takes tile 3, which lies outside the sheet's tiles")
        self.assertEqual(self.edit("uploads", [{"offset": 0, "bytes": 32, "tile": 6, "compression": "none"}]).errors(),
                         "sprite `hero` takes tile 6, which is resident")
        self.pack({"mapping": "2d"}, storage="streamed", instances=2, frame="16x8")
        self.assertEqual(self.edit("hero.instances.1", 31).edit("tile_end", 64).errors(),
                         "sprite `hero`, frame 0: OBJ 0 cannot reach its tiles in instance 1")

    def test_a_relocatable_sprites_own_tiles(self):
        self.pack({"relocatable": True})
        self.assertEqual(self.edit("relocatable", False).errors(), "`relocatable` should be true")
        self.assertEqual(self.edit("hero.tiles", 1).errors(),
                         "sprite `hero`, frame 1: OBJ 0 reads tile 1, which is not the sprite's")

    def test_banks_that_a_sprite_has_to_itself(self):
        """Each sheet gets the files of one whose sprites share a bank."""
        flash = {"variants": {"flash": {"fill": "#ffffff"}}}
        listed = [{"name": "flash", "bank": None, "colors": [0x7FFF] * 16}]
        self.write("hero.png", pictures.png_from_text(HERO))
        for sheet, hero, twin in [({}, {"share_palette": False}, {}), ({}, flash, {}), ({}, flash, {"bpp": 8}),
                                  ({"relocatable": True}, {}, {}), ({"target": "gbc"}, {"share_palette": False}, {})]:
            common = {"image": "hero.png", "frame": "8x8", "storage": "streamed", "target": sheet.get("target", "gba")}
            self.write("s.yaml", common | {"sprites": {"hero": {}, "twin": twin}})
            self.gbaspr("pack", "s.yaml", "--emit", "bin,json")
            self.write("s.yaml", common | sheet | {"sprites": {"hero": hero, "twin": twin}})
            self.intact = {}
            self.edit("relocatable", "relocatable" in sheet)
            self.assertRegex(self.edit("hero.variants", listed if hero == flash else []).errors(),
                             r"^sprite `twin`, frame 0, pixel \(0, 0\): the console would draw a colour of a bank "
                             "that another sprite must have to itself, not #ff0000$")

    def test_own_banks_that_nothing_draws_from(self):
        self.write("hero.png", pictures.png_from_text(HERO))
        self.write("s.yaml", {"image": "hero.png", "share_palette": False, "palette_base": 1, "sprites": {
            "hero": {"variants": {"same": {"image": "hero.png", "resident": True}}}, "twin": {},
            "follower": {"palette": {"from": "twin"}, "share_palette": True}}})
        self.gbaspr("pack", "s.yaml", "--emit", "bin,json")
        self.intact = self.snapshot()
        self.assertEqual(self.edit("hero.variants.0.bank", 1).errors(),
                         "variant `same` of sprite `hero` takes bank 1, which sprite `hero` must have to itself")
        self.assertEqual(self.edit("sprites.1.banks", 2).errors(),
                         "sprite `twin` takes bank 4, which lies outside the sheet's banks")

    def test_bounds(self):
        self.pack({"tile_base": 4, "max_tiles": 2, "palette_banks": 1})
        self.assertIn("it fills tiles 5-6, but the sheet has 4-5", self.edit("uploads.0.tile", 5).errors())
        self.assertEqual(self.edit("tile_end", 7).errors(), "`tile_end` should be a whole number from 4 to 6")
        self.write("s.pal.bin", self.read("s.pal.bin") * 2)
        self.assertEqual(self.errors(), "the file has 64 bytes, but the sheet's banks take 32")

    def test_files_that_are_cut_off(self):
        self.pack()
        for name in ("s.tiles.bin", "s.pal.bin", "s.oam.bin", "s.gbaspr.json"):
            for size in (0, len(self.intact[name]) - 3):
                self.write(name, self.intact[name][:size])
                self.assertTrue(self.errors())


def places(value):
    """Each container within a JSON value, with each of its keys."""
    for key in value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ():
        yield value, key
        yield from places(value[key])


class AtRandom(Project):
    def drawn(self):
        """Without the bits that a console ignores, which that decoder takes to be clear."""
        console = Console(self.read)
        oam = np.frombuffer(console.oam, "u1").reshape(-1, 8 if console.gba else 4).copy()
        if console.index["target"] == "gb":
            oam[:, 3] &= 0xF0
        else:
            console.pal = (np.frombuffer(console.pal, "<u2") & 0x7FFF).tobytes()
        if console.index["mapping"] == "2d":
            oam[:, 4] &= ~(oam[:, 1] >> 5 & 1)
        console.oam = oam.tobytes()
        return [console.draw(sprite, frame) for sprite in console.index["sprites"] for frame in sprite["frames"]]

    def damages(self, rng, files):
        for name in ("s.tiles.bin", "s.pal.bin", "s.oam.bin", "s.gbaspr.json") * BITS_PER_FILE:
            data = bytearray(files[name])
            data[rng.randrange(len(data))] ^= 1 << rng.randrange(8)
            yield name, bytes(data)
        for _ in range(BITS_PER_FILE):
            index = json.loads(files["s.gbaspr.json"])
            container, key = rng.choice(list(places(index)))
            container[key] = rng.choice((None, -1, 0, 1, 16, 128, 1023, 1024, 2 ** 28, 2 ** 31, 0.5, "", [], {}, [[]]))
            yield "s.gbaspr.json", json.dumps(index)

    def test_damage_is_caught_or_changes_no_pixel(self):
        caught = 0
        for seed in SEEDS:
            rng = random.Random(seed)
            sheet, _ = random_art.random_sheet(rng, self.write)
            for keys in (sheet, *sheet["sprites"].values()):
                keys.pop("compression", None)
            self.write("s.yaml", sheet)
            self.gbaspr("pack", "s.yaml", "--emit", "bin,json")
            files, intact = self.snapshot(), self.drawn()
            for number, (name, damaged) in enumerate(self.damages(rng, files)):
                with self.subTest(seed=seed, damage=number, file=name):
                    self.write(name, damaged)
                    done = run_gbaspr(["verify", "s.yaml"], self.folder)
                    self.assertIn(done.returncode, (0, 3), done.stderr)
                    caught += done.returncode == 3
                    self.assertTrue(done.returncode == 3 or np.array_equal(self.drawn(), intact))
                self.write(name, files[name])
        self.assertGreater(caught, len(SEEDS) * BITS_PER_FILE)


if __name__ == "__main__":
    main()
