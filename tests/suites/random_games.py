"""Random games of a few scenes pack, and a decoder written from specs/output.md plays them back; small ones get the
choice that trying every `max_objs` and `storage` by hand finds."""
import itertools
import json
import os
import random
import re

import numpy as np

from support import random_art
from support.console import CLEAR, Console
from support.project import Project, main, run_gbaspr

SEEDS = range(int(os.environ.get("GBASPR_SEEDS", 40)))


def random_game(rng, write):
    target = rng.choice(("gba", "gba", "gba", "gbc", "gb"))
    sheet = {"target": target, "quantize": False, "tile_base": rng.choice((0, 0, 6)), "sprites": {}}
    sheet |= {"mapping": rng.choice(("1d", "1d", "2d"))} if target == "gba" else {"obj_height": rng.choice((8, 16))}
    art, greys = {}, random_art.distinct_colours(rng, 3)
    for name in (f"s{number}" for number in range(rng.randint(2, 6))):
        size = (rng.randint(6, 48), rng.randint(6, 48)) if target == "gba" else (rng.randint(6, 20), rng.randint(6, 24))
        most = 15 if target == "gba" else 3
        palette = greys if target == "gb" else random_art.distinct_colours(rng, rng.randint(1, most))
        art[name] = random_art.blobs(rng, size, rng.randint(1, 5), len(palette) - 1), palette
        if rng.random() < 0.15:
            art[name] = rng.choice(list(art.values()))  # whose tiles the two may share
        write(f"{name}.png", random_art.strip(*art[name]))
        sheet["sprites"][name] = {"image": f"{name}.png", "frame": art[name][0][0].shape[::-1],
                                  "storage": rng.choice(("resident", "resident", "auto", "auto", "streamed"))}
    casts = [rng.sample(list(art), rng.randint(0, min(3, len(art)))) for _ in range(rng.randint(1, 5))]
    for name in art:
        if not any(name in cast for cast in casts):
            rng.choice(casts).append(name)
    sheet["scenes"] = {f"c{number}": {"sprites": {name: rng.randint(1, 3) for name in cast}}
                       for number, cast in enumerate(casts)}
    return sheet, art


def option_of(sprite):
    return max(frame["objs"] for frame in sprite["frames"]), sprite["storage"] == "streamed", sprite["tiles"]


