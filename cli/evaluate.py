"""Score a prediction against gold, or several annotators against each other."""

from __future__ import annotations

import argparse
from collections.abc import Sequence
from dataclasses import replace
from functools import cache, partial
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, Any

from treebridge.cli.common import (
    DONE,
    FINDINGS,
    add_input_options,
    check_paths,
    comma_list,
    emit,
    jobs_for,
    read_options,
    tell,
    whole_number,
)
from treebridge.formats.corpus import ReadOptions
from treebridge.formats.detect import FORMAT_NAMES, SUFFIXES
from treebridge.formats.output import write_file
from treebridge.formats.source import STDIN
from treebridge.metrics.resampling import DEFAULT_RESAMPLES, DEFAULT_SEED
from treebridge.metrics.results import Result
from treebridge.metrics.sides import Side
from treebridge.model.diagnostics import TreebridgeError
from treebridge.model.suggestions import require_choice
from treebridge.report.scores import FORMATS, render

if TYPE_CHECKING:
    from treebridge.metrics.cgel_scores import CgelResult

EXAMPLES = """\
  cgel-eval gold.cgel pred.cgel
  cgel-eval gold.cgel pred.cgel --by function,length --per-tree
  cgel-eval first.cgel second.cgel --html report.html
  cgel-eval gold.cgel new.cgel --baseline old.cgel
  cgel-eval first.cgel second.cgel third.cgel --format latex
  treebridge eval gold.cha parsed.conllu --no-single-words --by child --errors
  treebridge eval transcripts/ --mor-tier trn --gra-tier grt
  treebridge eval gold.cha tagged.cha --tags --gold-tiers trn
  treebridge eval gold.mrg pred.mrg --params COLLINS.prm"""

