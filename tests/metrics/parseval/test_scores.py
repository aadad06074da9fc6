import re

import pytest

from treebridge import TreebridgeError, evaluate_brackets, loads

from support import DATA, FIXTURES, needs_corpora


@needs_corpora
def test_evalbs_sample():
    folder = DATA / "ptb/evalb"
    result = evaluate_brackets(
        folder / "sample.gld", folder / "sample.tst", params=folder / "sample.prm"
    )
    ours = []
    for summary in result.summaries.values():
        figures = summary._asdict()
        del figures["f1"]
        for name, value in figures.items():
            scale = 1 if name == "average_crossing" else 100
            ours.append(str(value) if name.endswith("sentences") else f"{scale * value:.2f}")
    assert ours == re.findall(r"= +([\d.]+)$", (folder / "sample.rsl").read_text(), re.MULTILINE)


def test_traces_tags_and_wrappers_do_not_count():
    result = evaluate_brackets(FIXTURES / "gold.ptb", FIXTURES / "pred.ptb")
    assert (result.precision, result.recall) == (1, 12 / 13)
    assert result.categories["NP"].gold == 6


def test_the_gold_tag_decides_what_is_punctuation():
    gold = loads("(S (NP (NNS dogs) (POS ')) (NN food))")
    pred = loads("(S (NP (NNS dogs) ('' ')) (NN food))")
    whole = evaluate_brackets(gold, pred).summaries["all"]
    assert (whole.f1, whole.error_sentences, whole.tagging_accuracy) == (1, 0, 2 / 3)


def test_crossing_and_unlabelled_scoring(write):
    gold = loads("(S (A (T a) (T b)) (B (T c) (T d)))")
    pred = loads("(X (T a) (B (T b) (T c)) (T d))")
    assert evaluate_brackets(gold, pred).f1 == 0
    whole = evaluate_brackets(gold, pred, params=write("p.prm", "LABELED 0\n")).summaries["all"]
    assert (whole.precision, whole.recall, whole.average_crossing) == (1 / 2, 1 / 3, 1)


def test_failed_parses_are_skipped_and_other_words_are_errors(write):
    tree = "(S (NP (T the) (T tea)) (T cooled))\n"
    gold = write("gold", tree * 4)
    pred = write("pred", tree + "\n(())\n" + tree.replace("tea", "sea"))
    result = evaluate_brackets(gold, pred)
    assert result.summaries["all"][:4] == (4, 1, 2, 1)
    assert result.coverage.diagnostics[0].position.line == 4
    with pytest.raises(TreebridgeError, match="MAX_ERROR"):
        evaluate_brackets(gold, pred, params=write("p.prm", "MAX_ERROR 0\n"))


def test_stray_blank_lines_are_not_failed_parses(write):
    tree = "(S (NP (T the) (T tea)) (T cooled))\n"
    result = evaluate_brackets(write("gold", tree * 2), write("pred", f"\n{tree}\n{tree}"))
    assert result.summaries["all"][:4] == (2, 0, 0, 2)


@pytest.mark.parametrize("line", ["LABELLED 1", "CUTOFF_LEN forty", "EQ_LABEL ADVP"])
def test_a_bad_parameter_file_names_the_line(write, line):
    with pytest.raises(TreebridgeError, match=r"p\.prm:2: "):
        evaluate_brackets(
            FIXTURES / "gold.ptb", FIXTURES / "pred.ptb", params=write("p.prm", f"# x\n{line}")
        )
