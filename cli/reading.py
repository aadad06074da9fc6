"""All the sentences of a command's inputs, for commands that take any format."""

from __future__ import annotations

import argparse
from collections.abc import Iterable, Iterator

from treebridge.cli.console import tell
from treebridge.cli.options import formats_to_read, read_options
from treebridge.formats.corpus import Document, ReadOptions
from treebridge.model.diagnostics import InputError
from treebridge.model.sentence import Sentence
from treebridge.pipeline.paths import input_files


class Reading:
    def __init__(self, args: argparse.Namespace) -> None:
        formats = formats_to_read(args)
        self._files = input_files(args.inputs, formats, read_options(args))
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
                tell(error.diagnostic)
                continue
            self.options_of[document.name] = options
            yield from document
            for warning in document.warnings():
                tell(warning)

    def reported(self, sentences: Iterable[Sentence]) -> Iterator[Sentence]:
        for sentence in sentences:
            self.broken += bool(sentence.error)
            for diagnostic in filter(None, (*sentence.warnings, sentence.error)):
                tell(diagnostic)
            yield sentence
