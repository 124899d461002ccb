"""Backgrounds beside the recorded results of their peers, and beside ptexconv, rgbgfx and png2asset."""
import csv
import json
import os
import re
import subprocess
from pathlib import Path
from statistics import geometric_mean
from typing import Any

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from measure import GBASPR, Command, Missing, peak_bytes, peer, race, report, run, write_sheet
from quality import oklab

Recorded = dict[str, float]


def pictures(corpus: Path | None, folder: str) -> dict[Path, Recorded]:
    if not corpus or not (corpus.parent / "backgrounds").is_dir():
        raise Missing("it needs --corpus, with a folder `backgrounds` beside it")
    found: dict[Path, Recorded] = {}
    with open(corpus.parent / "backgrounds" / "baselines.tsv", encoding="utf-8") as file:
        for row in csv.DictReader(file, delimiter="\t"):
            if row["path"].startswith(folder + "/"):
                found.setdefault(corpus.parent / "backgrounds" / row["path"], {})[row["measure"]] = float(row["value"])
    return found


def packing(path: Path, target: str = "gba", **keys: Any) -> Command:
    sheet = {"name": "s", "target": target, "backgrounds": {"b": {"image": str(path)} | keys}}
    return [GBASPR, "pack", write_sheet(path.stem, sheet), "--emit", "bin,json"]


def packed(command: Command) -> Any:
    run(command)
    return json.loads(Path("s.gbaspr.json").read_text())["backgrounds"][0]


