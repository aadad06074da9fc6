"""Puts prepositions, the possessive marker and classifiers below the words that they go with."""

from __future__ import annotations

from treebridge.convert.to_ud.draft import UdDraft
from treebridge.convert.to_ud.tables import ENGLISH_LISTS
from treebridge.convert.to_ud.ud_word import COMPLEMENT_CLAUSES, SUBJECTS, UdWord

_OTHER_OBJECT_LABELS = ("OBJ", "PRED", *COMPLEMENT_CLAUSES, "CMOD", "XMOD", "XJCT", "CJCT")
_MODIFIERS = ("DET", "MOD", "QUANT")
_ADJUNCTS = ("JCT", "LOC", "NJCT")


def convert_adpositions(draft: UdDraft) -> None:
    for word in draft.in_order():
        if word.category == "genitive" or word.role == "POSS":
            _demote_genitive(word)
        elif word.role == "CLASS":
            _demote_classifier(word)
        elif _is_partitive(word):
            _promote_quantifier(word)
        elif (second := _rest_of_preposition(word)) and second.head is word:
            second.promote("mark" if second.first(lambda d: d.is_clause, "POBJ") else "case")
        elif word.role in _ADJUNCTS and not word.dependents:
            _join_to_next_phrase(word)
        elif word.role == "OBJ" and word.head.category == "adverb" and word.head.head.is_verb:
            # In "pick up a leaf", the object is the verb's.
            word.attach(word.head.head)
    for word in draft.bottom_up():
        if complement := _complement_of(word):
            _demote_preposition(word, complement)


def _complement_of(word: UdWord) -> UdWord | None:
    """Return the phrase that this word introduces, if it is a preposition or a conjunction."""
    if word.category in ("preposition", "subordinator", "infinitival") or word.role == "LINK":
        objects = word.find_all("POBJ") or word.find_all(*_OTHER_OBJECT_LABELS)
        if not objects and word.category != "infinitival":
            objects = [d for d in word.find_all(*_ADJUNCTS) if not d.is_left]
    elif word.category == "adverb" or _is_localizer(word):
        objects = [] if word.find(*SUBJECTS, "AUX") else word.find_all("POBJ")
    else:
        return None
    return next((d for d in objects if not d.is_left), objects[-1] if objects else None)


def _is_localizer(word: UdWord) -> bool:
    """Mandarin's postpositions are often tagged as nouns or as verbs of direction."""
    return any(other.token.relation == "POSTO" for other in word.dependents)


def _demote_preposition(preposition: UdWord, complement: UdWord) -> None:
    if preposition.role == "LINK" and complement.is_clause:
        # In Spanish tiers the conjunction heads its clause, and has the clause's place.
        preposition.role = "CMOD" if preposition.head.is_noun else "CJCT"
    if preposition.category == "infinitival" and complement.is_verb:
        relation = "INF"
    elif complement.is_clause or preposition.category == "subordinator":
        relation = "mark" if complement.is_clause or not complement.is_noun else "case"
    elif preposition.is_in("direction_adverbs") and complement.category == "adverb":
        relation = "advmod"
    elif preposition.is_in("wh_adverbs"):
        return
    else:
        relation = "case"
    if preposition.find(*SUBJECTS):
        for word in preposition.dependents:
            word.modifies_clause = True
    complement.modifies_clause = preposition.modifies_clause
    complement.promote(relation)


def _is_partitive(word: UdWord) -> bool:
    """Whether this is "of" in "two of them", where the classic scheme has "them" as the head."""
    quantifier = word.previous
    if quantifier is None or not word.is_word("of") or word.dependents:
        return False
    whole = quantifier.head
    is_before_noun = whole.is_noun and word.place < whole.place
    return is_before_noun and quantifier.is_noun and word.head in (quantifier, whole)


def _promote_quantifier(preposition: UdWord) -> None:
    if quantifier := preposition.previous:
        preposition.attach(quantifier.head, "case")
        quantifier.promote("nmod", lambda word: word.place < quantifier.place)


def _rest_of_preposition(word: UdWord) -> UdWord | None:
    """Return the second word of a preposition such as "out of", if it has an object."""
    second = word.following
    if second is None or not word.is_english or word.role == "LINK" or word.find("DET"):
        return None
    is_pair = f"{word.key}_{second.key}" in ENGLISH_LISTS["two_word_prepositions"]
    return second if is_pair and second.find("POBJ") else None


def _join_to_next_phrase(word: UdWord) -> None:
    """The schemes often leave "over there" and "without spilling" as two dependents of a verb."""
    following = word.following
    if following is None or not word.is_english:
        return
    if following.head is word.head and following.is_in("pointing_adverbs"):
        is_direction = word.is_in("particles") or word.is_word("under", "right")
        if is_direction and following.role in (*_ADJUNCTS, "PRED"):
            is_adverb = word.is_in("direction_adverbs") or word.is_word("right")
            word.attach(following, "advmod" if is_adverb else "case")
    elif _rest_of_preposition(word):
        if following.head is word.head:
            word.attach(following, "case")
    elif word.category in ("preposition", "subordinator") and not word.is_in("particles"):
        clause = word.head.first(lambda d: d.leftmost() is following, "XJCT", "CJCT")
        if clause:
            word.attach(clause, "mark")


def _demote_genitive(marker: UdWord) -> None:
    """The classic scheme makes "'s" a modifier of what is possessed, or even the head."""
    if marker.role == "POSS" and not marker.is_left and not marker.dependents:
        possessor: UdWord | None = marker.head
    else:
        possessor = marker.previous
    if possessor is None:
        return
    if possessor.is_below(marker):
        possessor.attach(marker)
        possessor.promote("case")
    else:
        if possessor.head is not marker.head and marker.role == "MOD" and marker.is_left:
            _move_possessor(possessor, marker.head)
        for word in marker.dependents[:]:
            word.attach(marker.head)
        marker.attach(possessor, "case")
    modifies_noun = possessor.head.is_noun and possessor.role != "SUBJ"
    if possessor.is_left and (modifies_noun or possessor.role in _MODIFIERS):
        possessor.role = "nmod:poss" if possessor.is_english else "nmod"
        _gather_possessor(possessor)


def _move_possessor(possessor: UdWord, possessed: UdWord) -> None:
    if possessor.role in _MODIFIERS and not possessed.is_below(possessor):
        possessor.attach(possessed)


def _gather_possessor(possessor: UdWord) -> None:
    """In "the old man's hat", what comes before the possessor belongs to it."""
    if possessor.is_english:
        for word in possessor.head.find_all(*_MODIFIERS, "nmod:poss"):
            if word.place < possessor.place:
                word.attach(possessor)


def _demote_classifier(classifier: UdWord) -> None:
    """A classifier depends on its numeral or demonstrative, and that on the noun."""
    if counter := classifier.find("QUANT", "DET"):
        classifier.role = counter.role
        counter.promote("clf")
    elif classifier.previous in classifier.head.find_all("QUANT", "DET") and classifier.previous:
        classifier.attach(classifier.previous, "clf")
