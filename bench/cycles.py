"""The runtime's emulated cycles, by the console's own timers in mGBA.

The shadow OAM and the actors are in IWRAM. The sheet's tables are always in ROM.
"""
import struct
import subprocess
from pathlib import Path
from typing import Any, NamedTuple

from PIL import Image

from measure import BUILD, GBASPR, Missing, corpus_art, peer, report, run, write_sheet
from zx0 import resident_art

ROOT = Path(__file__).resolve().parents[1]
RUN_ROM = BUILD / "tests" / "emulator" / "run_rom"
COMMON = ROOT / "examples" / "common"
OBJS_A_FRAME = (1, 2, 4, 8)
MOST_RESULTS = 16


class Condition(NamedTuple):
    name: str
    mode: str
    object_file: str  # the linker script puts the code of *.iwram.o into IWRAM
    wait_states: int


USUAL = Condition("Thumb in ROM, 3/1 with prefetch", "-mthumb", "main.o", 0x4317)
CONDITIONS = (Condition("ARM in IWRAM, 3/1 with prefetch", "-marm", "main.iwram.o", 0x4317), USUAL,
              Condition("Thumb in ROM, power-on 4/2", "-mthumb", "main.o", 0))


def pack(keys: dict[str, Any]) -> None:
    run([GBASPR, "pack", write_sheet("art", keys), "--emit", "c"])


def timings(program: str, condition: Condition, frames: int = 3) -> list[tuple[int, int]]:
    """The cycles and the amount of work of each thing that a program of cycles/ times."""
    if not RUN_ROM.exists():
        raise Missing("it needs libmgba")
    gcc = [peer("arm-none-eabi-gcc"), "-mcpu=arm7tdmi", condition.mode, "-O2", f"-I{COMMON}", f"-I{ROOT / 'include'}"]
    run([*gcc, f"-DWAIT_STATES={condition.wait_states}", "-c", ROOT / f"bench/cycles/{program}.c",
         "-o", condition.object_file])
    run([*gcc, "-nostartfiles", f"-T{COMMON / 'gba.ld'}", COMMON / "crt0.s", condition.object_file, "art.c"])
    run(["arm-none-eabi-objcopy", "-O", "binary", "--pad-to", "0x08080000", "a.out", "a.gba"])
    size = 4 + 8 * MOST_RESULTS
    dump = subprocess.run([str(RUN_ROM), "gba", "a.gba", "0x02000000", str(size)], input=bytes(2 * frames),
                          stdout=subprocess.PIPE, check=True).stdout[-size:]
    results = [(spent, work) for spent, work in struct.iter_unpack("<II", dump[4:])][:dump[0]]
    if not results:
        raise RuntimeError(f"{program}.c did not finish in {frames} frames")
    return results


def drawing() -> None:
    """Squares so far apart that each gets an OBJ."""
    image = Image.new("RGBA", (64 * len(OBJS_A_FRAME), 32))
    for frame, count in enumerate(OBJS_A_FRAME):
        for dot in range(count):
            x, y = 64 * frame + 18 * (dot % 4), 24 * (dot // 4)
            image.paste("white", (x, y, x + 8, y + 8))
    image.save("dots.png")
    pack({"image": "dots.png", "frame": "64x32", "cut": "tight", "max_objs": 8})
    for condition in CONDITIONS:
        results = timings("draw", condition)
        if [objs for _, objs in results] != [64] * 3 * len(OBJS_A_FRAME):
            raise RuntimeError(f"each run should draw 64 OBJs, but (cycles, OBJs) are {results}")
        for row, place in enumerate(("on the screen", "across its edge", "by hand")):
            figures = results[row * len(OBJS_A_FRAME):][:len(OBJS_A_FRAME)]
            report(f"{condition.name}: cycles an OBJ, {place}, with {OBJS_A_FRAME} a frame",
                   ", ".join(f"{spent / objs:.0f}" for spent, objs in figures))


def text() -> None:
    fonts = {"ascii": "".join(map(chr, range(32, 127))), "scattered": "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ!-★ "}
    for name, characters in fonts.items():
        image = Image.new("RGBA", (8 * len(characters), 8), "white")
        image.paste((0, 0, 0, 0), (8 * characters.index(" "), 0, 8 * characters.index(" ") + 8, 8))
        image.save(f"{name}.png")
    pack({"frame": "8x8", "sprites": {name: {"image": f"{name}.png", "chars": fonts[name]} for name in fonts}})
    for condition in CONDITIONS:
        results = timings("text", condition)
        if [glyphs for _, glyphs in results] != [20] * 3:
            raise RuntimeError(f"each run should draw 20 glyphs, but (cycles, glyphs) are {results}")
        report(f"{condition.name}: cycles for 20 glyphs",
               "{} in ASCII's order, {} in another, {} by hand".format(*(spent for spent, _ in results)))


def cycles(_: Path | None) -> None:
    drawing()
    text()


def unpacking(corpus: Path | None) -> None:
    for folder, storage, images in (("game", "resident", resident_art(corpus)),
                                    ("pixel", "streamed", corpus_art(corpus, "pixel"))):
        results = []
        for art in images:
            pack(art.sheet | {"storage": storage, "compression": "zx0"})
            results += timings("unpack", USUAL, 8)
        mean = sum(spent for spent, _ in results) / sum(size for _, size in results)
        worst = max(results, key=lambda result: result[0] / result[1])
        report(f"ZX0 into VRAM, {len(results)} sheets of {folder}/, {storage}",
               f"{mean:.1f} cycles a byte; at worst {worst[0] / worst[1]:.1f}, on {worst[1]} bytes")