class Games(Project):
    def pack(self, sheet, emit="bin,json"):
        """The index, or else None and the error."""
        self.write("s.yaml", sheet)
        done = run_gbaspr(["pack", "s.yaml", "--emit", emit], self.folder)
        self.assertIn(done.returncode, (0, 1), done.stderr)
        return None if done.returncode else json.loads(self.read("s.gbaspr.json")), done.stderr

    def check_scene(self, sheet, art, number):
        console = Console(self.read)
        scene = console.index["scenes"][number]
        console.index["uploads"] = scene["uploads"]
        console.pal = console.pal[scene["palette"]["offset"]:][:scene["palette"]["bytes"]]
        unit = 32 if console.gba else 16
        taken = [upload["tile"] + n for upload in scene["uploads"] for n in range(upload["bytes"] // unit)]
        objs = 0
        for sprite in (sprite for sprite in console.index["sprites"] if sprite["name"] in scene["sprites"]):
            frames, palette = art[sprite["name"]]
            five_bits = np.array([CLEAR] + [r >> 3 | g >> 3 << 5 | b >> 3 << 10 for r, g, b, _ in palette[1:]])
            for frame, numbers in zip(sprite["frames"], frames, strict=True):
                screen = console.draw(sprite, frame)
                drawn = screen[:len(numbers), :len(numbers[0])]
                self.assertEqual(np.count_nonzero(screen != CLEAR), np.count_nonzero(numbers))
                self.assertTrue(np.array_equal(drawn != CLEAR, numbers > 0))
                self.assertTrue(sheet["target"] == "gb" or np.array_equal(drawn, five_bits[numbers]))
            count = scene["sprites"][sprite["name"]]
            objs += count * max(frame["objs"] for frame in sprite["frames"])
            slot = {upload["tile"] + n - sprite["tile"] for frame in sprite["frames"] for upload in frame["uploads"]
                    for n in range(upload["bytes"] // unit)}
            taken += [first + n for first in sprite.get("instances", [])[:count] for n in slot]
        self.assertEqual(len(taken), len(set(taken)))
        self.assertTrue(all(0 <= tile - sheet["tile_base"] < sheet["max_tiles"] for tile in taken))
        self.assertEqual(scene["objs"], objs)
        self.assertLessEqual(objs, 128 if console.gba else 40)

    def follow_remedy(self, sheet, error):
        """Does what the first note that promises a fit says. False if there is none."""
        scene = sheet["scenes"][re.search(r"scene `(\w+)`", error)[1]]
        if found := re.search(r"it fits with `storage: auto` on (.*)", error):
            for name in re.findall(r"`(\w+)`", found[1]) or sheet["sprites"]:
                sheet["sprites"][name]["storage"] = "auto"
        elif found := re.search(r"it fits with (\d+) of `(\w+)`", error):
            scene["sprites"][found[2]] = int(found[1])
        elif found := re.search(r"it fits with `max_tiles: (\d+)`", error):
            sheet["max_tiles"] = int(found[1])
        return bool(found)

    def test_games_play_back_or_say_how_to_fit(self):
        packed = mended = 0
        for seed in SEEDS:
            rng = random.Random(seed)
            sheet, art = random_game(rng, self.write)
            with self.subTest(seed=seed, sheet=sheet):
                roomy, error = self.pack(sheet)
                if roomy:
                    sheet["max_tiles"] = max(1, int((roomy["tile_end"] - sheet["tile_base"]) * rng.uniform(0.6, 1.05)))
                sources = ("c", "asm") if sheet["target"] == "gba" else ("c", "gbdk", "rgbds")
                emit = "bin,json,preview," + rng.choice(sources)
                sheet.setdefault("max_tiles", 200)
                index, error = self.pack(sheet, emit)
                if not index and self.follow_remedy(sheet, error):
                    index, again = self.pack(sheet, emit)
                    self.assertNotIn(re.search(r"scene `\w+`", error)[0], again, error)
                    mended += 1
                for number in range(len(sheet["scenes"]) if index else 0):
                    self.check_scene(sheet, art, number)
                packed += bool(index)
        self.assertGreater(packed, len(SEEDS) // 2)
        self.assertGreater(mended, 0)

    def options(self, keys):
        """The OBJs, whether it streams, and the tiles, of each way that a user could write."""
        found = []
        for storage, most in itertools.product(("resident", "streamed"), range(1, 6)):
            index, _ = self.pack(keys | {"cut": "tight", "max_objs": most, "storage": storage}, "json")
            found.append(option_of(index["sprites"][0]))
        return set(found)

    def test_no_choice_by_hand_is_better(self):
        rng = random.Random(1)
        sprites = {}
        for name in "abcd":
            size = rng.randint(20, 60), rng.randint(20, 60)
            frames = random_art.blobs(rng, size, 4, 9)
            self.write(f"{name}.png", random_art.strip(frames, random_art.distinct_colours(rng, 9)))
            sprites[name] = {"image": f"{name}.png", "frame": size}
        options = {name: self.options(keys) for name, keys in sprites.items()}
        casts = {"one": {"a": 2, "b": 9, "c": 1}, "two": {"a": 1, "d": 3}}

        def judge(choice):
            loads = [sum(choice[name][2] * (count if choice[name][1] else 1) for name, count in cast.items())
                     for cast in casts.values()]
            copies = [(choice[name], count) for cast in casts.values() for name, count in cast.items()]
            return (sum(objs * count for (objs, _, _), count in copies),
                    sum(streams * tiles * count for (_, streams, tiles), count in copies)), max(loads)

        for storage in ("resident", "auto"):
            allowed = [[option for option in options[name] if storage == "auto" or not option[1]] for name in sprites]
            outcomes = [judge(dict(zip(sprites, choice))) for choice in itertools.product(*allowed)]
            least, most = min(load for _, load in outcomes), min(outcomes)[1]
            for room in range(least, most + 1, max(1, (most - least) // 7)):
                with self.subTest(storage=storage, room=room):
                    index, error = self.pack({"max_tiles": room, "storage": storage, "sprites": sprites,
                                              "scenes": {name: {"sprites": cast} for name, cast in casts.items()}})
                    self.assertTrue(index, error)
                    chosen = {sprite["name"]: option_of(sprite) for sprite in index["sprites"]}
                    self.assertLessEqual(judge(chosen)[0], min(cost for cost, load in outcomes if load <= room))


if __name__ == "__main__":
    main()
