"""Lines up the main tier, %mor and %gra of one utterance."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import repeat, zip_longest
from typing import NamedTuple

from treebridge.formats.chat.morphology import Item, TokenAnalysis, read_item, split_form
from treebridge.formats.chat.words import (
    END,
    MARK,
    MARKS,
    OMITTED,
    TERMINATOR,
    UNCLEAR,
    WORD,
    Word,
    read_main_tier,
)
from treebridge.model.dependency import BLANK, Multiword, Token, structural_fault
from treebridge.model.diagnostics import TreebridgeError, plural
from treebridge.model.schemes import ud_spelling

_TRIPLE = re.compile(r"([0-9]{1,9})\|([0-9]{1,9})\|([^|]+)")
# Optional words that %mor may cover even though no category (0v, unk) says so; likeliest first.
_READINGS = ((), (OMITTED,), (UNCLEAR,), (OMITTED, UNCLEAR))
# Marks that %mor has and an older %gra may lack.
_MARKS_LEFT_OUT = ("‡„", "‡„,", ",", "‡„,“”")
_ud_spelling = lru_cache(maxsize=1024)(ud_spelling)

Aligned = Sequence[tuple[Word, Item]]


class Misalignment(TreebridgeError):
    """A fault in one tier. `item` counts that tier's items from 1; 0 means the whole tier."""

    def __init__(self, rule: str, message: str, item: int = 0, detail: str = "") -> None:
        super().__init__(message)
        self.rule, self.item, self.detail = rule, item, detail


class Arcs(NamedTuple):
    heads: tuple[int, ...]
    relations: tuple[str, ...]


def without_morphology(main_tier: str, literal: bool = False) -> Aligned:
    return [
        (word, (TokenAnalysis(word.form, "PUNCT", BLANK, mark=word.form),))
        if word.kind in (MARK, END)
        else (word, (TokenAnalysis(BLANK, "X", BLANK),))
        for word in read_main_tier(main_tier, literal)
        if word.kind != UNCLEAR
    ]


@lru_cache(maxsize=1 << 11)
def align_morphology(
    main_tier: str, tier: str, ud_style: bool, language: str = "eng", literal: bool = False
) -> Aligned:
    words, texts = read_main_tier(main_tier, literal), tier.split()
    items = list(map(read_item, texts, repeat(ud_style), repeat(language)))
    # In UD-style tiers, xxx and omitted words never have an item.
    is_strict = ud_style and not literal
    for reading in _READINGS[:1] if is_strict else _READINGS:
        if (aligned := _walk(words, items, reading)) is not None:
            return aligned
    if (aligned := _walk(read_main_tier(main_tier, literal=True), items, ())) is not None:
        return aligned
    without_item = (UNCLEAR, OMITTED) if is_strict else (UNCLEAR,)
    forms = [word.form for word in words if word.kind not in without_item]
    counts = f"{plural(len(forms), 'word')} and marks against {plural(len(items), 'item')}"
    message = f"does not align with the main tier: {counts}"
    if len(forms) == len(items):
        message += ", but a word and a mark are paired"
    raise Misalignment("mor-alignment", message, detail=side_by_side(forms, texts))


def _walk(words: Sequence[Word], items: list[Item], reading: tuple[int, ...]) -> Aligned | None:
    aligned: list[tuple[Word, Item]] = []
    count = len(items)
    for word in words:
        kind, place = word.kind, len(aligned)
        mark = items[place][0].mark if place < count else None
        if kind == WORD or kind in reading:
            if mark != "":
                return None
        elif kind == END:
            if mark != word.form and not (mark and TERMINATOR.fullmatch(mark)):
                continue
        elif kind == MARK:
            if not (mark and _same_mark(word.form, mark)):
                continue
        elif mark is None or items[place][0].kind != kind:
            # Of two omitted words in a row, only one has an item, and nothing says which.
            if kind == OMITTED and aligned and aligned[-1][0].kind == OMITTED:
                return None
            continue
        aligned.append((word, items[place]))
    # Conversation-analysis transcripts may leave the terminator off the main tier.
    if len(aligned) == count - 1 and TERMINATOR.fullmatch(items[-1][0].mark):
        aligned.append((Word(items[-1][0].mark, END), items[-1]))
    return aligned if len(aligned) == count else None


