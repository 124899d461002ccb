"""Aseprite files are flattened as the editor flattens them, and their tags and slices reach the output."""
import json
import math
import random

from support.art import CLEAR, ArtProject
from support.aseprite import BLEND_MODES, FLIP_X, FLIP_Y, GREY, INDEXED, TRANSPOSE, Aseprite
from support.project import main

K, R, G, B = COLORS = [(0, 0, 0, 255), (255, 0, 0, 255), (0, 255, 0, 255), (0, 0, 255, 255)]


def luminosity(color):
    return 0.3 * color[0] + 0.59 * color[1] + 0.11 * color[2]


def with_luminosity(color, model):
    light = luminosity(model)
    spread = [channel - luminosity(color) for channel in color]
    scale = min([1, *((light if step < 0 else 1 - light) / abs(step) for step in spread if step)])
    return [light + step * scale for step in spread]


def with_saturation(color, model):
    return [(channel - min(color)) * (max(model) - min(model)) / (max(color) - min(color) or 1) for channel in color]


def hard_light(b, s):
    return 2 * b * s if s <= 0.5 else 1 - 2 * (1 - b) * (1 - s)


def soft_light(b, s):
    lifted = ((16 * b - 12) * b + 4) * b if b <= 0.25 else math.sqrt(b)
    return b + (2 * s - 1) * (b * (1 - b) if s <= 0.5 else lifted - b)


def ratio(a, b):
    return 0 if a == 0 else 1 if a >= b else a / b


# The W3C's definitions, on channels from 0 to 1: b is the backdrop and s the source.
BY_CHANNEL = {
    "normal": lambda b, s: s, "multiply": lambda b, s: b * s, "screen": lambda b, s: b + s - b * s,
    "overlay": lambda b, s: hard_light(s, b), "darken": min, "lighten": max, "dodge": lambda b, s: ratio(b, 1 - s),
    "burn": lambda b, s: 1 - ratio(1 - b, s), "hard_light": hard_light, "soft_light": soft_light,
    "difference": lambda b, s: abs(b - s), "exclusion": lambda b, s: b + s - 2 * b * s,
    "addition": lambda b, s: min(b + s, 1), "subtract": lambda b, s: max(b - s, 0), "divide": ratio}
BY_COLOR = {
    "hue": lambda b, s: with_luminosity(with_saturation(s, b), b), "color": lambda b, s: with_luminosity(s, b),
    "saturation": lambda b, s: with_luminosity(with_saturation(b, s), b), "luminosity": with_luminosity}


def dots(*names):
    """A one-row file in which the layer of each path puts a red pixel of its own. `!` marks a hidden layer."""
    file = Aseprite(len(names), 1)
    for x, path in enumerate(names):
        name = path.rstrip("/").split("/")[-1]
        layer = file.layer(name.lstrip("!"), path.rstrip("/").count("/"), group=path.endswith("/"),
                           visible=name[0] != "!")
        if not path.endswith("/"):
            file.cel(0, layer, [[R]], at=(x, 0))
    return file


