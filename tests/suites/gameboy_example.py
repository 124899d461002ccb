"""Builds examples/gameboy with SDCC, and compares what mGBA shows with the art, tick by tick."""
import itertools

import numpy
from PIL import Image

from support.emulator import needs_emulator, run_rom, to_rgb555
from support.project import GBASPR, ROOT, Project, main, needs

EXAMPLE = ROOT / "examples" / "gameboy"
BANK_Y, DUCK_X, BUTTERFLY_Y, LAST_CAMERA = 96, 80, 44, 352
TICKS = 810  # there and back, with both turns
WALK = [frame for frame in range(4) for _ in range(8)]
FLAP = [0] * 12 + [4] * 5 + [2] * 5 + [4] * 5 + [2] * 5 + [0] * 12
FLY = [0] * 7 + [1] * 3 + [2] * 4 + [1] * 3
CLEAR = 0xFFFF
GREYS = [level * 0x421 for level in (31, 21, 10, 0)]


def read_frames(name, width, shades):
    """With `shades`, the colours become those, from the lightest on."""
    pixels = numpy.array(Image.open(EXAMPLE / name).convert("RGBA"))
    colors = numpy.where(pixels[..., 3] > 0, to_rgb555(pixels), CLEAR)
    if shades:
        by_lightness = sorted(set(colors.flat) - {CLEAR}, key=lambda color: -int(color >> 5 & 31))
        colors = numpy.select([colors == color for color in by_lightness], [GREYS[shade] for shade in shades], CLEAR)
    return numpy.hsplit(colors, colors.shape[1] // width)


def duck_poses():
    """Yields the frame, the camera's x and whether it faces west, for each tick."""
    camera, step = 0, 1
    while True:
        for frame in itertools.cycle(WALK):
            yield frame, camera, step < 0
            camera += step
            if camera in (0, LAST_CAMERA):
                break
        for frame in FLAP:
            yield frame, camera, step < 0
        step = -step


def paint(screen, picture, left, top):
    """X wraps at 256, as OAM's does."""
    ys, xs = numpy.nonzero(picture != CLEAR)
    screen[top + ys, (left + xs) % 256] = picture[ys, xs]


def expected_screens(scenery, reflection, shades):
    shore, = read_frames(scenery, 512, None)
    duck, butterfly = read_frames("duck.png", 24, shades), read_frames("butterfly.png", 16, shades)
    for tick, (frame, camera, faces_west) in enumerate(itertools.islice(duck_poses(), TICKS)):
        screen = numpy.roll(shore, -camera, 1)
        picture = duck[frame][:, ::-1] if faces_west else duck[frame]
        paint(screen, picture, DUCK_X - 12, BANK_Y - 24)
        paint(screen, numpy.where(picture != CLEAR, reflection, CLEAR)[::-1], DUCK_X - 12, BANK_Y)
        paint(screen, butterfly[FLY[tick % len(FLY)]], tick - 8, BUTTERFLY_Y - 8)
        yield screen[:, :160]


@needs("sdcc", "makebin", "make")
@needs_emulator
class Pond(Project):
    def check(self, folder, console, expected):
        rom = self.folder / folder / "pond.gb"
        self.tool("make", "-C", EXAMPLE, f"BUILD={self.folder}", f"GBASPR={GBASPR}", rom)
        expected = list(expected)
        shown = [frame.screen for frame in run_rom(rom, TICKS + 30, console)]
        starts = [index for index in range(30) if (shown[index] == expected[0]).all()]
        self.assertTrue(starts, "the first picture never appears")
        for tick, screen in enumerate(expected):
            wrong = numpy.argwhere(shown[starts[-1] + tick] != screen)
            self.assertFalse(len(wrong), f"tick {tick} differs at [y, x] {wrong[:4].tolist()}")

    def test_dmg(self):
        self.check("dmg", "gb", expected_screens("shore_grey.png", GREYS[1], shades=(0, 1, 3)))

    def test_cgb(self):
        self.check("cgb", "gbc", expected_screens("shore.png", to_rgb555((0x90, 0xD0, 0xF0)), shades=None))


if __name__ == "__main__":
    main()
