"""`pack` and `verify` read back every output that a game links."""
import json
import os
import random

from support import pictures, random_art
from support.changes import Changes
from support.project import Project, main

SEEDS = range(int(os.environ.get("GBASPR_SEEDS", 40)))
FORMATS = {"gba": ("c,asm,butano",), "gb": ("c,asm,rgbds", "gbdk"), "gbc": ("c,asm,rgbds", "gbdk")}

# Numbers that no game could notice.
SAFE_AREA = r"_frames: (\{([^,]*,){7}|.*\.2byte #; \.byte)"  # a smaller one only takes the runtime's slower path
EMPTY_FRAMES_ENTRY = r'_frames: (\{#, #, [^,]*,|\.4byte #, #, [^;]*; \.4byte)$'
EMPTY_FRAMES_TILES = r"frame0_tiles:"
RESIDENT_TILE_COUNT = r"hero_sprite: ([^,]*,){13}$"  # unless the sheet is relocatable
ROM_FIGURE = r'"rom_bytes":$'  # for people to read; no game shows or plays it
CLEAR_SLOT = r'palettes: (RGB8\([^)]*|dw)$|"colors": \[$'


def speckles(seed, palette, width, height, frames):
    """Frames without symmetry that use every colour. The first is empty."""
    rng = random.Random(seed)
    return pictures.png([[rng.choice(palette[1:]) if x >= width else palette[0]
                          for x in range(width * frames)] for _ in range(height)])


class EachNumber(Changes):
    """Each sheet uses all that its target has, and every slot of its banks but the clear one."""

    def pack(self, target, emit, **keys):
        gba = target == "gba"
        palette = random_art.distinct_colours(random.Random(1), 15 if gba else 3)
        if target == "gb":
            palette[1:] = [(level, level, level, 255) for level in (255, 170, 0)]
        self.write("hero.png", speckles(2, palette, 24 if gba else 16, 8, 3))
        self.write("font.png", speckles(3, palette, 8, 8, 4))
        eye = "#%02x%02x%02x" % palette[2][:3]
        hero = {"image": "hero.png", "frame": [24 if gba else 16, 8], "origin": [5, 7], "cut": "tight",
                "animations": {"walk": {"frames": [0, 1, 2], "ticks": [2, 300, 4], "values": [5, -6, 7], "loop": 1},
                               "fall": {"frames": [1, 0], "loop": False}},
                "boxes": {"hit": [1, 2, 3, 4], "hurt": {1: [5, 6, 7, 8]}}, "pin": {2: {"color": eye, "name": "eye"}},
                "points": {"hand": {1: [9, 2], 2: [-1, 3]}},
                "variants": {"flash": {"fill": "#ffffff"}, "dark": {"fill": "#555555", "resident": True}}}
        font = {"image": "font.png", "frame": "8x8", "chars": "abz", "advance": [3, 4, 5, 6], "storage": "streamed",
                "instances": 2, "palette": {"from": "hero"}}
        if keys.get("relocatable"):
            del font["palette"]
        sheet = {"target": target, "tile_base": 6, "sprites": {"hero": hero, "font": font}}
        self.write("s.yaml", sheet | ({"palette_base": 2} if gba else {"obj_height": 8}) | keys)
        self.gbaspr("pack", "s.yaml", "--emit", emit)
        self.gbaspr("verify", "s.yaml")

    def test_c_and_its_header(self):
        self.pack("gba", "c", relocatable=True, compression="lz77")
        self.change_each_kind("s.c", [SAFE_AREA, EMPTY_FRAMES_ENTRY], least=70)
        self.change_each_kind("s.h", least=25)

    def test_affine_objs_in_c(self):
        self.pack("gba", "c", affine="double")
        self.change_each_kind("s.c", [r"^(?!\w*(objs|oam|sprite):)", RESIDENT_TILE_COUNT], least=20)

    def test_assembler(self):
        self.pack("gba", "asm", relocatable=True)
        self.change_each_kind("s.s", [SAFE_AREA, EMPTY_FRAMES_ENTRY], least=70)

    def test_c_for_a_game_boy(self):
        self.pack("gb", "c")
        self.change_each_kind("s.c", [SAFE_AREA, EMPTY_FRAMES_ENTRY, RESIDENT_TILE_COUNT], least=60)

    def test_gbdk(self):
        for target in "gb", "gbc":
            self.pack(target, "gbdk")
            self.change_each_kind("s.c", [CLEAR_SLOT, EMPTY_FRAMES_TILES], least=40)
            self.change_each_kind("s.h", least=40)

    def test_rgbds(self):
        for target in "gb", "gbc":
            self.pack(target, "rgbds")
            self.change_each_kind("s.inc", [CLEAR_SLOT], least=50)
            self.change_bytes("s.2bpp", (0, -1))
            self.change_bytes("s.pal", (2, -1))

    def test_butano(self):
        self.pack("gba", "butano")
        self.change_each_kind("bn_sprite_items_hero.h", least=25)
        self.change_each_kind("bn_sprite_items_font.h", least=10)

    def test_the_index(self):
        self.pack("gba", "bin,json", relocatable=True)
        self.change_each_kind("s.gbaspr.json", [CLEAR_SLOT, ROM_FIGURE], least=40)

    def test_things_that_the_sheet_does_not_have(self):
        self.pack("gba", "c,bin,json")
        for sprite, frame, key, value in [(1, None, "pins", {"eye": 34}), (0, 0, "advance", 0), (0, 0, "char", "a"),
                                          (1, 3, "char", "q"), (1, 0, "boxes", {"hit": [1, 2, 3, 4]})]:
            index = json.loads(self.read("s.gbaspr.json"))
            place = index["sprites"][sprite]
            (place if frame is None else place["frames"][frame])[key] = value
            self.assertEqual(self.verdict("s.gbaspr.json", index), 3, key)
        line = b"#define S_FONT_FRAME_W"
        self.assertEqual(self.verdict("s.h", self.read("s.h").replace(line, b"#define S_FONT_PIN_EYE 34\n" + line)), 3)

    def test_animations_under_each_others_names(self):
        for target, emit, name in ("gba", "c", "s.h"), ("gbc", "gbdk", "s.h"), ("gbc", "rgbds", "s.inc"):
            self.pack(target, emit)
            swapped = self.read(name).replace(b"WALK", b"?").replace(b"FALL", b"WALK").replace(b"?", b"FALL")
            self.assertEqual(self.verdict(name, swapped), 3, emit)