class Pixels(ArtProject):
    def test_blend_modes_follow_their_formulas(self):
        rng = random.Random(1)
        under, top = ([(*(rng.choice([0, 255, *[rng.randrange(256)] * 4]) for _ in range(3)), 255) for _ in range(200)]
                      for _ in range(2))
        files = [Aseprite(201, 1) for _ in BLEND_MODES]
        for file, mode in zip(files, BLEND_MODES):
            file.cel(0, file.layer("under"), [under])
            file.cel(0, file.layer("top", mode=mode), [top + [G]])
        for mode, loaded in zip(BLEND_MODES, self.load_all(map(bytes, files)), strict=True):
            self.assertEqual(loaded.frames[0][0][-1], G, f"{mode} over nothing")
            for b, s, drawn in zip(under, top, loaded.frames[0][0]):
                pair = [[channel / 255 for channel in color[:3]] for color in (b, s)]
                exact = BY_COLOR[mode](*pair) if mode in BY_COLOR else map(BY_CHANNEL[mode], *pair)
                self.assertLess(max(abs(255 * want - got) for want, got in zip(exact, drawn)), 1.01,
                                (mode, b, s, drawn))

    def test_opacity_of_layer_and_cel_multiply(self):
        file = Aseprite(2, 1)
        file.cel(0, file.layer("under"), [[K]])
        file.cel(0, file.layer("top", opacity=153), [[R, R]], opacity=85)
        self.assertEqual(self.load(file).frames, [[[(51, 0, 0, 255), (255, 0, 0, 51)]]])

    def test_a_mode_fades_with_what_is_under_it(self):
        file = Aseprite(1, 1)
        file.cel(0, file.layer("under"), [[(0, 0, 0, 128)]])
        file.cel(0, file.layer("top", mode="multiply"), [[R]])
        self.assertEqual(self.load(file).frames, [[[(63, 0, 0, 255)]]])

    def test_a_group_has_an_opacity_only_if_the_file_composes_groups(self):
        for composes, pixel in ((False, G), (True, (0, 51, 0, 255))):
            file = Aseprite(1, 1, composes_groups=composes)
            file.cel(0, file.layer("under"), [[K]])
            file.layer("group", group=True, opacity=51)
            file.cel(0, file.layer("a", 1), [[R]])
            file.cel(0, file.layer("b", 1), [[G]])
            self.assertEqual(self.load(file).frames, [[[pixel]]])

    def test_cels_are_raw_packed_linked_and_clipped(self):
        file = Aseprite(2, 2, frames=4)
        layer = file.layer("a")
        file.cel(0, layer, [[R, G], [B, K]], raw=True, at=(-1, 1))
        file.cel(1, layer, [[R, G, B]])
        file.link(2, layer, to=1, at=(1, 1))
        file.cel(0, file.layer("photo", reference=True), [[K, K]])
        nothing = [CLEAR, CLEAR]
        self.assertEqual(self.load(file).frames,
                         [[nothing, [G, CLEAR]], [[R, G], nothing], [nothing, [CLEAR, R]], [nothing, nothing]])

    def test_z_index_counts_hidden_layers_and_wins_ties(self):
        file = Aseprite(1, 1, frames=4)
        low, _, high = file.layer("low"), file.layer("hidden", visible=False), file.layer("high")
        for frame, (up, down) in enumerate([(0, 0), (1, 0), (2, 0), (0, -2)]):
            file.cel(frame, high, [[G]], z_index=down)
            file.cel(frame, low, [[R]], z_index=up)
        self.assertEqual(self.load(file).frames, [[[G]], [[G]], [[R]], [[R]]])

    def test_tilemaps_flip_their_tiles(self):
        file = Aseprite(10, 2, depth=INDEXED, clear_index=9)
        file.palette(COLORS)
        file.tileset([[[1]]])
        layer = file.layer("map", tileset=file.tileset([[[1, 1], [1, 1]], [[0, 1], [2, 3]]]))
        file.tilemap(0, layer, [[1, 1 | FLIP_X, 1 | FLIP_Y, 1 | TRANSPOSE | FLIP_X, 0]])
        self.assertEqual(self.load(file).indices, [[[0, 1, 1, 0, 2, 3, 2, 0, 9, 9], [2, 3, 3, 2, 0, 1, 3, 1, 9, 9]]])

    def test_grey(self):
        file = Aseprite(2, 1, depth=GREY)
        file.cel(0, file.layer("a"), [[(80, 255), (80, 0)]])
        self.assertEqual(self.load(file).frames, [[[(80, 80, 80, 255), CLEAR]]])

    def test_the_transparent_index_need_not_be_zero(self):
        for old in (False, True):
            file = Aseprite(3, 1, depth=INDEXED, clear_index=3)
            file.palette(COLORS, old=old)
            file.cel(0, file.layer("a"), [[0, 3]])
            loaded = self.load({"image": self.write("a.ase", bytes(file)).name})
            self.assertEqual((loaded.frames, loaded.indices), ([[[K, CLEAR, CLEAR]]], [[[0, 3, 3]]]))

    def test_the_transparent_index_shows_on_a_background(self):
        file = Aseprite(2, 1, depth=INDEXED, clear_index=3)
        file.palette(COLORS)
        file.palette([K] * 4, old=True)
        file.cel(0, file.layer("back", background=True), [[3, 1]])
        file.cel(0, file.layer("front"), [[3, 3]])
        self.assertEqual(self.load(file).frames, [[[B, R]]])

    def test_indexed_art_becomes_true_colour_only_where_it_must(self):
        def file(opacity=255, later=COLORS):
            made = Aseprite(1, 1, frames=2, depth=INDEXED)
            made.palette([*COLORS, (9, 9, 9, 99)])
            made.palette([*later, (9, 9, 9, 99)], frame=1)
            made.cel(0, made.layer("a"), [[1]])
            made.link(1, 0, to=0)
            made.cel(0, made.layer("b", opacity=opacity), [[3]])
            return bytes(made)
        plain, faded, cycled = self.load_all([file(), file(opacity=51), file(later=[K, G, G, B])])
        self.assertEqual(plain.indices, [[[3]], [[1]]])
        self.assertEqual(faded.frames, [[[(204, 0, 51, 255)]], [[R]]])
        self.assertEqual(cycled.frames, [[[B]], [[G]]])

    def test_keys_choose_layers(self):
        self.write("a.ase", bytes(dots("body", "gear/", "gear/hat", "gear/!cape", "!alt/", "alt/hat", "!guide")))
        choices = [({}, [0, 2]), ({"layers": "gear"}, [2]), ({"layers": ["body", "cape"]}, [0, 3]),
                   ({"layers": "hat"}, [2, 5]), ({"layers": "alt/hat"}, [5]), ({"layers": ["alt", "guide"]}, [5, 6]),
                   ({"hide_layers": "gear"}, [0]), ({"layers": "hat", "hide_layers": "alt"}, [2])]
        for (keys, shown), loaded in zip(choices, self.load_all([{"image": "a.ase"} | keys for keys, _ in choices])):
            self.assertEqual([x for x, pixel in enumerate(loaded.frames[0][0]) if pixel == R], shown, keys)
        self.expect_errors([({"image": "a.ase", "layers": "bdoy"}, "a.ase has no layer `bdoy`"),
                            ({"image": "a.ase", "hide_layers": "gide"}, "did you mean `guide`?"),
                            ({"image": "a.ase", "layers": "ear/hat"}, "has no layer")])

    def test_a_hidden_layer_can_be_the_default_for_files_without_it(self):
        self.write("a.ase", bytes(dots("body", "guide")))
        self.write("b.ase", bytes(dots("body")))
        self.assertEqual(self.load({"hide_layers": "guide", "sprites": {"a": "a.ase", "b": "b.ase"}}).frames,
                         [[[R, CLEAR]]])

    def test_damage(self):
        def made(change):
            file = Aseprite(1, 1, frames=2)
            file.cel(0, file.layer("a"), [[R]])
            change(file)
            return bytes(file)
        whole = made(lambda file: file.link(1, 0, to=0))
        self.expect_errors([(whole[:size], "is cut off") for size in range(6, len(whole))] + [
            (made(lambda file: file.link(1, 0, to=1)), "the cel of layer `a` in frame 1 is malformed"),
            (made(lambda file: file.cel(0, 0, [[R]])), "frame 0 has two cels on one layer"),
            (made(lambda file: file.cel(1, 5, [[R]])), "a cel of frame 1 is on no layer"),
            (made(lambda file: file.any_cel(1, 0, 2, b"\1\0\1\0junk")), "its compressed pixels are corrupt"),
            (made(lambda file: file.layer("b", level=1)), "layer `b` is in no group"),
            (made(lambda file: file.layer("b", tileset=0)), "layer `b` has no tileset"),
            (made(lambda file: file.chunk(0x2019, b"\0")), "a chunk of frame 0 has the wrong length"),
            (made(lambda file: file.tag("t", 1, 0)), "tag `t` is malformed")])


