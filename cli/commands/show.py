"""Draw trees and dependency arcs."""

from __future__ import annotations

import argparse
import shutil
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from pathlib import Path, PurePath

from treebridge.cli.console import DONE, FINDINGS, emit, tell
from treebridge.cli.options import (
    add_format_option,
    add_input_options,
    add_inputs,
    add_output_option,
    files_of,
    number_from,
    output_format,
)
from treebridge.formats.corpus import stem_of
from treebridge.formats.io.output import names_a_folder, write_file
from treebridge.model.diagnostics import TreebridgeError
from treebridge.model.sentence import Sentence, composed
from treebridge.pipeline.paths import check_paths
from treebridge.pipeline.reading import SentenceStream

EXAMPLES = """\
  treebridge show trees.cgel --id kitchen-3
  treebridge show trees.cgel --id 3 --triangles 2 -o tree.svg
  treebridge show trees.cgel -o trees.tex
  treebridge show parsed.cha --review -o review.html"""

_FORMATS = ("text", "svg", "html", "latex")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add_inputs(parser)
    add_output_option(parser, "a file; for several SVG pictures, a folder")
    add(
        "--id",
        action="append",
        default=[],
        metavar="ID",
        help="only this sentence: its sent_id, or its number in the file; may be repeated",
    )
    add_format_option(parser, _FORMATS)
    add(
        "--triangles",
        type=number_from(0),
        default=0,
        metavar="N",
        help="draw phrases of up to N words as triangles",
    )
    add("--width", type=number_from(1), metavar="N", help="wider text trees lie on their side")
    add("--review", action="store_true", help="a page for marking analyses correct or incorrect")
    add_input_options(parser)


def run(args: argparse.Namespace) -> int:
    check_paths(args.inputs, args.output, may_be_folder=True)
    suffix = Path(args.output or "").suffix.lower()
    if suffix in (".png", ".pdf", ".jpg", ".jpeg", ".eps"):
        raise TreebridgeError(f"cannot write {suffix}; write .svg or .tex, and convert that")
    to_folder = args.output and names_a_folder(args.output)
    usual = "svg" if to_folder else "text"
    chosen = output_format(args, _FORMATS, "html" if args.review else usual)
    if args.review and chosen != "html":
        raise TreebridgeError(f"--review writes HTML, not {chosen}")
    reading = SentenceStream(files_of(args), tell)
    # A review without the broken analyses would overstate the share that is correct.
    read = reading.reported(_named(reading, args.id) if args.id else reading)
    sentences: Iterator[Sentence] = (s for s in read if s.annotated or (args.review and s.error))
    first = list(islice(sentences, 2))
    if not first:
        raise TreebridgeError("nothing to draw: no sentence has a tree or relations")
    sentences = chain(first, sentences)
    if chosen == "svg" and to_folder:
        _write_pictures(sentences, reading, Path(args.output), args.triangles)
    elif chosen == "svg" and first[1:]:
        raise TreebridgeError(
            "an SVG file holds one sentence; choose it with --id, or give -o FOLDER/"
        )
    else:
        emit(_drawn(sentences, chosen, args), args.output)
    return FINDINGS if reading.broken else DONE


def _named(reading: SentenceStream, names: list[str]) -> list[Sentence]:
    """A name that is no sentence's id is taken as a sentence's number in its file."""
    by_id: dict[str | None, list[Sentence]] = {composed(name): [] for name in names}
    by_number: dict[str, list[Sentence]] = {name: [] for name in names}
    for sentence in reading:
        by_id.get(sentence.sent_id, []).append(sentence)
        if sentence.number:
            by_number.get(str(sentence.number), []).append(sentence)
    found = {name: by_id[composed(name)] or by_number[name] for name in names}
    if missing := [name for name, sentences in found.items() if not sentences]:
        raise TreebridgeError(f"no sentence has the id or number {', '.join(missing)}")
    if bare := [n for n, own in found.items() if not any(s.annotated or s.error for s in own)]:
        raise TreebridgeError(f"nothing to draw: {', '.join(bare)} has no tree or relations")
    return list(chain.from_iterable(found.values()))


def _write_pictures(
    sentences: Iterable[Sentence], reading: SentenceStream, folder: Path, triangles: int
) -> None:
    from treebridge.report.drawing.draw import draw

    written = set()
    for sentence in sentences:
        file = sentence.position.file
        path = folder / f"{stem_of(file, reading.options_of[file])}-{sentence.number}.svg"
        if path in written:
            raise TreebridgeError(f"two sentences would both go to {path}")
        written.add(path)
        write_file(path, [draw(sentence, triangles=triangles)])


def _drawn(sentences: Iterable[Sentence], chosen: str, args: argparse.Namespace) -> Iterator[str]:
    if chosen == "html":
        from treebridge.report.pages.review import gallery_page, review_page

        title = ", ".join(PurePath(name).name or name for name in args.inputs)
        yield from (
            review_page(title, sentences)
            if args.review
            else gallery_page(title, sentences, args.triangles)
        )
        return
    from treebridge.report.drawing.draw import draw
    from treebridge.report.drawing.latex import ENDING, PREAMBLE
    from treebridge.report.drawing.terminal import printable

    width = args.width or shutil.get_terminal_size((100, 24)).columns
    if chosen == "latex":
        yield PREAMBLE
    for number, sentence in enumerate(sentences):
        drawing = draw(sentence, chosen, triangles=args.triangles, width=width)
        heading = printable(f"{sentence.sent_id or sentence.number}: {sentence.text}")
        if chosen == "latex":
            yield f"\n% {heading}\n\\begin{{drawing}}\n{drawing}\\end{{drawing}}\n"
        elif chosen == "svg":
            yield drawing
        else:
            separator = "\n" if number else ""
            yield f"{separator}{heading}\n\n{drawing}"
    if chosen == "latex":
        yield ENDING
