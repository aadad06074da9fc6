import nltk
import pytest
from hypothesis import given
from hypothesis import strategies as st
from nltk.tokenize import SExprTokenizer

import treebridge

from support import DATA, needs_corpora

ONE, TWO = "(S (NP (DT a) (NN b)) (VP (VB c)))", "(S (NP (NN d)) (VP (VB e)))"


def read(text):
    return treebridge.loads(text, "ptb", errors="keep")


@needs_corpora
@pytest.mark.filterwarnings("ignore:.*eve.parsed")
def test_every_reference_file_gives_the_trees_that_nltk_reads():
    paths = [
        p for p in (DATA / "ptb").rglob("*") if p.suffix in (".mrg", ".parsed", ".gld", ".tst")
    ]
    assert len(paths) >= 11
    for path in paths:
        trees = list(treebridge.load(path, errors="keep"))
        # Three of Adam's trees have an inner bracket at the margin, so each is kept as two pieces.
        assert sum(1 for tree in trees if tree.error) <= (6 if path.name == "adam.parsed" else 0)
        before, after = (
            [entry for entry in SExprTokenizer().tokenize(text) if entry[0] == "("]
            for text in (path.read_text("utf-8"), treebridge.dumps(trees))
        )
        assert list(map(nltk.Tree.fromstring, after)) == list(map(nltk.Tree.fromstring, before))


@pytest.mark.parametrize(
    "text",
    [
        f"{ONE} {TWO}",
        f"{ONE}\n\n\n{TWO}  \n",
        f"{ONE}\n{TWO}".replace(" (", "\n  ("),
        f"{ONE}\n{TWO}".replace(" (", "\n("),
        f"{ONE}\n{TWO}".replace(" (", "\n\n  ("),
        f"{ONE}\n{TWO}".replace(" (", "("),
        f"  {ONE}\n  {TWO}".replace(")", " )"),
    ],
)
def test_layout_does_not_matter(text):
    assert treebridge.dumps(treebridge.loads(text)) == f"{ONE}\n{TWO}\n"


@pytest.mark.parametrize(
    ("label", "parts"),
    [
        ("NP-SBJ-TMP-1=2", ("NP", "SBJ-TMP", "1")),
        ("NP-1-<ANIM>", ("NP", "<ANIM>", "1")),
        ("-NONE-", ("-NONE-", "", "")),
        ("-NONE-A-PASS-", ("-NONE-", "A-PASS", "")),
        ("-LRB-", ("-LRB-", "", "")),
        ("#", ("#", "", "")),
    ],
)
def test_labels_are_split_and_written_as_they_came(label, parts):
    text = f"( ({label} w))\n"
    (tree,) = read(text)
    node = tree.root.children[0]
    assert (node.category, node.function, node.index) == parts
    assert treebridge.dumps(tree) == text


@pytest.mark.parametrize(
    ("broken", "cause"),
    [
        ("(S (NN cat(s)))", "-LRB-"),
        ("(S (NN cat)", "lacks 1 closing"),
        ("(S (NN cat)))", "too many"),
        ("(S (NN cat))\n   (VP (VB sat)))", "too many"),
        ("(S\n   (NN cat)\n", "lacks 1 closing"),
        ("(S (NN cat) sat)", "no tag of its own"),
        ("(S " * 1001 + ")" * 1001, "levels"),
    ],
)
@pytest.mark.parametrize("before", [0, 1])
def test_a_broken_tree_spoils_no_other(broken, cause, before):
    *_, second, third = trees = read(f"{ONE}\n" * before + f"{broken}\n{TWO}\n")
    assert len(trees) == 2 + before
    assert cause in second.error.message
    assert third.words() == ["d", "e"]
    assert broken.strip() in treebridge.dumps(trees)


def test_small_slips_are_kept_with_a_warning():
    with pytest.warns(UserWarning, match="several words|after the tree") as caught:
        trees = read("(NP (NNP New York))oops\n")
    assert len(caught) == 2
    assert treebridge.dumps(trees) == "(NP (NNP New York))\n# oops\n"


@pytest.mark.filterwarnings("ignore")
@given(st.text("() \n#z-=1", max_size=40))
def test_noise_is_never_lost(noise):
    text = f"{ONE}\n{noise}\n{TWO}\n"
    assert treebridge.dumps(read(text)).count("z") == text.count("z")
