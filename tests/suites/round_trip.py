"""Random art with random keys packs, and a decoder written from specs/output.md draws it back equal."""
import os
import random

import numpy as np

from support import random_art
from support.console import CLEAR, Console
from support.project import Project, main

SEEDS = range(int(os.environ.get("GBASPR_SEEDS", 80)))


class RoundTrip(Project):
    def compare(self, console, sprite, frames, palette):
        five_bits = np.array([CLEAR] + [r >> 3 | g >> 3 << 5 | b >> 3 << 10 for r, g, b, _ in palette[1:]])
        pairs = set()
        self.assertEqual(len(sprite["frames"]), len(frames))
        for frame, numbers in zip(sprite["frames"], frames):
            screen = console.draw(sprite, frame)
            drawn = screen[:len(numbers), :len(numbers[0])]
            self.assertEqual(np.count_nonzero(screen != CLEAR), np.count_nonzero(numbers))
            self.assertTrue(np.array_equal(drawn != CLEAR, numbers > 0))
            pairs |= set(zip(five_bits[numbers].flat, drawn.flat))
        if console.index["target"] == "gb":
            self.assertEqual([len(set(side)) for side in zip(*pairs)], [len(pairs)] * 2)
        else:
            self.assertEqual([pair for pair in pairs if pair[0] != pair[1]], [])

    def test_random_sheets(self):
        for seed in SEEDS:
            sheet, art = random_art.random_sheet(random.Random(seed), self.write)
            with self.subTest(seed=seed, sheet=sheet):
                self.write("s.yaml", sheet)
                self.gbaspr("pack", "s.yaml", "--emit", "bin,json")
                packed = [keys for keys in (sheet, *sheet["sprites"].values())
                          if keys.pop("compression", "none") != "none"]
                if packed:
                    self.gbaspr("verify", "s.yaml")
                    self.write("s.yaml", sheet)
                    self.gbaspr("pack", "s.yaml", "--emit", "bin,json")
                console = Console(self.read)
                for sprite, (frames, palette) in zip(console.index["sprites"], art, strict=True):
                    self.compare(console, sprite, frames, palette)


if __name__ == "__main__":
    main()
