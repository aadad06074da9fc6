"""The features of the tagger's conditional random field, as 32-bit hashes."""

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
Indexes = NDArray[numpy.intp]

# The columns of a word's attributes, which do not depend on the item that is chosen for it.
(
    FORM,
    USUAL_TAG,
    USUAL_CATEGORY,
    SEEN_CATEGORIES,
    POSSIBLE_CATEGORIES,
    LAST_2,
    LAST_3,
    SHAPE,
    FREQUENCY,
) = range(9)
# Each template joins attributes of the word and its neighbours, given as (offset, column).
_NODE_TEMPLATES: tuple[tuple[tuple[int, int], ...], ...] = (
    (),
    *(
        ((0, column),)
        for column in (FORM, SEEN_CATEGORIES, POSSIBLE_CATEGORIES, LAST_2, LAST_3, SHAPE, FREQUENCY)
    ),
    *(
        ((offset, column),)
        for offset in (-1, 1)
        for column in (FORM, USUAL_TAG, SEEN_CATEGORIES, POSSIBLE_CATEGORIES, LAST_2)
    ),
    *(((offset, column),) for offset in (-2, 2) for column in (FORM, USUAL_TAG)),
    *(
        ((0, FORM), (offset, column))
        for offset in (-1, 1)
        for column in (FORM, USUAL_TAG, POSSIBLE_CATEGORIES)
    ),
    *(((0, FORM), (offset, USUAL_CATEGORY)) for offset in (-2, 2)),
    *(
        ((0, POSSIBLE_CATEGORIES), (offset, column))
        for offset in (-1, 1)
        for column in (FORM, USUAL_CATEGORY)
    ),
    *(
        ((offset, USUAL_CATEGORY), (offset + step, USUAL_CATEGORY))
        for offset, step in ((-2, 1), (-1, 2), (1, 1))
    ),
    *(
        ((0, FORM), (offset, USUAL_CATEGORY), (offset + step, USUAL_CATEGORY))
        for offset, step in ((-2, 1), (-1, 2), (1, 1))
    ),
    ((1, USUAL_CATEGORY), (2, USUAL_CATEGORY), (3, USUAL_CATEGORY)),
    ((-1, USUAL_CATEGORY), (-2, USUAL_CATEGORY), (-3, USUAL_CATEGORY)),
    ((-1, FORM), (-2, FORM)),
    ((-1, FORM), (1, FORM)),
)
# Words this far off count by their side, not by their exact place.
_FARTHER = (2, 3, 4)
# The columns of a candidate item. The host is its category and ending, and the tail is its last
# clitic, or else the host again. The lexical features fill the remaining columns.
_HOST, _TAIL, _CATEGORY, _ITEM, _TAG, _CATEGORIES, _TAIL_CATEGORY, _FIRST_LEXICAL = range(8)
_LEXICAL_FEATURES = 12
# Each template joins a column of one word's item with a column of the next word's.
_EDGE_TEMPLATES = (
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


def _log_bucket(count: float) -> int:
    return int(math.log2(count + 1))


class Candidates(NamedTuple):
    """The items that one word may have, with the hashes that its features are made from."""

    items: tuple[str, ...]
    attributes: list[int]
    # A row for each item.
    rows: list[list[int]]

    @classmethod
    def of(cls, word: str, given: Sequence[str] | None, guesser: Guesser) -> Candidates:
        """Unless items are given, the candidates are the word's items in training, and guesses."""
        seen = guesser.counts.get(word, {})
        # Guesses only weigh one item against another.
        guesses = {} if given and len(given) == 1 else guesser.guesses(word)
        items = tuple(given or dict.fromkeys([*seen, *guesses]))
        total = sum(seen.values())

        def weight(item: str) -> tuple[float, ...]:
            parts = parts_of(item)
            stem = guesser.stems.get(parts.stem)
            return seen.get(item, 0), bool(stem and parts.category in stem), guesses.get(item, 0)

        usual = parts_of(max(items, key=weight))
        often = [item for item in seen if seen[item] > total / 20]
        attributes = [
            word,
            usual.tag,
            usual.category + usual.clitics.partition("|")[0],
            _categories(often),
            _categories(given or often),
            word[-2:],
            word[-3:],
            shape_of(word) + "".join(mark for mark in "-_+'" if mark in word),
            str(min(_log_bucket(total), 4)),
        ]
        rows = [_columns(item) for item in items]
        for row, item in zip(rows, items, strict=True):
            if len(items) > 1:
                row += _lexical_features(word, item, seen.get(item, 0), total, guesses, guesser)
            else:
                row += [0] * _LEXICAL_FEATURES
        return cls(items, list(map(_hash, attributes)), rows)


def _categories(items: Iterable[str]) -> str:
    return " ".join(sorted({parts_of(item).category for item in items}))


def _columns(item: str) -> list[int]:
    parts = parts_of(item)
    host, category = f"{parts.category}|{parts.ending}", parts.category
    tail = parts.clitics.rpartition("~")[2] or host
    categories = category + "".join(c.partition("|")[0] for c in parts.clitics.split("~"))
    columns = (host, tail, category, item, parts.tag, categories, tail.partition("|")[0])
    return list(map(_hash, columns))


def _lexical_features(
    word: str, item: str, times: int, total: int, guesses: dict[str, float], guesser: Guesser
) -> list[int]:
    parts = parts_of(item)
    host, category = f"{parts.category}|{parts.ending}", parts.category
    stem: Mapping[str, int] = guesser.stems.get(parts.stem, {})
    stem_total = sum(stem.values())
    frequency = min(_log_bucket(total), 5)
    share = f"{frequency} {math.ceil(6 * times / total) if total else ''}"
    guess = _log_bucket(1 / max(guesses[item], 1e-3)) if item in guesses else ""
    category_share = math.ceil(4 * stem.get(category, 0) / (stem_total or 1))
    stem_share = f"{min(_log_bucket(stem_total), 4)} {category_share}"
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


def _combined_hash(*parts: Hashes | int) -> Hashes:
    mixed = numpy.zeros(1, numpy.uint64)
    for part in parts:
        mixed = (
            mixed ^ (mixed >> numpy.uint64(29)) ^ numpy.asarray(part, numpy.uint64)
        ) * _MULTIPLIER
    return mixed


def _keys(columns: Iterable[Hashes]) -> Keys:
    return numpy.stack([(c >> numpy.uint64(32)).astype(numpy.uint32) for c in columns], axis=1)


class FeatureExtractor:
    """Computes features for a batch of sentences, with a node for each candidate of each word."""

    def __init__(self, sentences: Sequence[Sequence[Candidates]]) -> None:
        words = [entry for sentence in sentences for entry in sentence]
        distinct = list({id(entry): entry for entry in words}.values())
        number_of = {id(entry): number for number, entry in enumerate(distinct)}
        kinds = numpy.array([number_of[id(entry)] for entry in words])
        sizes = numpy.array([len(entry.items) for entry in distinct])
        self.lengths = numpy.array(list(map(len, sentences)))
        self.sizes = sizes[kinds]
        self._word_of = numpy.repeat(numpy.arange(len(words)), self.sizes)
        row_numbers = (sizes.cumsum() - sizes)[kinds].repeat(self.sizes) + positions_within(
            self.sizes
        )
        self._rows = numpy.array([r for e in distinct for r in e.rows], numpy.uint64)[row_numbers]
        self._attributes = numpy.array([entry.attributes for entry in distinct], numpy.uint64)[
            kinds
        ]
        self._place = positions_within(self.lengths)

    def _attribute(self, offset: int, column: int) -> Hashes:
        place = self._place + offset
        is_inside = (place >= 0) & (place < self.lengths.repeat(self.lengths))
        return numpy.where(
            is_inside, numpy.roll(self._attributes[:, column], -offset), numpy.uint64(1)
        )

    def node_features(self, nodes: Indexes) -> Keys:
        rows, words = self._rows[nodes], self._word_of[nodes]
        # The numbers keep the templates' hashes apart. Stored models depend on them.
        contexts = [
            _combined_hash(
                number,
                numpy.zeros(len(self._place), numpy.uint64),
                *(self._attribute(*f) for f in attributes),
            )
            for number, attributes in enumerate(_NODE_TEMPLATES, 1)
        ]
        for side in (-1, 1):
            for offset in _FARTHER:
                contexts.append(
                    _combined_hash(100 + side, self._attribute(side * offset, USUAL_TAG))
                )
        last = self._attributes[(self.lengths.cumsum() - 1).repeat(self.lengths), FORM]
        contexts.append(
            _combined_hash(102, last, numpy.minimum(self._place, 2).astype(numpy.uint64))
        )
        return _keys(
            [
                *(
                    _combined_hash(c[words], rows[:, column])
                    for c in contexts
                    for column in (_TAG, _CATEGORIES)
                ),
                *(
                    _combined_hash(rows[:, column])
                    for column in range(_FIRST_LEXICAL, rows.shape[1])
                ),
            ]
        )

    def edge_features(self, left: Indexes, right: Indexes) -> Keys:
        return _keys(
            _combined_hash(200 + number, self._rows[left, first], self._rows[right, second])
            for number, (first, second) in enumerate(_EDGE_TEMPLATES)
        )


def positions_within(sizes: Indexes) -> Indexes:
    """Number the members of consecutive groups: the sizes 3 and 2 give 0 1 2 0 1."""
    starts: Indexes = (sizes.cumsum() - sizes).repeat(sizes)
    return numpy.arange(len(starts)) - starts
