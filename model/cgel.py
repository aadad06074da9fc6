"""CGEL's categories and functions, and the groups of them that rules and converters refer to."""

from __future__ import annotations

from typing import NamedTuple

from treebridge.model.tree import GAP

# Each lexical category, and the phrases that it may head.
LEXICAL_CATEGORIES: dict[str, tuple[str, ...]] = {
    "N": ("Nom",),
    "N_pro": ("Nom",),
    "V": ("VP",),
    "V_aux": ("VP",),
    "D": ("DP",),
    "P": ("PP", "PP_strand"),
    "Adj": ("AdjP",),
    "Adv": ("AdvP",),
    "Int": ("IntP",),
    "Sdr": (),
    "Coordinator": (),
}
NOUNS = ("N", "N_pro")
VERBS = ("V", "V_aux")
CLAUSES = ("Clause", "Clause_rel")
PHRASAL_CATEGORIES = (
    *("Nom", "NP", "VP", "DP", "PP", "PP_strand", "AdjP", "AdvP", "IntP"),
    *CLAUSES,
    "Coordination",
    # A name or number of several words, with no head.
    *("D@flat", "N@flat"),
)
CATEGORIES = (*LEXICAL_CATEGORIES, *PHRASAL_CATEGORIES, GAP)


class Fusion(NamedTuple):
    """The two functions of a node that has two parents."""

    # The function within the parent that the node is written under.
    lower: str
    # The function within a phrase higher up.
    upper: str


FUSED_FUNCTIONS = {
    "Det-Head": Fusion(lower="Head", upper="Det"),
    "Mod-Head": Fusion(lower="Head", upper="Mod"),
    "Marker-Head": Fusion(lower="Head", upper="Marker"),
    "Head-Prenucleus": Fusion(lower="Prenucleus", upper="Head"),
}
OBJECTS = ("Obj", "Obj_dir", "Obj_ind")
# The complements that stand inside a VP.
INTERNAL_COMPLEMENTS = (*OBJECTS, "PredComp", "Particle", "Comp", "DisplacedSubj")
# These are attached to a phrase without being part of its structure.
SUPPLEMENTS = ("Supplement", "Vocative")
FUNCTIONS = (
    *("Head", "Mod", "Det", "Marker", "Coordinate", "Flat", "Compounding"),
    *("Subj", "ExtraposedSubj", "ExtraposedObj", "Comp_ind", "Prenucleus", "Postnucleus"),
    *INTERNAL_COMPLEMENTS,
    *SUPPLEMENTS,
    *FUSED_FUNCTIONS,
)
