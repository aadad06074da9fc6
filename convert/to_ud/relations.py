"""Chooses each word's UD relation from its label, its class and its head, once heads are final."""

from __future__ import annotations

from collections.abc import Callable

from treebridge.convert.to_ud.clause_relations import (
    adverbial_clause,
    auxiliary,
    complement,
    is_passive,
    modifying_clause,
    subject,
)
from treebridge.convert.to_ud.draft import UdDraft
from treebridge.convert.to_ud.tables import ENGLISH_LISTS, FIXED_RELATIONS
from treebridge.convert.to_ud.ud_word import SUBJECTS, UdWord

# These are MOR's categories for onomatopoeia, babbling, word play and singing.
_SOUND_WORDS = ("on", "bab", "wplay", "sing")


def choose_relations(draft: UdDraft) -> None:
    # The rules read the labels of neighbouring words, so none changes until all are chosen.
    chosen = [(word, _relation(word)) for word in draft.words()]
    for word, relation in chosen:
        word.role = relation


def _relation(word: UdWord) -> str:
    if word.is_root:
        return "root"
    if word.role.islower():
        return word.role
    if word.role in FIXED_RELATIONS:
        return FIXED_RELATIONS[word.role]
    rule = _RULES.get(word.role)
    return rule(word) if rule else "dep"


def _modifies_noun(word: UdWord) -> bool:
    return word.head.is_noun and not word.modifies_clause


def _subject(word: UdWord) -> str:
    if word.category in ("adverb", "negator", "interjection") and not word.is_clause:
        return _adjunct(word) if len(word.head.find_all(*SUBJECTS)) > 1 else subject(word)
    return subject(word)


def _auxiliary(word: UdWord) -> str:
    is_auxiliary = word.is_in("ud_auxiliaries") or not word.is_english
    return auxiliary(word) if is_auxiliary or not word.is_kept else _adjunct(word)


def _object(word: UdWord) -> str:
    if word.is_clause:
        return complement(word)
    if word.has_preposition or word.category in ("adverb", "preposition", "negator"):
        return _adjunct(word)
    head = word.head
    if head.is_noun and (word.role == "POBJ" or word.is_left or head.find("DET")):
        return _modifier(word) if word.is_left else "nmod"
    if head.is_word("go") and word.token.xpos in _SOUND_WORDS:
        return "xcomp"
    if word.category == "adjective" and not word.find("DET", "QUANT", "MOD"):
        takes_predicate = head.is_in("linking_verbs") or head.find("obj")
        return "xcomp" if takes_predicate else "obj"
    return "obj"


def _predicate(word: UdWord) -> str:
    """This is the complement of a verb such as "get" or "look", or a second one of "be"."""
    if word.is_clause:
        return complement(word)
    if word.head.is_verb and not word.has_preposition and word.category != "adverb":
        return "obj" if word.is_left and not word.head.is_in("linking_verbs") else "xcomp"
    if word.is_noun and not word.has_preposition:
        return "conj" if word.find("NEG") else "parataxis"
    return _adjunct(word)


def _complement(word: UdWord) -> str:
    if word.is_clause:
        return complement(word)
    if word.head.is_in("speech_verbs") and not word.is_noun:
        return "ccomp"
    return "xcomp" if word.category == "adjective" and word.head.is_verb else _object(word)


