"""Give tagged CHAT or CoNLL-U its relations. Nothing else in the files changes."""

from __future__ import annotations

import argparse
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache, partial
from importlib import import_module
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from treebridge.cli.common import (
    DONE,
    FINDINGS,
    add_input_options,
    check_paths,
    read_options,
    tell,
    whole_number,
)
from treebridge.cli.file_jobs import plan_outputs, run_tasks
from treebridge.formats.corpus import Document
from treebridge.formats.detect import DEPENDENCY_FORMATS
from treebridge.formats.output import write_file
from treebridge.model.dependency import DependencySentence
from treebridge.model.diagnostics import Diagnostic, Position, Report, TreebridgeError, plural
from treebridge.model.speakers import ENGLISH, language_of
from treebridge.parser.bundled import BUNDLED, choose_model, knows_tags, load_parser
from treebridge.parser.documents import FileParser
from treebridge.parser.shift_reduce.parsing import DEFAULT_WIDTH, MOST_WIDTH
from treebridge.report.tables import as_csv

EXAMPLES = """\
  treebridge parse transcript.cha -o parsed.cha
  treebridge parse Brown/ -o parsed/ --doubts doubts.csv
  treebridge parse test.conllu --model my.model --nbest 3"""

# The sentences whose tags choose the model.
_SAMPLE = 500

_load = lru_cache(maxsize=4)(load_parser)


class _Settings(NamedTuple):
    model: str | None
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
    add("inputs", nargs="+", metavar="IN", help="files, folders or -")
    add("-o", "--output", metavar="OUT", help="a file or a folder (default: standard output)")
    add(
        "--model",
        metavar="NAME|PATH",
        help=f"{', '.join(BUNDLED)} or a file (default: chosen by the tags)",
    )
    add("--confidence", action="store_true", help="add each analysis's confidence, from 0 to 1")
    add(
        "--nbest",
        type=whole_number(1, 100),
        default=1,
        metavar="N",
        help="add the next best analyses too",
    )
    add("--doubts", metavar="FILE", help="list all sentences as CSV, the least confident first")
    add(
        "--beam",
        type=whole_number(1, MOST_WIDTH),
        metavar="N",
        help=f"the search's width (default: {DEFAULT_WIDTH})",
    )
    add("-q", "--quiet", action="store_true", help="leave out the summary")
    add_input_options(parser)


def run(args: argparse.Namespace) -> int:
    check_paths([*args.inputs, *filter(None, [args.model])], args.doubts)
    if args.model and args.output:
        check_paths([args.model], args.output)
    if args.doubts and args.output and Path(args.doubts).resolve() == Path(args.output).resolve():
        raise TreebridgeError("--doubts and -o name the same file")
    width = args.beam or max(DEFAULT_WIDTH, 2 * args.nbest * (args.nbest > DEFAULT_WIDTH))
    if args.model is not None:
        _load(args.model, width)
    tasks = plan_outputs(
        args, DEPENDENCY_FORMATS, read_options(args)._replace(relations=False), None
    )
    is_whole = len(tasks) == 1 or tasks[0].output is not None
    settings = _Settings(
        args.model, width, args.nbest, args.confidence, bool(args.doubts), is_whole
    )
    total = _Account()
    unreadable = run_tasks(
        args, tasks, DEPENDENCY_FORMATS, partial(_parse, settings), total, _require_tags
    )
    if args.doubts:
        rows = [
            {
                "confidence": round(confidence, 4),
                "file": place.file,
                "line": place.line,
                "text": text,
            }
            for confidence, place, text in sorted(total.confidences)
        ]
        write_file(args.doubts, [as_csv(rows)])
    if not args.quiet:
        counts = total.counts
        left = [f"{counts[kind]:,} {kind}" for kind in ("untagged", "broken") if counts[kind]]
        chosen = "" if args.model else ", chosen by the tags"
        models = " and ".join(total.models)
        tell(
            f"parsed {plural(counts['parsed'], 'sentence')} with the model {models}"
            f"{chosen}{'; left as they were: ' * bool(left)}{', '.join(left)}"
        )
    return FINDINGS if unreadable or total.counts["broken"] else DONE


def _require_tags(account: _Account) -> None:
    if not (account.counts["parsed"] or account.counts["broken"]):
        raise TreebridgeError(
            "nothing to parse: the parser needs a %mor tier, or UPOS or XPOS tags"
        )


def _parse(
    settings: _Settings, document: Document, account: _Account, report: Report
) -> Iterator[str]:
    name = settings.model
    sample = [s for s in islice(document, _SAMPLE) if isinstance(s, DependencySentence)]
    name = name or choose_model(sample)
    language = language_of(sample[0]) if sample else None
    if name in BUNDLED and language not in (None, *ENGLISH):
        message = f"the language is {language}, but the bundled models know only English"
        report(Diagnostic(Position(document.name), "language", message, "warning"))
    model = _load(name, settings.width)
    if (
        settings.model
        and (fitting := choose_model(sample)) != name
        and not knows_tags(model, sample)
    ):
        message = (
            f"the model knows few of this file's tags; without --model, {fitting} would be used"
        )
        report(Diagnostic(Position(document.name), "tags", message, "warning"))
    parser = FileParser(model, report, settings.nbest, settings.confidence)
    parser.confidences = account.confidences if settings.lists_doubts else None
    chunks = import_module(f"treebridge.formats.{document.format}").write(parser.parsed(document))
    source = document.source
    if source.has_mark and settings.writes_whole_files:
        yield "\ufeff"
    yield from (
        chunks if source.newline == "\n" else (c.replace("\n", source.newline) for c in chunks)
    )
    for warning in document.warnings():
        report(warning)
    account.counts += parser.counts
    account.models[name] += 1
