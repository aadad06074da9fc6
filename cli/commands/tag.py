"""Give a transcript its %mor tier, by a MOR grammar, a trained model, or both."""

from __future__ import annotations

import argparse
from collections import Counter
from collections.abc import Iterator
from functools import cache, partial
from itertools import islice
from typing import NamedTuple

from treebridge.cli.console import DONE, FINDINGS, emit, remark, tell
from treebridge.cli.file_jobs import (
    left_alone,
    plan_outputs,
    run_tasks,
    writes_whole_files,
    written_back,
)
from treebridge.cli.options import (
    add_format_option,
    add_input_options,
    add_inputs,
    add_jobs_option,
    add_output_option,
    output_format,
    read_options,
)
from treebridge.formats.chat.utterance import Utterance
from treebridge.formats.corpus import Document
from treebridge.model.diagnostics import (
    Diagnostic,
    InputError,
    Position,
    Report,
    TreebridgeError,
    plural,
)
from treebridge.model.speakers import ENGLISH, language_of
from treebridge.morphology.documents import Analyse, FileTagger
from treebridge.morphology.hebrew_script import with_hebrew_script
from treebridge.morphology.items import punctuation_item, words_to_tag
from treebridge.morphology.mor.grammar import Grammar
from treebridge.morphology.tagger import BUNDLED, Tagger, load_tagger
from treebridge.pipeline.paths import check_paths
from treebridge.report.unknown_words import coverage_line, unknown_words_report

EXAMPLES = """\
  treebridge tag transcript.cha -o tagged.cha
  treebridge tag Ornat/ --grammar spa/ --model spanish.model -o tagged/
  treebridge tag transcript.cha --grammar eng/ --all
  treebridge tag Brown/ --grammar eng/ --unknown"""

_LIST_FORMATS = ("text", "json", "csv")
_SAMPLE = 200
# Of the words in a file with no @Languages, English has far more that the bundled model knows.
_LEAST_KNOWN = 0.3
_FEW_WORDS = 30

_grammar = cache(Grammar)


class _Settings(NamedTuple):
    grammar: str | None
    model: str | None
    language: str | None
    writes_all: bool
    lists_unknown: bool
    adds_script: bool
    writes_whole_files: bool


class _Account:
    def __init__(self) -> None:
        self.counts: Counter[str] = Counter()
        self.known: Counter[str] = Counter()
        self.unknown: Counter[str] = Counter()
        # Known only by their capital.
        self.names: Counter[str] = Counter()

    def merge(self, other: _Account) -> None:
        self.counts += other.counts
        self.known += other.known
        self.unknown += other.unknown
        self.names += other.names


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add_inputs(parser, "CHAT files, folders or -")
    add_output_option(parser)
    add("--grammar", metavar="DIR", help="a MOR grammar's folder, or hebrew for the example")
    add("--model", metavar="NAME|PATH", help=f"a trained tagger (default, for English: {BUNDLED})")
    add("--language", metavar="CODE", help="tag the utterances marked as in it, such as [- spa]")
    add("--all", action="store_true", help="write every analysis, joined by ^")
    add("--unknown", action="store_true", help="list the words that have no analysis, and tag none")
    add_format_option(parser, _LIST_FORMATS)
    add("--hebrew-script", action="store_true", help="also spell transcribed Hebrew, on %%ort")
    add_jobs_option(parser)
    add_input_options(parser, ["chat"])


def reported_grammar(args: argparse.Namespace) -> tuple[Grammar | None, bool]:
    """The grammar if one is named, and whether it has errors."""
    if args.grammar is None:
        return None, False
    grammar = _grammar(args.grammar)
    check_paths([str(grammar.folder)], args.output, may_be_folder=True)
    for fault in grammar.faults:
        (tell if fault.severity == "error" else remark)(fault)
    return grammar, any(fault.severity == "error" for fault in grammar.faults)


