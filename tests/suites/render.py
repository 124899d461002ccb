"""`gbaspr render`: its flags and its files. tests/scenes and tests/unit/raster_* judge the rules."""
import struct

from support import pictures
from support.project import Project, main

FROG = bytes.fromhex("00000000 00000000 00001101 10211113 11111111 21121102 11210001 10110111")
RED, GREEN, BLUE = (255, 0, 0, 255), (0, 255, 0, 255), (0, 0, 255, 255)


def halfwords(*values):
    return struct.pack(f"<{len(values)}H", *values)


PRIMARIES = halfwords(0, 0x001F, 0x03E0, 0x7C00)


class Render(Project):
    def run_render(self, target, vram, pal, oam, *flags, status=0):
        for name, content in (("v", vram), ("p", pal), ("o", oam)):
            self.write(name, content)
        return self.gbaspr("render", "--target", target, "--vram", "v", "--pal", "p", "--oam", "o", *flags,
                           "-o", "out.png", status=status)

    def render(self, *arguments):
        """The screen's size, and the colour of each pixel that is not clear."""
        self.run_render(*arguments)
        rows = pictures.read_rows(self.read("out.png"))
        return (len(rows[0]), len(rows)), {(x, y): color for y, row in enumerate(rows) for x, color in enumerate(row)
                                           if color[3]}

    def test_the_frog(self):
        size, drawn = self.render("gba", bytes(32) + FROG, halfwords(0, 0x03E0, 0x0300, 0), halfwords(0x40, 0x80, 1, 0))
        self.assertEqual((size, len(drawn)), ((240, 160), 36))
        self.assertEqual([drawn.get((x, 67)) for x in (128, 129, 131, 134)],
                         [None, GREEN, (0, 198, 0, 255), (0, 0, 0, 255)])

    def test_backgrounds_lie_over_and_under_objs(self):
        self.write("bv", bytes(32) + b"\x22" * 32 + b"\x33" * 32 + bytes(0x7A0) + halfwords(1) + bytes(0x7FE)
                   + halfwords(0, 2))
        self.write("bp", PRIMARIES)
        flags = "--io", "io", "--bg-vram", "bv", "--bg-pal", "bp"
        dumps = "gba", b"\x11" * 64, PRIMARIES, halfwords(0x4000, 0, 0x400, 0)
        registers = halfwords(0x1340, 0, 0, 0, 0x0100, 0x0202)
        self.write("io", registers)
        drawn = self.render(*dumps, *flags)[1]
        self.assertEqual([drawn[x, 0] for x in (0, 8, 16)], [GREEN, RED, (0, 0, 0, 255)])
        self.write("io", halfwords(0x2340) + registers[2:])
        self.assertIn("ask for windows", self.run_render(*dumps, *flags).stderr)
        self.assertEqual(pictures.read_rows(self.read("out.png"))[0][8], BLUE)
        for wrong, words in ((flags[:4], "`--io` needs `--bg-pal`"), (flags[2:], "`--bg-vram` needs `--io`"),
                             ((*flags, "--mode", "1"), "`--mode` cannot go with `--io`")):
            self.assertIn(words, self.run_render(*dumps, *wrong, status=2).stderr)

    def test_a_game_boy_background(self):
        self.write("io", bytes(0x40) + bytes([0x91, 0, 0, 4, 0, 0, 0, 0xE4]))
        drawn = self.render("gb", bytes(16) + b"\xff" * 16 + bytes(0x17E0) + b"\x01", b"", b"", "--io", "io")[1]
        self.assertEqual([drawn[x, 0] for x in (3, 4)], [(0, 0, 0, 255), (255, 255, 255, 255)])

    def test_missing_objs_are_hidden(self):
        for oam in (b"", bytes(4)):
            self.assertEqual(self.render("gba", b"\x11" * 32, PRIMARIES, oam)[1], {})
        self.assertEqual(len(self.render("gba", b"\x11" * 32, PRIMARIES, bytes(6))[1]), 64)

    def test_mapping_and_mode(self):
        vram, tall = b"\x11" * 32 + b"\x22" * 992 + b"\x33" * 32, halfwords(0x8000, 0, 0, 0)
        self.assertEqual(self.render("gba", vram, PRIMARIES, tall)[1][0, 8], GREEN)
        self.assertEqual(self.render("gba", vram, PRIMARIES, tall, "--mapping", "2d")[1][0, 8], BLUE)
        self.assertEqual(self.render("gba", vram, PRIMARIES, tall, "--mode", "3")[1], {})

    def test_mosaic(self):
        drawn = self.render("gba", b"\x01", PRIMARIES, halfwords(0x1000, 0, 0, 0), "--mosaic", "3x2")[1]
        self.assertEqual(drawn, {(x, y): RED for x in range(3) for y in range(2)})

    def test_backdrop(self):
        drawn = self.render("gba", b"\x01", PRIMARIES, bytes(8), "--backdrop", "0000f8")[1]
        self.assertEqual((len(drawn), drawn[0, 0], drawn[1, 0]), (240 * 160, RED, BLUE))

    def test_game_boy_shades_and_heights(self):
        vram, oam = bytes([0xA0, 0x60] * 16), bytes([16, 8, 0, 0x00, 16, 16, 0, 0x10])
        size, drawn = self.render("gb", vram, bytes([0xE4, 0x00]), oam)
        self.assertEqual((size, len(drawn)), ((160, 144), 2 * 3 * 16))
        self.assertEqual([drawn[x, 0][0] for x in (0, 1, 2, 8)], [173, 82, 0, 255])
        self.assertEqual(len(self.render("gb", vram, bytes(2), oam, "--obj-height", "8")[1]), 2 * 3 * 8)

    def test_the_second_vram_bank(self):
        vram = b"\x80" + bytes(0x1FFF) + b"\x00\x80"
        drawn = self.render("gbc", vram, bytes(8) + PRIMARIES, bytes([16, 8, 0, 0x01, 16, 9, 0, 0x09]))[1]
        self.assertEqual(drawn, {(0, 0): RED, (1, 0): GREEN})

    def test_refusals(self):
        self.assertEqual(self.run_render("gba", bytes(0x18000), b"", b"", status=1).stderr,
                         "v: error: this dump has 98304 bytes, but OBJ VRAM holds 32768\n"
                         "note: check `--target`, and dump OBJ VRAM alone, from its first byte\n")
        self.assertEqual(self.run_render("gba", b"", b"", halfwords(0xC200, 0, 0, 0, 0xC000, 0, 0, 0), status=1).stderr,
                         "o: error: entry 1 has a prohibited shape or mode: its attr0 is 0xc000\n"
                         "note: bits 10-11 and bits 14-15 may each be 0, 1 or 2; an attr0 of 0x0200 hides an entry\n")
        self.assertFalse((self.folder / "out.png").exists())


if __name__ == "__main__":
    main()
