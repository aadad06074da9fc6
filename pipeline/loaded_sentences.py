"""Validates sentences that are in memory, with the findings that their files would get."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property, lru_cache
from pathlib import Path

from treebridge.formats.chat.tier_use import TierUse
from treebridge.formats.chat.utterance import Utterance
from treebridge.formats.corpus import Document, ReadOptions, text_of
from treebridge.model.diagnostics import Diagnostic, InputError, TreebridgeError
from treebridge.model.sentence import Sentence
from treebridge.validate.edits import as_edited
from treebridge.validate.findings import Finding
from treebridge.validate.reading import as_named
from treebridge.validate.validator import Validator, in_order


def check_sentences(
    sentences: Iterable[Sentence], validator: Validator, encoding: str | None
) -> list[Finding]:
    """The sentences that came from one file are checked together, as that file."""
    by_file: dict[tuple[str, str], list[Sentence]] = {}
    for sentence in sentences:
        by_file.setdefault((sentence.position.file, sentence.format), []).append(sentence)
    return [
        finding
        for (name, format), group in by_file.items()
        for finding in _check_file(group, validator, _original(name, format, encoding))
    ]


def _check_file(
    given: list[Sentence], validator: Validator, original: _Original | None
) -> list[Finding]:
    name, format = given[0].position.file, given[0].format
    if original and original.is_misnamed and all(map(original.holds, given)):
        return validator.check_document(as_named(original.document))
    sentences = [as_edited(sentence) for sentence in given]
    warnings = _tier_warnings([each for each in sentences if isinstance(each, Utterance)])
    # A program that checks a file piece by piece hears of its encoding only once.
    if original and any(sentence.number <= 1 for sentence in sentences):
        warnings = [*original.document.source.warnings, *warnings]
    findings = validator.check(sentences, format, name) + validator.check_warnings(warnings, format)
    by_number = {sentence.number: sentence for sentence in sentences}

    def line_of(finding: Finding) -> str | None:
        sentence = by_number[finding.tree]
        if isinstance(sentence, Utterance):
            return _lines_of(sentence).get(finding.line)
        # The file's line would misrepresent a sentence that has been changed.
        return original.lines.get(finding.line) if original and original.holds(sentence) else None

    return in_order(findings, line_of)


def _tier_warnings(utterances: list[Utterance]) -> list[Diagnostic]:
    tiers = TierUse(all(utterance.relations for utterance in utterances))
    for _ in tiers.watch(utterances):
        pass
    return tiers.warnings()


def _lines_of(utterance: Utterance) -> dict[int, str]:
    return {
        number: line
        for record in utterance.records
        for number, line in enumerate(record.text.split("\n"), record.line)
    }


class _Original:
    """The file that sentences were loaded from, as it is on the disk now."""

    def __init__(self, document: Document) -> None:
        self.document = document
        self.is_misnamed = as_named(document).format != document.format

    @cached_property
    def lines(self) -> dict[int, str]:
        return dict(enumerate(self.document.source.lines(), 1))

    @cached_property
    def _fingerprints(self) -> set[int]:
        return set(filter(None, map(_fingerprint, self.document)))

    def holds(self, sentence: Sentence) -> bool:
        """Whether the file has this very sentence, in the same place."""
        return _fingerprint(sentence) in self._fingerprints


def _fingerprint(sentence: Sentence) -> int | None:
    """None for a sentence that cannot be written, which no file can hold."""
    try:
        return hash((sentence.position, *text_of([sentence], sentence.format)))
    except TreebridgeError:
        return None


def _original(name: str, format: str, encoding: str | None) -> _Original | None:
    """None if there is no such file, or if the sentences were converted from another format."""
    try:
        if not Path(name).is_file():
            return None
        status = Path(name).stat()
        original = _opened(name, encoding, (status.st_ino, status.st_size, status.st_mtime_ns))
    except (OSError, InputError):
        return None
    return original if original.document.format == format else None


@lru_cache(maxsize=16)
def _opened(name: str, encoding: str | None, version: object) -> _Original:
    """Is cached, so that checking sentences one at a time does not read their files each time."""
    return _Original(Document(name, ReadOptions(encoding=encoding)))
