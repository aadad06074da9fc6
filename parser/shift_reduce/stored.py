"""A trained parser's model, and its file."""

from __future__ import annotations

import math
import os
from pathlib import Path
from typing import Any, NamedTuple

import numpy

from treebridge.formats.corpus import PathLike
from treebridge.formats.io.model_files import ModelFormat
from treebridge.model.diagnostics import TreebridgeError
from treebridge.parser.shift_reduce.actions import KINDS, LEFT_ARC, RIGHT_ARC, ROOT, SHIFT
from treebridge.parser.shift_reduce.layers import FLOAT, Tensors
from treebridge.parser.shift_reduce.network import Sizes

# Version 1 lacks two kinds of entry. They count as unknown, and so add nothing to a word.
FORMAT = ModelFormat("treebridge-shift-reduce", "parser", (1, 2))
PRESETS = ("default", "reference")
_STORED = "<f2"
_BUNDLED_FOLDER = Path(__file__).parent.with_name("models")


class Description(NamedTuple):
    preset: str
    labels: list[str]
    # The actions that occur in the training data.
    actions: list[int]
    # The vocabulary of the network, or the features of the classifier.
    entries: list[str]
    sizes: dict[str, int]
    tags: list[str]
    # Punctuation that the model has seen inside sentences, and the label for any other.
    inner_punctuation: list[str]
    punctuation_label: str
    scheme: str
    # The counts, settings and version of its training. Parsing does not use it.
    training: dict[str, Any]

    def shapes(self) -> dict[str, tuple[int, ...]]:
        if self.preset == "reference":
            return {"weights": (len(self.entries), len(self.actions))}
        return Sizes(**self.sizes).shapes(len(self.entries), len(self.labels))


class ParserModel(NamedTuple):
    description: Description
    weights: Tensors
    # Whether it came with Treebridge, and so knows only English. The file does not store this.
    is_bundled: bool = False

    @classmethod
    def of(cls, description: Description, weights: Tensors) -> ParserModel:
        """Round the weights as a file does, so that saving and loading change no parse."""
        return cls(
            description, {name: w.astype(_STORED).astype(FLOAT) for name, w in weights.items()}
        )

    def save(self, path: PathLike) -> None:
        arrays = {name: values.astype(_STORED).tobytes() for name, values in self.weights.items()}
        FORMAT.save(path, self.description._asdict(), arrays)


def load_model(path: PathLike, with_weights: bool = True) -> ParserModel:
    with FORMAT.opened(path) as (header, read):
        description = _description(header)
        shapes = description.shapes() if with_weights else {}
        weights = {
            name: numpy.frombuffer(read(name), _STORED).reshape(shape).astype(FLOAT)
            for name, shape in shapes.items()
        }
        if not all(math.isfinite(values.sum()) for values in weights.values()):
            raise ValueError("a weight is not a number")
    return ParserModel(description, weights, Path(path).parent == _BUNDLED_FOLDER)


def model_from(given: ParserModel | PathLike) -> ParserModel:
    """Accept a loaded model, the name of a bundled one, or the path of a file."""
    if isinstance(given, ParserModel):
        return given
    if not isinstance(given, str | os.PathLike):
        raise TreebridgeError(f"expected a parser's model or its path, not {type(given).__name__}")
    bundled = _BUNDLED_FOLDER / f"{given}.model"
    is_name = isinstance(given, str) and given.isalpha() and bundled.is_file()
    return load_model(bundled if is_name else given)


def _description(header: dict[str, Any]) -> Description:
    d = Description(**{name: header[name] for name in Description._fields})
    lists = (d.labels, d.entries, d.tags, d.inner_punctuation, [d.punctuation_label, d.scheme])
    if not all(
        isinstance(texts, list) and all(isinstance(t, str) for t in texts) for texts in lists
    ):
        raise ValueError("a name is not a string")
    # The engine checks no bounds, so whatever it indexes with is checked here.
    if not (
        d.preset in PRESETS
        and d.entries
        and all(type(size) is int and size > 0 for size in Sizes(**d.sizes))
        and all(type(action) is int and 0 <= action < KINDS * len(d.labels) for action in d.actions)
        and (kinds := {action % KINDS for action in d.actions}) >= {SHIFT, ROOT}
        and kinds & {LEFT_ARC, RIGHT_ARC}
    ):
        raise ValueError("a setting is out of range")
    return d
