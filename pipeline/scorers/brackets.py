"""Parseval scores of Penn-style trees."""

from __future__ import annotations

from typing import TYPE_CHECKING

from treebridge.model.options import Option
from treebridge.pipeline.scorers.scorer import Request, Scorer

if TYPE_CHECKING:
    from treebridge.metrics.parseval.scores import ParsevalResult


def _score(request: Request) -> ParsevalResult:
    from treebridge.metrics.parseval.scores import evaluate_brackets

    return evaluate_brackets(**request.common_arguments(), params=request.options.get("params"))


def _report(result: ParsevalResult, request: Request) -> str:
    from treebridge.report.parseval import parseval_report

    return request.render(result, parseval_report)


SCORER = Scorer(
    title="PTB brackets",
    subject="PTB brackets",
    formats=("ptb",),
    score=_score,
    report=_report,
    options=(Option("--params", "an EVALB parameter file", "FILE"),),
    breakdowns={"category": "categories"},
    breakdowns_help="brackets: category",
)
