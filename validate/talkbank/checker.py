"""Asks TalkBank's checker about a transcript, until it has seen all of it.

The checker first parses and then validates, and one line that it cannot parse keeps it from
validating any. So such lines are masked, and it is asked again.
"""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterable
from itertools import accumulate
from typing import NamedTuple

from treebridge.formats.chat.records import Record
from treebridge.validate.talkbank.rule import missing_checker

MOST_ROUNDS = 8
SPACES_REFUSED = "refuses spaces where CHAT wants a tab"
_FAULT = re.compile(r"^error\[(\w+)\]: (.*?) \(bytes (\d+)\.\.(\d+)\)$", re.DOTALL | re.MULTILINE)
# This header parses but is invalid, so the checker names it exactly when it has got to validating.
_PROBE = "@Date:\tprobe"
_INVALID_DATE = "E518"
_FRAME_CODES = {"@UTF8": "E503", "@Begin": "E504", "@End": "E502"}
_SPACES_FOR_TAB = re.compile(r"\A([*%@][^:\n]*:) +(?=\S)|(?<=\n) +(?=\S)")
_BLANK_LINE = re.compile(r"\n[^\S\n]*(?=\n|\Z)")
_TIME_MARK = re.compile(r"\x15\d+_\d+\x15")
# The checker gives these as a second report of a fault on the same line.
_ECHOES = ("E702", "E600", "E342", "E308")
_LONGEST_MESSAGE = 200


class Refusal(NamedTuple):
    """One fault that the checker found. The code is empty if it gave none that fits."""

    line: int
    column: int
    code: str
    message: str


class _Entry:
    """A header or a tier as it is shown to the checker."""

    def __init__(self, name: str, text: str, line: int, is_made_up: bool = False) -> None:
        self.name, self.text, self.line, self.is_made_up = name, text, line, is_made_up
        # The file's own text, which may have spaces where `text` has a tab.
        self.original = text

    def place_of(self, offset: int) -> tuple[int, int]:
        """The line and the column in the file of an offset in bytes."""
        before = _encoded(self.text)[:offset].decode(errors="ignore").split("\n")
        row, column = len(before) - 1, len(before[-1]) + 1
        if self.is_made_up:
            return self.line, 1
        shown = self.text.split("\n")[row]
        if "\t" in before[-1]:
            column += len(self.original.split("\n")[row]) - len(shown)
        return self.line + row, column


def refusals_of(records: Iterable[Record]) -> list[Refusal]:
    """Every fault that the checker finds in the transcript that these records make up."""
    entries = [_Entry(record.name, record.text, record.line) for record in records]
    if not entries:
        return []
    found = _mend_frame(entries) + _mend_tabs(entries)
    probe = _Entry("@Date", _PROBE, entries[-1].line, is_made_up=True)
    entries.insert(-1, probe)
    masked_headers: set[str] = set()
    for _ in range(MOST_ROUNDS):
        faults = _ask(entries)
        found += (
            refusal
            for entry, refusal in faults
            if not _is_our_doing(entry, refusal, masked_headers)
        )
        if any(entry is probe and refusal.code == _INVALID_DATE for entry, refusal in faults):
            return _without_echoes(found)
        faulty = {entry for entry, _ in faults}
        if not faulty:
            break
        entries = _masked(entries, faulty)
        gone = {entry.name for entry in faulty.difference(entries) if entry.name[:1] == "@"}
        masked_headers |= gone - _FRAME_CODES.keys()
    message = "could not read the whole file; more may show once the other faults are mended"
    return [*_without_echoes(found), Refusal(1, 1, "", message)]


def _encoded(text: str) -> bytes:
    return text.encode(errors="replace")


def _mend_frame(entries: list[_Entry]) -> list[Refusal]:
    """Supplies a missing @UTF8, @Begin or @End, without which the checker reads nothing."""
    names = [entry.name for entry in entries]
    first_line = entries[0].line
    last_line = entries[-1].line + entries[-1].text.rstrip().count("\n")
    found = [
        Refusal(last_line if name == "@End" else first_line, 1, code, f"there is no {name} header")
        for name, code in _FRAME_CODES.items()
        if name not in names
    ]
    if names[-1] != "@End":
        entries.append(_Entry("@End", "@End", last_line, is_made_up=True))
    if "@Begin" not in names:
        before = ("@UTF8", "@PID", "@Window", "@Font", "@Color words")
        place = next(n for n, entry in enumerate(entries) if entry.name not in before)
        entries.insert(place, _Entry("@Begin", "@Begin", first_line, is_made_up=True))
    if names[0] != "@UTF8":
        if "@UTF8" in names:
            found.append(Refusal(first_line, 1, "E503", "the first line is not @UTF8"))
            del entries[[entry.name for entry in entries].index("@UTF8")]
        entries.insert(0, _Entry("@UTF8", "@UTF8", first_line, is_made_up=True))
    return found


