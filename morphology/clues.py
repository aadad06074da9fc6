"""The features by which the tagger tells one analysis from another, as 32-bit hashes."""

from __future__ import annotations

import math
import zlib
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy
from numpy.typing import NDArray

from treebridge.morphology.guesser import Guesser, shape_of
from treebridge.morphology.items import parts_of

Hashes = NDArray[numpy.uint64]
Keys = NDArray[numpy.uint32]
Places = NDArray[numpy.intp]

# What is known of a word whatever its analysis, as columns.
FORM, USUAL, USUAL_CATEGORY, SEEN_AS, OPEN_TO, LAST_2, LAST_3, SHAPE, FAMILIAR = range(9)
# Facts of the word itself and of its neighbours, each as (offset, column), that count together.
_CONTEXTS: tuple[tuple[tuple[int, int], ...], ...] = (
    (),
    *(((0, column),) for column in (FORM, SEEN_AS, OPEN_TO, LAST_2, LAST_3, SHAPE, FAMILIAR)),
    *(((near, column),) for near in (-1, 1) for column in (FORM, USUAL, SEEN_AS, OPEN_TO, LAST_2)),
    *(((near, column),) for near in (-2, 2) for column in (FORM, USUAL)),
    *(((0, FORM), (near, column)) for near in (-1, 1) for column in (FORM, USUAL, OPEN_TO)),
    *(((0, FORM), (near, USUAL_CATEGORY)) for near in (-2, 2)),
    *(((0, OPEN_TO), (near, column)) for near in (-1, 1) for column in (FORM, USUAL_CATEGORY)),
    *(
        ((near, USUAL_CATEGORY), (near + step, USUAL_CATEGORY))
        for near, step in ((-2, 1), (-1, 2), (1, 1))
    ),
    *(
        ((0, FORM), (near, USUAL_CATEGORY), (near + step, USUAL_CATEGORY))
        for near, step in ((-2, 1), (-1, 2), (1, 1))
    ),
    ((1, USUAL_CATEGORY), (2, USUAL_CATEGORY), (3, USUAL_CATEGORY)),
    ((-1, USUAL_CATEGORY), (-2, USUAL_CATEGORY), (-3, USUAL_CATEGORY)),
    ((-1, FORM), (-2, FORM)),
    ((-1, FORM), (1, FORM)),
)
# Words this far off count by their side, not by their exact place.
_FARTHER = (2, 3, 4)
# The columns of an analysis. The first four meet those of its neighbours.
_HOST, _TAIL, _CATEGORY, _ITEM, _TAG, _CATEGORIES, _TAIL_CATEGORY, _OWN = range(8)
_OWN_CLUES = 12
_PAIRS = (
    (_TAIL, _HOST),
    (_TAIL_CATEGORY, _CATEGORY),
    (_TAIL_CATEGORY, _HOST),
    (_ITEM, _HOST),
    (_TAIL_CATEGORY, _ITEM),
)
_MULTIPLIER = numpy.uint64(0x9E3779B97F4A7C15)


@lru_cache(maxsize=1 << 16)
def _hash(text: str) -> int:
    return zlib.crc32(text.encode(errors="replace"))


def _level(count: float) -> int:
    return int(math.log2(count + 1))


class Entry(NamedTuple):
    """A word with the items to choose from."""

    items: tuple[str, ...]
    facts: list[int]
    # A row for each item.
    rows: list[list[int]]

    @classmethod
    def of(cls, word: str, offered: Sequence[str] | None, guesser: Guesser) -> Entry:
        """With no items on offer, the word gets those that it has had, and guesses."""
        seen = guesser.counts.get(word, {})
        # Guesses only weigh one item against another.
        guesses = {} if offered and len(offered) == 1 else guesser.guesses(word)
        items = tuple(offered or dict.fromkeys([*seen, *guesses]))
        total = sum(seen.values())

        def weight(item: str) -> tuple[float, ...]:
            parts = parts_of(item)
            stem = guesser.stems.get(parts.stem)
            return seen.get(item, 0), bool(stem and parts.category in stem), guesses.get(item, 0)

        usual = parts_of(max(items, key=weight))
        often = [item for item in seen if seen[item] > total / 20]
        facts = [
            word,
            usual.tag,
            usual.category + usual.clitics.partition("|")[0],
            _categories(often),
            _categories(offered or often),
            word[-2:],
            word[-3:],
            shape_of(word) + "".join(mark for mark in "-_+'" if mark in word),
            str(min(_level(total), 4)),
        ]
        rows = [_columns(item) for item in items]
        for row, item in zip(rows, items, strict=True):
            is_choice = len(items) > 1
            own = (
                _own_clues(word, item, seen.get(item, 0), total, guesses, guesser)
                if is_choice
                else []
            )
            row += own or [0] * _OWN_CLUES
        return cls(items, list(map(_hash, facts)), rows)


def _categories(items: Iterable[str]) -> str:
    return " ".join(sorted({parts_of(item).category for item in items}))


