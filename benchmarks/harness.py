"""Times rivals in turn within one run, so that their ratio survives a busy machine."""

import os
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from statistics import median
from typing import NamedTuple

HERE = Path(__file__).resolve().parent
DATA = Path(os.environ.get("TREEBRIDGE_REFERENCE", HERE.parent.parent / "shared")) / "data"
if not DATA.is_dir():
    sys.exit("the reference corpora are absent; see docs/contributing.md")

# A child inherits the peak memory of the process that starts it, so a small one does the starting.
_LAUNCHER = """
import os, sys, time
start = time.perf_counter()
quiet = [(os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0)]
child = os.posix_spawnp(sys.argv[1], sys.argv[1:], os.environ, file_actions=quiet)
_, status, usage = os.wait4(child, 0)
print(time.perf_counter() - start, usage.ru_maxrss, os.waitstatus_to_exitcode(status))
"""


class Cost(NamedTuple):
    seconds: float
    megabytes: float = 0

    def __str__(self) -> str:
        return f"{self.seconds:.4g} s" + (f", {self.megabytes:.0f} MB" if self.megabytes else "")


def command(*words: object, statuses: Sequence[int] = (0,)) -> Callable[[], Cost]:
    def run() -> Cost:
        launch = [sys.executable, "-S", "-c", _LAUNCHER, *map(str, words)]
        done = subprocess.run(launch, capture_output=True, text=True)
        if done.returncode or int(done.stdout.split()[2]) not in statuses:
            sys.exit(f"{words} failed:\n{done.stderr[-2000:]}")
        seconds, peak, _ = map(float, done.stdout.split())
        return Cost(seconds, peak / (2**20 if sys.platform == "darwin" else 2**10))

    return run


def peer(script: str, *arguments: object) -> Callable[[], Cost]:
    return command(sys.executable, HERE / "peers" / script, *arguments)


def call(function: Callable[[], object]) -> Callable[[], Cost]:
    def run() -> Cost:
        start = time.perf_counter()
        function()
        return Cost(time.perf_counter() - start)

    return run


def compare(title: str, rivals: dict[str, Callable[[], Cost]], rounds: int = 5) -> None:
    """Print each rival's median cost, and its time as a multiple of the first one's."""
    runs = [[run() for run in rivals.values()] for _ in range(rounds)]
    costs = [Cost(*map(median, zip(*own, strict=True))) for own in zip(*runs, strict=True)]
    print(title)
    for name, cost in zip(rivals, costs, strict=True):
        print(f"  {name:<34}{cost!s:<22}{cost.seconds / costs[0].seconds:7.2f}x", flush=True)
