"""Score a prediction against gold, or several annotators against each other."""

from __future__ import annotations

import argparse
from functools import partial

from treebridge.cli.common import (
    DONE,
    FINDINGS,
    add_input_options,
    check_paths,
    comma_list,
    emit,
    tell,
    whole_number,
)
from treebridge.formats.corpus import ReadOptions
from treebridge.metrics.resampling import DEFAULT_RESAMPLES, DEFAULT_SEED
from treebridge.metrics.results import Result
from treebridge.metrics.scoring import Side
from treebridge.model.diagnostics import TreebridgeError
from treebridge.report.scores import FORMATS, render

EXAMPLES = """\
  cgel-eval gold.cgel pred.cgel
  cgel-eval gold.cgel pred.cgel --by function,length --per-tree
  cgel-eval gold.cgel new.cgel --baseline old.cgel
  cgel-eval first.cgel second.cgel third.cgel --format latex"""

_CGEL_TABLES = {"category": "categories", "function": "functions", "length": "lengths"}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("files", nargs="+", metavar="FILE", help="gold, then the prediction: files, folders or -")
    add("--baseline", metavar="OTHER", help="test whether the prediction differs from this one")
    add("--format", choices=FORMATS, default="text", help="the output format (default: text)")
    add("-o", "--output", metavar="FILE", help="write the report here")
    add(
        "--by",
        type=comma_list,
        action="extend",
        default=[],
        metavar="LIST",
        help="break the scores down by category, function or length",
    )
    add("--confusions", action="store_true", help="list every confusion, not only the commonest")
    add(
        "--resamples",
        type=whole_number(0, 100_000),
        default=DEFAULT_RESAMPLES,
        metavar="N",
        help="bootstrap resamples; 0 for no intervals (default: %(default)s)",
    )
    add(
        "--seed",
        type=whole_number(0),
        default=DEFAULT_SEED,
        metavar="N",
        help="the seed for all resampling (default: %(default)s)",
    )
    add_input_options(parser)

    add = parser.add_argument_group("CGEL trees").add_argument
    add("--per-tree", action="store_true", help="list every tree, worst first")
    add("--ignore-case", action="store_true", help="compare lexemes without case")
    add("--engine", choices=["native", "zss"], help="zss computes each distance too, as a check")
    add("--compat", action="store_true", help="print the layout and figures of CGELBank's script")


def run(args: argparse.Namespace) -> int:
    names = [*args.files, *[args.baseline] * (args.baseline is not None)]
    check_paths(names, args.output)
    if len(args.files) < 2:
        raise TreebridgeError("give gold and a prediction")
    options = ReadOptions(args.input_format, args.encoding)
    sides = [Side.of(name, ["cgel"], options) for name in names]
    result, report = (_agreement if len(args.files) > 2 else _cgel)(args, sides)
    for diagnostic in result.coverage.diagnostics:
        tell(diagnostic)
    emit([report], args.output)
    return FINDINGS if result.coverage.broken else DONE


def _refuse(args: argparse.Namespace, options: str, reason: str) -> None:
    for option in options.split():
        if getattr(args, option.replace("-", "_")):
            raise TreebridgeError(f"--{option} does not apply {reason}")


def _extras(args: argparse.Namespace, breakdowns: dict[str, str], *listings: str) -> list[str]:
    for name in args.by:
        if name not in breakdowns:
            raise TreebridgeError(
                f"cannot break down by {name!r}; choose from {', '.join(breakdowns)}"
            )
    asked = [name for name in listings if getattr(args, name)]
    return list(dict.fromkeys([*(breakdowns[name] for name in args.by), *asked]))


def _cgel(args: argparse.Namespace, sides: list[Side]) -> tuple[Result, str]:
    from treebridge.metrics.cgel_scores import evaluate_cgel
    from treebridge.report.cgel_scores import pair_report
    from treebridge.report.cgelbank_layout import cgelbank_report

    extras = _extras(args, _CGEL_TABLES, "confusions", "per_tree")
    if args.compat:
        _refuse(args, "baseline by per-tree", "to CGELBank's layout")
        if args.format != "text":
            raise TreebridgeError("--compat prints text only")
    result = evaluate_cgel(
        sides[0],
        sides[1],
        baseline=sides[2] if args.baseline else None,
        ignore_case=args.ignore_case,
        engine=args.engine or "native",
        symmetric=not args.compat,
        resamples=0 if args.compat else args.resamples,
        seed=args.seed,
        jobs=args.jobs,
    )
    if args.compat:
        return result, cgelbank_report(result)
    return result, render(result, args.format, extras, partial(pair_report, result, extras))


def _agreement(args: argparse.Namespace, sides: list[Side]) -> tuple[Result, str]:
    from treebridge.metrics.agreement import agreement
    from treebridge.report.cgel_scores import agreement_report

    _refuse(args, "baseline by confusions per-tree compat", "to three or more files")
    result = agreement(
        sides,
        ignore_case=args.ignore_case,
        engine=args.engine or "native",
        resamples=args.resamples,
        seed=args.seed,
    )
    return result, render(result, args.format, [], partial(agreement_report, result))
