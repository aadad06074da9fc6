import csv
import re

import pytest

import treebridge

from support import GARDEN, GOLD, SNACK, utterance

CLEAN = SNACK.read_text("utf-8")
GRA = re.compile(r"%gra:.*\n(?:\t.*\n)*")
BARE = GRA.sub("", CLEAN)
CORRECTED = ["--mor-tier", "trn", "--gra-tier", "grt"]


def test_parsing_writes_gra_and_changes_nothing_else(cli, write):
    status, out, err = cli("parse", write("a.cha", BARE))
    assert (status, GRA.sub("", out)) == (0, BARE)
    assert (
        err == "parsed 4 sentences with the model talkbank, chosen by the tags; "
        "left as they were: 1 untagged\n"
    )
    assert (
        "%gra:\t1|0|BEG 2|1|BEGP 3|6|SUBJ 4|6|AUX 5|4|NEG 6|0|ROOT 7|8|DET 8|6|OBJ 9|6|PUNCT\n"
        in out
    )
    assert treebridge.find_faults(write("b.cha", out)) == []


def test_existing_relations_are_never_read(cli, write):
    spoiled = GRA.sub("%gra:\t1|1|NSUBJ 7|oops\n", CLEAN)
    assert cli("parse", write("a.cha", spoiled)) == cli("parse", write("a.cha", BARE))
    text = GARDEN.read_text("utf-8")
    cyclic = re.sub(r"\t\d+\t[a-z:]+\t", "\t1\tx\t", text)
    assert cli("parse", write("a.conllu", cyclic)) == cli("parse", GARDEN)


@pytest.mark.parametrize(
    ("mor", "model", "gra"),
    [
        ("pro|it~v:cop|be&3S det|a n|cup .", "eve", "1|2|SUBJ 2|0|ROOT 3|4|DET 4|2|PRED 5|2|PUNCT"),
        (
            "pro:per|it~cop|be&3S det:art|a n|cup .",
            "talkbank",
            "1|2|SUBJ 2|0|ROOT 3|4|DET 4|2|PRED 5|2|PUNCT",
        ),
        (
            "pron|it~aux|be-Fin det|a-Ind-Art noun|cup .",
            "ud",
            "1|4|NSUBJ 2|4|COP 3|4|DET 4|0|ROOT 5|4|PUNCT",
        ),
    ],
)
def test_the_tags_choose_the_model(cli, write, mor, model, gra):
    _, out, err = cli("parse", write("a.cha", utterance("it's a cup .", mor)))
    assert (out, f"model {model}," in err) == (utterance("it's a cup .", mor, gra), True)


def test_conllu_gets_the_ud_model(cli, write):
    _, out, err = cli("parse", GARDEN)
    assert "model ud," in err
    assert treebridge.evaluate_dependencies(GARDEN, write("a.conllu", out)).las > 0.9


def test_alternatives_and_doubts(cli, write, tmp_path):
    once = cli("parse", write("a.cha", BARE), "--nbest", 3, "--doubts", tmp_path / "doubts.csv").out
    assert re.search(r"%mor:.*\n%gra:.*\n%xconf:\t0\.\d+\n%xalt2:\t0\.\d+ 1\|.*\n%xalt3:", once)
    assert cli("parse", write("b.cha", once)).out == cli("parse", write("a.cha", BARE)).out
    with (tmp_path / "doubts.csv").open(encoding="utf-8") as file:
        confidences = [float(row["confidence"]) for row in csv.DictReader(file)]
    assert (len(confidences), confidences) == (4, sorted(confidences))
    assert re.search(
        r"# confidence = .*\n# alternative_2 = ", cli("parse", GARDEN, "--nbest", 2).out
    )


def test_folders_in_parallel_give_the_same_bytes(cli, write, tmp_path):
    for name in ("a.cha", "deep/b.cha"):
        write(f"in/{name}", BARE)
    assert cli("parse", tmp_path / "in", "-o", tmp_path / "out", "--jobs", 2).status == 0
    assert (tmp_path / "out/deep/b.cha").read_text("utf-8") * 2 == cli("parse", tmp_path / "in").out


