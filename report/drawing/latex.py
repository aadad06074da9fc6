"""Drawings as LaTeX: forest for trees, tikz-dependency for arcs."""

from __future__ import annotations

import re

from treebridge.model.dependency import DependencySentence
from treebridge.model.sentence import composed
from treebridge.model.tree import Node
from treebridge.report.drawing.placing import arc_levels
from treebridge.report.drawing.shapes import Shape, shapes_of, split_subscript
from treebridge.report.tables import latex_text

PREAMBLE = r"""\documentclass[multi=drawing,border=6pt]{standalone}
\usepackage[T1]{fontenc}
\usepackage{forest}
\usepackage{tikz-dependency}
\newenvironment{drawing}{}{}
\begin{document}
"""
ENDING = "\\end{document}\n"

# pdflatex has no glyphs beyond these. XeLaTeX and LuaLaTeX show the character; pdflatex shows
# its number.
_BEYOND_LATIN = re.compile("[^ -~¡-ĥĨ-ķĹ-ľŁ-ňŊ-ťŨ-ž–—‘’‚“”„†‡•…€]")
_CODE_POINT = (
    r'\providecommand{\codepoint}[1]{\ifdefined\Umathchar\symbol{"#1}\else{\tiny[U+#1]}\fi}' + "\n"
)
_ROOF = r", edge path={\noexpand\draw (!u.south) -- (.north west) -- (.north east) -- cycle;}"


def _escaped(text: str) -> str:
    # In tikz-dependency, \& ends a cell.
    plain = latex_text(composed(text)).replace(r"\&", r"\symbol{38}").replace("--", "-{}-")
    return _BEYOND_LATIN.sub(lambda match: rf"\codepoint{{{ord(match[0]):04X}}}", plain)


def _self_contained(lines: list[str]) -> str:
    text = "\n".join(lines) + "\n"
    return _CODE_POINT + text if r"\codepoint{" in text else text


def _content(shape: Shape) -> str:
    index = rf"\textit{{{_escaped(shape.index)}}}" if shape.index else ""
    subscript = " ".join(filter(None, (_escaped(shape.subscript), index)))
    category = _with_subscript(_escaped(shape.category), subscript)
    name = _with_subscript(*map(_escaped, split_subscript(shape.function)))
    function = rf"\textsf{{\small {name}:}}\\" if name else ""
    return f"{{{function}{{}}{category}}}"


def _with_subscript(text: str, subscript: str) -> str:
    return rf"{text}\textsubscript{{{subscript}}}" if subscript else text


def _second_edge(shape: Shape) -> str:
    steps = ["!" + "u" * (number + 1) for number in range(len(shape.second_path))]
    beside = "".join(
        f"([xshift=-2pt]{step}.north west) -- ([xshift=-2pt]{step}.south west) -- "
        for step in reversed(steps[:-1])
    )
    weight = "" if shape.is_head else ",very thick"
    return rf"tikz={{\draw[rounded corners{weight}] ({steps[-1]}.south) -- {beside}(.north);}}"


def tree_latex(root: Node, triangles: int = 0) -> str:
    lines = [r"\begin{forest}", "for tree={align=center,parent anchor=south,child anchor=north}"]
    # None stands for the closing bracket of a phrase.
    waiting: list[Shape | None] = [shapes_of(root, triangles)[0]]
    while waiting:
        shape = waiting.pop()
        if shape is None:
            lines[-1] += "]"
            continue
        options = [_content(shape)]
        if shape.is_head:
            options.append("edge=very thick")
        if shape.second_path:
            options.append(_second_edge(shape))
        lines.append(f"{'  ' * shape.depth}[{', '.join(options)}")
        if shape.words:
            roof = _ROOF if shape.is_triangle else ""
            lines[-1] += rf" [{{\textit{{{_escaped(shape.words)}}}}}{roof}]"
        waiting += (None, *reversed(shape.children))
    return _self_contained([*lines, r"\end{forest}"])


def arcs_latex(sentence: DependencySentence) -> str:
    tokens = sentence.tokens
    levels = arc_levels([token.head or 0 for token in tokens])
    rows = (
        [f"{{}}{_escaped(token.form)}" for token in tokens],
        [rf"\scriptsize {_escaped(token.tag)}" for token in tokens],
    )
    lines = [r"\begin{dependency}", r"\begin{deptext}[column sep=1.5em]"]
    lines += [r" \& ".join(row) + r" \\" for row in rows] + [r"\end{deptext}"]
    for token, level in zip(tokens, levels, strict=True):
        label = _escaped(token.relation)
        height = f"[edge height={3 * (level or max(levels) + 1)}ex]"
        if token.head:
            lines.append(rf"\depedge{height}{{{token.head}}}{{{token.id}}}{{{label}}}")
        else:
            lines.append(rf"\deproot{height}{{{token.id}}}{{{label}}}")
    return _self_contained([*lines, r"\end{dependency}"])
