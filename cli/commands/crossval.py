"""Cross-validate the parser, leaving out one file at a time."""

from __future__ import annotations

import argparse
from functools import partial

from treebridge.cli.console import DONE, FINDINGS, Console, emit
from treebridge.cli.options import (
    add_jobs_option,
    add_report_options,
    files_of,
    number_from,
    output_format,
)
from treebridge.cli.training_options import add_training_options, training_options
from treebridge.pipeline.cross_validation import run_cross_validation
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
    result = run_cross_validation(
        files_of(args),
        training_options(args),
        Console(),
        folds=args.folds,
        punct=args.punct,
        single_words=args.single_words,
    )
    tables = ["metrics", "file", "child", "relations"]
    blocks = partial(attachment_report, result)
    emit([render(result, output_format(args, FORMATS), tables, blocks)], args.output)
    return FINDINGS if result.coverage.broken else DONE
