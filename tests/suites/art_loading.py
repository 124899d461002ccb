"""From files to a sprite's frames: grids, lists, atlases, transparency, palette files and limits."""
import json
import struct

from support import image_files as files
from support import pictures
from support.art import CLEAR, ArtProject
from support.aseprite import Aseprite
from support.project import main

K, R, G, B = COLORS = [(0, 0, 0, 255), (255, 0, 0, 255), (0, 255, 0, 255), (0, 0, 255, 255)]
M = (255, 0, 255, 255)


def rows(text):
    return [[pictures.rgba(pictures.LETTERS[letter]) for letter in line] for line in text.split()]


def rect(*numbers):
    return dict(zip("xywh", numbers))


class Art(ArtProject):
    def picture(self, name, text):
        return self.write(name, pictures.png(rows(text))).name

    def expect_frames(self, sheet, *texts):
        loaded = self.load(sheet)
        self.assertEqual(loaded.frames, [rows(text) for text in texts])
        return loaded


class Frames(Art):
    def test_grids(self):
        plain = self.picture("plain.png", "rrgg bb..")
        self.expect_frames({"image": plain, "frame": "2x1"}, "rr", "gg", "bb", "..")
        self.expect_frames({"image": plain, "grid": "2x1"}, "rr bb", "gg ..")
        for text in ("..... .rkg. .kkk. .bk.. .....", "...... .rkg.. .kkk.. .bk... ...... ......"):
            gaps = {"image": self.picture("gaps.png", text), "margin": 1, "spacing": 1}
            self.expect_frames(gaps | {"frame": "1x1"}, "r", "g", "b", ".")
            self.expect_frames(gaps | {"grid": "2x2"}, "r", "g", "b", ".")

    def test_files_of_different_sizes_meet_at_the_origin(self):
        sheet = {"image": [self.picture("a.png", "rrr r.r"), self.picture("b.png", "g")]}
        self.expect_frames(sheet, "rrr r.r", "g.. ...")
        self.assertEqual(self.expect_frames(sheet | {"origin": "bottom-center"}, "rrr r.r", "... .g.").origin, [1, 2])
        self.expect_frames(sheet | {"origin": "center", "frame": "5x2"}, ".rrr. .r.r.", "..... ..g..")

    def test_listed_strips_are_each_cut(self):
        self.expect_frames({"image": [self.picture("a.png", "r."), self.picture("b.png", "gbk")], "frame": "1x1"},
                           *"r.gbk")

    def test_patterns_go_in_natural_order(self):
        for name, color in (("w_10", "b."), ("w_9", "g."), ("w_1", "r."), (".w_2", "k."), ("s.preview", "k."),
                            ("é", "y.")):
            self.picture(f"art/{name}.png", color)
        (self.folder / "art" / "w_5.png").mkdir()
        self.expect_frames({"image": "art/*.png"}, "r.", "g.", "b.", "y.")
        self.expect_frames({"image": ["art/?.png", "art/w*_?.p*"]}, "y.", "r.", "g.")

    def test_indexed_files_stay_indexed_while_their_palettes_agree(self):
        self.write("a.png", files.png([[0, 1]], palette=[K, R, K]))
        self.write("b.png", files.png([[2]], palette=[M, K, G, B]))
        self.write("c.png", files.png([[1, 0]], palette=[K, B]))
        self.assertEqual(self.expect_frames({"image": ["a.png", "b.png"]}, ".r", "g.").indices, [[[0, 1]], [[2, 0]]])
        self.assertIsNone(self.expect_frames({"image": ["a.png", "c.png"]}, ".r", "b.").indices)

    def test_padding_is_clear_even_where_every_pixel_is_opaque(self):
        self.write("a.png", files.png([[0, 1]], palette=COLORS))
        self.write("b.png", files.png([[0]], palette=COLORS))
        self.expect_frames({"image": ["a.png", "b.png"], "transparent": "none"}, "kr", "k.")

    def test_gif_strip_and_aseprite_agree(self):
        file = Aseprite(2, 1, frames=2)
        file.cel(0, file.layer("a"), [[R]])
        file.cel(1, 0, [[G, B]])
        self.write("a.png", bytes(file))
        self.write("b.png", files.gif((2, 1), [{"rows": [[1, 0]], "clear": 0}, {"rows": [[2, 3]]}], COLORS))
        for image in ("a.png", "b.png", self.picture("c.gif", "r.gb")):
            self.expect_frames({"image": image, "frame": "2x1"}, "r.", "gb")


