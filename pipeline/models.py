"""Loads each model once in a job, however many files it is used for.

The models are kept beside the job and not in it, since a job is sent to each worker again with
every file. Each thread has its own, because a parser can serve only one.
"""

from __future__ import annotations

import threading
from collections.abc import Callable, Hashable
from typing import Any, TypeVar

Loaded = TypeVar("Loaded")

_thread = threading.local()


def loaded(load: Callable[..., Loaded], *arguments: Hashable) -> Loaded:
    kept: dict[Hashable, Any] = vars(_thread).setdefault("models", {})
    key = (load, *arguments)
    if key not in kept:
        kept[key] = load(*arguments)
    model: Loaded = kept[key]
    return model


def forget_models() -> None:
    """Each job starts with this, because a model's file may have changed since the last."""
    _thread.models = {}