class Tables(ArtProject):
    def setUp(self):
        super().setUp()
        self.file = Aseprite(8, 8, frames=4)
        layer = self.file.layer("a")
        for frame in range(4):
            self.file.cel(frame, layer, [[R]], at=(frame, 2))

    def pack(self, messages="", **keys):
        self.write("a.aseprite", bytes(self.file))
        self.write("s.yaml", {"image": "a.aseprite"} | keys)
        self.assertEqual(self.gbaspr("pack", "s.yaml", "--emit", "json").stderr, messages)
        return json.loads(self.read("s.gbaspr.json"))["sprites"][0]

    def animations(self, **keys):
        return {one["name"]: (one["frames"], one["loop"]) for one in self.pack(**keys)["animations"]}

    def test_tags_have_directions_and_repeats(self):
        for direction in ("forward", "reverse", "pingpong", "pingpong_reverse"):
            self.file.tag(direction, 1, 3, direction)
        self.file.tag("twice", 0, 2, repeat=2)
        self.file.tag("there", 0, 2, "pingpong", repeat=1)
        self.file.tag("thrice", 0, 2, "pingpong", repeat=3)
        self.file.tag("still", 3, 9)
        self.assertEqual(self.animations(), {
            "forward": ([1, 2, 3], 0), "reverse": ([3, 2, 1], 0), "pingpong": ([1, 2, 3, 2], 0),
            "pingpong_reverse": ([3, 2, 1, 2], 0), "twice": ([0, 1, 2, 0, 1, 2], None), "there": ([0, 1, 2], None),
            "thrice": ([0, 1, 2, 1, 0, 1, 2], None), "still": ([3], 0)})

    def test_the_sheet_adjusts_a_tag(self):
        self.file.tag("hit", 1, 2, repeat=2)
        self.file.tag("walk", 0, 1, "reverse")
        self.file.tag("unused", 0, 0)
        self.assertEqual(self.animations(animations={"hit": {"loop": True}, "walk": {"loop": False}}),
                         {"hit": ([1, 2], 0), "walk": ([1, 0], None)})

    def test_a_file_without_tags_lends_its_timing_to_the_sheets_animations(self):
        self.file.milliseconds = [50, 200, 1, 1000]
        self.assertEqual(self.pack()["animations"], [])
        self.assertEqual(self.pack(animations={"spin": {}})["animations"],
                         [{"name": "spin", "frames": [0, 1, 2, 3], "ticks": [3, 12, 1, 59], "loop": 0}])
        self.assertEqual(self.pack(animations={"a": {"frames": [1, 0]}})["animations"][0]["ticks"], [12, 3])

    def test_tags_of_one_name_are_told_apart(self):
        self.file.tag("Tag", 0, 0)
        self.file.tag("Tag", 1, 1)
        self.assertEqual(list(self.animations(
            messages="a.aseprite: warning: sprite `s` has several tags called `Tag`; the second is `Tag_2`\n"
                     "note: give each tag a name of its own\n")), ["Tag", "Tag_2"])

    def test_several_files_make_one_sprite(self):
        self.write("run.aseprite", bytes(self.file))
        self.file.tag("idle", 1, 2)
        self.assertEqual(self.animations(image=["run.aseprite", "a.aseprite"]),
                         {"run": ([0, 1, 2, 3], 0), "idle": ([5, 6], 0)})

    def test_slices_become_boxes(self):
        self.file.slice("hit", {1: (1, 2, 3, 4), 3: (0, 0, 0, 0)}, nine_patch=True)
        self.assertEqual([frame.get("boxes") for frame in self.pack(origin=[1, 1])["frames"]],
                         [None, {"hit": [0, 1, 3, 4]}, {"hit": [0, 1, 3, 4]}, None])
        self.assertEqual(self.pack(boxes={"own": [0, 0, 1, 1]})["frames"][1]["boxes"], {"own": [0, 0, 1, 1]})

    def test_a_moving_pivot_stays_on_the_origin(self):
        self.file.slice("other", {0: (0, 0, 1, 1, 7, 7)})
        self.file.slice("origin", {frame: (frame, 1, 2, 2, 0, 1) for frame in range(4)}, nine_patch=True)
        sprite = self.pack()
        self.assertEqual((sprite["size"], sprite["origin"]), ([11, 8], [3, 2]))
        self.assertEqual([frame["boxes"]["origin"] for frame in sprite["frames"]], [[0, -1, 2, 2]] * 4)
        self.assertEqual([frame[2].index(R) for frame in self.load({"image": "a.aseprite"}).frames], [3] * 4)
        self.assertEqual(self.pack(origin="top-left")["size"], [8, 8])

    def test_slices_keep_their_place_in_the_art_when_a_margin_is_cut(self):
        self.file.slice("hit", {0: (2, 2, 3, 3, 1, 1)})
        sprite = self.pack(margin=1)
        self.assertEqual((sprite["origin"], sprite["frames"][0]["boxes"]), ([2, 2], {"hit": [-1, -1, 3, 3]}))


if __name__ == "__main__":
    main()
