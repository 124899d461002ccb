"""`gbaspr init` on generated art, and on files whose names and formats vary."""
import json
import math
import os
import random
import unittest

import numpy
import yaml
from PIL import Image

from support import pictures
from support.aseprite import Aseprite
from support.creatures import creature, encode, lay_out
from support.project import Project, main

MAGENTA, GREEN = (255, 0, 255, 255), (101, 255, 0, 255)


def random_animation(rng):
    width = rng.choice([16, 24, 32, 64, rng.randint(14, 70)])
    size = width, rng.choice([width, round(width * rng.uniform(0.7, 1.5))])
    count = rng.randint(3, 12)
    return creature(rng, size, count), rng.choice([count, count, 1, math.isqrt(count) + 1])


class Init(Project):
    def init(self, *files):
        """The sprites of the sheet, which is left in s.yaml."""
        self.done = self.gbaspr("init", "--", *files)
        self.write("s.yaml", self.done.stdout)
        return yaml.safe_load(self.done.stdout)["sprites"]

    def init_and_pack(self, *files):
        sprites = self.init(*files)
        self.gbaspr("pack", "s.yaml", "-o", "out", "--emit", "c,json")
        return sprites

    def count_found(self, trials, choose_layout, clear_gutters=False):
        found = 0
        for seed in range(trials):
            rng = random.Random(seed)
            (frames, columns), layout = random_animation(rng), choose_layout(rng)
            self.write("a.png", encode(lay_out(frames, columns, **layout)))
            keys = self.init("a.png")["a"]
            size = [int(side) for side in keys["frame"].split("x")]
            if clear_gutters:
                # Such a gutter may count as part of the frames, so only the pitch is certain.
                parted = [columns > 1, columns < len(frames)]
                found += all(side + keys.get("spacing", 0) == real + layout["spacing"] if is_parted
                             else side + 2 * keys.get("margin", 0) == real + 2 * layout["margin"]
                             for side, real, is_parted in zip(size, frames[0].size, parted))
            else:
                found += (*size, keys.get("margin", 0), keys.get("spacing", 0)) == (
                    *frames[0].size, layout.get("margin", 0), layout.get("spacing", 0))
        print(f"found {found} of {trials}")
        return found

    def test_plain_grids(self):
        backdrops = [(0, 0, 0, 0), MAGENTA, GREEN, (255, 255, 255, 255)]
        self.assertGreaterEqual(self.count_found(40, lambda rng: {"backdrop": rng.choice(backdrops)}), 38)

    def test_clear_gutters(self):
        self.assertGreaterEqual(self.count_found(
            20, lambda rng: {"margin": rng.randrange(4), "spacing": rng.randint(1, 4)}, clear_gutters=True), 16)

    def test_drawn_gutters(self):
        self.assertEqual(self.count_found(12, lambda rng: {
            "margin": rng.randrange(3), "spacing": rng.randint(1, 3), "gutter": (0, 64, 128, 255),
            "backdrop": rng.choice([(0, 0, 0, 0), GREEN])}), 12)

    def test_one_figure_is_one_frame(self):
        for seed, size in enumerate([(16, 16), (32, 64), (48, 40), (128, 96), (3, 1)]):
            self.write("a.png", encode(creature(random.Random(seed), size, 1)[0]))
            self.assertEqual(self.init("a.png")["a"]["frame"], "{}x{}".format(*size))

    def test_tiles_with_no_clear_pixel(self):
        rng = random.Random(1)
        tiles = [Image.linear_gradient("L").resize((16, 16)).rotate(rng.choice([0, 90, 180])).point(
            lambda level, base=rng.randrange(160): base + level // 3).convert("RGBA") for _ in range(12)]
        self.write("a.png", encode(lay_out(tiles, 4)))
        keys = self.init_and_pack("a.png")["a"]
        self.assertEqual((keys["frame"], keys["transparent"]), ("16x16", "none"))

    def test_animated_files_need_no_grid(self):
        frames = creature(random.Random(0), (40, 20), 3)
        for name, kind in [("a.gif", "GIF"), ("b.png", "PNG")]:
            self.write(name, encode(frames[0], kind, save_all=True, append_images=frames[1:], duration=100))
        sprites = self.init_and_pack("a.gif", "b.png")
        self.assertEqual(["frame" in keys for keys in sprites.values()], [False, False])
        self.assertEqual(self.done.stdout.count("3 frames of 40x20"), 2)

    def test_a_file_without_tags_still_plays(self):
        file = Aseprite(8, 8, frames=2)
        file.milliseconds = [50, 200]
        file.cel(0, file.layer("art"), [[GREEN]])
        self.write("a.aseprite", bytes(file))
        self.init_and_pack("a.aseprite")
        self.assertEqual(json.loads(self.read("out/s.gbaspr.json"))["sprites"][0]["animations"],
                         [{"name": "play", "frames": [0, 1], "ticks": [3, 12], "loop": 0}])

    def test_a_grit_sidecar_gives_the_tiles_that_grit_would(self):
        rng = random.Random(0)
        indices = numpy.array(rng.choices(range(12), k=512) * 2, "u1").reshape(32, 32)
        self.write("a.png", pictures.indexed_png(indices.tolist(), [(*rng.randbytes(3), 255) for _ in range(16)]))
        for bpp, columns, rows, key in [(4, 2, 2, 0), (8, 4, 1, 0), (4, 1, 2, 5)]:
            self.write("a.grit", f"-gB{bpp} -Mw{columns} -Mh{rows} -pT{key}")
            self.init("a.png")
            self.gbaspr("pack", "s.yaml", "--emit", "bin")
            swapped = numpy.select([indices == key, indices == 0], [0, key], indices).astype("u1")
            slots = swapped.reshape(-1, rows, 8, 4 // columns, columns, 8).transpose(0, 3, 1, 4, 2, 5).ravel()
            self.assertEqual(self.read("s.tiles.bin"), bytes(slots if bpp == 8 else slots[::2] | slots[1::2] << 4))

    def test_only_what_does_not_fit_is_streamed(self):
        self.write("big.png", encode(lay_out(creature(random.Random(3), (64, 64), 30), 6)))
        self.write("small.png", encode(lay_out(creature(random.Random(3), (16, 16), 4), 4)))
        sprites = self.init_and_pack("big.png", "small.png")
        self.assertEqual([keys.get("storage") for keys in sprites.values()], ["streamed", None])

    def test_more_colours_than_fit_go_into_scenes(self):
        rng = random.Random(0)
        names = [f"{letter}.png" for letter in "abcdefghijklmnopqr"]
        for name in names:
            colors = [rng.randbytes(3) for _ in range(15)]
            self.write(name, encode(Image.frombytes("RGB", (8, 8), b"".join((colors * 5)[:64]))))
        self.init_and_pack(*names)
        scenes = yaml.safe_load(self.done.stdout)["scenes"]
        self.assertEqual([len(scene["sprites"]) for scene in scenes.values()], [16, 2])
        self.assertIn("# Check: the art does not fit the console at once", self.done.stdout)

    def test_more_tiles_than_fit_go_into_scenes(self):
        rng = random.Random(0)
        for name in "abc":
            frames = [Image.frombytes("1", (160, 160), rng.randbytes(3200)).convert("RGB") for _ in range(2)]
            self.write(f"{name}.gif", encode(frames[0], "GIF", save_all=True, append_images=frames[1:]))
        self.init_and_pack("a.gif", "b.gif", "c.gif")
        self.assertEqual(yaml.safe_load(self.done.stdout)["scenes"],
                         {"scene_1": {"sprites": {"a": 1, "b": 1}}, "scene_2": {"sprites": {"c": 1}}})

    @unittest.skipIf(os.environ.get("GBASPR_LAUNCHER"), "Windows forbids these names")
    def test_any_file_name_packs(self):
        names = ["a b.png", "a_b.png", "A-B.png", "#1: x.png", 'say "hi".png', "it's.png", "*.png", "q?.png", "no",
                 "null.png", "007.png", "-dash.png", "[x].png", "{y}.png", "&z.png", "größe.png", "勇者.png",
                 "line\u2028end.png", " pad .png", "tiles.png", "int.png", "sheet.png", "1e3", "art/a b.png"]
        for name in names:
            self.write(name, encode(creature(random.Random(0), (16, 16), 1)[0]))
        self.assertEqual([keys["image"] for keys in self.init_and_pack(*names).values()], names)

    @unittest.skipIf(os.environ.get("GBASPR_LAUNCHER"), "Windows forbids these names")
    def test_names_that_a_sheet_cannot_hold(self):
        for name in ["a\\b.png", "a\nb.png", os.fsdecode(b"\xff.png")]:
            self.write(name, encode(Image.new("RGBA", (8, 8))))
            self.assertIn("a sheet cannot name this file", self.gbaspr("init", name, status=1).stderr)


if __name__ == "__main__":
    main()
