"""Input past the limits, a full disk and an interrupt, in a process of its own."""

import os
import signal
import subprocess
import sys
import time

import pytest

from support import GOLD, SNACK, rows, utterance

resource = pytest.importorskip("resource", reason="only Unix can limit a process")
HUGE = 200_000


def start(*words, limit=(resource.RLIMIT_AS, 1 << 30)):
    return subprocess.Popen(
        [sys.executable, "-m", "treebridge", *map(str, words)],
        preexec_fn=lambda: resource.setrlimit(limit[0], (limit[1], limit[1])),
        # Each thread reserves address space that it never uses.
        env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    )


TOO_MUCH = {
    "deep.cgel": lambda: "(NP " + ":Head (NP " * HUGE + ")" * (HUGE + 1),
    "wide.cgel": lambda: "(NP " + ':Mod (N :t "a") ' * HUGE + ")",
    "deep.ptb": lambda: "(S " * HUGE + "(N a)" + ")" * HUGE,
    "long.conllu": lambda: rows(*(f"{n + 1} a {n} dep" for n in range(HUGE))),
    "long.cha": lambda: utterance("a " * HUGE + ".", "n|a " * HUGE + "."),
    "raw.cha": lambda: utterance("a " * HUGE + "."),
    "parse.cha": lambda: utterance("a " * 1001 + ".", "n|a " * 1001 + "."),
    "chart.cha": lambda: utterance("a " * 99 + ".", "n|a " * 99 + "."),
}


@pytest.mark.parametrize(
    ("name", "command", "cause"),
    [
        ("deep.cgel", "validate", "1,000"),
        ("wide.cgel", "convert cgel2conllu", "5,000"),
        ("deep.ptb", "stats", "1,000"),
        ("long.conllu", "show", "5,000"),
        ("long.cha", "convert chat2conllu", "5,000"),
        ("raw.cha", "tag", "5,000"),
        ("parse.cha", "parse", "1,000"),
        ("parse.cha", "parse --engine=chart", "1,000"),
        ("chart.cha", "parse --engine=chart --bound=20000", "bound"),
    ],
)
def test_past_a_limit_is_refused_within_a_gigabyte(write, tmp_path, name, command, cause):
    process = start(*command.split(), write(name, TOO_MUCH[name]()), "-o", tmp_path / "out")
    said = process.communicate()[0]
    said += (tmp_path / "out").read_text() if command == "validate" else ""
    assert cause in said and f"{name}:" in said and "Traceback" not in said, said[-500:]


@pytest.mark.parametrize(
    "command", ["fmt OLD", "convert chat2conllu SNACK -o OLD", "tag SNACK -o OLD"]
)
def test_a_full_disk_leaves_the_old_file(write, tmp_path, command):
    before = GOLD.read_bytes().replace(b"    ", b"\t")
    old = write("old", before)
    words = ({"OLD": old, "SNACK": SNACK}.get(word, word) for word in command.split())
    process = start(*words, limit=(resource.RLIMIT_FSIZE, 300))
    assert "cannot write" in process.communicate()[0] and process.returncode == 2
    assert old.read_bytes() == before and list(tmp_path.iterdir()) == [old]


@pytest.mark.parametrize("sign", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupt_leaves_the_old_file(write, tmp_path, sign):
    source, old = write("long.cha", SNACK.read_bytes() * 5000), write("old.conllu", "old")
    process = start("convert", "chat2conllu", source, "-o", old)
    while process.poll() is None and not list(tmp_path.glob(".*.tmp")):
        time.sleep(0.01)
    process.send_signal(sign)
    assert (process.communicate()[0], process.returncode) == ("", 128 + sign)
    assert old.read_text() == "old" and set(tmp_path.iterdir()) == {source, old}


def test_an_interrupt_in_fmt_leaves_the_old_file(cli, write, tmp_path, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    before = GOLD.read_bytes().replace(b"    ", b"\t")
    old = write("old.cgel", before)
    # The last moment before the new text takes the old one's place.
    monkeypatch.setattr("pathlib.Path.replace", interrupt)
    assert cli("fmt", old).status == 130
    assert old.read_bytes() == before and list(tmp_path.iterdir()) == [old]
