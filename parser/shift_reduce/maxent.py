"""The published parser's two parts: a maximum-entropy classifier, and best-first search."""

from __future__ import annotations

import heapq
import math
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy

from treebridge.model.dependency import Token
from treebridge.model.sentence import composed
from treebridge.parser.shift_reduce.actions import (
    ACTION,
    BELOW,
    KINDS,
    LAST_LABEL,
    ROOT,
)
from treebridge.parser.shift_reduce.decoding import ScoredTree
from treebridge.parser.shift_reduce.engine import States
from treebridge.parser.shift_reduce.examples import TrainingSet
from treebridge.parser.shift_reduce.layers import FLOAT, MASK_PENALTY, Array, log_softmax
from treebridge.parser.shift_reduce.vocabulary import UNKNOWN

_PRIOR_VARIANCE = 4.0
_ITERATIONS = 80
# The search's bounds: states expanded for each number of steps taken, and actions tried in one.
_MAX_PER_STEP, _MAX_ACTIONS = 16, 6

_Context = tuple[tuple[str, ...], tuple[bool, ...]]


def _context(states: States, state: int, words: list[tuple[str, str]]) -> _Context:
    """Return the features of Sagae et al. (2007, section 3), and which actions are possible."""
    (s1_word, s1_tag), (s2_word, s2_tag), (_, s3_tag) = (
        words[states.stacked(state, depth)] for depth in range(3)
    )
    (q1_word, q1_tag), (_, q2_tag) = (words[states.queued(state, offset)] for offset in range(2))
    features = (
        "bias",
        f"s1.word={s1_word}",
        f"s1.tag={s1_tag}",
        f"s2.word={s2_word}",
        f"s2.tag={s2_tag}",
        f"q1.word={q1_word}",
        f"q1.tag={q1_tag}",
        f"s3.tag={s3_tag}",
        f"q2.tag={q2_tag}",
        f"s1.dependent={states.field(state, LAST_LABEL)}",
        f"s2.dependent={states.field(states.field(state, BELOW), LAST_LABEL)}",
        f"action={states.field(state, ACTION)}",
    )
    return features, tuple(bool(states.allows(state, kind)) for kind in range(KINDS))


def _words(tokens: Sequence[Token]) -> list[tuple[str, str]]:
    return [
        ("", ""),
        *((composed(t.form).lower(), t.upos if t.xpos == "_" else t.xpos) for t in tokens),
    ]


def train_classifier(
    examples: TrainingSet, report_progress: Callable[[float], object]
) -> tuple[list[str], Array]:
    """Return the features and their weights for the actions they occur with.

    The weights maximise the likelihood under a Gaussian prior.
    """
    from scipy.optimize import minimize
    from scipy.sparse import csr_matrix

    states = States()
    taken: Counter[tuple[_Context, int]] = Counter()
    for example in examples.items:
        states.start(len(example.heads), len(example.actions) + 1)
        state, words = 0, _words(example.sentence.tokens)
        for action in example.actions:
            taken[_context(states, state, words), action] += 1
            state = states.advance(state, action)
    contexts = list(dict.fromkeys(context for context, _ in taken))
    features = [UNKNOWN, *sorted({feature for names, _ in contexts for feature in names})]
    row_of = {context: number for number, context in enumerate(contexts)}
    number_of = {feature: number for number, feature in enumerate(features)}
    places = [number_of[feature] for names, _ in contexts for feature in names]
    starts = range(0, len(places) + 1, len(contexts[0][0]))
    design = csr_matrix(
        (numpy.ones(len(places), FLOAT), places, starts), (len(contexts), len(features))
    )
    counts = numpy.zeros((len(contexts), len(examples.actions)), FLOAT)
    for (context, action), times in taken.items():
        counts[row_of[context], examples.actions.index(action)] = times
    possible = numpy.array([kinds for _, kinds in contexts])[
        :, numpy.array(examples.actions) % KINDS
    ]
    mask = numpy.where(possible, FLOAT(0), FLOAT(MASK_PENALTY))
    totals = counts.sum(axis=1, keepdims=True)
    observed, seen = design.T @ counts, counts.nonzero()
    is_trained = observed > 0
    # Larger steps for rarer features save the optimiser most of its iterations.
    scale = 1 / numpy.sqrt(observed[is_trained] + 1)
    weights = numpy.zeros(is_trained.shape, FLOAT)

    def loss(point: Array) -> tuple[float, Any]:
        values = weights[is_trained] = point * scale
        scores = design @ weights - mask
        scores -= scores.max(axis=1, keepdims=True)
        exponentials = numpy.exp(numpy.maximum(scores, -30))
        norms = exponentials.sum(axis=1, keepdims=True)
        expected = design.T @ (exponentials * (totals / norms))
        log_partition = (totals * numpy.log(norms)).sum(dtype=float)
        cross_entropy = log_partition - (counts[seen] * scores[seen]).sum(dtype=float)
        penalty = values / _PRIOR_VARIANCE
        gradient = expected[is_trained] - observed[is_trained] + penalty
        return cross_entropy + (values * penalty).sum() / 2, gradient * scale

    best = minimize(
        loss,
        numpy.zeros(len(scale)),
        jac=True,
        method="L-BFGS-B",
        callback=lambda _: report_progress(1 / _ITERATIONS),
        options={"maxiter": _ITERATIONS},
    )
    weights[is_trained] = best.x * scale
    return features, weights


class BestFirst:
    """Always extends the most probable derivation, so the first to finish is the best one found."""

    def __init__(self, features: Sequence[str], weights: Array, actions: Sequence[int]) -> None:
        self.numbers = {feature: number for number, feature in enumerate(features)}
        self.weights, self.actions, self.states = weights, actions, States()
        self.kinds = numpy.array(actions) % KINDS

    def decode(self, tokens: Sequence[Token]) -> Iterator[ScoredTree]:
        states, words, steps = self.states, _words(tokens), 2 * len(tokens)
        states.start(len(tokens), steps * _MAX_PER_STEP + 1)
        expanded = [0] * (steps + 1)
        frontier = [(cost, 1, 0, action) for cost, action in self._best_actions(0, words)]
        while frontier:
            cost, step, parent, action = heapq.heappop(frontier)
            if expanded[step] == _MAX_PER_STEP:
                continue
            expanded[step] += 1
            state = states.advance(parent, action)
            if action % KINDS == ROOT:
                yield ScoredTree(*states.arcs(state), math.exp(-cost))
                continue
            for more, action in self._best_actions(state, words):
                heapq.heappush(frontier, (cost + more, step + 1, state, action))

    def _best_actions(self, state: int, words: list[tuple[str, str]]) -> list[tuple[float, int]]:
        """The likeliest actions, each with its negative log-probability."""
        features, kinds = _context(self.states, state, words)
        columns = numpy.flatnonzero(numpy.array(kinds)[self.kinds])
        rows = [self.numbers.get(feature, 0) for feature in features]
        costs = -log_softmax(self.weights[rows].sum(axis=0)[columns])
        best = costs.argsort(kind="stable")[:_MAX_ACTIONS]
        return [(float(costs[n]), self.actions[columns[n]]) for n in best]
