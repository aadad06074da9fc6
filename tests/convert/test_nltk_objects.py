import nltk

import treebridge

from support import GOLD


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
