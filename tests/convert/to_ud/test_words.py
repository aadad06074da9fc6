import re
import subprocess

import pytest
from hypothesis import given
from hypothesis import strategies as st

import treebridge
from treebridge import DependencySentence
from treebridge.convert.to_ud.steps import to_ud
from treebridge.convert.to_ud.words.steps import convert_words
from treebridge.formats.chat.ud_items import morphology_items
from treebridge.model.schemes import UD, UPOS

from support import DATA, needs_corpora, transcript, utterance


def converted(main, mor, arcs="", language="eng"):
    """`arcs` has `head/relation` for each token but the last."""
    (sentence,) = treebridge.loads(transcript(utterance(main, mor), language=language))
    if arcs:
        pairs = [arc.split("/") for arc in arcs.split()]
        root = [head for head, _ in pairs].index("0") + 1
        sentence.set_arcs([*(int(h) for h, _ in pairs), root], [*(r for _, r in pairs), "punct"])
    convert_words(sentence, language)
    return sentence


def items(main, mor, arcs="", language="eng"):
    return " ".join(morphology_items(converted(main, mor, arcs, language), language)[:-1])


@pytest.mark.parametrize(
    "case",
    """
    slowly adv|slow&dadj-LY ADV slowly
    horsie n|horse-DIM NOUN horsie
    horsies n|horse-DIM-PL NOUN horsie
    bakers n|bake&dv-AGT-PL NOUN baker
    activities n|active&dadj-ITY-PL NOUN activity
    berries n|berry-PL NOUN berry
    knives n|knife-PL NOUN knife
    geese n|goose&PL NOUN goose
    kindnesses n|kind&dadj-NESS-PL NOUN kindness
    tea+pots n|+n|tea+n|pot-PL NOUN teapot
    police+men n|+n|police+n|man&PL NOUN policeman
    ice_cream n|ice_cream NOUN ice_cream
    unwrapped un#v|wrap-PAST VERB unwrap
    modernized v|modern&dadj-IZE-PAST VERB modernize
    muddier adj|mud&dn-Y-CP ADJ muddy
    better adj|good&CP ADJ good
    would mod|will&COND AUX would
    hafta mod:aux|hafta VERB have
    Ann's adj|Ann&dn-POSS PROPN Ann
    Ann n:prop|Ann PROPN Ann
    them pro:obj|them PRON they
    those pro:dem|those PRON that
    an det:art|a DET a
    where pro:int|where ADV where
    um n|um INTJ um
    honey co:voc|honey NOUN honey
    """.strip().splitlines(),
)
def test_a_word_alone(case):
    form, item, upos, lemma = case.split()
    token = converted(f"{form} .", f"{item} .").tokens[0]
    assert (token.upos, token.lemma) == (upos, lemma)


CLAUSES = [
    (
        "we'd go .",
        "pro:sub|we~mod|genmod v|go .",
        "3/nsubj 3/aux 0/root",
        "pron|we-Prs-Nom-P1~aux|would-Fin-S verb|go-Inf-S",
    ),
    (
        "do they sing ?",
        "mod|do pro:sub|they v|sing ?",
        "3/aux 3/nsubj 0/root",
        "aux|do-Fin-Ind-Pres-P3 pron|they-Prs-Nom-P3 verb|sing-Inf-S",
    ),
    (
        "don't drop it .",
        "mod|do~neg|not v|drop pro:per|it .",
        "3/aux 3/advmod 0/root 3/obj",
        "aux|do-Fin-Imp-S~part|not verb|drop-Inf-S pron|it-Prs-Acc-S3",
    ),
    (
        "there are some hens .",
        "pro:exist|there cop|be&PRES qn|some n|hen-PL .",
        "2/expl 0/root 4/det 2/nsubj",
        "pron|there-Int-S1 verb|be-Fin-Ind-Pres-P3 det|some-Def-Ind noun|hen-Plur",
    ),
    (
        "I was painting .",
        "pro:sub|I aux|be&PAST&13S part|paint-PRESP .",
        "3/nsubj 3/aux 0/root",
        "pron|I-Prs-Nom-S1 aux|be-Fin-Ind-Past-S1-irr verb|paint-Part-Pres-S",
    ),
    (
        "let's try to win .",
        "v|let~pro:obj|us v|try inf|to v|win .",
        "0/root 1/obj 1/xcomp 5/mark 3/xcomp",
        "verb|let-Fin-Imp-S~pron|we-Prs-Acc-P1 verb|try-Inf-S part|to verb|win-Inf-S",
    ),
    (
        "she cut her hair .",
        "pro:sub|she v|cut&ZERO det:poss|her n|hair .",
        "2/nsubj 0/root 4/nmod:poss 2/obj",
        "pron|she-Prs-Nom-S3 verb|cut-Fin-Ind-Past-S3-irr pron|her-Prs-Gen-S3 noun|hair",
    ),
    (
        "did you ?",
        "mod|do&PAST pro:per|you ?",
        "0/root 1/obj",
        "aux|do-Fin-Ind-Past-S2-irr pron|you-Prs-Nom-S2",
    ),
]


