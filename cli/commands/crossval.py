"""Cross-validate the parser, leaving out one file at a time."""

from __future__ import annotations

import argparse
from dataclasses import replace
from functools import partial
from itertools import chain, pairwise

from treebridge.cli.console import DONE, FINDINGS, emit, progress
from treebridge.cli.options import (
    add_jobs_option,
    add_report_options,
    number_from,
    output_format,
)
from treebridge.cli.training_data import add_training_options, read_treebank
from treebridge.metrics.attachment.scores import evaluate_dependencies
from treebridge.metrics.coverage import Coverage
from treebridge.model.diagnostics import TreebridgeError, plural
from treebridge.parser.crossval import held_out_parses
from treebridge.pipeline.paths import check_paths
from treebridge.pipeline.workers import cores
from treebridge.report.attachment import attachment_report
from treebridge.report.scores import FORMATS, render

EXAMPLES = """\
  treebridge crossval Eve/ --mor-tier trn --gra-tier grt
  treebridge crossval treebank.conllu --folds 5 --preset reference --format json"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add, switch = parser.add_argument, argparse.BooleanOptionalAction
    add_training_options(parser)
    add(
        "--folds",
        type=number_from(2, 1000),
        metavar="N",
        help="leave out each of N equal stretches instead",
    )
    add("--punct", action=switch, default=True, help="count punctuation (default: yes)")
    add(
        "--single-words",
        action=switch,
        default=False,
        help="count one-word utterances (default: no)",
    )
    add_report_options(parser, FORMATS)
    add_jobs_option(parser, "train N folds at once (default: a fold for each core)")


def run(args: argparse.Namespace) -> int:
    check_paths(args.inputs, args.output)
    treebank = read_treebank(args)
    gold, parts = treebank.sentences(), treebank.files
    if args.folds:
        if args.folds > len(gold):
            raise TreebridgeError(f"{plural(len(gold), 'tree')} cannot make {args.folds} folds")
        cuts = [len(gold) * fold // args.folds for fold in range(args.folds + 1)]
        parts = [gold[start:end] for start, end in pairwise(cuts)]
    folds = held_out_parses(
        parts,
        preset=args.preset,
        size=args.size,
        epochs=args.epochs,
        seed=args.seed,
        jobs=args.jobs or cores(),
    )
    pred = list(chain.from_iterable(progress(folds, len(parts), "fold")))
    result = evaluate_dependencies(
        gold,
        pred,
        punct=args.punct,
        single_words=args.single_words,
        by=["file", "child"],
        seed=args.seed,
    )
    tiers = f"|tiers:{args.mor_tier or 'mor'}+{args.gra_tier or 'gra'}" * bool(
        args.mor_tier or args.gra_tier
    )
    settings = "".join(f"|{key}:{vars(args)[key]}" for key in ("size", "epochs") if vars(args)[key])
    result = replace(
        result,
        files=args.inputs,
        coverage=Coverage(treebank.broken, treebank.unannotated),
        signature=f"crossval|preset:{args.preset}{settings}|folds:{len(parts)}{tiers}|{result.signature}",
    )
    tables = ["metrics", "file", "child", "relations"]
    blocks = partial(attachment_report, result)
    emit([render(result, output_format(args, FORMATS), tables, blocks)], args.output)
    return FINDINGS if treebank.broken else DONE
