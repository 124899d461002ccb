"""A level's objects, grids and properties in every output: a game prints them, and verification minds them."""
import re

from support import pictures
from support.project import ROOT, Project, main, needs

STRICT = ["-Wall", "-Wextra", "-Werror", "-pedantic"]
ODD_TEXT = 'Zoë "??/" \\ */ #1\n'


def fields(**values):
    return [{"__identifier": name, "__type": kind, "__value": value} for name, (kind, value) in values.items()]


def entity(name, x, /, **values):
    return {"__identifier": name, "iid": f"{name}{x}", "px": [x, -3], "width": 4, "height": 5,
            "fieldInstances": fields(**values)}


def level(name, entities, grid=None, **values):
    layers = [{"__identifier": "Things", "__type": "Entities", "entityInstances": entities},
              {"__identifier": "Floor", "__type": "Tiles", "gridTiles": [{"px": [0, 0], "src": [0, 0]}]}]
    if grid:
        layers.append({"__identifier": "Walls", "__type": "IntGrid", "__cWid": 2, "__cHei": 1, "intGridCsv": grid})
    return {"identifier": name, "pxWid": 16, "pxHei": 8, "fieldInstances": fields(**values),
            "layerInstances": [layer | {"__gridSize": 8, "__tilesetDefUid": 1} for layer in layers]}


PROJECT = {"defs": {"tilesets": [{"uid": 1, "relPath": "t.png", "tileGridSize": 8}]}, "levels": [
    level("One", [entity("Door", 1, lockedWith=("LocalEnum.Item", "RedKey"), speed=("Int", 2), int=("Int", 70000),
                         x=("Bool", True), to=("EntityRef", {"entityIid": "Door9"}), note=("Int", -4)),
                  entity("Door", 9, speed=("Float", -0.5), note=("String", ODD_TEXT), tint=("Color", "#0000ff"),
                         path=("Array<Point>", [{"cx": 1, "cy": 2}, {"cx": -1, "cy": 0}]))],
          [0, 300], title=("String", "ONE")),
    level("Two", [entity("BigChest", 2, holds=("Array<LocalEnum.Item>", ["Apple", None, "RedKey"]),
                         odds=("Array<Int>", [-7, 8]), says=("Array<String>", ["a", "bc"]),
                         at=("Point", {"cx": 3, "cy": 4}), errno=("Int", 1), s_level_point=("Int", 2),
                         gbaspr=("Array<Int>", []))])]}

GAME = r"""#include <stdio.h>
int main(void) {
    const s_level *one = &s_one_level, *two = &s_two_level;
    const s_door_object *a = one->door, *b = a + 1;
    const s_big_chest_object *chest = two->big_chest;
    printf("%d %d %d %d [%s] [%s] %d\n", one->door_count, one->big_chest_count, two->door_count, two->big_chest_count,
           one->title, two->title, !two->walls);
    printf("%d %dx%d %d\n", one->walls->values[1], one->walls->columns, one->walls->rows, one->walls->cell_width);
    printf("%d,%d %dx%d %d %d %d\n", a->x, a->y, a->width, a->height, a->x_2, a->to == b->id, (int)a->int_);
    printf("%d %d %d %d %d\n", a->locked_with == S_LEVEL_ITEM_RED_KEY, b->locked_with, (int)a->speed, (int)b->speed,
           b->tint);
    printf("%d %d %d,%d %d [%s] [%s]\n", a->path_count, b->path_count, b->path[1].x, b->path[0].y, a->note, a->note_2,
           b->note_2);
    printf("%d %d %d %d %s %d\n", chest->holds[0] == S_LEVEL_ITEM_APPLE, chest->holds[1], chest->holds_count,
           chest->odds[0], chest->says + 2, chest->at->y);
    return 0;
}
"""
PRINTED = f"""2 0 0 1 [ONE] [] 1
300 2x1 8
1,-3 4x5 1 1 70000
1 0 131072 -32768 31744
0 2 -8,16 -4 [] [{ODD_TEXT}]
1 0 3 -7 bc 32
"""


