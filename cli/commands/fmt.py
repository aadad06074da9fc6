"""Put .cgel files into canonical layout, in place."""

from __future__ import annotations

import argparse
from difflib import unified_diff
from functools import partial
from typing import NamedTuple

from treebridge.cli.console import CANNOT_RUN, DONE, FINDINGS, emit, progress, remark, tell
from treebridge.cli.options import (
    add_input_options,
    add_inputs,
    add_jobs_option,
    jobs_for,
    read_options,
)
from treebridge.cli.rule_options import Configs, add_rule_options, rewrite
from treebridge.formats.corpus import Document, ReadOptions
from treebridge.formats.io.parallel import map_in_order
from treebridge.model.diagnostics import Diagnostic, InputError, plural
from treebridge.pipeline.paths import check_paths, input_files
from treebridge.validate.cgel.tidying import Tidied, tidy
from treebridge.validate.config import Config
from treebridge.validate.validator import Validator

EXAMPLES = """\
  treebridge fmt trees.cgel more/
  treebridge fmt --check trees.cgel
  treebridge fmt --fix --diff trees.cgel"""


class _Outcome(NamedTuple):
    name: str
    diagnostics: list[Diagnostic]
    # None if the file could not be read.
    tidied: Tidied | None = None
    is_pipe: bool = False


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
    configs = Configs(args)
    files = input_files(args.inputs, ["cgel"], read_options(args))
    tasks = [(name, options, configs.of(name) if args.fix else None) for name, options in files]
    jobs = jobs_for(args, (name for name, _ in files))
    outcomes = map_in_order(partial(_format, args.check or args.diff), tasks, jobs)
    statuses = {_report(args, outcome) for outcome in progress(outcomes, len(tasks))}
    return CANNOT_RUN if statuses == {CANNOT_RUN} else FINDINGS if any(statuses) else DONE


def _format(only_checks: bool, task: tuple[str, ReadOptions, Config | None]) -> _Outcome:
    name, options, config = task
    try:
        document = Document(name, options)
        tidied = tidy(document, config and Validator(config))
    except InputError as error:
        return _Outcome(name, [error.diagnostic])
    is_pipe = document.source.path is None
    if tidied.is_changed and not (only_checks or is_pipe):
        rewrite(document.source, tidied.after)
    return _Outcome(document.name, [*document.warnings(), *tidied.errors], tidied, is_pipe)


def _report(args: argparse.Namespace, outcome: _Outcome) -> int:
    name, diagnostics, tidied, is_pipe = outcome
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
