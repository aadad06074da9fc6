"""Reports on the accuracy of a morphology tier."""

from __future__ import annotations

from collections.abc import Sequence

from treebridge.metrics.tagging.scores import TaggingResult
from treebridge.model.diagnostics import plural
from treebridge.report.scores import confusion_tables, label_table, left_out
from treebridge.report.tables import Block, Table, interval, percent


def tagging_report(result: TaggingResult, extras: Sequence[str] = ()) -> list[Block]:
    rows = [
        [name.replace("_", " "), percent(score.f1, 2), interval(score.interval, 2)]
        for name, score in result.metrics.items()
        if name != "among_alternatives" or score.f1 != result.analysis
    ]
    blocks: list[Block] = [
        f"{plural(result.sentences, 'utterance')}, {plural(result.words, 'word')}"
        + left_out(result.coverage),
        Table("", ["metric", "score", "95% interval"], rows),
    ]
    if "categories" in extras:
        blocks.append(label_table("category", result.categories))
    blocks += confusion_tables(result.confusions, "confusions" in extras)
    for name, groups in result.by.items():
        rows = [
            [group, f"{words:,}", *(percent(share, 2) for share in shares)]
            for group, (words, *shares) in groups.items()
        ]
        blocks.append(Table("", [name, "words", "analysis", "part of speech", "stem"], rows))
    if "errors" in extras:
        rows = [[f"{e.file}:{e.line}", e.word, e.gold, e.predicted] for e in result.errors]
        blocks.append(Table("", ["place", "word", "gold", "predicted"], rows, "llll"))
    return blocks
