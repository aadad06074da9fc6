"""A report as notes and tables, and its layout as text, Markdown, LaTeX, CSV or JSON."""

from __future__ import annotations

import io
import re
import unicodedata
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple


class Table(NamedTuple):
    title: str
    columns: Sequence[str]
    rows: Sequence[Sequence[str]]
    # For each column, "l" or "r". By default the first is to the left and the others to the right.
    alignment: str = ""

    @property
    def sides(self) -> str:
        return self.alignment or "l" + "r" * (len(self.columns) - 1)


class Signature(NamedTuple):
    text: str


Block = Table | Signature | str


def percent(value: float | None, digits: int = 1) -> str:
    return "n/a" if value is None else f"{100 * value:.{digits}f}"


def interval(bounds: tuple[float, float] | None, digits: int = 1) -> str:
    return f"{percent(bounds[0], digits)}-{percent(bounds[1], digits)}" if bounds else ""


def number(value: float) -> str:
    return f"{value:,.2f}".rstrip("0").rstrip(".")


def columns_of(text: str) -> int:
    """How many columns of a terminal the text takes."""
    if text.isascii():
        return len(text)
    wide = sum(unicodedata.east_asian_width(c) in "WF" for c in text)
    return len(text) + wide - sum(map(bool, map(unicodedata.combining, text)))


def _padded(rows: Sequence[Sequence[str]], sides: str) -> Iterator[list[str]]:
    widths = [max(map(columns_of, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        gaps = (" " * (width - columns_of(cell)) for cell, width in zip(row, widths, strict=True))
        yield [c + gap if s == "l" else gap + c for c, gap, s in zip(row, gaps, sides, strict=True)]


def _text(block: Block) -> str:
    if isinstance(block, Signature):
        return block.text
    if isinstance(block, str):
        return block
    lines = ("  ".join(row).rstrip() for row in _padded([block.columns, *block.rows], block.sides))
    return "\n".join([block.title, *lines] if block.title else lines)


def _escape_markdown(text: str) -> str:
    text = text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    return re.sub(r"[\\`*\[\]|~$]|(?<![^\W_])_|_(?![^\W_])", r"\\\g<0>", text)


def _markdown(block: Block) -> str:
    if isinstance(block, Signature):
        return f"`{block.text}`"
    if isinstance(block, str):
        return _escape_markdown(block).replace("\n", "  \n")
    cells = [[_escape_markdown(cell) for cell in row] for row in (block.columns, *block.rows)]
    cells.insert(1, [":--" if side == "l" else "--:" for side in block.sides])
    table = "\n".join(f"| {' | '.join(row)} |" for row in _padded(cells, block.sides))
    return f"**{_escape_markdown(block.title)}**\n\n{table}" if block.title else table


_LATEX_ESCAPES = str.maketrans(
    {character: "\\" + character for character in "#$%&_{}"}
    | {
        "\\": r"\textbackslash{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
        # At the start of a row these would be read as arguments of the line break before.
        "[": "{[}",
        "*": "{*}",
    }
)


def latex_text(text: str) -> str:
    return text.translate(_LATEX_ESCAPES)


def _latex(block: Block) -> str:
    if isinstance(block, Signature):
        return f"% {block.text}"
    if isinstance(block, str):
        return latex_text(block).replace("\n", " \\\\\n")
    cells = [[latex_text(c) for c in row] for row in (block.columns, *block.rows)]
    header, *rows = (" & ".join(row) + r" \\" for row in _padded(cells, block.sides))
    lines = [rf"\begin{{tabular}}{{{block.sides}}}", r"\hline", header, r"\hline", *rows]
    title = [latex_text(block.title), ""] if block.title else []
    return "\n".join([*title, *lines, r"\hline", r"\end{tabular}"])


LAYOUTS: dict[str, Callable[[Block], str]] = {"text": _text, "markdown": _markdown, "latex": _latex}


def lay_out(blocks: Sequence[Block], layout: str) -> str:
    return "\n\n".join(map(LAYOUTS[layout], blocks)) + "\n"


def as_csv(rows: Sequence[Mapping[str, object]]) -> str:
    import csv

    def without_formula(cell: object) -> object:
        """Quotes text that starts like a formula, which a spreadsheet would run."""
        is_formula = isinstance(cell, str) and cell.startswith(("=", "+", "-", "@", "\t", "\r"))
        return f"'{cell}" if is_formula else cell

    stream = io.StringIO()
    columns = list(dict.fromkeys(key for row in rows for key in row))
    writer = csv.DictWriter(stream, columns, lineterminator="\n")
    writer.writeheader()
    writer.writerows({key: without_formula(cell) for key, cell in row.items()} for row in rows)
    return stream.getvalue()


def as_json(value: object) -> str:
    import json

    return json.dumps(value, indent=2, ensure_ascii=False, allow_nan=False) + "\n"
