"""cgel-eval beside zss and edist, and its growth with the input."""

import random
import re
import tempfile
from pathlib import Path

from edist.ted import ted

import treebridge
from treebridge.metrics.cgel.scores import score_pair
from treebridge.metrics.cgel.tree_edit import FlatTree, TreePair

from harness import DATA, call, command, compare, peer

FILES = [DATA / f"cgel/iaa/ewt-test_iaa50.{who}.validator.cgel" for who in ("nschneid", "brettrey")]


def for_edist(root: treebridge.Node) -> tuple[list[tuple[str, str, str]], list[list[int]]]:
    nodes = root.nodes()
    numbers = {id(node): number for number, node in enumerate(nodes)}
    labels = [(node.category, node.function, node.lexeme) for node in nodes]
    return labels, [[numbers[id(child)] for child in node.children] for node in nodes]


def flex_cost(a: tuple[str, str, str] | None, b: tuple[str, str, str] | None) -> float:
    if a is None or b is None:
        return 1.0
    return ((a[0] != b[0]) + (a[1] != b[1]) + (a[2] != b[2])) / 4


def repeated(folder: str, times: int, shuffled: bool = False) -> list[Path]:
    paths = [Path(folder, f"{side}-{times}-{shuffled}.cgel") for side in ("gold", "pred")]
    for source, path in zip(FILES, paths, strict=True):
        entries = source.read_text().strip().split("\n\n") * times
        entries = [re.sub("sent_id = .*", f"sent_id = {n}", e) for n, e in enumerate(entries)]
        if shuffled and path == paths[1]:
            random.Random(1).shuffle(entries)
        path.write_text("\n\n".join(entries))
    return paths


compare(
    "The whole command, 50 pairs",
    {"cgel-eval": command("cgel-eval", *FILES), "zss, flex alone": peer("zss_flex.py", *FILES)},
    rounds=3,
)

gold, pred = (list(treebridge.load(path)) for path in FILES)
prepared = [(*for_edist(g.root), *for_edist(p.root)) for g, p in zip(gold, pred, strict=True)]


def five_metrics() -> None:
    for g, p in zip(gold, pred, strict=True):
        score_pair(g, TreePair(FlatTree(g), FlatTree(p)))


def ours() -> float:
    return sum(treebridge.evaluate_cgel(gold, pred, resamples=0).costs.values())


def theirs() -> float:
    return sum(ted(*pair, flex_cost) for pair in prepared)


assert ours() == theirs()
compare(
    "Scoring alone, 50 pairs (edist's input is prepared beforehand)",
    {
        "five metrics and gaps": call(five_metrics),
        "the same with pairing, breakdowns": call(ours),
        "edist, flex distance": call(theirs),
    },
    rounds=31,
)

with tempfile.TemporaryDirectory() as scratch:
    compare(
        "Growth",
        {
            "1,000 pairs": command("cgel-eval", *repeated(scratch, 20)),
            "10,000 pairs": command("cgel-eval", *repeated(scratch, 200)),
            "10,000 pairs, shuffled": command("cgel-eval", *repeated(scratch, 200, True)),
        },
        rounds=1,
    )
