"""A decoder of packed files, written from specs/output.md."""
import json

import numpy as np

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
            origin_x, origin_y = sprite["origin"]
            screen[(y + top + origin_y) % 256, (x + left + origin_x) % len(screen[0])] = pixels[y, x]
        return screen
