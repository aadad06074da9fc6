"""The lines of a grammar file, without headers and comments."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from treebridge.formats.io.source import Source
from treebridge.model.diagnostics import (
    Diagnostic,
    InputError,
    Position,
    Report,
    Severity,
    excerpt,
)
from treebridge.model.sentence import composed

_HEADER = re.compile(r"@(UTF8|Window|Font|Color|PID)\b", re.IGNORECASE)
_KEYWORD = re.compile(r"([A-Za-z][A-Za-z-]*)\s*[:=]?\s*(.*)")
_VARIABLE = re.compile(r"(\w)\s*=\s*(.*)")


class Malformed(Exception):
    """Raised with the cause; `Statement.reporting` adds the place."""


class Statement(NamedTuple):
    text: str
    position: Position

    def fault(self, cause: str, severity: Severity = "error") -> Diagnostic:
        return Diagnostic(self.position, "grammar", cause, severity, excerpt(self.text, 0))

    @contextmanager
    def reporting(self, report: Report) -> Iterator[None]:
        try:
            yield
        except Malformed as cause:
            report(self.fault(str(cause)))

    @property
    def keyword(self) -> tuple[str, str]:
        """`LEXCAT` and what follows it, from `LEXCAT = ...`."""
        match = _KEYWORD.fullmatch(self.text)
        return (match[1].upper(), match[2]) if match else ("", self.text)

    @property
    def variable(self) -> tuple[str, str] | None:
        match = _VARIABLE.fullmatch(self.text)
        return (match[1], match[2]) if match else None


def read_statements(path: Path, report: Report, comment: str = "%") -> list[Statement]:
    """A backslash at the end of a line continues it. A file that is absent has no statements."""
    if not path.exists():
        return []
    try:
        source = Source(path)
    except InputError as error:
        report(error.diagnostic)
        return []
    if not any(source.lines()):
        report(Diagnostic(Position(str(path)), "grammar", "the file is empty", "warning"))
    for warning in source.warnings:
        report(warning)
    return list(_statements(source.lines(), str(path), re.compile(comment)))


def _statements(lines: Iterable[str], file: str, comment: re.Pattern[str]) -> Iterator[Statement]:
    begun, start = "", 0
    for number, line in enumerate(lines, 1):
        text = comment.split(line, maxsplit=1)[0].strip()
        start = start if begun else number
        if text.endswith("\\"):
            begun += text[:-1] + " "
        elif (whole := (begun + text).strip()) and not _HEADER.match(whole):
            yield Statement(composed(whole), Position(file, start))
            begun = ""
        else:
            begun = ""
    if begun.strip():
        yield Statement(composed(begun.strip()), Position(file, start))


def split_rules(statements: Iterable[Statement]) -> tuple[list[Statement], list[list[Statement]]]:
    """The variables, and the statements of each rule from its RULENAME on."""
    variables: list[Statement] = []
    rules: list[list[Statement]] = []
    for statement in statements:
        if statement.variable:
            variables.append(statement)
        elif statement.keyword[0] == "RULENAME" or not rules:
            rules.append([statement])
        else:
            rules[-1].append(statement)
    return variables, rules
