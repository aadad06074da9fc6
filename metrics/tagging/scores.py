"""Accuracy of a morphology tier, word by word. Punctuation and omitted words do not count."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from typing import ClassVar, NamedTuple, Self

from treebridge.formats.chat.morphology import read_item
from treebridge.formats.chat.utterance import Utterance
from treebridge.formats.chat.words import WORD
from treebridge.formats.corpus import ReadOptions
from treebridge.metrics.breakdowns import BREAKDOWNS, Group, breakdowns_named
from treebridge.metrics.resampling import DEFAULT_RESAMPLES, DEFAULT_SEED, Row
from treebridge.metrics.results import (
    Confusion,
    Record,
    Result,
    Score,
    confusions_of,
    label_scores,
    plain,
    records,
    signature,
)
from treebridge.metrics.scoring import score
from treebridge.metrics.sides import Input, Side
from treebridge.model.diagnostics import UnusableSentence
from treebridge.model.sentence import Sentence

_UNDECIDED = "(several)"


class WrongItem(NamedTuple):
    file: str
    line: int
    word: str
    gold: str
    predicted: str


class GroupAccuracy(NamedTuple):
    words: int
    analysis: float
    part_of_speech: float
    stem: float


@dataclass(frozen=True, kw_only=True)
class TaggingResult(Result):
    """The accuracy of a morphology tier. Scores are shares of the words.

    Attributes:
        files: The names of what was compared, gold first.
        signature: The settings and the version, in one line to quote with a figure.
        coverage: The sentences that were left out, and the diagnostics about the input.
        baseline: Each score's difference from the baseline and its p-value; None with no baseline.
        sentences: How many utterances were scored.
        words: How many words were scored. Punctuation and omitted words do not count.
        analysis: The share with the whole item right.
        part_of_speech: The share with every category right, those of clitics included.
        stem: The share with every stem right.
        among_alternatives: The share whose gold item is among the alternatives joined by ^.
        metrics: Those four scores, with their intervals.
        categories: The score of each category.
        confusions: The categories that were given for others, commonest first.
        by: For each breakdown that was asked for, the accuracy of each group.
        errors: Every wrong item, if that was asked for.
    """

    sentences: int
    words: int
    analysis: float | None
    part_of_speech: float | None
    stem: float | None
    among_alternatives: float | None
    metrics: dict[str, Score]
    categories: dict[str, Score]
    confusions: list[Confusion]
    by: dict[str, dict[str, GroupAccuracy]]
    errors: list[WrongItem]

    def tables(self) -> dict[str, list[Record]]:
        """Gives every figure as flat rows.

        Returns:
            The tables `metrics`, `categories` and `confusions`, one for each breakdown, and
            `errors`.
        """
        return {
            "metrics": records("metric", self.metrics),
            "categories": records("category", self.categories),
            "confusions": plain(self.confusions),
            **{name: records("group", groups) for name, groups in self.by.items()},
            "errors": plain(self.errors),
        }


@lru_cache(maxsize=1 << 14)
def _category_and_stem(text: str) -> tuple[str, str]:
    """The categories and the stems of a word and its clitics, where all alternatives agree."""
    items = [read_item(choice, False) for choice in re.split(r"(?<=.)\^(?=.)", text)]
    categories = {"~".join(part.xpos for part in item) for item in items}
    stems = {"~".join(part.lemma for part in item) for item in items}
    first, second = (min(own) if len(own) == 1 else _UNDECIDED for own in (categories, stems))
    return first, second


def _outcome(gold: str, pred: str) -> tuple[bool, ...]:
    """Whether the predicted item is right by each of `TaggingTally.names`."""
    alike = (
        a == b != _UNDECIDED
        for a, b in zip(_category_and_stem(gold), _category_and_stem(pred), strict=True)
    )
    return pred in gold.split("^"), *alike, not set(gold.split("^")).isdisjoint(pred.split("^"))


class TaggingTally:
    names: ClassVar[Sequence[str]] = ("analysis", "part_of_speech", "stem", "among_alternatives")

    def __init__(self, lists_errors: bool, by: Sequence[str]) -> None:
        self.lists_errors = lists_errors
        self.groups: dict[str, Counter[tuple[Group, Row]]] = {name: Counter() for name in by}
        self.categories: Counter[tuple[str, str]] = Counter()
        self.errors: list[WrongItem] = []

    def measure(self, gold: Sentence, pred: Sentence) -> Row | None:
        outcomes = [_outcome(old, new) for _, old, new in _word_items(gold, pred)]
        columns = zip(*outcomes, strict=True)
        return tuple(n for column in columns for n in (sum(column), len(column))) or None

    def add(self, gold: Sentence, pred: Sentence) -> Row | None:
        for word, old, new in _word_items(gold, pred):
            self.categories[_category_and_stem(old)[0], _category_and_stem(new)[0]] += 1
            if self.lists_errors and not _outcome(old, new)[0]:
                self.errors.append(WrongItem(*gold.position[:2], word, old, new))
        row = self.measure(gold, pred)
        if row and isinstance(gold, Utterance):
            for name, groups in self.groups.items():
                groups[BREAKDOWNS[name](gold), row] += 1
        return row

    def merge(self, other: Self) -> None:
        self.categories += other.categories
        self.errors += other.errors
        for name, groups in self.groups.items():
            groups.update(other.groups[name])


def _breakdown(rows: Counter[tuple[Group, Row]]) -> dict[str, GroupAccuracy]:
    totals: dict[Group, list[int]] = {}
    for (group, row), times in sorted(rows.items()):
        before = totals.get(group, [0] * len(row))
        totals[group] = [total + times * count for total, count in zip(before, row, strict=True)]
    # A row holds each score's right words and then all words.
    return {
        name: GroupAccuracy(words, whole / words, category / words, stem / words)
        for (_, name), (whole, words, category, _, stem, *_) in totals.items()
    }


def _word_items(gold: Sentence, pred: Sentence) -> list[tuple[str, str, str]]:
    """Each word with its gold item and its predicted one."""
    if not (isinstance(gold, Utterance) and isinstance(pred, Utterance)):
        raise UnusableSentence("only CHAT has a morphology tier to score")
    old, new = ([(w.form, i) for w, i in u.items() if w.kind == WORD] for u in (gold, pred))
    if [form for form, _ in old] != [form for form, _ in new]:
        raise UnusableSentence(f"the words are not those at {gold.position}")
    return [(form, a, b) for (form, a), (_, b) in zip(old, new, strict=True)]


def evaluate_tags(
    gold: Input,
    pred: Input,
    *,
    baseline: Input | None = None,
    by: Sequence[str] = (),
    errors: bool = False,
    gold_tier: str | None = None,
    pred_tier: str | None = None,
    resamples: int = DEFAULT_RESAMPLES,
    seed: int = DEFAULT_SEED,
    encoding: str | None = None,
    jobs: int = 1,
) -> TaggingResult:
    """Scores predicted %mor items against gold ones.

    Args:
        gold: The gold CHAT: a file, a folder, one sentence or many.
        pred: The predicted CHAT, given in any of the same ways.
        baseline: A second prediction, against which the first is tested for significance.
        by: The breakdowns to add: `speaker`, `role`, `child`, `file`, `age` or `length`.
        errors: Whether to list every wrong item.
        gold_tier: The morphology tier of gold files. By default it is `mor`.
        pred_tier: The same, for the prediction and the baseline.
        resamples: How many bootstrap resamples give the 95% intervals; 0 for no intervals.
        seed: The seed for all resampling.
        encoding: The encoding of the files. By default it is detected.
        jobs: How many files of a folder to score at once.

    Returns:
        The scores. Broken utterances are left out, with a warning.

    Raises:
        InputError: A file cannot be read, or is in another format.
        TreebridgeError: The sides do not hold the same sentences, nothing can be scored, or
            a breakdown is unknown.

    Example:
        >>> snack = "fixtures/snack.cha"
        >>> result = treebridge.evaluate_tags(snack, snack, gold_tier="trn")
        >>> result.words, result.analysis
        (12, 1.0)
    """
    inputs = [(gold, gold_tier), (pred, pred_tier), (baseline, pred_tier)]
    sides = [
        _without_relations(
            Side.of(given, ["chat"], ReadOptions(None, encoding, tier, relations=False))
        )
        for given, tier in inputs
        if given is not None
    ]
    scored = score(partial(TaggingTally, errors, breakdowns_named(by)), sides, jobs)
    intervals, pairs = scored.intervals(resamples, seed), scored.tally.categories
    words = pairs.total()
    metrics = {
        name: Score.of(
            words, words, sum(row[2 * n] * k for row, k in scored.rows.items()), intervals[name]
        )
        for n, name in enumerate(TaggingTally.names)
    }
    gold_counts, pred_counts, correct = Counter[str](), Counter[str](), Counter[str]()
    for (gold_category, pred_category), times in pairs.items():
        gold_counts[gold_category] += times
        pred_counts[pred_category] += times
        if gold_category == pred_category != _UNDECIDED:
            correct[gold_category] += times
    tiers = ",".join(side.options.mor_tier or "mor" for side in sides[:2])
    return TaggingResult(
        files=[side.name for side in sides],
        signature=signature("tags", tiers=tiers, resamples=resamples, seed=seed),
        coverage=scored.coverage,
        baseline=scored.differences(resamples, seed),
        sentences=scored.rows.total(),
        words=words,
        analysis=metrics["analysis"].f1,
        part_of_speech=metrics["part_of_speech"].f1,
        stem=metrics["stem"].f1,
        among_alternatives=metrics["among_alternatives"].f1,
        metrics=metrics,
        categories=label_scores(gold_counts, pred_counts, correct),
        confusions=confusions_of(
            "category", Counter({p: n for p, n in pairs.items() if p[0] != p[1]})
        ),
        by={name: _breakdown(rows) for name, rows in scored.tally.groups.items()},
        errors=scored.tally.errors,
    )


def _without_relations(side: Side) -> Side:
    """Drops the relations of utterances already read, so that faults in them do not count."""
    parts = [
        [u.without_relations() if isinstance(u, Utterance) else u for u in part]
        if isinstance(part, list)
        else part
        for part in side.parts
    ]
    return replace(side, parts=parts)
