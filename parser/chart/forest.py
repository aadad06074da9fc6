"""The analyses in a chart: the best by a model's weights, or all in turn."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from itertools import islice, product
from typing import Final, NamedTuple

from treebridge.model.dependency import Token
from treebridge.parser.chart.chart import AFTER_LOST_WORD, RETAGGED, Backpointer, Constituent
from treebridge.parser.chart.words import tag_of

FeatureWeights = Mapping[Hashable, float]
# Of analyses that score alike, that with the fewest rules and changed tags wins. Whatever the
# scores, a filler is skipped before any other word.
_RULE_COST, _COSTS = 1e-3, {RETAGGED: 1e-1, AFTER_LOST_WORD: 1e6}
_SHORT_LIST = 50
# The place of the daughters in a backpointer, which is a plain tuple for speed.
_DAUGHTERS: Final = 1


class Derivation(NamedTuple):
    constituent: Constituent
    rule: int
    daughters: tuple[Derivation, ...]


class Forest:
    """The constituents below some top ones, with daughters before mothers and no cycles."""

    def __init__(
        self, tops: Sequence[Constituent], names: Sequence[str], tokens: Sequence[Token]
    ) -> None:
        """`names` are those of the rules, and `tokens` the words that were parsed."""
        self.tops, self._names, self._tokens = tops, names, tokens
        self._words = [(token.lemma.lower(), tag_of(token)) for token in tokens]
        self.backpointers: dict[Constituent, list[Backpointer]] = {}
        entered: set[Constituent] = set()
        waiting = [(top, False) for top in tops]
        while waiting:
            node, is_done = waiting.pop()
            if is_done:
                usable = [
                    b for b in node.backpointers if all(map(self.backpointers.get, b[_DAUGHTERS]))
                ]
                self.backpointers[node] = usable
            elif node not in entered:
                entered.add(node)
                waiting.append((node, True))
                waiting += (
                    (d, False)
                    for backpointer in node.backpointers
                    for d in backpointer[_DAUGHTERS]
                    if d not in entered
                )

    def token_of(self, constituent: Constituent) -> Token | None:
        return None if constituent.head is None else self._tokens[constituent.head]

    def _word_features(self, rule: int, daughters: Sequence[Constituent]) -> list[Hashable]:
        name = self._names[rule]
        words = [("", "") if d.head is None else self._words[d.head] for d in daughters]
        features: list[Hashable] = [(name,)]
        for place, (stem, tag) in enumerate(words):
            features += ((name, place, "stem", stem), (name, place, "tag", tag))
        if words[1:]:
            (first, first_tag), (last, last_tag) = words[0], words[-1]
            features += ((name, "stems", first, last), (name, "tags", first_tag, last_tag))
        return features

    def features(self, derivation: Derivation) -> Iterator[Hashable]:
        """Yield the model's features: each rule with the rules and the head words below it."""
        waiting = [derivation]
        for _, rule, daughters in waiting:
            waiting += daughters
            yield from self._word_features(rule, [d.constituent for d in daughters])
            for place, daughter in enumerate(daughters):
                yield self._names[rule], place, self._names[daughter.rule]

    def best(self, weights: FeatureWeights) -> dict[Constituent, tuple[float, Derivation]]:
        """Find the best derivation of each top constituent and its score, by Viterbi search."""
        weight, names = weights.get, self._names
        # For each constituent, its best derivation by each rule.
        by_rule: dict[Constituent, dict[int, tuple[float, Derivation]]] = {}
        best_daughter: dict[tuple[int, int, Constituent], tuple[float, Derivation]] = {}
        word_scores: dict[tuple[int | None, ...], float] = {}
        for node, backpointers in self.backpointers.items():
            own = by_rule[node] = {}
            for rule, daughters, _ in backpointers:
                heads = (rule, *[d.head for d in daughters])
                if heads not in word_scores:
                    cost = _COSTS.get(rule, _RULE_COST)
                    features = self._word_features(rule, daughters)
                    word_scores[heads] = sum([weight(feature, 0) for feature in features]) - cost
                score, below = word_scores[heads], []
                for place, daughter in enumerate(daughters):
                    if not (found := best_daughter.get((rule, place, daughter))):
                        for lower, (value, derivation) in by_rule[daughter].items():
                            value += weight((names[rule], place, names[lower]), 0)
                            if not found or value > found[0]:
                                found = best_daughter[rule, place, daughter] = value, derivation
                    assert found
                    score += found[0]
                    below.append(found[1])
                if rule not in own or score > own[rule][0]:
                    own[rule] = score, Derivation(node, rule, tuple(below))
        return {
            top: max(by_rule[top].values(), key=lambda b: b[0]) for top in self.tops if by_rule[top]
        }

    def every(self, accepts: Callable[[Backpointer], bool] = bool) -> Iterator[Derivation]:
        """Yield every derivation that uses only backpointers which pass the test `accepts`."""
        live: dict[Constituent, list[Backpointer]] = {}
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

        for node, backpointers in self.backpointers.items():
            live[node] = [
                backpointer
                for backpointer in backpointers
                if all(live[d] for d in backpointer[_DAUGHTERS]) and accepts(backpointer)
            ]
            if all(
                daughter in listed
                for backpointer in live[node]
                for daughter in backpointer[_DAUGHTERS]
            ):
                found = list(islice(derivations(node), _SHORT_LIST + 1))
                if len(found) <= _SHORT_LIST:
                    listed[node] = found
        return (derivation for top in self.tops for derivation in derivations(top))
