"""Makes the tree meet the constraints of UD that a faulty source could still break."""

from __future__ import annotations

from treebridge.convert.to_ud.draft import UdDraft
from treebridge.convert.to_ud.ud_word import FUNCTION_RELATIONS, UdWord

_SUBJECTS = ("nsubj", "nsubj:pass", "csubj", "csubj:pass")
_DETERMINERS = ("det", "det:predet")
# These must follow their head. Each is given with what it becomes where it does not.
_LEFT_TO_RIGHT = {"conj": "parataxis", "flat": "compound", "appos": "dislocated"}


def enforce_constraints(draft: UdDraft) -> None:
    for word in draft.words():
        if _cannot_head(word.head, word):
            word.attach(word.head.head)
    for word in draft.words():
        if word.is_left and word.role in _LEFT_TO_RIGHT:
            word.role = _LEFT_TO_RIGHT[word.role]
        elif word.role == "parataxis" and not word.is_left and word.find("cc"):
            word.role = "conj"
        _keep_one(draft, word.find_all(*_SUBJECTS))
        _keep_one(draft, word.find_all("obj"))


def _cannot_head(head: UdWord, word: UdWord) -> bool:
    if head.role in _DETERMINERS:
        return word.role not in ("advmod", "clf", "conj")
    is_coordinated = word.role == "conj" and word.category == head.category and not word.is_clause
    return head.role in FUNCTION_RELATIONS and not is_coordinated


def _keep_one(draft: UdDraft, rivals: list[UdWord]) -> None:
    """Of several subjects, or objects, the one that is nearest to the head keeps its relation."""
    if len(rivals) < 2:
        return
    head = rivals[0].head
    kept = min(rivals, key=lambda word: abs(word.place.token - head.place.token))
    for word in rivals:
        if word is kept:
            continue
        if word.key == kept.key and word.place < kept.place:
            word.attach(kept, "reparandum")
            continue
        if word.category == "name" and not word.dependents:
            word.role = "vocative"
        else:
            word.role = "dislocated" if kept.role != "obj" and word.is_noun else "dep"
        draft.doubt(word, f'is a second {kept.role} of "{head.form}", and becomes {word.role}')
