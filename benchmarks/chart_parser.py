"""The chart parser's accuracy by pass on Eve 14 and 15, and its speed beside nltk's."""

import random
from collections import Counter

from nltk import Tree
from nltk.grammar import FeatureGrammar
from nltk.parse.featurechart import FeatureChartParser

import treebridge
from treebridge import DependencySentence, Token
from treebridge.formats.corpus import Document, ReadOptions
from treebridge.model.diagnostics import LimitError
from treebridge.model.speakers import is_child

from harness import DATA, HERE, call, compare

# fixtures/small.grammar, as nltk writes it.
SAME_GRAMMAR = """
S -> NP[agr=?a] VP[agr=?a]
NP[agr=?a] -> DET N[agr=?a] | PRO[agr=?a] | NP[agr=?a] PP
VP[agr=?a] -> V[agr=?a] NP | VP[agr=?a] PP
PP -> P NP
PRO[agr=sg] -> 'he'
PRO[agr=other] -> 'they'
DET -> 'the'
N -> 'ball' | 'dog' | 'park'
V[agr=sg] -> 'sees'
P -> 'in' | 'with'
"""
TAGS = {"he": "pro", "they": "pro", "the": "det", "sees": "v", "in": "prep", "with": "prep"}


def accuracy() -> None:
    parser, options = treebridge.load_chart_parser(), ReadOptions(mor_tier="trn", gra_tier="grt")
    files = (Document(DATA / f"chat/eve-gold/eve{number}.cha", options) for number in (14, 15))
    gold = [utterance for file in files for utterance in file if utterance.annotated]
    adults = [u for u in gold if not is_child(u)]
    for name, utterances in (
        ("adults", adults),
        ("adults, two words or more", [u for u in adults if len(u.tokens) > 2]),
        ("the child", [u for u in gold if is_child(u)]),
    ):
        analysed, right = Counter(), Counter()
        for utterance in utterances:
            try:
                found = parser.best(utterance, fragments=bool(is_child(utterance)))
            except LimitError:
                continue
            if found:
                arcs = [(token.head, token.relation) for token in utterance.tokens]
                outcome = str(found.pass_number or "fragments")
                analysed[outcome] += 1
                right[outcome] += list(zip(found.heads, found.relations, strict=True)) == arcs
        shares = (f"{counts.total() / len(utterances):.1%}" for counts in (analysed, right))
        print(f"{name}: {len(utterances)} utterances,", "{} analysed, {} right".format(*shares))
        for outcome in sorted(analysed):
            print(f"  pass {outcome}: {analysed[outcome]} analysed, {right[outcome]} right")


def plain(tree: Tree | str) -> str:
    if isinstance(tree, str):
        return tree
    (category,) = (value for key, value in tree.label().items() if key != "agr")
    return f"({category} {' '.join(map(plain, tree))})"


def speed() -> None:
    choose = random.Random(1).choice
    texts = [
        [choose(["he", "he", "he", "they"]), "sees", "the", "ball"]
        + [
            w
            for _ in range(n % 5)
            for w in (choose(["in", "with"]), "the", choose(["dog", "park"]))
        ]
        for n in range(100)
    ]
    sentences = [
        DependencySentence(
            Token(n, w, w, "X", TAGS.get(w, "n"), "Number=Sing|Person=3" if w == "sees" else "_")
            for n, w in enumerate(words, 1)
        )
        for words in texts
    ]
    ours = treebridge.load_chart_parser(HERE.parent / "fixtures/small.grammar", passes=[1])
    theirs = FeatureChartParser(FeatureGrammar.fromstring(SAME_GRAMMAR))

    def our_trees() -> list[list[Tree]]:
        return [[analysis.to_tree() for analysis in ours.analyses(s)] for s in sentences]

    def their_trees() -> list[list[Tree]]:
        return [list(theirs.parse(words)) for words in texts]

    found = [sorted(tree.pformat(margin=10**6) for tree in own) for own in our_trees()]
    assert found == [sorted(map(plain, own)) for own in their_trees()]
    compare(
        f"100 sentences, the same {sum(map(len, found)):,} trees",
        {"Treebridge": call(our_trees), "nltk's FeatureChartParser": call(their_trees)},
    )


speed()
accuracy()
