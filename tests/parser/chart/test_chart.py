import math

import pytest
from nltk import Tree

import treebridge
from treebridge.model.diagnostics import LimitError
from treebridge.parser.chart.equations import Equation, solve

from support import DATA, FIXTURES, SNACK, needs_corpora, utterance

SMALL = FIXTURES / "small.grammar"
BALL = "pro:sub|he v|see-3S det|the n|ball"
GO = "v|want inf|to v|go adv:loc|outside ?"


def chat(mor, gra=None, speaker="MOT"):
    words = (item.partition("|")[2].replace("-3S", "s") or item for item in mor.split())
    main = " ".join(word.split("&")[0].split("-")[0] for word in words)
    return utterance(main, mor, gra).replace("*CHI", f"*{speaker}")


def tagged(mor):
    return treebridge.loads(chat(mor))[0]


def gra(analysis):
    return " ".join(f"{h}{r}" for h, r in zip(analysis.heads, analysis.relations, strict=True))


@pytest.fixture(scope="module")
def english():
    return treebridge.load_chart_parser()


@pytest.fixture(scope="module")
def small():
    return treebridge.load_chart_parser(SMALL, passes=[1])


def test_he_sees_the_ball(small):
    analysis = small.best(tagged(f"{BALL} ."))
    tree = "(S (NP (PRO he)) (VP (V sees) (NP (DET the) (N ball))))"
    assert analysis.to_tree() == Tree.fromstring(tree) and analysis.constituent_text == tree
    features = analysis.to_featstruct()
    assert (features["pred"], features["agreement"], features["index"]) == ("see", "3s", 2)
    assert features["subject", "pred"] == "he" and features["object", "determiner", "pred"] == "the"
    assert gra(analysis) == "2SUBJ 0ROOT 4DET 2OBJ 2PUNCT"
    assert small.best(tagged(BALL.replace("|he", "|they"))) is None


@pytest.mark.parametrize(
    "noun", ["n|boy prep|with det|the n|dog", "n|dog prep|with det|the n|telescope"]
)
def test_both_attachments(small, english, noun):
    sentence = tagged(f"pro:sub|I v|see&PAST det|the {noun} .")
    both = {(2, "JCT"), (4, "MOD")}
    assert {(a.heads[4], a.relations[4]) for a in small.analyses(sentence)} == both
    assert {(a.heads[4], a.relations[4]) for a in english.analyses(sentence)} >= both


@pytest.mark.parametrize(
    ("mor", "number", "arcs"),
    [
        (f"{BALL} .", 1, "2SUBJ 0ROOT 4DET 2OBJ 2PUNCT"),
        ("det|the v|drink v:cop|be&3S adj|hot .", 2, "2DET 3SUBJ 0ROOT 3PRED 3PUNCT"),
        (f"pro|you {GO}", 3, "2SUBJ 0ROOT 4INF 2XCOMP 4JCT 2PUNCT"),
        ("v|go&PAST adv:loc|outside .", 4, "0ROOT 1JCT 1PUNCT"),
        (GO, 5, "0ROOT 3INF 1XCOMP 3JCT 1PUNCT"),
        (
            "pro:sub|I mod|would v|like inf|to v|tell pro|you , co|uh , pro:indef|something .",
            6,
            "3SUBJ 3AUX 0ROOT 5INF 3XCOMP 5OBJ 3PUNCT 3COM 3PUNCT 5OBJ2 3PUNCT",
        ),
        (
            "pro:wh|what mod|do pro|you v|want inf|to v|eat ?",
            1,
            "6OBJ 4AUX 4SUBJ 0ROOT 6INF 4XCOMP 4PUNCT",
        ),
        ("pro:int|what cop|be&3S pro:dem|that ?", 1, "2PRED 0ROOT 2SUBJ 2PUNCT"),
    ],
)
def test_each_pass(english, mor, number, arcs):
    analysis = english.best(tagged(mor))
    assert (analysis.pass_number, gra(analysis)) == (number, arcs)
    assert analysis.constituent_text.count("*inserted*") == {3: 1, 4: 1, 5: 2}.get(number, 0)


def test_the_english_grammar_has_no_slips(english):
    assert english.grammar.warnings == []


def test_a_fronted_phrase_is_shared(english):
    features = english.best(tagged("pro:wh|what mod|do pro|you v|want ?")).to_featstruct()
    assert features["object"] is features["filler"]


def test_ambiguity_is_packed_and_bounded(small):
    phrases = " prep|in det|the n|park"
    assert sum(1 for _ in small.analyses(tagged(BALL + phrases * 5))) == math.comb(12, 6) // 7
    # This one has over 10^13 analyses.
    sentence = tagged(BALL + phrases * 25)
    assert small.best(sentence).pass_number == 1
    with pytest.raises(LimitError):
        treebridge.load_chart_parser(SMALL, bound=500).best(sentence)


@pytest.mark.parametrize("equation", ["x0 = x1", "(x0 inner) = x1; (x0 inner a) = b"])
def test_rules_that_feed_themselves_end(write, equation):
    grammar = write("g", f"S -> S\n{equation}\nS -> N\nx0 = x1\nN <- n\n")
    parser = treebridge.load_chart_parser(grammar, bound=300)
    if equation == "x0 = x1":
        assert parser.best(tagged("n|tea")).constituent_text == "(S (N tea))"
    else:
        with pytest.raises(LimitError):
            parser.best(tagged("n|tea"))