def run(args: argparse.Namespace) -> int:
    check_paths([*args.inputs, args.model], args.output if args.unknown else None)
    if args.format and not args.unknown:
        raise TreebridgeError("--format applies to --unknown only")
    _, has_errors = reported_grammar(args)
    if args.model is not None:
        check_paths([args.model], args.output, may_be_folder=True)
        _tagger(args.model, args.grammar)
    output = None if args.unknown else args.output
    options = read_options(args)._replace(relations=False)
    tasks = plan_outputs(args.inputs, output, ["chat"], options)
    settings = _Settings(
        args.grammar,
        args.model,
        args.language,
        args.all,
        args.unknown,
        args.hebrew_script,
        writes_whole_files(tasks),
    )
    total = _Account()
    unreadable = run_tasks(
        args, tasks, output, ["chat"], partial(_tag, settings), total, _require_words
    )
    counts = total.counts
    if args.unknown:
        layout = output_format(args, _LIST_FORMATS)
        emit([unknown_words_report(total.known, total.unknown, total.names, layout)], args.output)
    else:
        left = left_alone(counts, ("with no words", "in another language", "broken"))
        remark(f"tagged {plural(counts['tagged'], 'utterance')}{left}")
        remark(coverage_line(total.known, total.unknown))
        if outdated := counts["outdated"]:
            tell(f"{plural(outdated, 'relations tier')} now out of step: run treebridge parse")
    return FINDINGS if unreadable or has_errors or counts["broken"] else DONE


def _require_words(account: _Account) -> None:
    if not (account.counts["tagged"] or account.counts["broken"]):
        raise TreebridgeError("no utterance was tagged; --language chooses those in another")


@cache
def _tagger(model: str | None, grammar: str | None) -> Tagger:
    return load_tagger(BUNDLED if model is None else model, _grammar(grammar) if grammar else None)


def _tag(
    settings: _Settings, document: Document, account: _Account, report: Report
) -> Iterator[str]:
    grammar = _grammar(settings.grammar) if settings.grammar else None
    analyse = _analyser(settings, document, grammar, report)
    return _tagged_text(settings, document, grammar, analyse, account, report)


def _tagged_text(
    settings: _Settings,
    document: Document,
    grammar: Grammar | None,
    analyse: Analyse,
    account: _Account,
    report: Report,
) -> Iterator[str]:
    def counting(sentences: list[list[str]]) -> list[list[str]]:
        items = list(map(list, analyse(sentences)))
        for word, times in Counter(word for words in sentences for word in words).items():
            if not punctuation_item(word):
                is_known = (
                    grammar.analyses(word) if grammar else _tagger(settings.model, None).knows(word)
                )
                (account.known if is_known else account.unknown)[word] += times
                if grammar and grammar.takes_for_name(word):
                    account.names[word] += times
        return items

    tagger = FileTagger(counting, report, language=settings.language)
    utterances = tagger.tagged(document)
    if settings.adds_script:
        utterances = map(with_hebrew_script, utterances)
    for chunk in written_back(document, utterances, settings.writes_whole_files):
        yield "" if settings.lists_unknown else chunk
    for warning in document.source.warnings:
        report(warning)
    account.counts += tagger.counts
    if grammar:
        grammar.remember()


def _analyser(
    settings: _Settings, document: Document, grammar: Grammar | None, report: Report
) -> Analyse:
    position = Position(document.name)
    if grammar and (settings.writes_all or settings.lists_unknown):
        return lambda sentences: [["^".join(grammar.items_for(w)) for w in s] for s in sentences]
    if settings.model is not None or _is_english(document, settings.language, grammar):
        tagger = _tagger(settings.model, settings.grammar)
        if settings.writes_all:
            return lambda sentences: [["^".join(tagger.analyses(w)) for w in s] for s in sentences]
        return tagger.tag
    if not grammar:
        message = "the bundled model knows only English; give --grammar or --model"
        raise InputError(position, "language", message)
    message = "with no --model for this language, alternatives stay joined by ^"
    report(Diagnostic(position, "language", message, "warning"))
    return lambda sentences: [
        list(map("^".join, grammar.prepost.apply(list(map(grammar.items_for, words)))))
        for words in sentences
    ]


def _is_english(document: Document, language: str | None, grammar: Grammar | None) -> bool:
    sample = [u for u in islice(document, _SAMPLE) if isinstance(u, Utterance)]
    if language := language or language_of(sample[0]):
        return language in ENGLISH
    words = [w for u in sample for w in words_to_tag(u) if not punctuation_item(w)]
    if len(words) < _FEW_WORDS and not grammar:
        return True
    return sum(map(_tagger(None, None).knows, words)) >= _LEAST_KNOWN * len(words)
