# cython: annotation_typing=False, boundscheck=False, cdivision=True
# cython: initializedcheck=False, wraparound=False
"""The transition system that both presets use, and beam search over it.

All arithmetic is in integers, so the compiled and the plain module give the same results.
"""

import math
from array import array
from collections.abc import Sequence

from treebridge.parser.shift_reduce.actions import (
    ACTION,
    BELOW,
    FIELDS,
    HEAD,
    KINDS,
    LAST_LABEL,
    LEFT_ARC,
    LEFTS,
    PREVIOUS,
    QUEUE,
    RIGHT_ARC,
    RIGHTS,
    ROOT,
    SHIFT,
    UNIT,
)


class States:
    """The states of one sentence. Words count from 1, and 0 is no word.

    A state describes the subtree on top of the stack and points to the state that describes the
    next one down, so derivations share their common past. State 0 is the start.
    """

    def __init__(self) -> None:
        self.pool = array("i", [0]) * FIELDS
        self.length = self.count = 0

    def start(self, length: int, capacity: int) -> None:
        """Begin a sentence of `length` words, for which at most `capacity` states will be made."""
        if len(self.pool) < capacity * FIELDS:
            self.pool = array("i", [0]) * (capacity * FIELDS)
        self.length, self.count, self.pool[QUEUE] = length, 1, 1

    def field(self, state: int, name: int) -> int:
        return self.pool[state * FIELDS + name]

    def stacked(self, state: int, depth: int) -> int:
        """Return the head word of a subtree on the stack; depth 0 is the top."""
        for _ in range(depth):
            state = self.field(state, BELOW)
        return self.field(state, HEAD)

    def queued(self, state: int, offset: int) -> int:
        word = self.field(state, QUEUE) + offset
        return word if word <= self.length else 0

    def shape(self, state: int) -> int:
        """Encode the top two subtrees' counts of dependents and their distance as one number."""
        second = self.field(state, BELOW)
        distance = self.field(state, HEAD) - self.field(second, HEAD)
        shape = 0 if distance < 2 else 1 if distance < 4 else 2 if distance < 9 else 3
        shape = 9 * shape + 3 * self.field(state, LEFTS) + self.field(state, RIGHTS)
        return 9 * shape + 3 * self.field(second, LEFTS) + self.field(second, RIGHTS)

    def allows(self, state: int, kind: int) -> bool:
        if kind == SHIFT:
            return self.field(state, QUEUE) <= self.length
        if kind == ROOT:
            return self.field(state, QUEUE) > self.length and self.field(state, BELOW) == 0
        return self.field(state, BELOW) != 0

    def dependent(self, state: int, kind: int) -> int:
        return self.stacked(state, 1 if kind == LEFT_ARC else 0)

    def governor(self, state: int, kind: int) -> int:
        return 0 if kind == ROOT else self.stacked(state, 0 if kind == LEFT_ARC else 1)

    def advance(self, state: int, action: int) -> int:
        """Apply an action and return the new state. `start` must have made room for it."""
        kind, new, second = action % KINDS, self.count * FIELDS, self.field(state, BELOW)
        kept = second if kind == RIGHT_ARC else state
        for name in range(FIELDS):
            self.pool[new + name] = 0 if kind == SHIFT else self.field(kept, name)
        self.pool[new + PREVIOUS], self.pool[new + ACTION] = state, action
        self.pool[new + QUEUE] = self.field(state, QUEUE)
        if kind == SHIFT:
            self.pool[new + QUEUE] += 1
            self.pool[new + HEAD], self.pool[new + BELOW] = self.field(state, QUEUE), state
        elif kind != ROOT:
            side = LEFTS if kind == LEFT_ARC else RIGHTS
            self.pool[new + side] = min(self.pool[new + side] + 1, 2)
            self.pool[new + BELOW] = self.field(second, BELOW)
            self.pool[new + LAST_LABEL] = action // KINDS + 1
        self.count += 1
        return self.count - 1

    def arcs(self, state: int) -> tuple[tuple[int, ...], tuple[int, ...]]:
        """Return the head and the label of each word in a final state."""
        heads, labels = [0] * self.length, [0] * self.length
        while state:
            action, state = self.field(state, ACTION), self.field(state, PREVIOUS)
            if action % KINDS != SHIFT:
                word = self.dependent(state, action % KINDS) - 1
                heads[word], labels[word] = self.governor(state, action % KINDS), action // KINDS
        return tuple(heads), tuple(labels)

    def contexts(self, actions: Sequence[int]) -> list[int]:
        """List a row of seven numbers for each step of a derivation that offers a choice.

        They are the top three words of the stack, the next word, the shape, whether SHIFT is
        allowed, and the kind of action taken.
        """
        self.start(len(actions) // 2, len(actions) + 1)
        found: list[int] = []
        state = 0
        for action in actions:
            if self.allows(state, LEFT_ARC):
                found += (self.stacked(state, 0), self.stacked(state, 1), self.stacked(state, 2))
                found += (self.queued(state, 0), self.shape(state))
                found += (self.allows(state, SHIFT), action % KINDS)
            state = self.advance(state, action)
        return found


class Beam:
    """Searches for the best unlabelled trees of a batch of sentences, from a network's outputs."""

    def __init__(
        self, shapes: Sequence[int], output_weights: Sequence[int], width: int, spread: int
    ) -> None:
        """`shapes` has a hidden vector per shape, and `output_weights` one per kind of action.

        Derivations that fall `spread` behind the best are dropped. Five hidden vectors must add up
        within 16 bits, and their product with the output weights within 32.
        """
        self.states, self.shapes, self.output_weights = States(), shapes, output_weights
        self.size, self.width, self.spread = len(output_weights) // 3, width, spread
        self.beam_states, self.scores = array("q", [0]) * width, array("q", [0]) * width
        # The best next steps so far, in order, with a spare place for the one that drops out.
        self.parents, self.kinds = array("q", [0]) * (width + 1), array("q", [0]) * (width + 1)
        self.next_scores = array("q", [0]) * (width + 1)
        self.logits = array("q", [0]) * KINDS
        # Compiled, one integer divided by another would be rounded down.
        unit = float(UNIT)
        sums = [round(unit * math.log1p(math.exp(-gap / unit))) for gap in range(8 * UNIT)]
        self.log_add_table = array("q", sums)
        self.words = shapes
        self.arcs: Sequence[int] = array("i")
        self.steps = self.batch = self.sentence = self.next_count = 0

    def load(self, words: Sequence[int], arcs: Sequence[int], steps: int, batch: int) -> None:
        """`words[step, sentence]` is four hidden vectors; `arcs[sentence, word, head]` a score."""
        self.words, self.arcs, self.steps, self.batch = words, arcs, steps, batch

    def search(self, sentence: int, length: int, most: int) -> list[tuple[tuple[int, ...], int]]:
        """Return the heads and the score of up to `most` derivations, best first."""
        self.states.start(length, 2 * length * self.width + 1)
        self.sentence, alive, self.beam_states[0], self.scores[0] = sentence, 1, 0, 0
        for _ in range(2 * length):
            self.next_count = 0
            for rank in range(alive):
                self.extend(self.beam_states[rank], self.scores[rank])
            alive = 0
            while (
                alive < self.next_count
                and self.next_scores[alive] >= self.next_scores[0] - self.spread
            ):
                self.beam_states[alive] = self.states.advance(
                    self.parents[alive], self.kinds[alive]
                )
                self.scores[alive] = self.next_scores[alive]
                alive += 1
        return [
            (self.states.arcs(self.beam_states[n])[0], self.scores[n])
            for n in range(min(alive, most))
        ]

    def extend(self, state: int, score: int) -> None:
        """Push each action that a state allows, with its log-probability added to `score`."""
        if not self.states.allows(state, LEFT_ARC):
            self.push(state, SHIFT if self.states.allows(state, SHIFT) else ROOT, score)
            return
        self.compute_logits(state)
        total = self.log_add_exp(self.logits[LEFT_ARC], self.logits[RIGHT_ARC])
        if self.states.allows(state, SHIFT):
            total = self.log_add_exp(total, self.logits[SHIFT])
            self.push(state, SHIFT, score + self.logits[SHIFT] - total)
        self.push(state, LEFT_ARC, score + self.logits[LEFT_ARC] - total)
        self.push(state, RIGHT_ARC, score + self.logits[RIGHT_ARC] - total)

    def compute_logits(self, state: int) -> None:
        """Set the logits of the three kinds of action, through one hidden layer with ReLU."""
        size, stride = self.size, 4 * self.size * self.batch
        base = 4 * size * self.sentence
        s0 = base + stride * self.states.stacked(state, 0)
        s1 = base + stride * self.states.stacked(state, 1) + size
        s2 = base + stride * self.states.stacked(state, 2) + 2 * size
        q0 = base + stride * self.states.queued(state, 0) + 3 * size
        shape = size * self.states.shape(state)
        shift = left = right = 0
        for n in range(size):
            hidden = self.words[s0 + n] + self.words[s1 + n] + self.words[s2 + n]
            hidden += self.words[q0 + n] + self.shapes[shape + n]
            hidden = hidden if hidden > 0 else 0
            shift += hidden * self.output_weights[n]
            left += hidden * self.output_weights[size + n]
            right += hidden * self.output_weights[2 * size + n]
        # A product of two fixed-point numbers holds UNIT twice, and UNIT is 1 << 8.
        self.logits[SHIFT], self.logits[LEFT_ARC], self.logits[RIGHT_ARC] = (
            shift >> 8,
            left >> 8,
            right >> 8,
        )

    def log_add_exp(self, a: int, b: int) -> int:
        """Return log(exp(a) + exp(b)) in fixed point."""
        gap = max(a - b, b - a)
        return max(a, b) + (self.log_add_table[gap] if gap < 8 * UNIT else 0)

    def push(self, state: int, kind: int, score: int) -> None:
        """Add the score of the step's arc, and keep the step if it is among the best."""
        if kind != SHIFT:
            word = self.sentence * self.steps + self.states.dependent(state, kind)
            score += self.arcs[word * self.steps + self.states.governor(state, kind)]
        place = self.next_count
        while place > 0 and self.next_scores[place - 1] < score:
            self.next_scores[place] = self.next_scores[place - 1]
            self.parents[place] = self.parents[place - 1]
            self.kinds[place] = self.kinds[place - 1]
            place -= 1
        self.next_scores[place], self.parents[place], self.kinds[place] = score, state, kind
        self.next_count = min(self.next_count + 1, self.width)
