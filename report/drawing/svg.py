"""Drawings as SVG."""

from __future__ import annotations

import re
import unicodedata
from html import escape

from treebridge.model.dependency import DependencySentence, Token
from treebridge.model.tree import Node
from treebridge.report.drawing.placing import Spacing, arc_levels, place
from treebridge.report.drawing.shapes import Shape, shapes_of, split_subscript

# In pixels: the two font sizes, the height of a tree's row and of an arc's level, and the margin.
_SIZE, _SMALL, _ROW, _LEVEL, _MARGIN = 14, 11, 50, 24, 8
# From the top of a row: the baselines of the function and the category, and where edges leave.
_FUNCTION_Y, _CATEGORY_Y, _FOOT_Y = 12, 27, 33
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def _width(text: str, size: float) -> float:
    """Estimates the width of text generously, since the viewer chooses the font."""

    def share(character: str) -> float:
        if unicodedata.combining(character):
            return 0
        if unicodedata.east_asian_width(character) in "WF" or character > "\u2500":
            return 1.3
        if character in "iljtfr.,:;'!|()[]- ":
            return 0.4
        if character in "mwMW@%—…":
            return 1
        return 0.78 if character.isupper() else 0.64

    return size * sum(map(share, text))


def _escaped(text: str) -> str:
    return escape(_NOT_XML.sub("\ufffd", text))


def _text(x: float, y: float, markup: str, attributes: str = "") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}"{attributes}>{markup}</text>'


def _line(points: list[tuple[float, float]], attributes: str = "") -> str:
    return f'<path d="M{" ".join(f"{x:.1f},{y:.1f}" for x, y in points)}"{attributes}/>'


def _picture(width: float, height: float, title: str, lines: list[str], texts: list[str]) -> str:
    across, down = round(width) + 2 * _MARGIN, round(height) + 2 * _MARGIN
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{across}" height="{down}" '
            f'viewBox="0 0 {across} {down}" role="img">',
            f"<title>{_escaped(title)}</title>",
            f'<rect width="{across}" height="{down}" fill="white"/>',
            f'<g transform="translate({_MARGIN} {_MARGIN})" font-size="{_SIZE}" '
            'font-family="Helvetica, Arial, sans-serif" text-anchor="middle">',
            '<g fill="none" stroke="#333" stroke-linejoin="round" stroke-linecap="round">',
            *lines,
            "</g>",
            *texts,
            "</g>\n</svg>\n",
        ]
    )


def _subscript(shape: Shape) -> str:
    return " ".join(filter(None, (shape.subscript, shape.index)))


def _label_width(shape: Shape) -> float:
    category = _width(shape.category, _SIZE) + _width(_subscript(shape), _SMALL)
    return max(category, _width(shape.function + ":", _SMALL))


def tree_svg(root: Node, title: str, triangles: int = 0) -> str:
    shapes = shapes_of(root, triangles)
    spacing = Spacing(_label_width, lambda shape: _width(shape.words, _SIZE), space=10, detour=10)
    centres, width = place(shapes, spacing)
    small, heavy = f' font-size="{_SMALL}"', ' stroke-width="2.4"'
    lines, texts = [], []

    def top(shape: Shape) -> tuple[float, float]:
        return centres[shape], shape.depth * _ROW + (0 if shape.function else _FUNCTION_Y)

    def foot(shape: Shape) -> tuple[float, float]:
        return centres[shape], shape.depth * _ROW + _FOOT_Y

    for shape in shapes:
        x, y = centres[shape], shape.depth * _ROW
        if shape.function:
            name, kind = map(_escaped, split_subscript(shape.function))
            name += (
                f'<tspan dy="2" font-size="9">{kind}</tspan><tspan dy="-2">:</tspan>'
                if kind
                else ":"
            )
            texts.append(_text(x, y + _FUNCTION_Y, name, f'{small} fill="#444"'))
        category = _escaped(shape.category)
        if subscript := _subscript(shape):
            category += f'<tspan dy="3"{small}>{_escaped(subscript)}</tspan>'
        texts.append(_text(x, y + _CATEGORY_Y, category))
        if shape.parent:
            lines.append(_line([foot(shape.parent), top(shape)], heavy if shape.is_head else ""))
        if shape.second_path:
            *passed, other = shape.second_path
            beside = [
                (centres[above] - _label_width(above) / 2 - 6, above.depth * _ROW + drop)
                for above in reversed(passed)
                for drop in (2, 30)
            ]
            weight = "" if shape.is_head else heavy
            lines.append(_line([foot(other), *beside, top(shape)], weight))
        if shape.words:
            half = spacing.words(shape) / 2 if shape.is_triangle else 0
            corners = [(x - half, y + _ROW), (x + half, y + _ROW), foot(shape)]
            lines.append(_line([foot(shape), *corners[: 3 if half else 1]]))
            texts.append(_text(x, y + _ROW + 14, _escaped(shape.words), ' font-style="italic"'))
    height = max(shape.depth * _ROW + (_ROW + 20 if shape.words else _FOOT_Y) for shape in shapes)
    return _picture(width, height, title, lines, texts)


def arcs_svg(sentence: DependencySentence, title: str) -> str:
    tokens = sentence.tokens
    centres, width = _word_centres(tokens)
    levels = arc_levels([token.head or 0 for token in tokens])
    base = (max(levels) + 1) * _LEVEL + 12
    small = f' font-size="{_SMALL}"'
    halo = f'{small} stroke="white" stroke-width="4" paint-order="stroke"'
    lines, texts = [], []
    for token, x, level in zip(tokens, centres, levels, strict=True):
        if token.head:
            # Arcs that leave one word fan out, the highest from nearest its middle.
            head = centres[token.head - 1]
            start, y = head + (4 + 8 / level) * (1 if x > head else -1), base - level * _LEVEL
            lines.append(_line([(start, base), (start, y), (x, y), (x, base)]))
            texts.append(_text((start + x) / 2, y - 4, _escaped(token.relation), halo))
        else:
            lines.append(_line([(x, 14), (x, base)]))
            texts.append(_text(x, 10, _escaped(token.relation), halo))
        lines.append(_line([(x - 3, base - 6), (x, base), (x + 3, base - 6)], ' fill="#333"'))
        texts.append(_text(x, base + 16, _escaped(token.form)))
        texts.append(_text(x, base + 31, _escaped(token.tag), f'{small} fill="#555"'))
    return _picture(width, base + 35, title, lines, texts)


def _word_centres(tokens: list[Token]) -> tuple[list[float], float]:
    """Places the words far enough apart for their tags and arc labels; gives the width too."""
    centres: list[float] = []
    edge = 0.0
    spans: dict[int, list[tuple[int, float]]] = {}
    for token in tokens:
        if token.head:
            start, end = sorted((token.id, token.head))
            spans.setdefault(end, []).append((start, _width(token.relation, _SMALL) + 20))
    for token in tokens:
        over = 0 if token.head else _width(token.relation, _SMALL)
        half = max(_width(token.form, _SIZE), _width(token.tag, _SMALL), over, 24) / 2
        needed = (centres[start - 1] + room for start, room in spans.get(token.id, ()))
        centres.append(max([edge + half, *needed]))
        edge = centres[-1] + half + 10
    return centres, edge - 10
