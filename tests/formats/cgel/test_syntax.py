import copy
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

import treebridge
from treebridge import InputError, Tree
from treebridge.model.limits import MAX_DEPTH, MAX_NODES

from support import DATA, GOLD, needs_corpora, node, trees

CLEAN = GOLD.read_text(encoding="utf-8")


def read(text):
    return treebridge.loads(text, "cgel", errors="keep")


@needs_corpora
def test_every_reference_file_is_written_back_unchanged():
    paths = list(DATA.rglob("*.cgel"))
    assert len(paths) >= 10
    for path in paths:
        written = treebridge.dumps(treebridge.load(path)).encode()
        assert written.rstrip(b"\n") == path.read_bytes().rstrip(b"\n"), path


@pytest.mark.parametrize(
    "text",
    [
        CLEAN,
        re.sub(r"\n +", " ", CLEAN),
        CLEAN.replace("    ", "\t"),
        CLEAN.replace("    ", ""),
        CLEAN.replace("\n", "  \n"),
        CLEAN.replace("\n", "\n \t\n"),
        CLEAN.replace("\n\n", "\n"),
        CLEAN.replace("\n", "\n  "),
        CLEAN.replace(" / ", "/"),
        re.sub(r"(:\w+) \(", "\\1\n(", CLEAN),
        re.sub(r"\)", "\n)", CLEAN),
    ],
)
def test_layout_does_not_matter(text):
    assert treebridge.dumps(read(text)) == CLEAN


@given(trees(words=st.text(st.characters(codec="utf-8", exclude_characters="\r\n"))))
def test_any_token_survives_writing_and_reading(root):
    assert node(treebridge.dumps([Tree(root)])) == root


@given(st.text('()":#/ \n\\xtN', max_size=40))
def test_noise_is_read_or_refused_and_never_lost(noise):
    text = f'(N :t "a")\n\n{noise}\n\n# sent_id = last\n(N :t "z")\n'
    entries = read(text)
    assert entries[-1].words() == ["z"]
    assert treebridge.dumps(entries).count("N") == text.count("N")


def test_nodes_know_their_place_and_attributes():
    (tree,) = read('# a\n(VP\n  :Obj+PredComp/Comp (x / N@flat :p "(" :t "a b" :odd "1" :p ")"))')
    (child,) = tree.root.children
    assert (child.function, child.index, child.category) == ("Obj+PredComp/Comp", "x", "N@flat")
    assert child.attributes == [("p", "("), ("t", "a b"), ("odd", "1"), ("p", ")")]
    assert tree.position_of(child) == ("<string>", 3, 3)


@pytest.mark.parametrize(
    ("attributes", "lexeme"),
    [(':t "teh" :correct "the"', "the"), (':correct "of"', "of"), (':t "a" :correct ""', "")],
)
def test_the_lexeme_is_the_correction(attributes, lexeme):
    assert node(f"(D {attributes})").lexeme == lexeme


@pytest.mark.parametrize(
    ("broken", "line", "column", "cause"),
    [
        ('(Nom\n    :Head (N :t "))', 2, 17, "no closing quote"),
        ('(Nom\n    :Head (N :t "b")))', 2, 22, "too many"),
        ('(Nom\n    :Mod (N :t "a"))\n    :Head (N :t "b"))', 2, 20, "too many"),
        ('(Nom\n    :Head (N :t "b")', 2, 21, "lacks 1 closing"),
        ('(Nom\n    (N :t "b"))', 2, 5, "no function"),
        ("(Nom\n    :Head (N :t b))", 2, 14, "double quotes"),
        ('(Nom\n    :Head ( :t "b"))', 2, 11, "category must follow"),
        ('Nom\n    :Head (N :t "b"))', 1, 1, "unexpected 'Nom'"),
    ],
)
@pytest.mark.parametrize("header", ["", "# sent_id = s\n"])
def test_a_broken_tree_is_located_and_spoils_no_other(broken, line, column, cause, header):
    text = f'(N :t "a")\n\n{header}{broken}\n\n{header}(N :t "c")\n'
    first, second, third = entries = read(text)
    assert (first.words(), third.words(), third.number) == (["a"], ["c"], 3)
    assert second.error.position[1:] == (line + 2 + bool(header), column)
    assert cause in second.error.message
    assert treebridge.dumps(entries) == text
    with pytest.raises(InputError, match=cause):
        treebridge.loads(text)


def test_comments_and_unannotated_sentences_are_kept():
    text = (
        "# A banner\n\n"
        "# sent_id = 1\n# text = Not done yet.\n\n"
        '# sent_id = 2\n# free words\n(Nom\n    # unsure\n    :Head (N :t "#"))\n# under\n\n'
        "# sent_id = 3\n"
    )
    entries = read(text)
    assert [(e.number, e.annotated) for e in entries] == [
        (0, False),
        (1, False),
        (2, True),
        (3, False),
    ]
    assert treebridge.dumps(entries) == text


def test_a_comment_after_a_node_is_kept():
    assert "# why" in treebridge.dumps(read('(Nom :Head (N :t "a")) # why\n'))


def test_limits():
    def nested(depth):
        return "(NP " + ":Head (NP " * (depth - 1) + ")" * depth + "\n\n"

    wide = "(NP " + ":Head (N) " * MAX_NODES + ")\n\n"
    deepest, too_deep, too_wide, last = read(
        nested(MAX_DEPTH) + nested(MAX_DEPTH + 1) + wide + "(N)"
    )
    assert node(treebridge.dumps([deepest])) == deepest.root
    assert copy.deepcopy(deepest).root == deepest.root
    assert (too_deep.error.rule, too_wide.error.rule, last.annotated) == ("limit", "limit", True)


def test_a_stray_line_among_the_comments_breaks_only_its_own_sentence():
    entries = read(CLEAN.replace("# text = We left", "# text = We\nleft"))
    assert [bool(entry.error) for entry in entries] == [False, True, False, False, False, False]
    assert entries[1].sent_id == "kitchen-2"


def test_whatever_a_program_puts_in_comments_stays_a_comment():
    (tree,) = read(treebridge.dumps(Tree(node("(N)"), ["bare", "# two\nlines"])))
    assert tree.comments == ["# bare", "# two", "# lines"]
