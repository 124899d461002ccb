"""What is installed and packaged works from outside the checkout."""
import os
import re
import shutil
import tempfile
from pathlib import Path

from support.project import BUILD, GBASPR, ROOT, Project, main, needs, run

KEPT = ROOT / "tests/compatibility/1.0"
CACHE = dict(re.findall(r"^(\w+):\w+=(.*)$", (BUILD / "CMakeCache.txt").read_text(), re.M))
SANITIZE = f"-fsanitize={CACHE['GBASPR_SANITIZE']}" if CACHE["GBASPR_SANITIZE"] else "-g"
COMPILER = CACHE["CMAKE_C_COMPILER"]

GAME = """\
cmake_minimum_required(VERSION 3.20)
project(game C)
find_package(gbaspr 1.0 REQUIRED)
add_library(game STATIC uses_runtime.c)
gbaspr_add_sheet(game kept.yaml)
if(TARGET gbaspr::library)
  add_executable(tool uses_library.c)
  target_link_libraries(tool gbaspr::library)
endif()
"""
CROSS = ["-DCMAKE_SYSTEM_NAME=Generic", "-DCMAKE_C_COMPILER=arm-none-eabi-gcc",
         "-DCMAKE_TRY_COMPILE_TARGET_TYPE=STATIC_LIBRARY", "-DCMAKE_C_FLAGS=-ffreestanding"]


class Installed(Project):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory(prefix="gbaspr-")
        cls.addClassCleanup(scratch.cleanup)
        run(["cmake", "--install", BUILD, "--prefix", f"{scratch.name}/first"], ".").check_returncode()
        cls.prefix = Path(scratch.name, "first").rename(f"{scratch.name}/moved")

    def installed(self, pattern):
        found = list(self.prefix.rglob(pattern))
        self.assertEqual(len(found), 1, pattern)
        return found[0]

    def test_it_packs_the_example_and_shadows_no_other_tool(self):
        self.assertEqual(os.listdir(self.prefix / "bin"), ["gbaspr"])
        sheet = self.installed("platformer/game.yaml")
        self.assertIn("verified for gba", self.tool(self.prefix / "bin/gbaspr", "pack", sheet).stdout)
        self.assertEqual(self.gbaspr("runtime").stdout, self.installed("include/gbaspr/runtime.h").read_text())
        self.installed("share/gbaspr/sheet.schema.json")

    @needs("pkg-config", "nm")
    def test_pkg_config(self):
        def ask(*question):
            return self.tool("pkg-config", *question, "gbaspr", env=environment).stdout.split()

        library = self.installed("libgbaspr.so")
        environment = os.environ | {"PKG_CONFIG_PATH": str(self.installed("gbaspr.pc").parent),
                                    "LD_LIBRARY_PATH": str(library.parent)}
        self.assertTrue(Path(*ask("--variable=fragment")).is_file())
        self.tool(COMPILER, SANITIZE, "-std=c99", KEPT / "uses_library.c", *ask("--cflags", "--libs"), "-o", "tool")
        self.tool("./tool", KEPT / "kept.yaml", "out", env=environment)
        exported = re.findall(r" [TDR] ([a-z]\w+)", self.tool("nm", "-D", "--defined-only", library).stdout)
        self.assertEqual(exported, ["gbaspr_free", "gbaspr_pack", "gbaspr_render", "gbaspr_verify"])

    def build_game(self, *options):
        shutil.copytree(KEPT, self.folder / "game")
        self.write("game/CMakeLists.txt", GAME)
        self.tool("cmake", "-S", "game", "-B", "out", "-Werror=dev", f"-DCMAKE_PREFIX_PATH={self.prefix}", *options)

    def test_find_package_for_a_tool(self):
        self.build_game(f"-DCMAKE_C_COMPILER={COMPILER}", f"-DCMAKE_C_FLAGS={SANITIZE}")
        self.tool("cmake", "--build", "out", "--target", "tool")
        self.tool("out/tool", "game/kept.yaml", "packed")

    @needs("arm-none-eabi-gcc")
    def test_find_package_for_a_console(self):
        self.build_game(*CROSS)
        self.tool("cmake", "--build", "out")
        self.assertIn("kept_hero_sprite", self.tool("arm-none-eabi-nm", "out/libgame.a").stdout)

    def flags_in_help(self):
        return {flag for command in ("pack", "render")
                for flag in re.findall(r"(?:^  |, |T |FILE )(--[a-z-]+)", self.gbaspr(command, "--help").stdout, re.M)}

    @needs("groff")
    def test_the_man_page_has_every_flag(self):
        done = self.tool("groff", "-man", "-ww", "-Tascii", "-P-cbou", "-rHY=0", self.installed("man1/gbaspr.1"))
        self.assertEqual(done.stderr, "")
        self.assertEqual([flag for flag in self.flags_in_help() if flag not in done.stdout], [])

    def check_completion(self, complete):
        self.assertIn("verify", complete("gbaspr ver"))
        self.assertIn("c,json", complete("gbaspr pack --emit c,js"))
        offered = complete("gbaspr pack --") | complete("gbaspr render --")
        self.assertEqual(self.flags_in_help() - offered, set())

    @needs("bash")
    def test_bash_completion(self):
        script = 'source "$1"; read -ra COMP_WORDS <<<"$2"; COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _gbaspr; ' \
                 'echo "${COMPREPLY[@]}"'
        path = self.installed("bash-completion/completions/gbaspr")
        self.check_completion(lambda line: set(self.tool("bash", "-c", script, "-", path, line).stdout.split()))

    @needs("fish")
    def test_fish_completion(self):
        path = self.installed("vendor_completions.d/gbaspr.fish")
        environment = os.environ | {"PATH": f"{Path(GBASPR).parent}:{os.environ['PATH']}", "HOME": str(self.folder)}
        self.check_completion(lambda line: set(self.tool(
            "fish", "--no-config", "-c", "source $argv[1]; complete -C $argv[2]", path, line,
            env=environment).stdout.split()))

    @needs("zsh")
    def test_zsh_completion(self):
        script = '_arguments() { print -l -- "$@" }; _gbaspr() { source $file }; file=$1; CURRENT=3; ' \
                 'words=(gbaspr $2 -); _gbaspr'
        path = self.installed("site-functions/_gbaspr")
        specifications = "".join(self.tool("zsh", "-fc", script, "-", path, command).stdout
                                 for command in ("pack", "render"))
        self.assertEqual(self.flags_in_help() - set(re.findall(r"--[a-z-]+", specifications)), set())


