"""Cuts a .cgel file into sentences by layout alone, so that a broken tree spoils no other."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from treebridge.model.sentence import split_comment

_IDENTIFYING_KEYS = frozenset({"sent_id", "sent_num", "text", "sent"})
_AWAITS_CHILD = re.compile(r'(?:^|\s):[^\s()"]+\s*$')

Comment = tuple[int, str]


class Block(NamedTuple):
    comments: list[Comment]
    first_line: int
    lines: list[str]
    # Comments directly under the tree and separated from the next by a blank line.
    afterword: list[str]


def split_blocks(lines: Iterable[str]) -> Iterator[Block]:
    block: Block | None = None
    # Blank and comment lines whose owner is known only at the next line of a tree.
    between: list[Comment] = []
    for number, line in enumerate(lines, 1):
        start = line.lstrip()[:1]
        if start == ":" and block and not between:
            block.lines.append(line)
        elif start in "#":
            between.append((number, line))
        elif block and _continues(block, between, line):
            block.lines.extend(text for _, text in between)
            block.lines.append(line)
            between = []
        else:
            if block:
                yield _with_afterword(block, between)
            *treeless, header = _split_headers(between) or [[]]
            yield from (Block(comments, comments[0][0], [], []) for comments in treeless)
            block, between = Block(header, number, [line], []), []
    if block:
        between.append((0, ""))
        yield _with_afterword(block, between)
    yield from (Block(comments, comments[0][0], [], []) for comments in _split_headers(between))


def _with_afterword(block: Block, between: list[Comment]) -> Block:
    """Moves the block's afterword out of `between`."""
    end = next((place for place, (_, text) in enumerate(between) if not text.strip()), 0)
    if not any(split_comment(text.lstrip()) for _, text in between[:end]):
        block.afterword.extend(text.strip() for _, text in between[:end])
        del between[:end]
    return block


def _continues(block: Block, between: list[Comment], line: str) -> bool:
    start = line.lstrip()[0]
    if start in ":)":
        return "sent_id" not in _keys(between)
    has_tree = any(text.lstrip()[:1] in ("(", ":") for text in block.lines[:50])
    if not has_tree and (keys := _keys(block.comments)):
        # A stray line among the comments: the tree is still to come.
        return not _keys(between) & {"sent_id", *keys}
    if _keys(between):
        return False
    if _AWAITS_CHILD.search(block.lines[-1][-200:]):
        return True
    if between:
        return _indent(line) > _indent(block.lines[0]) and start != "("
    return start != "(" or _indent(line) > _indent(block.lines[0])


def _indent(line: str) -> int:
    return len(line) - len(line.lstrip())


def _keys(comments: list[Comment]) -> set[str]:
    pairs = (split_comment(text.lstrip()) for _, text in comments)
    return {pair[0] for pair in pairs if pair and pair[0] in _IDENTIFYING_KEYS}


def _split_headers(between: list[Comment]) -> list[list[Comment]]:
    """Group comments by sentence. A blank line alone ends no group, since it may be a stray one."""
    headers: list[list[Comment]] = []
    seen: set[str] = set()
    for paragraph in _paragraphs(between):
        keys = _keys(paragraph)
        opens_after_banner = "sent_id" in keys and not seen
        if (
            not headers
            or keys & seen
            or opens_after_banner
            or (len(paragraph) > 1 and keys and seen)
        ):
            headers.append([])
            seen = set()
        headers[-1].extend(paragraph)
        seen |= keys
    return headers


def _paragraphs(between: list[Comment]) -> Iterator[list[Comment]]:
    """Runs of comments, ended by a blank line or by a second `sent_id`."""
    paragraph: list[Comment] = []
    has_id = False
    for number, line in between:
        text = line.strip()
        is_id = "sent_id" in text and "sent_id" in _keys([(number, text)])
        if paragraph and (not text or (is_id and has_id)):
            yield paragraph
            paragraph, has_id = [], False
        if text:
            paragraph.append((number, text))
            has_id |= is_id
    if paragraph:
        yield paragraph
