"""Turns what a caller gives a parser (a path, one sentence or many) into a list of sentences."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterator

from treebridge.formats.corpus import PathLike, ReadOptions
from treebridge.formats.files import Sentences, documents_in, items_in, warn
from treebridge.formats.registry import DEPENDENCY_FORMATS
from treebridge.model.dependency import DependencySentence
from treebridge.model.diagnostics import TreebridgeError
from treebridge.model.sentence import Sentence
from treebridge.parser.readiness import obstacle_to_parsing


def sentences_to_parse(given: Sentences) -> list[DependencySentence]:
    """A path is read without its old relations, so that faults in them do no harm."""
    if isinstance(given, str | os.PathLike):
        return list(_read(given, relations=False))
    sentences = []
    for item in items_in(given):
        if not isinstance(item, DependencySentence):
            raise TreebridgeError(_wrong_kind(item))
        sentences.append(item)
    return sentences


def one_sentence(given: Sentences) -> DependencySentence:
    """A path or an iterable must hold exactly one sentence."""
    if isinstance(given, DependencySentence):
        return given
    sentences = [sentence for sentence in sentences_to_parse(given) if not sentence.is_remark]
    if len(sentences) != 1:
        raise TreebridgeError(
            f"expected one sentence, not {len(sentences):,}; loop over treebridge.load(path)"
        )
    return sentences[0]


def sentences_to_train_on(given: Sentences) -> list[DependencySentence]:
    """Return the sentences that have a tree. Those of another kind are left out with a warning."""
    if isinstance(given, str | os.PathLike):
        return [
            s for s in _read(given, relations=True) if s.annotated and not obstacle_to_parsing(s)
        ]
    items = list(items_in(given))
    if others := [item for item in items if not isinstance(item, DependencySentence)]:
        if len(others) == len(items):
            raise TreebridgeError(_wrong_kind(others[0]))
        warnings.warn(f"{_wrong_kind(others[0])}; left out {len(others):,}", stacklevel=3)
    return [item for item in items if isinstance(item, DependencySentence) and item.annotated]


def _wrong_kind(item: object) -> str:
    if isinstance(item, Sentence):
        return f"{item.position}: a parser takes CHAT or CoNLL-U sentences, not constituent trees"
    return f"a parser takes a path, or CHAT or CoNLL-U sentences, not {type(item).__name__}"


def _read(path: PathLike, relations: bool) -> Iterator[DependencySentence]:
    """Yield every sentence of a file or folder, with a warning for each broken one."""
    for document in documents_in(path, DEPENDENCY_FORMATS, ReadOptions(relations=relations)):
        for sentence in document.require(*DEPENDENCY_FORMATS):
            assert isinstance(sentence, DependencySentence)
            if error := obstacle_to_parsing(sentence):
                warn([error])
            yield sentence
        warn(document.warnings())
