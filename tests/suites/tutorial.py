"""Follows docs/tutorial.md to the letter. With UPDATE=1 in the environment, retakes its screenshot."""
import os
import re
from pathlib import Path

import numpy
from PIL import Image

from support.emulator import needs_emulator, run_rom, to_rgb
from support.project import GBASPR, ROOT, main, needs
from support.stage import FLIP_X, Art, RomProject, Stage

SCREENSHOT, SCREENSHOT_TICK = ROOT / "docs" / "images" / "tutorial.png", 72


@needs("make", "arm-none-eabi-gcc")
@needs_emulator
class Tutorial(RomProject):
    def test_the_fox_walks_and_turns_round(self):
        environment = os.environ | {"SRC": str(ROOT), "PATH": f"{Path(GBASPR).parent}{os.pathsep}{os.environ['PATH']}"}
        page = (ROOT / "docs" / "tutorial.md").read_text()
        for name, text in re.findall(r"(?:Save this as `(\S+)`:\n\n```\w+|```sh)\n(.*?)```", page, re.S):
            if name:
                self.write(name, text)
            else:
                self.tool("sh", "-ec", text, env=environment)
        self.assertTrue((self.folder / "look" / "fox.preview.png").exists())

        fox = Art(self.folder / "fox" / "Fox_Run.png", (32, 32), "bottom-center")
        frames = run_rom(self.folder / "fox.gba", 200)[1:]
        for tick, frame in enumerate(frames):
            stage = Stage(17, 26, 31)
            stage.paint(fox, tick // 5 % 6, 221 - abs(181 - tick), 96, FLIP_X if tick >= 181 else 0)
            self.assert_screen(frame, stage, f"tick {tick}")

        screenshot = to_rgb(frames[SCREENSHOT_TICK].screen).repeat(2, 0).repeat(2, 1)
        if os.environ.get("UPDATE"):
            Image.fromarray(screenshot).save(SCREENSHOT, optimize=True)
        self.assertTrue(numpy.array_equal(Image.open(SCREENSHOT), screenshot), "the screenshot is out of date")


if __name__ == "__main__":
    main()
