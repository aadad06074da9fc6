"""Learns to choose among analyses, from those whose relations match a treebank's."""

from __future__ import annotations

import random
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Sequence
from itertools import islice

from treebridge.formats.corpus import PathLike
from treebridge.formats.files import Sentences
from treebridge.model.dependency import DependencySentence
from treebridge.model.diagnostics import LimitError, TreebridgeError
from treebridge.model.version import VERSION
from treebridge.parser.chart.analysis import ChartAnalysis
from treebridge.parser.chart.chart import Backpointer
from treebridge.parser.chart.forest import Derivation, Forest
from treebridge.parser.chart.grammar import ENGLISH, ChartGrammar
from treebridge.parser.chart.parsing import ChartParser
from treebridge.parser.chart.stored import ChartModel
from treebridge.parser.chart.words import tag_of
from treebridge.parser.inputs import sentences_to_train_on

DEFAULT_EPOCHS = 4
_MAX_TRIED = 60


def train_chart_parser(
    sentences: Sentences,
    grammar: ChartGrammar | PathLike | None = None,
    *,
    epochs: int | None = None,
    seed: int = 1,
    report_progress: Callable[[float], object] = lambda _: None,
) -> ChartParser:
    """Train an averaged perceptron to choose among a grammar's analyses.

    It learns only from the sentences whose relations some analysis matches.

    Args:
        sentences: CHAT or CoNLL-U with relations: one sentence, many, or the path of a file or
            folder. Sentences with no tree are left out, and a file's broken ones with a warning.
        grammar: A grammar file, or another chart parser's `grammar`. The default is English.
        epochs: The number of passes over the data; 4 by default.
        seed: The same seed and data give the same model.
        report_progress: Called with each further share of the work; the shares add up to about 1.

    Returns:
        A chart parser with the grammar and the new model.

    Raises:
        TreebridgeError: If the input or the grammar cannot be read, the input is not CHAT or
            CoNLL-U, or no analysis matches any sentence.

    Example:
        >>> corrected = treebridge.load("fixtures/snack.cha", mor_tier="trn", gra_tier="grt")
        >>> treebridge.train_chart_parser(corrected).model.training["matched"]
        1
    """
    treebank = sentences_to_train_on(sentences)
    tags: dict[str, set[str]] = defaultdict(set)
    for token in (token for sentence in treebank for token in sentence.tokens):
        tags[token.lemma].add(tag_of(token))
    model = ChartModel({}, {stem: sorted(tags[stem]) for stem in sorted(tags)}, {})
    parser = ChartParser(ENGLISH if grammar is None else grammar, model)
    epochs = epochs or DEFAULT_EPOCHS
    examples = []
    for sentence in treebank:
        report_progress(0.5 / len(treebank))
        try:
            found = parser.forest(sentence)
        except (LimitError, RecursionError):
            continue
        if found and (gold := _matching(sentence, *found, parser.grammar)):
            examples.append((sentence, *found, gold))
    if not examples:
        raise TreebridgeError("nothing to train on: no analysis matches the treebank's relations")
    weights: dict[Hashable, float] = defaultdict(float)
    # The average weight follows from the sum of the updates, each multiplied by its step.
    weighted_updates: dict[Hashable, float] = defaultdict(float)
    rng, step = random.Random(seed), 0
    for _ in range(epochs):
        rng.shuffle(examples)
        for sentence, number, forest, gold in examples:
            step += 1
            chosen = max(forest.best(weights).values(), key=lambda pair: pair[0])[1]
            if not _is_right(
                ChartAnalysis([chosen], number, sentence.tokens, parser.grammar), sentence
            ):
                update = Counter(
                    max(
                        (list(forest.features(derivation)) for derivation in gold),
                        key=lambda features: sum(weights.get(feature, 0) for feature in features),
                    )
                )
                update.subtract(forest.features(chosen))
                for feature, amount in update.items():
                    weights[feature] += amount
                    weighted_updates[feature] += amount * step
        report_progress(0.5 / epochs)
    averaged = {
        feature: round(weight - weighted_updates[feature] / step, 3)
        for feature, weight in weights.items()
    }
    facts = {"sentences": len(treebank), "matched": len(examples), "version": VERSION}
    parser.model = ChartModel(
        {feature: w for feature, w in averaged.items() if w}, model.tags, facts
    )
    return parser


def _is_right(analysis: ChartAnalysis, sentence: DependencySentence) -> bool:
    found = zip(analysis.heads, analysis.relations, sentence.tokens, strict=True)
    return all((head, relation) == (t.head, t.relation) for head, relation, t in found)


def _matching(
    sentence: DependencySentence, number: int, forest: Forest, grammar: ChartGrammar
) -> Sequence[Derivation]:
    def agrees(backpointer: Backpointer) -> bool:
        _, daughters, outcome = backpointer
        for head, dependent, relation in outcome.arcs if outcome else ():
            above, below = (forest.token_of(daughters[place]) for place in (head, dependent))
            if above and below and (below.head, below.relation) != (above.id, relation):
                return False
        return True

    return [
        derivation
        for derivation in islice(forest.every(agrees), _MAX_TRIED)
        if _is_right(ChartAnalysis([derivation], number, sentence.tokens, grammar), sentence)
    ]
