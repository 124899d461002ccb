"""Random characters: each step shows its own picture, boxes and points, wherever its frame ends up."""
import json
import random

from support import pictures
from support.project import Project, main

SIDE, ORIGIN = 8, [3, 8]


def strip(first, count, width):
    """Each frame is one pixel, whose place tells it from all the others."""
    rows = [[pictures.CLEAR] * (width * count) for _ in range(SIDE)]
    for frame in range(count):
        rows[(first + frame) // SIDE][frame * width + (first + frame) % SIDE] = (255, 0, 0, 255)
    return pictures.png(rows)


class Characters(Project):
    def random_animation(self, rng, name, counts):
        """Returns its keys, and what each step must have: its pixel, boxes and points, from the origin."""
        file = rng.choice(list(counts))
        listed = rng.choices(range(counts[file]), k=rng.randint(1, 4))
        first, keys = 8 * "abc".index(file), {"tag": file, "frames": listed}
        if rng.random() < 0.4:
            first, keys = 32, {"image": f"own/{name}.png", "frame": "12x8", "frames": listed}
            self.write(keys["image"], strip(first, counts[file], 12))
        if rng.random() < 0.5:
            keys["origin"] = [rng.randint(0, 9), rng.randint(0, 9)]
        x, y = keys.get("origin", ORIGIN)
        hits = {n: [rng.randint(0, 9), 1, 2, 3] for n in range(len(listed)) if rng.random() < 0.4}
        hands = [rng.choice([None, [5, 6]]) for _ in listed]
        keys |= {"points": {"hand": hands}} | ({"boxes": {"hit": hits}} if hits else {})
        return keys, [([(first + frame) % SIDE - x, (first + frame) // SIDE - y],
                       {"body": [-2, -6, 4, 6]} | ({"hit": [hits[n][0] - x, 1 - y, 2, 3]} if n in hits else {}),
                       hands[n] and {"hand": [5 - x, 6 - y]}) for n, frame in enumerate(listed)]

    def pixel_of(self, frame, tiles, oam):
        tile = int.from_bytes(oam[8 * frame["oam"] + 4:][:2], "little") & 1023
        at = next(n for n in range(64) if tiles[32 * tile + n // 2] >> n % 2 * 4 & 15)
        return [frame["offsets"][0][0] + at % 8, frame["offsets"][0][1] + at // 8]

    def test_every_step(self):
        for seed in range(60):
            rng = random.Random(seed)
            counts = {file: rng.randint(2, 4) for file in "abc"}
            for number, file in enumerate(counts):
                self.write(f"{file}.png", strip(8 * number, counts[file], SIDE))
            made = {f"n{n}": self.random_animation(rng, f"n{n}", counts) for n in range(rng.randint(1, 4))}
            select = rng.choice(["all", "used"])
            self.write("s.yaml", {"image": "*.png", "frame": "8x8", "origin": ORIGIN, "select": select, "cut": "tight",
                                  "dedup": "exact", "boxes": {"body": [1, 2, 4, 6]},
                                  "animations": {name: keys for name, (keys, _) in made.items()}})
            with self.subTest(seed=seed):
                self.gbaspr("pack", "s.yaml", "--strict", "--emit", "bin,json,c")
                sprite = json.loads(self.read("s.gbaspr.json"))["sprites"][0]
                tiles, oam = self.read("s.tiles.bin"), self.read("s.oam.bin")
                for animation in sprite["animations"]:
                    frames = [sprite["frames"][number] for number in animation["frames"]]
                    self.assertEqual([(self.pixel_of(frame, tiles, oam), frame["boxes"], frame.get("points"))
                                      for frame in frames], made[animation["name"]][1])
                played = {number for animation in sprite["animations"] for number in animation["frames"]}
                self.assertTrue(select == "all" or len(played) == len(sprite["frames"]))


if __name__ == "__main__":
    main()
