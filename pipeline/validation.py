"""Validating and formatting files: the settings for each, repairs, and running over folders."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from treebridge.formats.corpus import Document, PathLike, ReadOptions
from treebridge.formats.files import names_in
from treebridge.formats.io.output import write_file
from treebridge.formats.io.parallel import map_in_order
from treebridge.formats.io.source import Source
from treebridge.formats.registry import FORMAT_NAMES, SUFFIXES
from treebridge.model.diagnostics import Diagnostic, InputError, TreebridgeError
from treebridge.model.sentence import Sentence
from treebridge.pipeline.paths import input_files
from treebridge.pipeline.workers import worker_count
from treebridge.validate.config import Config, config_near, read_config
from treebridge.validate.findings import Finding, finding_of
from treebridge.validate.reading import as_named
from treebridge.validate.registry import codes_of, codes_to_ignore
from treebridge.validate.talkbank.rule import require_checker
from treebridge.validate.validator import Validator, from_reader

if TYPE_CHECKING:
    from treebridge.validate.cgel.tidying import Tidied


class RuleChoice(NamedTuple):
    """What the caller asks for, which takes precedence over a config file."""

    select: Sequence[str] = ()
    extend_select: Sequence[str] = ()
    ignore: Sequence[str] = ()
    # None stands for the config file nearest to each file.
    config: Path | None = None
    scheme: str | None = None
    strict: bool = False
    talkbank: bool = False

    def config_for(self, folder: Path) -> Config:
        config = read_config(self.config) if self.config else config_near(folder)
        ignored = codes_to_ignore(config.ignore) - codes_of(self.extend_select)
        if self.select:
            config, ignored = config._replace(select=self.select, extend_select=()), set()
        return config._replace(
            extend_select=[*config.extend_select, *self.extend_select],
            ignore=[*sorted(ignored), *self.ignore],
            scheme=self.scheme or config.scheme,
            strict=self.strict or config.strict,
            talkbank=self.talkbank or config.talkbank,
        )


class FileTask(NamedTuple):
    name: str
    options: ReadOptions
    config: Config


class ValidatedFile(NamedTuple):
    findings: list[Finding]
    # Whether there is an error or, with strict settings, any finding.
    fails: bool
    sentences: int = 0
    repairs: int = 0
    is_readable: bool = True
    # Whether the file has a %umor tier that was not read.
    passes_over_ud: bool = False


class FormattedFile(NamedTuple):
    name: str
    diagnostics: list[Diagnostic]
    # None if the file could not be read.
    tidied: Tidied | None = None
    is_pipe: bool = False


def file_tasks(
    names: Sequence[str], formats: Sequence[str], options: ReadOptions, choice: RuleChoice | None
) -> list[FileTask]:
    """The files named and those in the folders named, each with its project's settings.

    Without a choice of rules, no config file is read.
    """
    if choice and choice.talkbank:
        require_checker()
    tasks = []
    configs: dict[Path, Config] = {}
    for name, file_options in input_files(names, formats, options):
        folder = Path(name).parent
        if folder not in configs:
            configs[folder] = choice.config_for(folder) if choice else Config()
        tasks.append(FileTask(name, file_options, configs[folder]))
    return tasks


def validate_files(
    tasks: Sequence[FileTask], *, fix: bool = False, jobs: int = 0
) -> Iterator[ValidatedFile]:
    """Checks each file. With `fix`, .cgel files are first repaired in place."""
    if any(task.config.talkbank and _may_be_chat(task) for task in tasks):
        require_checker()
    workers = worker_count(jobs, (task.name for task in tasks))
    return map_in_order(partial(_validate, fix), tasks, workers)


def _may_be_chat(task: FileTask) -> bool:
    """A project that asks for TalkBank's checker can check its other files without it."""
    if task.options.format:
        return task.options.format == "chat"
    suffix = Path(task.name).suffix.lower()
    return not any(suffix in own for name, own in SUFFIXES.items() if name != "chat")


def _validate(fix: bool, task: FileTask) -> ValidatedFile:
    validator = Validator(task.config)
    try:
        document = _open(task)
    except InputError as error:
        finding = finding_of(from_reader(error.diagnostic), error.diagnostic.position.file)
        return ValidatedFile([finding], fails=True, is_readable=False)
    repairs = 0
    if fix and document.format == "cgel":
        from treebridge.validate.cgel.tidying import tidy

        tidied = tidy(document, Validator(task.config))
        if repairs := tidied.repairs:
            _rewrite(document.source, tidied.after)
    findings = validator.check_document(as_named(document))
    fails = any(task.config.strict or finding.severity == "error" for finding in findings)
    return ValidatedFile(
        findings, fails, validator.sentences, repairs, passes_over_ud=document.tiers.passes_over_ud
    )


