"""The items of a file's %mor tiers are all in one notation."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import TYPE_CHECKING

from treebridge.formats.chat.morphology import MARK_OF, read_item
from treebridge.model.schemes import UPOS
from treebridge.model.suggestions import nearest
from treebridge.validate.chat.utterances import position_of_item
from treebridge.validate.checks import CheckedFile, FileCheck
from treebridge.validate.rule import Rule, Violation

if TYPE_CHECKING:
    from treebridge.formats.chat.utterance import Utterance

FOREIGN_ITEM = Rule(
    "A009",
    "an item is in the notation of its file",
    severity="warning",
    why="""
    Searches and counts miss an older item among UD-style ones, and the reverse. A UD-style
    category is a UPOS tag in lower case, or the marker of a special form, as in c|elly for
    elly@c.
    """,
    wrong="""
    @Begin
    *CHI:\tmore tea .
    %mor:\tqn|more noun|tea-Acc .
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

_MOST_LISTED = 10
_UPOS_CATEGORIES = sorted(tag.lower() for tag in UPOS)
# Batchalign gives L2 to a word of another language.
_UD_CATEGORIES = {*_UPOS_CATEGORIES, *MARK_OF, "L2"}
_OLDER_AFFIX = re.compile(r"&\w*[A-Z]|-(?:\d*[A-Z]{2,}|\d+[SP])\b")
_UD_ITEM = re.compile(
    r"(?:^|~)(?:noun|verb|pron|propn|adp|cconj|sconj|intj)\|"
    r"|\|[^-]+-(?:Fin-|Def-Art|Ind-Art|(?:Cmp-|Sup-|Pos-)?S1$|[A-Z][a-z]+=[A-Z][a-z])"
)


class Check(FileCheck["Utterance"]):
    def __init__(self, file: CheckedFile) -> None:
        super().__init__(file)
        self.listed = 0

    def check(self, utterance: Utterance) -> Iterator[Violation]:
        tier, main = utterance.mor, utterance.main
        if not (tier and main) or self.listed == _MOST_LISTED:
            return
        items = tier.content.split()
        doubt_about = _doubt_in_ud_tier if utterance.ud_style else _doubt_in_older_tier
        if not any(map(doubt_about, items)):
            return
        for number, item in enumerate(items, 1):
            if (cause := doubt_about(item)) and not _is_special_form(item, main.text):
                self.listed += 1
                rest = "; later ones are not listed" if self.listed == _MOST_LISTED else ""
                place = position_of_item(tier, number)
                yield Violation(FOREIGN_ITEM, place, f"{item} {cause}{rest}", involves=(place,))
                return


def _is_special_form(item: str, main_tier: str) -> bool:
    return f"@{item.partition('|')[0]}" in main_tier


@lru_cache(maxsize=1 << 14)
def _doubt_in_older_tier(item: str) -> str | None:
    return "is a UD-style item, but this file has the older ones" if _UD_ITEM.search(item) else None


@lru_cache(maxsize=1 << 14)
def _doubt_in_ud_tier(item: str) -> str | None:
    # A file with only the older tiers never pays for loading these tables.
    from treebridge.formats.chat.ud_items import is_ud_category

    older = "is in the older notation, but this file is UD-style"
    for part in item.split("~"):
        category, bar, body = part.partition("|")
        if not (bar and category and body):
            return None
        # n is the marker of a neologism, but far more often the older category of nouns.
        if category == "n":
            return older
        if category not in _UD_CATEGORIES and not (category.islower() and is_ud_category(category)):
            if read_item(part, False)[0].upos != "X":
                return older
            return f"has no UD category; did you mean {nearest(category, _UPOS_CATEGORIES)}?"
        if _OLDER_AFFIX.search(body):
            return older
    return None
