import re

import pytest

from support import DATA, FIXTURES, GOLD, SNACK, needs_corpora

CLEAN = GOLD.read_text("utf-8")
MESSY = re.sub(r"\n +", " ", CLEAN)


def test_check_and_diff_change_nothing(cli, write):
    path = write("a.cgel", MESSY)
    assert (cli("fmt", "--check", GOLD).status, cli("fmt", "--check", path, GOLD).status) == (0, 1)
    assert "\n+    :Subj (NP\n" in cli("fmt", "--diff", path).out
    assert path.read_text("utf-8") == MESSY


@pytest.mark.parametrize(
    ("encoding", "newline"),
    [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r"), ("cp1252", "\r\n")],
)
def test_a_file_keeps_its_encoding_and_line_ends(cli, write, encoding, newline):
    path = write("a.cgel", MESSY.replace("\n", newline).encode(encoding))
    assert cli("fmt", path).status == 0
    assert path.read_bytes() == CLEAN.replace("\n", newline).encode(encoding)
    assert cli("fmt", "--check", path).status == 0


def test_attributes_are_ordered_and_nothing_is_lost(cli, write):
    path = write(
        "a.cgel",
        '#free\n(Nom # why\n:Head (N :note "n" :p "(" :mine "m" :l "l" :t "t" '
        ':p ")" :subt "b" :subp "-" :subt "a")\n'
        '# inner\n:Mod (N :t "u") :note "late")\n',
    )
    cli("fmt", path)
    assert path.read_text() == (
        '#free\n# why\n(Nom :note "late"\n'
        '    :Head (N :p "(" :t "t" :l "l" :subt "b" :subp "-" :subt "a" '
        ':p ")" :mine "m" :note "n")\n'
        '    # inner\n    :Mod (N :t "u"))\n'
    )
    assert cli("fmt", "--check", path).status == 0


def test_a_broken_tree_stays_as_it_is(cli, write):
    broken = '\n# sent_id = b\n(N   :t ")\n'
    path = write("a.cgel", MESSY + broken)
    assert cli("fmt", path).status == 1
    assert path.read_text("utf-8") == CLEAN + broken


@pytest.mark.parametrize("command", ["fmt", "validate"])
def test_fix_repairs_what_has_one_answer(cli, write, command):
    stale = CLEAN.replace("sent = the kettle", "sent = a kettle").replace("Det-Head", "DetHead")
    path = write("a.cgel", stale)
    cli(command, path)
    assert path.read_text("utf-8") == stale
    assert cli(command, "--fix", path).status == 0
    assert path.read_text("utf-8") == CLEAN


def test_fix_keeps_the_sent_line_of_a_faulty_tree(cli, write):
    text = (FIXTURES / "faulty.cgel").read_text().replace("sent = tea", "sent = the tea")
    path = write("a.cgel", text)
    assert cli("validate", "--fix", path).status == 1
    assert cli("validate", "--fix", "--select", "metadata", path).status == 1
    assert path.read_text() == text


def test_other_formats_are_left_alone(cli, write):
    path = write("a.cha", SNACK.read_bytes())
    assert cli("fmt", path).status == 2
    assert path.read_bytes() == SNACK.read_bytes()


@needs_corpora
def test_cgelbank_is_canonical(cli):
    assert cli("fmt", "--check", DATA / "cgel") == (0, "", "")
