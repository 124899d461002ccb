"""Backgrounds in each output: they compile, and `pack` and `verify` read them back."""
import json
import os
import random

from support import pictures, random_art
from support.changes import Changes
from support.project import ROOT, Project, main, needs

SEEDS = range(int(os.environ.get("GBASPR_SEEDS", 20)))
FORMATS = {"gba": ("c,asm,bin,json", "butano"),
           "gb": ("c,asm,bin,json,rgbds", "gbdk"), "gbc": ("c,asm,bin,json,rgbds", "gbdk")}
TWO = ("regular", "level")
GREYS = [pictures.CLEAR] + [(level, level, level, 255) for level in (255, 170, 85, 0)]


def mosaic(rng, size, banks, kinds, clear=0.0):
    """Cells out of `kinds` tiles, each in the colours of one of `banks`, and some mirrored."""
    tiles = [[[pictures.CLEAR if rng.random() < clear else rng.choice(banks[number % len(banks)]) for _ in range(8)]
              for _ in range(8)] for number in range(kinds)]
    width, height = size
    columns = -(-width // 8)
    cells = [(tiles[at] if at < kinds else rng.choice(tiles), rng.choice((0, 0, 7)) if at >= kinds else 0)
             for at in range(columns * -(-height // 8))]
    return pictures.png([[cells[y // 8 * columns + x // 8][0][y % 8][x % 8 ^ cells[y // 8 * columns + x // 8][1]]
                          for x in range(width)] for y in range(height)])


def banks_of(rng, target, count):
    if target == "gb":
        return [GREYS[1:]]
    size = 15 if target == "gba" else 4
    colours = random_art.distinct_colours(rng, size * count)[1:]
    return [colours[first:first + size] for first in range(0, len(colours), size)]


def animated_level(image, columns, rows, tiles):
    """A Tiled map whose second and third tiles play in turn."""
    steps = [{"tileid": 1, "duration": 100}, {"tileid": 2, "duration": 250}]
    return {"type": "map", "orientation": "orthogonal", "width": columns, "height": rows, "tilewidth": 8,
            "tileheight": 8, "layers": [{"type": "tilelayer", "name": "ground", "width": columns, "height": rows,
                                         "data": [1 + at * 7 // 3 % tiles for at in range(columns * rows)]}],
            "tilesets": [{"firstgid": 1, "name": "t", "image": image, "imagewidth": 8 * tiles, "imageheight": 8,
                          "tilewidth": 8, "tileheight": 8, "columns": tiles, "tilecount": tiles,
                          "tiles": [{"id": 1, "animation": steps}]}]}


class Scenery(Changes):
    def pack(self, target, emit, kinds=TWO):
        rng = random.Random(5)
        banks = banks_of(rng, target, 2)
        self.write("sky.png", mosaic(rng, (24, 16), banks, 4))
        self.write("small.png", mosaic(rng, (32, 16), banks, 4))
        self.write("row.png", mosaic(rng, (240, 2), banks, 30))
        self.write("tiles.png", mosaic(rng, (32, 8), banks, 4))
        self.write("level.tmj", animated_level("tiles.png", 6, 4, 4))
        pin = {} if target == "gb" else {"pin": {2: {"color": "#%02x%02x%02x" % banks[0][0][:3], "name": "sun"}}}
        every = {"regular": {"image": "sky.png"} | pin, "level": {"image": "level.tmj", "metatile": "16x16"},
                 "affine": {"image": "small.png", "kind": "affine"},
                 "bitmap": {"image": "row.png", "kind": "bitmap", "bpp": 8}}
        self.write("s.yaml", {"target": target, "backgrounds": {kind: every[kind] for kind in kinds}})
        self.gbaspr("pack", "s.yaml", "--emit", emit)
        self.gbaspr("verify", "s.yaml")


# Numbers that no game could notice.
NO_SPRITES = r"^s_(tiles|palette|oam):|^: #define S_(TILES|OAM)_BYTES"
ROM_BYTES = '"rom_bytes":$'
SPARE_COLOUR = r"_colors\d: (\.2byte )?(#,){7}$"  # at 8bpp, 30 colours leave the last of two banks free


class EachNumber(Scenery):
    def test_c(self):
        for target, kinds in ("gba", ("regular", "level", "affine")), ("gba", ("bitmap",)), ("gbc", TWO):
            self.pack(target, "c", kinds)
            self.change_each_kind("s.c", [NO_SPRITES, SPARE_COLOUR], least=40)
            self.change_each_kind("s.h", [NO_SPRITES], least=10)

    def test_assembler(self):
        self.pack("gba", "asm")
        self.change_each_kind("s.s", [NO_SPRITES], least=80)

    def test_the_index_and_the_blob(self):
        for target, kinds in ("gba", ("regular", "level", "affine")), ("gba", ("bitmap",)), ("gb", TWO):
            self.pack(target, "bin,json", kinds)
            self.change_each_kind("s.gbaspr.json", [ROM_BYTES] + ['"backdrop":$'] * (target == "gb"), least=20)
            self.change_bytes("s.bg.bin", (0, 100))

    def test_gbdk(self):
        for target in "gb", "gbc":
            self.pack(target, "gbdk")
            self.change_each_kind("s.c", [], least=15)
            self.change_each_kind("s.h", [], least=30)

    def test_butano(self):
        for kinds in ("regular", "level", "affine"), ("bitmap",):
            self.pack("gba", "butano", kinds)
            for name in (name for name in self.snapshot() if name.startswith("bn_")):
                self.change_each_kind(name, [r"bg_colors: (?!bn::color\(#\), bn::color\($)"], least=5)

    def test_rgbds(self):
        for target in "gb", "gbc":
            self.pack(target, "rgbds")
            self.change_each_kind("s.inc", [], least=25)
            for name in self.snapshot():
                if name.startswith(("s.regular.", "s.level.")):
                    self.change_bytes(name, (-1,))


class Together(Scenery):
    """Faults that no single picture shows."""

    def fault(self, sheet, edit):
        self.pack(sheet["target"], "bin,json", ("regular",))
        self.write("hero.png", pictures.png_from_text("w"))
        self.write("s.yaml", sheet)
        self.gbaspr("pack", "s.yaml", "--emit", "bin,json")
        index = json.loads(self.read("s.gbaspr.json"))
        edit(index)
        self.write("s.gbaspr.json", index)
        return self.gbaspr("verify", "s.yaml", status=3).stderr

    def test_two_maps_in_one_place(self):
        def edit(index):
            first, second = index["displays"][0]["layers"]
            index["backgrounds"][1]["map"]["address"] = index["backgrounds"][0]["map"]["address"]
            second["control"] = second["control"] & ~0x1F00 | first["control"] & 0x1F00

        sheet = {"target": "gba", "backgrounds": {"near": "sky.png", "far": "small.png"}}
        self.assertIn("background `far` overwrites a part of `near`", self.fault(sheet, edit))

    def test_a_streamed_slot_among_a_game_boy_backgrounds_tiles(self):
        def edit(index):
            index["sprites"][0]["instances"][1] = 254
            index["tile_end"] = 256

        self.write("many.png", mosaic(random.Random(1), (160, 64), [GREYS[1:]], 160))
        sheet = {"target": "gb", "backgrounds": {"many": "many.png"},
                 "sprites": {"hero": {"image": "hero.png", "storage": "streamed", "instances": 2}}}
        self.assertIn("background `many` and the OBJs both take tile 254", self.fault(sheet, edit))
        sheet["scenes"] = {"cave": {"backgrounds": ["many"], "sprites": {"hero": 2}}}
        self.assertIn("scene `cave`: background `many` and the OBJs both take tile 254", self.fault(sheet, edit))

    def test_a_scene_with_anothers_display(self):
        self.pack("gba", "c", ("regular",))
        self.write("s.yaml", {"backgrounds": {"a": "sky.png", "b": "small.png"},
                              "scenes": {"day": {"backgrounds": ["a"]}, "night": {"backgrounds": ["b"]}}})
        self.gbaspr("pack", "s.yaml", "--emit", "c")
        for right, wrong in (b"&s_day_display", b"&s_night_display"), (b"&s_a_background", b"&s_b_background"):
            self.assertEqual(self.verdict("s.c", self.read("s.c").replace(right, wrong)), 3)

    def test_a_source_that_redefines_a_type(self):
        self.pack("gbc", "gbdk", ("regular",))
        text = self.read("s.c").replace(b"BANKREF(", b"typedef uint8_t palette_color_t;\nBANKREF(")
        self.assertEqual(self.verdict("s.c", text), 3)

    def test_a_map_that_reads_as_text_is_still_replaced(self):
        self.pack("gbc", "rgbds", ("regular",))
        self.write("s.attrmap", b"\n" * 64)
        self.gbaspr("pack", "s.yaml", "--emit", "rgbds")


class Compilers(Scenery):
    @needs("arm-none-eabi-gcc")
    def test_c_and_assembler_give_the_same_bytes(self):
        for kinds in ("regular", "level", "affine"), ("bitmap",):
            self.pack("gba", "c,asm", kinds)
            images = []
            for source in "s.c", "s.s":
                self.tool("arm-none-eabi-gcc", "-std=c99", "-Wall", "-Wextra", "-Wpedantic", "-Werror", "-nostdlib",
                          "-fdata-sections", "-Wl,--sort-section=name,-e0", source, "-o", "s.elf")
                self.tool("arm-none-eabi-objcopy", "-O", "binary", "s.elf", "s.rom")
                images.append(self.read("s.rom"))
            self.assertEqual(*images)

    @needs("sdcc")
    def test_sdcc_compiles_both_game_boy_sources(self):
        for target in "gb", "gbc":
            for emit in "c", "gbdk":
                self.pack(target, emit)
                self.write("game.c", '#include "s.h"\n#include "s.c"\n')
                self.tool("sdcc", "-msm83", "--Werror", "-c", "game.c", f"-I{ROOT}/examples/gameboy/stand_in")


def random_background(rng, target, write, name, kind):
    keys = {"image": f"{name}.png", "kind": kind}
    size = rng.choice(((rng.randint(1, 70), rng.randint(1, 70)), (rng.choice((256, 264, 520)), rng.randint(1, 30))))
    if kind == "bitmap":
        size, keys["bpp"] = (rng.randint(1, 240), rng.randint(1, 20)), rng.choice((8, 16))
    elif kind == "regular" and target == "gba":
        keys["bpp"] = rng.choice((4, 4, 8))
    kinds = rng.choice((3, 12, 100 if target != "gba" and size[0] > 200 else 30))
    write(keys["image"], mosaic(rng, size, banks_of(rng, target, rng.randint(1, 3)), kinds, rng.choice((0, 0, 0.3))))
    if kind != "bitmap" and rng.random() < 0.3:
        write(f"{name}.png", mosaic(rng, (32, 8), banks_of(rng, target, 1), 4))
        keys["image"] = f"{name}.tmj"
        write(keys["image"], animated_level(f"{name}.png", rng.randint(2, 40), rng.randint(1, 5), 4))
    if kind == "regular" and rng.random() < 0.3:
        keys["metatile"] = rng.choice(("16x16", "8x16", "32x16"))
    if kind != "bitmap" and rng.random() < 0.2:
        keys["merge_tiles"] = 8
    keys["compression"] = rng.choice(("none", "none", "zx0", *(("best",) if target == "gba" else ())))
    return keys


class AtRandom(Project):
    def test_every_format_of_random_sheets_passes(self):
        for seed in SEEDS:
            rng = random.Random(seed)
            target = rng.choice(("gba", "gba", "gbc", "gb"))
            kinds = rng.choice((["regular"] * 3, ["regular", "affine"], ["bitmap"], ["regular"]) if target == "gba"
                               else (["regular"], ["regular"] * 2))
            backgrounds = {name: random_background(rng, target, self.write, f"b{number}", kind)
                           for number, (name, kind) in enumerate(zip(("s", "2 far", "空"), kinds))}
            if kinds == ["regular"] * 2 and (target == "gb" or rng.random() < 0.5):
                for keys in backgrounds.values():
                    keys |= {"tileset": "both", "compression": "none"}
                    keys.pop("merge_tiles", None)
            sheet = {"target": target, "backgrounds": backgrounds}
            if rng.random() < 0.5:
                self.write("hero.png", mosaic(rng, (16, 16), [GREYS[2:]], 4, 0.5))
                sheet["sprites"] = {"hero": {"image": "hero.png"} | ({"mode": "window"} if target == "gba" else {})}
            if rng.random() < 0.5:
                sheet["scenes"] = {"all": {"backgrounds": list(backgrounds)},
                                   "last": {"backgrounds": list(backgrounds)[-1:]}}
                if "sprites" in sheet:
                    sheet["scenes"] |= {"bare": {"sprites": ["hero"]}}
                    sheet["scenes"]["all"]["sprites"] = {"hero": 2}
            self.write("s.yaml", sheet)
            for emit in FORMATS[target]:
                if emit == "butano":
                    self.write("s.yaml", {key: sheet[key] for key in sheet if key != "scenes"})
                with self.subTest(seed=seed, emit=emit, sheet=sheet):
                    self.gbaspr("pack", "s.yaml", "--emit", emit, "-o", f"{seed}{emit}")
                    self.gbaspr("verify", "s.yaml", "-o", f"{seed}{emit}")


if __name__ == "__main__":
    main()