def _adjunct(word: UdWord) -> str:
    head = word.head
    if word.category == "auxiliary" and not word.is_english and not word.dependents:
        return "aux"
    if word.is_clause:
        return modifying_clause(word) if _modifies_noun(word) else adverbial_clause(word)
    if word.has_preposition:
        if _modifies_noun(word) or (head.is_noun and head.role != "ROOT" and not head.is_clause):
            return "nmod"
        is_agent = word.first(lambda marker: marker.is_word("by"), "case") and is_passive(head)
        return "obl:agent" if is_agent else "obl"
    match word.category:
        case "adverb" | "preposition" | "infinitival":
            return _adverb(word)
        case "negator":
            return "advmod"
        case "interjection":
            return "advmod" if word.is_in("linking_adverbs") else "discourse"
        case "subordinator":
            return "mark" if word.is_left and not word.is_in("linking_adverbs") else "advmod"
        case "coordinator":
            return "cc"
        case "adjective":
            if _modifies_noun(word):
                return "amod"
            is_result = head.is_in("resultative_verbs") and head.find("obj")
            is_predicate = not word.is_left and (is_result or head.is_in("linking_verbs"))
            return "xcomp" if is_predicate else "advmod"
        case "quantifier" | "determiner" | "possessive" if not word.find("DET"):
            return _modifier(word) if _modifies_noun(word) and word.is_left else "advmod"
        case "name" if not word.is_in("time_nouns") and word.is_english and not word.dependents:
            return "vocative"
        case "noun" if word.token.xpos in _SOUND_WORDS:
            return "xcomp" if head.is_word("go") else "discourse"
    relation = "nmod" if _modifies_noun(word) else "obl"
    return f"{relation}:unmarked" if word.is_english else relation


def _adverb(word: UdWord) -> str:
    head = word.head
    if word.is_in("adjectives_after_nouns") and head.is_noun:
        return "amod"
    if word.category != "adverb" and word.is_in("transitive_prepositions"):
        if word.is_left:
            return "mark" if head.is_clause else "case"
        if head.is_in("wh_pronouns") or head.is_word("where"):
            return "case"
        # Its object is missing, so it stands for the whole phrase.
        return "nmod" if _modifies_noun(word) else "obl"
    return "compound:prt" if _is_particle(word) else "advmod"


def _is_particle(word: UdWord) -> bool:
    verb = word.head
    if (
        not verb.is_verb
        or not word.is_english
        or word.is_left
        or verb.is_copula
        or word.find("conj")
    ):
        return False
    if f"{verb.lemma}_{word.key}" in ENGLISH_LISTS["phrasal_verbs"]:
        return True
    if word.is_in("firm_particles"):
        return not verb.is_word("go")
    return word.is_in("loose_particles") and not verb.is_in("directed_verbs")


def _modifier(word: UdWord) -> str:
    """This serves DET, QUANT and MOD, which the schemes divide differently from UD."""
    head = word.head
    if word.is_clause and (not word.is_left or word.find(*SUBJECTS, "INF", "obj")):
        return modifying_clause(word)
    if word.has_preposition:
        return _adjunct(word)
    if word.category == "possessive" or (word.is_in("personal_pronouns") and word.is_left):
        return "nmod:poss" if word.is_english else "det"
    match word.category:
        case "numeral":
            return "compound" if head.category == "numeral" and word.is_left else "nummod"
        case "determiner" | "quantifier":
            return _determiner(word)
        case "pronoun" if word.is_left:
            return "nummod" if word.is_word("one") else _determiner(word)
        case "adjective":
            return "amod" if head.is_noun or head.category == "adjective" else _adjunct(word)
        case "verb" | "auxiliary":
            return "amod" if word.is_participle else "compound"
        case "noun" | "name" | "interjection" if word.is_left:
            return "compound" if word.is_english else "nmod"
        case "noun" | "name" if head.is_noun:
            return "appos" if word.category == "name" else "nmod"
    return _adjunct(word)


def _determiner(word: UdWord) -> str:
    head = word.head
    if word.is_word("a") and head.is_verb and head.role == "XCOMP":
        # This is a child's "to".
        return "mark"
    if word.is_in("focusing_adverbs"):
        return "amod" if word.previous in head.find_all("DET") else "advmod"
    if not head.is_noun and word.category == "quantifier" and not head.find("DET"):
        return "advmod"
    if word.is_in("adjectival_quantifiers"):
        return "amod"
    following = word.following
    if not word.is_in("predeterminers") or following is None or following is head:
        return "det"
    is_predeterminer = following.category == "possessive" or following.is_in("articles")
    return "det:predet" if is_predeterminer else "det"


