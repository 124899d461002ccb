"""Small inputs that other sprite converters got wrong, or that their users asked for."""
import io
import re

import numpy as np
from PIL import Image, ImageSequence

from support import aseprite, pictures
from support.console import CLEAR, SIZES, Console
from support.project import Project, main, needs

NONE, WHITE, BLACK, MAGENTA = pictures.CLEAR, (255, 255, 255, 255), (0, 0, 0, 255), (255, 0, 255, 255)
RED, GREEN, BLUE = (255, 0, 0, 255), (0, 255, 0, 255), (0, 0, 255, 255)


def colours(count, first=0):
    """Distinct at five bits, and never magenta."""
    return [(n % 4 * 64 + 16, n // 4 % 4 * 64 + 24, n // 16 * 56 + 8, 255) for n in range(first, first + count)]


def grey(level):
    return level, level, level, 255


def rgb555(colour):
    return colour[0] >> 3 | colour[1] >> 3 << 5 | colour[2] >> 3 << 10 if colour[3] else CLEAR


def hexes(palette):
    return ["#" + bytes(colour[:3]).hex() for colour in palette]


def tile(values, width=8, height=8):
    """Rows in which the values repeat."""
    return [[values[(y * width + x) % len(values)] for x in range(width)] for y in range(height)]


def beside(*parts):
    return [sum(rows, []) for rows in zip(*parts)]


def noise(seed, values, width=8, height=8):
    return [[values[n] for n in row] for row in np.random.default_rng(seed).integers(0, len(values), (height, width))]


def cleared(rows, key):
    return [[NONE if pixel == key else pixel for pixel in row] for row in rows]


def painted(rows, palette):
    return [[palette[index] for index in row] for row in rows]


class Mistakes(Project):
    def image(self, rows, palette=None, name="a.png", mode=None):
        data = pictures.indexed_png(rows, palette) if palette else pictures.png(rows)
        self.write(name, data)
        if mode:
            Image.open(io.BytesIO(data)).convert(mode).save(self.folder / name)
        return name

    def aseprite(self, layers, palette=None, tag=None, **options):
        """Saves a.ase from each layer's rows for each frame."""
        file = aseprite.Aseprite(len(layers[0][0][0]), len(layers[0][0]), frames=len(layers[0]),
                                 depth=aseprite.INDEXED if palette else aseprite.RGBA, **options)
        file.palette(palette or [BLACK])
        for cels in layers:
            layer = file.layer(f"layer {file.layer_count}")
            for frame, rows in enumerate(cels):
                file.cel(frame, layer, rows)
        if tag:
            file.tag(tag, 0, len(layers[0]) - 1)
        self.write("a.ase", bytes(file))

    def pack(self, emit="bin,json", status=0, **keys):
        """Returns what was said on stderr."""
        self.write("s.yaml", keys)
        said = self.gbaspr("pack", "s.yaml", "--emit", emit, status=status).stderr
        if status == 0 and "bin,json" in emit:
            self.console = Console(self.read)
            self.sprites = self.console.index["sprites"]
            self.palette = np.frombuffer(self.console.pal + b"\0", "<u2", len(self.console.pal) // 2).tolist()
        return said

    def drawn(self, sprite=0, frame=0):
        width, height = self.sprites[sprite]["size"]
        return self.console.draw(self.sprites[sprite], self.sprites[sprite]["frames"][frame])[:height, :width].tolist()

    def assert_shows(self, rows, sprite=0, frame=0):
        self.assertEqual(self.drawn(sprite, frame), [[rgb555(pixel) for pixel in row] for row in rows])

    def nibbles(self):
        return [half for byte in self.console.tiles for half in (byte & 15, byte >> 4)]

    def entries(self):
        return np.frombuffer(self.console.oam, "<u2" if self.console.gba else "u1").reshape(-1, 4).tolist()

    def assert_says(self, said, *parts):
        self.assertEqual([part for part in parts if not re.search(part, said)], [], said)


class Transparency(Mistakes):
    def test_a_bright_colour_does_not_share_slot_0(self):
        art = tile([NONE, WHITE, grey(120), BLACK])
        self.pack(image=self.image(art), target="gbc", obj_height=8)
        self.assert_shows(art)

    def test_a_given_palette_starts_at_slot_0_and_the_error_says_so(self):
        art = tile([NONE] + [BLUE] * 63)
        said = self.pack(image=self.image(art), palette=hexes([BLUE, RED]), quantize=False, status=1)
        self.assert_says(said, "#0000ff", "slot 0")
        self.assert_says(self.pack(image="a.png", palette=hexes([BLUE, RED])), "warning", "slot 0")

    def test_a_named_key_is_honoured_and_lands_in_slot_0(self):
        art = tile([MAGENTA, RED, GREEN])
        self.pack(image=self.image(art, mode="RGB"), transparent="#ff00ff")
        self.assert_shows(cleared(art, MAGENTA))
        self.assertEqual(self.palette[0], 0x7C1F)

    def test_slot_0_is_reserved_in_every_bank(self):
        art = beside(tile([NONE] + colours(15)), tile([NONE] + colours(15, 15)))
        self.pack(image=self.image(art), banks=2, quantize=False)
        self.assert_shows(art)
        self.assertEqual(set(self.palette[1:16] + self.palette[17:]), set(map(rgb555, colours(30))))

    def test_alpha_needs_no_setting(self):
        art = tile([(255, 255, 255, 0)] + [WHITE] * 14 + [(9, 9, 9, 0)], 16, 16)
        self.pack(image=self.image(art))
        self.assert_shows(art)

    def test_surplus_whites_are_located_or_merged_and_corners_stay_clear(self):
        art = tile([NONE] + colours(14) + [grey(255 - 8 * n) for n in range(6)] + [WHITE] * 10 + [NONE], 32, 32)
        self.assert_says(self.pack(image=self.image(art), quantize=False, status=1), "20 colours", r"\(\d+, \d+\)")
        self.assert_says(self.pack(image="a.png"), "warning")
        self.assertEqual([[pixel == CLEAR for pixel in row] for row in self.drawn()],
                         [[pixel == NONE for pixel in row] for row in art])

    def test_an_aseprite_transparent_index_other_than_0(self):
        palette, art = [RED, GREEN, BLUE, WHITE], tile([0, 1, 2, 3, 0])
        self.aseprite([[art]], palette, clear_index=3)
        self.pack(image="a.ase")
        self.assert_shows(cleared(painted(art, palette), WHITE))

    def test_a_background_that_is_not_entry_0(self):
        palette = colours(5) + [WHITE]
        art = [[5] * 16] * 4 + tile([5, 1, 2, 3, 4, 1, 2, 5], 16, 8) + [[5] * 16] * 4
        self.assert_says(self.pack(image=self.image(art, palette)), "warning", "transparent: 5")
        self.assertEqual(self.pack(image="a.png", transparent="#ffffff"), "")
        self.assert_shows(cleared(painted(art, palette), WHITE))

    def test_the_key_and_the_stored_slot_0_are_separate(self):
        art = tile([MAGENTA, RED])
        self.pack(image=self.image(art, mode="RGB"), transparent="#ff00ff", pin={0: "#000000"})
        self.assert_shows(cleared(art, MAGENTA))
        self.assertEqual(self.palette[0], 0)


class PaletteOrder(Mistakes):
    def test_an_unused_entry_does_not_move_the_others(self):
        art = tile([0, 3, 1])
        self.pack(image=self.image(art, [WHITE, RED, GREEN, BLACK]))
        self.assertEqual(self.nibbles(), sum(art, []))

    def test_two_palettes_that_share_a_colour_keep_their_order(self):
        palette = [WHITE, RED, GREEN, BLACK, WHITE, BLUE, grey(128), BLACK]
        art = beside(tile([0, 1, 2, 3]), tile([0, 5, 6, 7]))
        self.pack(image=self.image(art, palette), target="gbc", obj_height=8)
        self.assertEqual(self.palette[1:4] + self.palette[5:], [rgb555(c) for c in palette[1:4] + palette[5:]])

    def test_a_pinned_colour_stays_and_has_a_name(self):
        for other in GREEN, BLACK:
            self.pack("c,bin,json", image=self.image(tile([NONE, RED, other, BLUE])),
                      pin={7: {"color": "#ff0000", "name": "eyes"}})
            self.assertEqual(self.palette[7], rgb555(RED))
            self.assertIn(7, self.nibbles())
            self.assertIn("_PIN_EYES 7\n", self.read("s.h").decode())

    def test_unused_entries_stay_and_the_sheet_can_add_more(self):
        palette = colours(6)
        self.pack(image=self.image(tile([0, 1]), palette), pin={9: "#ffffff"})
        self.assertEqual(self.palette[1:6] + [self.palette[9]], [rgb555(c) for c in palette[1:] + [WHITE]])

    def test_saving_again_as_rgba_changes_nothing(self):
        palette, art, results = [NONE, RED, GREEN, BLUE], tile([0, 3, 1, 2, 2]), []
        for name in self.image(art, palette), self.image(painted(art, palette), name="b.png"):
            self.pack(image=name, palette=hexes([BLACK, BLUE, RED, GREEN]))
            self.assert_shows(painted(art, palette))
            results.append((self.console.tiles, self.palette))
        self.assertEqual(*results)

    def test_banked_indices_give_bank_and_slot(self):
        art = beside(tile(range(1, 16)), tile(range(17, 32)))
        self.pack(image=self.image(art, colours(32)), frame="8x8", banks=2, dedup="none")
        self.assertEqual([entry[2] >> 12 for entry in self.entries()], [0, 1])
        self.assertEqual(self.nibbles(), sum(tile(range(1, 16)), []) * 2)

    def test_the_reduced_art_can_be_saved_and_packs_the_same(self):
        self.pack("bin,json,indexed", image=self.image(tile(colours(40), 16, 16), mode="RGB"), transparent="none")
        first = self.console.tiles, self.palette
        for kind in "png", "bmp":
            self.assertEqual(self.pack(image=f"s.s.indexed.{kind}"), "")
            self.assertEqual((self.console.tiles, self.palette), first)

    def test_another_palette_gives_the_same_tiles(self):
        results = []
        for palette in [WHITE, grey(170), grey(85), BLACK], [BLACK, BLUE, WHITE, RED]:
            self.pack(image=self.image(noise(1, range(4)), palette), target="gbc", obj_height=8)
            results.append(self.console.tiles)
        self.assertEqual(*results)


class PaletteBudget(Mistakes):
    def test_sprites_are_grouped_into_the_fewest_banks(self):
        sets = colours(7), colours(7, 30), colours(7, 1)
        self.pack(sprites={f"s{n}": self.image(tile([NONE] + each), name=f"{n}.png") for n, each in enumerate(sets)})
        self.assertEqual(([sprite["bank"] for sprite in self.sprites], len(self.palette)), ([0, 0, 0], 16))

    def test_pins_that_agree_share_a_bank_and_a_clash_is_named(self):
        def sprites(second):
            return {"hero": {"image": self.image(tile([NONE, RED])), "pin": {1: "#ff0000"}},
                    "coin": {"image": self.image(tile([NONE, BLUE]), name="b.png"), "pin": {second: "#0000ff"}}}

        self.pack(palette_banks=1, sprites=sprites(2))
        self.assertEqual(self.palette[1:3], [rgb555(RED), rgb555(BLUE)])
        self.assert_says(self.pack(palette_banks=1, sprites=sprites(1), status=1), "`hero`", "`coin`", "slot 1")

    def test_a_large_picture_of_several_small_palettes(self):
        art = [row for band in range(10) for row in noise(band, colours(3, 2 * (band % 5)), 32, 16)]
        self.pack(image=self.image(art), target="gbc", transparent="none", quantize=False)
        self.assert_shows(art)
        wide = [row + row[:28] for row in art]
        self.assert_says(self.pack(image=self.image(wide), target="gbc", transparent="none", status=1),
                         "frame 0", "40")

    def test_the_palette_is_chosen_that_makes_a_duplicate(self):
        shape = noise(2, range(4))
        art = beside(painted(shape, [NONE, WHITE, RED, BLACK]), painted(shape, [NONE, WHITE, BLUE, BLACK]))
        self.pack(image=self.image(art), frame="8x8", target="gbc", obj_height=8)
        self.assertEqual(len(self.console.tiles), 16)

    def test_a_recoloured_copy_is_one_more_palette(self):
        shape, copy = noise(3, range(4), 16, 16), [NONE, WHITE, BLACK, RED]
        self.pack(image=self.image(painted(shape, [NONE, RED, GREEN, BLUE])),
                  variants={"foe": {"image": self.image(painted(shape, copy), name="b.png"), "resident": True}})
        self.assertEqual((len(self.console.tiles), len(self.palette)), (128, 32))
        self.console.pal = self.console.pal[32:]
        self.assert_shows(painted(shape, copy))

    def test_reducing_respects_banks(self):
        art = tile([(8 * n, 255 - 8 * n, 64, 255) for n in range(32)], 16, 8)
        self.assert_says(self.pack(image=self.image(art), banks=2, transparent="none"), "warning", "32 colours")
        self.assertEqual(len(set(sum(self.drawn(), []))), 30)

    def test_sixteen_colours_take_32_bytes(self):
        self.pack("c,bin,json", image=self.image(tile([0, 1]), colours(64) * 4))
        self.assertEqual(len(self.console.pal), 32)
        self.assertIn("S_PALETTE_BYTES 32\n", self.read("s.h").decode())

    def test_a_pixel_one_shade_off_is_found(self):
        art = tile([WHITE, RED, BLACK, NONE])
        art[5][6] = (8, 8, 8, 255)
        said = self.pack(image=self.image(art), target="gbc", banks=1, quantize=False, status=1)
        self.assert_says(said, r"#080808.*1 pixel.*\(6, 5\)", "#ffffff.*16 pixels", "#000000.*15 pixels")

    def test_four_shades_are_layered(self):
        self.pack(image=self.image(tile([WHITE, grey(170), grey(85), BLACK])), target="gb", transparent="none",
                  quantize=False)
        self.assertEqual(self.drawn(), tile([0, 1, 2, 3]))

    def test_close_greys_get_shades_by_rank(self):
        self.pack(image=self.image(tile([grey(0xFF), grey(0xC3), grey(0x7F), NONE])), target="gb", quantize=False)
        light, middle, dark = self.drawn()[0][:3]
        self.assertTrue(light < middle < dark)


class Layout(Mistakes):
    def numbered(self, columns, rows):
        """Indexed art in which the nth tile, in reading order, starts with n + 1 pixels of index 1."""
        bands = [beside(*[tile([1] * (row * columns + column + 1) + [2] * 63) for column in range(columns)])
                 for row in range(rows)]
        return self.image(sum(bands, []), [NONE, WHITE, BLACK])

    def test_tall_objs_go_top_then_bottom_across_each_band(self):
        self.pack(image=self.numbered(2, 4), target="gbc", cut="none")
        self.assertEqual([bin(self.console.tiles[16 * n]).count("1") - 1 for n in range(8)], [0, 2, 1, 3, 4, 6, 5, 7])

    def test_each_frame_is_contiguous(self):
        self.pack(image=self.numbered(4, 4), frame="16x32")
        self.assertEqual([self.nibbles()[64 * n:64 * n + 64].count(1) - 1 for n in range(16)],
                         [0, 1, 4, 5, 8, 9, 12, 13, 2, 3, 6, 7, 10, 11, 14, 15])

    def test_small_frames_are_padded_for_tall_objs(self):
        art = noise(4, [NONE, RED, GREEN, BLUE], 16, 16)
        self.pack(image=self.image(art), frame="8x8", target="gbc", obj_height=16)
        self.assert_shows([row[8:] for row in art[8:]], frame=3)

    def test_no_obj_crosses_a_split(self):
        art = [[NONE] * 32] * 8 + noise(5, [RED, GREEN], 32, 32) + [[NONE] * 32] * 8
        self.pack(image=self.image(art), split={"y": 32})
        self.assert_shows(art)
        for (_, top), (attr0, attr1, _, _) in zip(self.sprites[0]["frames"][0]["offsets"], self.entries()):
            self.assertFalse(top < 32 < top + SIZES[attr0 >> 14][attr1 >> 14][1])

    def test_an_irregular_figure_is_cut_in_bounded_steps(self):
        art = [[RED if (x * x + 3 * y * x) % 61 < 9 and abs(x - 40) + abs(y - 40) < 50 else NONE
                for x in range(80)] for y in range(80)]
        self.pack(image=self.image(art), max_objs=16)
        self.assert_shows(art)

    def test_frames_need_not_be_square(self):
        for size, shapes in ((32, 8), [(1, 1)]), ((8, 16), [(2, 0)]), ((64, 16), [(1, 2)] * 2):
            art = noise(6, [RED, GREEN], *size)
            self.pack(image=self.image(art), transparent="none")
            self.assert_shows(art)
            self.assertEqual([(entry[0] >> 14, entry[1] >> 14) for entry in self.entries()], shapes)

    def test_blank_and_repeated_tiles_can_be_kept(self):
        art = beside(tile([1]), tile([0])) + beside(tile([1]), tile([2]))
        self.pack(image=self.image(art, [NONE, RED, BLUE]), target="gbc", obj_height=8, cut="none", dedup="none")
        self.assertEqual(self.console.tiles, b"\xff\0" * 8 + bytes(16) + b"\xff\0" * 8 + b"\0\xff" * 8)

    def test_mirrors_can_be_kept_apart(self):
        one = noise(7, [NONE, RED, GREEN])
        for dedup, tiles in ("flips", 1), ("exact", 2):
            self.pack(image=self.image(beside(one, [row[::-1] for row in one])), frame="8x8", dedup=dedup)
            self.assertEqual(len(self.console.tiles), 32 * tiles)


class Timing(Mistakes):
    def setUp(self):
        super().setUp()
        self.strip = {"image": self.image(beside(*[tile([NONE, c]) for c in (RED, GREEN, BLUE)])), "frame": "8x8"}

    def test_each_frame_has_its_duration(self):
        self.pack(**self.strip, animations={"go": {"frames": "0-2", "ticks": [5, 5, 1]}})
        self.assertEqual(self.sprites[0]["animations"][0]["ticks"], [5, 5, 1])

    def in_c(self, condition):
        self.write("main.c", f'#include "s.h"\n'
                             f'int main(void) {{ const GbasprSprite *s = &SPRITE; return !({condition}); }}')
        sprite = re.search(r"GbasprSprite (\w+);", self.read("s.h").decode().split("extern", 1)[1])[1]
        self.tool("cc", "-Wall", "-Werror", f"-DSPRITE={sprite}", "main.c", "s.c", "-o", "main")
        self.tool("./main")

    @needs("cc")
    def test_values_and_playing_once_reach_the_tables(self):
        self.pack("c", **self.strip, animations={"hit": {"frames": [0, 1], "ticks": [3, 9], "values": [0, 25],
                                                         "loop": False}})
        self.in_c("s->animations->steps[1].ticks == 9 && s->animations->steps[1].value == 25 && "
                  "s->animations->loop == GBASPR_NO_LOOP")

    def test_a_preview_runs_at_game_speed(self):
        self.pack("apng", **self.strip, animations={"go": {"frames": [0, 1], "ticks": [4, 12]}})
        frames = ImageSequence.Iterator(Image.open(self.folder / "s.s.go.png"))
        self.assertEqual([round(frame.info["duration"] * 59.7275 / 1000, 1) for frame in frames], [4, 12])

    @needs("cc")
    def test_a_box_on_each_frame_compiles(self):
        self.pack("c", **self.strip, boxes={"hit": [[0, 0, 2, 2], [1, 1, 3, 3], None]})
        self.in_c("s->frames[0].boxes->width == 2 && s->frames[1].boxes->width == 3")


class Inputs(Mistakes):
    def test_aseprite_gif_and_strip_give_the_same_tiles(self):
        palette, frames, results = [NONE, RED, GREEN, BLUE], [noise(n, range(4)) for n in (8, 9)], []
        first, second = (Image.open(io.BytesIO(pictures.indexed_png(frame, palette))) for frame in frames)
        first.save(self.folder / "a.gif", save_all=True, append_images=[second], transparency=0, disposal=2,
                   optimize=False)
        self.aseprite([frames], palette)
        for name in "a.ase", "a.gif", self.image(beside(*frames), palette):
            self.pack(image=name, frame="8x8")
            results.append(self.console.tiles)
        self.assertEqual(results, [bytes(self.console.tiles)] * 3)
        self.assert_shows(painted(frames[1], palette), frame=1)

    def test_layers_and_a_tag_need_no_export(self):
        self.aseprite([[tile([RED]), tile([GREEN])], [tile([NONE]), tile([NONE, BLUE])]], tag="walk")
        self.pack(image="a.ase")
        self.assert_shows(tile([GREEN, BLUE]), frame=1)
        self.assertEqual(self.sprites[0]["animations"],
                         [{"name": "walk", "frames": [0, 1], "ticks": [6, 6], "loop": 0}])

    def test_aseprite_to_gbc_tiles_palettes_and_attributes(self):
        art = noise(10, colours(3), 16, 8) + noise(11, colours(3, 3), 16, 8)
        self.aseprite([[art]])
        self.pack("gbdk,bin,json", image="a.ase", target="gbc", obj_height=8, transparent="none")
        self.assert_shows(art)
        self.assertEqual({entry[3] & 7 for entry in self.entries()}, {0, 1})
        self.assert_says(self.read("s.c").decode(), "s_tiles", "s_palettes", "s_metasprites")

    def test_a_frame_count_does_for_a_size(self):
        results = []
        for keys in {"grid": "4x1"}, {"frame": "16x16"}:
            self.pack(image=self.image(noise(12, [NONE, RED], 64, 16)), **keys)
            results.append((self.console.tiles, self.console.index))
        self.assertEqual(*results)


class Outputs(Mistakes):
    def test_huffman_unpacks_to_the_tiles(self):
        self.pack(image=self.image(noise(13, [NONE] + colours(15), 16, 16)), compression="huffman")
        self.assertIn(self.console.tiles[:4], (b"\x24\x80\0\0", b"\x28\x80\0\0"))
        self.gbaspr("verify", "s.yaml")
        self.write("s.tiles.bin", self.console.tiles[:-8] + bytes(255 - byte for byte in self.console.tiles[-8:]))
        self.gbaspr("verify", "s.yaml", status=3)

    def test_unused_slots_are_zero(self):
        self.pack(image=self.image(tile([NONE, RED, BLUE])))
        self.assertEqual(sorted(self.palette), [0] * 14 + [rgb555(RED), rgb555(BLUE)])

    @needs("cc")
    def test_the_header_compiles_alone(self):
        self.pack("c", image=self.image(tile([NONE, RED])))
        self.write("main.c", '#include "s.h"\n')
        self.tool("cc", "-std=c99", "-Wall", "-Wextra", "-Werror", "-c", "main.c")

    def test_palette_and_priority_reach_the_props(self):
        self.pack("gbdk,bin,json", image=self.image(tile([NONE, RED])), target="gbc", palette_base=2, behind_bg=True)
        self.assertEqual([entry[3] for entry in self.entries()], [0x82])
        self.assert_says(self.read("s.c").decode(), r"S_PAL\(2\) \| S_PRIORITY")

    def test_five_bits_widen_to_full_brightness(self):
        self.pack("bin,json,indexed,preview", image=self.image(tile([NONE, MAGENTA])))
        self.assertIn(0x7C1F, self.palette)
        for picture in "s.s.indexed.png", "s.preview.png":
            self.assertIn(MAGENTA, sum(pictures.read_rows(self.read(picture)), []))

    def test_a_grey_ramp_for_a_palette_is_caught(self):
        self.pack(image=self.image(tile([0, 1, 2]), [BLACK, RED, BLUE]))
        self.write("s.pal.bin", np.arange(0, 16 * 0x421, 0x421, "<u2").tobytes())
        self.assert_says(self.gbaspr("verify", "s.yaml", status=3).stderr, r"frame 0, pixel \(1, 0\)")


if __name__ == "__main__":
    main()
