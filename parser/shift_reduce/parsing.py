"""Parsing with a model of either preset."""

from __future__ import annotations

import os
from functools import cache
from itertools import islice
from typing import Any, NamedTuple

from treebridge.formats.corpus import PathLike
from treebridge.formats.files import Sentences
from treebridge.model.dependency import DependencySentence, Token
from treebridge.model.diagnostics import LimitError, TreebridgeError
from treebridge.model.limits import MAX_WORDS_TO_PARSE
from treebridge.parser.inputs import sentences_to_parse
from treebridge.parser.language import warn_unless_english
from treebridge.parser.old_relations import warn_of_mixing
from treebridge.parser.readiness import lacks_mor, obstacle_to_parsing, require_tags
from treebridge.parser.shift_reduce.decoding import Decoder, ScoredTree
from treebridge.parser.shift_reduce.derivations import MARK, deprojectivise
from treebridge.parser.shift_reduce.maxent import BestFirst
from treebridge.parser.shift_reduce.network import Sizes
from treebridge.parser.shift_reduce.stored import ParserModel, model_from
from treebridge.parser.shift_reduce.vocabulary import Vocabulary

DEFAULT_WIDTH, MOST_WIDTH = 8, 256


class Analysis(NamedTuple):
    """One dependency tree that a `Parser` proposes for a sentence.

    Attributes:
        heads: The number of each token's head, counted from 1. The root has 0.
        relations: Each token's relation to its head.
        confidence: The parser's own estimate, from 0 to 1, that the whole analysis is right.
    """

    heads: list[int]
    relations: list[str]
    confidence: float


@cache
def _libraries() -> Any:
    from threadpoolctl import ThreadpoolController

    return ThreadpoolController()


def one_thread() -> Any:
    """Limit numpy to one thread: more gain nothing here, and could change the rounding."""
    return _libraries().limit(limits=1)


class Parser:
    """A shift-reduce dependency parser. One instance serves one thread.

    Args:
        model: A bundled model's name, the path of a model file, or another parser's `model`.
        width: The number of derivations that the beam holds, from 1 to 256.

    Attributes:
        model: The weights and their description.
        description: The model's preset, labels, tags and scheme, and how it was trained.

    Raises:
        TreebridgeError: If the model cannot be read, or the width is out of range.
    """

    def __init__(self, model: ParserModel | PathLike, width: int = DEFAULT_WIDTH) -> None:
        if not 1 <= width <= MOST_WIDTH:
            raise TreebridgeError(f"the beam holds from 1 to {MOST_WIDTH} derivations")
        model = model_from(model)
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
        """Write the model to a file that `load_parser` reads.

        Args:
            path: The file to write, whole or not at all.

        Raises:
            TreebridgeError: If the file cannot be written.
        """
        self.model.save(path)

    def parse(self, sentences: Sentences, *, check_language: bool = True) -> list[float | None]:
        """Set the head and the relation of every token, in place.

        It warns of each file whose %mor or old relations are in another scheme than the model's.

        Args:
            sentences: Tagged CHAT or CoNLL-U: one sentence, many, or the path of a file or folder.
                A file is only read, so to keep its parses, `load` it first.
            check_language: Whether a bundled model warns of a transcript that is not in English.

        Returns:
            Each sentence's confidence, from 0 to 1. A sentence that is broken, or an utterance
            with no %mor, stays as it is and has None.

        Raises:
            TreebridgeError: If the input cannot be read, is not CHAT or CoNLL-U, or has no %mor at
                all, or if a sentence that was passed as an object has over 1,000 words.
        """
        given = self._checked(sentences, check_language)
        warn_of_mixing(given, self.description.scheme)
        found = self._decode_usable(given, 1, skips_long=isinstance(sentences, str | os.PathLike))
        for sentence, analyses in zip(given, found, strict=True):
            if analyses:
                sentence.set_arcs(analyses[0].heads, analyses[0].relations)
        return [analyses[0].confidence if analyses else None for analyses in found]

    def analyses(
        self, sentences: Sentences, most: int = 1, *, check_language: bool = True
    ) -> list[list[Analysis]]:
        """Find the best analyses of each sentence, and change nothing. Many at once is fastest.

        Args:
            sentences: Tagged CHAT or CoNLL-U: one sentence, many, or the path of a file or folder.
            most: The largest number of analyses to give for one sentence.
            check_language: Whether a bundled model warns of a transcript that is not in English.

        Returns:
            For each sentence, its different analyses, best first. When a path is given, a sentence
            that cannot be parsed has an empty list.

        Raises:
            TreebridgeError: If the input cannot be read, is not CHAT or CoNLL-U, or has no %mor at
                all, or if a sentence that was passed as an object has no %mor, no words or over
                1,000 words.
        """
        given = self._checked(sentences, check_language)
        if isinstance(sentences, str | os.PathLike):
            return self._decode_usable(given, most, skips_long=True)
        return self._decode(given, most)

    def _checked(self, sentences: Sentences, check_language: bool) -> list[DependencySentence]:
        given = sentences_to_parse(sentences)
        if check_language and self.model.is_bundled:
            warn_unless_english(given)
        return given

    def _decode_usable(
        self, sentences: list[DependencySentence], most: int, skips_long: bool
    ) -> list[list[Analysis]]:
        """A sentence that cannot be parsed gets no analyses, but some sentence must have tags."""
        if sentences and all(map(lacks_mor, sentences)):
            require_tags(sentences[0])
        usable = [n for n, s in enumerate(sentences) if s.tokens and not (s.error or lacks_mor(s))]
        if skips_long:
            usable = [n for n in usable if not obstacle_to_parsing(sentences[n])]
        found = dict(zip(usable, self._decode([sentences[n] for n in usable], most), strict=True))
        return [found.get(n, []) for n in range(len(sentences))]

    def _decode(self, sentences: list[DependencySentence], most: int) -> list[list[Analysis]]:
        known = set(self.description.inner_punctuation)
        words = []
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
        self, tokens: list[Token], words: list[Token], candidates: list[ScoredTree], most: int
    ) -> list[Analysis]:
        analyses: list[Analysis] = []
        for projective_heads, numbers, probability in candidates:
            heads, labels = (
                list(projective_heads),
                list(map(self.description.labels.__getitem__, numbers)),
            )
            if not self._marked.isdisjoint(numbers):
                heads, labels = deprojectivise(heads, labels)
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
