"""Time and memory, as ratios to a peer or to a smaller job in the same run."""
import subprocess
from pathlib import Path
from typing import Any, Callable

import numpy as np
from PIL import Image

from measure import BUILD, GBASPR, Art, Command, Missing, corpus_art, peak_bytes, peer, race, report, write_sheet

MEBIBYTE = 1 << 20


def against(work: str, name: str, ours: list[Command], theirs: list[Command]) -> None:
    mine, other = race(ours, theirs)
    report(work, f"{other / mine:.1f} times as fast as {name} ({mine * 1000:.1f} ms against {other * 1000:.1f} ms)")


def depth(art: Art) -> int:
    return 4 if np.array(Image.open(art.path)).max() < 16 else 8


def grit_arguments(image: Path, size: tuple[int, int], bpp: int) -> list[str]:
    return [str(image), "-gt", f"-gB{bpp}", f"-Mw{size[0] // 8}", f"-Mh{size[1] // 8}", f"-pn{1 << bpp}", "-ftc",
            f"-opeer_{image.stem}"]


def game(corpus: Path | None) -> None:
    images = corpus_art(corpus, "game")
    sheets = [write_sheet(art.path.stem, art.sheet | {"bpp": depth(art)}) for art in images]
    grit: list[Command] = [[peer("grit"), *grit_arguments(art.path, art.size, depth(art))] for art in images]
    against(f"{len(images)} images of a game to C, as sheets in one run", "grit, once an image",
            [[GBASPR, "pack", *sheets, "--emit", "c"]], grit)
    against("The same, one process each", "grit", [[GBASPR, "pack", sheet, "--emit", "c"] for sheet in sheets], grit)


def drop_in(corpus: Path | None) -> None:
    lines = [grit_arguments(art.path, art.size, depth(art)) for art in corpus_art(corpus, "game")]
    against("`gbaspr grit` on those images, one process each", "grit",
            [[GBASPR, "grit", *line] for line in lines], [[peer("grit"), *line] for line in lines])


def draw_figures(name: str, size: tuple[int, int], columns: int, rows: int, seed: int = 0) -> str:
    """A 16-colour PNG in which every cell holds a different figure of striped, speckled ellipses."""
    rng = np.random.default_rng(seed)
    width, height = size
    y, x = np.mgrid[:height, :width]
    cells = np.zeros((rows, columns, height, width), np.uint8)
    for cell in cells.reshape(-1, height, width):
        for _ in range(5):
            middle_x, middle_y, reach_x, reach_y = rng.uniform((0.3, 0.25, 0.1, 0.1), (0.7, 0.75, 0.3, 0.3))
            inside = ((x / width - middle_x) / reach_x) ** 2 + ((y / height - middle_y) / reach_y) ** 2 < 1
            shades = (rng.integers(15) + (x + y) // 6 % 3 + (rng.random(x.shape) < 0.1)) % 15 + 1
            cell[inside] = shades[inside]
    image = Image.fromarray(cells.transpose(0, 2, 1, 3).reshape(rows * height, columns * width), "P")
    image.putpalette([level for n in range(16) for level in (16 * n, 255 - 16 * n, 80 * n % 256)])
    image.save(f"{name}.png", bits=4)
    return f"{name}.png"


def pack_streamed(name: str, keys: dict[str, Any]) -> Command:
    return [GBASPR, "pack", write_sheet(name, {"storage": "streamed"} | keys), "--emit", "c"]


def large(_: Path | None) -> None:
    image = draw_figures("large", (32, 64), 64, 32)
    ours = pack_streamed("large", {"image": image, "frame": "32x64"})
    Image.open(image).convert("RGB").save("true.png")
    in_true_colour = [GBASPR, "pack", write_sheet("true", {"image": "true.png", "frame": "32x64",
                                                           "transparent": "corner", "storage": "streamed"})]
    pixels = 2048 * 2048
    for work, command in (("indexed, to C", ours), ("true colour, to the default outputs", in_true_colour)):
        peak = peak_bytes(command)
        report(f"Peak memory for a 2048x2048 sheet, {work}",
               f"{peak / (16 * pixels + 16 * MEBIBYTE):.2f} of 16 bytes a pixel plus 16 MiB "
               f"({peak / MEBIBYTE:.0f} MiB)")
    against("A 2048x2048 4bpp sheet of 32x64 frames, streamed, to C", "grit",
            [ours], [[peer("grit"), *grit_arguments(Path(image).resolve(), (32, 64), 4)]])


def init(_: Path | None) -> None:
    image = draw_figures("large", (64, 64), 64, 64)
    guessing, packing = race([[GBASPR, "init", Path(image).resolve()]],
                             [pack_streamed("large", {"image": image, "frame": "64x64"})], rounds=3)
    report("`init` on a 4096x4096 sheet of 64x64 frames",
           f"{guessing / packing:.1f} times as long as a streamed `pack` ({guessing * 1000:.0f} ms)")


def quantizing(corpus: Path | None) -> None:
    ours: list[Command] = []
    theirs: list[Command] = []
    for art in corpus_art(corpus, "rich"):
        image = Image.open(art.path)
        if art.key == "index0":
            image.info["transparency"] = 0
        copy = Path(f"{art.path.stem}.png").resolve()
        image.convert("RGBA").save(copy)
        ours.append(pack_streamed(art.path.stem, art.sheet))
        theirs.append([peer("pngquant"), "--force", "--nofs", "-o", "peer.png", "16", copy])
    work = "High-colour art to 16 colours, cut and verified, one process each"
    against(work, "pngquant", ours, theirs)
    against(work, "`pngquant --speed 1`", ours, [[line[0], "--speed", "1", *line[1:]] for line in theirs])


def rasterizer(_: Path | None) -> None:
    program = BUILD / "bench" / "bench_raster"
    if not program.exists():
        raise Missing("libmgba is not installed")
    for line in subprocess.run([program], check=True, capture_output=True, text=True).stdout.splitlines():
        scene, result = line.split(": ", 1)
        report(f"Rasterizer, {scene}", result)


def scaling(_: Path | None) -> None:
    def frames(times: int) -> dict[str, Any]:
        return {"image": draw_figures(f"frames{times}", (40, 48), 20, 2 * times), "frame": "40x48"}

    def sprites(times: int) -> dict[str, Any]:
        return {"frame": "16x16", "sprites": {f"s{n}": draw_figures(f"sprite{n}", (16, 16), 8, 1, n)
                                              for n in range(20 * times)}}

    def pixels(times: int) -> dict[str, Any]:
        side = round(48 * times ** 0.5)
        return {"image": draw_figures(f"pixels{times}", (side, side), 24, 1), "frame": [side, side]}

    jobs: list[Callable[[int], dict[str, Any]]] = [frames, sprites, pixels]
    for job in jobs:
        usual, tenfold = (pack_streamed(f"{job.__name__}{times}", job(times)) for times in (1, 10))
        short, long = race([usual], [tenfold], rounds=5)
        report(f"Ten times the {job.__name__}",
               f"{long / short:.1f} times the time ({long * 1000:.0f} ms), "
               f"{peak_bytes(tenfold) / peak_bytes(usual):.1f} times the memory")
