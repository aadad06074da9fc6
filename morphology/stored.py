"""A trained tagger's model, and its file."""

from __future__ import annotations

import re
from typing import Any, NamedTuple

import numpy

from treebridge.formats.corpus import PathLike
from treebridge.formats.io.model_files import ModelFormat
from treebridge.morphology.guesser import Counts
from treebridge.morphology.lattice import CrfWeights

FORMAT = ModelFormat("treebridge-tagger", "tagger", (1,))
# The weights for choosing among the model's own guesses, and among a grammar's analyses.
ALONE, GUIDED = "alone", "guided"
_UNBROKEN = re.compile(r"\S+")


class TaggerModel(NamedTuple):
    words: Counts
    # From an item or a tag of the grammar to what the corpus wrote for it.
    respellings: dict[str, str]
    # The counts and version of its training. Tagging does not use it.
    training: dict[str, Any]
    weights: dict[str, CrfWeights]

    def save(self, path: PathLike) -> None:
        arrays = {}
        for name, (keys, values) in self.weights.items():
            # The steps between sorted keys are small, and so compress.
            arrays[f"{name}.keys"] = numpy.diff(keys, prepend=0).astype("<u4").tobytes()
            arrays[f"{name}.values"] = values.astype("<f2").tobytes()
        FORMAT.save(path, self._asdict() | {"weights": list(self.weights)}, arrays)


def load_model(path: PathLike) -> TaggerModel:
    with FORMAT.opened(path) as (header, read):
        names = [ALONE, GUIDED] if GUIDED in header["weights"] else [ALONE]
        weights = {
            name: CrfWeights(
                numpy.frombuffer(read(f"{name}.keys"), "<u4").cumsum(dtype=numpy.uint32),
                numpy.frombuffer(read(f"{name}.values"), "<f2"),
            )
            for name in names
        }
        model = TaggerModel(header["words"], header["respellings"], header["training"], weights)
        for keys, values in weights.values():
            if not (0 < len(keys) == len(values) and numpy.isfinite(values).all()):
                raise ValueError("a weight is missing or not a number")
        items = [item for own in model.words.values() for item in own]
        if not (
            all(map(_UNBROKEN.fullmatch, [*model.words, *items, *model.respellings.values()]))
            and all(
                type(n) is int and 0 < n < 2**53
                for own in model.words.values()
                for n in own.values()
            )
        ):
            raise ValueError("a word or a count is out of range")
    return model
