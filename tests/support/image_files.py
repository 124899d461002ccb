"""Writes PNG, BMP, GIF and PCX files field by field, in the forms that Pillow cannot save.

A picture is rows of indices, or of tuples of samples. A palette is a list of RGB or RGBA tuples.
"""
import itertools
import struct
import zlib

ADAM7 = ((0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2), (0, 1, 1, 2))
GREY, RGB, INDEXED, GREY_ALPHA, RGBA = 0, 2, 3, 4, 6


def packed_row(row, bits):
    samples = [sample for pixel in row for sample in ((pixel,) if isinstance(pixel, int) else pixel)]
    text = "".join(f"{sample:0{bits}b}" for sample in samples)
    return int(text + "0" * (-len(text) % 8), 2).to_bytes((len(text) + 7) // 8, "big")


def rgb_table(palette, length=0):
    return b"".join(bytes(color[:3]) for color in palette).ljust(3 * length, b"\0")


def png_from_chunks(chunks):
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))
        for kind, data in [*chunks, (b"IEND", b"")])


def png_header(width, height, kind=INDEXED, bits=8, interlaced=False, palette=(), key=()):
    chunks = [(b"IHDR", struct.pack(">IIBB2xB", width, height, bits, kind, interlaced))]
    alphas = bytes(color[3] for color in palette if len(color) > 3)
    transparency = alphas.rstrip(b"\xff") or struct.pack(f">{len(key)}H", *key)
    return chunks + [chunk for chunk in ((b"PLTE", rgb_table(palette)), (b"tRNS", transparency)) if chunk[1]]


def png_data(rows, bits=8, interlaced=False):
    passes = ADAM7 if interlaced else [(0, 0, 1, 1)]
    return zlib.compress(b"".join(b"\0" + packed_row(row[x::dx], bits)
                                  for x, y, dx, dy in passes for row in rows[y::dy] if row[x::dx]))


def png(rows, kind=INDEXED, bits=8, interlaced=False, **tables):
    return png_from_chunks(png_header(len(rows[0]), len(rows), kind, bits, interlaced, **tables)
                           + [(b"IDAT", png_data(rows, bits, interlaced))])


def apng(size, frames, kind=RGBA, palette=(), still=None):
    """A frame is a dict of `rows`, and perhaps `at`, `delay` (a fraction), `disposal` and `over`."""
    chunks = png_header(*size, kind, palette=palette) + [(b"acTL", struct.pack(">II", len(frames), 0))]
    chunks += [(b"IDAT", png_data(still))] if still else []
    sequence = itertools.count()
    for number, frame in enumerate(frames):
        rows = frame["rows"]
        area = (len(rows[0]), len(rows), *frame.get("at", (0, 0)))
        drawing = (*frame.get("delay", (1, 10)), frame.get("disposal", 0), frame.get("over", 0))
        chunks.append((b"fcTL", struct.pack(">5I2H2B", next(sequence), *area, *drawing)))
        data = png_data(rows)
        chunks.append((b"fdAT", struct.pack(">I", next(sequence)) + data) if number or still else (b"IDAT", data))
    return png_from_chunks(chunks)


def bmp(size, bits, pixels, palette=(), header=40, compression=0, masks=()):
    """From the pixel bytes as they are stored; a negative height is top-down."""
    if header == 12:
        info = struct.pack("<IHHHH", header, *size, 1, bits)
    else:
        info = struct.pack("<IiiHHII8xI4x", header, *size, 1, bits, compression, len(pixels), len(palette))[:header]
    info = (info + struct.pack(f"<{len(masks)}I", *masks)).ljust(header, b"\0")
    info += b"".join(bytes(color[2::-1]) + b"\0" * (header > 12) for color in palette)
    return struct.pack("<2sI4xI", b"BM", 14 + len(info) + len(pixels), 14 + len(info)) + info + pixels


def bmp_rows(rows):
    """Rows of bytes, bottom up and padded."""
    return b"".join(row + bytes(-len(row) % 4) for row in reversed(rows))


def _lzw(indices, bits):
    """Once its table is full it keeps it, which the format allows and few encoders do."""
    reset, width = 1 << bits, bits + 1
    table = {(index,): index for index in range(reset)}
    codes, run = [(reset, width)], ()
    for index in indices:
        if run + (index,) not in table:
            codes.append((table[run], width))
            if len(table) + 2 < 4096:
                width += len(table) + 2 == 1 << width
                table[run + (index,)] = len(table) + 2
            run = ()
        run += (index,)
    text = "".join(f"{code:0{size}b}"[::-1] for code, size in [*codes, (table[run], width), (reset + 1, width)])
    return int(text[::-1], 2).to_bytes((len(text) + 7) // 8, "little")


def _gif_table(palette):
    bits = max((len(palette) - 1).bit_length(), 1)
    return (0x80 | bits - 1, rgb_table(palette, 1 << bits)) if palette else (0, b"")


def gif(size, frames, palette=()):
    """A frame is a dict of `rows`, and perhaps `at`, `delay`, `disposal`, `clear`, `palette` and `interlaced`."""
    flags, table = _gif_table(palette)
    parts = [struct.pack("<6sHHB2x", b"GIF89a", *size, flags), table, b"!\xff\x0bNETSCAPE2.0\3\1\0\0\0"]
    for frame in frames:
        rows, interlaced = frame["rows"], frame.get("interlaced", False)
        flags, table = _gif_table(frame.get("palette", ()))
        parts.append(struct.pack("<3sBHBx", b"!\xf9\4", frame.get("disposal", 0) << 2 | ("clear" in frame),
                                 frame.get("delay", 10), frame.get("clear", 0)))
        parts.append(struct.pack("<c4HB", b",", *frame.get("at", (0, 0)), len(rows[0]), len(rows), flags
                                 | interlaced << 6))
        rows = rows[::8] + rows[4::8] + rows[2::4] + rows[1::2] if interlaced else rows
        bits = max(max(map(max, rows)).bit_length(), 2)
        data = _lzw([index for row in rows for index in row], bits)
        blocks = [data[at:at + 255] for at in range(0, len(data), 255)]
        parts += [table, bytes([bits]), *(bytes([len(block)]) + block for block in blocks), b"\0"]
    return b"".join(parts) + b";"


def pcx(rows, bits=8, planes=1, palette=()):
    """Its runs go on from one row into the next."""
    def plane(row, number):
        if planes > 1:
            row = [pixel[number] if bits == 8 else pixel >> number & 1 for pixel in row]
        data = packed_row(row, bits)
        return data + bytes(len(data) % 2)

    lines = [plane(row, number) for row in rows for number in range(planes)]
    body = b""
    for value, group in itertools.groupby(b"".join(lines)):
        for left in range(len(list(group)), 0, -63):
            body += bytes([value] if left == 1 and value < 0xC0 else [0xC0 + min(left, 63), value])
    header = struct.pack("<4B4H4x48sxBH", 10, 5, 1, bits, 0, 0, len(rows[0]) - 1, len(rows) - 1,
                         rgb_table(palette[:16]), planes, len(lines[0]))
    return header.ljust(128, b"\0") + body + (b"\x0c" + rgb_table(palette, 256)) * (bits == 8 and planes == 1)
