"""Gaps and their antecedents."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from treebridge.model.cgel import (
    CLAUSES,
    NOUNS,
)
from treebridge.model.tree import GAP, Tree
from treebridge.validate.cgel.sites import Site, sites_in, violation_at
from treebridge.validate.checks import CheckedFile
from treebridge.validate.rule import Rule, Violation

SECOND_ANTECEDENT = Rule(
    "G001",
    "an index is on only one overt node",
    why="""
    An index links one antecedent to its gap.
    """,
    wrong="""
    (Clause :Prenucleus (x / AdjP :Head (Adj :t "sweet")) :Head (Clause :Subj (x / NP :Head (Nom
      :Head (N_pro :t "it"))) :Head (VP :Head (V_aux :t "is" :xpos "VBZ") :PredComp (x / GAP))))
    """,
    right="""
    (Clause :Prenucleus (x / AdjP :Head (Adj :t "sweet")) :Head (Clause :Subj (NP :Head (Nom
      :Head (N_pro :t "it"))) :Head (VP :Head (V_aux :t "is" :xpos "VBZ") :PredComp (x / GAP))))
    """,
)

GAP_WITHOUT_INDEX = Rule(
    "G002",
    "a gap has an index",
    why="""
    Every gap stands for an overt constituent, and shares an index with it.
    """,
    wrong="""
    (Clause :Prenucleus (x / AdjP :Head (Adj :t "sweet")) :Head (Clause :Subj (NP :Head (Nom
      :Head (N_pro :t "it"))) :Head (VP :Head (V_aux :t "is" :xpos "VBZ") :PredComp (GAP))))
    """,
    right="""
    (Clause :Prenucleus (x / AdjP :Head (Adj :t "sweet")) :Head (Clause :Subj (NP :Head (Nom
      :Head (N_pro :t "it"))) :Head (VP :Head (V_aux :t "is" :xpos "VBZ") :PredComp (x / GAP))))
    """,
)

NO_ANTECEDENT = Rule(
    "G003",
    "a gap has an antecedent",
    why="""
    The gap's index is on the constituent that it stands for. There are no gaps for
    ellipsis.
    """,
    wrong="""
    (Clause :Prenucleus (AdjP :Head (Adj :t "sweet")) :Head (Clause :Subj (NP :Head (Nom
      :Head (N_pro :t "it"))) :Head (VP :Head (V_aux :t "is" :xpos "VBZ") :PredComp (x / GAP))))
    """,
    right="""
    (Clause :Prenucleus (x / AdjP :Head (Adj :t "sweet")) :Head (Clause :Subj (NP :Head (Nom
      :Head (N_pro :t "it"))) :Head (VP :Head (V_aux :t "is" :xpos "VBZ") :PredComp (x / GAP))))
    """,
)

INDEX_WITHOUT_GAP = Rule(
    "G004",
    "an index has a gap",
    why="""
    Indexes are not used for coreference or control.
    """,
    wrong="""
    (x / NP :Head (Nom :Head (N :t "tea")))
    """,
    right="""
    (NP :Head (Nom :Head (N :t "tea")))
    """,
)

SECOND_GAP = Rule(
    "G005",
    "an index has only one gap",
    why="""
    A Postnucleus may be shared by several gaps. For anything else, a note on the
    antecedent's parent confirms it.
    """,
    wrong="""
    (Clause :Prenucleus (x / NP :Head (Nom :Head (N :t "tea"))) :Head (Clause :Subj (NP :Head (Nom
      :Head (N_pro :t "we"))) :Head (Coordination :Coordinate (VP :Head (V :t "buy" :xpos "VBP")
      :Obj (x / GAP)) :Coordinate (VP :Marker (Coordinator :t "and") :Head (VP
      :Head (V :t "sell" :xpos "VBP") :Obj (x / GAP))))))
    """,
    right="""
    (Clause :note "multi-gaps-ok" :Prenucleus (x / NP :Head (Nom :Head (N :t "tea")))
      :Head (Clause :Subj (NP :Head (Nom :Head (N_pro :t "we"))) :Head (Coordination
      :Coordinate (VP :Head (V :t "buy" :xpos "VBP") :Obj (x / GAP)) :Coordinate (VP
      :Marker (Coordinator :t "and") :Head (VP :Head (V :t "sell" :xpos "VBP") :Obj (x / GAP))))))
    """,
)

GAP_IN_ANTECEDENT = Rule(
    "G006",
    "a gap is outside its antecedent",
    why="""
    In a relative clause, the antecedent is the head that the clause modifies, not the
    phrase that holds both.
    """,
    wrong="""
    (NP :Head (x / Nom :Head (N :t "tea") :Mod (Clause_rel :Subj (NP :Head (Nom
      :Head (N_pro :t "we"))) :Head (VP :Head (V :t "like" :xpos "VBP") :Obj (x / GAP)))))
    """,
    right="""
    (NP :Head (Nom :Head (x / N :t "tea") :Mod (Clause_rel :Subj (NP :Head (Nom
      :Head (N_pro :t "we"))) :Head (VP :Head (V :t "like" :xpos "VBP") :Obj (x / GAP)))))
    """,
)

INDEX_ON_WORD = Rule(
    "G007",
    "only an auxiliary, or a word that a relative clause modifies, has an index",
    why="""
    What is displaced is a phrase, unless it is an inverted auxiliary or the noun before a
    relative clause.
    """,
    wrong="""
    (Clause :Prenucleus (AdjP :Head (x / Adj :t "sweet")) :Head (Clause :Subj (NP :Head (Nom
      :Head (N_pro :t "it"))) :Head (VP :Head (V_aux :t "is" :xpos "VBZ") :PredComp (x / GAP))))
    """,
    right="""
    (Clause :Prenucleus (x / AdjP :Head (Adj :t "sweet")) :Head (Clause :Subj (NP :Head (Nom
      :Head (N_pro :t "it"))) :Head (VP :Head (V_aux :t "is" :xpos "VBZ") :PredComp (x / GAP))))
    """,
)

DISPLACED_WITHOUT_INDEX = Rule(
    "G008",
    "a prenucleus or postnucleus has an index",
    why="""
    A fronted or postponed phrase leaves a gap. The exceptions are a dislocated NP outside a
    relative, and the relative clause of an it-cleft.
    """,
    wrong="""
    (Clause :Prenucleus (AdjP :Head (Adj :t "sweet")) :Head (Clause :Subj (NP :Head (Nom
      :Head (N_pro :t "it"))) :Head (VP :Head (V_aux :t "is" :xpos "VBZ"))))
    """,
    right="""
    (Clause :Prenucleus (x / AdjP :Head (Adj :t "sweet")) :Head (Clause :Subj (NP :Head (Nom
      :Head (N_pro :t "it"))) :Head (VP :Head (V_aux :t "is" :xpos "VBZ") :PredComp (x / GAP))))
    """,
)

RELATIVE_WITHOUT_GAP = Rule(
    "G009",
    "a relative clause has a gap for its antecedent",
    why="""
    The gap is indexed to the clause's prenucleus if it has one, else to the head that it
    modifies or to the focus of an it-cleft. A resumptive pronoun, with a note that says so,
    stands in for it.
    """,
    wrong="""
    (NP :Head (Nom :Head (N :t "tea") :Mod (Clause_rel :Subj (NP :Head (Nom
      :Head (N_pro :t "we"))) :Head (VP :Head (V :t "like" :xpos "VBP")))))
    """,
    right="""
    (NP :Head (Nom :Head (x / N :t "tea") :Mod (Clause_rel :Subj (NP :Head (Nom
      :Head (N_pro :t "we"))) :Head (VP :Head (V :t "like" :xpos "VBP") :Obj (x / GAP)))))
    """,
)

_FRONTED = ("Prenucleus", "Head-Prenucleus")
_DISPLACED = (*_FRONTED, "Postnucleus")
_MODIFIED_BY_RELATIVES = {*NOUNS, "Nom", "DP"}


def check(tree: Tree, file: CheckedFile) -> Iterator[Violation]:
    sites = sites_in(tree, file)
    gaps: dict[str, list[Site]] = {}
    overt: dict[str, list[Site]] = {}
    for site in sites:
        if site.category == GAP:
            gaps.setdefault(site.node.index, []).append(site)
        elif site.node.index:
            overt.setdefault(site.node.index, []).append(site)

    lost_gaps = [
        violation_at(
            GAP_WITHOUT_INDEX,
            gap,
            "this gap has no index; write (x / GAP), and x / on its antecedent",
        )
        for gap in gaps.pop("", [])
    ]
    for index in gaps.keys() - overt.keys():
        message = f"this gap has no antecedent: no overt node has the index {index}"
        gap = gaps[index][0]
        violation = violation_at(NO_ANTECEDENT, gap, message)
        lost_gaps.append(_unless_node_lost(violation, gap.ancestors()))
    lost_gaps.sort(key=lambda violation: (violation.place.line, violation.place.column))

    lacking_gaps: list[Violation] = []
    in_chains: list[Violation] = []
    for index, bearers in overt.items():
        if index in gaps:
            in_chains += _chain(index, bearers, gaps[index])
        else:
            message = f"no gap has the index {index}; an index only links a gap to its antecedent"
            violation = violation_at(INDEX_WITHOUT_GAP, bearers[0], message, bearers)
            # The gap would have been beside or below its antecedent.
            lacking_gaps.append(_unless_node_lost(violation, _sites_from(bearers[0].parent)))
    for site in sites:
        if site.function in _DISPLACED and not site.node.index and _needs_index(site):
            message = f"a {site.function} has an index, and a gap where it would otherwise stand"
            lacking_gaps.append(violation_at(DISPLACED_WITHOUT_INDEX, site, message))
        if site.category == "Clause_rel":
            lacking_gaps += _relative(site, gaps)

    # One wrong index leaves two loose ends, which are one mistake.
    if lost_gaps:
        ends = [site for violation in lacking_gaps for site in violation.involves]
        ends += [violation.involves[0] for violation in in_chains]
        lost_gaps[0] = lost_gaps[0]._replace(involves=(*lost_gaps[0].involves, *ends))
    yield from (*lost_gaps, *in_chains, *lacking_gaps)


def _unless_node_lost(violation: Violation, sites: Iterable[Site]) -> Violation:
    """A node that was lost from one of the sites may have taken a gap or an antecedent with it."""
    scope = set(sites)

    def follows_from(other: Violation) -> bool:
        return other.rule.suggests_lost_node and other.involves[0] in scope

    return violation._replace(follows_from=follows_from)


def _sites_from(top: Site | None) -> list[Site]:
    """The site and all those below it."""
    sites = [top] if top else []
    for site in sites:
        sites += site.children
    return sites


def _chain(index: str, bearers: list[Site], gaps: list[Site]) -> Iterator[Violation]:
    antecedent, *rivals = bearers
    parent = antecedent.parent
    if rivals:
        message = (
            f"the index {index} is on line {antecedent.node.line} too; a gap has one antecedent"
        )
        yield violation_at(SECOND_ANTECEDENT, rivals[0], message, (*bearers, *gaps))
        return
    if inner := next((gap for gap in gaps if antecedent in gap.ancestors()), None):
        message = f"this gap is inside its own antecedent, on line {antecedent.node.line}"
        yield violation_at(GAP_IN_ANTECEDENT, inner, message, (antecedent,))
    if (
        gaps[1:]
        and antecedent.function != "Postnucleus"
        and not (parent and parent.is_noted("multi-gaps-ok"))
    ):
        message = (
            f"a second gap with the index {index}; unless the antecedent is a Postnucleus, "
            'its parent needs :note "multi-gaps-ok"'
        )
        yield violation_at(SECOND_GAP, gaps[1], message, (antecedent, *gaps))
    if antecedent.is_word and antecedent.category != "V_aux" and not _has_relative(antecedent):
        message = f"the index belongs on the phrase, not on this {antecedent.category}"
        yield violation_at(
            INDEX_ON_WORD, antecedent, message, (*gaps, parent, *parent.core) if parent else ()
        )


def _has_relative(word: Site) -> bool:
    mod = word.parent.child("Mod") if word.parent else None
    return mod is not None and "Clause_rel" in mod.kinds()


def _needs_index(site: Site) -> bool:
    if site.category == GAP or (site.function == "Postnucleus" and site.kinds() == {"Clause_rel"}):
        return False
    return site.kinds() != {"NP"} or site.is_under("Clause_rel")


def _relative(clause: Site, gaps: dict[str, list[Site]]) -> Iterator[Violation]:
    # Coordinated relatives stand where their Coordination does.
    outer = clause
    while (
        outer.parent and outer.function in ("Coordinate", "Head") and outer.is_under("Coordination")
    ):
        outer = outer.parent
    if outer.function == "Head":
        return
    inside = tuple(gap for group in gaps.values() for gap in group if clause in gap.ancestors())
    held = {gap.node.index for gap in inside}
    fronted = [
        child
        for layer in _layers(clause)
        for child in layer.core
        if layer.category in CLAUSES and child.function in _FRONTED and child.category != "V_aux"
    ]
    outside = _antecedents_outside(outer)
    antecedents = fronted or outside or []
    if any(site.node.index in held for site in antecedents) or (
        held and not fronted and outside is None
    ):
        return
    if any(
        "resumptive" in note.lower()
        for node in clause.node.nodes()
        for note in node.get_all("note")
    ):
        return
    target = ""
    if antecedents:
        target = f" indexed to the {antecedents[0]} on line {antecedents[0].node.line}"
    elif held:
        target = " indexed to a noun that it modifies or to the focus of an it-cleft"
    message = (
        f'this relative clause has no gap{target}; a pronoun in its place needs :note "resumptive"'
    )
    violation = violation_at(RELATIVE_WITHOUT_GAP, clause, message, (*antecedents, *inside))
    yield _unless_node_lost(violation, _sites_from(clause))


def _layers(clause: Site) -> list[Site]:
    layers = list(clause.spine())
    return layers + [
        layer for part in layers[-1].core for layer in part.spine() if part.function == "Coordinate"
    ]


def _antecedents_outside(relative: Site) -> list[Site] | None:
    """The head that the clause modifies, or the focus of its it-cleft. None allows any node."""
    parent = relative.parent
    if parent and relative.function == "Mod" and parent.heads:
        head = parent.heads[0]
        return [head] if head.kinds() <= _MODIFIED_BY_RELATIVES or parent.category != "Nom" else []
    if parent and relative.function == "Postnucleus" and not relative.node.index:
        found, layers = [], list(parent.spine())
        # "Be" may be the complement of other auxiliaries.
        for layer in layers:
            # "Be" is an auxiliary, or the gap that one leaves.
            if (focus := layer.child("PredComp")) and list(layer.spine())[-1].category != "V":
                found.append(focus)
            if complement := layer.child("Comp"):
                layers += complement.spine()
        return found
    return None
