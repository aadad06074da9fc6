"""The sentences that an evaluation left out, and why."""

from __future__ import annotations

import warnings
from collections.abc import Sequence
from dataclasses import dataclass, field

from treebridge.model.diagnostics import Diagnostic, TreebridgeError, UnusableSentence, plural
from treebridge.model.sentence import Sentence
from treebridge.model.tree import Tree


class NotScoredWarning(UserWarning):
    """A score leaves out broken sentences."""


@dataclass
class Coverage:
    """The sentences that were not scored, and the errors and warnings about the input."""

    broken: int = 0
    unannotated: int = 0
    diagnostics: list[Diagnostic] = field(default_factory=list)

    def admits(self, sentences: Sequence[Sentence | None]) -> bool:
        """Whether these partners can all be scored. If not, counts them as left out."""
        usable = True
        for sentence in sentences:
            if sentence is None or not sentence.annotated:
                usable = False
            elif sentence.warnings:
                self.diagnostics += sentence.warnings
        if usable:
            return True
        present = [sentence for sentence in sentences if sentence]
        if errors := [sentence.error for sentence in present if sentence.error]:
            self.broken += 1
            self.diagnostics += dict.fromkeys(errors)
            return False
        self.unannotated += 1
        unanalysed = next(sentence for sentence in present if not sentence.annotated)
        # In a transcript, an utterance that gold does not analyse is commonplace.
        if isinstance(unanalysed, Tree) or (sentences[0] and sentences[0].annotated):
            message = "this sentence has no analysis, so it is not scored"
            self.diagnostics.append(
                Diagnostic(unanalysed.position, "unannotated", message, "warning")
            )
        return False

    def refuse(self, sentence: Sentence, error: UnusableSentence) -> None:
        """Counts a sentence as broken because the scorer could not use it."""
        self.broken += 1
        self.diagnostics.append(Diagnostic(sentence.position, error.rule, str(error)))

    def merge(self, other: Coverage) -> None:
        self.broken += other.broken
        self.unannotated += other.unannotated
        self.diagnostics += other.diagnostics

    def warn_of_broken(self) -> None:
        if self.broken:
            first = next(d for d in self.diagnostics if d.severity == "error")
            count = plural(self.broken, "broken sentence")
            warnings.warn(
                f"{count} not scored; see the result's coverage. {first.position}: {first.message}",
                NotScoredWarning,
                stacklevel=4,
            )

    def nothing_to_score(self) -> TreebridgeError:
        # The message quotes one diagnostic: advice on tiers if there is any, or else an error.
        errors = sorted(self.diagnostics, key=lambda d: (d.rule != "tiers", d.severity))
        first = f"; {errors[0].position}: {errors[0].message}" if errors else ""
        return TreebridgeError(
            f"nothing to score: {plural(self.broken, 'broken sentence')}, "
            f"{self.unannotated:,} with no analysis{first}"
        )
