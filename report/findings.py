"""The validator's findings for people, for programs and for GitHub."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from treebridge.report.tables import as_json
from treebridge.validate.findings import Finding


def as_text(findings: Iterable[Finding]) -> Iterator[str]:
    for finding in findings:
        yield "".join([f"{finding}\n", *(f"    {line}\n" for line in finding.detail.splitlines())])


def as_records(findings: Iterable[Finding]) -> Iterator[str]:
    keys = [key for key in Finding._fields if key != "detail"]
    yield as_json([{key: getattr(finding, key) for key in keys} for finding in findings])


def as_github(findings: Iterable[Finding]) -> Iterator[str]:
    """Workflow commands, which GitHub shows on the lines of a pull request."""

    def escaped(text: str, also: str = "") -> str:
        return text.translate({ord(c): f"%{ord(c):02X}" for c in "%\r\n" + also})

    for finding in findings:
        place = f"file={escaped(finding.file, ':,')},line={finding.line},col={finding.column}"
        yield f"::{finding.severity} {place},title={finding.rule}::{escaped(finding.message)}\n"


LAYOUTS = {"text": as_text, "json": as_records, "github": as_github}
