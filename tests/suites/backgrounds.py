"""Backgrounds of every kind, loaded into a model of VRAM by their index and drawn from their registers."""
import json
import random

import numpy as np
from PIL import Image

from support.project import Project, main

CLEAR = -1
SHADES = [level * 0x421 for level in (31, 21, 10, 0)]


def to_rgba(colors):
    five = np.stack([colors & 31, colors >> 5 & 31, colors >> 10 & 31], -1)
    return np.dstack([five << 3 | five >> 2, (colors != CLEAR) * 255]).astype("u1")


class Console:
    """Everything of a display is loaded before anything is drawn, so that an overlap shows."""

    def __init__(self, index, blob, display):
        self.target, self.blob, self.control = index["target"], blob, display["control"]
        self.about = {about["name"]: about for about in index["backgrounds"]}
        self.layers = {layer["background"]: layer for layer in display["layers"]}
        self.vram = np.random.default_rng(0).integers(0, 256, (2, 0x18000))
        self.colors = np.full(256, -2)
        for name in self.layers:
            self.load(self.about[name])

    def part(self, part, kind="u1"):
        assert part["offset"] % 4 == 0
        return np.frombuffer(self.blob[part["offset"]:][:part["bytes"]], kind).astype(int)

    def load(self, about):
        for bank, key in (0, "tiles"), (1, "tiles2"):
            if key in about:
                self.vram[bank, about[key]["address"]:][:about[key]["bytes"]] = self.part(about[key])
        if "map" in about:
            size = about["screen"][0] * about["screen"][1] * self.entry_bytes(about)
            self.vram[:, about["map"]["address"]:][:, :size] = 0xFF
        if self.target == "gb":
            self.colors[:4] = [SHADES[self.part(about["palette"])[0] >> 2 * slot & 3] for slot in range(4)]
        elif "palette" in about:
            colors = self.part(about["palette"], "<u2")
            self.colors[about["palette"]["bank"] * (16 if self.target == "gba" else 4):][:len(colors)] = colors

    def entry_bytes(self, about):
        return 2 if self.target == "gba" and about["kind"] == "regular" else 1

    def entries(self, about):
        rows, columns, blocks = about["map"]["rows"], about["map"]["columns"], about.get("metatiles")
        entries = self.part(blocks or about["map"], f"<u{self.entry_bytes(about)}")
        entries = entries | (self.part(about["attributes"]) << 8 if "attributes" in about else 0)
        if blocks:
            width, height = (side // 8 for side in blocks["size"])
            entries = entries.reshape(-1, height, width)[self.part(about["map"], f"<u{blocks['number_bytes']}")]
            return entries.reshape(rows, columns, height, width).swapaxes(1, 2).reshape(rows * height, -1)
        if about["map"]["order"] == "blocks":
            entries = entries.reshape(rows // 32, columns // 32, 32, 32).swapaxes(1, 2)
        return entries.reshape(rows, columns)

    def gba_tile(self, entry, control):
        wide = control >> 7 & 1
        start = (control >> 2 & 3) * 0x4000 + (entry & 1023) * (32 << wide)
        assert start < 0x10000
        data = self.vram[0, start:][:32 << wide]
        slots = (data if wide else np.stack([data & 15, data >> 4], 1)).reshape(8, 8)
        colors = np.where(slots > 0, self.colors[slots + (0 if wide else 16 * (entry >> 12))], CLEAR)
        return colors[::-1 if entry & 0x800 else 1, ::-1 if entry & 0x400 else 1]

    def game_boy_tile(self, entry):
        assert not self.control & 0x10
        data = self.vram[entry >> 11 & 1, 0x800 + 16 * (entry + 128 & 255):][:16]
        bits = data[:, None] >> np.arange(7, -1, -1) & 1
        colors = self.colors[bits[0::2] + 2 * bits[1::2] + 4 * (entry >> 8 & 7)]
        return colors[::-1 if entry & 0x4000 else 1, ::-1 if entry & 0x2000 else 1]

    def draw_all(self, name):
        about, control = self.about[name], self.layers[name]["control"]
        if about["kind"] == "bitmap":
            width, height = about["screen"]
            if self.control & 7 == 4:
                slots = self.vram[0, :width * height].reshape(height, width)
                return np.where(slots > 0, self.colors[slots], CLEAR)
            return (self.vram[0, 0::2] | self.vram[0, 1::2] << 8)[:width * height].reshape(height, width)
        if self.target == "gba":
            size = control >> 14
            screen = [16 << size] * 2 if about["kind"] == "affine" else [32 << (size & 1), 32 << (size >> 1)]
            assert (screen, (control >> 8 & 31) * 0x800) == (about["screen"], about["map"]["address"])
        else:
            second = self.control >> (6 if self.layers[name]["layer"] else 3) & 1
            assert about["map"]["address"] == 0x1800 + 0x400 * second
        numbers, cells = np.unique(entries := self.entries(about), return_inverse=True)
        tiles = np.array([self.gba_tile(entry, control) if self.target == "gba" else self.game_boy_tile(entry)
                          for entry in numbers])
        return tiles[cells.reshape(entries.shape)].swapaxes(1, 2).reshape(8 * len(entries), -1)

    def draw(self, name):
        width, height = self.about[name]["size"]
        return self.draw_all(name)[:height, :width]


def tile_art(chance, size, banks, shapes, bank_size=15, has_clear=False):
    """Random shapes, mirrored at random, each cell in one of some banks that share no colour."""
    colors = np.array(chance.sample(range(1, 0x7FFF), banks * bank_size)).reshape(banks, -1)
    colors = np.insert(colors, 0, CLEAR, 1) if has_clear else colors
    tiles = np.random.default_rng(chance.getrandbits(32)).integers(0, colors.shape[1], (shapes, 8, 8))
    columns, rows = (-(-side // 8) for side in size)
    cells = [colors[chance.randrange(banks)][tiles[n % shapes][::chance.choice((1, -1)), ::chance.choice((1, -1))]]
             for n in range(columns * rows)]
    return np.array(cells).reshape(rows, columns, 8, 8).swapaxes(1, 2).reshape(8 * rows, -1)[:size[1], :size[0]]


def painting(width, height):
    """Smooth, and with far more colours than any console's banks."""
    y, x = np.mgrid[:height, :width]
    waves = [np.sin(x / a + np.cos(y / b) * 2 + phase) for a, b, phase in ((17, 11, 0), (29, 23, 2), (-13, 31, 4))]
    red, green, blue = ((wave * 14.9 + 16).astype(int) for wave in waves)
    return red | green << 5 | blue << 10


def error(art, drawn):
    return np.sqrt(((to_rgba(art)[..., :3] - to_rgba(drawn)[..., :3].astype(float)) ** 2).mean())


class Backgrounds(Project):
    def pack(self, pictures, *flags, **sheet):
        """`pictures` has a name to its colours and its keys. Returns a console for each display."""
        for name, (colors, keys) in pictures.items():
            Image.fromarray(to_rgba(colors)).save(self.folder / f"{name}.png", compress_level=1)
            sheet.setdefault("backgrounds", {})[name] = {"image": f"{name}.png"} | keys
        self.write("s.yaml", sheet)
        self.gbaspr("pack", "s.yaml", "--emit", "bin,json", "--strict", *flags)
        index = json.loads(self.read("s.gbaspr.json"))
        return [Console(index, self.read("s.bg.bin"), display) for display in index["displays"]]

    def one(self, colors, target="gba", **keys):
        console = self.pack({"b": (colors, keys)}, target=target)[0]
        return console.draw("b"), console.about["b"]

    def assert_shows(self, console, pictures):
        for name in console.layers:
            np.testing.assert_array_equal(console.draw(name), pictures[name][0], name)

    def test_recoloured_and_mirrored_tiles_are_stored_once(self):
        for seed, (target, bank_size, banks) in enumerate((("gba", 15, 5), ("gba", 15, 16), ("gbc", 4, 8))):
            art = tile_art(random.Random(seed), (256, 256), banks, 20, bank_size)
            drawn, about = self.one(art, target, quantize=False)
            np.testing.assert_array_equal(drawn, art)
            self.assertEqual(about["tiles"]["count"], 20)
            self.assertEqual(about["palette"]["bytes"], banks * (32 if target == "gba" else 8))

    def test_spare_banks_save_tiles_only_where_banks_is_written(self):
        shape = np.random.default_rng(1).integers(0, 15, (8, 8))
        shape.flat[:15] = range(15)
        art = np.tile(np.hstack([(shape + turn) % 15 + 1 for turn in range(4)]), (32, 8))
        for keys, tiles, banks in ({}, 4, 1), ({"banks": 2}, 2, 2):
            drawn, about = self.one(art, **keys)
            np.testing.assert_array_equal(drawn, art)
            self.assertEqual((about["tiles"]["count"], about["palette"]["bytes"]), (tiles, 32 * banks))

    def test_random_gba_sheets(self):
        for seed in range(24):
            chance = random.Random(seed)
            kinds = chance.choice((["regular"] * chance.randint(1, 4), ["affine"] + ["regular"] * 2,
                                   ["affine"] * 2))
            pictures = {}
            for number, kind in enumerate(kinds):
                keys = {"kind": kind, "dedup": chance.choice(("flips", "exact")), "quantize": False}
                if kind == "regular":
                    keys |= chance.choice(({}, {"bpp": 8}, {"metatile": "16x32"}, {"tileset": "t", "dedup": "flips"}))
                size = chance.choice((5, 240, 264, 520)), chance.choice((8, 100, 300))
                pictures[f"b{number}"] = tile_art(chance, size, chance.randint(1, 3), 9, 14, chance.random() < .5), keys
            with self.subTest(seed):
                console = self.pack(pictures)[0]
                self.assert_shows(console, pictures)
                order = [(layer["priority"], layer["layer"]) for layer in console.layers.values()]
                self.assertEqual((list(console.layers), order), (list(pictures), sorted(order)))
                self.assertEqual(console.control >> 8 & 15, sum(1 << layer for _, layer in order))
                self.assertEqual(console.control & 7, kinds.count("affine"))

    def test_vram_is_filled_to_the_last_block(self):
        chance = random.Random(1)
        pictures = {"a": (tile_art(chance, (256, 256), 1, 896), {}), "b": (tile_art(chance, (256, 256), 1, 1024), {})}
        self.assert_shows(self.pack(pictures)[0], pictures)

    def test_what_lies_beyond_the_art(self):
        small, full = (tile_art(random.Random(1), size, 1, 3) for size in ((64, 64), (240, 160)))
        self.assertTrue((self.pack({"b": (small, {})})[0].draw_all("b")[64:] == CLEAR).all())
        np.testing.assert_array_equal(self.pack({"b": (full, {})})[0].draw_all("b")[160:, :240], full[:96])

    def test_game_boy_tiles_keep_away_from_the_objs(self):
        for target, counts, starts in (("gb", [128], [0x1000]), ("gb", [200], [0xB80]), ("gb", [90, 100], None),
                                       ("gbc", [256], [0x1000, 0x1000]), ("gbc", [300], [0x1000, 0xD40]),
                                       ("gbc", [512], [0x800, 0x800]), ("gbc", [200, 250], None)):
            pictures = {}
            for n, count in enumerate(counts):
                shades = np.random.default_rng(n).choice(SHADES, (8, 8 * count))
                pictures[f"b{n}"] = shades, {}
            with self.subTest(target=target, counts=counts):
                console = self.pack(pictures, target=target)[0]
                self.assert_shows(console, pictures)
                if starts:
                    about = console.about["b0"]
                    self.assertEqual([about[key]["address"] for key in ("tiles", "tiles2") if key in about], starts)

    def test_clear_pixels_on_a_game_boy_have_colour_0(self):
        art = tile_art(random.Random(3), (64, 64), 3, 5, 3, has_clear=True)
        art[:8] = tile_art(random.Random(4), (64, 8), 2, 5, 4)
        console = self.pack({"b": (art, {})}, target="gbc", backdrop="#0000ff")[0]
        np.testing.assert_array_equal(console.draw("b"), np.where(art == CLEAR, 31 << 10, art))
        lossy = np.where(art == CLEAR, CLEAR, painting(64, 64))
        drawn = self.pack({"b": (lossy, {"quantize": True})}, target="gbc", backdrop="#0000ff")[0].draw("b")
        self.assertTrue((drawn[art == CLEAR] == 31 << 10).all())

    def test_bitmaps(self):
        art = painting(150, 100)
        for mode in 3, 5:
            console = self.pack({"b": (art, {"kind": "bitmap"})}, video_mode=mode)[0]
            np.testing.assert_array_equal(console.draw("b"), art)
        few = tile_art(random.Random(1), (233, 157), 17, 9, has_clear=True)
        np.testing.assert_array_equal(self.one(few, kind="bitmap", bpp=8)[0], few)

    def test_more_room_gives_less_error(self):
        art = painting(96, 64)
        ladder = [{"banks": 1, "merge_tiles": 12}, {"banks": 1}, {"banks": 4}, {"banks": 16}]
        results = [self.one(art, quantize=True, **keys) for keys in ladder]
        errors = [error(art, drawn) for drawn, _ in results]
        self.assertEqual(errors, sorted(errors, reverse=True))
        self.assertLess(errors[-1], errors[1] / 2)
        self.assertLessEqual(results[0][1]["tiles"]["count"], 12)

    def test_dithering_keeps_the_mean_colour(self):
        art = painting(64, 64)

        def blurred_error(dither):
            drawn = self.one(art, "gbc", quantize=True, dither=dither)[0]
            gap = to_rgba(art)[..., :3] - to_rgba(drawn)[..., :3].astype(float)
            return (gap.reshape(16, 4, 16, 4, 3).mean((1, 3)) ** 2).mean()

        plain = blurred_error("none")
        self.assertLess(max(blurred_error("ordered"), blurred_error("diffusion")), plain)

    def test_one_crowded_tile_leaves_the_others_exact(self):
        art = tile_art(random.Random(2), (64, 64), 4, 9)
        art[:8, :8] = np.arange(64).reshape(8, 8) % 20 * 33
        drawn, about = self.one(art, quantize=True)
        np.testing.assert_array_equal(drawn[8:], art[8:])
        self.assertEqual(about["palette"]["bytes"], 5 * 32)

    def test_merging_exact_art_joins_the_most_alike(self):
        art = tile_art(random.Random(5), (256, 256), 3, 30, has_clear=True)
        touched = art.copy()
        touched[0, 0:64:8] = touched[1, 1:65:8]
        drawn, about = self.one(touched, merge_tiles=30)
        self.assertEqual(about["tiles"]["count"], 30)
        np.testing.assert_array_equal(drawn, art)

    def test_a_painting_takes_the_banks_that_exact_art_leaves(self):
        pictures = {"sky": (painting(64, 64), {"quantize": True}),
                    "b": (tile_art(random.Random(1), (64, 64), 11, 5), {})}
        console = self.pack(pictures)[0]
        np.testing.assert_array_equal(console.draw("b"), pictures["b"][0])
        self.assertEqual(console.about["sky"]["palette"]["bytes"], 5 * 32)

    def test_pins_hold_their_slots(self):
        pins = {1: "#ff0000", 18: {"color": "#0000ff", "name": "water"}}
        exact = tile_art(random.Random(1), (64, 64), 3, 5, 14)
        for art, keys in ((exact, {}), (exact, {"bpp": 8}), (painting(64, 64), {"quantize": True}),
                          (painting(64, 64), {"merge_tiles": 20}), (painting(64, 64), {"quantize": True, "bpp": 8})):
            console = self.pack({"b": (art, {"pin": pins} | keys)})[0]
            self.assertEqual((console.colors[1], console.colors[18]), (31, 31 << 10))
            self.assertEqual(console.about["b"]["pins"], {"water": 18})
            self.assertLess(error(art, console.draw("b")), 1 if art is exact else 40)

    def test_the_preview_shows_it_and_marks_what_does_not_fit(self):
        art = tile_art(random.Random(2), (64, 64), 4, 9)
        art[8:16, 16:24] = np.arange(64).reshape(8, 8) % 20 * 33
        drawn = to_rgba(self.one(art, quantize=True)[0])[..., :3].repeat(2, 0).repeat(2, 1) >> 3
        for keys, marked in ({"quantize": True}, []), ({}, [(1, 2)]):
            self.write("s.yaml", {"backgrounds": {"b": {"image": "b.png"} | keys}})
            self.gbaspr("pack", "s.yaml", "--emit", "preview")
            preview = np.array(Image.open(self.folder / "s.preview.png").convert("RGB")) >> 3
            tops = np.lib.stride_tricks.sliding_window_view(preview, (1, 128, 3)) == drawn[:1]
            y, x, _ = np.argwhere(tops.all((3, 4, 5)))[0]
            differs = (preview[y:y + 128, x:x + 128] != drawn).reshape(8, 16, 8, 16, 3).any((1, 3, 4))
            self.assertEqual(list(map(tuple, np.argwhere(differs))), marked)

    def test_threads_change_no_byte(self):
        pictures = {"a": (painting(48, 48), {"merge_tiles": 20}), "b": (tile_art(random.Random(1), (64, 64), 3, 5), {})}
        self.assertEqual(*(self.pack(pictures, "--jobs", jobs)[0].blob for jobs in (1, 3)))


if __name__ == "__main__":
    main()
