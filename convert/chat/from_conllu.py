"""CoNLL-U sentences as CHAT: back to the transcript they came from, or as a new one."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Iterator
from operator import attrgetter

from treebridge.convert.chat.new_transcript.older_transcript import morphology_tier
from treebridge.convert.chat.new_transcript.transcript import NewTranscript
from treebridge.convert.chat.to_conllu import (
    CONVERTED,
    LANGUAGE_FLAG,
    LINES_KEY,
    READING_KEY,
    SINGLE_ROOT,
    UD_STYLE,
)
from treebridge.formats.chat.alignment import without_morphology
from treebridge.formats.chat.records import SOURCE_TIER, Record, Tiers
from treebridge.formats.chat.transcript import records_of
from treebridge.formats.chat.ud_items import morphology_items
from treebridge.formats.chat.utterance import Utterance
from treebridge.formats.parser_notes import comment_notes, note_tiers, set_notes
from treebridge.model.dependency import BLANK, DependencySentence, Token
from treebridge.model.diagnostics import Diagnostic, Report, Severity, plural
from treebridge.model.speakers import language_of


def conllu_to_chat(
    sentences: Iterable[DependencySentence],
    report: Report = lambda _: None,
    *,
    language: str = "und",
) -> Iterator[Utterance]:
    """`sentences` is read a second time if headers have to be made up from its speakers."""
    if iter(sentences) is sentences:
        sentences = list(sentences)
    new = NewTranscript(sentences, language, report)
    previous: Utterance | None = None
    begun = ended = False
    file_language = language
    for sentence in sentences:
        if sentence.is_remark:
            continue
        # Only a transcript's first sentence holds its headers.
        file_language = language_of(sentence) or file_language
        utterance = _restored(sentence, file_language, report) or new.utterance(sentence)
        utterance.comments = list(sentence.comments)
        names = [record.name for record in utterance.records]
        if previous is None:
            # A transcript that came without headers goes back without them.
            begun = names[0][:1] != "@" and not _is_first_utterance(sentence)
            if begun:
                if sentence.get(LINES_KEY) is not None:
                    message = (
                        "the headers were in the first sentence, which is gone; these are made up"
                    )
                    report(Diagnostic(sentence.position, "way-back", message, "warning"))
                utterance.records[:0] = records_of(new.headers())
        else:
            yield previous
        previous, ended = utterance, "@End" in names
    if previous:
        if begun and not ended:
            previous.records.append(Record("@End", "@End"))
        yield previous


def _is_first_utterance(sentence: DependencySentence) -> bool:
    return sentence.get(LINES_KEY) is not None and (sentence.sent_id or "").endswith("-1")


def _utterance(sentence: DependencySentence, lines: list[str], literal: bool = False) -> Utterance:
    mor, gra, *flags = [*(sentence.get(READING_KEY) or "mor gra").split(), "", ""]
    records, tiers = list(records_of(lines)), Tiers(mor, gra)
    language = _noted_language(sentence) or "eng"
    file, ud_style = sentence.position.file, UD_STYLE in flags
    return Utterance(records, file, tiers, ud_style, language=language, literal=literal)


def _noted_language(sentence: DependencySentence) -> str:
    _, _, rest = (sentence.get(READING_KEY) or "").partition(f" {LANGUAGE_FLAG}")
    return rest.partition(" ")[0]


def _as_it_was_read(sentence: DependencySentence, lines: list[str]) -> Utterance:
    """The reading of the lines that gave the sentence its rows, which may be an older one."""
    current = _utterance(sentence, lines)
    is_alike = current.annotated == sentence.annotated and _words(current) == _words(sentence)
    if _noted_language(sentence) or (is_alike and not current.ud_style):
        return current
    older = _utterance(sentence, lines, literal=True)
    fits = _words(older) == _words(sentence) or (bool(older.error) and not sentence.annotated)
    return older if fits else current


def _words(sentence: DependencySentence) -> list[tuple[str, str]]:
    return [(token.form, token.xpos) for token in sentence.tokens]


def _is_unanalysed(sentence: DependencySentence, utterance: Utterance) -> bool:
    """Whether the rows are only the main tier's words, as for tiers that did not align."""
    if sentence.annotated or any(token.upos not in _UNTAGGED for token in sentence.tokens):
        return False
    main_tier = utterance.main.content if utterance.main else ""
    words = [word.form for word, _ in without_morphology(main_tier, literal=True)]
    return bool(utterance.mor) and sentence.words() == words


