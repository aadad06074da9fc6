"""The analyses in a chart: the best by a model's weights, or all in turn."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from itertools import islice, product
from typing import NamedTuple

from treebridge.model.dependency import Token
from treebridge.parser.chart.chart import AFTER_LOST_WORD, RETAGGED, Constituent, Way
from treebridge.parser.chart.words import tag_of

Weights = Mapping[Hashable, float]
# Of analyses that score alike, that with the fewest rules and changed tags wins. Whatever the
# scores, a filler is skipped before any other word.
_RULE_COST, _COSTS = 1e-3, {RETAGGED: 1e-1, AFTER_LOST_WORD: 1e6}
_SHORT_LIST = 50


class Derivation(NamedTuple):
    constituent: Constituent
    rule: int
    daughters: tuple[Derivation, ...]


class Forest:
    """What lies below some constituents, daughters before mothers and with no cycles."""

    def __init__(
        self, tops: Sequence[Constituent], names: Sequence[str], tokens: Sequence[Token]
    ) -> None:
        """`names` are those of the rules, and `tokens` the words that were parsed."""
        self.tops, self._names, self._tokens = tops, names, tokens
        self._words = [(token.lemma.lower(), tag_of(token)) for token in tokens]
        self.ways: dict[Constituent, list[Way]] = {}
        entered: set[Constituent] = set()
        waiting = [(top, False) for top in tops]
        while waiting:
            node, is_done = waiting.pop()
            if is_done:
                usable = [w for w in node.ways if all(self.ways.get(d) for d in w[1])]
                self.ways[node] = usable
            elif node not in entered:
                entered.add(node)
                waiting.append((node, True))
                waiting += ((d, False) for way in node.ways for d in way[1] if d not in entered)

    def token_of(self, constituent: Constituent) -> Token | None:
        return None if constituent.head is None else self._tokens[constituent.head]

    def _word_clues(self, rule: int, daughters: Sequence[Constituent]) -> list[Hashable]:
        name = self._names[rule]
        words = [("", "") if d.head is None else self._words[d.head] for d in daughters]
        clues: list[Hashable] = [(name,)]
        for place, (stem, tag) in enumerate(words):
            clues += ((name, place, "stem", stem), (name, place, "tag", tag))
        if words[1:]:
            (first, first_tag), (last, last_tag) = words[0], words[-1]
            clues += ((name, "stems", first, last), (name, "tags", first_tag, last_tag))
        return clues

    def clues(self, derivation: Derivation) -> Iterator[Hashable]:
        """Each rule with the rule below it, and with the head words of its daughters."""
        waiting = [derivation]
        for _, rule, daughters in waiting:
            waiting += daughters
            yield from self._word_clues(rule, [d.constituent for d in daughters])
            for place, daughter in enumerate(daughters):
                yield self._names[rule], place, self._names[daughter.rule]

    def best(self, weights: Weights) -> dict[Constituent, tuple[float, Derivation]]:
        """For each of the tops."""
        weight, names = weights.get, self._names
        # For each constituent, its best derivation by each rule.
        by_rule: dict[Constituent, dict[int, tuple[float, Derivation]]] = {}
        under: dict[tuple[int, int, Constituent], tuple[float, Derivation]] = {}
        of_words: dict[tuple[int | None, ...], float] = {}
        for node, ways in self.ways.items():
            own = by_rule[node] = {}
            for rule, daughters, _ in ways:
                heads = (rule, *[d.head for d in daughters])
                if heads not in of_words:
                    cost = _COSTS.get(rule, _RULE_COST)
                    clues = self._word_clues(rule, daughters)
                    of_words[heads] = sum([weight(clue, 0) for clue in clues]) - cost
                score, below = of_words[heads], []
                for place, daughter in enumerate(daughters):
                    if not (found := under.get((rule, place, daughter))):
                        for lower, (value, derivation) in by_rule[daughter].items():
                            value += weight((names[rule], place, names[lower]), 0)
                            if not found or value > found[0]:
                                found = under[rule, place, daughter] = value, derivation
                    assert found
                    score += found[0]
                    below.append(found[1])
                if rule not in own or score > own[rule][0]:
                    own[rule] = score, Derivation(node, rule, tuple(below))
        return {
            top: max(by_rule[top].values(), key=lambda b: b[0]) for top in self.tops if by_rule[top]
        }

    def every(self, admits: Callable[[Way], bool] = bool) -> Iterator[Derivation]:
        live: dict[Constituent, list[Way]] = {}
        # Short lists of derivations are made once and shared; long ones, as they are needed.
        listed: dict[Constituent, list[Derivation]] = {}

        def derivations(node: Constituent) -> Iterator[Derivation]:
            for rule, daughters, _ in live[node]:
                yield from (Derivation(node, rule, below) for below in sequences(daughters))

        def sequences(nodes: Sequence[Constituent]) -> Iterator[tuple[Derivation, ...]]:
            if all(node in listed for node in nodes):
                yield from product(*[listed[node] for node in nodes])
                return
            for first in listed.get(nodes[0]) or derivations(nodes[0]):
                yield from ((first, *rest) for rest in sequences(nodes[1:]))

        for node, ways in self.ways.items():
            live[node] = [way for way in ways if all(live[d] for d in way[1]) and admits(way)]
            if all(daughter in listed for way in live[node] for daughter in way[1]):
                found = list(islice(derivations(node), _SHORT_LIST + 1))
                listed |= {node: found} if len(found) <= _SHORT_LIST else {}
        return (derivation for top in self.tops for derivation in derivations(top))
