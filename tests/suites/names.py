"""Names in any script, and what a sheet gets without asking, in every output."""
import json
import re

from support import pictures
from support.project import Project, main, needs

ART = pictures.png_from_text("scale 4\nw.k.\n.w.k")
STRICT = ("-Wall", "-Wextra", "-Werror")


class Names(Project):
    def setUp(self):
        super().setUp()
        self.write("a.png", ART)

    def pack(self, emit, name="s", **keys):
        self.write(f"{name}.yaml", {"image": "a.png", "frame": "8x8"} | keys)
        self.gbaspr("pack", f"{name}.yaml", "--strict", "--emit", emit)

    def text(self, name):
        return self.read(name).decode()

    def test_every_output_tells_them_apart(self):
        words = ["歩く", "攻撃", "бег", "+", "-", "1", "歩1", "a b", "a-b", "A_B", "é" * 40, "é" * 41]
        marks = {"animations": dict.fromkeys(words, 0), "boxes": dict.fromkeys(words, [0, 0, 1, 1]),
                 "points": dict.fromkeys(words, [1, 2]), "variants": dict.fromkeys(words, {"fill": "#ffffff"})}
        for target, emit in ("gba", "c,asm,butano"), ("gbc", "gbdk"), ("gbc", "rgbds"):
            with self.subTest(emit):
                self.pack(emit, name=emit[:2], target=target, sprites={"猫": marks, "犬": {}, "EOF": {}})

    def test_an_identifier_depends_on_its_name_alone(self):
        for others in ({}, {"攻撃": 0}):
            self.pack("c", animations=others | {"歩く": 0, "café": 1})
            self.assertRegex(self.text("s.h"), r"    S_U6B69U304F,\n    S_CAF_\n")

    @needs("cc")
    def test_two_sheets_link_and_old_names_still_work(self):
        self.pack("c", name="猫", animations={"idle": 1, "歩く": 0})
        self.pack("c", name="犬")
        self.write("main.c", '#include "猫.h"\n#include "犬.h"\nint main(void) {\n'
                             "    return u732B_sprite.animation_count != 2 || u72AC_sprite.animation_count != 0\n"
                             "        || __sprite.animations[____].steps[0].frame != 0 || __FRAME_COUNT != 2;\n}\n")
        self.tool("cc", *STRICT, "main.c", "猫.c", "犬.c", "-o", "game")
        self.tool(self.folder / "game")

    def test_an_old_name_that_never_worked_is_not_kept(self):
        self.pack("c", animations={"歩く": 0, "攻撃": 1})
        self.assertNotIn("S___", self.text("s.h"))

    def test_old_names_in_rgbds(self):
        self.pack("rgbds", name="猫", target="gb", animations={"歩く": 0})
        self.assertIn('IF !DEF(__frames)\nDEF __frames EQUS "u732B_frames"\n', self.text("猫.inc"))

    def test_butano_avoids_the_c_librarys_macros(self):
        self.pack("butano", sprites={"EOF": {}, "errno": {}, "HERO": {}})
        names = sorted(re.sub("[0-9a-f]{8}", "#", path.stem) for path in self.folder.glob("bn_*.h"))
        self.assertEqual(names, [f"bn_sprite_items_{name}" for name in ("EOF_#", "HERO", "errno_#")])

    def test_butano_keeps_the_header_of_an_old_name(self):
        for name in "猫犬":
            self.write(f"{name}.png", ART)
        self.gbaspr("pack", "猫.png", "犬.png", "--emit", "butano")
        self.assertIn("namespace _ = u732B;", self.text("bn_sprite_items__.h"))
        self.assertIn("namespace gbaspr::u72AC", self.text("bn_sprite_items_u72AC.h"))

    def test_a_strip_that_the_game_boy_cannot_hold_is_left_out(self):
        self.write("long.png", pictures.png_from_text("w." * 256))
        self.write("short.png", pictures.png_from_text("w..w"))
        for emit, file in ("gbdk", "s.h"), ("rgbds", "s.inc"):
            for images, kept in (["short.png", "long.png"], ["SHORT"]), (["long.png", "short.png"], []):
                self.pack(emit + ",json", target="gb", frame="2x1", image=images)
                self.assertEqual(re.findall(r"s_ANIM_(\w+)", self.text(file)), kept)
                self.assertEqual(len(json.loads(self.read("s.gbaspr.json"))["sprites"][0]["animations"]), 2)

    def test_strips_add_moving_pictures_and_take_none_away(self):
        self.write("b.png", ART)
        self.pack("apng", image=["a.png", "b.png"])
        self.assertEqual(sorted(path.name for path in self.folder.glob("s.s.*")),
                         ["s.s.a.png", "s.s.b.png", "s.s.frames.png"])


if __name__ == "__main__":
    main()
