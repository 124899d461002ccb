"""Runs data-driven cases: python3 -m support.cases [--update] FOLDER_OR_FILE...

A `.case` file opens with a comment, and holds any number of cases. `== title ==` starts a case, and
`-- heading --` a section of it. Input files above the first case are given to every case.

  -- NAME --            an input file; NAME.png is drawn as in pictures.png_from_text
  -- NAME hex --        an input file in hexadecimal
  -- run --             gbaspr's arguments, a line a run; the default is `pack s.yaml -q`
  -- status --          the last run's exit status; the default is 1 if stderr has an error, else 0
  -- stderr --          exactly what the runs print there; the default is nothing
  -- stdout --          the same, but not compared unless given
  -- is NAME --         the whole of an output file; in hexadecimal for `is NAME hex`
  -- has NAME --        stretches of text, a line each, that an output file holds
  -- json NAME --       lines of `dotted.path = JSON`; `*` in a path takes every item of a list
  -- same --            lines of two files that must be equal
  -- absent --          files that must not exist

`--update` rewrites the stderr, stdout and `is` sections that a case has. Read the diff afterwards.
"""
import difflib
import json
import re
import shlex
import sys
import tempfile
import unittest
from pathlib import Path

from support import pictures
from support.project import SKIPPED, run_gbaspr

KEYWORDS = ("run", "status", "stderr", "stdout", "is", "has", "json", "same", "absent")


def split(text, marker):
    """The text before the first heading, and then a [heading, body] for each."""
    parts = re.split(rf"^{marker} (.+) {marker}\n", text, flags=re.M)
    return parts[0], [list(pair) for pair in zip(parts[1::2], parts[2::2])]


def trimmed(body):
    return body.rstrip("\n") + "\n" if body.strip() else ""


def write_input(folder, heading, body):
    path = folder / heading.removesuffix(" hex")
    path.parent.mkdir(parents=True, exist_ok=True)
    if heading.endswith(" hex"):
        path.write_bytes(bytes.fromhex(body))
    elif heading.endswith(".png"):
        path.write_bytes(pictures.png_from_text(body))
    else:
        path.write_bytes(trimmed(body).encode())


def select(value, path):
    if not path:
        return value
    if path[0] == "*":
        return [select(item, path[1:]) for item in value]
    return select(value[int(path[0])] if isinstance(value, list) else value.get(path[0]), path[1:])


def faults_in_lines(folder, keyword, name, body):
    for line in filter(None, body.splitlines()):
        if keyword == "has" and line not in (folder / name).read_text("utf-8"):
            yield f"{name} lacks: {line}"
        elif keyword == "absent" and (folder / line).exists():
            yield f"{line} exists"
        elif keyword == "same" and len({(folder / file).read_bytes() for file in shlex.split(line)}) > 1:
            yield f"these differ: {line}"
        elif keyword == "json":
            path, expected = line.split(" = ", 1)
            actual = select(json.loads((folder / name).read_bytes()), path.split("."))
            if actual != json.loads(expected):
                yield f"{path} is {json.dumps(actual)}, not {expected}"


def whole_output(folder, heading, runs):
    if heading in ("stderr", "stdout"):
        return "".join(getattr(done, heading) for done in runs)
    data = (folder / heading[3:].removesuffix(" hex")).read_bytes()
    if heading.endswith(" hex"):
        return "".join(data[at:at + 32].hex(" ", -4) + "\n" for at in range(0, len(data), 32))
    return data.decode()


def faults_in_case(folder, sections, update):
    given = dict(sections)
    for heading, body in sections:
        if heading.split()[0] not in KEYWORDS:
            write_input(folder, heading, body)
    lines = trimmed(given.get("run", "pack s.yaml -q")).splitlines()
    runs = [run_gbaspr(shlex.split(line), folder) for line in lines]
    if any("built without expat" in done.stderr for done in runs):
        raise unittest.SkipTest("needs expat")
    if "stderr" not in given and any(done.stderr for done in runs):
        yield "unexpected on stderr:\n" + whole_output(folder, "stderr", runs)
        return
    for section in sections:
        heading, body = section
        keyword, _, name = heading.partition(" ")
        if keyword not in ("stderr", "stdout", "is"):
            yield from faults_in_lines(folder, keyword, name, body)
            continue
        actual = trimmed(whole_output(folder, heading, runs))
        if update:
            section[1] = given[heading] = actual + "\n" * body.endswith("\n\n" if body.strip() else "\n")
        elif bytes.fromhex(actual) != bytes.fromhex(body) if heading.endswith(" hex") else actual != trimmed(body):
            yield "".join(difflib.unified_diff(trimmed(body).splitlines(True), actual.splitlines(True),
                                               f"expected {heading}", "actual"))
    wanted = [0] * (len(runs) - 1) + [int(given.get("status", "error" in re.findall(
        r"(?:^|: |\")(error)(?::|\")", given.get("stderr", ""), re.M)))]
    if [done.returncode for done in runs] != wanted:
        yield f"exit status {[done.returncode for done in runs]}, not {wanted}"


def run_file(path, update):
    """Yields whether each case passed, or None if it was skipped."""
    opening, cases = split(path.read_text("utf-8"), "==")
    common = split(opening, "--")[1]
    for case in cases:
        comment, sections = split(case[1], "--")
        with tempfile.TemporaryDirectory(prefix="gbaspr-") as folder:
            try:
                faults = list(faults_in_case(Path(folder), common + sections, update))
            except (OSError, LookupError, ValueError) as fault:
                faults = [repr(fault)]
            except unittest.SkipTest:
                yield None
                continue
        if faults:
            print(f"FAIL {path.name}: {case[0]}", *faults, sep="\n")
        case[1] = comment + "".join(f"-- {heading} --\n{body}" for heading, body in sections)
        yield not faults
    if update:
        path.write_text(opening + "".join(f"== {title} ==\n{body}" for title, body in cases), "utf-8")


def main():
    places = [Path(word) for word in sys.argv[1:] if word != "--update"]
    files = [file for place in places for file in (sorted(place.rglob("*.case")) if place.is_dir() else [place])]
    results = [passed for file in files for passed in run_file(file, "--update" in sys.argv)]
    held, skipped = results.count(True), results.count(None)
    print(f"{held} of {len(results) - skipped} cases hold" + (f"; {skipped} need expat" if skipped else ""))
    return 1 if not results or False in results else SKIPPED if skipped else 0


if __name__ == "__main__":
    sys.exit(main())
