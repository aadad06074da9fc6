"""What TalkBank demands of a UD-style %mor tier: its items, and which words have one."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import TYPE_CHECKING

from treebridge.formats.chat.words import END, MARK, MARK_ITEMS, MARKS, TERMINATOR, WORD, Word
from treebridge.validate.chat import tiers
from treebridge.validate.chat.release import is_2025_release
from treebridge.validate.chat.utterances import (
    UPGRADE_ADVICE,
    MainTier,
    main_tier_of,
    position_of_item,
    terminator_mismatch,
)
from treebridge.validate.checks import CheckedFile, FileCheck
from treebridge.validate.rule import Rule, Violation

if TYPE_CHECKING:
    from treebridge.formats.chat.records import Record
    from treebridge.formats.chat.utterance import Utterance

MALFORMED_ITEM = Rule(
    "A005",
    "a UD-style item is category|lemma-Feature-Feature",
    why="""
    No part is empty, and ~ joins a clitic. No part holds + . ? or a second |. A category holds
    none of ! # $ % & ( ) , - < = > @ [ ] “ ”, and a lemma starts with none of them but the
    comma. So the older prefixes, compounds and alternatives cannot be written.
    """,
    wrong="""
    @Begin
    *CHI:\tmore tea .
    %mor:\tadj|more-Cmp- noun|tea .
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

