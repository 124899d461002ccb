"""Builds three of the example games, plays them in mGBA, and compares every refresh with the source art.

Each game has a model here that knows its rules and its sheet's timing, and nothing that gbaspr wrote.
"""
import itertools

from support.emulator import A, B, DOWN, UP, needs_emulator, run_rom
from support.project import ROOT, main, needs
from support.stage import FLIP_X, STRICT, Art, Font, RomProject, Stage, looping, overlap

EXAMPLES = ROOT / "examples"
BOOT_FRAMES = 4


def shooter(keys, seen):
    def art(name, size=None):
        return Art(EXAMPLES / "shooter" / f"{name}.png", size, "center")

    def hud():
        stage = Stage(2, 2, 7)
        for i in range(3):
            stage.paint(heart, int(i >= lives), 10 + 11 * i, 9)
        stage.paint(ship, next(flame), 28, ship_y)
        stage.paint(shot, 0, shot_x, shot_y)
        return stage

    ship, shot, heart, flame = art("ship", (32, 16)), art("shot"), art("heart", (9, 8)), looping(range(3), 3)
    ship_y, shot_x, shot_y, lives, keys = 80, 248, 0, 3, iter(keys[1:])
    for name, enemy, planet, ticks, (left, top, right, bottom) in itertools.cycle((
            ("saucers", art("saucer", (32, 24)), art("planet"), 5, (-13, -7, 13, 7)),
            ("jellies", art("jelly", (24, 32)), art("moon"), 7, (-9, -13, 9, 9)))):
        yield hud(), 0
        xs, ys = [260 + 13 * i for i in range(12)], [28 + 36 * (3 * i % 4) for i in range(12)]
        flights = [looping(range(8), ticks) for _ in xs]
        for held in keys:
            ship_y += 2 * bool(held & DOWN and ship_y < 152) - 2 * bool(held & UP and ship_y > 8)
            shot_x, shot_y = (shot_x + 8, shot_y) if shot_x < 248 else (44, ship_y) if held & A else (shot_x, shot_y)
            for i, y in enumerate(ys):
                xs[i] -= 1
                body = (xs[i] + left, y + top, xs[i] + right, y + bottom)
                if shot_x < 240 and overlap(body, (shot_x - 2, shot_y - 2, shot_x + 4, shot_y + 1)):
                    xs[i], shot_x = -100, 248
                    seen.add("hit")
                elif overlap(body, (22, ship_y - 4, 40, ship_y + 4)):
                    xs[i], lives = -100, lives - 1 if lives else 3
                    seen.add("crash")
            if max(xs) <= -20:
                break
            stage = hud()
            frames = [next(flight) if x < 260 else 0 for x, flight in zip(xs, flights)]
            for frame, x, y in zip(frames, xs, ys):
                stage.paint(enemy, frame, x, y)
            stage.paint(planet, 0, 176, 56)
            seen |= {name} if len({frame for frame, x in zip(frames, xs) if 0 < x < 240}) >= 4 else set()
            yield stage, 0
        else:
            return


def score(keys, seen):
    blue, gold = (Font(EXAMPLES / "score" / name) for name in ("font.png", "font_gold.png"))

    def write(font, *where_and_what):
        font.write(stage, *where_and_what)

    points, best = 0, 2500
    for held in keys:
        points = 0 if held & B else points + 135 * bool(held & A)
        best, stage = max(best, points), Stage(7, 8, 17)
        write(blue, 64, 40, "SCORE")
        write(blue, 64, 54, "BEST")
        write(blue, 124, 40, f"{points:06}")
        write(gold, 124, 54, f"{best:06}")
        write(*((gold, None, 100, "★ NEW RECORD! ★") if points == best else (blue, None, 100, "HOLD A")))
        seen |= {"record"} if points == best else set()
        yield stage, 0


def allocator(keys, seen):
    clownfish, angelfish, weed = (Art(EXAMPLES / "allocator" / f"{name}.png", size, origin) for name, size, origin in (
        ("clownfish", (24, 16), "center"), ("angelfish", (32, 32), "center"), ("weed", (16, 48), "bottom-center")))

    def thing(number):
        art = (clownfish, angelfish, clownfish, weed)[number % 4]
        x, y, speed = 20 + number * 83 % 200, 20 + number * 37 % 100, 1 if number % 3 else -1
        y, speed = (160, 0) if art is weed else (y, speed)
        for frame in looping(range(len(art.frames)), 8):
            x += speed
            if not -20 <= x <= 260:
                speed = -speed
                seen.add("left" if x < 0 else "right")
            yield art, frame, x, y, FLIP_X if speed < 0 else 0

    numbers = itertools.count()
    things = [thing(next(numbers)) for _ in range(8)]
    for before, held in zip([0, *keys], keys):
        if held & ~before & A and len(things) < 16:
            things.append(thing(next(numbers)))
        elif held & ~before & B:
            del things[0]
        seen |= {"full"} if len(things) == 16 else set()
        stage = Stage(3, 13, 21)
        for each in things:
            stage.paint(*next(each))
        yield stage, 0


@needs("make", "arm-none-eabi-gcc")
@needs_emulator
class Games(RomProject):
    def play(self, model, keys, expected_events):
        """What a game draws for the buttons of one frame is on the screen in the next."""
        name, seen = model.__name__, set()
        self.make(EXAMPLES / name, "GBASPR_FLAGS=-q --strict", f"CC=arm-none-eabi-gcc {' '.join(STRICT)}")
        keys = [0] * BOOT_FRAMES + keys
        frames = run_rom(self.folder / "build" / f"{name}.gba", keys)
        opening = next(model(keys, set()))[0].screen()
        first = next((n for n in range(1, BOOT_FRAMES) if (frames[n].screen == opening).all()), BOOT_FRAMES)
        for tick, (frame, (stage, slack)) in enumerate(zip(frames[first:], model(keys[first - 1:], seen))):
            self.assert_screen(frame, stage, f"{name}, tick {tick}", slack)
        self.assertEqual(seen, expected_events)

    def test_shooter(self):
        keys = [0] * 10 + [DOWN] * 10 + [A] * 60 + [UP] * 18 + [0] * 470
        self.play(shooter, keys, {"saucers", "jellies", "hit", "crash"})

    def test_score(self):
        self.play(score, [0] * 2 + [A] * 24 + [B] + [A] * 3, {"record"})

    def test_allocator(self):
        keys = [0] * 44 + [B, 0] * 3 + [A, 0] * 12 + [B, 0] * 5 + [A, 0] * 3 + [0] * 70
        self.play(allocator, keys, {"full", "left", "right"})


if __name__ == "__main__":
    main()
