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
# From tagged utterances to their UD-style items.
ToUd = Callable[[list[Utterance]], Sequence[Sequence[str]]]
_BATCH_SIZE = 500


class FileTagger:
    """Gives each utterance a morphology tier, and counts what became of them all."""

    def __init__(
        self,
        analyse: Analyse,
        report: Report,
        keeps_old: bool = False,
        language: str | None = None,
        to_ud: ToUd | None = None,
    ) -> None:
        """Only the utterances in `language` are tagged; by default that is the file's first."""
        self.analyse, self.report, self.keeps_old = analyse, report, keeps_old
        self._wanted, self._to_ud = language, to_ud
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
                self._ud_style = are_ud_items(items for _, items in found)
            drafts = {place: self._draft(batch[place], items) for place, items in found}
            tagged = {place: new for place, new in drafts.items() if new}
            if self._to_ud and tagged:
                tagged = self._in_ud(tagged, batch, self._to_ud)
            for place, new in tagged.items():
                self._count(batch[place], new)
                batch[place] = new
            yield from batch

    def leaves_old_tier(self, utterances: Iterable[Sentence]) -> bool:
        """Whether some utterance has a morphology tier and would not get a new one."""
        stream = (s for s in utterances if isinstance(s, Utterance))
        return any(not self._words(utterance) and utterance.mor for utterance in stream)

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

    def _draft(self, utterance: Utterance, items: Sequence[str]) -> Utterance | None:
        if self._ud_style:
            # UD-style tiers have no item for an omitted word.
            items = [item for item in items if not item.startswith("0")]
        return self._with_items(utterance, items, bool(self._ud_style))

    def _in_ud(
        self, drafts: dict[int, Utterance], batch: list[Utterance], to_ud: ToUd
    ) -> dict[int, Utterance]:
        tagged = {}
        for place, items in zip(drafts, to_ud(list(drafts.values())), strict=True):
            if not items:
                self.counts["with no words"] += 1
            elif new := self._with_items(batch[place], items, True):
                tagged[place] = new
        return tagged

    def _with_items(
        self, utterance: Utterance, items: Sequence[str], ud_style: bool
    ) -> Utterance | None:
        new = utterance.with_morphology(items, ud_style)
        if new.error:
            self._refuse(new.error)
            return None
        return new

    def _count(self, old: Utterance, new: Utterance) -> None:
        self.counts["tagged"] += 1
        if new.gra and not self.keeps_old:
            was_charted = new.tier("%xpass") and new.tier("%mor") != old.tier("%mor")
            if was_charted or not relations_fit(new):
                self.counts["outdated"] += 1

    def _refuse(self, error: Diagnostic) -> None:
        self.counts["broken"] += 1
        self.report(error)


def are_ud_items(sentences: Iterable[Iterable[str]]) -> bool:
    tiers = (Record("%mor", f"%mor:\t{' '.join(items)}") for items in sentences)
    return is_ud_style(tiers, Tiers())


def relations_fit(utterance: Utterance) -> bool:
    """Whether the relations tier, if there is one, is as long as the morphology tier."""
    if not (utterance.mor and utterance.gra):
        return True
    tokens = sum(len(read_item(item, False)) for item in utterance.mor.content.split())
    return tokens == len(utterance.gra.content.split())
