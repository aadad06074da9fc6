"""Four commands on all the CHAT corpora, and on ten copies: `scale.py [COMMAND ...]`."""

import filecmp
import shutil
import sys
import tempfile
from pathlib import Path

from harness import DATA, command


def is_same(first: Path, second: Path) -> bool:
    paths = [path for path in first.rglob("*") if path.is_file()]
    twins = (second / path.relative_to(first) for path in paths)
    return bool(paths) and all(filecmp.cmp(*pair, False) for pair in zip(paths, twins, strict=True))


with tempfile.TemporaryDirectory() as scratch:
    folder = Path(scratch)
    for copies in (1, 10):
        for number in range(copies):
            for path in (DATA / "chat").rglob("*.cha"):
                copy = folder / f"{copies}/{number}" / path.relative_to(DATA / "chat")
                copy.parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(path, copy)
    for name, words in {
        "convert": lambda source, out: ("chat2conllu", source, "-o", f"{out}/"),
        "eval": lambda source, out: (source, source, "-o", out / "report"),
        "validate": lambda source, out: (source, "-o", out / "report"),
        "parse": lambda source, out: (source, "-o", f"{out}/"),
    }.items():
        if sys.argv[1:] and name not in sys.argv:
            continue
        once, tenfold, shared = (
            command(
                "treebridge",
                name,
                *words(folder / str(copies), folder / f"out-{copies}-{jobs}"),
                f"--jobs={jobs}",
                statuses=(0, 1),
            )()
            for copies, jobs in ((1, 1), (10, 1), (10, 2))
        )
        print(
            f"{name}: {once}; ten times the input: {tenfold} "
            f"({tenfold.seconds / once.seconds:.1f}x); --jobs 2: {shared} "
            f"({shared.seconds / tenfold.seconds:.2f}x), "
            f"same bytes: {is_same(folder / 'out-10-1', folder / 'out-10-2')}",
            flush=True,
        )
        for output in folder.glob("out-*"):
            shutil.rmtree(output)