class Folders(Project):
    def setUp(self):
        super().setUp()
        self.write("hero.png", pictures.png_from_text("rg\ngb"))
        self.write("s.yaml", {"sprites": {"hero": "hero.png", "twin": "hero.png"}})

    def test_each_output_is_judged_alone(self):
        for target, emits in ("gba", "c asm bin butano"), ("gbc", "gbdk rgbds"):
            for emit in emits.split():
                self.write("hero.png", pictures.png_from_text("rg\ngb"))
                self.write("s.yaml", {"target": target, "image": "hero.png"})
                self.gbaspr("pack", "s.yaml", "--emit", emit, "-o", emit)
                self.assertIn("verified", self.gbaspr("verify", "s.yaml", "-o", emit).stdout)
                self.write("hero.png", pictures.png_from_text("rg\nbb"))
                errors = self.gbaspr("verify", "s.yaml", "-o", emit, status=3).stderr
                self.assertIn(f"as read back from {emit}/", errors)
                self.assertEqual(errors.count("pack again"), 1)

    def test_the_users_files_are_passed_over(self):
        for name in "s.c", "s.h", "s.s", "s.inc", "s.tiles.bin", "bn_sprite_items_hero.h":
            self.write(name, "/* mine */\n")
        self.assertIn("holds no output of this sheet", self.gbaspr("verify", "s.yaml", status=1).stderr)
        self.gbaspr("pack", "s.yaml", "--emit", "asm", "--force")
        self.gbaspr("verify", "s.yaml")

    def test_an_output_that_lacks_a_file(self):
        for emit, name in ("c", "s.h"), ("butano", "bn_sprite_items_twin.h"), ("bin,json", "s.oam.bin"):
            self.gbaspr("pack", "s.yaml", "--emit", emit, "-o", emit)
            (self.folder / emit / name).unlink()
            self.assertIn(f"there is no {emit}/{name} to verify",
                          self.gbaspr("verify", "s.yaml", "-o", emit, status=1).stderr)

    def test_files_with_other_line_ends_pass_and_cut_off_ones_do_not(self):
        self.gbaspr("pack", "s.yaml", "--emit", "c,asm,butano")
        for name in "s.c", "s.h", "s.s", "bn_sprite_items_hero.h":
            intact = self.read(name)
            self.write(name, intact[:len(intact) * 3 // 4])
            self.gbaspr("verify", "s.yaml", status=3)
            self.write(name, intact.replace(b"\n", b"\r\n"))
            self.gbaspr("verify", "s.yaml")

    def test_game_boy_objs_that_one_byte_cannot_place(self):
        rows = [["."] * 256 for _ in range(256)]
        for x, y in (0, 0), (255, 255), (255, 40), (0, 90), (3, 253):
            rows[y][x] = "r"
        self.write("hero.png", pictures.png_from_text("\n".join(map("".join, rows))))
        self.write("s.yaml", {"target": "gbc", "image": "hero.png", "origin": [0, 1]})
        for emit in FORMATS["gbc"]:
            self.gbaspr("pack", "s.yaml", "--emit", emit, "-o", emit)

    def test_our_own_files_may_pass_the_limits_on_input(self):
        self.write("hero.png", pictures.png_from_text("r" * 1700))
        boxes = {f"b{number}": [0, 0, 1, 1] for number in range(1000)}
        self.write("s.yaml", {"image": "hero.png", "frame": "1x1", "boxes": boxes})
        self.gbaspr("pack", "s.yaml", "--emit", "json")


def add_tables(rng, keys, frames, palette, target):
    count = len(frames)
    steps = [rng.randrange(count) for _ in range(rng.randint(1, 4))]
    keys["animations"] = {rng.choice(("walk", "2 fast", "Idle-1")): {
        "frames": steps, "ticks": [rng.choice((1, 2, 6, 255, 256, 600)) for _ in steps],
        "loop": rng.choice((False, True, rng.randrange(len(steps)))), "values": [rng.randint(-2, 2) for _ in steps]}}
    keys["boxes"] = {"hit": {rng.randrange(count): [rng.randint(0, 3) for _ in range(4)]}}
    if rng.random() < 0.3:
        keys |= {"chars": "".join(rng.sample("abcé€", rng.randint(1, count))), "advance": rng.choice(("auto", 0, 9))}
    if rng.random() < 0.5 and len(palette) <= 4 and keys.get("bpp") != 8:
        keys["variants"] = {"flash": {"fill": "#ffffff", "resident": rng.random() < 0.5}}
        if target != "gb":
            keys["pin"] = {rng.randint(1, 3): {"color": "#%02x%02x%02x" % palette[1][:3], "name": "eye"}}
    if target != "gba" and keys["storage"] == "streamed":
        keys["instances"] = rng.randint(1, 3)


class AtRandom(Project):
    def test_every_format_of_random_sheets_passes(self):
        for seed in SEEDS:
            rng = random.Random(seed)
            sheet, art = random_art.random_sheet(rng, self.write)
            target = sheet["target"]
            for keys, (frames, palette) in zip(sheet["sprites"].values(), art):
                add_tables(rng, keys, frames, palette, target)
            sheet["name"] = rng.choice(("s", "s0", "9 lives", "it's"))
            if target == "gbc" and all(keys["storage"] == "resident" for keys in sheet["sprites"].values()):
                sheet |= {"tile_base": rng.choice((0, 241, 255, 300)), "relocatable": rng.random() < 0.3}
            self.write("s.yaml", sheet)
            for emit in FORMATS[target]:
                with self.subTest(seed=seed, emit=emit, sheet=sheet):
                    self.gbaspr("pack", "s.yaml", "--emit", emit, "-o", f"{seed}{emit}")
                    self.gbaspr("verify", "s.yaml", "-o", f"{seed}{emit}")


if __name__ == "__main__":
    main()
