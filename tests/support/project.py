"""Runs gbaspr in a scratch folder, as a user's project would."""
import json
import os
import shlex
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("GBASPR_BUILD", ROOT / "build" / "test"))
GBASPR = os.path.abspath(os.environ.get("GBASPR", BUILD / "gbaspr"))
LAUNCHER = shlex.split(os.environ.get("GBASPR_LAUNCHER", ""))  # such as wine
SKIPPED = 77

# A sanitizer's default exit status is 1, which would pass for one of gbaspr's own errors.
os.environ.setdefault("ASAN_OPTIONS", "exitcode=99")
os.environ.setdefault("UBSAN_OPTIONS", "exitcode=99:print_stacktrace=1")


def run(command, cwd, **options):
    options = {"stdin": subprocess.DEVNULL, "timeout": 300} | options
    return subprocess.run([str(word) for word in command], cwd=cwd, capture_output=True, check=False,
                          encoding="utf-8", errors="replace", **options)


def run_gbaspr(arguments, cwd, **options):
    return run([*LAUNCHER, GBASPR, *arguments], cwd, **options)


def needs(*tools):
    """Skips a test or a class unless these programs are on the PATH."""
    missing = [tool for tool in tools if not shutil.which(tool)]
    return unittest.skipIf(missing, f"needs {', '.join(missing)}")


class Project(unittest.TestCase):
    """Each test gets the empty folder `self.folder`."""

    def setUp(self):
        scratch = tempfile.TemporaryDirectory(prefix="gbaspr-")
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def write(self, name, content):
        """Bytes and text go in as they are, anything else as JSON, which is also YAML."""
        if not isinstance(content, (bytes, str)):
            content = json.dumps(content, ensure_ascii=False)
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def read(self, name):
        return (self.folder / name).read_bytes()

    def snapshot(self, name="."):
        top = self.folder / name
        return {str(path.relative_to(top)): path.read_bytes() for path in top.rglob("*") if path.is_file()}

    def expect(self, done, status):
        self.assertEqual(done.returncode, status, f"{done.args}\n{done.stdout}{done.stderr}")
        return done

    def tool(self, *command, status=0, cwd=".", **options):
        return self.expect(run(command, self.folder / cwd, **options), status)

    def gbaspr(self, *arguments, status=0, cwd=".", **options):
        return self.expect(run_gbaspr(arguments, self.folder / cwd, **options), status)


def main():
    result = unittest.main(exit=False, verbosity=2).result
    if not result.wasSuccessful() or not (result.testsRun or result.skipped):
        sys.exit(1)
    sys.exit(SKIPPED if result.skipped else 0)
