"""`--emit c` and `--emit asm` under real compilers: specs/c-output.md."""
import ast
import json
import re
import struct

from support import pictures
from support.project import ROOT, Project, main, needs
from support.stage import ARM_GCC, STRICT

STRIP = """scale 4
r.....gg..bb..r.
rg....g...b...rg
.....bg.......g.
rr...b....r...gr"""

# Every kind of table, in keys that all three consoles take.
SPRITES = {
    "hero": {"frame": "16x16", "origin": [5, 19], "cut": "tight",
             "animations": {"walk": {"frames": "0-3", "direction": "pingpong", "loop": 2},
                            "hit": {"frames": [3, 1], "ticks": [1, 65535], "values": [-32768, 7], "loop": False}},
             "boxes": {"body": [1, 2, 3, 4], "sword": {"2": [-9, 0, 30, 2]}},
             "variants": {"flash": {"fill": "#ffffff"}, "shadow": {"fill": "#000000"}}},
    "bat": {"frame": "32x16", "storage": "streamed", "instances": 3, "animations": {"fly": {}}},
    "font": {"frame": "8x16", "chars": "ba★cd01", "advance": "auto"},
}
SHEETS = {"gba": {"tile_base": 6, "palette_base": 3, "compression": "lz77"}, "gb": {"obj_height": 8},
          "gbc": {"palette_base": 1}}


def expected_sprite(sprite, keys):
    frames = [{"advance": 0} | {key: frame[key] for key in ("oam", "objs", "uploads", "advance") if key in frame}
              | {"boxes": [frame.get("boxes", {}).get(name, [0] * 4) for name in keys.get("boxes", {})]}
              for frame in sprite["frames"]]
    animations = [{"loop": -1 if each["loop"] is None else each["loop"],
                   "steps": list(zip(each["frames"], each["ticks"], each.get("values", [0] * len(each["ticks"]))))}
                  for each in sprite["animations"]]
    return {key: sprite[key] for key in ("size", "origin", "bpp", "tile", "tiles")} | {
        "frames": frames, "animations": animations, "instances": sprite.get("instances", []),
        "chars": {ord(char): frame for frame, char in enumerate(keys.get("chars", ""))}}


