"""Makes new transcripts from CoNLL-U files, and counts what is refused or does not come back.

python benchmarks/new_transcripts.py FILE...

A CHAT file is first taken to CoNLL-U as with --plain.
"""

import sys
from pathlib import Path

import batchalign
import pylangacq

import treebridge


def convert(text, source, target, said, **options):
    sentences = treebridge.loads(text, source, errors="keep")
    return treebridge.dumps(treebridge.convert_to(target, sentences, report=said.append, **options))


def refusal(chat):
    try:
        batchalign.CHATFile.parse(chat)
        pylangacq.CHAT.from_strs([chat], strict=True)
    except ValueError as error:
        return str(error)
    return ""


def refused_utterances(head, utterances):
    """One fault can hide the others, so a part that is refused is halved until each is found."""
    fault = refusal(f"{head}{''.join(utterances)}@End\n")
    if not fault or len(utterances) == 1:
        return [f"{utterances[0]}{fault}"] if fault else []
    half = len(utterances) // 2
    return refused_utterances(head, utterances[:half]) + refused_utterances(head, utterances[half:])


def measure(path):
    source, said = treebridge.dumps(treebridge.load(path)), []
    if path.suffix == ".cha":
        source = convert(source, "chat", "conllu", [], plain=True)
    chat = convert(source, "conllu", "chat", said)
    head, *rest = chat.removesuffix("@End\n").replace("\n*", "\n\0*").split("\0")
    refused = [
        fault
        for start in range(0, len(rest), 500)
        for fault in refused_utterances(head, rest[start : start + 500])
    ]
    restored = convert(chat, "chat", "conllu", said, plain=True)
    pairs = list(zip(source.split("\n\n"), restored.split("\n\n"), strict=True))[:-1]
    changed = [f"{before}\n{after}" for before, after in pairs if before != after]
    is_same = convert(convert(chat, "chat", "conllu", said), "conllu", "chat", said) == chat
    kept = sum(len(part.partition("%xsource:")[2]) for part in rest) / len(chat)
    print(
        f"{path}: {len(pairs):,} sentences, {len(refused)} refused, {len(changed)} changed, "
        f"{len(said)} warnings, CHAT comes back: {is_same}, %xsource is {kept:.0%} of the file"
    )
    for example in (*refused[:3], *changed[:1], *said[:3]):
        print(example, file=sys.stderr)


if __name__ == "__main__":
    for name in sys.argv[1:]:
        measure(Path(name))