class Transparency(Art):
    def test_each_rule(self):
        faint, firm = (0, 255, 0, 127), (0, 255, 0, 128)
        cases = [
            (pictures.png([[faint, firm, M]]), "auto", ".gm", "alpha"),
            (pictures.png([[R, firm, M]]), "auto", "rg.", "magenta"),
            (files.png([[0, 1, 2]], palette=[K, M, CLEAR]), "auto", "km.", "alpha"),
            (files.png([[0, 1, 2]], palette=[K, M, K, CLEAR]), "auto", ".mk", "index 0"),
            (pictures.png([[R, G, B]]), "auto", "rgb", "none"),
            (pictures.png([[faint, M, B]]), "none", "gmb", "none"),
            (pictures.png([[B, M, B]]), "corner", ".m.", "corner #0000ff"),
            (pictures.png([[CLEAR, K, B]]), "corner", ".kb", "alpha"),
            (pictures.png([[faint, R, B]]), "#ff0000", "..b", "#ff0000"),
            (files.png([[0, 1, 2]], palette=[K, R, R]), "#ff0000", "k..", "#ff0000"),
            (files.png([[0, 1, 2]], palette=[K, R, R]), 2, "kr.", "index 2")]
        sheets = [{"image": self.write(f"{n}.png", case[0]).name, "transparent": case[1]}
                  for n, case in enumerate(cases)]
        for loaded, (_, _, text, rule) in zip(self.load_all(sheets), cases, strict=True):
            self.assertEqual((loaded.messages, loaded.frames, loaded.rule), ("", [rows(text)], rule))

    def test_one_file_with_alpha_speaks_for_the_list(self):
        self.write("opaque.png", files.png([[0, 1]], palette=COLORS))
        self.expect_frames({"image": [self.picture("a.png", ".r"), "opaque.png", self.picture("keyed.png", "mr")]},
                           ".r", "kr", ".r")


