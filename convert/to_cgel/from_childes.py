"""Rearranges a sentence in either CHILDES scheme.

Afterwards a coordination is headed by its first conjunct, as in UD.
"""

from __future__ import annotations

from itertools import pairwise

from treebridge.convert.english import WORDS
from treebridge.convert.to_cgel.draft import NP_HEADS, Draft, Lexeme
from treebridge.model.cgel import SUPPLEMENTS

_LOOSELY_ATTACHED = ("adjunct", "external")
_DIRECTIONS = ("over", "up", "down", "in", "out")


def rearrange(draft: Draft) -> None:
    for word in reversed(draft.words()):
        if word.role == "cc":
            _later_coordination(word)
        elif word.category == "Coordinator" and word.dependents:
            _classic_coordination(word)
    for word in draft.words():
        _refine_role(word)
        if word.role == "PredComp" and word.head.lemma == "be" and not word.is_left:
            _mend_question(word)
        if word.role == "mark":
            _classify_link(word)
    for first, second in pairwise(draft.in_order()):
        if first.role in _LOOSELY_ATTACHED and not second.preceding:
            _join_into_phrase(first, second)


def _later_coordination(conjunction: Lexeme) -> None:
    """Flatten the later scheme's chain of first conjunct, CONJ and COORD."""
    first, conjuncts = conjunction.head, conjunction.find_all("conj")
    for word in conjunction.dependents[:]:
        word.attach(first)
    following = [word for word in conjuncts if word.place > conjunction.place]
    if following:
        conjunction.attach(following[0])


def _classic_coordination(conjunction: Lexeme) -> None:
    """Put the first conjunct in the place of the conjunction, the classic scheme's head."""
    integrated = [word for word in conjunction.dependents if word.role not in SUPPLEMENTS]
    conjuncts = conjunction.find_all("conj") or integrated[-1:]
    if not conjuncts:
        return
    first = conjuncts[0]
    following = next((word for word in conjuncts if word.place > conjunction.place), first)
    first.promote("cc", lambda word: not conjunction.place < word.place < following.place)
    for word in [*conjunction.dependents, conjunction]:
        word.attach(following)


def _refine_role(word: Lexeme) -> None:
    """Choose a more exact role where one CHILDES label covers what CGEL keeps apart."""
    head = word.head
    if word.category == "Adj" and word.key.endswith(("'s", "s'")):
        word.category, word.is_genitive = "N", True
    if word.is_genitive and word.is_left and word.role in ("adjunct", "Det", "flat", "genitive"):
        word.role = "Det"
        if word.category == "N":
            # "The man's truck": what comes before the possessor belongs with it.
            for other in head.find_all("Det"):
                if other.place < word.place and (other.is_genitive or word.upos != "PROPN"):
                    other.attach(word)
    elif word.relation == "MOD" and word.is_left:
        word.role = "Mod"
    elif (
        word.relation == "JCT"
        and word.role == "adjunct"
        and not head.is_verb
        and head.category in NP_HEADS
    ):
        word.role = "external"
    elif word.role == "Subj" and word.key in WORDS["semi_auxiliaries"] and head.is_verb:
        word.role = "aux"
    elif word.role == "Subj" and word.key == "there":
        word.role = "expletive"
    elif (
        word.role in ("Subj", "expletive")
        and word.key == "here"
        and (complement := head.find("PredComp"))
    ):
        word.category, word.role, complement.role = "P", "PredComp", "Subj"
    elif word.relation in ("BEG", "END") and word.upos == "PROPN" and word.role == "Supplement":
        word.role = "Vocative"
    elif word.relation == "CJCT" and word.role == "adjunct" and not word.is_left:
        links = word.find_all("mark", "cc")
        if links and links[0].category == "Coordinator":
            word.role = "conj"
        elif not links and word.find("Subj"):
            word.role = "parataxis"
    if word.category == "Int" and word.find("Obj", "Comp") and word.key.isalpha():
        # "Look" and "say" are tagged as communicators even where they take a complement.
        word.category, word.tag = "V", "VB"


def _mend_question(pronoun: Lexeme) -> None:
    """Automatic tiers often make "it" the complement in "what is it" and "where is it"."""
    verb = pronoun.head
    wh_words = [w for w in verb.dependents if w.is_left and w.key in WORDS["wh_words"]]
    is_subject = pronoun.key in ("it", "he", "she", "they", "we", "you", "i", "this", "that")
    if (
        is_subject
        and wh_words
        and verb.find("Subj", "expletive") in (None, wh_words[0])
        and verb.role == "root"
    ):
        pronoun.role, wh_words[0].role = "Subj", "PredComp"


def _join_into_phrase(first: Lexeme, second: Lexeme) -> None:
    """The schemes often leave "how many", "over there" and "instead of" as two dependents."""
    if first.key in ("how", "too", "so") and second.key in ("many", "much"):
        if not first.dependents:
            first.attach(second, "Mod")
    elif (
        first.head is second.head
        and first.category == second.category == "P"
        and not first.dependents
    ):
        is_deictic = first.key in _DIRECTIONS and second.key in ("here", "there")
        is_complex = first.key in ("instead", "out") and second.key == "of"
        if is_complex or (is_deictic and not _follows_an_object(first)):
            first.role = second.role
            second.attach(first, "Comp")


def _follows_an_object(word: Lexeme) -> bool:
    """Whether the word may be a particle after an object, as "down" in "put it down there"."""
    return any(word.directly_follows(obj.rightmost()) for obj in word.head.find_all("Obj"))


def _classify_link(word: Lexeme) -> None:
    """Choose a role for a LINK, which may be any word that introduces a clause."""
    if word.category == "Coordinator":
        word.role = "cc"
    elif (
        word.xpos == "pro:rel"
        and word.category != "P"
        and word.head.is_verb
        and word.head.role != "relative"
        and not word.head.find("Subj")
    ):
        word.role = "Subj"
        if word.key == "that":
            word.category = "D"
    elif word.category not in ("P", "Sdr") or word.key in WORDS["wh_words"]:
        word.role = "wh" if word.head.is_verb else "adjunct"
