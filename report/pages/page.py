"""Puts a page together: its markup, style, scripts and data."""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from jinja2 import (
    BytecodeCache,
    Environment,
    FileSystemBytecodeCache,
    FileSystemLoader,
    StrictUndefined,
)
from jinja2.bccache import Bucket
from markupsafe import Markup

from treebridge.formats.io.cache import cache_folder
from treebridge.model.version import VERSION
from treebridge.report.tables import Block, Signature, Table

if TYPE_CHECKING:
    from treebridge.metrics.results import Confusion

_FOLDER = Path(__file__).parent


class PageSummary(NamedTuple):
    """The scores at the top of a page."""

    main: Sequence[Block]
    # These are folded away until the reader asks for them.
    more_tables: Sequence[Table]
    confusions: Sequence[Confusion]
    # How a confusion is to be read, such as "A → B".
    direction: str

    @classmethod
    def of(
        cls,
        report: Sequence[Block],
        signature: str,
        confusions: Sequence[Confusion],
        direction: str,
    ) -> PageSummary:
        """`report` begins with the sizes, the main table and the errors."""
        sizes, scores, errors, *more = report
        tables = [block for block in more if isinstance(block, Table)]
        return cls([sizes, scores, errors, Signature(signature)], tables, confusions, direction)


def confusion_key(kind: str, old: str, new: str) -> str:
    """A confusion's name in the chart, and in the list's filter."""
    return f"{kind}: {old or '(none)'} → {new or '(none)'}"


def _asset(name: str) -> Markup:
    return Markup((_FOLDER / "assets" / name).read_text("utf-8"))


def _script_json(value: object) -> Markup:
    """JSON with no < in it, so that a word cannot end the script element that it is in.

    Jinja's own `tojson` would sort the keys, and the names under which the browser stores a
    reader's decisions are digests of this data.
    """
    text = json.dumps(value, ensure_ascii=False, separators=(",", ":"))
    return Markup(text.replace("<", "\\u003c"))


class _TemplateCache(FileSystemBytecodeCache):
    def dump_bytecode(self, bucket: Bucket) -> None:
        with suppress(OSError):
            super().dump_bytecode(bucket)


def _compiled_templates() -> BytecodeCache | None:
    """Compiling the templates takes longer than filling them, so they are kept between runs."""
    with suppress(OSError, RuntimeError):
        folder = cache_folder() / f"templates-{VERSION}"
        folder.mkdir(parents=True, exist_ok=True)
        return _TemplateCache(str(folder))
    return None


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(_FOLDER / "templates"),
        bytecode_cache=_compiled_templates(),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.globals.update(asset=_asset, confusion_key=confusion_key)
    environment.filters["script_json"] = _script_json
    environment.tests["table"] = lambda block: isinstance(block, Table)
    environment.tests["signature"] = lambda block: isinstance(block, Signature)
    return environment


def render_page(template: str, **context: object) -> Iterator[str]:
    """A page's text, piece by piece, so that a corpus need not be held in memory."""
    return _environment().get_template(template).generate(context)


def interactive_page(
    title: str,
    summary: PageSummary | None,
    facts: object,
    items: Iterable[object],
    scripts: Sequence[str],
) -> Iterator[str]:
    """A list of sentences that scripts draw. They find `facts` and `items` as FACTS and ITEMS."""
    return render_page(
        "list.html", title=title, summary=summary, facts=facts, items=items, scripts=scripts
    )