class Atlases(Art):
    def setUp(self):
        super().setUp()
        self.picture("atlas.png", "rg.br ...kg ...yc")

    def atlas(self, frames, **rest):
        return {"image": self.write("atlas.json", {"frames": frames} | rest).name}

    def animations(self, sheet):
        self.write("s.yaml", sheet)
        self.gbaspr("pack", "s.yaml", "--emit", "json")
        return json.loads(self.read("s.gbaspr.json"))["sprites"][0]["animations"]

    def test_trimmed_and_rotated_as_hash_or_array(self):
        frames = {"a": {"frame": rect(0, 0, 2, 1), "spriteSourceSize": rect(1, 1, 2, 1),
                        "sourceSize": {"w": 3, "h": 2}},
                  "b": {"frame": rect(3, 0, 3, 2), "rotated": True}}
        for listed in (frames, [frame | {"filename": name} for name, frame in frames.items()]):
            self.expect_frames(self.atlas(listed), "... .rg", "rgc bky")

    def test_inner_padding_and_a_rotated_size_as_it_lies(self):
        self.expect_frames(self.atlas([{"frame": rect(2, 0, 3, 3), "spriteSourceSize": rect(1, 0, 1, 1)}]), ".k")
        self.expect_frames(self.atlas([{"frame": rect(3, 0, 2, 3), "spriteSourceSize": rect(0, 0, 3, 2),
                                        "rotated": True}]),
                           "rgc bky")

    def test_frames_of_different_sizes_meet_at_their_pivots(self):
        loaded = self.expect_frames(self.atlas([{"frame": rect(0, 0, 2, 1), "pivot": {"x": 0, "y": 1}},
                                                {"frame": rect(3, 0, 1, 3), "pivot": {"x": 1, "y": 0.666666}}]),
                                    "... .rg ...", "b.. k.. y..")
        self.assertEqual(loaded.origin, [1, 2])

    def test_the_image_is_found_beside_the_atlas(self):
        self.picture("out/sub/page.png", "b.")
        self.picture("out/page.png", "g.")
        for written, text in (("sub\\page.png", "b"), ("C:\\Users\\me\\page.png", "g"), ("../old/page.png", "g")):
            self.write("out/a.json", {"frames": [{"frame": rect(0, 0, 1, 1)}], "meta": {"image": written}})
            self.expect_frames({"image": "out/a.json"}, text)

    def test_pages(self):
        pages = [{"image": name, "frames": [{"frame": rect(0, 0, 1, 1)}]}
                 for name in ("atlas.png", self.picture("b.png", "b"))]
        self.expect_frames({"image": self.write("a.json", {"textures": pages}).name}, "r", "b")

    def test_as_windows_saves_it(self):
        text = json.dumps({"frames": [{"frame": rect(0, 0, 2.0, 1)}]}, indent="\t").replace("\n", "\r\n")
        for encoding in ("utf-8-sig", "utf-16"):
            self.expect_frames({"image": self.write("atlas.txt", text.encode(encoding)).name}, "rg")

    def test_aseprites_tags_timing_and_slices(self):
        sheet = self.atlas([{"frame": rect(x, 0, 2, 2), "duration": 50 + 50 * x} for x in range(3)], meta={
            "frameTags": [{"name": "go", "from": 1, "to": 2, "direction": "reverse", "repeat": "2"}],
            "slices": [{"name": "s", "keys": [{"frame": 0, "bounds": rect(1, 0, 1, 1), "pivot": {"x": 0, "y": 2}}]}]})
        self.assertEqual(self.animations(sheet),
                         [{"name": "go", "frames": [2, 1, 2, 1], "ticks": [9, 6, 9, 6], "loop": None}])
        self.assertEqual(self.load(sheet).origin, [1, 2])

    def test_texturepackers_animations(self):
        frames = {name: {"frame": rect(0, 0, 1, 1)}
                  for name in ("run_10.png", "logo.png", "run_9.png", "fx/fx-1", "fx/fx-2", "a1")}
        for rest, wanted in (({}, {"fx": [3, 4], "run": [2, 0]}),
                             ({"animations": {"x": ["a1", "fx/fx-1"]}}, {"x": [5, 3]})):
            self.assertEqual({one["name"]: one["frames"] for one in self.animations(self.atlas(frames, **rest))},
                             wanted)


class Palettes(Art):
    def test_every_format_gives_the_same_slots(self):
        wanted = [M, K, R, R, B]
        lines = ["%d %d %d" % color[:3] for color in wanted]
        hexes = [bytes(color[:3]).hex() for color in wanted]
        gimp = "GIMP Palette\nName: 3 x\nColumns: 4\n#\n" + "".join(f"  {line}\tNamé 1\n" for line in lines)
        jasc = "\r\n".join(["JASC-PAL", "0100", "5", *lines, "\x1a"])
        entries = b"".join(map(bytes, wanted))
        saved = {
            "a.gpl": gimp, "utf16.gpl": gimp.encode("utf-16"), "latin.gpl": gimp.encode("latin-1"), "gimp.txt": gimp,
            "mac.gpl": gimp.replace("\n", "\r"), "a.pal": jasc, "bom.pal": jasc.encode("utf-8-sig"),
            "a.hex": "\r\n".join(hexes), "web.hex": "# mine\n" + ", ".join(f"#{text.upper()}" for text in hexes)
            + ",\n\n",
            "paint.txt": ";paint.net\n" + "".join(f"FF{text} ; x\n" for text in hexes), "hex.pal": "\n".join(hexes),
            "a.act": files.rgb_table(wanted, 256) + b"\0\5\xff\xff",
            "raw.pal": struct.pack("<5H", 0x7C1F, 0, 0x1F, 0x801F, 0x7C00),
            "riff.pal": struct.pack("<4sI4s4sI2x4sIHH", b"RIFF", 46, b"PAL ", b"INAM", 1, b"data", 24, 0x300, 5)
            + entries,
            "strip.png": pictures.png([wanted]), "own.png": files.png([[0, 0], [0, 2]], palette=wanted),
            "swatches.png": pictures.png_from_text("scale 4\nmkr\nrb.")}
        self.picture("a.png", "r.")
        sheets = [{"image": "a.png", "palette": self.write(name, content).name} for name, content in saved.items()]
        for name, loaded in zip(saved, self.load_all(sheets), strict=True):
            self.assertEqual((loaded.messages, loaded.slots), ("", wanted), name)

    def test_harder_cases(self):
        self.picture("a.png", "r.")
        file = Aseprite(1, 1)
        file.palette(COLORS)
        for name, content, wanted in (
                ("rgba.ase", bytes(file), COLORS),
                ("image.pal", files.gif((1, 1), [{"rows": [[0]]}], COLORS), COLORS),
                ("accent.pal", "; crème\nff0000\n", [R]),
                ("bm.pal", b"BM\0\0", [(16, 82, 156, 255), K]),
                ("shuffled.png", files.png([[2, 0, 1]], palette=COLORS), [G, K, R]),
                ("art.png", pictures.png(rows("rgrg g.gr rgrg")), [K, R, G])):
            self.assertEqual(self.load({"image": "a.png", "palette": self.write(name, content).name}).slots, wanted,
                             name)


