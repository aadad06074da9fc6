"""Converting sentences in memory, and converting files."""

from __future__ import annotations

import os
from collections.abc import Callable, Collection, Iterator
from functools import partial
from itertools import chain, groupby
from pathlib import Path
from typing import Any

from treebridge.convert.counting import ConversionCounts
from treebridge.convert.directions import DIRECTIONS, Conversion, ConversionOptions
from treebridge.convert.selection import Selection
from treebridge.formats.corpus import Document, PathLike, ReadOptions
from treebridge.formats.files import Sentences, names_in, raise_or_warn, sentences_in
from treebridge.formats.registry import FORMATS
from treebridge.model.diagnostics import Diagnostic, Position, Report, TreebridgeError
from treebridge.model.schemes import SCHEMES
from treebridge.model.sentence import Sentence
from treebridge.model.suggestions import require_choice
from treebridge.pipeline.file_jobs import FileJob
from treebridge.pipeline.listener import Listener
from treebridge.pipeline.paths import Files, Paths, check_paths

_FROM_TREES = ("cgel2conllu", "cgel2chat")
_UPGRADING = ("chat2chat", "chat2conllu", "conllu2chat")


def convert_to(
    target: str,
    sentences: Sentences,
    *,
    plain: bool = False,
    single_root: bool = False,
    language: str = "und",
    scheme: str | None = None,
    keep_old: bool = False,
    speakers: Collection[str] = (),
    roles: Collection[str] = (),
    exclude_speakers: Collection[str] = (),
    exclude_roles: Collection[str] = (),
    report: Callable[[Diagnostic], None] = raise_or_warn,
) -> Iterator[Any]:
    """Convert sentences to another format, as the `convert` command does.

    The input is held in memory, and is not changed. Each file of a folder is converted from its
    own format; one with no conversion to the target is left out, with a warning.

    Args:
        target: `chat`, `conllu`, `cgel`, `ptb` or `penman`.
        sentences: A file, a folder, one sentence or many.
        plain: For CoNLL-U, give only sentences with a tree, and no way back to CHAT.
        single_root: For CoNLL-U, hang `BEG` and other roots from the main root.
        language: The code for `@Languages` in a new transcript.
        scheme: The scheme of relations made from trees: `classic`, `later` or `ud`. From
            CHAT and to CHAT, `ud` converts older tiers to Universal Dependencies.
        keep_old: With `ud`, keep a transcript's former tiers too, under names with `%x`.
        speakers: Keep only these speakers, such as `CHI`.
        roles: Keep only these roles, such as `Target_Child`.
        exclude_speakers: Drop these speakers.
        exclude_roles: Drop these roles.
        report: Receives each diagnostic. By default an error raises and a warning warns.

    Returns:
        An iterator over new sentences; for `penman`, over `penman.Tree` objects.

    Raises:
        TreebridgeError: If there is no such conversion.
        InputError: If a file cannot be read, or on reaching a broken sentence.

    Example:
        >>> next(treebridge.convert_to("conllu", "fixtures/snack.cha", speakers="CHI")).text
        'more plums .'
    """
    selection = Selection(*map(names_in, (speakers, roles, exclude_speakers, exclude_roles)))
    options = ConversionOptions(plain, single_root, language, selection, scheme, keep_old)
    _check_keep_old(target, options)
    if scheme is not None:
        require_choice("scheme", scheme, SCHEMES)
    given = sentences_in(sentences)
    if not isinstance(sentences, str | os.PathLike):
        given = (sentence.copy() for sentence in given)
    groups = [list(group) for _, group in groupby(given, lambda sentence: sentence.format)]
    conversions = [
        Conversion(f"{own[0].format}2{target}", own, options, report)
        for own in _convertible(groups, target, report)
    ]
    return chain.from_iterable(conversions)


def _convertible(groups: list[list[Sentence]], target: str, report: Report) -> list[list[Sentence]]:
    """The groups whose format has a conversion. If none has, all are kept, to be refused."""
    convertible = [own for own in groups if f"{own[0].format}2{target}" in DIRECTIONS]
    if not convertible:
        return groups
    for own in groups:
        if f"{own[0].format}2{target}" not in DIRECTIONS:
            message = f"left out: there is no conversion from {own[0].format} to {target}"
            for file in dict.fromkeys(sentence.position.file for sentence in own):
                report(Diagnostic(Position(file), "format", message, "warning"))
    return convertible


