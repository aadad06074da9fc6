"""Train a parser on CHAT or CoNLL-U files, or a tagger on CHAT."""

from __future__ import annotations

import argparse

from treebridge.cli.console import DONE, FINDINGS, Console, remark
from treebridge.cli.options import add_jobs_option, files_of
from treebridge.cli.training_options import add_training_options, training_options
from treebridge.pipeline.engines.registry import DEFAULT_ENGINE, ENGINES
from treebridge.pipeline.training import run_training

EXAMPLES = """\
  treebridge train corpus/ --mor-tier trn --gra-tier grt -o my.model
  treebridge train train.conllu --preset reference -o reference.model
  treebridge train corpus/ --task tag --mor-tier trn --grammar eng/ -o tagger.model"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("-o", "--output", required=True, metavar="MODEL", help="the file to write")
    add = parser.add_argument
    add("--task", choices=["parse", "tag"], help="(default: parse, or with --grammar alone, tag)")
    add("--engine", choices=ENGINES, help=f"the parser to train (default: {DEFAULT_ENGINE})")
    add("--grammar", metavar="PATH", help="the tagger's MOR grammar, or the chart parser's grammar")
    add_jobs_option(parser, "read N files at once; a model itself trains on one core")
    add_training_options(parser)


def run(args: argparse.Namespace) -> int:
    options = training_options(args)
    outcome = run_training(files_of(args), args.task, args.engine, options, Console())
    remark(outcome.summary)
    return FINDINGS if outcome.errors else DONE
