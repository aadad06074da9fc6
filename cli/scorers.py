"""For each kind of input to eval: the options that apply, the scorer and its report."""

from __future__ import annotations

import argparse
import warnings
from functools import cache, partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from treebridge.cli.options import jobs_for
from treebridge.formats.io.output import write_file
from treebridge.metrics.coverage import NotScoredWarning
from treebridge.metrics.results import Result
from treebridge.metrics.sides import Side
from treebridge.model.diagnostics import TreebridgeError
from treebridge.model.suggestions import require_choice
from treebridge.report.scores import render

if TYPE_CHECKING:
    from treebridge.metrics.cgel.scores import CgelResult

_CGEL_TABLES = {"category": "categories", "function": "functions", "length": "lengths"}
_CGEL_OPTIONS = "per-tree ignore-case engine compat"
_RELATION_OPTIONS = "punct single-words subtypes single-root errors gold-tiers pred-tiers"


def score(args: argparse.Namespace, sides: list[Side]) -> tuple[Result, str]:
    scorers = {"cgel": _cgel, "conllu": _relations, "ptb": _brackets}
    with warnings.catch_warnings():
        # The command lists each broken sentence itself.
        warnings.simplefilter("ignore", NotScoredWarning)
        return (_tags if args.tags else scorers[sides[0].formats[0]])(args, sides)


def _refuse(args: argparse.Namespace, options: str, reason: str) -> None:
    for option in options.split():
        value = getattr(args, option.replace("-", "_"))
        if value or (value is False and option in ("punct", "single-words", "subtypes")):
            raise TreebridgeError(f"--{'no-' * (value is False)}{option} does not apply {reason}")


def _common(args: argparse.Namespace, sides: list[Side]) -> dict[str, Any]:
    if len(args.inputs) > 2:
        raise TreebridgeError("three or more files can be compared only if they are .cgel")
    return {
        "gold": sides[0],
        "pred": sides[1],
        "baseline": sides[2] if sides[2:] else None,
        "resamples": args.resamples,
        "seed": args.seed,
        "jobs": jobs_for(args, sides[0].parts),
    }


def _extras(args: argparse.Namespace, breakdowns: dict[str, str], *listings: str) -> list[str]:
    for name in args.by:
        require_choice("breakdown", name, breakdowns)
    asked = [name for name in listings if getattr(args, name)]
    return list(dict.fromkeys([*(breakdowns[name] for name in args.by), *asked]))


def _cgel(args: argparse.Namespace, sides: list[Side]) -> tuple[Result, str]:
    from treebridge.metrics.cgel.scores import evaluate_cgel
    from treebridge.report.cgel_scores import pair_report
    from treebridge.report.cgelbank_layout import cgelbank_report

    _refuse(args, f"{_RELATION_OPTIONS} params", "to CGEL trees")
    if len(args.inputs) > 2:
        return _agreement(args, sides)
    extras = _extras(args, _CGEL_TABLES, "confusions", "per_tree")
    if args.compat:
        _refuse(args, "baseline by per-tree", "to CGELBank's layout")
        if args.format != "text":
            raise TreebridgeError("--compat prints text only")
    result = evaluate_cgel(
        **_common(args, sides),
        ignore_case=args.ignore_case,
        engine=args.engine or "native",
        symmetric=not args.compat,
    )
    if args.html:
        _write_agreement_page(args, result, sides)
    if args.compat:
        return result, cgelbank_report(result)
    return result, render(result, args.format, extras, partial(pair_report, result, extras))


def _write_agreement_page(args: argparse.Namespace, result: CgelResult, sides: list[Side]) -> None:
    from treebridge.report.pages.agreement import agreement_page
    from treebridge.validate.config import find_config, read_config
    from treebridge.validate.validator import Validator

    @cache
    def validator_for(file: str) -> Validator:
        return Validator(read_config(find_config(Path(file).parent) or find_config(Path())))

    write_file(args.html, agreement_page(result, sides, args.ignore_case, validator_for))


def _agreement(args: argparse.Namespace, sides: list[Side]) -> tuple[Result, str]:
    from treebridge.metrics.cgel.agreement import agreement
    from treebridge.report.cgel_scores import agreement_report

    _refuse(
        args,
        "baseline by confusions per-tree compat html",
        "to three or more files; compare two at a time",
    )
    result = agreement(
        sides,
        ignore_case=args.ignore_case,
        engine=args.engine or "native",
        resamples=args.resamples,
        seed=args.seed,
    )
    return result, render(result, args.format, [], partial(agreement_report, result))


def _relations(args: argparse.Namespace, sides: list[Side]) -> tuple[Result, str]:
    from treebridge.metrics.attachment.counts import Settings
    from treebridge.metrics.attachment.scores import evaluate_dependencies
    from treebridge.metrics.breakdowns import BREAKDOWNS
    from treebridge.report.attachment import attachment_report

    _refuse(args, f"{_CGEL_OPTIONS} params", "to relations")
    tables = {name: name for name in BREAKDOWNS} | {"child/adult": "child", "relation": "relations"}
    extras = _extras(args, tables, "confusions", "errors")
    settings = Settings(
        punct=args.punct is not False,
        single_words=args.single_words is not False,
        subtypes=bool(args.subtypes),
        single_root=args.single_root,
        by=[name for name in extras if name in BREAKDOWNS],
        errors=args.errors,
    )
    result = evaluate_dependencies(**_common(args, sides), **settings._asdict())
    if args.html:
        from treebridge.report.pages.relations import relations_page

        write_file(args.html, relations_page(result, sides, settings))
    return result, render(result, args.format, extras, partial(attachment_report, result, extras))


def _tags(args: argparse.Namespace, sides: list[Side]) -> tuple[Result, str]:
    from treebridge.metrics.breakdowns import BREAKDOWNS
    from treebridge.metrics.tagging.scores import evaluate_tags
    from treebridge.report.tagging import tagging_report

    others = "punct single-words subtypes single-root params html"
    _refuse(args, f"{_CGEL_OPTIONS} {others}", "to --tags")
    tables = {name: name for name in BREAKDOWNS} | {"category": "categories"}
    extras = _extras(args, tables, "confusions", "errors")
    by = [name for name in extras if name in BREAKDOWNS]
    result = evaluate_tags(**_common(args, sides), by=by, errors=args.errors)
    return result, render(result, args.format, extras, partial(tagging_report, result, extras))


def _brackets(args: argparse.Namespace, sides: list[Side]) -> tuple[Result, str]:
    from treebridge.metrics.parseval.scores import evaluate_brackets
    from treebridge.report.parseval import parseval_report

    _refuse(args, f"{_CGEL_OPTIONS} {_RELATION_OPTIONS} confusions html", "to PTB brackets")
    extras = _extras(args, {"category": "categories"})
    result = evaluate_brackets(**_common(args, sides), params=args.params)
    return result, render(result, args.format, extras, partial(parseval_report, result, extras))
