"""A corpus as a pandas DataFrame."""

from __future__ import annotations

from collections.abc import Iterator

import pandas

from treebridge.formats.files import Sentences, sentences_in
from treebridge.model.dependency import DependencySentence
from treebridge.model.sentence import Sentence
from treebridge.model.speakers import child_months, is_child, role_of, speaker_of
from treebridge.model.tree import Tree

_TOKEN_COLUMNS = (
    "id",
    "form",
    "lemma",
    "upos",
    "xpos",
    "feats",
    "head",
    "relation",
    "deps",
    "misc",
)
_WHOLE_NUMBERS = ("head", "parent", "child_months", "start", "end")


def to_frame(sentences: Sentences) -> pandas.DataFrame:
    """Tabulate sentences, with a row for each token of a dependency sentence or node of a tree.

    Args:
        sentences: The path of a file or folder, one sentence, or an iterable of sentences.

    Returns:
        A DataFrame in which every row has `file`, `sentence` (its number in the file) and
        `sent_id`. A token's row adds `speaker`, `role`, `is_child`, `child_months` and the ten
        CoNLL-U columns, with DEPREL as `relation`. A node's row adds `node` (its number in the
        tree, from 0), `parent`, `depth`, `category`, `function`, `coindex`, `token`, `lexeme` and
        `line`. A sentence with no tokens or tree has no row.

    Raises:
        InputError: If a file is given and one of its sentences cannot be read.
        TreebridgeError: If the path cannot be read, or anything but sentences is given.

    Example:
        >>> tokens = treebridge.to_frame("fixtures/snack.cha")
        >>> tokens.query("is_child and relation == 'QUANT'")["form"].tolist()
        ['more']
    """
    read = sentences_in(sentences, "raise")
    frame = pandas.DataFrame(row for sentence in read for row in _rows(sentence))
    return frame.astype({name: "Int64" for name in _WHOLE_NUMBERS if name in frame})


def _milliseconds(text: str | None) -> int | None:
    return int(text) if text and text.isdecimal() and len(text) < 16 else None


def _rows(sentence: Sentence) -> Iterator[dict[str, object]]:
    shared = {
        "file": sentence.position.file,
        "sentence": sentence.number,
        "sent_id": sentence.sent_id,
    }
    if isinstance(sentence, DependencySentence):
        speaker = {
            "speaker": speaker_of(sentence),
            "role": role_of(sentence),
            "is_child": is_child(sentence),
            "child_months": child_months(sentence),
        }
        times = {key: _milliseconds(sentence.get(key)) for key in ("start", "end")}
        for token in sentence.tokens:
            yield {
                **shared,
                **speaker,
                **{name: getattr(token, name) for name in _TOKEN_COLUMNS},
                **times,
            }
    elif isinstance(sentence, Tree) and sentence.root:
        # These are the numbers of the nodes on the path from the root to the present one.
        ancestors: list[int] = []
        for number, (node, depth) in enumerate(sentence.root.nodes_with_depth()):
            ancestors[depth:] = [number]
            yield {
                **shared,
                "node": number,
                "parent": ancestors[-2] if depth else None,
                "depth": depth,
                "category": node.category,
                "function": node.function or None,
                "coindex": node.index or None,
                "token": node.token,
                "lexeme": node.lexeme or None,
                "line": node.line,
            }
