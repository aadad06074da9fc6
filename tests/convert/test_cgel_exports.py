import penman
import pytest

import treebridge
from treebridge import InputError, convert_to, dumps, loads
from treebridge.model.limits import MAX_DEPTH

from support import DATA, FIXTURES, GOLD, needs_corpora


def exported(tree):
    """What the bracket export can hold."""
    return [
        (n.category, n.function, n.index, n.token or n.lexeme, n.get_all("p"), len(n.children))
        for n in tree.root.nodes()
    ]


def graphs(cli, path):
    status, out, _ = cli("convert", "cgel2penman", path)
    assert status == 0
    return penman.loads(out)


def test_the_bracket_export():
    text = (
        '(Clause_rel :Det-Head (x / N_pro :p "(" :t "no one" :p ")") '
        ':Obj+PredComp/Comp (x / GAP) :Obj_dir (N :t "_") :Mod (N :t ":)" :p "-"))'
    )
    brackets = dumps(convert_to("ptb", loads(text)))
    assert brackets == (
        "(Clauserel (-LRB- -LRB-) (Npro.x-DetHead no_one) (-RRB- -RRB-) "
        "(GAP.x-Obj+PCComp _.) (N-Obj_dir _) (N-Mod :-RRB-) (- -))\n"
    )
    (tree,) = convert_to("cgel", loads(brackets))
    assert (tree.root, tree.get("sent")) == (loads(text)[0].root, "no one -- _ :)")


def test_a_lone_word_keeps_its_punctuation():
    (tree,) = loads('(Int :t "oh" :p "!")')
    assert next(convert_to("cgel", loads(dumps(convert_to("ptb", [tree]))))).root == tree.root


@needs_corpora
@pytest.mark.parametrize("name", ["ewt", "twitter", "iaa/ewt-test_iaa50.adjudicated"])
def test_reference_trees_come_back_from_brackets(name):
    trees = list(treebridge.load(DATA / f"cgel/{name}.cgel"))
    returned = convert_to("cgel", loads(dumps(convert_to("ptb", trees))))
    assert list(map(exported, returned)) == list(map(exported, trees))


def test_penn_trees_are_not_mistaken_for_the_export():
    with pytest.raises(InputError, match=r"gold\.ptb:1:\d+: '.*' is not Category-Function"):
        list(convert_to("cgel", treebridge.load(FIXTURES / "gold.ptb")))


def test_gaps_and_fusion_are_reentrant(cli):
    *_, question, _, _, fused = graphs(cli, GOLD)

    def roles_of(graph, concept):
        variables = [v for v, _, c in graph.instances() if c == concept]
        return [sorted(edge.role for edge in graph.edges(target=v)) for v in variables]

    assert question.metadata["id"] == "kitchen-3"
    assert roles_of(question, "GAP") == []
    assert roles_of(question, "NP") == [[":Obj", ":Prenucleus"], [":Subj"]]
    assert roles_of(fused, "DP") == [[":Det", ":Head"]]


def test_faulty_gaps_and_deep_trees_convert(cli, write):
    deep = "(NP " + ":Head (NP " * (MAX_DEPTH - 1) + ")" * MAX_DEPTH
    faulty = "(x / VP :Obj (x / GAP) :Mod (y / GAP) :Obj+PredComp/Comp (Nom))"
    deep_graph, faulty_graph = graphs(cli, write("a.cgel", f"{deep}\n\n{faulty}\n"))
    assert len(deep_graph.instances()) == MAX_DEPTH
    assert [concept for _, _, concept in faulty_graph.instances()] == ["VP", "GAP", "Nom"]


@needs_corpora
def test_reference_trees_become_graphs(cli):
    path = DATA / "cgel/ewt.cgel"
    overt = [sum(not n.is_gap for n in tree.root.nodes()) for tree in treebridge.load(path)]
    assert [len(graph.instances()) for graph in graphs(cli, path)] == overt
