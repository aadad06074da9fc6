"""What a family's check is given, and the base of checks that keep state."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Set
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from treebridge.model.diagnostics import Position
from treebridge.model.sentence import Sentence, split_comment
from treebridge.model.tree import Tree
from treebridge.validate.rule import Rule, Violation

if TYPE_CHECKING:
    from treebridge.validate.cgel.grammar import CgelGrammar
    from treebridge.validate.config import Config

AnySentence = TypeVar("AnySentence", bound=Sentence)
Value = TypeVar("Value")


class CheckedFile:
    """The file that is being checked, and the settings for it."""

    def __init__(
        self,
        sentences: Iterable[Sentence],
        format: str,
        config: Config,
        grammar: CgelGrammar,
        wanted: Set[str],
    ) -> None:
        # A check may read through these before it starts, to learn about the file as a whole.
        self.sentences = sentences
        self.format = format
        self.config = config
        self.grammar = grammar
        # What helpers of several families remember from one sentence to the next, by any name.
        self.notes: dict[str, Any] = {}
        self._wanted = wanted
        self._shared: dict[object, tuple[Sentence, Any]] = {}

    def wants(self, rule: Rule) -> bool:
        """Whether the rule is turned on. Only a costly check needs to ask."""
        return rule.code in self._wanted

    def shared(
        self, compute: Callable[[AnySentence, CheckedFile], Value], sentence: AnySentence
    ) -> Value:
        """The result of `compute(sentence, file)`, which is worked out once for all families."""
        known = self._shared.get(compute)
        if known is None or known[0] is not sentence:
            known = self._shared[compute] = (sentence, compute(sentence, self))
        value: Value = known[1]
        return value


class FileCheck(Generic[AnySentence]):
    """A check that remembers what it has seen. A new one is made for each file."""

    def __init__(self, file: CheckedFile) -> None:
        self.file = file

    def check(self, sentence: AnySentence, /) -> Iterable[Violation]:
        """Is called for each sentence in turn, including those that could not be read."""
        return ()

    def finish(self) -> Iterable[Violation]:
        """Is called after the last sentence, for violations by the file as a whole."""
        return ()


def position_of_key(sentence: Sentence, key: str) -> Position:
    """Where a tree's `# key = value` line is, or else where the sentence starts."""
    if isinstance(sentence, Tree):
        for line, comment in zip(sentence.comment_lines, sentence.comments, strict=False):
            if (pair := split_comment(comment)) and pair[0] == key:
                return Position(sentence.position.file, line, 1)
    return sentence.position
