"""Whatever heads and labels the source has, the result is a valid UD tree."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import treebridge
from treebridge.convert.to_ud.steps import to_ud
from treebridge.model.dependency import DependencySentence, Token, structural_fault
from treebridge.model.schemes import CLASSIC, LANGUAGE_LABELS, LATER, UD

from support import DATA, needs_corpora

WORDS = [
    text.split("/")
    for text in """
    is/be/cop is/be/aux 's/s/poss and/and/coord but/but/conj in/in/prep of/of/prep out/out/adv
    to/to/inf what/what/pro:int that/that/pro:rel how/how/pro:int many/many/qn there/there/pro:exist
    here/here/adv it/it/pro me/me/pro:obj dog/dog/n Eve/Eve/n:prop Mr/Mr/n:prop big/big/adj
    let/let/v go/go/v make/make/v going/go/part can/can/mod have_to/have_to/mod:aux not/not/neg
    oh/oh/co the/the/det two/two/det:num too/too/post what_about/what_about/adv:wh if/if/conj
    Eve's/Eve/adj 0is/be/0cop 0v/v/0v 0to/to/0prep xxx/xxx/unk
    ,/cm/cm ‡/beg/beg “/bq/bq ././_
    """.split()
]
LABELS = sorted(CLASSIC.union(LATER, *LANGUAGE_LABELS.values(), ["AUX-ROOT", "WHAT", "_"]))
FUNCTION_WORDS = ("aux", "cop", "case", "mark", "cc", "expl")


def token(number, word, head, label):
    form, lemma, category = word
    upos = "PUNCT" if category in ("cm", "beg", "bq", "_") else "X"
    feats = "Case=Gen" if form == "Eve's" else "_"
    return Token(number, form, lemma, upos, category, feats, head=head, relation=label)


@st.composite
def sentences(draw):
    size = draw(st.integers(1, 9))
    heads = st.one_of(st.integers(0, size), st.sampled_from([None, size + 1, 1, 2]))
    rows = st.tuples(st.sampled_from(WORDS), heads, st.sampled_from(LABELS))
    return DependencySentence(token(n, *draw(rows)) for n in range(1, size + 1))


def assert_valid(sentence):
    tokens = sentence.tokens
    assert [t.id for t in tokens] == list(range(1, len(tokens) + 1))
    assert structural_fault(tuple(t.head for t in tokens)) is None
    assert [t.relation for t in tokens if t.head == 0 or t.relation == "root"] == ["root"]
    arguments = []
    for each in tokens:
        relation = each.relation.partition(":")[0]
        assert relation in UD
        assert (relation == "punct") == (each.upos == "PUNCT")
        if relation in ("conj", "flat", "appos"):
            assert each.head < each.id
        if relation in ("nsubj", "csubj", "obj") and not each.relation.endswith(":outer"):
            arguments.append((each.head, relation == "obj"))
        if each.head:
            above = tokens[each.head - 1].relation.partition(":")[0]
            assert above != "punct"
            assert above not in FUNCTION_WORDS or relation in ("conj", "punct")
    assert len(arguments) == len(set(arguments))


def columns(sentence):
    return [each.__reduce__()[1] for each in sentence.tokens]


@settings(max_examples=1000, deadline=None)
@given(sentences(), st.sampled_from(["eng", "eng", "spa", "zho"]))
def test_any_heads_and_labels_give_a_valid_tree(source, language):
    before = columns(source)
    result, _ = to_ud(source, language)
    assert columns(source) == before
    kept = [t for t in source.tokens if t.form[0] not in "0x“"]
    assert result.words() == [t.form for t in kept]
    if all(t.head is None for t in source.tokens) or all(t.upos == "PUNCT" for t in kept):
        assert all(t.head is None for t in result.tokens)
    else:
        assert_valid(result)


@pytest.mark.parametrize("shape", ["chain", "backwards", "flat"])
@pytest.mark.parametrize(
    ("word", "label"),
    [("in/in/prep", "POBJ"), ("go/go/v", "COMP"), ("dog/dog/n", "ENUM"), ("0v/v/0v", "OBJ")],
)
def test_five_thousand_words(shape, word, label):
    size = 5000
    heads = {
        "chain": range(size),
        "backwards": [*range(2, size + 1), 0],
        "flat": [0] + [1] * (size - 1),
    }[shape]
    words = [word.split("/")] * (size - 1) + [["it", "it", "pro"]]
    rows = enumerate(zip(words, heads, strict=True), 1)
    assert_valid(to_ud(DependencySentence(token(n, *row, label) for n, row in rows))[0])


@needs_corpora
@pytest.mark.parametrize(
    ("name", "language"),
    [
        ("eve-gold/eve03.cha", "eng"),
        ("eve-gold/eve14.cha", "eng"),
        ("adult-gold/les315-africa.cha", "eng"),
        ("mandarin-gold/130202.cha", "zho"),
    ],
)
def test_corrected_tiers_give_valid_trees_and_few_doubts(name, language):
    read = treebridge.load(DATA / "chat" / name, mor_tier="trn", gra_tier="grt", errors="keep")
    results = [to_ud(utterance, language) for utterance in read if utterance.annotated]
    for sentence, _ in results:
        if sentence.annotated:
            assert_valid(sentence)
    assert sum(1 for _, doubts in results if doubts) < len(results) / 20
