import csv
import io

from treebridge.report.tables import Table, as_csv, lay_out

AWKWARD = Table("", ["word", "n"], [["<script>", "1"], ["50%_\\|", "2"], ["[a]", "3"]])


def test_tokens_stay_text_in_latex():
    text = lay_out([AWKWARD], "latex")
    assert r"50\%\_\textbackslash{}\textbar{}" in text
    assert r"\textless{}script\textgreater{}" in text
    assert "\n{[}a]" in text


def test_tokens_stay_text_in_markdown():
    text = lay_out([AWKWARD], "markdown")
    assert "&lt;script&gt;" in text
    assert r"50%\_\\\|" in text


def test_tokens_stay_text_in_csv():
    rows = list(csv.reader(io.StringIO(as_csv([{"a": "=1+1", "b": -0.5, "c": 'x,"y"'}]))))
    assert rows[1] == ["'=1+1", "-0.5", 'x,"y"']


def test_wide_characters_line_up():
    lines = lay_out([Table("", ["word", "n"], [["汽车", "1"]])], "text").splitlines()
    assert lines == ["word  n", "汽车  1"]
