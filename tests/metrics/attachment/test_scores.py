import io
import random
from copy import deepcopy
from itertools import pairwise

import pytest
from udtools import udeval

import treebridge
from treebridge import Token, dumps, evaluate_dependencies, loads
from treebridge.metrics.attachment.word_alignment import join_sentences
from treebridge.model.dependency import Multiword

from support import DATA, GARDEN, SNACK, needs_corpora, rows, utterance

CORRECTED = {"gold_tiers": ("trn", "grt")}


@pytest.mark.parametrize(
    ("parsed", "counts"),
    [
        ("1|2|COORD 2|0|ROOT 3|4|DET 4|2|OBJ 5|1|PUNCT", (2, 1)),
        ("1|2|COORD 2|0|ROOT 3|4|DET 4|1|OBJ 5|2|PUNCT", (2, 1)),
    ],
    ids=["2007", "2010"],
)
def test_the_papers_example(parsed, counts):
    gold, pred = (
        loads(utterance("go buy an apple .", "v|go v|buy det|a n|apple .", gra))
        for gra in ("1|2|SRL 2|0|ROOT 3|4|DET 4|2|OBJ 5|2|PUNCT", parsed)
    )
    result = evaluate_dependencies(gold, pred)
    assert (result.labelled_errors, result.unlabelled_errors) == counts
    assert (result.las, result.uas, result.label_accuracy, result.exact_match) == (0.6, 0.8, 0.8, 0)
    assert result.confusions == [("relation", "SRL", "COORD", 1)]
    assert (result.relations["SRL"].precision, result.relations["SRL"].recall) == (None, 0)


@pytest.mark.parametrize(
    ("settings", "tokens"),
    [({}, 18), ({"punct": False}, 13), ({"single_words": False}, 16), ({"single_root": True}, 18)],
)
def test_switches(settings, tokens):
    result = evaluate_dependencies(SNACK, SNACK, **CORRECTED, **settings)
    assert (result.tokens, result.las) == (tokens, (tokens - 2) / tokens)


def test_subtypes_count_only_on_request():
    pred = loads(GARDEN.read_text("utf-8").replace("nmod:poss", "nmod"))
    assert evaluate_dependencies(GARDEN, pred).las == 1
    assert evaluate_dependencies(GARDEN, pred, subtypes=True).las == 12 / 13


def test_breakdowns_and_errors():
    names = ["speaker", "child", "age", "length", "file"]
    result = evaluate_dependencies(SNACK, SNACK, **CORRECTED, by=names, errors=True)
    assert {name: list(groups) for name, groups in result.by.items()} == {
        "speaker": ["CHI", "MOT"],
        "child": ["child", "adult"],
        "age": ["2;03"],
        "length": ["1", "2", "3", "6-7"],
        "file": [str(SNACK)],
    }
    assert result.by["child"]["child"][:4] == (2, 7, 6 / 7, 6 / 7)
    assert result.errors[1][3:] == ("down", "JCT", "2:fell", "JCT", "1:it", "it fell [down] .")
    assert result.to_frame("child")["tokens"].sum() == result.tokens


@pytest.mark.parametrize("plain", [False, True])
def test_chat_against_its_conllu_under_any_name(plain):
    converted = list(treebridge.convert_to("conllu", loads(SNACK.read_text("utf-8")), plain=plain))
    for gold, pred in ((SNACK, converted), (converted, SNACK)):
        result = evaluate_dependencies(gold, pred)
        assert (result.las, result.tokens, result.coverage.diagnostics) == (1, 18, [])


def test_a_single_root_on_one_side_earns_a_warning():
    converted = list(treebridge.convert_to("conllu", treebridge.load(SNACK), single_root=True))
    assert (
        "--single-root" in evaluate_dependencies(SNACK, converted).coverage.diagnostics[0].message
    )
    assert evaluate_dependencies(SNACK, converted, single_root=True).las == 1


def test_different_schemes_earn_a_warning():
    gold, pred = (loads(rows(f"1 it 2 {label}", "2 go 0 ROOT")) for label in ("ESUBJ", "LINK"))
    (warning,) = evaluate_dependencies(gold, pred).coverage.diagnostics
    assert "classic and the prediction's later" in warning.message


