"""Dependencies as CGEL sees them: each phrase hangs from the head word of the phrase around it."""

from __future__ import annotations

from treebridge.convert.doubts import Doubt
from treebridge.convert.english import WORDS, key_of
from treebridge.convert.from_cgel.scheme_rules import HEAD_FUNCTIONS, SchemeRules
from treebridge.convert.from_cgel.tokenization import Tokenization
from treebridge.convert.from_cgel.tree_word import TreeWord
from treebridge.model.cgel import SUPPLEMENTS
from treebridge.model.tree import Node

_DISPLACED = ("Prenucleus", "Postnucleus")
# A child, with the function that it has once gaps are filled.
_Slot = tuple[str, Node]


def link_words(
    root: Node, tokenization: Tokenization, scheme: SchemeRules, doubts: list[Doubt]
) -> TreeWord | None:
    """Attach each word to its head. Return the root's head word, if the tree has a word."""
    nodes, slots = _fill_gaps(root, scheme, doubts)
    heads = dict(tokenization.heads)
    categories: dict[int, str] = {}
    for node in reversed(nodes):
        filled = [(function, child) for function, child in slots[id(node)] if id(child) in heads]
        categories[id(node)] = category = node.category.removesuffix("_strand")
        if not filled:
            continue
        _, head_child = _head_slot(node, filled, scheme, doubts)
        own = heads.get(id(node))
        head = heads[id(node)] = own or heads[id(head_child)]
        if node.category == "Coordination":
            categories[id(node)] = categories[id(head_child)]
        for function, child in filled:
            word = heads[id(child)]
            if word is not head:
                word.attach(head, "Mod" if function == "Head" else function.partition("+")[0])
                word.phrase, word.host = categories[id(child)], category
                word.is_shared = head_child.category == "Coordination"
    top = heads.get(id(root))
    if top:
        top.phrase = categories[id(root)]
    return top


def _head_slot(node: Node, slots: list[_Slot], scheme: SchemeRules, doubts: list[Doubt]) -> _Slot:
    for function in HEAD_FUNCTIONS:
        if found := [slot for slot in slots if slot[0] == function]:
            is_last = function == "Flat" and (scheme.name_head == "last" or _is_compound(node))
            return found[-1] if is_last or function == "Compounding" else found[0]
    core = [slot for slot in slots if slot[0] not in (*SUPPLEMENTS, "Subj", "Marker")] or slots
    if len(slots) > 1 and "+" not in node.category:
        words = " ".join(node.words()[:6])
        doubts.append(
            Doubt(
                "guess",
                f"the {node.category} {words!r} has no overt head, so its {core[0][0]} heads it",
            )
        )
    return core[0]


def _is_compound(flat: Node) -> bool:
    """Whether a Flat expression is a compound or a number, and not a personal name."""
    first = "".join(flat.words()[:1])
    is_common = all(word.islower() for word in flat.words())
    return flat.category.startswith("D") or is_common or key_of(first) in WORDS["name_modifiers"]


def _fill_gaps(
    root: Node, scheme: SchemeRules, doubts: list[Doubt]
) -> tuple[list[Node], dict[int, list[_Slot]]]:
    """Return the nodes from the top down, and their children with displaced phrases in the gaps."""
    nodes = root.nodes()
    written = {id(node): [(child.function, child) for child in node.children] for node in nodes}
    if not any(node.is_gap for node in nodes):
        return nodes, written
    slots = {key: list(children) for key, children in written.items()}
    parents = {id(child): node for node in nodes for child in node.children}
    antecedents = {n.index: n for n in reversed(nodes) if n.index and not n.is_gap}
    filled = set()
    for gap in (node for node in nodes[1:] if node.is_gap):
        if gap.index not in antecedents:
            doubts.append(Doubt("guess", "a gap has no antecedent, and was left out"))
            continue
        filler = _filler(gap, antecedents[gap.index], parents)
        if filler is None or id(filler) in filled:
            continue
        if filler.function == "Marker" and not scheme.relative_that_is_pronoun:
            continue
        filled.add(id(filler))
        home, host = slots[id(parents[id(filler)])], slots[id(parents[id(gap)])]
        place = next(n for n, (_, child) in enumerate(home) if child is filler)
        if scheme.links and _opens_subordinate_clause(filler, parents):
            home[place] = ("link", filler)
        elif filler.function in (*_DISPLACED, "Marker"):
            del home[place]
            host[:] = [(function, filler if child is gap else child) for function, child in host]
    reached = [root]
    for node in reached:
        reached += (child for _, child in slots[id(node)])
    if _count_overt(reached) < _count_overt(nodes):
        doubts.append(
            Doubt("guess", "a gap lies within its own antecedent, so gaps were not filled")
        )
        return nodes, written
    return reached, slots


def _count_overt(nodes: list[Node]) -> int:
    return len([node for node in nodes if not node.is_gap])


def _filler(gap: Node, antecedent: Node, parents: dict[int, Node]) -> Node | None:
    """Return what fills a gap: a displaced antecedent, or else the "that" of a relative clause."""
    if antecedent.function in (*_DISPLACED, "Head-Prenucleus"):
        return antecedent
    if gap.function == "Mod":
        return None
    node, marker = gap, None
    while (parent := parents.get(id(node))) and not any(c is antecedent for c in parent.children):
        node = parent
        if node.category == "Clause_rel":
            marker = next((c for c in node.children if key_of(c.lexeme) == "that"), marker)
    return marker


def _opens_subordinate_clause(filler: Node, parents: dict[int, Node]) -> bool:
    if filler.category == "V_aux" or filler.function == "Postnucleus":
        return False
    clause = parents[id(filler)]
    while clause.function in ("Head", "Coordinate"):
        clause = parents[id(clause)]
    return clause.function not in ("", *SUPPLEMENTS) or clause.category == "Clause_rel"
