"""Whatever the analysis, both converters give the same words in a well-formed result."""

import random
import re

import pytest

import treebridge
from treebridge import DependencySentence, Token
from treebridge.model.dependency import structural_fault
from treebridge.model.schemes import CLASSIC, LATER, SCHEMES, UD

from support import GOLD

WORDS = [
    item.split("/")
    for item in """
    dog/NOUN/n Kim/PROPN/n:prop Lee/PROPN/NNP Mr/PROPN/NNP time/NOUN/NN saw/VERB/VBD go/VERB/v
    eaten/VERB/VBN is/AUX/VBZ can/AUX/MD do/AUX/mod n't/PART/neg not/PART/RB 's/PART/POS to/PART/inf
    the/DET/DT a/DET/DT few/ADJ/JJ all/DET/qn two/NUM/CD 5/NUM/CD my/PRON/PRP$ mine/PRON/PRP
    you/PRON/PRP it/PRON/PRP there/PRON/EX what/PRON/WP who/PRON/WP where/ADV/WRB when/SCONJ/conj
    how/ADV/WRB that/SCONJ/IN that/PRON/WDT if/SCONJ/IN of/ADP/IN up/ADP/RP about/ADP/IN big/ADJ/JJ
    very/ADV/RB so/ADV/RB never/ADV/RB and/CCONJ/coord or/CCONJ/CC oh/INTJ/co etc/NOUN/FW $/SYM/$
    ,/PUNCT/cm ‡/PUNCT/beg -/PUNCT/HYPH "/PUNCT/_ ./PUNCT/. (/PUNCT/_ _/X/_
    """.split()
]
SUBTYPES = ["acl:relcl", "nmod:poss", "compound:prt", "cc:preconj", "nsubj:outer"]
LABELS = [sorted(UD) + SUBTYPES, [*sorted(CLASSIC | LATER), "AUX-ROOT", "INF-XCOMP", "ODD"]]


def random_sentence(rng):
    size, labels = rng.randint(1, 9), rng.choice(LABELS)
    order = rng.sample(range(1, size + 1), size)
    heads = {word: rng.choice(order[:n] or [0]) for n, word in enumerate(order)}
    tokens = []
    for number in range(1, size + 1):
        form, upos, xpos = rng.choice(WORDS)
        lemma = "be" if form == "is" else form
        tokens.append(
            Token(number, form, lemma, upos, xpos, "_", heads[number], rng.choice(labels))
        )
    return DependencySentence(tokens)


def letters(pieces):
    return re.sub(r"[\s$]", "", "".join(pieces)).lower()


def spelling(tree):
    return letters(v for node in tree.root.nodes() for k, v in node.attributes if k in ("t", "p"))


def converted(target, sentence, **options):
    (result,) = treebridge.convert_to(target, [sentence], report=lambda _: None, **options)
    return result


def assert_relations_are_a_tree(tree):
    for scheme in SCHEMES:
        tokens = converted("conllu", tree, scheme=scheme).tokens
        assert letters(token.form for token in tokens) == spelling(tree)
        assert structural_fault(tuple(token.head for token in tokens)) is None
        assert sum(token.head == 0 and token.relation != "BEG" for token in tokens) == 1
        assert all(token.relation for token in tokens)


@pytest.mark.parametrize("seed", range(3))
def test_any_relations(seed):
    rng = random.Random(seed)
    for _ in range(1000):
        sentence = random_sentence(rng)
        tree = converted("cgel", sentence)
        assert spelling(tree) == letters(token.form for token in sentence.tokens)
        (read,) = treebridge.loads(treebridge.dumps([tree]), format="cgel")
        assert read.root == tree.root
        assert_relations_are_a_tree(tree)


def test_any_indices_and_functions():
    rng = random.Random(1)
    functions = [
        "Head",
        "Prenucleus",
        "Postnucleus",
        "Head-Prenucleus",
        "Coordinate",
        "Flat",
        "Odd",
    ]
    for _ in range(100):
        for tree in treebridge.load(GOLD):
            for node in rng.sample(tree.root.nodes(), 3):
                node.index = rng.choice(["", "x", "y"])
                node.function = node.function and rng.choice(functions)
            assert_relations_are_a_tree(tree)


@pytest.mark.parametrize("relation", ["conj", "xcomp", "nmod", "amod", "flat", "aux"])
def test_a_long_chain_converts_or_is_refused(relation):
    def chain(size):
        tokens = (Token(n, "go", "go", "VERB", "VB", "_", n - 1, relation) for n in range(1, size))
        return DependencySentence(tokens)

    assert_relations_are_a_tree(converted("cgel", chain(300)))
    with pytest.raises(treebridge.InputError, match="5,000 nodes"):
        list(treebridge.convert_to("cgel", [chain(4000)], report=raise_errors))


def raise_errors(diagnostic):
    if diagnostic.severity == "error":
        raise treebridge.InputError.of(diagnostic)
