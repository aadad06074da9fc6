"""A fault that the validator reports."""

from __future__ import annotations

from typing import NamedTuple

from treebridge.model.diagnostics import Diagnostic, Position, Severity
from treebridge.validate.rules import RULES

# The codes of what the readers report.
_READER_CODES = {
    "limit": "S002",
    "tiers": "W003",
    "mor-alignment": "A001",
    "gra-alignment": "A002",
    "index": "R001",
    "head-out-of-range": "R002",
    "no-head": "R002",
    "cycle": "R003",
}


class Finding(NamedTuple):
    file: str
    line: int
    column: int
    # The sentence, counted from 1; 0 for the file as a whole.
    tree: int
    rule: str
    severity: Severity
    message: str
    # What to show under the message.
    detail: str = ""

    def __str__(self) -> str:
        mark = " (warning)" if self.severity == "warning" else ""
        return f"{self.file}:{self.line}:{self.column}: {self.rule} {self.message}{mark}"


def finding_of(tree: int, code: str, place: Position, message: str, detail: str = "") -> Finding:
    line, column = max(place.line, 1), max(place.column, 1)
    return Finding(place.file, line, column, tree, code, RULES[code].severity, message, detail)


def from_reader(diagnostic: Diagnostic, tree: int = 0) -> Finding:
    code = _READER_CODES.get(diagnostic.rule, "S001" if diagnostic.severity == "error" else "S004")
    return finding_of(tree, code, diagnostic.position, diagnostic.message, diagnostic.detail)
