"""Auxiliaries and subordinating prepositions become the heads that they are in CGEL."""

from __future__ import annotations

from treebridge.convert.english import WORDS
from treebridge.convert.movable_word import BEFORE_ALL
from treebridge.convert.to_cgel.draft import NP_HEADS, Draft, Lexeme
from treebridge.model.cgel import INTERNAL_COMPLEMENTS

_ROLES_OF_THE_AUXILIARY = (
    "Subj",
    "expletive",
    "Vocative",
    "parataxis",
    "cc",
    "topic",
    "Supplement",
)
_TEMPORAL_WH = ("when", "whenever", "where", "wherever")


def has_own_clause(conjunct: Lexeme) -> bool:
    return conjunct.find("Subj", "expletive", "aux", "cop") is not None


def is_wh_phrase(word: Lexeme) -> bool:
    """Whether this is a phrase like "who", "which cup", "how many cups" or "for whom"."""
    waiting = [word]
    for part in waiting:
        if part.key in WORDS["wh_words"]:
            return not part.find("relative", "Comp")
        if part.dependents and not part.is_verb:
            waiting += (d for d in part.find_all("Det", "Mod", "adjunct", "external") if d.is_left)
            waiting += (d for d in part.dependents if d.key == "of")
            if part.category == "P":
                waiting += part.find_all("Obj")
    return False


def raise_heads(draft: Draft) -> None:
    for word in reversed(draft.words()):
        if (first := word.find("conj")) and first.is_left:
            _promote_first_conjunct(first)
    for word in draft.words():
        if word.dependents:
            _find_coordinators(word)
            for auxiliary in word.find_all("aux", "serial"):
                if auxiliary.is_verb:
                    _promote_auxiliary(auxiliary)
                else:
                    auxiliary.role = "unknown"
    for word in draft.words():
        if word.dependents:
            for marker in word.find_all("mark", "wh", "adjunct"):
                if _is_subordinating_preposition(marker):
                    _promote_preposition(marker)
            _settle_subjects(word)


def _promote_first_conjunct(first: Lexeme) -> None:
    """Make the first item the head of a list that was headed by its last."""
    last = first.head
    items = last.find_all("conj")
    before_last = max(item.place for item in items if item.is_left)
    first.promote("conj", lambda word: word.role == "conj" or word.place < before_last)


def _find_coordinators(verb: Lexeme) -> None:
    """CGEL counts "so" and "yet" as coordinators, and clauses joined by a comma as coordinates."""
    first = verb.dependents[0]
    if first.key in ("so", "yet") and first.is_left and not first.dependents and verb.is_verb:
        is_main = verb.role in ("root", "parataxis", "conj")
        is_connective = first.role in ("adjunct", "Supplement", "mark") and not first.after
        if is_main and is_connective:
            first.category, first.role = "Coordinator", "cc"
    if verb.role == "parataxis" and verb.is_verb and verb.head.is_verb and not verb.is_left:
        is_spliced = verb.marks_before in (",", ";") and verb.find("Subj", "expletive")
        is_tag = verb.category == "V_aux" and not verb.find("Comp", "PredComp")
        if (is_spliced and not is_tag) or verb.find("cc"):
            verb.role = "conj"


def _promote_auxiliary(auxiliary: Lexeme) -> None:
    verb = auxiliary.head
    is_last = auxiliary is verb.find_all("aux", "serial")[-1]
    subject = verb.find("Subj", "expletive")
    start = max(auxiliary.place, subject.place if subject and subject.is_left else BEFORE_ALL)

    def belongs_to_auxiliary(word: Lexeme) -> bool:
        if word.role == "conj":
            first = word.find("aux", "cop") or word
            is_parallel = first.is_finite or first.tag == auxiliary.tag
            return word.find("Subj", "expletive") is not None or (
                is_parallel and first.tag != verb.tag
            )
        if word.role in _ROLES_OF_THE_AUXILIARY:
            return True
        if word.role in ("aux", "serial", "open", *INTERNAL_COMPLEMENTS):
            return False
        if word.place < start:
            return word.role != "adjunct" or not is_wh_phrase(word)
        if not word.is_left:
            return bool(word.marks_before) and word.role == "adjunct"
        if word.role == "mark":
            return False
        return word.key in WORDS["negators"] or (
            word.category == "Adv" and (bool(auxiliary.pieces) or not is_last)
        )

    role = "Comp" if verb.is_verb else "PredComp"
    if auxiliary.lemma in ("have", "do") and verb.category in NP_HEADS:
        auxiliary.category, role = "V", "Obj"
    auxiliary.promote_around_adjuncts(role, belongs_to_auxiliary)
    if verb.tag == "VBP":
        verb.tag = "VB"


def _is_subordinating_preposition(word: Lexeme) -> bool:
    if word.category != "P" or not word.is_left:
        return False
    if word.key in _TEMPORAL_WH:
        clause = word.head
        is_adjunct = clause.role == "adjunct" or word.relation == "CPZR"
        return is_adjunct and clause.is_verb and not clause.head.is_noun
    return word.role == "mark"


def _promote_preposition(preposition: Lexeme) -> None:
    def belongs_to_preposition(word: Lexeme) -> bool:
        if word.role == "conj":
            return any(mark.category == "P" for mark in word.find_all("mark"))
        return word.place < preposition.place

    clause = preposition.head
    if clause.role in ("relative", "adnominal", "open"):
        clause.role = "adjunct"
    preposition.promote(
        "Obj" if clause.is_noun and not clause.find("Subj") else "Comp", belongs_to_preposition
    )


def _settle_subjects(verb: Lexeme) -> None:
    if dummy := verb.find("expletive"):
        _settle_dummy(dummy, verb)
    elif verb.role in ("Comp", "open") and not verb.is_left and (subject := verb.find("Subj")):
        _raise_to_object(subject, verb)


def _settle_dummy(dummy: Lexeme, verb: Lexeme) -> None:
    """A dummy "it" or "there" is the subject or object, and displaces the other one."""
    others = verb.find_all("Subj")
    if any(other.is_left for other in others) and not dummy.is_left:
        dummy.role = "Obj"
        for clause in verb.find_all("Comp")[-1:]:
            clause.role = "ExtraposedObj" if clause.is_verb else "Comp"
        return
    dummy.role = "Subj"
    if dummy.key == "there" and verb.is_verb:
        last = verb
        while (lower := last.find("Comp")) and lower.is_verb and last.lemma != "be":
            last = lower
        nominal = (w for w in last.find_all("PredComp", "Obj") if w.is_noun or w.category == "D")
        for other in (others or list(nominal))[:1]:
            other.attach(last, "DisplacedSubj")
    elif verb.is_verb:
        for other in others:
            if other.place > dummy.place:
                other.role = "ExtraposedSubj"


def _raise_to_object(subject: Lexeme, verb: Lexeme) -> None:
    """In "let him go", CGEL has "him" as the object of "let"."""
    matrix = verb.head
    is_first = subject is verb.dependents[0] and subject.is_left
    if is_first and verb.is_verb and matrix.is_verb and not matrix.find("Obj"):
        is_bare = matrix.lemma in ("let", "make", "watch", "help") and verb.category == "V"
        if (is_bare or not verb.is_finite) and matrix.lemma in WORDS["raising_verbs"]:
            subject.attach(matrix, "Obj")
            if verb.tag == "VBP":
                verb.tag = "VB"
