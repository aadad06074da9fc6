"""Score a prediction against gold, or several annotators against each other."""

from __future__ import annotations

import argparse
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain
from pathlib import Path

from treebridge.cli.console import DONE, FINDINGS, emit, tell
from treebridge.cli.options import (
    add_input_options,
    add_inputs,
    add_jobs_option,
    add_report_options,
    formats_to_read,
    number_from,
    output_format,
    read_options,
)
from treebridge.cli.scorers import score
from treebridge.formats.corpus import ReadOptions
from treebridge.formats.io.source import STDIN
from treebridge.formats.registry import SUFFIXES
from treebridge.metrics.resampling import DEFAULT_RESAMPLES, DEFAULT_SEED
from treebridge.metrics.sides import Side
from treebridge.model.diagnostics import TreebridgeError
from treebridge.model.options import comma_list
from treebridge.pipeline.paths import check_paths
from treebridge.report.scores import FORMATS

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


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add_inputs(parser, "gold, then the prediction: files, folders or -")
    add("--baseline", metavar="OTHER", help="test whether the prediction differs from this one")
    add_report_options(parser, FORMATS)
    add("--html", metavar="FILE", help="also write a page that draws every disagreement")
    add(
        "--by",
        type=comma_list,
        action="extend",
        default=[],
        metavar="LIST",
        help="CGEL: category, function, length; brackets: category; "
        "relations and tags: speaker, role, child, file, age, length; tags: category",
    )
    add("--confusions", action="store_true", help="list every confusion, not only the commonest")
    add(
        "--resamples",
        type=number_from(0, 100_000),
        default=DEFAULT_RESAMPLES,
        metavar="N",
        help="bootstrap resamples; 0 for no intervals (default: %(default)s)",
    )
    add(
        "--seed",
        type=number_from(0),
        default=DEFAULT_SEED,
        metavar="N",
        help="the seed for all resampling (default: %(default)s)",
    )
    add_jobs_option(parser)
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
        check_paths([*args.inputs, args.baseline, args.params], output)
    if args.html and Path(args.html).resolve() == Path(args.output or STDIN).resolve():
        raise TreebridgeError("--html needs a file of its own")
    if args.html and Path(args.html).suffix.lower() in chain(*SUFFIXES.values()):
        raise TreebridgeError(f"--html takes the page's name, such as report.html, not {args.html}")
    args.format = output_format(args, ["text"] if args.compat else FORMATS)
    result, report = score(args, _sides(args))
    for diagnostic in result.coverage.diagnostics:
        tell(diagnostic)
    emit([report], args.output)
    return FINDINGS if result.coverage.broken else DONE


def _sides(args: argparse.Namespace) -> list[Side]:
    """Gold, the predictions and the baseline. Gold's format says what the others must be."""
    shared = read_options(args)._replace(relations=not args.tags)
    is_alone = len(args.inputs) == 1
    gold_options = _with_tiers(shared, args.gold_tiers)
    pred_options = _with_tiers(shared, args.pred_tiers or ([None, None] if is_alone else None))
    formats = formats_to_read(args)
    formats = ["chat"] if args.tags else formats
    gold = Side.of(args.inputs[0], formats, gold_options)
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
    names = [*args.inputs[1:], *[args.baseline] * (args.baseline is not None)]
    others = [Side.of(name, formats, pred_options) for name in names]
    return [replace(gold, formats=formats), *[gold.read_with(pred_options)] * is_alone, *others]


def _with_tiers(options: ReadOptions, tiers: Sequence[str | None] | None) -> ReadOptions:
    return options._replace(mor_tier=tiers[0], gra_tier=tiers[1]) if tiers else options
