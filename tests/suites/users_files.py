"""A run harms no file of the user's, and knows its own."""
import json
import os
import stat
import struct
import zlib

from support import pictures
from support.project import Project, main

DOT = pictures.png_from_text("scale 4\nr.\n.r")
EDITORS_CHUNK = struct.pack(">I5sI", 1, b"sRGB\0", zlib.crc32(b"sRGB\0"))
RGBDS = ("--target", "gbc", "--emit", "rgbds")
DEPFILE = ("--depfile", "rules")
THE_USERS = [
    ("hero.pal", b"JASC-PAL\r\n0100\r\n1\r\n0 0 0\r\n", RGBDS),
    ("hero.pal", b"\tRGB 31, 31, 31\n", RGBDS),
    ("hero.pal", bytes(range(256)) * 3, RGBDS),
    ("hero.pal", b"RIFF\x18\0\0\0PAL data\x0c\0\0\0\0\3\2\0" + bytes(8), RGBDS),
    ("hero.2bpp", DOT, RGBDS),
    ("hero.tiles.bin", b"notes about tiles\n", ()),
    ("hero.gbaspr.json", b'{"frames": []}', ()),
    ("hero.report.html", b"<!DOCTYPE html>\n", ("--emit", "html")),
    ("hero.hero.indexed.png", DOT[:33] + EDITORS_CHUNK + DOT[33:], ("--emit", "indexed")),
    ("hero.hero.indexed.bmp", b"BM" + bytes(200), ("--emit", "indexed")),
    ("rules", b"run: game.gba\n\tmgba game.gba\n", DEPFILE),
    ("rules", b"all: game.gba\n", DEPFILE),
    ("rules", b"CC := gcc\nclean:\n", DEPFILE),
    ("rules", DOT, DEPFILE),
]


class UsersFiles(Project):
    def setUp(self):
        super().setUp()
        self.write("hero.png", DOT)

    def test_a_file_of_the_users_is_replaced_only_by_force(self):
        for name, content, flags in THE_USERS:
            with self.subTest(name=name, content=content[:20]):
                self.write(name, content)
                before = self.snapshot()
                self.assertIn("--force", self.gbaspr("pack", "hero.png", *flags, status=1).stderr)
                self.assertEqual(self.snapshot(), before)
                self.gbaspr("pack", "hero.png", *flags, "--force")
                self.assertNotEqual(self.read(name), content)
                self.gbaspr("pack", "hero.png", *flags)
                for path in set(self.snapshot()) - {"hero.png"}:
                    os.remove(self.folder / path)

    def test_every_output_is_known_again(self):
        self.write("my #1 $x/a:b.png", DOT)
        for target, emit in (("gba", "c,asm,butano,bin,json,preview,html,apng,indexed"), ("gb", "gbdk,rgbds,bin")):
            for _ in range(2):
                self.gbaspr("pack", "hero.png", "my #1 $x/a:b.png", "--target", target, "--emit", emit, *DEPFILE)

    def test_a_compilers_depfile_is_replaced(self):
        self.write("rules", "build/hero.o: build/hero.c \\\n build/hero.h\n")
        self.gbaspr("pack", "hero.png", *DEPFILE)

    def test_links_are_written_through(self):
        self.write("elsewhere/there.h", "")
        os.symlink("elsewhere/there.h", self.folder / "hero.h")
        os.symlink("not_yet.c", self.folder / "elsewhere/step")
        os.symlink("elsewhere/step", self.folder / "hero.c")
        self.gbaspr("pack", "hero.png", "--emit", "c")
        self.assertTrue((self.folder / "hero.h").is_symlink() and (self.folder / "hero.c").is_symlink())
        self.assertEqual(set(self.snapshot("elsewhere")), {"there.h", "step", "not_yet.c"})
        self.assertIn(b"HERO_FRAME_COUNT", self.read("elsewhere/there.h"))

    def test_links_to_one_file_or_in_a_ring_are_refused(self):
        os.symlink("hero.c", self.folder / "hero.h")
        self.assertIn("also be written", self.gbaspr("pack", "hero.png", "--emit", "c", status=1).stderr)
        os.symlink("hero.h", self.folder / "hero.c")
        self.assertIn("cannot write", self.gbaspr("pack", "hero.png", "--emit", "c", status=1).stderr)

    def test_pipes_are_written_to(self):
        os.mkfifo(self.folder / "rules")
        reader = os.open(self.folder / "rules", os.O_RDONLY | os.O_NONBLOCK)
        self.addCleanup(os.close, reader)
        self.gbaspr("pack", "hero.png", "--emit", "json", *DEPFILE)
        self.assertEqual(os.read(reader, 100), b"hero.gbaspr.json: hero.png\nhero.png:\n")
        self.assertTrue(stat.S_ISFIFO(os.stat(self.folder / "rules").st_mode))

    def test_a_pattern_passes_over_its_sheets_outputs_alone(self):
        self.write("art/hero_1.png", DOT)
        self.write("art/hero.walk.2.png", DOT)
        self.write("hero.yaml", {"image": "art/hero*"})
        for _ in range(2):
            self.gbaspr("pack", "hero.yaml", "-o", "art", "--emit", "c,asm,bin,json,preview,html,apng,indexed")
            self.assertEqual(len(json.loads(self.read("art/hero.gbaspr.json"))["sprites"][0]["frames"]), 2)


if __name__ == "__main__":
    main()
