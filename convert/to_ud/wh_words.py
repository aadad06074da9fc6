"""Finds the function of a LINK, which may be any word that introduces a clause."""

from __future__ import annotations

from treebridge.convert.to_ud.draft import UdDraft
from treebridge.convert.to_ud.ud_word import COMPLEMENT_CLAUSES, SUBJECTS, UdWord


def convert_links(draft: UdDraft) -> None:
    for word in draft.in_order():
        if word.is_word("out") and word.head.is_verb and (clause := word.find("POBJ", "COMP")):
            _free_from_particle(clause)
        elif _is_pied_piped(word):
            _lower_preposition(word)
        elif clause := _question_after(word):
            word.attach(clause, "LINK")
            _classify_link(word)
        elif word.is_word("how") and _grades_next_word(word) and word.following:
            word.attach(word.following, "advmod")
        elif word.role == "LINK":
            _classify_link(word)
        elif _is_fronted_object(word) and (preposition := _stranded_preposition(word.head)):
            word.attach(preposition, "POBJ")


def convert_free_relatives(draft: UdDraft) -> None:
    """In "that's what I want" UD has "what" as the head, and the rest as a relative clause."""
    for word in draft.in_order():
        if not (word.is_in("free_relatives") or word.is_in("wh_adverbs")) or word.is_root:
            continue
        clause = _clause_opened_by(word)
        if clause.is_verb and _is_free_relative(word, clause):
            if clause.role in COMPLEMENT_CLAUSES:
                clause.role = "OBJ"
            word.attach(clause)
            word.promote("acl:relcl" if word.is_noun else "advcl:relcl", lambda _: False)


def _clause_opened_by(wh_word: UdWord) -> UdWord:
    """In "what I want to do", the word depends on "do" but opens the clause of "want"."""
    clause = wh_word.head
    while not clause.is_root and wh_word.place < clause.head.place < clause.place:
        clause = clause.head
    return clause


def _is_free_relative(wh_word: UdWord, clause: UdWord) -> bool:
    if wh_word.dependents or clause.find("INF") or _is_inverted(clause):
        return False
    if min(clause.place, clause.dependents[0].place) < wh_word.place:
        return False
    if wh_word.is_in("wh_adverbs"):
        return clause.head.is_copula and clause.role in ("PRED", "COMP")
    if clause.role in COMPLEMENT_CLAUSES:
        return clause.head.is_verb and not clause.head.is_in("question_verbs")
    return clause.role in ("SUBJ", "PRED", "POBJ")


def _is_inverted(clause: UdWord) -> bool:
    auxiliary, subject = clause.find("AUX"), clause.find("SUBJ")
    return auxiliary is not None and subject is not None and auxiliary.place < subject.place


def _free_from_particle(clause: UdWord) -> None:
    """In "find out what it is", the clause is the verb's."""
    if clause.is_verb:
        particle = clause.head
        particle.role = "PTL"
        clause.attach(particle.head, "COMP")


def _is_pied_piped(word: UdWord) -> bool:
    """Whether this is "which" in "the way in which", where "in" heads the whole clause."""
    preposition = word.head.head
    if not word.is_word("which", "whom") or word.role != "LINK" or word.head.role != "POBJ":
        return False
    return word.previous is preposition and preposition.head.is_noun and not preposition.is_root


def _lower_preposition(pronoun: UdWord) -> None:
    clause, preposition = pronoun.head, pronoun.head.head
    clause.promote("JCT")
    clause.role = "CMOD"
    pronoun.attach(preposition, "POBJ")


def _question_after(word: UdWord) -> UdWord | None:
    """Return the clause that "what" opens in "I wonder what it is", if it is called an object."""
    if word.role != "OBJ" or word.is_left or not word.is_in("wh_pronouns"):
        return None
    clause = word.head.find(*COMPLEMENT_CLAUSES)
    return clause if clause and clause.is_verb and clause.leftmost() is word.following else None


def _grades_next_word(how: UdWord) -> bool:
    graded = how.following
    if graded is None or how.is_root or how.dependents:
        return False
    if graded.category == "adjective":
        return graded.role != "MOD"
    return graded.is_word("many", "much", "far", "long", "often", "fast", "well")


