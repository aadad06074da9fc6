"""Edit-distance scores of CGEL trees, and agreement among three or more annotators."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from treebridge.model.diagnostics import TreebridgeError
from treebridge.model.options import Option
from treebridge.pipeline.scorers.scorer import BASELINE, BY, CONFUSIONS, Request, Scorer, refuse

if TYPE_CHECKING:
    from treebridge.metrics.cgel.agreement import AgreementResult
    from treebridge.metrics.cgel.scores import CgelResult

PER_TREE = Option("--per-tree", "list every tree, worst first")
IGNORE_CASE = Option("--ignore-case", "compare lexemes without case")
ENGINE = Option("--engine", "zss computes each distance too, as a check", choices=("native", "zss"))
COMPAT = Option("--compat", "print the layout and figures of CGELBank's script")


def _score(request: Request) -> CgelResult:
    from treebridge.metrics.cgel.scores import evaluate_cgel

    options = request.options
    if options.get("compat"):
        refuse(options, (BASELINE, BY, PER_TREE), "CGELBank's layout")
        if request.output_format != "text":
            raise TreebridgeError("--compat prints text only")
    return evaluate_cgel(
        **request.common_arguments(),
        ignore_case=options.get("ignore_case", False),
        engine=options.get("engine", "native"),
        symmetric=not options.get("compat"),
    )


def _report(result: CgelResult, request: Request) -> str:
    from treebridge.report.cgel_scores import pair_report
    from treebridge.report.cgelbank_layout import cgelbank_report

    if request.options.get("compat"):
        return cgelbank_report(result)
    return request.render(result, pair_report)


def _page(result: CgelResult, request: Request) -> Iterator[str]:
    from treebridge.report.pages.agreement import agreement_page
    from treebridge.validate.config import find_config, read_config
    from treebridge.validate.validator import Validator

    @cache
    def validator_for(file: str) -> Validator:
        return Validator(read_config(find_config(Path(file).parent) or find_config(Path())))

    ignore_case = request.options.get("ignore_case", False)
    return agreement_page(result, request.sides, ignore_case, validator_for)


def _score_agreement(request: Request) -> AgreementResult:
    from treebridge.metrics.cgel.agreement import agreement

    return agreement(
        request.sides,
        ignore_case=request.options.get("ignore_case", False),
        engine=request.options.get("engine", "native"),
        resamples=request.resamples,
        seed=request.seed,
    )


def _report_agreement(result: AgreementResult, request: Request) -> str:
    from treebridge.report.cgel_scores import agreement_report

    return request.render(result, lambda result, _tables: agreement_report(result))


SCORER = Scorer(
    title="CGEL trees",
    subject="CGEL trees",
    formats=("cgel",),
    score=_score,
    report=_report,
    page=_page,
    options=(PER_TREE, IGNORE_CASE, ENGINE, COMPAT),
    listings=(CONFUSIONS, PER_TREE),
    text_only=(COMPAT,),
    breakdowns={"category": "categories", "function": "functions", "length": "lengths"},
    breakdowns_help="CGEL: category, function, length",
    agreement=Scorer(
        title="CGEL agreement",
        subject="three or more files; compare two at a time",
        formats=("cgel",),
        score=_score_agreement,
        report=_report_agreement,
        options=(IGNORE_CASE, ENGINE),
    ),
)
