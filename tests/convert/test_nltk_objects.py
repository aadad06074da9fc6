import nltk
import pytest

import treebridge

from support import GOLD, SNACK, rows


def test_trees_survive_the_way_there_and_back():
    for tree in treebridge.load(GOLD):
        converted = treebridge.to_nltk(tree)
        assert converted.leaves() == tree.get("sent").split()
        assert treebridge.from_nltk(converted).root == tree.root


def test_edits_made_in_nltk_carry_over():
    (tree,) = treebridge.loads('(Nom :Head (x / N :p "(" :t "cat" :l "cat"))')
    converted = treebridge.to_nltk(tree)
    assert converted == nltk.Tree.fromstring("(Nom (Head:N#x cat))")
    converted[0][0] = "cats"
    converted[0].set_label("Mod:N")
    written = treebridge.dumps([treebridge.from_nltk(converted)])
    assert written == '(Nom\n    :Mod (N :p "(" :t "cats" :l "cat"))\n'


def test_penn_trees():
    text = "( (S (NP-SBJ-1 (NN tea)) (VP (-NONE- *T*-1)) (: :)))"
    converted = treebridge.to_nltk(treebridge.loads(text)[0])
    assert converted == nltk.Tree.fromstring(text)
    assert treebridge.dumps(treebridge.from_nltk(converted)) == text + "\n"


def test_dependency_graphs():
    sentence = list(treebridge.load(SNACK))[3]
    graph = treebridge.to_nltk(sentence)
    assert str(graph.tree()) == "(fell (it down) .)"
    assert (("fell", "VERB"), "SUBJ", ("it", "PRON")) in graph.triples()
    back = treebridge.from_nltk(graph).tokens
    assert [(t.form, t.feats, t.head) for t in back] == [
        (t.form, t.feats, t.head) for t in sentence.tokens
    ]


def test_corpora_as_frames():
    tokens = treebridge.to_frame(treebridge.load(SNACK))
    assert tokens.query("is_child and relation == 'QUANT'")["form"].tolist() == ["more"]
    nodes = treebridge.to_frame(treebridge.load(GOLD)).query("sentence == 1")
    assert nodes["parent"].tolist()[1:4] == [0, 1, 2]


def test_a_frame_from_a_path_is_that_of_its_sentences():
    assert treebridge.to_frame(SNACK).equals(treebridge.to_frame(treebridge.load(SNACK)))


@pytest.mark.parametrize("given", [None, 3, [3], {"a": 1}, nltk.Tree("S", ["a"]), [GOLD]])
@pytest.mark.parametrize("name", ["to_nltk", "to_frame"])
def test_what_is_not_a_sentence_is_refused(name, given):
    with pytest.raises(treebridge.TreebridgeError, match="sentence"):
        getattr(treebridge, name)(given)


@pytest.mark.parametrize("given", [GOLD, str(GOLD)])
def test_to_nltk_says_what_to_do_with_a_path(given):
    with pytest.raises(treebridge.TreebridgeError, match=r"each sentence that load\(\) yields"):
        treebridge.to_nltk(given)


@pytest.mark.parametrize("given", [None, "(S a)", [], GOLD, treebridge.Node("NP")])
def test_what_is_not_from_nltk_is_refused(given):
    with pytest.raises(treebridge.TreebridgeError, match=r"takes an nltk\.Tree"):
        treebridge.from_nltk(given)


def test_an_unannotated_sentence_has_rows_but_no_nltk_object():
    (words,) = treebridge.loads(rows("1 more", "2 tea"))
    assert treebridge.to_frame(words)["form"].tolist() == ["more", "tea"]
    with pytest.raises(treebridge.TreebridgeError, match="has no analysis"):
        treebridge.to_nltk(words)
    with pytest.raises(treebridge.TreebridgeError, match="has no constituent tree"):
        treebridge.to_nltk(treebridge.Tree(None))


@pytest.mark.parametrize("head", [None, 3, -1])
def test_a_head_outside_the_sentence_is_refused(head):
    (sentence,) = treebridge.loads(rows("1 drink 0 root", "2 tea 1 obj"))
    sentence.tokens[1].head = head
    with pytest.raises(treebridge.TreebridgeError, match=r"word 2 .* has no head"):
        treebridge.to_nltk(sentence)
