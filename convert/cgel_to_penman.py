"""CGEL trees as true graphs: a gap is an edge to its antecedent, a fused function two edges."""

from __future__ import annotations

import re
from typing import Any

import penman

from treebridge.formats.cgel.syntax import quoted
from treebridge.model.cgel import FUSED_FUNCTIONS
from treebridge.model.tree import Node, Tree, root_of


def _role(name: str) -> str:
    # PENMAN reserves / and ~, and reads a final -of as an inverted edge.
    return ":" + re.sub(r"[/~]|-(?=of$)", "_", name.replace("PredComp/Comp", "PCComp"))


def cgel_to_penman(tree: Tree) -> Any:
    """Return a `penman.Tree`, of which `penman.interpret` makes a graph."""
    nodes = root_of(tree).nodes()
    variables = {id(node): f"n{number}" for number, node in enumerate(nodes)}
    parents = {id(child): node for node in nodes for child in node.children}
    antecedents: dict[str, list[Node]] = {}
    for node in nodes:
        if node.index and not node.is_gap:
            antecedents.setdefault(node.index, []).append(node)

    edges: dict[int, list[tuple[str, object]]] = {}
    for node in nodes:
        parent = parents.get(id(node))
        found = antecedents.get(node.index, []) if node.is_gap and not node.children else []
        attributes = [(key, quoted(value)) for key, value in node.attributes]
        target: object
        if parent and len(found) == 1:
            target = variable = variables[id(found[0])]
            edges[id(parent)] += [(_role(f"gap-{key}"), value) for key, value in attributes]
        else:
            variable = variables[id(node)]
            concept = quoted(node.category) if re.search("[/~]", node.category) else node.category
            edges[id(node)] = [("/", concept), *((_role(key), value) for key, value in attributes)]
            target = (variable, edges[id(node)])
        if parent:
            inner, outer = FUSED_FUNCTIONS.get(node.function, (node.function, ""))
            upper = _second_parent(outer, parent, parents) if outer else None
            edges[id(parent)].append((_role(inner if upper else node.function), target))
            if upper:
                edges[id(upper)].append((_role(outer), variable))

    names = {"sent_id": "id", "text": "snt"}
    metadata = {names.get(k, k): v.replace("::", ": :") for k, v in tree.metadata.items()}
    return penman.Tree(("n0", edges[id(nodes[0])]), metadata=metadata)


def _second_parent(function: str, parent: Node, parents: dict[int, Node]) -> Node | None:
    """Return a fused node's other parent: its grandparent, or for a Det the NP above all Noms."""
    upper = parents.get(id(parent))
    while function == "Det" and upper and upper.category == "Nom" and upper.function == "Head":
        upper = parents.get(id(upper))
    return upper
