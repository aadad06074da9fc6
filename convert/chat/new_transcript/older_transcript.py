"""CHAT lines for sentences whose relations are not UD's, and which carry no transcript."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from copy import copy

from treebridge.convert.chat.to_conllu import WAY_BACK_COMMENTS
from treebridge.formats.chat.morphology import MARK_OF
from treebridge.formats.chat.records import metadata_tier
from treebridge.formats.chat.utterance import format_relations
from treebridge.formats.chat.words import END, MARKS, OMITTED, TERMINATOR, UNCLEAR, read_main_tier
from treebridge.model.dependency import BLANK, DependencySentence, Token
from treebridge.model.schemes import UPOS
from treebridge.model.sentence import composed
from treebridge.model.speakers import TARGET_CHILD, child_months, is_child, role_of, speaker_of

_MARK_ITEMS = {mark: f"{category}|{category}" for category, mark in MARK_OF.items()}
_CODES = {TARGET_CHILD: "CHI", "Child": "CH2", "Grandmother": "GMA", "Grandfather": "GPA"}

_MOR_AFFIXES = {
    "Number=Plur": "-PL",
    "Number=Sing|Person=3|Tense=Pres|VerbForm=Fin": "-3S",
    "Tense=Past|VerbForm=Fin": "-PAST",
    "Tense=Past|VerbForm=Part": "-PASTP",
    "Tense=Pres|VerbForm=Part": "-PRESP",
    **dict.fromkeys(
        ("Tense=Pres|VerbForm=Fin", "VerbForm=Fin", "VerbForm=Inf", "NumType=Card"), ""
    ),
}


def _full_width(characters: str) -> dict[int, int]:
    """Look-alikes that mean nothing to CHAT."""
    return {ord(character): ord(character) + 0xFEE0 for character in characters}


_WORD_STAND_INS = _full_width("[]<>()&@$:^~#;+") | str.maketrans(",?!.•“”„", '﹐﹖﹗．·"""')
_STEM_STAND_INS = _full_width("|~$^&=#+") | {ord("-"): ord("–")}


def speaker_code(sentence: DependencySentence) -> str:
    role = role_of(sentence) or "Participant"
    return re.sub(r"[\s:,|]", "_", speaker_of(sentence) or _CODES.get(role, role[:3].upper()))


def headers_for(sentences: Iterable[DependencySentence], language: str) -> list[str]:
    roles: dict[str, str] = {}
    ages: dict[str, set[str]] = {}
    for sentence in sentences:
        if not sentence.is_remark:
            code, months = (
                speaker_code(sentence),
                child_months(sentence) if is_child(sentence) else None,
            )
            default_role = TARGET_CHILD if code == "CHI" else "Participant"
            roles.setdefault(code, re.sub(r"[\s,|]", "_", role_of(sentence) or default_role))
            age = sentence.get("age") or (
                "" if months is None else "{};{:02}.".format(*divmod(months, 12))
            )
            ages.setdefault(code, set()).add(age)
    # A header has room for one age. Where there are several, they stay with the utterances.
    age_of = {code: seen.pop() if len(seen) == 1 else "" for code, seen in ages.items()}
    return [
        "@UTF8",
        "@Begin",
        f"@Languages:\t{language}",
        "@Participants:\t" + ", ".join(f"{code} {role}" for code, role in roles.items()),
        *(f"@ID:\t{language}|converted|{c}|{age_of[c]}||||{role}|||" for c, role in roles.items()),
    ]


def utterance_lines(sentence: DependencySentence, code: str) -> list[str]:
    notes = [c.lstrip("# ") for c in sentence.comments if not c.startswith(WAY_BACK_COMMENTS)]
    if sentence.error or not sentence.tokens:
        notes += sentence.unread.splitlines()
        return [f"*{code}:\twww .", *_notes_tier(notes)]
    whole = _with_terminator(sentence)
    *words, terminator = whole.words()
    # Only the older tiers have items for omitted words, such as 0is.
    omits = any(token.xpos[:1] == "0" for token in sentence.tokens)
    main_tier = " ".join([*(_safe_word(word, omits) for word in words), terminator])
    lines = [f"*{code}:\t{main_tier}"]
    if whole.annotated or any(token.upos != BLANK for token in sentence.tokens):
        lines.append(f"%mor:\t{morphology_tier(whole)}")
    if whole.annotated:
        is_ud = all(token.relation.islower() for token in sentence.tokens)
        lines.append(f"%gra:\t{format_relations(whole.tokens, is_ud)}")
    return lines + _notes_tier(notes)


def _notes_tier(notes: list[str]) -> list[str]:
    return [metadata_tier(notes)] if any(notes) else []


def _with_terminator(sentence: DependencySentence) -> DependencySentence:
    """A copy as CHAT wants it: with a terminator, and with BEG beside the root."""
    whole = DependencySentence(map(copy, sentence.tokens), multiwords=sentence.multiwords)
    root = whole.main_root()
    if not TERMINATOR.fullmatch(whole.words()[-1]):
        head = root.id if root else None
        whole.tokens.append(Token(len(whole.tokens) + 1, ".", head=head, relation="PUNCT"))
    for token in whole.tokens:
        token.form = MARK_OF.get(token.xpos, token.form)
        if root and token.relation == "BEG" and token.head == root.id:
            token.head = 0
    return whole


def _safe_word(form: str, may_be_omitted: bool) -> str:
    """The word itself if CHAT reads it back as one word, else the nearest that it does."""
    form = re.sub(r"\s", "_", composed(form))
    not_words = _NOT_WORDS if may_be_omitted else (*_NOT_WORDS, OMITTED)
    for word in (form, form.translate(_WORD_STAND_INS)):
        read = read_main_tier(f"{word} .", literal=True)
        if len(read) == 2 and read[0].form == word and read[0].kind not in not_words:
            return word
    # Quoted, it is no longer xxx, a bare 0 or a dash.
    return "'" + re.sub(r"[‡，、\x15]", "_", word) + "'"


_NOT_WORDS = (END, UNCLEAR)


def morphology_tier(sentence: DependencySentence) -> str:
    return "".join(_items(sentence)).lstrip()


def _items(sentence: DependencySentence) -> Iterator[str]:
    within = {n for word in sentence.multiwords for n in range(word.first, word.last + 1)}
    clitics = within - {word.first for word in sentence.multiwords}
    for token in sentence.tokens:
        yield "~" if token.id in clitics else " "
        if token is sentence.tokens[-1] and TERMINATOR.fullmatch(token.form):
            yield token.form
        elif token.form in MARKS and token.id not in within:
            yield _MARK_ITEMS.get(token.form) or f"punct|{token.form}"
        else:
            yield _item(token)


def _item(token: Token) -> str:
    """In MOR's categories if the relations are CHILDES's own, else in UD style."""
    lemma = token.form if token.lemma in (BLANK, "") else token.lemma
    stem = re.sub(r"\s", "_", lemma).translate(_STEM_STAND_INS) or BLANK
    if stem in MARKS:
        stem = f"'{stem}'"
    if token.relation.isupper() or token.upos not in UPOS:
        category = next((tag for tag in (token.xpos, token.upos.lower()) if tag.strip(BLANK)), "x")
    else:
        category = token.upos.lower()
    values = (pair.partition("=")[2] for pair in token.feats.split("|") if "=" in pair)
    affixes = "".join("-" + re.sub(r"[^\w,]", "_", value) for value in values if value)
    if token.relation.isupper():
        affixes = _MOR_AFFIXES.get(token.feats, affixes)
    return re.sub(r"[^\w:]", "_", category) + f"|{stem}{affixes}"