def _classify_link(word: UdWord) -> None:
    clause = word.head
    if not word.is_english:
        is_relative = word.category == "pronoun" and not word.dependents and not word.is_root
        if is_relative and clause.role == "CMOD" and not clause.find(*SUBJECTS):
            word.role = "SUBJ"
    elif word.is_in("wh_subordinators") and clause.role == "CJCT":
        word.role = "mark"
    elif word.is_in("wh_subordinators") and word.token.xpos == "conj" and not _is_inverted(clause):
        word.role = "JCT" if clause.role in (*COMPLEMENT_CLAUSES, "CMOD") else "mark"
    elif word.is_in("linking_adverbs"):
        word.role = "mark" if clause.role == "CJCT" and word.is_word("so", "though") else "JCT"
    elif word.category == "adverb":
        word.role = "JCT"
    elif word.is_word("that"):
        _classify_that(word)
    elif word.is_noun and not _fill_gap(word):
        word.role = "JCT"


def _classify_that(word: UdWord) -> None:
    """It is a pronoun where its clause lacks a word, and else a subordinator."""
    clause = word.head
    if clause.role == "CMOD" and word.token.xpos != "comp":
        has_no_gap = clause.head.is_in("adverbial_nouns") or clause.head.is_in("clause_nouns")
        if not (has_no_gap and clause.find(*SUBJECTS)) and _fill_gap(word):
            word.category = "pronoun"
    elif not clause.find(*SUBJECTS, "INF"):
        word.role, word.category = "SUBJ", "pronoun"


def _fill_gap(word: UdWord) -> bool:
    """Give a fronted pronoun the function that its clause lacks, and say whether there was one."""
    clause = word.head
    if not clause.find(*SUBJECTS, "INF") and not _lacks_subject_by_inversion(clause):
        word.role = "SUBJ"
        return True
    if preposition := _stranded_preposition(clause):
        word.attach(preposition, "POBJ")
        return True
    verb = _chain_of_complements(clause)[-1]
    if verb is not clause and verb.is_finite and not verb.find(*SUBJECTS):
        word.attach(verb, "SUBJ")
    elif verb.is_copula and not verb.find("PRED"):
        word.attach(verb, "PRED")
    elif not verb.is_verb:
        return False
    elif not verb.find("OBJ", "PRED") or verb.is_in("ditransitive_verbs"):
        word.attach(verb, "OBJ")
    elif verb.is_in("naming_verbs"):
        word.attach(verb, "xcomp")
    elif word.is_word("what") and not clause.find("OBJ"):
        word.role = "OBJ"
    else:
        return False
    return True


def _lacks_subject_by_inversion(clause: UdWord) -> bool:
    """Whether this is a question such as "what do you want" whose subject hangs from "do"."""
    return any(auxiliary.find("SUBJ") for auxiliary in clause.find_all("AUX"))


def _chain_of_complements(clause: UdWord) -> list[UdWord]:
    """Return a clause and the complement clauses, one inside another, that a gap may be in."""
    chain = [clause]
    while lower := chain[-1].first(_lets_word_out, *COMPLEMENT_CLAUSES):
        chain.append(lower)
    return chain


def _lets_word_out(clause: UdWord) -> bool:
    return clause.is_verb and not clause.is_left and not clause.find("LINK")


def _is_fronted_object(word: UdWord) -> bool:
    """Whether this is "what" in "what are you looking for", taken for the verb's object."""
    if word.role not in ("OBJ", "JCT") or not word.is_left or not word.is_in("wh_pronouns"):
        return False
    if not word.head.find(*SUBJECTS):
        return False
    has_other_object = len(word.head.find_all("OBJ")) > 1
    return word.role == "JCT" or has_other_object or word.head.is_in("intransitive_verbs")


def _stranded_preposition(clause: UdWord) -> UdWord | None:
    for verb in reversed(_chain_of_complements(clause)):
        for head in (verb, *verb.find_all("OBJ", "PRED")):
            if preposition := head.first(_is_stranded, "JCT", "LOC", "NJCT", "MOD", "PRED"):
                return preposition
    return None


def _is_stranded(word: UdWord) -> bool:
    if word.dependents or word.is_left:
        return False
    is_preposition = word.category == "preposition" and not word.is_in("particles")
    return is_preposition or word.is_in("transitive_prepositions")
