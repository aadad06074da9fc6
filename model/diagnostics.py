"""What went wrong, and where."""

from __future__ import annotations

from collections.abc import Callable
from typing import Literal, NamedTuple

Severity = Literal["error", "warning"]


class Position(NamedTuple):
    """A place in a file. Lines and columns count from 1; 0 means unknown."""

    file: str = "<string>"
    line: int = 0
    column: int = 0

    def __str__(self) -> str:
        return ":".join([self.file, *(str(n) for n in (self.line, self.column) if n)])


class Diagnostic(NamedTuple):
    """An error or a warning about the input. `str` gives it as the commands print it.

    Attributes:
        position: Its `file`, `line` and `column`.
        rule: A short name for the kind of fault, such as `syntax`.
        message: The cause, in words.
        severity: `error` or `warning`.
        detail: Lines to show under the message, such as the source line with a caret.
    """

    position: Position
    rule: str
    message: str
    severity: Severity = "error"
    detail: str = ""

    def __str__(self) -> str:
        return f"{self.position}: {self.severity}: {self.message}"


# Receives each diagnostic as it arises.
Report = Callable[[Diagnostic], None]


class TreebridgeError(Exception):
    """The base of every exception that Treebridge raises about its input."""


class InputError(TreebridgeError):
    """A file or a sentence cannot be used.

    Args:
        position: Where the fault is.
        rule: A short name for the kind of fault.
        message: The cause, in words.
        detail: Lines to show under the message.

    Attributes:
        diagnostic: All of those, as a `Diagnostic`.
    """

    def __init__(self, position: Position, rule: str, message: str, detail: str = "") -> None:
        super().__init__(position, rule, message, detail)
        self.diagnostic = Diagnostic(position, rule, message, detail=detail)

    def __str__(self) -> str:
        return f"{self.diagnostic.position}: {self.diagnostic.message}"

    @classmethod
    def of(cls, diagnostic: Diagnostic) -> InputError:
        """Make the exception for a diagnostic.

        Args:
            diagnostic: Such as a broken sentence's `error`.

        Returns:
            An exception to raise.
        """
        return cls(diagnostic.position, diagnostic.rule, diagnostic.message, diagnostic.detail)


class MismatchError(TreebridgeError):
    """Files that should hold the same sentences do not."""


class UnusableSentence(TreebridgeError):
    """One sentence has to be left out, and the work can go on."""

    rule = "unusable"


class LimitError(UnusableSentence):
    """The work asked for is past a stated limit."""

    rule = "limit"


def excerpt(line: str, column: int, width: int = 100) -> str:
    """The line, cut to `width` around the column, with a caret under that column."""
    start = max(len(line) - len(line.lstrip()), column - width // 2 if len(line) > width else 0)
    start = min(start, max(column - 1, 0))
    shown = line[start : start + width].rstrip().replace("\t", " ")
    return f"{shown}\n{' ' * (column - 1 - start)}^" if column else shown


def plural(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def shortened(text: str, width: int = 60) -> str:
    return text if len(text) <= width else text[: width - 3] + "..."
