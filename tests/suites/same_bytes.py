"""The same input gives the same bytes with any number of threads.

scripts/reproducible also sets GBASPR_OTHERS, to compare other builds, and GBASPR_SHEETS.
"""
import os
import random
import shutil

from support import random_art
from support.project import GBASPR, ROOT, Project, main


def listed(variable):
    return [path for path in os.environ.get(variable, "").split(":") if path]


class SameBytes(Project):
    def assert_same_everywhere(self, *sheets):
        results = []
        for program in GBASPR, *listed("GBASPR_OTHERS"):
            for threads in 1, 7:
                done = self.tool(program, "pack", *sheets, "-j", threads, "-o", "out",
                                 "--emit", "c,bin,json,preview,html,apng,indexed")
                results.append(self.snapshot("out") | {"stdout": done.stdout, "stderr": done.stderr})
                shutil.rmtree(self.folder / "out")
                self.assertEqual([name for name in results[0] | results[-1]
                                  if results[0].get(name) != results[-1].get(name)], [], f"{program} -j{threads}")

    def test_examples(self):
        self.assert_same_everywhere(*(ROOT / "examples/shooter").glob("*.yaml"), ROOT / "examples/platformer/game.yaml")

    def test_lossy_colour_cutting_and_compression(self):
        rng = random.Random(1)
        sprites = {}
        for name, keys in {"plain": {}, "deep": {"bpp": 8, "palette": "pack"}, "layered": {"banks": 2},
                           "ordered": {"dither": "ordered"},
                           "diffused": {"dither": "diffusion", "max_objs": 7}}.items():
            colours = 100 if name == "deep" else 300
            self.write(f"{name}.png", random_art.strip(random_art.blobs(rng, (45, 38), 5, colours),
                                                       random_art.distinct_colours(rng, colours)))
            sprites[name] = {"image": f"{name}.png"} | keys
        self.assert_same_everywhere(
            self.write("s.yaml", {"frame": "45x38", "storage": "streamed", "compression": "best", "sprites": sprites}))

    def test_random_sheets_in_one_run(self):
        sheets = []
        for seed in range(10):
            sheet, _ = random_art.random_sheet(random.Random(seed),
                                               lambda name, data, seed=seed: self.write(f"{seed}/{name}", data))
            sheets.append(self.write(f"{seed}/s{seed}.yaml", sheet))
        self.assert_same_everywhere(*sheets)
        for sheet in listed("GBASPR_SHEETS"):
            self.assert_same_everywhere(sheet)


if __name__ == "__main__":
    main()
