"""Seeded art and sheets that use every stage."""
import numpy as np

from support import pictures

OBJ_SIZES = [(8, 8), (16, 16), (32, 32), (64, 64), (16, 8), (32, 8), (32, 16), (64, 32), (8, 16), (16, 32)]


def blobs(rng, size, count, colours):
    """Frames of colour numbers, 0 for clear: some empty, some repeated or mirrored."""
    width, height = size
    y, x = np.mgrid[:height, :width]
    frames = []
    for _ in range(count):
        kind = rng.random()
        if frames and kind < 0.3:
            frames.append(rng.choice(frames)[::rng.choice((1, -1)), ::rng.choice((1, -1))])
            continue
        frame = np.zeros((height, width), int)
        for _ in range(0 if frames and kind > 0.9 else rng.randint(1, 4)):
            cx, cy, radius = rng.randrange(width), rng.randrange(height), rng.randint(1, 2 + max(size) // 3)
            inside = (x - cx) ** 2 + (y - cy) ** 2 <= radius ** 2
            frame[inside] = ((x * rng.randint(0, 3) + y * rng.randint(1, 5) + rng.randrange(99)) % colours + 1)[inside]
        frames.append(frame)
    return frames


def distinct_colours(rng, count):
    """RGBA tuples that stay distinct at five bits, after a clear one."""
    return [pictures.CLEAR] + [tuple((value >> shift & 31) << 3 | rng.randrange(8) for shift in (0, 5, 10)) + (255,)
                               for value in rng.sample(range(0x7C00), count)]


def strip(frames, palette, indexed=False):
    rows = np.hstack(frames).tolist()
    if indexed:
        return pictures.indexed_png(rows, palette)
    return pictures.png([[palette[number] for number in row] for row in rows])


def random_sprite(rng, target):
    """Its keys but for `image`, its frames and its palette. The colours fit without loss."""
    keys = {"dedup": rng.choice(("flips", "flips", "exact", "none")), "storage": rng.choice(("resident", "streamed")),
            "origin": rng.choice(("top-left", "center", "bottom-center", [rng.randint(-20, 60), rng.randint(-20, 60)])),
            "quantize": False}
    size = rng.randint(1, 40), rng.randint(1, 40)
    colours = rng.randint(1, 3)
    if target == "gba":
        keys |= {"bpp": rng.choice((4, 4, 8)), "priority": rng.randrange(4), "mosaic": rng.random() < 0.2,
                 "mode": rng.choice(("normal", "blend", "window")),
                 "affine": rng.choice((False, False, True, "double")), "palette": rng.choice(("auto", "pack"))}
        size = rng.choice((size, rng.choice(OBJ_SIZES[:3] + OBJ_SIZES[4:7]), (rng.randint(65, 90), rng.randint(1, 16))))
        colours = rng.randint(1, 15 if keys["bpp"] == 4 else 40)
        if keys["bpp"] == 4 and not keys["affine"] and rng.random() < 0.2:
            keys["banks"], colours = 2, rng.randint(16, 30)
        if keys["storage"] == "streamed":
            keys |= {"instances": rng.randint(1, 2), "compression": rng.choice(("none", "lz77", "rle", "huffman"))}
    elif target == "gbc" and size[0] <= 24:
        colours = rng.randint(1, 6)
    keys["frame"] = list(size)
    return keys, blobs(rng, size, rng.randint(1, 3), colours), distinct_colours(rng, colours)


def random_sheet(rng, write):
    """Saves a sheet's images through `write`; returns the sheet, and each sprite's frames and palette."""
    sheet = {"target": rng.choice(("gba", "gba", "gba", "gbc", "gb")), "tile_base": rng.choice((0, 1, 37))}
    if sheet["target"] == "gba":
        sheet |= {"mapping": rng.choice(("1d", "2d")), "palette_base": rng.randrange(3),
                  "compression": rng.choice(("none", "none", "best"))}
        sheet["relocatable"] = sheet["mapping"] == "1d" and rng.random() < 0.3
    else:
        sheet["obj_height"] = rng.choice((8, 16))
    sheet["sprites"], art = {}, []
    for number in range(rng.randint(1, 1 if sheet["target"] == "gb" else 2)):
        keys, frames, palette = random_sprite(rng, sheet["target"])
        write(f"{number}.png", strip(frames, palette, indexed=rng.random() < 0.5))
        sheet["sprites"][f"s{number}"] = keys | {"image": f"{number}.png"}
        art.append((frames, palette))
    return sheet, art
