"""Count trees, tokens and nodes, and each category, function and relation."""

from __future__ import annotations

import argparse

from treebridge.cli.common import DONE, FINDINGS, add_input_options, check_paths, comma_list, emit
from treebridge.cli.reading import Reading
from treebridge.metrics.statistics import GROUPINGS, statistics
from treebridge.model.diagnostics import TreebridgeError
from treebridge.model.suggestions import require_choice
from treebridge.report.scores import FORMATS
from treebridge.report.statistics import statistics_report

EXAMPLES = """\
  treebridge stats trees.cgel
  treebridge stats treebank/ --by file --count none --format latex
  treebridge stats Eve/ --by speaker --count relation"""

_COUNTS = {
    "category": ("lexical", "nonlexical"),
    "function": ("function",),
    "relation": ("relation",),
    "none": (),
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("inputs", nargs="+", metavar="IN", help="files, folders or -")
    add("--by", choices=GROUPINGS, help="count each of these apart as well")
    add(
        "--count",
        type=comma_list,
        action="extend",
        metavar="LIST",
        help=f"the labels to count: {', '.join(_COUNTS)} (default: all)",
    )
    add("--format", choices=FORMATS, default="text", help="the output format (default: text)")
    add("-o", "--output", metavar="FILE", help="write the report here")
    add_input_options(parser, jobs=False)


def run(args: argparse.Namespace) -> int:
    check_paths(args.inputs, args.output)
    for name in args.count or ():
        require_choice("kind of label", name, _COUNTS)
    kinds = [kind for name in args.count or _COUNTS for kind in _COUNTS[name]]
    reading = Reading(args)
    counted = statistics(reading.reported(reading), args.by)
    if not reading.options_of:
        raise TreebridgeError("no file could be read")
    emit([statistics_report(counted, kinds, args.format)], args.output)
    return FINDINGS if reading.broken else DONE
