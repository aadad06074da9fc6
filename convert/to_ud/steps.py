"""The steps from a sentence in an older CHILDES scheme to basic Universal Dependencies."""

from __future__ import annotations

from copy import copy

from treebridge.convert.doubts import Doubt
from treebridge.convert.to_ud.adpositions import convert_adpositions
from treebridge.convert.to_ud.arguments import convert_arguments
from treebridge.convert.to_ud.auxiliaries import convert_auxiliaries
from treebridge.convert.to_ud.constraints import enforce_constraints
from treebridge.convert.to_ud.coordination import convert_coordination
from treebridge.convert.to_ud.copulas import convert_copulas
from treebridge.convert.to_ud.draft import UdDraft
from treebridge.convert.to_ud.ellipsis import remove_unspoken_words
from treebridge.convert.to_ud.impossible_labels import correct_auxiliaries, correct_subjects
from treebridge.convert.to_ud.mor_categories import correct_classes
from treebridge.convert.to_ud.punctuation import attach_punctuation
from treebridge.convert.to_ud.relations import choose_relations
from treebridge.convert.to_ud.result import (
    is_punctuation_mark,
    kept_tokens,
    renumbered,
    without_tree,
)
from treebridge.convert.to_ud.verbless import convert_verbless_utterance
from treebridge.convert.to_ud.wh_words import convert_free_relatives, convert_links
from treebridge.convert.to_ud.words.possessives import split_possessives
from treebridge.convert.to_ud.words.steps import convert_words
from treebridge.model.dependency import DependencySentence
from treebridge.model.speakers import ENGLISH

_STEPS = (
    correct_classes,
    convert_coordination,
    correct_auxiliaries,
    convert_auxiliaries,
    correct_subjects,
    convert_links,
    convert_free_relatives,
    convert_adpositions,
    convert_copulas,
    convert_verbless_utterance,
    convert_arguments,
    choose_relations,
    remove_unspoken_words,
    enforce_constraints,
)


def to_ud(
    sentence: DependencySentence, language: str = "eng"
) -> tuple[DependencySentence, list[Doubt]]:
    """Return a new sentence in UD, and the guesses that a person should check.

    The new sentence lacks the tokens that today's CHAT gives no item, and has two for an English
    possessive. It has no heads if the given one has none, or if only punctuation is left.
    """
    if language in ENGLISH:
        sentence = copy(sentence)
        split_possessives(sentence, "POSS")
    tokens = kept_tokens(sentence)
    has_heads = any(token.head is not None for token in sentence.tokens)
    doubts: list[Doubt] = []
    if has_heads and not all(map(is_punctuation_mark, tokens)):
        draft = UdDraft(sentence, language)
        for step in _STEPS:
            step(draft)
        arcs = {word.token.id: (word.head.token.id, word.role) for word in draft.words()}
        arcs |= attach_punctuation(draft, tokens)
        result, doubts = renumbered(sentence, tokens, arcs), draft.doubts
    else:
        result = without_tree(sentence, tokens)
    convert_words(result, language)
    return result, doubts