class Limits(Art):
    @staticmethod
    def hollow_png(width, height, kind=files.INDEXED):
        return files.png_from_chunks(files.png_header(width, height, kind, palette=COLORS[:kind == 3])
                                     + [(b"IDAT", b"")])

    def test_of_one_file(self):
        def aseprite(fill, *shape, **options):
            file = Aseprite(*shape or (1, 1), **options)
            fill(file)
            return bytes(file)

        def linked(file):
            file.any_cel(0, file.layer("a"), 2, struct.pack("<HH", 1024, 1024))
            for frame in range(1, 100):
                file.link(frame, 0, to=0)
        self.expect_errors([
            (self.hollow_png(65536, 1), "past the limit of 65535 pixels a side"),
            (self.hollow_png(9000, 9000), "more pixels than the limit of 67108864"),
            (files.bmp((60000, 60000), 8, b"\0\1", COLORS, compression=1), "more pixels than the limit"),
            (files.gif((4096, 4096), [{"rows": [[0]]}] * 5, COLORS), "more pixels than the limit"),
            (files.gif((1, 1), [], COLORS)[:-1] + (b",\0\0\0\0\1\0\1\0\0\2\0" * 65536),
             "more frames than the limit of 65535"),
            (aseprite(lambda file: [file.layer("a") for _ in range(1025)]), "more layers than the limit of 1024"),
            (aseprite(lambda file: [file.layer("a", n, True) for n in range(34)]),
             "levels of groups than the limit of 32"),
            (aseprite(lambda file: [file.tag("a", 0, 0) for _ in range(1025)]), "more tags than the limit of 1024"),
            (aseprite(linked, frames=100), "more bytes to decode than the limit of 268435456"),
            (aseprite(lambda file: [file.layer("a", group=True) for _ in range(999)], 256, 256, composes_groups=True),
             "more bytes to decode than the limit")])

    def test_of_a_sheet(self):
        for name in "ab":
            self.write(f"{name}.png", self.hollow_png(8192, 4352))
        self.write("dots.png", self.hollow_png(256, 256))
        file = Aseprite(1, 1, frames=2)
        file.tag("long", 0, 1, repeat=32767)
        self.write("long.ase", bytes(file))
        file.tag("longer", 0, 1, repeat=32768)
        self.write("longer.ase", bytes(file))
        file = Aseprite(1, 1)
        for _ in range(1024):
            file.layer("a")
        self.write("layers.ase", bytes(file))
        self.write("deep.json", "[" * 99)
        self.expect_errors([
            ({"frame": "256x256", "sprites": {"a": "a.png", "b": "b.png"}}, "more pixels in its images than the limit"),
            ({"frame": "256x256", "sprites": {"a": "a.png", "b": "a.png"}}, "more pixels in its frames than the limit"),
            ({"frame": "1x1", "image": "dots.png"}, "more frames than the limit of 65535"),
            ({"image": "longer.ase"}, "animation `longer` has more steps than the limit of 65535"),
            ({"sprites": {f"s{n}": "long.ase" for n in range(40)}},
             "animation steps and boxes than the limit of 2097152"),
            ({"image": ["layers.ase"] * 500, "hide_layers": [f"no{n}" for n in range(99)]},
             "bytes to decode than the limit"),
            ({"image": "deep.json"}, "nests deeper than the limit of 32")])


if __name__ == "__main__":
    main()
