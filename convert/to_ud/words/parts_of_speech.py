"""The UPOS of an English word: first from its %mor item, then from its place in the tree."""

from __future__ import annotations

from treebridge.convert.to_ud.words import tables
from treebridge.convert.to_ud.words.linked_word import LinkedWord
from treebridge.model.fillers import FILLERS

_CLOSED_CATEGORIES = ("pro", "det", "qn", "post", "rel")
_ARGUMENTS = ("nsubj", "obj", "iobj", "obl", "nmod")
_FUNCTION_WORDS = ("ADP", "SCONJ", "CCONJ", "PART")


def upos_of_item(word: LinkedWord) -> str:
    if word.upos == "PUNCT":
        return "PUNCT"
    if word.form in FILLERS and word.category not in ("n:let", "meta"):
        return "INTJ"
    if is_possessive_noun(word):
        if tables.listed_features("PRON", word.stem) and not word.token.lemma[:1].isupper():
            return "PRON"
        return "PROPN" if word.token.lemma[:1].isupper() else "NOUN"
    if word.category.partition(":")[0] in _CLOSED_CATEGORIES:
        if word.category == "pro:exist" and word.form == "there":
            return "PRON"
        if word.form in tables.UPOS_OF_CLOSED_WORD:
            return tables.UPOS_OF_CLOSED_WORD[word.form]
    if word.upos == "SCONJ" and word.form in ("when", "where", "whenever", "wherever"):
        return "ADV"
    if word.upos == "ADV" and word.form in tables.TIME_NOUNS:
        return "NOUN"
    if word.category == "n:gerund" and word.token.head is None and not _follows_modifier(word):
        return "VERB"
    return tables.UPOS_OF_CATEGORY.get(word.category, word.upos)


def _follows_modifier(word: LinkedWord) -> bool:
    before = word.previous
    return before is not None and (before.upos in ("DET", "ADJ") or "poss" in before.category)


def is_possessive_noun(word: LinkedWord) -> bool:
    """Some releases write "Mommy's" as one adjective, `adj|Mommy&dn-POSS`."""
    return word.marked.get("Case") == "Gen"


def upos_in_context(word: LinkedWord) -> str:
    if word.upos == "PUNCT" or (word.upos == "INTJ" and word.form in FILLERS):
        return word.upos
    if word.upos in ("VERB", "AUX") or word.universal_relation in ("aux", "cop"):
        return _verb_or_auxiliary(word)
    return _required_by_relation(word) or _suggested_by_context(word) or word.upos


def _verb_or_auxiliary(word: LinkedWord) -> str:
    if word.universal_relation in ("aux", "cop"):
        if word.lemma in tables.AUXILIARIES:
            return "AUX"
        return "VERB" if word.upos == "AUX" else word.upos
    if required := _required_by_relation(word):
        return required
    if word.lemma == "be":
        expletive = word.dependent("expl")
        return "VERB" if expletive and expletive.form == "there" else "AUX"
    if word.upos == "AUX" and word.lemma in tables.MODALS:
        return "AUX"
    return "AUX" if word.lemma in ("do", "have") and _is_stranded(word) else "VERB"


def _is_stranded(verb: LinkedWord) -> bool:
    """An auxiliary whose verb is left out stays one: "yes, I do", "did you?"."""
    if verb.category == "mod:aux" or verb.dependent("xcomp", "aux", "mark"):
        return False
    if verb.next and verb.next.category == "neg":
        return True
    subject = inverted_subject(verb)
    if subject and verb.dependent("nsubj") in (None, subject):
        return verb.upos == "AUX" or (verb.lemma == "do" and subject.relation == "nsubj")
    return verb.upos == "AUX" and not verb.dependent("obj")


def inverted_subject(verb: LinkedWord) -> LinkedWord | None:
    """The pronoun after the verb of a question, which older tiers may call an object."""
    pronoun = verb.after_negation()
    if not (pronoun and verb.is_in_question and verb.lemma in tables.AUXILIARIES):
        return None
    features = tables.listed_features("PRON", pronoun.form)
    is_personal = features.get("PronType") == "Prs" and "Poss" not in features
    return pronoun if is_personal and features.get("Case", "Nom") == "Nom" else None


def _required_by_relation(word: LinkedWord) -> str:
    """The part of speech that UD expects of a word with this relation; empty if any will do."""
    if word.relation == "compound:prt":
        return "ADV" if word.form in tables.ADVERBIAL_PARTICLES else "ADP"
    match word.universal_relation:
        case "case":
            return "PART" if word.category == "poss" or word.form in ("'s", "'") else "ADP"
        case "mark":
            if word.category == "inf" or (word.stem == "to" and not _heads_gerund(word)):
                return "PART"
            return "ADV" if word.upos == "ADV" and word.form.startswith("wh") else "SCONJ"
        case "cc":
            return "CCONJ"
        case "det":
            return _determiner(word)
        case "nummod":
            return "NUM"
        case "expl":
            return "PRON"
        case "advmod":
            return "PART" if word.category == "neg" and word.stem == "not" else "ADV"
    return ""


def _heads_gerund(word: LinkedWord) -> bool:
    return (
        word.head is not None
        and word.head.form.endswith("ing")
        and word.head.stem != word.head.form
    )


def _determiner(word: LinkedWord) -> str:
    if word.token.head is None and word.upos != "PRON":
        return word.upos
    is_possessive = "Poss" in tables.listed_features("PRON", word.form)
    return "PRON" if is_possessive else "DET"


def _suggested_by_context(word: LinkedWord) -> str:
    relation = word.universal_relation
    if word.stem == "one" and word.upos in ("PRON", "NUM"):
        is_noun = word.dependent("det", "amod", "nmod:poss") or word.form == "ones"
        return "NOUN" if is_noun else "NUM"
    if word.upos == "DET":
        stands_for_noun = word.form in tables.DEMONSTRATIVES or word.form.startswith("wh")
        if stands_for_noun or word.relation == "nmod:poss":
            return "PRON"
        return "ADJ" if relation == "amod" else ""
    if word.form == "there" and word.upos == "PRON" and word.token.head is not None:
        return "PRON" if relation == "nsubj" else "ADV"
    if word.upos == "INTJ" and (relation == "vocative" or word.dependent("det")):
        return "NOUN"
    if word.upos == "INTJ" and word.form in tables.ATTENTION_VERBS:
        return "" if relation == "discourse" else "VERB"
    if word.upos == "PROPN" and word.form in tables.RELATIVES:
        return "NOUN" if word.dependent("det", "nmod:poss") else ""
    if word.upos in _FUNCTION_WORDS and word.form == "that" and relation in _ARGUMENTS:
        return "PRON"
    if word.upos == "ADV" and relation == "amod":
        return "ADJ"
    if word.category == "n:gerund" and word.token.head is not None and _is_verbal(word):
        return "VERB"
    return ""


def _is_verbal(gerund: LinkedWord) -> bool:
    if gerund.dependent("nsubj", "obj", "aux", "mark", "xcomp", "ccomp", "compound:prt"):
        return True
    if gerund.dependent("det", "amod", "nmod:poss", "case") or gerund.form.endswith("s"):
        return False
    return gerund.universal_relation not in ("compound", "nmod", "nsubj")
