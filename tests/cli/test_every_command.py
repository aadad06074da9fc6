"""Awkward input, put to every command that reads its format."""

import io
import re
import sys
import unicodedata

import pytest

from support import FIXTURES, rows, utterance

# Each format's sample with an accent in it, and a way to break one of its sentences.
SAMPLES = {
    "cgel": ("gold.cgel", "kettle", (':t "whistled"', ':t "whistled')),
    "cha": ("snack.cha", "plum", ("\n%mor", "\noops\n%mor")),
    "conllu": ("garden.conllu", "seedling", ("\n2\t", "\n9\t")),
    "ptb": ("gold.ptb", "the", ("(DT ", "((DT a ")),
}
ANY = ["show IN", "stats IN", "eval IN CLEAN --resamples=0"]
WITH_TAGS = [
    "parse IN",
    "parse IN --engine=chart",
    "validate IN",
    "train IN --preset=reference -o OUT",
]
COMMANDS = {
    "cgel": [
        *ANY,
        "validate IN",
        "convert cgel2conllu IN",
        "convert cgel2chat IN",
        "convert cgel2ptb IN",
    ],
    "cha": [
        *ANY,
        *WITH_TAGS,
        "convert chat2conllu IN --plain",
        "convert chat2cgel IN",
        "tag IN",
        "eval IN CLEAN --tags --resamples=0",
        "train IN --task=tag -o OUT",
    ],
    "conllu": [*ANY, *WITH_TAGS, "convert conllu2chat IN", "convert conllu2cgel IN"],
    "ptb": [*ANY, "convert ptb2ptb IN"],
}
CASES = [(suffix, command) for suffix, own in COMMANDS.items() for command in own]
SAME_TEXT = {
    "a byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "no final newline": lambda text: text.rstrip().encode(),
    "trailing spaces": lambda text: text.replace("\n", "  \n").encode(),
    "blank lines": lambda text: ("\n" + text.replace("\n\n", "\n\n \t\n\n") + "\n \n").encode(),
    "decomposed accents": lambda text: unicodedata.normalize("NFD", text).encode(),
    "Windows-1252": lambda text: text.encode("cp1252"),
}
every_case = pytest.mark.parametrize(("suffix", "command"), CASES)


def sample(suffix):
    name, word, _ = SAMPLES[suffix]
    text = (FIXTURES / name).read_text("utf-8")
    assert word in text
    return text.replace(word, f"{word}é")


@pytest.fixture
def run(cli, write, tmp_path, monkeypatch):
    """The outcome on this content, and its output without what may differ: blanks and names."""
    monkeypatch.chdir(tmp_path)

    def run_on(suffix, command, content, name=None):
        clean = write(f"clean.{suffix}", sample(suffix))
        name = name or f"x.{suffix}"
        if name == "-":
            monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(content)))
        elif content is not None:
            write(name, content)
        words = ({"IN": name, "CLEAN": clean, "OUT": "out"}.get(w, w) for w in command.split())
        done = cli(*words)
        text = unicodedata.normalize("NFC", done.out).replace("\ufeff", "")
        # This tier keeps the source's very characters, so that accents come back as they came.
        text = re.sub(r"%xsource:.*(\n\t.*)*", "", text)
        return done, re.sub(r"<?stdin>?|\bx(\.\w+)?\b|:\d+|─", "", text).split()

    return run_on


@every_case
def test_the_same_text_gives_the_same_result(run, suffix, command):
    text = sample(suffix)
    clean, wanted = run(suffix, command, text.encode())
    assert clean.status == 0, clean.err + clean.out
    for change, encode in SAME_TEXT.items():
        done, found = run(suffix, command, encode(text))
        if change == "Windows-1252":
            assert "Windows-1252" in done.err + done.out
            done, found = run(suffix, f"{command} --encoding=cp1252", encode(text))
        assert (done.status, found) == (clean.status, wanted), change
    for name in (f"x.{suffix.upper()}", "x.txt", "x", "-"):
        done, found = run(suffix, command, text.encode(), name)
        assert (done.status, found) == (clean.status, wanted), name