class Tables(Project):
    def pack(self, output, target="gba"):
        self.write("t.png", pictures.png_from_text("scale 4\nwk\nkw"))
        self.write("m.ldtk", PROJECT)
        self.write("s.yaml", {"target": target, "backgrounds": {"one": "m.ldtk",
                                                                "two": {"image": "m.ldtk", "level": "Two"}}})
        self.gbaspr("pack", "s.yaml", "--emit", output, "--strict", "-q")

    def prints(self, start, *command):
        self.write("game.c", "#include <errno.h>\n" + start + GAME)
        self.tool(*command, *STRICT, "game.c", "-o", "game")
        self.assertEqual(self.tool("./game").stdout, PRINTED)

    @needs("gcc", "g++")
    def test_c(self):
        self.pack("c")
        self.prints('#include "s.h"\n', "gcc", "-std=c99", "s.c")
        self.prints('#include "s.h"\n', "g++", "-std=c++11", "s.c")

    @needs("gcc", "sdcc")
    def test_gbdk(self):
        self.pack("gbdk", "gbc")
        stand_in = f"-I{ROOT}/examples/gameboy/stand_in"
        self.prints('#include "s.h"\n#define S_LEVEL_ITEM_APPLE s_LEVEL_ITEM_APPLE\n'
                    "#define S_LEVEL_ITEM_RED_KEY s_LEVEL_ITEM_RED_KEY\n", "gcc", stand_in, "s.c")
        self.tool("sdcc", "-msm83", "--Werror", stand_in, "-c", "s.c")

    @needs("g++")
    def test_butano(self):
        self.pack("butano")
        self.prints('#include "s_levels.h"\n', "g++", "-std=c++20")

    @needs("arm-none-eabi-gcc")
    def test_the_assembler_lays_structs_out_as_the_compiler_does(self):
        def sections(output, source):
            self.pack(output)
            self.tool("arm-none-eabi-gcc", "-fdata-sections", "-c", source, "-o", "s.o")
            listing = self.tool("arm-none-eabi-objdump", "-s", "s.o").stdout
            return {part for part in listing.split("Contents of section ") if re.match(r"\S*level", part)}
        compiled = sections("c", "s.c")
        self.assertGreater(len(compiled), 10)
        self.assertEqual(sections("asm", "s.s"), compiled)

    def test_verification_minds_every_kind_of_value(self):
        changes = [("70000", "70001"), ("-32768", "-32767"), (r"(?<=\D)-3\b", "-2"), ("31744", "31745")]
        grid, constant = (r"012c", "012d"), (r"(?<=_APPLE)( EQU)? 1", r"\1 2")
        for output, target, name, more in (
                ("c", "gba", "s.c", [grid, ("ONE", "ONF"), (r"\\042", r"\\043"), (" -7,", " -6,")]),
                ("c", "gba", "s.h", [constant, (r"int16_t y;(?=\s+int16_t width)", "uint16_t y;")]),
                ("asm", "gba", "s.s", [grid]),
                ("gbdk", "gb", "s.c", [grid]), ("butano", "gba", "s_levels.h", [grid, constant]),
                ("bin,json", "gba", "s.gbaspr.json", [(",300", ",301"), ("RedKey", "Key")]),
                ("rgbds", "gb", "s.inc", [grid, constant, (r"(s_door_object_WIDTH EQU) \d+", r"\1 0")])):
            self.setUp()
            self.pack(output, target)
            self.gbaspr("verify", "s.yaml")
            whole = self.read(name).decode()
            for old, new in more + changes * (name != "s.h"):
                with self.subTest(name=name, old=old):
                    self.assertRegex(whole, old)
                    self.write(name, re.sub(old, new, whole, count=1))
                    self.gbaspr("verify", "s.yaml", status=3)


if __name__ == "__main__":
    main()
