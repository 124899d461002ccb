"""What was written against a release, or stored with it, still works.

Each folder of tests/compatibility is one release's: a sheet, the files that it packed to, and small
programs. Never edit one; add a folder for a release that adds to the surface. install.py runs
uses_library.c against the installed library, and released_games.py plays the folders of games.
"""
import json
import re

from support.project import ROOT, Project, main, needs

RELEASES = sorted(path.parent for path in (ROOT / "tests/compatibility").glob("*/kept.yaml"))


def names(header):
    return set(re.findall(r"\b(?:kept|gbaspr)_\w+|\bGbaspr\w+", header.read_text(), re.I))


def fields(value, path=""):
    if isinstance(value, dict):
        return {path} | {field for key, item in value.items() for field in fields(item, f"{path}.{key}")}
    return {field for item in value for field in fields(item, path)} if isinstance(value, list) else {path}


class Compatibility(Project):
    def test_stored_files_still_verify(self):
        for release in RELEASES:
            self.assertIn("verified", self.gbaspr("verify", release / "kept.yaml", "-o", release / "packed").stdout)

    def test_no_generated_name_or_field_is_gone(self):
        for release in RELEASES:
            self.gbaspr("pack", release / "kept.yaml", "--strict")
            self.assertEqual(names(release / "packed/kept.h") - names(self.folder / "kept.h"), set())
            then, now = (fields(json.loads((folder / "kept.gbaspr.json").read_text()))
                         for folder in (release / "packed", self.folder))
            self.assertEqual(then - now, set())
            self.assertEqual({path.name for path in (release / "packed").iterdir()} - set(self.snapshot()), set())

    @needs("cc")
    def test_the_game_runs_on_stored_and_on_fresh_data(self):
        for release in RELEASES:
            self.gbaspr("pack", release / "kept.yaml", "--emit", "c")
            for data in release / "packed", self.folder:
                self.tool("cc", "-std=c99", "-Wall", "-Wextra", "-Werror", "-fsanitize=address,undefined",
                          f"-I{ROOT}/include", f"-I{data}", release / "uses_runtime.c", data / "kept.c", "-o", "game")
                self.tool("./game")


if __name__ == "__main__":
    main()
