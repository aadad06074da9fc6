"""What every command must do alike."""

import argparse
import csv
import io
import re
from importlib import import_module

import pytest

from treebridge.cli.main import COMMANDS

from support import FIXTURES, GARDEN, GOLD, SNACK, flat_sentence, rows, utterance

RAW = FIXTURES / "raw.cha"
# The options whose name must mean one thing, with where they put their value.
SHARED = {"-o": "output", "--from": "input_format", "-j": "jobs", "--encoding": "encoding"}
RUNS = {
    "convert": ["convert", "chat2conllu", SNACK],
    "validate": ["validate", SNACK],
    "show": ["show", SNACK],
    "stats": ["stats", SNACK],
    "eval": ["eval", SNACK, SNACK],
    "tag": ["tag", SNACK],
    "parse": ["parse", SNACK],
    "train": ["train", SNACK, "--preset=reference"],
    "crossval": ["crossval", SNACK, "--preset=reference", "--folds=2", "--jobs=1"],
}


@pytest.mark.parametrize("command", COMMANDS)
def test_shared_options_have_one_name(command):
    parser = argparse.ArgumentParser()
    import_module(f"treebridge.cli.commands.{COMMANDS[command][0]}").add_arguments(parser)
    actions = {action.dest: action for action in parser._actions}
    assert actions["inputs"].metavar == "IN"
    assert {"input_format", "encoding"} <= set(actions)
    for option, destination in SHARED.items():
        assert destination not in actions or option in actions[destination].option_strings


@pytest.mark.parametrize("command", RUNS)
def test_quiet_leaves_only_errors_and_warnings(cli, write, tmp_path, command):
    def on(text, encoding="utf-8"):
        path = write("x.cha", text.encode(encoding, "ignore"))
        words = [path if word == SNACK else word for word in RUNS[command]]
        return cli(*words, "-q", "-o", tmp_path / "out")

    text = re.sub(r"%x?(trn|grt):.*\n(\t.*\n)*", "", SNACK.read_text("utf-8"))
    assert on(text) == (0, "", "")
    done = on(text, "cp1252")
    assert "Windows-1252" in (done.err or (tmp_path / "out").read_text("utf-8"))
    done = on(text.replace("\n%mor", "\noops\n%mor", 1))
    assert done.status == 1
    assert "x.cha:" in (done.err or (tmp_path / "out").read_text("utf-8"))


@pytest.mark.parametrize("command", RUNS)
def test_an_output_that_cannot_be_written_is_refused_before_the_work(cli, write, command):
    broken = write("x.cha", SNACK.read_text("utf-8").replace("\n%mor", "\noops\n%mor", 1))
    words = [broken if word == SNACK else word for word in RUNS[command]]
    (loop := broken.with_name("loop")).symlink_to("loop")
    for output, cause in ((broken / "out", "is not a folder"), ("", "is empty"), (loop, "loop")):
        done = cli(*words, "-o", output)
        assert done.status == 2 and cause in done.err and done.err.count("\n") == 1, done.err


def test_fmt_shares_files_out(cli, write, tmp_path):
    paths = [write(f"{name}.cgel", GOLD.read_text("utf-8").replace("    ", "\t")) for name in "ab"]
    assert cli("fmt", tmp_path, "--diff", "-j2") == cli("fmt", tmp_path, "--diff", "-j1")
    assert cli("fmt", tmp_path, "-j2", "-q") == (0, "", "")
    assert {path.read_bytes() for path in paths} == {GOLD.read_bytes()}


def test_a_file_that_cannot_be_tagged_leaves_its_old_output(cli, write, tmp_path):
    write("in/english.cha", RAW.read_bytes())
    write("in/spanish.cha", "@Languages:\tspa\n" + utterance("más leche ."))
    old = write("out/spanish.cha", "tagged earlier")
    done = cli("tag", tmp_path / "in", "-o", tmp_path / "out")
    assert done.status == 1 and "knows only English" in done.err
    assert old.read_text() == "tagged earlier"
    assert "%mor" in (tmp_path / "out/english.cha").read_text("utf-8")


def test_two_formats_never_share_a_stream(cli, tmp_path, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(GARDEN.read_bytes())))
    for other in (GARDEN, "-"):
        done = cli("parse", SNACK, other)
        assert (done.status, done.out) == (2, "") and "differ in format" in done.err
    assert cli("parse", SNACK, GARDEN, "-o", f"{tmp_path}/").status == 0


