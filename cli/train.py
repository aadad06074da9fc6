"""Train a parser on CHAT or CoNLL-U files."""

from __future__ import annotations

import argparse
from itertools import chain

from treebridge.cli.common import DONE, FINDINGS, check_paths, share_done, tell
from treebridge.cli.training_data import add_training_options, read_treebank
from treebridge.model.diagnostics import plural
from treebridge.parser.shift_reduce.parsing import train_parser

EXAMPLES = """\
  treebridge train corpus/ --mor-tier trn --gra-tier grt -o my.model
  treebridge train train.conllu --preset reference -o reference.model"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("-o", "--output", required=True, metavar="MODEL", help="the file to write")
    add_training_options(parser)


def run(args: argparse.Namespace) -> int:
    check_paths(args.inputs, args.output)
    treebank = read_treebank(args)
    with share_done() as report:
        parser = train_parser(
            chain.from_iterable(treebank.files),
            preset=args.preset,
            size=args.size,
            epochs=args.epochs,
            seed=args.seed,
            report_progress=report,
        )
    parser.save(args.output)
    facts = parser.description.training
    tell(
        f"trained on {plural(facts['sentences'], 'tree')} ({plural(facts['tokens'], 'token')}); "
        f"left out {treebank.broken:,} broken and {treebank.unannotated:,} with no analysis; "
        f"{plural(facts['crossing_arcs'], 'crossing arc')}, of which "
        f"{facts['crossing_arcs_flattened']:,} too rare to learn"
    )
    return FINDINGS if treebank.broken else DONE
