"""Bracket scores of Penn-style trees, counted as EVALB counts them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import accumulate
from typing import ClassVar, NamedTuple, Self

from treebridge.formats.corpus import PathLike, ReadOptions
from treebridge.formats.ptb.syntax import label_of
from treebridge.metrics.parseval.evalb_lines import FOREST, lined_up
from treebridge.metrics.parseval.evalb_parameters import (
    EvalbParameters,
    default_parameters,
    read_parameters,
)
from treebridge.metrics.resampling import DEFAULT_RESAMPLES, DEFAULT_SEED, Interval, Row, ratio
from treebridge.metrics.results import Record, Result, Score, label_scores, records, signature
from treebridge.metrics.scoring import score
from treebridge.metrics.sides import Input, Side
from treebridge.model.diagnostics import TreebridgeError, UnusableSentence, plural
from treebridge.model.sentence import Sentence, composed
from treebridge.model.tree import TRACE, Node, root_of

Bracket = tuple[str, int, int]


class BracketSummary(NamedTuple):
    """One block of EVALB's summary."""

    sentences: int
    error_sentences: int
    skipped_sentences: int
    valid_sentences: int
    recall: float | None
    precision: float | None
    f1: float | None
    complete_match: float | None
    average_crossing: float | None
    no_crossing: float | None
    two_or_less_crossing: float | None
    tagging_accuracy: float | None

    @classmethod
    def of(cls, counts: Counter[str]) -> BracketSummary:
        brackets = Score.of(counts["gold"], counts["predicted"], counts["matched"])
        return cls(
            counts["error"] + counts["skipped"] + counts["valid"],
            counts["error"],
            counts["skipped"],
            counts["valid"],
            brackets.recall,
            brackets.precision,
            brackets.f1,
            ratio(counts["complete"], counts["valid"]),
            ratio(counts["crossing"], counts["valid"]),
            ratio(counts["no_crossing"], counts["valid"]),
            ratio(counts["two_or_less_crossing"], counts["valid"]),
            ratio(counts["tags"], counts["words"]),
        )


@dataclass(frozen=True, kw_only=True)
class ParsevalResult(Result):
    """Bracket scores, as fractions. None means that a score is undefined.

    Attributes:
        files: The names of what was compared, gold first.
        signature: The settings and the version, in one line to quote with a figure.
        coverage: The sentences that were left out, and the diagnostics about the input.
        baseline: Each score's difference from the baseline and its p-value; None with no baseline.
        precision: The share of predicted brackets that gold has.
        recall: The share of gold brackets that the prediction has.
        f1: Their harmonic mean.
        interval: The 95% interval of F1, or None.
        summaries: EVALB's summary for `all` sentences, and for those within the length cutoff.
        categories: The score of each category.
    """

    precision: float | None
    recall: float | None
    f1: float | None
    interval: Interval | None
    summaries: dict[str, BracketSummary]
    categories: dict[str, Score]

    def tables(self) -> dict[str, list[Record]]:
        """Gives every figure as flat rows.

        Returns:
            The tables `summaries` and `categories`.
        """
        return {
            "summaries": records("length", self.summaries),
            "categories": records("category", self.categories),
        }


class DifferentWords(UnusableSentence):
    rule = "different-words"


def _spans(root: Node) -> tuple[list[Node], list[Bracket]]:
    """The words, and each phrase with the words that it covers."""
    words: list[Node] = []
    spans: list[Bracket] = []
    open_phrases: list[tuple[str, int]] = []
    for node, depth in [*root.nodes_with_depth(), (Node(FOREST), 0)]:
        while len(open_phrases) > depth:
            spans.append((*open_phrases.pop(), len(words)))
        if node.token is None:
            open_phrases.append((node.category, len(words)))
        else:
            words.append(node)
    return words, spans