def _columns(item: str) -> list[int]:
    parts = parts_of(item)
    host, category = f"{parts.category}|{parts.ending}", parts.category
    tail = parts.clitics.rpartition("~")[2] or host
    categories = category + "".join(c.partition("|")[0] for c in parts.clitics.split("~"))
    columns = (host, tail, category, item, parts.tag, categories, tail.partition("|")[0])
    return list(map(_hash, columns))


def _own_clues(
    word: str, item: str, times: int, total: int, guesses: dict[str, float], guesser: Guesser
) -> list[int]:
    parts = parts_of(item)
    host, category = f"{parts.category}|{parts.ending}", parts.category
    stem: Mapping[str, int] = guesser.stems.get(parts.stem, {})
    stem_total = sum(stem.values())
    familiar = min(_level(total), 5)
    share = f"{familiar} {math.ceil(6 * times / total) if total else ''}"
    guess = _level(1 / max(guesses[item], 1e-3)) if item in guesses else ""
    stem_share = (
        f"{min(_level(stem_total), 4)} {math.ceil(4 * stem.get(category, 0) / (stem_total or 1))}"
    )
    build = f"{parts.prefixes} {parts.stem[:1] == '+'} {parts.ending.count('-')}"
    columns = [
        f"item {item}",
        f"stem {category} {parts.stem}",
        f"share {share}",
        f"share {share} {category}",
        f"guess {guess} {min(total, 2)} {bool(times)}",
        f"guess {guess} {category} {bool(times)}",
        f"stem share {stem_share} {min(total, 2)} {bool(parts.ending)}",
        f"stem share {stem_share} {host} {bool(times)}",
        f"stem as {max(stem, key=stem.__getitem__, default='')} {host} {bool(times)}",
        f"stem ends {parts.stem[-2:]} {word[-3:] if parts.ending else ''} {category}",
        f"stem length {min(len(parts.stem), 8)} {host}",
        f"build {build} {bool(times)}",
    ]
    return list(map(_hash, columns))


def _mixed(*parts: Hashes | int) -> Hashes:
    mixed = numpy.zeros(1, numpy.uint64)
    for part in parts:
        mixed = (
            mixed ^ (mixed >> numpy.uint64(29)) ^ numpy.asarray(part, numpy.uint64)
        ) * _MULTIPLIER
    return mixed


def _keys(columns: Iterable[Hashes]) -> Keys:
    return numpy.stack([(c >> numpy.uint64(32)).astype(numpy.uint32) for c in columns], axis=1)


class Clues:
    """For some sentences: a node for each item of each word, in order."""

    def __init__(self, sentences: Sequence[Sequence[Entry]]) -> None:
        words = [entry for sentence in sentences for entry in sentence]
        distinct = list({id(entry): entry for entry in words}.values())
        number_of = {id(entry): number for number, entry in enumerate(distinct)}
        kinds = numpy.array([number_of[id(entry)] for entry in words])
        sizes = numpy.array([len(entry.items) for entry in distinct])
        self.lengths = numpy.array(list(map(len, sentences)))
        self.sizes = sizes[kinds]
        self._word_of = numpy.repeat(numpy.arange(len(words)), self.sizes)
        row_numbers = (sizes.cumsum() - sizes)[kinds].repeat(self.sizes) + counting(self.sizes)
        self._rows = numpy.array([r for e in distinct for r in e.rows], numpy.uint64)[row_numbers]
        self._facts = numpy.array([entry.facts for entry in distinct], numpy.uint64)[kinds]
        self._place = counting(self.lengths)

    def _fact(self, offset: int, column: int) -> Hashes:
        place = self._place + offset
        is_inside = (place >= 0) & (place < self.lengths.repeat(self.lengths))
        return numpy.where(is_inside, numpy.roll(self._facts[:, column], -offset), numpy.uint64(1))

    def of_nodes(self, nodes: Places) -> Keys:
        rows, words = self._rows[nodes], self._word_of[nodes]
        contexts = [
            _mixed(
                number,
                numpy.zeros(len(self._place), numpy.uint64),
                *(self._fact(*f) for f in facts),
            )
            for number, facts in enumerate(_CONTEXTS, 1)
        ]
        for side in (-1, 1):
            for offset in _FARTHER:
                contexts.append(_mixed(100 + side, self._fact(side * offset, USUAL)))
        last = self._facts[(self.lengths.cumsum() - 1).repeat(self.lengths), FORM]
        contexts.append(_mixed(102, last, numpy.minimum(self._place, 2).astype(numpy.uint64)))
        return _keys(
            [
                *(
                    _mixed(c[words], rows[:, column])
                    for c in contexts
                    for column in (_TAG, _CATEGORIES)
                ),
                *(_mixed(rows[:, column]) for column in range(_OWN, rows.shape[1])),
            ]
        )

    def of_pairs(self, left: Places, right: Places) -> Keys:
        return _keys(
            _mixed(200 + number, self._rows[left, first], self._rows[right, second])
            for number, (first, second) in enumerate(_PAIRS)
        )


def counting(sizes: Places) -> Places:
    """0 1 2 0 1 for the sizes 3 and 2."""
    starts: Places = (sizes.cumsum() - sizes).repeat(sizes)
    return numpy.arange(len(starts)) - starts
