"""Training the network."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy
from scipy.sparse import csr_matrix

from treebridge.parser.shift_reduce.actions import SHIFT
from treebridge.parser.shift_reduce.augmentation import EncodedTree, PhraseSwapper
from treebridge.parser.shift_reduce.derivations import derivation
from treebridge.parser.shift_reduce.engine import States
from treebridge.parser.shift_reduce.examples import TrainingSet
from treebridge.parser.shift_reduce.layers import (
    FLOAT,
    MASK_PENALTY,
    Array,
    Tensors,
    cross_entropy_gradient,
    dense,
)
from treebridge.parser.shift_reduce.network import (
    LAYERS,
    Batch,
    Sizes,
    head_logits,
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
_MIN_UPDATES = 1500
_MAX_EPOCHS = 100
# The columns of a decision, as `States.contexts` lists them. The first four are words.
_CONTEXT_WORDS = 4
_SHAPE, _MAY_SHIFT, _GOLD_KIND, _DECISION_COLUMNS = range(_CONTEXT_WORDS, _CONTEXT_WORDS + 4)


class Schedule(NamedTuple):
    """The hyperparameters of training. Model files store these names."""

    epochs: int = 17
    batch_words: int = 600
    # The peak learning rate, and the weight decay.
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


class Example(NamedTuple):
    encoded: bytes
    # A row for each word: its number, head and label.
    arcs: Array
    # A row for each step at which the parser has a choice of actions.
    decisions: Array


def _sum_matrix(places: Array, columns: int) -> Any:
    """Build the sparse matrix that adds up, for each row of `places`, the rows that it names."""
    starts = numpy.arange(0, places.size + 1, places.shape[1])
    return csr_matrix(
        (numpy.ones(places.size, FLOAT), places.ravel(), starts), (len(places), columns)
    )


class Trainer:
    def __init__(
        self, training_set: TrainingSet, sizes: Sizes, schedule: Schedule, seed: int
    ) -> None:
        self.sizes, self.schedule = sizes, schedule
        self.rng = numpy.random.Generator(numpy.random.PCG64(seed))
        counts = count_entries([example.sentence for example in training_set.items])
        spelling = tuple(f"{kind}=" for kind in WORD_KINDS[SPELLING])
        kept = (e for e, count in counts.items() if count > 1 or not e.startswith(spelling))
        self.vocabulary = Vocabulary([UNKNOWN, *sorted(kept)])
        self.spelling_dropout = self._spelling_dropout(counts)
        self.states = States()
        encoded = [
            self.vocabulary.encode(e.sentence, e.sentence.tokens) for e in training_set.items
        ]
        self.swapper = PhraseSwapper(training_set.items, encoded)
        self.examples = list(map(self._example, self.swapper.sentences))
        is_spelling = [entry.startswith(spelling) for entry in self.vocabulary.entries]
        self.weights = self._initial_weights(len(training_set.labels), numpy.array(is_spelling))

    def _example(self, sentence: EncodedTree) -> Example:
        encoded, heads, labels = sentence
        arcs = numpy.array([range(1, len(heads) + 1), heads, labels], numpy.int32).T
        contexts = self.states.contexts(derivation(heads, labels))
        return Example(
            encoded, arcs, numpy.array(contexts, numpy.int32).reshape(-1, _DECISION_COLUMNS)
        )

    def _spelling_dropout(self, counts: Counter[str]) -> Array:
        seen = numpy.array([counts[entry] for entry in self.vocabulary.entries])
        spelling_dropout: Array = numpy.maximum(self.schedule.spelling_dropout, 2 / (2 + seen))
        return spelling_dropout

    def _initial_weights(self, labels: int, is_spelling: Array) -> Tensors:
        weights = {}
        for name, shape in self.sizes.shapes(len(is_spelling), labels).items():
            is_zero = name.endswith(".bias") or name in ("arcs", "distances", "shapes")
            scale = 0 if is_zero else 0.7 / shape[-2] ** 0.5
            weights[name] = (self.rng.standard_normal(shape) * scale).astype(FLOAT)
        # Tags lead at first, and spellings add to them as they are learnt.
        deviation = numpy.where(is_spelling, 0.05, 0.4)[:, None]
        weights["entries"][:] = self.rng.standard_normal(weights["entries"].shape) * deviation
        weights["entries"][0] = 0
        # The forget gates start a little open.
        for name in LAYERS:
            weights[f"{name}.bias"][..., self.sizes.memory : 2 * self.sizes.memory] = 0.5
        return weights

    def default_epochs(self) -> int:
        updates = (
            sum(len(example.arcs) + 1 for example in self.examples) / self.schedule.batch_words
        )
        return max(self.schedule.epochs, min(round(_MIN_UPDATES / updates), _MAX_EPOCHS))

    def train(self, epochs: int, report_progress: Callable[[float], object]) -> None:
        optimiser = Optimiser(self.weights, self.schedule.decay)
        for epoch in range(epochs):
            batches = self._batches(self._augmented())
            for number, examples in enumerate(batches):
                done = (epoch + number / len(batches)) / epochs
                # A short warm-up, then a straight line down to nothing over the second half.
                rate = self.schedule.rate * min(0.02 + 30 * done, 1, 2 - 2 * done)
                gradients, entries = self.gradients(examples)
                optimiser.step(gradients, rate, {"entries": entries})
            report_progress(1 / epochs)

    def _augmented(self) -> list[Example]:
        examples = self.examples.copy()
        for number, (draw, phrase_draw, replacement_draw) in enumerate(
            self.rng.random((len(examples), 3)).tolist()
        ):
            if draw < self.schedule.grafting and (
                new := self.swapper.swapped(number, phrase_draw, replacement_draw)
            ):
                examples[number] = self._example(new)
        return examples

    def _batches(self, examples: list[Example]) -> list[list[Example]]:
        """Sentences of about one length go together, so little is spent on padding."""
        lengths = numpy.array([len(example.arcs) + 1 for example in examples])
        order = numpy.argsort(lengths * (1 + 0.15 * self.rng.random(len(lengths))), kind="stable")
        cuts = (
            numpy.flatnonzero(numpy.diff(lengths[order].cumsum() // self.schedule.batch_words)) + 1
        )
        batches = [[examples[n] for n in indexes] for indexes in numpy.split(order, cuts)]
        return [batches[n] for n in self.rng.permutation(len(batches))]

    def _dropout(self, values: Array) -> Array:
        draws = self.rng.bit_generator.random_raw(values.size // 8 + 1).view(numpy.uint8)
        kept = draws[: values.size].reshape(values.shape) >= int(256 * self.schedule.dropout)
        mask: Array = kept * FLOAT(1 / (1 - self.schedule.dropout))
        values *= mask
        return mask

    def _with_word_dropout(self, batch: Batch) -> Array:
        """Return the batch's entries with some spellings and fine tags replaced by 0, unknown."""
        entries = batch.entries.copy()
        entries[:, SPELLING] *= (
            self.rng.random((len(entries), 1)) >= self.spelling_dropout[entries[:, SPELLING]]
        )
        tagged = self.rng.random(batch.size) >= self.schedule.tag_dropout
        entries[:, FINE_TAG] *= numpy.tile(tagged, batch.steps)[:, None]
        return entries

    def gradients(self, examples: list[Example]) -> tuple[Tensors, Array]:
        """Return the gradients of the summed cross-entropies of heads, labels and actions.

        The embeddings' gradient has rows only for the batch's entries, which are also returned.
        """
        weights, gradients = self.weights, Tensors()
        batch = Batch([example.encoded for example in examples])
        used, places = numpy.unique(self._with_word_dropout(batch), return_inverse=True)
        sum_matrix = _sum_matrix(places.reshape(batch.entries.shape), len(used))
        projected, back = project(
            sum_matrix @ weights["entries"][used], batch, weights, self._dropout
        )

        def stacked(tables: list[Array]) -> tuple[Array, Array]:
            return numpy.repeat(numpy.arange(batch.size), list(map(len, tables))), numpy.vstack(
                tables
            )

        for_arcs, for_labels, for_actions = (projected[:, part] for part in self.sizes.parts())
        sentences, arcs = stacked([example.arcs for example in examples])
        words, heads, labels = arcs.T
        logits, arcs_back = head_logits(for_arcs, batch, weights, self._dropout)
        d_logits = numpy.zeros_like(logits)
        d_logits[sentences, words] = cross_entropy_gradient(logits[sentences, words], heads)

        rows = batch.rows(sentences[:, None], numpy.stack([words, heads], axis=1))
        hidden = label_hidden(for_labels, *rows.T)
        logits, labels_back = dense(hidden, weights, "labels")
        d_hidden = labels_back(cross_entropy_gradient(logits, labels), gradients) * (hidden > 0)
        # A word has one vector as a dependent and then one as a head.
        d_labels = _sum_matrix(2 * rows + [0, 1], 2 * len(projected)).T @ d_hidden

        d_actions = self._actions_gradient(
            for_actions, batch, *stacked([example.decisions for example in examples]), gradients
        )
        parts = [arcs_back(d_logits, gradients), d_labels, d_actions]
        d_embeddings = back(
            numpy.hstack([part.reshape(len(projected), -1) for part in parts]), gradients
        )
        gradients["entries"] = sum_matrix.T @ d_embeddings
        # The embedding of the unknown entry stays at zero.
        gradients["entries"][used == 0] = 0
        return gradients, used

    def _actions_gradient(
        self, projected: Array, batch: Batch, sentences: Array, decisions: Array, gradients: Tensors
    ) -> Array:
        weights = self.weights
        vectors = numpy.vstack([projected.reshape(-1, self.sizes.action), weights["shapes"]])
        # Each word has a vector for each of the four places that it can have in a context.
        first_shape = _CONTEXT_WORDS * len(projected)
        rows = batch.rows(sentences[:, None], decisions[:, :_CONTEXT_WORDS])
        words = _CONTEXT_WORDS * rows + numpy.arange(_CONTEXT_WORDS)
        shapes = first_shape + decisions[:, [_SHAPE]]
        sum_matrix = _sum_matrix(numpy.hstack([words, shapes]), len(vectors))
        hidden = numpy.maximum(sum_matrix @ vectors, 0)
        logits = hidden @ weights["choices"]
        logits[decisions[:, _MAY_SHIFT] == 0, SHIFT] -= MASK_PENALTY
        d_logits = cross_entropy_gradient(logits, decisions[:, _GOLD_KIND])
        gradients["choices"] = hidden.T @ d_logits
        d_vectors: Array = sum_matrix.T @ ((d_logits @ weights["choices"].T) * (hidden > 0))
        gradients["shapes"] = d_vectors[first_shape:]
        return d_vectors[:first_shape]
