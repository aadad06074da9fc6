"""C-rules, which say what may follow what in a word."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from treebridge.model.diagnostics import LimitError, Report
from treebridge.morphology.mor.features import (
    NOTHING,
    Condition,
    Features,
    Recipe,
    read_terms,
    values_of,
)
from treebridge.morphology.mor.lexicon import Morph
from treebridge.morphology.mor.statements import Malformed, Statement
from treebridge.morphology.mor.surfaces import Pattern, Variables

START, END = "START", "END"
# What joins a morph to those before it.
SUFFIX, FUSED, AFTER_PREFIX, ENCLITIC, AFTER_PROCLITIC, COMPOUND = _JOINS = "-&#~$+"
_MAX_PATHS = 20_000


@dataclass
class _Clause:
    start: Condition = field(default_factory=Condition)
    next: Condition = field(default_factory=Condition)
    start_surface: Pattern | None = None
    next_surface: Pattern | None = None
    # The features of which both sides must share a value.
    matched: list[str] = field(default_factory=list)
    result: Recipe | None = None
    package: tuple[str, ...] = ()

    def may_follow(self, start: Features, following: Features) -> bool:
        return self.start.holds(start) and all(
            values_of(start & following, name) for name in self.matched
        )

    def fits_surfaces(self, start: str, following: str) -> bool:
        return not (self.start_surface and self.start_surface.match(start) is None) and not (
            self.next_surface and self.next_surface.match(following) is None
        )

    def built(self, start: Features, following: Features) -> Features:
        sources = {"STARTCAT": start, "NEXTCAT": following}
        return self.result.build(sources) if self.result else start or following


@dataclass
class ConcatenationRule:
    name: str = ""
    join: str = ""
    clauses: list[_Clause] = field(default_factory=list)


class Segment(NamedTuple):
    join: str
    morph: Morph
    # The features of the word up to and including this morph.
    features: Features


Segmentation = tuple[Segment, ...]


def read_rules(
    groups: Sequence[Sequence[Statement]], variables: Variables, report: Report
) -> list[ConcatenationRule]:
    """A rule with a fault is reported and left out."""
    rules = []
    names = {_name(group[0]) for group in groups}
    for group in groups:
        rule = ConcatenationRule()
        try:
            for statement in group:
                _read(statement, rule, variables, report)
                if statement.keyword[0].startswith("RULEPACKAGE"):
                    for name in sorted(set(rule.clauses[-1].package) - names):
                        report(statement.fault(f"no rule is named {name!r}", "warning"))
            statement = group[0]
            if not rule.join:
                raise Malformed("this rule has no CTYPE")
        except Malformed as cause:
            report(statement.fault(str(cause)))
        else:
            rules.append(rule)
    return rules


def _name(statement: Statement) -> str:
    return "".join(statement.keyword[1].split()[:1])


def _read(
    statement: Statement, rule: ConcatenationRule, variables: Variables, report: Report
) -> None:
    keyword, text = statement.keyword
    if keyword == "RULENAME":
        rule.name = _name(statement)
        return
    if keyword == "CTYPE":
        rule.join = text.upper()
        if rule.join not in (START, END, *_JOINS):
            raise Malformed(f"CTYPE must be START, END or one of {' '.join(_JOINS)}")
        return
    if keyword == "IF" or not rule.clauses:
        rule.clauses.append(_Clause())
    clause = rule.clauses[-1]
    if keyword in ("IF", "THEN"):
        if text:
            _read(statement._replace(text=text), rule, variables, report)
    elif keyword == "STARTCAT":
        clause.start = clause.start.extended(text)
    elif keyword == "NEXTCAT":
        clause.next = clause.next.extended(text)
    elif keyword == "STARTSURF":
        clause.start_surface = Pattern.of(text, variables)
    elif keyword == "NEXTSURF":
        clause.next_surface = Pattern.of(text, variables)
    elif keyword == "MATCHCAT":
        clause.matched += (term.name or term.word for term in read_terms(text))
    elif keyword == "RESULTCAT":
        clause.result = Recipe.of(
            text, ["STARTCAT", "NEXTCAT"], lambda slip: report(statement.fault(slip, "warning"))
        )
    elif keyword in ("RULEPACKAGE", "RULEPACKAGES"):
        clause.package = tuple(dict.fromkeys(re.findall(r"[^\s,{}]+", text)))
    else:
        raise Malformed(
            "expected RULENAME, CTYPE, if, then, STARTCAT, NEXTCAT, STARTSURF, NEXTSURF, "
            "MATCHCAT, RESULTCAT or RULEPACKAGE"
        )


# The names of some rules, or START or END for all those of that type.
_Package = tuple[str, ...] | str
# What a rule's clauses make of two sets of features: its join, and each clause with its result.
_Opening = tuple[str, list[tuple[_Clause, Features]]]


class ConcatenationRules:
    """Every rule of the current package is tried, and of each rule the first clause that fits."""

    def __init__(self, rules: Sequence[ConcatenationRule]) -> None:
        self._rules = rules
        self.can_start = any(rule.join == START for rule in rules)
        self._has_end = any(rule.join == END for rule in rules)
        # Thousands of words share their features, so what depends on those alone is kept.
        self._openings = lru_cache(maxsize=1 << 16)(self._openings_for)
        self._accepting = lru_cache(maxsize=1 << 14)(self._accepting_for)
        self._members = lru_cache(maxsize=None)(self._members_of)

    def _accepting_for(
        self, package: _Package, following: Features
    ) -> list[tuple[str, list[_Clause]]]:
        rules = self._members(package)
        found = ((r.join, [c for c in r.clauses if c.next.holds(following)]) for r in rules)
        return [(join, clauses) for join, clauses in found if clauses]

    def _members_of(self, package: _Package) -> list[ConcatenationRule]:
        if isinstance(package, str):
            return [rule for rule in self._rules if rule.join == package]
        return [r for name in package for r in self._rules if r.name == name and r.join != END]

    def _openings_for(
        self, package: _Package, start: Features, following: Features
    ) -> list[_Opening]:
        found = []
        for join, clauses in self._accepting(package, following):
            fitting = [c for c in clauses if c.may_follow(start, following)]
            if fitting:
                found.append((join, [(c, c.built(start, following)) for c in fitting]))
        return found

    def _applied(
        self, package: _Package, surface: str, features: Features, morph: Morph
    ) -> Iterator[tuple[Segment, _Package]]:
        for join, clauses in self._openings(package, features, morph.features):
            for clause, built in clauses:
                if clause.fits_surfaces(surface, morph.surface):
                    yield Segment(join, morph, built), clause.package
                    break

    def derivations(
        self, word: str, morphs_starting: Callable[[str], list[Morph]], first: Morph | None = None
    ) -> Iterator[Segmentation]:
        """Yield each way to divide the word into morphs. If `first` is given, it must begin it."""
        waiting: list[tuple[int, _Package, Segmentation]] = [(0, START, ())]
        # For each place that was reached, the morphs that begin there.
        from_place: dict[int, list[Morph]] = {0: [first]} if first else {}
        for place, package, steps in waiting:
            if len(waiting) > _MAX_PATHS:
                raise LimitError(f"the grammar has over {_MAX_PATHS:,} ways to begin {word!r}")
            if place == len(word):
                yield from self._finished(word, steps)
                continue
            features, before = steps[-1].features if steps else NOTHING, word[:place]
            if steps and word[place] == COMPOUND and word[place + 1 :]:
                joining = (rule.name for rule in self._members(package) if rule.join == COMPOUND)
                waiting.append((place + 1, tuple(joining), steps))
            if place not in from_place:
                from_place[place] = morphs_starting(word[place:])
            for morph in from_place[place]:
                if not self._openings(package, features, morph.features):
                    continue
                end = place + len(morph.surface)
                for step, following in self._applied(
                    package, before.rstrip(COMPOUND), features, morph
                ):
                    if following or end == len(word):
                        waiting.append((end, following, (*steps, step)))

    def _finished(self, word: str, steps: Segmentation) -> Iterator[Segmentation]:
        if not self._has_end:
            yield steps
        for step, _ in self._applied(END, word, steps[-1].features, Morph("", NOTHING, "")):
            yield (*steps[:-1], steps[-1]._replace(features=step.features))
