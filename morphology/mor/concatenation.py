"""C-rules, which say what may follow what in a word."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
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
_MOST_PATHS = 20_000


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

    def fits(self, surface: str, features: Features, morph: Morph) -> bool:
        return (
            self.next.holds(morph.features)
            and self.start.holds(features)
            and all(values_of(features & morph.features, name) for name in self.matched)
            and not (self.start_surface and self.start_surface.match(surface) is None)
            and not (self.next_surface and self.next_surface.match(morph.surface) is None)
        )


@dataclass
class Rule:
    name: str = ""
    join: str = ""
    clauses: list[_Clause] = field(default_factory=list)


class Step(NamedTuple):
    join: str
    morph: Morph
    # Those of the word up to and with this morph.
    features: Features


Derivation = tuple[Step, ...]


def read_rules(
    groups: Sequence[Sequence[Statement]], variables: Variables, report: Report
) -> list[Rule]:
    """A rule with a fault is reported and left out."""
    rules = []
    names = {_name(group[0]) for group in groups}
    for group in groups:
        rule = Rule()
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


def _read(statement: Statement, rule: Rule, variables: Variables, report: Report) -> None:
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


_NO_MORPH = Morph("", NOTHING, "")


class ConcatenationRules:
    """Every rule of the current package is tried, and of each rule the first clause that fits."""

    def __init__(self, rules: Sequence[Rule]) -> None:
        self._starts = [rule for rule in rules if rule.join == START]
        self._ends = [rule for rule in rules if rule.join == END]
        self._named: dict[str, list[Rule]] = {}
        for rule in rules:
            if rule.join != END:
                self._named.setdefault(rule.name, []).append(rule)

    @property
    def can_start(self) -> bool:
        return bool(self._starts)

    def derivations(
        self, word: str, morphs_of: Callable[[str], Sequence[Morph]], first: Morph | None = None
    ) -> Iterator[Derivation]:
        """Each way to spell the word. `first` is a morph that must begin it."""
        waiting: list[tuple[int, Sequence[Rule], Derivation]] = [(0, self._starts, ())]
        for place, rules, steps in waiting:
            if len(waiting) > _MOST_PATHS:
                raise LimitError(f"the grammar has over {_MOST_PATHS:,} ways to begin {word!r}")
            if place == len(word):
                yield from self._finished(word, steps)
                continue
            features = steps[-1].features if steps else NOTHING
            if steps and word[place] == COMPOUND and word[place + 1 :]:
                waiting.append((place + 1, [r for r in rules if r.join == COMPOUND], steps))
            if first and not steps:
                morphs: Sequence[Morph] = [first]
            else:
                pieces = (word[place:end] for end in range(len(word), place, -1))
                morphs = [morph for piece in pieces for morph in morphs_of(piece)]
            for morph in morphs:
                end = place + len(morph.surface)
                for rule in rules:
                    if found := _applied(rule, word[:place].rstrip(COMPOUND), features, morph):
                        following = [r for name in found[0] for r in self._named.get(name, ())]
                        if following or end == len(word):
                            step = Step(rule.join, morph, found[1])
                            waiting.append((end, following, (*steps, step)))

    def _finished(self, word: str, steps: Derivation) -> Iterator[Derivation]:
        if not self._ends:
            yield steps
        for rule in self._ends:
            if found := _applied(rule, word, steps[-1].features, _NO_MORPH):
                yield (*steps[:-1], steps[-1]._replace(features=found[1]))


def _applied(
    rule: Rule, surface: str, features: Features, morph: Morph
) -> tuple[tuple[str, ...], Features] | None:
    for clause in rule.clauses:
        if clause.fits(surface, features, morph):
            if not clause.result:
                return clause.package, features or morph.features
            sources = {"STARTCAT": features, "NEXTCAT": morph.features}
            return clause.package, clause.result.build(sources)
    return None
