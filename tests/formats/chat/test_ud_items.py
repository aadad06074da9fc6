from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st

import treebridge
from treebridge import Token
from treebridge.formats.chat.morphology import read_item
from treebridge.formats.chat.ud_items import item_of, morphology_items
from treebridge.model.features import read_features

from support import DATA, needs_corpora, talkbank_faults, transcript, utterance

FINITE = "Mood=Ind|Number=Sing|Person=3|Tense={}|VerbForm=Fin"


@pytest.mark.parametrize(
    ("language", "item", "upos", "feats"),
    [
        ("eng", "verb|sing-Fin-Ind-Past-S3-irr", "VERB", FINITE.format("Past")),
        ("eng", "verb|sing-Fin-Ind-Past-S3-Irr", "VERB", FINITE.format("Past")),
        ("eng", "verb|sing-Part-Pres-S", "VERB", "Tense=Pres|VerbForm=Part"),
        ("eng", "verb|sing-Inf-S", "VERB", "VerbForm=Inf"),
        ("eng", "verb|sing-Fin-Imp-S", "VERB", "Mood=Imp|VerbForm=Fin"),
        ("eng", "aux|must-Fin-S", "AUX", "VerbForm=Fin"),
        ("eng", "adj|tall-Cmp-S1", "ADJ", "Degree=Cmp"),
        ("eng", "adj|tall-Pos-S1", "ADJ", "Degree=Pos"),
        ("eng", "adj|tall-S1", "ADJ", "Degree=Pos"),
        ("eng", "noun|plum-Plur-Acc", "NOUN", "Number=Plur"),
        ("eng", "noun|pudding-Acc-Ger", "NOUN", "Number=Sing"),
        ("eng", "pron|she-Prs-Nom-S3", "PRON", "Case=Nom|Number=Sing|Person=3|PronType=Prs"),
        ("eng", "pron|you-Prs-Nom-S2", "PRON", "Case=Nom|Person=2|PronType=Prs"),
        (
            "eng",
            "pron|yourself-Prs-Acc-reflx-S2",
            "PRON",
            "Case=Acc|Number=Sing|Person=2|PronType=Prs|Reflex=Yes",
        ),
        ("eng", "pron|this-Dem-S1", "PRON", "PronType=Dem"),
        ("eng", "pron|this-Dem-P1", "PRON", "Number=Plur|PronType=Dem"),
        ("eng", "pron|there-Int-S1", "PRON", "_"),
        ("eng", "pron|what-Int-S1", "PRON", "PronType=Int"),
        ("eng", "det|the-Def-Art", "DET", "Definite=Def|PronType=Art"),
        ("eng", "det|a-Ind-Art", "DET", "Definite=Ind|PronType=Art"),
        ("eng", "det|some-Def-Ind", "DET", "PronType=Ind"),
        ("eng", "det|this-Def-Dem-Plur", "DET", "Number=Plur|PronType=Dem"),
        ("eng", "noun|plum-Number=Plur", "NOUN", "Number=Plur"),
        ("eng", "verb|sing-Tense=Past-VerbForm=Fin", "VERB", "Tense=Past|VerbForm=Fin"),
        ("eng", "c|wuggy-Acc", "NOUN", "Number=Sing"),
        ("eng", "n|gorp-Fin-Ind-Pres-S3", "VERB", FINITE.format("Pres")),
        ("spa", "verb|bailar-Fin-Ind-Imp-S3", "VERB", FINITE.format("Imp")),
        ("spa", "verb|bailar-Fin-Imp-S2", "VERB", "Mood=Imp|Number=Sing|Person=2|VerbForm=Fin"),
        ("spa", "verb|bailar-Inf-S", "VERB", "VerbForm=Inf"),
        ("spa", "verb|bailar-Part-Past-S", "VERB", "Number=Sing|Tense=Past|VerbForm=Part"),
        ("spa", "adj|alto-P1", "ADJ", "Number=Plur"),
        ("rus", "verb|петь-Fin-Imp-Ind-Pres-S3", "VERB", "Aspect=Imp|" + FINITE.format("Pres")),
        ("rus", "verb|петь-Inf-Imp-S", "VERB", "Aspect=Imp|VerbForm=Inf"),
        ("deu", "noun|Hund-Masc-Acc", "NOUN", "Case=Acc|Gender=Masc|Number=Sing"),
        ("deu", "pron|der-Dem,Rel-Nom-S1", "PRON", "Case=Nom|PronType=Dem,Rel"),
        ("dan", "noun|hund-Com", "NOUN", "Gender=Com|Number=Sing"),
        ("jpn", "adj|赤い-S1", "ADJ", "_"),
        ("zho", "noun|狗", "NOUN", "_"),
    ],
)
def test_features_by_category_and_position(language, item, upos, feats):
    (analysis,) = read_item(item, True, language)
    assert (analysis.upos, analysis.feats) == (upos, feats)
    assert "Gloss" not in analysis.misc


