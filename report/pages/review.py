"""The pages for one set of analyses: to look at, or to judge one by one."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator

from markupsafe import Markup

from treebridge.model.dependency import DependencySentence
from treebridge.model.sentence import Sentence
from treebridge.report.drawing.shapes import drawn_root
from treebridge.report.pages.entries import Entry, heading_of, node_rows, word_rows
from treebridge.report.pages.page import interactive_page, render_page


def gallery_page(title: str, sentences: Iterable[Sentence], triangles: int) -> Iterator[str]:
    from treebridge.report.drawing.draw import draw

    # A drawing escapes its own words.
    figures = ((sentence, Markup(draw(sentence, triangles=triangles))) for sentence in sentences)
    return render_page("gallery.html", title=title, figures=figures)


def review_page(title: str, sentences: Iterable[Sentence]) -> Iterator[str]:
    scripts = ("cgel", "trees", "arcs", "review")
    return interactive_page(title, None, {"names": [title]}, map(_item, sentences), scripts)


def _item(sentence: Sentence) -> Entry:
    if sentence.error:
        analysis: Entry = {"fault": sentence.error.message}
    elif isinstance(sentence, DependencySentence):
        analysis = {"words": word_rows(sentence)}
    else:
        analysis = {"rows": node_rows(drawn_root(sentence))}
    return heading_of(sentence) | analysis | {"confidence": _confidence(sentence)}


def _confidence(sentence: Sentence) -> float | None:
    tier = getattr(sentence, "tier", lambda _: None)
    try:
        confidence = float(sentence.get("confidence") or tier("%xconf") or "")
    except ValueError:
        return None
    return confidence if math.isfinite(confidence) else None
