"""Penn Treebank brackets."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import chain, count
from sys import intern

from treebridge.formats.brackets import BracketText
from treebridge.formats.io.source import Source
from treebridge.formats.ptb.blocks import COMMENT, split_blocks
from treebridge.model.diagnostics import Diagnostic, InputError, Position
from treebridge.model.tree import TRACE, Node, Tree

__all__ = ["format_node", "label_of", "node_of", "read", "write"]

_TOKEN = re.compile(r"\(\s*(?P<label>[^\s()]*)|(?P<close>\))|(?P<words>[^\s()][^()]*)")
_LABEL = re.compile(rf"({TRACE}|-.*|.[^-=]*|)(.*?)(?:=(\d+))?")


def read(source: Source) -> Iterator[Tree]:
    """Every tree of the file in order, the broken included."""
    numbers = count(1)
    for comments, first_line, lines in split_blocks(source.lines()):
        position = Position(source.name, first_line, 1)
        trees = [Tree(None, (), position, "ptb")]
        parser = _BlockParser(source.name, first_line, lines)
        try:
            roots = parser.parse()
            trees = [
                Tree(r, (), Position(source.name, r.line, r.column), "ptb") for r in roots
            ] or trees
            trees[-1].warnings, trees[-1].afterword = parser.warnings, parser.afterword
        except InputError as error:
            trees[0].error, trees[0].unread = error.diagnostic, "\n".join(lines)
        trees[0].comments = comments
        for tree in trees:
            tree.number = 0 if tree.is_remark else next(numbers)
            yield tree


class _BlockParser(BracketText):
    def parse(self) -> list[Node]:
        self.warnings: tuple[Diagnostic, ...] = ()
        self.afterword: list[str] = []
        roots: list[Node] = []
        open_nodes: list[Node] = []
        size = 0
        for match in _TOKEN.finditer(self.text):
            start = match.start()
            if match.lastgroup == "label":
                node = node_of(match["label"])
                node.line, node.column = self.advance_to(start)
                if open_nodes and open_nodes[-1].token is not None:
                    cause = "a bracket inside or after a word; write it as -LRB- or -RRB-"
                    raise self.error(start, cause)
                (open_nodes[-1].children if open_nodes else roots).append(node)
                size = size + 1 if open_nodes else 1
                open_nodes.append(node)
                self.check_limits(start, size, len(open_nodes))
            elif match.lastgroup == "close":
                if not open_nodes:
                    raise self.error(start, "one ')' too many, here or above")
                open_nodes.pop()
            elif open_nodes:
                self._add_words(open_nodes[-1], match[0].split(), start)
            elif roots and match.end() == len(self.text):
                self._warn(start, "text after the tree, kept as a comment")
                self.afterword = [f"# {' '.join(match[0].split())}"]
            else:
                raise self.error(start, f"unexpected {match[0].split()[0][:30]!r} outside any tree")
        if open_nodes:
            raise self.unclosed(open_nodes)
        return roots

    def _add_words(self, node: Node, words: list[str], offset: int) -> None:
        if node.children:
            raise self.error(offset, f"the word {words[0][:30]!r} has no tag of its own")
        if words[1:]:
            self._warn(offset, "several words under one tag, read as one token")
        node.attributes.append(("t", " ".join(words)))

    def _warn(self, offset: int, message: str) -> None:
        self.warnings += (self.error(offset, message).diagnostic._replace(severity="warning"),)


@lru_cache(maxsize=4096)
def _split_label(label: str) -> tuple[str, str, str, str]:
    """`NP-SBJ-TMP-1=2` as its category, function tags, index and gapping index."""
    match = _LABEL.fullmatch(label)
    assert match
    tags = list(filter(None, match[2].split("-")))
    index = next((tag for tag in tags if tag.isdecimal()), "")
    if index:
        tags.remove(index)
    return intern(match[1]), intern("-".join(tags)), index, match[3] or ""


def _joined_label(category: str, function: str, index: str, gapping: str) -> str:
    label = "-".join([category, *filter(None, (function, index))])
    return f"{label}={gapping}" if gapping else label


def node_of(label: str) -> Node:
    category, function, index, gapping = parts = _split_label(label)
    node = Node(category, function, index=index)
    if gapping:
        node.attributes.append(("gapping", gapping))
    if _joined_label(*parts) != label:
        node.attributes.append(("label", label))
    return node


def label_of(node: Node) -> str:
    """The label as it was written, unless the node has changed since."""
    parts = node.category, node.function, node.index, node.get("gapping") or ""
    written = node.get("label")
    return (
        written if written is not None and _split_label(written) == parts else _joined_label(*parts)
    )


def _escaped(text: str) -> str:
    return " ".join(text.split()).replace("(", "-LRB-").replace(")", "-RRB-")


def write(trees: Iterable[Tree]) -> Iterator[str]:
    """A tree to a line, as EVALB and most parsers want."""
    for tree in trees:
        comments = (c if COMMENT.match(c) else f"# {c}" for c in tree.comments)
        body = format_node(tree.root) if tree.root else tree.unread
        yield "".join(f"{part}\n" for part in chain(comments, [body], tree.afterword) if part)


def format_node(root: Node) -> str:
    parts: list[str] = []
    previous_depth = -1
    for node, depth in root.nodes_with_depth():
        word = f" {_escaped(token)}" if (token := node.token) else ""
        parts.append(f"{')' * (previous_depth - depth + 1)} ({_escaped(label_of(node))}{word}")
        previous_depth = depth
    return "".join(parts)[1:] + ")" * (previous_depth + 1)
