"""What constituent trees and dependency analyses have in common."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from importlib import import_module

from treebridge.model.diagnostics import Diagnostic, Position

NOWHERE = Position()
_KEY = re.compile(r"#\s*([^\s=#][^\s=]*(?: id)?)\s*=")


def split_comment(comment: str) -> tuple[str, str] | None:
    """The key and value of a `# key = value` line; None for a free comment."""
    match = _KEY.match(comment)
    return (match[1], comment[match.end() :].strip()) if match else None


def composed(text: str) -> str:
    """The form in which text is compared, so that both spellings of an accent are equal."""
    return text if text.isascii() else unicodedata.normalize("NFC", text)


def picture_of(item: object) -> str:
    """For Jupyter. Drawing is no concern of the model, so it goes through the public API."""
    return str(import_module("treebridge").draw(item))


class Sentence:
    """One entry of a file: an analysis with its `#` lines.

    An entry that could not be read has an `error`, and keeps its source in `unread` so that
    writing it back loses nothing.
    """

    __slots__ = ("comments", "error", "format", "number", "position", "unread", "warnings")

    # The file format that it is written in.
    format: str

    def __init__(self, comments: Iterable[str] = (), position: Position = NOWHERE) -> None:
        self.comments = list(comments)
        self.position = position
        # Its place among the sentences of its file, from 1; 0 if it was not read from one.
        self.number = 0
        self.error: Diagnostic | None = None
        self.unread = ""
        self.warnings: tuple[Diagnostic, ...] = ()

    @property
    def annotated(self) -> bool:
        """Whether there is an analysis to work with."""
        raise NotImplementedError

    def words(self) -> list[str]:
        """The words as the analysis spells them."""
        raise NotImplementedError

    def lexemes(self) -> list[str]:
        """The words as they were meant."""
        return self.words()

    @property
    def is_remark(self) -> bool:
        """Whether this is only free comments, with no sentence behind them."""
        return not (self.annotated or self.error or self.metadata or self.words())

    @property
    def metadata(self) -> dict[str, str]:
        """A copy of the `# key = value` lines. Change them with `set`."""
        return dict(filter(None, map(split_comment, self.comments)))

    def comment_text(self) -> list[str]:
        """The comments as lines to write, whatever a program has put in them."""
        for comment in self.comments:
            if comment[:1] != "#" or "\n" in comment or "\r" in comment:
                break
        else:
            return self.comments
        lines = "\n".join(self.comments).replace("\r", "\n").split("\n")
        return [line if line[0] == "#" else f"# {line}" for line in lines if line]

    def get(self, key: str) -> str | None:
        usual_start = f"# {key} = "
        for comment in self.comments:
            if comment.startswith(usual_start):
                return comment[len(usual_start) :].strip()
            if key in comment and (pair := split_comment(comment)) and pair[0] == key:
                return pair[1]
        return None

    def set(self, key: str, value: str) -> None:
        line = f"# {key} = {value}".replace("\n", " ").rstrip()
        for number, comment in enumerate(self.comments):
            if (pair := split_comment(comment)) and pair[0] == key:
                self.comments[number] = line
                return
        self.comments.append(line)

    @property
    def sent_id(self) -> str | None:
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