def _open(task: FileTask) -> Document:
    name, options, config = task
    mor_tier, gra_tier = options.mor_tier or config.mor_tier, options.gra_tier or config.gra_tier
    return Document(name, options._replace(mor_tier=mor_tier, gra_tier=gra_tier))


def format_files(
    tasks: Sequence[FileTask], *, fix: bool = False, write: bool = True, jobs: int = 0
) -> Iterator[FormattedFile]:
    """Lays out each .cgel file and, with `fix`, repairs it. A pipe is never written to."""
    workers = worker_count(jobs, (task.name for task in tasks))
    return map_in_order(partial(_format, fix, write), tasks, workers)


def _format(fix: bool, write: bool, task: FileTask) -> FormattedFile:
    from treebridge.validate.cgel.tidying import tidy

    try:
        document = _open(task)
        tidied = tidy(document, Validator(task.config) if fix else None)
    except InputError as error:
        return FormattedFile(task.name, [error.diagnostic])
    is_pipe = document.source.path is None
    if write and tidied.is_changed and not is_pipe:
        _rewrite(document.source, tidied.after)
    return FormattedFile(document.name, [*document.warnings(), *tidied.errors], tidied, is_pipe)


def _rewrite(source: Source, text: str) -> None:
    """Replaces the file's text, keeping its encoding and its line ends."""
    if source.path is None:
        raise TreebridgeError(f"{source.name}: only a file can be rewritten")
    mark = "\ufeff" if source.has_mark else ""
    write_file(source.path, [mark, text], encoding=source.encoding, newline=source.newline)


def find_faults(
    given: PathLike | Sentence | Iterable[Sentence],
    *,
    select: Sequence[str] = (),
    ignore: Sequence[str] = (),
    config: PathLike | None = None,
    mor_tier: str | None = None,
    gra_tier: str | None = None,
    encoding: str | None = None,
    talkbank: bool = False,
) -> list[Finding]:
    """Check a file, a folder or sentences against the rules of `cgel-validate`.

    Sentences are judged as they now are, with any changes made since they were loaded. Those
    that came from one file are checked together, as if they were the whole of it.

    Args:
        given: A file, a folder, one sentence or several. They may be in different formats.
        select: The codes or families of the rules to run, in place of the usual ones.
        ignore: The codes or families of rules not to report.
        config: A treebridge.toml or pyproject.toml. No config file is read unless it is named.
        mor_tier: The CHAT tier that holds the morphology, if it is not %mor. Sentences keep the
            tiers that they were loaded with.
        gra_tier: The CHAT tier that holds the relations, if it is not %gra.
        encoding: The encoding of the files, or of those that the sentences came from. By default
            it is detected.
        talkbank: Also run TalkBank's own checker on CHAT. It needs the extra `talkbank`.

    Returns:
        The findings, file by file and in the order of their lines.

    Raises:
        InputError: A file cannot be read at all, or the config file has a mistake.
        TreebridgeError: `select` or `ignore` names no rule or family, or TalkBank's checker is
            asked for and is not installed.

    Example:
        >>> for finding in treebridge.find_faults("fixtures/faulty.cgel"):
        ...     print(finding.line, finding.rule, finding.message)
        5 P001 this N is Head of NP; it should head its own Nom
        14 L002 Ojb is not a function; did you mean Obj?
    """
    settings = read_config(None if config is None else Path(config))
    settings = settings._replace(
        select=names_in(select) or settings.select, ignore=[*settings.ignore, *names_in(ignore)]
    )
    if talkbank or settings.talkbank:
        require_checker()
        settings = settings._replace(talkbank=True)
    validator = Validator(settings)
    if not isinstance(given, str | os.PathLike):
        from treebridge.pipeline.loaded_sentences import check_sentences

        sentences = [given] if isinstance(given, Sentence) else given
        return check_sentences(sentences, validator, encoding)
    options = ReadOptions(None, encoding, mor_tier, gra_tier)
    files = input_files([os.fspath(given)], list(FORMAT_NAMES), options)
    documents = (as_named(_open(FileTask(name, within, settings))) for name, within in files)
    return [finding for document in documents for finding in validator.check_document(document)]
