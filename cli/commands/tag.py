"""Give a transcript its %mor tier, by a MOR grammar, a trained model, or both."""

from __future__ import annotations

import argparse

from treebridge.cli.console import DONE, FINDINGS, Console, emit, remark, tell
from treebridge.cli.options import (
    add_format_option,
    add_input_options,
    add_inputs,
    add_jobs_option,
    add_output_option,
    files_of,
    output_format,
)
from treebridge.model.diagnostics import (
    TreebridgeError,
    plural,
)
from treebridge.morphology.tagger import BUNDLED
from treebridge.pipeline.annotation.file_scheme import RETIRED, RETIRED_REMARK, SCHEME_CHOICES
from treebridge.pipeline.annotation.mixed_files import IN_ANOTHER_SCHEME
from treebridge.pipeline.annotation.tagging import TagOptions, run_tagging
from treebridge.pipeline.annotation.transcripts import left_alone
from treebridge.report.unknown_words import coverage_line, unknown_words_report

EXAMPLES = """\
  treebridge tag transcript.cha -o tagged.cha
  treebridge tag transcript.cha --scheme ud -o tagged.cha
  treebridge tag Ornat/ --grammar spa/ --model spanish.model -o tagged/
  treebridge tag transcript.cha --grammar eng/ --all
  treebridge tag Brown/ --grammar eng/ --unknown"""

_LIST_FORMATS = ("text", "json", "csv")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add_inputs(parser, "CHAT files, folders or -")
    add_output_option(parser)
    add("--grammar", metavar="DIR", help="a MOR grammar's folder, or hebrew for the example")
    add("--model", metavar="NAME|PATH", help=f"a trained tagger (default, for English: {BUNDLED})")
    add("--scheme", choices=SCHEME_CHOICES, help="write today's UD-style items in a raw file too")
    add("--language", metavar="CODE", help="tag the utterances marked as in it, such as [- spa]")
    add("--all", action="store_true", help="write every analysis, joined by ^")
    add("--unknown", action="store_true", help="list the words that have no analysis, and tag none")
    add_format_option(parser, _LIST_FORMATS)
    add("--hebrew-script", action="store_true", help="also spell transcribed Hebrew, on %%ort")
    add_jobs_option(parser)
    add_input_options(parser, ["chat"])


def run(args: argparse.Namespace) -> int:
    if args.format and not args.unknown:
        raise TreebridgeError("--format applies to --unknown only")
    options = TagOptions(
        args.grammar,
        args.model,
        args.language,
        args.all,
        args.hebrew_script,
        args.unknown,
        args.scheme,
    )
    counts = run_tagging(files_of(args), options, Console())
    utterances = counts.utterances
    if args.unknown:
        layout = output_format(args, _LIST_FORMATS)
        emit(
            [unknown_words_report(counts.known, counts.unknown, counts.names, layout)], args.output
        )
    else:
        left = left_alone(
            utterances, ("with no words", "in another language", IN_ANOTHER_SCHEME, "broken")
        )
        remark(f"tagged {plural(utterances['tagged'], 'utterance')}{left}")
        remark(coverage_line(counts.known, counts.unknown))
        if utterances[RETIRED]:
            remark(RETIRED_REMARK)
        if outdated := utterances["outdated"]:
            tell(f"{plural(outdated, 'relations tier')} now out of step: run treebridge parse")
    return FINDINGS if counts.failures or utterances["broken"] else DONE
