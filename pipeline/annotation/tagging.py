"""Tagging transcripts: the choice of model, the language check, and the run over files."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import Any, NamedTuple, cast

from treebridge.formats.chat.utterance import Utterance
from treebridge.formats.corpus import Document, PathLike, ReadOptions
from treebridge.formats.files import Sentences, raise_or_warn
from treebridge.model.diagnostics import Diagnostic, InputError, Position, Report, TreebridgeError
from treebridge.model.sentence import Sentence
from treebridge.morphology.documents import Analyse, FileTagger, relations_fit
from treebridge.morphology.hebrew_script import with_hebrew_script
from treebridge.morphology.items import punctuation_item
from treebridge.morphology.language import ONLY_ENGLISH, SAMPLE_SIZE, is_english
from treebridge.morphology.mor.grammar import Grammar
from treebridge.morphology.tagger import BUNDLED, Tagger, load_tagger, writes_ud
from treebridge.pipeline.annotation.file_scheme import (
    RETIRED,
    UD,
    check_choice,
    scheme_of_file,
    set_relations_aside,
    without_stand_ins,
)
from treebridge.pipeline.annotation.mixed_files import OtherSchemeGuard
from treebridge.pipeline.annotation.tagging_scheme import TagPlan, TagRequest, in_ud, plan_tagging
from treebridge.pipeline.annotation.transcripts import each_file, has_umor, sampled, umor_hint
from treebridge.pipeline.file_jobs import FileJob, written_back
from treebridge.pipeline.listener import Listener
from treebridge.pipeline.models import forget_models, loaded
from treebridge.pipeline.paths import Files, Paths, check_paths, name_of


class TagOptions(NamedTuple):
    grammar: str | None = None
    model: str | None = None
    # Tag the utterances that are marked as in this language, and not those in the file's first.
    language: str | None = None
    all_analyses: bool = False
    hebrew_script: bool = False
    # Count the known and unknown words, and write no transcript.
    counts_only: bool = False
    # `ud` asks for UD-style items even in a raw file.
    scheme: str | None = None


class TagCounts:
    def __init__(self) -> None:
        # By what became of them.
        self.utterances: Counter[str] = Counter()
        self.known: Counter[str] = Counter()
        self.unknown: Counter[str] = Counter()
        # The words that only their capital gives an analysis.
        self.names: Counter[str] = Counter()
        # Errors in the grammar, and files that could not be used.
        self.failures = 0

    def merge(self, other: TagCounts) -> None:
        self.utterances += other.utterances
        self.known += other.known
        self.unknown += other.unknown
        self.names += other.names


def tag(
    utterances: Sentences,
    *,
    grammar: PathLike | None = None,
    model: PathLike | None = None,
    language: str | None = None,
    all_analyses: bool = False,
    hebrew_script: bool = False,
    scheme: str | None = None,
    report: Callable[[Diagnostic], None] = raise_or_warn,
) -> list[Utterance]:
    """Give utterances a new %mor tier, as `treebridge tag` does. The input is not changed.

    A file with UD-style tiers gets UD-style items.

    Args:
        utterances: A transcript, a folder of them, one utterance or many.
        grammar: The folder of a MOR grammar.
        model: A trained tagger's file. By default, English is tagged by the bundled model.
        language: Tag the utterances that are marked as in this language, such as `[- spa]`.
        all_analyses: Write every analysis, joined by `^`.
        hebrew_script: Also spell transcribed Hebrew, on `%ort`.
        scheme: With `ud`, a raw file gets today's UD-style items instead of MOR's older ones.
        report: Receives each diagnostic. By default an error raises and a warning warns.

    Returns:
        New utterances. Those with no words, or in another language or scheme than their file,
        have the lines that they had.

    Raises:
        TreebridgeError: If `scheme` is unknown, or is given with `all_analyses`.
        InputError: If the language is not English and there is no grammar or model for it, if a
            file would get tiers in two schemes, or if a file, an utterance or the grammar is
            broken.

    Example:
        >>> treebridge.tag("fixtures/raw.cha")[0].tier("mor").split()[:2]
        ['det:art|the', 'n|puppy-PL']
    """
    options = _options(grammar, model, language, all_analyses, hebrew_script, scheme)
    _load_models(options, None, Listener(report))
    files = each_file(utterances, ["chat"], report)
    return [new for file in files for new in _tagged(options, file, TagCounts(), report)]


def tag_files(
    inputs: Paths,
    output: PathLike,
    *,
    jobs: int = 0,
    encoding: str | None = None,
    mor_tier: str | None = None,
    report: Callable[[Diagnostic], None] = raise_or_warn,
    **options: Any,
) -> dict[str, int]:
    """Tag files and folders to a file or a folder, as `treebridge tag` does.

    Args:
        inputs: A transcript or a folder, or a list of them.
        output: A file, or a folder in which each input gets a file.
        jobs: How many files to work on at once. By default, large input uses every core.
        encoding: The encoding of files that are not UTF-8.
        mor_tier: The tier to write, if it is not `mor`.
        report: Receives each diagnostic. By default an error raises and a warning warns.
        **options: The keywords of `tag`, such as `grammar` or `model`.

    Returns:
        How many utterances were `tagged`, and how many `broken`.

    Raises:
        TreebridgeError: If nothing can be tagged, or the output would overwrite an input.
        InputError: As for `tag`.

    Example:
        >>> import tempfile
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     treebridge.tag_files("fixtures/raw.cha", folder)["broken"]
        0
    """
    files = Files.of(inputs, output, ReadOptions(None, encoding, mor_tier), jobs)
    counts = run_tagging(files, _options(**options), Listener(report))
    return {kind: counts.utterances[kind] for kind in ("tagged", "broken")}


def _options(
    grammar: PathLike | None = None,
    model: PathLike | None = None,
    language: str | None = None,
    all_analyses: bool = False,
    hebrew_script: bool = False,
    scheme: str | None = None,
) -> TagOptions:
    grammar = grammar.folder if isinstance(grammar, Grammar) else grammar
    return TagOptions(
        name_of(grammar), name_of(model), language, all_analyses, hebrew_script, scheme=scheme
    )


def run_tagging(files: Files, options: TagOptions, listener: Listener) -> TagCounts:
    check_paths([*files.inputs, options.model], files.output if options.counts_only else None)
    total = TagCounts()
    total.failures += _load_models(options, files.output, listener)
    files = files._replace(output=None) if options.counts_only else files
    job = FileJob(files.without_relations(), ["chat"], listener)
    total.failures += job.run(
        partial(_tag_file, options, not job.joins_files), total, _require_words
    )
    return total


def _load_models(options: TagOptions, output: str | None, listener: Listener) -> int:
    """Refuses a bad grammar or model before any work. Returns the number of grammar errors."""
    check_choice(options.scheme)
    if options.scheme and options.all_analyses:
        raise TreebridgeError("--all does not go with --scheme ud, which has one item for a word")
    forget_models()
    errors = 0
    if options.grammar is not None:
        _, errors = checked_grammar(options.grammar, output, listener)
    if options.model is not None:
        check_paths([options.model], output, may_be_folder=True)
        loaded_tagger(options.model, options.grammar)
    return errors


def checked_grammar(folder: str, output: str | None, listener: Listener) -> tuple[Grammar, int]:
    """Reports the grammar's faults, and returns it with the number of its errors."""
    grammar = loaded(Grammar, folder)
    check_paths([str(grammar.folder)], output, may_be_folder=True)
    errors = 0
    for fault in grammar.faults:
        if fault.severity == "error":
            errors += 1
            listener.report(fault)
        else:
            listener.remark(fault)
    return grammar, errors


