"""Gives an utterance the %mor and %gra tiers that TalkBank accepts today.

Older tiers are converted, and UD-style tiers are mended. The main tier is never changed.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from treebridge.convert.chat.upgrade.records import with_new_tiers
from treebridge.convert.chat.upgrade.tiers import NewTiers, converted_tiers, mended_tiers
from treebridge.convert.doubts import UNCONVERTED, Doubt
from treebridge.formats.chat.styles import is_older_style, shows_ud_style
from treebridge.formats.chat.transcript import records_of
from treebridge.formats.chat.utterance import Utterance
from treebridge.formats.chat.words import WORD
from treebridge.model.dependency import DependencySentence

# An item, or a clitic in it, that lacks its category, its bar or its stem.
_EMPTY_PART = re.compile(r"^[^|]*$|(?:^|~)\||\|(?:$|[~|])")


class Upgrade(NamedTuple):
    utterance: Utterance
    # The conversion of older tiers, which has XPOS and the features that %mor cannot hold.
    converted: DependencySentence | None
    doubts: list[Doubt]

    def with_full_tokens(self) -> Utterance:
        """The utterance, given the conversion's tokens in place of those read from its tiers."""
        if self.converted:
            self.utterance.tokens = self.converted.tokens
            self.utterance.multiwords = self.converted.multiwords
        return self.utterance


def upgraded(utterance: Utterance, keep_old: bool = False) -> Upgrade:
    """A tier that cannot be converted is always kept, under a name with x."""
    source = _in_its_own_style(utterance)
    tiers = _new_tiers(source)
    new = with_new_tiers(source, tiers, keep_old)
    if tiers.mor and new.error and not source.error:
        tiers = NewTiers(obstacle=f"the new {new.error.message}")
        new = with_new_tiers(source, tiers, keep_old)
    doubts = list(tiers.doubts)
    if tiers.obstacle:
        doubts.append(Doubt(UNCONVERTED, tiers.obstacle))
    return Upgrade(new, tiers.converted, doubts)


def _in_its_own_style(utterance: Utterance) -> Utterance:
    """A file may have been annotated bit by bit, by tools of different ages."""
    mor, gra = (tier.content if tier else "" for tier in (utterance.mor, utterance.gra))
    ud_style = utterance.ud_style
    if shows_ud_style(mor) or shows_ud_style(gra):
        ud_style = True
    elif is_older_style(mor) or is_older_style(gra):
        ud_style = False
    is_read_as_usual = utterance.relations and not utterance.literal
    if ud_style == utterance.ud_style and is_read_as_usual and not utterance.is_edited:
        return utterance
    return _read_again(utterance, ud_style)


def _read_again(utterance: Utterance, ud_style: bool) -> Utterance:
    """From the lines that it would be written as, with any edits to its relations."""
    records = list(records_of(utterance.lines()[:-1].split("\n")))
    for record in records:
        record.line += utterance.records[0].line - 1
    file, language = utterance.position.file, utterance.language
    new = Utterance(records, file, utterance.tiers, ud_style, language=language)
    new.number, new.comments = utterance.number, utterance.comments
    return new


def _new_tiers(utterance: Utterance) -> NewTiers:
    if not (utterance.mor and utterance.mor.content.strip()):
        return NewTiers(obstacle=_unread_analysis(utterance))
    obstacle = utterance.error.message if utterance.error else ""
    # Where only the relations are at fault, the morphology can still be had.
    analysed = utterance.without_relations() if obstacle else utterance
    if analysed.error:
        return NewTiers(obstacle=analysed.error.message)
    items = [item for word, item in analysed.items() if word.kind == WORD]
    if malformed := next((item for item in items if _EMPTY_PART.search(item)), None):
        return NewTiers(obstacle=f"{malformed} is not category|stem")
    if utterance.ud_style and not is_older_style(utterance.mor.content):
        tiers = mended_tiers(analysed)
    else:
        tiers = converted_tiers(analysed)
    if tiers.mor and (unresolved := next((item for item in items if "^" in item), None)):
        doubt = Doubt("guess", f"of the analyses in {unresolved}, the first is taken")
        tiers = tiers._replace(doubts=[*tiers.doubts, doubt])
    if tiers.mor and not utterance.gra:
        obstacle = _unread_analysis(utterance, ["%gra"])
    return tiers._replace(obstacle=obstacle or tiers.obstacle)


def _unread_analysis(utterance: Utterance, names: Sequence[str] = ("%mor", "%gra")) -> str:
    """Why an analysis that the utterance has on these tiers goes unconverted, if it has one."""
    present = [name for name in names if "|" in (utterance.tier(name) or "")]
    if utterance.gra and utterance.gra.content.strip():
        return f"{utterance.gra.name} has no %{utterance.tiers.mor} to go with it"
    if not present:
        return ""
    missing = utterance.tiers.gra if utterance.mor else utterance.tiers.mor
    return f"there is no %{missing} here, and {' and '.join(present)} cannot stand in for it"
