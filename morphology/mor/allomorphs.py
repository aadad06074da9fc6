"""A-rules, which give each lexical entry the shapes that it takes in words."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from treebridge.model.diagnostics import Report
from treebridge.morphology.mor.features import Condition, Features, Recipe
from treebridge.morphology.mor.lexicon import Morph
from treebridge.morphology.mor.statements import Malformed, Statement
from treebridge.morphology.mor.surfaces import WHOLE, Pattern, Template, Unbound, Variables


@dataclass
class _Allomorph:
    """An ALLO statement. Whatever it does not set is taken from the lexical entry."""

    surface: Template | None = None
    features: Recipe | None = None
    stem: Template | None = None


@dataclass
class Clause:
    """A LEX-ENTRY with its ALLOs."""

    surface: Pattern | None = None
    condition: Condition = field(default_factory=Condition)
    allomorphs: list[_Allomorph] = field(default_factory=list)

    @property
    def is_default(self) -> bool:
        return not (self.surface or self.condition.terms)


def read_rule(
    statements: Sequence[Statement], variables: Variables, report: Report
) -> list[Clause]:
    """A rule with a fault is reported and left out."""
    clauses: list[Clause] = []
    for statement in statements:
        try:
            _read(statement, clauses, variables, report)
        except Unbound as cause:
            # Released grammars have this slip, and the rule's other allomorphs are sound.
            report(statement.fault(f"{cause}; this allomorph is left out", "warning"))
            clauses[-1].allomorphs[-1].surface = Template(())
        except Malformed as cause:
            report(statement.fault(str(cause)))
            return []
    return clauses


def _read(
    statement: Statement, clauses: list[Clause], variables: Variables, report: Report
) -> None:
    keyword, text = statement.keyword
    if keyword == "RULENAME":
        return
    if keyword not in ("LEX-ENTRY", "LEXSURF", "LEXCAT", "ALLO", "ALLOSURF", "ALLOCAT", "ALLOSTEM"):
        raise Malformed(
            "expected RULENAME, LEX-ENTRY, LEXSURF, LEXCAT, ALLO or ALLOSURF, -CAT, -STEM"
        )
    if keyword == "LEX-ENTRY" or not clauses or (keyword[:3] == "LEX" and clauses[-1].allomorphs):
        clauses.append(Clause())
    clause = clauses[-1]
    if keyword == "LEXSURF":
        clause.surface = Pattern.of(text, variables)
    elif keyword == "LEXCAT":
        clause.condition = clause.condition.extended(text)
    elif keyword != "LEX-ENTRY":
        # The paper's excerpts begin each allomorph with its ALLOSURF alone.
        begun = clause.allomorphs and clause.allomorphs[-1].surface and keyword == "ALLOSURF"
        if keyword == "ALLO" or begun or not clause.allomorphs:
            clause.allomorphs.append(_Allomorph())
        allomorph, bound = clause.allomorphs[-1], clause.surface.bound if clause.surface else set()
        if keyword == "ALLOCAT":
            allomorph.features = Recipe.of(
                text, ["LEXCAT"], lambda slip: report(statement.fault(slip, "warning"))
            )
        elif keyword == "ALLOSURF":
            allomorph.surface = Template.of(text, variables, bound)
        elif keyword == "ALLOSTEM" and text != "LEXSTEM":
            allomorph.stem = Template.of(text, variables, bound)


class AllomorphRules:
    """From each file, the first rule that fits applies. A default applies if no other does."""

    def __init__(self, files: Sequence[Sequence[Clause]]) -> None:
        self._files = [[clause for clause in file if not clause.is_default] for file in files]
        defaults = (clause for file in files for clause in file if clause.is_default)
        self._default = next(defaults, Clause(allomorphs=[_Allomorph()]))
        # Thousands of entries share their features, so what depends on those alone is kept.
        self._open_to: dict[Features, list[list[tuple[Clause, list[Features]]]]] = {}

    def allomorphs_of(self, entry: Morph) -> Iterator[Morph]:
        if entry.features not in self._open_to:
            self._open_to[entry.features] = [
                [(c, _built(c, entry)) for c in file if c.condition.holds(entry.features)]
                for file in [*self._files, [self._default]]
            ]
        applied = False
        for file in self._open_to[entry.features]:
            for clause, built in file:
                values = clause.surface.match(entry.surface) if clause.surface else {}
                if values is None or (applied and clause is self._default):
                    continue
                values[WHOLE], applied = entry.surface, True
                for allomorph, features in zip(clause.allomorphs, built, strict=True):
                    surface = allomorph.surface.fill(values) if allomorph.surface else entry.surface
                    stem = allomorph.stem.fill(values) if allomorph.stem else entry.stem
                    if surface:
                        yield Morph(surface, features, stem, entry.gloss)
                break


def _built(clause: Clause, entry: Morph) -> list[Features]:
    sources = {"LEXCAT": entry.features}
    return [s.features.build(sources) if s.features else entry.features for s in clause.allomorphs]
