"""A word on its way from an older CHILDES scheme to UD."""

from __future__ import annotations

from collections.abc import Callable

from treebridge.convert.english import key_of
from treebridge.convert.movable_word import MovableWord, place_of_token
from treebridge.convert.to_ud.result import has_item
from treebridge.convert.to_ud.tables import ENGLISH_LISTS, LABELS, word_class
from treebridge.model.dependency import Token
from treebridge.model.features import read_features
from treebridge.model.speakers import ENGLISH

SUBJECTS = ("SUBJ", "ESUBJ", "expl")
COMPLEMENT_CLAUSES = ("COMP", "XCOMP")
# Words with these labels stand outside the structure of their clause.
PERIPHERAL = ("COM", "VOC", "TOP", "SFP")
# In UD, words with these relations have no dependents.
FUNCTION_RELATIONS = ("aux", "aux:pass", "cop", "case", "mark", "cc", "expl", "clf")
UNKNOWN_LABEL = "UNKNOWN"

_NOMINAL_CLASSES = ("noun", "name", "pronoun", "numeral", "quantifier", "determiner", "possessive")


class UdWord(MovableWord):
    """A word whose `role` is a label of schemes.toml, in capitals, until it has a UD relation.

    Its `category` is a class of schemes.toml.
    """

    def __init__(self, token: Token, position: int, language: str) -> None:
        # An elision label such as AUX-ROOT ends in the role that the word has taken over.
        own_label, _, taken_label = token.relation.upper().rpartition("-")
        label = LABELS.get(taken_label, UNKNOWN_LABEL)
        category = word_class(token.xpos, language)
        super().__init__(place_of_token(position), token.form, category, label)
        self.token = token
        self.stands_for_verb = own_label in ("AUX", "INF", "SUBJ")
        self.lemma = key_of(token.lemma)
        self.features = read_features(token.feats)
        self.is_english = language in ENGLISH
        # An omitted or unintelligible word holds its place in the tree until the last step.
        self.is_kept = has_item(token)
        # The neighbours in the sentence, punctuation apart.
        self.previous: UdWord | None = None
        self.following: UdWord | None = None
        # A dependent that a predicate took over from its copula modifies the whole clause.
        self.modifies_clause = False
        # A clause that is itself the predicate of a copula has an outer subject.
        self.is_outer = False

    def is_in(self, word_list: str) -> bool:
        """Whether this is an English word whose form or lemma is in a list of english.toml."""
        words = ENGLISH_LISTS[word_list]
        return self.is_english and (self.key in words or self.lemma in words)

    def is_word(self, *spellings: str) -> bool:
        """Whether this is one of these English words."""
        return self.is_english and (self.key in spellings or self.lemma in spellings)

    @property
    def is_root(self) -> bool:
        return self.head.head is self.head

    @property
    def is_verb(self) -> bool:
        return self.category in ("verb", "auxiliary")

    @property
    def is_noun(self) -> bool:
        """Whether this word can head a noun phrase."""
        return self.category in _NOMINAL_CLASSES

    @property
    def is_clause(self) -> bool:
        if self.is_verb or self.stands_for_verb:
            return True
        return self.find("cop", "AUX", "INF", *SUBJECTS) is not None

    @property
    def has_preposition(self) -> bool:
        return self.first(lambda marker: marker.category != "genitive", "case") is not None

    @property
    def is_copula(self) -> bool:
        """In English only "be" is one, though MOR also tags "seem" and "become" so."""
        if not self.is_kept:
            return self.is_verb and self.find("PRED") is not None
        if self.is_english:
            return self.is_verb and self.lemma == "be"
        return self.token.xpos in ("cop", "v:cop")

    @property
    def is_participle(self) -> bool:
        return self.features.get("VerbForm") in ("Part", "Ger") or self.token.xpos == "part"

    @property
    def is_past(self) -> bool:
        return self.features.get("Tense") == "Past"

    @property
    def is_finite(self) -> bool:
        """Whether this clause shows that it is finite. A plain verb does not."""
        if self.find("INF"):
            return False
        verb = self.find("AUX", "cop") or self
        if verb.category == "auxiliary" and verb.key not in ("be", "have_to"):
            return True
        return not verb.is_participle and ("Tense" in verb.features or "Person" in verb.features)

    def is_below(self, other: UdWord) -> bool:
        word = self
        while word.head is not word and word.head is not other:
            word = word.head
        return word.head is other

    def first(self, accepts: Callable[[UdWord], object], *roles: str) -> UdWord | None:
        """Return the first dependent that has one of these roles and is accepted."""
        return next(filter(accepts, self.find_all(*roles)), None)
