"""Attachment scores of dependency analyses, in CHAT or CoNLL-U."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from treebridge.formats.corpus import ReadOptions
from treebridge.formats.registry import DEPENDENCY_FORMATS
from treebridge.metrics.attachment.counts import (
    ArcCounts,
    AttachmentOptions,
    AttachmentTally,
    Mistake,
    scored_label,
)
from treebridge.metrics.attachment.word_alignment import join_sentences
from treebridge.metrics.breakdowns import Group, breakdowns_named
from treebridge.metrics.resampling import DEFAULT_RESAMPLES, DEFAULT_SEED, ratio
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
from treebridge.model.diagnostics import Diagnostic, Position
from treebridge.model.schemes import MIXED, detect_scheme

# A morphology tier and a relations tier.
TierNames = tuple[str | None, str | None]


class GroupAttachment(NamedTuple):
    sentences: int
    tokens: int
    las: float | None
    uas: float | None
    label_accuracy: float | None
    exact_match: float


@dataclass(frozen=True, kw_only=True)
class AttachmentResult(Result):
    """Attachment scores, as fractions. None means that a score is undefined.

    The headline scores are F1, which is plain accuracy where both sides have the same words.

    Attributes:
        files: The names of what was compared, gold first.
        signature: The settings and the version, in one line to quote with a figure.
        coverage: The sentences that were left out, and the diagnostics about the input.
        baseline: Each score's difference from the baseline and its p-value; None with no baseline.
        sentences: How many sentences were scored.
        tokens: How many gold words were scored.
        predicted_tokens: How many predicted words were scored.
        aligned_tokens: How many gold words have a partner in the prediction.
        single_words_left_out: How many utterances `single_words=False` left out.
        las: The labelled attachment score: head and relation are right.
        uas: The unlabelled attachment score: the head is right.
        label_accuracy: The score for the relation alone.
        exact_match: The share of sentences with every head and relation right.
        unlabelled_exact_match: The share of sentences with every head right.
        labelled_errors: How many gold words lack the right head or the right relation.
        unlabelled_errors: How many gold words lack the right head.
        labelled_error_rate: `labelled_errors` as a share of the gold words.
        unlabelled_error_rate: `unlabelled_errors` as a share of the gold words.
        metrics: Precision, recall, F1 and interval of `las`, `uas`, `label_accuracy` and
            `exact_match`.
        relations: The score of each relation. A word is correct only if its head is too.
        confusions: The relations that were given for others, commonest first.
        by: For each breakdown that was asked for, the scores of each group.
        errors: Every wrong word in its context, if that was asked for.
        schemes: The annotation scheme detected in `gold` and in `predicted`, or None.
    """

    sentences: int
    tokens: int
    predicted_tokens: int
    aligned_tokens: int
    single_words_left_out: int
    las: float | None
    uas: float | None
    label_accuracy: float | None
    exact_match: float | None
    unlabelled_exact_match: float | None
    labelled_errors: int
    unlabelled_errors: int
    labelled_error_rate: float | None
    unlabelled_error_rate: float | None
    metrics: dict[str, Score]
    relations: dict[str, Score]
    confusions: list[Confusion]
    by: dict[str, dict[str, GroupAttachment]]
    errors: list[Mistake]
    schemes: dict[str, str | None]

    def tables(self) -> dict[str, list[Record]]:
        """Gives every figure as flat rows.

        Returns:
            The tables `metrics`, `relations` and `confusions`, one for each breakdown, and
            `errors`.
        """
        return {
            "metrics": records("metric", self.metrics),
            "relations": records("relation", self.relations),
            "confusions": plain(self.confusions),
            **{name: records("group", groups) for name, groups in self.by.items()},
            "errors": plain(self.errors),
        }


def evaluate_dependencies(
    gold: Input,
    pred: Input,
    *,
    baseline: Input | None = None,
    punct: bool = True,
    single_words: bool = True,
    subtypes: bool = False,
    single_root: bool = False,
    by: Sequence[str] = (),
    errors: bool = False,
    gold_tiers: TierNames = (None, None),
    pred_tiers: TierNames = (None, None),
    resamples: int = DEFAULT_RESAMPLES,
    seed: int = DEFAULT_SEED,
    encoding: str | None = None,
    jobs: int = 1,
) -> AttachmentResult:
    """Scores predicted relations against gold ones. The defaults are those of the UD scorer.

    Args:
        gold: The gold CHAT or CoNLL-U: a file, a folder, one sentence or many.
        pred: The predicted CHAT or CoNLL-U, given in any of the same ways.
        baseline: A second prediction, against which the first is tested for significance.
        punct: Whether punctuation counts.
        single_words: Whether utterances of one word count.
        subtypes: Whether what follows the colon in a relation is compared.
        single_root: Whether to hang BEG from the main root on both sides first.
        by: The breakdowns to add: `speaker`, `role`, `child`, `file`, `age` or `length`.
        errors: Whether to list every wrong word.
        gold_tiers: The morphology and relations tiers of gold CHAT files; None for the usual one.
        pred_tiers: The same, for the prediction and the baseline.
        resamples: How many bootstrap resamples give the 95% intervals; 0 for no intervals.
        seed: The seed for all resampling.
        encoding: The encoding of the files. By default it is detected.
        jobs: How many files of a folder to score at once.

    Returns:
        The scores. Broken sentences are left out, with a warning.

    Raises:
        InputError: A file cannot be read, or is in another format.
        TreebridgeError: The sides do not hold the same sentences, nothing can be scored, or
            a breakdown is unknown.

    Example:
        >>> snack = "fixtures/snack.cha"
        >>> result = treebridge.evaluate_dependencies(snack, snack, gold_tiers=("trn", "grt"))
        >>> result.tokens, round(result.las, 3)
        (18, 0.889)
    """
    by = breakdowns_named(by)
    inputs = [(gold, gold_tiers), (pred, pred_tiers), (baseline, pred_tiers)]
    sides = [
        Side.of(given, DEPENDENCY_FORMATS, ReadOptions(None, encoding, *tiers))
        for given, tiers in inputs
        if given is not None
    ]
    options = AttachmentOptions(punct, single_words, subtypes, single_root, by, errors)
    scored = score(partial(AttachmentTally, options), sides, jobs, join_sentences)
    tally, intervals = scored.tally, scored.intervals(resamples, seed)
    total = _sum(tally.counts)
    metrics = {
        "las": Score.of(total.gold, total.predicted, total.both, intervals["las"]),
        "uas": Score.of(total.gold, total.predicted, total.heads, intervals["uas"]),
        "label_accuracy": Score.of(
            total.gold, total.predicted, total.labels, intervals["label_accuracy"]
        ),
        "exact_match": Score.of(
            total.sentences, total.sentences, total.exact, intervals["exact_match"]
        ),
    }
    gold_labels, pred_labels, correct, confused = _by_relation(tally, subtypes)
    schemes = {"gold": detect_scheme(gold_labels), "predicted": detect_scheme(pred_labels)}
    scored.coverage.diagnostics += (
        Diagnostic(Position(sides[1].name), "schemes", message, "warning")
        for message in _scheme_warnings(tally, gold_labels["BEG"], *schemes.values())
    )
    tiers = [
        f"{side.options.mor_tier or 'mor'}+{side.options.gra_tier or 'gra'}" for side in sides[:2]
    ]
    return AttachmentResult(
        files=[side.name for side in sides],
        signature=signature(
            "las",
            punct=punct,
            single=single_words,
            subtypes=subtypes,
            **({"roots": "one"} if single_root else {}),
            **({} if tiers == ["mor+gra"] * 2 else {"tiers": ",".join(tiers)}),
            resamples=resamples,
            seed=seed,
        ),
        coverage=scored.coverage,
        baseline=scored.differences(resamples, seed),
        sentences=total.sentences,
        tokens=total.gold,
        predicted_tokens=total.predicted,
        aligned_tokens=total.aligned,
        single_words_left_out=tally.single_words,
        las=metrics["las"].f1,
        uas=metrics["uas"].f1,
        label_accuracy=metrics["label_accuracy"].f1,
        exact_match=metrics["exact_match"].f1,
        unlabelled_exact_match=ratio(total.exact_heads, total.sentences),
        labelled_errors=total.gold - total.both,
        unlabelled_errors=total.gold - total.heads,
        labelled_error_rate=ratio(total.gold - total.both, total.gold),
        unlabelled_error_rate=ratio(total.gold - total.heads, total.gold),
        metrics=metrics,
        relations=label_scores(gold_labels, pred_labels, correct),
        confusions=confusions_of("relation", confused),
        by={name: _breakdown(tally, name) for name in by},
        errors=tally.mistakes,
        schemes=schemes,
    )


def _sum(counts: Counter[ArcCounts]) -> ArcCounts:
    total = ArcCounts()
    for one, times in counts.items():
        total = total.plus(one, times)
    return total


def _by_relation(
    tally: AttachmentTally, subtypes: bool
) -> tuple[Counter[str], Counter[str], Counter[str], Counter[tuple[str, str]]]:
    """Gold, predicted and correct counts, and confusions. Correct means the head too."""
    gold: Counter[str] = Counter()
    predicted: Counter[str] = Counter()
    correct: Counter[str] = Counter()
    confused: Counter[tuple[str, str]] = Counter()
    for (*labels, same_head), times in tally.outcomes.items():
        old, new = (scored_label(label, subtypes) for label in labels)
        if old is not None:
            gold[old] += times
            if same_head and old == new:
                correct[old] += times
        if new is not None:
            predicted[new] += times
        if old is not None and new is not None and old != new:
            confused[old, new] += times
    return gold, predicted, correct, confused


def _breakdown(tally: AttachmentTally, name: str) -> dict[str, GroupAttachment]:
    groups: dict[Group, Counter[ArcCounts]] = {}
    for (kind, group, counts), times in tally.groups.items():
        if kind == name:
            groups.setdefault(group, Counter())[counts] += times
    scores = {}
    for group in sorted(groups):
        c = _sum(groups[group])
        las, uas, labels = (ratio(2 * n, c.gold + c.predicted) for n in (c.both, c.heads, c.labels))
        scores[group[1]] = GroupAttachment(
            c.sentences, c.gold, las, uas, labels, c.exact / c.sentences
        )
    return scores


def _scheme_warnings(
    tally: AttachmentTally, begs: int, gold: str | None, pred: str | None
) -> list[str]:
    messages = []
    if gold and pred and gold != pred:
        degree = "partly" if MIXED in (gold, pred) and "ud" not in (gold, pred) else "hardly"
        messages.append(
            f"gold's scheme is {gold} and the prediction's {pred}: they {degree} compare"
        )
    if tally.moved_begs > begs / 2:
        messages.append("only one side hangs BEG from 0; --single-root scores both alike")
    return messages
