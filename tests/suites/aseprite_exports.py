"""Atlases as each option of Aseprite's exporter writes them, and tags within tags."""
import json

from support import pictures
from support.aseprite import Aseprite
from support.project import Project, main

HERO = [("idle", 0, 1), ("run", 2, 4)]


def numbered(form, numbers):
    return [form.format(number) for number in numbers]


def rect(*numbers):
    return dict(zip("xywh", numbers))


class Exports(Project):
    def pack(self, sheet, warning):
        self.write("s.yaml", sheet)
        messages = self.gbaspr("pack", "s.yaml", "--emit", "json").stderr
        self.assertIn(warning, messages) if warning else self.assertEqual(messages, "")
        self.sprite = json.loads(self.read("s.gbaspr.json"))["sprites"][0]
        return {one["name"]: one["frames"] for one in self.sprite["animations"]}

    def plays(self, names, tags, warning="", keys={}, columns=1, **meta):
        self.write("a.png", pictures.png([[(n * 16, 0, 0, 255) for n in range(len(names))] + [(0, 0, 0, 0)]]))
        frames = [{"filename": name, "frame": rect(n, 0, 1, 1), "spriteSourceSize": rect(n % columns, 0, 1, 1),
                   "sourceSize": {"w": 1, "h": 1}, "duration": 100} for n, name in enumerate(names)]
        listed = [dict(zip(("name", "from", "to", "direction"), tag)) for tag in tags]
        meta |= {"app": "https://www.aseprite.org/", "frameTags": listed}
        self.write("a.json", {"frames": frames, "meta": meta})
        return self.pack({"image": "a.json"} | keys, warning)

    def test_one_whole_file_under_any_names(self):
        for names in (numbered("hero {}.aseprite", range(5)), numbered("hero (32x32) {}.ase", range(5)),
                      numbered("{}", range(5)), numbered("run{:03}.png", range(1, 6)), [""] * 5, list("abcde"),
                      numbered("frame_{}", range(10, 15)), ["idle_0", "idle_1", "run_0", "run_1", "run_2"],
                      ["a_0", "a_1", "b_0", "b_1", "b_2"],
                      numbered("hero #idle {}.aseprite", (0, 1)) + numbered("hero #run {}.aseprite", (2, 3, 4))):
            with self.subTest(names):
                self.assertEqual(self.plays(names, HERO), {"idle": [0, 1], "run": [2, 3, 4]})

    def test_several_files(self):
        names = numbered("elf {}.aseprite", range(2)) + ["orb.aseprite"] + numbered("imp {}.aseprite", range(3))
        self.assertEqual(self.plays(names, [("elf_go", 0, 0), ("imp_go", 1, 1)]), {"elf_go": [0], "imp_go": [4]})
        self.assertEqual(self.plays(names, [("walk", 0, 1), ("fly", 0, 1), ("hit", 2, 2)]),
                         {"walk": [0, 1], "fly": [3, 4], "hit": [5]})
        self.plays(names, [("walk", 0, 1)], "does not say which has each tag")
        self.assertEqual(self.plays(names, [("walk", 0, 1)], keys={"animations": {"walk": "3-4"}}), {"walk": [3, 4]})

    def test_split_tags(self):
        tags = [("all", 1, 3), ("attack 2", 1, 1), ("end", 5, 6)]
        for names in (numbered("a #all {}.aseprite", range(3)) + ["a #attack 2.aseprite"]
                      + numbered("a #end {}.aseprite", range(2)),
                      ["all_1", "all_2", "all_3", "attack 2_1", "end_1", "end_2"],
                      ["a/all/00.png", "a/all/01.png", "a/all/02.png", "a/attack 2/00.png", "a/end/00.png",
                       "a/end/01.png"]):
            with self.subTest(names):
                self.assertEqual(self.plays(names, tags), {"all": [0, 1, 2], "attack 2": [3], "end": [4, 5]})

    def test_split_tags_of_several_files(self):
        names = numbered("elf #go {}.ase", range(2)) + numbered("imp #go {}.ase", range(2))
        self.assertEqual(self.plays(names, [("elf_go", 1, 2), ("imp_go", 0, 1)]), {"elf_go": [0, 1], "imp_go": [2, 3]})
        self.assertEqual(self.plays(names, [("go", 1, 2), ("go", 0, 1)], "go_2"), {"go": [0, 1], "go_2": [2, 3]})

    def test_split_tags_of_one_name(self):
        names = numbered("elf #go {}.ase", (0, 1, 0, 1, 2))
        self.assertEqual(self.plays(names, [("go", 1, 2), ("go", 4, 6)], "go_2"), {"go": [0, 1], "go_2": [2, 3, 4]})

    def test_one_tag(self):
        for names in (numbered("hero #run {}.aseprite", range(3)), numbered("hero {}.aseprite", (2, 3, 4)),
                      numbered("hero #run {}.aseprite", (2, 3, 4))):
            self.assertEqual(self.plays(names, HERO), {"run": [0, 1, 2]})
        self.assertEqual(self.plays(numbered("hero #idle {}.aseprite", range(2)), HERO), {"idle": [0, 1]})

    def test_a_range_with_new_numbers(self):
        self.plays(numbered("hero {}.aseprite", range(3)), HERO, "only some of the frames")

    def test_ignore_empty(self):
        self.assertEqual(self.plays(numbered("hero {}.aseprite", (0, 2, 4)), HERO), {"idle": [0], "run": [1, 2]})
        self.assertEqual(self.plays(numbered("hero {}.aseprite", (1, 2, 3, 4)), HERO), {"idle": [0], "run": [1, 2, 3]})

    def test_split_layers(self):
        names = numbered("a (body) {}.aseprite", range(2)) + numbered("a (hat) {}.aseprite", range(2))
        for tags in ([("go", 0, 1)], []):
            self.plays(names, tags, "each layer is a frame of its own")
        self.plays(["body-0", "body-1", "hat-0", "hat-1"], [], "each layer", layers=[{"name": "body"}, {"name": "hat"}])
        self.assertEqual(self.plays(names, [("a", 0, 1), ("b", 0, 1)], layers=[{"name": "Layer 1"}]),
                         {"a": [0, 1], "b": [2, 3]})

    def test_split_grid(self):
        self.plays(["a.aseprite"] * 3, [], columns=3)
        self.assertEqual((len(self.sprite["frames"]), self.sprite["size"]), (3, [1, 1]))
        self.plays(numbered("a {}.aseprite", (0, 0, 1, 1)), [("go", 0, 1)], "without Split Grid", columns=2)

    def test_slices_count_in_their_files_frames(self):
        def hit(*keys):
            return {"name": "hit", "keys": [{"frame": frame, "bounds": rect(x, 0, 1, 1)} for frame, x in keys]}

        def boxes():
            return [frame.get("boxes", {}).get("hit", [None])[0] for frame in self.sprite["frames"]]
        self.plays(numbered("hero #run {}.aseprite", range(3)), HERO, slices=[hit((0, 5), (3, 7))])
        self.assertEqual(boxes(), [5, 7, 7])
        names = numbered("elf {}.aseprite", range(2)) + numbered("imp {}.aseprite", range(2))
        self.plays(names, [], slices=[hit((0, 5)), hit((1, 7))])
        self.assertEqual(boxes(), [5, 5, None, 7])
        self.plays(names, [], "which has each slice", slices=[hit((0, 5))])

    def test_nested_tags_in_an_atlas(self):
        names = numbered("a #all {}.aseprite", range(3)) + numbered("a #back {}.aseprite", range(2))
        self.assertEqual(self.plays(names, [("all", 1, 3), ("back", 2, 3, "reverse")]),
                         {"all": [0, 2, 1], "back": [4, 3]})

    def nested(self, *tags, **keys):
        file = Aseprite(1, 1, frames=7)
        file.cel(0, file.layer("a"), [[(255, 0, 0, 255)]])
        for number, tag in enumerate(tags):
            file.tag(f"t{number}", *tag)
        self.write("a.aseprite", bytes(file))
        return "".join(map(str, self.pack({"image": "a.aseprite"} | keys, "")["t0"]))

    def test_nested_tags(self):
        for steps, *tags in (
                ("012323234", (0, 4), (2, 3, "forward", 3)),
                ("0123214", (0, 4), (1, 3, "pingpong")),
                ("41230", (0, 4, "reverse"), (1, 3, "reverse")),
                ("021312", (0, 3, "pingpong"), (1, 2, "reverse")),
                ("0123210", (0, 3, "pingpong", 2), (2, 3, "forward", 1)),
                ("012233122334", (0, 4), (1, 3, "forward", 2), (2, 2, "forward", 2), (3, 3, "forward", 2)),
                ("021324", (0, 4), (1, 2, "reverse"), (2, 3, "reverse")),
                ("012", (0, 2), (0, 2, "reverse")),
                ("012", (0, 2), (1, 4, "reverse"))):
            with self.subTest(tags):
                self.assertEqual(self.nested(*tags), steps)

    def test_a_list_of_ticks_follows_the_outer_tags_frames(self):
        self.nested((0, 2), (1, 1, "forward", 2), animations={"t0": {"ticks": [1, 2, 3]}})
        self.assertEqual(self.sprite["animations"][0]["ticks"], [1, 2, 2, 3])


if __name__ == "__main__":
    main()
