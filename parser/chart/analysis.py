"""One analysis: its constituents, its feature structure, and the relations read off that."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeVar

from treebridge.model.dependency import Token
from treebridge.parser.chart.equations import INDEX, TRACE, Structure, solve
from treebridge.parser.chart.forest import Derivation
from treebridge.parser.chart.grammar import ChartGrammar
from treebridge.parser.chart.outlines import labelled, members_of

if TYPE_CHECKING:
    import nltk

# The feature that holds a fronted phrase, which belongs where the nearest trace below it is.
FILLER = "filler"
FRAGMENTS = "FRAGMENTS"
Built = TypeVar("Built")
_ESCAPES = str.maketrans({"(": "-LRB-", ")": "-RRB-", " ": "_"})


class ChartAnalysis:
    """One analysis by a `ChartParser`: constituents, a feature structure and relations.

    Args:
        parts: The derivation of the whole sentence, or one for each fragment.
        pass_number: The pass that found it, or None for fragments.
        tokens: The sentence's tokens.
        grammar: The grammar that the derivations use.

    Attributes:
        pass_number: The pass that found it, counted from 1, or None for fragments.
    """

    def __init__(
        self,
        parts: Sequence[Derivation],
        pass_number: int | None,
        tokens: Sequence[Token],
        grammar: ChartGrammar,
    ) -> None:
        self._parts, self.pass_number = parts, pass_number
        self._tokens, self._grammar = tokens, grammar

    @cached_property
    def features(self) -> Structure:
        """The feature structure.

        Returns:
            Nested dicts. A feature that can have several values has a tuple.
        """
        built = tuple(_filled(self._built(part)) for part in self._parts)
        return built[0] if self.pass_number else {"fragment": built}

    def _built(self, derivation: Derivation) -> Structure:
        if reading := derivation.constituent.reading:
            return reading.structure
        daughters = [self._built(daughter) for daughter in derivation.daughters]
        return solve(self._grammar.rules[derivation.rule].equations, [{}, *daughters]) or {}

    @cached_property
    def _arcs(self) -> list[tuple[int, str]]:
        labels, arcs = self._grammar.labels, dict[int, tuple[int, str]]()
        pieces = members_of(self.features if self.pass_number else self.features["fragment"])
        sizes = [part.constituent.end - part.constituent.start for part in self._parts]
        root = 0
        for _, piece in sorted(zip(sizes, pieces, strict=True), key=lambda pair: -pair[0]):
            for word, head, relation in self._arcs_in(piece, 0, ""):
                if word not in arcs and not (head or root):
                    root, arcs[word] = word, (0, relation or labelled(piece, labels["root"]))
                arcs.setdefault(word, (head or root, relation or labels["fragment"]))
        if not root:
            root, arcs[1] = 1, (0, labels["root"])
        return [
            arcs.get(t.id) or (root, labels["punctuation" if t.is_punctuation else "skipped"])
            for t in self._tokens
        ]

    def _arcs_in(
        self, structure: Structure, head: int, relation: str
    ) -> Iterator[tuple[int, int, str]]:
        """What depends on an inserted constituent goes to the word above it."""
        index = structure.get(INDEX)
        if isinstance(index, int) and index <= len(self._tokens):
            yield index, head, labelled(structure, relation) if relation else ""
            head = index
        for feature, value in structure.items():
            for member in members_of(value) if feature != FILLER else ():
                yield from self._arcs_in(member, head, self._grammar.relations.get(feature, ""))

    @property
    def heads(self) -> list[int]:
        """The heads that the feature structure implies.

        Returns:
            The number of each token's head, counted from 1. The root has 0.
        """
        return [head for head, _ in self._arcs]

    @property
    def relations(self) -> list[str]:
        """The relations that the feature structure implies.

        Returns:
            Each token's relation to its head.
        """
        return [relation for _, relation in self._arcs]

    def _tree(self, node: Callable[[str, list[Any]], Built]) -> Built:
        parts = [_tree(part, node) for part in self._parts]
        return parts[0] if self.pass_number else node(FRAGMENTS, parts)

    @property
    def constituent_text(self) -> str:
        """The constituent tree as text.

        Returns:
            Labelled brackets on one line, as on the %cst tier.
        """
        return str(self._tree(_bracketed))

    @property
    def feature_text(self) -> str:
        """The feature structure as text.

        Returns:
            Bracketed features and values on one line, as on the %syn tier.
        """
        return _feature_text(self.features)

    def to_tree(self) -> nltk.Tree:
        """Convert the constituents for nltk.

        Returns:
            An `nltk.Tree`. Fragments stand under one node, FRAGMENTS.
        """
        from nltk import Tree

        return self._tree(Tree)

    def to_featstruct(self) -> nltk.FeatStruct:
        """Convert the feature structure for nltk.

        Returns:
            An `nltk.FeatStruct`, in which a fronted phrase is shared by its two places.
        """
        from nltk import FeatStruct

        made: dict[int, Any] = {}

        def converted(value: Any) -> Any:
            if isinstance(value, tuple):
                return FeatStruct(list(map(converted, value)))
            if isinstance(value, dict) and id(value) not in made:
                made[id(value)] = FeatStruct({name: converted(own) for name, own in value.items()})
            return made[id(value)] if isinstance(value, dict) else value

        return converted(self.features)


def _filled(value: Any) -> Any:
    """Put each filler in the place of its trace, working from the innermost outwards."""
    if isinstance(value, tuple):
        return tuple(map(_filled, value))
    if not isinstance(value, dict):
        return value
    new = {feature: _filled(own) for feature, own in value.items()}
    waiting = [new] if FILLER in new else []
    for structure in waiting:
        for feature, own in structure.items():
            if own == TRACE:
                structure[feature] = new[FILLER]
                return new
            # A trace in a closed structure, such as a relative clause, is not for this filler.
            waiting += (m for m in members_of(own) if feature != FILLER and "gap" in m)
    return new


def _tree(derivation: Derivation, node: Callable[[str, list[Any]], Built]) -> Built:
    constituent, _, daughters = derivation
    if reading := constituent.reading:
        return node(reading.category, [str(reading.structure.get("surface", "*inserted*"))])
    return node(constituent.category, [_tree(daughter, node) for daughter in daughters])


class _Brackets(str):
    """Text whose brackets are structure, unlike those of a word."""


def _bracketed(category: str, parts: list[str]) -> str:
    texts = (part if isinstance(part, _Brackets) else part.translate(_ESCAPES) for part in parts)
    return _Brackets(f"({category} {' '.join(texts)})")


def _feature_text(value: Any) -> str:
    if isinstance(value, tuple):
        return " ".join(map(_feature_text, value))
    if isinstance(value, dict):
        return f"({' '.join(f'({name} {_feature_text(own)})' for name, own in value.items())})"
    return str(value).translate(_ESCAPES)
