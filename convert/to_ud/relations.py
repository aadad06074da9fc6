"""Gives each word its UD relation."""

from __future__ import annotations

from treebridge.convert.to_ud.draft import UdDraft

_RELATIONS = {
    "SUBJ": "nsubj", "OBJ": "obj", "OBJ2": "iobj", "DET": "det", "QUANT": "det", "AUX": "aux",
    "NEG": "advmod", "JCT": "advmod", "MOD": "amod", "INF": "mark", "LINK": "mark", "CPZR": "mark",
    "COMP": "ccomp", "XCOMP": "xcomp", "CJCT": "advcl", "CMOD": "acl:relcl", "COM": "discourse",
    "BEG": "discourse", "END": "discourse", "VOC": "vocative", "POSS": "case",
}  # fmt: skip


def convert_relations(draft: UdDraft) -> None:
    for word in draft.words():
        if word.role == "POBJ" and word.head is not draft.top:
            word.promote("case")
            word.role = "obl"
        elif word.role == "PRED" and word.head.token.lemma == "be":
            word.promote("cop")
    for word in draft.words():
        if word.head is draft.top:
            word.role = "root"
        elif not word.role.islower():
            word.role = _RELATIONS.get(word.role, "dep")
