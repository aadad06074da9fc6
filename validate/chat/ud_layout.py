"""Where UD-style tiers stand, and the white space that TalkBank allows in them."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING

from treebridge.model.diagnostics import Position
from treebridge.validate.chat.utterances import position_of_offset
from treebridge.validate.checks import CheckedFile
from treebridge.validate.rule import Rule, Violation

if TYPE_CHECKING:
    from treebridge.formats.chat.records import Record
    from treebridge.formats.chat.utterance import Utterance

WRONG_LAYOUT = Rule(
    "A008",
    "UD-style tiers follow their main tier, with spaces between items",
    why="""
    One tab follows the tier's name, and one starts a continuation line. TalkBank refuses any
    other tab, a blank line, a header between a main tier and its dependent tiers, and a tier
    whose name it does not know.
    """,
    wrong="""
    @Begin
    *CHI:\tmore tea .
    %mor:\tadj|more-Cmp-S1\tnoun|tea .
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

# Spaces that an editor has put for every tab are left to W002.
_STRAY_SPACE = re.compile(
    r"""(?P<blank>(?<=\n)[^\S\n]*(?:\n|\Z))
      | (?P<leading>(?<=\A\t)[\ \n])
      | (?<=[^\n])\t | [^\S\ \t\n]""",
    re.VERBOSE,
)
_TRIPLE = re.compile(r"\s*1\|\d+\|\w")
_OTHER_GRA_TIERS = ("%gra", "%grt", "%ugra")


def check(utterance: Utterance, file: CheckedFile) -> Iterator[Violation]:
    if not utterance.ud_style:
        return
    for tier in (utterance.mor, utterance.gra):
        if tier and not _is_plain(tier):
            yield from _white_space(utterance, tier)
    records = utterance.records
    header = None
    for record in records[records.index(utterance.main) :] if utterance.main else ():
        if record.name[:1] == "@":
            header = record
        elif header and (record is utterance.mor or record is utterance.gra):
            message = f"{header.name} stands between {record.name} and its main tier"
            yield Violation(WRONG_LAYOUT, Position(line=record.line), message)
            return
        elif not utterance.gra and _is_misnamed(record):
            message = f"{record.name} holds relations; did you mean %gra?"
            yield Violation(WRONG_LAYOUT, Position(line=record.line), message)


def _is_plain(tier: Record) -> bool:
    """Most tiers are one line of printable characters, after a tab."""
    name, _, items = tier.text.partition(":\t")
    return name == tier.name and items.isprintable() and items == items.strip()


def lacks_tab_alone(utterance: Utterance, tier: Record) -> bool:
    """Whether a UD-style tier has no tab after its name, although its main tier has one."""
    if not (utterance.ud_style and utterance.main and tier in (utterance.mor, utterance.gra)):
        return False
    return utterance.main.content[:1] == "\t" and tier.content[:1] not in ("\t", "")


def _white_space(utterance: Utterance, tier: Record) -> Iterator[Violation]:
    if not tier.text.startswith(f"{tier.name}:"):
        message = f"there is a space beside the name {tier.name}"
        yield Violation(WRONG_LAYOUT, Position(line=tier.line), message)
    elif lacks_tab_alone(utterance, tier):
        yield Violation(
            WRONG_LAYOUT, position_of_offset(tier, 0), f"{tier.name}: needs a tab after it"
        )
    elif tier.content.strip() and (found := _STRAY_SPACE.search(tier.content)):
        rule = WRONG_LAYOUT
        if found["blank"] is not None:
            message = f"there is a blank line in or after {tier.name}"
            # TalkBank passes over some blank lines that a tab or a continuation line follows.
            if not tier.text.endswith("\n"):
                rule = rule.as_warning()
        elif found["leading"]:
            message = f"{tier.name} has white space before its first item"
        else:
            character = "a tab" if found[0] == "\t" else f"the character U+{ord(found[0]):04X}"
            message = f"{tier.name} has {character}; only spaces part its items"
        yield Violation(rule, position_of_offset(tier, found.start()), message)
    elif tier is utterance.gra and tier.content.strip() and tier.text[-1].isspace():
        place = position_of_offset(tier, len(tier.content.rstrip()))
        yield Violation(WRONG_LAYOUT, place, f"{tier.name} has a space after its last item")


def _is_misnamed(record: Record) -> bool:
    if record.name in _OTHER_GRA_TIERS or record.name.startswith("%x"):
        return False
    return record.name[:1] == "%" and _TRIPLE.match(record.content) is not None
