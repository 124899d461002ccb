"""The asset step under the real make, CMake and Ninja: integration/gbaspr.mk and gbaspr_add_sheet."""
import os
import re
import shlex

from support import pictures
from support.project import GBASPR, ROOT, Project, main, needs

MAKE = os.environ.get("GBASPR_TEST_MAKE", "make")
MAIN = """#include <gbaspr/runtime.h>
#include "hero.h"
#include "items.h"
int main(void) { return hero_sprite.frame_count + items_sheet.upload_count + HERO_TILE_END; }
"""

PLAIN_MAKEFILE = """GBASPR_SHEETS := {art}/hero.yaml {art}/items.yaml
GBASPR_DIR := {out}
GBASPR_EMIT := c,json
include gbaspr.mk

game: main.o hero.o items.o
\t$(CC) $^ -o $@
main.o: main.c $(GBASPR_HEADERS)
\t$(CC) -I{quoted_out} -c $< -o $@
hero.o: {out}/hero.c
\t$(CC) -c {quoted_out}/hero.c -o $@
items.o: {out}/items.c
\t$(CC) -c {quoted_out}/items.c -o $@
"""

# As devkitPro's templates do: make runs again inside the build folder, finds sources by wildcard and
# VPATH, and includes every *.d there.
NESTED_MAKEFILE = """ifneq (build,$(notdir $(CURDIR)))
export VPATH := $(CURDIR)
export INCLUDE := -iquote $(CURDIR)/include -I$(CURDIR)/build
export DEPSDIR := $(CURDIR)/build
export OFILES := $(patsubst %.c,%.o,$(notdir $(wildcard *.c)))
.PHONY: build
build:
\t@mkdir -p $@
\t@$(MAKE) --no-print-directory -C $@ -f $(CURDIR)/Makefile
else
game: $(OFILES)
\tarm-none-eabi-gcc -nostdlib -e main $(OFILES) -o $@
%.o: %.c
\tarm-none-eabi-gcc -MMD -MP -MF $(DEPSDIR)/$*.d $(INCLUDE) -c $< -o $@
%.o: %.s
\tarm-none-eabi-gcc -x assembler-with-cpp -c $< -o $@
-include $(wildcard *.d)

GBASPR_SHEETS := $(wildcard ../art/*.yaml)
GBASPR_EMIT := asm
include ../gbaspr.mk
OFILES += $(GBASPR_OBJECTS)
game: $(GBASPR_OBJECTS)
$(OFILES): | $(GBASPR_HEADERS)
endif
"""

TOOLCHAIN = """set(CMAKE_SYSTEM_NAME Generic)
find_program(CMAKE_C_COMPILER arm-none-eabi-gcc)
find_program(CMAKE_AR arm-none-eabi-ar)
set(CMAKE_C_COMPILER_FORCED TRUE)
set(CMAKE_EXE_LINKER_FLAGS_INIT "-nostdlib -e main")
find_program(CMAKE_MAKE_PROGRAM ninja)
set(CMAKE_FIND_ROOT_PATH /nowhere)
set(CMAKE_FIND_ROOT_PATH_MODE_PROGRAM ONLY)
"""


