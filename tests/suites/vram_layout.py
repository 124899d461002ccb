"""Random sheets: no two uploads meet in VRAM, in any instance, and all keep to the sheet's tiles.

Packing itself proves that the first instance draws the art; this is about the tiles around it.
"""
import json
import random

from support import pictures
from support.project import Project, main

COLORS = [pictures.rgba(pictures.LETTERS[letter]) for letter in ".rgb"]


def random_sheet(rng):
    target = rng.choice(["gba", "gba", "gba", "gbc"])
    sheet = {"target": target, "image": "art.png", "tile_base": rng.choice([0, 37, 201]), "sprites": {}}
    if target == "gba" and rng.random() < 0.6:
        sheet["mapping"] = "2d"
    else:
        sheet["relocatable"] = rng.random() < 0.3
    for number in range(rng.randint(2, 5)):
        sprite = {"frame": rng.choice(["8x8", "16x8", "16x16", "24x16", "12x16"]),
                  "dedup": rng.choice(["flips", "none"])}
        if rng.random() < 0.5:
            sprite |= {"storage": "streamed", "instances": rng.randint(1, 5)}
        if target == "gba" and rng.random() < 0.3:
            sprite["bpp"] = 8
        sheet["sprites"][f"s{number}"] = sprite
    return sheet


def tiles_of(uploads, tile_bytes):
    return [upload["tile"] + n for upload in uploads for n in range(upload["bytes"] // tile_bytes)]


class VramLayout(Project):
    def test_uploads_keep_apart(self):
        for seed in range(25):
            with self.subTest(seed=seed):
                rng = random.Random(seed)
                sheet = random_sheet(rng)
                self.write("art.png", pictures.png([rng.choices(COLORS, k=48) for _ in range(16)]))
                self.write("s.yaml", sheet)
                self.gbaspr("pack", "s.yaml", "--emit", "json")
                index = json.loads(self.read("s.gbaspr.json"))
                tile_bytes = 32 if sheet["target"] == "gba" else 16
                taken = tiles_of(index["uploads"], tile_bytes)
                for sprite in index["sprites"]:
                    slot = {tile for frame in sprite["frames"] for tile in tiles_of(frame["uploads"], tile_bytes)}
                    for first in sprite.get("instances", []):
                        taken += [tile + first - sprite["tile"] for tile in slot]
                        self.assertFalse(sprite["bpp"] == 8 and first % 2)
                self.assertEqual(len(taken), len(set(taken)))
                self.assertGreaterEqual(min(taken), sheet["tile_base"])
                self.assertLess(max(taken), index["tile_end"])


if __name__ == "__main__":
    main()
