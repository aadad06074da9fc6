import pytest

import treebridge

from support import DATA, GARDEN, GOLD, SNACK, needs_corpora, rows, utterance


def only(text):
    (sentence,) = treebridge.loads(text)
    return sentence


def test_trees_from_a_transcript_are_valid_and_say_where_they_came_from(cli, tmp_path):
    made = tmp_path / "a.cgel"
    outcome = cli("convert", "chat2cgel", SNACK, "--mor-tier=trn", "--gra-tier=grt", "-o", made)
    assert outcome.status == 0
    assert "4 trees, 1 utterance with no analysis (left out)" in outcome.err
    assert cli("validate", made).status == cli("fmt", "--check", made).status == 0
    facts = list(treebridge.load(made))[2].metadata
    assert (facts["speaker"], facts["source"]) == ("CHI", "snack.cha:23")
    assert facts["main_tier"] == "&-uh it falled [: fell] [*] down ."


@pytest.mark.parametrize(
    ("specs", "warning", "summary"),
    [
        (["1 a 3 nmod", "2 b 0 root", "3 c 2 appos"], "crosses another", "cross unexplained in 1"),
        (["1 a 0 root", "2 b 1 odd"], "gives no function", "had to guess in 1"),
    ],
)
def test_doubts_are_reported_and_counted(cli, write, specs, warning, summary):
    outcome = cli("convert", "conllu2cgel", write("a.conllu", rows(*specs)))
    assert outcome.status == 0
    assert "a.conllu:1" in outcome.err and warning in outcome.err and summary in outcome.err


def test_a_broken_utterance_is_reported_and_the_rest_converted(cli, write):
    good = utterance("tea .", "n|tea .", "1|0|ROOT 2|1|PUNCT")
    outcome = cli("convert", "chat2cgel", write("a.cha", utterance("a b .", "n|a .") + good))
    assert (outcome.status, only(outcome.out).words()) == (1, ["tea"])


@pytest.mark.parametrize(
    ("word", "item", "attributes"),
    [
        ("really", "adv|real&dadj-LY", []),
        ("teachers", "n|teach&dv-AGT-PL", [("l", "teacher")]),
        ("untied", "un#v|tie-PAST", [("l", "untie"), ("xpos", "VBD")]),
        ("two", "det:num|two", [("xpos", "CD")]),
    ],
)
def test_lemmas_are_not_bare_stems(word, item, attributes):
    given = only(utterance(f"{word} .", f"{item} .", "1|0|ROOT 2|1|PUNCT"))
    (tree,) = treebridge.convert_to("cgel", [given])
    assert tree.root.leaves()[0].attributes == [("t", word), *attributes, ("p", ".")]


def test_an_omitted_word_stays_omitted(cli, write):
    text = utterance(
        "it 0is hot .", "pro|it 0cop|be adj|hot .", "1|2|SUBJ 2|0|ROOT 3|2|PRED 4|2|PUNCT"
    )
    trees = cli("convert", "chat2cgel", write("a.cha", text)).out
    assert '(V_aux :correct "is"' in trees
    back = only(cli("convert", "cgel2chat", write("a.cgel", trees)).out)
    assert (back.words(), back.tier("%gra")) == (only(text).words(), only(text).tier("%gra"))
    assert only(cli("convert", "cgel2conllu", write("a.cgel", trees)).out).words() == [
        "it",
        "hot",
        ".",
    ]


def test_ud_comes_back_with_its_spelling(cli, write):
    trees = write("a.cgel", cli("convert", "conllu2cgel", GARDEN).out)
    back = treebridge.loads(cli("convert", "cgel2conllu", trees).out)
    for old, new in zip(treebridge.load(GARDEN), back, strict=True):
        assert (new.words(), new.get("text")) == (old.words(), old.get("text"))
        assert [(t.head, t.relation) for t in new.tokens] == [
            (t.head, t.relation) for t in old.tokens
        ]


@pytest.mark.parametrize("scheme", ["classic", "later", "ud"])
@pytest.mark.parametrize("direction", ["cgel2chat", "cgel2conllu"])
def test_relations_from_trees_are_valid_in_their_scheme(cli, tmp_path, direction, scheme):
    made = tmp_path / "made"
    assert cli("convert", direction, GOLD, "--scheme", scheme, "-o", made).status == 0
    assert treebridge.find_faults(made) == []
    result = treebridge.evaluate_dependencies(made, made, resamples=0)
    assert (result.las, len(list(treebridge.load(made)))) == (1, 6)


def test_mor_categories_get_mor_affixes(cli):
    first = next(iter(treebridge.loads(cli("convert", "cgel2chat", GOLD).out)))
    assert first.tier("%mor") == "det:art|the n|kettle v|whistle-PAST ."


def test_scheme_is_refused_where_it_means_nothing(cli):
    outcome = cli("convert", "chat2cgel", SNACK, "--scheme", "ud")
    assert outcome.status == 2 and "--scheme applies" in outcome.err


def test_a_tree_with_no_words_is_reported(cli, write):
    outcome = cli("convert", "cgel2conllu", write("a.cgel", "(NP :Head (x / GAP))\n"))
    assert outcome.status == 1 and "no word" in outcome.err


def quietly(target, sentences, **options):
    return list(treebridge.convert_to(target, sentences, report=lambda _: None, **options))


@needs_corpora
def test_against_cgelbank():
    trees, arcs = (
        [s for name in ("ewt", "twitter") for s in treebridge.load(DATA / f"cgel/{name}.{suffix}")]
        for suffix in ("cgel", "conllu")
    )
    made_trees, made_arcs = quietly("cgel", arcs), quietly("conllu", trees)
    for sentence in (*made_trees, *made_arcs):
        sentence.comments = []
    scores = treebridge.evaluate_cgel(trees, made_trees, ignore_case=True, resamples=0).metrics
    assert scores["flex"].f1 >= 0.94 and scores["gap"].f1 >= 0.7
    assert treebridge.evaluate_dependencies(arcs, made_arcs, punct=False, resamples=0).las >= 0.9


@needs_corpora
def test_eve_there_and_back():
    path = DATA / "chat/eve-gold/eve15.cha"
    read = treebridge.load(path, mor_tier="trn", gra_tier="grt", errors="keep")
    gold = [sentence for sentence in read if sentence.annotated]
    trees = quietly("cgel", gold)
    assert len(treebridge.find_faults(trees)) <= 0.02 * len(gold)
    result = treebridge.evaluate_dependencies(gold, quietly("conllu", trees, scheme="classic"))
    assert result.uas >= 0.96 and result.las >= 0.92
