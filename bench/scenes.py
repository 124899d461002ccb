"""A whole game as one sheet of scenes, with every cut and storage left to gbaspr."""
from pathlib import Path
from typing import Any

from measure import GBASPR, Command, corpus_art, peak_bytes, peer, race, report, write_sheet
from speed import against, depth, draw_figures, grit_arguments

SCENES = 10


def as_game(name: str, sprites: dict[str, Any], scenes: int, **keys: Any) -> Command:
    """The first two sprites are in every scene, and each other is in one, or in two that follow each other."""
    first, second, *rest = sprites
    casts = [[first, second] + rest[len(rest) * n // scenes:len(rest) * (n + 1) // scenes + 1] for n in range(scenes)]
    sheet = {"storage": "auto", "sprites": sprites,
             "scenes": {f"level{n}": {"sprites": cast} for n, cast in enumerate(casts)}}
    return [GBASPR, "pack", write_sheet(name, sheet | keys), "--emit", "c"]


def scenes(corpus: Path | None) -> None:
    images = corpus_art(corpus, "game")
    sprites = {art.path.stem: art.sheet | {"storage": "auto", "bpp": depth(art)} for art in images}
    ours = as_game("game", sprites, SCENES)
    against(f"{len(images)} images of a game to C, as {SCENES} scenes", "grit, once an image", [ours],
            [[peer("grit"), *grit_arguments(art.path, art.size, depth(art))] for art in images])


def scene_scaling(_: Path | None) -> None:
    for storage, max_tiles in ("auto", 400), ("resident", 620):
        usual, tenfold = (
            as_game(f"{storage}{times}",
                    {f"s{n}": draw_figures(f"figure{n}", (32, 40), 4, 1, n) for n in range(40 * times)},
                    5 * times, frame="32x40", storage=storage, max_tiles=max_tiles) for times in (1, 10))
        short, long = race([usual], [tenfold], rounds=3)
        report(f"Ten times the sprites and scenes, too large for VRAM as they are, `storage: {storage}`",
               f"{long / short:.1f} times the time ({long * 1000:.0f} ms), "
               f"{peak_bytes(tenfold) / peak_bytes(usual):.1f} times the memory")
