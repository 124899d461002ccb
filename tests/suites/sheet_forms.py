"""A sheet as people write and save it gives the same bytes as a clean one."""
from support import pictures
from support.project import Project, main

CLEAN = """\
mapping: 1d
sprites:
  hero:
    image: art/a.png
    frame: 8x16
    transparent: "#ff0000"
    mosaic: true
    animations:
      walk: {frames: [0, 1, 2], ticks: 8, direction: pingpong}
    palette: ["#000000", "#ffffff", "#0000ff"]
"""

TYPED = [
    ("8x16", "8X16"), ("8x16", "8 x 16"), ("8x16", "8×16"), ("8x16", "[8, 16]"), ("8x16", "'8x16'  # tall"),
    ("frame: 8x16", "grid: 3x1"), ("frame: 8x16", "frame:\t8x16  "),
    ("1d", "1D"), ("true", "Yes"), ("true", "ON"), ("ticks: 8", "ticks: 08"), ("ticks: 8", "ticks: 0x8"),
    ('"#ff0000"', "#ff0000"), ('"#ff0000"', "#FF0000 # the key"), ('"#ff0000"', "ff0000"),
    ('"#ff0000"', "0xFF0000"), ('"#ff0000"', "'#f00'"),
    ('["#000000", "#ffffff", "#0000ff"]', "[#000000, #ffffff,#0000ff]"),
    ('["#000000", "#ffffff", "#0000ff"]', "\n      - #000000\n      - #ffffff\n      - #0000ff"),
    ("art/a.png", "art\\a.png"), ("art/a.png", "'.\\art\\a.png'"), ("art/a.png", '"art\\\\a.png"'),
    ("[0, 1, 2]", "0-2"), ("[0, 1, 2]", "0..2"), ("[0, 1, 2]", "[0, 1 – 2]"), ("[0, 1, 2]", "'0, 1-2'"),
    ("pingpong", "Ping-Pong"),
    ("mapping: 1d", "%YAML 1.1\n---\n# colours: #ff00ff, #00ff00\nmapping: 1d"), ('ff"]\n', 'ff"]\n---\n'),
    ("sprites:\n  hero:\n", "x-base: &base {mosaic: false, bpp: 4}\nsprites:\n  hero:\n    <<: *base\n"),
    ("sprites:\n  hero:\n",
     "x-a: &a {priority: 0}\nx-b: &b {priority: 3}\nsprites:\n  hero:\n    <<: [*a, *b]\n"),
]

SAVED = {
    "CRLF": CLEAN.replace("\n", "\r\n").encode(),
    "CR": CLEAN.replace("\n", "\r").encode(),
    "no last line end": CLEAN.rstrip().encode(),
    "UTF-8 with a BOM": CLEAN.encode("utf-8-sig"),
    "UTF-16 as Notepad saves it": CLEAN.replace("\n", "\r\n").encode("utf-16"),
    "UTF-16 big-endian": ("\ufeff" + CLEAN).encode("utf-16-be"),
    "UTF-16 without a BOM": CLEAN.encode("utf-16-le"),
}


class Forms(Project):
    def setUp(self):
        super().setUp()
        self.write("art/a.png", pictures.png_from_text("scale 4\nrwbrww\nwwrbbr\nbrrwbw\nrbwwrb"))

    def packed(self, sheet, name="s.yaml"):
        self.write(name, sheet)
        self.gbaspr("pack", name, "--emit", "bin,json", "-o", "out", "--strict")
        return self.snapshot("out")

    def test_typed(self):
        clean = self.packed(CLEAN)
        for plain, typed in TYPED:
            with self.subTest(typed):
                self.assertIn(plain, CLEAN)
                self.assertEqual(self.packed(CLEAN.replace(plain, typed)), clean)

    def test_saved(self):
        clean = self.packed(CLEAN)
        for form, saved in SAVED.items():
            with self.subTest(form):
                self.assertEqual(self.packed(saved), clean)

    def test_a_file_is_known_by_its_content(self):
        self.write("s.png", self.read("art/a.png"))
        sheet = self.packed("image: s.png")
        self.assertEqual(self.packed({"image": "s.png"}, "s.json"), sheet)
        self.assertEqual(self.packed(self.read("s.png"), "s.dat"), sheet)


if __name__ == "__main__":
    main()
