"""Convert files, folders or a pipe from one format to another."""

from __future__ import annotations

import argparse
import os
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple

from treebridge.cli.common import (
    DONE,
    FINDINGS,
    add_input_options,
    check_paths,
    comma_list,
    emit,
    input_files,
    jobs_for,
    progress,
    read_options,
    tell,
)
from treebridge.convert.pipeline import DIRECTIONS, Account, Conversion, Settings
from treebridge.convert.selection import Selection
from treebridge.formats.corpus import Document, ReadOptions, is_folder, stem_of
from treebridge.formats.detect import SUFFIXES
from treebridge.formats.output import refuse_overwriting, write_file
from treebridge.formats.parallel import map_in_order
from treebridge.formats.source import STDIN
from treebridge.model.diagnostics import Diagnostic, InputError, TreebridgeError, plural
from treebridge.model.schemes import detect_scheme

EXAMPLES = """\
  convert chat2conllu transcript.cha -o transcript.conllu
  convert chat2conllu Brown/ -o conllu/ --jobs 4
  convert chat2conllu Eve/ --mor-tier trn --gra-tier grt --plain --single-root > train.conllu
  convert conllu2chat parsed.conllu -o parsed.cha
  convert cgel2ptb - < trees.cgel"""

_OUTPUT_SUFFIXES = SUFFIXES | {"penman": (".penman", ".amr")}


class _Task(NamedTuple):
    name: str
    options: ReadOptions
    # None where all inputs go to one stream.
    output: Path | None = None


class _Outcome(NamedTuple):
    account: Account
    diagnostics: list[Diagnostic]
    text: str


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("direction", choices=DIRECTIONS, metavar="FROM2TO", help=", ".join(DIRECTIONS))
    add("inputs", nargs="+", metavar="IN", help="files, folders or -")
    add("-o", "--output", metavar="OUT", help="a file or a folder (default: standard output)")
    add("-q", "--quiet", action="store_true", help="leave out the summary")
    add_input_options(parser)

    add = parser.add_argument_group("CoNLL-U and CHAT output").add_argument
    add("--plain", action="store_true", help="only sentences with a tree, and no way back to CHAT")
    add("--single-root", action="store_true", help="hang BEG and other roots from the main root")
    add("--language", default="und", metavar="CODE", help="for @Languages in a new transcript")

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
    if args.input_format not in (None, source):
        raise TreebridgeError(f"{args.direction} reads {source}, not {args.input_format}")
    check_paths(args.inputs)
    selection = Selection(args.speaker, args.role, args.exclude_speaker, args.exclude_role)
    settings = Settings(args.plain, args.single_root, args.language, selection)
    tasks = _plan(args, source, _OUTPUT_SUFFIXES[target])
    total = Account()

    def chunks() -> Iterator[str]:
        jobs = jobs_for(args, (task.name for task in tasks))
        if jobs > 1 and len(tasks) > 1:
            outcomes = map_in_order(partial(_in_worker, args.direction, settings), tasks, jobs)
            for account, diagnostics, text in progress(outcomes, len(tasks)):
                total.merge(account)
                for diagnostic in diagnostics:
                    tell(diagnostic)
                yield text
        else:
            for task in progress(tasks, len(tasks)):
                yield from _convert(args.direction, settings, task, total, tell, len(tasks) == 1)
        if total.errors and not (total.analysed or total.unannotated or total.broken):
            raise TreebridgeError("no file could be read")

    emit(chunks(), None if tasks[0].output else args.output)
    if any(selection) and not (total.analysed or total.unannotated or total.broken):
        tell("warning: no sentence passes the filters")
    if not args.quiet:
        tell(
            _summary(total, source, args.plain or (source != target and source in ("cgel", "ptb")))
        )
    return FINDINGS if total.errors else DONE


def _plan(args: argparse.Namespace, source: str, suffixes: tuple[str, ...]) -> list[_Task]:
    tasks = [_Task(*found) for found in input_files(args.inputs, [source], read_options(args))]
    inputs = [Path(task.name) for task in tasks]
    output: str = args.output or STDIN
    several = len(args.inputs) > 1 or is_folder(args.inputs[0])
    names_a_file = Path(output).is_file() or output.lower().endswith(suffixes) or not several
    if output == STDIN or (
        names_a_file and not (is_folder(output) or output.endswith(("/", os.sep)))
    ):
        refuse_overwriting([Path(output)], inputs)
        others = tuple(s for ends in SUFFIXES.values() for s in ends if s not in suffixes)
        if output.lower().endswith(others) and Path(output).exists():
            raise TreebridgeError(
                f"{output}: exists, and is named like another format than {suffixes[0]}"
            )
        return tasks
    outputs: dict[Path, _Task] = {}
    for task in tasks:
        path = Path(
            output,
            stem_of("stdin" if task.name == STDIN else task.name, task.options) + suffixes[0],
        )
        if path in outputs:
            raise TreebridgeError(f"{outputs[path].name} and {task.name} would both go to {path}")
        outputs[path] = task._replace(output=path)
    refuse_overwriting(outputs, inputs)
    return list(outputs.values())


def _convert(
    direction: str,
    settings: Settings,
    task: _Task,
    total: Account,
    report: Callable[[Diagnostic], None],
    is_alone: bool = False,
) -> Iterator[str]:
    """Writes the task's own file, or else yields its text."""
    source, _, target = direction.partition("2")
    try:
        document = Document(task.name, task.options).require(source)
    except InputError as error:
        if is_alone:
            raise
        total.errors += 1
        report(error.diagnostic)
        return
    conversion = Conversion(direction, document, settings, report)
    if task.output:
        write_file(task.output, conversion.text())
    else:
        yield from conversion.text()
        if target == "cgel" and not is_alone:
            yield "\n"
    total.merge(conversion.account)


def _in_worker(direction: str, settings: Settings, task: _Task) -> _Outcome:
    account = Account()
    diagnostics: list[Diagnostic] = []
    text = "".join(_convert(direction, settings, task, account, diagnostics.append))
    return _Outcome(account, diagnostics, text)


def _summary(account: Account, source: str, drops: bool) -> str:
    fate = "left out" if drops else "kept"
    noun = "utterance" if source == "chat" else "sentence"
    parts = [plural(account.analysed, "tree")]
    if account.unannotated:
        parts.append(f"{plural(account.unannotated, noun)} with no analysis ({fate})")
    if account.broken:
        parts.append(f"{plural(account.broken, f'broken {noun}')} ({fate})")
    facts = [", ".join(parts)]
    if account.tiers:
        facts.append(f"read from {' '.join(sorted(account.tiers))}")
    if scheme := detect_scheme(account.relations):
        facts.append(f"scheme: {scheme}")
    return "; ".join(facts)