def _restored(sentence: DependencySentence, language: str, report: Report) -> Utterance | None:
    """The utterance kept in the comments, with the sentence's heads and relations."""

    def say(severity: Severity, message: str) -> None:
        report(Diagnostic(sentence.position, "way-back", message, severity))

    if (kept := sentence.get(LINES_KEY)) is None:
        return None
    try:
        lines = json.loads(kept) if kept[:1] == '"' else None
    except ValueError:
        lines = None
    if not lines or re.search("[\ud800-\udfff]", lines):
        say("error", f"the {LINES_KEY} comment is damaged, so the utterance is made from the rows")
        return None
    utterance = _as_it_was_read(sentence, lines.split("\n"))
    if SOURCE_TIER in lines:
        from treebridge.convert.chat.source.edits import with_edits

        if edited := with_edits(utterance, sentence, report):
            return edited
    old, new = utterance.tokens, sentence.tokens
    if sentence.error or not (old or sentence.annotated) or _is_unanalysed(sentence, utterance):
        return utterance
    if len(old) != len(new):
        counts = f"{plural(len(new), 'token')} where the transcript has {len(old)}"
        say("error", f"{counts}; the utterance is written as it was")
        return utterance
    if utterance.error and sentence.annotated and utterance.error.rule == "mor-alignment":
        say("warning", "%mor does not align with the words, so the new relations are left out")
        return utterance
    if not utterance.mor and sentence.annotated and any(t.upos not in _UNTAGGED for t in new):
        if all(token.relation.islower() for token in new) and not utterance.error:
            return _with_ud_tiers(utterance, sentence, language)
        name = f"%{utterance.tiers.mor}"
        tier = Record(name, f"{name}:\t{morphology_tier(sentence)}")
        utterance.records, utterance.mor = utterance.with_tier(tier), tier
    elif _has_other_words(sentence, utterance):
        say("warning", "changes to words, lemmas and tags do not carry over; HEAD and DEPREL do")
    if utterance.annotated and not sentence.annotated:
        say("warning", "the heads have been blanked, so the relations tier is left out")
    if notes := comment_notes(sentence):
        set_notes(utterance, notes)
    elif (tiers := note_tiers(utterance)) and _arcs(old) != _arcs(new):
        say("warning", f"the relations have changed, so {', '.join(tiers)} may be out of date")
    if sentence.annotated or utterance.annotated:
        _carry_arcs(sentence, old, SINGLE_ROOT in (sentence.get(READING_KEY) or "").split())
    return utterance


_UNTAGGED = (BLANK, "X", "PUNCT")


def _with_ud_tiers(raw: Utterance, sentence: DependencySentence, language: str) -> Utterance:
    """For an utterance that another tool has tagged and parsed in CoNLL-U."""
    from treebridge.convert.chat.upgrade.tiers import todays_tiers

    tagged = raw.copy()
    tagged.tokens, tagged.language = sentence.tokens, language
    mor, gra = todays_tiers(tagged)
    if not mor:
        return raw
    new = [
        Record(f"%{name}", f"%{name}:\t{text}")
        for name, text in zip(raw.tiers, (mor, gra), strict=True)
    ]
    records = [record for record in raw.records if record is not raw.gra]
    place = next(n for n, record in enumerate(records, 1) if record is raw.main)
    records[place:place] = new
    utterance = Utterance(records, raw.position.file, raw.tiers, True, language=language)
    set_notes(utterance, comment_notes(sentence))
    return utterance


def _has_other_words(sentence: DependencySentence, utterance: Utterance) -> bool:
    if CONVERTED in (sentence.get(READING_KEY) or "").split() and _spells_tier(sentence, utterance):
        return False
    columns = ["form", "lemma", "xpos"]
    if _noted_language(sentence) or not utterance.ud_style:
        columns += ["upos", "feats"]
    values = attrgetter(*columns)
    return list(map(values, sentence.tokens)) != list(map(values, utterance.tokens))


def _spells_tier(sentence: DependencySentence, utterance: Utterance) -> bool:
    """Whether the tokens still give the utterance's %mor. Acc may only reflect a new relation."""
    if not utterance.mor or sentence.words() != utterance.words():
        return False
    items = " ".join(morphology_items(sentence, utterance.precode or utterance.language))
    return items.replace("-Acc", "").split() == utterance.mor.content.replace("-Acc", "").split()


def _arcs(tokens: list[Token]) -> list[tuple[int | None, str]]:
    return [(token.head, token.relation) for token in tokens]


def _carry_arcs(sentence: DependencySentence, originals: list[Token], single_root: bool) -> None:
    main = sentence.main_root()
    for original, token in zip(originals, sentence.tokens, strict=True):
        head = token.head
        if single_root and main and head == main.id:
            is_unedited = token.relation == original.relation
            was_a_root = original.head == 0 if is_unedited else token.relation == "BEG"
            head = 0 if was_a_root else head
        original.head, original.relation = head, token.relation
