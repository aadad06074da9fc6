"""Turning each input file into text: to a file of its own, or all into one stream."""

from __future__ import annotations

import argparse
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import NamedTuple, Protocol, Self, TypeVar

from treebridge.cli.console import emit, progress, tell
from treebridge.cli.options import jobs_for
from treebridge.formats.corpus import Document, ReadOptions, is_folder, stem_of, text_of
from treebridge.formats.io.output import names_a_folder, refuse_overwriting, write_file
from treebridge.formats.io.parallel import map_in_order
from treebridge.formats.io.source import STDIN
from treebridge.formats.registry import SUFFIXES
from treebridge.model.diagnostics import Diagnostic, InputError, Report, TreebridgeError
from treebridge.model.sentence import Sentence
from treebridge.pipeline.paths import check_paths, input_files, is_pipe


class Mergeable(Protocol):
    def merge(self, other: Self) -> None: ...


SomeAccount = TypeVar("SomeAccount", bound=Mergeable)
# It may refuse a file by raising InputError when called, before any text is asked of it.
Work = Callable[[Document, SomeAccount, Report], Iterator[str]]


class Task(NamedTuple):
    name: str
    options: ReadOptions
    # None where all inputs go to one stream.
    output: Path | None = None
    # Kept from planning: a pipe cannot be opened twice, and a lone file need not be.
    opened: Document | None = None


def plan_outputs(
    names: Sequence[str],
    output: str | None,
    formats: Sequence[str],
    options: ReadOptions,
    suffixes: tuple[str, ...] | None = None,
) -> list[Task]:
    """`suffixes` are those of the output format; None means that it is each input's own."""
    tasks = [Task(*found) for found in input_files(names, formats, options)]
    output = STDIN if output is None else output
    usual = suffixes or tuple(suffix for name in formats for suffix in SUFFIXES[name])
    several = len(names) > 1 or is_folder(names[0])
    names_a_file = Path(output).is_file() or output.lower().endswith(usual) or not several
    if output == STDIN or (not names_a_folder(output) and names_a_file):
        check_paths([task.name for task in tasks], output)
        if not suffixes and len(formats) > 1:
            usual = SUFFIXES.get(_one_format(tasks, formats), usual)
        others = tuple(s for ends in SUFFIXES.values() for s in ends if s not in usual)
        if output.lower().endswith(others):
            misnamed = f"is named like another format than {usual[0]}"
            if Path(output).exists():
                raise TreebridgeError(f"{output}: exists, and {misnamed}")
            tell(f"warning: {output} {misnamed}")
        return tasks
    outputs: dict[Path, Task] = {}
    for task in tasks:
        stem = stem_of("stdin" if task.name == STDIN else task.name, task.options)
        path = Path(output, stem + (suffixes[0] if suffixes else Path(task.name).suffix))
        if path in outputs:
            raise TreebridgeError(f"{outputs[path].name} and {task.name} would both go to {path}")
        outputs[path] = task._replace(output=path)
    refuse_overwriting(outputs, (Path(task.name) for task in tasks))
    return list(outputs.values())


def _one_format(tasks: list[Task], formats: Sequence[str]) -> str:
    """Empty if no input can be read. It may set a task's `opened`."""
    first_in: dict[str, str] = {}
    for place, task in enumerate(tasks):
        if len(tasks) == 1 or is_pipe(task.name):
            tasks[place] = task = task._replace(opened=_opened(task, formats))
        # A file that cannot be read is reported in its turn.
        with suppress(InputError):
            document = _opened(task, formats)
            first_in.setdefault(document.format, document.name)
    if len(first_in) > 1:
        names = " and ".join(first_in.values())
        raise TreebridgeError(f"{names} differ in format, so they need -o FOLDER/")
    return next(iter(first_in), "")


def writes_whole_files(tasks: list[Task]) -> bool:
    return len(tasks) == 1 or tasks[0].output is not None


def run_tasks(
    args: argparse.Namespace,
    tasks: list[Task],
    output: str | None,
    formats: Sequence[str],
    work: Work[SomeAccount],
    total: SomeAccount,
    last_check: Callable[[SomeAccount], None] = lambda _: None,
) -> int:
    """Returns how many files could not be used. If `last_check` raises, no stream is saved."""
    unreadable: list[Diagnostic] = []

    def chunks() -> Iterator[str]:
        jobs = jobs_for(args, (task.name for task in tasks))
        if len(tasks) == 1:
            yield from _delivered(tasks[0], work(_opened(tasks[0], formats), total, tell))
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
            raise TreebridgeError("no file could be used")
        last_check(total)

    emit(chunks(), None if tasks[0].output else output)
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


def left_alone(counts: Counter[str], kinds: Sequence[str]) -> str:
    """The end of a summary, about the sentences that were written back unchanged."""
    left = ", ".join(f"{counts[kind]:,} {kind}" for kind in kinds if counts[kind])
    return left and f"; left as they were: {left}"


def _opened(task: Task, formats: Sequence[str]) -> Document:
    return task.opened or Document(task.name, task.options).require(*formats)


def _delivered(task: Task, chunks: Iterator[str]) -> Iterator[str]:
    if task.output:
        write_file(task.output, chunks)
    else:
        yield from chunks


def _attempt(
    work: Work[SomeAccount],
    formats: Sequence[str],
    task: Task,
    account: SomeAccount,
    report: Report,
    failures: list[Diagnostic],
) -> Iterator[str]:
    try:
        chunks = work(_opened(task, formats), account, report)
    except InputError as error:
        failures.append(error.diagnostic)
        report(error.diagnostic)
    else:
        yield from _delivered(task, chunks)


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
