"""Feature structures, and the equations that build them. No structure is ever changed in place."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

# A value is a string, a word's number, a structure, or a tuple of structures.
Structure = dict[str, Any]
INDEX = "index"
DEFINED, UNDEFINED, REMOVE, TRACE = "*defined*", "*undefined*", "*remove*", "*trace*"
_PATH = r"x\d{1,2}|\(\s*x\d{1,2}(?:\s+[^\s()]+){0,20}\s*\)"
_EQUATION = re.compile(rf"({_PATH})\s*(=c(?=\s)|:=|!=|=|>)\s*(?:({_PATH})|([^\s()]+))")


class FeaturePath(NamedTuple):
    """`(x2 subject case)` is the case of the subject of the second daughter. x0 is the mother."""

    member: int
    features: tuple[str, ...]

    @classmethod
    def of(cls, text: str) -> FeaturePath:
        member, *features = text.strip("()").split()
        return cls(int(member[1:]), tuple(features))

    def value(self, members: Sequence[Any]) -> Any:
        found = members[self.member]
        for feature in self.features:
            found = found.get(feature) if isinstance(found, dict) else None
        return found

    def set(self, members: list[Any], value: Any) -> None:
        members[self.member] = _with(members[self.member], self.features, value)


class _Clash(Exception):
    pass


def _with(old: Any, features: Sequence[str], value: Any) -> Any:
    if not features:
        return value
    if not isinstance(old, dict | None):
        raise _Clash
    new = dict(old or {})
    new[features[0]] = _with(new.get(features[0]), features[1:], value)
    if new[features[0]] is None:
        del new[features[0]]
    return new


def _unified(a: Any, b: Any) -> Any:
    if a is None or b is None or a is b:
        return b if a is None else a
    if isinstance(a, dict) and isinstance(b, dict):
        return {feature: _unified(a.get(feature), b.get(feature)) for feature in a | b}
    # Two traces are two gaps.
    if a != b or a == TRACE:
        raise _Clash
    return a


class Equation(NamedTuple):
    left: FeaturePath
    operator: str
    right: FeaturePath | str

    @classmethod
    def of(cls, text: str, daughters: int) -> Equation:
        """Raises ValueError with the cause."""
        if not (match := _EQUATION.fullmatch(text)):
            raise ValueError("expected an equation such as: (x1 agreement) = (x2 agreement)")
        new = cls(
            FeaturePath.of(match[1]), match[2], FeaturePath.of(match[3]) if match[3] else match[4]
        )
        for path in new.paths:
            if path.member > daughters:
                raise ValueError(f"there is no x{path.member}: the last is x{daughters}")
        if isinstance(new.right, str):
            special = {"=": (DEFINED, UNDEFINED, REMOVE, TRACE)}.get(new.operator, ())
            if new.operator == ">" or not new.left.features:
                raise ValueError(f"expected a path such as x1 after {new.operator}")
            if new.right[0] == "*" and new.right not in special:
                raise ValueError(f"only = takes {DEFINED}, {UNDEFINED}, {REMOVE} or {TRACE}")
            if re.fullmatch(r"X\d+", new.right):
                raise ValueError(f"write {new.right} as {new.right.lower()}")
            if "|" in new.right and new.operator not in ("=c", "!="):
                raise ValueError("only =c and != take several values")
        elif not new.left.features and (new.operator == ">" or new.right.features):
            raise ValueError(f"x{new.left.member} alone can only equal another, such as x1")
        return new

    @property
    def paths(self) -> list[FeaturePath]:
        return [path for path in (self.left, self.right) if isinstance(path, FeaturePath)]

    def apply(self, members: list[Any]) -> None:
        left, operator, right = self
        old = left.value(members)
        new = right.value(members) if isinstance(right, FeaturePath) else right
        if operator in ("=c", "!="):
            fits = (
                old in right.split("|")
                if isinstance(right, str)
                else old is not None and old == new
            )
            if fits != (operator == "=c"):
                raise _Clash
        elif right in (DEFINED, UNDEFINED):
            if (old is None) == (right == DEFINED):
                raise _Clash
        elif operator == ">":
            if not isinstance(old, tuple | None):
                raise _Clash
            left.set(members, (*(old or ()), new) if new is not None else old)
        elif operator == ":=" or right == REMOVE:
            left.set(members, None if right == REMOVE else new)
        elif right == TRACE and old is not None:
            raise _Clash
        elif (both := _unified(old, new)) is not None:
            for path in self.paths:
                if path.value(members) is not both:
                    if not (path.features or isinstance(both, dict)):
                        raise _Clash
                    path.set(members, both)


def solve(equations: Sequence[Equation], members: Sequence[Structure]) -> Structure | None:
    """x0 once the equations have been applied in order, or None if one fails."""
    working: list[Any] = list(members)
    try:
        for equation in equations:
            equation.apply(working)
    except _Clash:
        return None
    mother: Structure = working[0]
    return mother
