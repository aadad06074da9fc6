"""The prepost and postmortem files: rules that narrow or change analyses by their neighbours."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache, reduce
from operator import or_
from pathlib import Path
from typing import NamedTuple

from treebridge.formats.chat.words import TERMINATOR
from treebridge.model.diagnostics import Report
from treebridge.morphology.mor.statements import Malformed, read_statements
from treebridge.morphology.mor.wildcards import Wildcards, rewritten

# The analyses that are still open for a word, or for one of its clitic parts.
Choices = tuple[str, ...]
_BEGIN, _END = "$b", "$e"
_UNCHANGED = ("$-", "!-", "()", "[]", _BEGIN, _END)


class _Option(NamedTuple):
    """`a^b^!c^*`: a word with the analyses a and b, without c, and perhaps with others."""

    needed: tuple[str, ...]
    barred: tuple[str, ...]
    is_open: bool

    @classmethod
    def of(cls, text: str) -> _Option:
        parts = text.split("^")
        needed = tuple(part for part in parts if part[:1] not in "!" and part != "*")
        return cls(needed, tuple(part[1:] for part in parts if part[:1] == "!"), "*" in parts)

    def fits(self, fitted: Sequence[frozenset[str]]) -> bool:
        """`fitted` holds the patterns that each of the word's analyses fits."""
        every = frozenset().union(*fitted)
        return (
            every.issuperset(self.needed)
            and every.isdisjoint(self.barred)
            and (self.is_open or not any(own.isdisjoint(self.needed) for own in fitted))
        )


class _Element(NamedTuple):
    options: tuple[_Option, ...]
    exceptions: tuple[_Option, ...]
    # "(" for any number of words, "[" for one or none, "!" for a word that does not fit.
    kind: str

    @classmethod
    def of(cls, text: str) -> _Element:
        kind = text[0] if text[0] in "([!" else ""
        if kind in ("(", "[") and text[-1] != {"(": ")", "[": "]"}[kind]:
            raise Malformed(f"{text!r} does not close; an element may hold no spaces")
        inner = text[1:-1] if kind in ("(", "[") else text[len(kind) :]
        if text == "!":
            inner, kind = "$!", ""
        choices = inner.split(",")
        return cls(
            tuple(_Option.of(choice) for choice in choices if choice[:1] != "!"),
            tuple(_Option.of(choice[1:]) for choice in choices if choice[:1] == "!"),
            kind,
        )

    def fits(self, fitted: Sequence[frozenset[str]]) -> bool:
        found = any(o.fits(fitted) for o in self.options)
        return (found and not any(o.fits(fitted) for o in self.exceptions)) != (self.kind == "!")


class ContextRule(NamedTuple):
    elements: tuple[_Element, ...]
    results: tuple[str, ...]
    # Without a ~ in the rule, each clitic counts as a word.
    whole_words: bool

    @classmethod
    def of(cls, text: str) -> ContextRule:
        left, arrow, right = (side.split() for side in text.partition("=>"))
        if not (left and arrow and right):
            raise Malformed("expected a rule such as: det|* n|*^v|* => det|* n|*")
        # The right side may leave out what stands for no word, or for one that must not fit.
        results, spare = [], len(left) - len(right)
        for element in left:
            is_implied = element in (_BEGIN, _END) or (element[0] == "!" and element != "!")
            if spare > 0 and is_implied and right[:1] not in ([element], ["!-"]):
                results.append("$-")
                spare -= 1
            elif right:
                results.append(right.pop(0))
        if right or len(results) != len(left):
            raise Malformed("the two sides of => differ in length")
        return cls(tuple(map(_Element.of, left)), tuple(results), "~" in text)


class _Units(NamedTuple):
    """An utterance as rules see it: its words or their clitic parts, between $b and $e."""

    # For each, the word's number and the part's. None is the whole word.
    places: list[tuple[int, int | None]]
    # For each, a bit for each element that fits it; and those bits together.
    fitting: list[int]
    present: int


