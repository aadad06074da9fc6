import pytest
from hypothesis import given
from hypothesis import strategies as st

import treebridge

from support import DATA, GARDEN, needs_corpora, rows

CLEAN = GARDEN.read_text("utf-8")


def read(text):
    return treebridge.loads(text, "conllu", errors="keep")


@needs_corpora
def test_every_reference_file_is_written_back_unchanged():
    paths = list(DATA.rglob("*.conll*"))
    assert len(paths) >= 10
    for path in paths:
        assert treebridge.dumps(treebridge.load(path)).encode() == path.read_bytes()


@pytest.mark.parametrize(
    "text",
    [
        "# free words\n#\n"
        + rows(
            "0.1 e",
            "1-2 ab",
            "1 a 0 root",
            "1.1 e",
            "2 _ 1 x",
            "2.1 e",
            "3-4 cd",
            "3 c 1 x",
            "4 d 1 x",
        ),
        rows("1 # 0 null", "2 b 0 null").replace("\t_\n", "\tGloss=a=b\n"),
        rows("1 a 0 ROOT").replace("\t_\n", "\t_\t\n"),
        rows("1 raw", "2 words")
        + "# sent_id = awaiting\n\n"
        + "# sent_id = 3\n"
        + rows("1 a 0 root"),
    ],
)
def test_oddities_are_written_back_unchanged(text):
    assert treebridge.dumps(treebridge.loads(text)) == text


@pytest.mark.parametrize(
    "text",
    [
        CLEAN.rstrip(),
        CLEAN.replace("\n", "  \n"),
        CLEAN.replace("\n", "\n \t\n"),
        CLEAN.replace("\n\n", "\n"),
        CLEAN.replace("\t", "  "),
    ],
)
def test_layout_does_not_matter(text):
    assert treebridge.dumps(read(text)) == CLEAN


@pytest.mark.parametrize(
    ("broken", "rule", "line"),
    [
        (rows("1 a 2 x", "2 b 1 x"), "cycle", 1),
        (rows("1 a 0 x", "2 b 9 x"), "head-out-of-range", 2),
        (rows("1 a 0 x", "3 b 1 x"), "index", 2),
        (rows("1 a 0 x", "1 b 1 x", "3 c 1 x"), "index", 2),
        (rows("1 a 0 x", "2 b"), "no-head", 2),
        (rows("1 a 0 x", "2 b one x"), "syntax", 2),
        (rows("1 a 0 x", "2-3 bc", "2 b 1 x"), "syntax", 3),
        ("1\ta\t0\n\n", "syntax", 1),
    ],
)
def test_a_broken_sentence_is_named_and_spoils_no_other(broken, rule, line):
    text = rows("1 first 0 root") + broken + rows("1 last 0 root")
    first, second, third = sentences = read(text)
    assert (second.error.rule, second.error.position.line) == (rule, line + 2)
    assert (first.annotated, third.annotated) == (True, True)
    assert treebridge.dumps(sentences) == text


@given(st.lists(st.sampled_from([*"12-.#\t\n _=z", "\t_" * 9, "\u2003"])))
def test_noise_is_never_lost(pieces):
    text = f"{CLEAN}{''.join(pieces)}\n\n{CLEAN}"
    assert treebridge.dumps(read(text)).count("z") == text.count("z")


def test_a_tab_in_a_column_is_refused():
    sentences = read(CLEAN)
    sentences[0].tokens[0].form = "a\tb"
    with pytest.raises(treebridge.TreebridgeError, match="tab"):
        treebridge.dumps(sentences)
