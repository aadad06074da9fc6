"""Puts the new tiers among an utterance's lines, and decides which former tiers are kept."""

from __future__ import annotations

from treebridge.convert.chat.upgrade.headers import todays_header
from treebridge.convert.chat.upgrade.tiers import NewTiers
from treebridge.formats.chat.records import Record, Tiers, free_tier_name
from treebridge.formats.chat.utterance import Utterance

# Tiers of analysis that TalkBank accepts only under a name with x.
_RETIRED_TIERS = ("%trn", "%grt", "%umor", "%ugra", "%cst", "%syn")


def with_new_tiers(source: Utterance, tiers: NewTiers, keep_old: bool) -> Utterance:
    """The new tiers go where the first tier of analysis was."""
    texts = {"%mor": tiers.mor, "%gra": tiers.gra}
    new = [_tier(name, text, source) for name, text in texts.items() if text]
    # For each former tier, the text that takes its place.
    successors = {record: texts[record.name] for record in source.records if record.name in texts}
    for record, text in ((source.mor, tiers.mor), (source.gra, tiers.gra)):
        if record:
            successors[record] = text
    first = next((record for record in source.records if record in successors), None)
    names = {record.name for record in source.records} | texts.keys()
    records: list[Record] = []
    for record in source.records:
        if record is first:
            records += new
        if record in successors:
            is_wanted = keep_old or tiers.obstacle or not successors[record]
            if is_wanted and record not in new and record.content.strip():
                # As %xmor, a faulty UD-style tier would be read in place of the missing %mor.
                must_hide = source.ud_style and tiers.obstacle and not successors[record]
                records.append(_renamed(record, "%xold" if must_hide else "%x", names))
        elif record.name in _RETIRED_TIERS:
            records.append(_renamed(record, "%x", names))
        elif record.name[:1] == "@":
            records += filter(None, [todays_header(record)])
        else:
            records.append(record)
    utterance = Utterance(records, source.position.file, Tiers(), True, language=source.language)
    utterance.number, utterance.comments = source.number, list(source.comments)
    return utterance


def _tier(name: str, text: str, source: Utterance) -> Record:
    """A tier that needs no change keeps its very bytes."""
    for old in (source.mor, source.gra):
        if old and old.name == name and old.content.split() == text.split():
            return old
    return Record(name, f"{name}:\t{text}", source.position.line)


def _renamed(record: Record, prefix: str, names: set[str]) -> Record:
    """The tier under a name that is not in `names`, which is added to them."""
    name = prefix + record.name[1:].removeprefix("x")
    if name == record.name:
        return record
    name = free_tier_name(name, names)
    names.add(name)
    return Record(name, f"{name}:{record.content}", record.line)