@pytest.mark.parametrize(("main", "mor", "arcs", "expected"), CLAUSES)
def test_a_clause_with_its_tree_and_without(main, mor, arcs, expected):
    assert items(main, mor, arcs).replace("hair-Acc", "hair") == expected
    assert items(main, mor) == expected


@pytest.mark.parametrize("arcs", ["3/nsubj:pass 3/aux:pass 0/root", ""])
def test_a_passive(arcs):
    _, got, verb, _ = converted(
        "it got broken .", "pro|it aux|get&PAST part|break&PERF .", arcs
    ).tokens
    assert (got.upos, verb.feats) == ("AUX", "Tense=Past|VerbForm=Part|Voice=Pass")


def in_ud(main, mor, arcs):
    """`arcs` has `head|LABEL` in an older scheme for each token but the last, or is empty."""
    triples = [f"{n}|{arc}" for n, arc in enumerate(arcs.split(), 1)]
    gra = [" ".join([*triples, f"{len(triples) + 1}|1|PUNCT"])] if arcs else []
    (source,) = treebridge.loads(transcript(utterance(f"{main} .", f"{mor} .", *gra)))
    result, _ = to_ud(source)
    assert result.words() == source.words()
    return result


@pytest.mark.parametrize(
    ("main", "mor", "arcs", "form"),
    [
        ("it's finished", "pro|it~cop|be&3S part|finish-PASTP", "2|SUBJ 0|ROOT 2|PRED", "Part"),
        ("I was tired", "pro|I cop|be&PAST v|tire-PAST", "2|SUBJ 0|ROOT 2|PRED", "Part"),
        ("is it finished", "cop|be&3S pro|it part|finish-PASTP", "0|ROOT 1|SUBJ 1|PRED", "Part"),
        (
            "trouble is it finished",
            "n|trouble cop|be&3S pro|it part|finish-PASTP",
            "2|SUBJ 0|ROOT 4|SUBJ 2|CPRED",
            "Fin",
        ),
    ],
)
def test_a_past_form_after_a_copula(main, mor, arcs, form):
    assert in_ud(main, mor, arcs).tokens[-2].feats.endswith(f"Tense=Past|VerbForm={form}")


@pytest.mark.parametrize("has_tree", [True, False])
@pytest.mark.parametrize(
    "case",
    """
    's eaten it; aux|be&3S part|eat&PASTP pro|it; 3|SUBJ 3|AUX 0|ROOT 3|OBJ; have Part
    's done it; cop|be&3S part|do&PASTP pro|it; 2|SUBJ 0|ROOT 2|PRED 3|OBJ; have Part
    's got hay; aux|be&3S v|get&PAST n|hay; 3|SUBJ 3|AUX 0|ROOT 3|OBJ; have Part
    's got hay; cop|be&3S v|get&PAST n|hay; 2|SUBJ 0|ROOT 2|PRED 3|OBJ; have Part
    's been ill; aux|be&3S cop|be&PASTP adj|ill; 3|SUBJ 3|AUX 0|ROOT 3|PRED; have Part
    's eating it; aux|be&3S part|eat-PRESP pro|it; 3|SUBJ 3|AUX 0|ROOT 3|OBJ; be Part
    's eaten; aux|be&3S part|eat&PASTP; 3|SUBJ 3|AUX 0|ROOT; be Pass
    's called Bo; aux|be&3S part|call-PASTP n:prop|Bo; 3|SUBJ 3|AUX 0|ROOT 3|OBJ; be Pass
    'd better go; mod|genmod adv|good&CP v|go; 4|SUBJ 4|AUX 4|JCT 0|ROOT; have Inf
    'd gone; mod|genmod part|go&PASTP; 3|SUBJ 3|AUX 0|ROOT; have Part
    'd go; mod|genmod v|go; 3|SUBJ 3|AUX 0|ROOT; would Inf
    """.strip().splitlines(),
)
def test_a_contraction_that_may_be_have(case, has_tree):
    main, mor, arcs, expected = case.strip().split("; ")
    _, auxiliary, *rest = in_ud(f"he{main}", f"pro:sub|he~{mor}", arcs if has_tree else "").tokens
    verb = next(token for token in rest if token.upos in ("VERB", "AUX"))
    assert f"{auxiliary.lemma} {verb.feats.rpartition('=')[2]}" == expected
    assert auxiliary.upos == "AUX"


@pytest.mark.parametrize("arcs", ["2|MOD 0|INCROOT", ""])
@pytest.mark.parametrize(
    ("word", "item", "expected"),
    [
        ("Ann's", "adj|Ann&dn-POSS", "propn|Ann~part|s"),
        ("dog’s", "n|dog-POSS", "noun|dog~part|s"),
        ("bakers'", "adj|bake&dv-AGT-PL-POSS", "noun|baker-Plur~part|s"),
        ("nobody's", "adj|nobody&dn-POSS", "pron|nobody-Neg-S1~part|s"),
        ("Anns", "adj|Ann&dn-POSS", "propn|Ann"),
    ],
)
def test_a_possessive_that_is_one_item(word, item, expected, arcs):
    result = in_ud(f"{word} hat", f"{item} n|hat", arcs)
    assert morphology_items(result, "eng") == [expected, "noun|hat", "."]