def test_what_cannot_be_parsed_is_reported_and_kept(cli, write):
    broken = utterance("more tea .", "n|tea .") + utterance("a " * 1001, "det|a " * 1001)
    status, out, err = cli("parse", write("a.cha", BARE + broken))
    assert (status, out.endswith(broken)) == (1, True)
    assert "%mor does not align" in err
    assert "more than 1,000 words" in err
    assert "only English" in cli("parse", write("a.cha", BARE.replace("\teng\n", "\tdeu\n"))).err


@pytest.mark.parametrize("preset", ["default", "reference"])
def test_train_then_parse(cli, write, tmp_path, preset):
    model = tmp_path / "a.model"
    status, _, err = cli(
        "train", write("a.cha", CLEAN * 20), *CORRECTED, "--preset", preset, "-o", model
    )
    assert (status, err.startswith("trained on 80 trees (360 tokens)")) == (0, True)
    parsed = write("b.cha", cli("parse", SNACK, "--model", model).out)
    assert cli("eval", parsed, *CORRECTED, "--format", "json").json["las"] == 1


def test_crossval_never_trains_on_the_file_that_it_scores(cli, write):
    files = [write(f"{label}.cha", CLEAN.replace("SUBJ", label) * 5) for label in ("ONE", "TWO")]
    arguments = ["crossval", *files, *CORRECTED, "--preset", "reference", "--format", "json"]
    report = cli(*arguments, "--jobs", 1).json
    assert [report["relations"][label]["recall"] for label in ("ONE", "TWO", "OBJ")] == [0, 0, 1]
    assert (list(report["by"]["file"]), list(report["by"]["child"])) == (
        [*map(str, files)],
        ["child", "adult"],
    )
    assert report["single_words_left_out"] == 10
    assert cli(*arguments, "--jobs", 2).json == report
    assert "|folds:3|" in cli("crossval", files[0], "--folds", 3, "--epochs", 2).out


def test_requests_that_cannot_be_met(cli, write, tmp_path):
    raw = write("raw.cha", utterance("hello there ."))
    for arguments, cause in [
        (["parse", raw, "--mor-tier=trn", "-o", tmp_path / "out.cha"], "nothing to parse"),
        (["parse", GOLD], "not CHAT or CoNLL-U"),
        (["parse", SNACK, "--model", "adam"], "talkbank, eve, ud"),
        (["parse", SNACK, "--model", GARDEN], "not a Treebridge parser model"),
        (["parse", raw, "-o", raw], "is also an input"),
        (["train", raw, "-o", tmp_path / "a.model"], "nothing to train on"),
        (["crossval", SNACK], "at least two files"),
    ]:
        status, _, err = cli(*arguments)
        assert (status, cause in err) == (2, True), err
    assert list(tmp_path.iterdir()) == [raw]


def test_line_ends_and_the_byte_order_mark_stay(cli, write, tmp_path):
    def windows(data):
        return b"\xef\xbb\xbf" + data.replace(b"\n", b"\r\n")

    cli("parse", SNACK, "-o", tmp_path / "plain.cha")
    cli("parse", write("a.cha", windows(SNACK.read_bytes())), "-o", tmp_path / "b.cha")
    assert (tmp_path / "b.cha").read_bytes() == windows((tmp_path / "plain.cha").read_bytes())


def test_relations_never_go_onto_morphology(cli):
    outcome = cli("parse", SNACK, "--gra-tier=mor")
    assert (outcome.status, outcome.out) == (2, "")


def test_a_model_for_other_tags_earns_a_warning(cli):
    assert "knows few of this file's tags" in cli("parse", GARDEN, "--model=eve").err
    assert "knows few" not in cli("parse", SNACK, "--model=talkbank").err


def test_a_file_given_twice_would_be_tested_on_itself(cli):
    outcome = cli("crossval", SNACK, SNACK)
    assert outcome.status == 2 and "more than once" in outcome.err
