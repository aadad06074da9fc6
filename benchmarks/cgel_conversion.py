"""How good the trees made from relations are, the way back, and the time that it takes.

With --crossing, it lists instead the utterances whose brackets cross the CHILDES Treebank's.
"""

import re
import sys
import tempfile
from itertools import accumulate

import treebridge
from treebridge import DependencySentence, Node, Tree

from harness import DATA, command, compare

EVE = sorted((DATA / "chat/eve-gold").iterdir())


def converted(target: str, sentences: list, **options: str) -> list:
    results = list(treebridge.convert_to(target, sentences, report=lambda _: None, **options))
    assert len(results) == len(sentences)
    return results


def analysed(paths: list) -> list[DependencySentence]:
    read = (treebridge.load(path, mor_tier="trn", gra_tier="grt", errors="keep") for path in paths)
    return [sentence for file in read for sentence in file if sentence.annotated]


def tree_scores(gold: list[Tree], pred: list[Tree]) -> str:
    for tree in pred:
        tree.comments = []
    scores = treebridge.evaluate_cgel(gold, pred, ignore_case=True, resamples=0).to_dict()[
        "metrics"
    ]
    return ", ".join(f"{name} {100 * scores[name]['f1']:.1f}" for name in ("flex", "strict", "gap"))


def arc_scores(gold: list, pred: list, punct: bool) -> str:
    for sentence in pred:
        sentence.comments = []
    result = treebridge.evaluate_dependencies(gold, pred, punct=punct, resamples=0)
    return f"LAS {100 * result.las:.1f}, UAS {100 * result.uas:.1f}"


def against_cgelbank() -> None:
    trees, arcs = (
        [s for name in ("ewt", "twitter") for s in treebridge.load(DATA / f"cgel/{name}.{suffix}")]
        for suffix in ("cgel", "conllu")
    )
    for title, remainders in (("rules written on", (0, 1)), ("held out", (2,)), ("all", (0, 1, 2))):
        gold, ud = (
            [s for n, s in enumerate(side) if n % 3 in remainders] for side in (trees, arcs)
        )
        print(f"CGELBank, {title}: {len(gold)} trees")
        print("  UD to CGEL:", tree_scores(gold, converted("cgel", ud)))
        print("  CGEL to UD:", arc_scores(ud, converted("conllu", gold), punct=False))
    for scheme in ("classic", "later", "ud"):
        back = converted("cgel", converted("conllu", trees, scheme=scheme))
        print(f"  to {scheme} and back:", tree_scores(trees, back))


def on_transcripts() -> None:
    for title, paths, scheme in (
        ("eve-gold 01-06", EVE[:6], None),
        ("eve-gold 07-15", EVE[6:], "classic"),
        ("adult-gold", sorted((DATA / "chat/adult-gold").iterdir()), "later"),
        ("ud-childes", sorted((DATA / "ud-childes").iterdir()), "ud"),
    ):
        sentences = analysed(paths)
        # Through text, so that only what a .cgel file holds comes back.
        text = treebridge.dumps(Tree(tree.root) for tree in converted("cgel", sentences))
        trees = list(treebridge.loads(text, format="cgel"))
        starts = [tree.position.line for tree in trees]
        faulty = {
            max(line for line in starts if line <= finding.line)
            for finding in treebridge.find_faults(trees)
        }
        print(f"{title}: {len(trees):,} trees, {len(faulty)} with a finding")
        if scheme:
            back = converted("conllu", trees, scheme=scheme)
            print("  and back:", arc_scores(sentences, back, punct=True))


def letters(word: str) -> str:
    return re.sub(r"[\W_]", "", word.lower())


def brackets(root: Node) -> set[tuple[int, int]]:
    """Return the spans in letters, since the two treebanks divide words differently."""
    leaves = root.leaves()
    ends = accumulate(
        0 if "NONE" in leaf.category else len(letters("".join(leaf.words()))) for leaf in leaves
    )
    spans, start = {}, 0
    for leaf, end in zip(leaves, ends, strict=True):
        spans[id(leaf)], start = (start, end), end
    for node in reversed(root.nodes()):
        if node.children:
            spans[id(node)] = spans[id(node.children[0])][0], spans[id(node.children[-1])][1]
    return set(spans.values())


def spelling(root: Node) -> str:
    return letters(
        "".join(leaf.token or "" for leaf in root.leaves() if "NONE" not in leaf.category)
    )


def crossing() -> tuple[int, list[tuple[Node, Node]]]:
    """The number of different adult utterances in both corpora, and the pairs that cross."""
    parsed = treebridge.load(DATA / "ptb/eve.parsed", errors="keep")
    theirs = {spelling(tree.root): tree.root for tree in parsed if tree.root}
    adults = [s for s in analysed(EVE) if s.get("speaker") != "CHI"]
    ours = {spelling(tree.root): tree.root for tree in converted("cgel", adults)}
    pairs = [(root, theirs[words]) for words, root in ours.items() if words in theirs]
    return len(pairs), [
        (mine, other)
        for mine, other in pairs
        if any(
            a < c < b < d or c < a < d < b for a, b in brackets(mine) for c, d in brackets(other)
        )
    ]


def outline(node: Node) -> str:
    inner = [text for text in map(outline, node.children) if text]
    return f"[{' '.join(inner)}]" if len(inner) > 1 else "".join(inner) or "".join(node.words())


shared, crossed = crossing()
if "--crossing" in sys.argv:
    for pair in crossed:
        print(*map(outline, pair), "", sep="\n")
    sys.exit()
print(f"eve.parsed: {100 - 100 * len(crossed) / shared:.1f}% of {shared:,} trees cross no bracket")
against_cgelbank()
on_transcripts()
with tempfile.TemporaryDirectory() as scratch:
    for jobs in (1, 2):
        options = (
            EVE[0].parent,
            "--mor-tier=trn",
            "--gra-tier=grt",
            f"--jobs={jobs}",
            "-o",
            scratch,
        )
        rivals = {
            direction: command("convert", direction, *options, statuses=(0, 1))
            for direction in ("chat2conllu", "chat2cgel")
        }
        compare(f"eve-gold with --jobs {jobs}", rivals, rounds=3)
