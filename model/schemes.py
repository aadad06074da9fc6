"""The label sets of the three schemes of grammatical relations, and detecting which is in use."""

from __future__ import annotations

from collections.abc import Mapping


def _labels(text: str) -> frozenset[str]:
    return frozenset(text.split())


# Sagae et al. (2007, 2010), in CHILDES until 2012.
CLASSIC = _labels("""
    ROOT PUNCT SUBJ ESUBJ CSUBJ XSUBJ OBJ OBJ2 IOBJ COMP XCOMP LOC PRED CPRED XPRED JCT CJCT XJCT
    MOD CMOD XMOD AUX NEG DET QUANT POBJ PTL CPZR COM INF VOC TAG COORD ENUM TOP SRL NAME DATE POSS
""")
# CHILDES until 2023. Only its earlier releases have XCOMP.
LATER = _labels("""
    ROOT INCROOT PUNCT SUBJ CSUBJ OBJ OBJ2 COBJ COMP PRED CPRED POBJ CPOBJ JCT CJCT XJCT NJCT MOD
    CMOD XMOD POSTMOD APP PQ AUX NEG DET QUANT INF LINK COM TAG CONJ COORD ENUM TOP SRL NAME DATE
    POSS OM LP BEG BEGP END ENDP XCOMP
""")
# Universal Dependencies v2. Any of them may take a subtype.
UD = _labels("""
    acl advcl advmod amod appos aux case cc ccomp clf compound conj cop csubj dep det discourse
    dislocated expl fixed flat goeswith iobj list mark nmod nsubj nummod obj obl orphan parataxis
    punct reparandum root vocative xcomp
""")
UPOS = _labels("ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X")

# What other languages' CHILDES corpora add to the later scheme, by their code in @Languages.
LANGUAGE_LABELS = {
    "spa": _labels("REL APREP SCL SCON SJCT"),
    "zho": _labels("SFP ASP PREPO POSTO CLASS VD VR PROOT PTOP"),
}

SCHEMES = {"classic": CLASSIC, "later": LATER, "ud": UD}
MIXED, OTHER = "classic and later", "other"


def ud_spelling(label: str) -> str:
    """`ACL-RELCL` as `acl:relcl`."""
    return label.lower().replace("-", ":")


def chat_spelling(label: str) -> str:
    return label.upper().replace(":", "-")


def detect_scheme(labels: Mapping[str, int]) -> str | None:
    """The scheme that these label counts come from; None if they would fit several."""
    unknown_kinds = total = ud = classic = later = unknown = 0
    for label, count in labels.items():
        total += count
        parts = set(label.split("-"))
        if label.partition(":")[0] in UD:
            ud += count
        elif not parts <= CLASSIC | LATER:
            unknown += count
            unknown_kinds += 1
        elif not parts <= CLASSIC:
            later += count
        elif not parts <= LATER or len(parts) > 1:
            classic += count
    if ud > (total - unknown) / 2 and unknown <= total / 2:
        return "ud"
    # A few unknown labels are typos, however short the file.
    if unknown > total / 4 and unknown_kinds >= 5:
        return OTHER
    if min(classic, later) > (classic + later) / 10:
        return MIXED
    if later > classic:
        return "later"
    return "classic" if classic else None
