"""The steps that turn a dependency sentence into a CGEL tree, in order."""

from __future__ import annotations

from functools import lru_cache
from pathlib import PurePath

from treebridge.convert.chat.to_conllu import WAY_BACK_COMMENTS
from treebridge.convert.doubts import Doubt
from treebridge.convert.to_cgel import from_childes, from_ud
from treebridge.convert.to_cgel.coordination import coordinate
from treebridge.convert.to_cgel.crossing_arcs import uncross
from treebridge.convert.to_cgel.draft import Draft
from treebridge.convert.to_cgel.functions.settle import settle_functions
from treebridge.convert.to_cgel.gaps import front_phrases, invert, postpose_objects
from treebridge.convert.to_cgel.head_raising import raise_heads
from treebridge.convert.to_cgel.multiword_lexemes import join_lexemes, join_names
from treebridge.convert.to_cgel.relative_clauses import analyse_relatives
from treebridge.convert.to_cgel.token_reader import read_draft
from treebridge.convert.to_cgel.tree_builder import build_tree
from treebridge.convert.to_cgel.word_categories import categorise
from treebridge.formats.chat.utterance import Utterance
from treebridge.model.dependency import DependencySentence
from treebridge.model.diagnostics import InputError
from treebridge.model.limits import MAX_DEPTH, MAX_NODES
from treebridge.model.schemes import UD
from treebridge.model.tree import Node, Tree

# A sentence with no more tokens than this cannot give a tree that is too large.
_SURELY_WITHIN_LIMITS = 50
_DROPPED_COMMENTS = (*WAY_BACK_COMMENTS, "# sent =")


def relations_to_cgel(sentence: DependencySentence) -> tuple[Tree, list[Doubt]]:
    """Return the tree of an annotated sentence, and what had to be guessed on the way."""
    tokens = sentence.tokens
    ud_tokens = [token for token in tokens if token.relation.partition(":")[0] in UD]
    is_ud = len(ud_tokens) >= len(tokens) / 2
    draft = read_draft(sentence, is_ud)
    categorise(draft)
    if sentence.format != "chat":
        _lower_first_word(draft)
    join_lexemes(draft, _written_together(sentence))
    join_names(draft)
    if is_ud:
        from_ud.rearrange(draft)
    else:
        from_childes.rearrange(draft)
    raise_heads(draft)
    front_phrases(draft)
    uncross(draft)
    analyse_relatives(draft)
    coordinate(draft)
    invert(draft)
    postpose_objects(draft)
    settle_functions(draft)
    root = build_tree(draft)
    if len(tokens) > _SURELY_WITHIN_LIMITS:
        _check_limits(root, sentence)
    return Tree(root, _comments(sentence, root), sentence.position), draft.doubts


def _check_limits(root: Node, sentence: DependencySentence) -> None:
    """Refuse a tree that is too large for the .cgel reader to read back."""
    depths = [depth for _, depth in root.nodes_with_depth()]
    if len(depths) > MAX_NODES or max(depths) >= MAX_DEPTH:
        cause = f"its tree would have more than {MAX_NODES:,} nodes or {MAX_DEPTH:,} levels"
        raise InputError(sentence.position, "limit", cause)


def _written_together(sentence: DependencySentence) -> set[int]:
    """Return the numbers of the tokens that follow the one before with no space."""
    numbers = {n for word in sentence.multiwords for n in range(word.first + 1, word.last + 1)}
    return numbers | {
        token.id + 1
        for token in sentence.tokens
        if "SpaceAfter=No" in token.misc or token.xpos == "HYPH"
    }


def _lower_first_word(draft: Draft) -> None:
    first = draft.in_order()[0]
    is_name = first.upos == "PROPN" or (first.lemma[:1].isupper() and first.lemma != "I")
    if not is_name and first.key != "i" and first.form[1:] == first.form[1:].lower():
        first.form = first.form.lower()


@lru_cache(maxsize=16)
def _file_name(path: str) -> str:
    return PurePath(path).name


def _comments(sentence: DependencySentence, root: Node) -> list[str]:
    comments = [c for c in sentence.comments if not c.startswith(_DROPPED_COMMENTS)]
    file, line, text = sentence.position.file, sentence.position.line, " ".join(sentence.words())
    if line and sentence.get("source") is None:
        comments.append(f"# source = {_file_name(file)}:{line}")
    if sentence.get("text") is None:
        comments.append(f"# text = {text}")
    if isinstance(sentence, Utterance):
        # Retracings, replaced words and codes have no place in the tree.
        said = " ".join((sentence.tier(f"*{sentence.speaker}") or "").split())
        if said != text:
            comments.append(f"# main_tier = {said}")
    return [*comments, f"# sent = {root.terminals()}"]
