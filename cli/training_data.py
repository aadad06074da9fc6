"""What train and crossval share: their options, and reading a treebank."""

from __future__ import annotations

import argparse
from collections import Counter
from functools import partial
from pathlib import Path
from typing import NamedTuple

from treebridge.cli.console import tell
from treebridge.cli.options import (
    add_input_options,
    add_inputs,
    formats_to_read,
    number_from,
    read_options,
)
from treebridge.formats.corpus import Document, ReadOptions
from treebridge.formats.io.parallel import map_in_order
from treebridge.formats.registry import DEPENDENCY_FORMATS
from treebridge.model.dependency import DependencySentence
from treebridge.model.diagnostics import Diagnostic, TreebridgeError
from treebridge.parser.readiness import obstacle_to_parsing
from treebridge.parser.shift_reduce.network import SIZES
from treebridge.parser.shift_reduce.stored import PRESETS
from treebridge.parser.shift_reduce.training import LARGE_CORPUS
from treebridge.pipeline.paths import input_files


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


def add_training_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add_inputs(parser, "CHAT or CoNLL-U files or folders")
    add("--preset", choices=PRESETS, default="default", help="reference is the papers' parser")
    add(
        "--size",
        choices=SIZES,
        help=f"of the default preset's network (default: large from {LARGE_CORPUS:,} tokens)",
    )
    add(
        "--epochs",
        type=number_from(1, 1000),
        metavar="N",
        help="passes over the data (default preset only)",
    )
    add(
        "--seed",
        type=number_from(0),
        default=1,
        metavar="N",
        help="the same seed repeats a run (default: 1)",
    )
    add_input_options(parser, DEPENDENCY_FORMATS)


def read_treebank(args: argparse.Namespace, relations: bool = True, jobs: int = 1) -> Treebank:
    """Without relations, it holds the utterances that have morphology."""
    if args.preset == "reference" and (args.size or args.epochs):
        raise TreebridgeError("--size and --epochs apply to the default preset only")
    formats = formats_to_read(args, DEPENDENCY_FORMATS) if relations else ["chat"]
    inputs = input_files(args.inputs, formats, read_options(args)._replace(relations=relations))
    path, times = Counter(Path(name).resolve() for name, _ in inputs).most_common(1)[0]
    if times > 1:
        # Cross-validation would test on its own training data.
        raise TreebridgeError(f"{path} is given more than once")
    files, broken, unannotated = [], 0, 0
    for read in map_in_order(partial(_read, formats), inputs, jobs):
        for diagnostic in read.diagnostics:
            tell(diagnostic)
        files += [read.usable] if read.usable else []
        broken += sum(diagnostic.severity == "error" for diagnostic in read.diagnostics)
        unannotated += read.unannotated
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
