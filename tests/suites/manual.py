"""The manual's links lead somewhere, and what it quotes is what the product has or says."""
import re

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
        self.assertIn(block("README.md", "yaml"), sheet.read_text())
        self.assertEqual(block("docs/cli.md", "text"), self.gbaspr("pack", sheet).stdout)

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