WRONG_TERMINATOR = Rule(
    "A006",
    "a UD-style %mor ends in the main tier's terminator",
    why="""
    It does so even where `@Options: CA` lets the main tier go without one. Another terminator
    suggests that the main tier was changed after it was tagged.
    """,
    wrong="""
    @Begin
    *CHI:\tmore tea .
    %mor:\tadj|more-Cmp-S1 noun|tea ?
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

WRONG_MARK_ITEM = Rule(
    "A007",
    "in a UD-style %mor, the marks , ‡ „ have items and no others do",
    why="""
    Their items are cm|cm, beg|beg and end|end. Quotation marks and semicolons have none. A file
    of the 2025 release gets one warning instead.
    """,
    wrong="""
    @Begin
    *CHI:\tmore , tea .
    %mor:\tadj|more-Cmp-S1 noun|tea .
    %gra:\t1|2|AMOD 2|0|ROOT 3|2|PUNCT
    @End
    """,
    right="""
    @Begin
    *CHI:\tmore , tea .
    %mor:\tadj|more-Cmp-S1 cm|cm noun|tea .
    %gra:\t1|3|AMOD 2|1|PUNCT 3|0|ROOT 4|3|PUNCT
    @End
    """,
)

_TERMINATORS = frozenset('. ? ! +... +..? +!? +/. +/? +//. +//? +"/. +". +.'.split())
# TalkBank takes the Chinese commas for words, so they too need items.
_MARKS_WITHOUT_ITEM = MARKS - {*MARK_ITEMS, "，", "、"}
_NEVER_IN_CATEGORY = re.compile(r"[!#$%&()+,\-.<=>?@\[\]“”]")
_NEVER_IN_LEMMA = re.compile(r"^[!#$%&()<=>@\[\]“”]|[+.?]")
_NEVER_IN_FEATURE = re.compile(r"[+.?]")
_OLDER_NOTATION = {
    "prefix": re.compile(r"^\w+#[\w#:]+\|"),
    "compound": re.compile(r"\|\+[\w:]+\|"),
    "choice of analyses": re.compile(r"\|.+\^[\w:#]+\|"),
    "clitic before its word": re.compile(r"\|.+\$[\w:]+\|"),
}


class Check(FileCheck["Utterance"]):
    def __init__(self, file: CheckedFile) -> None:
        super().__init__(file)
        self.first_outdated_mark: Violation | None = None

    def check(self, utterance: Utterance) -> Iterator[Violation]:
        tier = utterance.mor
        if not (utterance.ud_style and tier and (items := tier.content.split())):
            return
        words = items[:-1] if TERMINATOR.fullmatch(items[-1]) else items
        is_malformed = any(map(_fault_in_item, words))
        if is_malformed:
            for number, item in enumerate(words, 1):
                if cause := _fault_in_item(item):
                    place = position_of_item(tier, number)
                    yield Violation(MALFORMED_ITEM, place, f"{item} {cause}", involves=(place,))
        main = main_tier_of(utterance, self.file)
        if not main or main.unpaired_bracket:
            return
        if message := _fault_in_terminator(tier, items[-1], main):
            yield Violation(WRONG_TERMINATOR, position_of_item(tier, len(items)), message)
        elif not is_malformed:
            yield from self._alignment(utterance, tier, main, items)

    def finish(self) -> Iterator[Violation]:
        if first := self.first_outdated_mark:
            message = (
                f"{first.message}; TalkBank refuses that today, and {UPGRADE_ADVICE}. "
                "Later marks are not listed"
            )
            yield Violation(WRONG_MARK_ITEM.as_warning(), first.place, message)

    def _alignment(
        self, utterance: Utterance, tier: Record, main: MainTier, items: list[str]
    ) -> Iterator[Violation]:
        """The reader accepts the ways of every release. This accepts only today's."""
        due = [word for word in main.words if _has_item(word)]
        if len(due) != len(items) - 1 and (found := _first_difference(utterance, tier, due)):
            if found.rule is WRONG_MARK_ITEM and is_2025_release(self.file):
                self.first_outdated_mark = self.first_outdated_mark or found
            else:
                yield found
        elif utterance.gra and utterance.arcs:
            tokens, relations = len(items) + tier.text.count("~"), len(utterance.arcs.heads)
            if tokens != relations:
                message = (
                    f"{utterance.gra.name} has {relations} relations for {tokens} tokens; "
                    f"each mark on {tier.name} needs one too"
                )
                yield Violation(tiers.MISALIGNED_GRA, position_of_item(utterance.gra, 0), message)


def _has_item(word: Word) -> bool:
    return word.kind == WORD or (word.kind == MARK and word.form not in _MARKS_WITHOUT_ITEM)


def _first_difference(utterance: Utterance, tier: Record, due: list[Word]) -> Violation | None:
    """The first word that should have an item and has none, or the reverse."""
    for index, (word, item) in enumerate(utterance.items()):
        wanted = due[index] if index < len(due) else None
        if word == wanted:
            continue
        place = position_of_item(tier, index + 1)
        if word.kind != END and not _has_item(word):
            rule = WRONG_MARK_ITEM if word.kind == MARK else tiers.MISALIGNED_MOR
            return Violation(
                rule, place, f"{word.form} takes no item on {tier.name}, but has {item}"
            )
        if wanted and wanted.kind == MARK:
            missing = MARK_ITEMS.get(wanted.form, MARK_ITEMS[","])
            message = f"{tier.name} lacks {missing} for the mark {wanted.form} on the main tier"
            return Violation(WRONG_MARK_ITEM, place, message)
    return None


def _fault_in_terminator(tier: Record, last_item: str, main: MainTier) -> str | None:
    if message := terminator_mismatch(tier, last_item, main.terminator):
        return message
    if last_item in _TERMINATORS:
        return None
    if TERMINATOR.fullmatch(last_item):
        return f"{tier.name} ends in {last_item}, which TalkBank does not take as a terminator"
    return f"{tier.name} does not end in a terminator, such as . or ?"


@lru_cache(maxsize=1 << 14)
def _fault_in_item(item: str) -> str | None:
    """What is wrong with the item, in words that follow it in a message."""
    if item in MARK_ITEMS:
        return f"is written {MARK_ITEMS[item]} on this tier"
    if TERMINATOR.fullmatch(item):
        return "is a terminator, but more items follow it"
    parts = item.split("~")
    if "" in parts:
        return "has a ~ that joins no clitic"
    cause = next(filter(None, map(_fault_in_token, parts)), None)
    for name, pattern in _OLDER_NOTATION.items() if cause else ():
        if pattern.search(item):
            return f"is a {name} in the older notation, which UD-style tiers do not have"
    return cause


def _fault_in_token(text: str) -> str | None:
    category, bar, body = text.partition("|")
    lemma, *features = body.split("-")
    if not bar:
        return "is not category|lemma"
    if not category:
        return "has no category"
    if not lemma:
        return "has no lemma"
    if "|" in body:
        return "has a second |; a space parts words, and ~ joins a clitic"
    if found := _NEVER_IN_CATEGORY.search(category):
        return f"cannot have {found[0]} in its category"
    if found := _NEVER_IN_LEMMA.search(lemma):
        return f"cannot have {found[0]} at that place in its lemma"
    for feature in features:
        if not feature.partition("=")[2] and feature[-1:] in ("", "="):
            return "has an empty feature"
        if found := _NEVER_IN_FEATURE.search(feature):
            return f"cannot have {found[0]} in a feature"
    return None
