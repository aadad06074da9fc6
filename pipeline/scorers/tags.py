"""Accuracy of a transcript's %mor tier."""

from __future__ import annotations

from typing import TYPE_CHECKING

from treebridge.metrics.breakdowns import BREAKDOWNS
from treebridge.model.options import Option
from treebridge.pipeline.scorers.scorer import (
    CONFUSIONS,
    ERRORS,
    GOLD_TIERS,
    PRED_TIERS,
    Request,
    Scorer,
)

if TYPE_CHECKING:
    from treebridge.metrics.tagging.scores import TaggingResult


def _score(request: Request) -> TaggingResult:
    from treebridge.metrics.tagging.scores import evaluate_tags

    return evaluate_tags(
        **request.common_arguments(),
        by=[name for name in request.tables if name in BREAKDOWNS],
        errors=request.options.get("errors", False),
    )


def _report(result: TaggingResult, request: Request) -> str:
    from treebridge.report.tagging import tagging_report

    return request.render(result, tagging_report)


SCORER = Scorer(
    title="morphology (CHAT)",
    subject="--tags",
    formats=("chat",),
    score=_score,
    report=_report,
    switch=Option("--tags", "score the %mor tier, not the relations"),
    options=(ERRORS, GOLD_TIERS, PRED_TIERS),
    listings=(CONFUSIONS, ERRORS),
    breakdowns={name: name for name in BREAKDOWNS} | {"category": "categories"},
    breakdowns_help="tags: category",
    reads_relations=False,
)
