"""Attachment scores of the relations in CHAT and CoNLL-U."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from treebridge.formats.registry import DEPENDENCY_FORMATS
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
    from treebridge.metrics.attachment.counts import AttachmentOptions
    from treebridge.metrics.attachment.scores import AttachmentResult


def _attachment_options(request: Request) -> AttachmentOptions:
    from treebridge.metrics.attachment.counts import AttachmentOptions

    given = request.options
    return AttachmentOptions(
        punct=given.get("punct", True),
        single_words=given.get("single_words", True),
        subtypes=given.get("subtypes", False),
        single_root=given.get("single_root", False),
        by=[name for name in request.tables if name in BREAKDOWNS],
        errors=given.get("errors", False),
    )


def _score(request: Request) -> AttachmentResult:
    from treebridge.metrics.attachment.scores import evaluate_dependencies

    options = _attachment_options(request)
    return evaluate_dependencies(**request.common_arguments(), **options._asdict())


def _report(result: AttachmentResult, request: Request) -> str:
    from treebridge.report.attachment import attachment_report

    return request.render(result, attachment_report)


def _page(result: AttachmentResult, request: Request) -> Iterator[str]:
    from treebridge.report.pages.relations import relations_page

    return relations_page(result, request.sides, _attachment_options(request))


SCORER = Scorer(
    title="relations (CHAT and CoNLL-U)",
    subject="relations",
    # Messages name CoNLL-U before CHAT.
    formats=sorted(DEPENDENCY_FORMATS, reverse=True),
    score=_score,
    report=_report,
    page=_page,
    options=(
        Option("--punct", "count punctuation (default: yes)", negatable=True),
        Option("--single-words", "count one-word utterances (default: yes)", negatable=True),
        Option(
            "--subtypes", "compare what follows the colon in a label (default: no)", negatable=True
        ),
        Option("--single-root", "hang BEG from the main root on both sides"),
        ERRORS,
        GOLD_TIERS,
        PRED_TIERS,
    ),
    listings=(CONFUSIONS, ERRORS),
    breakdowns={name: name for name in BREAKDOWNS}
    | {"child/adult": "child", "relation": "relations"},
    breakdowns_help=f"relations and tags: {', '.join(BREAKDOWNS)}",
)
