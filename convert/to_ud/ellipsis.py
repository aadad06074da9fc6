"""Takes out omitted and unintelligible words, and promotes a dependent in the place of each."""

from __future__ import annotations

from treebridge.convert.to_ud.draft import UdDraft
from treebridge.convert.to_ud.ud_word import FUNCTION_RELATIONS, UdWord

# These are UD's orders of promotion, for a missing predicate and for a missing noun.
_IN_CLAUSE = ("nsubj", "obj", "iobj", "obl", "advmod", "csubj", "xcomp", "ccomp", "advcl")
_IN_NOUN_PHRASE = ("flat", "compound", "amod", "nummod", "det", "nmod", "acl", "appos")
_LAST_RESORT = ("expl", "case", "conj", "mark", "parataxis", "dislocated", "vocative", "discourse")
_ORDER = ("cop", "aux", *_IN_NOUN_PHRASE, *_IN_CLAUSE, *_LAST_RESORT)


def remove_unspoken_words(draft: UdDraft) -> None:
    for word in draft.bottom_up():
        if not word.is_kept:
            if word.dependents and word.role not in FUNCTION_RELATIONS:
                _promote_heir(word)
            for dependent in word.dependents[:]:
                dependent.attach(word.head)
            word.detach()


def _promote_heir(missing: UdWord) -> None:
    heir = min(missing.dependents, key=_rank)
    if _universal(heir) in _IN_CLAUSE:
        for word in missing.dependents:
            if _universal(word) in _IN_CLAUSE and word.category != "negator":
                word.role = "orphan"
    heir.promote("")


def _universal(word: UdWord) -> str:
    return word.role.partition(":")[0]


def _rank(word: UdWord) -> int:
    relation = _universal(word)
    return _ORDER.index(relation) if relation in _ORDER else len(_ORDER)
