"""A phrase has exactly one head."""

from __future__ import annotations

from collections.abc import Iterator

from treebridge.model.tree import Tree
from treebridge.validate.cgel.sites import Site, sites_in, violation_at
from treebridge.validate.checks import CheckedFile
from treebridge.validate.rule import Rule, Violation

NO_HEAD = Rule(
    "H001",
    "a phrase has a head",
    suggests_lost_node=True,
    why="""
    Every phrase has a Head or a fused X-Head. Exempt are coordinations, nonce categories,
    phrases of Flat or Compounding parts, and the phrase over a fused relative.
    """,
    wrong="""
    (NP :Head (Nom :Det (DP :Head (D :t "this"))))
    """,
    right="""
    (NP :Head (Nom :Det-Head (DP :Head (D :t "this"))))
    """,
)

SECOND_HEAD = Rule(
    "H002",
    "a phrase has only one head",
    why="""
    Of two heads, one is usually a dependent of the other.
    """,
    wrong="""
    (VP :Head (V :t "stir" :xpos "VB") :Head (NP :Head (Nom :Head (N_pro :t "it"))))
    """,
    right="""
    (VP :Head (V :t "stir" :xpos "VB") :Obj (NP :Head (Nom :Head (N_pro :t "it"))))
    """,
)


def check(tree: Tree, file: CheckedFile) -> Iterator[Violation]:
    for site in sites_in(tree, file):
        if len(site.heads) == 1 or not site.children or site.is_word:
            continue
        if site.category == "Coordination" or site.is_nonce:
            continue
        if site.heads:
            first, second, *_others = site.heads
            message = f"this {site.category} already has a head, the {first}; a phrase has only one"
            yield violation_at(SECOND_HEAD, second, message, (site, *site.heads))
        elif not (site.holds_fused_relative() or _is_morphological(site)):
            present = ", ".join(map(str, site.children[:5]))
            message = f"this {site.category} has no Head, only {present}"
            if all(child.function == "Coordinate" for child in site.core) and site.core[1:]:
                message += "; coordinates belong in a Coordination"
            yield violation_at(NO_HEAD, site, message, tuple(site.children))


def _is_morphological(site: Site) -> bool:
    return bool(site.core) and all(child.function in ("Flat", "Compounding") for child in site.core)
