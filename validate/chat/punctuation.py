"""What is typed on a main tier but is no part of CHAT's notation."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING

from treebridge.formats.chat.words import OLD_TIME_MARK, TERMINATOR, TYPED_PUNCTUATION
from treebridge.validate.chat.utterances import main_tier_of, position_of_offset
from treebridge.validate.checks import CheckedFile
from treebridge.validate.rule import Rule, Violation

if TYPE_CHECKING:
    from treebridge.formats.chat.records import Record
    from treebridge.formats.chat.utterance import Utterance

TYPED_MARKS = Rule(
    "W010",
    "words have no typed quotation marks or ellipses",
    severity="warning",
    why="""
    Treebridge leaves such marks out of the word, but TalkBank refuses them. CHAT has “ and ”
    for a quotation, (.) for a pause, and +... for trailing off.
    """,
    wrong="""
    @Begin
    *CHI:\tsay "tea" .
    @End
    """,
    right="""
    @Begin
    *CHI:\tsay “tea” .
    @End
    """,
)

TEXT_AFTER_TERMINATOR = Rule(
    "W011",
    "only time marks and postcodes follow the terminator",
    severity="warning",
    why="""
    An utterance has one terminator. Put a second utterance on a line of its own, and a remark
    on %com.
    """,
    wrong="""
    @Begin
    *CHI:\tmore tea . points
    @End
    """,
    right="""
    @Begin
    *CHI:\tmore tea .
    %com:\tpoints
    @End
    """,
)

# Most main tiers have no such mark but their terminator, which a time mark may follow.
_PLAIN = re.compile(rf'[^.?!"«»…]*\s(?:{TERMINATOR.pattern})\s*(?:\x15[^\x15]*\x15\s*)?')
_TIME_MARKS = re.compile(rf"\x15[^\x15]*\x15|•[^•]*•|{OLD_TIME_MARK.pattern}")
_POSTCODE = re.compile(r"\[\+[^\]]*\]")
_CODE = re.compile(r"\[[^\]]*\]")
_PIECE = re.compile(r"[^\s<>,]+")
_FINAL_TERMINATOR = re.compile(rf"(?<![.?!])(?:{TERMINATOR.pattern})$")
_JOINED_TERMINATOR = re.compile(r"(?<=\w)[.?!]$")
_LONGEST_QUOTED = 40


def check(utterance: Utterance, file: CheckedFile) -> Iterator[Violation]:
    record = utterance.main
    if not record or _PLAIN.fullmatch(record.content):
        return
    main = main_tier_of(utterance, file)
    # Typed marks may be why %mor does not align, so an utterance that failed is judged too.
    if file.notes.get("is_free_form") or (main and main.unpaired_bracket):
        return
    text = _blanked(_POSTCODE, _blanked(_TIME_MARKS, record.content))
    pieces = list(_PIECE.finditer(_blanked(_CODE, text)))
    last = _terminator_among(pieces)
    yield from _typed_marks(record, pieces, last)
    if last and (rest := text[last.end() :].strip()):
        shown = " ".join(rest.split())[:_LONGEST_QUOTED]
        message = f"there is text after the terminator: {shown}"
        place = position_of_offset(record, text.index(rest, last.end()))
        yield Violation(TEXT_AFTER_TERMINATOR, place, message)


def _blanked(pattern: re.Pattern[str], text: str) -> str:
    """Spaces take the place of each match, so that offsets stay the same."""
    return pattern.sub(lambda match: " " * len(match[0]), text)


def _terminator_among(pieces: list[re.Match[str]]) -> re.Match[str] | None:
    """The piece that is the first terminator or, failing that, one that ends in a terminator."""
    for piece in pieces:
        # In older CHAT, -. and its like also mark intonation within an utterance.
        if TERMINATOR.fullmatch(piece[0]) and piece[0][0] != "-":
            return piece
    if pieces and pieces[-1][0].endswith((".", "?", "!")):
        return pieces[-1]
    return next((piece for piece in reversed(pieces) if _JOINED_TERMINATOR.search(piece[0])), None)


def _typed_marks(
    record: Record, pieces: list[re.Match[str]], last: re.Match[str] | None
) -> Iterator[Violation]:
    marks: dict[str, int] = {}
    for piece in pieces:
        word = piece[0]
        if word[0] in "+&" or TERMINATOR.fullmatch(word):
            continue
        if piece is last:
            word = _FINAL_TERMINATOR.sub("", word)
        for mark in TYPED_PUNCTUATION.finditer(word):
            marks.setdefault(mark[0], piece.start() + mark.start())
    if marks:
        message = (
            f"the typed punctuation {' and '.join(marks)} is not CHAT, "
            "which has “ ” for a quotation, (.) for a pause and +... for trailing off"
        )
        yield Violation(TYPED_MARKS, position_of_offset(record, min(marks.values())), message)
