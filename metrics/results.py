"""What the results of all evaluations share."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Collection, Mapping
from dataclasses import dataclass, fields, is_dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

from treebridge.metrics.coverage import Coverage
from treebridge.metrics.resampling import Difference, Interval, ratio
from treebridge.model.diagnostics import Diagnostic
from treebridge.model.suggestions import require_choice
from treebridge.model.version import VERSION

if TYPE_CHECKING:
    import pandas

Record = dict[str, Any]
_LENGTH_BOUNDS = (5, 10, 15, 20, 30, 40)


@dataclass(frozen=True)
class Score:
    """Precision, recall and F1, as fractions. None means undefined."""

    precision: float | None
    recall: float | None
    f1: float | None
    gold: int
    predicted: int
    correct: float
    # The 95% bootstrap interval of F1, for the main scores.
    interval: Interval | None = None

    @classmethod
    def of(
        cls, gold: int, predicted: int, correct: float, interval: Interval | None = None
    ) -> Score:
        f1 = ratio(2 * correct, gold + predicted)
        precision, recall = ratio(correct, predicted), ratio(correct, gold)
        return cls(precision, recall, f1, gold, predicted, correct, interval)


class Confusion(NamedTuple):
    """How often one gold label was given as another. `kind` says what sort of label it is."""

    kind: str
    gold: str
    predicted: str
    times: int


def label_scores(
    gold: Counter[str], predicted: Counter[str], correct: Counter[str]
) -> dict[str, Score]:
    """A score for each label, commonest first."""
    labels = sorted(filter(None, gold | predicted), key=lambda name: (-gold[name], name))
    return {name: Score.of(gold[name], predicted[name], correct[name]) for name in labels}


def confusions_of(kind: str, counts: Counter[tuple[str, str]]) -> list[Confusion]:
    """The counts of (gold, predicted) labels as a list, commonest first."""
    return [
        Confusion(kind, *pair, counts[pair])
        for pair in sorted(counts, key=lambda p: (-counts[p], p))
    ]


def length_band(words: int, bounds: tuple[int, ...] = _LENGTH_BOUNDS) -> tuple[int, str]:
    """A sort key and a name for the band that a sentence length falls in."""
    low = 1
    for high in bounds:
        if words <= high:
            return low, str(low) if low == high else f"{low}-{high}"
        low = high + 1
    return low, f"{low}+"


def signature(kind: str, **settings: object) -> str:
    """Everything that a figure depends on besides the data, in one line to quote with it."""
    shown = {True: "yes", False: "no"}
    parts = (f"{k}:{shown[v] if isinstance(v, bool) else v}" for k, v in settings.items())
    return "|".join([kind, *parts, f"version:{VERSION}"])


def plain(value: object) -> Any:
    """The value as the dicts, lists and scalars of JSON."""
    if isinstance(value, Diagnostic):
        finding = {"rule": value.rule, "severity": value.severity, "message": value.message}
        return value.position._asdict() | finding
    if is_dataclass(value):
        return {item.name: plain(getattr(value, item.name)) for item in fields(value)}
    if isinstance(value, tuple) and hasattr(value, "_asdict"):
        return plain(value._asdict())
    if isinstance(value, Mapping):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    return value


def records(key: str, items: Mapping[str, object]) -> list[Record]:
    """A flat row for each item, with its name under `key`."""
    rows = [{key: name, **plain(item)} for name, item in items.items()]
    for row in rows:
        if "interval" in row:
            row["low"], row["high"] = row.pop("interval") or (None, None)
    return rows


@dataclass(frozen=True, kw_only=True)
class Result(ABC):
    """What the result of every evaluation has.

    Attributes:
        files: The names of what was compared, gold first.
        signature: The settings and the version, in one line to quote with a figure.
        coverage: The sentences that were left out, and the diagnostics about the input.
        baseline: Each score's difference from the baseline and its p-value; None with no baseline.
    """

    files: list[str]
    signature: str
    coverage: Coverage
    baseline: dict[str, Difference] | None = None

    @abstractmethod
    def tables(self) -> dict[str, list[Record]]:
        """Gives every figure as flat rows.

        Returns:
            The rows of each table, by its name. The main table comes first.
        """

    def all_tables(self) -> dict[str, list[Record]]:
        """Gives the tables, with the comparison against the baseline if there is one.

        Returns:
            What `tables` gives, and then the table `baseline`.
        """
        comparison = {"baseline": records("metric", self.baseline)} if self.baseline else {}
        return self.tables() | comparison

    def to_dict(self, without: Collection[str] = ()) -> Record:
        """Gives the result as `--format json` prints it.

        Args:
            without: The attributes to leave out.

        Returns:
            The attributes by name, as dicts, lists and scalars.
        """
        names = (item.name for item in fields(self) if item.name not in without)
        return {name: plain(getattr(self, name)) for name in names}

    def to_frame(self, table: str | None = None) -> pandas.DataFrame:
        """Gives one table as a pandas DataFrame.

        Args:
            table: A name in `all_tables()`. By default it is the main table.

        Returns:
            A frame with the rows of that table.

        Raises:
            TreebridgeError: There is no table of that name.
        """
        import pandas

        tables = self.all_tables()
        table = next(iter(tables)) if table is None else table
        require_choice("table", table, tables)
        return pandas.DataFrame(tables[table])
