"""Changes the numbers of an output file one at a time, to see that `gbaspr verify` notices."""
import re

from support.project import Project, run_gbaspr

COMMENT = r"/\*.*?\*/|//[^\n]*|^;[^\n]*|(?<=::) ;[^\n]*"
NUMBER = r"(?<![\w.$])(?:0x|\$)([0-9a-fA-F]+)|(?<![\w.$])(\d+)(?!\w)"
OWNER = r"^\s*(?:.*?\b(\w+)(?:\[\d*\])? (?:GBASPR_ALIGNED )?= |(\w+)::?(?![\w:])|\"(\w+)\": \[)"


def numbers(text):
    """Each number outside comments, as (label, start, end, the changed text). A label is the name of the table, and
    then the line up to the number, where all earlier numbers are `#`."""
    text = re.sub(COMMENT, lambda found: re.sub(r"[^\n]", " ", found[0]), text, flags=re.S | re.M)
    owner, offset = "", 0
    for line in text.splitlines(keepends=True):
        named = re.match(OWNER, line)
        owner = named[named.lastindex] if named else "" if re.match(r"#|DEF|extern", line) else owner
        for found in re.finditer(NUMBER, line):
            digits = found[found.lastindex]
            before = re.sub(NUMBER, "#", line[:found.start()]).replace("-", "").strip()
            # The console drops the lowest three bits of a channel, and never draws an OBP's lowest two.
            step = 8 if "RGB8" in before else 4 if "OBP" in before or owner.endswith("_colors") else 1
            value = int(digits, 16 if found[1] else 10) ^ step
            yield (f"{owner}: {before}", offset + found.start(found.lastindex), offset + found.end(),
                   f"{value:0{len(digits)}x}" if found[1] else str(value))
        offset += len(line)


class Changes(Project):
    def verdict(self, name, content):
        intact = self.read(name)
        self.write(name, content)
        done = run_gbaspr(["verify", "s.yaml"], self.folder)
        self.write(name, intact)
        self.assertIn(done.returncode, (0, 3), done.stderr)
        return done.returncode

    def change_each_kind(self, name, harmless=(), least=1):
        """A kind is a label. Changes to those that match a pattern of `harmless` need not be noticed."""
        text = self.read(name).decode()
        found = [number for number in numbers(text) if not any(re.search(pattern, number[0]) for pattern in harmless)]
        # Long tables of plain numbers count as one kind.
        kinds = {re.sub(r"(#,)+$", "#,", number[0]): number for number in found}.values()
        self.assertGreaterEqual(len(kinds), least)
        missed = [f"{name}:{text.count(chr(10), 0, start) + 1}: {label} {text[start:end]} to {changed}"
                  for label, start, end, changed in kinds
                  if self.verdict(name, text[:start] + changed + text[end:]) == 0]
        self.assertFalse("\n".join(missed))

    def change_bytes(self, name, offsets):
        data = self.read(name)
        for offset in offsets:
            changed = bytearray(data)
            changed[offset] ^= 1
            self.assertEqual(self.verdict(name, bytes(changed)), 3, f"{name}, byte {offset}")
