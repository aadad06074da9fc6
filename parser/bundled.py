"""The models that come with Treebridge, and choosing among them."""

from __future__ import annotations

import os
from collections.abc import Collection, Iterable, Sequence
from functools import cache
from pathlib import Path

from treebridge.formats.corpus import PathLike
from treebridge.model.dependency import BLANK, DependencySentence
from treebridge.model.diagnostics import InputError, Position
from treebridge.parser.shift_reduce.parsing import DEFAULT_WIDTH, Parser
from treebridge.parser.shift_reduce.stored import load_model

# Where the tags fit several equally, the first is chosen.
BUNDLED = ("talkbank", "eve", "ud")
_OLDER_MODELS = BUNDLED[:2]
_MODEL_OF_SCHEME = {"later": "talkbank", "classic": "eve", "ud": "ud"}
_FOLDER = Path(__file__).with_name("models")
# MOR's categories and UD's share a few names, such as adj, det and aux.
_LEAST_KNOWN_TAGS = 0.75


def load_parser(model: PathLike, width: int = DEFAULT_WIDTH) -> Parser:
    """Load a shift-reduce parser.

    Args:
        model: `talkbank`, `eve`, `ud`, or the path of a model file.
        width: The width of the beam, from 1 to 256.

    Returns:
        The parser.

    Raises:
        InputError: If the file is missing, damaged or not a parser's model.

    Example:
        >>> treebridge.load_parser("talkbank").description.scheme
        'later'
    """
    if model in BUNDLED:
        return Parser(load_model(_FOLDER / f"{model}.model"), width)
    if not Path(model).exists():
        cause = f"no such model file; the bundled models are {', '.join(BUNDLED)}"
        raise InputError(Position(os.fspath(model)), "model", cause)
    return Parser(load_model(model), width)


@cache
def _tags_of(name: str) -> frozenset[str]:
    return frozenset(load_model(_FOLDER / f"{name}.model", with_weights=False).description.tags)


def _share_known(known: Collection[str], sentences: Iterable[DependencySentence]) -> float:
    tags = [t.xpos for s in sentences for t in s.tokens if t.upos != "PUNCT" and t.xpos != BLANK]
    return sum(map(set(known).__contains__, tags)) / len(tags) if tags else 0


def knows_tags(parser: Parser, sentences: Sequence[DependencySentence]) -> bool:
    """Where there are no fine tags, any model trained on UD will do."""
    description = parser.description
    if not any(token.xpos != BLANK for sentence in sentences for token in sentence.tokens):
        return description.scheme == "ud" or description.tags == [BLANK]
    return _share_known(description.tags, sentences) > _LEAST_KNOWN_TAGS


def choose_model(sentences: Sequence[DependencySentence]) -> str:
    """The bundled model that knows most of these sentences' MOR categories; else `ud`."""
    if any(getattr(sentence, "ud_style", False) for sentence in sentences):
        return "ud"
    best = _best_older_model(sentences)
    return best if _share_known(_tags_of(best), sentences) > _LEAST_KNOWN_TAGS else "ud"


def model_for(scheme: str, sentences: Sequence[DependencySentence]) -> str:
    """The bundled model that writes this scheme. If it is just `older`, the tags choose."""
    return _MODEL_OF_SCHEME.get(scheme) or _best_older_model(sentences)


def _best_older_model(sentences: Sequence[DependencySentence]) -> str:
    return max(_OLDER_MODELS, key=lambda name: _share_known(_tags_of(name), sentences))
