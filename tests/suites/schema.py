"""The JSON Schema, the sheet reference and the parser agree on every key."""
import json
import re

import jsonschema
import yaml

from support import pictures
from support.project import ROOT, Project, main, run_gbaspr

SCHEMA = json.loads((ROOT / "specs/sheet.schema.json").read_text("utf-8"))
VALIDATOR = jsonschema.Draft7Validator(SCHEMA)
WHITE = "#ffffff"

# For each key: values that both must accept, and values that both must refuse. The values that the
# schema enumerates, and the numbers just outside its ranges, are tried as well.
VALUES = {
    "name": (["my game"], ["a/b", "..", "", ["a"]]),
    "target": ([], ["nes"]),
    "mapping": ([], ["3d"]),
    "video_mode": ([0, 5], ["three"]),
    "obj_height": ([], [12]),
    "tile_base": ([0, 1000], [1.5]),
    "palette_base": ([0, 15], [True]),
    "max_tiles": ([4, 1024], [[4]]),
    "palette_banks": ([1, 16], ["all"]),
    "after": (["base.yaml"], [["base.yaml"], None]),
    "relocatable": ([True, False], [1]),
    "main_sprite": (["s"], [["s"]]),
    "backdrop": ([WHITE], ["white"]),
    "backgrounds": ([{"b": "a.png"}, {"b": {"image": "a.png", "kind": "bitmap", "bpp": 16}},
                     {"b": {"image": "a.png", "metatile": "16x8", "banks": 2, "merge_tiles": 9, "max_tiles": 9,
                            "tileset": "t"}}],
                    [["a.png"], {"b": None}, {"b": ["a.png"]}, {"b": {"image": "a.png", "frame": "8x8"}},
                     {"b": {"image": "a.png", "metatile": "2x2"}}, {"b": {"image": "a.png", "merge_tiles": 0}}]),
    "sprites": ([{"a": "a.png"}, {"a": None}, {"a": {"frame": "8x8"}}], [[], {}, {"a": {"target": "gb"}}]),
    "scenes": ([{"a": {"sprites": ["s"]}, "b": {}}, {"a": {"sprites": {"s": 3}, "oam_entries": 9, "video_mode": 3}}],
               [{}, ["a"], {"a": ["s"]}, {"a": {"sprites": {"s": 0}}}, {"a": {"sprites": ["s"], "objs": 9}}]),
    "image": (["a.png", ["a.png", "a.png"]], [[], {}, None]),
    "frame": (["8x8", "8 X 8", [8, 8]], [8, "8", [8], [8, 0], [8, 257]]),
    "grid": (["2x1", [2, 1]], [2, "2x"]),
    "margin": ([0, [0, 0]], [-1, [0], "wide"]),
    "spacing": ([0, [0, 0]], [-1, [0, 0, 0]]),
    "rects": ([[[0, 0, 8, 8], [8, 0, 4, 4]]], [[], [0, 0, 8, 8], [[0, 0, 0, 8]], [[-1, 0, 8, 8]]]),
    "remainder": ([], [True]),
    "scale": ([1, 4], ["twice"]),
    "select": (["all", "used", 0, ["0-0"]], ["some", [], None]),
    "layers": (None, [[], {"a": 1}]),
    "hide_layers": (None, [[], None]),
    "origin": ([[-3, 40], "center", "top-left", "bottom-center"], ["middle", [1], [0, 1025]]),
    "transparent": (["auto", "none", "corner", "#ff0000", "#f00", 0, {"color": WHITE, "tolerance": 9}],
                    ["pink", 256, [0], {"tolerance": 9}, {"color": WHITE, "tolerance": 256}]),
    "alpha_threshold": ([1, 255], ["half"]),
    "bpp": ([], [16]),
    "palette": (["auto", "keep", "pack", "p.hex", ["#000000", "#ff0000", WHITE], {"recolor": "p.hex"}],
                [[], ["red"], {}, {"to": "a"}, {"recolor": []}, {"from": "s", "recolor": "p.hex"}]),
    "pin": ([{"1": WHITE}, {"1": {"color": WHITE, "name": "eyes"}}], [[WHITE], {"one": WHITE}, {"1": {"name": "x"}}]),
    "share_palette": ([True, False], ["never"]),
    "banks": ([1, 16], ["many"]),
    "quantize": ([], ["all", 16]),
    "dither": ([], [True]),
    "shades": ([[0, 3], {WHITE: 0, "#ff0000": 2}], [[4], [], {"white": 0}]),
    "cut": ([], ["loose"]),
    "max_line_objs": ([2, 10], [0, 11]),
    "max_objs": ([1, 128], ["any"]),
    "split": ([{"x": 8}, {"x": [8], "y": 4}], [8, {"z": 8}, {"x": 0}]),
    "dedup": ([], [True]),
    "storage": ([], ["rom"]),
    "instances": ([1, 128], ["two"]),
    "compression": ([], ["zip"]),
    "priority": ([0, 3], ["front"]),
    "mode": ([], ["add"]),
    "mosaic": ([True, False], [2]),
    "affine": ([], ["triple"]),
    "butano_item": (["sprite", "tiles", "palette"], ["map"]),
    "behind_bg": ([True, False], ["always"]),
    "animations": ([{"a": 0}, {"a": None}, {"a": "0-0, 0"}, {"a": {"frames": [0, "0-0"], "ms": [10, 20], "loop": 1}},
                    {"a": {"ticks": 3, "direction": "pingpong", "loop": False, "values": -5}},
                    {"a": {"image": "a.png", "frame": "8x8", "row": 0, "values": {"0": 1}, "points": {"p": [1, 2]}}}],
                   [["a"], {"a": "first"}, {"a": {"ticks": 0}}, {"a": {"ticks": 1, "ms": 1}}, {"a": {"speed": 1}},
                    {"a": {"loop": -1}}, {"a": {"values": 32768}}, {"a": {"direction": "up"}}]),
    "ticks": ([1, 65535], [[1, 2]]),
    "ms": ([100], ["fast"]),
    "variants": ([{"v": "a.png"}, {"v": {"fill": WHITE, "resident": True}}, {"v": {"palette": "p.hex"}}],
                 [["a.png"], {"v": {}}, {"v": {"fill": WHITE, "image": "a.png"}}, {"v": {"fill": "white"}}]),
    "boxes": ([{"b": [0, 0, 8, 8]}, {"b": [[0, 0, 8, 8]]}, {"b": {"0-0": [0, 0, 8, 8]}}], [{"b": [0, 0, 8]}, {"b": 1}]),
    "points": ([{"p": [0, -3]}, {"p": [[1, 1]]}, {"p": {"0-0": [1, 1]}}], [{"p": [0, 0, 8, 8]}, {"p": 1}]),
    "chars": (["A", ["A"]], ["", None, {"A": 0}]),
    "advance": (["auto", 5, [5]], ["fixed", 256, []]),
}

