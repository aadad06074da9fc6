"""CHAT transcripts."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import islice

from treebridge.formats.chat.headers import Participants
from treebridge.formats.chat.utterance import METADATA_TIER, Record, Tiers, Utterance, comments_on
from treebridge.formats.io.source import Source
from treebridge.model.schemes import CLASSIC, LATER, UD, ud_spelling
from treebridge.model.sentence import composed, split_comment, with_metadata

__all__ = ["Tiers", "read", "records_of", "write"]

DEFAULT_TIERS = Tiers()
_TIER_NAME = re.compile(r" *([*%][^\s:]+) *")
_TIER_START = re.compile(r" *[*%][\w+-]+:\s| *@[A-Z]")
# Categories and relations that only one of the two styles uses.
_UD_ONLY = {"noun", "verb", "pron", "propn", "adp", "cconj", "sconj", "intj"} | {
    label for label in UD if label.upper() not in CLASSIC | LATER
}
_MOR_ONLY = {ud_spelling(label) for label in CLASSIC | LATER} - UD | {"n", "v", "pro", "co", "prep"}
_STYLE_VOTES = dict.fromkeys(_UD_ONLY, 1) | dict.fromkeys(_MOR_ONLY, -1)
_STYLE_SAMPLE = 200


def read(
    source: Source, tiers: Tiers = DEFAULT_TIERS, name: str = "chat", relations: bool = True
) -> Iterator[Utterance]:
    """Every utterance in order. `name` begins each `sent_id`."""
    prefix = re.sub(r"[\s/\\]+", "_", composed(name))
    ud_style = is_ud_style(records_of(source.lines()), tiers if relations else [tiers.mor])
    participants = Participants()
    for number, records in enumerate(_by_utterance(records_of(source.lines())), 1):
        utterance = Utterance(records, source.name, tiers, ud_style, relations)
        for record in records:
            if record is utterance.main:
                utterance.number = number
                identity = f"# sent_id = {prefix}-{number}"
                utterance.comments = [identity, *participants.comments_for(record.name[1:])]
            elif record.name[:1] == "@":
                participants.read_header(composed(record.text.lstrip()))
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


def is_ud_style(records: Iterable[Record], tiers: Iterable[str]) -> bool:
    """Decided for a whole file, because a short utterance looks the same in either style."""
    names = {f"%{x}{name.removeprefix('x')}" for name in tiers for x in ("", "x")}
    relation_votes = category_votes = 0
    for record in islice((record for record in records if record.name in names), _STYLE_SAMPLE):
        for item in record.content.split():
            first, last = item.partition("|")[0], item.rpartition("|")[2]
            clue = ud_spelling(last if first.isdigit() else first).partition(":")[0]
            vote = _STYLE_VOTES.get(clue, 0)
            if first.isdigit():
                relation_votes += vote
            else:
                category_votes += vote
        if abs(relation_votes) > 10 or abs(category_votes) > 100:
            break
    return (relation_votes or category_votes) > 0


def write(utterances: Iterable[Utterance]) -> Iterator[str]:
    return map(Utterance.lines, utterances)
