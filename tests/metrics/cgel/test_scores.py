import pytest
from nltk.metrics.agreement import AnnotationTask

import treebridge

from support import GOLD, PRED, THIRD


@pytest.fixture(scope="module")
def result():
    return treebridge.evaluate_cgel(GOLD, PRED)


def test_scores_of_a_pair_worked_out_on_paper():
    gold = treebridge.loads('(NP :Head (Nom :Mod (AdjP :Head (Adj :t "red")) :Head (N :t "ink")))')
    pred = treebridge.loads('(NP :Mod (Nom :Head (N :t "red")) :Head (N :t "ink"))')
    result = treebridge.evaluate_cgel(gold, pred)
    flex = result.edits()
    assert (flex.insertions, flex.deletions, flex.substitution_cost) == (0, 1, 0.5)
    assert (flex.precision, flex.recall, flex.f1) == (3.75 / 4, 3.75 / 5, 7.5 / 9)
    assert sorted(result.confusions) == [
        ("category", "Adj", "N", 1),
        ("category", "AdjP", "Nom", 1),
    ]
    assert (result.categories["N"].precision, result.categories["N"].recall) == (0.5, 1)
    assert (result.categories["Adj"].precision, result.categories["Adj"].recall) == (None, 0)
    assert (result.functions["Head"].precision, result.functions["Head"].recall) == (1, 2 / 3)
    assert list(result.lengths) == ["1-5"]


def test_trees_are_listed_worst_first(result):
    costs = [tree.metrics["flex"].cost for tree in result.per_tree]
    assert costs == sorted(costs, reverse=True)
    assert sum(costs) == sum(result.costs.values()) > 0


def test_frames(result):
    frame = result.to_frame().set_index("metric")
    assert frame.loc["flex", "f1"] == result.metrics["flex"].f1
    assert frame.loc["flex", "low"] < frame.loc["flex", "f1"] < frame.loc["flex", "high"]
    assert result.to_frame("categories")["gold"].sum() == result.metrics["flex"].gold
    assert len(result.to_frame("per_tree")) == 6


def test_the_matrix_holds_the_pairwise_scores(result):
    matrix = treebridge.agreement([GOLD, PRED, THIRD]).matrix("flex")
    assert matrix[0][1] == matrix[1][0] == result.metrics["flex"].f1
    assert matrix[1][2] == treebridge.evaluate_cgel(PRED, THIRD).metrics["flex"].f1


def test_alpha_equals_nltks():
    roots, judgements = [], []
    for path in (GOLD, PRED, THIRD):
        for tree in treebridge.load(path):
            judgements.append((path.name, tree.sent_id, len(roots)))
            roots.append(tree.root)
    task = AnnotationTask(judgements, lambda a, b: treebridge.align(roots[a], roots[b]).distance)
    assert treebridge.agreement([GOLD, PRED, THIRD]).alpha == pytest.approx(task.alpha())
    assert treebridge.agreement([GOLD, GOLD, GOLD]).alpha == 1


def test_sampled_alpha_is_near_the_exact_one(monkeypatch):
    exact = treebridge.agreement([GOLD, PRED, THIRD])
    monkeypatch.setattr("treebridge.metrics.cgel.agreement._MOST_CHANCE_PAIRS", 150)
    sampled = treebridge.agreement([GOLD, PRED, THIRD])
    assert (exact.expected_is_sampled, sampled.expected_is_sampled) == (False, True)
    assert sampled.alpha == pytest.approx(exact.alpha, abs=0.01)