def convert_files(
    direction: str,
    inputs: Paths,
    output: PathLike,
    *,
    jobs: int = 0,
    encoding: str | None = None,
    mor_tier: str | None = None,
    gra_tier: str | None = None,
    report: Callable[[Diagnostic], None] = raise_or_warn,
    **options: Any,
) -> dict[str, int]:
    """Convert files and folders to a file or a folder, as the `convert` command does.

    Args:
        direction: Such as `chat2conllu`.
        inputs: A file or a folder, or a list of them.
        output: A file, or a folder in which each input gets a file.
        jobs: How many files to work on at once. By default, large input uses every core.
        encoding: The encoding of files that are not UTF-8.
        mor_tier: The CHAT tier that holds the morphology, if it is not `mor`.
        gra_tier: The CHAT tier that holds the relations, if it is not `gra`.
        report: Receives each diagnostic. By default an error raises and a warning warns.
        **options: The keywords of `convert_to`, such as `plain` or `speakers`.

    Returns:
        How many sentences were `analysed`, `unannotated` and `broken`.

    Raises:
        TreebridgeError: If an option does not apply, or the output would overwrite an input.
        InputError: If a file cannot be read, or on reaching a broken sentence.

    Example:
        >>> import tempfile
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     treebridge.convert_files("cgel2ptb", "fixtures/gold.cgel", folder)
        {'analysed': 6, 'unannotated': 0, 'broken': 0}
    """
    filters = ("speakers", "roles", "exclude_speakers", "exclude_roles")
    selection = Selection(*(names_in(options.pop(name, ())) for name in filters))
    files = Files.of(inputs, output, ReadOptions(None, encoding, mor_tier, gra_tier), jobs)
    how = ConversionOptions(selection=selection, **options)
    counts = run_conversion(direction, files, how, Listener(report))
    return {"analysed": counts.analysed, "unannotated": counts.unannotated, "broken": counts.broken}


def run_conversion(
    direction: str, files: Files, options: ConversionOptions, listener: Listener
) -> ConversionCounts:
    """A file that cannot be used counts among the errors."""
    require_choice("conversion", direction, DIRECTIONS)
    source, _, target = direction.partition("2")
    if (options.plain or options.single_root) and target != "conllu":
        raise TreebridgeError("--plain and --single-root apply to CoNLL-U output only")
    if options.scheme and direction not in _FROM_TREES:
        require_choice("scheme", options.scheme, SCHEMES)
        if options.scheme != "ud" or direction not in _UPGRADING:
            raise TreebridgeError(
                f"--scheme applies to {' and '.join(_FROM_TREES)} only; "
                f"--scheme ud also to {', '.join(_UPGRADING)}"
            )
    _check_keep_old(target, options)
    if files.options.format not in (None, source):
        raise TreebridgeError(f"{direction} reads {source}, not {files.options.format}")
    check_paths(files.inputs)
    job = FileJob(files, [source], listener, FORMATS[target].suffixes)
    # Trees that follow one another in a stream need a blank line between two files as well.
    separator = "\n" if target == "cgel" and job.joins_files else ""
    total = ConversionCounts()
    work = partial(_convert_file, direction, options, separator)
    last_check = partial(_spare_old_output, files.output, keeps_only_trees(direction, options))
    unusable_files = job.run(work, total, last_check)
    total.errors += unusable_files
    if options.selection.filters and not (total.analysed or total.unannotated or total.broken):
        listener.warn("no sentence passes the filters")
    return total


def _check_keep_old(target: str, options: ConversionOptions) -> None:
    if options.keep_old and (target, options.scheme) != ("chat", "ud"):
        raise TreebridgeError("--keep-old applies to CHAT output with --scheme ud only")


def keeps_only_trees(direction: str, options: ConversionOptions) -> bool:
    """Whether unannotated and broken sentences are left out."""
    source, _, target = direction.partition("2")
    both_hold_relations = FORMATS[source].holds_relations and FORMATS[target].holds_relations
    return options.plain or not (source == target or both_hold_relations)


def _spare_old_output(output: str | None, only_trees: bool, counts: ConversionCounts) -> None:
    if counts.analysed or (not only_trees and (counts.unannotated or counts.broken)):
        return
    old = Path(output or "")
    # What an earlier run of the same command wrote is no larger, and is no loss.
    if old.is_file() and old.stat().st_size > counts.opening_bytes:
        raise TreebridgeError(f"no sentence was converted, so {output} is left as it was")


def _convert_file(
    direction: str,
    options: ConversionOptions,
    separator: str,
    document: Document,
    total: ConversionCounts,
    report: Report,
) -> Iterator[str]:
    conversion = Conversion(direction, document, options, report)
    counts = conversion.counts
    for chunk in _text(conversion, separator):
        if not counts.analysed:
            counts.opening_bytes += len(chunk.encode(errors="replace"))
        yield chunk
    total.merge(counts)


def _text(conversion: Conversion, separator: str) -> Iterator[str]:
    yield from conversion.text()
    if conversion.source != conversion.target == "cgel" and not conversion.counts.analysed:
        # An empty file would be an error to whatever reads it next.
        yield "# No sentence has a tree.\n"
    yield separator
