"""A sentence on its way to becoming a tree."""

from __future__ import annotations

from collections.abc import Callable
from copy import copy

from treebridge.convert.doubts import Doubt
from treebridge.convert.words import Word

COMPLEMENTS = ("Obj", "Obj_ind", "Obj_dir", "PredComp", "Comp", "Particle", "DisplacedSubj")
LOOSE = ("Supplement", "Vocative")
_OPTIONAL = (*LOOSE, "parataxis", "adjunct")


class Chain:
    """What an antecedent and its gaps have in common. It becomes their index."""


class Lexeme(Word):
    # From the source.
    relation = upos = xpos = feats = ""
    correction: str | None = None
    is_omitted = False
    # The punctuation on either side.
    before: tuple[str, ...] = ()
    after: tuple[str, ...] = ()
    # All the punctuation between it and the word before.
    preceding = ""
    # The :subt and :subp attributes, if several tokens make up this lexeme.
    pieces: tuple[tuple[str, str], ...] = ()
    # The Flat parts of a name or a number.
    parts: tuple[Lexeme, ...] = ()
    is_genitive = False

    # The category of its largest phrase.
    kind = ""
    # These two stand in for a word, and have the category of the word that they stand for.
    is_gap = is_coordination = False
    # A gap's chain, or that of a phrase that has left a gap.
    chain: Chain | None = None
    # An inverted auxiliary, and the chain of the gap that heads its clause in its place.
    is_inverted = False
    head_chain: Chain | None = None
    # For the verb of a relative clause. The chain is that of a gap with no antecedent inside it.
    is_relative = False
    open_chain: Chain | None = None

    def twin(self) -> Lexeme:
        """The same word with no ties, for when this one is to become a gap or a coordination."""
        twin = copy(self)
        twin.head, twin.dependents, twin.chain, twin.open_chain = twin, [], None, None
        return twin

    def rise(self, role: str, comes_along: Callable[[Lexeme], object]) -> None:
        """Like `promote`, but an adjunct that the old head's phrase encloses stays inside it."""
        old = self.head
        moving = {word for word in old.dependents if word is not self and comes_along(word)}
        inside = [old.place] + [
            word.place
            for word in old.dependents
            if word not in moving and (word.place - self.place) * (old.place - self.place) > 0
        ]
        start, end = min(inside), max(inside)
        self.promote(
            role, lambda w: w in moving and not (start < w.place < end and w.role in _OPTIONAL)
        )

    def add_gap(self, role: str, chain: Chain, filler: Lexeme | None = None) -> Lexeme:
        """Its place among the other dependents is settled along with their functions."""
        gap = Lexeme(self.place + (-0.01 if role == "Subj" else 0.01), category="N")
        gap.is_gap, gap.chain = True, chain
        if filler:
            gap.category, gap.key, gap.lemma = filler.category, filler.key, filler.lemma
            gap.relation = filler.relation
        gap.attach(self, role)
        return gap

    @property
    def marks_before(self) -> str:
        """The punctuation between this word's phrase and the word before it."""
        return self.leftmost().preceding


class Draft:
    def __init__(self) -> None:
        self.top = Lexeme(0)
        self.doubts: list[Doubt] = []

    @property
    def root(self) -> Lexeme:
        return self.top.dependents[0]

    def words(self) -> list[Lexeme]:
        return self.root.top_down()

    def in_order(self) -> list[Lexeme]:
        return sorted(self.words(), key=lambda word: word.place)

    def doubt(self, word: Lexeme, message: str, rule: str = "guess") -> None:
        self.doubts.append(Doubt(rule, f"{word.form!r}: {message}"))
