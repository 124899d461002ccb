"""`verify` notices a change to any number of a scene, in every output."""
import json
import random

from support import pictures, random_art
from support.changes import Changes
from support.project import main

# All but the scenes' own tables and constants, which suites/read_back.py covers; and colours that are never drawn.
NOT_A_SCENES = r"^(?!.*(scene|SCENE|_uploads:|s_palettes:))"
CLEAR_SLOT = r"palettes: (RGB8\([^)]*|dw)$"
# The uploads after the cave's begin with the hero's tiles again, so these still load the same.
CAVES_UPLOADS = r"s_cave_scene = \{\w+ \+$|s_cave_scene = ([^,]*,){4}$"


class Scenes(Changes):
    def pack(self, target, emit):
        rng = random.Random(1)
        sprites = {}
        greys = [pictures.CLEAR] + [(level, level, level, 255) for level in (255, 170, 0)]
        for name, storage in ("hero", "resident"), ("bat", "streamed"), ("pig", "resident"), ("crab", "resident"):
            palette = greys if target == "gb" else random_art.distinct_colours(rng, 15 if target == "gba" else 3)
            self.write(f"{name}.png", pictures.png([[rng.choice(palette[1:]) for _ in range(16)] for _ in range(16)]))
            sprites[name] = {"image": f"{name}.png", "frame": "8x16", "storage": storage}
        scenes = {"cave": {"sprites": {"hero": 1, "bat": 2, "pig": 5}}, "beach": {"sprites": ["hero", "bat", "crab"]}}
        self.write("s.yaml", {"target": target, "sprites": sprites, "scenes": scenes})
        self.gbaspr("pack", "s.yaml", "--emit", emit)

    def test_c_and_assembler(self):
        self.pack("gba", "c")
        self.change_each_kind("s.c", [NOT_A_SCENES, CAVES_UPLOADS], least=12)
        self.change_each_kind("s.h", [NOT_A_SCENES + "|TABLES"], least=8)
        self.assertEqual(self.verdict("s.c", self.read("s.c").replace(b"&s_pig_sprite", b"&s_crab_sprite")), 3)

    def test_gbdk_and_rgbds(self):
        for target in "gb", "gbc":
            self.pack(target, "gbdk,rgbds")
            for name in "s.c", "s.h", "s.inc":
                self.change_each_kind(name, [NOT_A_SCENES, CLEAR_SLOT], least=8)

    def test_the_index(self):
        self.pack("gba", "bin,json")
        pig = json.loads(self.read("s.gbaspr.json"))["sprites"][2]

        def lose_the_shared_upload(cave, beach, _):
            beach["uploads"] = [upload for upload in beach["uploads"] if upload not in cave["uploads"]]

        changes = [lose_the_shared_upload,
                   lambda cave, beach, _: beach.update(uploads=cave["uploads"]),
                   lambda cave, beach, _: beach.update(palette=cave["palette"]),
                   lambda cave, beach, _: cave["palette"].update(bytes=32),
                   lambda cave, beach, _: cave.update(objs=7),
                   lambda cave, beach, _: cave["sprites"].update(pig=4),
                   lambda cave, beach, _: cave["sprites"].update(crab=1),
                   lambda cave, beach, bat: bat["instances"].__setitem__(1, pig["tile"])]
        for number, change in enumerate(changes):
            index = json.loads(self.read("s.gbaspr.json"))
            change(*index["scenes"], index["sprites"][1])
            self.assertEqual(self.verdict("s.gbaspr.json", index), 3, number)


if __name__ == "__main__":
    main()
