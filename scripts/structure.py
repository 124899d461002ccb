#!/usr/bin/env python3
"""Checks the shape of src/: which folder includes which, that no calls go in a circle between
files, and that a header is named after the source that implements it."""
import re
import sys
from collections.abc import Iterator
from pathlib import Path

# What each folder may include, beside itself and base/. A nested folder counts as its top one.
MAY_INCLUDE = {
    "base": "",
    "hw": "",
    "model": "hw",
    "image": "",
    "sheet": "model hw",
    "level": "model hw image",
    "art": "model hw image level",
    "quantize": "",
    "palette": "hw",
    "color": "model hw quantize palette",
    "cut": "model hw",
    "tiles": "hw quantize palette",
    "layout": "model hw",
    "compress": "",
    "pack": "model hw color palette quantize cut tiles layout compress",
    "emit": "model hw",
    "raster": "",
    "verify": "model raster",
    "report": "model verify raster image",
    "api": "model hw image sheet art color pack emit raster verify report gbaspr",
    "init": "model hw image sheet art color pack emit compat level",
    "compat": "model hw image art quantize tiles compress emit verify",
    "cli": "api init compat image raster",
}

# The witnesses must not see an encoder, even through another header.
MUST_NOT_REACH = {"verify": ("hw/encode", "compress/", "emit/"), "raster": ("hw/", "compress/", "emit/")}

# Headers that declare one function or a few for each of several sources, and so bear no source's name.
INTERFACES = """
base/os.h base/process.h
"""

Graph = dict[str, set[str]]
ROOT = Path(__file__).resolve().parent.parent / "src"
NOT_CODE = re.compile(r'/\*.*?\*/|//[^\n]*|"(?:\\.|[^"\\\n])*"|\'(?:\\.|[^\'\\\n])*\'', re.DOTALL)
FUNCTION = r"^(?!static|typedef)[A-Za-z_][^\n;{}=#]*?\b([a-z]\w*)\((?!\()[^;{}]*\)\s*"


def reached(graph: Graph, start: str) -> set[str]:
    seen: set[str] = set()
    waiting = [start]
    while waiting:
        new = graph.get(waiting.pop(), set()) - seen
        seen |= new
        waiting += new
    return seen


def include_faults(texts: dict[str, str]) -> Iterator[str]:
    graph = {name: set(re.findall(r'^#include "(.+)"', text, re.MULTILINE)) for name, text in texts.items()}
    for name, headers in graph.items():
        folder = name.split("/")[0]
        if folder not in MAY_INCLUDE:
            yield f"{name}: its folder has no row in MAY_INCLUDE"
            continue
        for header in sorted(headers):
            if header.split("/")[0] not in (folder, "base", *MAY_INCLUDE[folder].split()):
                yield f"{name}: {folder}/ may not include {header}"
        for header in sorted(reached(graph, name)):
            if header.startswith(MUST_NOT_REACH.get(folder, ())):
                yield f"{name}: {folder}/ must not reach {header}"


def circle_faults(code: dict[str, str]) -> Iterator[str]:
    sources = {name: text for name, text in code.items() if name.endswith(".c")}
    home = {function: name for name, text in sources.items()
            for function in re.findall(FUNCTION + "{", text, re.MULTILINE)}
    graph: Graph = {}
    for name, text in sources.items():
        own = set(re.findall(r"^\w[^\n;{}=]*?\b(\w+)\([^;{}]*\)\s*{", text, re.MULTILINE))
        called = set(re.findall(r"(?<![.>\w])(\w+)\(", text)) - own
        graph[name] = {home[function] for function in called if function in home}
    reach = {name: reached(graph, name) for name in graph}
    circles = {frozenset(other for other in reach[name] if name in reach[other]) for name in graph}
    for circle in sorted(filter(None, circles), key=sorted):
        yield " ".join(sorted(circle)) + ": these call each other in a circle"


def header_faults(code: dict[str, str]) -> Iterator[str]:
    for name, text in code.items():
        declares = name.endswith(".h") and re.search(FUNCTION + ";", text, re.MULTILINE)
        if declares and name[:-1] + "c" not in code and name not in INTERFACES.split():
            yield f"{name}: it declares functions, but no source has its name"


def main() -> int:
    texts = {path.relative_to(ROOT).as_posix(): path.read_text(encoding="utf-8")
             for path in sorted(ROOT.rglob("*.[ch]"))}
    code = {name: NOT_CODE.sub(" ", text) for name, text in texts.items()}
    faults = [*include_faults(texts), *circle_faults(code), *header_faults(code)]
    for fault in faults:
        print(f"src/{fault} (scripts/structure.py)", file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
