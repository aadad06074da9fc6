"""Reading the sentences to train on."""

from __future__ import annotations

from collections import Counter
from functools import partial
from pathlib import Path
from typing import NamedTuple

from treebridge.formats.corpus import Document, ReadOptions
from treebridge.formats.io.parallel import map_in_order
from treebridge.formats.registry import DEPENDENCY_FORMATS
from treebridge.model.dependency import DependencySentence
from treebridge.model.diagnostics import Diagnostic, Report, TreebridgeError
from treebridge.parser.readiness import obstacle_to_parsing
from treebridge.pipeline.paths import Files, input_files
from treebridge.pipeline.workers import worker_count


class Treebank(NamedTuple):
    # The sentences with a tree, for each file that has any.
    files: list[list[DependencySentence]]
    broken: int
    unannotated: int

    def sentences(self) -> list[DependencySentence]:
        return [sentence for file in self.files for sentence in file]


class _File(NamedTuple):
    usable: list[DependencySentence]
    diagnostics: list[Diagnostic]
    unannotated: int


def read_treebank(given: Files, report: Report) -> Treebank:
    """If it is read without relations, it holds the utterances that have morphology."""
    formats = given.formats(DEPENDENCY_FORMATS) if given.options.relations else ["chat"]
    inputs = input_files(given.inputs, formats, given.options)
    path, times = Counter(Path(name).resolve() for name, _ in inputs).most_common(1)[0]
    if times > 1:
        # Cross-validation would test on its own training data.
        raise TreebridgeError(f"{path} is given more than once")
    # Unless the user asks, it is not worth passing every sentence between processes.
    workers = worker_count(given.jobs or 1, given.inputs)
    files, broken, unannotated = [], 0, 0
    for file in map_in_order(partial(_read, formats), inputs, workers):
        for diagnostic in file.diagnostics:
            report(diagnostic)
            if diagnostic.severity == "error":
                broken += 1
        if file.usable:
            files.append(file.usable)
        unannotated += file.unannotated
    return Treebank(files, broken, unannotated)


def _read(formats: list[str], file: tuple[str, ReadOptions]) -> _File:
    document = Document(*file).require(*formats)
    usable, errors, unannotated = [], [], 0
    for sentence in document:
        assert isinstance(sentence, DependencySentence)
        if error := obstacle_to_parsing(sentence):
            errors.append(error)
        elif sentence.annotated:
            usable.append(sentence)
        elif not sentence.is_remark:
            unannotated += 1
    return _File(usable, [*errors, *document.warnings()], unannotated)