_CGEL_TABLES = {"category": "categories", "function": "functions", "length": "lengths"}
_CGEL_OPTIONS = "per-tree ignore-case engine compat"
_RELATION_OPTIONS = "punct single-words subtypes single-root errors gold-tiers pred-tiers"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("files", nargs="+", metavar="FILE", help="gold, then the prediction: files, folders or -")
    add("--baseline", metavar="OTHER", help="test whether the prediction differs from this one")
    add("--format", choices=FORMATS, default="text", help="the output format (default: text)")
    add("-o", "--output", metavar="FILE", help="write the report here")
    add("--html", metavar="FILE", help="also write a page that draws every disagreement")
    add(
        "--by",
        type=comma_list,
        action="extend",
        default=[],
        metavar="LIST",
        help="CGEL: category, function, length; brackets: category; "
        "relations: speaker, role, child, file, age, length",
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

    add = parser.add_argument_group("relations (CHAT and CoNLL-U)").add_argument
    switch = argparse.BooleanOptionalAction
    add("--punct", action=switch, help="count punctuation (default: yes)")
    add("--single-words", action=switch, help="count one-word utterances (default: yes)")
    add("--subtypes", action=switch, help="compare what follows the colon in a label (default: no)")
    add("--single-root", action="store_true", help="hang BEG from the main root on both sides")
    add("--errors", action="store_true", help="list every wrong word in its context")
    for side in ("gold", "pred"):
        add(
            f"--{side}-tiers",
            type=_two_tiers,
            metavar="MOR,GRA",
            help=f"the CHAT tiers of {side} alone",
        )

    add = parser.add_argument_group("morphology (CHAT)").add_argument
    add("--tags", action="store_true", help="score the %%mor tier, not the relations")

    add = parser.add_argument_group("PTB brackets").add_argument
    add("--params", metavar="FILE", help="an EVALB parameter file")


def _two_tiers(text: str) -> list[str]:
    if len(names := comma_list(text)) not in (1, 2):
        raise argparse.ArgumentTypeError("give the tiers as in trn,grt")
    return [*names, "gra"][:2]


def run(args: argparse.Namespace) -> int:
    for output in (args.output, args.html):
        check_paths([*args.files, *filter(None, [args.baseline, args.params])], output)
    if args.html and Path(args.html).resolve() == Path(args.output or STDIN).resolve():
        raise TreebridgeError("--html needs a file of its own")
    if args.html and Path(args.html).suffix.lower() in chain(*SUFFIXES.values()):
        raise TreebridgeError(f"--html takes the page's name, such as report.html, not {args.html}")
    sides = _sides(args)
    result, report = (_tags if args.tags else _SCORERS[sides[0].formats[0]])(args, sides)
    for diagnostic in result.coverage.diagnostics:
        tell(diagnostic)
    emit([report], args.output)
    return FINDINGS if result.coverage.broken else DONE


def _sides(args: argparse.Namespace) -> list[Side]:
    """Gold, the predictions and the baseline. Gold's format says what the others must be."""
    shared = read_options(args)._replace(relations=not args.tags)
    is_alone = len(args.files) == 1
    gold_options = _with_tiers(shared, args.gold_tiers)
    pred_options = _with_tiers(shared, args.pred_tiers or ([None, None] if is_alone else None))
    formats = [args.input_format] if args.input_format else list(FORMAT_NAMES)
    formats = ["chat"] if args.tags else formats
    gold = Side.of(args.files[0], formats, gold_options)
    found = gold.formats_found()
    kinds = {"conllu" if name == "chat" else name for name in found}
    if len(kinds) > 1:
        raise TreebridgeError(f"{gold.name} holds files of several formats; choose with --from")
    if not args.tags:
        formats = ["conllu", "chat"] if kinds == {"conllu"} else list(kinds)
    if is_alone and (found != {"chat"} or gold_options == pred_options):
        raise TreebridgeError(
            "give gold and a prediction, or one transcript and its gold tiers: "
            "--mor-tier trn --gra-tier grt. To judge one file by eye, use treebridge show --review"
        )
    names = [*args.files[1:], *[args.baseline] * (args.baseline is not None)]
    others = [Side.of(name, formats, pred_options) for name in names]
    return [replace(gold, formats=formats), *[gold.read_with(pred_options)] * is_alone, *others]


def _with_tiers(options: ReadOptions, tiers: Sequence[str | None] | None) -> ReadOptions:
    return options._replace(mor_tier=tiers[0], gra_tier=tiers[1]) if tiers else options


def _refuse(args: argparse.Namespace, options: str, reason: str) -> None:
    for option in options.split():
        value = getattr(args, option.replace("-", "_"))
        if value or (value is False and option in ("punct", "single-words", "subtypes")):
            raise TreebridgeError(f"--{option} does not apply {reason}")


def _common(args: argparse.Namespace, sides: list[Side]) -> dict[str, Any]:
    if len(args.files) > 2:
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
    from treebridge.metrics.cgel_scores import evaluate_cgel
    from treebridge.report.cgel_scores import pair_report
    from treebridge.report.cgelbank_layout import cgelbank_report

    _refuse(args, f"{_RELATION_OPTIONS} params", "to CGEL trees")
    if len(args.files) > 2:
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
    from treebridge.metrics.agreement import agreement
    from treebridge.report.cgel_scores import agreement_report

    _refuse(args, "baseline by confusions per-tree compat html", "to three or more files")
    result = agreement(
        sides,
        ignore_case=args.ignore_case,
        engine=args.engine or "native",
        resamples=args.resamples,
        seed=args.seed,
    )
    return result, render(result, args.format, [], partial(agreement_report, result))


def _relations(args: argparse.Namespace, sides: list[Side]) -> tuple[Result, str]:
    from treebridge.metrics.attachment import evaluate_dependencies
    from treebridge.metrics.attachment_counts import BREAKDOWNS, Settings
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
    from treebridge.metrics.tagging import evaluate_tags
    from treebridge.report.tagging import tagging_report

    others = "punct single-words subtypes single-root params html"
    _refuse(args, f"{_CGEL_OPTIONS} {others}", "to --tags")
    extras = _extras(args, {"category": "categories"}, "confusions", "errors")
    result = evaluate_tags(**_common(args, sides), errors=args.errors)
    return result, render(result, args.format, extras, partial(tagging_report, result, extras))


def _brackets(args: argparse.Namespace, sides: list[Side]) -> tuple[Result, str]:
    from treebridge.metrics.parseval import evaluate_brackets
    from treebridge.report.parseval import parseval_report

    _refuse(args, f"{_CGEL_OPTIONS} {_RELATION_OPTIONS} confusions html", "to PTB brackets")
    extras = _extras(args, {"category": "categories"})
    result = evaluate_brackets(**_common(args, sides), params=args.params)
    return result, render(result, args.format, extras, partial(parseval_report, result, extras))


_SCORERS = {"cgel": _cgel, "conllu": _relations, "ptb": _brackets}