def _same_mark(written: str, analysed: str) -> bool:
    return written == analysed or (
        written not in "“”" and analysed in MARKS and analysed not in "“”"
    )


def fit_to(aligned: Aligned, tier: str) -> Aligned:
    """The words that a %gra tier of this length covers."""
    triples = tier.split()
    for marks in _MARKS_LEFT_OUT:
        kept = [(w, item) for w, item in aligned if w.kind != MARK or w.form not in marks]
        if sum(len(item) for _, item in kept) == len(triples):
            return kept
    forms = [token.form for token in build_tokens(aligned, 0)[0]]
    counts = f"{plural(len(forms), 'token')} against {plural(len(triples), 'relation')}"
    message = f"does not align with the words: {counts}"
    raise Misalignment("gra-alignment", message, detail=side_by_side(forms, triples))


def build_tokens(aligned: Aligned, line: int) -> tuple[list[Token], list[Multiword]]:
    tokens: list[Token] = []
    multiwords: list[Multiword] = []
    for (form, _, spoken, _), item in aligned:
        number = len(tokens) + 1
        if len(item) == 1 and not spoken:
            lemma, upos, xpos, feats, misc, _, _ = item[0]
            tokens.append(
                Token(number, form, lemma, upos, xpos, feats, None, BLANK, BLANK, misc, line)
            )
            continue
        forms = split_form(form, item) if len(item) > 1 else [form]
        for part, (lemma, upos, xpos, feats, misc, _, _) in zip(forms, item, strict=True):
            tokens.append(
                Token(len(tokens) + 1, part, lemma, upos, xpos, feats, misc=misc, line=line)
            )
        if len(item) > 1:
            multiwords.append(Multiword(number, len(tokens), form))
        if spoken:
            host, said = tokens[number - 1], f"Spoken={spoken.replace('|', '/')}"
            host.misc = said if host.misc == BLANK else f"{host.misc}|{said}"
    return tokens, multiwords


@lru_cache(maxsize=1 << 12)
def read_arcs(tier: str, ud_style: bool, literal: bool = False) -> Arcs:
    heads: list[int] = []
    relations: list[str] = []
    for number, text in enumerate(tier.split(), 1):
        index, head, relation = _read_triple(text)
        if index != number:
            if not relation:
                raise Misalignment("syntax", f"has {text!r} for index|head|RELATION", number)
            message = f"has a skipped or repeated index: {index} where {number} is due"
            raise Misalignment("index", message, number)
        heads.append(head)
        relations.append(relation)
    if ud_style:
        relations = list(map(_ud_spelling, relations))
        # Released UD-style files give the root itself, or the last word, as the root's head.
        if 0 not in heads and relations.count("root") == 1:
            root = relations.index("root")
            if heads[root] in (root + 1, len(heads) - 1):
                heads[root] = 0
    fault = structural_fault(tuple(heads))
    if fault and not literal and (place := _self_headed_root(heads, relations)) is not None:
        heads[place] = 0
        if ud_style:
            relations[place] = "root"
        fault = structural_fault(tuple(heads))
    if fault:
        raise Misalignment(fault.rule, f"has a {fault.message}", fault.token)
    return Arcs(tuple(heads), tuple(relations))


def _self_headed_root(heads: list[int], relations: list[str]) -> int | None:
    """The place of the one word that is its own head, if no other word is the root."""
    own_heads = [place for place, head in enumerate(heads) if head == place + 1]
    if len(own_heads) != 1:
        return None
    for place, (head, relation) in enumerate(zip(heads, relations, strict=True)):
        is_root = "ROOT" in relation.upper() or (head == 0 and relation != "BEG")
        if is_root and place != own_heads[0]:
            return None
    return own_heads[0]


@lru_cache(maxsize=1 << 14)
def _read_triple(text: str) -> tuple[int, int, str]:
    match = _TRIPLE.fullmatch(text)
    return (int(match[1]), int(match[2]), match[3]) if match else (0, 0, "")


def side_by_side(upper: Sequence[str], lower: Sequence[str]) -> str:
    columns = list(zip_longest(upper[:200], lower[:200], fillvalue=""))
    rows = ([cell[row].ljust(max(map(len, cell))) for cell in columns] for row in (0, 1))
    return "\n".join("  ".join(row).rstrip() for row in rows)
