"""What tagging and parsing share: the sentences of one file, with a sample of its start."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, groupby, islice
from typing import TypeVar

from treebridge.formats.chat.utterance import Utterance
from treebridge.formats.corpus import Document, ReadOptions
from treebridge.formats.files import Sentences, documents_in, sentences_in
from treebridge.formats.registry import FORMAT_NAMES
from treebridge.model.diagnostics import Diagnostic, InputError, Position, Report
from treebridge.model.sentence import Sentence
from treebridge.model.suggestions import either

SomeSentence = TypeVar("SomeSentence", bound=Sentence)


def sampled(
    sentences: Iterable[SomeSentence], size: int
) -> tuple[list[SomeSentence], Iterator[SomeSentence]]:
    """The first sentences, and then all of them. The file is read only once."""
    stream = iter(sentences)
    sample = list(islice(stream, size))
    return sample, chain(sample, stream)


def each_file(
    given: Sentences, formats: Sequence[str], report: Report
) -> Iterator[Iterable[Sentence]]:
    """For a public function: each file's sentences, which it may change, without relations."""
    if isinstance(given, str | os.PathLike):
        for document in documents_in(given, formats, ReadOptions(relations=False)):
            yield document.require(*formats)
            for warning in umor_hint(document) or document.warnings():
                report(warning)
        return
    for _, sentences in groupby(sentences_in(given), lambda sentence: sentence.position.file):
        yield [_fresh_copy(sentence, formats) for sentence in sentences]


def umor_hint(document: Document) -> list[Diagnostic]:
    """The warnings for a file, once read, that has only %umor and %ugra; none for any other."""
    if document.options.mor_tier or document.tiers.read or not document.tiers.passes_over_ud:
        return []
    message = (
        "there is no %mor, so new tiers are written beside %umor; "
        "to work on %umor and %ugra, give --mor-tier umor --gra-tier ugra"
    )
    hint = Diagnostic(Position(document.source.name), "tiers", message, "warning")
    return [*document.source.warnings, hint]


def has_umor(sample: Iterable[Sentence]) -> bool:
    return any(isinstance(s, Utterance) and s.tier("%umor") is not None for s in sample)


def _fresh_copy(sentence: Sentence, formats: Sequence[str]) -> Sentence:
    if sentence.format not in formats:
        wanted = either([FORMAT_NAMES[name] for name in formats])
        message = f"this is {FORMAT_NAMES[sentence.format]}, not {wanted}"
        raise InputError(sentence.position, "format", message)
    new = sentence.copy()
    return new.without_relations() if isinstance(new, Utterance) else new


def left_alone(counts: Counter[str], kinds: Sequence[str]) -> str:
    """The end of a summary, about the sentences that were written back unchanged."""
    left = ", ".join(f"{counts[kind]:,} {kind}" for kind in kinds if counts[kind])
    return f"; left as they were: {left}" if left else ""
