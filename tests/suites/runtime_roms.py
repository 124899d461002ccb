"""The runtime's drawing in mGBA, pose by pose, against the source art; and what it must never do."""
import itertools
import json
import random
import re
import struct
from collections import namedtuple

from support import pictures
from support.console import SIZES
from support.emulator import needs_emulator, run_rom
from support.project import ROOT, Project, main, needs
from support.stage import ARM_GCC, COMMON, FLIP_X, FLIP_Y, STRICT, Art, RomProject, Stage

POSES = ROOT / "tests" / "console" / "poses.c"
INCLUDES = [f"-I{ROOT / 'include'}", f"-I{COMMON}"]
FLIPS = (0, FLIP_X, FLIP_Y, FLIP_X | FLIP_Y)
FIRST_ENTRY, MATRIX, MARK, BOOT_FRAMES, HIDDEN = 3, 21, 0x1200, 3, 0x200

Pose = namedtuple("Pose", "sprite frame x y flip instance angle scale variant room",
                  defaults=(0, 120, 80, 0, 0, None, (1, 1), None, 100))


def patchwork(width, height, frames, colors, patch):
    """Lopsided shapes of coloured patches. The last frame mirrors the first, to be stored as flips."""
    dice = random.Random(width * height)
    palette = [(8 * (1 + n % 30), 8 * dice.randrange(32), 8 * (n // 30), 255) for n in range(colors)]
    shapes = []
    for _ in range(frames - 1):
        patches = {(x, y): dice.choice(palette) for x in range(width // patch + 1) for y in range(height // patch + 1)}
        shapes.append([[patches[x // patch, y // patch] if x < width // 3 or y > height * 2 // 3 else pictures.CLEAR
                        for x in range(width)] for y in range(height)])
    shapes.append([row[::-1] for row in shapes[0]])
    return pictures.png([sum(rows, []) for rows in zip(*shapes)])


def on_screen(attr0, attr1):
    width, height = (side << (attr0 >> 9 & 1) for side in SIZES[attr0 >> 14][attr1 >> 14])
    return (attr1 & 511 < 240 or (attr1 & 511) + width > 512) and (attr0 & 255 < 160 or (attr0 & 255) + height > 256)


@needs("arm-none-eabi-gcc")
@needs_emulator
class Poses(RomProject):
    def setUp(self):
        super().setUp()
        self.sprites, self.art = {}, {}

    def sprite(self, name, size, origin, colors=15, patch=1, **keys):
        self.art[name] = Art(self.write(f"{name}.png", patchwork(*size, 3, colors, patch)), size, origin)
        self.sprites[name] = {"image": f"{name}.png", "frame": size, "origin": origin} | keys

    def build(self, poses, flags, keys):
        self.write("s.yaml", {"sprites": self.sprites} | keys)
        self.gbaspr("pack", "s.yaml", "--emit", "c", "-q")
        rows = "".join(f"{{&s_{p.sprite}_sprite, {f'&s_{p.sprite}_{p.variant}_palette' if p.variant else 0}, "
                       f"{p.frame}, {p.x}, {p.y}, {p.flip}, {p.instance}, {int(p.angle is not None)}, {p.angle or 0}, "
                       f"{int(p.scale[0] * 256)}, {int(p.scale[1] * 256)}, {p.room}}},\n" for p in poses)
        self.write("rom.c", f'#include "{POSES}"\n#include "s.c"\nconst Pose poses[] = {{{rows}}};\n'
                            f"const int pose_count = {len(poses)};\nconst GbasprSheet *const sheet = &s_sheet;\n"
                            "const uint16_t dispcnt = S_DISPCNT;\n")
        self.tool(*ARM_GCC, *flags, *STRICT, *INCLUDES, "-nostartfiles", f"-T{COMMON / 'gba.ld'}", COMMON / "crt0.s",
                  "rom.c")
        self.tool("arm-none-eabi-objcopy", "-O", "binary", "a.out", "a.gba")

    def check_oam(self, pose, oam, used, matrix_is_set):
        entries = list(struct.iter_unpack("<4H", oam))
        shown = [n for n, entry in enumerate(entries) if entry[0] & 0x300 != HIDDEN]
        self.assertEqual(shown, list(range(FIRST_ENTRY, FIRST_ENTRY + used)), pose)
        self.assertTrue(all(on_screen(*entries[n][:2]) for n in shown), pose)
        disturbed = {n // 4 for n, entry in enumerate(entries) if entry[3] != MARK + n}
        self.assertEqual(disturbed, {MATRIX} if matrix_is_set else set(), pose)

    def show(self, poses, flags=("-mthumb", "-O2"), **keys):
        """Returns how many entries each pose used."""
        self.build(poses, flags, keys)
        frames = run_rom(self.folder / "a.gba", BOOT_FRAMES + len(poses), peek=[(0x07000000, 1024), (0x02000000, 4)])
        counts, matrix_is_set = [], False
        for pose, frame in zip(poses, frames[BOOT_FRAMES:]):
            stage, art, slack = Stage(), self.art[pose.sprite], 0
            if pose.angle is not None and "affine" in self.sprites[pose.sprite]:
                stage.paint_turned(art, pose.frame, pose.x, pose.y, pose.angle, pose.flip, pose.scale)
                slack, matrix_is_set = int(pose.angle % 0x4000 > 0 or pose.scale != (1, 1)), True
            else:
                stage.paint(art, pose.frame, pose.x, pose.y, pose.flip, 0x7FFF if pose.variant else None)
            counts += struct.unpack("<i", frame.memory[1])
            self.check_oam(pose, frame.memory[0], counts[-1], matrix_is_set)
            if pose.room == Pose("").room:
                self.assert_screen(frame, stage, pose, slack)
        return counts

    def test_flips_and_every_edge(self):
        self.sprite("small", (40, 48), (7, 41), variants={"white": {"fill": "#ffffff"}})
        self.sprite("tall", (72, 200), (-20, 230), patch=4)
        self.sprite("empty", (8, 8), (0, 0))
        self.art["empty"] = Art(self.write("empty.png", pictures.png_from_text("scale 8\n.")))
        dice = random.Random(1)
        xs = [*range(-34, 36, 5), *range(205, 276, 5), 120 + 512, 120 - 512, 120 + 65536, 2 ** 31 - 1]
        ys = [*range(-42, 44, 5), *range(118, 204, 5), 80 + 256, 80 - 256, 80 + 65536, 1 - 2 ** 31]
        poses = [Pose("small", dice.randrange(3), x, y, dice.choice(FLIPS))
                 for x, y in [*((x, 80) for x in xs), *((120, y) for y in ys), (-3, -2), (244, 170)]]
        poses += [Pose("tall", dice.randrange(3), dice.randrange(-60, 300), dice.randrange(-240, 400), flip)
                  for flip in FLIPS * 8]
        poses += [Pose("small", variant="white"), Pose("small", angle=0x2000), Pose("empty"),
                  Pose("small"), Pose("small", room=1), Pose("small", room=0)]
        *_, empty, whole, one, none = self.show(poses)
        self.assertEqual((empty, one, none), (0, 1, 0))
        self.assertGreater(whole, 1)

    def test_streaming_in_2d_at_both_depths_from_arm_code(self):
        self.sprite("deep", (32, 24), (16, 24), colors=90, bpp=8)
        self.sprite("flowing", (40, 40), (3, 5), storage="streamed", instances=3, compression="huffman")
        self.sprite("deep_flowing", (16, 24), (0, 0), colors=40, bpp=8, storage="streamed", instances=2)
        poses = [Pose("flowing", frame, flip=frame, instance=slot) for frame in range(3) for slot in range(3)]
        poses += [Pose("deep_flowing", frame, x=-3, instance=frame % 2) for frame in range(3)]
        poses += [Pose("deep", frame, flip=flip) for frame in range(3) for flip in FLIPS]
        self.show(poses, ("-marm", "-Os"), mapping="2d", video_mode=3, palette_base=2, compression="lz77")

    def test_zx0_is_unpacked_into_vram(self):
        self.sprite("noisy", (64, 56), (30, 30), colors=200, bpp=8)
        self.sprite("flowing", (40, 40), (3, 5), patch=3, storage="streamed", instances=2)
        poses = [Pose("noisy", frame) for frame in range(3)]
        poses += [Pose("flowing", frame, instance=slot) for frame in range(3) for slot in range(2)]
        for flags in ("-mthumb", "-O0"), ("-mthumb", "-O2", "-flto"), ("-marm", "-Os"):
            self.show(poses, flags, compression="zx0")

    def test_turning_about_the_origin(self):
        self.sprite("long", (100, 40), (20, 30), patch=5, affine="double")
        self.sprite("one", (30, 22), (4, 20), affine="double")
        self.sprite("plain", (16, 16), (8, 8), affine=True)
        poses = [Pose(name, 2, flip=flip) for name in ("long", "plain") for flip in FLIPS]
        poses += [Pose("plain", angle=0)]
        poses += [Pose(name, 1, flip=flip, angle=angle)
                  for name, flip, angle in itertools.product(("long", "one"), FLIPS, range(0, 0x10000, 0x4000))]
        poses += [Pose("long", 0, flip=n % 4, angle=n * 0xB35 - 0x8000) for n in range(24)]
        poses += [Pose("long", 0, angle=0x1500, scale=scale) for scale in ((0.5, 0.5), (1.25, 0.75), (-1, 1.25))]
        poses += [Pose("long", 0, x, y, angle=0x4000 * (x % 4))
                  for x, y in ((-20, 80), (-71, 80), (262, 80), (281, 80), (121, -10), (123, -50), (121, 170),
                               (121, 200), (120, 336), (632, 80))]
        poses += [Pose("long", angle=0), Pose("long", angle=0, room=1)]
        *_, whole, one = self.show(poses)
        self.assertEqual(one, 1)
        self.assertGreater(whole, 1)


@needs("arm-none-eabi-gcc")
@needs_emulator
class Programs(Project):
    def results(self, source, flags, frames):
        """The first three words of EWRAM, after some frames."""
        self.write("rom.c", source)
        self.tool(*ARM_GCC, *flags, *STRICT, *INCLUDES, "-nostartfiles", f"-T{COMMON / 'gba.ld'}", COMMON / "crt0.s",
                  "rom.c")
        self.tool("arm-none-eabi-objcopy", "-O", "binary", "--pad-to", "0x08080000", "a.out", "a.gba")
        return struct.unpack("<3i", run_rom(self.folder / "a.gba", frames, peek=[(0x02000000, 12)])[-1].memory[0])

    def test_text_is_its_glyphs_drawn_one_by_one(self):
        def font(name, characters, width, **keys):
            shapes = {" ": "." * width, "C": "r" + "." * (width - 2) + "r"}
            row = "".join(shapes.get(character, "." * (n % 3) + "g").ljust(width, ".")
                          for n, character in enumerate(characters))
            self.write(f"{name}.png", pictures.png_from_text(row))
            return {name: {"image": f"{name}.png", "frame": [width, 1], "chars": characters} | keys}

        fonts = (font("latin", "".join(map(chr, range(9, 0xF0))), 8, advance="auto")
                 | font("scattered", "ZCBA 90\u2605\xe9", 30, origin=[5, 12], advance=9)
                 | font("wide", "AB ", 8, origin=[-20, -3], advance=241))
        self.write("s.yaml", json.dumps({"sprites": fonts, "priority": 1, "mosaic": True, "tile_base": 40}))
        self.gbaspr("pack", "s.yaml", "--emit", "c", "-q")
        source = (f'#include "{POSES.with_name("text.c")}"\n#include "s.c"\nconst int font_count = {len(fonts)};\n'
                  f"const GbasprSprite *const fonts[] = {{{', '.join(f'&s_{name}_sprite' for name in fonts)}}};\n")
        for flags in ("-mthumb", "-O2"), ("-marm", "-Os"):
            different, entries, finished = self.results(source, flags, 60)
            self.assertEqual((different, finished), (0, 1))
            self.assertGreater(entries, 1000)

    def test_only_a_debug_build_stops_at_a_full_oam(self):
        self.write("s.png", pictures.png_from_text("scale 8\nr"))
        self.gbaspr("pack", "s.png", "--emit", "c", "-q")
        source = """#include <gbaspr/runtime.h>
            #include "s.c"
            int main(void) {
                GbasprOam oam = gbaspr_begin((void *)0x07000000, 0, 5);
                GbasprActor actor = gbaspr_actor(&s_sprite);
                for (volatile int *count = (int *)0x02000000; *count < 9; ++*count) gbaspr_draw(&oam, &actor, 20, 20);
                return 0;
            }"""
        self.assertEqual([self.results(source, ("-mthumb", "-O2", flag), 2)[0]
                          for flag in ("-DGBASPR_DEBUG", "-DNDEBUG")], [5, 9])


@needs("cc")
class EveryPosition(Project):
    def test_entries_are_those_of_the_oam_table(self):
        self.write("s.png", patchwork(40, 48, 3, 15, 1))
        for origin in ([7, 41], [50, -9], [-6, 60]):
            self.write("s.yaml", {"image": "s.png", "frame": "40x48", "origin": origin, "tile_base": 700,
                                  "palette_base": 9, "priority": 2, "mode": "blend", "mosaic": True})
            self.gbaspr("pack", "s.yaml", "--emit", "c", "-q")
            self.tool("cc", "-O1", *STRICT, *INCLUDES, ROOT / "tests" / "tables" / "sweep.c", "s.c")
            self.tool("./a.out")


@needs("arm-none-eabi-gcc", "arm-none-eabi-g++")
class Promises(Project):
    def test_a_runtime_without_zx0_does_not_take_a_sheet_with_it(self):
        self.write("s.png", pictures.png_from_text("r"))
        self.write("s.yaml", {"image": "s.png", "compression": "zx0"})
        self.gbaspr("pack", "s.yaml", "--emit", "c")
        self.assertIn("too old", self.tool(*ARM_GCC, "-DGBASPR_RUNTIME_H", "-c", "s.c", status=1).stderr)

    def test_it_has_no_variables_and_calls_no_library(self):
        """So it cannot allocate or divide: the ARM7 divides only through a library or the BIOS."""
        header = self.gbaspr("runtime").stdout
        folder = ROOT / "include" / "gbaspr"
        whole = re.sub(r'#include "(.*)"\n', lambda match: (folder / match[1]).read_text(),
                       (folder / "runtime.h").read_text())
        self.assertEqual(header.rstrip(), whole.rstrip())
        self.write("runtime.h", header)
        self.write("all.c", '#include "runtime.h"\n')
        for flags in (["-std=c99", "-mthumb", "-O0"], ["-std=c99", "-mthumb", "-Os"],
                      ["-std=c99", "-mthumb", "-O2", "-DGBASPR_DEBUG"],
                      ["-xc++", "-std=c++11", "-fno-exceptions", "-marm", "-O2"]):
            self.tool(*ARM_GCC, *flags, *STRICT, "-Wconversion", "-Wshadow", "-fkeep-inline-functions",
                      "-fkeep-static-functions", "-c", "all.c")
            symbols = self.tool("arm-none-eabi-nm", "all.o").stdout
            self.assertIn("gbaspr_draw_affine", symbols)
            self.assertEqual([line for line in symbols.splitlines() if line[9] not in "tr"], [], flags)
            code = self.tool("arm-none-eabi-objdump", "-d", "all.o").stdout
            calls = {int(line.split("svc")[1].split()[0], 0) for line in code.splitlines() if "\tsvc\t" in line}
            self.assertEqual({call >> 16 or call for call in calls}, {0x0C, 0x12, 0x13, 0x15})


if __name__ == "__main__":
    main()
