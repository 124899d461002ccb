"""Runs programs side by side, and reads a corpus of art."""
import csv
import json
import os
import shutil
import statistics
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Sequence

BUILD = Path(os.environ["GBASPR_BUILD"])
GBASPR = str(BUILD / "gbaspr")
Command = Sequence[object]


class Missing(Exception):
    """A peer or a corpus that a benchmark needs is not there."""


def peer(name: str) -> str:
    found = shutil.which(os.environ.get(name.upper(), name))
    if not found:
        raise Missing(f"{name} is not installed; put it on the PATH, or name it in ${name.upper()}")
    return found


def run(command: Command) -> None:
    subprocess.run([str(word) for word in command], check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)


def seconds(commands: Sequence[Command]) -> float:
    """Wall time for the commands, one after another. They start in an empty folder, because writing over
    files would measure the disk. posix_spawn adds less than subprocess would."""
    lines = [[str(word) for word in command] for command in commands]
    silence = [(os.POSIX_SPAWN_OPEN, stream, os.devnull, os.O_WRONLY, 0) for stream in (1, 2)]
    environment = dict(os.environ)
    os.chdir(tempfile.mkdtemp(dir="."))
    try:
        start = time.perf_counter()
        for line in lines:
            if os.waitpid(os.posix_spawn(line[0], line, environment, file_actions=silence), 0)[1]:
                raise RuntimeError(f"this failed: {' '.join(line)}")
        return time.perf_counter() - start
    finally:
        os.chdir("..")


def race(*sides: Sequence[Command], rounds: int = 9) -> list[float]:
    """Each side's median time, with the sides taking turns after one round to warm up."""
    times = [[seconds(side) for side in sides] for _ in range(rounds + 1)]
    return [statistics.median(column) for column in zip(*times[1:])]


def peak_bytes(command: Command) -> int:
    """Through GNU time, because a child of this process would inherit our own peak."""
    run([peer("time"), "-f", "%M", "-o", "peak", *command])
    return 1024 * int(Path("peak").read_text())


def write_sheet(name: str, keys: dict[str, Any]) -> str:
    Path(f"{name}.yaml").write_text(json.dumps(keys))
    return os.path.abspath(f"{name}.yaml")


def report(work: str, result: str) -> None:
    print(f"| {work} | {result} |", flush=True)


@dataclass
class Art:
    path: Path
    size: tuple[int, int]
    key: str
    recorded: dict[str, float]

    @property
    def sheet(self) -> dict[str, Any]:
        keys: dict[str, Any] = {"image": str(self.path), "frame": self.size, "storage": "streamed"}
        return keys | ({"transparent": self.key} if self.key.startswith("#") else {})


def _table(path: Path) -> list[dict[str, str]]:
    with open(path, encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def corpus_art(corpus: Path | None, folder: str) -> list[Art]:
    if not corpus:
        raise Missing("it needs --corpus")
    baselines = _table(corpus / "baselines.tsv")
    return [Art(corpus / row["path"], (int(row["frame_w"]), int(row["frame_h"])), row["key"],
                {line["measure"]: float(line["value"]) for line in baselines if line["path"] == row["path"]})
            for row in _table(corpus / "index.tsv") if row["path"].startswith(folder + "/")]
