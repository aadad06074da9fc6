"""CGELBank's .cgel format."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import count
from sys import intern

from treebridge.formats.brackets import BracketText
from treebridge.formats.cgel.blocks import split_blocks
from treebridge.formats.io.source import Source
from treebridge.model.diagnostics import InputError, Position, TreebridgeError
from treebridge.model.limits import MAX_DEPTH
from treebridge.model.tree import Node, Tree

__all__ = ["format_node", "quoted", "read", "write"]

_INDENT = "    "
_NAME = r'[^\s()":#][^\s()":]*+'
_INDEX = r'[^\s()":#/]++'
# `x/GAP` is an index and a category, but in `NP/PP` the slash belongs to the label.
_INDEXED = rf"(?:(?P<index>{_INDEX}(?=\s)|[a-z][a-z0-9]*+)\s*/\s*)?"
_TOKEN = re.compile(
    rf"""\s*+(?:
        (?P<node>(?::(?P<function>{_NAME})\s*)?\(\s*{_INDEXED}(?P<category>(?!/){_NAME}))
      | (?P<attribute>:(?P<key>{_NAME})\s*"(?P<value>(?:[^"\\\n]|\\.)*+)")
      | (?P<close>\)+)
      | (?P<comment>\#.*)
      | (?P<other>\S)
    )""",
    re.VERBOSE,
)


def read(source: Source) -> Iterator[Tree]:
    """Every entry of the file in order, the unannotated and the broken included."""
    numbers = count(1)
    for block in split_blocks(source.lines()):
        comments = [text for _, text in block.comments]
        position = Position(source.name, block.first_line, 1)
        try:
            roots = _BlockParser(source.name, block.first_line, block.lines).parse()
        except InputError as error:
            tree = Tree(None, comments, position)
            tree.error = error.diagnostic
            tree.unread = "\n".join(block.lines)
            trees = [tree]
        else:
            trees = [
                Tree(root, (), Position(source.name, root.line, root.column)) for root in roots
            ]
            trees = trees or [Tree(None, (), position)]
            trees[0].comments = comments
        trees[-1].afterword = block.afterword
        trees[0].comment_lines = [number for number, _ in block.comments]
        for tree in trees:
            if not tree.is_remark:
                tree.number = next(numbers)
            yield tree


class _BlockParser(BracketText):
    def parse(self) -> list[Node]:
        text = self.text
        roots: list[Node] = []
        open_nodes: list[Node] = []
        node: Node | None = None
        size = closed_at = 0
        comments: tuple[str, ...] = ()
        for match in _TOKEN.finditer(text):
            kind = match.lastgroup
            if kind == "node":
                start = match.start(kind)
                line, column = self.advance_to(start)
                function, index, category = match.group("function", "index", "category")
                node = Node(intern(category), intern(function or ""))
                node.line, node.column = line, column
                if index:
                    node.index = index
                if comments:
                    node.comments, comments = comments, ()
                if open_nodes and function:
                    open_nodes[-1].children.append(node)
                elif open_nodes:
                    raise self.error(start, f"this {category} has no function, such as :Head")
                elif function:
                    raise self.outside_tree(start, closed_at if roots else None)
                else:
                    roots.append(node)
                    size = 0
                open_nodes.append(node)
                size += 1
                # A tree is no deeper than it has nodes.
                if size > MAX_DEPTH:
                    self.check_limits(start, size, len(open_nodes))
            elif kind == "attribute":
                if not open_nodes:
                    raise self.outside_tree(match.start(kind), closed_at if roots else None)
                key, value = match.group("key", "value")
                if "\\" in value:
                    value = re.sub(r'\\(["\\])', r"\1", value)
                open_nodes[-1].attributes.append((intern(key), value))
            elif kind == "close":
                start, end = match.span(kind)
                if end - start > len(open_nodes):
                    raise self.error(start + len(open_nodes), "one ')' too many")
                del open_nodes[start - end :]
                closed_at = end - 1
            elif kind == "comment":
                comment = match[kind].rstrip()
                if node and "\n" not in match[0]:
                    node.comments += (comment,)
                else:
                    comments += (comment,)
            else:
                raise self.unexpected(match.start("other"))
        if open_nodes:
            raise self.unclosed(open_nodes)
        if node:
            node.comments += comments
        return roots

    def outside_tree(self, offset: int, closed_at: int | None) -> InputError:
        if closed_at is None:
            return self.error(offset, "a tree starts with '(' and a category, with no function")
        return self.error(
            closed_at, "the tree ends here but more follows: one ')' too many, here or above"
        )

    def unexpected(self, offset: int) -> InputError:
        rest = self.text[offset : offset + 200].partition("\n")[0]
        if unclosed := re.match(rf'(:{_NAME}\s*)?"', rest):
            if unclosed[1]:
                return self.error(offset + len(unclosed[1]), "this string has no closing quote")
            return self.error(offset, r"a string with no key such as :t; inside one, write \"")
        if bracket := re.match(rf"(:{_NAME}\s*)?\(", rest):
            return self.error(offset + bracket.end() - 1, "a category must follow '('")
        if curly := re.match(rf":{_NAME}\s*[“”„]", rest):
            return self.error(
                offset + curly.end() - 1, 'this quote is curly; a string needs plain "'
            )
        if key := re.match(rf":{_NAME}", rest):
            cause = f"{key[0]} must be followed by a node in brackets or a string in double quotes"
            return self.error(offset, cause)
        return self.error(offset, f"unexpected {rest.split()[0][:30]!r}")


def write(trees: Iterable[Tree]) -> Iterator[str]:
    """The text of a file in canonical layout, a sentence at a time."""
    separator = ""
    for tree in trees:
        body = format_node(tree.root) if tree.root else tree.unread
        yield separator + "".join(
            f"{part}\n" for part in (*tree.comment_text(), body, *tree.afterword) if part
        )
        separator = "\n"


def format_node(root: Node) -> str:
    parts: list[str] = []
    previous_depth = -1
    for node, depth in root.nodes_with_depth():
        head = f"({_name(node.index)} / " if node.index else "("
        head += _name(node.category)
        for key, value in node.attributes:
            head += f" :{_name(key)} {quoted(value)}"
        parts.append(")" * (previous_depth - depth + 1))
        if depth:
            indent = "\n" + _INDENT * depth
            for comment in node.comments:
                parts.append(indent + comment)
            parts.append(f"{indent}:{_name(node.function)} {head}")
        else:
            parts.extend(f"{comment}\n" for comment in node.comments)
            parts.append(head)
        previous_depth = depth
    return "".join(parts) + ")" * (previous_depth + 1)


@lru_cache(maxsize=1024)
def _name(label: str) -> str:
    if not re.fullmatch(_NAME, label):
        raise TreebridgeError(f"{label!r} cannot be written as a label in .cgel")
    return label


def quoted(value: str) -> str:
    if "\n" in value or "\r" in value:
        raise TreebridgeError(f"{value!r} cannot be written in .cgel: it holds a line break")
    return '"' + value.replace("\\", "\\\\").replace('"', '\\"') + '"'
