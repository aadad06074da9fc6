"""How close older tiers come to gold UD trees, converted directly and by way of CGEL.

The source is the automatic tiers of adam-2018, and the gold is ud-childes/adam.conllu.
The rules were developed on the odd-numbered files, and the even-numbered ones were held out.

With --development, only the odd-numbered files are scored.
With --differences SEED, 100 wrong arcs are drawn at random and listed instead.
"""

import argparse
import random
from collections import defaultdict
from itertools import accumulate
from typing import NamedTuple

import treebridge
from treebridge import DependencySentence
from treebridge.convert.to_ud.steps import to_ud

from harness import DATA

SAMPLE_SIZE = 100
# These stand in for the spans of the root's head and of the final punctuation mark.
TOP, TERMINATOR = (-1, -1), (-2, -2)


class Pair(NamedTuple):
    source: DependencySentence
    gold: DependencySentence


def letters(form: str) -> str:
    return "".join(filter(str.isalnum, form.lower()))


def spelling(sentence: DependencySentence) -> str:
    return "".join(letters(token.form) for token in sentence.tokens)


def arcs(sentence: DependencySentence) -> dict:
    """Return each token with its head's span, by its own span in the sentence's letters.

    The gold has no punctuation but the last mark, so other marks are left out.
    """
    ends = accumulate(len(letters(token.form)) for token in sentence.tokens)
    spans = [
        (end - len(letters(token.form)), end)
        for token, end in zip(sentence.tokens, ends, strict=True)
    ]
    if not letters(sentence.tokens[-1].form):
        spans[-1] = TERMINATOR
    return {
        span: (token, spans[token.head - 1] if token.head else TOP)
        for token, span in zip(sentence.tokens, spans, strict=True)
        if span[0] != span[1] or span == TERMINATOR
    }


def universal(token: treebridge.Token) -> str:
    return token.relation.partition(":")[0]


def matched_halves() -> tuple[list[Pair], list[Pair]]:
    """Pair utterances with gold trees by their letters.

    A text is dropped if its gold trees or its source trees differ among themselves. Otherwise it
    counts once, and it is held out only if no development file has it.
    """
    gold, sources = defaultdict(list), defaultdict(list)
    for sentence in treebridge.load(DATA / "ud-childes/adam.conllu"):
        gold[spelling(sentence)].append(sentence)
    developed_on = set()
    for number, path in enumerate(sorted((DATA / "chat/adam-2018").glob("*.cha")), 1):
        for utterance in treebridge.load(path, errors="keep"):
            if utterance.annotated and (text := spelling(utterance)) and text in gold:
                sources[text].append(utterance)
                if number % 2:
                    developed_on.add(text)
    development, held_out = [], []
    for text, utterances in sources.items():
        if all_agree(utterances) and all_agree(gold[text]):
            half = development if text in developed_on else held_out
            half.append(Pair(utterances[0], gold[text][0]))
    return development, held_out


def all_agree(sentences: list[DependencySentence]) -> bool:
    trees = {
        tuple((span, head, token.relation) for span, (token, head) in arcs(sentence).items())
        for sentence in sentences
    }
    return len(trees) == 1


def directly(pairs: list[Pair]) -> list[DependencySentence]:
    return [to_ud(pair.source)[0] for pair in pairs]


def through_cgel(pairs: list[Pair]) -> list[DependencySentence]:
    sources = [pair.source for pair in pairs]
    trees = treebridge.convert_to("cgel", sources, report=lambda _: None)
    text = treebridge.dumps(treebridge.Tree(tree.root) for tree in trees)
    trees = treebridge.loads(text, format="cgel")
    return list(treebridge.convert_to("conllu", trees, scheme="ud", report=lambda _: None))


def scores(pairs: list[Pair], results: list[DependencySentence], punctuation: bool) -> str:
    """A gold token that the source divides differently counts as wrong."""
    total = attached = labelled = 0
    for pair, result in zip(pairs, results, strict=True):
        found = arcs(result)
        for span, (token, head) in arcs(pair.gold).items():
            if span == TERMINATOR and not punctuation:
                continue
            total += 1
            if span in found and found[span][1] == head:
                attached += 1
                if universal(found[span][0]) == universal(token):
                    labelled += 1
    return f"LAS {100 * labelled / total:.1f}, UAS {100 * attached / total:.1f} of {total:,}"


def differences(pairs: list[Pair]) -> list[tuple[treebridge.Token, Pair, DependencySentence]]:
    wrong = []
    for pair, result in zip(pairs, directly(pairs), strict=True):
        found = {span: (universal(token), head) for span, (token, head) in arcs(result).items()}
        for span, (token, head) in arcs(pair.gold).items():
            if span != TERMINATOR and found.get(span) != (universal(token), head):
                wrong.append((token, pair, result))
    return wrong


def outline(sentence: DependencySentence) -> str:
    return " ".join(f"{token.form}/{token.head}{token.relation}" for token in sentence.tokens[:-1])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--development", action="store_true")
    parser.add_argument("--differences", type=int, metavar="SEED")
    options = parser.parse_args()
    development, held_out = matched_halves()
    if options.differences is not None:
        wrong = differences(development if options.development else held_out)
        sample = random.Random(options.differences).sample(wrong, SAMPLE_SIZE)
        for number, (token, pair, result) in enumerate(sample, 1):
            print(f"{number}. {token.form} ({token.id})")
            print("   source:", outline(pair.source))
            print("   result:", outline(result))
            print("   gold:  ", outline(pair.gold))
        return
    parts = {"development": development}
    if not options.development:
        parts |= {"held out": held_out, "all": development + held_out}
    for title, pairs in parts.items():
        print(f"{title}: {len(pairs):,} utterances")
        for route in (directly, through_cgel):
            results = route(pairs)
            print(f"  {route.__name__}, with punctuation:", scores(pairs, results, True))
            print(f"  {route.__name__}, without:", scores(pairs, results, False))


if __name__ == "__main__":
    main()
