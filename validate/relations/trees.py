"""Roots and labels of dependency analyses, as each scheme allows them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from typing import TYPE_CHECKING

from treebridge.model.dependency import BLANK, DependencySentence
from treebridge.model.diagnostics import Position
from treebridge.model.schemes import (
    CLASSIC,
    LANGUAGE_LABELS,
    LATER,
    MIXED,
    OTHER,
    SCHEMES,
    chat_spelling,
    detect_scheme,
    ud_spelling,
)
from treebridge.model.speakers import language_of
from treebridge.model.suggestions import nearest
from treebridge.validate.checks import CheckedFile, FileCheck
from treebridge.validate.rule import Rule, Violation

if TYPE_CHECKING:
    from treebridge.formats.chat.records import Record

WRONG_INDEX = Rule(
    "R001",
    "words are numbered in order",
    reader_codes=("index",),
    why="""
    Indexes run from 1 with no gaps or repeats.
    """,
    wrong="""
    @Begin
    *CHI:\tmore tea .
    %mor:\tqn|more n|tea .
    %gra:\t1|2|QUANT 2|0|INCROOT 4|2|PUNCT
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

HEAD_OUT_OF_RANGE = Rule(
    "R002",
    "every word has a head within the sentence",
    reader_codes=("head-out-of-range", "no-head"),
    why="""
    A head is 0 or the index of another word.
    """,
    wrong="""
    @Begin
    *CHI:\tmore tea .
    %mor:\tqn|more n|tea .
    %gra:\t1|5|QUANT 2|0|INCROOT 3|2|PUNCT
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

CYCLE = Rule(
    "R003",
    "there is no cycle",
    reader_codes=("cycle",),
    why="""
    Following the heads from any word leads to 0.
    """,
    wrong="""
    @Begin
    *CHI:\tmore tea .
    %mor:\tqn|more n|tea .
    %gra:\t1|2|QUANT 2|1|INCROOT 3|2|PUNCT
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

SECOND_ROOT = Rule(
    "R004",
    "there is one root, and beside it only BEG where the scheme has that",
    why="""
    One word hangs from 0. In the later scheme, so does each BEG.
    """,
    wrong="""
    @Begin
    *CHI:\tmore tea .
    %mor:\tqn|more n|tea .
    %gra:\t1|0|QUANT 2|0|INCROOT 3|2|PUNCT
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

WRONG_ROOT_LABEL = Rule(
    "R005",
    "the root, and no other word, is labelled as the root",
    why="""
    The word that hangs from 0 is ROOT, INCROOT or an elision such as AUX-ROOT.
    """,
    wrong="""
    @Begin
    *CHI:\tmore tea .
    %mor:\tqn|more n|tea .
    %gra:\t1|2|QUANT 2|0|OBJ 3|2|PUNCT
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

UNKNOWN_LABEL = Rule(
    "R006",
    "the label belongs to the scheme",
    why="""
    The scheme is detected in each file unless --scheme names it. A project can add labels
    under `relations`.
    """,
    wrong="""
    @Begin
    *CHI:\tmore tea .
    %mor:\tqn|more n|tea .
    %gra:\t1|2|QAUNT 2|0|INCROOT 3|2|PUNCT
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

UNKNOWN_SCHEME = Rule(
    "R007",
    "the file's scheme is known, so that its labels can be checked",
    severity="warning",
    why="""
    Many of the file's labels belong to none of the three schemes. List them under `relations`
    to have typos found, or ignore this rule.
    """,
)

_ROOT_LABELS = {"ROOT", "INCROOT", "root"}


class Check(FileCheck[DependencySentence]):
    def __init__(self, file: CheckedFile) -> None:
        """Reads the sentences once, to learn their scheme and language."""
        super().__init__(file)
        counts: Counter[str] = Counter()
        # These labels are allowed in any scheme.
        self.extra = {*file.config.additions.relations, BLANK}
        self.scheme = file.config.scheme
        for number, sentence in enumerate(file.sentences):
            assert isinstance(sentence, DependencySentence)
            if getattr(sentence, "ud_style", False):
                # The CHAT reader has settled the scheme, and gives labels in UD's spelling.
                self.scheme = self.scheme or "ud"
                self.extra |= set(map(ud_spelling, self.extra))
                break
            counts.update(_labels_of(sentence))
            if number == 0:
                self.extra |= LANGUAGE_LABELS.get(language_of(sentence) or "", set())
        self.scheme = self.scheme or detect_scheme(
            {label: count for label, count in counts.items() if label not in self.extra}
        )
        self.known = SCHEMES.get(self.scheme or "", CLASSIC | LATER)

    def check(self, sentence: DependencySentence) -> Iterator[Violation]:
        misspelt = set()
        for number, label in enumerate(_labels_of(sentence), 1):
            if not self._is_known(label):
                misspelt.add(number)
                place = _position_of_label(sentence, number)
                yield Violation(UNKNOWN_LABEL, place, self._unknown(label, sentence))
        if not sentence.annotated or not (main := sentence.main_root()):
            return
        roots = [token for token in sentence.tokens if token.head == 0 and token is not main]
        if self.scheme not in ("classic", "ud"):
            roots = [
                token for token in roots if token.relation != "BEG" and token.id not in misspelt
            ]
        if roots:
            message = (
                f"{roots[0].form!r} hangs from 0, as does {main.form!r}; a sentence has one root"
            )
            yield Violation(SECOND_ROOT, sentence.position_of(roots[0]), message)
            return
        inner = next((t for t in sentence.tokens if t.head and _is_root_label(t.relation)), None)
        if inner:
            message = (
                f"{inner.form!r} is labelled {inner.relation} but has a head; the root's head is 0"
            )
            yield Violation(WRONG_ROOT_LABEL, sentence.position_of(inner), message)
        elif not ("ROOT" in main.relation.upper() or main.id in misspelt or self.scheme == OTHER):
            if main.relation != BLANK:
                message = f"{main.form!r} is the root but is labelled {main.relation}"
                yield Violation(WRONG_ROOT_LABEL, sentence.position_of(main), message)

    def finish(self) -> Iterator[Violation]:
        if self.scheme == OTHER:
            message = "the labels are not checked: they are from no known scheme; give --scheme"
            yield Violation(UNKNOWN_SCHEME, Position(line=1), message)

    def _is_known(self, label: str) -> bool:
        if label in self.known or label in self.extra or self.scheme == OTHER:
            return True
        if self.scheme == "ud":
            return label.partition(":")[0] in self.known
        # An elision label joins two relations, as in AUX-ROOT.
        return self.scheme != "later" and set(label.split("-")) <= self.known

    def _unknown(self, label: str, sentence: DependencySentence) -> str:
        if self.scheme == "ud" and getattr(sentence, "ud_style", False):
            written = chat_spelling(label)
            if set(written.split("-")) <= CLASSIC | LATER:
                return f"{written} is a label of the older schemes, but this file uses UD's"
            likely = chat_spelling(nearest(label.partition(":")[0], self.known))
            return f"{written} is not a relation of the ud scheme; did you mean {likely}?"
        scheme = "a CHILDES" if self.scheme in (None, MIXED) else f"the {self.scheme}"
        homes = [name for name, labels in SCHEMES.items() if label in labels]
        if homes and (self.scheme == "ud") == (homes[0] == "ud"):
            return f"{label} belongs to the {homes[0]} scheme, but this file uses {scheme} one"
        likely = nearest(label.partition(":")[0], (self.known | self.extra) - {BLANK})
        return f"{label} is not a relation of {scheme} scheme; did you mean {likely}?"


def _is_root_label(label: str) -> bool:
    return label.rpartition("-")[2].partition(":")[0] in _ROOT_LABELS


def _relations_tier(sentence: DependencySentence) -> Record | None:
    """The %gra tier, if this is a CHAT utterance that has one."""
    return getattr(sentence, "gra", None)


def _labels_of(sentence: DependencySentence) -> list[str]:
    """Reads CHAT's labels from the tier, so that a typo shows even if the tiers do not align."""
    tier = _relations_tier(sentence)
    if not tier:
        return [token.relation for token in sentence.tokens]
    triples = [triple.split("|") for triple in tier.content.split()]
    labels = [parts[2] if len(parts) == 3 and parts[2] else BLANK for parts in triples]
    return list(map(ud_spelling, labels)) if getattr(sentence, "ud_style", False) else labels


def _position_of_label(sentence: DependencySentence, number: int) -> Position:
    if tier := _relations_tier(sentence):
        line, column, _ = tier.locate(number)
        return Position(line=line, column=column)
    return sentence.position_of(sentence.tokens[number - 1])
