"""The outline of a feature structure is the part of it that some equation can test.

Constituents that differ only outside their outlines behave alike in every rule. So the chart
packs them together, and what a rule makes of some outlines is worked out only once.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count
from typing import Any, NamedTuple

from treebridge.parser.chart.equations import (
    DEFINED,
    INDEX,
    UNDEFINED,
    FeaturePath,
    Structure,
    solve,
)
from treebridge.parser.chart.grammar import ChartGrammar

# The value of this feature goes before a constituent's relation, as in QUANT-OBJ.
PREFIX = "prefix"
# Stands for a word's number, which differs from every other.
_SOME_WORD = -1


class Outcome(NamedTuple):
    outline: int
    # The daughter whose word heads the mother, counted from 0.
    head: int | None
    # Head, dependent and relation, for the daughters that this rule relates.
    arcs: tuple[tuple[int, int, str], ...]


def members_of(value: Any) -> list[Structure]:
    return [v for v in (value if isinstance(value, tuple) else [value]) if isinstance(v, dict)]


def labelled(dependent: Structure, relation: str) -> str:
    prefix = dependent.get(PREFIX)
    return f"{prefix}-{relation}" if isinstance(prefix, str) else relation


class Outlines:
    def __init__(self, grammar: ChartGrammar) -> None:
        self._grammar = grammar
        # The features that some equation depends on, and those whose content it does.
        self._read, self._opened, wholes = {INDEX, PREFIX}, set[str](), set[str]()
        for equation in (e for rule in grammar.rules for e in rule.equations):
            left, operator, right = equation
            takes_whole = isinstance(right, FeaturePath) and not right.features
            for path in equation.paths:
                is_written = path is left and operator in (">", ":=")
                self._read.update(path.features[: -1 if is_written else None])
                self._opened.update(path.features[:-1])
                if takes_whole and operator in ("=", ">", ":="):
                    wholes.update(path.features[-1:])
                elif right not in (DEFINED, UNDEFINED) and isinstance(right, FeaturePath):
                    self._opened.update(path.features[-1:])
        self._closed = wholes - self._opened
        self._structures: list[Structure] = []
        self._numbers: dict[object, int] = {}
        self.outcomes: dict[tuple[int, ...], Outcome | None] = {}

    def number_of(self, structure: Structure) -> int:
        outline = self._outline(structure)
        number = self._numbers.setdefault(_frozen(outline), len(self._structures))
        if number == len(self._structures):
            self._structures.append(outline)
        return number

    def structure_of(self, outline: int) -> Structure:
        return self._structures[outline]

    def outcome(self, key: tuple[int, ...]) -> Outcome | None:
        """`key` is a rule's number and then its daughters' outlines."""
        others = count(-2, -1)
        daughters = [
            _numbered(self._structures[outline], place, others)
            for place, outline in enumerate(key[1:])
        ]
        mother = solve(self._grammar.rules[key[0]].equations, [{}, *daughters])
        found = None
        if mother is not None:
            found = Outcome(self.number_of(mother), _daughter(mother), tuple(self._arcs(mother)))
        self.outcomes[key] = found
        return found

    def _outline(self, value: Any) -> Any:
        if isinstance(value, tuple):
            return tuple(map(self._outline, value))
        if not isinstance(value, dict):
            return _SOME_WORD if isinstance(value, int) else value
        return {
            feature: self._stub(own) if feature in self._closed else self._outline(own)
            for feature, own in value.items()
            if feature in self._read
        }

    def _stub(self, value: Any) -> Any:
        """Reduce a value that no equation looks inside to a mark that it is present."""
        if isinstance(value, dict):
            return {INDEX: _SOME_WORD}
        return () if members_of(value) else value

    def _arcs(self, structure: Structure) -> Iterator[tuple[int, int, str]]:
        for feature, value in structure.items():
            for member in members_of(value):
                head, dependent = _daughter(structure), _daughter(member)
                if (
                    feature in self._grammar.relations
                    and head is not None
                    and dependent is not None
                ):
                    yield head, dependent, labelled(member, self._grammar.relations[feature])
                yield from self._arcs(member)


def _daughter(structure: Structure) -> int | None:
    index = structure.get(INDEX)
    return index if isinstance(index, int) and index >= 0 else None


def _numbered(value: Any, own: int | None, others: Iterator[int]) -> Any:
    """Gives the head word its daughter's number, and each other word a number of its own."""
    if isinstance(value, dict):
        return {
            feature: own if feature == INDEX and own is not None else _numbered(part, None, others)
            for feature, part in value.items()
        }
    if isinstance(value, tuple):
        return tuple(_numbered(part, None, others) for part in value)
    return next(others) if isinstance(value, int) else value


def _frozen(value: Any) -> object:
    if isinstance(value, dict):
        return frozenset((feature, _frozen(part)) for feature, part in value.items())
    return tuple(map(_frozen, value)) if isinstance(value, tuple) else value