class ContextRules:
    """Each rule in turn is applied wherever it fits."""

    def __init__(self, rules: Iterable[ContextRule]) -> None:
        self.rules = list(rules)
        elements = dict.fromkeys(element for rule in self.rules for element in rule.elements)
        self._bits = {element: 1 << place for place, element in enumerate(elements)}
        self._plans = [[(self._bits[e], e.kind) for e in rule.elements] for rule in self.rules]
        self._needs = [
            reduce(or_, (bit for bit, kind in plan if not kind), 0) for plan in self._plans
        ]
        options = [o for element in elements for o in (*element.options, *element.exceptions)]
        self._wildcards = Wildcards(text for o in options for text in (*o.needed, *o.barred))
        self._fitting = lru_cache(maxsize=1 << 12)(self._elements_for)
        self._split = lru_cache(maxsize=1 << 15)(self._parts_of)
        self._ends = [self._fitting((frozenset([name]),)) for name in (_BEGIN, _END)]

    @classmethod
    def read(cls, path: Path, report: Report) -> ContextRules:
        rules = []
        for statement in read_statements(path, report, r"^\s*[#%]|\s[#%](?=\s|$)"):
            with statement.reporting(report):
                rules.append(ContextRule.of(statement.text))
        return cls(rules)

    def apply(self, words: Sequence[Choices]) -> list[Choices]:
        words = list(words)
        if not self.rules:
            return words
        views = self._views(words)
        for rule, plan, needs in zip(self.rules, self._plans, self._needs, strict=True):
            units = views[rule.whole_words]
            if needs & units.present != needs:
                continue
            before, (bit, kind) = list(words), plan[0]
            for start in [n for n, bits in enumerate(units.fitting) if kind or bits & bit]:
                for place, element, result in _matched(rule, plan, units.fitting, start):
                    _change(words, *units.places[place], element, result)
            if words != before:
                views = self._views(words)
        return words

    def _elements_for(self, fitted: tuple[frozenset[str], ...]) -> int:
        return sum(bit for element, bit in self._bits.items() if element.fits(fitted))

    def _parts_of(self, choices: Choices, whole: bool) -> list[tuple[int | None, int]]:
        parts = [item.split("~") for item in choices]
        if whole or len(set(map(len, parts))) != 1 or len(parts[0]) == 1:
            # An element of its own could not be a bare "!", which negates.
            items = ("$!" if item == "!" else item for item in choices)
            ends = frozenset([_END] if TERMINATOR.fullmatch(choices[0]) else [])
            return [(None, self._fitting(tuple(self._wildcards.fitted(i) | ends for i in items)))]
        columns = (tuple(map(self._wildcards.fitted, c)) for c in zip(*parts, strict=True))
        return list(enumerate(map(self._fitting, columns)))

    def _views(self, words: Sequence[Choices]) -> tuple[_Units, _Units]:
        """Return the utterance's units twice: with clitics split off, and with whole words."""
        apart = self._units(words, False)
        is_same = len(apart.places) == len(words) + 2
        return apart, apart if is_same else self._units(words, True)

    def _units(self, words: Sequence[Choices], whole: bool) -> _Units:
        split = [self._split(own, whole and "~" in own[0]) for own in words]
        places = [
            (-1, None),
            *[(n, part) for n, own in enumerate(split) for part, _ in own],
            (-1, None),
        ]
        fitting = [self._ends[0], *[bits for own in split for _, bits in own]]
        if not (words and TERMINATOR.fullmatch(words[-1][0])):
            fitting.append(self._ends[1])
        return _Units(places, fitting, reduce(or_, fitting))


def _change(
    words: list[Choices], word: int, part: int | None, element: _Element, result: str
) -> None:
    """Keeps the analyses that fit the result. If none does, they are rewritten to fit it."""
    if word < 0 or result in _UNCHANGED or TERMINATOR.fullmatch(words[word][0]):
        return
    old = words[word]
    pieces = [[item] if part is None else item.split("~") for item in old]
    part, wanted = part or 0, result.removeprefix("$-").split("^")
    if "*" in wanted or any(len(own) <= part for own in pieces):
        return
    kept = [own for own in pieces if any(Wildcards.fits(w, own[part]) for w in wanted)]
    if not kept:
        sources = [text for option in element.options for text in option.needed]
        for own in pieces:
            if new := rewritten(own[part], sources, wanted[0]):
                kept.append([*own[:part], new, *own[part + 1 :]])
    words[word] = tuple(dict.fromkeys(map("~".join, kept))) or old


def _matched(
    rule: ContextRule, plan: Sequence[tuple[int, str]], units: Sequence[int], place: int
) -> Iterator[tuple[int, _Element, str]]:
    """If the rule matches here, yield each single element's unit. `(` and `[` are greedy."""
    places = []
    for bit, kind in plan:
        places.append(place)
        if kind in ("(", "["):
            limit = len(units) if kind == "(" else min(place + 1, len(units))
            while place < limit and units[place] & bit:
                place += 1
        elif place < len(units) and units[place] & bit:
            place += 1
        else:
            return
    for place, element, result in zip(places, rule.elements, rule.results, strict=True):
        if not element.kind:
            yield place, element, result