def _mend_tabs(entries: list[_Entry]) -> list[Refusal]:
    """Puts tabs for spaces, which the checker would report as other faults on every line."""
    found: list[Refusal] = []
    for entry in entries:
        entry.text = _SPACES_FOR_TAB.sub("\\1\t", entry.text)
        if entry.text != entry.original and not found:
            found.append(Refusal(entry.line, 1, "", SPACES_REFUSED))
    return found


def _ask(entries: list[_Entry]) -> list[tuple[_Entry, Refusal]]:
    lines = [_encoded(f"{entry.text}\n") for entry in entries]
    data, starts = b"".join(lines), [0, *accumulate(map(len, lines))]
    report = _report_on(data.decode())
    faults = []
    for code, text, start, end in _FAULT.findall(report):
        # A span may start with the white space before the fault, even on the line above.
        span = data[int(start) : int(end)]
        offset = int(start) + (len(span) - len(span.lstrip()) if span.strip() else 0)
        index = min(bisect_right(starts, offset), len(entries)) - 1
        place = entries[index].place_of(offset - starts[index])
        if code == _FRAME_CODES["@End"]:
            # There is always an @End by now, so the checker gave up before it got there.
            text = "this line cannot stand here, or its name is not CHAT"
        faults.append((entries[index], Refusal(*place, code, _one_line(text))))
    if report and not faults:
        return [(entries[0], Refusal(1, 1, "", f"failed: {_one_line(report)}"))]
    return faults


def _report_on(text: str) -> str:
    try:
        from batchalign import CHATFile
    except ImportError as error:
        raise missing_checker(f"cannot be loaded ({error})") from None
    try:
        CHATFile.parse(text)
    except ValueError as error:
        return str(error)
    except BaseException as error:
        # A panic in the checker's Rust code is no Exception, and its class cannot be imported.
        if type(error).__name__ != "PanicException":
            raise
        return str(error)
    return ""


def _one_line(text: str) -> str:
    """Leaves out the table that may follow, and offsets that are not those of the file."""
    line = " ".join(re.sub(r" at byte \d+", "", text.partition("\n\n")[0]).split())
    line = "".join(c if c.isprintable() else "\ufffd" for c in line)
    return line if len(line) <= _LONGEST_MESSAGE else f"{line[:_LONGEST_MESSAGE]}…"


def _is_our_doing(entry: _Entry, refusal: Refusal, masked_headers: set[str]) -> bool:
    """Whether the fault is only in what was made up, or is the lack of a header that was masked."""
    if entry.is_made_up and (entry.name[:1] == "*" or "probe" in refusal.message):
        return True
    message = refusal.message.replace("participant", "@Participants")
    return any(name in message for name in masked_headers)


def _masked(entries: list[_Entry], faulty: set[_Entry]) -> list[_Entry]:
    """The entries without the faulty ones, and without the tiers that depend on those."""
    kept: list[_Entry] = []
    dependent: tuple[str, ...] = ()
    for entry in entries:
        if entry.name[:1] in ("*", "@"):
            dependent = ()
        if entry not in faulty:
            if not entry.name.startswith(dependent):
                kept.append(entry)
        elif entry.name and _BLANK_LINE.search(entry.text):
            entry.text = _BLANK_LINE.sub("", entry.text)
            entry.original = _BLANK_LINE.sub("", entry.original)
            kept.append(entry)
        elif entry.name == "%mor":
            dependent = ("%gra",)
        elif entry.name[:1] != "%":
            dependent = ("%",)
            if text := _stand_in(entry, kept, is_last=entry is entries[-1]):
                kept.append(_Entry(entry.name, text, entry.line, is_made_up=True))
    return kept


def _stand_in(entry: _Entry, before: list[_Entry], is_last: bool) -> str | None:
    """What takes the place of a faulty main tier or header, if anything must."""
    if entry.is_made_up:
        return entry.text if entry.name[:1] == "@" else None
    if entry.name[:1] == "*":
        # The turn and its time stay, because rules about the other turns look at them.
        return " ".join([f"{entry.name}:\txxx .", *_TIME_MARK.findall(entry.text)[-1:]])
    opens_file = entry.name in ("@UTF8", "@Begin") and all(e.name != entry.name for e in before)
    return entry.name if opens_file or is_last else None


def _without_echoes(found: list[Refusal]) -> list[Refusal]:
    lines = {refusal.line for refusal in found if refusal.code not in _ECHOES}
    kept = []
    for refusal in dict.fromkeys(found):
        if refusal.code not in _ECHOES or refusal.line not in lines:
            kept.append(refusal)
            lines.add(refusal.line)
    return kept
