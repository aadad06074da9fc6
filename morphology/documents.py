"""Tagging the utterances of a transcript as they stream by."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice

from treebridge.formats.chat.morphology import read_item
from treebridge.formats.chat.records import Record, Tiers
from treebridge.formats.chat.styles import is_ud_style
from treebridge.formats.chat.utterance import Utterance
from treebridge.model.diagnostics import Diagnostic, LimitError, Report
from treebridge.model.sentence import Sentence
from treebridge.model.speakers import language_of
from treebridge.morphology.items import words_to_tag

# From sentences of words to an item for each word.
Analyse = Callable[[list[list[str]]], Sequence[Sequence[str]]]
_BATCH_SIZE = 500


class FileTagger:
    """Gives each utterance a morphology tier, and counts what became of them all."""

    def __init__(
        self, analyse: Analyse, report: Report, keeps_old: bool = False, language: str | None = None
    ) -> None:
        """Only the utterances in `language` are tagged; by default that is the file's first."""
        self.analyse, self.report, self.keeps_old = analyse, report, keeps_old
        self._wanted = language
        self._usual: str | None = None
        # Whether the new tiers are UD-style. They need not be in the style of the old.
        self._ud_style: bool | None = None
        self.counts: Counter[str] = Counter()

    def tagged(self, sentences: Iterable[Sentence]) -> Iterator[Utterance]:
        stream = (s for s in sentences if isinstance(s, Utterance))
        while batch := list(islice(stream, _BATCH_SIZE)):
            words = {n: own for n, u in enumerate(batch) if (own := self._words(u))}
            found = self._items(words, batch)
            if found and self._ud_style is None:
                tiers = (Record("%mor", f"%mor:\t{' '.join(items)}") for _, items in found)
                self._ud_style = is_ud_style(tiers, Tiers())
            for place, items in found:
                batch[place] = self._with_items(batch[place], items)
            yield from batch

    def _words(self, utterance: Utterance) -> list[str]:
        if utterance.number == 1:
            self._usual = language_of(utterance)
        if not utterance.main or (self.keeps_old and (utterance.mor or utterance.error)):
            return []
        # An old tier that does not align is about to be replaced.
        if utterance.error and utterance.error.rule != "mor-alignment":
            self._refuse(utterance.error)
            return []
        wanted = self._wanted or self._usual
        if (utterance.precode or self._usual or wanted) != wanted:
            self.counts["in another language"] += 1
            return []
        words = words_to_tag(utterance)
        if not words:
            self.counts["with no words"] += 1
        return words

    def _items(
        self, words: dict[int, list[str]], batch: list[Utterance]
    ) -> list[tuple[int, Sequence[str]]]:
        try:
            return (
                list(zip(words, self.analyse(list(words.values())), strict=True)) if words else []
            )
        except LimitError as error:
            if len(words) > 1:
                return [found for n in words for found in self._items({n: words[n]}, batch)]
            self._refuse(Diagnostic(batch[min(words)].position, error.rule, str(error)))
            return []

    def _with_items(self, utterance: Utterance, items: Sequence[str]) -> Utterance:
        new = utterance.with_morphology(items, bool(self._ud_style))
        if new.error:
            self._refuse(new.error)
            return utterance
        self.counts["tagged"] += 1
        if new.gra and not self.keeps_old:
            tokens = sum(len(read_item(item, False)) for item in items)
            was_charted = new.tier("%xpass") and new.tier("%mor") != utterance.tier("%mor")
            if was_charted or tokens != len(new.gra.content.split()):
                self.counts["outdated"] += 1
        return new

    def _refuse(self, error: Diagnostic) -> None:
        self.counts["broken"] += 1
        self.report(error)
