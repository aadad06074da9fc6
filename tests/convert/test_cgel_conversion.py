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


@pytest.mark.parametrize(
    ("scheme", "question"),
    [
        ("classic", "4|OBJ 4|AUX 4|SUBJ 0|ROOT 4|PUNCT"),
        ("later", "4|OBJ 4|AUX 4|SUBJ 0|ROOT 4|PUNCT"),
        ("ud", "4|obj 4|aux 4|nsubj 0|root 4|punct"),
    ],
)
@pytest.mark.parametrize("direction", ["cgel2chat", "cgel2conllu"])
def test_relations_from_trees_are_valid_in_their_scheme(cli, tmp_path, direction, scheme, question):
    made = tmp_path / "made"
    assert cli("convert", direction, GOLD, "--scheme", scheme, "-o", made).status == 0
    # In the older schemes, a quotation mark stays as it was typed, which is W010.
    assert treebridge.find_faults(made, ignore="W010") == []
    sentences = list(treebridge.load(made))
    assert len(sentences) == 6
    # The third is "what did Ada bake?", and its analyses above are model-labelled.
    assert " ".join(f"{t.head}|{t.relation}" for t in sentences[2].tokens) == question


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


def percent(fraction):
    """Round as docs/figures.md does. The tests below hold the figures that it gives."""
    return round(100 * fraction, 1)


def cgelbank(suffix):
    paths = (DATA / f"cgel/{name}.{suffix}" for name in ("ewt", "twitter"))
    return [sentence for path in paths for sentence in treebridge.load(path)]


def without_comments(sentences):
    """With no ids, sentences are paired in their order."""
    for sentence in sentences:
        sentence.comments = []
    return sentences


def tree_f1(gold, made):
    result = treebridge.evaluate_cgel(gold, without_comments(made), ignore_case=True, resamples=0)
    return {name: percent(result.metrics[name].f1) for name in ("flex", "strict", "gap")}


@needs_corpora
@pytest.mark.parametrize(
    ("thirds", "size", "f1", "las"),
    [
        ((0, 1), 110, {"flex": 95.5, "strict": 93.9, "gap": 78.9}, 93.4),
        ((2,), 55, {"flex": 92.9, "strict": 90.7, "gap": 60.8}, 90.2),
        ((0, 1, 2), 165, {"flex": 94.6, "strict": 92.8, "gap": 71.3}, 92.3),
    ],
    ids=["development", "held out", "all"],
)
def test_against_cgelbank(thirds, size, f1, las):
    trees, ud = (
        [sentence for n, sentence in enumerate(cgelbank(suffix)) if n % 3 in thirds]
        for suffix in ("cgel", "conllu")
    )
    assert len(trees) == size
    assert tree_f1(trees, quietly("cgel", ud)) == f1
    made = without_comments(quietly("conllu", trees))
    assert percent(treebridge.evaluate_dependencies(ud, made, punct=False, resamples=0).las) == las


@needs_corpora
def test_cgelbank_to_classic_relations_and_back():
    trees = cgelbank("cgel")
    back = quietly("cgel", quietly("conllu", trees, scheme="classic"))
    assert tree_f1(trees, back)["flex"] == 96.2


def annotated(paths):
    files = (treebridge.load(path, mor_tier="trn", gra_tier="grt", errors="keep") for path in paths)
    return [sentence for file in files for sentence in file if sentence.annotated]


def trees_through_text(sentences):
    """Only what a .cgel file holds, without its comments, may help on the way back."""
    text = treebridge.dumps(treebridge.Tree(tree.root) for tree in quietly("cgel", sentences))
    return treebridge.loads(text, format="cgel")


@needs_corpora
@pytest.mark.parametrize(
    ("folder", "first_file", "scheme", "las", "uas"),
    [("eve-gold", 7, "classic", 97.6, 99.1), ("adult-gold", 1, "later", 95.7, 97.7)],
)
def test_transcripts_there_and_back(folder, first_file, scheme, las, uas):
    gold = annotated(sorted((DATA / "chat" / folder).iterdir())[first_file - 1 :])
    trees = trees_through_text(gold)
    assert treebridge.find_faults(trees) == []
    back = without_comments(quietly("conllu", trees, scheme=scheme))
    result = treebridge.evaluate_dependencies(gold, back, punct=True, resamples=0)
    assert (percent(result.las), percent(result.uas)) == (las, uas)
