"""Every parser engine."""

from __future__ import annotations

from collections.abc import Mapping
from pkgutil import resolve_name
from typing import Any

from treebridge.model.diagnostics import TreebridgeError
from treebridge.model.suggestions import require_choice
from treebridge.pipeline.engines.engine import Engine

# Each engine's module and class. The first is the default.
_CLASSES = (
    "shift_reduce:ShiftReduceEngine",
    "chart:ChartEngine",
)

ENGINES: dict[str, type[Engine]] = {
    engine.name: engine for engine in (resolve_name(f"{__package__}.{name}") for name in _CLASSES)
}
DEFAULT_ENGINE = next(iter(ENGINES))


def engine_named(name: str | None, model: str | None, options: Mapping[str, Any]) -> Engine:
    """Refuses the options of other engines."""
    name = name or DEFAULT_ENGINE
    require_choice("engine", name, ENGINES)
    owners = {option.name: (option, e.name) for e in ENGINES.values() for option in e.options}
    own_names = [option.name for option in ENGINES[name].options]
    given = {
        key: value for key, value in options.items() if value is not None and value is not False
    }
    for key, value in given.items():
        require_choice("option", key, owners)
        option, owner = owners[key]
        if key in own_names or value == option.default:
            continue
        if name == DEFAULT_ENGINE:
            raise TreebridgeError(f"{option.flag} needs --engine {owner}")
        raise TreebridgeError(f"{option.flag} does not apply to --engine {name}")
    return ENGINES[name](model, **{key: given[key] for key in own_names if key in given})