@needs("cpack", "dpkg-deb", "dpkg-shlibdeps", "file")
class Packaged(Project):
    def test_the_deb_and_the_tarball_pack_the_example(self):
        self.tool("cpack", "--config", BUILD / "CPackConfig.cmake", "-G", "DEB;TGZ", "-B", self.folder)
        [deb], [tarball] = self.folder.glob("*.deb"), self.folder.glob("*.tar.gz")
        self.assertIn("libyaml", self.tool("dpkg-deb", "--field", deb, "Depends").stdout)
        self.tool("dpkg-deb", "--extract", deb, "deb")
        shutil.unpack_archive(tarball, self.folder / "tar")
        for prefix in self.folder / "deb/usr", *(self.folder / "tar").iterdir():
            sheet = prefix / "share/doc/gbaspr/examples/platformer/game.yaml"
            self.assertIn("verified for gba", self.tool(prefix / "bin/gbaspr", "pack", sheet).stdout)


@needs("git", "ninja", "arm-none-eabi-gcc")
class Fetched(Project):
    def test_a_game_for_the_console_builds_its_own_gbaspr_from_git(self):
        source = self.folder / "source"
        for part in "cmake", "include", "integration", "packaging", "specs", "src":
            shutil.copytree(ROOT / part, source / part)
        for part in "CMakeLists.txt", "LICENSE":
            shutil.copy(ROOT / part, source)
        for step in ["init", "-b", "main"], ["add", "."], ["commit", "-m."]:
            self.tool("git", "-c", "user.name=test", "-c", "user.email=", *step, cwd="source")
        shutil.copytree(KEPT, self.folder / "game")
        self.write("game/CMakeLists.txt", GAME.replace("find_package(gbaspr 1.0 REQUIRED)", f"""include(FetchContent)
FetchContent_Declare(gbaspr GIT_REPOSITORY {source.as_uri()} GIT_TAG main)
FetchContent_MakeAvailable(gbaspr)"""))
        self.tool("cmake", "-S", "game", "-B", "out", "-G", "Ninja", *CROSS,
                  "-DGBASPR_HOST_OPTIONS=-DCMAKE_BUILD_TYPE=None")
        self.tool("cmake", "--build", "out")
        self.assertIn("kept_hero_sprite", self.tool("arm-none-eabi-nm", "out/libgame.a").stdout)


if __name__ == "__main__":
    main()
