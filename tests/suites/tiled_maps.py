"""Seeded maps that use every feature of Tiled's, against its own tmxrasterizer. Each is written as JSON, and Tiled
itself turns it into XML. GBASPR_SEEDS asks for more of them."""
import base64
import gzip
import os
import random
import struct
import zlib

import numpy as np
from PIL import Image

from support import pictures
from support.project import BUILD, Project, main, needs

SEEDS = int(os.environ.get("GBASPR_SEEDS", 30))
KEY = (255, 0, 255, 255)
FRAME_MS, FRAME_TICKS = 1000, 60


class RandomMap:
    def __init__(self, seed, write):
        self.random, self.write = random.Random(seed), write
        self.blends, self.infinite = seed % 3 == 0, seed % 4 == 1
        self.cell = self.random.choice([(8, 8), (16, 16), (16, 8), (12, 10)])
        self.size = self.random.randint(2, 9), self.random.randint(2, 9)
        self.encoding = ["csv", "", "zlib", "gzip", "csv"][seed % 5]
        self.names, self.tile_count = 0, 0
        tilesets = [self.tileset(number) for number in range(3)]
        self.json = {"type": "map", "version": "1.8", "orientation": "orthogonal", "infinite": self.infinite,
                     "renderorder": self.random.choice(["right-down", "right-up", "left-down", "left-up"]),
                     "width": self.size[0], "height": self.size[1], "tilewidth": self.cell[0],
                     "tileheight": self.cell[1], "tilesets": tilesets,
                     "layers": [self.tile_layer(), *self.layers(depth=0)]}

    def chance(self, share):
        return self.random.random() < share

    def picture(self, width, height):
        colors = [(*self.random.randbytes(3), 255) for _ in range(5)] + [KEY, pictures.CLEAR, pictures.CLEAR]
        colors += [(*self.random.randbytes(3), 150)] * self.blends
        self.names += 1
        self.write(f"art/{self.names}.png", pictures.png([self.random.choices(colors, k=width) for _ in range(height)]))
        return {"image": f"art/{self.names}.png", "imagewidth": width, "imageheight": height}

    def key(self):
        return {"transparentcolor": "#ff00ff"} if self.chance(0.5) else {}

    def tileset(self, number):
        width, height = self.cell if number == 0 else (self.random.randint(4, 24), self.random.randint(4, 24))
        about = {"name": f"set{number}", "tilewidth": width, "tileheight": height, "tilecount": 6, "margin": 0,
                 "spacing": 0, "columns": 0, "tiles": [{"id": tile} for tile in range(6)]}
        if number == 2:
            for tile in about["tiles"]:
                tile |= self.picture(self.random.randint(2, width), self.random.randint(2, height))
        else:
            margin, spacing = self.random.randint(0, 3), self.random.randint(0, 3)
            about |= {"margin": margin, "spacing": spacing, "columns": 3} | self.key()
            about |= self.picture(2 * margin + 3 * width + 2 * spacing, 2 * margin + 2 * height + spacing)
            about["tiles"][number]["animation"] = [{"tileid": tile, "duration": FRAME_MS}
                                                   for tile in self.random.sample(range(6), 2 + number)]
        if self.chance(0.3):
            about["tileoffset"] = {"x": self.random.randint(-5, 5), "y": self.random.randint(-5, 5)}
        first, self.tile_count = self.tile_count + 1, self.tile_count + 6
        if self.chance(0.5):
            self.write(f"set{number}.tsj", about | {"type": "tileset"})
            about = {"source": f"set{number}.tsj"}
        return about | {"firstgid": first}

    def data(self, width, height):
        cells = [self.random.randint(1, self.tile_count) | self.random.getrandbits(3) << 29 if self.chance(0.6) else 0
                 for _ in range(width * height)]
        if self.encoding == "csv":
            return {"width": width, "height": height, "data": cells}
        pack = {"": bytes, "zlib": zlib.compress, "gzip": gzip.compress}[self.encoding]
        data = base64.b64encode(pack(struct.pack(f"<{len(cells)}I", *cells))).decode()
        return {"width": width, "height": height, "data": data}

    def common(self, kind):
        self.names += 1
        about = {"type": kind, "name": f"layer{self.names}", "visible": self.chance(0.85), "opacity": 1, "x": 0, "y": 0}
        if self.chance(0.3):
            about |= {"offsetx": self.random.randint(-9, 9), "offsety": self.random.randint(-9, 9)}
        if self.blends and self.chance(0.5):
            about["opacity"] = self.random.choice([0.5, 0.8])
        if self.blends and self.chance(0.3):
            about["tintcolor"] = "#" + self.random.randbytes(3).hex()
        return about

    def tile_layer(self):
        about = self.common("tilelayer")
        if self.encoding != "csv":
            about |= {"encoding": "base64", "compression": self.encoding}
        if not self.infinite:
            return about | self.data(*self.size)
        corners = self.random.sample([(x, y) for x in (-20, -4, 8) for y in (-8, 0, 16)], 2)
        return about | {"width": 1, "height": 1, "chunks": [{"x": x, "y": y} | self.data(4, 4) for x, y in corners]}

    def layers(self, depth):
        for kind in self.random.choices(["tiles", "image", "group"], [3, 1, 2 - depth], k=self.random.randint(1, 3)):
            if kind == "tiles":
                yield self.tile_layer()
            elif kind == "image":
                # Not repeated: the editor shows the copies, but tmxrasterizer 1.8 leaves them out.
                yield self.common("imagelayer") | self.picture(21, 13) | self.key()
            else:
                yield self.common("group") | {"layers": list(self.layers(depth + 1))}


