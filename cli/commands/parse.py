"""Give CHAT or tagged CoNLL-U its relations. CHAT with no %mor is tagged first."""

from __future__ import annotations

import argparse

from treebridge.cli.console import DONE, FINDINGS, Console, remark
from treebridge.cli.options import (
    add_declared,
    add_input_options,
    add_inputs,
    add_jobs_option,
    add_output_option,
    files_of,
    given_options,
)
from treebridge.formats.registry import DEPENDENCY_FORMATS
from treebridge.model.diagnostics import plural
from treebridge.parser.bundled import BUNDLED
from treebridge.pipeline.annotation.file_scheme import RETIRED, RETIRED_REMARK, SCHEME_CHOICES
from treebridge.pipeline.annotation.mixed_files import IN_ANOTHER_SCHEME
from treebridge.pipeline.annotation.parsing import parse_options, run_parsing
from treebridge.pipeline.annotation.transcripts import left_alone
from treebridge.pipeline.engines.engine import Engine, ParseCounts
from treebridge.pipeline.engines.registry import DEFAULT_ENGINE, ENGINES

EXAMPLES = """\
  treebridge parse transcript.cha -o parsed.cha
  treebridge parse transcript.cha --scheme ud -o parsed.cha
  treebridge parse Brown/ -o parsed/ --doubts doubts.csv
  treebridge parse test.conllu --model my.model --nbest 3
  treebridge parse transcript.cha --engine chart --fallback"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add_inputs(parser)
    add_output_option(parser)
    add(
        "--model",
        metavar="NAME|PATH",
        help=f"{', '.join(BUNDLED)} or a file (default: chosen by the scheme and the tags)",
    )
    add("--scheme", choices=SCHEME_CHOICES, help="write today's UD-style tiers in a raw file too")
    add("--tagger", metavar="PATH", help="the model that tags where %%mor is missing")
    add("--engine", choices=ENGINES, help=f"(default: {DEFAULT_ENGINE})")
    add_jobs_option(parser)
    for name, engine in ENGINES.items():
        add_declared(parser.add_argument_group(f"the {name} engine"), engine.options)
    add_input_options(parser, DEPENDENCY_FORMATS)


def run(args: argparse.Namespace) -> int:
    given = given_options(args, (option for e in ENGINES.values() for option in e.options))
    options = parse_options(args.model, args.tagger, args.engine, args.scheme, **given)
    counts = run_parsing(files_of(args), options, Console())
    remark(_summary(counts, options.engine))
    if counts.sentences[RETIRED]:
        remark(RETIRED_REMARK)
    return FINDINGS if counts.unusable_files or counts.sentences["broken"] else DONE


def _summary(counts: ParseCounts, engine: Engine) -> str:
    sentences = counts.sentences
    tagged = f"tagged {sentences['tagged']:,} and " if sentences["tagged"] else ""
    left = left_alone(sentences, ("untagged", IN_ANOTHER_SCHEME, "broken"))
    return f"{tagged}parsed {plural(sentences['parsed'], 'sentence')}{engine.summary(counts)}{left}"
