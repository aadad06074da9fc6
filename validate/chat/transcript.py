"""What CLAN expects of a CHAT file, beyond what it takes to read it."""

from __future__ import annotations

import re
from collections.abc import Iterator

from treebridge.formats.chat.headers import roles_in
from treebridge.formats.chat.utterance import Record, Utterance
from treebridge.formats.chat.words import END, MARKS, TERMINATOR, read_main_tier, unpaired_bracket
from treebridge.model.diagnostics import Position
from treebridge.model.sentence import composed
from treebridge.validate.cgel.trees import Found

_SPACE_FOR_TAB = re.compile(r"\A *[*%@][^:\n]*:(?= *[^\s])|(?<=\n) +(?=\S)")
_FULL_WIDTH = str.maketrans("。？！", ".?!")
_AGE = re.compile(r"\d{1,3};(?:(?:0?\d|1[01])(?:\.(?:[0-2]?\d|3[01])?)?)?")


def _plain(terminator: str) -> str:
    return terminator.translate(_FULL_WIDTH)


class TranscriptRules:
    def __init__(self, file: str) -> None:
        self.file = file
        self.headers: set[str] = set()
        self.last_line = 1
        self.has_spaces = self.has_ended = self.is_free_form = False
        # Those of @Participants, and those already reported. None if there is no such header.
        self.speakers: set[str] | None = None

    def check(self, utterance: Utterance) -> Iterator[Found]:
        for record in utterance.records:
            self.last_line = record.line + record.text.rstrip().count("\n")
            if record.name[:1] == "@":
                yield from self._header(record)
            elif record is utterance.main:
                yield from self._main_tier(utterance, record)
            # An editor that turns tabs into spaces does it everywhere, so once is enough.
            if not self.has_spaces and (match := _SPACE_FOR_TAB.search(record.text)):
                self.has_spaces = True
                line = record.line + record.text.count("\n", 0, match.end())
                column = match.end() - record.text.rfind("\n", 0, match.end())
                message = "CHAT wants a tab here, not spaces; later lines like this are not listed"
                yield "W002", Position(self.file, line, column), message

    def finish(self) -> Iterator[Found]:
        for header, line in (("@Begin", 1), ("@End", self.last_line)):
            if header not in self.headers:
                yield "W001", Position(self.file, line, 1), f"the transcript has no {header}"

    def _header(self, record: Record) -> Iterator[Found]:
        name, start = record.name, Position(self.file, record.line, 1)
        if name == "@Begin" and name in self.headers:
            yield "W001", start, "a second transcript begins here; CLAN wants a file for each"
        if name in ("@Begin", "@End"):
            self.headers.add(name)
            self.has_ended = name == "@End"
        elif name == "@Options":
            self.is_free_form = "CA" in record.content or "heritage" in record.content
        elif name == "@Participants":
            self.speakers = set(roles_in(composed(record.content)))
        elif name == "@ID":
            age = "".join(record.content.split("|")[3:4]).strip()
            if age and not _AGE.fullmatch(age):
                yield "W006", start, f"the age {age} is not years;months.days, as in 2;03.10"

    def _main_tier(self, utterance: Utterance, main: Record) -> Iterator[Found]:
        start, speaker = utterance.position, composed(utterance.speaker)
        if self.has_ended:
            self.has_ended = False
            yield "W001", start, "the transcript goes on after @End"
        if self.speakers is not None and speaker not in self.speakers:
            self.speakers.add(speaker)
            yield "W005", start, f"{speaker} is not in @Participants; later turns are not listed"
        if utterance.error:
            return
        if not self.is_free_form and (unpaired := unpaired_bracket(main.content)):
            place = Position(self.file, *main.locate_offset(unpaired[0])[:2])
            yield "W004", place, f"{main.name} {unpaired[1]}"
            return
        words = read_main_tier(main.content)
        terminator = words[-1].form if words and words[-1].kind == END else None
        if not (terminator or self.is_free_form):
            yield "W004", start, "the utterance does not end in a terminator, such as . or ?"
        if utterance.mor:
            yield from self._morphology(utterance.mor, terminator)

    def _morphology(self, tier: Record, terminator: str | None) -> Iterator[Found]:
        items = tier.content.split()
        for number, item in enumerate(items, 1):
            if "|" in item or item in MARKS:
                continue
            if not TERMINATOR.fullmatch(item):
                message = f"{item} is not category|stem"
            elif number == len(items) and terminator and _plain(terminator) != _plain(item):
                message = f"{tier.name} ends in {item}, but the main tier in {terminator}"
            else:
                continue
            yield "A003", Position(self.file, *tier.locate(number)[:2]), message
