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
    Parameters,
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


class Summary(NamedTuple):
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
    def of(cls, c: Counter[str]) -> Summary:
        brackets = Score.of(c["gold"], c["predicted"], c["matched"])
        return cls(
            c["error"] + c["skipped"] + c["valid"],
            c["error"],
            c["skipped"],
            c["valid"],
            brackets.recall,
            brackets.precision,
            brackets.f1,
            ratio(c["complete"], c["valid"]),
            ratio(c["crossing"], c["valid"]),
            ratio(c["uncrossed"], c["valid"]),
            ratio(c["little_crossed"], c["valid"]),
            ratio(c["tags"], c["words"]),
        )


@dataclass(frozen=True, kw_only=True)
class ParsevalResult(Result):
    precision: float | None
    recall: float | None
    f1: float | None
    interval: Interval | None
    # For all sentences, and for those within the length cutoff.
    summaries: dict[str, Summary]
    categories: dict[str, Score]

    def tables(self) -> dict[str, list[Record]]:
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

    def __init__(self, parameters: Parameters) -> None:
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
        g, p, m = expected.total(), found.total(), matched.total()
        tags = [[parameters.equal_labels.get(t, t) for t in map(label_of, side)] for side in words]
        _count(
            totals,
            valid=1,
            gold=g,
            predicted=p,
            matched=m,
            complete=g == p == m,
            crossing=crossing,
            uncrossed=crossing == 0,
            little_crossed=crossing <= 2,
            words=len(words[0]),
            tags=sum(a == b for a, b in zip(*tags, strict=True)),
        )
        return (2 * m, g + p, m, p, m, g, int(g == p == m), 1)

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
    """Parseval. `params` is an EVALB parameter file."""
    parameters = default_parameters() if params is None else read_parameters(params)
    inputs = [gold, pred] if baseline is None else [gold, pred, baseline]
    first, *others = (Side.of(given, ["ptb"], ReadOptions(encoding=encoding)) for given in inputs)
    sides = [first, *(lined_up(first, other) for other in others)]
    scored = score(partial(BracketTally, parameters), sides, jobs)
    tally, whole = scored.tally, Summary.of(scored.tally.all)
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
        summaries={"all": whole, f"len<={parameters.cutoff}": Summary.of(tally.short)},
        categories=label_scores(*tally.labels),
    )
