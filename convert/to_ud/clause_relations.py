"""The UD relations of subjects, auxiliaries and subordinate clauses."""

from __future__ import annotations

from treebridge.convert.to_ud.ud_word import SUBJECTS, UdWord

_MARKERS = ("mark", "LINK")


def is_passive(verb: UdWord) -> bool:
    return _passive_auxiliary(verb) is not None


def _passive_auxiliary(verb: UdWord) -> UdWord | None:
    if not (verb.is_verb and verb.is_past):
        return None
    if verb.is_in("active_participles"):
        return None
    auxiliaries = verb.find_all("AUX")
    if not auxiliaries or not auxiliaries[-1].is_word("be", "get"):
        return None
    # Before a verb with an object, "'s" is "has", whatever MOR says, except in "it's called Bo".
    is_has = auxiliaries[-1].key == "'s" and verb.find("obj") and not verb.is_in("naming_verbs")
    return None if is_has else auxiliaries[-1]


def auxiliary(word: UdWord) -> str:
    if word is _passive_auxiliary(word.head):
        return "aux:pass"
    is_copula = word.is_copula and not word.head.is_verb and not word.head.find("cop")
    return "cop" if is_copula and not word.head.key.endswith("ing") else "aux"


def subject(word: UdWord) -> str:
    relation = "csubj" if word.is_clause and not word.find("case") else "nsubj"
    if word.is_outer:
        return f"{relation}:outer"
    return f"{relation}:pass" if is_passive(word.head) else relation


def complement(clause: UdWord) -> str:
    head = clause.head
    if head.is_noun:
        return modifying_clause(clause)
    if clause.first(lambda word: word.is_in("adverbial_subordinators"), *_MARKERS):
        return "advcl"
    has_own_subject = clause.first(lambda word: not word.is_outer, *SUBJECTS)
    is_lone_subject = clause.stands_for_verb and clause.is_noun
    if has_own_subject or is_lone_subject or clause.is_finite or _is_question(clause):
        return "ccomp"
    if clause.find("mark"):
        return "advcl"
    if clause.find("INF") or clause.category == "infinitival":
        return "advcl" if _gives_purpose(clause) else "xcomp"
    is_quoted = head.is_in("speech_verbs") and not head.is_word("go")
    return "ccomp" if is_quoted else "xcomp"


def _is_question(clause: UdWord) -> bool:
    if not clause.dependents:
        return False
    first = clause.dependents[0]
    return first.place > clause.head.place and (first.is_in("wh_words") or first.is_word("whether"))


def _gives_purpose(infinitive: UdWord) -> bool:
    """Whether it follows an object or a place that the verb is complete with."""
    verb = infinitive.head
    if not verb.is_english or not verb.is_verb or verb.is_in("object_control_verbs"):
        return False
    return any(
        verb.place < word.place < infinitive.place
        and (word.role == "obj" or word.is_in("place_adverbs") or word.find("case"))
        for word in verb.dependents
    )


def adverbial_clause(clause: UdWord) -> str:
    head = clause.head
    if _is_reported(clause):
        return "ccomp"
    if clause.find(*_MARKERS) or clause.first(lambda word: word.is_in("wh_adverbs"), "JCT"):
        return "advcl"
    if clause.find(*SUBJECTS) and not clause.find("INF"):
        is_absolute = clause.is_participle and not clause.is_finite
        return "advcl" if is_absolute or not clause.is_english else "parataxis"
    takes_participle = head.is_in("aspectual_verbs") or head.is_in("linking_verbs")
    if head.is_verb and takes_participle and head.following is clause.leftmost():
        return "xcomp"
    if clause.is_participle and head.is_in("raising_verbs") and head.find("obj"):
        return "xcomp"
    return "advcl"


def _is_reported(clause: UdWord) -> bool:
    """Whether this is the complement in "see if it fits", which the tiers often call an adjunct."""
    verb, marker = clause.head, clause.find(*_MARKERS)
    if marker is None or clause.is_left or verb.find("obj", "COMP", "XCOMP"):
        return False
    if marker.is_word("that"):
        return verb.is_in("question_verbs")
    return marker.is_word("if", "whether") and verb.is_in("polar_question_verbs")


def modifying_clause(clause: UdWord) -> str:
    head = clause.head
    if clause.is_left and clause.is_participle and head.is_noun and clause.role == "XMOD":
        return "amod"
    if head.is_in("wh_adverbs") and not clause.modifies_clause:
        return "advcl:relcl"
    if head.is_verb and head.following is clause.leftmost() and clause.role == "XMOD":
        return complement(clause)
    if not head.is_noun or clause.modifies_clause:
        if head.category != "adjective" or clause.find("mark") or clause.modifies_clause:
            return adverbial_clause(clause)
        is_graded = head.first(lambda word: word.is_in("degree_words"), "JCT", "MOD", "PQ")
        return "advcl" if is_graded else complement(clause)
    if clause.find("INF", "mark"):
        return "acl"
    if link := clause.find("LINK"):
        is_relative = link.is_word("that") and not head.is_in("clause_nouns")
        return "acl:relcl" if is_relative or not link.is_english else "acl"
    if clause.role in ("CJCT", "COMP"):
        return "parataxis" if clause.find(*SUBJECTS) else "acl"
    # MOR often tags the participle in "goods made elsewhere" as a past tense.
    is_finite = clause.find(*SUBJECTS) or (clause.is_finite and clause.role != "XMOD")
    return "acl:relcl" if is_finite else "acl"
