"""Butano's items: whole games, 8bpp palettes, compression, halves of items, and headers left behind."""
import random
import re

from support import pictures
from support.project import Project, main, needs


def palette(seed):
    rng = random.Random(seed)
    return [pictures.CLEAR] + [(n % 32 * 8, n // 32 * 32, rng.randrange(32) * 8, 255) for n in range(1, 256)]


def indexed(size, count, seed=0):
    """Noise of the indices below `count`, with 256 colours in its palette."""
    rng = random.Random(seed)
    rows = [[rng.randrange(count) for _ in range(size[0])] for _ in range(size[1])]
    rows[0][0] = count - 1
    return pictures.indexed_png(rows, palette(seed))


STRIPES = pictures.indexed_png([[1 + y // 8 % 3] * 32 for y in range(32)], palette(0))


class Items(Project):
    def pack(self, sprites, *flags, status=0, **keys):
        self.write("s.yaml", {"sprites": sprites} | keys)
        done = self.gbaspr("pack", "s.yaml", "--emit", "butano", *flags, status=status)
        if status == 0:
            self.gbaspr("verify", "s.yaml")
        return done

    def header(self, name, kind="sprite"):
        return self.read(f"bn_{kind}_items_{name}.h").decode()

    def colors(self, name, kind="sprite"):
        return [int(word, 16) for word in re.findall(r"color\((0x\w+)", self.header(name, kind))]

    def test_a_sheet_may_pass_vram_and_the_banks(self):
        for n in range(20):
            self.write(f"{n}.png", indexed((64, 128), 16, seed=n))
        sprites = {f"s{n}": {"image": f"{n}.png", "frame": "64x64"} for n in range(20)}
        self.assertIn("20 sprites, 40 frames, verified", self.pack(sprites, "--strict").stdout)
        self.gbaspr("pack", "s.yaml", "--emit", "butano,c", status=1)

    def test_an_8bpp_palette_ends_with_what_is_used(self):
        self.write("a.png", indexed((16, 16), 40))
        self.write("b.png", indexed((16, 16), 16, seed=1))
        for keys, count in ({}, 48), ({"palette": "pack"}, 48), ({"pin": {99: "#ffffff"}}, 112):
            summary = self.pack({"b": "b.png", "a": {"image": "a.png", "bpp": 8} | keys}).stdout
            self.assertEqual(len(self.colors("a")), count, keys)
            self.assertIn(f"takes {count // 16} of Butano's 16 sprite palettes", summary)

    def test_rich_art_leaves_room_for_the_4bpp_sprites(self):
        self.write("a.png", pictures.png([[(x * 8, y * 8, 0, 255) for x in range(32)] for y in range(32)]))
        self.write("b.png", indexed((16, 16), 16))
        self.pack({"a": {"image": "a.png", "bpp": 8}, "b": "b.png"})
        self.assertEqual(len(self.colors("a")), 240)

    def test_8bpp_sprites_that_meet_have_one_palette(self):
        for n, name in enumerate("abc"):
            self.write(f"{name}.png", indexed((32, 32), 120, seed=n))
        sprites = {name: {"image": f"{name}.png", "bpp": 8} for name in "abc"}
        self.assertNotIn("one palette", self.pack({name: sprites[name] for name in "ab"}).stdout)
        self.assertEqual(self.colors("a"), self.colors("b"))
        self.assertIn("such as a and b, do not fit one palette", self.pack(sprites).stdout)
        self.pack(sprites, scenes={"one": {"sprites": ["a", "c"]}, "two": {"sprites": ["b"]}})
        self.assertEqual(self.colors("a"), self.colors("c"))
        self.pack(sprites, scenes={"one": {"sprites": ["a", "b", "c"]}}, status=1)

    def test_only_an_item_of_one_frame_is_compressed(self):
        self.write("a.png", STRIPES)
        sprites = {"still": "a.png", "moving": {"image": "a.png", "frame": "32x16"}}
        for key, name in ("lz77", "LZ77"), ("rle", "RUN_LENGTH"), ("huffman", "HUFFMAN"), ("zx0", None):
            summary = self.pack(sprites, compression=key).stdout
            self.assertEqual(re.findall(r"compression_type::(\w+)", self.header("still")), [name] if name else [])
            self.assertNotIn("compression_type", self.header("moving"))
            self.assertIn("bn::tile tiles_0[] = {\n        {{0x11111111,", self.header("still"))
            self.assertIn("moving: its Butano item is not compressed", summary)
            self.assertEqual("still: its Butano item is not compressed" in summary, not name)

    @needs("arm-none-eabi-gcc")
    def test_a_stream_links_once_and_takes_only_its_own_bytes(self):
        self.write("a.png", STRIPES)
        self.pack({"a": "a.png"}, compression="rle")
        block = re.search(r"extern .*?\)\"\);", self.header("a"), re.S)[0].replace("bn::tile", "int")
        for n in range(2):
            self.write(f"{n}.c", f"{block}\nconst int *use{n}(void) {{ return gbaspr_a_0; }}\n")
        self.tool("arm-none-eabi-gcc", "-std=gnu11", "-nostdlib", "-e", "use0", "0.c", "1.c", "-o", "a.elf")
        self.tool("arm-none-eabi-objcopy", "-O", "binary", "-j", ".rodata", "a.elf", "a.bin")
        # The header, and four stripes of 128 equal bytes.
        self.assertEqual(self.read("a.bin").hex(), "30000200" "fd11" "fd22" "fd33" "fd11")

    def test_tiles_and_palettes_alone(self):
        self.write("a.png", indexed((16, 32), 4))
        self.pack({"t": {"image": "a.png", "frame": "16x16", "butano_item": "tiles"},
                   "p": {"image": "a.png", "butano_item": "palette"},
                   "b": {"image": "a.png", "butano_item": "bg_palette"}}, palette="keep")
        self.assertEqual(self.colors("b", "bg_palette"), self.colors("p", "sprite_palette"))
        self.assertEqual(sorted(path.name for path in self.folder.glob("*.h")),
                         ["bn_bg_palette_items_b.h", "bn_sprite_palette_items_p.h", "bn_sprite_tiles_items_t.h"])
        self.assertIn("t_shape_size = bn::sprite_shape_size(16, 16);", self.header("t", "sprite_tiles"))
        self.assertEqual(self.colors("p", "sprite_palette")[1:],
                         [r // 8 | g // 8 << 5 | b // 8 << 10 for r, g, b, _ in palette(0)[1:16]])
        self.write("a.png", indexed((128, 8), 4))
        self.assertIn("takes 2 parts", self.pack({"t": {"image": "a.png", "butano_item": "tiles"}}, status=1).stderr)

    def test_each_changed_number_of_a_stream_or_a_half_is_noticed(self):
        self.write("a.png", STRIPES)
        self.pack({kind: {"image": "a.png", "butano_item": kind} for kind in ("sprite", "tiles", "palette")},
                  compression="rle", palette="keep")
        last_color = f"0x{self.colors('palette', 'sprite_palette')[15]:04X}"
        for name, changes in {
            "bn_sprite_items_sprite.h": [("0x22fd", "0x23fd"), ("0x00020030", "0x00010030"), ("_0[16]", "_0[8]"),
                                         ("RUN_LENGTH", "LZ77"), ("RUN_LENGTH", "NONE"), ("balign 4", "balign 1"),
                                         (".weak gbaspr_sprite_0", ".weak other"), ("LENGTH, 1", "LENGTH, 2"),
                                         ("{{0x11111111", "{{0x11111112")],
            "bn_sprite_tiles_items_tiles.h": [("= bn::sprite_shape_size(32, 32)", "= bn::sprite_shape_size(32, 16)"),
                                              ("RUN_LENGTH, 1);", "NONE, 1);"), ("LENGTH, 1);", "LENGTH, 2);")],
            "bn_sprite_palette_items_palette.h": [(last_color, "0x0001"), ("BPP_4);", "BPP_8);")],
        }.items():
            intact = self.read(name).decode()
            for old, new in changes:
                changed = re.sub(re.escape(old), new, intact, flags=re.I)
                self.assertNotEqual(changed, intact, old)
                self.write(name, changed)
                self.gbaspr("verify", "s.yaml", status=3)
            self.write(name, intact)

    def test_a_header_goes_with_its_sprite(self):
        self.write("a.png", STRIPES)
        self.write("bn_sprite_items_mine.h", "// Written by hand.\n")
        self.gbaspr("pack", "a.png", "--emit", "butano")
        self.pack({"kept": "a.png", "gone": "a.png", "halved": "a.png"})
        self.pack({"kept": "a.png", "broken": "none.png"}, status=1)
        self.assertTrue((self.folder / "bn_sprite_items_gone.h").exists())
        self.pack({"kept": "a.png", "halved": {"image": "a.png", "butano_item": "tiles"}}, "--if-changed")
        self.assertEqual(sorted(path.name for path in self.folder.glob("*.h")),
                         ["bn_sprite_items_a.h", "bn_sprite_items_kept.h", "bn_sprite_items_mine.h",
                          "bn_sprite_tiles_items_halved.h"])


if __name__ == "__main__":
    main()