class BracketTally:
    names: ClassVar[Sequence[str]] = ("f1", "precision", "recall", "complete_match")

    def __init__(self, parameters: EvalbParameters) -> None:
        self.parameters = parameters
        self.all: Counter[str] = Counter()
        self.short: Counter[str] = Counter()
        # Gold, predicted and matched brackets by label.
        self.labels: list[Counter[str]] = [Counter(), Counter(), Counter()]

    def measure(self, gold: Sentence, pred: Sentence) -> Row | None:
        return BracketTally(self.parameters).add(gold, pred)

    def add(self, gold: Sentence, pred: Sentence) -> Row | None:
        parameters = self.parameters
        (gold_words, gold_spans), (pred_words, pred_spans) = (
            _spans(root_of(s)) for s in (gold, pred)
        )
        length = sum(word.category not in parameters.deleted_for_length for word in gold_words)
        totals = [self.all, self.short] if length <= parameters.cutoff else [self.all]
        gold_kept, pred_kept = self._kept(gold_words, pred_words)
        words = [
            [word for word, keep in zip(*side, strict=True) if keep]
            for side in ((gold_words, gold_kept), (pred_words, pred_kept))
        ]
        if not pred_words:
            _count(totals, skipped=1)
            return None
        if cause := self._difference(*words):
            _count(totals, error=1)
            raise DifferentWords(cause)

        expected, found = (
            self._brackets(gold_spans, gold_kept),
            self._brackets(pred_spans, pred_kept),
        )
        matched = expected & found
        for by_label, brackets in zip(self.labels, (expected, found, matched), strict=True):
            by_label.update(label for label, _, _ in brackets.elements())
        crossing = sum(
            any(a < start < b < end or start < a < end < b for _, a, b in expected)
            for _, start, end in found.elements()
        )
        gold_count, pred_count, match_count = expected.total(), found.total(), matched.total()
        complete = int(gold_count == pred_count == match_count)
        tags = [[parameters.equal_labels.get(t, t) for t in map(label_of, side)] for side in words]
        _count(
            totals,
            valid=1,
            gold=gold_count,
            predicted=pred_count,
            matched=match_count,
            complete=complete,
            crossing=crossing,
            no_crossing=int(crossing == 0),
            two_or_less_crossing=int(crossing <= 2),
            words=len(words[0]),
            tags=sum(a == b for a, b in zip(*tags, strict=True)),
        )
        f1 = 2 * match_count, gold_count + pred_count
        return (*f1, match_count, pred_count, match_count, gold_count, complete, 1)

    def _kept(self, gold: list[Node], pred: list[Node]) -> tuple[list[bool], list[bool]]:
        """Which words count. Where both sides have the same number, the gold tags decide."""
        deleted = self.parameters.deleted
        gold_kept, pred_kept = ([word.category not in deleted for word in s] for s in (gold, pred))
        gold_overt, pred_overt = (
            [n for n, word in enumerate(side) if word.category != TRACE] for side in (gold, pred)
        )
        if len(gold_overt) == len(pred_overt):
            for g, p in zip(gold_overt, pred_overt, strict=True):
                pred_kept[p] = gold_kept[g]
        return gold_kept, pred_kept

    def _difference(self, gold: list[Node], pred: list[Node]) -> str:
        """Says how the predicted words differ from gold's, or nothing if they are the same."""
        if len(gold) != len(pred):
            return f"{plural(len(pred), 'word')} where gold has {len(gold)}"
        equal = self.parameters.equal_words
        for expected, found in zip(gold, pred, strict=True):
            a, b = composed(expected.lexeme), composed(found.lexeme)
            if equal.get(a, a) != equal.get(b, b):
                return f"the word {b!r} where gold has {a!r}"
        return ""

    def _brackets(self, spans: list[Bracket], kept: list[bool]) -> Counter[Bracket]:
        parameters, place = self.parameters, [0, *accumulate(kept)]
        return Counter(
            (
                parameters.equal_labels.get(label, label) if parameters.labelled else "",
                place[a],
                place[b],
            )
            for label, a, b in spans
            if place[a] < place[b] and label != FOREST and label not in parameters.deleted
        )

    def merge(self, other: Self) -> None:
        self.all += other.all
        self.short += other.short
        for own, theirs in zip(self.labels, other.labels, strict=True):
            own.update(theirs)


def _count(totals: Iterable[Counter[str]], **counts: int) -> None:
    for total in totals:
        total.update(counts)


def evaluate_brackets(
    gold: Input,
    pred: Input,
    *,
    baseline: Input | None = None,
    params: PathLike | None = None,
    resamples: int = DEFAULT_RESAMPLES,
    seed: int = DEFAULT_SEED,
    encoding: str | None = None,
    jobs: int = 1,
) -> ParsevalResult:
    """Scores the brackets of Penn-style trees, as EVALB does.

    Args:
        gold: The gold trees: a file, a folder, one sentence or many.
        pred: The predicted trees, given in any of the same ways.
        baseline: A second prediction, against which the first is tested for significance.
        params: An EVALB parameter file. By default, Collins's usual settings apply.
        resamples: How many bootstrap resamples give the 95% intervals; 0 for no intervals.
        seed: The seed for all resampling.
        encoding: The encoding of the files. By default it is detected.
        jobs: How many files of a folder to score at once.

    Returns:
        The scores. Broken trees and those with other words are left out, with a warning.

    Raises:
        InputError: A file cannot be read, or is in another format.
        TreebridgeError: The sides do not hold the same sentences, nothing can be scored, or
            more sentences have other words than the parameter file's MAX_ERROR allows.

    Example:
        >>> treebridge.evaluate_brackets("fixtures/gold.ptb", "fixtures/pred.ptb").f1
        0.96
    """
    parameters = default_parameters() if params is None else read_parameters(params)
    inputs = [gold, pred] if baseline is None else [gold, pred, baseline]
    first, *others = (Side.of(given, ["ptb"], ReadOptions(encoding=encoding)) for given in inputs)
    sides = [first, *(lined_up(first, other) for other in others)]
    scored = score(partial(BracketTally, parameters), sides, jobs)
    tally, whole = scored.tally, BracketSummary.of(scored.tally.all)
    if parameters.most_errors is not None and whole.error_sentences > parameters.most_errors:
        example = next(d for d in scored.coverage.diagnostics if d.rule == DifferentWords.rule)
        raise TreebridgeError(
            f"{plural(whole.error_sentences, 'error sentence')}, more than MAX_ERROR in "
            f"{parameters.name}; the first: {example.position}: {example.message}"
        )
    return ParsevalResult(
        files=[side.name for side in sides],
        signature=signature(
            "parseval",
            params=parameters.name,
            labelled=parameters.labelled,
            resamples=resamples,
            seed=seed,
        ),
        coverage=scored.coverage,
        baseline=scored.differences(resamples, seed),
        precision=whole.precision,
        recall=whole.recall,
        f1=whole.f1,
        interval=scored.intervals(resamples, seed)["f1"],
        summaries={"all": whole, f"len<={parameters.cutoff}": BracketSummary.of(tally.short)},
        categories=label_scores(*tally.labels),
    )
