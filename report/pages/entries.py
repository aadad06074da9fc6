"""Sentences as the data of a page."""

from __future__ import annotations

from typing import Any

from treebridge.model.dependency import DependencySentence
from treebridge.model.sentence import Sentence
from treebridge.model.tree import Node

Entry = dict[str, Any]


def heading_of(sentence: Sentence) -> Entry:
    return {
        "id": sentence.sent_id or "",
        "file": sentence.position.file,
        "line": sentence.position.line,
        "speaker": sentence.get("speaker") or "",
        "text": sentence.text,
    }


def node_rows(root: Node) -> list[list[object]]:
    """Each node in pre-order: depth, function, category, then any index, attributes, comments."""
    rows: list[list[object]] = []
    for node, depth in root.nodes_with_depth():
        rows.append([depth, node.function, node.category])
        if node.index or node.attributes or node.comments:
            rows[-1] += (node.index, node.attributes, node.comments)
    return rows


def word_rows(sentence: DependencySentence) -> list[list[object]]:
    return [[token.form, token.tag, token.head, token.relation] for token in sentence.tokens]
