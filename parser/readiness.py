"""Whether a sentence can be parsed."""

from __future__ import annotations

from treebridge.formats.chat.utterance import Utterance
from treebridge.model.dependency import BLANK, DependencySentence
from treebridge.model.diagnostics import Diagnostic, InputError
from treebridge.model.limits import MAX_WORDS_TO_PARSE


def is_tagged(sentence: DependencySentence) -> bool:
    if isinstance(sentence, Utterance):
        return sentence.mor is not None
    return any(t.xpos != BLANK or t.upos not in (BLANK, "X", "PUNCT") for t in sentence.tokens)


def obstacle_to_parsing(sentence: DependencySentence) -> Diagnostic | None:
    if not sentence.error and len(sentence.tokens) > MAX_WORDS_TO_PARSE:
        cause = f"more than {MAX_WORDS_TO_PARSE:,} words to parse"
        return Diagnostic(sentence.position, "limit", cause)
    return sentence.error


def lacks_mor(sentence: DependencySentence) -> bool:
    """Detect an utterance with no %mor, whose tokens are guesses with no clitics split off."""
    return isinstance(sentence, Utterance) and sentence.mor is None


def require_tags(sentence: DependencySentence) -> None:
    if lacks_mor(sentence):
        cause = "this utterance has no %mor to parse; Tagger.tag_utterances adds it"
        raise InputError(sentence.position, "untagged", cause)
