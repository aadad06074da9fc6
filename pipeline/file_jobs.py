"""Runs a job over files and folders, writing a file for each input or one stream for them all."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple, Protocol, Self, TypeVar

from treebridge.formats.corpus import Document, ReadOptions, is_folder, stem_of, text_of
from treebridge.formats.io.output import names_a_folder, refuse_overwriting, write_file
from treebridge.formats.io.parallel import map_in_order
from treebridge.formats.io.source import STDIN
from treebridge.formats.registry import SUFFIXES
from treebridge.model.diagnostics import Diagnostic, InputError, Report, TreebridgeError
from treebridge.model.sentence import Sentence
from treebridge.pipeline.listener import Listener, deliver
from treebridge.pipeline.paths import Files, check_paths, input_files, is_pipe
from treebridge.pipeline.workers import worker_count


class Counts(Protocol):
    """What a job adds up over its files."""

    def merge(self, other: Self) -> None: ...


SomeCounts = TypeVar("SomeCounts", bound=Counts)
# Gives the text for one file. It may refuse the file by raising InputError when it is called,
# before any text is asked of it.
Work = Callable[[Document, SomeCounts, Report], Iterator[str]]


class Task(NamedTuple):
    name: str
    options: ReadOptions
    formats: Sequence[str]
    # None where all inputs go to one stream.
    output: Path | None = None
    # The file or its failure, if planning had to open it.
    opened: Document | InputError | None = None

    def open(self) -> Document:
        if isinstance(self.opened, InputError):
            raise self.opened
        return self.opened or Document(self.name, self.options).require(*self.formats)


class FileJob:
    """Plans where each input's text goes, refusing a bad plan before any work is done.

    `suffixes` are those of the output format. Without them, each input keeps its own format.
    """

    def __init__(
        self,
        files: Files,
        formats: Sequence[str],
        listener: Listener,
        suffixes: tuple[str, ...] | None = None,
    ) -> None:
        self.files, self.listener = files, listener
        found = input_files(files.inputs, formats, files.options)
        self.tasks = [Task(name, options, formats) for name, options in found]
        output = STDIN if files.output is None else files.output
        usual = suffixes or tuple(suffix for name in formats for suffix in SUFFIXES[name])
        several = len(files.inputs) > 1 or is_folder(files.inputs[0])
        names_a_file = Path(output).is_file() or output.lower().endswith(usual) or not several
        self.writes_one_stream = output == STDIN or (not names_a_folder(output) and names_a_file)
        if not self.writes_one_stream:
            self._plan_folder(output, suffixes)
            return
        check_paths([task.name for task in self.tasks], output)
        if not suffixes and len(formats) > 1:
            usual = SUFFIXES.get(self._common_format(), usual)
        self._check_suffix(output, usual)

    @property
    def joins_files(self) -> bool:
        """Whether several inputs follow one another in one stream."""
        return self.writes_one_stream and len(self.tasks) > 1

    def _plan_folder(self, folder: str, suffixes: tuple[str, ...] | None) -> None:
        outputs: dict[Path, Task] = {}
        for task in self.tasks:
            stem = stem_of("stdin" if task.name == STDIN else task.name, task.options)
            path = Path(folder, stem + (suffixes[0] if suffixes else Path(task.name).suffix))
            if path in outputs:
                both = f"{outputs[path].name} and {task.name}"
                raise TreebridgeError(f"{both} would both go to {path}")
            outputs[path] = task._replace(output=path)
        refuse_overwriting(outputs, (Path(task.name) for task in self.tasks))
        self.tasks = list(outputs.values())

    def _common_format(self) -> str:
        """Opens every input. The result is empty if none can be read."""
        first_in: dict[str, str] = {}
        for place, task in enumerate(self.tasks):
            try:
                document = task.open()
            except InputError as error:
                if len(self.tasks) == 1 or is_pipe(task.name):
                    raise
                # It is reported in its turn.
                self.tasks[place] = task._replace(opened=error)
            else:
                self.tasks[place] = task._replace(opened=document)
                first_in.setdefault(document.format, document.name)
        if len(first_in) > 1:
            names = " and ".join(first_in.values())
            raise TreebridgeError(f"{names} differ in format, so they need -o FOLDER/")
        return next(iter(first_in), "")

    def _check_suffix(self, output: str, usual: tuple[str, ...]) -> None:
        others = tuple(s for suffixes in SUFFIXES.values() for s in suffixes if s not in usual)
        if output.lower().endswith(others):
            misnamed = f"is named like another format than {usual[0]}"
            if Path(output).exists():
                raise TreebridgeError(f"{output}: exists, and {misnamed}")
            self.listener.warn(f"{output} {misnamed}")

    def run(
        self,
        work: Work[SomeCounts],
        total: SomeCounts,
        last_check: Callable[[SomeCounts], None] = lambda _: None,
    ) -> int:
        """Returns how many files could not be used. If `last_check` raises, no stream is saved."""
        failures: list[Diagnostic] = []

        def chunks() -> Iterator[str]:
            yield from self._chunks(work, total, failures)
            if len(failures) == len(self.tasks):
                raise TreebridgeError("no file could be used")
            last_check(total)

        if self.writes_one_stream:
            deliver(chunks(), self.files.output, self.listener)
        else:
            # Each task writes its own file, and leaves nothing for the stream.
            for _ in chunks():
                pass
        return len(failures)

    def _chunks(
        self, work: Work[SomeCounts], total: SomeCounts, failures: list[Diagnostic]
    ) -> Iterator[str]:
        tasks, report, progress = self.tasks, self.listener.report, self.listener.progress
        workers = worker_count(self.files.jobs, (task.name for task in tasks))
        if len(tasks) == 1:
            yield from _to_own_file(tasks[0], work(tasks[0].open(), total, report))
        elif workers == 1:
            for task in progress(tasks, len(tasks)):
                yield from _attempt(work, task, total, report, failures)
        else:
            outcomes = map_in_order(partial(_in_worker, work, type(total)), tasks, workers)
            for counts, diagnostics, failed, text in progress(outcomes, len(tasks)):
                total.merge(counts)
                failures.extend(failed)
                for diagnostic in diagnostics:
                    report(diagnostic)
                yield text


def written_back(
    document: Document, sentences: Iterable[Sentence], is_whole_file: bool
) -> Iterator[str]:
    """The sentences in the document's format, with its line ends and its byte-order mark."""
    source = document.source
    if source.has_mark and is_whole_file:
        yield "\ufeff"
    for chunk in text_of(sentences, document.format):
        yield chunk if source.newline == "\n" else chunk.replace("\n", source.newline)


def _to_own_file(task: Task, chunks: Iterator[str]) -> Iterator[str]:
    """Passes the text on only if the task has no file of its own."""
    if task.output:
        write_file(task.output, chunks)
    else:
        yield from chunks


def _attempt(
    work: Work[SomeCounts],
    task: Task,
    counts: SomeCounts,
    report: Report,
    failures: list[Diagnostic],
) -> Iterator[str]:
    try:
        chunks = work(task.open(), counts, report)
    except InputError as error:
        failures.append(error.diagnostic)
        report(error.diagnostic)
    else:
        yield from _to_own_file(task, chunks)


def _in_worker(
    work: Work[SomeCounts], new_counts: Callable[[], SomeCounts], task: Task
) -> tuple[SomeCounts, list[Diagnostic], list[Diagnostic], str]:
    counts = new_counts()
    diagnostics: list[Diagnostic] = []
    failures: list[Diagnostic] = []
    text = "".join(_attempt(work, task, counts, diagnostics.append, failures))
    return counts, diagnostics, failures, text