@pytest.mark.parametrize("change", SAME_TEXT)
def test_fmt_keeps_the_trees(cli, write, change):
    path = write("x.cgel", SAME_TEXT[change](sample("cgel").replace("    ", "\t")))
    assert cli("fmt", path).status == cli("fmt", path, "--check").status == 0
    scores = cli("eval", path, write("clean.cgel", sample("cgel")), "--format=json").json
    assert scores["full_tree"] == 1


@every_case
def test_one_broken_sentence_is_named_and_the_rest_is_read(run, suffix, command):
    old, new = SAMPLES[suffix][2]
    done, _ = run(suffix, command, sample(suffix).replace(old, new, 1).encode())
    assert done.status == 1, done.err
    assert re.search(rf"x\.{suffix}:\d+:\d+: ", done.err + done.out)


@every_case
def test_unusable_files_get_one_line_and_nothing_is_overwritten(run, write, suffix, command):
    kept = write("out", "kept")
    command = command if "-o OUT" in command else f"{command} -o OUT"
    for content in (None, b"", bytes(range(256)) * 4, b"Just some prose.\n"):
        done, _ = run(suffix, command, content)
        said = (done.err + done.out).strip()
        assert done.status == 2 and said.startswith(f"x.{suffix}") and "\n" not in said, said
        assert kept.read_text() == "kept"
    done, _ = run(suffix, command.replace("OUT", "IN"), sample(suffix).encode())
    assert done.status == 2 and "also an input" in done.err


TEA = '(NP :Head (Nom :Head (N :t "{}")))\n'.format
MORE = ("qn|more n|juice .", "1|2|QUANT 2|0|INCROOT 3|2|PUNCT")
TAGGED = "\t_\tNOUN\t_\t_\t"
ODD_TOKENS = ("<script>", "=1+1", "%", "\\", "_", ")")
# Added to a sample, with whether it is broken.
ADDITIONS = {
    "cgel": [
        ("# a free comment\n" + TEA("tea").replace(" :Head", "\n\t:Head"), False),
        ("# sent_id = waiting\n# text = not yet\n", False),
        ('(VP :Head (V :t "go") :Obj (x / GAP))\n', False),
        ('(NP :Mod (x / N :t "a") :Mod (x / N :t "b") :Head (x / GAP) :Det (Nom))\n', False),
        *((TEA(token.replace("\\", "\\\\")), False) for token in ODD_TOKENS),
        ('(N :t ")\n\n' + TEA("after"), True),
        (TEA("tea)").replace(")))", "))))"), True),
    ],
    "cha": [
        (utterance("more juice. \x1510_20\x15", *MORE), False),
        (utterance("more juice .", *MORE).replace("\t", "  "), False),
        (utterance("mo [: more] [*] juice .", *MORE), False),
        (utterance("more juice .", "n|juice ."), True),
    ],
    "conllu": [
        *(
            (rows(f"1 {token} 0 root").replace("\t_" * 4 + "\t", TAGGED, 1), False)
            for token in ODD_TOKENS
        ),
        ("# free\n" + rows("0.1 a", "1-2 ab", "1 a 0 root", "2 b 1 dep"), False),
        (rows("1 a 0 null", "2 b 0 root").replace("_\n", "_\t\n"), False),
    ],
    "ptb": [
        ("( (S (NN a)) )\n(ROOT\n  (NN b))\n(S (NN c)) (S (NN d))\n", False),
        ("(NP (NN cat(s)))\n", True),
    ],
}


@every_case
def test_what_each_format_may_hold(run, write, suffix, command):
    for addition, is_broken in ADDITIONS[suffix]:
        text = sample(suffix).replace("@End\n", "") + "\n" * (suffix != "cha") + addition
        done, _ = run(suffix, command.replace("CLEAN", "IN"), text.encode())
        # The validator may find fault with what can be read, and tagging mends a tier.
        allowed = (0, 1) if command.startswith(("validate", "tag")) else (int(is_broken),)
        assert done.status in allowed, (addition, done.err)
