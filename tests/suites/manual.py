"""The manual's links lead somewhere, and what it quotes is what the product has or says."""
import re

from support import pictures
from support.aseprite import Aseprite
from support.project import ROOT, Project, main

PAGES = [ROOT / "README.md", *(ROOT / "docs").glob("*.md"), *(ROOT / "specs").glob("*.md")]


def block(page, language):
    return re.search(rf"^```{language}\n(.*?)^```", (ROOT / page).read_text("utf-8"), re.S | re.M)[1]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.M)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


class Manual(Project):
    def test_links(self):
        reached = set()
        for page in PAGES:
            prose = re.sub(r"```.*?```|`[^`]*`", "", page.read_text("utf-8"), flags=re.S)
            for file, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
                with self.subTest(page=page.name, link=file, anchor=anchor):
                    target = (page.parent / file).resolve() if file else page
                    self.assertTrue(target.exists() and (not anchor or anchor in anchors(target)))
                    reached |= {target} if page.name == "README.md" else set()
        self.assertEqual(set(PAGES[1:]) - reached, set(), "the README lists every page")

    def test_the_quoted_sheet_and_summary(self):
        sheet = ROOT / "examples/platformer/game.yaml"
        quoted = block("README.md", "yaml").splitlines()
        self.assertEqual([line for line in sheet.read_text().splitlines() if line in quoted], quoted)
        self.assertEqual(block("docs/cli.md", "text"), self.gbaspr("pack", sheet).stdout)

    def test_the_characters_page(self):
        def strip(name, width, height, frames):
            self.write(name, pictures.png([[pictures.CLEAR] + [(255, 0, 0, 255)] * (width * frames - 1)] * height))

        for name in "Pig_Idle", "Pig_Run (34x28)", "Pig_Attack_strip5":
            strip(f"art/pig/{name}.png", 34, 28, 2)
        strip("art/king/Idle.png", 78, 58, 2)
        strip("hero.png", 16, 32, 2)
        objects = Aseprite(8, 8, frames=2)
        objects.cel(0, objects.layer("bat"), [[(255, 0, 0, 255)]])
        objects.tag("Bat - flying", 0, 0)
        self.write("art/objects.aseprite", bytes(objects))
        page = (ROOT / "docs/characters.md").read_text("utf-8")
        for sheet in re.findall(r"^```yaml\n(.*?)^```", page, re.S | re.M):
            strip("art/king/Attack.png", 96 if "96x58" in sheet else 78, 58, 3)
            self.write("s.yaml", sheet if "image" in sheet else "image: art/pig/*.png\nframe: 34x28\n" + sheet)
            self.gbaspr("pack", "s.yaml", "--strict", "--emit", "c")
        self.assertRegex(self.read("s.h").decode(), "(?s)s_hand_points.*S_BOX_HAMMER")

    def test_the_aseprite_page(self):
        sheet = ROOT / "examples/aseprite/hero.yaml"
        self.assertEqual(block("docs/aseprite.md", "yaml"), sheet.read_text())
        self.gbaspr("pack", sheet, "--strict", "--emit", "c")
        header = self.read("hero.h").decode()
        names = re.findall(r"\b(?:hero_|HERO_)\w+", block("docs/aseprite.md", "c"))
        self.assertEqual([name for name in names if not re.search(rf"\b{name}\b", header)], [])
        self.assertTrue(names)


if __name__ == "__main__":
    main()
