"""What only a real process shows: terminals, watching, time stamps, permissions and rivals."""
import fcntl
import json
import os
import pty
import queue
import re
import resource
import select
import shutil
import subprocess
import threading

from support import pictures
from support.project import GBASPR, Project, main

NOBODY = 65534
PATIENCE = 60  # seconds; only a hang takes this long


class WithSheet(Project):
    def setUp(self):
        super().setUp()
        self.draw("rg")
        self.write("s.yaml", "image: a.png\nframe: 8x8")

    def draw(self, row, name="a.png"):
        self.write(name, pictures.png_from_text(f"scale 8\n{row}."))


class Process(WithSheet):
    def on_terminal(self, *arguments, **environment):
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        clean = {name: value for name, value in os.environ.items() if name != "NO_COLOR"} | {"TERM": "xterm"}
        subprocess.run([GBASPR, *arguments], cwd=self.folder, stderr=theirs, env=clean | environment, check=False)
        os.close(theirs)
        return os.read(ours, 4096).decode()

    def test_colour_only_on_a_terminal(self):
        self.assertIn("\x1b[1;31merror", self.on_terminal("pack", "none.yaml"))
        for plain in (self.on_terminal("pack", "none.yaml", NO_COLOR="1"),
                      self.on_terminal("pack", "none.yaml", TERM="dumb"),
                      self.gbaspr("pack", "none.yaml", status=1).stderr):
            self.assertTrue(plain.startswith("gbaspr: error: cannot read none.yaml"), plain)

    def test_progress_shows_within_one_long_step_and_is_erased(self):
        ours, theirs = pty.openpty()
        rival = os.open(self.folder, os.O_RDONLY)
        for descriptor in ours, theirs, rival:
            self.addCleanup(os.close, descriptor)

        def read_until(pattern):
            text = b""
            while not re.search(pattern, text) and select.select([ours], [], [], PATIENCE)[0] and len(text) < 20000:
                text += os.read(ours, 4096)
            self.assertRegex(text, pattern)

        fcntl.flock(rival, fcntl.LOCK_EX)
        with subprocess.Popen([GBASPR, "pack", "s.yaml"], cwd=self.folder, stdout=theirs, stderr=theirs,
                              env=os.environ | {"TERM": "xterm"}) as packing:
            try:
                read_until(rb"\r\x1b\[Kwriting files \([1-9]\d* s\)")
            finally:
                fcntl.flock(rival, fcntl.LOCK_UN)
            read_until(rb"\r\x1b\[Ks: 1 sprite")
        self.assertEqual(packing.returncode, 0)

    def test_every_command_has_help_with_an_example(self):
        overview = self.gbaspr("--help").stdout
        self.assertEqual(self.gbaspr(status=2).stderr, overview)
        commands = re.findall(r"^  (\w+)  ", overview, re.M)
        self.assertEqual(len(commands), 8)
        for command in commands:
            page = self.gbaspr(command, "--help").stdout
            self.assertIn(f"{command} ", page)
            self.assertRegex(page, "(?m)^[Ee]xamples?:")
        self.assertIn("Examples:\n  gbaspr pack", self.gbaspr("help", "pack").stdout)

    def test_it_answers_to_the_other_tools_names(self):
        for name in "grit", "gfx2gba", "png2asset":
            (self.folder / name).symlink_to(GBASPR)
            self.assertEqual(self.tool(self.folder / name, "--help").stdout, self.gbaspr(name, "--help").stdout)

    def test_outputs_are_rewritten_unless_if_changed(self):
        def stale_after(*flags):
            for path in (self.folder / "out").iterdir():
                os.utime(path, (1, 1))
            self.gbaspr("pack", "s.yaml", "-o", "out", "--emit", "bin", *flags)
            return {path.name for path in (self.folder / "out").iterdir() if path.stat().st_mtime == 1}

        self.gbaspr("pack", "s.yaml", "-o", "out", "--emit", "bin")
        self.assertEqual(stale_after(), set())
        self.assertEqual(stale_after("--if-changed"), {"s.tiles.bin", "s.pal.bin", "s.oam.bin"})
        self.draw("ry")
        self.assertEqual(stale_after("--if-changed") - {"s.tiles.bin"}, {"s.oam.bin"})

    def failure_changes_nothing(self, message, **options):
        self.gbaspr("pack", "s.yaml", "-o", "out")
        before = self.snapshot("out")
        self.draw("ybc")
        self.folder.chmod(0o755)
        (self.folder / "out").chmod(options.pop("mode", 0o755))
        self.addCleanup((self.folder / "out").chmod, 0o755)
        program = shutil.copy(GBASPR, self.folder)  # another user may not reach the build folder
        self.assertIn(message, self.tool(program, "pack", "s.yaml", "-o", "out", status=1, **options).stderr)
        self.assertEqual(self.snapshot("out"), before)

    def test_a_read_only_folder(self):
        self.failure_changes_nothing("permission denied", mode=0o555, user=NOBODY if os.geteuid() == 0 else None)

    def test_a_file_size_limit(self):
        self.failure_changes_nothing("the file is too large",
                                     preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (300, 300)))

    def test_a_summary_that_cannot_be_written_is_a_failure(self):
        with open(self.folder / "s.yaml", "rb") as read_only:
            done = subprocess.run([GBASPR, "runtime"], stdout=read_only, stderr=subprocess.PIPE, check=False)
        self.assertEqual((done.returncode, done.stderr), (1, b"gbaspr: error: cannot write to standard output\n"))

    def test_runs_into_one_folder_leave_one_whole_result(self):
        results = []
        for name, row in ("one", "rg"), ("two", "ybc"):
            self.draw(row, f"{name}/s.png")
            self.gbaspr("pack", f"{name}/s.png", "-o", f"{name}/out")
            results.append(self.snapshot(f"{name}/out"))
        for _ in range(4):
            runs = [subprocess.Popen([GBASPR, "pack", "-q", f"{name}/s.png", "-o", "both"], cwd=self.folder)
                    for name in ("one", "two") * 3]
            self.assertEqual([run.wait() for run in runs], [0] * 6)
            self.assertIn(self.snapshot("both"), results)


