import pytest

import treebridge
from treebridge.model.diagnostics import MismatchError

from support import flat_sentence

WORDS = {
    "a": "my bicycle has rusted",
    "b": "nobody phoned on Sunday",
    "c": "twelve geese flew past",
    "d": "which drawer is stuck",
    "m": "more juice please",
    "n": "more soup please",
    "o": "more toast please",
    "y": "yes",
    "z": "no",
}


def corpus(order, ids=None):
    """`?` is a sentence that awaits annotation, and `!` a broken one."""
    text = ""
    for letter, sent_id in zip(order, ids or [None] * len(order), strict=True):
        header = f"# sent_id = {sent_id}\n" if sent_id else ""
        odd = {"?": f"{header}# text = later\n\n", "!": f'{header}# text = ???\n(N :t ")\n\n'}
        text += odd.get(letter) or "# text = ???\n" + flat_sentence(WORDS[letter], sent_id)
    return treebridge.loads(text, errors="keep")


@pytest.mark.parametrize(
    ("gold", "pred", "scored", "broken", "unannotated"),
    [
        (corpus("abc", "123"), corpus("cab", "312"), 3, 0, 0),
        (corpus("abc", "123"), corpus("abc", "xyz"), 3, 0, 0),
        (corpus("abc", "123"), corpus("abc"), 3, 0, 0),
        (corpus("abc", "111"), corpus("abc", "111"), 3, 0, 0),
        (corpus("abc"), corpus("a!c"), 2, 1, 0),
        (corpus("a!c"), corpus("ab!"), 1, 2, 0),
        (corpus("abc", "123"), corpus("c!a", "321"), 2, 1, 0),
        (corpus("abc"), corpus("a?c"), 2, 0, 1),
        (corpus("a?c"), corpus("ac"), 2, 0, 1),
        (corpus("ac", "13"), corpus("c?a", "321"), 2, 0, 1),
        (corpus("ab?"), corpus("ab"), 2, 0, 1),
    ],
)
def test_sentences_find_their_partners(gold, pred, scored, broken, unannotated):
    result = treebridge.evaluate_cgel(gold, pred)
    assert (result.trees, result.full_tree) == (scored, 1)
    assert (result.coverage.broken, result.coverage.unannotated) == (broken, unannotated)


@pytest.mark.parametrize(
    ("gold", "pred", "named"),
    [
        (corpus("abc"), corpus("ac"), "nobody phoned"),
        (corpus("abc"), corpus("ab"), "twelve geese"),
        (corpus("ab"), corpus("abc"), "twelve geese"),
        (corpus("abc"), corpus("acd"), "nobody phoned"),
        (corpus("abc", "123"), corpus("ac", "13"), "nobody phoned"),
        (corpus("abc", "123"), corpus("acd", "123"), "nobody phoned"),
        (corpus("abc", "123"), corpus("cba", "123"), "my bicycle"),
        (corpus("mna"), corpus("noa"), "more juice"),
        (corpus("am", "12"), corpus("an", "13") + corpus("m", "2"), "more juice"),
        (corpus("mno"), corpus("onm"), "more juice"),
        (corpus("ababa", "12345"), corpus("cdcdc", "12345"), "my bicycle"),
        (corpus("yaz"), corpus("zay"), "yes"),
    ],
)
def test_shifted_pairs_are_never_scored(gold, pred, named):
    with pytest.raises(MismatchError, match=named):
        treebridge.evaluate_cgel(gold, pred)


def test_other_words_under_the_same_id_are_scored_with_a_warning():
    result = treebridge.evaluate_cgel(corpus("ab", "12"), corpus("ac", "12"))
    assert result.trees == 2
    assert [d.rule for d in result.coverage.diagnostics] == ["different-words"]


def test_corrections_and_matching_headers_confirm_a_pair():
    corrected = (
        '(N :Flat (N :t "u" :correct "you") :Flat (N :t "r" :correct "are") :Flat (N :t "k"))'
    )
    result = treebridge.evaluate_cgel(
        *map(treebridge.loads, [corrected, flat_sentence("you are k")])
    )
    assert result.full_tree == 1
    gold, pred = (
        "".join(f"# text = gonna go\n{flat_sentence(words, n)}" for n, words in enumerate(order, 1))
        for order in (["gonna go", "going to go"], ["going to go", "gonna go"])
    )
    assert treebridge.evaluate_cgel(treebridge.loads(gold), treebridge.loads(pred)).trees == 2


def test_stray_text_between_trees_costs_no_tree():
    pred = "".join([flat_sentence(WORDS["b"], 2), "TODO\n\n", flat_sentence(WORDS["a"], 1)])
    result = treebridge.evaluate_cgel(corpus("ab", "12"), treebridge.loads(pred, errors="keep"))
    assert (result.trees, result.coverage.broken) == (2, 1)
