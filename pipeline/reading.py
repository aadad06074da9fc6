"""All the sentences of some files, for jobs that take any format and go on past a bad file."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from treebridge.formats.corpus import Document, ReadOptions
from treebridge.formats.registry import FORMAT_NAMES
from treebridge.model.diagnostics import InputError, Report
from treebridge.model.sentence import Sentence
from treebridge.pipeline.paths import Files, input_files


class SentenceStream:
    def __init__(self, files: Files, report: Report) -> None:
        self._files = input_files(files.inputs, files.formats(FORMAT_NAMES), files.options)
        self._report = report
        # For each file that has been opened.
        self.options_of: dict[str, ReadOptions] = {}
        # Sentences and files that could not be read.
        self.broken = 0

    def __iter__(self) -> Iterator[Sentence]:
        for name, options in self._files:
            try:
                document = Document(name, options)
            except InputError as error:
                if len(self._files) == 1:
                    raise
                self.broken += 1
                self._report(error.diagnostic)
                continue
            self.options_of[document.name] = options
            yield from document
            for warning in document.warnings():
                self._report(warning)

    def reported(self, sentences: Iterable[Sentence]) -> Iterator[Sentence]:
        """Passes the sentences on, reporting what is wrong with each."""
        for sentence in sentences:
            for warning in sentence.warnings:
                self._report(warning)
            if sentence.error:
                self.broken += 1
                self._report(sentence.error)
            yield sentence
