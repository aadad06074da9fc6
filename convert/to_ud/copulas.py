"""Makes the predicate the head of a clause with a copula, unless the clause is existential."""

from __future__ import annotations

from treebridge.convert.to_ud.draft import UdDraft
from treebridge.convert.to_ud.ud_word import COMPLEMENT_CLAUSES, SUBJECTS, UdWord


def convert_copulas(draft: UdDraft) -> None:
    for word in draft.bottom_up():
        if word.is_copula and word.role != "AUX":
            _convert_clause(word)
        elif word.is_verb:
            _mark_expletive(word)
            _find_inverted_subject(word)


def _convert_clause(copula: UdWord) -> None:
    _find_subject(copula)
    if _mark_expletive(copula):
        return
    predicate = _predicate_of(copula)
    if predicate is None:
        return
    is_whole_clause = predicate.is_verb or predicate.find("cop") is not None
    is_participle = predicate.is_participle or (predicate.is_english and predicate.is_past)
    is_bare_participle = is_participle and not predicate.find("AUX", *SUBJECTS)
    for word in copula.dependents:
        word.modifies_clause = True
        word.is_outer = is_whole_clause and not is_bare_participle
    predicate.modifies_clause, predicate.is_outer = copula.modifies_clause, False
    predicate.promote("cop")


def _find_subject(copula: UdWord) -> None:
    """The later scheme calls whatever comes first the subject, as in "what is that"."""
    subject = copula.find("SUBJ", "ESUBJ")
    complements = [word for word in copula.find_all("PRED", "OBJ") if not word.is_left]
    if not complements:
        return
    following = complements[0]
    if subject is None:
        if found := _subject_among_complements(copula, following):
            found.role = "SUBJ"
    elif subject.is_left and _could_be_subject(following) and _is_fronted(subject):
        following.role, subject.role = "SUBJ", "PRED"


def _subject_among_complements(copula: UdWord, following: UdWord) -> UdWord | None:
    preceding = copula.first(lambda word: word.is_left and word.is_noun, "PRED", "OBJ")
    if preceding and not (_is_fronted(preceding) and _could_be_subject(following)):
        return preceding
    has_other_predicate = len(copula.find_all("PRED", "OBJ")) > 1 or copula.first(
        lambda word: word.is_left and (_is_place(word) or _is_fronted_with_preposition(word)),
        "JCT",
        "LOC",
    )
    is_subject = has_other_predicate or following.is_in("subject_pronouns")
    return following if is_subject and _could_be_subject(following) else None


def _find_inverted_subject(verb: UdWord) -> None:
    """In "here comes the train", the verb has no object."""
    if verb.is_word("go", "come") and verb.previous and verb.previous.is_in("pointing_adverbs"):
        subject = verb.first(_could_be_subject, "OBJ", "PRED")
        if subject and not verb.find(*SUBJECTS):
            subject.role = "SUBJ"


def _could_be_subject(word: UdWord) -> bool:
    return word.is_noun and not word.find("case", "cop")


def _is_fronted(word: UdWord) -> bool:
    """Whether this is "here" or a question phrase, which may be a predicate before the verb."""
    if word.is_word("here"):
        return True
    if word.head.role in ("CMOD", "acl:relcl") or word.find("acl:relcl"):
        return False
    return any(part.is_in("wh_words") for part in (word, *word.dependents[:1]))


def _is_fronted_with_preposition(word: UdWord) -> bool:
    """Whether this is the phrase before the verb in "what is it for" or "in which box is it"."""
    preposition = word.first(lambda marker: marker.category != "genitive", "case")
    if preposition is None or not word.is_left or not word.is_english:
        return False
    is_stranded = preposition.place > word.head.place
    return is_stranded or any(part.is_in("wh_words") for part in (word, *word.dependents))


def _is_place(word: UdWord) -> bool:
    return word.is_in("place_adverbs")


def _mark_expletive(verb: UdWord) -> bool:
    """Say whether the clause is existential. Its noun phrase is then the subject."""
    there = verb.first(lambda word: word.role == "ESUBJ" or word.is_word("there"), "SUBJ", "ESUBJ")
    there = there or verb.first(_is_existential_adverb, "LOC", "JCT", "PRED")
    if there is None:
        return False
    subject = verb.first(lambda word: word is not there, "SUBJ")
    subject = subject or verb.first(_could_be_subject, "PRED", "OBJ")
    is_pointing = there.is_word("here") or there.find("case", "JCT", "advmod") is not None
    is_pointing = is_pointing or (subject is not None and subject.is_in("personal_pronouns"))
    if is_pointing or (verb.is_word("go", "come") and not verb.find(*COMPLEMENT_CLAUSES)):
        there.role = "PRED" if verb.is_copula else "JCT"
    else:
        there.role = "expl"
    if subject:
        subject.role = "SUBJ"
    return there.role == "expl"


def _is_existential_adverb(word: UdWord) -> bool:
    """Some tiers call "there" a place in "there's a book" as well as in "there's your book"."""
    verb = word.head
    if not (word.is_word("there") and verb.is_copula) or word.dependents:
        return False
    subject = verb.find("SUBJ")
    if subject is None or subject.place < word.place:
        return False
    determiners = [subject, *subject.find_all("DET", "QUANT", "MOD", "JCT", "nmod:poss")]
    if verb.find("NEG") or any(other.is_in("negative_determiners") for other in determiners):
        return True
    # Where the tiers say PRED and not ESUBJ, the speaker is pointing.
    return word.role != "PRED" and not any(map(_is_definite, determiners))


def _is_definite(word: UdWord) -> bool:
    if word.category in ("name", "possessive") or word.role == "nmod:poss":
        return True
    return word.is_in("definite_words") or word.is_in("personal_pronouns")


def _predicate_of(copula: UdWord) -> UdWord | None:
    """With none, as in "yes it is", the copula stays the head."""
    if copula.head.find("expl") and copula.role in COMPLEMENT_CLAUSES:
        return None
    return (
        copula.first(lambda word: not word.is_word("why", "when"), "PRED")
        or copula.find("PRED")
        or copula.find("OBJ", "LOC", "POBJ")
        or copula.first(_is_place, "JCT")
        or copula.first(_could_be_predicate, "JCT", "NJCT", "MOD", "POSTMOD")
        or copula.first(lambda word: not word.is_left, *COMPLEMENT_CLAUSES)
    )


def _could_be_predicate(word: UdWord) -> bool:
    if word.is_in("time_words") or word.is_in("time_nouns"):
        return False
    if word.is_left:
        return _is_fronted_with_preposition(word)
    return word.is_noun or word.category in ("adjective", "preposition") or bool(word.find("case"))
