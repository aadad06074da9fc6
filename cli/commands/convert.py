"""Convert files, folders or a pipe from one format to another."""

from __future__ import annotations

import argparse
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from treebridge.cli.console import DONE, FINDINGS, remark, tell
from treebridge.cli.file_jobs import plan_outputs, run_tasks
from treebridge.cli.options import (
    add_input_options,
    add_inputs,
    add_jobs_option,
    add_output_option,
    read_options,
)
from treebridge.convert.account import Account
from treebridge.convert.directions import DIRECTIONS, Conversion, Settings
from treebridge.convert.selection import Selection
from treebridge.formats.corpus import Document
from treebridge.formats.registry import DEPENDENCY_FORMATS, SUFFIXES
from treebridge.model.diagnostics import Report, TreebridgeError, plural
from treebridge.model.options import comma_list
from treebridge.model.schemes import SCHEMES, detect_scheme
from treebridge.pipeline.paths import check_paths

EXAMPLES = """\
  convert chat2conllu transcript.cha -o transcript.conllu
  convert chat2conllu Brown/ -o conllu/ --jobs 4
  convert chat2conllu Eve/ --mor-tier trn --gra-tier grt --plain --single-root > train.conllu
  convert conllu2chat parsed.conllu -o parsed.cha
  convert chat2cgel transcript.cha -o trees.cgel
  convert cgel2conllu trees.cgel --scheme ud
  convert cgel2ptb - < trees.cgel"""

_OUTPUT_SUFFIXES = SUFFIXES | {"penman": (".penman", ".amr")}
_DOUBTS = {"guess": "a rule had to guess", "crossing": "arcs cross unexplained"}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("direction", choices=DIRECTIONS, metavar="FROM2TO", help=", ".join(DIRECTIONS))
    add_inputs(parser)
    add_output_option(parser)
    add_jobs_option(parser)
    add_input_options(parser)

    add = parser.add_argument_group("CoNLL-U and CHAT output").add_argument
    add("--plain", action="store_true", help="only sentences with a tree, and no way back to CHAT")
    add("--single-root", action="store_true", help="hang BEG and other roots from the main root")
    add("--language", default="und", metavar="CODE", help="for @Languages in a new transcript")
    add(
        "--scheme",
        choices=SCHEMES,
        help="of relations made from .cgel (default: ud for CoNLL-U, later for CHAT)",
    )

    add = parser.add_argument_group("filters (comma-separated lists)").add_argument
    for option, example in (("speaker", "CHI"), ("role", "Target_Child")):
        for prefix, verb in (("", "keep only"), ("exclude-", "drop")):
            add(
                f"--{prefix}{option}",
                type=comma_list,
                action="extend",
                default=[],
                metavar="LIST",
                help=f"{verb} these {option}s, such as {example}",
            )


def run(args: argparse.Namespace) -> int:
    source, _, target = args.direction.partition("2")
    if (args.plain or args.single_root) and target != "conllu":
        raise TreebridgeError("--plain and --single-root apply to CoNLL-U output only")
    if args.scheme and args.direction not in ("cgel2conllu", "cgel2chat"):
        raise TreebridgeError("--scheme applies to cgel2conllu and cgel2chat only")
    if args.input_format not in (None, source):
        raise TreebridgeError(f"{args.direction} reads {source}, not {args.input_format}")
    check_paths(args.inputs)
    selection = Selection(args.speaker, args.role, args.exclude_speaker, args.exclude_role)
    settings = Settings(args.plain, args.single_root, args.language, selection, args.scheme)
    tasks = plan_outputs(
        args.inputs, args.output, [source], read_options(args), _OUTPUT_SUFFIXES[target]
    )
    # Trees that follow one another in a stream need a blank line between two files as well.
    separator = "\n" * (target == "cgel" and len(tasks) > 1 and not tasks[0].output)
    needs_trees = source != target and not {source, target} <= set(DEPENDENCY_FORMATS)
    drops = args.plain or needs_trees
    total = Account()
    work = partial(_convert, args.direction, settings, separator)
    last_check = partial(_spare_old_output, args.output, drops)
    unreadable = run_tasks(args, tasks, args.output, [source], work, total, last_check)
    if any(selection) and not (total.analysed or total.unannotated or total.broken):
        tell("warning: no sentence passes the filters")
    remark(_summary(total, source, drops))
    return FINDINGS if unreadable or total.errors else DONE


def _spare_old_output(output: str | None, drops: bool, account: Account) -> None:
    written = account.analysed + (account.unannotated + account.broken) * (not drops)
    old = Path(output or "")
    # What an earlier run of the same command wrote is no larger, and is no loss.
    if not written and old.is_file() and old.stat().st_size > account.opening_bytes:
        raise TreebridgeError(f"no sentence was converted, so {output} is left as it was")


def _convert(
    direction: str,
    settings: Settings,
    separator: str,
    document: Document,
    total: Account,
    report: Report,
) -> Iterator[str]:
    conversion = Conversion(direction, document, settings, report)
    account = conversion.account
    for chunk in _text(conversion, separator):
        if not account.analysed:
            account.opening_bytes += len(chunk.encode(errors="replace"))
        yield chunk
    total.merge(account)


def _text(conversion: Conversion, separator: str) -> Iterator[str]:
    yield from conversion.text()
    source, _, target = conversion.direction.partition("2")
    if source != target == "cgel" and not conversion.account.analysed:
        # An empty file would be an error to whatever reads it next.
        yield "# No sentence has a tree.\n"
    yield separator


def _summary(account: Account, source: str, drops: bool) -> str:
    fate = "left out" if drops else "kept"
    noun = "utterance" if source == "chat" else "sentence"
    parts = [plural(account.analysed, "tree")]
    if account.unannotated:
        parts.append(f"{plural(account.unannotated, noun)} with no analysis ({fate})")
    if account.broken:
        parts.append(f"{plural(account.broken, f'broken {noun}')} ({fate})")
    facts = [", ".join(parts)]
    facts += (f"{_DOUBTS[rule]} in {count:,}" for rule, count in sorted(account.doubts.items()))
    if account.tiers:
        facts.append(f"read from {' '.join(sorted(account.tiers))}")
    if scheme := detect_scheme(account.relations):
        facts.append(f"scheme: {scheme}")
    return "; ".join(facts)
