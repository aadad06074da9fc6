from hypothesis import given
from hypothesis import strategies as st

from treebridge.model.dependency import structural_fault
from treebridge.parser.shift_reduce.derivations import deprojectivise, derivation, projectivise
from treebridge.parser.shift_reduce.engine import States


@st.composite
def any_heads(draw):
    """Trees with crossing arcs and extra roots; the first word placed is the main root."""
    order = draw(st.permutations(range(1, draw(st.integers(1, 12)) + 1)))
    heads = [0] * len(order)
    for place, word in enumerate(order[1:], 1):
        heads[word - 1] = draw(st.sampled_from([0, *order[:place] * 3]))
    return heads, order[0]


@given(any_heads())
def test_every_tree_has_a_derivation_that_builds_its_projective_form(tree):
    heads, root = tree
    straight, labels = projectivise(heads, [f"L{n}" for n in range(len(heads))], root)
    states, state, numbers = States(), 0, range(len(heads))
    states.start(len(heads), 2 * len(heads) + 1)
    for action in derivation(straight, numbers):
        assert states.allows(state, action % 4)
        state = states.advance(state, action)
    assert states.arcs(state) == (tuple(straight), tuple(numbers))
    restored, plain = deprojectivise(straight, labels)
    assert structural_fault(tuple(restored)) is None
    assert plain == [f"L{n}" for n in numbers]


def test_a_fronted_object_and_a_beg_come_back():
    # so ‡ what do you want to eat ?
    heads = [0, 1, 8, 6, 6, 0, 8, 6, 6]
    labels = "BEG BEGP OBJ AUX SUBJ ROOT INF COMP PUNCT".split()
    straight, marked = projectivise(heads, labels, 6)
    assert straight == [6, 1, 6, 6, 6, 0, 8, 6, 6]
    assert deprojectivise(straight, marked) == (heads, labels)
