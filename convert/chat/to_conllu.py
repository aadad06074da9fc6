"""CHAT utterances as CoNLL-U sentences."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from copy import copy
from json.encoder import encode_basestring, encode_basestring_ascii

from treebridge.formats.chat.records import SOURCE_TIER
from treebridge.formats.chat.transcript import DEFAULT_TIERS
from treebridge.formats.chat.utterance import Utterance
from treebridge.model.dependency import BLANK, DependencySentence, Token
from treebridge.model.diagnostics import Report
from treebridge.model.sentence import composed

# The comments that carry the way back: the utterance's lines as a JSON string, and how they were
# read. Each is one `key = value` line, because CoNLL-U tools drop or merge other comments.
LINES_KEY = "chat"
READING_KEY = "chat_reading"
WAY_BACK_COMMENTS = (f"# {LINES_KEY} =", f"# {READING_KEY} =")
UD_STYLE, SINGLE_ROOT, CONVERTED = "ud-style", "single-root", "converted"
# Version 0.1.0 did not write this flag, and read the features of UD-style items differently.
LANGUAGE_FLAG = "language:"
_REWRITTEN = ("# text =", *WAY_BACK_COMMENTS)


def chat_to_conllu(
    utterances: Iterable[Utterance],
    report: Report = lambda _: None,
    *,
    plain: bool = False,
    single_root: bool = False,
    is_converted: bool = False,
) -> Iterator[DependencySentence]:
    """A sentence for each utterance; with `plain`, only for those with a tree.

    `is_converted` says that the tokens may hold more than the utterance's own tiers do.
    """
    for utterance in utterances:
        sentence = None
        for record in utterance.records:
            if record.name == SOURCE_TIER:
                from treebridge.convert.chat.source.restoring import restore_or_warn

                utterance, sentence = restore_or_warn(utterance, report)
                break
        if plain and not (sentence or utterance).annotated:
            continue
        sentence = sentence or _as_transcribed(utterance)
        if not plain:
            if single_root or utterance.ud_style or utterance.tiers != DEFAULT_TIERS:
                reading = _reading(utterance, single_root, is_converted)
                sentence.comments.append(f"# {READING_KEY} = {reading}")
            sentence.comments.append(f"# {LINES_KEY} = {_one_line(utterance.lines()[:-1])}")
        if single_root:
            sentence.tokens = [copy(token) for token in sentence.tokens]
            sentence.hang_from_main_root()
        yield sentence


def _as_transcribed(utterance: Utterance) -> DependencySentence:
    tokens = utterance.tokens or [Token(1, BLANK, upos="X")]
    # `text` must spell the tokens, whatever the utterance's metadata has.
    comments = [c for c in utterance.comments if not c.startswith(_REWRITTEN)]
    comments = comments or ["# sent_id = headers"]
    sentence = DependencySentence(tokens, comments, utterance.position, utterance.multiwords)
    sentence.comments.insert(1, f"# text = {' '.join(sentence.words())}")
    return sentence


def _reading(utterance: Utterance, single_root: bool, is_converted: bool) -> str:
    words = list(utterance.tiers)
    if utterance.ud_style:
        words += (UD_STYLE, f"{LANGUAGE_FLAG}{utterance.language}")
    if single_root:
        words.append(SINGLE_ROOT)
    if is_converted:
        words.append(CONVERTED)
    return " ".join(words)


def _one_line(text: str) -> str:
    """CoNLL-U must be in composed form; escapes let other text come back as it was."""
    line = encode_basestring(text)
    is_safe = line.isascii() or (line.isprintable() and composed(line) == line)
    return line if is_safe else encode_basestring_ascii(text)
