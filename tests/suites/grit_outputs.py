"""`gbaspr grit` and `gbaspr gfx2gba`: text under real compilers, maps drawn back, and each kind of image."""
import os
import random
import struct

from support import image_files, pictures
from support.project import Project, main, needs

PALETTE = [(index % 32 * 8, index // 32 * 8, 248, 255) for index in range(256)]


def flipped(tile, across, down):
    return [row[::-1] if across else row for row in (tile[::-1] if down else tile)]


def random_scene(chance, columns, rows, banks):
    """Rows of indices: a few tiles over and over, flipped and in several banks."""
    tiles = [[[chance.randrange(16) for _ in range(8)] for _ in range(8)] for _ in range(3)] + [[[0] * 8] * 8]
    scene = [[] for _ in range(rows * 8)]
    for cell in range(rows * columns):
        tile = flipped(chance.choice(tiles), chance.randrange(2), chance.randrange(2))
        bank = chance.randrange(banks)
        for y, row in enumerate(tile):
            scene[cell // columns * 8 + y] += [index and index + 16 * bank for index in row]
    return scene


def numbers(data, code="H"):
    return [value for value, in struct.iter_unpack("<" + code, data)]


def drawn_tile(tiles, depth, entry):
    data = tiles[(entry & 1023) * 8 * depth:][:8 * depth]
    if depth == 4:
        data = [index and index + 16 * (entry >> 12) for byte in data for index in (byte & 15, byte >> 4)]
    return flipped([list(data[at:at + 8]) for at in range(0, 64, 8)], entry & 0x400, entry & 0x800)


class Exact(Project):
    def test_the_environment_stands_for_the_flag(self):
        self.write("a.png", pictures.png_from_text(".krw\n"))
        for value, expected in (("1", [0, 0, 2, 1]), ("0", [0, 1, 2, 3])):
            self.gbaspr("grit", "a.png", "-gb", "-gB8", "-ftb", env=os.environ | {"GBASPR_GRIT_EXACT": value})
            self.assertEqual(list(self.read("a.img.bin")), expected)

    def test_the_forks_version_flag(self):
        self.assertRegex(self.gbaspr("grit", "-V").stdout, r"^grit 0\.9\.2, by gbaspr \d")


class Maps(Project):
    def check_scene(self, scene, tiles, depth, entry_at):
        for y in range(0, len(scene), 8):
            for x in range(0, len(scene[0]), 8):
                self.assertEqual(drawn_tile(tiles, depth, entry_at(x // 8, y // 8)),
                                 [row[x:x + 8] for row in scene[y:y + 8]], (x, y))

    def grit_entries(self, layout, side):
        """A function from a cell of the 36x4 picture to its entry."""
        entries = numbers(self.read("scene.map.bin"), "B" if layout == "a" else "H")
        grid = numbers(self.read("scene.meta.bin")) if side > 1 else range(len(entries))
        block = 32 // side

        def entry_at(x, y):
            column, row = x // side, y // side
            place = row * 36 // side + column
            if layout == "s":
                place = (column // block * block + row) * block + column % block
            return entries[(grid[place] * side + y % side) * side + x % side]
        return entry_at

    def test_grit_maps_draw_the_picture(self):
        for seed in range(24):
            chance = random.Random(seed)
            layout, side = "fsa"[seed % 3], 1 + seed % 2
            depth = 8 if layout == "a" else chance.choice([4, 8])
            reduction = chance.choice(["tp", "4"] if depth == 4 else ["t", "8", "4", "tp"])
            flags = [f"-gB{depth}", f"-mL{layout}", f"-mR{reduction}", f"-Mw{side}", f"-Mh{side}"]
            with self.subTest(seed=seed, flags=flags):
                scene = random_scene(chance, 36, 4, banks=3)
                self.write("scene.png", pictures.indexed_png(scene, PALETTE))
                self.gbaspr("grit", "scene.png", "-ftb", *flags)
                self.check_scene(scene, self.read("scene.img.bin"), depth, self.grit_entries(layout, side))

    def test_gfx2gba_maps_draw_the_picture(self):
        places = {"-m": lambda x, y: y * 36 + x, "-M -T16 -tc": lambda x, y: y * 36 + x,
                  "-m -B -mc": lambda x, y: x * 4 + y, "-mm -T32": lambda x, y: x // 32 * 1024 + y * 32 + x % 32}
        scene = random_scene(random.Random(1), 36, 4, banks=3)
        self.write("scene.png", pictures.indexed_png(scene, PALETTE))
        for flags, place in places.items():
            with self.subTest(flags=flags):
                self.gbaspr("gfx2gba", "-x", *flags.split(), "scene.png")
                entries = numbers(self.read("scene.map"))
                self.check_scene(scene, self.read("scene.raw"), 8, lambda x, y: entries[place(x, y)])


class Images(Project):
    def test_depth_and_palette_are_those_of_grits_loader(self):
        rows, two = [[0, 1] * 4] * 8, PALETTE[:2]
        black, grey = 0, 0x7fff
        files = {"PNG of 1 bit": (image_files.png(rows, bits=1, palette=two), 1, 0x7c01),
                 "PNG of 2 bits": (image_files.png(rows, bits=2, palette=two), 8, grey),
                 "PNG of 4 bits": (image_files.png(rows, bits=4, palette=two), 4, black),
                 "PNG with tRNS": (image_files.png(rows, bits=4, palette=[(0, 0, 0, 0), two[1]]), 8, grey),
                 "grey PNG": (image_files.png(rows, kind=image_files.GREY, bits=4), 4, grey),
                 "BMP": (image_files.bmp((8, 8), 8, image_files.bmp_rows([bytes(rows[0])] * 8), two), 8, grey),
                 "GIF": (image_files.gif((8, 8), [{"rows": rows}], PALETTE[:4]), 4, black),
                 "PCX": (image_files.pcx(rows, palette=PALETTE), 8, 0x7cff)}
        for kind, (content, depth, last_colour) in files.items():
            with self.subTest(kind):
                self.write("image.any", content)
                self.gbaspr("grit", "image.any", "-ftb")
                self.assertEqual(self.read("image.img.bin"), image_files.packed_row([1, 0] * 32, depth)
                                 if depth < 8 else bytes([0, 1] * 32))
                palette = numbers(self.read("image.pal.bin"))
                self.assertEqual((len(palette), palette[-1]), (1 << depth, last_colour))


@needs("arm-none-eabi-gcc", "arm-none-eabi-objcopy", "arm-none-eabi-nm")
class Text(Project):
    def setUp(self):
        super().setUp()
        self.write("scene.png", pictures.indexed_png(random_scene(random.Random(2), 5, 3, banks=1), PALETTE))

    def compiled(self, source, *flags):
        """Each global symbol's bytes, up to the end of the section."""
        self.tool("arm-none-eabi-gcc", "-Wall", "-Wextra", "-Werror", *flags, "-c", source, "-o", "out.o")
        self.tool("arm-none-eabi-objcopy", "-O", "binary", "-j", ".rodata", "out.o", "out.bin")
        data, symbols = self.read("out.bin"), {}
        for line in self.tool("arm-none-eabi-nm", "-g", "out.o").stdout.splitlines():
            address, _, name = line.split()
            self.assertEqual(int(address, 16) % 4, 0, name)
            symbols[name] = data[int(address, 16):]
        return symbols

    def check_symbols(self, symbols, binaries):
        self.assertEqual(set(symbols), set(binaries))
        for symbol, name in binaries.items():
            self.assertTrue(symbols[symbol].startswith(self.read(name)), symbol)

    def test_grit_text_holds_the_binaries(self):
        plain = {"Tiles": "img", "Map": "map", "Pal": "pal"}
        for flags, parts in {"-gB4 -m -pn5": plain, "-m -gu8 -mu32 -pu8 -Zl": plain,
                             "-m -Mw2 -gu16 -gzh -mzr": {"Tiles": "img", "MetaTiles": "map", "MetaMap": "meta",
                                                         "Pal": "pal"},
                             "-gb -gB16": {"Bitmap": "img"}}.items():
            with self.subTest(flags):
                for kind in "bsc":
                    self.gbaspr("grit", "scene.png", f"-ft{kind}", *flags.split())
                binaries = {f"scene{suffix}": f"scene.{part}.bin" for suffix, part in parts.items()}
                self.check_symbols(self.compiled("scene.s"), binaries)
                self.check_symbols(self.compiled("scene.c", "-include", "scene.h"), binaries)

    def test_grf_in_text_holds_the_file(self):
        for kind in "rsc":
            self.gbaspr("grit", "scene.png", "-m", "-fr", f"-ft{kind}")
        for source in ("scene.s", "scene.c"):
            self.check_symbols(self.compiled(source), {"sceneGrf": "scene.grf"})

    def test_gfx2gba_text_holds_the_binaries(self):
        for kind in ("raw", "src", "asm"):
            self.gbaspr("gfx2gba", "-m", "-zt", f"-f{kind}", "scene.png")
        for symbol, name in {"scene_Tiles": "scene.raw", "scene_Map": "scene.map",
                             "master_Palette": "master.pal"}.items():
            for source, flags in ((".c", ["-xc"]), (".c", ["-xc++"]), (".s", [])):
                with self.subTest(name + source, flags=flags):
                    self.check_symbols(self.compiled(name + source, *flags), {symbol: name})

    def test_names_stay_text(self):
        name = '9 "a*;@#é\nint x;'
        self.write(name + ".png", self.read("scene.png"))
        for kind in "sc":
            self.gbaspr("grit", name + ".png", f"-ft{kind}", "-p!")
            self.assertEqual(list(self.compiled(f"{name}.{kind}")), ["___a_______int_x_Tiles"])
        self.gbaspr("gfx2gba", "-fasm", "-P", name + ".png")
        self.assertEqual(list(self.compiled(name + ".raw.s")), ["___a_______int_x__Bitmap"])


if __name__ == "__main__":
    main()
