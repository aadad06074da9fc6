"""Gives each word of an utterance one %mor item."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import chain, islice
from pathlib import Path
from typing import Any

import numpy

from treebridge.formats.chat.utterance import Utterance
from treebridge.formats.corpus import PathLike
from treebridge.formats.files import Sentences, raise_or_warn
from treebridge.model.diagnostics import InputError, Position, TreebridgeError
from treebridge.model.fillers import FILLERS
from treebridge.model.sentence import Sentence, composed
from treebridge.morphology.copies import copy_for_tagging, with_old_relations
from treebridge.morphology.crf_features import Candidates, FeatureExtractor
from treebridge.morphology.documents import FileTagger, are_ud_items
from treebridge.morphology.guesser import Guesser
from treebridge.morphology.inputs import grammar_from, utterances_to_tag
from treebridge.morphology.items import Spelling, punctuation_item, words_to_tag
from treebridge.morphology.language import warn_unless_english
from treebridge.morphology.lattice import Lattice
from treebridge.morphology.mixing import warn_of_mixing
from treebridge.morphology.mor.grammar import Grammar
from treebridge.morphology.respelling import respelled
from treebridge.morphology.stored import ALONE, GUIDED, TaggerModel, load_model

BUNDLED = "english"
_BUNDLED_FILE = Path(__file__).with_name("models") / f"{BUNDLED}.model"
# The score that keeps a candidate off the best path.
_RULED_OUT = -1e4


class Tagger:
    """Gives each word one %mor item, chosen in context by a conditional random field.

    Args:
        model: `english`, the path of a model file, or another tagger's `model`.
        grammar: A MOR grammar or its folder. Without one, the tagger chooses among the items that
            a word had in training and its own guesses.

    Attributes:
        model: The word counts and weights, and how they were trained.
        grammar: The `Grammar`, or None.

    Raises:
        TreebridgeError: If the model cannot be read, or the grammar has an error.
    """

    def __init__(
        self, model: TaggerModel | PathLike, grammar: Grammar | PathLike | None = None
    ) -> None:
        self._is_bundled = model in (BUNDLED, _BUNDLED_FILE)
        model, grammar = _model_from(model), grammar_from(grammar)
        self.model, self.grammar = model, grammar
        self._guesser = Guesser(model.words)
        self._weights = model.weights[GUIDED if grammar and GUIDED in model.weights else ALONE]
        self._candidates = lru_cache(maxsize=1 << 14)(self._candidates_for)

    def save(self, path: PathLike) -> None:
        """Write the model to a file that `load_tagger` reads.

        Args:
            path: The file to write, whole or not at all.

        Raises:
            TreebridgeError: If the file cannot be written.
        """
        self.model.save(path)

    def knows(self, word: str) -> bool:
        """Say whether the model can tag a word without guessing from its spelling.

        Args:
            word: A word, spelled as on a main tier.

        Returns:
            True if the word was in the training data, or is a name or a marked form.
        """
        spelling = Spelling.of(composed(word))
        is_marked = spelling.marker or spelling.category or spelling.is_capitalised
        return bool(is_marked) or spelling.form in self.model.words

    def analyses(self, word: str) -> tuple[str, ...]:
        """List the candidates that the tagger chooses from.

        Args:
            word: A word, spelled as on a main tier.

        Returns:
            Its possible %mor items. There is always at least one.
        """
        return self._candidates(word).items

    def tag(self, sentences: Iterable[Sequence[str]] | Sentences) -> list[list[str]]:
        """Choose a %mor item for each word.

        Args:
            sentences: Lists of words, spelled as on a main tier and with their punctuation.
                CHAT utterances, or the path of a file or folder of them, stand for their words.

        Returns:
            For each sentence, an item for each word.

        Raises:
            TreebridgeError: If a sentence is neither a list of words nor a CHAT utterance.
        """
        return self._tag(self._word_lists(sentences))

    def _word_lists(self, given: Iterable[Sequence[str]] | Sentences) -> list[Sequence[str]]:
        items: list[Any]
        if isinstance(given, str) and " " in given and not os.path.lexists(given):
            items = [given]
        elif isinstance(given, str | os.PathLike | Sentence) or not isinstance(given, Iterable):
            return list(map(words_to_tag, self._checked(given)))
        else:
            items = list(given)
        if any(isinstance(item, Sentence) for item in items):
            return list(map(words_to_tag, self._checked(items)))
        for words in items:
            if isinstance(words, str):
                raise TreebridgeError("give each sentence as a list of words, not as one string")
            if not (isinstance(words, Iterable) and all(isinstance(w, str) for w in words)):
                raise TreebridgeError("give each sentence as a list of words, each a string")
        return items

    def _checked(self, given: Sentences) -> list[Utterance]:
        utterances = utterances_to_tag(given)
        if self._is_bundled:
            warn_unless_english(utterances, self.knows, has_grammar=self.grammar is not None)
        return utterances

    def _tag(self, sentences: Sequence[Sequence[str]]) -> list[list[str]]:
        offered = [list(map(self.analyses, words)) for words in sentences]
        if not self.grammar:
            return self.choose(sentences, offered)
        chosen = self.choose(sentences, list(map(self.grammar.prepost.apply, offered)))
        final = (self.grammar.postmortem.apply([(item,) for item in own]) for own in chosen)
        return [[respelled(items[0], self.model.respellings) for items in own] for own in final]

    def tag_utterances(self, utterances: Sentences) -> list[Utterance]:
        """Give copies of the utterances a new %mor tier.

        The bundled model warns of each file that is not in English. Any model warns of a file
        whose tiers are UD-style if its own items are not, and the reverse.

        Args:
            utterances: CHAT: one utterance, many, or the path of a file or folder.

        Returns:
            A new utterance for each. One that has no words, or is marked as in another language,
            is a plain copy. Old relations that are faulty or no longer fit stay as unread text.

        Raises:
            TreebridgeError: If the input cannot be read or is not CHAT, or a main tier is broken.
        """
        given = self._checked(utterances)
        warn_of_mixing(given, writes_ud(self))
        copies = list(map(copy_for_tagging, given))
        tagged = FileTagger(self._tag, raise_or_warn).tagged(copies)
        results = []
        for original, untagged, new in zip(given, copies, tagged, strict=True):
            if new is untagged:
                results.append(original.copy())
            else:
                results.append(with_old_relations(new) if original.relations else new)
        return results

    def choose(
        self, sentences: Sequence[Sequence[str]], allowed: Sequence[Sequence[Sequence[str]]]
    ) -> list[list[str]]:
        """Choose for each word the best of the items that are allowed for it.

        Args:
            sentences: Lists of words, spelled as on a main tier.
            allowed: For each word of each sentence, the items that it may have.

        Returns:
            For each sentence, an item for each word. A word with no allowed item among its
            `analyses` gets the first that is allowed.
        """
        candidates = [list(map(self._candidates, words)) for words in sentences]
        words = list(zip(chain(*candidates), chain(*allowed), strict=True))
        if not words:
            return [[] for _ in sentences]
        bias = [0.0 if item in kept else _RULED_OUT for word, kept in words for item in word.items]
        numbers = Lattice(FeatureExtractor(list(filter(None, candidates)))).best(
            self._weights, numpy.array(bias)
        )
        chosen = (
            word.items[number] if word.items[number] in kept else kept[0]
            for (word, kept), number in zip(words, numbers.tolist(), strict=True)
        )
        return [list(islice(chosen, len(own))) for own in candidates]

    def _candidates_for(self, word: str) -> Candidates:
        word = composed(word)
        return Candidates.of(word, self._fixed_candidates(word), self._guesser)

    def _fixed_candidates(self, word: str) -> tuple[str, ...] | None:
        # The bundled model's corpus writes these as &-uh, so it would guess at them.
        if self._is_bundled and word in FILLERS and not self.knows(word):
            return (f"co|{word}",)
        return fixed_candidates(word, self.grammar)


def writes_ud(tagger: Tagger) -> bool:
    """Whether the tagger's items are UD-style."""
    return are_ud_items(tagger.model.words.values())


