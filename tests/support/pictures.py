"""Test art, written as text or as rows of values."""
import io

from PIL import Image

CLEAR = (0, 0, 0, 0)
LETTERS = {".": "#00000000", "k": "#000000", "w": "#ffffff", "r": "#ff0000", "g": "#00ff00",
           "b": "#0000ff", "y": "#ffff00", "c": "#00ffff", "m": "#ff00ff"}


def rgba(text):
    return tuple(bytes.fromhex(text.lstrip("#").ljust(8, "f")))


def _encode(image, **options):
    data = io.BytesIO()
    image.save(data, "PNG", **options)
    return data.getvalue()


def png(rows):
    """From rows of RGBA tuples."""
    image = Image.new("RGBA", (len(rows[0]), len(rows)))
    image.putdata([pixel for row in rows for pixel in row])
    return _encode(image)


def indexed_png(rows, palette):
    """From rows of indices and a list of RGBA tuples."""
    image = Image.new("P", (len(rows[0]), len(rows)))
    image.putpalette([channel for color in palette for channel in color[:3]])
    image.putdata([index for row in rows for index in row])
    alphas = bytes(color[3] for color in palette)
    return _encode(image, **({"transparency": alphas} if min(alphas) < 255 else {}))


def read_rows(data):
    """An image file's pixels as rows of RGBA tuples."""
    image = Image.open(io.BytesIO(data)).convert("RGBA")
    pixels = list(image.getdata())
    return [pixels[y * image.width:(y + 1) * image.width] for y in range(image.height)]


def png_from_text(text):
    """One character a pixel. `x = #rrggbb[aa]` defines a character beyond LETTERS, `scale N` enlarges
    the picture, and `indexed` makes the definitions, in order, its palette."""
    legend, lines, scale, indexed = {}, [], 1, False
    for line in filter(None, map(str.strip, text.splitlines())):
        if line[1:4] == " = ":
            legend[line[0]] = rgba(line[4:])
        elif line.startswith("scale "):
            scale = int(line[6:])
        elif line == "indexed":
            indexed = True
        else:
            lines.append(line)
    assert len(set(map(len, lines))) == 1, "a picture's rows must be equally long"
    rows = [[c for c in line for _ in range(scale)] for line in lines for _ in range(scale)]
    if indexed:
        return indexed_png([[list(legend).index(c) for c in row] for row in rows], list(legend.values()))
    return png([[legend.get(c) or rgba(LETTERS[c]) for c in row] for row in rows])
