"""What a command prints, and the codes it exits with."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager
from typing import TypeVar

from treebridge.model.diagnostics import Diagnostic
from treebridge.pipeline.listener import Listener, deliver

DONE, FINDINGS, CANNOT_RUN = 0, 1, 2

Item = TypeVar("Item")

_is_quiet = False


def set_quiet(is_quiet: bool) -> None:
    global _is_quiet
    _is_quiet = is_quiet


def emit(chunks: Iterable[str], output: str | None) -> None:
    deliver(chunks, output, Console())


def tell(message: Diagnostic | str) -> None:
    """Say something on standard error, with the source excerpt if it has one."""
    lines = [str(message)]
    if isinstance(message, Diagnostic):
        lines += (f"    {line}" for line in message.detail.splitlines())
    # On a terminal, a progress bar may be standing on the line.
    wipe = "\r\x1b[K" if "tqdm" in sys.modules and sys.stderr.isatty() else ""
    sys.stderr.write(wipe + "\n".join(lines) + "\n")


def remark(message: Diagnostic | str) -> None:
    """Say something unless --quiet is given. A warning about the input must go to `tell`."""
    if not _is_quiet:
        tell(message)


@contextmanager
def share_done() -> Iterator[Callable[[float], object]]:
    """A progress bar that is told each share of the work as it is done."""
    from tqdm import tqdm

    with tqdm(
        total=1.001, disable=_is_quiet or None, leave=False, bar_format="{l_bar}{bar}| {remaining}"
    ) as bar:
        yield bar.update


def progress(items: Iterable[Item], total: int, unit: str = "file") -> Iterable[Item]:
    if total < 2 or _is_quiet or not sys.stderr.isatty():
        return items
    from tqdm import tqdm

    return tqdm(items, total=total, unit=unit, leave=False, delay=1)


class Console(Listener):
    """Prints what a job has to say."""

    def __init__(self) -> None:
        super().__init__(tell)

    def warn(self, message: str) -> None:
        tell(f"warning: {message}")

    def remark(self, diagnostic: Diagnostic) -> None:
        remark(diagnostic)

    def write(self, chunks: Iterable[str]) -> None:
        sys.stdout.writelines(chunks)

    def progress(self, items: Iterable[Item], total: int, unit: str = "file") -> Iterable[Item]:
        return progress(items, total, unit)

    def progress_by_share(self) -> AbstractContextManager[Callable[[float], object]]:
        return share_done()
