"""Reads the GBDK, RGBDS and Butano outputs as those engines would, and compares them with the art."""
import ctypes
import random
import re

import numpy

from support import pictures
from support.project import ROOT, Project, main, needs

CLEAR = -1
GREYS = [level * 0x421 for level in (31, 21, 10, 0)]


def random_frames(rng, size, count, colors):
    """Rectangles of noise in RGB555. Some frames are empty, repeated or mirrored."""
    width, height = size
    frames = []
    while len(frames) < count:
        frame = numpy.full((height, width), CLEAR)
        for _ in range(rng.choice([0, 2, 3, 3]) if frames else 2):
            x, y = rng.randrange(width), rng.randrange(height)
            area = frame[y // 2:y + 1, x // 2:x + 1]
            area[:] = numpy.reshape(rng.choices(colors, k=area.size), area.shape)
        frames.append(rng.choice([frame, frame, *(earlier[::-1, ::-1] for earlier in frames[:1])]))
    return frames


def random_colors(rng, count):
    return rng.sample(range(0x7C00), count)


def png(frames):
    return pictures.png([[pictures.CLEAR if color == CLEAR else (color % 32 * 8, color // 32 % 32 * 8,
                                                                 color // 1024 * 8, 255) for color in row]
                         for row in numpy.vstack(frames).tolist()])


def paint(frame, picture, left, top):
    ys, xs = numpy.nonzero(picture != CLEAR)
    assert (left + xs >= 0).all() and (top + ys >= 0).all(), "a pixel lies outside the frame"
    frame[top + ys, left + xs] = picture[ys, xs]


class GameBoy:
    """VRAM, palettes and OBJs, from the hardware's description."""

    def __init__(self, is_dmg, obj_height):
        self.is_dmg, self.obj_height = is_dmg, obj_height
        self.vram = numpy.full((2, 4096), 0x5A, "u1")
        self.palettes = {}

    def load(self, bank, address, data):
        self.vram[bank, address:address + len(data)] = list(data)

    def set_palettes(self, first, colors, registers):
        for index, palette in enumerate(numpy.reshape(colors, (-1, 4)), first):
            if self.is_dmg:
                shades = [GREYS[registers(index) >> 2 * slot & 3] for slot in (1, 2, 3)]
                assert shades == list(palette[1:]), "the greys differ from the register"
            self.palettes[index] = numpy.array([CLEAR, *palette[1:]])

    def draw(self, frame, x, y, tile, flags):
        rows = self.vram[flags >> 3 & 1, tile * 16:tile * 16 + 2 * self.obj_height].reshape(-1, 2)
        slots = numpy.unpackbits(rows[:, :1], 1) | numpy.unpackbits(rows[:, 1:], 1) << 1
        picture = self.palettes[flags >> 4 & 1 if self.is_dmg else flags & 7][slots]
        paint(frame, picture[::-1 if flags & 0x40 else 1, ::-1 if flags & 0x20 else 1], x, y)


class Engines(Project):
    def pack(self, sheet, art, emit):
        for name, frames in art.items():
            self.write(f"{name}.png", png(frames))
            sheet["sprites"][name] |= {"image": f"{name}.png", "frame": frames[0].shape[::-1]}
        self.write("s.yaml", sheet)
        self.gbaspr("pack", "s.yaml", "--emit", emit, "-q")

    def gameboy_sheets(self, emit):
        """Packs each, and yields it with its art and an empty console."""
        for seed in range(12):
            rng = random.Random(seed)
            is_dmg = seed % 2 == 0
            sheet = {"target": "gb" if is_dmg else "gbc", "obj_height": rng.choice([8, 16]), "sprites": {},
                     "tile_base": rng.choice([0, 7] if is_dmg else [0, 7, 250, 300]),
                     "palette_base": 0 if is_dmg else rng.randrange(3)}
            art = {}
            for name in "ab":
                colors = GREYS if is_dmg else random_colors(rng, rng.choice([3, 5]))
                art[name] = random_frames(rng, (rng.randint(12, 26), rng.randint(12, 40)), 4, colors)
                art[name][0][0, :len(colors)] = colors
                streamed = name == "b" and sheet["tile_base"] < 100 and rng.random() < 0.6
                sheet["sprites"][name] = {"storage": "streamed" if streamed else "resident"}
                if rng.random() < 0.5:
                    sheet["sprites"][name]["origin"] = [rng.randint(-20, 40), rng.randint(-20, 40)]
            print(seed, end=" ", flush=True)
            self.pack(sheet, art, emit)
            yield sheet, art, GameBoy(is_dmg, sheet["obj_height"])


@needs("cc")
class Gbdk(Engines):
    def compile(self):
        path = self.folder / f"s{len(list(self.folder.glob('*.so')))}.so"
        self.write("both.c", '#include "s.h"\n#include "s.c"\n')
        self.tool("cc", "-std=c99", "-Wall", "-Wextra", "-Werror", "-shared", "-fPIC", "both.c", "-o", path,
                  "-I", ROOT / "examples" / "gameboy" / "stand_in")
        self.library = ctypes.CDLL(str(path))
        self.macros = {name: int(value, 0)
                       for name, value in re.findall(r"#define s_(\w+) (\S+)", self.read("s.h").decode())}

    def array(self, name, kind, count):
        return list((kind * count).in_dll(self.library, f"s_{name}"))

    def items(self, address):
        while ctypes.string_at(address, 1) != b"\x80":
            yield ctypes.string_at(address, 4)
            address += 4

    def load_sheet(self, console):
        macros = self.macros
        console.load(macros["VRAM_BANK"], 16 * macros["TILE_ORIGIN"],
                     self.array("tiles", ctypes.c_uint8, 16 * macros["TILE_COUNT"]))
        if "BANK1_TILE_COUNT" in macros:
            console.load(1, 0, self.array("bank1_tiles", ctypes.c_uint8, 16 * macros["BANK1_TILE_COUNT"]))
        console.set_palettes(macros["PALETTE_ORIGIN"], self.array("palettes", ctypes.c_uint16, macros["TOTAL_COLORS"]),
                             lambda bank: macros[f"OBP{bank}"])

    def test_metasprites_draw_the_art(self):
        for sheet, art, console in self.gameboy_sheets("gbdk"):
            self.compile()
            self.load_sheet(console)
            for name, frames in art.items():
                keys, (height, width) = sheet["sprites"][name], frames[0].shape
                pivot = [self.macros[f"{name}_PIVOT_X"], self.macros[f"{name}_PIVOT_Y"]]
                self.assertEqual(pivot, keys.get("origin", [width // 2, height // 2]))
                for index, address in enumerate(self.array(f"{name}_metasprites", ctypes.c_void_p, len(frames))):
                    base_tile = self.macros["TILE_ORIGIN"]
                    if keys["storage"] == "streamed":
                        base_tile, = self.array(f"{name}_slots", ctypes.c_uint8, 1)
                        count = self.array(f"{name}_frame_tile_counts", ctypes.c_uint8, len(frames))[index]
                        tiles = self.array(f"{name}_frame_tiles", ctypes.c_void_p, len(frames))[index]
                        console.load(0, 16 * base_tile, ctypes.string_at(tiles, 16 * count))
                    drawn, (x, y) = numpy.full((height, width), CLEAR), pivot
                    for dy, dx, dtile, props in self.items(address):
                        x, y = x + ctypes.c_int8(dx).value, y + ctypes.c_int8(dy).value
                        console.draw(drawn, x, y, (base_tile + dtile) % 256, props)
                    numpy.testing.assert_array_equal(drawn, frames[index])


class Rgbds(Engines):
    def assemble(self):
        """Enough of an assembler for the include file: one pass finds the labels, the next uses them."""
        self.names = {}
        for knows_labels in False, True:
            self.rom, scope = bytearray(), ""
            for line in self.read("s.inc").decode().replace("$", "0x").splitlines():
                word, _, rest = line.split(";")[0].strip().partition(" ")
                if word == "DEF":
                    self.names[rest.split()[0]] = int(rest.split()[2], 0)
                elif word.endswith("::"):
                    scope = word[:-2]
                    self.names[scope] = len(self.rom)
                elif word.startswith("."):
                    self.names[scope + word] = len(self.rom)
                elif word == "INCBIN":
                    self.rom += self.read(rest.strip('"'))
                elif word in ("db", "dw"):
                    for operand in rest.split(","):
                        value = sum(self.value(term.strip(), scope, knows_labels) for term in operand.split("+"))
                        self.rom += (value % 65536).to_bytes(2, "little")[:1 if word == "db" else 2]

    def value(self, term, scope, knows_labels):
        if term[0] in "-0123456789":
            return int(term, 0)
        name = scope * (term[0] == ".") + term
        self.assertTrue(name in self.names or not knows_labels, f"there is no label `{name}`")
        return self.names.get(name, 0)

    def words(self, label, first, count):
        return numpy.frombuffer(self.rom, "<u2", count, self.names[label] + 2 * first).tolist()

    def upload(self, console, label, index):
        source, destination, size, bank = self.words(label, 4 * index, 4)
        console.load(bank, destination - 0x8000, self.rom[source:source + size])

    def test_tables_draw_the_art(self):
        for sheet, art, console in self.gameboy_sheets("rgbds"):
            self.assemble()
            for index in range(self.names["s_UPLOAD_COUNT"]):
                self.upload(console, "s_uploads", index)
            console.set_palettes(self.names["s_PALETTE_BASE"],
                                 self.words("s_palettes", 0, 4 * self.names["s_PALETTE_COUNT"]),
                                 lambda bank: self.names[f"s_OBP{bank}"])
            for name, frames in art.items():
                left, top = sheet["sprites"][name].get("origin", [0, 0])
                for index, address in enumerate(self.words(f"s_{name}_frames", 0, len(frames))):
                    if sheet["sprites"][name]["storage"] == "streamed":
                        self.upload(console, f"s_{name}_frame_uploads", index)
                    drawn = numpy.full(frames[0].shape, CLEAR)
                    for at in range(address + 1, address + 1 + 4 * self.rom[address], 4):
                        y, x, tile, flags = self.rom[at:at + 4]
                        console.draw(drawn, left + ctypes.c_int8(x).value, top + ctypes.c_int8(y).value, tile, flags)
                    numpy.testing.assert_array_equal(drawn, frames[index])


class Butano(Engines):
    def draw(self, name, size, pivot, variant=""):
        """The frames that the header's parts show together."""
        text = self.read(f"bn_sprite_items_{name}.h").decode()

        def numbers(array):
            body = re.search(rf" {array}\[\] = {{(.*?)}};", text, re.S)[1]
            return [int(word, 16) for word in re.findall(r"0x\w+", body)]

        items = re.findall(r"sprite_shape_size\((\d+), (\d+)\), (\w+), (\w+), bn::bpp_mode::BPP_(\d), (\d+)", text)
        offsets = re.findall(r"fixed_point\((-?\d+), (-?\d+)\)", text)
        self.assertEqual(f"bn::sprite_item {name} =" in text, len(items) == 1)
        frames = numpy.full((int(items[0][5]), size[1], size[0]), CLEAR)
        for (width, height, tiles, colors, bpp, _), (x, y) in zip(items, offsets):
            width, height, palette = int(width), int(height), numbers(variant + colors)
            self.assertTrue(len(palette) == 16 or bpp == "8" and len(palette) % 16 == 0)
            slots = numpy.array(numbers(tiles), "<u4").view("u1")
            slots = slots if bpp == "8" else numpy.stack([slots & 15, slots >> 4], 1)
            slots = slots.reshape(len(frames), height // 8, width // 8, 8, 8).swapaxes(2, 3)
            for frame, picture in zip(frames, numpy.array([CLEAR, *palette[1:]])[slots].reshape(-1, height, width)):
                paint(frame, picture, pivot[0] + int(x) - width // 2, pivot[1] + int(y) - height // 2)
        return frames

    def test_items_draw_the_art_however_it_is_packed(self):
        for seed in range(24):
            rng = random.Random(seed)
            sheet = {"mapping": rng.choice(["1d", "2d"]), "tile_base": rng.choice([0, 6]), "sprites": {},
                     "palette_base": rng.randrange(3), "compression": rng.choice(["none", "lz77"])}
            art = {}
            for name in "ab":
                count, keys = rng.choice([(9, {}), (9, {"affine": "double"}), (40, {"bpp": 8}), (25, {"banks": 2})])
                size = rng.choice([(16, 16), (32, 8), (24, 37), (7, 5), (100, 70)])
                art[name] = random_frames(rng, size, 3, random_colors(rng, count))
                sheet["sprites"][name] = keys | {
                    "storage": rng.choice(["resident", "streamed"]), "dedup": rng.choice(["exact", "none"]),
                    "cut": "tight", "variants": {"flash": {"fill": "#ffffff"}}}
                if "affine" not in keys and rng.random() < 0.5:
                    sheet["sprites"][name] |= {"origin": [rng.randint(-9, 30), rng.randint(-9, 30)], "dedup": "flips"}
            with self.subTest(seed=seed):
                self.pack(sheet, art, "butano")
                for name, frames in art.items():
                    size = frames[0].shape[::-1]
                    pivot = sheet["sprites"][name].get("origin", [size[0] // 2, size[1] // 2])
                    numpy.testing.assert_array_equal(self.draw(name, size, pivot), frames)
                    flashing = numpy.where(numpy.array(frames) == CLEAR, CLEAR, 0x7FFF)
                    numpy.testing.assert_array_equal(self.draw(name, size, pivot, "flash_"), flashing)


if __name__ == "__main__":
    main()
