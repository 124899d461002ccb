"""PNG, APNG, BMP, GIF, PCX, TGA and JPEG: every stored form gives its pixels, and every damaged file an error."""
import io
import itertools
import random
import struct
import zlib

from PIL import Image

from support import image_files as files
from support.art import CLEAR, ArtProject
from support.project import main

PALETTE = [(index, 255 - index, index * 7 % 256, 255) for index in range(256)]
K, R, G, B = COLORS = [(0, 0, 0, 255), (255, 0, 0, 255), (0, 255, 0, 255), (0, 0, 255, 255)]


def noise(width, height, limit, channels=0):
    rng = random.Random(f"{width} {height} {limit} {channels}")
    return [[tuple(rng.randrange(limit) for _ in range(channels)) or rng.randrange(limit) for _ in range(width)]
            for _ in range(height)]


def mapped(rows, function):
    return [[function(pixel) for pixel in row] for row in rows]


def pillow(rows, mode, kind, **options):
    image = Image.new(mode, (len(rows[0]), len(rows)))
    image.putdata([pixel for row in rows for pixel in row])
    if mode == "P":
        image.putpalette(files.rgb_table(PALETTE))
    data = io.BytesIO()
    image.save(data, kind, **options)
    return data.getvalue()


class Formats(ArtProject):
    def expect_pictures(self, cases, field="frames"):
        for number, (loaded, (_, rows)) in enumerate(zip(self.load_all([data for data, _ in cases]), cases)):
            with self.subTest(number):
                self.assertEqual((loaded.messages, getattr(loaded, field)), ("", [rows]))

    def test_indices_are_the_files_own(self):
        cases = []
        for bits, (width, height) in itertools.product((1, 2, 4, 8), ((1, 1), (3, 9), (13, 5))):
            rows, palette = noise(width, height, 1 << bits), [K] * (1 << bits)
            stored = files.bmp_rows([files.packed_row(row, bits) for row in rows])
            cases += [(data, rows) for data in (
                files.png(rows, bits=bits, palette=palette),
                files.png(rows, bits=bits, interlaced=True, palette=palette),
                *(files.bmp((width, height), bits, stored, palette, header) for header in (12, 16, 40, 64, 108, 124)),
                *(files.gif((width, height), [{"rows": rows, "interlaced": laced}], palette)
                  for laced in (False, True)),
                files.pcx(rows, bits, 1, palette), *([files.pcx(rows, 1, bits, palette)] if bits < 8 else []))]
        self.expect_pictures(cases, "indices")

    def test_what_pillow_saves(self):
        indices, colors = noise(150, 90, 256), noise(9, 7, 256, 3)
        self.expect_pictures(
            [(pillow(indices, "P", kind), mapped(indices, PALETTE.__getitem__))
             for kind in ("PNG", "BMP", "GIF", "PCX")]
            + [(pillow(colors, "RGB", kind), mapped(colors, lambda c: (*c, 255))) for kind in ("PNG", "BMP", "PCX")])

    def test_png_colour_types(self):
        cases = []
        for bits, interlaced in itertools.product((8, 16), (False, True)):
            for kind, channels in ((files.GREY, 1), (files.GREY_ALPHA, 2), (files.RGB, 3), (files.RGBA, 4)):
                def color(samples):
                    high = [sample >> bits - 8 for sample in samples] + [255] * (channels % 2)
                    return (*(high[:3] if channels > 2 else high[:1] * 3), high[-1]) if high[-1] else CLEAR
                rows = noise(11, 6, 1 << bits, channels)
                cases.append((files.png(rows, kind, bits, interlaced), mapped(rows, color)))
        self.expect_pictures(cases)

    def test_png_transparency(self):
        self.expect_pictures([
            (files.png([[0, 1, 3]], files.GREY, 2, key=(1,)), [[K, CLEAR, (255, 255, 255, 255)]]),
            (files.png([[(255, 0, 0), (255, 0, 1)]], files.RGB, key=(255, 0, 1)), [[R, CLEAR]]),
            (files.png([[(0, 0, 1), (0, 0, 2)]], files.RGB, 16, key=(0, 0, 2)), [[K, CLEAR]]),
            (files.png([[0, 1, 2]], palette=[K, (1, 2, 3, 99), R]), [[K, (1, 2, 3, 99), R]])])

    def test_png_data_in_many_chunks(self):
        rows = noise(8, 8, 4)
        pieces = [(b"IDAT", bytes([byte])) for byte in files.png_data(rows)]
        self.expect_pictures([(files.png_from_chunks(files.png_header(8, 8, palette=COLORS) + [(b"IDAT", b"")] + pieces
                                                     + [(b"IDAT", b""), (b"tEXt", b"a\0b")]), rows)], "indices")

    def test_bmp_bit_fields_and_alpha(self):
        argb = {"header": 124, "compression": 3, "masks": (0xFF0000, 0xFF00, 0xFF, 0xFF000000)}
        self.expect_pictures([
            (files.bmp((2, 1), 16, struct.pack("<2H", 0x7C00, 0x0011)), [[R, (0, 0, 140, 255)]]),
            (files.bmp((2, 1), 16, struct.pack("<2H", 0x07E0, 0x1F), compression=3, masks=(0xF800, 0x7E0, 0x1F)),
             [[G, B]]),
            (files.bmp((1, -2), 32, struct.pack("<2I", 0x01FF0000, 0xFF)), [[R], [B]]),
            (files.bmp((2, 1), 32, struct.pack("<2I", 0xFFFF0000, 0xFF), **argb), [[R, CLEAR]]),
            (files.bmp((2, 1), 32, struct.pack("<2I", 0xFF0000, 0xFF), **argb), [[R, B]]),
            (files.bmp((1, 1), 32, struct.pack("<I", 0x3FF << 10), compression=3,
                       masks=(0x3FF << 20, 0x3FF << 10, 0x3FF)),
             [[G]])])

    def test_bmp_alpha_without_bit_fields(self):
        def bmp(header, alpha, bits=32, pixels=struct.pack("<2I", 0xFFFF0000, 0xFF)):
            return files.bmp((2, 1), bits, pixels, header=header, masks=(0, 0, 0, alpha))
        self.expect_pictures([
            *((bmp(header, 0xFF000000), [[R, CLEAR]]) for header in (56, 108, 124)),
            (bmp(124, 0x8000, 16, struct.pack("<2H", 0xFC00, 0x1F)), [[R, CLEAR]]),
            (bmp(124, 0xFF000000, pixels=struct.pack("<2I", 0xFF0000, 0xFF)), [[R, B]]),
            (bmp(124, 0xFF000000, 24, bytes([0, 0, 255, 255, 0, 0, 0, 0])), [[R, B]]),
            *((bmp(header, junk), [[R, B]])
              for header, junk in ((124, 0), (124, 0xFF0000), (124, 0x81000000), (64, 0xFF000000)))])

    def test_png_with_a_wrong_checksum_on_a_chunk_that_draws_nothing(self):
        def png(kind):
            data = files.png_from_chunks(files.png_header(1, 1, files.RGB) + [(kind, b"abc")]
                                         + [(b"IDAT", files.png_data([[R[:3]]]))])
            return data.replace(kind + b"abc", kind + b"abd")[:-4] + bytes(4)
        self.expect_pictures([(png(kind), [[R]]) for kind in (b"iCCP", b"tEXt", b"pHYs", b"prVt", b"PLTE")])

    def test_pcx_with_padding_around_its_palette(self):
        palette = [(12, 12, 12, 255)] * 2 + PALETTE[2:]
        rows = noise(5, 3, 256)
        data = files.pcx(rows, palette=palette)
        self.expect_pictures([(data[:-769] + before + data[-769:] + after, mapped(rows, palette.__getitem__))
                              for before, after in ((b"", bytes(3)), (b"", b"\x1a" * 100), (b"", b"a trailer"),
                                                    (b"", bytes(2000)), (b"\0", b"\0"), (b"\xc5\1", b""))])

    def test_bmp_runs(self):
        self.expect_pictures([
            (files.bmp((4, 3), 8, bytes([2, 1, 0, 0, 0, 3, 1, 2, 3, 0, 0, 2, 0, 1, 1, 3, 0, 1]), COLORS, compression=1),
             [[0, 0, 0, 3], [1, 2, 3, 0], [1, 1, 0, 0]]),
            (files.bmp((3, 2), 4, bytes([3, 0x12, 0, 0, 0, 3, 0x32, 0x10, 0, 1]), COLORS, compression=2),
             [[3, 2, 1], [1, 2, 1]])], "indices")

    def test_tga(self):
        indices, colors = noise(9, 4, 3), noise(9, 4, 256, 3)
        cases = []
        for options in ({}, {"compression": "tga_rle"}, {"orientation": 1}):
            cases += [(pillow(indices, "P", "TGA", **options), mapped(indices, PALETTE.__getitem__)),
                      (pillow(indices, "L", "TGA", **options), mapped(indices, lambda grey: (grey,) * 3 + (255,))),
                      (pillow(colors, "RGB", "TGA", **options), mapped(colors, lambda color: (*color, 255))),
                      (pillow([[R, CLEAR, CLEAR]], "RGBA", "TGA", **options), [[R, CLEAR, CLEAR]])]
        sixteen_bits = struct.pack("<3B5x4H2B2H", 0, 0, 2, 0, 0, 2, 1, 16, 0x10, 0x7C00, 0x801F)
        self.expect_pictures([*cases, (sixteen_bits, [[B, R]]),
                              (pillow([[(255, 0, 0, 0)]], "RGBA", "TGA"), [[R]])])
        self.expect_errors([(sixteen_bits[:-1], "this TGA file is cut off")])

    def test_jpeg(self):
        rows = [[(8 * x, 200 - 8 * y, 90) for x in range(20)] for y in range(12)]
        saved = [pillow(rows, "RGB", "JPEG", quality=98, subsampling=0, progressive=way) for way in (False, True)]
        for loaded in self.load_all(saved):
            self.assertEqual(loaded.messages, "")
            pairs = zip(itertools.chain(*loaded.frames[0]), itertools.chain(*rows))
            self.assertLessEqual(max(abs(a - b) for got, want in pairs for a, b in zip(got, want)), 4)
        table = saved[0].index(b"\xFF\xC4") + 5
        self.expect_errors([(saved[0][:-20], "cut off"),
                            (saved[0][:table] + b"\xFF" * 16 + saved[0][table + 16:],
                             "this JPEG file is damaged: a Huffman table")])

    def test_pcx_with_alpha(self):
        self.expect_pictures([(files.pcx([[R, CLEAR, (1, 2, 3, 200)]], 8, 4), [[R, CLEAR, (1, 2, 3, 200)]])])

    def test_gif_whose_code_table_stays_full(self):
        rows = noise(120, 120, 16)
        self.expect_pictures([(files.gif((120, 120), [{"rows": rows}], PALETTE[:16]), rows)], "indices")

    def test_every_disposal_in_gif_and_apng(self):
        """A second frame is drawn over the first and disposed of; the third shows what is left."""
        patches = [{"rows": [[1, 1, 0]]}, {"rows": [[2, 2]], "at": (1, 0)}, {"rows": [[3, 0, 0]]}]
        for gif_way, apng_way, left in ((0, 0, [G, G]), (1, 0, [G, G]), (2, 1, [CLEAR, CLEAR]), (3, 2, [R, CLEAR])):
            def frames(way, **extra):
                return [patch | extra | {"disposal": way if number == 1 else 0} for number, patch in enumerate(patches)]
            palette = [CLEAR, R, G, B]
            in_color = [frame | {"rows": mapped(frame["rows"], palette.__getitem__)}
                        for frame in frames(apng_way, over=1)]
            for number, loaded in enumerate(self.load_all([
                    files.gif((3, 1), frames(gif_way, clear=0), COLORS),
                    files.apng((3, 1), frames(apng_way, over=1), files.INDEXED, palette),
                    files.apng((3, 1), in_color)])):
                with self.subTest(disposal=gif_way, file=number):
                    self.assertEqual(loaded.frames, [[[R, R, CLEAR]], [[R, G, G]], [[B, *left]]])
                    self.assertEqual(loaded.indices is not None, number < 2)

    def test_gif_whose_clear_index_changes_stays_indexed(self):
        loaded = self.load(files.gif((3, 1), [{"rows": [[0, 1, 0]], "clear": 0}, {"rows": [[0, 2, 2]], "clear": 2}],
                                     COLORS))
        self.assertEqual(loaded.frames, [[[CLEAR, R, CLEAR]], [[K, R, CLEAR]]])
        self.assertEqual(loaded.indices, [[[2, 1, 2]], [[0, 1, 2]]])

    def test_gif_with_local_palettes_and_a_frame_that_sticks_out(self):
        loaded = self.load(files.gif((1, 1), [{"rows": [[1]]}, {"rows": [[1]], "at": (1, 0), "palette": [K, B]}],
                                     COLORS))
        self.assertEqual(loaded.frames, [[[R, CLEAR]], [[R, B]]])

    def test_apng_replaces_blends_and_leaves_its_still_out(self):
        loaded = self.load(files.apng((2, 1), [{"rows": [[R, R]]}, {"rows": [[(0, 0, 255, 51)]], "over": 1},
                                               {"rows": [[CLEAR]], "at": (1, 0)}], still=[[G, G]]))
        self.assertEqual(loaded.frames, [[[R, R]], [[(204, 0, 51, 255), R]], [[(204, 0, 51, 255), CLEAR]]])

    def test_timing(self):
        gif = files.gif((1, 1), [{"rows": [[1]], "delay": delay} for delay in (2, 0, 1, 300)], COLORS)
        apng = files.apng((1, 1), [{"rows": [[R]], "delay": delay} for delay in ((1, 60), (7, 0), (0, 1))])
        self.assertEqual([loaded.microseconds for loaded in self.load_all([gif, apng])],
                         [[20000, 100000, 100000, 3000000], [16666, 70000, 0]])


