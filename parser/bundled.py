"""The models that come with Treebridge, and choosing among them."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from treebridge.formats.corpus import PathLike
from treebridge.model.dependency import DependencySentence
from treebridge.model.diagnostics import InputError, Position
from treebridge.parser.shift_reduce.parsing import DEFAULT_WIDTH, Parser
from treebridge.parser.shift_reduce.stored import load_model

# Where the tags fit several equally, the first is chosen.
BUNDLED = ("talkbank", "eve", "ud")
_FOLDER = Path(__file__).with_name("models")
# MOR's categories and UD's share a few names, such as adj, det and aux.
_LEAST_KNOWN_TAGS = 0.75


def load_parser(model: PathLike, width: int = DEFAULT_WIDTH) -> Parser:
    """`model` is `talkbank`, `eve`, `ud`, or the path of a model file."""
    if model in BUNDLED:
        return Parser(load_model(_FOLDER / f"{model}.model"), width)
    if not Path(model).exists():
        cause = f"no such model file; the bundled models are {', '.join(BUNDLED)}"
        raise InputError(Position(os.fspath(model)), "model", cause)
    return Parser(load_model(model), width)


@cache
def _tags_of(name: str) -> frozenset[str]:
    return frozenset(load_model(_FOLDER / f"{name}.model", with_weights=False).description.tags)


def choose_model(sentences: Iterable[DependencySentence]) -> str:
    """The bundled model that knows most of these sentences' MOR categories; else `ud`."""
    tags: Counter[str] = Counter()
    for sentence in sentences:
        if getattr(sentence, "ud_style", False):
            return "ud"
        tags.update(token.xpos for token in sentence.tokens if token.upos != "PUNCT")
    del tags["_"]
    known = {name: sum(tags[tag] for tag in _tags_of(name)) for name in BUNDLED[:2]}
    best = max(known, key=known.__getitem__)
    return best if known[best] > _LEAST_KNOWN_TAGS * tags.total() else "ud"
