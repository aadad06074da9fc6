"""Training the network."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy
from scipy.sparse import csr_matrix

from treebridge.parser.shift_reduce.actions import SHIFT
from treebridge.parser.shift_reduce.derivations import derivation
from treebridge.parser.shift_reduce.engine import States
from treebridge.parser.shift_reduce.examples import Examples
from treebridge.parser.shift_reduce.grafting import Analysed, Grafts
from treebridge.parser.shift_reduce.layers import (
    FLOAT,
    Array,
    Tensors,
    dense,
    surprise_gradient,
)
from treebridge.parser.shift_reduce.network import (
    LAYERS,
    Batch,
    Sizes,
    head_scores,
    label_hidden,
    project,
)
from treebridge.parser.shift_reduce.optimiser import Optimiser
from treebridge.parser.shift_reduce.vocabulary import (
    FINE_TAG,
    SPELLING,
    UNKNOWN,
    WORD_KINDS,
    Vocabulary,
    count_entries,
)

# Unless told otherwise, a small corpus gets more epochs, to reach this many updates.
_FEWEST_UPDATES = 1500
_MOST_EPOCHS = 100


class Schedule(NamedTuple):
    epochs: int = 17
    batch_words: int = 600
    rate: float = 0.008
    decay: float = 0.05
    dropout: float = 0.15
    # How often a word's spelling is hidden; for rare words it is more often.
    spelling_dropout: float = 0.2
    # How often a sentence loses its fine tags and its speaker, as other corpora may lack them.
    tag_dropout: float = 0.08
    # How often a sentence has one of its phrases swapped for another.
    grafting: float = 0.6


SCHEDULES = {
    "small": Schedule(),
    "large": Schedule(epochs=20, batch_words=800, rate=0.006, dropout=0.3),
}


class _Lesson(NamedTuple):
    encoded: bytes
    # A row for each word: its number, head and label.
    arcs: Array
    # A row for each choice of action, as `States.contexts` gives it.
    choices: Array


def _picking(places: Array, columns: int) -> Any:
    """The sparse matrix that adds up, for each row of `places`, the rows that it names."""
    starts = numpy.arange(0, places.size + 1, places.shape[1])
    return csr_matrix(
        (numpy.ones(places.size, FLOAT), places.ravel(), starts), (len(places), columns)
    )


class Learner:
    def __init__(self, examples: Examples, sizes: Sizes, schedule: Schedule, seed: int) -> None:
        self.sizes, self.schedule = sizes, schedule
        self.chance = numpy.random.Generator(numpy.random.PCG64(seed))
        counts = count_entries([example.sentence for example in examples.items])
        spelling = tuple(f"{kind}=" for kind in WORD_KINDS[SPELLING])
        kept = (e for e, count in counts.items() if count > 1 or not e.startswith(spelling))
        self.vocabulary = Vocabulary([UNKNOWN, *sorted(kept)])
        self.rarity = self._rarity(counts)
        self.states = States()
        encoded = [self.vocabulary.encode(e.sentence, e.sentence.tokens) for e in examples.items]
        self.grafts = Grafts(examples.items, encoded)
        self.lessons = list(map(self._lesson, self.grafts.sentences))
        is_spelling = [entry.startswith(spelling) for entry in self.vocabulary.entries]
        self.weights = self._initial(len(examples.labels), numpy.array(is_spelling))

    def _lesson(self, sentence: Analysed) -> _Lesson:
        encoded, heads, labels = sentence
        arcs = numpy.array([range(1, len(heads) + 1), heads, labels], numpy.int32).T
        contexts = self.states.contexts(derivation(heads, labels))
        return _Lesson(encoded, arcs, numpy.array(contexts, numpy.int32).reshape(-1, 7))

    def _rarity(self, counts: Counter[str]) -> Array:
        seen = numpy.array([counts[entry] for entry in self.vocabulary.entries])
        rarity: Array = numpy.maximum(self.schedule.spelling_dropout, 2 / (2 + seen))
        return rarity

    def _initial(self, labels: int, is_spelling: Array) -> Tensors:
        weights = {}
        for name, shape in self.sizes.shapes(len(is_spelling), labels).items():
            is_zero = name.endswith(".bias") or name in ("arcs", "distances", "shapes")
            scale = 0 if is_zero else 0.7 / shape[-2] ** 0.5
            weights[name] = (self.chance.standard_normal(shape) * scale).astype(FLOAT)
        # Tags lead at first, and spellings add to them as they are learnt.
        spread = numpy.where(is_spelling, 0.05, 0.4)[:, None]
        weights["entries"][:] = self.chance.standard_normal(weights["entries"].shape) * spread
        weights["entries"][0] = 0
        for name in LAYERS:
            weights[f"{name}.bias"][..., self.sizes.memory : 2 * self.sizes.memory] = 0.5
        return weights

    def usual_epochs(self) -> int:
        updates = sum(len(lesson.arcs) + 1 for lesson in self.lessons) / self.schedule.batch_words
        return max(self.schedule.epochs, min(round(_FEWEST_UPDATES / updates), _MOST_EPOCHS))

    def learn(self, epochs: int, report_progress: Callable[[float], object]) -> None:
        optimiser = Optimiser(self.weights, self.schedule.decay)
        for epoch in range(epochs):
            groups = self._groups(self._varied())
            for number, lessons in enumerate(groups):
                done = (epoch + number / len(groups)) / epochs
                # A short warm-up, then a straight line down to nothing over the second half.
                rate = self.schedule.rate * min(0.02 + 30 * done, 1, 2 - 2 * done)
                gradients, entries = self.gradients(lessons)
                optimiser.step(gradients, rate, {"entries": entries})
            report_progress(1 / epochs)

    def _varied(self) -> list[_Lesson]:
        lessons = self.lessons.copy()
        for number, (draw, where, what) in enumerate(
            self.chance.random((len(lessons), 3)).tolist()
        ):
            if draw < self.schedule.grafting and (new := self.grafts.grafted(number, where, what)):
                lessons[number] = self._lesson(new)
        return lessons

    def _groups(self, lessons: list[_Lesson]) -> list[list[_Lesson]]:
        """Sentences of about one length go together, so little is spent on padding."""
        lengths = numpy.array([len(lesson.arcs) + 1 for lesson in lessons])
        order = numpy.argsort(
            lengths * (1 + 0.15 * self.chance.random(len(lengths))), kind="stable"
        )
        cuts = (
            numpy.flatnonzero(numpy.diff(lengths[order].cumsum() // self.schedule.batch_words)) + 1
        )
        groups = [[lessons[n] for n in group] for group in numpy.split(order, cuts)]
        return [groups[n] for n in self.chance.permutation(len(groups))]

    def _dropout(self, values: Array) -> Array:
        draws = self.chance.bit_generator.random_raw(values.size // 8 + 1).view(numpy.uint8)
        kept = draws[: values.size].reshape(values.shape) >= int(256 * self.schedule.dropout)
        mask: Array = kept * FLOAT(1 / (1 - self.schedule.dropout))
        values *= mask
        return mask

    def _partly_hidden(self, batch: Batch) -> Array:
        entries = batch.entries.copy()
        entries[:, SPELLING] *= (
            self.chance.random((len(entries), 1)) >= self.rarity[entries[:, SPELLING]]
        )
        tagged = self.chance.random(batch.size) >= self.schedule.tag_dropout
        entries[:, FINE_TAG] *= numpy.tile(tagged, batch.steps)[:, None]
        return entries

    def gradients(self, lessons: list[_Lesson]) -> tuple[Tensors, Array]:
        """Of the three cross-entropies, and the vocabulary entries that the gradient covers."""
        weights, gradients = self.weights, Tensors()
        batch = Batch([lesson.encoded for lesson in lessons])
        used, places = numpy.unique(self._partly_hidden(batch), return_inverse=True)
        picking = _picking(places.reshape(batch.entries.shape), len(used))
        projected, back = project(picking @ weights["entries"][used], batch, weights, self._dropout)

        def gathered(tables: list[Array]) -> tuple[Array, Array]:
            return numpy.repeat(numpy.arange(batch.size), list(map(len, tables))), numpy.vstack(
                tables
            )

        for_arcs, for_labels, for_actions = (projected[:, part] for part in self.sizes.parts())
        sentences, arcs = gathered([lesson.arcs for lesson in lessons])
        words, heads, labels = arcs.T
        scores, arcs_back = head_scores(for_arcs, batch, weights, self._dropout)
        of_scores = numpy.zeros_like(scores)
        of_scores[sentences, words] = surprise_gradient(scores[sentences, words], heads)

        rows = batch.rows(sentences[:, None], arcs[:, :2])
        hidden = label_hidden(for_labels, rows[:, 0], rows[:, 1])
        scores, labels_back = dense(hidden, weights, "labels")
        of_hidden = labels_back(surprise_gradient(scores, labels), gradients) * (hidden > 0)
        of_labels = _picking(2 * rows + [0, 1], 2 * len(projected)).T @ of_hidden

        of_actions = self._actions_gradient(
            for_actions, batch, *gathered([n.choices for n in lessons]), gradients
        )
        parts = [arcs_back(of_scores, gradients), of_labels, of_actions]
        of_words = back(
            numpy.hstack([part.reshape(len(projected), -1) for part in parts]), gradients
        )
        gradients["entries"] = (picking.T @ of_words) * (used > 0)[:, None]
        return gradients, used

    def _actions_gradient(
        self, projected: Array, batch: Batch, sentences: Array, choices: Array, gradients: Tensors
    ) -> Array:
        weights = self.weights
        vectors = numpy.vstack([projected.reshape(-1, self.sizes.action), weights["shapes"]])
        first_shape = 4 * len(projected)
        words = 4 * batch.rows(sentences[:, None], choices[:, :4]) + numpy.arange(4)
        picking = _picking(numpy.hstack([words, first_shape + choices[:, 4:5]]), len(vectors))
        hidden = numpy.maximum(picking @ vectors, 0)
        scores = hidden @ weights["choices"]
        scores[:, SHIFT] -= 100 * (1 - choices[:, 5])
        of_scores = surprise_gradient(scores, choices[:, 6])
        gradients["choices"] = hidden.T @ of_scores
        of_vectors: Array = picking.T @ ((of_scores @ weights["choices"].T) * (hidden > 0))
        gradients["shapes"] = of_vectors[first_shape:]
        return of_vectors[:first_shape]
