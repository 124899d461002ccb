"""Writes Aseprite files. A pixel is an RGBA tuple, a (grey, alpha) pair or an index, by the file's depth.

    file = Aseprite(8, 8, frames=2)
    body = file.layer("body")
    file.cel(0, body, rows)
    file.link(1, body, to=0)
    file.tag("walk", 0, 1, "pingpong")
    data = bytes(file)
"""
import struct
import zlib

BLEND_MODES = ("normal multiply screen overlay darken lighten dodge burn hard_light soft_light difference exclusion "
               "hue saturation color luminosity addition subtract divide").split()
DIRECTIONS = ("forward", "reverse", "pingpong", "pingpong_reverse")
FLIP_X, FLIP_Y, TRANSPOSE = 0x80000000, 0x40000000, 0x20000000
RGBA, GREY, INDEXED = 32, 16, 8


def _string(text):
    return struct.pack("<H", len(text.encode())) + text.encode()


def _pixels(rows):
    return b"".join(bytes([pixel] if isinstance(pixel, int) else pixel) for row in rows for pixel in row)


class Aseprite:
    def __init__(self, width, height, frames=1, depth=RGBA, clear_index=0, composes_groups=False):
        self.size, self.depth, self.clear_index = (width, height), depth, clear_index
        self.flags = 3 if composes_groups else 1
        self.milliseconds = [100] * frames
        self.chunks = [[] for _ in range(frames)]
        self.tags = []
        self.layer_count = self.tileset_count = 0

    def chunk(self, kind, data, frame=0):
        self.chunks[frame].append(struct.pack("<IH", len(data) + 6, kind) + data)

    def palette(self, colors, frame=0, old=False):
        if old:
            self.chunk(0x0004, struct.pack("<HBB", 1, 0, len(colors) % 256) + _pixels([[c[:3] for c in colors]]), frame)
        else:
            entries = b"".join(b"\0\0" + bytes(color) for color in colors)
            self.chunk(0x2019, struct.pack("<III8x", len(colors), 0, len(colors) - 1) + entries, frame)

    def layer(self, name, level=0, group=False, visible=True, background=False, reference=False, mode="normal",
              opacity=255, tileset=None):
        """Layers go from the bottom up, each group before what it holds. Returns the layer's number."""
        kind, extra = (int(group), b"") if tileset is None else (2, struct.pack("<I", tileset))
        self.chunk(0x2004, struct.pack("<HHH4xHB3x", visible | background << 3 | reference << 6, kind, level,
                                       BLEND_MODES.index(mode), opacity) + _string(name) + extra)
        self.layer_count += 1
        return self.layer_count - 1

    def any_cel(self, frame, layer, kind, data, at=(0, 0), opacity=255, z_index=0):
        self.chunk(0x2005, struct.pack("<HhhBHh5x", layer, *at, opacity, kind, z_index) + data, frame)

    def cel(self, frame, layer, rows, raw=False, **placing):
        data = _pixels(rows) if raw else zlib.compress(_pixels(rows))
        self.any_cel(frame, layer, 0 if raw else 2, struct.pack("<HH", len(rows[0]), len(rows)) + data, **placing)

    def link(self, frame, layer, to, **placing):
        self.any_cel(frame, layer, 1, struct.pack("<H", to), **placing)

    def tileset(self, tiles):
        """Each tile is rows of pixels, and tile 0 is the empty one. Returns the tileset's number."""
        data = zlib.compress(b"".join(map(_pixels, tiles)))
        self.chunk(0x2023,
                   struct.pack("<IIIHHh14x", self.tileset_count, 6, len(tiles), len(tiles[0][0]), len(tiles[0]), 1)
                   + _string("tiles") + struct.pack("<I", len(data)) + data)
        self.tileset_count += 1
        return self.tileset_count - 1

    def tilemap(self, frame, layer, rows, **placing):
        data = zlib.compress(b"".join(struct.pack("<I", tile) for row in rows for tile in row))
        self.any_cel(frame, layer, 3, struct.pack("<HHHIIII10x", len(rows[0]), len(rows), 32, TRANSPOSE - 1, FLIP_X,
                                                  FLIP_Y, TRANSPOSE) + data, **placing)

    def tag(self, name, first, last, direction="forward", repeat=0):
        self.tags.append(struct.pack("<HHBH10x", first, last, DIRECTIONS.index(direction), repeat) + _string(name))

    def slice(self, name, keys, nine_patch=False):
        """`keys` maps a frame to (x, y, w, h), or in every key to (x, y, w, h, pivot x, pivot y)."""
        has_pivot = any(len(key) > 4 for key in keys.values())
        data = b"".join(struct.pack("<I4i", frame, *key[:4]) + bytes(16 * nine_patch)
                        + struct.pack(f"<{len(key) - 4}i", *key[4:]) for frame, key in keys.items())
        self.chunk(0x2022, struct.pack("<II4x", len(keys), nine_patch | has_pivot << 1) + _string(name) + data)

    def __bytes__(self):
        tags = struct.pack("<H8x", len(self.tags)) + b"".join(self.tags)
        frames = []
        for chunks, milliseconds in zip(self.chunks, self.milliseconds):
            if self.tags and not frames:
                chunks = [*chunks, struct.pack("<IH", len(tags) + 6, 0x2018) + tags]
            body = b"".join(chunks)
            frames.append(struct.pack("<IHHH2xI", len(body) + 16, 0xF1FA, min(len(chunks), 0xFFFF), milliseconds,
                                      len(chunks)) + body)
        header = struct.pack("<IHHHHHIH8xB", 128 + sum(map(len, frames)), 0xA5E0, len(frames), *self.size, self.depth,
                             self.flags, 100, self.clear_index)
        return header.ljust(128, b"\0") + b"".join(frames)
