"""Give CHAT or tagged CoNLL-U its relations. CHAT with no %mor is tagged first."""

from __future__ import annotations

import argparse
from collections import Counter
from collections.abc import Iterator
from functools import cache, lru_cache, partial
from itertools import chain, islice
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from treebridge.cli.chart_options import (
    ChartSettings,
    add_chart_options,
    chart_parser,
    chart_settings,
    chart_summary,
)
from treebridge.cli.console import DONE, FINDINGS, emit, remark
from treebridge.cli.file_jobs import (
    left_alone,
    plan_outputs,
    run_tasks,
    writes_whole_files,
    written_back,
)
from treebridge.cli.options import (
    add_input_options,
    add_inputs,
    add_jobs_option,
    add_output_option,
    formats_to_read,
    number_from,
    read_options,
)
from treebridge.formats.corpus import Document
from treebridge.formats.registry import DEPENDENCY_FORMATS
from treebridge.model.dependency import DependencySentence
from treebridge.model.diagnostics import (
    Diagnostic,
    InputError,
    Position,
    Report,
    TreebridgeError,
    plural,
)
from treebridge.model.speakers import ENGLISH, language_of
from treebridge.morphology.documents import FileTagger
from treebridge.parser.bundled import BUNDLED, choose_model, knows_tags, load_parser
from treebridge.parser.documents import FileParser, ShiftReduceFileParser
from treebridge.parser.readiness import is_tagged
from treebridge.parser.shift_reduce.parsing import DEFAULT_WIDTH, MOST_WIDTH
from treebridge.pipeline.paths import check_paths
from treebridge.report.tables import as_csv

if TYPE_CHECKING:
    from treebridge.morphology.tagger import Tagger

EXAMPLES = """\
  treebridge parse transcript.cha -o parsed.cha
  treebridge parse Brown/ -o parsed/ --doubts doubts.csv
  treebridge parse test.conllu --model my.model --nbest 3
  treebridge parse transcript.cha --engine chart --fallback"""

# The sentences whose tags choose the model.
_SAMPLE = 500

_load = lru_cache(maxsize=4)(load_parser)


class _Settings(NamedTuple):
    model: str | None
    tagger: str | None
    chart: ChartSettings | None
    width: int
    nbest: int
    confidence: bool
    lists_doubts: bool
    writes_whole_files: bool


class _Account:
    def __init__(self) -> None:
        self.counts: Counter[str] = Counter()
        self.models: Counter[str] = Counter()
        self.confidences: list[tuple[float, Position, str]] = []

    def merge(self, other: _Account) -> None:
        self.counts += other.counts
        self.models += other.models
        self.confidences += other.confidences


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add_inputs(parser)
    add_output_option(parser)
    add(
        "--model",
        metavar="NAME|PATH",
        help=f"{', '.join(BUNDLED)} or a file (default: chosen by the tags)",
    )
    add("--tagger", metavar="PATH", help="the model that tags where %%mor is missing")
    add("--confidence", action="store_true", help="add each analysis's confidence, from 0 to 1")
    add(
        "--nbest",
        type=number_from(1, 100),
        default=1,
        metavar="N",
        help="add the next best analyses too",
    )
    add("--doubts", metavar="FILE", help="list all sentences as CSV, the least confident first")
    add(
        "--beam",
        type=number_from(1, MOST_WIDTH),
        metavar="N",
        help=f"the search's width (default: {DEFAULT_WIDTH})",
    )
    add_chart_options(parser)
    add_jobs_option(parser)
    add_input_options(parser, DEPENDENCY_FORMATS)


def run(args: argparse.Namespace) -> int:
    models = [args.model, args.tagger, args.grammar]
    check_paths([*args.inputs, *models], args.doubts)
    check_paths(models, args.output, may_be_folder=True)
    if args.doubts and args.output and Path(args.doubts).resolve() == Path(args.output).resolve():
        raise TreebridgeError("--doubts and -o name the same file")
    width = args.beam or max(DEFAULT_WIDTH, 2 * args.nbest * (args.nbest > DEFAULT_WIDTH))
    chart = chart_settings(args)
    if args.model is not None and not chart:
        _load(args.model, width)
    if args.tagger is not None:
        _load_tagger(args.tagger)
    formats = formats_to_read(args, DEPENDENCY_FORMATS)
    options = read_options(args)._replace(relations=False)
    tasks = plan_outputs(args.inputs, args.output, formats, options)
    settings = _Settings(
        args.model,
        args.tagger,
        chart,
        width,
        args.nbest,
        args.confidence,
        bool(args.doubts),
        writes_whole_files(tasks),
    )
    total = _Account()
    unreadable = run_tasks(
        args, tasks, args.output, formats, partial(_parse, settings), total, _require_tags
    )
    if args.doubts:
        emit([_doubts(total)], args.doubts)
    remark(_summary(total, settings))
    return FINDINGS if unreadable or total.counts["broken"] else DONE


