"""To and from NLTK's structures."""

from __future__ import annotations

import re
from typing import Any

import nltk
from nltk.parse import DependencyGraph

from treebridge.formats.ptb.syntax import label_of, node_of
from treebridge.model.dependency import BLANK, DependencySentence, Token
from treebridge.model.diagnostics import TreebridgeError
from treebridge.model.sentence import Sentence
from treebridge.model.tree import GAP_MARK, Node, Tree, root_of

_CGEL_LABEL = re.compile(r"(?:(?P<function>[^:]+):)?(?P<category>.+?)(?:#(?P<index>\w+))?")


def to_nltk(item: Sentence | Node) -> Any:
    """Convert one sentence, or one node with all below it, to an NLTK object.

    CGEL labels read `Obj:NP#x`, where x is the index, and a gap has the leaf `--`. Each subtree
    keeps the node's attributes in `.attributes`, which NLTK's own `copy` and string form drop.
    A graph has no place for multiword tokens, DEPS or MISC.

    Args:
        item: A CGEL or Penn tree, a node of one, or a dependency sentence.

    Returns:
        An `nltk.parse.DependencyGraph` for a dependency sentence, and otherwise an `nltk.Tree`.

    Raises:
        TreebridgeError: If the item is not a sentence or a node, or lacks a whole analysis.

    Example:
        >>> tree = next(treebridge.load("fixtures/gold.cgel"))
        >>> [subtree.label() for subtree in treebridge.to_nltk(tree)]
        ['Subj:NP', 'Head:VP']
    """
    if not isinstance(item, Sentence | Node):
        raise TreebridgeError(
            f"to_nltk takes one sentence or node, not {type(item).__name__}; "
            "for a file, call it on each sentence that load() yields"
        )
    if isinstance(item, DependencySentence):
        return _to_graph(item)
    root = root_of(item)
    is_penn = isinstance(item, Tree) and item.format == "ptb"
    built: dict[int, Any] = {}
    for node in reversed(root.nodes()):
        leaves = [GAP_MARK] if node.is_gap and node.token is None else node.get_all("t")[:1]
        children = [built[id(child)] for child in node.children]
        subtree = nltk.Tree(label_of(node) if is_penn else _cgel_label(node), leaves + children)
        if not is_penn:
            subtree.attributes = list(node.attributes)
        built[id(node)] = subtree
    return built[id(root)]


def _cgel_label(node: Node) -> str:
    label = f"{node.function}:{node.category}" if node.function else node.category
    return f"{label}#{node.index}" if node.index else label


def from_nltk(item: Any) -> Sentence:
    """Convert an NLTK tree or dependency graph to a sentence. This is the inverse of `to_nltk`.

    Args:
        item: An `nltk.Tree` or an `nltk.parse.DependencyGraph`. A tree is read as CGEL if it came
            from a CGEL tree or a child of its root has a `Function:Category` label, and otherwise
            as a Penn tree.

    Returns:
        A `Tree` for a tree, and a `DependencySentence` for a graph. Neither has comments.

    Raises:
        TreebridgeError: If the item is neither of these, a word stands beside a constituent, a
            CGEL label is empty, or the graph's nodes are not numbered from 1 without gaps.

    Example:
        >>> import nltk
        >>> tree = treebridge.from_nltk(nltk.Tree.fromstring("(Nom (Head:N tea))"))
        >>> tree.format, tree.words()
        ('cgel', ['tea'])
    """
    if isinstance(item, DependencyGraph):
        return _from_graph(item)
    if not isinstance(item, nltk.Tree):
        raise TreebridgeError(
            f"from_nltk takes an nltk.Tree or a DependencyGraph, not {type(item).__name__}"
        )
    labels = (str(child.label()) for child in item if isinstance(child, nltk.Tree))
    is_cgel = hasattr(item, "attributes") or any(re.match(r"\w\S*:\w", label) for label in labels)
    root = _node_of(item, is_cgel)
    pending = [(item, root)]
    while pending:
        subtree, node = pending.pop()
        for child in subtree:
            if isinstance(child, nltk.Tree):
                node.children.append(_node_of(child, is_cgel))
                pending.append((child, node.children[-1]))
    return Tree(root, format="cgel" if is_cgel else "ptb")


def _node_of(subtree: Any, is_cgel: bool) -> Node:
    text = str(subtree.label())
    leaves = [str(child) for child in subtree if not isinstance(child, nltk.Tree)]
    must_be_leaves = subtree[: len(leaves)] if is_cgel else subtree
    if leaves and any(isinstance(child, nltk.Tree) for child in must_be_leaves):
        raise TreebridgeError(f"{text} has a bare word beside a constituent")
    if not is_cgel:
        node = node_of(text)
    elif label := _CGEL_LABEL.fullmatch(text):
        node = Node(label["category"], label["function"] or "", index=label["index"] or "")
        node.attributes = list(getattr(subtree, "attributes", ()))
    else:
        raise TreebridgeError("a node of a CGEL tree has an empty label")
    if not node.is_gap or leaves != [GAP_MARK]:
        keys = [key for key, _ in node.attributes]
        place = keys.index("t") if "t" in keys else len(keys)
        node.attributes[place : place + 1] = [("t", " ".join(leaves))] if leaves else []
    return node


# Each attribute of a token is paired with NLTK's name for it.
_GRAPH_FIELDS = {
    "form": "word",
    "lemma": "lemma",
    "upos": "ctag",
    "xpos": "tag",
    "feats": "feats",
    "relation": "rel",
}


def _to_graph(sentence: DependencySentence) -> Any:
    root = sentence.main_root()
    if not (sentence.annotated and root):
        raise TreebridgeError(f"{sentence!r} has no analysis")
    for token in sentence.tokens:
        if token.head is None or not 0 <= token.head <= len(sentence.tokens):
            raise TreebridgeError(f"word {token.id} of {sentence!r} has no head in the sentence")
    graph = DependencyGraph()
    for token in sentence.tokens:
        fields = {theirs: getattr(token, ours) for ours, theirs in _GRAPH_FIELDS.items()}
        graph.nodes[token.id].update(fields, address=token.id, head=token.head)
        graph.nodes[token.head]["deps"][token.relation].append(token.id)
    graph.root, graph.top_relation_label = graph.nodes[root.id], root.relation
    return graph


def _from_graph(graph: Any) -> DependencySentence:
    addresses = sorted(address for address in graph.nodes if address)
    if addresses != list(range(1, len(addresses) + 1)):
        raise TreebridgeError("the graph's nodes are not numbered from 1 without gaps")
    tokens = []
    for address in addresses:
        node = graph.nodes[address]
        fields: Any = {ours: node[theirs] or BLANK for ours, theirs in _GRAPH_FIELDS.items()}
        tokens.append(Token(address, head=node["head"], **fields))
    return DependencySentence(tokens)
