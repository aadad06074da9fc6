"""Score a prediction against gold, or several annotators against each other."""

from __future__ import annotations

import argparse
import warnings
from pathlib import Path

from treebridge.cli.console import DONE, FINDINGS, emit, tell
from treebridge.cli.options import (
    add_declared,
    add_input_options,
    add_inputs,
    add_jobs_option,
    add_report_options,
    given_options,
    number_from,
    output_format,
    read_options,
)
from treebridge.formats.io.source import STDIN
from treebridge.metrics.coverage import NotScoredWarning
from treebridge.metrics.resampling import DEFAULT_RESAMPLES, DEFAULT_SEED
from treebridge.model.diagnostics import TreebridgeError
from treebridge.pipeline.evaluation import evaluate, files_named_in, output_formats, scorer_options
from treebridge.pipeline.paths import check_paths
from treebridge.pipeline.scorers import all_scorers
from treebridge.pipeline.scorers.scorer import BASELINE, BY, CONFUSIONS, GENERAL_OPTIONS, HTML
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
    add_declared(parser, [BASELINE])
    add_report_options(parser, FORMATS)
    add_declared(parser, [HTML])
    breakdowns = sorted(s.breakdowns_help for s in all_scorers() if s.breakdowns_help)
    add(BY.flag, type=BY.parse, action="extend", metavar=BY.metavar, help="; ".join(breakdowns))
    add_declared(parser, [CONFUSIONS])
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
    # An option that several scorers accept is listed under the first of them.
    listed = list(GENERAL_OPTIONS)
    for scorer in all_scorers():
        options = [option for option in scorer.declared_options if option not in listed]
        add_declared(parser.add_argument_group(scorer.title), options)
        listed += options


def run(args: argparse.Namespace) -> int:
    options = given_options(args, [*GENERAL_OPTIONS, *scorer_options()])
    check_paths([*args.inputs, *files_named_in(options)], args.output)
    if args.html and Path(args.html).resolve() == Path(args.output or STDIN).resolve():
        raise TreebridgeError("--html needs a file of its own")
    with warnings.catch_warnings():
        # Each broken sentence is listed below.
        warnings.simplefilter("ignore", NotScoredWarning)
        result, report = evaluate(
            args.inputs,
            options,
            read_options=read_options(args),
            output_format=output_format(args, output_formats(options)),
            resamples=args.resamples,
            seed=args.seed,
            jobs=args.jobs,
        )
    for diagnostic in result.coverage.diagnostics:
        tell(diagnostic)
    emit([report], args.output)
    return FINDINGS if result.coverage.broken else DONE
