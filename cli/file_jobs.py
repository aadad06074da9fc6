"""Turning each input file into text: to a file of its own, or all into one stream."""

from __future__ import annotations

import argparse
import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple, Protocol, Self, TypeVar

from treebridge.cli.common import emit, input_files, jobs_for, progress, tell
from treebridge.formats.corpus import Document, ReadOptions, is_folder, stem_of, text_of
from treebridge.formats.detect import SUFFIXES
from treebridge.formats.output import refuse_overwriting, write_file
from treebridge.formats.parallel import map_in_order
from treebridge.formats.source import STDIN
from treebridge.model.diagnostics import Diagnostic, InputError, Report, TreebridgeError
from treebridge.model.sentence import Sentence


class Mergeable(Protocol):
    def merge(self, other: Self) -> None: ...


SomeAccount = TypeVar("SomeAccount", bound=Mergeable)
Work = Callable[[Document, SomeAccount, Report], Iterator[str]]


class Task(NamedTuple):
    name: str
    options: ReadOptions
    # None where all inputs go to one stream.
    output: Path | None = None


def plan_outputs(
    args: argparse.Namespace,
    formats: Sequence[str],
    options: ReadOptions,
    suffixes: tuple[str, ...] | None,
) -> list[Task]:
    """`suffixes` are those of the output format; None means that it is each input's own."""
    tasks = [Task(*found) for found in input_files(args.inputs, formats, options)]
    inputs = [Path(task.name) for task in tasks]
    output: str = args.output or STDIN
    usual = suffixes or tuple(suffix for name in formats for suffix in SUFFIXES[name])
    several = len(args.inputs) > 1 or is_folder(args.inputs[0])
    names_a_file = Path(output).is_file() or output.lower().endswith(usual) or not several
    if output == STDIN or (
        names_a_file and not (is_folder(output) or output.endswith(("/", os.sep)))
    ):
        refuse_overwriting([Path(output)], inputs)
        others = tuple(s for ends in SUFFIXES.values() for s in ends if s not in usual)
        if output.lower().endswith(others) and Path(output).exists():
            raise TreebridgeError(
                f"{output}: exists, and is named like another format than {usual[0]}"
            )
        return tasks
    outputs: dict[Path, Task] = {}
    for task in tasks:
        stem = stem_of("stdin" if task.name == STDIN else task.name, task.options)
        path = Path(output, stem + (suffixes[0] if suffixes else Path(task.name).suffix))
        if path in outputs:
            raise TreebridgeError(f"{outputs[path].name} and {task.name} would both go to {path}")
        outputs[path] = task._replace(output=path)
    refuse_overwriting(outputs, inputs)
    return list(outputs.values())


def run_tasks(
    args: argparse.Namespace,
    tasks: list[Task],
    formats: Sequence[str],
    work: Work[SomeAccount],
    total: SomeAccount,
    last_check: Callable[[SomeAccount], None] = lambda _: None,
) -> int:
    """Returns how many files could not be read. If `last_check` raises, no stream is saved."""
    unreadable: list[Diagnostic] = []

    def chunks() -> Iterator[str]:
        jobs = jobs_for(args, (task.name for task in tasks))
        if len(tasks) == 1:
            yield from _run(work, _opened(tasks[0], formats), tasks[0], total, tell)
        elif jobs == 1:
            for task in progress(tasks, len(tasks)):
                yield from _attempt(work, formats, task, total, tell, unreadable)
        else:
            outcomes = map_in_order(partial(_in_worker, work, formats, type(total)), tasks, jobs)
            for account, said, failures, text in progress(outcomes, len(tasks)):
                total.merge(account)
                unreadable.extend(failures)
                for diagnostic in said:
                    tell(diagnostic)
                yield text
        if len(unreadable) == len(tasks):
            raise TreebridgeError("no file could be read")
        last_check(total)

    emit(chunks(), None if tasks[0].output else args.output)
    return len(unreadable)


def written_back(
    document: Document, sentences: Iterable[Sentence], is_whole_file: bool
) -> Iterator[str]:
    """The sentences in the document's format, with its line ends and its byte-order mark."""
    source = document.source
    if source.has_mark and is_whole_file:
        yield "\ufeff"
    for chunk in text_of(sentences, document.format):
        yield chunk if source.newline == "\n" else chunk.replace("\n", source.newline)


def _opened(task: Task, formats: Sequence[str]) -> Document:
    return Document(task.name, task.options).require(*formats)


def _run(
    work: Work[SomeAccount], document: Document, task: Task, account: SomeAccount, report: Report
) -> Iterator[str]:
    if task.output:
        write_file(task.output, work(document, account, report))
    else:
        yield from work(document, account, report)


def _attempt(
    work: Work[SomeAccount],
    formats: Sequence[str],
    task: Task,
    account: SomeAccount,
    report: Report,
    failures: list[Diagnostic],
) -> Iterator[str]:
    try:
        document = _opened(task, formats)
    except InputError as error:
        failures.append(error.diagnostic)
        report(error.diagnostic)
    else:
        yield from _run(work, document, task, account, report)


def _in_worker(
    work: Work[SomeAccount],
    formats: Sequence[str],
    new_account: Callable[[], SomeAccount],
    task: Task,
) -> tuple[SomeAccount, list[Diagnostic], list[Diagnostic], str]:
    account = new_account()
    said: list[Diagnostic] = []
    failures: list[Diagnostic] = []
    text = "".join(_attempt(work, formats, task, account, said.append, failures))
    return account, said, failures, text
