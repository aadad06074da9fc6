"""How TalkBank writes a UD-style %gra tier: its labels, and the head of its root."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import TYPE_CHECKING

from treebridge.model.dependency import BLANK
from treebridge.model.diagnostics import Position, plural
from treebridge.model.schemes import UD, chat_spelling, ud_spelling
from treebridge.validate.chat.release import is_2025_release
from treebridge.validate.chat.utterances import UPGRADE_ADVICE, position_of_item
from treebridge.validate.checks import CheckedFile, FileCheck
from treebridge.validate.rule import Rule, Violation

if TYPE_CHECKING:
    from treebridge.formats.chat.records import Record
    from treebridge.formats.chat.utterance import Utterance

MISSPELT_LABEL = Rule(
    "R008",
    "a UD-style label on %gra is in capitals, with - before a subtype",
    why="""
    CHAT writes UD's nmod:poss as NMOD-POSS. A subtype has only the letters A to Z, digits and
    hyphens, and ROOT has none.
    """,
    wrong="""
    @Begin
    *CHI:\tmore tea .
    %mor:\tadj|more-Cmp-S1 noun|tea .
    %gra:\t1|2|amod 2|0|ROOT 3|2|PUNCT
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

MISHEADED_ROOT = Rule(
    "R009",
    "the root of a UD-style %gra is a word, and its head is 0",
    why="""
    Treebridge can read a root whose head is itself or the last word, but other programs find a
    cycle. A ROOT that is its own head is only a warning, because TalkBank accepts it. Where
    most roots of a file are written in these ways, R010 is reported instead.
    """,
    wrong="""
    @Begin
    *CHI:\tmore tea .
    %mor:\tadj|more-Cmp-S1 noun|tea .
    %gra:\t1|2|AMOD 2|0|ROOT 3|2|PUNCT
    *CHI:\tmore tea .
    %mor:\tadj|more-Cmp-S1 noun|tea .
    %gra:\t1|2|ROOT 2|1|OBJ 3|1|PUNCT
    @End
    """,
    right="""
    @Begin
    *CHI:\tmore tea .
    %mor:\tadj|more-Cmp-S1 noun|tea .
    %gra:\t1|2|AMOD 2|0|ROOT 3|2|PUNCT
    *CHI:\tmore tea .
    %mor:\tadj|more-Cmp-S1 noun|tea .
    %gra:\t1|0|ROOT 2|1|OBJ 3|1|PUNCT
    @End
    """,
)

OUTDATED_ROOTS = Rule(
    "R010",
    "the roots are not written as in TalkBank's 2025 release",
    severity="warning",
    why="""
    That release gives the root itself, or the last word, as the root's head. Treebridge reads
    both as 0, but TalkBank now refuses the second. `treebridge convert chat2chat --scheme ud`
    mends the file.
    """,
    wrong="""
    @Begin
    *CHI:\tmore tea .
    %mor:\tadj|more-Cmp-S1 noun|tea .
    %gra:\t1|2|ROOT 2|1|OBJ 3|1|PUNCT
    @End
    """,
    right="""
    @Begin
    *CHI:\tmore tea .
    %mor:\tadj|more-Cmp-S1 noun|tea .
    %gra:\t1|0|ROOT 2|1|OBJ 3|1|PUNCT
    @End
    """,
)

_LABEL = re.compile(r"[A-Z][A-Z0-9-]*")


class Check(FileCheck["Utterance"]):
    def __init__(self, file: CheckedFile) -> None:
        super().__init__(file)
        self.outdated_roots = 0
        self.first_outdated_root = Position()

    def check(self, utterance: Utterance) -> Iterator[Violation]:
        tier = utterance.gra
        if not (utterance.ud_style and tier):
            return
        triples = tier.content.split()
        # A tool that misspells one label misspells them all, so one finding serves for the tier.
        if message := next(filter(None, map(_misspelling, triples)), None):
            number = list(map(_misspelling, triples)).index(message) + 1
            yield Violation(MISSPELT_LABEL, position_of_item(tier, number), message)
        if utterance.arcs and utterance.arcs.heads.count(0) == 1:
            root = utterance.arcs.heads.index(0) + 1
            _, head, label = triples[root - 1].split("|")
            if int(head) != 0:
                yield from self._misheaded(tier, root, int(head), label)
            elif root == len(triples) and utterance.tokens[-1].upos == "PUNCT" and label == "ROOT":
                message = "the terminator is the root; TalkBank wants a word there"
                yield Violation(MISHEADED_ROOT, position_of_item(tier, root), message)

    def finish(self) -> Iterator[Violation]:
        if self.outdated_roots:
            message = (
                f"the root's head is not 0 in {plural(self.outdated_roots, 'utterance')}, as in "
                f"the 2025 release, which TalkBank refuses today; {UPGRADE_ADVICE}"
            )
            yield Violation(OUTDATED_ROOTS, self.first_outdated_root, message)

    def _misheaded(self, tier: Record, root: int, head: int, label: str) -> Iterator[Violation]:
        if is_2025_release(self.file):
            if not self.outdated_roots:
                self.first_outdated_root = position_of_item(tier, root)
            self.outdated_roots += 1
            return
        is_accepted = head == root and label == "ROOT"
        rule = MISHEADED_ROOT.as_warning() if is_accepted else MISHEADED_ROOT
        message = f"the root is written {root}|{head}|{label}; it should be {root}|0|ROOT"
        yield Violation(rule, position_of_item(tier, root), message)


@lru_cache(maxsize=1 << 14)
def _misspelling(triple: str) -> str | None:
    """The reader reports what is no triple, and R006 a label that is not UD's in any spelling."""
    label = triple.rpartition("|")[2]
    relation, colon, _ = ud_spelling(label).partition(":")
    if label == BLANK:
        return f"{triple} has no label; DEP stands for an unknown relation"
    if triple.count("|") != 2 or relation not in UD:
        return None
    if relation == "root" and colon:
        return f"{label} should be ROOT, which takes no subtype"
    if _LABEL.fullmatch(label):
        return None
    if _LABEL.fullmatch(chat_spelling(label)):
        return f"{label} is written {chat_spelling(label)} in CHAT"
    return f"the subtype of {label} may hold only the letters A to Z, digits and hyphens"
