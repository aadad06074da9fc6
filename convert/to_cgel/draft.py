"""The draft: a dependency sentence that is rearranged until a CGEL tree can be built from it."""

from __future__ import annotations

from collections.abc import Callable
from copy import copy

from treebridge.convert.doubts import Doubt
from treebridge.convert.movable_word import BEFORE_ALL, BY_PLACE, MovableWord
from treebridge.model.cgel import NOUNS, SUPPLEMENTS

# A determinative may head an NP too, as a fused head.
NP_HEADS = (*NOUNS, "D")
_OPTIONAL = (*SUPPLEMENTS, "parataxis", "adjunct")


class Chain:
    """The identity that an antecedent shares with its gaps. It becomes their index in the tree."""


class Lexeme(MovableWord):
    """A word of the draft, with all that the tree builder needs to know of its phrase."""

    # These come from the source token.
    relation = upos = xpos = feats = ""
    correction: str | None = None
    is_omitted = False
    # These marks become :p attributes on either side of the token.
    before: tuple[str, ...] = ()
    after: tuple[str, ...] = ()
    # This is all the punctuation since the word before, whichever word it is attached to.
    preceding = ""
    # The :subt and :subp attributes, if several tokens make up this lexeme.
    pieces: tuple[tuple[str, str], ...] = ()
    # The Flat parts of a name or a number.
    parts: tuple[Lexeme, ...] = ()
    is_genitive = False

    # The category of its largest phrase.
    phrase = ""
    # A gap or a coordination keeps the category of the word that it stands in for.
    is_gap = is_coordination = False
    # A gap's chain, or that of a phrase that has left a gap.
    chain: Chain | None = None
    # An inverted auxiliary, and the chain of the gap that heads its clause in its place.
    is_inverted = False
    head_chain: Chain | None = None
    # These are set on the verb of a relative clause. An open chain has its antecedent outside it.
    is_relative = False
    open_chain: Chain | None = None

    def unattached_copy(self) -> Lexeme:
        """Return an unattached copy, for when this word is to become a gap or a coordination."""
        twin = copy(self)
        twin.head, twin.dependents, twin.chain, twin.open_chain = twin, [], None, None
        return twin

    def promote_around_adjuncts(self, role: str, comes_along: Callable[[Lexeme], object]) -> None:
        """Like `promote`, but an adjunct that the old head's phrase encloses stays inside it."""
        old = self.head
        moving = {word for word in old.dependents if word is not self and comes_along(word)}
        # The old head's phrase spans the words that stay with it, on its side of this word.
        inside = [old.place] + [
            word.place
            for word in old.dependents
            if word not in moving and word is not self and (word.place > self.place) == self.is_left
        ]
        start, end = min(inside), max(inside)
        self.promote(
            role, lambda w: w in moving and not (start < w.place < end and w.role in _OPTIONAL)
        )

    def add_gap(self, role: str, chain: Chain, filler: Lexeme | None = None) -> Lexeme:
        """Give this word a gap as a dependent. Its exact place is settled with the functions."""
        side = -1 if role == "Subj" else 1
        gap = Lexeme(self.place._replace(gap_side=self.place.gap_side + side), category="N")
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
    """A sentence under conversion. Its root depends on the artificial word `top`."""

    def __init__(self) -> None:
        self.top = Lexeme(BEFORE_ALL)
        self.doubts: list[Doubt] = []

    @property
    def root(self) -> Lexeme:
        return self.top.dependents[0]

    def words(self) -> list[Lexeme]:
        """Return the words from the top down, each head before its dependents."""
        return self.root.top_down()

    def in_order(self) -> list[Lexeme]:
        return sorted(self.words(), key=BY_PLACE)

    def doubt(self, word: Lexeme, message: str, rule: str = "guess") -> None:
        self.doubts.append(Doubt(rule, f"{word.form!r}: {message}"))
