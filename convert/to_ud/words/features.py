"""The features of English words other than verbs."""

from __future__ import annotations

from treebridge.convert.to_ud.words import tables
from treebridge.convert.to_ud.words.lemmas import is_possessor
from treebridge.convert.to_ud.words.linked_word import LinkedWord
from treebridge.convert.to_ud.words.parts_of_speech import inverted_subject
from treebridge.model.features import Features


def word_features(word: LinkedWord) -> Features:
    listed = tables.listed_features(word.upos, word.form)
    match word.upos:
        case "NOUN" | "PROPN":
            is_only_plural = word.upos == "NOUN" and word.form in tables.ONLY_PLURAL
            return {"Number": "Ptan" if is_only_plural else _number(word)}
        case "PRON":
            return _pronoun(word, listed)
        case "NUM":
            return {"NumForm": "Digit" if word.form[:1].isdigit() else "Word", "NumType": "Card"}
        case "ADJ":
            return {"Degree": _degree(word) or "Pos"} | listed | _ordinal(word)
        case "ADV":
            return _adverb(word, listed)
    return listed


def _number(noun: LinkedWord) -> str:
    is_plural = noun.marked.get("Number") == "Plur" or noun.form in ("lots", "others")
    return "Plur" if is_plural else "Sing"


def _degree(word: LinkedWord) -> str:
    degree = word.marked.get("Degree", "")
    return degree if degree in ("Cmp", "Sup") else ""


def _ordinal(word: LinkedWord) -> Features:
    return {"NumForm": "Word", "NumType": "Ord"} if word.form in tables.ORDINALS else {}


def _adverb(word: LinkedWord, listed: Features) -> Features:
    if listed.get("PronType") == "Int" and _is_relative(word):
        return {"PronType": "Rel"}
    if degree := _degree(word):
        return {"Degree": degree}
    if word.form in tables.GRADABLE_ADVERBS:
        return {"Degree": "Pos"}
    return listed | _ordinal(word)


def _pronoun(word: LinkedWord, listed: Features) -> Features:
    if is_possessor(word) and (possessor := tables.listed_features("possessor", word.form)):
        return possessor
    if (word.form == "that" or listed.get("PronType") == "Int") and _is_relative(word):
        return {"Poss": "Yes", "PronType": "Rel"} if "Poss" in listed else {"PronType": "Rel"}
    if listed.get("PronType") == "Prs" and "Poss" not in listed and word.form != "one":
        # "You" and "it" have one form for both cases.
        is_subject = word.universal_relation in ("nsubj", "expl", "vocative", "root")
        listed.setdefault("Case", "Nom" if is_subject or _is_inverted(word) else "Acc")
    return listed


def _is_inverted(pronoun: LinkedWord) -> bool:
    verb = pronoun.previous
    if verb and verb.category == "neg":
        verb = verb.previous
    return verb is not None and verb.upos == "AUX" and inverted_subject(verb) is pronoun


def _is_relative(word: LinkedWord) -> bool:
    if word.token.head is None:
        follows_noun = word.previous is not None and word.previous.upos in ("NOUN", "PROPN", "PRON")
        return follows_noun and word.category in ("rel", "pro:rel")
    # A free relative hangs from its pronoun: "what you said".
    if word.form != "that" and word.dependent("acl:relcl", "advcl:relcl"):
        return True
    clause = word.head
    if clause and word.relation == "nmod:poss":
        clause = clause.head
    if not clause or not clause.relation.endswith(":relcl"):
        return False
    return all(
        word.precedes(other)
        for other in clause.dependents
        if other is not word and other.relation == "nsubj"
    ) and word.precedes(clause)
