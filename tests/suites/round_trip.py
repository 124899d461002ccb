"""Random art with random keys packs, and a decoder written from specs/output.md draws it back equal."""
import json
import os
import random

import numpy as np

from support import random_art
from support.project import Project, main

SEEDS = range(int(os.environ.get("GBASPR_SEEDS", 80)))
SIZES = [[(8, 8), (16, 16), (32, 32), (64, 64)], [(16, 8), (32, 8), (32, 16), (64, 32)],
         [(8, 16), (8, 32), (16, 32), (32, 64)]]
CLEAR = -1


class Console:
    """Draws frames from the blobs and the index of an uncompressed sheet."""

    def __init__(self, read):
        self.index = json.loads(read("s.gbaspr.json"))
        self.tiles, self.pal, self.oam = (read(f"s.{part}.bin") for part in ("tiles", "pal", "oam"))
        self.gba = self.index["target"] == "gba"

    def colours(self, slots, first, bank_size):
        start = first - bank_size * self.index["palette_base"]
        if self.index["target"] == "gb":
            return np.where(slots, self.pal[start // 4] >> 2 * slots & 3, CLEAR)
        return np.where(slots, np.frombuffer(self.pal, "<u2").astype(int)[np.where(slots, start + slots, 0)], CLEAR)

    def gba_obj(self, vram, number):
        attr0, attr1, attr2 = np.frombuffer(self.oam, "<u2", 3, 8 * number).tolist()
        (width, height), units = SIZES[attr0 >> 14][attr1 >> 14], 1 + (attr0 >> 13 & 1)
        y, x = np.mgrid[:height, :width]
        row = 32 if self.index["mapping"] == "2d" else width // 8 * units
        byte = vram[32 * ((attr2 & 1023) + y // 8 * row + x // 8 * units) + (y % 8 * 8 + x % 8) * units // 2]
        pixels = self.colours(byte, 0, 16) if units == 2 else self.colours(byte >> x % 2 * 4 & 15, attr2 >> 12 << 4, 16)
        if attr0 & 0x100:
            doubled = attr0 >> 9 & 1
            return (attr1 & 511) + doubled * width // 2, (attr0 & 255) + doubled * height // 2, pixels
        return attr1 & 511, attr0 & 255, pixels[::1 - (attr1 >> 12 & 2), ::1 - (attr1 >> 11 & 2)]

    def gameboy_obj(self, vram, number):
        top, left, tile, flags = self.oam[4 * number:4 * number + 4]
        y, x = np.mgrid[:self.index["obj_height"], :8]
        at = 16 * ((tile & -(len(y) // 8)) + 256 * (flags >> 3 & 1)) + 2 * y
        slots = (vram[at] >> 7 - x & 1) + 2 * (vram[at + 1] >> 7 - x & 1)
        pixels = self.colours(slots, 4 * (flags & 7 if self.index["target"] == "gbc" else flags >> 4 & 1), 4)
        return left, top, pixels[::1 - (flags >> 5 & 2), ::1 - (flags >> 4 & 2)]

    def draw(self, sprite, frame):
        vram = np.full(0x8000, 0x5A)
        for upload in self.index["uploads"] + frame["uploads"]:
            at = upload["tile"] * (32 if self.gba else 16)
            vram[at:at + upload["bytes"]] = np.frombuffer(self.tiles, "u1", upload["bytes"], upload["offset"])
        screen = np.full((256, 512 if self.gba else 256), CLEAR)
        for number in reversed(range(frame["oam"], frame["oam"] + frame["objs"])):
            left, top, pixels = (self.gba_obj if self.gba else self.gameboy_obj)(vram, number)
            y, x = np.nonzero(pixels != CLEAR)
            screen[(y + top + sprite["origin"][1]) % 256, (x + left + sprite["origin"][0]) % len(screen[0])] = pixels[y, x]
        return screen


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
                packed = [keys for keys in (sheet, *sheet["sprites"].values()) if keys.pop("compression", "none") != "none"]
                if packed:
                    self.gbaspr("verify", "s.yaml")
                    self.write("s.yaml", sheet)
                    self.gbaspr("pack", "s.yaml", "--emit", "bin,json")
                console = Console(self.read)
                for sprite, (frames, palette) in zip(console.index["sprites"], art, strict=True):
                    self.compare(console, sprite, frames, palette)


if __name__ == "__main__":
    main()
