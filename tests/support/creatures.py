"""Animated figures for `init` to find."""
import io
import math

from PIL import Image, ImageDraw


def creature(rng, size, count):
    """Frames of a figure that sways: an outlined body, with limbs and loose sparks."""
    colors = [tuple(rng.randrange(32, 224) for _ in range(3)) for _ in range(5)]
    blobs = [(0.5, 0.5, rng.uniform(0.2, 0.4), rng.uniform(0.2, 0.45), 0)]
    blobs += [(rng.uniform(0.2, 0.8), rng.uniform(0.2, 0.8), rng.uniform(0.05, 0.2), rng.uniform(0.05, 0.2),
               rng.uniform(0, 6)) for _ in range(rng.randint(2, 6))]
    frames = [Image.new("RGBA", size) for _ in range(count)]
    for index, frame in enumerate(frames):
        for number, (x, y, wide, tall, phase) in enumerate(blobs):
            x, y = x + 0.08 * math.sin(phase + index), y + 0.05 * math.cos(phase + 1.3 * index)
            ImageDraw.Draw(frame).ellipse(
                [(x - wide) * size[0], (y - tall) * size[1], (x + wide) * size[0], (y + tall) * size[1]],
                colors[number % 5], (16, 16, 16))
    return frames


def lay_out(frames, columns, margin=0, spacing=0, backdrop=(0, 0, 0, 0), gutter=None):
    (width, height), rows = frames[0].size, -(-len(frames) // columns)
    sheet = Image.new("RGBA", (2 * margin + columns * (width + spacing) - spacing,
                               2 * margin + rows * (height + spacing) - spacing), gutter or backdrop)
    for index in range(columns * rows):
        corner = (margin + index % columns * (width + spacing), margin + index // columns * (height + spacing))
        sheet.paste(Image.new("RGBA", (width, height), backdrop), corner)
        if index < len(frames):
            sheet.alpha_composite(frames[index], corner)
    return sheet


def encode(image, kind="PNG", **options):
    data = io.BytesIO()
    image.save(data, kind, **options)
    return data.getvalue()