@pytest.mark.parametrize(
    ("token", "item"),
    [
        (
            Token(1, "sang", "sing", "VERB", feats=FINITE.format("Past")),
            "verb|sing-Fin-Ind-Past-S3-irr",
        ),
        (
            Token(1, "hopped", "hop", "VERB", feats=FINITE.format("Past")),
            "verb|hop-Fin-Ind-Past-S3",
        ),
        (
            Token(1, "fed", "feed", "VERB", feats="Tense=Past|VerbForm=Part"),
            "verb|feed-Part-Past-S-irr",
        ),
        (Token(1, "pudding", "pudding", "NOUN", relation="obj"), "noun|pudding-Acc-Ger"),
        (Token(1, "tall", "tall", "ADJ", feats="Degree=Pos"), "adj|tall-S1"),
        (Token(1, "there", "there", "PRON"), "pron|there-Int-S1"),
        (Token(1, "all", "all", "DET", feats="PronType=Tot"), "det|all-Def-Tot"),
        (Token(1, "yo-yo", "yo-yo", "NOUN"), "noun|yo–yo"),
        (Token(1, "Mr.", "Mr.", "PROPN"), "propn|Mr"),
        (Token(1, "'s", "'s", "PART"), "part|s"),
        (Token(1, "b", "b", "NOUN", misc="SpecialForm=l"), "l|b"),
    ],
)
def test_todays_spelling(token, item):
    assert item_of(token, "eng") == item


@given(st.text(st.characters(categories=["L", "N", "P", "S", "Zs"]), min_size=1, max_size=4))
def test_the_checker_accepts_any_lemma(lemma):
    item = item_of(Token(1, "word", lemma, "NOUN"), "eng")
    assert talkbank_faults(transcript(utterance("word .", f"{item} ."))) == ""


def test_a_precode_gives_an_utterance_its_language():
    mor = "noun|Hund-Masc-Acc ."
    text = transcript(
        utterance("[- deu] Hund .", mor), utterance("Hund .", mor), language="eng, deu"
    )
    assert ["Case=Acc" in u.tokens[0].feats for u in treebridge.loads(text)] == [True, False]


@needs_corpora
def test_enni_is_spelt_again_as_it_was():
    same = Counter(
        ours == theirs
        for u in treebridge.load(DATA / "chat/enni-2026")
        if u.annotated
        for ours, theirs in zip(morphology_items(u, "eng"), u.mor.content.split(), strict=True)
    )
    assert same[True] / same.total() >= 0.998


HELD = {
    "VERB": "VerbForm Mood Tense Number Person",
    "AUX": "VerbForm Mood Tense Number Person",
    "NOUN": "Number",
    "PROPN": "Number",
    "PRON": "PronType Case Reflex Number Person",
    "DET": "Definite PronType Number",
    "ADJ": "Degree",
}


@needs_corpora
def test_the_features_that_chat_can_hold_come_back():
    checked = 0
    for sentence in treebridge.load(DATA / "ud-ewt/dev.conllu"):
        for token in sentence.tokens:
            gold = read_features(token.feats)
            held = {name: gold[name] for name in HELD.get(token.upos, "").split() if name in gold}
            # The spelling cannot tell these from its placeholder, or from the singular.
            if token.upos == "PRON" and "Person" not in held and held.get("Number") == "Sing":
                del held["Number"]
            if token.upos == "PROPN":
                held.setdefault("Number", "Sing")
            (back,) = read_item(item_of(token, "eng"), True)
            assert (back.upos, read_features(back.feats)) == (token.upos, held), token
            checked += len(held)
    assert checked > 20_000
