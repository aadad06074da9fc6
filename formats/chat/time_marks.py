"""When an utterance and its words start and end in the recording, in milliseconds."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from treebridge.formats.chat.words import OLD_TIME_MARK, read_word
from treebridge.model.dependency import Multiword, Token
from treebridge.model.features import with_entry

# Between its delimiters, a time mark may also name its media file, and end in - to skip a pause.
_TIME_MARK = re.compile(rf"\x15[^\x15]*\x15|•[^•]*•|{OLD_TIME_MARK.pattern}")
_TIMES = re.compile(r"([0-9]{1,12})[_ ]+([0-9]{1,12})\D*$")
_ONE_USUAL_MARK = re.compile(r"\x15([0-9]{1,12})_([0-9]{1,12})\x15$")


def _spans(text: str) -> Iterator[tuple[int, int]]:
    for mark in _TIME_MARK.findall(text):
        if times := _TIMES.search(mark):
            yield int(times[1]), int(times[2])


def span_of(main_tier: str) -> tuple[int, int] | None:
    """From the start of the first time mark to the end of the last."""
    if "_" not in main_tier and '"' not in main_tier:
        return None
    if usual := _ONE_USUAL_MARK.match(main_tier, main_tier.find("\x15")):
        return int(usual[1]), int(usual[2])
    spans = list(_spans(main_tier))
    return (spans[0][0], spans[-1][1]) if spans else None


def add_word_times(tokens: list[Token], multiwords: Sequence[Multiword], tier: str) -> None:
    """Puts the times of a %wor tier in MISC, on the first token of each word.

    That tier also has fillers and retraced words, so its words are matched from the end: of a
    repeated word, the last is the one that was not retraced.
    """
    timed: list[tuple[str, tuple[int, int]]] = []
    for piece, mark in re.findall(r"(\S+)\s*(\x15[^\x15]*\x15)", tier):
        if (word := read_word(piece)) and (span := span_of(mark)):
            timed.append((word.form, span))
    forms = {token.id: token.form for token in tokens}
    for first, last, form, _ in multiwords:
        forms[first] = form
        for number in range(first + 1, last + 1):
            del forms[number]
    for number, form in reversed(forms.items()):
        place = next((n for n in reversed(range(len(timed))) if timed[n][0] == form), None)
        if place is not None:
            token, (start, end) = tokens[number - 1], timed[place][1]
            token.misc = with_entry(with_entry(token.misc, "AlignBegin", start), "AlignEnd", end)
            del timed[place:]
