"""Builds examples/platformer, plays it from title to title in mGBA, and compares the screen with the source art.

The model here reads the Tiled files itself, and knows nothing that gbaspr wrote. It also plays: it runs to the right,
and jumps at walls, slimes and hazards, though not before it has met one slime and fallen into the water once.
"""
import itertools
import os
from xml.etree import ElementTree

import numpy

from support.emulator import A, B, LEFT, RIGHT, START, needs_emulator, run_rom, to_rgb
from support.project import ROOT, main, needs
from support.stage import CLEAR, FLIP_X, STRICT, Art, Font, RomProject, Stage, looping, overlap

GAME = ROOT / "examples" / "platformer"
EMPTY, WALL, LEDGE, HAZARD = range(4)
BOOT_FRAMES, TICKS_APART = 6, 7


def art(name, size=None, origin="bottom-center"):
    return Art(GAME / "art" / f"{name}.png", size, origin)


FOX = {"idle": (art("fox/idle", (32, 32)), [0, 1, 0, 2], [30, 30, 30, 8]),
       "run": (art("fox/run", (32, 32)), range(6), 5), "jump": (art("fox/jump"), [0], 6)}
TUCK, SLIME, COIN = art("tuck", None, "center"), art("slime", (24, 16)), art("coin", (16, 16))
FONT = Font(GAME / "art" / "font.png")


