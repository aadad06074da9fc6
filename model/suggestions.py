"""For messages: what a misspelt name may have meant, and the names to choose from."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Sequence

from treebridge.model.diagnostics import TreebridgeError


def respelt(label: str, known: Iterable[str]) -> str | None:
    """The known label that differs from this one only in case, hyphens and underscores."""

    def bare(name: str) -> str:
        return re.sub(r"[-_]", "", name).lower()

    matches = [name for name in known if bare(name) == bare(label)]
    return matches[0] if len(matches) == 1 else None


def nearest(label: str, known: Iterable[str]) -> str:
    from difflib import SequenceMatcher

    def likeness(name: str) -> tuple[bool, float, bool]:
        ratio = SequenceMatcher(None, label.lower()[:50], name.lower()).ratio()
        return (
            sorted(name) == sorted(label),
            ratio - abs(len(name) - len(label)) / 30,
            name[:1] == label[:1],
        )

    names = sorted(known)
    return respelt(label, names) or max(names, key=likeness)


def either(names: Sequence[str]) -> str:
    """The names as in "a, b or c"."""
    return " or ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))


def require_choice(kind: str, name: object, choices: Collection[str]) -> None:
    if name not in choices:
        raise TreebridgeError(f"unknown {kind} {name!r}; choose from {', '.join(choices)}")
