"""Reports of attachment scores."""

from __future__ import annotations

from collections.abc import Sequence

from treebridge.metrics.attachment.scores import AttachmentResult
from treebridge.model.diagnostics import plural
from treebridge.report.scores import confusion_tables, label_table, left_out
from treebridge.report.tables import Block, Table, interval, percent

_NAMES = {
    "las": "LAS",
    "uas": "UAS",
    "label_accuracy": "label accuracy",
    "exact_match": "exact match",
}


def attachment_report(result: AttachmentResult, extras: Sequence[str] = ()) -> list[Block]:
    summary = f"{plural(result.sentences, 'sentence')}, {plural(result.tokens, 'token')}"
    same_words = result.tokens == result.predicted_tokens == result.aligned_tokens
    if not same_words:
        summary += f" ({result.predicted_tokens:,} predicted, {result.aligned_tokens:,} aligned)"
    if schemes := dict.fromkeys(filter(None, result.schemes.values())):
        summary += f"; scheme: {' against '.join(schemes)}"
    columns = ["score"] if same_words else ["precision", "recall", "F1"]
    rows = [
        [
            _NAMES[name],
            *(
                percent(value, 2)
                for value in ([s.f1] if same_words else [s.precision, s.recall, s.f1])
            ),
            interval(s.interval, 2),
        ]
        for name, s in result.metrics.items()
    ]
    blocks: list[Block] = [
        summary + left_out(result.coverage, {"single-word": result.single_words_left_out}),
        Table("", ["metric", *columns, "95% interval"], rows),
        f"Errors: {result.labelled_errors:,} labelled ({percent(result.labelled_error_rate, 2)}%), "
        f"{result.unlabelled_errors:,} unlabelled ({percent(result.unlabelled_error_rate, 2)}%)",
        label_table("relation", result.relations),
        *confusion_tables(result.confusions, "confusions" in extras),
    ]
    for name, groups in result.by.items():
        rows = [
            [group, f"{sentences:,}", f"{tokens:,}", *(percent(share, 2) for share in shares)]
            for group, (sentences, tokens, *shares) in groups.items()
        ]
        heading = "speaker" if name == "child" else name
        blocks.append(
            Table("", [heading, "sentences", "tokens", "LAS", "UAS", "labels", "exact"], rows)
        )
    if "errors" in extras:
        rows = [
            [
                f"{e.file}:{e.line}",
                f"{e.gold_relation} {e.gold_head}".strip() or "(no word)",
                f"{e.predicted_relation} {e.predicted_head}".strip() or "(no word)",
                e.context,
            ]
            for e in result.errors
        ]
        blocks.append(Table("", ["place", "gold", "predicted", "word in context"], rows, "llll"))
    return blocks
