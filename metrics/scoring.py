"""The course of every evaluation: open, pair, count, and estimate the uncertainty."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import chain
from pathlib import Path
from typing import ClassVar, Generic, Protocol, Self, TypeVar, cast

from treebridge.formats.corpus import Document, PathLike, ReadOptions, files_in, is_folder
from treebridge.formats.parallel import map_in_order
from treebridge.metrics.pairing import Join, Pair, Pairing
from treebridge.metrics.resampling import (
    Difference,
    Interval,
    Row,
    bootstrap_intervals,
    paired_test,
)
from treebridge.model.diagnostics import (
    Diagnostic,
    MismatchError,
    TreebridgeError,
    UnusableSentence,
    plural,
)
from treebridge.model.sentence import Sentence
from treebridge.model.tree import Tree


class Tally(Protocol):
    """Counts for one kind of score."""

    # The scores that a row holds a numerator and a denominator for.
    names: ClassVar[Sequence[str]]

    def measure(self, gold: Sentence, pred: Sentence) -> Row | None:
        """One pair's row, without counting it. None if the settings leave the pair out."""

    def add(self, gold: Sentence, pred: Sentence) -> Row | None:
        """Like `measure`, and count it."""

    def merge(self, other: Self) -> None: ...


SomeTally = TypeVar("SomeTally", bound=Tally)


@dataclass
class Coverage:
    """The sentences that were not scored, and everything said about the input."""

    broken: int = 0
    unannotated: int = 0
    diagnostics: list[Diagnostic] = field(default_factory=list)

    def admits(self, sentences: Sequence[Sentence | None]) -> bool:
        usable = True
        for sentence in sentences:
            if sentence is None or not sentence.annotated:
                usable = False
            elif sentence.warnings:
                self.diagnostics += sentence.warnings
        if usable:
            return True
        present = [sentence for sentence in sentences if sentence]
        if errors := [sentence.error for sentence in present if sentence.error]:
            self.broken += 1
            self.diagnostics += dict.fromkeys(errors)
            return False
        self.unannotated += 1
        bare = next(sentence for sentence in present if not sentence.annotated)
        # In a transcript, an utterance that gold does not analyse is commonplace.
        if isinstance(bare, Tree) or (sentences[0] and sentences[0].annotated):
            message = "this sentence has no analysis, so it is not scored"
            self.diagnostics.append(Diagnostic(bare.position, "unannotated", message, "warning"))
        return False

    def refuse(self, sentence: Sentence, error: UnusableSentence) -> None:
        self.broken += 1
        self.diagnostics.append(Diagnostic(sentence.position, error.rule, str(error)))

    def merge(self, other: Coverage) -> None:
        self.broken += other.broken
        self.unannotated += other.unannotated
        self.diagnostics += other.diagnostics

    def nothing_to_score(self) -> TreebridgeError:
        # Advice on tiers explains the most, and then an error.
        errors = sorted(self.diagnostics, key=lambda d: (d.rule != "tiers", d.severity))
        first = f"; {errors[0].position}: {errors[0].message}" if errors else ""
        return TreebridgeError(
            f"nothing to score: {plural(self.broken, 'broken sentence')}, "
            f"{self.unannotated:,} with no analysis{first}"
        )


@dataclass(frozen=True)
class Side:
    """One of the things compared: files still to be opened, or sentences at hand."""

    name: str
    parts: Sequence[Path | Iterable[Sentence]]
    formats: Sequence[str]
    options: ReadOptions

    @classmethod
    def of(cls, given: Input, formats: Sequence[str], options: ReadOptions) -> Side:
        if isinstance(given, Side):
            return given
        if isinstance(given, str | os.PathLike):
            if not is_folder(given):
                return cls.of(Document(given, options), formats, options)
            folder = Path(given)
            return cls(
                str(given),
                files_in(folder, formats, options),
                formats,
                options._replace(folder=folder),
            )
        if isinstance(given, Document):
            return cls(given.name, [given.require(*formats)], formats, options)
        sentences = [given] if isinstance(given, Sentence) else list(given)
        name = sentences[0].position.file if sentences else "<nothing>"
        return cls(name, [sentences], formats, options)

    def formats_found(self) -> set[str]:
        return {part.format for part in self.open() if isinstance(part, Document)}

    def read_with(self, options: ReadOptions) -> Side:
        """The same files, read from other tiers."""
        options = options._replace(folder=self.options.folder)
        parts = [Document(p.source, options) if isinstance(p, Document) else p for p in self.parts]
        return replace(self, parts=parts, options=options)

    def open(self) -> list[Iterable[Sentence]]:
        return [
            Document(part, self.options).require(*self.formats) if isinstance(part, Path) else part
            for part in self.parts
        ]

    def by_file(self) -> dict[Path, Side]:
        """A side for each file, by its path in the folder without the suffix."""
        assert self.options.folder
        groups: dict[Path, list[Path]] = {}
        for path in self.parts:
            assert isinstance(path, Path)
            groups.setdefault(path.relative_to(self.options.folder).with_suffix(""), []).append(
                path
            )
        for first, *others in groups.values():
            if others:
                raise MismatchError(f"{first} and {others[0]} share a name; choose with --from")
        return {
            name: Side(str(paths[0]), paths, self.formats, self.options)
            for name, paths in groups.items()
        }


