"""CGELBank's agreement study, against the output of its own scorer."""

import csv
import re
from itertools import groupby

import pytest

import treebridge

from support import SHARED, needs_corpora, study_file

pytestmark = needs_corpora


def published_reports():
    text = (SHARED / "expected/iaa-published-report.txt").read_text()
    pattern = r"iaa50\.(\S+)\.cgel \S+iaa50\.(\S+)\.cgel\n(.*?antecedent @ \.25\n)"
    reports = re.findall(pattern, text, re.DOTALL)
    assert len(reports) == 8
    return reports


def test_compat_prints_every_published_report_to_the_letter(cli):
    for gold, pred, report in published_reports():
        assert cli("eval", study_file(gold), study_file(pred), "--compat") == (0, report, "")


def test_every_published_f1():
    for gold, pred, report in published_reports():
        result = treebridge.evaluate_cgel(study_file(gold), study_file(pred), resamples=0)
        *edits, gap = (score.f1 for score in result.metrics.values())
        ours = [f"{value:.1%}" for value in (*edits, result.full_tree, gap)]
        assert ours == re.search("microF(.*)", report)[1].split()


def test_every_published_tree():
    with (SHARED / "expected/iaa-per-tree.tsv").open() as file:
        rows = list(csv.reader(file, delimiter="\t"))[1:]
    assert len(rows) == 2000
    for names, expected in groupby(rows, key=lambda row: row[:2]):
        result = treebridge.evaluate_cgel(*map(study_file, names), resamples=0)
        scored = {tree.tree: tree for tree in result.per_tree}
        for _, _, number, metric, *figures in expected:
            tree = scored[int(number)]
            assert [tree.gold_nodes, tree.pred_nodes, *tree.metrics[metric]] == [
                *map(float, figures)
            ]


def test_precision_and_recall_follow_the_paper():
    result = treebridge.evaluate_cgel(
        *map(study_file, ["nschneid.validator", "brettrey.validator"])
    )
    flex = result.edits("flex")
    assert (flex.insertions, flex.deletions, flex.substitution_cost) == (98, 82, 31.75)
    assert (flex.precision, flex.recall) == pytest.approx((0.935, 0.944), abs=5e-4)
    assert list(result.costs.values()) == [98, 82, 11, 18.75, 2, 0]
