#!/usr/bin/python3
"""Prints the emulated cycles that gbaspr_draw takes for each OBJ, the caller's loop included.

Needs arm-none-eabi-gcc, PIL, and the `test` preset built with libmgba. Half of the actors are
mirrored, and the shadow OAM and the actors are in IWRAM. The sheet's tables are always in ROM.
"""
import os
import struct
import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image

ROOT = Path(__file__).resolve().parents[1]
BUILD = Path(os.environ.get("GBASPR_BUILD", ROOT / "build" / "test"))
RUN_ROM = BUILD / "tests" / "emulator" / "run_rom"
COMMON = ROOT / "examples" / "common"
OBJS_A_FRAME = (1, 2, 4, 8)
OBJS_DRAWN = 64

# The linker script puts the code of an object called *.iwram.o into IWRAM.
CONDITIONS = (("ARM in IWRAM, 3/1 with prefetch", "-marm", "main.iwram.o", 0x4317),
              ("Thumb in ROM, 3/1 with prefetch", "-mthumb", "main.o", 0x4317),
              ("Thumb in ROM, power-on 4/2", "-mthumb", "main.o", 0))


def pack_dots(folder: Path) -> None:
    """Squares so far apart that each gets an OBJ."""
    image = Image.new("RGBA", (64 * len(OBJS_A_FRAME), 32))
    for frame, count in enumerate(OBJS_A_FRAME):
        for dot in range(count):
            x, y = 64 * frame + 18 * (dot % 4), 24 * (dot // 4)
            image.paste("white", (x, y, x + 8, y + 8))
    image.save(folder / "dots.png")
    subprocess.run([str(BUILD / "gbaspr"), "pack", "dots.png", "--frame", "64x32", "--cut", "tight", "--max-objs", "8",
                    "--emit", "c", "-q"], cwd=folder, check=True)


def measure(folder: Path, mode: str, object_file: str, wait_states: int) -> list[float]:
    gcc = ["arm-none-eabi-gcc", "-mcpu=arm7tdmi", mode, "-O2", "-I.", f"-I{COMMON}", f"-I{ROOT / 'include'}"]
    for command in ([*gcc, f"-DWAIT_STATES={wait_states}", "-c", str(ROOT / "bench/cycles/main.c"), "-o", object_file],
                    [*gcc, "-nostartfiles", f"-T{COMMON / 'gba.ld'}", str(COMMON / "crt0.s"), object_file, "dots.c"],
                    ["arm-none-eabi-objcopy", "-O", "binary", "a.out", "a.gba"]):
        subprocess.run(command, cwd=folder, check=True)
    size = 8 * len(OBJS_A_FRAME)
    dump = subprocess.run([str(RUN_ROM), "gba", "a.gba", "0x02000000", str(size)], cwd=folder, input=bytes(6),
                          stdout=subprocess.PIPE, check=True).stdout
    results = list(struct.iter_unpack("<HH", dump[-size:]))
    if any(drawn != OBJS_DRAWN for _, drawn in results):
        sys.exit(f"cycles: each run should draw {OBJS_DRAWN} OBJs, but (cycles, OBJs) are {results}")
    return [cycles / drawn for cycles, drawn in results]


def main() -> None:
    if not RUN_ROM.exists():
        sys.exit("cycles: build the `test` preset first, with libmgba installed")
    print(f"{'Cycles an OBJ; OBJs a frame:':52}" + "".join(f"{count:6}" for count in OBJS_A_FRAME))
    with tempfile.TemporaryDirectory() as scratch:
        pack_dots(Path(scratch))
        for name, mode, object_file, wait_states in CONDITIONS:
            cycles = measure(Path(scratch), mode, object_file, wait_states)
            for place, row in (("on the screen", cycles[0::2]), ("across its edge", cycles[1::2])):
                print(f"{name:34}{place:18}" + "".join(f"{figure:6.0f}" for figure in row))


if __name__ == "__main__":
    main()
