"""The runtime's backgrounds in mGBA: every kind is loaded and scrolled, and each refresh compared with the art."""
import random

import numpy
from PIL import Image

from support.emulator import needs_emulator, run_rom, to_rgb
from support.project import ROOT, main, needs
from support.stage import ARM_GCC, CLEAR, COMMON, STRICT, Art, RomProject, Stage, looping

BLANK_CYCLES = 68 * 1232
BOOT_FRAMES = 25


def tile_art(width, height, tile_count=40):
    """Random tiles, with clear pixels, in twelve colours."""
    numbers = numpy.random.default_rng(width + height)
    colors = numpy.array([CLEAR, *numbers.choice(range(1, 0x7000), 12, replace=False)])
    tiles = numbers.integers(len(colors), size=(tile_count, 8, 8))
    cells = tiles[numbers.integers(tile_count, size=(-(-height // 8), -(-width // 8)))]
    return colors[cells.swapaxes(1, 2).reshape(8 * len(cells), -1)[:height, :width]]


def wander(seed):
    """Eight pixels a tick each way, then smaller steps, then leaps; all of them past the map's edges."""
    chance, (x, y) = random.Random(seed), (0, 0)
    steps = [(8, 8)] * 36 + [(-8, 8)] * 6 + [(-8, -8)] * 48
    steps += [(chance.randint(-reach, reach), chance.randint(-reach, reach)) for reach in [7, 7, 40, 200, 3000] * 4]
    yield x, y, 0
    for across, down in steps:
        x, y = x + across, y + down
        yield from [(x, y, 0)] * (2 if abs(across) + abs(down) > 16 else 1)


@needs("arm-none-eabi-gcc")
@needs_emulator
class Scrolling(RomProject):
    def save(self, name, pixels):
        alpha = numpy.where(pixels == CLEAR, 0, 255).astype("u1")
        Image.fromarray(numpy.dstack([to_rgb(pixels), alpha])).save(self.folder / name)

    def play(self, keys, path, output="c"):
        """Each refresh of the path, and the cycles that scrolling took for it."""
        self.write("s.yaml", {"backdrop": "#000000", "backgrounds": {"b": {"image": "art.png"} | keys}})
        self.gbaspr("pack", "s.yaml", "--emit", output, "--strict", "-q")
        places = ", ".join(f"{{{x}, {y}, {angle}}}" for x, y, angle in path)
        self.write("path.c", f"const int path[][3] = {{{places}}}, path_length = {len(path)};\n")
        self.tool(*ARM_GCC, "-mthumb", "-O2", "-std=c99", *STRICT, "-nostartfiles", "-T", COMMON / "gba.ld",
                  f"-I{COMMON}", f"-I{ROOT}/include", COMMON / "crt0.s", ROOT / "tests/console/scroll.c", "path.c",
                  "s.c" if output == "c" else "s.s", "-o", "s.elf")
        self.tool("arm-none-eabi-objcopy", "-O", "binary", "--pad-to", "0x08080000", "s.elf", "s.gba")
        frames = run_rom(self.folder / "s.gba", BOOT_FRAMES + len(path), peek=[(0x02000000, 4)])
        cycles = [int.from_bytes(frame.memory[0], "little") for frame in frames]
        first = [count > 0 for count in cycles].index(True)
        return frames[first - 1], frames[first:][:len(path)], cycles[first:][:len(path)]

    def check(self, pixels, keys, path, output="c"):
        self.save("art.png", pixels)
        loaded, frames, cycles = self.play(keys, path, output)
        for frame, (x, y, _), spent in zip([loaded, *frames], [(0, 0, 0), *path], [0, *cycles], strict=True):
            if spent > BLANK_CYCLES - 2000:  # a leap, whose place comes again
                continue
            stage = Stage()
            stage.paint_background(pixels, x, y)
            self.assert_screen(frame, stage, f"{keys} at ({x}, {y})")
        return cycles

    def test_a_streamed_map_scrolls_in_a_tenth_of_the_blank(self):
        for size, keys in (((1000, 600), {}), ((48, 1032), {"bpp": 8}), ((520, 264), {"metatile": "16x16"}),
                           ((256, 192), {"metatile": "32x16"}), ((600, 200), {"metatile": "8x16"})):
            with self.subTest(size=size, **keys):
                cycles = self.check(tile_art(*size), keys, list(wander(size[0])))
                print(f"{size} {keys}: at most {max(cycles[1:91])} cycles at 8 pixels a tick; {cycles[0]} to fill")
                self.assertLessEqual(max(cycles[1:91]), BLANK_CYCLES // 10)

    def test_a_map_that_fits_is_loaded_whole(self):
        for size, compression in ((256, 256), "none"), ((512, 256), "lz77"), ((512, 512), "zx0"):
            with self.subTest(size=size):
                self.check(tile_art(*size), {"compression": compression}, list(wander(1))[80:100], "asm")

    def test_bitmaps_leave_nothing_of_what_was_there(self):
        for size, bpp in ((240, 160), 16), ((240, 160), 8), ((100, 51), 8):
            with self.subTest(size=size, bpp=bpp):
                pixels = numpy.full((160, 240), CLEAR)
                pixels[:size[1], :size[0]] = art = tile_art(*size)
                self.save("art.png", art)
                stage = Stage()
                stage.paint_background(pixels, 0, 0)
                self.assert_screen(self.play({"kind": "bitmap", "bpp": bpp}, [(0, 0, 0)])[1][0], stage, "a bitmap")

    def test_an_affine_background_turns(self):
        pixels = tile_art(512, 512)
        self.save("art.png", pixels)
        stage = Stage()
        stage.paint_background(numpy.rot90(pixels), 300 - 120, 511 - 200 - 80)
        self.assert_screen(self.play({"kind": "affine"}, [(200, 300, 0x4000)])[1][0], stage, "a quarter turn")

    def test_animated_tiles_keep_their_own_times(self):
        self.save("art.png", tile_art(64, 16))
        tiles = numpy.array(Art(self.folder / "art.png", (16, 16)).frames)
        timings = {0: ([0, 1, 2], [3, 6, 3]), 1: ([3, 1], [9, 6])}
        cells = numpy.random.default_rng(1).integers(4, size=(12, 40))
        self.write("m.tmj", {
            "orientation": "orthogonal", "width": 40, "height": 12, "tilewidth": 16, "tileheight": 16,
            "layers": [{"type": "tilelayer", "width": 40, "height": 12, "data": (cells + 1).ravel().tolist()}],
            "tilesets": [{"firstgid": 1, "image": "art.png", "tilewidth": 16, "tileheight": 16, "tiles": [
                {"id": tile, "animation": [{"tileid": n, "duration": ticks * 50 // 3} for n, ticks in zip(*timing)]}
                for tile, timing in timings.items()]}]})
        path = [(5 * tick, tick, 0) for tick in range(40)]
        for frame, (x, y, _), first, second in zip(self.play({"image": "m.tmj"}, path)[1], path,
                                                   looping(*timings[0]), looping(*timings[1])):
            stage = Stage()
            stage.paint_background(tiles[[first, second, 2, 3]][cells].swapaxes(1, 2).reshape(192, 640), x, y)
            self.assert_screen(frame, stage, f"at ({x}, {y})")


if __name__ == "__main__":
    main()
