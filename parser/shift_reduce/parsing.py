"""Parsing with a model of either preset."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache
from itertools import islice
from typing import Any, NamedTuple

from treebridge.formats.corpus import PathLike
from treebridge.model.dependency import DependencySentence, Token
from treebridge.model.diagnostics import LimitError, TreebridgeError
from treebridge.model.limits import MAX_WORDS_TO_PARSE
from treebridge.parser.readiness import lacks_mor, require_tags
from treebridge.parser.shift_reduce.decoding import Candidate, Decoder
from treebridge.parser.shift_reduce.derivations import MARK, restore
from treebridge.parser.shift_reduce.maxent import BestFirst
from treebridge.parser.shift_reduce.network import Sizes
from treebridge.parser.shift_reduce.stored import Model
from treebridge.parser.shift_reduce.vocabulary import Vocabulary

DEFAULT_WIDTH, MOST_WIDTH = 8, 256


class Analysis(NamedTuple):
    heads: list[int]
    relations: list[str]
    # The parser's own estimate, from 0 to 1, that the whole analysis is right.
    confidence: float


@cache
def _libraries() -> Any:
    from threadpoolctl import ThreadpoolController

    return ThreadpoolController()


def one_thread() -> Any:
    """The matrices are too small to gain from threads, which could also change the rounding."""
    return _libraries().limit(limits=1)


class Parser:
    """One instance serves one thread."""

    def __init__(self, model: Model, width: int = DEFAULT_WIDTH) -> None:
        if not 1 <= width <= MOST_WIDTH:
            raise TreebridgeError(f"the beam holds from 1 to {MOST_WIDTH} derivations")
        self.model, self.description = model, model.description
        d = model.description
        self._marked = {number for number, label in enumerate(d.labels) if MARK in label}
        self._search: BestFirst | Decoder
        if d.preset == "reference":
            self._search = BestFirst(d.entries, model.weights["weights"], d.actions)
        else:
            self._vocabulary = Vocabulary(d.entries)
            self._search = Decoder(model.weights, Sizes(**d.sizes), d.actions, width)

    def save(self, path: PathLike) -> None:
        self.model.save(path)

    def parse(self, sentences: Iterable[DependencySentence]) -> list[float | None]:
        """Set every token's head and relation, and return each sentence's confidence.

        A sentence that is broken, or an utterance with no %mor, stays as it is and has None.
        A transcript with no %mor at all is refused.
        """
        given = list(sentences)
        places = [n for n, s in enumerate(given) if s.tokens and not (s.error or lacks_mor(s))]
        if given and all(map(lacks_mor, given)):
            require_tags(given[0])
        confidences: list[float | None] = [None] * len(given)
        for place, (best,) in zip(places, self.analyses(given[n] for n in places), strict=True):
            given[place].set_arcs(best.heads, best.relations)
            confidences[place] = best.confidence
        return confidences

    def analyses(
        self, sentences: Iterable[DependencySentence], most: int = 1
    ) -> list[list[Analysis]]:
        """Up to `most` different analyses of each sentence, best first. Many at once is fastest."""
        known = set(self.description.inner_punctuation)
        sentences, words = list(sentences), []
        for sentence in sentences:
            tokens = sentence.tokens
            if not 0 < len(tokens) <= MAX_WORDS_TO_PARSE:
                raise LimitError(
                    f"{sentence.position}: the parser takes 1 to {MAX_WORDS_TO_PARSE:,} words"
                )
            require_tags(sentence)
            words.append(
                [t for t in tokens[:-1] if t.upos != "PUNCT" or t.form in known] + tokens[-1:]
            )
        if isinstance(self._search, BestFirst):
            found = [list(islice(self._search.decode(tokens), 2 * most - 1)) for tokens in words]
        else:
            encoded = list(map(self._vocabulary.encode, sentences, words))
            with one_thread():
                found = list(self._search.decode(encoded, most))
        return [
            self._distinct(sentence.tokens, kept, candidates, most)
            for sentence, kept, candidates in zip(sentences, words, found, strict=True)
        ]

    def _distinct(
        self, tokens: list[Token], words: list[Token], candidates: list[Candidate], most: int
    ) -> list[Analysis]:
        analyses: list[Analysis] = []
        for straight, numbers, probability in candidates:
            heads, labels = list(straight), list(map(self.description.labels.__getitem__, numbers))
            if not self._marked.isdisjoint(numbers):
                heads, labels = restore(heads, labels)
            if len(words) < len(tokens):
                heads, labels = self._with_punctuation(tokens, words, heads, labels)
            if not analyses or all((heads, labels) != other[:2] for other in analyses):
                analyses.append(Analysis(heads, labels, probability))
            if len(analyses) >= most:
                break
        return analyses

    def _with_punctuation(
        self, tokens: list[Token], words: list[Token], heads: list[int], labels: list[str]
    ) -> tuple[list[int], list[str]]:
        """Punctuation that was set aside hangs from the word before it."""
        numbers = {id(token): number for number, token in enumerate(tokens, 1)}
        places = [0, *(numbers[id(word)] for word in words)]
        arcs = {places[n + 1]: (places[head], labels[n]) for n, head in enumerate(heads)}
        host, whole = places[1], []
        for number in range(1, len(tokens) + 1):
            whole.append(arcs.get(number, (host, self.description.punctuation_label)))
            host = number if number in arcs else host
        return [head for head, _ in whole], [label for _, label in whole]