def test_asking_for_what_the_input_lacks(cli):
    assert "no relation labels" in cli("stats", GOLD, "--count=relation").err
    done = cli("crossval", SNACK, "--folds=500")
    assert done.status == 2 and "cannot make 500 folds" in done.err


FORMULA = "=1+1"
MARKUP = r"<script>%\_"


def hostile_runs(write):
    """Commands whose report repeats a word, a label, an id or a file name from the input."""
    for odd in (FORMULA, MARKUP):
        gold = f"# sent_id = {odd}\n" + rows(f"1 {odd} 0 {odd}", "2 b 1 dep")
        gold = gold.replace("\t_" * 4 + "\t", f"\t_\tNOUN\t{odd}\t_\t")
        pred = write("pred.conllu", gold.replace(f"0\t{odd}", "0\troot"))
        tree = flat_sentence(odd.replace("\\", "\\\\"), odd)
        trees = write(f"{odd}.cgel", tree), write("pred.cgel", tree.replace("Flat", "Head"))
        yield odd, ["eval", write(f"{odd}.conllu", gold), pred, "--errors", "--by=file"]
        yield odd, ["eval", *trees, "--per-tree"]
        yield odd, ["eval", *trees, trees[1]]
        yield odd, ["stats", f"{odd}.conllu", "--by=file"]


def test_tokens_stay_text_in_every_report(cli, write, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for odd, words in hostile_runs(write):
        words = [getattr(word, "name", word) for word in words]
        done = cli(*words, "--format=csv")
        cells = [cell for row in csv.reader(io.StringIO(done.out)) for cell in row]
        assert done.status == 0 and any(odd in cell for cell in cells), words
        assert not any(cell.startswith("=") for cell in cells), words
        latex = cli(*words, "--format=latex").out
        assert r"\begin{tabular}" in latex and MARKUP not in latex, words


def test_tokens_stay_text_in_the_list_of_doubts(cli, write, tmp_path):
    source = write("x.conllu", rows(f"1 {FORMULA}").replace("\t_\t_", "\t_\tNOUN", 1))
    assert cli("parse", source, "--doubts", tmp_path / "doubts.csv").status == 0
    assert (tmp_path / "doubts.csv").read_text().rstrip().endswith(f",'{FORMULA}")


def test_a_review_draws_no_outer_bracket(cli, write):
    wrapped, bare = write("a/x.ptb", "( (S (NN a)) )\n"), write("b/x.ptb", "(S (NN a))\n")
    pages = [cli("show", path, "--review").out for path in (wrapped, bare)]
    with_bracket, without = (re.search(r'"rows": ?\[.*?\]\]', page)[0] for page in pages)
    assert with_bracket == without


@pytest.mark.parametrize("command", ["eval", "stats", "validate", "crossval"])
def test_the_suffix_of_the_output_chooses_the_format(cli, tmp_path, command):
    report = tmp_path / "report.json"
    assert cli(*RUNS[command], "-o", report).status == 0
    assert report.read_text("utf-8") == cli(*RUNS[command], "--format=json").out


def test_an_output_named_like_another_format(cli, tmp_path):
    assert "named like another" in cli("parse", SNACK, "-o", tmp_path / "x.conllu").err
    assert cli("parse", SNACK, "-o", tmp_path / "x.conllu").status == 2


@pytest.mark.parametrize("command", ["tag", "parse"])
def test_another_language_needs_a_model(cli, write, command):
    spanish = write("x.cha", "@Languages:\tspa\n" + utterance("leche .", "n|leche ."))
    done = cli(command, spanish)
    assert (done.status, done.out) == (2, "") and "--model" in done.err
    assert cli(command, spanish, "--model", {"tag": "english", "parse": "eve"}[command]).status == 0


def test_training_reads_files_at_once_to_the_same_end(cli, tmp_path):
    models = [tmp_path / f"{jobs}.model" for jobs in (1, 2)]
    for model in models:
        cli("train", SNACK, GARDEN, "--preset=reference", "-j", model.stem, "-o", model)
    assert models[0].read_bytes() == models[1].read_bytes()


def test_stats_and_filters_mean_the_same_by_speaker(cli, write):
    path = write("x.conllu", "# speaker_role = Mother\n" + rows("1 a 0 root"))
    assert cli("stats", path, "--by=speaker", "--format=json").json["sizes"][0]["group"] == "Mother"
    assert "1 tree" in cli("convert", "conllu2conllu", path, "--speaker=Mother").err
