"""Check CGEL trees, CHAT transcripts, CoNLL-U and PTB files."""

from __future__ import annotations

import argparse
from collections import Counter
from collections.abc import Iterator
from itertools import chain

from treebridge.cli.console import CANNOT_RUN, DONE, FINDINGS, emit, progress, remark, tell
from treebridge.cli.options import (
    add_input_options,
    add_inputs,
    add_jobs_option,
    add_report_options,
    files_of,
    output_format,
    read_options,
)
from treebridge.cli.rule_options import add_rule_options, rule_choice
from treebridge.formats.registry import FORMAT_NAMES
from treebridge.model.diagnostics import TreebridgeError, plural
from treebridge.model.schemes import SCHEMES
from treebridge.pipeline.paths import check_paths
from treebridge.pipeline.validation import file_tasks, validate_files
from treebridge.report.findings import LAYOUTS
from treebridge.validate.findings import Finding

EXAMPLES = """\
  cgel-validate trees.cgel more/
  cgel-validate --ignore xpos,metadata --format github trees.cgel
  cgel-validate --explain P002
  treebridge validate transcripts/ --mor-tier trn --gra-tier grt
  treebridge validate --talkbank transcripts/"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add_inputs(parser, required=False)
    add_report_options(parser, LAYOUTS)
    add("--strict", action="store_true", help="fail on warnings too")
    add(
        "--fix",
        action="store_true",
        help="first repair .cgel files, as `treebridge fmt --fix` does",
    )
    add(
        "--scheme", choices=SCHEMES, help="the scheme of relations (default: detected in each file)"
    )
    add(
        "--talkbank",
        action="store_true",
        help="also run TalkBank's own checker on CHAT files (needs the extra talkbank)",
    )
    add("--explain", metavar="CODE", help="show a rule with a wrong and a right example")
    add("--list-rules", action="store_true", help="list every rule")
    add_rule_options(parser)
    add_jobs_option(parser)
    add_input_options(parser)


def run(args: argparse.Namespace) -> int:
    if args.explain is not None or args.list_rules:
        from treebridge.report.rules import explain, list_rules

        emit([list_rules() if args.list_rules else explain(args.explain)], None)
        return DONE
    if not args.inputs:
        raise TreebridgeError("name the files to check")
    check_paths(args.inputs, args.output)
    layout = output_format(args, LAYOUTS)
    choice = rule_choice(args)._replace(
        scheme=args.scheme, strict=args.strict, talkbank=args.talkbank
    )
    tasks = file_tasks(
        args.inputs, files_of(args).formats(FORMAT_NAMES), read_options(args), choice
    )
    counts: Counter[str] = Counter()

    def findings() -> Iterator[Finding]:
        for file in progress(validate_files(tasks, fix=args.fix, jobs=args.jobs), len(tasks)):
            counts.update(sentence=file.sentences, repair=file.repairs)
            counts.update(finding.severity for finding in file.findings)
            if file.is_readable:
                counts["file"] += 1
            if file.passes_over_ud:
                counts["with %umor"] += 1
            if file.fails:
                counts["failing"] += 1
            yield from file.findings

    # Until some file has been read, there is no report to put in place of an older one.
    stream, early = findings(), []
    for finding in stream:
        early.append(finding)
        if counts["file"]:
            break
    if not counts["file"] and args.output:
        tell("".join(LAYOUTS["text"](early)).rstrip())
    else:
        emit(LAYOUTS[layout](chain(early, stream)), args.output)
    if not counts["file"]:
        return CANNOT_RUN
    if layout == "text":
        kinds = [
            plural(counts[kind], kind) for kind in ("error", "warning", "repair") if counts[kind]
        ]
        checked = f"{plural(counts['sentence'], 'sentence')} in {plural(counts['file'], 'file')}"
        summary = f"{checked}: {', '.join(kinds) or 'no findings'}"
        if counts["with %umor"]:
            summary += "; to check %umor and %ugra, give --mor-tier umor --gra-tier ugra"
        remark(summary)
    return FINDINGS if counts["failing"] else DONE
