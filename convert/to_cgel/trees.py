"""A dependency sentence as a CGEL tree: the steps, in order."""

from __future__ import annotations

from functools import lru_cache
from pathlib import PurePath

from treebridge.convert.chat.to_conllu import WAY_BACK_COMMENTS
from treebridge.convert.doubts import Doubt
from treebridge.convert.to_cgel import from_childes, from_ud
from treebridge.convert.to_cgel.categories import categorise
from treebridge.convert.to_cgel.coordination import coordinate
from treebridge.convert.to_cgel.crossing import uncross
from treebridge.convert.to_cgel.draft import Draft
from treebridge.convert.to_cgel.functions import settle_functions
from treebridge.convert.to_cgel.gaps import front_phrases, invert, postpose_objects
from treebridge.convert.to_cgel.heads import raise_heads
from treebridge.convert.to_cgel.joining import join_lexemes, join_names
from treebridge.convert.to_cgel.phrases import build_tree
from treebridge.convert.to_cgel.reading import read_draft
from treebridge.convert.to_cgel.relatives import open_relatives
from treebridge.formats.chat.utterance import Utterance
from treebridge.model.dependency import DependencySentence
from treebridge.model.diagnostics import InputError
from treebridge.model.limits import MAX_DEPTH, MAX_NODES
from treebridge.model.schemes import UD
from treebridge.model.tree import Node, Tree

_SURELY_WITHIN_LIMITS = 50
_NOT_CARRIED = (*WAY_BACK_COMMENTS, "# sent =")


def relations_to_cgel(sentence: DependencySentence) -> tuple[Tree, list[Doubt]]:
    tokens = sentence.tokens
    is_ud = 2 * sum(token.relation.partition(":")[0] in UD for token in tokens) >= len(tokens)
    draft = read_draft(sentence, is_ud)
    categorise(draft)
    if sentence.format != "chat":
        _lower_first_word(draft)
    join_lexemes(draft, _written_together(sentence))
    join_names(draft)
    (from_ud if is_ud else from_childes).rearrange(draft)
    raise_heads(draft)
    front_phrases(draft)
    uncross(draft)
    open_relatives(draft)
    coordinate(draft)
    invert(draft)
    postpose_objects(draft)
    settle_functions(draft)
    root = build_tree(draft)
    if len(tokens) > _SURELY_WITHIN_LIMITS:
        _check_limits(root, sentence)
    return Tree(root, _comments(sentence, root), sentence.position), draft.doubts


def _check_limits(root: Node, sentence: DependencySentence) -> None:
    """A tree that no reader would take back is not worth writing."""
    depths = [depth for _, depth in root.nodes_with_depth()]
    if len(depths) > MAX_NODES or max(depths) >= MAX_DEPTH:
        cause = f"its tree would have more than {MAX_NODES:,} nodes or {MAX_DEPTH:,} levels"
        raise InputError(sentence.position, "limit", cause)


def _written_together(sentence: DependencySentence) -> set[int]:
    numbers = {n for word in sentence.multiwords for n in range(word.first + 1, word.last + 1)}
    return numbers | {
        token.id + 1
        for token in sentence.tokens
        if "SpaceAfter=No" in token.misc or token.xpos == "HYPH"
    }


def _lower_first_word(draft: Draft) -> None:
    first = draft.in_order()[0]
    is_name = first.upos == "PROPN" or (first.lemma[:1].isupper() and first.lemma != "I")
    is_name |= first.key == "i"
    if not is_name and first.form[1:] == first.form[1:].lower():
        first.form = first.form.lower()


@lru_cache(maxsize=16)
def _file_name(path: str) -> str:
    return PurePath(path).name


def _comments(sentence: DependencySentence, root: Node) -> list[str]:
    comments = [c for c in sentence.comments if not c.startswith(_NOT_CARRIED)]
    file, line, text = sentence.position.file, sentence.position.line, " ".join(sentence.words())
    if line and sentence.get("source") is None:
        comments.append(f"# source = {_file_name(file)}:{line}")
    if sentence.get("text") is None:
        comments.append(f"# text = {text}")
    if isinstance(sentence, Utterance):
        # Retracings, replaced words and codes have no place in the tree.
        said = " ".join((sentence.tier(f"*{sentence.speaker}") or "").split())
        comments += [f"# main_tier = {said}"] * (said != text)
    return [*comments, f"# sent = {root.terminals()}"]
