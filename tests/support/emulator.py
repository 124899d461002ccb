"""Boots ROMs in mGBA's core, through tests/emulator/run_rom."""
import subprocess
import unittest
from collections import namedtuple

import numpy

from support.project import BUILD

RUN_ROM = BUILD / "tests" / "emulator" / "run_rom"
SCREENS = {"gba": (160, 240), "gb": (144, 160), "gbc": (144, 160)}
A, B, SELECT, START, RIGHT, LEFT, UP, DOWN, R, L = (1 << bit for bit in range(10))

needs_emulator = unittest.skipUnless(RUN_ROM.exists(), "needs libmgba")

# `screen` is indexed [y, x] and holds RGB555; the DMG's shades are the greys 31, 21, 10 and 0.
Frame = namedtuple("Frame", "screen video_byte_stores memory")


def run_rom(rom, frames, console="gba", peek=()):
    """The console at the start of each V-blank. `frames` is a count, or the buttons held in each
    frame. `peek` lists (address, size) pairs, whose bytes go into each Frame's `memory`."""
    keys = [0] * frames if isinstance(frames, int) else frames
    command = [RUN_ROM, console, rom, *(number for span in peek for number in span)]
    dump = subprocess.run([str(word) for word in command], input=numpy.array(keys, "<u2").tobytes(),
                          stdout=subprocess.PIPE, check=True, timeout=300).stdout
    spans = [(f"span{index}", "u1", (size,)) for index, (_, size) in enumerate(peek)]
    records = numpy.frombuffer(dump, [("screen", "<u2", SCREENS[console]), ("stores", "<u4"), *spans])
    return [Frame(record["screen"], int(record["stores"]), [record[span[0]].tobytes() for span in spans])
            for record in records]


def to_rgb555(pixels):
    """From an array whose last axis is RGB or RGBA."""
    channels = numpy.asarray(pixels).astype("u2") >> 3
    return channels[..., 0] | channels[..., 1] << 5 | channels[..., 2] << 10


def to_rgb(screen):
    """An array that PIL's `Image.fromarray` takes."""
    channels = numpy.stack([screen >> shift & 31 for shift in (0, 5, 10)], -1)
    return (channels << 3 | channels >> 2).astype("u1")
