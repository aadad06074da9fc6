"""What a parser engine declares about itself."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Callable, Sequence
from typing import ClassVar, NamedTuple, Protocol

from treebridge.formats.corpus import PathLike
from treebridge.model.dependency import DependencySentence
from treebridge.model.diagnostics import Position, Report, TreebridgeError
from treebridge.model.options import Option
from treebridge.pipeline.treebank import Treebank

# Sets the heads and relations of tagged sentences.
Parse = Callable[[list[DependencySentence]], object]


class ParseCounts:
    def __init__(self) -> None:
        # By what became of them.
        self.sentences: Counter[str] = Counter()
        # The files that each model parsed.
        self.models: Counter[str] = Counter()
        # Each sentence's confidence, place and text, if the doubts are to be listed.
        self.confidences: list[tuple[float, Position, str]] = []
        self.unusable_files = 0

    def merge(self, other: ParseCounts) -> None:
        self.sentences += other.sentences
        self.models += other.models
        self.confidences += other.confidences


class TrainingOptions(NamedTuple):
    grammar: str | None = None
    preset: str = "default"
    size: str | None = None
    epochs: int | None = None
    seed: int = 1


class Trained(Protocol):
    def save(self, path: PathLike) -> None: ...


class Engine(ABC):
    """The settings of one run. It is sent to workers, so it holds names and not loaded models.

    A subclass takes each of its `options` as a keyword, which is left out if it was not given.
    """

    name: ClassVar[str]
    options: ClassVar[Sequence[Option]] = ()
    # The file for the list of confidences, if the engine offers one.
    doubts: str | None = None

    def __init__(self, model: str | None) -> None:
        self.model = model

    @abstractmethod
    def parser_for(
        self, sample: list[DependencySentence], counts: ParseCounts, report: Report
    ) -> Parse:
        """The parser for a file that starts with these sentences."""

    def inputs(self) -> list[str | None]:
        """The files that it reads, which no output may overwrite."""
        return [self.model]

    def prepare(self, report: Report) -> None:  # noqa: B027
        """Loads what the user has named, so that a bad model is refused before any work."""

    def knows_only_english(self) -> bool:
        return False

    def scheme(self) -> str | None:
        """The scheme that it writes; None if that is unknown, or is chosen for each file."""
        return None

    def for_scheme(self, scheme: str) -> Engine:
        """The engine for a file in this scheme. `older` stands for the classic or the later one."""
        return self

    def summary(self, counts: ParseCounts) -> str:
        """What follows "parsed 12 sentences"."""
        return f" with the {self.name} engine"

    @classmethod  # noqa: B027
    def check_training(cls, options: TrainingOptions) -> None:
        """Refuses options that do not apply, before the treebank is read."""

    @classmethod
    def train(
        cls, treebank: Treebank, options: TrainingOptions, progress: Callable[[float], object]
    ) -> tuple[Trained, str]:
        """Returns the new parser, and a summary of its training."""
        raise TreebridgeError(f"the {cls.name} engine cannot be trained")
