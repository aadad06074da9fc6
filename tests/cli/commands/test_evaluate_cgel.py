import csv
import io
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from treebridge.metrics.coverage import NotScoredWarning

from support import GOLD, PRED, THIRD

CGEL_EVAL = Path(sys.executable).with_name("cgel-eval")


def test_the_default_report_fits_one_screen(cli):
    status, out, err = cli("eval", GOLD, PRED)
    assert (status, err) == (0, "")
    assert len(out.splitlines()) <= 24
    assert max(map(len, out.splitlines())) <= 80


def test_json_keys(cli):
    report = cli("eval", GOLD, PRED, "--format", "json").json
    assert (report["trees"], report["full_tree"]) == (6, 0.5)
    for name in ("unlab", "flex", "nocat", "nofxn", "strict"):
        wanted = {"precision", "recall", "f1", "insertions", "deletions", "substitution_cost"}
        assert wanted <= report["metrics"][name].keys()
    assert [report["metrics"]["gap"][key] for key in ("precision", "recall", "f1")] == [
        1,
        2 / 3,
        0.8,
    ]
    assert "per_tree" not in report
    assert len(cli("eval", GOLD, PRED, "--format", "json", "--per-tree").json["per_tree"]) == 6


@pytest.mark.parametrize("layout", ["text", "markdown", "latex", "csv"])
@pytest.mark.parametrize(
    ("more", "expected"),
    [
        ([], "strict"),
        ([THIRD], "alpha"),
        (["--baseline", THIRD], "difference"),
        (["--by", "category,function", "--by", "length"], "Coordinator"),
        (["--per-tree"], "kitchen-4"),
        (["--confusions"], "realy"),
    ],
)
def test_every_report_in_every_layout(cli, layout, more, expected):
    status, out, _ = cli("eval", GOLD, PRED, *more, "--format", layout)
    assert status == 0
    assert expected in out
    assert "|seed:1|version:" in out
    if layout == "csv":
        assert len({len(row) for row in csv.reader(io.StringIO(out))}) == 1


def test_the_zss_engine_gives_the_same_figures(cli):
    native, checked = (
        cli("eval", GOLD, PRED, "--format=json", "--engine", e) for e in ("native", "zss")
    )
    assert native.json["metrics"] == checked.json["metrics"]


def test_a_baseline_equal_to_the_prediction(cli):
    report = cli("eval", GOLD, PRED, "--baseline", PRED, "--format", "json").json
    assert {test["p_value"] for test in report["baseline"].values()} == {1}


def test_a_broken_tree_is_reported_and_the_rest_scored(cli, write):
    path = write("pred.cgel", PRED.read_text("utf-8").replace('"kettle"', '"kettle'))
    status, out, err = cli("eval", GOLD, path)
    assert status == 1
    assert err.startswith(f"{path}:9:25: error: this string has no closing quote")
    assert "5 trees" in out
    assert "Not scored: 1 broken" in out


def test_an_unannotated_sentence_is_only_a_warning(cli, write):
    path = write("pred.cgel", PRED.read_text("utf-8") + "\n# sent_id = 7\n# text = Later.\n")
    status, out, err = cli("eval", GOLD, path)
    assert status == 0
    assert "warning: this sentence has no analysis" in err
    assert "Not scored: 1 unannotated" in out


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (None, "no such file"),
        (b"", "empty"),
        (b"\n  \n", "empty"),
        (b"\x00\x01\x02\xff" * 50, "not a text file"),
        (b"Dear reader,\n", "not .cgel"),
        (b"@Begin\n*CHI:\thi .\n@End\n", "this is CHAT, not .cgel"),
    ],
)
def test_unusable_files_get_one_line(cli, write, tmp_path, content, cause):
    path = tmp_path / "missing" if content is None else write("pred.cgel", content)
    status, out, err = cli("eval", GOLD, path)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert cause in err


def test_output_never_overwrites_an_input(cli, write):
    path = write("pred.cgel", PRED.read_bytes())
    assert cli("eval", GOLD, path, "-o", path).status == 2
    assert cli("eval", path.parent, path.parent, "-o", path).status == 2
    assert path.read_bytes() == PRED.read_bytes()


def test_folders_are_compared_file_by_file(cli, write, tmp_path):
    for name, pred in (("a", PRED), ("deep/b", THIRD)):
        write(f"gold/{name}.cgel", GOLD.read_bytes())
        write(f"pred/{name}.txt", pred.read_bytes())
    arguments = ["eval", tmp_path / "gold", tmp_path / "pred", "--format", "json"]
    assert cli(*arguments).json["trees"] == 12
    assert cli(*arguments, "--jobs", 2) == cli(*arguments)
    write("gold/c.cgel", GOLD.read_bytes())
    assert "c.cgel has no file of the same name" in cli(*arguments).err


def test_the_installed_command_reads_a_pipe_and_imports_little():
    done = subprocess.run(
        [CGEL_EVAL, GOLD, "-", "--format", "json"],
        input=PRED.read_text("utf-8").encode("utf-16"),
        capture_output=True,
        env={**os.environ, "PYTHONPROFILEIMPORTTIME": "1"},
        check=True,
    )
    assert json.loads(done.stdout)["trees"] == 6
    assert b"treebridge.metrics" in done.stderr
    assert not any(name in done.stderr for name in (b"numpy", b"pandas", b"nltk", b"jinja2"))


def test_a_closed_pipe_is_no_error():
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run([CGEL_EVAL, GOLD, PRED], stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (done.returncode, done.stderr) == (141, b"")


def test_csv_counts_what_was_not_scored(cli, write, recwarn):
    broken = write("x.cgel", GOLD.read_text("utf-8").replace(':t "kettle"', ':t "kettle'))
    done = cli("eval", GOLD, broken, "--format=csv")
    assert {row["not_scored"] for row in csv.DictReader(done.out.splitlines())} == {"1"}
    assert [w for w in recwarn if w.category is NotScoredWarning] == []