def fixed_candidates(word: str, grammar: Grammar | None) -> tuple[str, ...] | None:
    """Return the grammar's items or a punctuation mark's; None leaves the word to the guesser."""
    if grammar:
        return grammar.items_for(word)
    item = punctuation_item(word)
    return (item,) if item else None


def load_tagger(
    model: TaggerModel | PathLike = BUNDLED, grammar: Grammar | PathLike | None = None
) -> Tagger:
    """Load a tagger: by default, the bundled one for English.

    Args:
        model: `english`, the path of a model file, or another tagger's `model`.
        grammar: A MOR grammar or its folder. Without one, the tagger chooses among the items that
            a word had in training and its own guesses.

    Returns:
        The tagger.

    Raises:
        TreebridgeError: If the model cannot be read, or the grammar has an error.

    Example:
        >>> treebridge.load_tagger().tag([["we", "can", "run", "."]])
        [['pro:sub|we', 'mod|can', 'v|run', '.']]
    """
    return Tagger(model, grammar)


def _model_from(given: TaggerModel | PathLike) -> TaggerModel:
    if isinstance(given, TaggerModel):
        return given
    if not isinstance(given, str | os.PathLike):
        raise TreebridgeError(f"expected a tagger's model or its path, not {type(given).__name__}")
    if given == BUNDLED:
        return load_model(_BUNDLED_FILE)
    if not Path(given).exists():
        cause = f"no such model file; the bundled model is {BUNDLED}"
        raise InputError(Position(os.fspath(given)), "model", cause)
    return load_model(given)
