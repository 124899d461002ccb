"""Tiles, colour error and stream sizes, beside the peers' figures."""
import math
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from measure import GBASPR, Art, corpus_art, peer, race, report, run, write_sheet
from speed import depth, grit_arguments

TO_LMS = [[0.4122214708, 0.5363325363, 0.0514459929], [0.2119034982, 0.6806995451, 0.1073969566],
          [0.0883024619, 0.2817188376, 0.6299787005]]
TO_OKLAB = [[0.2104542553, 0.7936177850, -0.0040720468], [1.9779984951, -2.4285922050, 0.4505937099],
            [0.0259040371, 0.7827717662, -0.8086757660]]


def tile_bytes(keys: dict[str, Any]) -> int:
    run([GBASPR, "pack", write_sheet("s", keys), "--emit", "bin"])
    return Path("s.tiles.bin").stat().st_size


def recorded(images: list[Art], measure: str) -> int:
    return round(sum(art.recorded[measure] for art in images))


def resident_tiles(art: Art, keys: dict[str, Any]) -> tuple[int, bool]:
    """A sprite too large for VRAM counts as streamed, which shares only whole frames."""
    streamed = tile_bytes(art.sheet | keys) // 32
    if streamed > 1024:
        return streamed, False
    return tile_bytes(art.sheet | keys | {"storage": "resident"}) // 32, True


def cutting(corpus: Path | None) -> None:
    images = corpus_art(corpus, "pixel")
    four = {"cut": "tight", "max_objs": 4}
    report("Low-colour art as whole frames, as grit needs it", f"{recorded(images, 'whole_frame_tiles')} tiles")
    for work, dedup, measure in (("Four OBJs a frame", "none", "fewest_tiles"),
                                 ("With repeated and mirrored frames stored once", "flips", "fewest_tiles_dedup")):
        tiles = sum(tile_bytes(art.sheet | four | {"dedup": dedup}) for art in images) // 32
        report(work, f"{tiles} tiles; an exhaustive search finds {recorded(images, measure)}")
    results = [resident_tiles(art, four) for art in images]
    report(f"All {len(images)} sprites, with OBJs shared between frames in the "
           f"{sum(fits for _, fits in results)} that fit VRAM", f"{sum(tiles for tiles, _ in results)} tiles")
    report("Up to 128 OBJs a frame, streamed",
           f"{sum(tile_bytes(art.sheet | four | {'max_objs': 128}) for art in images) // 32} tiles")
    sheets = [write_sheet(art.path.stem, art.sheet | four | {"dedup": "none"}) for art in images]
    report("Packing all of it with four OBJs a frame, on one thread",
           f"{race([[GBASPR, 'pack', *sheets, '--emit', 'bin', '-j1']], rounds=3)[0] * 1000:.0f} ms")


def gameboy(corpus: Path | None) -> None:
    for height in 8, 16:
        measure = f"png2asset_tiles_8x{height}"
        images = [art for art in corpus_art(corpus, "gb") if measure in art.recorded]
        keys = {"target": "gbc", "obj_height": height, "storage": "resident"}
        ours, theirs = sum(tile_bytes(art.sheet | keys) for art in images) // 16, recorded(images, measure)
        report(f"Game Boy art in 8x{height} OBJs", f"{ours} tiles, {ours / theirs:.3f} of png2asset's {theirs}")


def oklab(rgb: NDArray[Any]) -> NDArray[Any]:
    level = rgb / 255
    linear = np.where(level > 0.04045, ((level + 0.055) / 1.055) ** 2.4, level / 12.92)
    return np.asarray(np.cbrt(linear @ np.array(TO_LMS).T) @ np.array(TO_OKLAB).T)


def cells(path: Path | str, size: tuple[int, int]) -> NDArray[Any]:
    pixels = np.array(Image.open(path).convert("RGBA"))
    rows, columns = pixels.shape[0] // size[1], pixels.shape[1] // size[0]
    return pixels.reshape(rows, size[1], columns, size[0], 4).swapaxes(1, 2).reshape(-1, size[1], size[0], 4)


def colour_error(art: Art, bpp: int) -> float | None:
    """Measured on `--emit indexed`, which the rasterizer draws from the packed bytes. None for art
    that fits at five bits, which is converted exactly and so never quantized."""
    run([GBASPR, "pack", write_sheet("s", art.sheet | {"bpp": bpp}), "--emit", "indexed"])
    source = cells(art.path, art.size)
    drawn = cells("s.s.indexed.png", art.size)[:len(source)]
    opaque = drawn[..., 3] > 0
    if np.array_equal(source[opaque][:, :3] >> 3, drawn[opaque][:, :3] >> 3):
        return None
    distances = ((oklab(source[opaque][:, :3]) - oklab(drawn[opaque][:, :3])) ** 2).sum(-1)
    return 100 * math.sqrt(distances.mean())


def colour(corpus: Path | None) -> None:
    for bpp in 4, 8:
        ratios = [error / min(art.recorded[f"{name}_error_{bpp}bpp"] for name in ("pngquant", "qualetize"))
                  for art in corpus_art(corpus, "rich") if (error := colour_error(art, bpp))]
        report(f"Colour error at {1 << bpp} colours, {len(ratios)} sheets",
               f"{np.exp(np.log(ratios).mean()):.3f} of the better of "
               f"pngquant and Qualetize in the geometric mean; {max(ratios):.3f} on the worst sheet")


def compression(corpus: Path | None) -> None:
    images = corpus_art(corpus, "game")
    for codec, flag in ("LZ77", "-gzl"), ("RLE", "-gzr"), ("Huffman", "-gzh"):
        totals = []
        for program in [GBASPR, "grit"], [peer("grit")]:
            for art in images:
                run([*program, art.path, "-ftb", flag, *grit_arguments(art.path, art.size, depth(art))[1:]])
            totals.append(sum(Path(f"peer_{art.path.stem}.img.bin").stat().st_size for art in images))
        report(f"The game's tiles in {codec}", f"{totals[0]} bytes, {totals[0] / totals[1]:.3f} of grit's {totals[1]}")
