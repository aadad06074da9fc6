"""A phrase has exactly one head."""

from __future__ import annotations

from collections.abc import Iterator

from treebridge.validate.cgel.grammar import Grammar
from treebridge.validate.cgel.sites import Fault, Site


def check(sites: list[Site], _: Grammar) -> Iterator[Fault]:
    for site in sites:
        if len(site.heads) == 1 or not site.children or site.is_word:
            continue
        if site.category == "Coordination" or site.is_nonce:
            continue
        if site.heads:
            first, second, *_others = site.heads
            message = f"this {site.category} already has a head, the {first}; a phrase has only one"
            yield Fault("H002", second, message, (site, *site.heads))
        elif not (site.holds_fused_relative() or _is_morphological(site)):
            present = ", ".join(map(str, site.children[:5]))
            message = f"this {site.category} has no Head, only {present}"
            if all(child.function == "Coordinate" for child in site.core) and site.core[1:]:
                message += "; coordinates belong in a Coordination"
            yield Fault("H001", site, message, tuple(site.children))


def _is_morphological(site: Site) -> bool:
    return bool(site.core) and all(child.function in ("Flat", "Compounding") for child in site.core)
