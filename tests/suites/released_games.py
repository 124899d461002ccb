"""The example games of each release still play as they did, with today's runtime and make fragment.

A folder tests/compatibility/RELEASE-games holds that release's examples, in packed/ what it made of
their sheets, and in played.json the buttons of a run and a digest of the screens that the release
showed. Never edit one.
"""
import hashlib
import json
import shlex

from support.emulator import needs_emulator, run_rom
from support.project import GBASPR, ROOT, Project, main, needs

RELEASES = sorted((ROOT / "tests/compatibility").glob("*-games"))


def digest(rom, run):
    keys = [held for held, frames in run["buttons"] for _ in range(frames)]
    screens = [frame.screen.tobytes() for frame in run_rom(rom, keys, run["console"])]
    return hashlib.sha256(b"".join(screens[run["boot_frames"]:])).hexdigest()


@needs("make", "arm-none-eabi-gcc", "sdcc", "makebin")
@needs_emulator
class ReleasedGames(Project):
    def play_all(self, program_for):
        self.assertTrue(RELEASES)
        for release in RELEASES:
            for run in json.loads((release / "played.json").read_text()):
                with self.subTest(release=release.name, rom=run["rom"]):
                    build = self.folder / release.name / run["game"]
                    program = program_for(release / "packed" / run["game"], build)
                    self.tool("make", "-C", release / run["game"], f"BUILD={build}", f"GBASPR={program}",
                              f"GBASPR_MK={ROOT}/integration/gbaspr.mk", "GBASPR_FLAGS=-q --strict",
                              "CC=arm-none-eabi-gcc -Werror", build / run["rom"])
                    self.assertEqual(digest(build / run["rom"], run), run["screens"])

    def test_packed_anew(self):
        self.play_all(lambda stored, build: GBASPR)

    def test_from_stored_output(self):
        def copier(stored, build):
            """Stands in for `gbaspr pack`."""
            script = self.write("copier", f'#!/bin/sh\n[ "$1" = pack ] || exec {shlex.quote(GBASPR)} "$@"\n'
                                          f"{shlex.join(['mkdir', '-p', str(build)])}\n"
                                          f"{shlex.join(['cp', '-R', f'{stored}/.', str(build)])}\n")
            script.chmod(0o755)
            return script

        self.play_all(copier)


if __name__ == "__main__":
    main()
