"""More sentences to learn from: a phrase is swapped for one of its kind from another sentence."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from treebridge.parser.shift_reduce.examples import Example
from treebridge.parser.shift_reduce.vocabulary import WORD_KINDS

_WORD_BYTES = 4 * len(WORD_KINDS)


class Analysed(NamedTuple):
    encoded: bytes
    heads: list[int]
    labels: list[int]


class _Phrase(NamedTuple):
    sentence: int
    head: int
    first: int
    last: int


class Grafts:
    def __init__(self, examples: Sequence[Example], encoded: Sequence[bytes]) -> None:
        self.sentences = [
            Analysed(words, e.heads, e.labels) for words, e in zip(encoded, examples, strict=True)
        ]
        kinds: dict[object, list[_Phrase]] = {}
        # For each sentence, its phrases, each with all of its kind.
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

    def grafted(self, number: int, where: float, what: float) -> Analysed | None:
        """`where` and `what`, from 0 to 1, choose the phrase and its replacement."""
        if not (own := self.phrases[number]):
            return None
        old, alike = own[int(where * len(own))]
        new = alike[int(what * len(alike))]
        stock, scion = self.sentences[number], self.sentences[new.sentence]
        growth = (new.last - new.first) - (old.last - old.first)
        kept = [head + growth * (head > old.last) for head in stock.heads]
        added = [head - new.first + old.first for head in scion.heads[new.first - 1 : new.last]]
        added[new.head - new.first] = kept[old.head - 1]
        return Analysed(
            stock.encoded[: _WORD_BYTES * old.first]
            + scion.encoded[_WORD_BYTES * new.first : _WORD_BYTES * (new.last + 1)]
            + stock.encoded[_WORD_BYTES * (old.last + 1) :],
            kept[: old.first - 1] + added + kept[old.last :],
            stock.labels[: old.first - 1]
            + scion.labels[new.first - 1 : new.last]
            + stock.labels[old.last :],
        )


def _spans(heads: list[int]) -> list[tuple[int, int]]:
    """Each word's first and last descendant, in a tree whose arcs do not cross."""
    first, last = list(range(len(heads) + 1)), list(range(len(heads) + 1))
    for word, head in enumerate(heads, 1):
        first[head] = min(first[head], first[word])
    for word in range(len(heads), 0, -1):
        last[heads[word - 1]] = max(last[heads[word - 1]], last[word])
    return list(zip(first[1:], last[1:], strict=True))