# What a value needs beside it in order to pack.
COMPANY = {"main_sprite": {"target": "gbc"},
           "obj_height": {"target": "gb"}, "shades": {"target": "gb"}, "behind_bg": {"target": "gb"},
           "instances": {"storage": "streamed"}, "max_line_objs": {"target": "gb"},
           "backdrop": {"backgrounds": {"b": "a.png"}},
           ("bpp", 2): {"target": "gb"}}


class Schema(Project):
    def setUp(self):
        super().setUp()
        self.write("a.png", pictures.png_from_text(
            "indexed\n. = #00000000\nr = #ff0000\nw = #ffffff\nscale 4\n.rwr\nrrw."))
        self.write("p.hex", "000000\nff0000\nffffff\n")
        self.write("base.yaml", "image: a.png")

    def verdicts(self, key, value):
        sheet = {"image": "a.png", key: value} | COMPANY.get(key, {})
        sheet |= COMPANY.get((key, value), {}) if isinstance(value, int) else {}
        self.write("s.yaml", sheet)
        done = run_gbaspr(["pack", "s.yaml", "--emit", "json"], self.folder)
        self.assertIn(done.returncode, (0, 1), done.stderr)
        return VALIDATOR.is_valid(sheet), done.returncode == 0, done.stderr

    def test_values(self):
        for key, (good, bad) in VALUES.items():
            rule = SCHEMA["properties"][key]
            outside = [rule["minimum"] - 1, rule["maximum"] + 1] if "minimum" in rule else []
            for values, valid in ((good or []) + rule.get("enum", []), True), (bad + outside, False):
                for value in values:
                    with self.subTest(key=key, value=value):
                        by_schema, by_parser, said = self.verdicts(key, value)
                        self.assertEqual((by_schema, by_parser), (valid, valid), said)

    def test_the_same_keys_everywhere(self):
        jsonschema.Draft7Validator.check_schema(SCHEMA)
        reference = (ROOT / "specs/sheet.md").read_text("utf-8")
        sheets = {"sheet": ({"zzzzzz": 1}, SCHEMA), "sprite": ({"sprites": {"a": {"zzzzzz": 1}}}, None),
                  "animation": ({"animations": {"a": {"zzzzzz": 1}}}, None),
                  "background": ({"backgrounds": {"a": {"zzzzzz": 1}}}, None),
                  "variant": ({"variants": {"a": {"zzzzzz": 1}}}, None)}
        for part, (sheet, rule) in sheets.items():
            self.write("s.yaml", sheet)
            listed = re.search("its keys are (.*)", self.gbaspr("pack", "s.yaml", status=1).stderr)[1]
            keys = set(re.split(", | and ", listed))
            self.assertEqual(keys, set((rule or SCHEMA["definitions"][part])["properties"]))
            self.assertEqual([key for key in keys if f"`{key}`" not in reference], [])
        self.assertEqual(set(VALUES), set(SCHEMA["properties"]))

    def test_the_examples_are_valid(self):
        sheets = list((ROOT / "examples").rglob("*.yaml"))
        self.assertTrue(sheets)
        for path in sheets:
            with self.subTest(path.name):
                VALIDATOR.validate(json.loads(json.dumps(yaml.safe_load(path.read_text("utf-8")))))


if __name__ == "__main__":
    main()
