"""A sentence's tree, carried over to the tokens of its utterance."""

from __future__ import annotations

import re
from collections.abc import Sequence

from treebridge.formats.chat.words import MARK_ITEMS
from treebridge.model.dependency import Token
from treebridge.model.schemes import UD

# What the first version of UD, and the Stanford dependencies before it, called these relations.
_RENAMED = {
    "auxpass": "aux:pass",
    "csubjpass": "csubj:pass",
    "dobj": "obj",
    "mwe": "fixed",
    "name": "flat",
    "neg": "advmod",
    "nsubjpass": "nsubj:pass",
    "remnant": "orphan",
}


def spoken_arcs(
    source: Sequence[Token], forms: Sequence[str], owners: Sequence[int]
) -> tuple[list[int], list[str]]:
    """Heads and relations that make one tree with a word as its root, as TalkBank demands.

    `forms` are the utterance's tokens, of which the last is the terminator. `owners` has for each
    the id of the source token that it stands for.
    """
    # Only words can be heads. Of several words for one token, the first heads the others.
    place_of: dict[int, int] = {}
    for place, (form, owner) in enumerate(zip(forms[:-1], owners, strict=False), 1):
        if form not in MARK_ITEMS:
            place_of.setdefault(owner, place)
    arcs = _without_unsaid_heads(source, set(place_of))
    roots = [number for number in place_of if arcs[number][0] == 0]
    root = min(roots, key=lambda number: arcs[number][1] != "root")
    heads, relations = [], []
    for place, (form, owner) in enumerate(zip(forms, owners, strict=True), 1):
        if place == len(forms):
            head, relation = place_of[root], "punct"
        elif form in MARK_ITEMS:
            head, relation = place_of.get(arcs[owner][0], place_of[root]), "punct"
        elif place != place_of[owner]:
            head, relation = place_of[owner], "flat"
        elif owner == root:
            head, relation = 0, "root"
        else:
            head, relation = place_of[arcs[owner][0] or root], _accepted(arcs[owner][1])
        heads.append(head)
        relations.append(relation)
    return heads, relations


def _without_unsaid_heads(source: Sequence[Token], said: set[int]) -> dict[int, tuple[int, str]]:
    """Where a head is not a word of the utterance, its first word takes its place."""
    arcs = {token.id: (token.head or 0, token.relation) for token in source}
    dependents: dict[int, list[int]] = {number: [] for number in (0, *arcs)}
    for number, (head, _) in arcs.items():
        dependents[head].append(number)
    top_down = [0]
    for number in top_down:
        top_down += dependents[number]
    for number in reversed(top_down[1:]):
        if number in said or not dependents[number]:
            continue
        head, relation = arcs[number]
        heir = min(set(dependents[number]) & said, default=None)
        for dependent in dependents[number]:
            if dependent == heir:
                own = arcs[heir][1]
                arcs[heir] = (head, own if relation in ("punct", "goeswith") else relation)
                dependents[head].append(heir)
            elif heir:
                arcs[dependent] = (heir, arcs[dependent][1])
            else:
                arcs[dependent] = (head, arcs[dependent][1])
                dependents[head].append(dependent)
    return arcs


def _accepted(relation: str) -> str:
    """A label that TalkBank accepts on a word that is not the root."""
    kind, *subtypes = _RENAMED.get(relation, relation).lower().split(":")
    if kind == "root":
        return "parataxis"
    if kind not in UD:
        return "dep"
    return ":".join([kind, *(name for name in subtypes if re.fullmatch("[a-z]+", name))])
