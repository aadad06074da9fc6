import io
import json
import pickle
import zipfile
from copy import deepcopy

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import treebridge
from treebridge import DependencySentence, InputError, Token, load_parser, train_parser
from treebridge.model.dependency import structural_fault
from treebridge.parser.bundled import BUNDLED

from support import DATA, GARDEN, ROOT, SNACK, needs_corpora

PRESETS = ["default", "reference"]
MODELS = ROOT / "parser/models"


def trees(path=SNACK):
    return [
        s
        for s in treebridge.load(path, mor_tier="trn", gra_tier="grt", errors="keep")
        if s.annotated
    ]


@pytest.fixture(scope="module", params=PRESETS)
def parser(request):
    return train_parser(trees() * 25, preset=request.param)


def scores(parser, gold):
    pred = deepcopy(gold)
    parser.parse(pred)
    return treebridge.evaluate_dependencies(gold, pred, single_words=False, resamples=0)


def test_a_parser_can_learn_its_data_by_heart_with_beg_beside_the_root(parser):
    assert scores(parser, trees()).las == 1


WORDS = st.sampled_from(
    [("it", "PRON"), ("fell", "VERB"), (",", "PUNCT"), ("‡", "PUNCT"), ("?", "PUNCT"), ("新", "_")]
)


@settings(max_examples=60)
@given(st.lists(WORDS, min_size=1, max_size=25))
def test_any_words_get_distinct_well_formed_trees_best_first(parser, words):
    sentence = DependencySentence(
        Token(n, form, upos=upos) for n, (form, upos) in enumerate(words, 1)
    )
    (analyses,) = parser.analyses([sentence], 4)
    ((alone,),) = parser.analyses([sentence])
    assert analyses[0] == (*alone[:2], pytest.approx(alone.confidence, rel=1e-4))
    confidences = [analysis.confidence for analysis in analyses]
    assert confidences == sorted(confidences, reverse=True)
    assert 0 <= confidences[-1] <= confidences[0] <= 1
    assert len({str(analysis[:2]) for analysis in analyses}) == len(analyses)
    for heads, relations, _ in analyses:
        assert structural_fault(tuple(heads)) is None
        roots = [
            label
            for head, label in zip(heads, relations, strict=True)
            if head == 0 and label != "BEG"
        ]
        assert roots in (["ROOT"], ["INCROOT"])


def test_the_longest_sentence_and_one_too_long(parser):
    sentence = DependencySentence(Token(n, "it", upos="PRON") for n in range(1, 1001))
    parser.parse([sentence])
    assert structural_fault(tuple(token.head for token in sentence.tokens)) is None
    sentence.tokens.append(Token(1001, "it"))
    with pytest.raises(treebridge.TreebridgeError, match="1,000"):
        parser.parse([sentence])


def test_saving_and_loading_change_nothing(parser, tmp_path):
    parser.save(tmp_path / "a.model")
    sentences = list(treebridge.load(GARDEN))
    assert load_parser(tmp_path / "a.model").analyses(sentences, 3) == parser.analyses(sentences, 3)


@pytest.mark.parametrize("preset", PRESETS)
def test_seeded_training_repeats_exactly(tmp_path, preset):
    def trained(seed):
        train_parser(trees(), preset=preset, epochs=5, seed=seed).save(tmp_path / "a.model")
        return (tmp_path / "a.model").read_bytes()

    assert trained(1) == trained(1)
    assert (trained(1) == trained(2)) == (preset == "reference")


def test_a_model_of_format_1_parses_as_it_always_did():
    sentences = list(treebridge.load(GARDEN))
    found = load_parser(ROOT / "fixtures/released/format-1.model").analyses(sentences, 2)
    recorded = json.loads((ROOT / "fixtures/released/format-1.json").read_text("utf-8"))
    for analyses, expected in zip(found, recorded, strict=True):
        assert [list(analysis[:2]) for analysis in analyses] == [e[:2] for e in expected]
        assert [a.confidence for a in analyses] == pytest.approx(
            [e[2] for e in expected], abs=0.005
        )


def test_the_size_of_the_network_can_be_chosen():
    small, large = (train_parser(trees(), size=size, epochs=1) for size in (None, "large"))
    assert large.description.sizes["memory"] > small.description.sizes["memory"]
    with pytest.raises(treebridge.TreebridgeError, match="small, large"):
        train_parser(trees(), size="huge")


def edited(change=None, **members):
    with zipfile.ZipFile(MODELS / "eve.model") as archive:
        contents = {name: archive.read(name) for name in archive.namelist()}
    contents["model.json"] = json.dumps(json.loads(contents["model.json"]) | (change or {}))
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, data in (contents | members).items():
            archive.writestr(name, data)
    return buffer.getvalue()


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda _: b"", "not a Treebridge parser model"),
        (lambda _: pickle.dumps({"weights": []}), "not a Treebridge parser model"),
        (lambda whole: whole[: len(whole) // 2], "damaged"),
        (lambda whole: whole[:300_000] + b"\0\1\2" + whole[300_003:], "damaged"),
        (lambda _: edited({"format": "other"}), "not a Treebridge parser model"),
        (lambda _: edited({"version": 99}), "version 99"),
        (lambda _: edited({"actions": [10**6]}), "out of range"),
        (lambda _: edited({"sizes": {"action": 7}}), "damaged"),
        (lambda _: edited({"labels": "ROOT"}), "damaged"),
        (lambda _: edited(shapes=b"\0\0"), "damaged"),
        (lambda _: edited(distances=b"\xff\xff" * 41), "not a number"),
    ],
)
def test_a_damaged_or_foreign_model_is_refused(write, make, cause):
    with pytest.raises(InputError, match=cause):
        load_parser(write("a.model", make((MODELS / "eve.model").read_bytes())))


@pytest.mark.parametrize("name", BUNDLED)
def test_bundled_models_are_small_and_have_a_card(name):
    assert (MODELS / f"{name}.model").stat().st_size <= 5_000_000
    card, facts = (MODELS / f"{name}.md").read_text("utf-8"), load_parser(name).description.training
    assert f"{facts['tokens']:,} tokens" in card


@needs_corpora
@pytest.mark.parametrize("fine_tags", [True, False])
def test_the_ud_model_on_a_child_that_it_never_saw(fine_tags):
    gold = trees(DATA / "ud-childes/lily.conllu")
    for token in (token for sentence in gold for token in sentence.tokens if not fine_tags):
        token.xpos = token.upos.lower()
    assert scores(load_parser("ud"), gold).las >= (0.9 if fine_tags else 0.88)


@needs_corpora
def test_training_on_adult_speech_and_confidence():
    files = sorted((DATA / "chat/adult-gold").iterdir())
    held_out = [
        path for path in files if path.stem in ("les220-journalism", "wright21a", "wright72a")
    ]
    parser = train_parser(s for path in files if path not in held_out for s in trees(path))
    gold = [sentence for path in held_out for sentence in trees(path)]
    # Rounding differs between processors, and moves the score by a few tenths.
    assert scores(parser, gold).las >= 0.908
    ranked = [
        s
        for _, s in sorted(zip(parser.parse(deepcopy(gold)), gold, strict=True), key=lambda p: p[0])
    ]
    quarter = len(ranked) // 4
    assert scores(parser, ranked[:quarter]).exact_match < 0.2
    assert scores(parser, ranked[-quarter:]).exact_match > 0.8
