"""Learns to choose among analyses, from those whose relations match a treebank's."""

from __future__ import annotations

import random
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from itertools import islice

from treebridge.formats.corpus import PathLike
from treebridge.model.dependency import DependencySentence
from treebridge.model.diagnostics import LimitError, TreebridgeError
from treebridge.model.sentence import Sentence
from treebridge.model.version import VERSION
from treebridge.parser.chart.analysis import ChartAnalysis
from treebridge.parser.chart.chart import Way
from treebridge.parser.chart.forest import Derivation, Forest
from treebridge.parser.chart.grammar import ENGLISH, ChartGrammar
from treebridge.parser.chart.parsing import ChartParser
from treebridge.parser.chart.stored import Model
from treebridge.parser.chart.words import tag_of

DEFAULT_EPOCHS = 4
_MOST_TRIED = 60


def train_chart_parser(
    sentences: Iterable[Sentence],
    grammar: PathLike | None = None,
    *,
    epochs: int | None = None,
    seed: int = 1,
    report_progress: Callable[[float], object] = lambda _: None,
) -> ChartParser:
    """An averaged perceptron. Sentences that the grammar cannot get right teach nothing."""
    treebank = [s for s in sentences if isinstance(s, DependencySentence) and s.annotated]
    tags: dict[str, set[str]] = defaultdict(set)
    for token in (token for sentence in treebank for token in sentence.tokens):
        tags[token.lemma].add(tag_of(token))
    model = Model({}, {stem: sorted(tags[stem]) for stem in sorted(tags)}, {})
    parser = ChartParser(ChartGrammar(ENGLISH if grammar is None else grammar), model)
    epochs = epochs or DEFAULT_EPOCHS
    examples = []
    for sentence in treebank:
        report_progress(0.5 / len(treebank))
        try:
            found = parser.forest(sentence)
        except (LimitError, RecursionError):
            continue
        if found and (right := _matching(sentence, *found, parser.grammar)):
            examples.append((sentence, *found, right))
    if not examples:
        raise TreebridgeError("nothing to train on: no analysis matches the treebank's relations")
    weights: dict[Hashable, float] = defaultdict(float)
    # Each change weighted by its time, from which the average follows.
    delayed: dict[Hashable, float] = defaultdict(float)
    order, time = random.Random(seed), 0
    for _ in range(epochs):
        order.shuffle(examples)
        for sentence, number, forest, right in examples:
            time += 1
            chosen = max(forest.best(weights).values(), key=lambda pair: pair[0])[1]
            if not _is_right(
                ChartAnalysis([chosen], number, sentence.tokens, parser.grammar), sentence
            ):
                change = Counter(
                    max(
                        (list(forest.clues(derivation)) for derivation in right),
                        key=lambda clues: sum(weights.get(clue, 0) for clue in clues),
                    )
                )
                change.subtract(forest.clues(chosen))
                for clue, amount in change.items():
                    weights[clue] += amount
                    delayed[clue] += amount * time
        report_progress(0.5 / epochs)
    averaged = {clue: round(weight - delayed[clue] / time, 3) for clue, weight in weights.items()}
    facts = {"sentences": len(treebank), "matched": len(examples), "version": VERSION}
    parser.model = Model({clue: w for clue, w in averaged.items() if w}, model.tags, facts)
    return parser


def _is_right(analysis: ChartAnalysis, sentence: DependencySentence) -> bool:
    found = zip(analysis.heads, analysis.relations, sentence.tokens, strict=True)
    return all((head, relation) == (t.head, t.relation) for head, relation, t in found)


def _matching(
    sentence: DependencySentence, number: int, forest: Forest, grammar: ChartGrammar
) -> Sequence[Derivation]:
    def agrees(way: Way) -> bool:
        _, daughters, outcome = way
        for head, dependent, relation in outcome.arcs if outcome else ():
            above, below = (forest.token_of(daughters[place]) for place in (head, dependent))
            if above and below and (below.head, below.relation) != (above.id, relation):
                return False
        return True

    return [
        derivation
        for derivation in islice(forest.every(agrees), _MOST_TRIED)
        if _is_right(ChartAnalysis([derivation], number, sentence.tokens, grammar), sentence)
    ]
