"""Measures gbaspr beside its peers, and prints a Markdown table. Run it through bench/run."""
import argparse
import os
import tempfile
from pathlib import Path

import backgrounds
import cycles
import quality
import scenes
import speed
import zx0
from measure import Missing, report

PARTS = {part.__name__: part for part in (
    quality.cutting, quality.gameboy, quality.colour, quality.compression,
    speed.game, speed.drop_in, speed.large, speed.init,
    speed.quantizing, speed.rasterizer, speed.scaling,
    backgrounds.tile_art, backgrounds.paintings, backgrounds.gameboy_backgrounds, backgrounds.large_background,
    scenes.scenes, scenes.scene_scaling, cycles.cycles, cycles.unpacking, zx0.zx0)}


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench/run", description=__doc__)
    parser.add_argument("--corpus", type=lambda path: Path(path).resolve(), help="a folder of art")
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)}; all by default")
    options = parser.parse_args()
    if unknown := set(options.parts) - set(PARTS):
        parser.error(f"there is no part {', '.join(sorted(unknown))}")
    print("| Work | Result |\n|---|---|")
    for name in options.parts or PARTS:
        with tempfile.TemporaryDirectory() as folder:
            os.chdir(folder)
            try:
                PARTS[name](options.corpus)
            except Missing as reason:
                report(name, f"not measured: {reason}")
            os.chdir(Path(__file__).parent)


if __name__ == "__main__":
    main()
