"""The page on which predicted arcs are drawn against gold ones."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from pathlib import PurePath

from treebridge.metrics.attachment.counts import AttachmentOptions, judged_words, scored_label
from treebridge.metrics.attachment.scores import AttachmentResult
from treebridge.metrics.attachment.word_alignment import join_sentences
from treebridge.metrics.coverage import Coverage
from treebridge.metrics.sides import Side, matched, split_by_file
from treebridge.model.dependency import DependencySentence, Token
from treebridge.report.attachment import attachment_report
from treebridge.report.pages.entries import Entry, heading_of, word_rows
from treebridge.report.pages.page import PageSummary, confusion_key, interactive_page


def relations_page(
    result: AttachmentResult, sides: Sequence[Side], options: AttachmentOptions
) -> Iterator[str]:
    blocks = attachment_report(result, ["confusions"])
    summary = PageSummary.of(blocks, result.signature, result.confusions, "gold → predicted")
    items = (
        _item(gold, pred, options)
        for pair in split_by_file(sides[:2])
        for gold, pred in matched(pair, Coverage(), join_sentences)
        if isinstance(gold, DependencySentence) and isinstance(pred, DependencySentence)
    )
    gold_name, pred_name = (PurePath(side.name).name for side in sides[:2])
    title = gold_name if gold_name == pred_name else f"{pred_name} against {gold_name}"
    return interactive_page(title, summary, {}, filter(None, items), ("arcs", "relations"))


def _item(
    gold: DependencySentence, pred: DependencySentence, options: AttachmentOptions
) -> Entry | None:
    """`wrong` pairs the numbers of a gold and a predicted word; 0 stands for no word."""
    gold, pred, word_pairs = judged_words(gold, pred, options)
    kinds, wrong = [], []
    for gold_word, pred_word, same_head in word_pairs:
        if found := _kinds_of_error(gold_word, pred_word, same_head, options.subtypes):
            kinds += found
            wrong.append([word.id if word else 0 for word in (gold_word, pred_word)])
    if not word_pairs:
        return None
    item = {"cost": len(wrong), "kinds": list(dict.fromkeys(kinds)), "wrong": wrong}
    return heading_of(gold) | item | {"gold": word_rows(gold), "pred": word_rows(pred)}


def _kinds_of_error(
    gold: Token | None, pred: Token | None, same_head: bool, subtypes: bool
) -> list[str]:
    if not (gold and pred):
        return ["tokenisation"]
    kinds = [] if same_head else ["head"]
    old, new = (scored_label(word.relation, subtypes) or "" for word in (gold, pred))
    if old != new:
        kinds += ("relation", confusion_key("relation", old, new))
    return kinds
