"""What a GBA should show, painted straight from source art, and ROMs to compare that with."""
import itertools
import math
import os

import numpy
from PIL import Image

from support.emulator import SCREENS, to_rgb, to_rgb555
from support.project import GBASPR, ROOT, Project

CLEAR = 0x8000
FLIP_X, FLIP_Y = 1, 2
COMMON = ROOT / "examples" / "common"
ARM_GCC = ["arm-none-eabi-gcc", "-mcpu=arm7tdmi"]
STRICT = ["-Wall", "-Wextra", "-Werror", "-pedantic"]


class Art:
    """An image's frames as RGB555, with CLEAR where they are transparent."""

    def __init__(self, path, size=None, origin=(0, 0)):
        pixels = numpy.asarray(Image.open(path).convert("RGBA"))
        colors = numpy.where(pixels[..., 3] < 128, CLEAR, to_rgb555(pixels))
        width, height = size or colors.shape[::-1]
        self.frames = [colors[y:y + height, x:x + width]
                       for y in range(0, colors.shape[0], height) for x in range(0, colors.shape[1], width)]
        self.origin = {"center": (width // 2, height // 2), "bottom-center": (width // 2, height)}.get(origin, origin)


def looping(frames, ticks):
    """The frame of each refresh."""
    durations = ticks if isinstance(ticks, list) else itertools.repeat(ticks)
    return itertools.cycle([frame for frame, count in zip(frames, durations) for _ in range(count)])


def overlap(a, b):
    """Of two (left, top, right, bottom)."""
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]


class Font(Art):
    """The examples' font."""
    CHARS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ!-★ "

    def __init__(self, path):
        super().__init__(path, (10, 14))
        self.advances = {char: max(((frame != CLEAR).any(0).nonzero()[0] + 2).tolist(), default=5)
                         for char, frame in zip(self.CHARS, self.frames)}

    def write(self, stage, x, y, text):
        """An `x` of None centres it."""
        x = (240 - sum(self.advances[char] for char in text)) // 2 if x is None else x
        for char in text:
            stage.paint(self, self.CHARS.index(char), x, y)
            x += self.advances[char]


class Stage:
    """A screen. What is painted first is in front, as in OAM."""

    def __init__(self, red=0, green=0, blue=0):
        self.backdrop = red | green << 5 | blue << 10
        self.objs = numpy.full(SCREENS["gba"], CLEAR, "u2")

    def paint(self, art, frame, x, y, flip=0, fill=None):
        pixels, (left, top) = art.frames[frame], art.origin
        height, width = pixels.shape
        if flip & FLIP_X:
            pixels, left = pixels[:, ::-1], width - left
        if flip & FLIP_Y:
            pixels, top = pixels[::-1], height - top
        if fill is not None:
            pixels = numpy.where(pixels == CLEAR, CLEAR, fill)
        x, y = x - left, y - top
        pixels = pixels[max(-y, 0):, max(-x, 0):]
        under = self.objs[max(y, 0):, max(x, 0):][:pixels.shape[0], :pixels.shape[1]]
        numpy.copyto(under, pixels[:under.shape[0], :under.shape[1]], "unsafe", where=under == CLEAR)

    def paint_turned(self, art, frame, x, y, angle, flip=0, scale=(1, 1)):
        """Samples the art at each pixel's centre. A full turn, anticlockwise, is 0x10000."""
        cosine, sine = math.cos(angle * math.tau / 0x10000), math.sin(angle * math.tau / 0x10000)
        down, across = numpy.ogrid[0.5 - y:160 - y, 0.5 - x:240 - x]
        u = (across * cosine - down * sine) / scale[0] * (-1 if flip & FLIP_X else 1) + art.origin[0]
        v = (across * sine + down * cosine) / scale[1] * (-1 if flip & FLIP_Y else 1) + art.origin[1]
        framed = numpy.pad(art.frames[frame], 1, constant_values=CLEAR)
        rows, columns = (numpy.clip(numpy.floor(axis).astype(int) + 1, 0, side - 1)
                         for axis, side in zip((v, u), framed.shape))
        numpy.copyto(self.objs, framed[rows, columns], "unsafe", where=self.objs == CLEAR)

    def paint_background(self, pixels, left, top):
        """It repeats beyond its edges."""
        view = pixels.take(range(top, top + 160), 0, mode="wrap").take(range(left, left + 240), 1, mode="wrap")
        numpy.copyto(self.objs, view, "unsafe", where=self.objs == CLEAR)

    def screen(self):
        return numpy.where(self.objs == CLEAR, self.backdrop, self.objs)


def differences(screen, expected, slack=0):
    """Where `screen` has a colour that `expected` has nowhere within `slack` pixels. The outermost
    `slack` pixels are not judged."""
    height, width = (side - 2 * slack for side in screen.shape)
    inner = screen[slack:slack + height, slack:slack + width]
    return numpy.pad(numpy.logical_and.reduce([inner != expected[y:y + height, x:x + width]
                                               for y in range(2 * slack + 1) for x in range(2 * slack + 1)]), slack)


class RomProject(Project):
    def make(self, folder, *arguments):
        return self.tool("make", "-C", folder, f"GBASPR={GBASPR}", f"BUILD={self.folder / 'build'}", *arguments)

    def assert_screen(self, frame, stage, what, slack=0):
        self.assertEqual(frame.video_byte_stores, 0, what)
        wrong = differences(frame.screen, stage.screen(), slack)
        # In turned art, sampling can miss a lone pixel that the hardware hits.
        if wrong.sum() > 4 * slack:
            picture = os.path.abspath(f"{self.id()}.png")
            Image.fromarray(to_rgb(numpy.hstack([frame.screen, stage.screen()]))).save(picture)
            y, x = numpy.argwhere(wrong)[0]
            self.fail(f"{what}: {wrong.sum()} pixels differ, first ({x}, {y}); {picture} shows screen and art")