Input = PathLike | Sentence | Iterable[Sentence] | Side


def split_by_file(sides: Sequence[Side]) -> list[Sequence[Side]]:
    """Folders are compared file by file; a folder against one file is read as one."""
    if not all(side.options.folder for side in sides):
        return [sides]
    files = [side.by_file() for side in sides]
    for name in sorted(set().union(*files)):
        for side, own in zip(sides, files, strict=True):
            if name not in own:
                found = next(other[name].name for other in files if name in other)
                raise MismatchError(f"{found} has no file of the same name in {side.name}")
    return [[own[name] for own in files] for name in files[0]]


class _Joined:
    def __init__(self, parts: list[Iterable[Sentence]]) -> None:
        self.parts = parts

    def __iter__(self) -> Iterator[Sentence]:
        return chain.from_iterable(self.parts)


def matched(
    sides: Sequence[Side], coverage: Coverage, join: Join | None = None
) -> Iterator[Sequence[Sentence]]:
    """Each sentence of the first side with its partner from every other, where all are usable."""
    opened = [side.open() for side in sides]
    documents = [part for parts in opened for part in parts if isinstance(part, Document)]
    counted_ids = [
        all(isinstance(part, Document) and part.format == "chat" for part in parts)
        for parts in opened
    ]
    gold, *others = map(_Joined, opened)
    pairings = [
        Pairing(gold, other, join if len(others) == 1 else None, counted_ids[0] and counted)
        for other, counted in zip(others, counted_ids[1:], strict=True)
    ]

    def with_gold(pairing: Pairing) -> Iterator[Pair]:
        for pair in pairing:
            if pair[0]:
                yield pair
            else:
                coverage.admits(pair)

    groups: Iterable[Sequence[Sentence | None]] = pairings[0]
    if len(pairings) > 1:
        in_step = zip(*map(with_gold, pairings), strict=True)
        groups = ([pairs[0][0], *(partner for _, partner in pairs)] for pairs in in_step)
    yield from cast(Iterator[Sequence[Sentence]], filter(coverage.admits, groups))
    coverage.diagnostics += dict.fromkeys(w for document in documents for w in document.warnings())
    coverage.diagnostics += (warning for pairing in pairings for warning in pairing.warnings)


@dataclass
class Scored(Generic[SomeTally]):
    tally: SomeTally
    coverage: Coverage = field(default_factory=Coverage)
    rows: Counter[Row] = field(default_factory=Counter)
    # Rows of the prediction and of the baseline, for the same sentence.
    paired_rows: Counter[tuple[Row, Row]] = field(default_factory=Counter)

    def intervals(self, resamples: int, seed: int) -> dict[str, Interval | None]:
        return bootstrap_intervals(self.rows, self.tally.names, resamples, seed)

    def differences(self, resamples: int, seed: int) -> dict[str, Difference] | None:
        if not self.paired_rows:
            return None
        return paired_test(self.paired_rows, self.tally.names, resamples, seed)


def score(
    new_tally: Callable[[], SomeTally],
    sides: Sequence[Side],
    jobs: int = 1,
    join: Join | None = None,
) -> Scored[SomeTally]:
    """Count a prediction (the second side) against gold, and a baseline (a third) if given."""
    total = Scored(new_tally())
    for part in map_in_order(partial(_score_part, new_tally, join), split_by_file(sides), jobs):
        total.tally.merge(part.tally)
        total.coverage.merge(part.coverage)
        total.rows += part.rows
        total.paired_rows += part.paired_rows
    if not total.rows:
        raise total.coverage.nothing_to_score()
    return total


def _score_part(
    new_tally: Callable[[], SomeTally], join: Join | None, sides: Sequence[Side]
) -> Scored[SomeTally]:
    scored = Scored(new_tally())
    for gold, pred, *baseline in matched(sides, scored.coverage, join):
        try:
            baseline_row = scored.tally.measure(gold, baseline[0]) if baseline else None
            row = scored.tally.add(gold, pred)
        except UnusableSentence as error:
            scored.coverage.refuse(pred, error)
            continue
        if row:
            scored.rows[row] += 1
        if row and baseline_row:
            scored.paired_rows[row, baseline_row] += 1
    return scored
