import os
import subprocess
import sys
from pathlib import Path

import pytest

from treebridge.validate.registry import every_rule

from support import FIXTURES, GOLD, ROOT

FAULTY = FIXTURES / "faulty.cgel"
CLEAN = GOLD.read_text("utf-8")
ODD = """(VP :Head (V :t "kick off" :xpos "VB")
    :Comp (VP :Head (V :t "go" :xpos "VB")) :Aside (Emo :t "!"))"""


def rules(cli, *arguments):
    return [finding["rule"] for finding in cli("validate", "--format", "json", *arguments).json]


def test_a_finding_in_each_format(cli):
    status, out, err = cli("validate", FAULTY, GOLD)
    assert (status, err) == (1, "8 sentences in 2 files: 2 errors\n")
    assert out.endswith(
        f"{FAULTY}:14:9: L002 Ojb is not a function; did you mean Obj?\n    :Ojb (NP\n    ^\n"
    )
    assert cli("validate", FAULTY, "--format", "json").json[1] == {
        "file": str(FAULTY),
        "line": 14,
        "column": 9,
        "tree": 2,
        "rule": "L002",
        "severity": "error",
        "message": "Ojb is not a function; did you mean Obj?",
    }
    github = cli("validate", FAULTY, "--format", "github").out.splitlines()[1]
    assert (
        github == f"::error file={FAULTY},line=14,col=9,title=L002::"
        "Ojb is not a function; did you mean Obj?"
    )
    assert cli("validate", GOLD, "--format", "json") == (0, "[]\n", "")


def test_warnings_fail_only_when_strict(cli, write):
    path = write("a.cgel", CLEAN + "\n# sent_id = later\n")
    assert (cli("validate", path).status, cli("validate", path, "--strict").status) == (0, 1)


def test_select_and_ignore(cli):
    assert rules(cli, FAULTY, "--select", "labels") == ["L002"]
    assert rules(cli, FAULTY, "--ignore", "l002,xpos") == ["P001"]
    status, _, err = cli("validate", FAULTY, "--ignore", "metdata")
    assert (status, "did you mean metadata?" in err) == (2, True)


def test_a_comment_silences_one_tree_only(cli, write):
    text = FAULTY.read_text()
    twice = (
        "# treebridge-ignore = projection, L002\n" + text + "\n" + text.replace("faulty-", "again-")
    )
    assert rules(cli, write("a.cgel", twice)) == ["L002", "P001", "L002"]


def test_files_that_cannot_be_read(cli, write, tmp_path):
    broken = write("a.cgel", '(N :t ")\n\n' + FAULTY.read_text())
    assert rules(cli, broken) == ["S001", "P001", "L002"]
    assert rules(cli, broken, "--select", "gaps") == ["S001"]
    assert rules(cli, broken, "--ignore", "syntax,labels,projection") == ["S001"]
    assert rules(cli, write("penn.cgel", "(NP (Nom (N cat)))\n")) == ["S001"]
    assert cli("validate", tmp_path / "missing.cgel").status == 2
    assert cli("validate", write("empty.cgel", ""), GOLD).status == 1


@pytest.mark.parametrize(
    ("name", "prefix"), [("treebridge.toml", ""), ("pyproject.toml", "tool.treebridge.")]
)
def test_a_project_extends_the_grammar(cli, write, name, prefix):
    path = write("deep/a.cgel", ODD)
    assert len(rules(cli, path)) >= 3
    config = (
        f'functions = ["Aside"]\n[{prefix}words]\nEmo = []\n[{prefix}contexts]\nVP = ["VP:Comp"]\n'
    )
    config = f"[{prefix[:-1]}]\n{config}" if prefix else config
    write(name, config)
    assert rules(cli, path) == ["T001"]
    write(name, config + f'[{prefix}fixed]\nV = ["kick off"]\n')
    assert rules(cli, path) == []


@pytest.mark.parametrize(
    ("config", "cause"),
    [
        ("\nignor = []", ":2: error: there is no setting 'ignor'; did you mean ignore?"),
        ('ignore = "xpos"', "list of strings"),
        ('\nselect = ["Z9"]', ":2: error: no rule or family"),
        (
            '[contexts]\nVP = ["Cluase:Comp"]',
            ":2: error: Cluase is not a category; did you mean Clause?",
        ),
        ('[contexts]\nVP = ["Comp"]', "Parent:Function"),
        ("ignore = [", "treebridge.toml: error:"),
    ],
)
def test_a_bad_config_is_named(cli, write, config, cause):
    status, _, err = cli("validate", GOLD, "--config", write("treebridge.toml", config))
    assert (status, cause in err) == (2, True)


def test_every_rule_is_explained_and_documented(cli):
    manual = (ROOT / "docs/validate.md").read_text("utf-8")
    assert cli("validate", "--list-rules").out in manual
    for family, rule in every_rule():
        out = cli("validate", "--explain", rule.code).out
        assert out.startswith(f"{rule.code} ({family}, {rule.severity}")
        assert rule.why.strip().splitlines()[0] in out
        assert ("Wrong:" in out) == (rule.code not in ("S002", "S004", "R007"))


def test_the_installed_command_imports_no_heavy_library():
    command = [Path(sys.executable).with_name("cgel-validate"), FIXTURES]
    done = subprocess.run(
        command, capture_output=True, env={**os.environ, "PYTHONPROFILEIMPORTTIME": "1"}
    )
    assert (done.returncode, b"treebridge.validate" in done.stderr) == (1, True)
    assert not any(name in done.stderr for name in (b"numpy", b"pandas", b"nltk"))


def test_a_cgel_file_needs_nothing_of_chat():
    script = (
        "import sys; from treebridge.cli.main import main\n"
        f"sys.argv[1:] = ['validate', '--ignore', 'xpos,M003', {str(FAULTY)!r}]\n"
        "try: main()\nfinally: print(*sys.modules)"
    )
    out = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout
    assert "L002" in out and "treebridge.validate.cgel.gaps" in out
    for name in ("chat.words", "chat.utterance", "validate.chat", "validate.relations", "numpy"):
        assert name not in out


def test_fix_does_not_hide_a_word_that_the_tree_lacks(cli, write):
    text = '# text = Green tea.\n# sent = Green tea\n(NP :Head (Nom :Head (N :t "tea")))\n'
    done = cli("validate", path := write("x.cgel", text), "--fix")
    assert done.status == 1 and "check the tree" in done.out
    assert path.read_text() == text


@pytest.mark.parametrize(
    ("key", "meant"),
    [("P", "p"), ("lemma", "l"), ("pos", "xpos"), ("source", None), ("upos", None)],
)
def test_misspelt_attributes(cli, write, key, meant):
    out = cli("validate", write("x.cgel", f'(NP :Head (Nom :Head (N :t "a" :{key} "b")))')).out
    assert f"did you mean :{meant}?" in out if meant else not out


def test_a_curly_quote_is_named(cli, write):
    assert "curly" in cli("validate", write("x.cgel", "(NP :Head (Nom :Head (N :t “a”)))")).out


def test_the_command_line_overrides_what_a_config_ignores(cli, write):
    write("treebridge.toml", '[tool.treebridge]\nignore = ["xpos"]\n')
    path = write("x.cgel", '(Clause :Head (VP :Head (V :t "go")))')
    assert cli("validate", path).status == 0
    assert "X001" in cli("validate", path, "--extend-select=X001").out
