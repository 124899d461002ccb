"""The report page, opened from disk in a real browser."""
import io
import random
import subprocess
import time

import numpy as np
from PIL import Image

from support import pictures, random_art
from support.browser import PATIENCE, Browser, needs_browser
from support.project import GBASPR, LAUNCHER, Project, main

MS_PER_TICK = 1000 * 280896 / 2 ** 24
RED, GREEN, BLUE, WHITE = [255, 0, 0, 255], [0, 255, 0, 255], [0, 0, 255, 255], [255] * 4

# The test turns the clock, so nothing depends on this machine's speed.
MANUAL_CLOCK = """
    window.requestAnimationFrame = (callback) => { window.waiting = callback; };
    window.setClock = (now) => window.waiting(now);
"""

SHEET = {"sprites": {
    "hero": {"image": "hero.png", "frame": "8x8", "origin": [4, 8], "boxes": {"hit": [2, 2, 4, 4]},
             "variants": {"flash": {"fill": "#ffffff"}},
             "animations": {"walk": {"frames": [0, 1, 2], "ticks": [4, 12, 2], "loop": 1},
                            "fall": {"frames": [2, 1], "loop": False}}},
    "photo": {"image": "photo.png"}}}


@needs_browser
class Page(Project):
    @classmethod
    def setUpClass(cls):
        cls.browser = Browser()
        cls.addClassCleanup(cls.browser.close)
        cls.browser.call("Page.addScriptToEvaluateOnNewDocument", source=MANUAL_CLOCK)

    def setUp(self):
        super().setUp()
        self.write("hero.png", pictures.png_from_text("scale 8\nrgb"))
        self.photo = np.array(random_art.distinct_colours(random.Random(1), 256)[1:]).reshape(16, 16, 4)
        self.write("photo.png", pictures.png([list(map(tuple, row)) for row in self.photo.tolist()]))

    def tearDown(self):
        self.assertEqual(self.browser.errors, [])

    def open(self, name="s"):
        self.page = self.folder / f"{name}.report.html"
        self.browser.open(self.page)
        self.browser.wait_until("document.body.dataset.ready")

    def show(self, sheet):
        self.write("s.yaml", sheet)
        self.gbaspr("pack", "s.yaml", "--emit", "html,indexed")
        self.open(sheet.get("name", "s"))

    def ask(self, name, field="textContent"):
        return self.browser.evaluate(f"document.getElementById('{name}').{field}")

    def pixels(self, canvas):
        width, height = self.ask(canvas, "width"), self.ask(canvas, "height")
        values = self.ask(canvas, f"getContext('2d').getImageData(0, 0, {width}, {height}).data.join()")
        return np.array(values.split(","), int).reshape(height, width, 4)

    def colour(self):
        return self.pixels("result")[0, 0].tolist()

    def colours_at(self, *ticks):
        return [self.browser.evaluate(f"setClock({tick * MS_PER_TICK})") or self.colour() for tick in ticks]

    def select_next_sprite(self, name):
        self.browser.press("ArrowDown")
        self.browser.wait_until(f"document.getElementById('sprite-name').textContent == '{name}'")

    def test_it_plays_at_the_consoles_speed_and_loops(self):
        self.show(SHEET)
        self.assertEqual(self.colours_at(0, 3.99, 4.01, 15.99, 16.01, 18.01, 29.99, 30.01),
                         [RED, RED, GREEN, GREEN, BLUE, GREEN, GREEN, BLUE])
        self.browser.press("a")
        self.assertEqual(self.colours_at(40, 45.99, 46.01, 52.01, 60), [BLUE, BLUE, GREEN, GREEN, GREEN])
        self.assertEqual(self.ask("play-label"), "Play")

    def test_the_keyboard(self):
        self.show(SHEET)
        self.browser.press("ArrowLeft")
        self.assertEqual((self.ask("position"), self.ask("play-label")), ("Step 3 of 3: frame 2 for 2 ticks", "Play"))
        self.assertEqual(self.colours_at(0, 10), [BLUE, BLUE])
        self.browser.press("ArrowRight", "v")
        self.assertEqual(self.colour(), WHITE)
        self.browser.press(*"-" * 8, "+", "+", " ")
        self.assertEqual((self.ask("result", "clientWidth"), self.ask("play-label")), (24, "Pause"))
        self.browser.press("Tab", "Tab", "Enter")
        self.browser.wait_until("document.getElementById('sprite-name').textContent == 'photo'")

    def test_each_overlay_has_a_switch(self):
        self.show(SHEET)
        self.browser.press(*"-" * 8, "+", "+", "+")
        for key, colour in [("o", [72, 216, 248, 255]), ("b", [248, 224, 80, 255]), ("x", [248, 72, 144, 255])]:
            self.assertTrue((self.pixels("overlay") == colour).all(axis=2).any())
            self.browser.press(key)
            self.assertFalse((self.pixels("overlay") == colour).all(axis=2).any())
        self.assertFalse(self.pixels("overlay").any())

    def test_source_stands_beside_a_reduced_result(self):
        self.show(SHEET)
        self.assertEqual(self.ask("source", "clientWidth"), 0)
        self.select_next_sprite("photo")
        self.assertEqual(self.ask("source", "clientWidth"), self.ask("result", "clientWidth"))
        self.assertTrue(np.array_equal(self.pixels("source"), self.photo))
        reduced = Image.open(io.BytesIO(self.read("s.photo.indexed.png"))).convert("RGBA")
        self.assertTrue(np.array_equal(self.pixels("result"), reduced))

    def test_it_shows_the_consoles_resources_and_asks_for_nothing(self):
        self.show(SHEET)
        self.assertIn("Tiles7 of 1024Palette banks2 of 16", self.ask("meters"))
        self.assertEqual(self.ask("line-cost"), "Busiest line: 8 of 1210 cycles")
        self.assertEqual(self.ask("banks", "querySelectorAll('i').length"), 32)
        self.assertEqual(self.ask("obj-rows", "rows[0].cells[1].textContent"), "-4, -8")
        self.assertEqual(self.browser.requests, [self.page.as_uri()])
        self.show({"target": "gb", "image": "hero.png"})
        self.assertEqual(self.ask("line-cost"), "Busiest line: 3 of 10 OBJs")

    def test_names_stay_text(self):
        name = "</script><!--<script><img src=x onerror=\"window.broken=1\">'&amp; /* page.js */ ${x}"
        self.show({"name": "a&lt;'b #%", "sprites": {name: {
            "image": "hero.png", "animations": {name: {"frames": 0}}, "boxes": {name: [0, 0, 1, 1]},
            "variants": {name: {"fill": "#ffffff"}}}}})
        self.assertEqual([self.ask("sprite-name"), self.ask("sprites"), self.ask("animation", "value"),
                          self.ask("variant", "options[1].textContent")], [name] * 4)
        self.assertEqual(self.ask("sheet-name"), "a&lt;'b #%")
        self.assertEqual(self.browser.evaluate("[document.images.length, document.scripts.length, window.broken]"),
                         [0, 3, None])
        self.browser.press("v")
        self.assertEqual(self.colour(), WHITE)

    def test_it_follows_watch_and_keeps_its_state(self):
        self.write("s.yaml", SHEET | {"name": "a #1"})
        watcher = subprocess.Popen([*LAUNCHER, GBASPR, "watch", "s.yaml", "--emit", "html", "-q"], cwd=self.folder,
                                   stdin=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        self.addCleanup(watcher.wait)
        self.addCleanup(watcher.kill)
        deadline = time.monotonic() + PATIENCE
        while not (self.folder / "a #1.report.html").exists() and time.monotonic() < deadline:
            time.sleep(0.02)
        self.open("a #1")
        self.browser.press("a", "ArrowRight", "o", *"-" * 8)
        for art, colour in [("rwb", WHITE), ("grb", RED)]:
            self.browser.evaluate("window.stale = true")
            self.write("hero.png", pictures.png_from_text(f"scale 8\n{art}"))
            self.browser.wait_until("!window.stale && document.body.dataset.ready")
            self.assertEqual(self.colour(), colour)
            self.assertEqual([self.ask("animation", "value"), self.ask("zoom"), self.ask("objs", "ariaPressed")],
                             ["fall", "1x", "false"])


if __name__ == "__main__":
    main()
