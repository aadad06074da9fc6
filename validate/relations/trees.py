"""Roots and labels of dependency analyses, as each scheme allows them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from treebridge.formats.chat.utterance import Utterance
from treebridge.model.dependency import BLANK, DependencySentence
from treebridge.model.diagnostics import Position
from treebridge.model.schemes import (
    CLASSIC,
    LANGUAGE_LABELS,
    LATER,
    MIXED,
    OTHER,
    SCHEMES,
    detect_scheme,
    ud_spelling,
)
from treebridge.model.sentence import Sentence
from treebridge.model.speakers import language_of
from treebridge.model.suggestions import nearest
from treebridge.validate.cgel.trees import Found

_ROOT_LABELS = {"ROOT", "INCROOT", "root"}


def _labels_of(sentence: DependencySentence) -> list[str]:
    """From the tier itself, so that a typo shows even where the tiers do not align."""
    if not isinstance(sentence, Utterance):
        return [token.relation for token in sentence.tokens]
    triples = [triple.split("|") for triple in sentence.gra.content.split()] if sentence.gra else []
    labels = [parts[2] if len(parts) == 3 and parts[2] else BLANK for parts in triples]
    return list(map(ud_spelling, labels)) if sentence.ud_style else labels


class RelationRules:
    def __init__(
        self, sentences: Iterable[Sentence], scheme: str | None, own_labels: Sequence[str]
    ) -> None:
        """Reads the sentences once, to learn their scheme and language."""
        counts: Counter[str] = Counter()
        self.extra = {*own_labels, BLANK}
        for number, sentence in enumerate(sentences):
            assert isinstance(sentence, DependencySentence)
            counts.update(_labels_of(sentence))
            if number == 0:
                self.extra |= LANGUAGE_LABELS.get(language_of(sentence) or "", set())
        self.scheme = scheme or detect_scheme(
            {k: n for k, n in counts.items() if k not in self.extra}
        )
        self.known = SCHEMES.get(self.scheme or "", CLASSIC | LATER)

    def check(self, sentence: DependencySentence) -> Iterator[Found]:
        misspelt = set()
        for number, label in enumerate(_labels_of(sentence), 1):
            if not self._is_known(label):
                misspelt.add(number)
                yield "R006", _place(sentence, number), self._unknown(label)
        if not sentence.annotated:
            return
        main = sentence.main_root()
        assert main
        roots = [token for token in sentence.tokens if token.head == 0 and token is not main]
        if self.scheme not in ("classic", "ud"):
            roots = [
                token for token in roots if token.relation != "BEG" and token.id not in misspelt
            ]
        if roots:
            message = (
                f"{roots[0].form!r} hangs from 0, as does {main.form!r}; a sentence has one root"
            )
            yield "R004", sentence.position_of(roots[0]), message
            return
        inner = next((t for t in sentence.tokens if t.head and _is_root_label(t.relation)), None)
        if inner:
            message = (
                f"{inner.form!r} is labelled {inner.relation} but has a head; the root's head is 0"
            )
            yield "R005", sentence.position_of(inner), message
        elif not ("ROOT" in main.relation.upper() or main.id in misspelt or self.scheme == OTHER):
            if main.relation != BLANK:
                message = f"{main.form!r} is the root but is labelled {main.relation}"
                yield "R005", sentence.position_of(main), message

    def finish(self, file: str) -> Iterator[Found]:
        if self.scheme == OTHER:
            message = "the labels are not checked: they are from no known scheme; give --scheme"
            yield "R007", Position(file, 1, 1), message

    def _is_known(self, label: str) -> bool:
        if label in self.known or label in self.extra or self.scheme == OTHER:
            return True
        if self.scheme == "ud":
            return label.partition(":")[0] in self.known
        # An elision label joins two relations, as in AUX-ROOT.
        return self.scheme != "later" and set(label.split("-")) <= self.known

    def _unknown(self, label: str) -> str:
        scheme = "a CHILDES" if self.scheme in (None, MIXED) else f"the {self.scheme}"
        homes = [name for name, labels in SCHEMES.items() if label in labels]
        if homes and (self.scheme == "ud") == (homes[0] == "ud"):
            return f"{label} belongs to the {homes[0]} scheme, but this file uses {scheme} one"
        likely = nearest(label.partition(":")[0], (self.known | self.extra) - {BLANK})
        return f"{label} is not a relation of {scheme} scheme; did you mean {likely}?"


def _is_root_label(label: str) -> bool:
    return label.rpartition("-")[2].partition(":")[0] in _ROOT_LABELS


def _place(sentence: DependencySentence, number: int) -> Position:
    if isinstance(sentence, Utterance) and sentence.gra:
        return Position(sentence.position.file, *sentence.gra.locate(number)[:2])
    return sentence.position_of(sentence.tokens[number - 1])