class AssetStep:
    """One story, told for each way to build. `art` and `out` are the folders of sheets and outputs."""
    art, out, outputs = "art", "build", ("hero.c", "hero.h")

    def setUp(self):
        super().setUp()
        log = shlex.quote(str(self.write("packed.log", "")))
        self.write("tools/gbaspr", f'#!/bin/sh\n[ "$1" != pack ] || basename "$2" .yaml >> {log}\n'
                                   f'exec {shlex.quote(GBASPR)} "$@"\n').chmod(0o755)
        self.environment = os.environ | {"PATH": f"{self.folder / 'tools'}{os.pathsep}{os.environ['PATH']}"}
        self.environment.pop("GBASPR", None)  # make would take it over the program on the PATH
        self.write("main.c", MAIN)
        self.sheet("hero", "my hero #1 $x.png")
        self.sheet("items", "items.png")
        self.draw("my hero #1 $x.png", "r")
        self.draw("items.png", "g")

    def sheet(self, stem, image, **keys):
        self.write(f"{self.art}/{stem}.yaml", {"image": image} | keys)

    def draw(self, name, color):
        self.write(f"{self.art}/{name}", pictures.png_from_text(f"scale 4\n{color}.\n.{color}"))

    def times(self):
        return {path.name: path.stat().st_mtime_ns for path in self.folder.rglob("*")
                if path.suffix in (".o", ".obj", ".c", ".h", ".s") or path.name == "game"}

    def wait_for_the_clock(self):
        """File times move in steps of some milliseconds, and an edit must be later than the build."""
        start = self.write("clock", "").stat().st_mtime_ns
        while self.write("clock", "").stat().st_mtime_ns == start:
            pass

    def build(self, *packed, status=0):
        """Checks which sheets were packed, and that the next build has nothing to do."""
        self.write("packed.log", "")
        done = self.tool(*self.command, status=status, env=self.environment)
        self.assertEqual(sorted(self.read("packed.log").decode().split()), list(packed), done.stdout)
        self.wait_for_the_clock()
        if status == 0:
            before, log = self.times(), self.read("packed.log")
            self.tool(*self.command, env=self.environment)
            self.assertEqual((self.times(), self.read("packed.log")), (before, log), "a second build did something")
        return done.stdout + done.stderr

    def test_story(self):
        self.prepare()
        self.build("hero", "items")

        before = self.times()
        self.draw("my hero #1 $x.png", "b")
        self.build("hero")
        changed = {name for name, time in self.times().items() if time != before[name]}
        self.assertIn("game", changed)
        self.assertEqual([name for name in changed if name.startswith("items")], [])

        os.rename(self.folder / self.art / "my hero #1 $x.png", self.folder / self.art / "renamed.png")
        self.assertIn("cannot read", self.build("hero", status=self.failure))
        self.build("hero", status=self.failure)
        self.sheet("hero", "renamed.png")
        self.build("hero")
        self.draw("renamed.png", "y")
        self.build("hero")

        for output in self.outputs:
            path = self.folder / self.out / output
            content = path.read_bytes()
            path.unlink()
            self.build("hero")
            self.assertEqual(path.read_bytes(), content)
        self.heal_after_kills()

        self.sheet("hero", "renamed.png", name="other")
        self.assertIn("`name`", self.build("hero", status=self.failure))
        self.build("hero", status=self.failure)

    def follow_backgrounds(self):
        """`copy.bin` is the user's own product of `hero.bg.bin`, which only some sheets have."""
        for color in "rb":
            self.draw("sky.png", color)
            self.sheet("hero", "items.png", backgrounds={"sky": "sky.png"})
            self.build("hero", *["items"] * (color == "r"))
            self.assertNotEqual(self.read("copy.bin"), b"")
            self.assertEqual(self.read("copy.bin"), self.read(f"{self.out}/hero.bg.bin"))
        (self.folder / self.out / "hero.bg.bin").unlink()
        self.build("hero")

    def heal_after_kills(self):
        """A killed pack has renamed some of its files into place, and the source file comes last."""
        source, header = (self.folder / self.out / name for name in self.outputs[:2])
        for frame, stale in (("4x8", [source]), ("8x4", [source, header])):
            earlier = [(path, path.read_bytes(), path.stat()) for path in stale]
            self.sheet("hero", "renamed.png", frame=frame)
            self.wait_for_the_clock()
            self.tool(GBASPR, "pack", self.folder / self.art / "hero.yaml", "-o", self.out, "--emit", self.emit)
            fresh = source.read_bytes(), header.read_bytes()
            for path, content, status in earlier:
                path.write_bytes(content)
                os.utime(path, ns=(status.st_atime_ns, status.st_mtime_ns))
            self.assertNotEqual(source.read_bytes(), fresh[0])
            self.wait_for_the_clock()
            self.build("hero")
            self.assertEqual((source.read_bytes(), header.read_bytes()), fresh)


class WithMake(AssetStep):
    command, failure = [MAKE, "-j8"], 2

    def prepare(self):
        def for_make(text):
            return text.replace("$", "$$").replace("#", "\\#").replace(" ", "\\ ")

        self.write("gbaspr.mk", (ROOT / "integration" / "gbaspr.mk").read_text())
        self.write("Makefile", self.makefile.format(art=for_make(self.art), out=for_make(self.out),
                                                    quoted_out=shlex.quote(self.out).replace("$", "$$")))


