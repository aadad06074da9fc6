"""The settings of bracket scoring, and EVALB's parameter files."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path

from treebridge.formats.corpus import PathLike
from treebridge.formats.io.source import Source
from treebridge.model.tree import TRACE

# How many values each setting takes.
_ARGUMENTS = {
    "DEBUG": 1,
    "MAX_ERROR": 1,
    "CUTOFF_LEN": 1,
    "LABELED": 1,
    "DELETE_LABEL": 1,
    "DELETE_LABEL_FOR_LENGTH": 1,
    "QUOTE_LABEL": 1,
    "EQ_LABEL": 2,
    "EQ_WORD": 2,
}


@dataclass
class EvalbParameters:
    name: str
    labelled: bool = True
    cutoff: int = 40
    most_errors: int | None = None
    deleted: set[str] = field(default_factory=set)
    deleted_for_length: set[str] = field(default_factory=set)
    # Each label or word that has an equal, and the one that stands for both.
    equal_labels: dict[str, str] = field(default_factory=dict)
    equal_words: dict[str, str] = field(default_factory=dict)


def default_parameters() -> EvalbParameters:
    """Collins's usual settings, with every kind of outer wrapper deleted, not only TOP."""
    return EvalbParameters(
        "default",
        deleted={"", "TOP", "ROOT", "S1", TRACE, ",", ":", "``", "''", "."},
        deleted_for_length={TRACE},
        equal_labels={"PRT": "ADVP"},
    )


def read_parameters(path: PathLike) -> EvalbParameters:
    source = Source(path)
    parameters = EvalbParameters(Path(path).name)
    for number, line in enumerate(source.lines(), 1):
        key, *values = line.split() or ["#"]
        if key[0] == "#":
            continue
        if key not in _ARGUMENTS:
            raise source.failure(
                f"unknown setting {key[:30]!r}; EVALB has {', '.join(_ARGUMENTS)}", number
            )
        if len(values) < _ARGUMENTS[key]:
            raise source.failure(
                f"{key} needs {'two values' if _ARGUMENTS[key] == 2 else 'a value'}", number
            )
        if key in ("MAX_ERROR", "CUTOFF_LEN", "LABELED") and not (
            values[0].isdecimal() and len(values[0]) < 10
        ):
            raise source.failure(f"{key} needs a whole number, not {values[0]!r}", number)
        match key:
            case "MAX_ERROR":
                parameters.most_errors = int(values[0])
            case "CUTOFF_LEN":
                parameters.cutoff = int(values[0])
            case "LABELED":
                parameters.labelled = bool(int(values[0]))
            case "DELETE_LABEL":
                parameters.deleted.add(values[0])
            case "DELETE_LABEL_FOR_LENGTH":
                parameters.deleted_for_length.add(values[0])
            case "EQ_LABEL":
                _equate(parameters.equal_labels, *values[:2])
            case "EQ_WORD":
                _equate(parameters.equal_words, *values[:2])
    return parameters


def _equate(equals: dict[str, str], first: str, second: str) -> None:
    kept, dropped = equals.get(first, first), equals.get(second, second)
    equals.update(
        {name: kept for name, representative in equals.items() if representative == dropped}
    )
    equals[dropped] = kept
