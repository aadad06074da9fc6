"""CHAT transcripts."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import takewhile

from treebridge.formats.chat.headers import Participants
from treebridge.formats.chat.records import METADATA_TIER, Record, Tiers, comments_on
from treebridge.formats.chat.styles import is_ud_style
from treebridge.formats.chat.time_marks import span_of
from treebridge.formats.chat.utterance import Utterance
from treebridge.formats.io.source import Source
from treebridge.model.sentence import composed, split_comment, with_metadata

__all__ = ["Tiers", "read", "records_of", "write"]

DEFAULT_TIERS = Tiers()
_TIER_NAME = re.compile(r" *([*%][^\s:]+) *")
_TIER_START = re.compile(r" *[*%][\w+-]+:\s| *@[A-Z]")


def read(
    source: Source, tiers: Tiers = DEFAULT_TIERS, name: str = "chat", relations: bool = True
) -> Iterator[Utterance]:
    """Every utterance in order. `name` begins each `sent_id`."""
    prefix = re.sub(r"[\s/\\]+", "_", composed(name))
    ud_style = is_ud_style(records_of(source.lines()), tiers, relations)
    participants = Participants()
    for number, records in enumerate(_by_utterance(records_of(source.lines())), 1):
        # The opening headers say how to read the first utterance.
        opening = list(takewhile(lambda r: r.name[:1] != "*", records)) if number == 1 else []
        for record in opening:
            participants.read_header(record)
        language = participants.language
        utterance = Utterance(records, source.name, tiers, ud_style, relations, language=language)
        for record in records[len(opening) :]:
            if record is utterance.main:
                utterance.number = number
                identity = f"# sent_id = {prefix}-{number}"
                utterance.comments = [identity, *participants.comments_for(record.name[1:])]
                if span := span_of(record.text):
                    utterance.comments += (f"# start = {span[0]}", f"# end = {span[1]}")
                if participants.are_new:
                    utterance.warnings += participants.doubts(source.name)
                    participants.are_new = False
            elif record.name[:1] == "@":
                participants.read_header(record)
            elif record.name == METADATA_TIER:
                for key, value in filter(None, map(split_comment, comments_on(record))):
                    utterance.comments = with_metadata(utterance.comments, key, value)
        yield utterance


def records_of(lines: Iterable[str]) -> Iterator[Record]:
    record: Record | None = None
    continued: list[str] = []
    for number, line in enumerate(lines, 1):
        if record and (
            not line or line[0] == "\t" or (line[0].isspace() and not _TIER_START.match(line))
        ):
            continued.append(line)
            continue
        name = _name_of(line[: line.find(":") + 1] or line[:40])
        if record and not name and record.name[:1] in "@":
            continued.append(line)
            continue
        if record:
            if continued:
                record.text, continued = "\n".join([record.text, *continued]), []
            yield record
        record = Record(name, line, number)
    if record:
        record.text = "\n".join([record.text, *continued])
        yield record


@lru_cache(maxsize=1024)
def _name_of(start: str) -> str:
    if start.lstrip()[:1] == "@":
        return start.strip().rstrip(":")
    match = _TIER_NAME.fullmatch(start[:-1]) if start[-1:] == ":" else None
    return match[1] if match else ""


def _by_utterance(records: Iterable[Record]) -> Iterator[list[Record]]:
    group: list[Record] = []
    has_main = False
    for record in records:
        if record.name[:1] == "*":
            if has_main:
                yield group
                group = []
            has_main = True
        group.append(record)
    if group:
        yield group


def write(utterances: Iterable[Utterance]) -> Iterator[str]:
    return map(Utterance.lines, utterances)
