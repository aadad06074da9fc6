"""Turns what a caller gives the tagger (paths, utterances, a grammar) into what it works on."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterable, Iterator

from treebridge.formats.chat.utterance import Utterance
from treebridge.formats.corpus import PathLike, ReadOptions
from treebridge.formats.files import Sentences, documents_in, items_in, warn
from treebridge.model.diagnostics import Diagnostic, TreebridgeError
from treebridge.model.limits import MAX_WORDS_TO_PARSE
from treebridge.model.sentence import Sentence
from treebridge.morphology.mor.grammar import Grammar, load_grammar


def grammar_from(given: Grammar | PathLike | None) -> Grammar | None:
    if given is None or isinstance(given, Grammar):
        return given
    if not isinstance(given, str | os.PathLike):
        raise TreebridgeError(f"expected a MOR grammar or its folder, not {type(given).__name__}")
    return load_grammar(given)


def utterances_to_tag(given: Sentences) -> list[Utterance]:
    if isinstance(given, str | os.PathLike):
        return list(_read(given, relations=True))
    utterances = []
    for item in items_in(given):
        if not isinstance(item, Utterance):
            raise TreebridgeError(_wrong_kind(item))
        utterances.append(item)
    return utterances


def utterances_to_train_on(given: Sentences) -> list[Utterance]:
    """Broken utterances in a file, and sentences of another kind, are left out with a warning."""
    if isinstance(given, str | os.PathLike):
        return list(_usable(_read(given, relations=False)))
    items = list(items_in(given))
    if others := [item for item in items if not isinstance(item, Utterance)]:
        if len(others) == len(items):
            raise TreebridgeError(_wrong_kind(others[0]))
        warnings.warn(f"{_wrong_kind(others[0])}; left out {len(others):,}", stacklevel=3)
    return [item for item in items if isinstance(item, Utterance)]


def _usable(utterances: Iterable[Utterance]) -> Iterator[Utterance]:
    for utterance in utterances:
        if utterance.error:
            warn([utterance.error])
        elif len(utterance.tokens) > MAX_WORDS_TO_PARSE:
            cause = f"more than {MAX_WORDS_TO_PARSE:,} words to train on"
            warn([Diagnostic(utterance.position, "limit", cause)])
        else:
            yield utterance


def _wrong_kind(item: object) -> str:
    if isinstance(item, Sentence):
        return f"{item.position}: only CHAT utterances have a %mor tier"
    return f"the tagger takes a path or CHAT utterances, not {type(item).__name__}"


def _read(path: PathLike, relations: bool) -> Iterator[Utterance]:
    for document in documents_in(path, ["chat"], ReadOptions(relations=relations)):
        for sentence in document:
            if not isinstance(sentence, Utterance):
                raise TreebridgeError(_wrong_kind(sentence))
            warn(sentence.warnings)
            yield sentence
        warn(document.warnings())