@pytest.mark.parametrize(
    ("text", "result"),
    [
        ("x0 = x1; (x0 b) = (x2 b)", {"a": "1", "b": {"c": "2"}}),
        ("x0 = x1; x0 = x2", {"a": "1", "b": {"c": "2"}}),
        ("(x1 a) = (x2 b c)", None),
        ("(x1 a) =c 1|2; (x1 z) != 1; (x0 a) = 1; (x0 a) := 2", {"a": "2"}),
        ("(x1 z) =c 1", None),
        ("(x1 a) = *undefined*", None),
        ("x0 = x1; (x0 a) = *remove*; (x0 l) > x1; (x0 l) > x1", {"l": ({"a": "1"},) * 2}),
        ("(x1 a b) = 1", None),
    ],
)
def test_equations(text, result):
    equations = [Equation.of(part.strip(), 2) for part in text.split(";")]
    assert solve(equations, [{}, {"a": "1"}, {"b": {"c": "2"}}]) == result


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("S -> N\n  (x2 a) = b", 3, "no x2"),
        ("S -> N\n  (x1 a = b", 3, "expected an equation"),
        ("S -> N\n  (x1 a) = *nothing*", 3, "only = takes"),
        ("S -> N\nS -> N VP", 3, "makes a VP"),
        ("S ->", 2, "empty"),
        ("S -> N x0 = x1", 2, "next line"),
        ("start S\nx0 = x1", 3, "follow its rule"),
        ("strat S", 2, "expected A -> B C"),
    ],
)
def test_an_error_names_its_line(cli, write, text, line, cause):
    grammar = write("g.grammar", f"N <- n\n{text}\n")
    done = cli("parse", SNACK, "--engine=chart", "--grammar", grammar)
    assert done.status == 2 and f"g.grammar:{line}: " in done.err and cause in done.err


def test_likely_slips_get_a_warning(cli, write):
    grammar = write("g", "relation subjct SUBJ\nN <- n\nS -> N N\n  (x2 subject) = x1\n")
    said = cli("parse", SNACK, "--engine=chart", "--grammar", grammar).err
    assert "g:1: warning: no equation uses" in said and "g:3: warning: no equation sets x0" in said
    assert said.count("no category for the tag qn") == 1


def test_the_tiers_come_back_from_conllu(cli, write):
    path = write("a.cha", chat(f"{BALL} ."))
    rows = write("a.conllu", cli("convert", "chat2conllu", path).out)
    parsed = write("b.conllu", cli("parse", rows, "--engine=chart").out)
    assert cli("convert", "conllu2chat", parsed).out == cli("parse", path, "--engine=chart").out


def test_failures_fragments_and_fallback(cli, write):
    mor = "det|the n|ball det|the prep|in pro:sub|he v|see-3S det|the n|dog det|the ."
    path = write("a.cha", chat(mor, "stale") + chat(mor, speaker="CHI") + chat(f"{BALL} ."))
    options = ("parse", path, "--engine=chart", "--grammar", SMALL, "--passes=1")
    done = cli(*options)
    adult, child, whole = treebridge.loads(done.out)
    assert [u.tier("%xpass") for u in (adult, child, whole)] == ["none", "fragments", "1"]
    assert adult.tier("%gra") is None and "1 with no analysis" in done.err
    parts = Tree.fromstring(child.tier("%cst"))
    assert [part.label() for part in parts] == ["NP", "DET", "P", "S", "DET"]
    assert child.main_root().form == "sees" and whole.tier("%syn").startswith("((pred see)")
    assert cli("parse", write("b.cha", done.out), *options[2:]).out == done.out
    helped = treebridge.loads(cli(*options, "--fallback").out)
    assert [(u.tier("%xpass"), u.annotated) for u in helped[:2]] == [("fallback", True)] * 2
    assert "%cst" not in cli("parse", write("c.cha", done.out)).out


@pytest.mark.parametrize("arc", ["2|JCT", "4|MOD"])
def test_training_follows_the_treebank(cli, write, tmp_path, arc):
    mor = f"{BALL} prep|in det|the n|park ."
    arcs = f"1|2|SUBJ 2|0|ROOT 3|4|DET 4|2|OBJ 5|{arc} 6|7|DET 7|5|POBJ 8|2|PUNCT"
    options, model = ("--engine=chart", "--grammar", SMALL), tmp_path / "model"
    assert cli("train", write("a.cha", chat(mor, arcs)), *options, "-o", model).status == 0
    other = write("b.cha", chat(mor.replace("ball", "dog").replace("|in", "|on")))
    assert arcs in cli("parse", other, *options, "--model", model).out


@needs_corpora
def test_eve_14_which_the_model_has_not_seen(cli, tmp_path):
    gold, out = DATA / "chat/eve-gold/eve14.cha", tmp_path / "out.cha"
    cli("parse", gold, "--engine=chart", "--fallback", "--mor-tier=trn", "-o", out)
    tiers = {"gold_tiers": ("trn", "grt"), "pred_tiers": ("trn", "gra")}
    result = treebridge.evaluate_dependencies(gold, out, by=["child"], **tiers)
    assert result.by["child"]["adult"].exact_match > 0.8
