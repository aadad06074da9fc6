"""A new score takes one file, here lemma_scorer.py, and one line of the registry."""

from argparse import ArgumentParser
from pathlib import Path

import pytest

from treebridge.cli.commands.evaluate import add_arguments
from treebridge.pipeline import scorers

from support import GARDEN, GOLD


@pytest.fixture(autouse=True)
def registered(monkeypatch):
    monkeypatch.setattr(scorers, "__path__", [*scorers.__path__, str(Path(__file__).parent)])
    monkeypatch.setattr(scorers, "MODULES", [*scorers.MODULES, "lemma_scorer"])


@pytest.fixture
def one_wrong_lemma(write):
    lines = [line.split("\t") for line in GARDEN.read_text("utf-8").split("\n")]
    next(cells for cells in lines if cells[0] == "1")[2] = "wrong"
    return write("pred.conllu", "\n".join(map("\t".join, lines)))


def test_it_scores_with_an_interval_and_a_baseline(cli, one_wrong_lemma):
    arguments = ["eval", GARDEN, one_wrong_lemma, "--lemmas", "--baseline", GARDEN]
    report = cli(*arguments, "--format=json").json
    low, high = report["metrics"]["lemmas"]["interval"]
    assert low < report["metrics"]["lemmas"]["f1"] == 12 / 13 < high
    assert report["baseline"]["lemmas"]["difference"] == pytest.approx(-1 / 13)
    assert "92.3" in cli(*arguments).out


def test_the_help_lists_it():
    parser = ArgumentParser()
    add_arguments(parser)
    assert "score the lemmas, not the relations" in parser.format_help()


def test_without_its_switch_the_format_decides(cli, one_wrong_lemma):
    assert cli("eval", GARDEN, one_wrong_lemma, "--format=json").json["las"] == 1


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ([GARDEN, GARDEN, "--no-punct"], "--no-punct does not apply to --lemmas"),
        ([GARDEN, GARDEN, "--confusions"], "--confusions does not apply to --lemmas"),
        ([GOLD, GOLD], "this is .cgel, not CoNLL-U or CHAT"),
    ],
)
def test_what_it_does_not_declare_is_refused(cli, arguments, cause):
    status, out, err = cli("eval", *arguments, "--lemmas")
    assert (status, out) == (2, "")
    assert cause in err
