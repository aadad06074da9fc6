"""The validator's findings for people, for programs and for GitHub."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from treebridge.report.tables import as_json
from treebridge.validate.findings import Finding


def as_text(findings: Iterable[Finding]) -> Iterator[str]:
    for finding in findings:
        yield "".join([f"{finding}\n", *(f"    {line}\n" for line in finding.detail.splitlines())])


def as_records(findings: Iterable[Finding]) -> Iterator[str]:
    yield as_json([{k: v for k, v in f._asdict().items() if k != "detail"} for f in findings])


def as_github(findings: Iterable[Finding]) -> Iterator[str]:
    """Workflow commands, which GitHub shows on the lines of a pull request."""

    def escaped(text: str, also: str = "") -> str:
        return text.translate({ord(c): f"%{ord(c):02X}" for c in "%\r\n" + also})

    for f in findings:
        place = f"file={escaped(f.file, ':,')},line={f.line},col={f.column},title={f.rule}"
        yield f"::{f.severity} {place}::{escaped(f.message)}\n"


LAYOUTS = {"text": as_text, "json": as_records, "github": as_github}
