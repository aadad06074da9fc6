"""Train a parser on CHAT or CoNLL-U files, or a tagger on CHAT."""

from __future__ import annotations

import argparse

from treebridge.cli.chart_options import ENGINES
from treebridge.cli.console import DONE, FINDINGS, remark, share_done
from treebridge.cli.options import add_jobs_option, jobs_for
from treebridge.cli.training_data import add_training_options, read_treebank
from treebridge.formats.io.source import STDIN
from treebridge.model.diagnostics import TreebridgeError, plural
from treebridge.parser.shift_reduce.training import train_parser
from treebridge.pipeline.paths import check_paths

EXAMPLES = """\
  treebridge train corpus/ --mor-tier trn --gra-tier grt -o my.model
  treebridge train train.conllu --preset reference -o reference.model
  treebridge train corpus/ --task tag --mor-tier trn --grammar eng/ -o tagger.model"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("-o", "--output", required=True, metavar="MODEL", help="the file to write")
    add = parser.add_argument
    add("--task", choices=["parse", "tag"], help="(default: parse, or with --grammar alone, tag)")
    add("--engine", choices=ENGINES, help=f"the parser to train (default: {ENGINES[0]})")
    add("--grammar", metavar="PATH", help="the tagger's MOR grammar, or the chart parser's grammar")
    add_jobs_option(parser, "read N files at once; a model itself trains on one core")
    add_training_options(parser)


def run(args: argparse.Namespace) -> int:
    if args.output == STDIN:
        raise TreebridgeError("a model cannot go to standard output; name a file")
    check_paths([*args.inputs, args.grammar], args.output)
    if args.engine and args.task == "tag":
        raise TreebridgeError("--engine applies to --task parse only")
    if args.engine == "chart":
        return _train_chart_parser(args)
    if args.grammar is not None and (args.engine or args.task == "parse"):
        raise TreebridgeError("--grammar applies to --task tag and to --engine chart")
    is_tagger = args.task == "tag" or args.grammar is not None
    return _train_tagger(args) if is_tagger else _train_parser(args)


def _jobs(args: argparse.Namespace) -> int:
    # Unasked, it is not worth passing every sentence between processes.
    return jobs_for(args, args.inputs) if args.jobs else 1


def _train_chart_parser(args: argparse.Namespace) -> int:
    from treebridge.parser.chart.training import train_chart_parser

    if args.preset != "default" or args.size:
        raise TreebridgeError("--preset and --size apply to the shift-reduce parser only")
    treebank = read_treebank(args, jobs=_jobs(args))
    with share_done() as report:
        parser = train_chart_parser(
            treebank.sentences(),
            args.grammar,
            epochs=args.epochs,
            seed=args.seed,
            report_progress=report,
        )
    parser.save(args.output)
    facts = parser.model.training
    remark(
        f"trained on the {facts['matched']:,} of {plural(facts['sentences'], 'tree')} that an "
        f"analysis matches; left out {treebank.broken:,} broken"
    )
    return FINDINGS if treebank.broken else DONE


def _train_tagger(args: argparse.Namespace) -> int:
    from treebridge.cli.commands.tag import reported_grammar
    from treebridge.morphology.training import train_tagger

    if args.preset != "default" or args.size or args.epochs:
        raise TreebridgeError("--preset, --size and --epochs apply to the parser only")
    grammar, has_errors = reported_grammar(args)
    corpus = read_treebank(args, relations=False, jobs=_jobs(args))
    with share_done() as report:
        tagger = train_tagger(corpus.sentences(), grammar, report_progress=report)
    tagger.save(args.output)
    facts = tagger.model.training
    remark(
        f"trained on {plural(facts['utterances'], 'utterance')}; "
        f"left out {corpus.broken:,} broken, {corpus.unannotated:,} with no analysis and "
        f"{len(corpus.sentences()) - facts['utterances']:,} with ^ or ? in theirs"
    )
    return FINDINGS if corpus.broken or has_errors else DONE


def _train_parser(args: argparse.Namespace) -> int:
    treebank = read_treebank(args, jobs=_jobs(args))
    with share_done() as report:
        parser = train_parser(
            treebank.sentences(),
            preset=args.preset,
            size=args.size,
            epochs=args.epochs,
            seed=args.seed,
            report_progress=report,
        )
    parser.save(args.output)
    facts = parser.description.training
    remark(
        f"trained on {plural(facts['sentences'], 'tree')} ({plural(facts['tokens'], 'token')}); "
        f"left out {treebank.broken:,} broken and {treebank.unannotated:,} with no analysis; "
        f"{plural(facts['crossing_arcs'], 'crossing arc')}, of which "
        f"{facts['crossing_arcs_flattened']:,} too rare to learn"
    )
    return FINDINGS if treebank.broken else DONE
