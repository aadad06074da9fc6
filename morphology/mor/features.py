"""Sets of features such as `[scat n][allo OR a b]`, tests on them, and ways to build them."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from treebridge.morphology.mor.statements import Malformed

# A feature with several values has a pair for each.
Features = frozenset[tuple[str, str]]
CATEGORY = "scat"
NOTHING: Features = frozenset()

_TERM = re.compile(r"[\s,]*(?:(?P<word>[A-Za-z]+|!)?\s*\[(?P<body>[^\[\]]*)\]|(?P<bare>[A-Za-z]+))")


class Term(NamedTuple):
    """`ADD [allo a]`, `![bare no]`, `[scat OR n v]` or `LEXCAT`."""

    word: str
    name: str
    values: tuple[str, ...]

    @property
    def pairs(self) -> Features:
        return frozenset((self.name, value) for value in self.values)


def read_terms(text: str) -> list[Term]:
    terms: list[Term] = []
    place, text = 0, text.rstrip(", \t")
    while place < len(text):
        match = _TERM.match(text, place)
        if not match:
            raise Malformed(f"expected a feature such as [scat n] at {text[place:].strip()!r}")
        name, *values = (match["body"] or "").split() or [""]
        if not (name or match["bare"]):
            raise Malformed("[] names no feature")
        kept = tuple(value for value in values if value not in ("OR", "AND"))
        word = match["word"] or match["bare"] or ""
        each = [(value,) for value in kept] if "AND" in values and not word else [kept]
        terms += (Term(word, name, own) for own in each)
        place = match.end()
    return terms


@lru_cache(maxsize=4096)
def read_features(text: str) -> Features:
    terms = read_terms(text)
    for term in terms:
        if term.word:
            raise Malformed(f"{term.word!r} has no place among an entry's features")
    return frozenset((term.name, value) for term in terms for value in term.values or [""])


def format_features(features: Features) -> str:
    return "".join(f"[{name} {value}]" for name, value in sorted(features))


@lru_cache(maxsize=1 << 14)
def values_of(features: Features, name: str) -> tuple[str, ...]:
    return tuple(sorted(value for key, value in features if key == name))


class Condition(NamedTuple):
    """Holds if every term does. `[scat OR n v]` needs one of its values, and `!` none."""

    terms: tuple[tuple[bool, str, Features], ...] = ()

    def extended(self, text: str) -> Condition:
        terms = read_terms(text)
        for term in terms:
            if term.word not in ("", "!"):
                raise Malformed(f"{term.word!r} has no place in a condition")
        return Condition((*self.terms, *((not t.word, t.name, t.pairs) for t in terms)))

    def holds(self, features: Features) -> bool:
        for wanted, name, pairs in self.terms:
            found = not pairs.isdisjoint(features) if pairs else bool(values_of(features, name))
            if found != wanted:
                return False
        return True


class Recipe(NamedTuple):
    """The right side of ALLOCAT or RESULTCAT."""

    steps: tuple[Term, ...]

    @classmethod
    def of(cls, text: str, sources: Sequence[str], warn: Callable[[str], None]) -> Recipe:
        known, steps = [*sources, "ADD", "DEL"], []
        for term in read_terms(text):
            word = term.word.upper() or "ADD"
            if word not in known:
                # Released grammars have slips such as DELl, which CLAN reads by their start.
                word = next((start for start in known if word.startswith(start)), "")
                if not word:
                    raise Malformed(f"expected {', '.join(known)}, not {term.word!r}")
                warn(f"{term.word!r} is read as {word}")
            if word in ("ADD", "DEL") and not term.name:
                raise Malformed(f"{word} needs a feature in brackets")
            steps.append(term._replace(word=word))
        return cls(tuple(steps))

    def build(self, sources: Mapping[str, Features]) -> Features:
        built: set[tuple[str, str]] = set()
        for step in self.steps:
            if step.word == "DEL":
                built -= step.pairs or {pair for pair in built if pair[0] == step.name}
                continue
            new = step.pairs if step.word == "ADD" else sources[step.word]
            if step.name:
                new = frozenset(pair for pair in new if pair[0] == step.name)
            # Other features gather values, but a word has one category.
            if values_of(new, CATEGORY):
                built = {pair for pair in built if pair[0] != CATEGORY}
            built |= new
        return frozenset(built)
