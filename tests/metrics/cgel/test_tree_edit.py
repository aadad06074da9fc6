import importlib.util
import unicodedata
from pathlib import Path

import pytest
import zss
from hypothesis import given, settings
from hypothesis import strategies as st

import treebridge
from treebridge import Node, Tree, TreebridgeError, align, apply_edits, edit_script
from treebridge.metrics.cgel import tree_edit, zhang_shasha
from treebridge.metrics.cgel.tree_edit import EDIT_METRICS, SUBSTITUTION_QUARTERS, FlatTree

from support import node, trees

metrics = st.sampled_from(EDIT_METRICS)


def substitution_cost(metric, a, b):
    category, function, lexeme = (
        a.category != b.category,
        a.function != b.function,
        a.lexeme != b.lexeme,
    )
    return {
        "unlab": lexeme / 4,
        "nocat": (function + lexeme) / 4,
        "nofxn": (category + lexeme) / 4,
        "flex": (category + function + lexeme) / 4,
        "strict": float(category or function or lexeme),
    }[metric]


def shape(root):
    return [(n.category, n.function, n.lexeme, len(n.children)) for n in root.nodes()]


def evaluate(gold, pred):
    named = ["# sent_id = 1"]
    return treebridge.evaluate_cgel([Tree(gold, named)], [Tree(pred, named)])


@settings(max_examples=400)
@given(trees(), trees(), metrics)
def test_the_distance_equals_zss(gold, pred, metric):
    expected = zss.distance(
        gold,
        pred,
        lambda n: n.children,
        lambda _: 1,
        lambda _: 1,
        lambda a, b: substitution_cost(metric, a, b),
    )
    assert align(gold, pred, metric, engine="zss").distance == expected


@settings(max_examples=400)
@given(trees(20), trees(20), metrics)
def test_the_edit_script_costs_the_distance_and_reaches_the_other_tree(gold, pred, metric):
    script = edit_script(gold, pred, metric)
    assert sum(edit.cost for edit in script) == align(gold, pred, metric).distance
    assert shape(apply_edits(gold, script)) == shape(pred)


@given(trees(20))
def test_a_tree_against_itself_scores_100(root):
    result = evaluate(root, root)
    assert [result.metrics[name].f1 for name in EDIT_METRICS] == [1] * 5
    assert result.full_tree == 1
    assert result.metrics["gap"].f1 == (1 if any(n.is_gap for n in root.nodes()) else None)


@settings(max_examples=600)
@given(trees(), trees())
def test_swapping_the_files_swaps_precision_and_recall(gold, pred):
    forth, back = evaluate(gold, pred), evaluate(pred, gold)
    for name, score in forth.metrics.items():
        assert (score.precision, score.recall) == (
            back.metrics[name].recall,
            back.metrics[name].precision,
        )


@pytest.fixture(scope="module")
def uncompiled():
    source = Path(zhang_shasha.__file__).with_name("zhang_shasha.py")
    spec = importlib.util.spec_from_file_location("uncompiled", source)
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


@pytest.mark.skipif(not tree_edit.COMPILED, reason="nothing is compiled")
@given(gold=trees(20), pred=trees(20), metric=metrics)
def test_compiled_and_uncompiled_agree(uncompiled, gold, pred, metric):
    a, b = FlatTree(gold), FlatTree(pred)
    outcomes = []
    for module in (zhang_shasha, uncompiled):
        aligner = module.Aligner(a.sizes, b.sizes, a.labels, b.labels)
        found = aligner.search(SUBSTITUTION_QUARTERS[metric])
        outcomes.append((found, aligner.trace(True), aligner.trace(False)))
    assert outcomes[0] == outcomes[1]


def test_the_zss_engine_notices_a_wrong_distance(monkeypatch):
    monkeypatch.setattr("treebridge.metrics.cgel.zss_check.zss.distance", lambda *_, **__: 0)
    with pytest.raises(TreebridgeError, match="engines disagree"):
        align(node("(N)"), node("(V)"), engine="zss")


GAPPED = '(Clause :Prenucleus ({} NP :t "a") :Subj ({} NP :t "b") :{} ({} / GAP))'


@pytest.mark.parametrize(
    ("pred", "flex", "strict", "gap"),
    [
        (GAPPED.format("z /", "", "Obj", "z"), 0, 0, 1),
        (GAPPED.format("", "x /", "Obj", "x"), 0.25, 1, 0),
        (GAPPED.format("", "x /", "Mod", "x"), 0.5, 1, 0),
        (GAPPED.format("", "", "Obj", "x"), 0.25, 1, 0),
        (GAPPED.format("x /", "x /", "Obj", "x"), 0.25, 1, 0),
    ],
)
def test_antecedents_count_and_index_letters_do_not(pred, flex, strict, gap):
    result = evaluate(node(GAPPED.format("x /", "", "Obj", "x")), node(pred))
    assert result.edits("flex").substitution_cost == flex
    assert result.edits("strict").substitution_cost == strict
    assert result.metrics["gap"].f1 == gap


def test_accents_punctuation_and_case():
    gold = node('(N :t "Café" :p ".")')
    assert align(gold, Node("N", token=unicodedata.normalize("NFD", "Café"))).distance == 0
    assert align(gold, Node("N", token="café")).distance == 0.25
    assert align(gold, Node("N", token="café"), ignore_case=True).distance == 0


def comb(depth, turn):
    root = spine = Node("VP")
    for level in range(depth - 1):
        spine.children = [Node("V", "Head", token=str(level)), Node("VP", "Comp")]
        spine, siblings = spine.children[1], spine.children
        if turn(level):
            siblings.reverse()
    return root


@pytest.mark.skipif(not tree_edit.COMPILED, reason="too slow without a C compiler")
@pytest.mark.parametrize("leftward", [False, True])
def test_deep_trees_branching_either_way(leftward):
    gold, pred = comb(1000, lambda _: leftward), comb(999, lambda _: leftward)
    assert sum(edit.cost for edit in edit_script(gold, pred)) == 2


def test_hopeless_trees_are_refused():
    with pytest.raises(TreebridgeError, match="more than"):
        align(comb(900, lambda level: level % 2), comb(899, lambda level: level % 2))
