#!/usr/bin/python3 -B
"""Redraws preview.png, gain.png, game.png and report.png from the examples.

Needs build/gbaspr, what scripts/test builds, DejaVu Sans and Chromium.
"""
import importlib
import json
import os
import struct
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import numpy
from PIL import Image, ImageDraw, ImageFont

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
FOX = ROOT / "docs/images/fox.png"
OBJ_SIZES = [[(8, 8), (16, 16), (32, 32), (64, 64)], [(16, 8), (32, 8), (32, 16), (64, 32)],
             [(8, 16), (8, 32), (16, 32), (32, 64)]]
SIDE, ZOOM, GAP = 32, 3, 16
PREVIEW_HEIGHT = 688
CELL = SIDE * ZOOM + GAP


def pack(folder: Path, *arguments: object) -> None:
    subprocess.run([ROOT / "build/gbaspr", "pack", "-q", "-o", folder, *map(str, arguments)], check=True)


def draw_cut(picture: Any, folder: Path, top: int, title: str, *keys: str) -> None:
    pack(folder, FOX, "--frame", f"{SIDE}x{SIDE}", *keys)
    sprite = json.loads((folder / "fox.gbaspr.json").read_text())["sprites"][0]
    entries = list(struct.iter_unpack("<4H", (folder / "fox.oam.bin").read_bytes()))
    art, pen = Image.open(FOX).convert("RGBA"), ImageDraw.Draw(picture, "RGBA")
    pen.text((GAP, top), f"{title}: {sprite['tiles']} tiles", "#e8e8f0", ImageFont.truetype("DejaVuSans.ttf", 16))
    for number, frame in enumerate(sprite["frames"]):
        left, upper = GAP + number * CELL, top + 34
        for (x, y), (attr0, attr1, _, _) in zip(frame["offsets"], entries[frame["oam"]:]):
            width, height = OBJ_SIZES[attr0 >> 14][attr1 >> 14]
            pen.rectangle((left + x * ZOOM, upper + y * ZOOM, left + (x + width) * ZOOM, upper + (y + height) * ZOOM),
                          fill="#40e0ff38", outline="#40e0ff")
        row, column = divmod(number, art.width // SIDE)
        cell = art.crop((column * SIDE, row * SIDE, (column + 1) * SIDE, (row + 1) * SIDE))
        cell = cell.resize((SIDE * ZOOM, SIDE * ZOOM), Image.Resampling.NEAREST)
        picture.paste(cell, (left, upper), cell)


def draw_report(folder: Path) -> None:
    sys.path.append(str(ROOT / "tests"))
    browser = importlib.import_module("support.browser").Chromium(1200, 720)
    pack(folder, ROOT / "examples/aseprite/hero.yaml", "--emit", "html")
    try:
        browser.open(folder / "hero.report.html")
        browser.wait_until("document.readyState === 'complete' && !!document.querySelector('option')")
        browser.press("a")
        (HERE / "report.png").write_bytes(browser.screenshot())
    finally:
        browser.close()


def draw_game(folder: Path) -> None:
    """Three of the screens that the platformer's test sees."""
    settings = {"GBASPR_SCREENS": str(folder / "screens.npy"), "PYTHONPATH": str(ROOT / "tests")}
    subprocess.run([sys.executable, "-B", ROOT / "tests/suites/platformer.py"], env=os.environ | settings, check=True)
    screens = numpy.hstack(numpy.load(folder / "screens.npy")[[0, 32, 101]])
    Image.fromarray(screens.repeat(2, 0).repeat(2, 1)).save(HERE / "game.png", optimize=True)


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        pack(folder, ROOT / "examples/platformer/game.yaml")
        preview = Image.open(folder / "game.preview.png")
        preview.crop((0, 0, preview.width, PREVIEW_HEIGHT)).save(HERE / "preview.png", optimize=True)
        draw_game(folder)
        gain = Image.new("RGB", (10 * CELL + GAP, 312), "#191921")
        draw_cut(gain, folder, 10, "Whole frames, as grit stores them", "--cut", "none", "--dedup", "none")
        draw_cut(gain, folder, 156, "gbaspr, with up to four OBJs a frame", "--cut", "tight")
        gain.save(HERE / "gain.png", optimize=True)
        draw_report(folder)


if __name__ == "__main__":
    main()