@needs("cc", "arm-none-eabi-gcc", "arm-none-eabi-g++")
class GeneratedSource(Project):
    def pack_all(self):
        self.write("strip.png", pictures.png_from_text(STRIP))
        self.write("blank.png", pictures.png_from_text("scale 8\n."))
        for target, keys in SHEETS.items():
            self.write(f"{target}.yaml", {"target": target, "image": "strip.png", "sprites": SPRITES} | keys)
        self.gbaspr("pack", *(f"{target}.yaml" for target in SHEETS), "blank.png", "--emit", "c,asm,bin,json", "-q")

    def sections(self, source, *flags):
        """Each symbol's bytes and relocations, as the ARM toolchain builds them."""
        self.tool(*ARM_GCC, *flags, "-fdata-sections", "-c", source, "-o", "a.o")
        dump = self.tool("arm-none-eabi-objdump", "-s", "-r", "-h", "a.o").stdout
        self.assertEqual(set(re.findall(r"\.rodata\S* .* 2\*\*(\d)", dump)), {"2"}, "all data is word-aligned")
        self.assertRegex(dump, r"\.data +00000000 (.*\n)+.*\.bss +00000000 ")
        data = {name: bytes.fromhex("".join(line[6:41] for line in body.splitlines()))
                for name, body in re.findall(r"Contents of section \.rodata\.(\w+):\n((?: .*\n)+)", dump)}
        relocations = {name: body.replace(".rodata.", "").split()
                       for name, body in re.findall(r"RECORDS FOR \[\.rodata\.(\w+)\]:\n((?:.+\n)+)", dump)}
        return data, relocations

    def test_arrays_equal_the_blobs_and_the_assembler_agrees(self):
        self.pack_all()
        for name in (*SHEETS, "blank"):
            data, relocations = self.sections(f"{name}.c", "-std=c99", *STRICT)
            for array, blob in (("tiles", "tiles"), ("palette", "pal"), ("oam", "oam")):
                content = self.read(f"{name}.{blob}.bin")
                self.assertIn(f"#define {name}_{array}_BYTES {len(content)}\n".upper(),
                              self.read(f"{name}.h").decode().upper())
                self.assertEqual(data[f"{name}_{array}"], content or bytes(4 if array == "tiles" else 2))
            self.assertIn(f"{name}_sheet", relocations)
            self.assertEqual(self.sections(f"{name}.s"), (data, relocations))

    def test_tables_say_what_the_index_says(self):
        self.pack_all()
        calls, expected = "", []
        for target in SHEETS:
            index = json.loads(self.read(f"{target}.gbaspr.json"))
            size = {"gba": 16, "gb": 1, "gbc": 4}[target]
            blob = self.read(f"{target}.pal.bin")
            colors = list(blob if target == "gb" else struct.unpack(f"<{len(blob) // 2}H", blob))
            calls += f"print_sheet(&{target}_sheet, {target}_tiles); print_palette({target}_sheet.palette, {size});"
            expected += [{key: index[key] for key in ("tile_base", "tile_end", "palette_end", "uploads")},
                         {"bank": index["palette_base"], "colors": colors}]
            for sprite in index["sprites"]:
                prefix, first = f"{target}_{sprite['name']}", (sprite["bank"] - index["palette_base"]) * size
                calls += f"print_sprite(&{prefix}_sprite, {target}_tiles);"
                calls += f"print_palette({prefix}_sprite.palette, {size});"
                expected += [expected_sprite(sprite, SPRITES[sprite["name"]]),
                             {"bank": sprite["bank"], "colors": colors[first:first + sprite["banks"] * size]}]
                for variant in sprite.get("variants", []):
                    calls += f"print_palette(&{prefix}_{variant['name']}_palette, {size});"
                    expected += [{"bank": sprite["bank"], "colors": variant["colors"]}]
        sources = [*(f"{target}.c" for target in SHEETS), ROOT / "tests" / "tables" / "print.c"]
        self.write("main.c", "".join(f'#include "{source}"\n' for source in sources) + f"int main(void) {{{calls}}}\n")
        self.tool("cc", "-std=c99", *STRICT, "main.c")
        self.maxDiff = None
        self.assertEqual(list(ast.literal_eval(self.tool("./a.out").stdout)), expected)

    def test_headers_mix_in_cpp_but_not_game_boy_with_the_runtime(self):
        self.pack_all()
        runtime = ROOT / "include" / "gbaspr" / "runtime.h"
        for files, status in ((["gba.h", "gb.c", "gbc.c", "gba.c"], 0), (["gba.h", runtime, "blank.c"], 0),
                              (["gb.h", runtime], 1), ([runtime, "gbc.h"], 1)):
            self.write("mix.cpp", "".join(f'#include "{file}"\n' for file in files))
            done = self.tool(*ARM_GCC, "-std=c++11", *STRICT, "-fsyntax-only", "mix.cpp", status=status)
            self.assertEqual("runtime is for the GBA" in done.stderr, bool(status))

    def test_a_gbdk_header_mixes_with_a_plain_one(self):
        for emit in ("c", "gbdk"):
            self.write(f"{emit}.png", pictures.png_from_text("scale 8\nr"))
            self.gbaspr("pack", f"{emit}.png", "--target", "gb", "--animations", "{a: {loop: false}}", "--emit", emit)
        self.write("main.c", '#include "c.c"\n#include "gbdk.c"\nint main(void) { return '
                             "c_sprite.animations->loop != GBASPR_NO_LOOP || "
                             "gbdk_animations->loop != GBASPR_GBDK_NO_LOOP; }")
        self.tool("cc", "-Werror", "-I", ROOT / "examples" / "gameboy" / "stand_in", "main.c")
        self.tool("./a.out")

    def test_sheets_with_one_identifier_cannot_be_included_together(self):
        for number, (name, scale) in enumerate((("a-b", 8), ("a_b", 8), ("A-b", 8), ("a-b", 16))):
            self.write(f"{number}/{name}.png", pictures.png_from_text(f"scale {scale}\nr"))
            self.gbaspr("pack", f"{name}.png", "--emit", "c", cwd=str(number))
            self.write("both.c", f'#include "0/a-b.h"\n#include "{number}/{name}.h"\n')
            done = self.tool("cc", *STRICT, "-fsyntax-only", "both.c", status=int(number > 0))
            self.assertEqual("two gbaspr sheets are both called" in done.stderr, number > 0)

    @needs("sdcc")
    def test_sdcc_compiles_game_boy_sheets(self):
        self.pack_all()
        self.write("both.c", '#include "gb.c"\n#include "gbc.c"\n')
        done = self.tool("sdcc", "-msm83", "--Werror", "-c", "both.c")
        self.assertEqual(done.stdout + done.stderr, "")
        self.assertIn(".globl _gbc_hero_sprite", self.read("both.asm").decode())

    def test_names_stay_text(self):
        self.write("strip.png", pictures.png_from_text(STRIP))
        odd = "*/ int x; /* é %s"
        self.write("s.yaml", {"name": "1 it's;#é", "sprites": {odd: {"image": "strip.png", "animations": {odd: 0}}}})
        self.gbaspr("pack", "s.yaml", "--emit", "c,asm", "-q")
        data, _ = self.sections("1 it's;#é.c", "-std=c99", *STRICT)
        self.assertIn("_1_it_s_______int_x________s_sprite", data)
        self.assertEqual(self.sections("1 it's;#é.s")[0], data)


if __name__ == "__main__":
    main()
