"""The hooks, installed from a git URL by the real pre-commit."""

import os
import re
import shutil
import subprocess
import sys

import pytest

from support import FIXTURES, GOLD, ROOT, SNACK

pytestmark = pytest.mark.skipif(not shutil.which("git"), reason="git is not installed")
NOT_SOURCE = shutil.ignore_patterns(
    ".git", ".venv", "build", "*.so", "*.egg-info", ".*_cache", "__pycache__", ".hypothesis"
)


def test_the_hooks_guard_a_repository(tmp_path):
    environment = {k: v for k, v in os.environ.items() if not k.startswith("GIT_")} | {
        "PRE_COMMIT_HOME": str(tmp_path / "cache"),
        "GIT_CONFIG_GLOBAL": os.devnull,
        **{
            f"GIT_{who}_{part}": "test"
            for who in ("AUTHOR", "COMMITTER")
            for part in ("NAME", "EMAIL")
        },
    }

    def run(folder, *command, check=True):
        done = subprocess.run(
            command,
            cwd=folder,
            env=environment,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
        )
        assert not (check and done.returncode), done.stdout
        return done

    def commit(folder):
        run(folder, "git", "add", "--all")
        return run(folder, "git", "commit", "-m", "test", check=False)

    hooks, treebank = tmp_path / "treebridge", tmp_path / "treebank"
    shutil.copytree(ROOT, hooks, ignore=NOT_SOURCE)
    treebank.mkdir()
    for folder in (hooks, treebank):
        run(folder, "git", "init")
    assert commit(hooks).returncode == 0
    snippet = re.search(r"```yaml\n(.*?)```", (ROOT / "README.md").read_text("utf-8"), re.DOTALL)[1]
    snippet = re.sub("repo: .*", f"repo: {hooks.as_uri()}", snippet)
    snippet = re.sub(
        "rev: .*", "rev: " + run(hooks, "git", "rev-parse", "HEAD").stdout.strip(), snippet
    )
    (treebank / ".pre-commit-config.yaml").write_text(snippet)
    run(treebank, sys.executable, "-m", "pre_commit", "install")

    for name in ("a.cgel", "z.cgel"):
        shutil.copy(GOLD, treebank / name)
    shutil.copy(SNACK, treebank)
    shutil.copy(FIXTURES / "faulty.cgel", treebank / "m.cgel")
    blocked = commit(treebank)
    assert (blocked.returncode, "m.cgel:14:9: L002" in blocked.stdout) == (1, True), blocked.stdout

    (treebank / "m.cgel").write_bytes(GOLD.read_bytes().replace(b"    ", b"\t"))
    assert commit(treebank).returncode == 1
    assert (treebank / "m.cgel").read_bytes() == GOLD.read_bytes()
    assert commit(treebank).returncode == 0

    (treebank / SNACK.name).write_bytes(SNACK.read_bytes().replace(b"SUBJ", b"SUJB", 1))
    assert "R006" in commit(treebank).stdout
    assert run(treebank, "git", "rev-list", "--count", "HEAD").stdout == "1\n"
