"""Looks at images and sheets through tests/images/dump_art.c."""
import json

from support.project import BUILD, LAUNCHER, Project

CLEAR = (0, 0, 0, 0)


def _colors(text):
    data = bytes.fromhex(text)
    return [tuple(data[at:at + 4]) for at in range(0, len(data), 4)]


class Loaded:
    """`frames` and `indices` are lists of pictures, each a list of rows; `frames` is None after an error."""

    def __init__(self, line):
        fields = json.loads(line)
        self.messages, self.rule = fields["messages"], fields.get("rule")
        self.microseconds, self.origin, self.size = (fields.get(key) for key in ("microseconds", "origin", "size"))
        self.palette, self.slots = (_colors(fields.get(key, "")) for key in ("palette", "slots"))
        indices = list(bytes.fromhex(fields.get("indices", "")))
        self.indices = self._pictures(indices)
        colors = [self.palette[index] for index in indices] or _colors(fields.get("colors", ""))
        self.frames = self._pictures([color if color[3] else CLEAR for color in colors])

    def _pictures(self, pixels):
        if not pixels:
            return None
        width, height = self.size
        rows = [pixels[at:at + width] for at in range(0, len(pixels), width)]
        return [rows[at:at + height] for at in range(0, len(rows), height)]


class ArtProject(Project):
    maxDiff = None

    def load_all(self, contents):
        """Bytes are an image file, and a dict is a sheet."""
        names = [self.write(f"{number}.yaml" if isinstance(content, dict) else f"{number}.image", content).name
                 for number, content in enumerate(contents)]
        program = BUILD / ("dump_art.exe" if LAUNCHER else "dump_art")
        lines = self.tool(*LAUNCHER, program, *names).stdout.splitlines()
        self.assertEqual(len(lines), len(names))
        return [Loaded(line) for line in lines]

    def load(self, content):
        """For input that needs no message."""
        loaded, = self.load_all([content if isinstance(content, dict) else bytes(content)])
        self.assertEqual(loaded.messages, "")
        return loaded

    def expect_errors(self, cases):
        """Each case is an input, and a stretch of the error that it must get."""
        for loaded, (_, words) in zip(self.load_all([content for content, _ in cases]), cases, strict=True):
            with self.subTest(words):
                self.assertIn(words, loaded.messages)
                self.assertIsNone(loaded.frames)
