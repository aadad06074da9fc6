"""Variables such as `V = [aeiou]`, and the spellings such as `$X$V<O` that use them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from treebridge.model.diagnostics import Report
from treebridge.morphology.mor.statements import Malformed, Statement

# Stands for the whole surface of the entry.
WHOLE = "LEXSURF"
_DEFINITION_PIECE = re.compile(r"\[\^?[^\]]+\]|\$\w|[^\[\]]")
# These marks are literal here, though a writer may expect their meaning in a regular expression.
_FOREIGN = re.compile(r"[()?]|(?<=[.\]])\+|(?<!\[)\^|(?<=\[)\w-\w")
_USE = re.compile(r"\$(\w)(?:<\$?(\w))?")
# A letter with the accents that have no composed form.
_LETTER = re.compile(".[\u0300-\u036f]*")


class Unbound(Malformed):
    pass


class Variable(NamedTuple):
    pattern: str
    # What it can stand for, in order. Empty if that is no plain list.
    members: tuple[str, ...]


Variables = Mapping[str, Variable]


def read_variables(statements: Iterable[Statement], known: Variables, report: Report) -> Variables:
    variables = dict(known)
    for statement in statements:
        assert statement.variable
        name, definition = statement.variable
        if mark := _FOREIGN.search(definition):
            cause = f"{mark[0]!r} stands for itself here; only . * | [...] and [^...] are special"
            report(statement.fault(cause, "warning"))
        with statement.reporting(report):
            variables[name] = _variable("".join(definition.split()), variables)
    return variables


def _variable(definition: str, known: Variables) -> Variable:
    pieces = _DEFINITION_PIECE.findall(definition)
    if not pieces or "".join(pieces) != definition:
        raise Malformed("a variable needs letters, . or [...], with brackets that close")
    pattern = ""
    for before, piece in zip(["|", *pieces], pieces, strict=False):
        if piece == "*" and before in "|*":
            raise Malformed("* follows nothing that it could repeat")
        if piece[:2] == "[^":
            pattern += f"[^{re.escape(piece[2:-1]) or '^'}]"
        elif piece[0] == "[":
            pattern += (
                f"(?:{'|'.join(map(re.escape, dict.fromkeys(_LETTER.findall(piece[1:-1]))))})"
            )
        elif piece[0] == "$" and piece[1:]:
            pattern += f"(?:{_declared(piece[1], known).pattern})"
        else:
            pattern += piece if piece in ".*|" else re.escape(piece)
    members: list[str] = []
    for choice in definition.split("|"):
        if re.fullmatch(r"\[[^^\]][^\]]*\]", choice):
            members += _LETTER.findall(choice[1:-1])
        elif re.search(r"[.*\[$]", choice):
            return Variable(pattern, ())
        else:
            members.append(choice)
    return Variable(pattern, tuple(members))


def _declared(name: str, variables: Variables) -> Variable:
    if name not in variables:
        raise Malformed(f"the variable ${name} is not declared")
    return variables[name]


class Pattern(NamedTuple):
    """A LEXSURF, STARTSURF or NEXTSURF: spellings joined by |, with ! before them to negate."""

    choices: tuple[re.Pattern[str], ...]
    negated: bool

    @classmethod
    def of(cls, text: str, variables: Variables) -> Pattern:
        text = "".join(text.split())
        if not text.lstrip("!"):
            raise Malformed("the spelling is missing")
        choices = tuple(_compiled(choice, variables) for choice in text.lstrip("!").split("|"))
        return cls(choices, text[0] == "!")

    @property
    def bound(self) -> set[str]:
        """The variables that every match gives a value."""
        names = [{chr(int(group[1:])) for group in c.groupindex} for c in self.choices]
        return set() if self.negated else set.intersection(*names)

    def match(self, surface: str) -> dict[str, str] | None:
        """The value of each variable, or None if the surface does not fit."""
        for choice in self.choices:
            if found := choice.fullmatch(surface):
                values = found.groupdict().items()
                return None if self.negated else {chr(int(g[1:])): text for g, text in values}
        return {} if self.negated else None


def _compiled(text: str, variables: Variables) -> re.Pattern[str]:
    pattern, seen = "", set()
    for place, piece in enumerate(re.split(r"\$(\w)", text)):
        if place % 2 == 0:
            pattern += re.escape(piece)
        elif piece in seen:
            pattern += f"(?P=v{ord(piece)})"
        else:
            pattern += f"(?P<v{ord(piece)}>{_declared(piece, variables).pattern})"
            seen.add(piece)
    return re.compile(pattern)


class Template(NamedTuple):
    """An ALLOSURF or ALLOSTEM. `$F<P` is the member of F in the place that P's value has in P."""

    pieces: tuple[str | tuple[str, Mapping[str, str]], ...]

    @classmethod
    def of(cls, text: str, variables: Variables, bound: set[str]) -> Template:
        if text == WHOLE:
            return cls(((WHOLE, {}),))
        parts = _USE.split("".join(text.split()))
        pieces: list[str | tuple[str, Mapping[str, str]]] = [parts[0]]
        for target, source, literal in zip(parts[1::3], parts[2::3], parts[3::3], strict=True):
            new, old = (_declared(name, variables).members for name in (target, source or target))
            if (source or target) not in bound:
                raise Unbound(f"${source or target} has no value, since LEXSURF does not use it")
            if source and not 0 < len(old) <= len(new):
                raise Malformed(
                    f"${target}<{source} needs a member of {target} for each of {source}"
                )
            shift = dict(reversed(list(zip(old, new, strict=False)))) if source else {}
            pieces += [(source or target, shift), literal]
        return cls(tuple(filter(None, pieces)))

    def fill(self, values: Mapping[str, str]) -> str:
        return "".join(
            [p if isinstance(p, str) else p[1].get(values[p[0]], values[p[0]]) for p in self.pieces]
        )