@needs("tiled", "tmxrasterizer")
class AgainstTiled(Project):
    def tiled(self, *command):
        home = {name: str(self.folder) for name in ("HOME", "XDG_RUNTIME_DIR", "XDG_CONFIG_HOME")}
        self.tool(*command, env=os.environ | home | {"QT_QPA_PLATFORM": "offscreen"})

    def premultiplied(self, name):
        pixels = np.array(Image.open(self.folder / name).convert("RGBA")).astype(int)
        return np.dstack([pixels[..., :3] * pixels[..., 3:] // 255, pixels[..., 3]])

    def compare(self, name, tolerance, step=0, *layers):
        self.tool(BUILD / "draw_map", name, "ours.png", step * FRAME_TICKS + FRAME_TICKS // 2, *layers)
        ours, theirs = self.premultiplied("ours.png"), self.premultiplied("theirs.png")
        self.assertEqual(ours.shape, theirs.shape)
        self.assertLessEqual(np.abs(ours - theirs).max(), tolerance, name)

    def test_seeded_maps(self):
        for seed in range(SEEDS):
            with self.subTest(seed=seed):
                made, step = RandomMap(seed, self.write), seed % 6
                self.write("map.tmj", made.json)
                self.tiled("tiled", *["--embed-tilesets"] * (seed % 2), "--export-map", "tmx", "map.tmj", "map.tmx")
                self.tiled("tmxrasterizer", "--no-smoothing", "--advance-animations", step * FRAME_MS + FRAME_MS // 2,
                           "map.tmx", "theirs.png")
                for name in "map.tmj", "map.tmx":
                    # Qt blends premultiplied bytes, and so rounds more often than we do.
                    self.compare(name, 6 * made.blends, step)

    def test_tile_objects_of_a_named_layer(self):
        made = RandomMap(2, self.write)
        tileset = made.picture(24, 8) | {"name": "t", "tilewidth": 8, "tileheight": 8, "tilecount": 3, "columns": 3}
        objects = [{"id": n + 1, "gid": 1 + n % 3 | n % 4 << 30, "x": n * 7 % 20, "y": n * 5 % 23, "visible": n != 4,
                    "width": 8 << n % 2, "height": 8} for n in range(12)]
        for alignment, order in ("unspecified", "topdown"), ("center", "index"):
            layer = {"type": "objectgroup", "name": "o", "visible": True, "opacity": 1, "draworder": order}
            self.write("map.tmj", made.json | {"layers": [layer | {"objects": objects}],
                                               "tilesets": [tileset | {"firstgid": 1, "objectalignment": alignment}]})
            self.tiled("tmxrasterizer", "--no-smoothing", "map.tmj", "theirs.png")
            self.compare("map.tmj", 0, 0, "o")


if __name__ == "__main__":
    main()
