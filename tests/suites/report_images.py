"""The preview, the moving pictures and the indexed art."""
import io
import itertools
import json
import os
import random

import numpy as np
from PIL import Image, ImageSequence

from support import pictures, random_art
from support.project import Project, main

SEEDS = range(int(os.environ.get("GBASPR_SEEDS", 12)))
MS_PER_TICK = 1000 * 280896 / 2 ** 24
WARNING_TEXT = (255, 198, 82, 255)


def shown(colours):
    """As the console shows them."""
    return [tuple(c >> 3 << 3 | c >> 5 for c in colour[:3]) + (255,) if colour[3] else pictures.CLEAR
            for colour in colours]


def as_array(image):
    pixels = np.array(image.convert("RGBA"))
    return pixels * (pixels[..., 3:] > 0)


class Reports(Project):
    def art(self, name, size, count, colours, seed=1):
        """Saves a strip, and returns its frames as the console should show them."""
        rng = random.Random(seed)
        frames = np.random.default_rng(seed).integers(0, colours + 1, (count, size[1], size[0]))
        palette = random_art.distinct_colours(rng, colours)
        self.write(name, random_art.strip(list(frames), palette))
        return np.array(shown(palette))[frames]

    def pack(self, sheet, emit, output="out"):
        self.write("s.yaml", sheet)
        self.gbaspr("pack", "s.yaml", "--emit", emit, "-o", output)

    def image(self, name):
        return Image.open(io.BytesIO(self.read(name)))


class Preview(Reports):
    def is_shown(self, preview, frame):
        """Whether the frame's opaque pixels appear, at any zoom. The origin's mark may cover its corner."""
        key = preview[..., :3] @ [1, 256, 65536]
        for zoom in range(1, 5):
            ys, xs = np.nonzero(frame[3:, :, 3])
            wanted = frame[3:][ys, xs, :3] @ [1, 256, 65536]
            tops, lefts = np.nonzero(key[:-len(frame) * zoom, :-len(frame[0]) * zoom] == wanted[0])
            for y, x, colour in zip((ys - ys[0]) * zoom, (xs - xs[0]) * zoom, wanted):
                holds = key[tops + y, lefts + x] == colour
                tops, lefts = tops[holds], lefts[holds]
            if len(tops):
                return True
        return False

    def test_it_shows_every_frame_at_both_depths(self):
        for colours in (6, 235):
            small, deep = self.art("a.png", (12, 20), 5, 15), self.art("b.png", (24, 24), 2, colours)
            self.pack({"sprites": {"a": {"image": "a.png", "frame": "12x20", "storage": "streamed"},
                                   "b": {"image": "b.png", "frame": "24x24", "bpp": 8}}}, "preview")
            preview = as_array(self.image("out/s.preview.png"))
            self.assertEqual([self.is_shown(preview, frame) for frame in [*small, *deep, small[0][::-1]]],
                             [True] * 7 + [False])
            self.assertFalse((preview[:, :-300] == WARNING_TEXT).all(axis=2).any())

    def test_it_grows_with_much_art(self):
        frames = self.art("a.png", (128, 128), 110, 15)
        self.pack({"image": "a.png", "frame": "128x128", "storage": "streamed"}, "preview")
        preview = as_array(self.image("out/s.preview.png"))
        self.assertTrue(self.is_shown(preview, frames[-1]))
        self.assertFalse((preview[:, :-300] == WARNING_TEXT).all(axis=2).any())

    def test_it_stays_small_and_says_what_it_leaves_out(self):
        self.write("strip.png", pictures.png([[(255, 0, 0, 255)] * 8000]))
        self.write("dot.png", pictures.png_from_text("r"))
        for sprites in ({"long": {"image": "strip.png", "frame": "1x1"}},
                        {f"{'wide' * 60}{number}": {"image": "dot.png"} for number in range(100)}):
            self.pack({"sprites": sprites}, "preview")
            preview = as_array(self.image("out/s.preview.png"))
            self.assertLessEqual(len(preview), 2310)
            self.assertLessEqual(len(preview[0]), 1200)
            self.assertTrue((preview[:, :-300] == WARNING_TEXT).all(axis=2).any())


