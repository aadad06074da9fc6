"""Put .cgel files into canonical layout, in place."""

from __future__ import annotations

import argparse
from difflib import unified_diff

from treebridge.cli.console import CANNOT_RUN, DONE, FINDINGS, emit, progress, remark, tell
from treebridge.cli.options import (
    add_input_options,
    add_inputs,
    add_jobs_option,
    read_options,
)
from treebridge.cli.rule_options import add_rule_options, rule_choice
from treebridge.model.diagnostics import plural
from treebridge.pipeline.paths import check_paths
from treebridge.pipeline.validation import FormattedFile, file_tasks, format_files

EXAMPLES = """\
  treebridge fmt trees.cgel more/
  treebridge fmt --check trees.cgel
  treebridge fmt --fix --diff trees.cgel"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add_inputs(parser, "files or folders; - writes to standard output")
    add(
        "--check",
        action="store_true",
        help="change nothing, and exit with 1 if a file would change",
    )
    add("--diff", action="store_true", help="like --check, and show the changes")
    add(
        "--fix", action="store_true", help="also rewrite stale `sent` lines and labels like DetHead"
    )
    add_jobs_option(parser)
    add_rule_options(parser)
    add_input_options(parser, ["cgel"])


def run(args: argparse.Namespace) -> int:
    check_paths(args.inputs)
    choice = rule_choice(args) if args.fix else None
    tasks = file_tasks(args.inputs, ["cgel"], read_options(args), choice)
    files = format_files(tasks, fix=args.fix, write=not (args.check or args.diff), jobs=args.jobs)
    statuses = {_report(args, file) for file in progress(files, len(tasks))}
    if statuses == {CANNOT_RUN}:
        return CANNOT_RUN
    return DONE if statuses <= {DONE} else FINDINGS


def _report(args: argparse.Namespace, file: FormattedFile) -> int:
    name, diagnostics, tidied, is_pipe = file
    for diagnostic in diagnostics:
        tell(diagnostic)
    if not tidied:
        return CANNOT_RUN
    repairs = f" ({plural(tidied.repairs, 'repair')})" if tidied.repairs else ""
    if args.check or args.diff:
        if tidied.is_changed:
            tell(f"{name}: would be reformatted{repairs}")
            if args.diff:
                emit(unified_diff(_lines(tidied.before), _lines(tidied.after), name, name), None)
            return FINDINGS
    elif is_pipe:
        emit([tidied.after], None)
    elif tidied.is_changed:
        remark(f"{name}: reformatted{repairs}")
    return FINDINGS if tidied.errors else DONE


def _lines(text: str) -> list[str]:
    return [f"{line}\n" for line in text.rstrip("\n").split("\n")]
