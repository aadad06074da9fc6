"""What constituent trees and dependency analyses have in common."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Mapping
from copy import copy
from importlib import import_module
from typing import Self

from treebridge.model.diagnostics import Diagnostic, Position, TreebridgeError
from treebridge.model.metadata import Metadata

NOWHERE = Position()
_KEY = re.compile(r"#\s*([^\s=#][^\s=]*(?: id)?)\s*=")


def split_comment(comment: str) -> tuple[str, str] | None:
    """The key and value of a `# key = value` line; None for a free comment."""
    match = _KEY.match(comment)
    return (match[1], comment[match.end() :].strip()) if match else None


def with_metadata(comments: list[str], key: str, value: str | None) -> list[str]:
    """The comments with this key's first line set to the value. None removes all its lines."""
    places = [n for n, c in enumerate(comments) if (pair := split_comment(c)) and pair[0] == key]
    if value is None:
        return [comment for n, comment in enumerate(comments) if n not in places]
    line = f"# {key} = {value}".replace("\n", " ").rstrip()
    place = places[0] if places else len(comments)
    return [*comments[:place], line, *comments[place + 1 :]]


def composed(text: str) -> str:
    """The form in which text is compared, so that both spellings of an accent are equal."""
    return text if text.isascii() else unicodedata.normalize("NFC", text)


def picture_of(item: object) -> str:
    """The SVG that Jupyter shows. The model may not import the drawing code, so it asks the API."""
    return str(import_module("treebridge").draw(item))


class Sentence:
    """One entry of a file: an analysis with its `#` lines.

    `Tree` and `DependencySentence` are its two kinds.

    Attributes:
        comments: The `#` lines, in order.
        position: The file, line and column where it starts.
        number: Its place among the sentences of its file, from 1; 0 if it was not read from one.
        format: The file format that it is written in, such as `cgel`.
        error: Why it could not be read, or None.
        unread: The source of an entry that could not be read, so that writing it loses nothing.
        warnings: What the reader had doubts about.
    """

    __slots__ = ("comments", "error", "format", "number", "position", "unread", "warnings")

    format: str

    def __init__(self, comments: Iterable[str] = (), position: Position = NOWHERE) -> None:
        self.comments = list(comments)
        self.position = position
        self.number = 0
        self.error: Diagnostic | None = None
        self.unread = ""
        self.warnings: tuple[Diagnostic, ...] = ()

    @property
    def annotated(self) -> bool:
        """Whether there is an analysis to work with."""
        raise NotImplementedError

    def words(self) -> list[str]:
        """List the words as the analysis spells them.

        Returns:
            The words in order.
        """
        raise NotImplementedError

    def lexemes(self) -> list[str]:
        """List the words as they were meant.

        Returns:
            The words in order, with any corrections made.
        """
        return self.words()

    def copy(self) -> Self:
        """Make a copy that can be edited without changing this sentence.

        Returns:
            A sentence of the same kind.
        """
        new = copy(self)
        new.comments = list(self.comments)
        return new

    @property
    def is_remark(self) -> bool:
        """Whether this is only free comments, with no sentence behind them."""
        return not (self.annotated or self.error or self.metadata or self.words())

    @property
    def metadata(self) -> dict[str, str]:
        """The `# key = value` lines. Changes to this dictionary are made in the sentence too."""
        return Metadata(filter(None, map(split_comment, self.comments)), self._write_entry)

    @metadata.setter
    def metadata(self, pairs: Mapping[str, str]) -> None:
        pairs, own = dict(pairs), self.metadata
        for key in own.keys() - pairs.keys():
            del own[key]
        own.update({key: value for key, value in pairs.items() if own.get(key) != value})

    def comment_text(self) -> list[str]:
        """Prepare the comments for writing, whatever a program has put in them.

        Returns:
            Lines that each begin with `#` and hold no line break.
        """
        for comment in self.comments:
            if comment[:1] != "#" or "\n" in comment or "\r" in comment:
                break
        else:
            return self.comments
        lines = "\n".join(self.comments).replace("\r", "\n").split("\n")
        return [line if line[0] == "#" else f"# {line}" for line in lines if line]

    def get(self, key: str) -> str | None:
        """Look up one `# key = value` line.

        Args:
            key: Such as `sent_id`.

        Returns:
            The value of the first line with that key, or None.
        """
        usual_start = f"# {key} = "
        for comment in self.comments:
            if comment.startswith(usual_start):
                return comment[len(usual_start) :].strip()
            if key in comment and (pair := split_comment(comment)) and pair[0] == key:
                return pair[1]
        return None

    def set(self, key: str, value: str) -> None:
        """Change a `# key = value` line, or add it.

        Args:
            key: One word, such as `sent_id`.
            value: Its new value. A line break in it becomes a space.
        """
        self._write_metadata(key, value)

    def _write_entry(self, key: str, value: str | None) -> None:
        if split_comment(f"# {key} =") != (key, ""):
            raise TreebridgeError(
                f"{key!r} could not be read back as a key; use one word, with no ="
            )
        self._write_metadata(key, value)

    def _write_metadata(self, key: str, value: str | None) -> None:
        self.comments[:] = with_metadata(self.comments, key, value)

    @property
    def sent_id(self) -> str | None:
        """The value of the `sent_id` line, or None."""
        return composed(self.get("sent_id") or "") or None

    @property
    def text(self) -> str:
        """The `text` line, or the words where that is missing or a placeholder such as `???`."""
        text = self.get("text") or ""
        return text if any(map(str.isalnum, text)) else " ".join(self.words()) or text

    def _repr_svg_(self) -> str | None:
        return picture_of(self) if self.annotated else None

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.position} {self.text!r}>"