class MovingPictures(Reports):
    def steps(self, name):
        movie = self.image(name)
        return movie.info["loop"], [(as_array(step), step.info["duration"]) for step in ImageSequence.Iterator(movie)]

    def test_frames_and_timing(self):
        frames = self.art("a.png", (10, 12), 3, 20)
        self.pack({"name": "s", "palette_base": 3, "sprites": {"a": {
            "image": "a.png", "frame": "10x12", "banks": 2,
            "animations": {"jump": {"frames": [2, 0, 1], "ticks": [4, 12, 1], "loop": False},
                           "run": {"frames": [0, 1] * 30, "ticks": 1}}}}}, "apng")
        plays, steps = self.steps("out/s.a.jump.png")
        self.assertEqual((plays, [round(ms) for _, ms in steps]), (1, [67, 201, 17]))
        self.assertTrue(np.array_equal([picture for picture, _ in steps], frames[[2, 0, 1]]))
        plays, steps = self.steps("out/s.a.run.png")
        self.assertEqual((plays, round(sum(ms for _, ms in steps))), (0, round(60 * MS_PER_TICK)))

    def test_a_sprite_without_animations_plays_its_frames(self):
        frames = self.art("a.png", (8, 8), 3, 3)
        self.pack({"sprites": {"a": {"image": "a.png", "frame": "8x8"}}}, "apng")
        self.assertTrue(np.array_equal([picture for picture, _ in self.steps("out/s.a.frames.png")[1]], frames))

    def test_any_name_makes_a_file_of_its_own_in_the_folder(self):
        self.art("a.png", (8, 8), 1, 3)
        names = ["../up", "a/b", "a\\b", "a.b", "Walk", "walk", "indexed", "Бег", "бег", "x" * 300, "x" * 301, "c:\n*?"]
        self.pack({"sprites": {name: {"image": "a.png", "animations": {name: {"frames": 0} for name in names}}
                               for name in names}}, "apng,indexed,preview", "deep/out")
        files = [name for name in self.snapshot() if name not in ("a.png", "s.yaml")]
        self.assertEqual(len({name.casefold() for name in files}), len(names) * (len(names) + 2) + 1)
        for name in files:
            self.assertRegex(name, r"^deep/out/s(\.[\w+-]{1,70}){1,2}\.(png|bmp)$")
        self.assertIn("deep/out/s.Walk.Бег.png", files)

    def test_the_limit(self):
        self.write("a.png", pictures.png_from_text("scale 64\nr..." + "\n...." * 3))
        self.write("s.yaml", {"image": "a.png", "animations": {"long": {"frames": [0] * 1025}}})
        self.assertIn("would pass the limit of 67108864 pixels",
                      self.gbaspr("pack", "s.yaml", "--emit", "apng", status=1).stderr)


class IndexedArt(Reports):
    def data(self, folder):
        return [self.read(f"{folder}/s.{part}.bin") for part in ("tiles", "pal", "oam")] + [
            [sprite["frames"] for sprite in json.loads(self.read(f"{folder}/s.gbaspr.json"))["sprites"]]]

    def packs_again(self, sheet, extensions=("png", "bmp")):
        self.pack(sheet, "bin,json,indexed")
        for extension in extensions:
            again = {name: {key: value for key, value in keys.items() if key != "palette"}
                     | {"image": f"out/s.{name}.indexed.{extension}"} for name, keys in sheet["sprites"].items()}
            self.pack(sheet | {"sprites": again}, "bin,json", "again")
            self.assertEqual(self.data("again"), self.data("out"))

    def test_reduced_art_packs_again_to_the_same_data(self):
        self.art("a.png", (24, 16), 7, 300)
        for sheet, keys in [({}, {}), ({"palette_base": 2}, {"dither": "diffusion"}), ({}, {"banks": 3}),
                            ({}, {"bpp": 8}), ({"palette_base": 5}, {"bpp": 8}), ({"target": "gbc"}, {"banks": 2}),
                            ({"target": "gb"}, {"banks": 1}), ({"target": "gb"}, {})]:
            with self.subTest(sheet=sheet, keys=keys):
                self.packs_again(sheet | {"sprites": {"a": {"image": "a.png", "frame": "24x16"} | keys}})

    def test_random_sheets_pack_again_to_the_same_data(self):
        for seed, extension in zip(SEEDS, itertools.cycle(("png", "bmp"))):
            sheet, _ = random_art.random_sheet(random.Random(seed), self.write)
            if any(keys.get("bpp") == 8 for keys in sheet["sprites"].values()):
                sheet["relocatable"] = False  # the exception that docs/reports.md states
            with self.subTest(seed=seed, sheet=sheet):
                self.packs_again(sheet, [extension])

    def test_the_palette_is_the_consoles_and_no_cell_is_spare(self):
        frames = self.art("a.png", (64, 8), 34, 9)
        self.pack({"palette_base": 1, "sprites": {"a": {"image": "a.png", "frame": "64x8"}}}, "bin,indexed")
        stored = [[(value >> shift & 31) << 3 | (value >> shift & 31) >> 2 for shift in (0, 5, 10)]
                  for value in np.frombuffer(self.read("out/s.pal.bin"), "<u2").tolist()]
        for extension in ("png", "bmp"):
            image = self.image(f"out/s.a.indexed.{extension}")
            self.assertEqual((image.mode, image.size, image.getpalette()[:48]), ("P", (128, 136), sum(stored, [])))
        self.assertTrue(np.array_equal(as_array(self.image("out/s.a.indexed.png"))[8:16, 64:], frames[3]))


class Marks(Project):
    def test_boxes_points_and_the_origin_are_drawn_whole_beyond_the_frame(self):
        self.write("a.png", pictures.png_from_text("scale 16\nb"))
        self.write("s.yaml", {"image": "a.png", "origin": [-20, 30], "boxes": {"hit": [14, 6, 14, 4]},
                              "points": {"hand": [3, -9]}})
        self.gbaspr("pack", "s.yaml", "--emit", "preview")
        rows = pictures.read_rows(self.read("s.preview.png"))

        def at(colour):
            return {(x, y) for y, row in enumerate(rows) for x, pixel in enumerate(row[:len(row) - 300])
                    if [channel >> 3 for channel in pixel[:3]] == [channel >> 3 for channel in bytes.fromhex(colour)]}

        left, top = min(at("0000ff"))
        for colour, x, y in ("f8e050", 28, 10), ("80f880", 3, -9), ("f84890", -20, 30):
            self.assertIn((left + 4 * x - 1, top + 4 * y - 1), at(colour))


if __name__ == "__main__":
    main()
