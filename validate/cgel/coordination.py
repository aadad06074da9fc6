"""Coordinations, their coordinates and their markers."""

from __future__ import annotations

from collections.abc import Iterator

from treebridge.validate.cgel.grammar import Grammar
from treebridge.validate.cgel.sites import Fault, Site

_IN_COORDINATION = ("Coordinate", "Head", "Marker", "Marker-Head")


def check(sites: list[Site], grammar: Grammar) -> Iterator[Fault]:
    for site in sites:
        if site.function == "Coordinate" and site.parent:
            yield from _coordinate(site, site.parent)
        if site.category == "Coordination" and site.children:
            yield from _coordination(site, grammar)


def _coordinate(site: Site, parent: Site) -> Iterator[Fault]:
    if parent.category != "Coordination":
        message = f"a Coordinate belongs in a Coordination, not in {parent.category}"
        yield Fault("K001", site, message, (parent,))
    elif site.is_word:
        yield Fault(
            "K001", site, f"a bare {site.category} is no Coordinate; put its phrase over it"
        )
    elif marker := site.coordinating_marker():
        rest = [child for child in site.core if child is not marker]
        if [str(child) for child in rest] != [f"Head:{site.category}"]:
            found = ", ".join(map(str, rest[:5])) or "nothing"
            message = f"a marked coordinate holds its Marker and Head:{site.category}, not {found}"
            yield Fault("K002", site, message, tuple(site.core))


def _coordination(site: Site, grammar: Grammar) -> Iterator[Fault]:
    core = [c for c in site.core if not grammar.grants(c.category, site.category, c.function)]
    functions = [child.function for child in core]
    if stray := next((child for child in core if child.function not in _IN_COORDINATION), None):
        message = (
            f"a Coordination has no {stray.function}; put that inside a coordinate, or in a phrase "
            "that the Coordination heads"
        )
        yield Fault("K003", stray, message, (site,))
    elif len(core) == len(site.core) and functions not in (["Marker", "Head"], ["Marker-Head"]):
        if len(core) < 2 or set(functions) != {"Coordinate"}:
            found = ", ".join(functions[:6]) or "neither"
            message = f"this Coordination has {found}; it needs two Coordinates, or Marker and Head"
            yield Fault("K003", site, message, tuple(core))
