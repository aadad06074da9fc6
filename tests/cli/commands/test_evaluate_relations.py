import pytest

from support import FIXTURES, GARDEN, GOLD, SNACK

CORRECTED = ["--mor-tier", "trn", "--gra-tier", "grt"]
BRACKETS = [FIXTURES / "gold.ptb", FIXTURES / "pred.ptb"]


def test_two_tiers_of_one_file(cli):
    report = cli("eval", SNACK, *CORRECTED, "--format", "json").json
    assert (report["las"], report["uas"], report["tokens"]) == (16 / 18, 17 / 18, 18)
    assert [report["relations"]["JCT"][key] for key in ("precision", "recall", "f1")] == [0, 0, 0]
    assert "tiers:trn+grt,mor+gra" in report["signature"]
    assert cli("eval", SNACK, SNACK, "--gold-tiers", "trn,grt", "--format", "json").json == report


def test_a_folder_of_chat_against_one_of_conllu(cli, write, tmp_path):
    for name in ("a", "b"):
        write(f"gold/{name}.cha", SNACK.read_bytes())
    cli("convert", "chat2conllu", tmp_path / "gold", "--plain", "-o", tmp_path / "pred")
    cli("convert", "chat2conllu", tmp_path / "gold", "--plain", "-o", tmp_path / "pred.conllu")
    for pred in ("pred", "pred.conllu"):
        report = cli(
            "eval", tmp_path / "gold", tmp_path / pred, *CORRECTED, "--format", "json"
        ).json
        assert (report["las"], report["tokens"]) == (16 / 18, 36)


@pytest.mark.parametrize("layout", ["text", "markdown", "latex", "csv", "json"])
@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ([SNACK, *CORRECTED, "--by", "child/adult,age", "--errors", "--confusions"], "2:fell"),
        ([SNACK, *CORRECTED, "--baseline", SNACK], "difference"),
        ([*BRACKETS, "--by", "category"], "NP"),
        ([*BRACKETS, "--baseline", BRACKETS[0]], "difference"),
    ],
)
def test_every_report_in_every_layout(cli, layout, arguments, expected):
    status, out, err = cli("eval", *arguments, "--format", layout)
    assert (status, err) == (0, "")
    assert expected in out


def test_bracket_json(cli):
    report = cli("eval", *BRACKETS, "--format", "json").json
    assert (report["precision"], report["recall"], report["f1"]) == (1, 12 / 13, 0.96)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ([SNACK], "give gold and a prediction"),
        ([SNACK, GOLD], "this is .cgel, not"),
        ([SNACK, GARDEN], "do not hold the same sentences"),
        ([SNACK, SNACK, "--gra-tier", "nope"], "--gra-tier chooses %gra and %grt"),
        ([GARDEN, GARDEN, "--compat"], "--compat does not apply"),
        ([GOLD, GOLD, "--no-punct"], "--no-punct does not apply"),
        ([GARDEN, GARDEN, GARDEN], "only if they are .cgel"),
        ([GARDEN, GARDEN, "--by", "mood"], "choose from speaker"),
    ],
)
def test_requests_that_cannot_be_met(cli, arguments, cause):
    status, out, err = cli("eval", *arguments)
    assert (status, out) == (2, "")
    assert cause in err
