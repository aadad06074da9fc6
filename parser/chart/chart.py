"""Bottom-up, agenda-driven parsing into a packed forest."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from treebridge.model.diagnostics import LimitError
from treebridge.parser.chart.equations import Structure
from treebridge.parser.chart.grammar import ChartGrammar, Pass
from treebridge.parser.chart.outlines import Outcome, Outlines
from treebridge.parser.chart.words import Reading

# These stand in place of a rule's number for a word, and say how it entered the chart.
WORD, RETAGGED, INSERTED, AFTER_LOST_WORD = -1, -2, -3, -4
# The bit in `Constituent.repairs` for a skipped word. Each inserted category has a higher one.
_SKIP = 1
_INSERTED: Structure = {"inserted": "+"}


class Constituent:
    """Packs all analyses of a span that have the same category, head word and outline."""

    __slots__ = (
        "backpointers",
        "category",
        "end",
        "head",
        "outline",
        "reading",
        "repairs",
        "start",
    )

    def __init__(
        self, category: str, outline: int, start: int, end: int, head: int | None, repairs: int
    ) -> None:
        self.category, self.outline, self.start, self.end = category, outline, start, end
        # The head word's place, and a bit for each repair made inside.
        self.head, self.repairs = head, repairs
        self.reading: Reading | None = None
        self.backpointers: list[Backpointer] = []


# One way to build a constituent: a rule's number, its daughters, and the equations' outcome.
Backpointer = tuple[int, tuple[Constituent, ...], Outcome | None]


class _TrieNode:
    """A node of the trie, shared by the rules whose right sides begin alike."""

    __slots__ = ("complete", "following")

    def __init__(self) -> None:
        self.following: dict[str, _TrieNode] = {}
        self.complete: list[tuple[int, str]] = []


# An active edge has a node of the trie, its start, the daughters so far, and their repairs.
_ActiveEdge = tuple[_TrieNode, int | None, tuple[Constituent, ...], int]


class RuleTrie:
    def __init__(self, grammar: ChartGrammar) -> None:
        self.outlines, self.root = Outlines(grammar), _TrieNode()
        self.fillers = grammar.fillers
        for number, rule in enumerate(grammar.rules):
            prefix = self.root
            for category in rule.daughters:
                prefix = prefix.following.setdefault(category, _TrieNode())
            prefix.complete.append((number, rule.category))


class Chart:
    """Words are read from left to right, and the agenda is emptied after each."""

    def __init__(
        self, rules: RuleTrie, words: Sequence[Sequence[Reading]], allowed: Pass, most_steps: int
    ) -> None:
        self._outlines, self._steps_left = rules.outlines, most_steps
        self.constituents: dict[tuple[object, ...], Constituent] = {}
        self._agenda: list[Constituent] = []
        # Active edges are indexed by their end (None for anywhere) and the category they need.
        self._active: dict[int | None, dict[str, list[_ActiveEdge]]] = defaultdict(dict)
        self._insertable = []
        for number, category in enumerate(allowed.inserts, 1):
            empty = Constituent(
                category, self._outlines.number_of(_INSERTED), 0, 0, None, 1 << number
            )
            empty.reading = Reading(category, _INSERTED, "", False)
            empty.backpointers.append((INSERTED, (), None))
            self._insertable.append(empty)
        self._advance((rules.root, None, (), 0), None)
        for place, readings in enumerate(words):
            for reading in readings:
                if allowed.retags or not reading.is_retagged:
                    kind = RETAGGED if reading.is_retagged else WORD
                    self._add_word(reading, kind, place, place)
                    if allowed.skips and place:
                        is_filler = any(r.tag in rules.fillers for r in words[place - 1])
                        self._add_word(
                            reading, kind if is_filler else AFTER_LOST_WORD, place - 1, place
                        )
            while self._agenda:
                self._combine(self._agenda.pop())

    def _add_word(self, reading: Reading, kind: int, start: int, place: int) -> None:
        outline = self._outlines.number_of(reading.structure)
        new = Constituent(
            reading.category, outline, start, place + 1, place, _SKIP if start < place else 0
        )
        new.reading = reading
        new.backpointers.append((kind, (), None))
        self.constituents[id(new),] = new
        self._agenda.append(new)

    def _combine(self, found: Constituent) -> None:
        for place in (None, found.start):
            for prefix, start, daughters, repairs in self._active[place].get(found.category, ()):
                if not repairs & found.repairs:
                    start = found.start if start is None else start
                    self._advance(
                        (prefix, start, (*daughters, found), repairs | found.repairs), found.end
                    )

    def _advance(self, active: _ActiveEdge, end: int | None) -> None:
        prefix, start, daughters, repairs = active
        self._steps_left -= 1 + len(prefix.complete)
        if self._steps_left < 0:
            raise LimitError("the chart has reached its bound")
        for category, following in prefix.following.items():
            self._active[end].setdefault(category, []).append(
                (following, start, daughters, repairs)
            )
        for empty in self._insertable:
            if empty.category in prefix.following and not repairs & empty.repairs:
                longer = (*daughters, empty), repairs | empty.repairs
                self._advance((prefix.following[empty.category], start, *longer), end)
        if start is None or end is None or not prefix.complete:
            return
        outlines, known = [d.outline for d in daughters], self._outlines.outcomes
        for number, category in prefix.complete:
            key = (number, *outlines)
            outcome = known[key] if key in known else self._outlines.outcome(key)
            if outcome:
                head = None if outcome.head is None else daughters[outcome.head].head
                identity = (category, outcome.outline, start, end, head, repairs)
                if identity not in self.constituents:
                    self.constituents[identity] = Constituent(*identity)
                    self._agenda.append(self.constituents[identity])
                self.constituents[identity].backpointers.append((number, daughters, outcome))