def test_a_mark_that_only_one_side_has():
    gold = loads(utterance("no ‡ go .", "co|no v|go .", "1|2|COM 2|0|ROOT 3|2|PUNCT"))
    pred = loads(
        utterance("no ‡ go .", "co|no beg|beg v|go .", "1|3|COM 2|1|BEGP 3|0|ROOT 4|3|PUNCT")
    )
    las = evaluate_dependencies(gold, pred).metrics["las"]
    assert (las.precision, las.recall) == (1, 1)
    assert evaluate_dependencies(pred, gold).metrics["las"].recall == 0.75


def reshaped(sentence, rng):
    """The same characters cut into other tokens, under a random tree."""
    text = "".join(sentence.words())
    ends = {len("".join(sentence.words()[:n])) for n in range(1, len(sentence.words()))}
    ends ^= {rng.randrange(1, len(text))} if len(text) > 1 else set()
    cuts = [0, *sorted(ends), len(text)]
    old, sentence.tokens, sentence.multiwords = sentence.tokens, [], []
    for word in (text[a:b] for a, b in pairwise(cuts)):
        parts = [word]
        if rng.random() < 0.2:
            # udeval may align a sentence's last word into the next one's first; we never do.
            parts = [rng.choice(old).form, word[:2]] if sentence.tokens else [word + "1", "2"]
            sentence.multiwords.append(
                Multiword(len(sentence.tokens) + 1, len(sentence.tokens) + 2, word)
            )
        for part in parts:
            number = len(sentence.tokens) + 1
            head, relation = (
                rng.randrange(1, number) if number > 1 else 0,
                rng.choice(old).relation,
            )
            sentence.tokens.append(Token(number, part, head=head, relation=relation))


def perturbed(sentences, seed):
    rng, result = random.Random(seed), []
    for sentence in deepcopy(sentences):
        for token in sentence.tokens:
            token.deps = "_"
            if rng.random() < 0.1:
                token.relation = rng.choice(["obj", "nmod", "nmod:poss", "obl:tmod"])
            if token.head and rng.random() < 0.1:
                token.head = sentence.main_root().id
        if rng.random() < 0.3:
            reshaped(sentence, rng)
        if result and seed % 2 and rng.random() < 0.1:
            sentence = join_sentences([result.pop(), sentence])
            sentence.hang_from_main_root()
        result.append(sentence)
    return result


def assert_equal_to_udeval(gold, pred):
    theirs = udeval.evaluate(
        *(udeval.load_conllu(io.StringIO(dumps(s)), "", {}) for s in (gold, pred))
    )
    ours = evaluate_dependencies(gold, pred, resamples=0)
    for name in ("las", "uas"):
        expected, found = theirs[name.upper()], ours.metrics[name]
        assert (found.precision, found.recall, found.f1) == (
            expected.precision,
            expected.recall,
            expected.f1,
        )


@pytest.mark.parametrize("seed", range(6))
def test_scores_equal_udevals(seed):
    gold = list(treebridge.load(GARDEN)) * 40
    assert_equal_to_udeval(gold, perturbed(gold, seed))
    assert_equal_to_udeval(perturbed(gold, seed), perturbed(gold, seed + 2))


@needs_corpora
@pytest.mark.parametrize(("name", "seed"), [("lily", 0), ("naima", 1)])
def test_scores_equal_udevals_on_reference_files(name, seed):
    gold = list(treebridge.load(DATA / f"ud-childes/{name}.conllu"))
    assert_equal_to_udeval(gold, perturbed(gold, seed))


def test_utterances_with_no_analysis_may_be_missing_but_not_moved(write):
    gra = "1|2|SUBJ 2|0|ROOT 3|2|PUNCT"
    i, you = (utterance(f"{who} jumped .", f"pro|{who} v|jump .", gra) for who in ("I", "you"))
    gold = write("gold.cha", utterance("xxx .") + i + you)
    assert evaluate_dependencies(gold, write("less.cha", i + you)).sentences == 2
    with pytest.raises(treebridge.TreebridgeError, match="same sentences"):
        evaluate_dependencies(gold, write("moved.cha", i + you + utterance("xxx .")))
