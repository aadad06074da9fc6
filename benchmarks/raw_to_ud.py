"""Compares the routes from raw CHAT to UD, on Lily's gold trees written as a raw transcript.

No bundled model was trained on Lily, but the route was chosen by these scores.
"""

from collections.abc import Iterable
from difflib import SequenceMatcher

import treebridge
from treebridge import DependencySentence, Utterance
from treebridge.convert.chat.upgrade.steps import upgraded

from harness import DATA

HEADERS = "@Begin\n@Languages:\teng\n@Participants:\tCHI Target_Child, MOT Mother\n"


def as_raw_chat(gold: list[DependencySentence]) -> list[Utterance]:
    lines = []
    for sentence in gold:
        speaker = "CHI" if sentence.get("speaker_role") == "Target_Child" else "MOT"
        last = sentence.tokens[-1].form
        terminator = last if last in ("?", "!") else "."
        lines.append(f"*{speaker}:\t{sentence.get('childes_toks')} {terminator}\n")
    return treebridge.loads(f"{HEADERS}{''.join(lines)}@End\n", "chat")


def score(name: str, gold: list[DependencySentence], found: Iterable[DependencySentence]) -> None:
    """Punctuation and subtypes are left out. A word that is split otherwise counts as wrong."""
    words = tags = arcs = 0
    for right, own in zip(gold, found, strict=True):
        forms = ([token.form.lower() for token in s.tokens] for s in (right, own))
        blocks = SequenceMatcher(None, *forms, autojunk=False).get_matching_blocks()
        twins = {a + n + 1: b + n + 1 for a, b, size in blocks for n in range(size)} | {0: 0}
        for token in right.tokens:
            if token.upos == "PUNCT":
                continue
            words += 1
            if token.id not in twins:
                continue
            twin = own.tokens[twins[token.id] - 1]
            if twin.upos == token.upos:
                tags += 1
            labels = {t.relation.partition(":")[0] for t in (token, twin)}
            if len(labels) == 1 and twin.head == twins.get(token.head, -1):
                arcs += 1
    print(f"{name:<58}UPOS {tags / words:.2%}  LAS {arcs / words:.2%}  of {words:,}", flush=True)


def converted(utterances: list[Utterance]) -> list[Utterance]:
    return [upgraded(utterance).utterance for utterance in utterances]


if __name__ == "__main__":
    gold = list(treebridge.load(DATA / "ud-childes/lily.conllu"))
    raw = as_raw_chat(gold)
    by_older_tree = converted(treebridge.parse(raw))
    score("tag, parse with talkbank, convert", gold, by_older_tree)
    score("the same, then parse with ud", gold, treebridge.parse(by_older_tree))
    score("tag, convert, parse with ud", gold, treebridge.parse(converted(treebridge.tag(raw))))
    score("parse --scheme ud", gold, treebridge.parse(raw, scheme="ud"))
