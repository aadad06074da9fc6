"""Puts coordinations, lists and names under their first word."""

from __future__ import annotations

from treebridge.convert.to_ud.draft import UdDraft
from treebridge.convert.to_ud.ud_word import PERIPHERAL, UdWord

_CONJUNCTS = ("COORD", "ENUM", "conj")


def convert_coordination(draft: UdDraft) -> None:
    for word in draft.words():
        if word.role in ("COORD", "ENUM") and not word.dependents:
            _correct_false_conjunct(word)
    for word in draft.bottom_up():
        if word.role == "CONJ" and not word.is_root:
            _later_coordination(word)
        elif word.category == "coordinator" or (
            word.category == "subordinator" and word.find("COORD")
        ):
            _classic_coordination(word)
    for word in draft.words():
        if word.role in _CONJUNCTS:
            word.role = _role_of_conjunct(word)
        elif word.role == "CJCT" and not word.is_left and word.find("cc") and not word.find("LINK"):
            word.role = "conj"
        elif word.role in ("NAME", "MOD") and _is_part_of_name(word):
            word.role = "flat"
        elif _repeats_root(word):
            word.attach(draft.top.dependents[0], "conj")
    for word in draft.bottom_up():
        for relation in ("flat", "conj", "APP"):
            _put_first_word_at_head(word, relation)
    for word in draft.words():
        if word.role == word.head.role and _continues_series(word):
            word.attach(word.head.head)
    for word in draft.words():
        if word.role == "cc" and not word.is_left:
            _attach_to_next_conjunct(word)


def _correct_false_conjunct(word: UdWord) -> None:
    """The later scheme has "as big as" as a coordination, and "eighty two" as a list."""
    following = word.following
    if following is None:
        return
    if word.is_in("tens") and following is word.head and following.is_in("units"):
        word.role = "compound"
    elif word.is_word("as") and following is word.head and not following.is_verb:
        word.role = "advmod"
    elif word.is_word("as") and word.is_left and word.head.is_verb:
        word.role = "LINK"
        if word.head.role in _CONJUNCTS:
            word.head.role = "CJCT"


def _attach_to_next_conjunct(conjunction: UdWord) -> None:
    conjunct = conjunction.head.first(lambda word: word.place > conjunction.place, "conj")
    if conjunct and not conjunct.find("cc"):
        conjunction.attach(conjunct)


def _put_first_word_at_head(head: UdWord, relation: str) -> None:
    """If the head is not the first of a series with this relation, put the first in its place."""
    first = head.find(relation)
    if first is None or not first.is_left:
        return
    if relation == "APP" and not (first.is_noun and head.is_noun):
        return

    def is_shared(word: UdWord) -> bool:
        if relation == "flat" or word.role in (relation, *PERIPHERAL):
            return True
        return word.place < first.place

    first.promote(relation, is_shared)


def _later_coordination(conjunction: UdWord) -> None:
    """Flatten the later scheme's chain of first conjunct, CONJ and COORD."""
    first = conjunction.head
    if conjunction.category != "coordinator" and not conjunction.find("COORD"):
        is_conjunction = conjunction.category == "subordinator"
        conjunction.role = "LINK" if is_conjunction else "COORD"
        return
    following = [word for word in conjunction.dependents if not word.is_left]
    conjuncts = [word for word in following if word.role == "COORD"]
    if not conjuncts:
        conjuncts = [word for word in following if word.role not in PERIPHERAL][-1:]
    for word in conjunction.dependents[:]:
        if word in conjuncts:
            word.attach(first, "COORD")
        elif conjuncts and conjunction.place < word.place < conjuncts[0].place:
            word.attach(conjuncts[0])
        else:
            word.attach(first)
    conjunction.attach(conjuncts[0] if conjuncts else first, "cc")


def _classic_coordination(conjunction: UdWord) -> None:
    """Put the first conjunct in the place of the conjunction, the classic scheme's head."""
    integrated = [word for word in conjunction.dependents if word.role not in (*PERIPHERAL, "cc")]
    conjuncts = conjunction.find_all("COORD") or integrated[-1:]
    if not conjuncts:
        if not conjunction.is_root:
            conjunction.role = "cc"
        return
    first = conjuncts[0]
    following = next((word for word in conjuncts if word.place > conjunction.place), first)
    first.promote("cc", lambda word: not conjunction.place < word.place < following.place)
    for word in [*conjunction.dependents, conjunction]:
        word.attach(following)


def _role_of_conjunct(word: UdWord) -> str:
    is_bare = not word.dependents
    return "LINK" if word.category == "subordinator" and is_bare and word.is_left else "conj"


def _repeats_root(word: UdWord) -> bool:
    """UD's CHILDES trees coordinate the words of "no no no" and "hop hop hop"."""
    head = word.head
    if word.key != head.key or word.role == "SUBJ" or not (head.is_root or head.role == "conj"):
        return False
    return any(other and other.key == word.key for other in (word.previous, word.following))


def _is_part_of_name(word: UdWord) -> bool:
    """A name with a structure of its own, such as "New York", keeps its last word as head."""
    head = word.head
    if word.is_in("name_modifiers") or word.find("POSS") or _is_before_genitive(word):
        return False
    if word.role == "NAME":
        return word.category in ("name", "numeral") or head.category == "name" or not word.is_left
    return head.category == "name" and word.following is head and word.is_in("titles")


def _is_before_genitive(word: UdWord) -> bool:
    return word.following is not None and word.following.category == "genitive"


def _continues_series(word: UdWord) -> bool:
    """Whether a word that hangs from the second of a series belongs to the first.

    In "A or B and C" the different conjunctions show that the nesting is meant.
    """
    if word.role != "conj":
        return word.role == "flat"
    inner, outer = word.find("cc"), word.head.find("cc")
    return inner is None or outer is None or inner.key == outer.key