def loaded_tagger(model: str | None, grammar: str | None = None) -> Tagger:
    rules = loaded(Grammar, grammar) if grammar else None
    return loaded(load_tagger, BUNDLED if model is None else model, rules)


def _require_words(counts: TagCounts) -> None:
    if not (counts.utterances["tagged"] or counts.utterances["broken"]):
        raise TreebridgeError("no utterance was tagged; --language chooses those in another")


def _tag_file(
    options: TagOptions, is_whole_file: bool, document: Document, counts: TagCounts, report: Report
) -> Iterator[str]:
    utterances = _tagged(options, document, counts, report)

    def text() -> Iterator[str]:
        for chunk in written_back(document, utterances, is_whole_file):
            yield "" if options.counts_only else chunk
        hinted = [] if options.counts_only else umor_hint(document)
        for warning in hinted or document.source.warnings:
            report(warning)

    return text()


def _tagged(
    options: TagOptions, file: Iterable[Sentence], counts: TagCounts, report: Report
) -> Iterator[Utterance]:
    """Refuses the file at once if it must, and tags it as the result is read."""
    sample, utterances = sampled(cast(Iterable[Utterance], file), SAMPLE_SIZE)
    grammar = loaded(Grammar, options.grammar) if options.grammar else None
    analyser = _analyser(options, sample, grammar, report)
    plan = TagPlan()
    if sample and not options.counts_only:
        scheme = scheme_of_file(file, sample[0])
        request = TagRequest(
            analyser.writes_ud,
            analyser.chooses,
            is_named=bool(options.model or options.grammar or options.all_analyses),
            wants_ud=options.scheme == UD,
            language=options.language,
        )
        plan = plan_tagging(request, file, sample[0], scheme, report)
        if plan.converts:
            utterances = without_stand_ins(utterances, scheme)
        elif scheme.is_raw and analyser.chooses and not analyser.writes_ud and not has_umor(sample):
            counts.utterances[RETIRED] += 1

    def analyse_and_count(sentences: list[list[str]]) -> list[list[str]]:
        items = list(map(list, analyser.analyse(sentences)))
        _count_words(sentences, options, grammar, counts)
        return items

    guard = OtherSchemeGuard(plan.scheme, counts.utterances, report)

    def stream() -> Iterator[Utterance]:
        to_ud = in_ud if plan.converts else None
        tagger = FileTagger(analyse_and_count, report, language=options.language, to_ud=to_ud)
        for utterance in tagger.tagged(guard.hide(utterances)):
            if options.scheme and utterance.tier("%gra") and not relations_fit(utterance):
                set_relations_aside(utterance)
            yield with_hebrew_script(utterance) if options.hebrew_script else utterance
        counts.utterances.update(tagger.counts)
        if grammar:
            grammar.remember()

    return guard.restore(stream())


