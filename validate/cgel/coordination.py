"""Coordinations, their coordinates and their markers."""

from __future__ import annotations

from collections.abc import Iterator

from treebridge.model.tree import Tree
from treebridge.validate.cgel.grammar import CgelGrammar
from treebridge.validate.cgel.sites import Site, sites_in, violation_at
from treebridge.validate.checks import CheckedFile
from treebridge.validate.rule import Rule, Violation

MISPLACED_COORDINATE = Rule(
    "K001",
    "a Coordinate is a phrase within a Coordination",
    why="""
    Only a Coordination has coordinates, and each is a phrase, even if it is one word.
    """,
    wrong="""
    (Coordination :Coordinate (N :t "tea") :Coordinate (NP :Marker (Coordinator :t "and")
      :Head (NP :Head (Nom :Head (N :t "jam")))))
    """,
    right="""
    (Coordination :Coordinate (NP :Head (Nom :Head (N :t "tea"))) :Coordinate (NP
      :Marker (Coordinator :t "and") :Head (NP :Head (Nom :Head (N :t "jam")))))
    """,
)

MISSHAPEN_COORDINATE = Rule(
    "K002",
    "a marked coordinate is its Marker and a Head of its own category",
    suggests_lost_node=True,
    why="""
    The coordinator joins a whole phrase of the coordinate's own category.
    """,
    wrong="""
    (Coordination :Coordinate (NP :Head (Nom :Head (N :t "tea"))) :Coordinate (NP
      :Marker (Coordinator :t "and") :Head (Nom :Head (N :t "jam"))))
    """,
    right="""
    (Coordination :Coordinate (NP :Head (Nom :Head (N :t "tea"))) :Coordinate (NP
      :Marker (Coordinator :t "and") :Head (NP :Head (Nom :Head (N :t "jam")))))
    """,
)

MISSHAPEN_COORDINATION = Rule(
    "K003",
    "a Coordination holds coordinates, or a marker and a head",
    suggests_lost_node=True,
    why="""
    Supplements aside, a Coordination holds two or more coordinates; or, where it is itself
    marked, a Marker and a Head.
    """,
    wrong="""
    (Coordination :Coordinate (NP :Head (Nom :Head (N :t "tea"))) :Mod (NP :Head (Nom
      :Head (N :t "jam"))))
    """,
    right="""
    (Coordination :Coordinate (NP :Head (Nom :Head (N :t "tea"))) :Coordinate (NP
      :Marker (Coordinator :t "and") :Head (NP :Head (Nom :Head (N :t "jam")))))
    """,
)

_IN_COORDINATION = ("Coordinate", "Head", "Marker", "Marker-Head")


def check(tree: Tree, file: CheckedFile) -> Iterator[Violation]:
    grammar = file.grammar
    for site in sites_in(tree, file):
        if site.function == "Coordinate" and site.parent:
            yield from _coordinate(site, site.parent)
        if site.category == "Coordination" and site.children:
            yield from _coordination(site, grammar)


def _coordinate(site: Site, parent: Site) -> Iterator[Violation]:
    if parent.category != "Coordination":
        message = f"a Coordinate belongs in a Coordination, not in {parent.category}"
        yield violation_at(MISPLACED_COORDINATE, site, message, (parent,))
    elif site.is_word:
        yield violation_at(
            MISPLACED_COORDINATE,
            site,
            f"a bare {site.category} is no Coordinate; put its phrase over it",
        )
    elif marker := site.coordinating_marker():
        rest = [child for child in site.core if child is not marker]
        if [str(child) for child in rest] != [f"Head:{site.category}"]:
            found = ", ".join(map(str, rest[:5])) or "nothing"
            message = f"a marked coordinate holds its Marker and Head:{site.category}, not {found}"
            yield violation_at(MISSHAPEN_COORDINATE, site, message, tuple(site.core))


def _coordination(site: Site, grammar: CgelGrammar) -> Iterator[Violation]:
    core = [c for c in site.core if not grammar.grants(c.category, site.category, c.function)]
    functions = [child.function for child in core]
    if stray := next((child for child in core if child.function not in _IN_COORDINATION), None):
        message = (
            f"a Coordination has no {stray.function}; put that inside a coordinate, or in a phrase "
            "that the Coordination heads"
        )
        yield violation_at(MISSHAPEN_COORDINATION, stray, message, (site,))
    elif len(core) == len(site.core) and functions not in (["Marker", "Head"], ["Marker-Head"]):
        if len(core) < 2 or set(functions) != {"Coordinate"}:
            found = ", ".join(functions[:6]) or "neither"
            message = f"this Coordination has {found}; it needs two Coordinates, or Marker and Head"
            yield violation_at(MISSHAPEN_COORDINATION, site, message, tuple(core))
