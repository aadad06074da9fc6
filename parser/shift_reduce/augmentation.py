"""Data augmentation: a phrase is swapped for a similar one from another sentence."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from treebridge.parser.shift_reduce.examples import GoldTree
from treebridge.parser.shift_reduce.vocabulary import WORD_KINDS

_WORD_BYTES = 4 * len(WORD_KINDS)


class EncodedTree(NamedTuple):
    encoded: bytes
    heads: list[int]
    labels: list[int]


class _Phrase(NamedTuple):
    sentence: int
    head: int
    first: int
    last: int


class PhraseSwapper:
    def __init__(self, examples: Sequence[GoldTree], encoded: Sequence[bytes]) -> None:
        self.sentences = [
            EncodedTree(words, e.heads, e.labels)
            for words, e in zip(encoded, examples, strict=True)
        ]
        kinds: dict[object, list[_Phrase]] = {}
        # Each sentence's phrases are listed, each with all the phrases that could replace it.
        self.phrases: list[list[tuple[_Phrase, list[_Phrase]]]] = [[] for _ in examples]
        for number, example in enumerate(examples):
            tokens = example.sentence.tokens
            for word, (first, last) in enumerate(_spans(example.heads), 1):
                head = example.heads[word - 1]
                if head and first < last:
                    tags = (tokens[word - 1].xpos, tokens[first - 1].xpos, tokens[head - 1].upos)
                    alike = kinds.setdefault((example.labels[word - 1], head < word, tags), [])
                    alike.append(_Phrase(number, word, first, last))
                    self.phrases[number].append((alike[-1], alike))

    def swapped(
        self, number: int, phrase_draw: float, replacement_draw: float
    ) -> EncodedTree | None:
        """Swap one phrase. Two random draws from 0 to 1 choose which, and for what."""
        if not (own := self.phrases[number]):
            return None
        old, alike = own[int(phrase_draw * len(own))]
        new = alike[int(replacement_draw * len(alike))]
        target, source = self.sentences[number], self.sentences[new.sentence]
        growth = (new.last - new.first) - (old.last - old.first)
        kept = [head + growth if head > old.last else head for head in target.heads]
        added = [head - new.first + old.first for head in source.heads[new.first - 1 : new.last]]
        added[new.head - new.first] = kept[old.head - 1]
        return EncodedTree(
            target.encoded[: _WORD_BYTES * old.first]
            + source.encoded[_WORD_BYTES * new.first : _WORD_BYTES * (new.last + 1)]
            + target.encoded[_WORD_BYTES * (old.last + 1) :],
            kept[: old.first - 1] + added + kept[old.last :],
            target.labels[: old.first - 1]
            + source.labels[new.first - 1 : new.last]
            + target.labels[old.last :],
        )


def _spans(heads: list[int]) -> list[tuple[int, int]]:
    """Return each word's first and last descendant, in a projective tree."""
    first, last = list(range(len(heads) + 1)), list(range(len(heads) + 1))
    for word, head in enumerate(heads, 1):
        first[head] = min(first[head], first[word])
    for word in range(len(heads), 0, -1):
        last[heads[word - 1]] = max(last[heads[word - 1]], last[word])
    return list(zip(first[1:], last[1:], strict=True))