def _postmodifier(word: UdWord) -> str:
    if word.category in ("noun", "name", "numeral") and not word.is_clause:
        return "nmod" if word.has_preposition or word.is_left else "appos"
    return _modifier(word)


def _apposition(word: UdWord) -> str:
    if word.is_clause:
        return "parataxis"
    if word.is_noun and word.head.is_noun and not word.has_preposition:
        return "compound" if word.is_left else "appos"
    return _peripheral(word)


def _floating_quantifier(word: UdWord) -> str:
    if word.is_word("all", "both", "each") and _modifies_noun(word):
        return "det"
    return _adjunct(word)


def _negation(word: UdWord) -> str:
    return "det" if word.is_word("no") and _modifies_noun(word) else "advmod"


def _link(word: UdWord) -> str:
    if word.category == "coordinator":
        return "cc"
    if word.category == "interjection" or word.is_verb:
        return _peripheral(word)
    return "mark"


def _clause_or(phrase_rule: Callable[[UdWord], str]) -> Callable[[UdWord], str]:
    """Return the rule for a label of clauses, which a fragment may have too."""

    def rule(word: UdWord) -> str:
        if not word.is_clause and not word.find("mark", "LINK"):
            return phrase_rule(word)
        is_modifier = word.role in ("CMOD", "XMOD") or _modifies_noun(word)
        return modifying_clause(word) if is_modifier else adverbial_clause(word)

    return rule


def _peripheral(word: UdWord) -> str:
    """This serves COM, BEG, END and TAG, which may be anything that is loosely attached."""
    if word.is_clause:
        return "advcl" if word.find("mark") else "parataxis"
    if word.token.xpos.endswith("voc"):
        return "vocative"
    if word.is_in("discourse_words") or word.is_in("suggestions"):
        return "discourse"
    if word.has_preposition or word.is_in("time_words"):
        word.modifies_clause = True
        return _adjunct(word)
    match word.category:
        case "name":
            return "vocative"
        case "noun":
            if word.token.xpos in _SOUND_WORDS:
                return "discourse"
            return "parataxis" if word.find("DET", "QUANT") else "vocative"
        case "pronoun" if word.is_word("you"):
            return "vocative"
        case "pronoun" | "numeral" | "quantifier":
            return "parataxis"
        case "adverb" | "negator":
            return "advmod"
        case "interjection" | "subordinator" | "coordinator":
            return _adjunct(word)
    return "discourse"


def _topic(word: UdWord) -> str:
    return "dislocated" if word.is_noun and not word.has_preposition else _peripheral(word)


_RULES: dict[str, Callable[[UdWord], str]] = {
    "ROOT": lambda word: "parataxis" if word.is_noun else _peripheral(word),
    "SUBJ": _subject,
    "ESUBJ": lambda _: "expl",
    "OBJ": _object,
    "OBJ2": _object,
    "POBJ": _object,
    "PRED": _predicate,
    "COMP": _complement,
    "XCOMP": _complement,
    "SRL": lambda word: "advcl" if word.is_left else "xcomp",
    "JCT": _adjunct,
    "LOC": _adjunct,
    "NJCT": _adjunct,
    "CJCT": _clause_or(_adjunct),
    "XJCT": _clause_or(_adjunct),
    "CMOD": _clause_or(_modifier),
    "XMOD": _clause_or(_modifier),
    "MOD": _modifier,
    "DET": _modifier,
    "QUANT": _modifier,
    "NAME": _modifier,
    "POSTMOD": _postmodifier,
    "APP": _apposition,
    "PQ": _floating_quantifier,
    "AUX": _auxiliary,
    "NEG": _negation,
    "LINK": _link,
    "COM": _peripheral,
    "TOP": _topic,
}
