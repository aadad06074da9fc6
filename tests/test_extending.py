"""Each example in docs/contributing.md works as one new file and one line of a registry."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import treebridge

from support import GARDEN, GOLD, ROOT

GUIDE = (ROOT / "docs/contributing.md").read_text("utf-8")


@pytest.fixture
def extended(tmp_path):
    """Adds a section's example to a copy of the package, and gives a way to run that copy."""

    def extend(section, file, registry, after, line):
        text = GUIDE.split(f"### Adding {section}\n")[1].split("\n### ")[0]
        assert f"`{file}`" in text
        package = tmp_path / "site" / "treebridge"
        shutil.copytree(Path(treebridge.__file__).parent, package)
        (package / file).write_text(re.search(r"```python\n(.*?)```", text, re.DOTALL)[1])
        old = (package / registry).read_text()
        assert old.count(f"{after}\n") == 1
        (package / registry).write_text(old.replace(f"{after}\n", f"{after}\n    {line}\n"))
        return run

    def run(*arguments):
        return subprocess.run(
            [sys.executable, "-m", "treebridge", *map(str, arguments)],
            env={**os.environ, "PYTHONPATH": str(tmp_path / "site")},
            capture_output=True,
            encoding="utf-8",
        )

    return extend


def test_a_format(extended, write):
    run = extended("a format", "formats/tagged.py", "formats/registry.py", '"ptb",', '"tagged",')
    path = write("song.txt", "we_PRON sing_VERB\n")
    rows = run("convert", "tagged2conllu", path, "--separator", "_").stdout
    assert rows.startswith("1\twe\t_\tPRON\t")
    assert (
        run("convert", "conllu2tagged", write("song.conllu", rows)).stdout == "we/PRON sing/VERB\n"
    )
    assert run("convert", "cgel2tagged", GOLD).stdout.startswith("The/DET kettle/NOUN")
    assert "1 sentence in 1 file: no findings" in run("validate", path, "--separator=_").stderr


def test_a_score(extended, write):
    registry = "pipeline/scorers/__init__.py"
    run = extended("a score", "pipeline/scorers/lemmas.py", registry, '"brackets",', '"lemmas",')
    lines = [line.split("\t") for line in GARDEN.read_text("utf-8").split("\n")]
    next(cells for cells in lines if cells[0] == "1")[2] = "wrong"
    pred = write("pred.conllu", "\n".join(map("\t".join, lines)))
    scored = run("eval", GARDEN, pred, "--lemmas", "--baseline", GARDEN, "--format=json")
    report = json.loads(scored.stdout)
    low, high = report["metrics"]["lemmas"]["interval"]
    assert low < report["metrics"]["lemmas"]["f1"] == 12 / 13 < high
    assert report["baseline"]["lemmas"]["difference"] == pytest.approx(-1 / 13)
    assert json.loads(run("eval", GARDEN, pred, "--format=json").stdout)["las"] == 1
    refused = run("eval", GARDEN, pred, "--lemmas", "--no-punct")
    assert "--no-punct does not apply to --lemmas" in refused.stderr


def test_a_rule(extended, write):
    run = extended(
        "a rule",
        "validate/chat/unknown_words.py",
        "validate/registry.py",
        "FAMILIES = [",
        'Family("tiers", "chat.unknown_words", ["chat"]),',
    )
    path = write("tea.cha", "@Begin\n*CHI:\ttea .\n%mor:\t?|tea .\n@End\n")
    assert run("validate", path).stdout.startswith(f"{path}:3:7: A101 ?|tea is unknown")
    assert run("validate", path, "--ignore", "tiers").stdout == ""
    assert "not in its lexicon" in run("validate", "--explain", "A101").stdout


def test_an_engine(extended):
    run = extended(
        "a parser engine",
        "pipeline/engines/baseline.py",
        "pipeline/engines/registry.py",
        '"chart:ChartEngine",',
        '"baseline:BaselineEngine",',
    )
    parsed = run("parse", GARDEN, "--engine", "baseline", "--label", "list")
    tokens = treebridge.loads(parsed.stdout)[0].tokens
    assert [(t.head, t.relation) for t in tokens[:3]] == [(0, "root"), (1, "list"), (2, "list")]
    assert "with the baseline engine" in parsed.stderr
    assert "--label needs --engine baseline" in run("parse", GARDEN, "--label", "list").stderr
