"""Gives each word of an utterance one %mor item."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import chain, islice
from pathlib import Path

import numpy

from treebridge.formats.chat.utterance import Utterance
from treebridge.formats.corpus import PathLike
from treebridge.formats.files import Sentences, raise_or_warn, sentences_in
from treebridge.model.diagnostics import InputError, Position, TreebridgeError
from treebridge.model.sentence import composed
from treebridge.morphology.clues import Clues, Entry
from treebridge.morphology.documents import FileTagger
from treebridge.morphology.guesser import Guesser
from treebridge.morphology.items import Spelling, punctuation_item
from treebridge.morphology.lattice import Lattice
from treebridge.morphology.mor.grammar import Grammar
from treebridge.morphology.respelling import respelled
from treebridge.morphology.stored import ALONE, GUIDED, Model, load_model

BUNDLED = "english"
_RULED_OUT = -1e4


class Tagger:
    """With a grammar it chooses among the grammar's analyses, and without one among its guesses."""

    def __init__(self, model: Model, grammar: Grammar | None = None) -> None:
        self.model, self.grammar = model, grammar
        self._guesser = Guesser(model.words)
        self._weights = model.weights[GUIDED if grammar and GUIDED in model.weights else ALONE]
        self._entry = lru_cache(maxsize=1 << 14)(self._entry_for)

    def save(self, path: PathLike) -> None:
        self.model.save(path)

    def knows(self, word: str) -> bool:
        """Whether the word was in the training data, or is a name or a marked form."""
        spelling = Spelling.of(composed(word))
        is_marked = spelling.marker or spelling.category or spelling.is_capitalised
        return bool(is_marked) or spelling.form in self.model.words

    def analyses(self, word: str) -> tuple[str, ...]:
        """All that the tagger chooses from."""
        return self._entry(word).items

    def tag(self, sentences: Iterable[Sequence[str]]) -> list[list[str]]:
        """An item for each word. Words are spelled as on a main tier, punctuation included."""
        sentences = list(sentences)
        if any(isinstance(words, str) for words in sentences):
            raise TreebridgeError("give each sentence as a list of words, not as one string")
        offered = [list(map(self.analyses, words)) for words in sentences]
        if not self.grammar:
            return self.choose(sentences, offered)
        chosen = self.choose(sentences, list(map(self.grammar.prepost.apply, offered)))
        final = (self.grammar.postmortem.apply([(item,) for item in own]) for own in chosen)
        return [[respelled(items[0], self.model.respellings) for items in own] for own in final]

    def tag_utterances(self, utterances: Sentences) -> list[Utterance]:
        """The utterances with a new %mor tier. Those with no words stay as they are."""
        given = list(sentences_in(utterances))
        if not all(isinstance(utterance, Utterance) for utterance in given):
            raise TreebridgeError("only CHAT utterances have a %mor tier")
        return list(FileTagger(self.tag, raise_or_warn).tagged(given))

    def choose(
        self, sentences: Sequence[Sequence[str]], allowed: Sequence[Sequence[Sequence[str]]]
    ) -> list[list[str]]:
        """For each word, the best of the items that are allowed for it."""
        entries = [list(map(self._entry, words)) for words in sentences]
        words = list(zip(chain(*entries), chain(*allowed), strict=True))
        if not words:
            return [[] for _ in sentences]
        bias = [_RULED_OUT * (item not in kept) for entry, kept in words for item in entry.items]
        numbers = Lattice(Clues(list(filter(None, entries)))).best(self._weights, numpy.array(bias))
        chosen = (
            entry.items[number] if entry.items[number] in kept else kept[0]
            for (entry, kept), number in zip(words, numbers.tolist(), strict=True)
        )
        return [list(islice(chosen, len(own))) for own in entries]

    def _entry_for(self, word: str) -> Entry:
        word = composed(word)
        return Entry.of(word, on_offer(word, self.grammar), self._guesser)


def on_offer(word: str, grammar: Grammar | None) -> tuple[str, ...] | None:
    if grammar:
        return grammar.items_for(word)
    item = punctuation_item(word)
    return (item,) if item else None


def load_tagger(model: PathLike = BUNDLED, grammar: Grammar | None = None) -> Tagger:
    """`model` is `english` or the path of a model file."""
    if model == BUNDLED:
        model = Path(__file__).with_name("models") / f"{BUNDLED}.model"
    elif not Path(model).exists():
        cause = f"no such model file; the bundled model is {BUNDLED}"
        raise InputError(Position(os.fspath(model)), "model", cause)
    return Tagger(load_model(model), grammar)
