"""`gbaspr init` on art as packs ship it: folders of strips, rows, enlargements and loose poses."""
import json
import random

import yaml
from PIL import Image

from support.creatures import creature, encode, lay_out
from support.project import Project, main


def frames_of(size, count, seed=1):
    return creature(random.Random(seed), size, count)


class Characters(Project):
    def strip(self, name, size, count, scale=1, seed=1):
        image = lay_out(frames_of(size, count, seed), count)
        self.write(name, encode(image.resize((image.width * scale, image.height * scale), Image.NEAREST)))

    def init(self, *paths):
        """For each sprite, the number of steps of each animation, once the sheet is packed."""
        self.done = self.gbaspr("init", *paths)
        self.sheet = yaml.safe_load(self.write("s.yaml", self.done.stdout).read_text("utf-8"))
        self.assertEqual(self.gbaspr("pack", "s.yaml", "-o", "out", "--emit", "json").stderr, "")
        self.index = json.loads(self.read("out/s.gbaspr.json"))
        return {sprite["name"]: {one["name"]: len(one["frames"]) for one in sprite["animations"]}
                for sprite in self.index["sprites"]}

    def test_a_folder_of_strips_is_one_sprite(self):
        for name, count in (("Idle", 4), ("Jump", 1), ("Take hit", 2), ("Wave", 3)):
            self.strip(f"art/01-Old King/{name}.png", (26, 30), count)
        self.write("art/readme.txt", "Thank you")
        self.assertEqual(self.init("art"), {"old_king": {"idle": 4, "jump": 1, "take_hit": 2, "wave": 3}})
        self.assertEqual((self.sheet["sprites"]["old_king"]["frame"], self.done.stderr), ("26x30", ""))

    def test_names_part_the_characters_of_one_folder(self):
        for name, count in (("elf_idle", 2), ("elf_run", 5), ("OrcIdle", 3), ("OrcRunning", 4), ("coin", 6)):
            self.strip(f"art/{name}.png", (16, 16), count, seed=len(name))
        self.assertEqual(self.init("art"), {"elf": {"idle": 2, "run": 5}, "orc": {"idle": 3, "running": 4},
                                            "coin": {"play": 6}})

    def test_a_name_gives_the_size_or_the_count(self):
        self.strip("a/Pair (32x16).png", (16, 16), 6)
        self.strip("b/pair_strip2.png", (16, 16), 6)
        self.assertEqual((self.init("a"), self.init("b")), ({"pair": {"play": 3}}, {"pair": {"play": 2}}))

    def test_a_wider_attack_has_its_own_frame(self):
        self.strip("hero/idle.png", (24, 32), 4)
        self.strip("hero/attack (56x32).png", (56, 32), 3)
        self.assertEqual(self.init("hero"), {"hero": {"attack": 3, "idle": 4}})
        self.assertIn("lined up on their feet", self.done.stderr)

    def test_numbered_frames_by_folder_or_by_name(self):
        for form in ("a/hero/{}/{}.png", "b/hero_{}_{:02}.png", "c/hero/{0}/hero-{0} ({1}).png"):
            for action, count in (("idle", 3), ("jump", 1 + form.startswith("b")), ("run", 11)):
                for number, frame in enumerate(frames_of((20, 24), count)):
                    self.write(form.format(action, number), encode(frame))
            self.assertEqual(self.init(form[0]), {"hero": {"idle": 3, "jump": 1 + form.startswith("b"), "run": 11}})

    def test_a_gif_an_animation(self):
        for name, count in (("idle", 2), ("walk", 4)):
            frames = frames_of((20, 24), count)
            self.write(f"cat/{name}.gif", encode(frames[0], "GIF", save_all=True, append_images=frames[1:], disposal=2))
        self.assertEqual(self.init("cat"), {"cat": {"idle": 2, "walk": 4}})

    def test_enlarged_strips(self):
        self.strip("hero/idle.png", (16, 24), 4, scale=3)
        self.strip("hero/run.png", (16, 24), 6, scale=3)
        self.assertEqual(self.init("hero"), {"hero": {"idle": 4, "run": 6}})
        self.assertEqual([self.sheet["sprites"]["hero"][key] for key in ("scale", "frame")], [3, "16x24"])

    def test_a_row_an_animation(self):
        frames, blank = frames_of((24, 24), 10), Image.new("RGBA", (24, 24))
        self.write("a.png", encode(lay_out(frames[:2] + [blank] * 3 + frames[2:] + [blank] * 2, 5)))
        self.assertEqual((self.init("a.png"), self.done.stderr), ({"a": {"row_0": 2, "row_1": 5, "row_2": 3}}, ""))
        self.write("a.png", encode(lay_out(frames, 5)))
        self.init("a.png")
        self.assertIn("each row is taken for an animation", self.done.stderr)

    def test_a_canvas_that_the_frames_do_not_fill(self):
        strip = lay_out(frames_of((24, 24), 5), 5)
        for number in range(5):
            strip.paste((0, 0, 0, 255), (24 * number, 21 + number % 2, 24 * number + 24, 22 + number % 2))
        for width, remainder in ((127, None), (119, "pad")):
            self.write("a.png", encode(strip.crop((0, 0, width, 24))))
            self.assertEqual(self.init("a.png"), {"a": {"play": 5}})
            self.assertEqual([self.sheet["sprites"]["a"].get(key) for key in ("frame", "remainder")],
                             ["24x24", remainder])
            self.assertIn("# Check", self.done.stdout)

    def test_loose_poses(self):
        sheet, boxes = Image.new("RGBA", (151, 73)), []
        for frame, at in zip(frames_of((24, 24), 5), ((2, 3), (33, 7), (101, 0), (17, 44), (70, 40))):
            sheet.paste(frame, at)
            left, top, right, bottom = frame.getbbox()
            boxes.append([at[0] + left, at[1] + top, right - left, bottom - top])
        self.write("a.png", encode(sheet))
        self.assertEqual(self.init("a.png"), {"a": {"row_0": 3, "row_1": 2}})
        self.assertEqual(self.sheet["sprites"]["a"]["rects"], boxes)

    def test_a_few_colours_too_many_take_a_second_bank(self):
        image = frames_of((32, 32), 1)[0]
        for number in range(16):
            image.putpixel((14 + number % 4, 14 + number // 4), (number * 16, 8, 248, 255))
        self.write("a.png", encode(image))
        self.init("a.png")
        self.assertEqual([self.sheet["sprites"]["a"][key] for key in ("bpp", "banks")], [4, 2])

    def test_a_picture_that_cannot_be_cut_is_left_out_of_a_folder(self):
        self.strip("art/coin.png", (16, 16), 4)
        self.write("art/poster.png", encode(Image.new("RGB", (263, 20), "red")))
        self.assertEqual(self.init("art"), {"coin": {"play": 4}})
        self.assertIn("art/poster.png is left out", self.done.stderr)

    def test_a_picture_that_fills_the_screen_is_a_background(self):
        self.strip("art/coin.png", (16, 16), 4)
        for number, name in enumerate(("title", "sky")):
            picture = Image.linear_gradient("L").resize((240, 160)).convert("RGBA")
            picture.alpha_composite(frames_of((200, 120), 1, number)[0], (13, 21))
            self.write(f"art/{name}.png", encode(picture))
        self.assertEqual(self.init("art"), {"coin": {"play": 4}})
        self.assertEqual(list(self.sheet["scenes"].values()),
                         [{"backgrounds": [name], "sprites": {"coin": 1}} for name in ("sky", "title")])
        self.assertIn("taken for a background", self.done.stderr)

    def test_a_background_of_too_many_tiles_merges_them(self):
        self.write("a.png", encode(Image.frombytes("1", (264, 264), random.Random(0).randbytes(33 * 264))))
        self.init("a.png")
        self.assertEqual(self.sheet["backgrounds"]["a"]["merge_tiles"], 1000)

    def test_numbered_things_may_be_no_animation(self):
        for number in range(3):
            self.write(f"item{number}.png", encode(frames_of((16, 16), 1, number)[0]))
        self.init(".")
        self.assertIn("though their colours differ", self.done.stderr)

    def test_a_map_is_a_background_and_its_tileset_no_sprite(self):
        self.strip("game/coin.png", (16, 16), 4)
        self.strip("game/tiles/ground.png", (8, 8), 2)
        self.write("game/cave.json", {
            "type": "map", "orientation": "orthogonal", "width": 2, "height": 1, "tilewidth": 8, "tileheight": 8,
            "tilesets": [{"firstgid": 1, "name": "ground", "image": "tiles/ground.png", "tilewidth": 8, "tileheight": 8,
                          "columns": 2, "tilecount": 2}],
            "layers": [{"type": "tilelayer", "name": "a", "width": 2, "height": 1, "data": [2, 1]}]})
        self.write("game/broken.tmj", "{")
        self.assertEqual(self.init("game"), {"coin": {"play": 4}})
        self.assertEqual(self.sheet["backgrounds"], {"cave": {"image": "game/cave.json"}})
        self.assertIn("game/broken.tmj is left out", self.done.stderr)
        self.assertIn("broken.tmj", self.gbaspr("init", "game/broken.tmj", status=1).stderr)

    def test_no_error_advises_init(self):
        self.write("a.gif", encode(Image.new("P", (300, 8), 1), "GIF", save_all=True,
                                   append_images=[Image.new("RGB", (300, 8), "red")]))
        self.assertNotIn("init", self.gbaspr("init", "a.gif", status=1).stderr)
        self.write("empty/notes.txt", "")
        self.assertIn("there is no art here", self.gbaspr("init", "empty", status=1).stderr)


if __name__ == "__main__":
    main()