class Damage(ArtProject):
    ROWS = noise(5, 3, 4)
    PNG = files.png(ROWS, palette=COLORS)

    def test_a_file_cut_anywhere_is_an_error(self):
        frames = [{"rows": self.ROWS}] * 2
        whole = [self.PNG, files.apng((5, 3), frames, files.INDEXED, COLORS), files.gif((5, 3), frames, COLORS),
                 files.pcx(self.ROWS, 4, 1, COLORS), files.pcx(self.ROWS, 8, 1, COLORS),
                 pillow(self.ROWS, "L", "BMP")[:-1],
                 files.bmp((2, 2), 8, bytes([2, 1, 0, 0, 2, 3, 0, 1]), COLORS, compression=1)]
        cuts = [data[:size] for data in whole for size in range(4, len(data), 1 + len(data) // 200)]
        self.expect_errors([(data, "is cut off") for data in cuts])

    def test_any_changed_byte_of_a_pngs_picture_is_an_error(self):
        png = files.png(self.ROWS, palette=[CLEAR, R, G, B])
        self.expect_errors([(png[:at] + bytes([png[at] ^ bit]) + png[at + 1:], "error")
                            for at in range(len(png) - 4) for bit in (16, 32)])

    def test_faults_behind_good_checksums(self):
        def png(data, palette=COLORS, extra=()):
            return files.png_from_chunks(files.png_header(5, 3, palette=palette) + [*extra, (b"IDAT", data)])
        good = files.png_data(self.ROWS)
        gif = files.gif((5, 3), [{"rows": self.ROWS}], COLORS)
        self.expect_errors([
            (png(good[:-1] + bytes([good[-1] ^ 1])), "its compressed pixels are corrupt"),
            (png(good[:-4]), "its compressed pixels end early"),
            (png(files.png_data(self.ROWS[:2])), "its compressed pixels end early"),
            (png(zlib.compress(bytes(1 << 22))), "it holds more pixels than its size says"),
            (png(zlib.compress(b"\5" * 18)), "a row has an unknown filter"),
            (png(good, palette=()), "it has no palette"),
            (png(good, extra=[(b"ABCD", b"")]), "a chunk, `ABCD`, that PNG does not define"),
            (png(good, extra=[(b"acTL", struct.pack(">II", 2, 0))]), "it has 0 of its 2 frames"),
            (files.png([[0, 0], [0, 4]], palette=COLORS), "pixel (1, 1) has index 4 in a palette of 4 colours"),
            (self.PNG.replace(b"\r\n", b"\n"), "it was copied as text"),
            (files.apng((1, 1), [{"rows": [[R]], "at": (1, 0)}]), "frame 0 lies outside the picture"),
            (files.bmp((1, 1), 8, b"\7\0\0\0", COLORS), "has index 7"),
            (files.bmp((4, 1), 8, b"\5\1\0\1", COLORS, compression=1), "a run passes the end of its row"),
            (files.bmp((1, 1), 16, bytes(4), compression=3, masks=(5, 2, 8)), "a colour mask has gaps"),
            (files.bmp((1, 1), 24, bytes(4), compression=4), "does not read BMP compression 4"),
            (gif.replace(struct.pack("<4H", 0, 0, 5, 3), struct.pack("<4H", 0, 0, 5, 4)),
             "pixels of frame 0 are corrupt"),
            (files.gif((1, 1), [{"rows": [[3]]}], [K, R]), "has index 3"),
            (files.gif((2, 1), [{"rows": [[3, 2]], "clear": 3}], [K, R]), "(1, 0) has index 2 in a palette of 2"),
            (files.gif((1, 1), [{"rows": [[1]]}, {"rows": [[2]], "clear": 3}], [K, R]), "has index 2"),
            (files.gif((1, 1), [{"rows": [[0]]}]), "frame 0 has no palette")])

    def test_other_formats_are_named(self):
        self.expect_errors([(pillow([[R[:3]]], "RGB", "TIFF"), "this is a TIFF image"),
                            (b"RIFF\0\0\0\0WEBPVP8 ", "this is a WebP image"), (b"8BPS\0\1", "Photoshop"),
                            (b"version https://git-lfs.github.com/spec/v1\n", "git lfs pull"),
                            (b"", "the file is empty"),
                            (b"\nhello", "not an image in a format that gbaspr knows")])


if __name__ == "__main__":
    main()
