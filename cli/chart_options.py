"""The options of `parse --engine chart`."""

from __future__ import annotations

import argparse
from collections import Counter
from functools import cache
from typing import TYPE_CHECKING, NamedTuple

from treebridge.cli.console import tell
from treebridge.cli.options import number_from
from treebridge.model.diagnostics import TreebridgeError
from treebridge.model.limits import MAX_CHART_STEPS
from treebridge.model.options import comma_list

if TYPE_CHECKING:
    from treebridge.parser.chart.parsing import ChartParser

ENGINES = ("shift-reduce", "chart")


class ChartSettings(NamedTuple):
    grammar: str | None
    model: str | None
    passes: tuple[int, ...]
    bound: int
    # The name or path of a shift-reduce model.
    fallback: str | None


def add_chart_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("the chart parser").add_argument
    add("--engine", choices=ENGINES, help=f"(default: {ENGINES[0]})")
    add("--grammar", metavar="FILE", help="rules with equations (default: the English grammar)")
    add(
        "--passes",
        type=lambda text: tuple(map(number_from(1, 99), comma_list(text))),
        metavar="LIST",
        help="only these of the grammar's passes, as in 1,2",
    )
    add(
        "--bound",
        type=number_from(1),
        metavar="N",
        help=f"the steps after which a sentence is given up (default: {MAX_CHART_STEPS:,})",
    )
    add("--fallback", action="store_true", help="give what has no full analysis to shift-reduce")
    add("--fallback-model", metavar="NAME|PATH", help="the model for that (default: eve)")


def chart_settings(args: argparse.Namespace) -> ChartSettings | None:
    is_chart = args.engine == "chart"
    others = (
        "nbest confidence doubts beam"
        if is_chart
        else "grammar passes bound fallback fallback_model"
    )
    for option in others.split():
        if getattr(args, option) and (option != "nbest" or args.nbest > 1):
            relation = "does not apply to" if is_chart else "needs"
            raise TreebridgeError(f"--{option.replace('_', '-')} {relation} --engine chart")
    if not is_chart:
        return None
    # The grammar writes the classic scheme, as this model does.
    fallback = args.fallback_model or ("eve" if args.fallback else None)
    bound = args.bound or MAX_CHART_STEPS
    settings = ChartSettings(args.grammar, args.model, args.passes or (), bound, fallback)
    chart_parser.cache_clear()
    for warning in chart_parser(settings).grammar.warnings:
        tell(warning)
    return settings


@cache
def chart_parser(settings: ChartSettings) -> ChartParser:
    from treebridge.parser.chart.parsing import load_chart_parser

    grammar, model, passes, bound, _ = settings
    return load_chart_parser(grammar, model, passes=passes, bound=bound)


def chart_summary(counts: Counter[str]) -> str:
    passes = sorted((kind for kind in counts if kind.isdecimal()), key=int)
    names = {kind: f"in pass {kind}" for kind in passes}
    names |= {"fragments": "as fragments", "fallback": "by fallback", "none": "with no analysis"}
    return ": " + ", ".join(
        f"{counts[kind]:,} {name}" for kind, name in names.items() if counts[kind]
    )