class Watch(WithSheet):
    def await_frames(self, count):
        """Waits for a pack with that many frames; or, for None, for one that fails."""
        wanted = "nothing was written" if count is None else f" {count} frames, verified"
        while wanted not in self.lines.get(timeout=PATIENCE):
            pass
        if count:
            self.assertEqual(len(json.loads(self.read("s.gbaspr.json"))["sprites"][0]["frames"]), count)

    def test_it_follows_saves_and_survives_errors(self):
        watcher = subprocess.Popen([GBASPR, "watch", "s.yaml"], cwd=self.folder, text=True,
                                   stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        self.lines = queue.Queue()
        reader = threading.Thread(target=lambda: [self.lines.put(line) for line in watcher.stdout])
        reader.start()
        for cleanup in watcher.stdout.close, reader.join, watcher.wait, watcher.kill:
            self.addCleanup(cleanup)
        self.await_frames(3)
        page = self.read("s.report.html")

        self.write("a.png", self.read("a.png")[:60])
        self.await_frames(None)
        self.assertEqual(self.read("s.report.html"), page)
        self.draw("rgb", "saved.tmp")
        (self.folder / "saved.tmp").rename(self.folder / "a.png")
        self.await_frames(4)
        self.assertNotEqual(self.read("s.report.html"), page)

        self.write("s.yaml", "image: [")
        self.await_frames(None)
        self.write("s.yaml", "image: later.png\nframe: 8x8")
        self.await_frames(None)
        self.draw("rgbw", "later.png")
        self.await_frames(5)

        self.draw("r", "walk_1.png")
        self.write("s.yaml", "image: walk_*.png\nframe: 8x8")
        self.await_frames(2)
        self.draw("grbwc", "walk_2.png")
        self.await_frames(8)


if __name__ == "__main__":
    main()
