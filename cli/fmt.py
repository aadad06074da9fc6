"""Put .cgel files into canonical layout, in place."""

from __future__ import annotations

import argparse
from difflib import unified_diff

from treebridge.cli.common import (
    CANNOT_RUN,
    DONE,
    FINDINGS,
    check_paths,
    emit,
    input_files,
    tell,
)
from treebridge.cli.rule_options import Configs, add_rule_options, rewrite
from treebridge.formats.corpus import Document, ReadOptions
from treebridge.model.diagnostics import InputError, plural
from treebridge.validate.tidying import tidy
from treebridge.validate.validator import Validator

EXAMPLES = """\
  treebridge fmt trees.cgel more/
  treebridge fmt --check trees.cgel
  treebridge fmt --fix --diff trees.cgel"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("files", nargs="+", metavar="FILE", help="files or folders; - writes to standard output")
    add(
        "--check",
        action="store_true",
        help="change nothing, and exit with 1 if a file would change",
    )
    add("--diff", action="store_true", help="like --check, and show the changes")
    add(
        "--fix", action="store_true", help="also rewrite stale `sent` lines and labels like DetHead"
    )
    add(
        "--from",
        dest="input_format",
        choices=["cgel"],
        help="take the input for .cgel, whatever it holds",
    )
    add("--encoding", help="the input encoding (default: detected)")
    add_rule_options(parser)


def run(args: argparse.Namespace) -> int:
    check_paths(args.files)
    configs = Configs(args)
    files = input_files(args.files, ["cgel"], ReadOptions(args.input_format, args.encoding))
    statuses = [
        _format(args, name, options, Validator(configs.of(name)) if args.fix else None)
        for name, options in files
    ]
    return CANNOT_RUN if set(statuses) == {CANNOT_RUN} else FINDINGS if any(statuses) else DONE


def _format(
    args: argparse.Namespace, name: str, options: ReadOptions, validator: Validator | None
) -> int:
    try:
        document = Document(name, options)
        tidied = tidy(document, validator)
    except InputError as error:
        tell(error.diagnostic)
        return CANNOT_RUN
    for diagnostic in (*document.warnings(), *tidied.errors):
        tell(diagnostic)
    repairs = f" ({plural(tidied.repairs, 'repair')})" if tidied.repairs else ""
    if args.check or args.diff:
        if tidied.is_changed:
            tell(f"{document.name}: would be reformatted{repairs}")
            if args.diff:
                lines = (
                    [f"{line}\n" for line in text.rstrip("\n").split("\n")] for text in tidied[:2]
                )
                emit(unified_diff(next(lines), next(lines), document.name, document.name), None)
            return FINDINGS
    elif document.source.path is None:
        emit([tidied.after], None)
    elif tidied.is_changed:
        rewrite(document.source, tidied.after)
        tell(f"{document.name}: reformatted{repairs}")
    return FINDINGS if tidied.errors else DONE
