import nltk

import treebridge

from support import GOLD, SNACK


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
