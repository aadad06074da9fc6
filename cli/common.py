"""Options, messages and exit codes that all commands share."""

from __future__ import annotations

import argparse
import os
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TypeVar

from treebridge.formats.corpus import ReadOptions, files_in, is_folder
from treebridge.formats.detect import FORMAT_NAMES
from treebridge.formats.output import refuse_overwriting, write_file
from treebridge.formats.source import STDIN
from treebridge.model.diagnostics import Diagnostic, TreebridgeError
from treebridge.model.version import VERSION

DONE, FINDINGS, CANNOT_RUN = 0, 1, 2

# Below this many bytes, starting processes costs more than it saves.
_WORTH_SHARING_OUT = 1_000_000

Item = TypeVar("Item")


class ShowVersion(argparse.Action):
    def __init__(self, option_strings: Sequence[str], dest: str) -> None:
        super().__init__(option_strings, dest, nargs=0, help="show the version and exit")

    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        from treebridge.metrics.tree_edit import COMPILED

        slow = "not compiled, so slow: install a C compiler and reinstall"
        print(f"treebridge {VERSION} ({'compiled' if COMPILED else slow})")
        parser.exit()


def whole_number(least: int, most: int = 2**32 - 1) -> Callable[[str], int]:
    def parse(text: str) -> int:
        if not (text.isdecimal() and least <= int(text) <= most):
            raise argparse.ArgumentTypeError(f"give a whole number from {least} to {most}")
        return int(text)

    return parse


def comma_list(text: str) -> list[str]:
    return [word.strip() for word in text.split(",") if word.strip()]


def add_input_options(parser: argparse.ArgumentParser, jobs: bool = True) -> None:
    group = parser.add_argument_group("input")
    group.add_argument(
        "--from",
        dest="input_format",
        choices=FORMAT_NAMES,
        help="the input format (default: told from the content)",
    )
    group.add_argument(
        "--mor-tier", metavar="TIER", help="CHAT morphology (default: mor; corrected: trn)"
    )
    group.add_argument(
        "--gra-tier", metavar="TIER", help="CHAT relations (default: gra; corrected: grt)"
    )
    group.add_argument("--encoding", help="the input encoding (default: detected)")
    if not jobs:
        return
    group.add_argument(
        "-j",
        "--jobs",
        type=whole_number(1, 256),
        default=0,
        metavar="N",
        help="work on N files at once (default: for large input, a file for each core)",
    )


def read_options(args: argparse.Namespace) -> ReadOptions:
    return ReadOptions(args.input_format, args.encoding, args.mor_tier, args.gra_tier)


def input_files(
    names: Sequence[str], formats: Sequence[str], options: ReadOptions
) -> list[tuple[str, ReadOptions]]:
    """The files named, and those of the formats in the folders named."""
    found = []
    for name in names:
        if is_folder(name):
            # With several inputs, the folder's own name keeps their files apart.
            is_named = len(names) > 1 and Path(name).name not in ("", "..")
            within = options._replace(folder=Path(name).parent if is_named else Path(name))
            found += [(str(path), within) for path in files_in(Path(name), formats, options)]
        else:
            found.append((name, options))
    return found


def jobs_for(args: argparse.Namespace, files: Iterable[object]) -> int:
    paths = [Path(file) for file in files if isinstance(file, str | Path)]
    # A pipe belongs to this process.
    if any(str(path) == STDIN or path.is_fifo() for path in paths):
        return 1
    if args.jobs:
        return int(args.jobs)
    if sum(path.stat().st_size for path in paths if path.is_file()) < _WORTH_SHARING_OUT:
        return 1
    return cores()


def cores() -> int:
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(usable or 1, 8)


@contextmanager
def share_done() -> Iterator[Callable[[float], object]]:
    """A progress bar that is told each share of the work as it is done."""
    from tqdm import tqdm

    with tqdm(
        total=1.001, disable=None, leave=False, bar_format="{l_bar}{bar}| {remaining}"
    ) as bar:
        yield bar.update


def progress(items: Iterable[Item], total: int, unit: str = "file") -> Iterable[Item]:
    if total < 2 or not sys.stderr.isatty():
        return items
    from tqdm import tqdm

    return tqdm(items, total=total, unit=unit, leave=False, delay=1)


def check_paths(inputs: Sequence[str], output: str | None = None) -> None:
    if list(inputs).count(STDIN) > 1:
        raise TreebridgeError("standard input can be given only once")
    if output and output != STDIN and Path(output).exists():
        read = [Path(name) for name in inputs]
        read += (Path(top, n) for path in inputs for top, _, names in os.walk(path) for n in names)
        refuse_overwriting([Path(output)], read)


def tell(message: Diagnostic | str) -> None:
    """Say something on standard error, with the source excerpt if it has one."""
    lines = [str(message)]
    if isinstance(message, Diagnostic):
        lines += (f"    {line}" for line in message.detail.splitlines())
    # On a terminal, a progress bar may be standing on the line.
    wipe = "\r\x1b[K" if "tqdm" in sys.modules and sys.stderr.isatty() else ""
    sys.stderr.write(wipe + "\n".join(lines) + "\n")


def emit(chunks: Iterable[str], output: str | None) -> None:
    if output and output != STDIN:
        write_file(output, chunks)
    else:
        sys.stdout.writelines(chunks)