def test_a_divided_possessive_has_its_place_in_the_tree():
    result = in_ud(
        "the vet's van's red",
        "det|the adj|vet&dn-POSS n|van~cop|be&3S adj|red",
        "3|DET 3|MOD 4|SUBJ 0|ROOT 4|PRED",
    )
    arcs = " ".join(f"{token.head}{token.relation}" for token in result.tokens)
    assert arcs == "2det 4nmod:poss 2case 6nsubj 6cop 0root 6punct"


def test_a_possessive_is_divided_in_a_tree_that_is_already_ud():
    result = converted("Ann's hat .", "adj|Ann&dn-POSS n|hat .", "2/nmod:poss 0/root")
    arcs = [(token.form, token.head, token.relation) for token in result.tokens[:2]]
    assert arcs == [("Ann", 3, "nmod:poss"), ("'s", 1, "case")]


def test_a_relative_clause_agrees_with_its_noun():
    _, that, verb, _ = converted(
        "hens that fly .", "n|hen-PL rel|that v|fly .", "0/root 3/nsubj 1/acl:relcl"
    ).tokens
    assert that.feats == "PronType=Rel" and "Number=Plur|Person=3" in verb.feats


def test_spanish_verbs_get_their_infinitives():
    mor = "v|quere-1S&PRES=want inf|come-INF=eat det:art|la&f&SG n|sopa&f=soup ."
    want, eat, the, *_ = converted("quiero comer la sopa .", mor, language="spa").tokens
    assert (want.lemma, eat.lemma, the.lemma) == ("querer", "comer", "el")
    assert want.feats == "Mood=Ind|Number=Sing|Person=1|Tense=Pres|VerbForm=Fin"
    assert eat.feats == "VerbForm=Inf" and "Definite=Def" in the.feats


def test_other_languages_get_no_english_rules():
    token = converted("um .", "prep|um .", language="deu").tokens[0]
    assert (token.upos, token.lemma) == ("ADP", "um")


def test_a_long_chain_of_auxiliaries():
    sentence = converted("do " * 1500 + ".", "mod|do " * 1500 + ".")
    assert sentence.tokens[1].feats == "VerbForm=Inf"


WORDS = """
    is=cop|be&3S do=mod|do go=v|go going=n:gerund|go-PRESP gone=part|go&PASTP to=inf|to not=neg|not
    there=pro:exist|there that=rel|that you=pro|you her=det:poss|her one=pro:indef|one s=n|s-PL
    what=pro:int|what the=det|the up=adv|up zib=?|zib x=n|+ ,=cm|cm look=co|look y=0v|y
""".split()


@given(st.lists(st.sampled_from(WORDS), min_size=1, max_size=8), st.data())
def test_any_words_in_any_tree_get_valid_columns_and_keep_the_rest(words, data):
    forms, mor = zip(*(word.split("=") for word in words), strict=True)
    text = transcript(utterance(f"{' '.join(forms)} ?", f"{' '.join(mor)} ?"))
    (sentence,) = treebridge.loads(text, errors="keep")
    if data.draw(st.booleans()):
        for token in sentence.tokens:
            token.head = data.draw(st.integers(0, token.id - 1))
            token.relation = data.draw(st.sampled_from(sorted(UD)))
    before = [(t.form, t.xpos, t.head, t.relation) for t in sentence.tokens]
    convert_words(sentence, data.draw(st.sampled_from(["eng", "spa"])))
    assert [(t.form, t.xpos, t.head, t.relation) for t in sentence.tokens] == before
    for token in sentence.tokens:
        assert token.upos in UPOS and token.lemma
        assert re.fullmatch(r"_|\w+=\w+(\|\w+=\w+)*", token.feats)


@needs_corpora
def test_uds_validator_accepts_the_features_and_tags_of_a_corrected_file(tmp_path):
    corrected = treebridge.load(
        DATA / "chat/eve-gold/eve15.cha", mor_tier="trn", gra_tier="grt", errors="keep"
    )
    sentences = [to_ud(old)[0] for old in corrected if old.annotated]
    plain = [
        DependencySentence(
            s.tokens,
            [f"# sent_id = {n}", f"# text = {' '.join(s.words())}"],
            multiwords=s.multiwords,
        )
        for n, s in enumerate(sentences)
        if s.annotated
    ]
    plain[0].tokens[0].feats = "Case=Ill"
    treebridge.dump(plain, tmp_path / "eve.conllu")
    command = ["udvalidate", "--lang", "en", "--level", "4", "--max-err", "0", "eve.conllu"]
    done = subprocess.run(command, capture_output=True, text=True, cwd=tmp_path)
    # The one planted fault shows that the features were checked.
    assert len(re.findall(r"\[L\d \w+ (?:feature|rel-upos|aux-lemma|cop-lemma)", done.stderr)) == 1
