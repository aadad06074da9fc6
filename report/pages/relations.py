"""The page on which predicted arcs are drawn against gold ones."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from pathlib import PurePath

from treebridge.metrics.attachment.counts import Settings, judged_words, scored_label
from treebridge.metrics.attachment.scores import AttachmentResult
from treebridge.metrics.attachment.word_alignment import join_sentences
from treebridge.metrics.coverage import Coverage
from treebridge.metrics.sides import Side, matched, split_by_file
from treebridge.model.dependency import DependencySentence
from treebridge.report.attachment import attachment_report
from treebridge.report.pages.entries import Entry, heading_of, word_rows
from treebridge.report.pages.page import confusion_key, interactive_page, summary_of
from treebridge.report.tables import Signature


def relations_page(
    result: AttachmentResult, sides: Sequence[Side], settings: Settings
) -> Iterator[str]:
    blocks = attachment_report(result, ["confusions"])
    summary = summary_of(
        [*blocks[:3], Signature(result.signature)],
        blocks[3:],
        result.confusions,
        "gold → predicted",
    )
    items = (
        _item(gold, pred, settings)
        for pair in split_by_file(sides[:2])
        for gold, pred in matched(pair, Coverage(), join_sentences)
        if isinstance(gold, DependencySentence) and isinstance(pred, DependencySentence)
    )
    gold_name, pred_name = (PurePath(side.name).name for side in sides[:2])
    title = gold_name if gold_name == pred_name else f"{pred_name} against {gold_name}"
    return interactive_page(title, summary, {}, filter(None, items), ("arcs", "relations"))


def _item(gold: DependencySentence, pred: DependencySentence, settings: Settings) -> Entry | None:
    """`wrong` pairs the numbers of a gold and a predicted word; 0 stands for no word."""
    gold, pred, couples = judged_words(gold, pred, settings)
    kinds, wrong = [], []
    for ours, theirs, same_head in couples:
        found = ["tokenisation"]
        if ours and theirs:
            old, new = (scored_label(t.relation, settings.subtypes) or "" for t in (ours, theirs))
            found = ["head"] * (not same_head)
            found += ["relation", confusion_key("relation", old, new)] * (old != new)
        if found:
            kinds += found
            wrong.append([token.id if token else 0 for token in (ours, theirs)])
    if not couples:
        return None
    item = {"cost": len(wrong), "kinds": list(dict.fromkeys(kinds)), "wrong": wrong}
    return heading_of(gold) | item | {"gold": word_rows(gold), "pred": word_rows(pred)}
