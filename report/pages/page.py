"""Puts a page together: its markup, style, scripts and data."""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator, Sequence
from html import escape
from pathlib import Path

from treebridge.metrics.results import Confusion
from treebridge.report.tables import Block, Signature, Table

_ASSETS = Path(__file__).with_name("assets")
# Nothing may be fetched, whatever a word in the data looks like.
_POLICY = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'"
_MOST_CONFUSIONS = 12


def _asset(name: str) -> str:
    return (_ASSETS / name).read_text("utf-8")


def _json(value: object) -> str:
    """With no <, a word cannot end the script element that it is in."""
    return json.dumps(value, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c")


def opening(title: str) -> str:
    return (
        f'<!doctype html>\n<html lang="en">\n<meta charset="utf-8">\n'
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{escape(title)}</title>\n<style>\n{_asset('page.css')}</style>\n"
        f"<h1>{escape(title)}</h1>\n"
    )


def interactive_page(
    title: str, summary: str, facts: object, items: Iterable[object], scripts: Sequence[str]
) -> Iterator[str]:
    """The scripts find `facts` and `items` as FACTS and ITEMS."""
    yield opening(title) + summary + _asset("list.html")
    yield f'<script type="application/json" id="facts">{_json(facts)}</script>\n'
    yield '<script type="application/json" id="items">['
    for number, item in enumerate(items):
        yield ",\n" * bool(number) + _json(item)
    code = "".join(_asset(f"{name}.js") for name in ("common", "list", *scripts))
    yield f']</script>\n<script>\n"use strict";\n{code}</script>\n</html>\n'


def _block(block: Block) -> str:
    if isinstance(block, Signature):
        return f"<p><code>{escape(block.text)}</code></p>"
    if isinstance(block, str):
        return f"<p>{escape(block)}</p>".replace("\n", "<br>")
    rows = (
        "".join(
            f'<{tag} class="{side}">{escape(cell)}</{tag}>'
            for cell, side in zip(row, block.sides, strict=True)
        )
        for tag, row in (("th", block.columns), *(("td", row) for row in block.rows))
    )
    caption = block.title and f"<caption>{escape(block.title)}</caption>"
    return f"<table>{caption}{''.join(f'<tr>{row}</tr>' for row in rows)}</table>"


def confusion_key(kind: str, old: str, new: str) -> str:
    return f"{kind}: {old or '(none)'} → {new or '(none)'}"


def _chart(confusions: Sequence[Confusion], heading: str) -> str:
    bars = (
        f'<tr><td class="l"><button data-kind="{key}">{key}</button></td>'
        f'<td class="r">{times:,}</td><td><span class="bar" '
        f'style="width:{160 * times / confusions[0].times:.0f}px"></span></td></tr>'
        for *labels, times in confusions[:_MOST_CONFUSIONS]
        for key in [escape(confusion_key(*labels))]
    )
    caption = f"<caption>Commonest confusions, {escape(heading)}. Click one to list it.</caption>"
    return f'<table id="confusions">{caption}{"".join(bars)}</table>' if confusions else ""


def summary_of(
    main: Sequence[Block], more: Sequence[Block], confusions: Sequence[Confusion], heading: str
) -> str:
    tables = "".join(f"<div>{_block(block)}</div>" for block in more if isinstance(block, Table))
    return (
        f'<section class="summary"><div>{"".join(map(_block, main))}</div>'
        f"<div>{_chart(confusions, heading)}</div></section>\n"
        "<details><summary>More tables</summary>"
        f'<section class="summary">{tables}</section></details>\n'
    )
