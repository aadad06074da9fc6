"""The steps from a sentence in an older CHILDES scheme to basic Universal Dependencies."""

from __future__ import annotations

from treebridge.convert.doubts import Doubt
from treebridge.convert.to_ud.draft import UdDraft
from treebridge.convert.to_ud.punctuation import attach_punctuation
from treebridge.convert.to_ud.relations import convert_relations
from treebridge.convert.to_ud.result import kept_tokens, renumbered, without_tree
from treebridge.convert.to_ud.words.steps import convert_words
from treebridge.model.dependency import DependencySentence


def to_ud(
    sentence: DependencySentence, language: str = "eng"
) -> tuple[DependencySentence, list[Doubt]]:
    """Return a new sentence in UD, and the guesses that a person should check.

    The new sentence lacks the tokens that today's CHAT gives no item. It has no heads if the given
    one has none, or if only punctuation is left.
    """
    tokens = kept_tokens(sentence)
    draft = UdDraft(sentence, language)
    if any(token.head is not None for token in sentence.tokens) and draft.has_spoken_words:
        convert_relations(draft)
        arcs = {word.token.id: (word.head.token.id, word.role) for word in draft.words()}
        arcs |= attach_punctuation(draft, tokens)
        result = renumbered(sentence, tokens, arcs)
    else:
        result = without_tree(sentence, tokens)
    convert_words(result, language)
    return result, draft.doubts