@needs(MAKE, "cc")
class PlainMake(WithMake, Project):
    makefile, emit, art, out = PLAIN_MAKEFILE, "c,json", "Bo's art #2 $y", "out #3 $z"
    outputs = ("hero.c", "hero.h", "hero.gbaspr.json", "hero.gbaspr.dep")

    def test_a_sheet_may_have_its_own_name(self):
        self.prepare()
        os.remove(self.folder / self.art / "hero.yaml")
        self.sheet("player", "items.png", name="hero")
        self.write("Makefile", "GBASPR_NAME_player := hero\n" + self.read("Makefile").decode().replace(
            "hero.yaml", "player.yaml"))
        self.build("items", "player")

    def test_the_manuals_makefile_follows_a_changed_header(self):
        self.prepare()
        manual = (ROOT / "docs" / "build-systems.md").read_text("utf-8")
        self.write("Makefile", re.search(r"```make\n(.*?)```", manual, re.S)[1].replace("level1", "items"))
        self.write("main.c", '#include "hero.h"\nint main(void) { return HERO_WALK; }\n')
        self.art = "art"
        self.draw("a.png", "r")
        self.sheet("items", "a.png")
        for animations, packed in (({"walk": 0}, ["hero", "items"]), ({"idle": 0, "walk": 0}, ["hero"])):
            self.sheet("hero", "a.png", animations=animations)
            self.build(*packed)
            self.tool("./game.elf", status=len(animations) - 1)

    def test_a_rule_may_depend_on_the_backgrounds(self):
        self.art, self.out = "art", "out"
        self.prepare()
        self.draw("items.png", "g")
        self.sheet("items", "items.png")
        self.write("Makefile", "GBASPR_SHEETS := art/hero.yaml art/items.yaml\nGBASPR_DIR := out\n"
                   "GBASPR_EMIT := c,bin\ninclude gbaspr.mk\nall: copy.bin $(GBASPR_SOURCES)\n"
                   "copy.bin: out/hero.bg.bin\n\tcp $< $@\nclean:\n\trm -f $(GBASPR_FILES)\n")
        self.follow_backgrounds()
        self.assertFalse((self.folder / "out/items.bg.bin").exists())
        self.tool(MAKE, "clean", env=self.environment)
        self.assertEqual([path for path in (self.folder / "out").rglob("*") if path.is_file()], [])

    def test_wrong_settings_are_refused(self):
        self.prepare()
        self.assertIn("two sheets would write", self.tool(MAKE, "GBASPR_SHEETS=a/x.yaml b/x.yaml", status=2).stderr)
        self.assertIn("must list either c or asm", self.tool(MAKE, "GBASPR_EMIT=bin", status=2).stderr)


@needs(MAKE, "arm-none-eabi-gcc")
class NestedMake(WithMake, Project):
    makefile, emit, outputs = NESTED_MAKEFILE, "asm", ("hero.s", "hero.h")

    def test_a_header_named_by_its_absolute_path_is_followed(self):
        self.prepare()
        self.write("main.c", '#include "hero.h"\nchar numbers[HERO_RUN + 100];\nint main(void) { return 0; }\n')
        for names, packed in ((["run"], ["hero", "items"]), (["idle", "jump", "run"], ["hero"])):
            self.sheet("hero", "items.png", animations=dict.fromkeys(names, 0))
            self.build(*packed)
            self.assertIn(f"{99 + len(names):08x} B numbers", self.tool("arm-none-eabi-nm", "-S", "build/game").stdout)


class WithCMake(AssetStep):
    art, out, command = "art #2 $y", "the build/sheets", ["cmake", "--build", "the build", "-j8"]

    def prepare(self):
        """The second target is in another folder, and shares a sheet with the first."""
        self.write("CMakeLists.txt", f"""cmake_minimum_required(VERSION 3.20)
            project(game {self.languages})
            include([[{ROOT}/cmake/GbasprAddSheet.cmake]])
            add_subdirectory(tool)
            add_executable(game main.c)
            gbaspr_add_sheet(game [[{self.art}/hero.yaml]] EMIT {self.emit.replace(',', ' ')})
            gbaspr_add_sheet(game [[{self.art}/items.yaml]])
            gbaspr_add_sheet(tool [[{self.art}/items.yaml]])""")
        self.write("tool/CMakeLists.txt", "add_library(tool STATIC)")
        self.write("gba.cmake", TOOLCHAIN)
        self.tool("cmake", "-B", "the build", *self.configuration, env=self.environment)


