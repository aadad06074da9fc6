"""An utterance: its lines as they were written, and the analysis that they hold."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from typing import Self

from treebridge.formats.chat.alignment import (
    Aligned,
    Arcs,
    Misalignment,
    align_morphology,
    build_tokens,
    fit_to,
    read_arcs,
    without_morphology,
)
from treebridge.formats.chat.records import (
    METADATA_TIER,
    Record,
    Tiers,
    comments_on,
    metadata_tier,
    tier_variant,
)
from treebridge.formats.chat.styles import is_older_style
from treebridge.formats.chat.time_marks import add_word_times
from treebridge.formats.chat.words import Word, unpaired_bracket
from treebridge.model.dependency import BLANK, DependencySentence, Token
from treebridge.model.diagnostics import Diagnostic, Position, TreebridgeError, excerpt
from treebridge.model.limits import MAX_WORDS
from treebridge.model.schemes import chat_spelling
from treebridge.model.sentence import composed, with_metadata

_PRECODE = re.compile(r"\s*(?:\+\S+\s+)?\[- +(\w+)")


class Utterance(DependencySentence):
    """A CHAT utterance: its lines as written, and the tokens that its tiers give.

    Writing it gives its lines back. Of changes to the tokens, heads and relations carry over.
    Metadata that a program sets is written on a `%xconllu` tier.

    Args:
        records: Its main tier, and every tier and header up to the next main tier. The first
            utterance also holds the file's opening headers.
        file: The name of its file.
        tiers: The names of the morphology tier and the relations tier to read.
        ud_style: Whether those tiers are in Universal Dependencies.
        relations: Whether to read the relations tier. If not, a fault there is no error.
        language: The first code in its file's `@Languages`. The features of UD-style items depend
            on it, unless the utterance has a code of its own, such as `[- spa]`.
        literal: Read the tiers as version 0.1.0 did, to match CoNLL-U that it wrote: with typed
            punctuation and old time marks as words, and a word that is its own head as a cycle.

    Attributes:
        main: The record of the main tier; None in a file of headers alone.
        mor: The record of the morphology tier, or None.
        gra: The record of the relations tier, or None.
        arcs: The `heads` and `relations` as they were read, or None.
    """

    __slots__ = (
        "arcs",
        "gra",
        "language",
        "literal",
        "main",
        "mor",
        "records",
        "relations",
        "tiers",
        "ud_style",
    )

    def __init__(
        self,
        records: list[Record],
        file: str,
        tiers: Tiers,
        ud_style: bool,
        relations: bool = True,
        *,
        language: str = "eng",
        literal: bool = False,
    ) -> None:
        self.records, self.tiers, self.ud_style = records, tiers, ud_style
        self.relations, self.language, self.literal = relations, language, literal
        by_name: dict[str, Record] = {}
        self.main: Record | None = None
        for record in records:
            if record.name[:1] == "*":
                self.main = record
            elif self.main:
                by_name[record.name] = record
        super().__init__((), (), Position(file, self.main.line if self.main else 1, 1))
        self.format = "chat"
        self.mor = by_name.get("%" + tiers.mor) or self._stand_in(by_name, tiers.mor)
        self.gra = by_name.get("%" + tiers.gra) or self._stand_in(by_name, tiers.gra)
        self.arcs: Arcs | None = None
        if self.main:
            self._align(self.main)
            if "%wor" in by_name:
                add_word_times(self.tokens, self.multiwords, by_name["%wor"].content)
            if "" in by_name or len(by_name) + 1 != len(records):
                self._check_lines(self.main)

    def _stand_in(self, by_name: dict[str, Record], name: str) -> Record | None:
        """%xmor stands in for %mor, but not where it is an older tier kept beside UD-style ones."""
        tier = by_name.get(tier_variant(f"%{name}"))
        if tier and self.ud_style and not self.literal:
            pair = filter(None, (by_name.get(tier_variant(f"%{own}")) for own in self.tiers))
            if any(is_older_style(own.content) for own in pair):
                return None
        return tier

    @property
    def precode(self) -> str | None:
        """The language that the utterance is marked with, as in `[- spa]`, or None."""
        marked = self.main and "[- " in self.main.text and _PRECODE.match(self.main.content)
        return marked[1] if marked else None

    @property
    def speaker(self) -> str:
        """The speaker's code, such as `CHI`."""
        return self.main.name[1:] if self.main else ""

    @property
    def annotated(self) -> bool:
        """Whether it has a tree or, if it was read without its relations, a morphology tier."""
        return super().annotated if self.relations else bool(self.mor and not self.error)

    @property
    def is_remark(self) -> bool:
        """Whether this is only headers, with no main tier."""
        return self.main is None

    def copy(self) -> Self:
        """Make a copy that can be edited without changing this utterance.

        Returns:
            An utterance with lines and tokens of its own.
        """
        new = super().copy()
        copies = {record: Record(record.name, record.text, record.line) for record in self.records}
        new.records = list(copies.values())
        new.main, new.mor, new.gra = (r and copies.get(r) for r in (self.main, self.mor, self.gra))
        return new

    def _write_metadata(self, key: str, value: str | None) -> None:
        super()._write_metadata(key, value)
        if not self.main:
            return
        old = next((record for record in self.records if record.name == METADATA_TIER), None)
        tier = metadata_tier(with_metadata(comments_on(old) if old else [], key, value))
        new = [Record(METADATA_TIER, tier, self.main.line)] if tier else []
        if old:
            place = self.records.index(old)
            self.records[place : place + 1] = new
        else:
            place = max(
                n for n, record in enumerate(self.records) if record.name.startswith(("*", "%"))
            )
            self.records[place + 1 : place + 1] = new

    def tier(self, name: str) -> str | None:
        """Look up a tier.

        Args:
            name: Such as `%act` or `act`.

        Returns:
            Its text on one line, or None if the utterance has no such tier.
        """
        found = next((r for r in self.records if r.name in (name, f"%{name}")), None)
        return " ".join(found.content.split()) if found else None

    def position_of(self, token: Token) -> Position:
        """Find a token in the file.

        Args:
            token: One of this utterance's tokens.

        Returns:
            Where its relation is written, or else the start of the utterance.
        """
        return (
            Position(self.position.file, *self.gra.locate(token.id)[:2])
            if self.gra
            else self.position
        )

    def items(self) -> list[tuple[Word, str]]:
        """Pair the main tier with the morphology tier.

        Returns:
            Each word (with its `form`) and its item. Empty if the two tiers do not align.
        """
        if self.error or not (self.main and self.mor):
            return []
        aligned = self._aligned_with(self.main, self.mor)
        texts = composed(self.mor.content).split()
        return [(word, text) for (word, _), text in zip(aligned, texts, strict=True)]

    def _aligned_with(self, main: Record, mor: Record) -> Aligned:
        language = (self.precode or self.language) if self.ud_style else "eng"
        return align_morphology(main.content, mor.content, self.ud_style, language, self.literal)

    def _align(self, main: Record) -> None:
        aligned = None
        if self.mor:
            try:
                aligned = self._aligned_with(main, self.mor)
            except Misalignment as fault:
                self._fail(self.mor, fault)
        # An open [ swallows the rest. With other brackets, a %mor that aligns settles it.
        is_doubtful = not aligned or (
            "[" in main.text and main.text.count("[") > main.text.count("]")
        )
        if is_doubtful and (unpaired := unpaired_bracket(main.content, harmful_only=True)):
            self._fail(main, Misalignment("syntax", unpaired[1]), unpaired[0])
        aligned = aligned or without_morphology(main.content, self.literal)
        if len(aligned) > MAX_WORDS:
            return self._fail(main, Misalignment("limit", f"has more than {MAX_WORDS:,} words"))
        self.tokens, self.multiwords = build_tokens(aligned, main.line)
        if not (self.gra and self.relations) or self.error:
            return None
        try:
            arcs = read_arcs(self.gra.content, self.ud_style, self.literal)
            if arcs.heads and len(arcs.heads) != len(self.tokens):
                aligned = fit_to(aligned, self.gra.content)
                self.tokens, self.multiwords = build_tokens(aligned, main.line)
        except Misalignment as fault:
            return self._fail(self.gra, fault)
        self.arcs = arcs if arcs.heads else None
        heads, relations = arcs
        for place, token in enumerate(self.tokens if heads else ()):
            token.head = heads[place]
            token.relation = relations[place]
        return None

    def _check_lines(self, main: Record) -> None:
        for record in self.records[self.records.index(main) :]:
            if not record.name:
                cause = "this line starts with none of @, *SPEAKER:, %tier: or a tab"
                self._fail(record, Misalignment("syntax", cause, detail=excerpt(record.text, 0)))
            for chosen in (self.mor, self.gra):
                if chosen and record.name == chosen.name and record is not chosen:
                    self._fail(chosen, Misalignment("syntax", "occurs twice in one utterance"))

    def _fail(self, record: Record, fault: Misalignment, offset: int | None = None) -> None:
        line, column, text = (
            record.locate(fault.item) if offset is None else record.locate_offset(offset)
        )
        position = Position(self.position.file, line, column)
        message = f"{record.name} {fault}".lstrip()
        self.error = Diagnostic(
            position, fault.rule, message, detail=fault.detail or excerpt(text, column)
        )
        self.arcs = None
        for token in self.tokens:
            token.head, token.relation = None, BLANK

    @property
    def is_edited(self) -> bool:
        """Whether the tokens' heads or relations have changed since they were read."""
        heads = tuple([token.head for token in self.tokens])
        if self.arcs is None:
            return any(head is not None for head in heads)
        return (heads, tuple([token.relation for token in self.tokens])) != self.arcs

    def lines(self) -> str:
        """Write the utterance.

        Returns:
            Its lines, with a new relations tier if heads or relations have changed.

        Raises:
            TreebridgeError: If some tokens have a head and others have none.
        """
        records: Sequence[Record] = self.records
        is_edited = self.is_edited
        if is_edited and any(token.head is not None for token in self.tokens):
            name = self.gra.name if self.gra else f"%{self.tiers.gra}"
            triples = self._relations()
            if not self.gra or self.gra.content.split() != triples.split():
                records = self.with_tier(Record(name, f"{name}:\t{triples}"), self.gra)
        elif is_edited:
            records = [record for record in records if record is not self.gra]
        return "\n".join([record.text for record in records]) + "\n"

    def with_morphology(self, items: Iterable[str], ud_style: bool) -> Utterance:
        """Make the same utterance with a new morphology tier, in place of any old one.

        Args:
            items: An item for each word, and the terminator.
            ud_style: Whether the items are in Universal Dependencies.

        Returns:
            The new utterance. Its `error` is set if the items do not align.
        """
        name = self.mor.name if self.mor else f"%{self.tiers.mor}"
        # Blank lines after a tier belong to its record, and stay after it.
        blanks = re.search(r"(\n\s*)?\Z", self.mor.text if self.mor else "")
        assert blanks
        tier = Record(name, f"{name}:\t{' '.join(items)}{blanks[0]}", self.position.line)
        return self._read_again(self.with_tier(tier, self.mor), self.relations, ud_style)

    def without_relations(self) -> Utterance:
        """Read the utterance again, passing over its relations tier.

        Returns:
            An utterance with the same lines, whose tokens have no heads.
        """
        return self._read_again(self.records, False, self.ud_style)

    def _read_again(self, records: list[Record], relations: bool, ud_style: bool) -> Utterance:
        new = Utterance(
            records, self.position.file, self.tiers, ud_style, relations, language=self.language
        )
        new.number, new.comments = self.number, list(self.comments)
        new.warnings = self.warnings
        return new

    def insert_tier(self, tier: Record) -> None:
        """Add a tier just after the relations tier, or where that will be written.

        Args:
            tier: The new tier.
        """
        self.records.insert(self.records.index(self.gra or self.mor or self.records[0]) + 1, tier)

    def with_tier(self, new: Record, old: Record | None = None) -> list[Record]:
        """List the records with one more tier, without changing the utterance.

        Args:
            new: The tier to put in.
            old: The tier that it replaces. With none, it follows %mor or the main tier.

        Returns:
            The new list of records.
        """
        anchor = old or self.mor or self.main
        assert anchor
        place = self.records.index(anchor)
        kept = self.records[:place] if old else self.records[: place + 1]
        return [*kept, new, *self.records[place + 1 :]]

    def _relations(self) -> str:
        if any(token.head is None for token in self.tokens):
            raise TreebridgeError(f"{self.position}: some words have a head and others have none")
        return format_relations(self.tokens)


def format_relations(tokens: Iterable[Token], capitals: bool = True) -> str:
    labelled = ((t, chat_spelling(t.relation) if capitals else t.relation) for t in tokens)
    triples = ((t.id, t.head, re.sub(r"[\s|]", "_", label) or BLANK) for t, label in labelled)
    return " ".join("|".join(map(str, triple)) for triple in triples)
