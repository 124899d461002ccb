"""The report page, opened from disk in real browsers."""
import io
import json
import random
import re
import subprocess
import unittest

import numpy as np
from PIL import Image

from support import pictures, random_art
from support.browser import QUIET, Chromium, Firefox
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


class Page:
    """The tests, for any browser."""

    @classmethod
    def setUpClass(cls):
        cls.browser = cls.BROWSER()
        cls.addClassCleanup(cls.browser.close)
        cls.browser.run_first(MANUAL_CLOCK)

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
        self.summary = self.gbaspr("pack", "s.yaml", "--emit", "html,indexed,json").stdout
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

    def until(self, name, condition):
        self.browser.wait_until(f"document.getElementById('{name}').{condition}")

    def select_next_sprite(self, name):
        self.browser.press("ArrowDown")
        self.until("subject-name", f"textContent == '{name}'")

    def rows(self, name):
        return self.browser.evaluate(f"[...document.querySelectorAll('#{name} tr')].filter((row) => row.cells[0]"
                                     ".matches('td')).map((row) => [...row.cells].map((cell) => cell.textContent))")

    def point_at(self, selector, across=0.5, down=0.5, click=False):
        self.browser.evaluate(f"document.querySelector('{selector}').scrollIntoView({{block: 'nearest'}})")
        box = self.browser.evaluate(f"document.querySelector('{selector}').getBoundingClientRect().toJSON()")
        self.browser.point(box["x"] + across * box["width"], box["y"] + down * box["height"], click)

    def watch(self):
        watcher = subprocess.Popen([*LAUNCHER, GBASPR, "watch", "s.yaml", "--emit", "html", "-q"], cwd=self.folder,
                                   **QUIET)
        self.addCleanup(watcher.wait)
        self.addCleanup(watcher.kill)
        return watcher

    def after_reload(self, action):
        self.browser.evaluate("window.stale = true")
        action()
        self.browser.wait_until("!window.stale && document.body.dataset.ready")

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
        self.ask("show-overview", "focus()")
        self.browser.press(" ")
        self.until("overview", "hidden == false")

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

    def test_it_shows_the_consoles_resources_and_asks_only_for_word_from_watch(self):
        self.show(SHEET)
        self.assertIn("Tiles7 of 1024Palette banks2 of 16", self.ask("meters"))
        self.assertEqual(self.ask("line-cost"), "Busiest line: 8 of 1210 cycles")
        self.assertEqual(self.ask("banks", "querySelectorAll('i').length"), 32)
        self.assertEqual(self.ask("obj-rows", "rows[0].cells[1].textContent"), "-4, -8")
        asked = {address.split("?")[0].split("#")[0] for address in getattr(self.browser, "requests", [])}
        self.assertLessEqual(asked, {self.page.as_uri(), self.page.with_suffix(".js").as_uri()})
        self.show({"target": "gb", "image": "hero.png"})
        self.assertEqual(self.ask("line-cost"), "Busiest line: 3 of 10 OBJs")

    def test_names_stay_text(self):
        name = "</script><!--<script><img src=x onerror=\"window.broken=1\">'&amp; /* page.js */ ${x}"
        self.show({"name": "a&lt;'b #%", "sprites": {name: {
            "image": "hero.png", "animations": {name: {"frames": 0}}, "boxes": {name: [0, 0, 1, 1]},
            "variants": {name: {"fill": "#ffffff"}}}}})
        self.assertEqual([self.ask("subject-name"), self.ask("subjects"), self.ask("animation", "value"),
                          self.ask("variant", "options[1].textContent")], [name] * 4)
        self.assertEqual(self.ask("sheet-name"), "a&lt;'b #%")
        self.assertEqual(self.browser.evaluate("[document.images.length, document.body.querySelectorAll('script')"
                                               ".length, window.broken]"),
                         [0, 2, None])
        self.browser.press("v")
        self.assertEqual(self.colour(), WHITE)

    # Never stale

    def place(self):
        return self.browser.evaluate("[scrollY, stage.scrollLeft, stage.scrollTop, document.activeElement.id]")

    def test_a_page_from_pack_follows_a_later_watch_and_keeps_its_place(self):
        self.addCleanup(self.browser.resize, 1400, 900)
        self.browser.resize(600, 200)
        self.show(SHEET | {"name": "a #1"})
        self.assertEqual(self.ask("live"), "")
        self.watch()
        self.until("live", "dataset.state == 'following'")
        self.browser.press("a", "ArrowRight", "o", *"+" * 8, "Shift+ArrowDown")
        self.browser.evaluate("[document.getElementById('backdrop').focus(), scrollTo(0, 150)]")
        place = self.place()
        self.assertTrue(place[0] == 150 and place[2] > 0, place)
        for art, colour in [("rwb", WHITE), ("grb", RED), (None, RED)]:
            self.after_reload(lambda: self.write("hero.png", pictures.png_from_text(f"scale 8\n{art}")) if art
                              else self.browser.evaluate("setTimeout(() => location.reload())"))
            self.assertEqual((self.colour(), self.place()), (colour, place))
            self.assertEqual([self.ask("animation", "value"), self.ask("zoom"), self.ask("objs", "ariaPressed")],
                             ["fall", "16x", "false"])

    def test_it_shows_errors_and_knows_when_watch_has_stopped(self):
        self.show(SHEET | {"name": "game"})
        good, art = self.read("s.yaml"), self.read("hero.png")
        self.write("s.yaml", good.replace(b"frame", b"fraem", 1))
        watcher = self.watch()
        for damage, words in ((lambda: None, "no key `fraem`"), (lambda: self.write("hero.png", art[:60]), "cut off"),
                              ((self.folder / "hero.png").unlink, "cannot read hero.png")):
            damage()
            self.until("errors", f"innerText.includes('{words}')")
            self.assertEqual(self.ask("live", "dataset.state"), "failed")
            self.write("hero.png", art)
            self.write("s.yaml", good)
            self.until("live", "dataset.state == 'following'")
            self.assertTrue(self.ask("errors", "hidden"))
        watcher.kill()
        self.until("live", "dataset.state == 'stopped'")

        # What that `watch` left behind means nothing to the page of a later pack.
        self.show({"name": "game", "image": "hero.png"})
        self.browser.evaluate("window.stale = true")
        self.browser.wait_until("watcher.beat !== null")
        self.assertEqual((self.ask("live"), self.browser.evaluate("window.stale")), ("", True))

    # What was lost

    def test_it_lists_and_shows_the_changed_pixels(self):
        self.write("a.png", pictures.png_from_text("R = #f00000\nscale 2\nrrrR\nggbb\ngg.b"))
        self.show({"image": "a.png", "target": "gbc", "banks": 1})
        source, result = self.pixels("source"), self.pixels("result")
        changed = (source >> 3 != result >> 3).any(axis=2)
        listed = self.rows("loss-table")
        self.assertEqual(sum(int(row[2]) for row in listed), changed.sum())
        self.browser.press("c")
        self.assertTrue(changed.any() and np.array_equal(self.pixels("veil")[..., 3] == 255, changed))
        self.browser.press("c", "s")
        self.assertTrue(np.array_equal(self.pixels("result"), source))
        self.assertEqual((self.ask("result-caption"), self.ask("veil", "hidden")), ("Source", True))

        was, became = listed[-1][:2]
        self.point_at("#loss-table tbody tr:last-child")
        self.until("veil", "hidden == false")
        lit = self.pixels("veil")[..., 3] < 128
        self.assertTrue(np.array_equal(lit, (source == pictures.rgba(was)).all(axis=2)))
        y, x = np.argwhere(lit)[0]
        self.point_at("#result", (x + 0.5) / 8, (y + 0.5) / 6)
        self.until("pointer", f"textContent == '({x}, {y}): was {was}, became {became}'")

    def test_the_source_has_its_partial_alpha_and_a_warning_leads_there(self):
        self.write("a.png", pictures.png_from_text("s = #00000066\nt = #ff000099\nscale 4\nrr..rr.t\nrr..r.ss"))
        self.show({"sprites": {"other": "hero.png", "ghost": {"image": "a.png", "frame": "16x8"}}})
        self.assertIn("translucent", self.ask("warning-list"))
        self.assertRegex(self.ask("warning-list", "querySelector('button').textContent"), "ghost, frame 1, pixel")
        self.point_at("#warning-list button", click=True)
        self.until("mark", "hidden == false")
        self.assertEqual(self.ask("subject-name"), "ghost")
        self.assertIn("frame 1 ", self.ask("position"))
        self.assertRegex(self.ask("pointer"), r"^\(\d+, \d+\): was #\w{6} at [46]0%")
        self.assertEqual(self.pixels("source")[[0, 7], [15, 8], 3].tolist(), [0x99, 0x66])
        self.assertEqual([row[:3] for row in self.rows("loss-table")],
                         [["translucent", "clear", "32"], ["translucent", "solid", "16"]])

    # What takes the room

    def test_every_figure_is_the_terminals(self):
        self.write("base.yaml", {"mapping": "2d", "image": "photo.png"})
        self.write("big.png", pictures.png_from_text("scale 8\nrgb.r.\n.r.gbw\nr..ww."))
        big = {"image": "big.png", "frame": "24x24", "storage": "streamed", "instances": 3}
        sprites = SHEET["sprites"] | {"big": big}
        for keys in {"max_tiles": 100, "palette_banks": 5}, {"mapping": "2d", "after": "base.yaml"}:
            self.show(keys | {"sprites": sprites})
            totals = re.search(r"(\d+ of \d+) tiles.*?(\d+ of \d+) banks, (\d+ of \d+) OBJs", self.summary).groups()
            self.assertIn("Tiles%sPalette banks%sOBJs%s" % totals, self.ask("meters"))
            self.browser.press("t")
            self.until("overview", "hidden == false")
            index = json.loads(self.read("s.gbaspr.json"))["sprites"]
            for row, sprite in zip(self.rows("overview-table"), index, strict=True):
                printed = re.search(rf"^  {sprite['name']} .*", self.summary, re.M)[0].split()
                tiles = f"{3 * sprite['tiles']} in 3 slots" if sprite["name"] == "big" else sprite["tiles"]
                wanted = [sprite["name"], printed[1], tiles, sprite["banks"], sprite["bank"], *printed[-2:]]
                self.assertEqual([row[0], *row[2:7], row[8]], list(map(str, wanted)))
        self.point_at("#overview-table-3", click=True)
        self.until("overview-table", "rows[1].cells[0].textContent == 'big'")
        self.assertEqual(self.rows("overview-table")[-1][7], str(3 * 32 + 3 * 8))
        self.assertRegex(self.ask("busiest"), r"in big, frame \d, row \d+$")
        self.point_at("#busiest", click=True)
        self.until("viewer", "hidden == false")
        self.assertEqual(self.ask("subject-name"), "big")

    def test_the_banks_of_a_resident_variant_and_of_8bpp(self):
        hero = SHEET["sprites"]["hero"] | {"variants": {"flash": {"fill": "#ffffff", "resident": True}}}
        self.show({"palette_base": 2, "sprites": {"hero": hero, "photo": {"image": "photo.png", "bpp": 8}}})
        hero, photo = json.loads(self.read("s.gbaspr.json"))["sprites"]
        self.browser.press("v")
        bank = hero["variants"][0]["bank"]
        self.until("obj-rows", f"rows[0].cells[4].textContent == {bank}")
        self.assertEqual(self.colour(), WHITE)
        self.assertRegex(self.ask("banks", "querySelector('.used').title"), f"bank {bank},.*#fff")
        self.select_next_sprite("photo")
        self.assertEqual(self.rows("obj-rows")[0][4], f"{photo['bank']}-{photo['bank'] + photo['banks'] - 1}")

    def test_each_scene_has_its_own_figures_and_colours(self):
        self.write("c.png", pictures.png_from_text("scale 8\nyc"))
        coin = {"image": "c.png", "frame": "8x8", "storage": "streamed"}
        self.show({"sprites": SHEET["sprites"] | {"coin": coin},
                   "scenes": {"title": {"sprites": ["photo"]}, "cave": {"sprites": {"hero": 2, "coin": 5}}}})
        self.assertEqual(self.colour(), RED)
        self.browser.press("t")
        for scene, names in ("title", ["photo"]), ("cave", ["hero", "coin"]):
            self.browser.press("n")
            self.until("overview-name", f"textContent == 'Scene {scene}'")
            totals = re.search(rf"  {scene} +(\d+ of \d+) +(\d+ of \d+) +(\d+ of \d+)", self.summary).groups()
            self.assertIn("Tiles%sPalette banks%sOBJs%s" % totals, self.ask("meters"))
            self.assertEqual([row[0] for row in self.rows("overview-table")], names)
        self.assertEqual(self.rows("overview-table")[1][1:5], ["streamed", "5", "2", "5 in 5 slots"])

    def test_a_tiles_uses(self):
        self.write("a.png", pictures.png_from_text("scale 8\nrrgr"))
        self.show({"image": "a.png", "frame": "8x8"})
        self.point_at("#vram", 0.5 / 32, 0.5 / 32)
        self.until("tile-note", "textContent == 'Tile 0: s, frames 0-1, 3'")

    def test_a_background_with_its_tiles_and_their_uses(self):
        self.write("wall.png", pictures.png_from_text("scale 4\nrgbbgr\nrwbbwr\nbbrgbb\nbbrwbb"))
        for target in "gba", "gbc":
            self.show({"target": target, "backgrounds": {"wall": "wall.png"}})
            wall = np.array(Image.open(self.folder / "wall.png"))
            self.assertTrue(np.array_equal(self.pixels("result"), wall))
            self.point_at("#result", 0.1, 0.1)
            self.until("tile-note", "textContent.includes('used 3 times')")
            self.assertRegex(self.ask("pointer"), r"#ff0000; tile \d, bank 0$")
            self.assertEqual((self.pixels("uses")[..., 3] > 0).tolist(), [[True, False, True], [False, True, False]])
            self.browser.press("t")
            self.until("overview", "hidden == false")
            printed = re.search(r"^  wall .*", self.summary, re.M)[0].split()
            self.assertEqual([self.rows("overview-table")[0][n] for n in (3, 5, 7)], [printed[n] for n in (7, 6, -1)])

    def test_a_paintings_loss_and_its_warning(self):
        self.show({"sprites": {"hero": "hero.png"}, "backgrounds": {"sky": {"image": "photo.png", "banks": 1}}})
        self.point_at("#warning-list button", click=True)
        self.until("subject-name", "textContent == 'sky'")
        self.assertEqual((self.ask("mark", "hidden"), self.ask("steps", "offsetHeight")), (False, 0))
        self.assertTrue(np.array_equal(self.pixels("source"), self.photo))
        changed = (self.photo >> 3 != self.pixels("result") >> 3).any(axis=2).sum()
        self.assertIn(f"Of 256 painted pixels, {changed} changed colour", self.ask("loss-summary"))

    # Using it

    def test_boxes_points_and_a_far_origin_are_whole(self):
        self.write("art/b.png", pictures.png_from_text("scale 16\nr"))
        self.show({"image": "art/b.png", "origin": [-60, 70], "boxes": {"hit": [14, 6, 14, 4]},
                   "points": {"p": [3, -9]}})
        self.browser.press(*"-" * 8, "+")
        overlay = self.pixels("overlay")
        rows, columns = np.nonzero((overlay == [248, 72, 144, 255]).all(axis=2))
        self.assertEqual((np.ptp(rows), np.ptp(columns)), (13, 13))
        x, y = columns.min() + 7 + 2 * 60, rows.min() + 7 - 2 * 70  # the frame's corner
        self.assertEqual(overlay[y + 16, x + 55].tolist(), [248, 224, 80, 255])
        self.assertEqual(overlay[y - 18, x + 6].tolist(), [128, 248, 128, 255])
        self.assertEqual(self.rows("box-rows"), [["hit", "14, 6, 14, 4", "74, -64, 14, 4"], ["p", "3, -9", "63, -79"]])
        self.assertEqual(self.ask("frame-source"), "From art/b.png")

    def test_the_keyboard_pans(self):
        self.write("b.png", pictures.png_from_text("scale 64\nrg\nbw"))
        self.show({"image": "b.png"})
        self.browser.press(*"+" * 8)
        left, top = self.place()[1:3]
        self.browser.press("Shift+ArrowRight")
        self.ask("stage", "focus()")
        self.browser.press("ArrowUp")
        self.assertEqual([round(at) for at in self.place()[1:3]], [round(left + 48), round(top - 48)])

    def test_the_keys_work_after_the_menu_and_focus_follows(self):
        self.show(SHEET)
        self.ask("animation", "focus()")
        self.browser.press("ArrowDown", "ArrowRight")
        self.assertEqual((self.ask("animation", "value"), self.ask("position")[:11]), ("fall", "Step 2 of 2"))
        self.browser.press(" ")
        self.assertEqual(self.ask("play-label"), "Pause")
        self.ask("animation", "blur()")
        self.select_next_sprite("photo")
        self.assertEqual(self.browser.evaluate("document.activeElement.textContent"), "photo")
        self.browser.press(" ")
        self.assertEqual(self.ask("play-label"), "Play")

    def test_the_next_animation_plays_after_one_has_ended(self):
        self.show(SHEET)
        self.browser.press("a")
        self.assertEqual(self.colours_at(0, 30), [BLUE, GREEN])
        self.browser.press("a")
        self.assertEqual(self.colours_at(40, 46.01), [RED, GREEN])

    def test_a_phone_shows_long_names_and_holds_still(self):
        self.addCleanup(self.browser.resize, 1400, 900)
        self.browser.resize(390, 800)
        self.write("a.png", pictures.png_from_text("scale 8\nr.gr..\n...b.."))
        sprite = {"image": "a.png", "frame": "16x16", "cut": "tight", "boxes": {"hit": {1: [0, 0, 4, 4]}},
                  "animations": {"go": {"frames": [0, 1, 2] * 21, "ticks": [1, 1, 1] * 20 + [1, 40, 1]}}}
        self.show({"sprites": {"the_knight_of_the_round_table_" * 2 + end: sprite for end in "ab"}})
        self.assertEqual(self.ask("subjects", "firstChild.scrollWidth"), self.ask("subjects", "firstChild.clientWidth"))
        places = self.browser.evaluate(f"[0, 1, 2, 3, 40, 61, 62].map((tick) => (setClock(tick * {MS_PER_TICK + .01}),"
                                       "[steps.offsetTop, vram.offsetTop, document.documentElement.scrollWidth]))")
        self.assertIn("Step 62 ", self.ask("position"))
        self.assertEqual(places, [places[0]] * 7)
        self.assertLessEqual(places[0][2], 390)


@unittest.skipUnless(Chromium.PROGRAM, "needs chromium")
class InChromium(Page, Project):
    BROWSER = Chromium


@unittest.skipUnless(Firefox.PROGRAM, "needs firefox")
class InFirefox(Page, Project):
    BROWSER = Firefox


if __name__ == "__main__":
    main()
