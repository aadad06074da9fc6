"""CGELBank's bracket export, which its annotation tool reads, and the way back."""

from __future__ import annotations

import re

from treebridge.formats.ptb.syntax import label_of
from treebridge.model.cgel import CATEGORIES, FUSED_FUNCTIONS
from treebridge.model.diagnostics import InputError
from treebridge.model.tree import Node, Tree, root_of

_GAP_TOKEN = "_."
# The export drops the underscore from a category, and the hyphen from a fused function.
_CATEGORIES = {name.replace("_", ""): name for name in CATEGORIES}
_FUNCTIONS = {"PCComp": "PredComp/Comp"} | {name.replace("-", ""): name for name in FUSED_FUNCTIONS}
_CATEGORY = r"(?P<category>[^\W\d][\w+/@-]*?)(?:\.(?P<index>\w+))?"
_ROOT_LABEL = re.compile(_CATEGORY)
_CHILD_LABEL = re.compile(rf"{_CATEGORY}-(?P<function>[^\W\d][\w+/@]*)")


def cgel_to_ptb(tree: Tree) -> Tree:
    """Return the tree with `Category.index-Function` labels, and its punctuation as leaves."""
    top = Node("")
    pending = [(root_of(tree), top)]
    while pending:
        node, parent = pending.pop()
        function = node.function.replace("PredComp/Comp", "PCComp").replace("-", "")
        category = node.category.replace("_", "")
        if node.index:
            category += f".{node.index}"
        word = _GAP_TOKEN if node.is_gap else node.token or node.lexeme
        exported = Node(
            category, function, token=None if node.children else _with_underscores(word)
        )
        before, after = node.punctuation()
        parent.children += [
            *map(_punctuation_node, before),
            exported,
            *map(_punctuation_node, after),
        ]
        pending += [(child, exported) for child in reversed(node.children)]
    # A lone word has no parent for its punctuation to stand in.
    return Tree(top if len(top.children) > 1 else top.children[0], (), tree.position, "ptb")


def _with_underscores(text: str) -> str | None:
    return re.sub(r"\s", "_", text) or None


def _punctuation_node(text: str) -> Node:
    return Node(_with_underscores(text) or "", token=_with_underscores(text))


def ptb_to_cgel(tree: Tree) -> Tree:
    """Rebuild a CGEL tree from the export. Any other brackets raise `InputError`."""
    source = root_of(tree)
    top = Node("")
    is_wrapped = label_of(source) in ("", "ROOT", "TOP")
    pending = [(node, top) for node in reversed(source.children if is_wrapped else [source])]
    last_word: Node | None = None
    # A mark that does not follow a word of the same parent waits here for the next word.
    waiting: list[str] = []
    while pending:
        node, parent = pending.pop()
        if _is_punctuation(node):
            mark = _unescaped(node.token or "")
            if last_word and parent.children and parent.children[-1] is last_word:
                last_word.attributes.append(("p", mark))
            else:
                waiting.append(mark)
            continue
        imported = _imported(tree, node, is_root=parent is top and not top.children)
        parent.children.append(imported)
        if imported.token:
            imported.attributes[:0] = [("p", mark) for mark in waiting]
            last_word, waiting = imported, []
        pending += [(child, imported) for child in reversed(node.children)]
    if len(top.children) != 1:
        raise InputError(tree.position, "not-cgel", "a CGEL tree needs exactly one root")
    (last_word or top.children[0]).attributes += [("p", mark) for mark in waiting]
    converted = Tree(top.children[0], tree.comments, tree.position)
    _add_metadata(converted, tree.number)
    return converted


def _is_punctuation(node: Node) -> bool:
    label = label_of(node)
    if not node.token or _CHILD_LABEL.fullmatch(label):
        return False
    return not any(map(str.isalnum, _unescaped(label))) or (
        label == node.token and not label.istitle()
    )


def _unescaped(token: str) -> str:
    """Restore brackets and spaces. An underscore stands for a space only inside a token."""
    token = re.sub(r"(?<=[^_])_(?=[^_])", " ", token)
    return token.replace("-LRB-", "(").replace("-RRB-", ")")


def _imported(tree: Tree, node: Node, is_root: bool) -> Node:
    label = label_of(node)
    match = (_ROOT_LABEL if is_root else _CHILD_LABEL).fullmatch(label)
    if not match:
        cause = f"{label!r} is not Category-Function, as in CGELBank's bracket export"
        raise InputError(tree.position_of(node), "not-cgel", cause)
    category = "+".join(_CATEGORIES.get(part, part) for part in match["category"].split("+"))
    functions = [] if is_root else match["function"].split("+")
    imported = Node(
        category, "+".join(_FUNCTIONS.get(f, f) for f in functions), index=match["index"] or ""
    )
    if node.token and not imported.is_gap:
        imported.attributes.append(("t", _unescaped(node.token)))
    return imported


def _add_metadata(tree: Tree, number: int) -> None:
    leaves = root_of(tree).leaves()
    defaults = {
        "sent_id": str(number or 1),
        "text": " ".join(value for leaf in leaves for _, value in leaf.attributes),
        "sent": root_of(tree).terminals(),
    }
    for key, value in defaults.items():
        if tree.get(key) is None:
            tree.set(key, value)