def _doubts(account: _Account) -> str:
    return as_csv(
        [
            {"confidence": round(sure, 4), "file": place.file, "line": place.line, "text": text}
            for sure, place, text in sorted(account.confidences)
        ]
    )


def _summary(account: _Account, settings: _Settings) -> str:
    counts = account.counts
    tagged = f"tagged {counts['tagged']:,} and " * bool(counts["tagged"])
    chosen = "" if settings.model else ", chosen by the tags"
    used = " and ".join(account.models)
    how = chart_summary(counts) if settings.chart else f" with the model {used}{chosen}"
    left = left_alone(counts, ("untagged", "broken"))
    return f"{tagged}parsed {plural(counts['parsed'], 'sentence')}{how}{left}"


def _require_tags(account: _Account) -> None:
    if not (account.counts["parsed"] or account.counts["broken"]):
        raise TreebridgeError(
            "nothing to parse: the parser needs UPOS or XPOS tags, or a %mor tier, "
            "which it adds itself only to English, and not with --mor-tier; "
            "see treebridge tag"
        )


def _tagger_for(
    settings: _Settings, document: Document, sample: list[DependencySentence], report: Report
) -> FileTagger | None:
    """Unasked, only where the bundled tagger's categories would not mix with others."""
    if document.format != "chat":
        return None
    if not settings.tagger:
        tagged = list(filter(is_tagged, sample))
        if (
            document.options.mor_tier
            or language_of(sample[0]) not in (None, *ENGLISH)
            or (tagged and choose_model(tagged) != "talkbank")
        ):
            return None
    # A file with all its tiers never pays for loading the tagger.
    return FileTagger(
        lambda words: _load_tagger(settings.tagger).tag(words), report, keeps_old=True
    )


@cache
def _load_tagger(model: str | None) -> Tagger:
    from treebridge.morphology.tagger import load_tagger

    return load_tagger() if model is None else load_tagger(model)


def _parse(
    settings: _Settings, document: Document, account: _Account, report: Report
) -> Iterator[str]:
    sample = [s for s in islice(document, _SAMPLE) if isinstance(s, DependencySentence)]
    position = Position(document.name)
    is_bundled = (
        not settings.chart.grammar if settings.chart else settings.model in (None, *BUNDLED)
    )
    if is_bundled and sample and (language := language_of(sample[0])) not in (None, *ENGLISH):
        message = f"the language is {language}, but the bundled models know only English"
        if settings.model is None:
            raise InputError(position, "language", f"{message}; give --model")
        report(Diagnostic(position, "language", message, "warning"))
    tagger = _tagger_for(settings, document, sample, report)
    return _parsed_text(settings, document, tagger, account, report)


def _parsed_text(
    settings: _Settings,
    document: Document,
    tagger: FileTagger | None,
    account: _Account,
    report: Report,
) -> Iterator[str]:
    stream = tagger.tagged(document) if tagger else iter(document)
    sample = [s for s in islice(stream, _SAMPLE) if isinstance(s, DependencySentence)]
    sentences, position = chain(sample, stream), Position(document.name)
    parser: FileParser
    if settings.chart:
        from treebridge.parser.chart.documents import ChartFileParser

        fallback = settings.chart.fallback and _load(settings.chart.fallback, settings.width)
        parser = ChartFileParser(chart_parser(settings.chart), report, fallback or None)
    else:
        fitting = choose_model(sample)
        name = settings.model or fitting
        model = _load(name, settings.width)
        if fitting != name and not knows_tags(model, sample):
            message = f"the model knows few of this file's tags; {fitting} is the one that fits"
            report(Diagnostic(position, "tags", message, "warning"))
        parser = ShiftReduceFileParser(model, report, settings.nbest, settings.confidence)
        parser.confidences = account.confidences if settings.lists_doubts else None
        account.models[name] += 1
    yield from written_back(document, parser.parsed(sentences), settings.writes_whole_files)
    for warning in document.warnings():
        report(warning)
    account.counts += parser.counts + Counter(tagged=tagger.counts["tagged"] if tagger else 0)
