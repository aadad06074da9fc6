"""%mor and %gra fit the main tier. The reader finds where they do not align."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import TYPE_CHECKING

from treebridge.formats.chat.words import MARKS, TERMINATOR
from treebridge.model.diagnostics import Position
from treebridge.validate.chat.utterances import main_tier_of, position_of_item, terminator_mismatch
from treebridge.validate.checks import CheckedFile
from treebridge.validate.rule import Rule, Violation

if TYPE_CHECKING:
    from treebridge.formats.chat.records import Record
    from treebridge.formats.chat.utterance import Utterance

MISALIGNED_MOR = Rule(
    "A001",
    "%mor aligns with the main tier",
    reader_codes=("mor-alignment",),
    why="""
    %mor has an item for each word that is not retraced, and one for the terminator. In UD-style
    tiers, xxx and omitted words have none.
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
    suggests that the main tier was changed after it was tagged. UD-style tiers have the
    stricter A005 and A006 instead.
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

INCOMPLETE_TIERS = Rule(
    "A004",
    "%gra has a %mor, and neither is empty",
    why="""
    Without %mor, nothing says which words the relations join. In older files this is only a
    warning.
    """,
    wrong="""
    @Begin
    *CHI:\tmore tea .
    %gra:\t1|2|AMOD 2|0|ROOT 3|2|PUNCT
    @End
    """,
    right="""
    @Begin
    *CHI:\tmore tea .
    %mor:\tadj|more-Cmp-S1 noun|tea .
    %gra:\t1|2|AMOD 2|0|ROOT 3|2|PUNCT
    @End
    """,
)

_OTHER_MOR_TIERS = ("%trn", "%xtrn", "%umor", "%xumor")
# A category or a stem is missing, of the word or of a clitic.
_EMPTY_PART = re.compile(r"(?:^|[~$])\||\|(?:$|[|~$])")


def check(utterance: Utterance, file: CheckedFile) -> Iterator[Violation]:
    mor, gra = utterance.mor, utterance.gra
    if gra and _lacks_morphology(utterance, gra):
        message = f"{gra.name} has no %{utterance.tiers.mor} tier to go with it"
        yield _incomplete(utterance, gra, message)
    if utterance.error:
        return
    for tier in (mor, gra):
        if tier and not tier.content.strip():
            yield _incomplete(utterance, tier, f"{tier.name} is empty")
    if mor and not utterance.ud_style:
        main = main_tier_of(utterance, file)
        if main and not main.unpaired_bracket:
            yield from _older_items(mor, main.terminator)


def _lacks_morphology(utterance: Utterance, gra: Record) -> bool:
    if utterance.mor:
        # Treebridge reads %xmor in place of %mor, but TalkBank does not.
        return utterance.ud_style and (utterance.mor.name, gra.name) == ("%xmor", "%gra")
    # Where the morphology is on another tier, W003 says once how to choose it.
    return not any(record.name in _OTHER_MOR_TIERS for record in utterance.records)


def _incomplete(utterance: Utterance, tier: Record, message: str) -> Violation:
    rule = INCOMPLETE_TIERS if utterance.ud_style else INCOMPLETE_TIERS.as_warning()
    return Violation(rule, Position(line=tier.line), message)


def _older_items(tier: Record, terminator: str | None) -> Iterator[Violation]:
    items = tier.content.split()
    if any(map(_is_malformed, items)):
        for number, item in enumerate(items, 1):
            if _is_malformed(item):
                message = f"{item} is not category|stem"
                yield Violation(MALFORMED_MOR, position_of_item(tier, number), message)
    if items and (mismatch := terminator_mismatch(tier, items[-1], terminator)):
        yield Violation(MALFORMED_MOR, position_of_item(tier, len(items)), mismatch)


@lru_cache(maxsize=1 << 14)
def _is_malformed(item: str) -> bool:
    if "|" in item:
        return _EMPTY_PART.search(item) is not None
    return item not in MARKS and not TERMINATOR.fullmatch(item)