class Level:
    def __init__(self, name, *skies):
        root = ElementTree.parse(GAME / "levels" / f"{name}.tmx").getroot()
        self.layers = {layer.get("name"): numpy.array(layer.find("data").text.split(","), int)
                       .reshape(int(root.get("height")), -1) for layer in root.iter("layer")}
        self.collision = (self.layers.pop("collision") - int(root.findall("tileset")[1].get("firstgid")) + 1).clip(0)
        self.height, self.width = (16 * side for side in self.collision.shape)
        self.title, self.objects = root.find("properties/property").get("value"), {}
        for item in root.iter("object"):
            extra = [item.get("width"), item.get("height"), *(own.get("value") for own in item.iter("property"))]
            numbers = [int(text) for text in (item.get("x"), item.get("y"), *extra) if text]
            self.objects.setdefault(item.get("type"), []).append(numbers)
        self.tiles = numpy.array([numpy.full((16, 16), CLEAR), *Art(GAME / "levels/tiles.png", (16, 16)).frames])
        self.animations = {int(tile.get("id")) + 1: [int(frame.get("tileid")) + 1 for frame in tile.iter("frame")
                                                     for _ in range(round(int(frame.get("duration")) * 0.06))]
                           for tile in ElementTree.parse(GAME / "levels/tiles.tsx").iter("tile")}
        self.skies = [art(sky).frames[0] for sky in skies]

    def cell(self, x, y):
        if not 0 <= x < self.width:
            return WALL
        return EMPTY if y < 0 else HAZARD if y >= self.height else self.collision[y // 16, x // 16]

    def row(self, x, y):
        return {self.cell(x - 6, y), self.cell(x + 6, y)}

    def fits(self, x, y):
        return all(WALL not in self.row(x, y - up) for up in (1, 11, 22))

    def holds(self, x, y):
        return y % 16 == 0 and bool(self.row(x, y) & {WALL, LEDGE})

    def paint(self, stage, left, top, clock):
        shown = numpy.arange(len(self.tiles))
        for tile, frames in self.animations.items():
            shown[tile] = frames[clock % len(frames)]
        for cells in reversed(self.layers.values()):
            pixels = self.tiles[shown[cells[top // 16:, left // 16:][:11, :16]]].swapaxes(1, 2)
            stage.paint_background(pixels.reshape(16 * len(pixels), -1), left % 16, top % 16)
        for depth, sky in enumerate(self.skies, 1):
            stage.paint_background(sky, left >> depth, top >> depth)


class Game:
    """Each scene yields, for every tick, the buttons, the picture that follows if it is judged, and its kind."""

    def __init__(self):
        self.coins, self.seen = 0, set()

    def title(self, ticks):
        sheet, *timing = FOX["idle"]
        for clock, frame in zip(range(ticks), looping(*timing)):
            stage = Stage()
            stage.paint(sheet, frame, 52, 124)
            FONT.write(stage, None, 138, "" if clock & 32 else "PRESS START")
            if self.coins:
                FONT.write(stage, 104, 52, "★")
                FONT.write(stage, 117, 52, f"{self.coins:02}")
            yield 0, stage, "painting"

    def choose(self, level, clock, slimes):
        if clock < 150 and level.title == "MEADOW":
            return 0 if clock < 100 else LEFT if clock < 115 else RIGHT
        x, y = self.x, self.y
        floor = next(cell for depth in itertools.count(y, 16) if (cell := level.cell(x + 8, depth)) in (WALL, HAZARD))
        jumps = (not level.fits(x + 14, y) or floor == HAZARD and "hazard" in self.seen
                 or "hurt" in self.seen and any(54 < at - x < 72 and abs(feet - y) < 40 for at, feet in slimes))
        return RIGHT | A * jumps | B * (self.fall == -12 and level.title == "CAVE")

    def move(self, level, held):
        step = -2 if held & LEFT else 2 if held & RIGHT else 0
        self.flip = self.flip if not step else FLIP_X * (step < 0)
        self.x += step * level.fits(self.x + step, self.y)
        self.fall = -20 if held & A and self.fall >= 0 and level.holds(self.x, self.y) else self.fall
        for _ in range(abs(self.fall >> 2)):
            self.y += -level.fits(self.x, self.y - 1) if self.fall < 0 else not level.holds(self.x, self.y)
        if self.fall >= 0 and level.holds(self.x, self.y):
            self.fall = self.angle = 0
            return "run" if step else "idle"
        self.fall = min(self.fall + 1, 24)
        self.angle = (self.angle + 0x800) % 0x10000 if self.angle or held & B else 0
        return "jump"

    def collide(self, level, slimes):
        x, y = self.x, self.y
        body = (x - 11, y - 24, x + 3, y) if self.flip else (x - 3, y - 24, x + 11, y)
        for cx, cy in list(level.objects["Coin"]):
            if overlap(body, (cx - 6, cy - 14, cx + 6, cy - 2)):
                level.objects["Coin"].remove([cx, cy])
                self.coins += 1
                self.seen.add("coin")
        self.hurt = max(self.hurt - 1, 0)
        for slime, (sx, sy) in zip(list(level.objects["Slime"]), list(slimes)):
            if overlap(body, (sx - 8, sy - 12, sx + 8, sy)) and self.fall > 0:
                level.objects["Slime"].remove(slime)
                slimes.remove((sx, sy))
                self.fall = -15
                self.seen.add("slime beaten")
            elif overlap(body, (sx - 8, sy - 12, sx + 8, sy)) and not self.hurt:
                self.hurt, self.coins = 47, max(self.coins - 1, 0)
                self.seen.add("hurt")
        if level.cell(x, y - 8) == HAZARD:
            (self.x, self.y), self.fall, self.angle, self.hurt = level.objects["Start"][0], 0, 0, 47
            self.seen.add("hazard")
        left, top, width, height = level.objects["Exit"][0]
        return overlap(body, (left, top, left + width, top + height))

    def level(self, level):
        (self.x, self.y), self.fall, self.angle, self.hurt, self.flip = level.objects["Start"][0], 0, 0, 0, 0
        playing = None
        for clock, hop, spin in zip(range(2000), looping(range(4), 9), looping(range(6), 6)):
            swing = 64 - abs(clock % 256 - 128)
            slimes = [(x + (swing * reach >> 6), y) for x, y, reach in level.objects["Slime"]]
            held = self.choose(level, clock, slimes)
            wanted = self.move(level, held)
            if wanted != playing:
                playing, frames = wanted, looping(*FOX[wanted][1:])
            if self.collide(level, slimes):
                self.seen.add(level.title)
                yield held, None, None
                return
            left, top = min(max(self.x - 104, 0), level.width - 240), min(max(self.y - 88, 0), level.height - 160)
            stage, frame = Stage(), next(frames)
            # Between quarter turns, the hardware samples the somersault in its own way.
            if self.angle % 0x4000 or clock % TICKS_APART and not self.angle:
                yield held, None, None
                continue
            stage.paint(COIN, spin, 12, 20)
            FONT.write(stage, 22, 5, f"{self.coins:02}")
            FONT.write(stage, None, 32, level.title * (clock < 90))
            if self.angle:
                turn = self.angle if self.flip else -self.angle
                stage.paint_turned(TUCK, 0, self.x - left, self.y - 16 - top, turn, self.flip)
                self.seen.add("somersault")
            else:
                stage.paint(FOX[playing][0], frame, self.x - left, self.y - top, self.flip,
                            0x7FFF if self.hurt & 4 else None)
            for x, y in slimes:
                stage.paint(SLIME, hop, x - left, y - top, FLIP_X * (clock >> 7 & 1))
            for x, y in level.objects["Coin"]:
                stage.paint(COIN, spin, x - left, y - top)
            level.paint(stage, left, top, clock)
            yield held, stage, "exact"

    def play(self):
        """A scene is loaded in the one refresh after the last tick of the scene before."""
        yield from self.title(36)
        yield START, None, None
        yield from self.level(Level("meadow", "woods", "sky"))
        yield from self.level(Level("cave", "depths"))
        yield from self.title(5)


@needs("make", "arm-none-eabi-gcc")
@needs_emulator
class Foxtrail(RomProject):
    def shows_title(self, frame, stage):
        """The painting has more colours than the console can show, so it is only near the art."""
        is_sprite = stage.objs != CLEAR
        error = to_rgb(frame.screen).astype(int) - to_rgb(art("title").frames[0])
        return (frame.screen == stage.objs)[is_sprite].all() and (error[~is_sprite] ** 2).mean() < 6 ** 2

    def test_from_title_to_title(self):
        self.make(GAME, "GBASPR_FLAGS=-q --strict", f"CC=arm-none-eabi-gcc {' '.join(STRICT)}")
        rom, game = self.folder / "build" / "platformer.gba", Game()
        ticks = list(game.play())
        self.assertEqual(game.seen, {"coin", "hurt", "slime beaten", "hazard", "somersault", "MEADOW", "CAVE"})
        first = [self.shows_title(frame, ticks[0][1]) for frame in run_rom(rom, BOOT_FRAMES)].index(True)
        frames = run_rom(rom, [0] * (first - 1) + [held for held, _, _ in ticks] + [0])[first:]
        for tick, (frame, (_, stage, kind)) in enumerate(zip(frames, ticks, strict=True)):
            if kind == "painting":
                self.assertTrue(self.shows_title(frame, stage), f"tick {tick}")
            elif stage:
                self.assert_screen(frame, stage, f"tick {tick}")
        if "GBASPR_SCREENS" in os.environ:  # for docs/images/draw.py
            numpy.save(os.environ["GBASPR_SCREENS"], to_rgb(numpy.array([frame.screen for frame in frames[::10]])))


if __name__ == "__main__":
    main()
