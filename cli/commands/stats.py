"""Count trees, tokens and nodes, and each category, function and relation."""

from __future__ import annotations

import argparse

from treebridge.cli.console import DONE, FINDINGS, emit, tell
from treebridge.cli.options import (
    add_input_options,
    add_inputs,
    add_report_options,
    files_of,
    output_format,
)
from treebridge.metrics.statistics import GROUPINGS, statistics
from treebridge.model.diagnostics import TreebridgeError
from treebridge.model.options import comma_list
from treebridge.model.suggestions import require_choice
from treebridge.pipeline.paths import check_paths
from treebridge.pipeline.reading import SentenceStream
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
    add_inputs(parser)
    add("--by", choices=GROUPINGS, help="count each of these apart as well")
    add(
        "--count",
        type=comma_list,
        action="extend",
        metavar="LIST",
        help=f"the labels to count: {', '.join(_COUNTS)} (default: all)",
    )
    add_report_options(parser, FORMATS)
    add_input_options(parser)


def run(args: argparse.Namespace) -> int:
    check_paths(args.inputs, args.output)
    for name in args.count or ():
        require_choice("kind of label", name, _COUNTS)
    kinds = [kind for name in args.count or _COUNTS for kind in _COUNTS[name]]
    reading = SentenceStream(files_of(args), tell)
    counted = statistics(reading.reported(reading), args.by)
    if not reading.options_of:
        raise TreebridgeError("no file could be used")
    for name in args.count or ():
        if _COUNTS[name] and not any(row["kind"] in _COUNTS[name] for row in counted.labels):
            tell(f"warning: the input has no {name} labels to count")
    emit([statistics_report(counted, kinds, output_format(args, FORMATS))], args.output)
    return FINDINGS if reading.broken else DONE