class _Analyser(NamedTuple):
    analyse: Analyse
    # Whether it gives each word one item, and not alternatives.
    chooses: bool = False
    writes_ud: bool = False


def _analyser(
    options: TagOptions, sample: list[Utterance], grammar: Grammar | None, report: Report
) -> _Analyser:
    if grammar and (options.all_analyses or options.counts_only):
        return _Analyser(partial(_every_analysis, grammar.items_for))
    if options.model is not None or is_english(
        sample, lambda word: loaded_tagger(None).knows(word), options.language, bool(grammar)
    ):
        tagger = loaded_tagger(options.model, options.grammar)
        if options.all_analyses:
            return _Analyser(partial(_every_analysis, tagger.analyses), False, writes_ud(tagger))
        return _Analyser(tagger.tag, True, writes_ud(tagger))
    position = Position(sample[0].position.file)
    if not grammar:
        raise InputError(position, "language", f"{ONLY_ENGLISH}; give --grammar or --model")
    message = "with no --model for this language, alternatives stay joined by ^"
    report(Diagnostic(position, "language", message, "warning"))
    return _Analyser(
        lambda sentences: [
            list(map("^".join, grammar.prepost.apply(list(map(grammar.items_for, words)))))
            for words in sentences
        ]
    )


def _every_analysis(
    analyses: Callable[[str], Iterable[str]], sentences: list[list[str]]
) -> list[list[str]]:
    return [["^".join(analyses(word)) for word in words] for words in sentences]


def _count_words(
    sentences: list[list[str]], options: TagOptions, grammar: Grammar | None, counts: TagCounts
) -> None:
    knows = grammar.analyses if grammar else loaded_tagger(options.model).knows
    for word, times in Counter(word for words in sentences for word in words).items():
        if punctuation_item(word):
            continue
        if knows(word):
            counts.known[word] += times
        else:
            counts.unknown[word] += times
        if grammar and grammar.takes_for_name(word):
            counts.names[word] += times
