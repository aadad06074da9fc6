"""%mor and %gra fit the main tier. The reader finds where they do not align."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from treebridge.formats.chat.words import MARKS, TERMINATOR
from treebridge.validate.chat.utterances import main_tier_of, position_of_item
from treebridge.validate.checks import CheckedFile
from treebridge.validate.rule import Rule, Violation

if TYPE_CHECKING:
    from treebridge.formats.chat.utterance import Utterance

MISALIGNED_MOR = Rule(
    "A001",
    "%mor aligns with the main tier",
    reader_codes=("mor-alignment",),
    why="""
    %mor has an item for each word that is not retraced, and one for the terminator.
    """,
    wrong="""
    @Begin
    *CHI:\tmore tea .
    %mor:\tn|tea .
    %gra:\t1|2|QUANT 2|0|INCROOT 3|2|PUNCT
    @End
    """,
    right="""
    @Begin
    *CHI:\tmore tea .
    %mor:\tqn|more n|tea .
    %gra:\t1|2|QUANT 2|0|INCROOT 3|2|PUNCT
    @End
    """,
)

MISALIGNED_GRA = Rule(
    "A002",
    "%gra aligns with %mor",
    reader_codes=("gra-alignment",),
    why="""
    %gra has a triple for each %mor item and each clitic.
    """,
    wrong="""
    @Begin
    *CHI:\tmore tea .
    %mor:\tqn|more n|tea .
    %gra:\t1|0|INCROOT 2|1|PUNCT
    @End
    """,
    right="""
    @Begin
    *CHI:\tmore tea .
    %mor:\tqn|more n|tea .
    %gra:\t1|2|QUANT 2|0|INCROOT 3|2|PUNCT
    @End
    """,
)

MALFORMED_MOR = Rule(
    "A003",
    "%mor has category|stem items and the main tier's terminator",
    severity="warning",
    why="""
    An item with no category gives the parser nothing to go on. Another terminator
    suggests that the main tier was changed after it was tagged.
    """,
    wrong="""
    @Begin
    *CHI:\tmore tea .
    %mor:\tqn|more tea .
    %gra:\t1|2|QUANT 2|0|INCROOT 3|2|PUNCT
    @End
    """,
    right="""
    @Begin
    *CHI:\tmore tea .
    %mor:\tqn|more n|tea .
    %gra:\t1|2|QUANT 2|0|INCROOT 3|2|PUNCT
    @End
    """,
)

_FULL_WIDTH = str.maketrans("。？！", ".?!")


def check(utterance: Utterance, file: CheckedFile) -> Iterator[Violation]:
    tier = utterance.mor
    if not tier or not (main := main_tier_of(utterance, file)) or main.unpaired_bracket:
        return
    items, terminator = tier.content.split(), main.terminator
    for number, item in enumerate(items, 1):
        if "|" in item or item in MARKS:
            continue
        if not TERMINATOR.fullmatch(item):
            message = f"{item} is not category|stem"
        elif number == len(items) and terminator and _plain(terminator) != _plain(item):
            message = f"{tier.name} ends in {item}, but the main tier in {terminator}"
        else:
            continue
        yield Violation(MALFORMED_MOR, position_of_item(tier, number), message)


def _plain(terminator: str) -> str:
    return terminator.translate(_FULL_WIDTH)