def tile_art(corpus: Path | None) -> None:
    art = pictures(corpus, "pixel")
    settings: dict[str, dict[str, int]] = {"search_tiles": {}, "search_tiles_16_banks": {"banks": 16}}
    for measure, keys in settings.items():
        commands = [packing(path, "gba", quantize=False, **keys) for path in art]
        results = [packed(command) for command in commands]
        report(f"{len(art)} pictures of tile art" + (", with `banks: 16`" if keys else ""),
               f"{sum(about['palette']['bytes'] // 32 for about in results)} banks, "
               f"{sum(about['tiles']['count'] for about in results)} tiles; "
               f"a long search {sum(recorded[measure] for recorded in art.values()):.0f} tiles; "
               f"the slowest {max(race(*([command] for command in commands), rounds=3)):.2f} s")
    ours = theirs = np.zeros(2)
    for path, recorded in art.items():
        if "butano_tiles" in recorded:
            about = packed(packing(path, quantize=False))
            ours = ours + (about["palette"]["bytes"] // 32, about["tiles"]["count"])
            fewest = min(recorded.get(name + "_banks", 16) for name in ("superfamiconv", "butano", "porytiles"))
            theirs = theirs + (fewest, recorded["butano_tiles"])
    report("Those that a peer can fit", "%d banks and %d tiles; the best peers %d and %d" % (*ours, *theirs))


def drawn(about: Any) -> NDArray[Any]:
    """An opaque 4bpp background of one screen block, in 8-bit colours."""
    blob = Path("s.bg.bin").read_bytes()
    tiles, entries, colours = (np.frombuffer(blob[about[key]["offset"]:][:about[key]["bytes"]], kind).astype(int)
                               for key, kind in (("tiles", "u1"), ("map", "<u2"), ("palette", "<u2")))
    slots = np.stack([tiles & 15, tiles >> 4], 1).reshape(-1, 8, 8)
    flipped = np.stack([slots, slots[:, :, ::-1], slots[:, ::-1], slots[:, ::-1, ::-1]])
    cells = colours[flipped[entries >> 10 & 3, entries & 1023] + 16 * (entries >> 12)[:, None, None]]
    picture = cells.reshape(32, 32, 8, 8).swapaxes(1, 2).reshape(256, 256)[:about["size"][1], :about["size"][0]]
    five = np.stack([picture & 31, picture >> 5 & 31, picture >> 10], -1)
    return np.asarray(five << 3 | five >> 2)


def paintings(corpus: Path | None) -> None:
    art = pictures(corpus, "rich")
    settings: Any = (
        ({"banks": 4}, "best_peer_error_4_banks", ["-p", 4]),
        ({"banks": 16}, "best_peer_error_16_banks", ["-p", 16]),
        ({"banks": 16}, "ptexconv_srgb_error_16_banks", []),
        ({"banks": 16, "merge_tiles": 256}, "ptexconv_error_256_tiles", ["-p", 16, "-cc", 256]))
    for keys, measure, _ in settings:
        ratios = []
        for path, recorded in art.items():
            source, result = np.array(Image.open(path).convert("RGB")), drawn(packed(packing(path, "gba", **keys)))
            error = (np.sqrt(((source - result) ** 2).mean()) if "srgb" in measure else
                     100 * np.sqrt(((oklab(source) - oklab(result)) ** 2).sum(-1).mean()))
            ratios.append(error / recorded[measure])
        report(f"{len(art)} paintings with {json.dumps(keys)}",
               f"{geometric_mean(ratios):.3f} of {measure}; at worst {max(ratios):.3f}")
    for keys, _, flags in settings:
        if flags:
            ours, theirs = race([packing(path, "gba", **keys) for path in art],
                                [[peer("ptexconv"), "-bt4", "-o", "p", path, *flags] for path in art], rounds=1)
            report(f"Packing them with {json.dumps(keys)}, against ptexconv",
                   f"{ours / len(art):.2f} s each: {theirs / ours:.0f} times as fast")


def converts(command: Command) -> bool:
    done = subprocess.run([str(word) for word in command], capture_output=True, check=False)
    return not done.returncode and not re.search(b"rror|arning", done.stdout + done.stderr)


def rgbgfx_counts(path: Path) -> tuple[int, ...] | None:
    if not converts([peer("rgbgfx"), "-m", "-N", "256,256", "-o", "t", "-p", "p", "-a", "a", "-t", "m", path]):
        return None
    return Path("t").stat().st_size // 16, Path("p").stat().st_size // 8


def png2asset_counts(path: Path) -> tuple[int, ...] | None:
    if not converts([peer("png2asset"), path, "-map", "-use_map_attributes", "-o", "o.c"]):
        return None
    return tuple(int(re.findall(name + r" (\d+)", Path("o.h").read_text())[0])
                 for name in ("TILE_COUNT", "PALETTE_COUNT"))


def gameboy_pictures() -> list[Path]:
    if "GAMEBOY_PICTURES" not in os.environ:
        raise Missing("name folders of PNG files in $GAMEBOY_PICTURES")
    distinct = {}
    for folder in os.environ["GAMEBOY_PICTURES"].split(os.pathsep):
        for path in sorted(Path(folder).rglob("*.png")):
            try:
                image = Image.open(path).convert("RGBA")
            except (OSError, SyntaxError):
                continue
            if image.width % 8 == image.height % 8 == 0 and image.width * image.height >= 1024:
                distinct[image.tobytes()] = path
    return list(distinct.values())


def gameboy_backgrounds(_: Path | None) -> None:
    paths = gameboy_pictures()
    for name, counts in ("rgbgfx", rgbgfx_counts), ("png2asset", png2asset_counts):
        rows = []
        for path in paths:
            if theirs := counts(path):
                about = packed(packing(path, "gbc", quantize=False))
                tiles = about["tiles"]["count"] + about.get("tiles2", {"count": 0})["count"]
                rows.append((tiles, about["palette"]["bytes"] // 8, *theirs))
        worse = sum(row[0] > row[2] or row[1] > row[3] for row in rows)
        report(f"{len(rows)} Game Boy Color pictures that {name} converts",
               "%d tiles and %d palettes against %d and %d; " % tuple(np.sum(rows, 0)) + f"more of either in {worse}")


def large_background(_: Path | None) -> None:
    """Two hundred random tiles of fifteen colours, strewn over 4096x4096 pixels."""
    chance = np.random.default_rng(0)
    cells = chance.integers(0, 15, (200, 8, 8), "u1")[chance.integers(0, 200, (512, 512))]
    colours = chance.integers(0, 256, (15, 3), "u1")
    Image.fromarray(colours[cells.swapaxes(1, 2).reshape(4096, 4096)]).save("large.png", compress_level=1)
    command = packing(Path("large.png").resolve())
    peak = peak_bytes(command)
    report("A 4096x4096 background in true colour",
           f"{race([command], rounds=1)[0]:.2f} s; {peak >> 20} MiB: {peak / (17 << 24):.2f} "
           "of 16 bytes a pixel plus 16 MiB")
