"""A sentence's `# key = value` lines, as a dictionary that writes to them."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any, Self


class Metadata(dict[str, str]):
    """Each change is passed to `write`, with None for a key that was removed."""

    __slots__ = ("_write",)

    def __init__(
        self, pairs: Iterable[tuple[str, str]], write: Callable[[str, str | None], None]
    ) -> None:
        super().__init__(pairs)
        self._write = write

    def __setitem__(self, key: str, value: str) -> None:
        self._write(key, str(value))
        super().__setitem__(key, value)

    def __delitem__(self, key: str) -> None:
        super().__delitem__(key)
        self._write(key, None)

    # dict's own versions of the methods below would bypass the two above.

    def update(self, *args: Any, **keywords: Any) -> None:
        for key, value in dict(*args, **keywords).items():
            self[key] = value

    def __ior__(self, other: Any) -> Self:  # type: ignore[override,misc]
        self.update(other)
        return self

    def setdefault(self, key: str, default: str = "") -> str:
        if key not in self:
            self[key] = default
        return self[key]

    def pop(self, key: str, *default: Any) -> Any:
        if key in self:
            self._write(key, None)
        return super().pop(key, *default)

    def popitem(self) -> tuple[str, str]:
        key, value = super().popitem()
        self._write(key, None)
        return key, value

    def clear(self) -> None:
        while self:
            self.popitem()

    def __reduce__(self) -> tuple[object, ...]:
        # A copy belongs to no sentence.
        return dict, (dict(self),)
