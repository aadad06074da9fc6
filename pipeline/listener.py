"""How a job speaks to whoever started it, since only the commands print."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Iterable
from contextlib import AbstractContextManager, nullcontext
from typing import TypeVar

from treebridge.formats.files import raise_or_warn
from treebridge.formats.io.output import write_file
from treebridge.formats.io.source import STDIN
from treebridge.model.diagnostics import Diagnostic, Report, TreebridgeError

Item = TypeVar("Item")


class Listener:
    """This one serves Python programs. The commands have a subclass that prints."""

    def __init__(self, report: Report = raise_or_warn) -> None:
        self.report = report

    def warn(self, message: str) -> None:
        """Hears of a doubt that has no place in a file."""
        warnings.warn(message, stacklevel=2)

    def remark(self, diagnostic: Diagnostic) -> None:
        """Hears of what a user may choose not to see."""
        self.report(diagnostic)

    def write(self, chunks: Iterable[str]) -> None:
        """Takes the output of a job that names no file for it."""
        raise TreebridgeError("name a file or a folder to write to")

    def progress(self, items: Iterable[Item], total: int, unit: str = "file") -> Iterable[Item]:
        return items

    def progress_by_share(self) -> AbstractContextManager[Callable[[float], object]]:
        """Gives a function to call with each share of the work, as it is done."""
        return nullcontext(lambda share: None)


def deliver(chunks: Iterable[str], output: str | None, listener: Listener) -> None:
    """Writes to the file, or to the listener if the output is standard output."""
    if output and output != STDIN:
        write_file(output, chunks)
    else:
        listener.write(chunks)
