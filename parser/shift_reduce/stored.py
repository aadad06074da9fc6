"""A trained model, and its file: a zip of JSON and plain arrays. Nothing in it is ever executed."""

from __future__ import annotations

import io
import json
import math
import zipfile
import zlib
from typing import Any, NamedTuple

import numpy

from treebridge.formats.corpus import PathLike
from treebridge.formats.output import write_bytes
from treebridge.model.diagnostics import InputError, Position
from treebridge.parser.shift_reduce.actions import KINDS, LEFT_ARC, RIGHT_ARC, ROOT, SHIFT
from treebridge.parser.shift_reduce.layers import FLOAT, Tensors
from treebridge.parser.shift_reduce.network import Sizes

FORMAT, FORMAT_VERSION = "treebridge-shift-reduce", 2
# Version 1 lacks two kinds of entry. They count as unknown, and so add nothing to a word.
_READABLE_VERSIONS = (1, FORMAT_VERSION)
PRESETS = ("default", "reference")
_HEADER = "model.json"
_STORED = "<f2"
_MOST_BYTES = 1 << 28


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
    # Where it came from: counts, settings and the version. Parsing does not use it.
    training: dict[str, Any]

    def shapes(self) -> dict[str, tuple[int, ...]]:
        if self.preset == "reference":
            return {"weights": (len(self.entries), len(self.actions))}
        return Sizes(**self.sizes).shapes(len(self.entries), len(self.labels))


class Model(NamedTuple):
    description: Description
    weights: Tensors

    @classmethod
    def of(cls, description: Description, weights: Tensors) -> Model:
        """Rounded as in a file, so that saving and loading change no parse."""
        return cls(
            description, {name: w.astype(_STORED).astype(FLOAT) for name, w in weights.items()}
        )

    def save(self, path: PathLike) -> None:
        header = {"format": FORMAT, "version": FORMAT_VERSION, **self.description._asdict()}
        members = {name: values.astype(_STORED).tobytes() for name, values in self.weights.items()}
        buffer = io.BytesIO()
        with zipfile.ZipFile(buffer, "w") as archive:
            for name, data in {_HEADER: json.dumps(header).encode(), **members}.items():
                # With no time stamp, the same training gives the same bytes.
                archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
        write_bytes(path, buffer.getvalue())


class _Foreign(Exception):
    pass


def load_model(path: PathLike, with_weights: bool = True) -> Model:
    try:
        with zipfile.ZipFile(path) as archive:
            if sum(member.file_size for member in archive.infolist()) > _MOST_BYTES:
                raise ValueError("it is too large")
            header = json.loads(archive.read(_HEADER)) if _HEADER in archive.namelist() else None
            description = _description(header)
            shapes = description.shapes() if with_weights else {}
            weights = {
                name: numpy.frombuffer(archive.read(name), _STORED).reshape(shape).astype(FLOAT)
                for name, shape in shapes.items()
            }
        if not all(math.isfinite(values.sum()) for values in weights.values()):
            raise ValueError("a weight is not a number")
    except _Foreign as fault:
        cause = str(fault)
    except OSError as fault:
        cause = (fault.strerror or str(fault)).lower()
    except zipfile.BadZipFile as fault:
        cause = f"not a Treebridge parser model, or a damaged one ({fault})"
    except (ValueError, KeyError, TypeError, EOFError, RuntimeError, zlib.error) as fault:
        cause = f"the model is damaged ({fault})"
    else:
        return Model(description, weights)
    raise InputError(Position(str(path)), "model", cause)


def _description(header: Any) -> Description:
    if not isinstance(header, dict) or header.get("format") != FORMAT:
        raise _Foreign("not a Treebridge parser model")
    if header["version"] not in _READABLE_VERSIONS:
        raise _Foreign(f"this model has format version {header['version']}; upgrade Treebridge")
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
