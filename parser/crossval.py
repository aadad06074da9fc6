"""Leave-one-file-out parsing: each file is parsed by a model trained on all the others."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from copy import deepcopy
from functools import partial

from treebridge.formats.io.parallel import map_in_order
from treebridge.model.dependency import BLANK, DependencySentence
from treebridge.model.diagnostics import TreebridgeError
from treebridge.parser.shift_reduce.training import train_parser

Files = Sequence[Sequence[DependencySentence]]


def held_out_parses(
    files: Files,
    *,
    preset: str = "default",
    size: str | None = None,
    epochs: int | None = None,
    seed: int = 1,
    jobs: int = 1,
) -> Iterator[list[DependencySentence]]:
    """For each file in turn, parsed copies of its sentences."""
    if len(files) < 2:
        raise TreebridgeError("cross-validation needs at least two files with trees, or --folds")
    copies = [[_bare_copy(sentence) for sentence in file] for file in files]
    return map_in_order(partial(_fold, copies, preset, size, epochs, seed), range(len(files)), jobs)


def _bare_copy(sentence: DependencySentence) -> DependencySentence:
    return DependencySentence(
        sentence.tokens, sentence.comments, sentence.position, sentence.multiwords
    )


def _fold(
    files: Files, preset: str, size: str | None, epochs: int | None, seed: int, held_out: int
) -> list[DependencySentence]:
    training = (s for number, file in enumerate(files) if number != held_out for s in file)
    parser = train_parser(training, preset=preset, size=size, epochs=epochs, seed=seed)
    sentences = deepcopy(list(files[held_out]))
    for sentence in sentences:
        # The gold relations are about to go, so their scheme is nothing to warn of.
        for token in sentence.tokens:
            token.relation = BLANK
    parser.parse(sentences)
    return sentences
