import subprocess
import sys
from pathlib import Path

import pytest

from support import FIXTURES, GARDEN, GOLD, SNACK

CLEAN = SNACK.read_text("utf-8")


def test_a_pipe_through_the_installed_command():
    convert = Path(sys.executable).with_name("convert")
    there = subprocess.run(
        [convert, "chat2conllu", "-"], input=SNACK.read_bytes(), capture_output=True
    )
    assert there.stderr.decode() == (
        "4 trees, 1 utterance with no analysis (kept); read from %gra %mor; scheme: later\n"
    )
    back = subprocess.run([convert, "conllu2chat", "-"], input=there.stdout, capture_output=True)
    assert back.stdout == SNACK.read_bytes()


@pytest.mark.parametrize(
    ("name", "path"),
    [("chat", SNACK), ("conllu", GARDEN), ("cgel", GOLD), ("ptb", FIXTURES / "pred.ptb")],
)
def test_each_format_to_itself_from_a_windows_file(cli, write, name, path):
    text = path.read_text("utf-8")
    odd = write("odd.txt", text.replace("\n", "\r\n").encode("utf-16"))
    assert cli("convert", f"{name}2{name}", odd)[:2] == (0, text)


def test_folders_are_mirrored_or_joined(cli, write, tmp_path):
    for name in ("in/a.cha", "in/deep/a.CHA", "in/b"):
        write(name, CLEAN)
    write("in/notes.txt", "not a transcript")
    assert (
        cli("convert", "chat2conllu", tmp_path / "in", "-o", tmp_path / "out", "-j", 2).status == 0
    )
    written = sorted((tmp_path / "out").rglob("*.conllu"))
    assert [path.relative_to(tmp_path / "out").as_posix() for path in written] == [
        "a.conllu",
        "b.conllu",
        "deep/a.conllu",
    ]
    joined = cli("convert", "chat2conllu", tmp_path / "in")
    assert joined.out == "".join(path.read_text("utf-8") for path in written)
    assert joined == cli("convert", "chat2conllu", tmp_path / "in", "--jobs", 2)
    assert "# sent_id = deep_a-1\n" in joined.out


def test_broken_input_is_reported_and_the_rest_converted(cli, write, tmp_path):
    path = write("in/a.cha", CLEAN.replace("qn|more ", "", 1))
    write("in/empty.cha", "")
    status, out, err = cli("convert", "chat2conllu", path.parent, "--plain")
    assert (status, out.count("# sent_id")) == (1, 3)
    assert f"{path}:9:1: error: %mor does not align" in err
    assert "empty.cha: error: the file is empty" in err
    assert "1 broken utterance (left out)" in err


@pytest.mark.parametrize(
    ("direction", "output"),
    [
        ("chat2chat", "a.cha"),
        ("chat2chat", "."),
        ("cgel2ptb", "old.cha"),
        ("chat2conllu", "old.cha"),
    ],
)
def test_nothing_is_overwritten_by_a_run_that_cannot_work(cli, write, tmp_path, direction, output):
    path, old = write("a.cha", CLEAN), write("old.cha", "old")
    status, _, err = cli("convert", direction, path, "-o", tmp_path / output)
    assert (status, err.count("\n")) == (2, 1)
    assert (path.read_text("utf-8"), old.read_text()) == (CLEAN, "old")


@pytest.mark.parametrize(
    "option", [["--speaker", "MOT"], ["--role", "mother"], ["--exclude-role", "Target_Child"]]
)
def test_filters_keep_the_headers(cli, write, option):
    direct = cli("convert", "chat2chat", SNACK, *option).out
    assert [line for line in direct.splitlines() if line[0] == "@"] == [
        line for line in CLEAN.splitlines() if line[0] == "@"
    ]
    assert (direct.count("*MOT"), direct.count("*CHI")) == (2, 0)
    filtered = write("a.conllu", cli("convert", "chat2conllu", SNACK, *option).out)
    whole = write("b.conllu", cli("convert", "chat2conllu", SNACK).out)
    assert cli("convert", "conllu2chat", filtered).out == direct
    assert cli("convert", "conllu2chat", whole, *option).out == direct


def test_a_filter_that_matches_nobody_says_so(cli):
    status, out, err = cli("convert", "chat2conllu", SNACK, "--speaker", "FAT", "--plain")
    assert (status, out) == (0, "")
    assert "no sentence passes the filters" in err


def test_files_of_one_name_in_two_folders_stay_apart(cli, write):
    folders = [write(f"{child}/01.cha", CLEAN).parent for child in ("Ann", "Bo")]
    out = cli("convert", "chat2conllu", *folders).out
    assert (out.count("sent_id = Ann_01-1"), out.count("sent_id = Bo_01-1")) == (1, 1)


def test_converting_nothing_leaves_an_old_output(cli, write):
    old = write("old.txt", "kept" * 20)
    penn = write("penn.mrg", "(S (NP (NNP Kim)) (VP (VBD left)))\n")
    for words in (["ptb2cgel", penn], ["cgel2conllu", GOLD, "--speaker=CHI"]):
        done = cli("convert", *words, "-o", old)
        assert done.status == 2 and "left as it was" in done.err
    assert old.read_text() == "kept" * 20


def test_converting_nothing_twice_ends_alike(cli, write, tmp_path):
    headers = write("x.cha", "@Begin\n@Comment:\tcafé\n@End\n")
    for target in ("conllu", "cgel"):
        words = ["convert", f"chat2{target}", headers, "-o", tmp_path / f"x.{target}"]
        assert cli(*words).status == cli(*words).status == 0


def test_the_way_back_warns_of_what_it_cannot_carry(cli, write):
    conllu = cli("convert", "chat2conllu", SNACK).out
    for edited, warning in (
        (conllu.partition("\n\n")[2], "headers were in the first sentence"),
        (conllu.replace("\tNOUN\t", "\tPROPN\t", 1), "tags do not carry over"),
    ):
        assert warning in cli("convert", "conllu2chat", write("x.conllu", edited)).err


@pytest.mark.parametrize("category", ["Adj", "Adv", "V", "N"])
def test_a_hyphenated_word_is_headed_by_its_last_part(cli, write, category):
    word = f'({category} :t "sun-dried" :subt "sun" :subp "-" :subt "dried")'
    lines = cli("convert", "cgel2conllu", write("x.cgel", f"(XP :Head {word})")).out.splitlines()
    arcs = [line.split("\t")[6:8] for line in lines if line[:1].isdigit()]
    assert (arcs[0], arcs[2]) == (["3", "compound"], ["0", "root"])
