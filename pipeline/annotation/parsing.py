"""Parsing files: the language check, tagging what is raw, and handing the rest to an engine."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple, cast

from treebridge.formats.chat.records import Tiers
from treebridge.formats.chat.utterance import Utterance
from treebridge.formats.corpus import Document, PathLike, ReadOptions
from treebridge.formats.files import Sentences, raise_or_warn
from treebridge.formats.registry import DEPENDENCY_FORMATS
from treebridge.model.dependency import DependencySentence
from treebridge.model.diagnostics import Diagnostic, InputError, Report, TreebridgeError
from treebridge.model.sentence import Sentence
from treebridge.morphology.documents import FileTagger
from treebridge.morphology.items import words_to_tag
from treebridge.parser.bundled import choose_model
from treebridge.parser.language import language_warning
from treebridge.parser.old_relations import OLDER, conflicts, scheme_name
from treebridge.parser.readiness import is_tagged, obstacle_to_parsing
from treebridge.pipeline.annotation.file_scheme import (
    CONVERT_FIRST,
    RETIRED,
    UD,
    FileScheme,
    check_choice,
    is_usual_pair,
    refusal,
    scheme_of_file,
    without_stand_ins,
)
from treebridge.pipeline.annotation.mixed_files import OtherSchemeGuard
from treebridge.pipeline.annotation.parsing_scheme import (
    converted,
    needs_conversion,
    scheme_to_write,
    with_relations_replaceable,
)
from treebridge.pipeline.annotation.tagging_scheme import in_ud
from treebridge.pipeline.annotation.transcripts import each_file, has_umor, sampled, umor_hint
from treebridge.pipeline.engines.engine import Engine, ParseCounts
from treebridge.pipeline.engines.registry import engine_named
from treebridge.pipeline.file_jobs import FileJob, written_back
from treebridge.pipeline.listener import Listener, deliver
from treebridge.pipeline.models import forget_models, loaded
from treebridge.pipeline.paths import Files, Paths, check_paths, name_of
from treebridge.report.tables import as_csv

if TYPE_CHECKING:
    from treebridge.morphology.tagger import Tagger

# The tags of so many sentences choose the model.
_SAMPLE_SIZE = 500
# An engine gets so many sentences at once, and may sort them by length.
_BATCH_SIZE = 2000


class ParseOptions(NamedTuple):
    engine: Engine
    # The model that tags where %mor is missing.
    tagger: str | None = None
    # `ud` asks for today's tiers even in a raw file.
    scheme: str | None = None


def parse(
    sentences: Sentences,
    *,
    model: PathLike | None = None,
    tagger: PathLike | None = None,
    engine: str | None = None,
    scheme: str | None = None,
    report: Callable[[Diagnostic], None] = raise_or_warn,
    **options: Any,
) -> list[DependencySentence]:
    """Give sentences their relations, as `treebridge parse` does. The input is not changed.

    English utterances with no %mor are tagged first. Each file keeps the scheme that it has.

    Args:
        sentences: A CHAT or CoNLL-U file, a folder of them, one sentence or many.
        model: `talkbank`, `eve`, `ud` or a model's file. By default each file's scheme and
            tags choose it.
        tagger: The file of a model that tags where %mor is missing.
        engine: `shift-reduce`, which is the default, or `chart`.
        scheme: With `ud`, a raw file gets today's UD-style tiers instead of the older ones.
        report: Receives each diagnostic. By default an error raises and a warning warns.
        **options: The engine's options, named as on the command line: `nbest`, `fallback_model`.

    Returns:
        New sentences, one for each that was given. Those with no tags, or in another scheme than
        their file, stay as they were.

    Raises:
        TreebridgeError: If an option does not apply, or no sentence has tags.
        InputError: If the language is not English and no model is named, if a file would get tiers
            in two schemes, or if a file, a sentence or a model is broken.

    Example:
        >>> treebridge.parse("fixtures/raw.cha")[0].tokens[:2]
        [<Token 1|2|DET 'the'>, <Token 2|4|SUBJ 'puppies'>]
    """
    how, counts = parse_options(model, tagger, engine, scheme, **options), ParseCounts()
    listener = Listener(report)
    read = [os.fspath(sentences)] if isinstance(sentences, str | os.PathLike) else []
    _prepare(how, read, None, listener)
    files = each_file(sentences, DEPENDENCY_FORMATS, report)
    parsed = [new for file in files for new in _parsed(how, file, counts, report)]
    # An utterance with no words, such as xxx, has nothing to parse and lacks nothing.
    if any(not token.is_punctuation for sentence in parsed for token in sentence.tokens):
        _require_tags(counts)
    _list_doubts(how.engine, counts, listener)
    return parsed


def parse_files(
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
    """Parse files and folders to a file or a folder, as `treebridge parse` does.

    Args:
        inputs: A CHAT or CoNLL-U file or a folder, or a list of them.
        output: A file, or a folder in which each input gets a file.
        jobs: How many files to work on at once. By default, large input uses every core.
        encoding: The encoding of files that are not UTF-8.
        mor_tier: The CHAT tier that holds the morphology, if it is not `mor`.
        gra_tier: The CHAT tier to write, if it is not `gra`.
        report: Receives each diagnostic. By default an error raises and a warning warns.
        **options: The keywords of `parse`, such as `model` or `confidence`.

    Returns:
        How many sentences were `tagged` and `parsed`, and how many are `untagged` or `broken`.

    Raises:
        TreebridgeError: As for `parse`, or if the output would overwrite an input.
        InputError: As for `parse`.

    Example:
        >>> import tempfile
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     treebridge.parse_files("fixtures/garden.conllu", folder)["broken"]
        0
    """
    files = Files.of(inputs, output, ReadOptions(None, encoding, mor_tier, gra_tier), jobs)
    counts = run_parsing(files, parse_options(**options), Listener(report))
    return {kind: counts.sentences[kind] for kind in ("tagged", "parsed", "untagged", "broken")}


def parse_options(
    model: PathLike | None = None,
    tagger: PathLike | None = None,
    engine: str | None = None,
    scheme: str | None = None,
    **options: Any,
) -> ParseOptions:
    check_choice(scheme)
    return ParseOptions(engine_named(engine, name_of(model), options), name_of(tagger), scheme)


def run_parsing(files: Files, options: ParseOptions, listener: Listener) -> ParseCounts:
    _prepare(options, files.inputs, files.output, listener)
    job = FileJob(files.without_relations(), files.formats(DEPENDENCY_FORMATS), listener)
    total = ParseCounts()
    work = partial(_parse_file, options, not job.joins_files)
    total.unusable_files = job.run(work, total, _require_tags)
    _list_doubts(options.engine, total, listener)
    return total


def _prepare(
    options: ParseOptions, inputs: Iterable[str], output: str | None, listener: Listener
) -> None:
    """Refuses bad paths and bad models before any work is done."""
    engine, doubts = options.engine, options.engine.doubts
    models = [*engine.inputs(), options.tagger]
    check_paths([*inputs, *models], doubts)
    check_paths(models, output, may_be_folder=True)
    if doubts and output and Path(doubts).resolve() == Path(output).resolve():
        raise TreebridgeError("--doubts and -o name the same file")
    forget_models()
    engine.prepare(listener.report)
    if conflicts(options.scheme, engine.scheme()):
        raise TreebridgeError(
            f"--scheme ud does not go with this parser, which writes {scheme_name(engine.scheme())}"
        )
    if options.tagger is not None:
        loaded(_load_tagger, options.tagger)


def _load_tagger(model: str | None) -> Tagger:
    from treebridge.morphology.tagger import load_tagger

    return load_tagger() if model is None else load_tagger(model)


def _require_tags(counts: ParseCounts) -> None:
    if not (counts.sentences["parsed"] or counts.sentences["broken"]):
        raise TreebridgeError(
            "nothing to parse: the parser needs UPOS or XPOS tags, or a %mor tier, "
            "which it adds itself only to English, and not with --mor-tier; "
            "see treebridge tag"
        )


def _list_doubts(engine: Engine, counts: ParseCounts, listener: Listener) -> None:
    if engine.doubts:
        rows = [
            {"confidence": round(confidence, 4), "file": at.file, "line": at.line, "text": text}
            for confidence, at, text in sorted(counts.confidences)
        ]
        deliver([as_csv(rows)], engine.doubts, listener)


def _parse_file(
    options: ParseOptions,
    is_whole_file: bool,
    document: Document,
    counts: ParseCounts,
    report: Report,
) -> Iterator[str]:
    sentences = _parsed(options, document, counts, report)

    def text() -> Iterator[str]:
        yield from written_back(document, sentences, is_whole_file)
        for warning in umor_hint(document) or document.warnings():
            report(warning)

    return text()


def _parsed(
    options: ParseOptions, file: Iterable[Sentence], counts: ParseCounts, report: Report
) -> Iterator[DependencySentence]:
    """Refuses the file at once if it must, and parses it as the result is read."""
    sample, sentences = sampled(cast(Iterable[DependencySentence], file), _SAMPLE_SIZE)
    if options.engine.knows_only_english() and (warning := language_warning(sample)):
        if options.engine.model is None:
            raise InputError(warning.position, warning.rule, f"{warning.message}; give --model")
        report(warning)
    if not sample:
        return sentences
    first, found = sample[0], scheme_of_file(file, sample[0])
    scheme = scheme_to_write(options.engine.scheme(), options.scheme == UD, first, found)
    converts = needs_conversion(scheme, first, found)
    may_be_mixed = isinstance(first, Utterance) and is_usual_pair(first.tiers) and not converts
    guard = OtherSchemeGuard(scheme if may_be_mixed else None, counts.sentences, report)
    if converts:
        sentences = converted(sentences, report)
        found = FileScheme(UD, UD, "%mor", "%gra")
    else:
        sentences = guard.hide(sentences)
        sentences = with_relations_replaceable(scheme, sentences, first, found, report)
    if found.items == UD:
        sentences = without_stand_ins(sentences, found)
    tagged = _first_tagged(file, sample, guard) if found.mor_name and found.items != UD else []
    may_tag = isinstance(first, Utterance) and _may_tag(options, file, first)
    if may_tag and not options.tagger and tagged and choose_model(tagged) != "talkbank":
        # The bundled tagger's categories would mix with the file's.
        sentences = _with_warning_if_raw(sentences, report)
    elif may_tag and isinstance(first, Utterance):
        scheme = _scheme_with_tagger(options.tagger, scheme, file, first, found)
        if found.is_raw and scheme != UD and not options.tagger and not has_umor(sample):
            counts.sentences[RETIRED] += 1
        wants_ud = found.items == UD or (scheme == UD and found.items != OLDER)
        sentences = _with_tags(options.tagger, wants_ud, sentences, counts, report)
        if found.items == UD:
            # A tagged utterance has been read afresh.
            sentences = without_stand_ins(sentences, found)
    engine = options.engine.for_scheme(scheme) if scheme else options.engine
    return guard.restore(_with_relations(engine, sentences, tagged, counts, report))


def _first_tagged(
    file: Iterable[Sentence], sample: list[DependencySentence], guard: OtherSchemeGuard
) -> list[DependencySentence]:
    """The file is read a second time only if it starts with raw utterances."""

    def tagged_among(sentences: Iterable[DependencySentence]) -> list[DependencySentence]:
        tagged = (s for s in sentences if is_tagged(s) and not guard.protects(s))
        return list(islice(tagged, _SAMPLE_SIZE))

    return tagged_among(sample) or tagged_among(cast(Iterable[DependencySentence], file))


def _may_tag(options: ParseOptions, file: Iterable[Sentence], first: Utterance) -> bool:
    """The bundled tagger is used only for English, and only on the usual tier."""
    if options.tagger:
        return True
    names_a_tier = file.options.mor_tier if isinstance(file, Document) else None
    return not (names_a_tier or first.tiers.mor != Tiers().mor or language_warning([first]))


def _with_warning_if_raw(
    sentences: Iterator[DependencySentence], report: Report
) -> Iterator[DependencySentence]:
    """Says why the raw utterances stay untagged, at the first of them."""
    for sentence in sentences:
        is_raw = isinstance(sentence, Utterance) and _is_raw(sentence)
        if is_raw:
            message = (
                "utterances with no %mor, of which this is the first, stay untagged, because the "
                "file's categories are older than the bundled tagger's; first run treebridge tag, "
                "which replaces every %mor, or give --tagger english to tag only these"
            )
            report(Diagnostic(sentence.position, "untagged", message, "warning"))
        yield sentence
        if is_raw:
            break
    yield from sentences


def _scheme_with_tagger(
    model: str | None,
    scheme: str | None,
    file: Iterable[Sentence],
    first: Utterance,
    found: FileScheme,
) -> str | None:
    """A tagger that writes UD-style items calls for UD, since they cannot be made older."""
    if model is None or scheme == UD:
        return scheme
    from treebridge.morphology.tagger import writes_ud

    if not writes_ud(loaded(_load_tagger, model)):
        return scheme
    if scheme is None:
        return UD
    is_mixed = found.items == OLDER or (conflicts(scheme, UD) and is_usual_pair(first.tiers))
    if is_mixed and any(map(_is_raw, cast(Iterable[Utterance], file))):
        other = f"the file's tiers are older; {CONVERT_FIRST}"
        if found.is_raw:
            other = f"the parser writes {scheme_name(scheme)}"
        raise refusal(first, f"the tagger writes UD-style items, but {other}")
    return scheme


def _is_raw(utterance: Utterance) -> bool:
    return bool(utterance.main and not utterance.mor and words_to_tag(utterance))


def _with_tags(
    model: str | None,
    wants_ud: bool,
    utterances: Iterable[Sentence],
    counts: ParseCounts,
    report: Report,
) -> Iterator[DependencySentence]:
    # The tagger is loaded for the first raw utterance, so a file with all its tiers never waits.
    tagger = FileTagger(
        lambda words: loaded(_load_tagger, model).tag(words),
        report,
        keeps_old=True,
        to_ud=in_ud if wants_ud else None,
    )
    yield from tagger.tagged(utterances)
    counts.sentences["tagged"] += tagger.counts["tagged"]


def _with_relations(
    engine: Engine,
    sentences: Iterator[DependencySentence],
    first_tagged: list[DependencySentence],
    counts: ParseCounts,
    report: Report,
) -> Iterator[DependencySentence]:
    parse_batch = None
    while batch := list(islice(sentences, _BATCH_SIZE)):
        if not parse_batch:
            sample = batch[:_SAMPLE_SIZE]
            if first_tagged and not any(map(is_tagged, sample)):
                sample = first_tagged
            parse_batch = engine.parser_for(sample, counts, report)
        ready = [sentence for sentence in batch if _is_ready(sentence, counts, report)]
        parse_batch(ready)
        counts.sentences["parsed"] += len(ready)
        yield from batch


def _is_ready(sentence: DependencySentence, counts: ParseCounts, report: Report) -> bool:
    if sentence.is_remark:
        return False
    if error := obstacle_to_parsing(sentence):
        counts.sentences["broken"] += 1
        report(error)
        return False
    if not (sentence.tokens and is_tagged(sentence)):
        counts.sentences["untagged"] += 1
        return False
    return True