@needs("cmake", "make", "cc")
class CMakeMakefiles(WithCMake, Project):
    configuration, failure = ["-G", "Unix Makefiles", "-DCMAKE_C_COMPILER_FORCED=ON"], 2
    languages, emit = "C", "c"


@needs("cmake", "ninja", "arm-none-eabi-gcc")
class CMakeNinjaCross(WithCMake, Project):
    configuration, failure = ["-G", "Ninja", "-DCMAKE_TOOLCHAIN_FILE=gba.cmake"], 1
    languages, emit, outputs = "C ASM", "asm,preview", ("hero.s", "hero.h", "hero.preview.png")

    def test_a_command_may_depend_on_the_backgrounds(self):
        self.write("CMakeLists.txt", f"""cmake_minimum_required(VERSION 3.20)
            project(game C)
            include([[{ROOT}/cmake/GbasprAddSheet.cmake]])
            set(blob "${{CMAKE_BINARY_DIR}}/sheets/hero.bg.bin")
            set(copy "${{CMAKE_SOURCE_DIR}}/copy.bin")
            add_custom_command(OUTPUT "${{copy}}" COMMAND cp "${{blob}}" "${{copy}}" DEPENDS "${{blob}}" VERBATIM)
            add_library(game STATIC "${{copy}}")
            gbaspr_add_sheet(game [[{self.art}/hero.yaml]] EMIT c bin)
            gbaspr_add_sheet(game [[{self.art}/items.yaml]] EMIT c bin)""")
        self.write("gba.cmake", TOOLCHAIN)
        self.tool("cmake", "-B", "the build", *self.configuration, env=self.environment)
        self.follow_backgrounds()
        self.sheet("hero", "items.png")
        self.build("hero")
        self.assertEqual(self.read("copy.bin"), b"")


@needs("cmake", "ninja", "cc")
class CMakeSetUp(Project):
    def configure(self, calls, *flags, status=0):
        self.write("CMakeLists.txt", f"""cmake_minimum_required(VERSION 3.20)
            project(game C)
            include([[{ROOT}/cmake/GbasprAddSheet.cmake]])
            add_executable(gbaspr::gbaspr IMPORTED)
            set_target_properties(gbaspr::gbaspr PROPERTIES IMPORTED_LOCATION /installed/gbaspr)
            add_library(game STATIC)
            {calls}""")
        done = self.tool("cmake", "-GNinja", "-Bbuild", "-DCMAKE_C_COMPILER_FORCED=ON", *flags, status=status)
        return " ".join(done.stderr.split()) if status else self.read("build/build.ninja").decode()

    def test_the_choice_of_program_and_wrong_calls(self):
        call = "gbaspr_add_sheet(game a.yaml)"
        self.assertIn("/installed/gbaspr pack", self.configure(call))
        self.assertIn("needs a gbaspr that runs on this machine", self.configure(
            f"set(CMAKE_CROSSCOMPILING ON)\nset(ENV{{PATH}} /nowhere)\nset(CMAKE_SYSTEM_PREFIX_PATH)\n{call}",
            status=1))
        self.assertIn("/chosen/gbaspr pack", self.configure(call, "-DGBASPR_EXECUTABLE=/chosen/gbaspr"))
        for calls, message in (("gbaspr_add_sheet(game a.yaml b.yaml)", "takes one sheet"),
                               ("gbaspr_add_sheet(game a.yaml EMIT bin)", "must list either c or asm"),
                               ("gbaspr_add_sheet(game a.yaml EMIT asm)", "add ASM"),
                               (f"{call}\ngbaspr_add_sheet(game more/a.yaml)", "two different calls would write")):
            self.assertIn(message, self.configure(calls, status=1))


if __name__ == "__main__":
    main()
