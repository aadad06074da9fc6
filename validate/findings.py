"""A fault that the validator reports."""

from __future__ import annotations

from typing import NamedTuple

from treebridge.model.diagnostics import Severity
from treebridge.validate.rule import Violation


class Finding(NamedTuple):
    """One fault in a file. `str(finding)` is the line that `cgel-validate` prints for it.

    Attributes:
        file: The name of the file.
        line: The line of the fault, counted from 1.
        column: The column of the fault, counted from 1.
        tree: The number of the sentence in its file, counted from 1. It is 0 for a fault of the
            file as a whole, and for a sentence that was not read from a file.
        rule: The code of the rule that is broken, such as "P001".
        severity: "error" or "warning".
        message: What is wrong and, where that is known, how to mend it.
        detail: Lines to show under the message, usually the faulty line with a caret under it.
            It may be empty.
    """

    file: str
    line: int
    column: int
    tree: int
    rule: str
    severity: Severity
    message: str
    detail: str = ""

    def __str__(self) -> str:
        mark = " (warning)" if self.severity == "warning" else ""
        return f"{self.file}:{self.line}:{self.column}: {self.rule} {self.message}{mark}"


def finding_of(violation: Violation, file: str, tree: int = 0) -> Finding:
    rule, place = violation.rule, violation.place
    line, column = max(place.line, 1), max(place.column, 1)
    return Finding(
        file, line, column, tree, rule.code, rule.severity, violation.message, violation.detail
    )
