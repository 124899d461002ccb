"""`gbaspr png2asset`: its sheet gives its data, and SDCC compiles its files."""
import random
import re

from support import pictures
from support.project import ROOT, Project, main, needs


def random_sprites(rng):
    """Mirrored and repeated 8x16 cells, each in one of the first banks of a palette that ends in black ones."""
    banks, columns, rows = rng.randint(1, 4), 2 * rng.randint(1, 3), rng.randint(1, 3)
    palette = [(rng.randrange(256), rng.randrange(256), rng.randrange(256), 255) for _ in range(4 * banks)]
    tiles = [[[rng.randrange(4) for _ in range(8)] for _ in range(16)] for _ in range(3)]
    tiles += [tiles[0][::-1], [row[::-1] for row in tiles[1]], [[0] * 8] * 16]
    cells = [[(rng.choice(tiles[:5] if column == 0 else tiles), rng.randrange(banks)) for column in range(columns)]
             for _ in range(rows)]
    indices = [[slot + 4 * bank for tile, bank in row for slot in tile[y]] for row in cells for y in range(16)]
    return pictures.indexed_png(indices, palette + [(0, 0, 0, 255)] * 4 * rng.randrange(3))


def data(source):
    def array(name):
        return re.search(rf"\b{name}\[\d*\] = \{{(.*?)\}}", source, re.S)[1]

    return {"tiles": [int(number, 16) for number in re.findall(r"0x\w+", array("a_tiles"))],
            "colours": [int(number) >> 3 for number in re.findall(r"\b\d+", array("a_palettes"))],
            "frames": [re.findall(r"METASPR_ITEM\((.*)\),", array(name))
                       for name in re.findall(r"\w+", array("a_metasprites"))]}


class Png2asset(Project):
    def test_the_sheet_gives_the_same_sprites(self):
        for seed in range(12):
            rng = random.Random(seed)
            flags = ["-sw", 16, "-sh", 16, "-px", rng.randrange(16), rng.choice(["-spr8x8", "-spr8x16"]),
                     *rng.choice([[], ["-noflip"]]), *rng.choice([[], ["-keep_palette_order"]])]
            with self.subTest(seed=seed, flags=flags):
                self.write("a.png", random_sprites(rng))
                self.gbaspr("png2asset", "a.png", "-o", "old/a.c", *flags)
                self.write("a.yaml", self.gbaspr("png2asset", "--sheet", "a.png", *flags).stdout)
                self.gbaspr("pack", "a.yaml", "--emit", "gbdk", "-o", "new")
                self.assertEqual(data(self.read("new/a.c").decode()), data(self.read("old/a.c").decode()))

    @needs("sdcc")
    def test_sdcc_compiles_sprites_and_maps(self):
        self.write("a.png", random_sprites(random.Random(1)))
        self.gbaspr("png2asset", "a.png", "-sw", 16, "-sh", 16, "-o", "hero.c")
        self.gbaspr("png2asset", "a.png", "-map", "-use_map_attributes", "-o", "level.c")
        self.write("main.c", '#include "hero.h"\n#include "level.h"\n'
                             "const void *const used[] = {hero_metasprites, hero_tiles, level_MAP_ATTRIBUTES};\n")
        for source in "hero.c", "level.c", "main.c":
            self.tool("sdcc", "-msm83", "--Werror", "-I", ROOT / "examples/gameboy/stand_in", "-c", source)


if __name__ == "__main__":
    main()
