"""Notation of today's releases, and of older ones that was once misread."""

import pytest

import treebridge
from treebridge.model.speakers import child_months, child_or_adult

from support import DATA, needs_corpora, transcript, utterance

UD_MOR, UD_GRA = "pron|we-Prs-Nom-P1 verb|sing-Fin-Ind-Pres-P1 .", "1|2|NSUBJ 2|0|ROOT 3|2|PUNCT"
OLD_MOR, OLD_GRA = "pro:sub|we v|sing .", "1|2|SUBJ 2|0|ROOT 3|2|PUNCT"


def read(*utterances, **keywords):
    return treebridge.loads(transcript(*utterances), errors="keep", **keywords)


def arcs(sentence):
    return [(token.head, token.relation) for token in sentence.tokens]


def test_each_pair_of_tiers_has_its_own_scheme():
    older = f"%xmor:\t{OLD_MOR}\n%xgra:\t{OLD_GRA}\n"
    both = [utterance("we sing .", UD_MOR, UD_GRA) + older, utterance("we sing .") + older]
    first, second = read(*both)
    assert arcs(first) == [(2, "nsubj"), (0, "root"), (2, "punct")]
    assert not (second.mor or second.gra or second.error)
    for sentence in read(*both, mor_tier="xmor", gra_tier="xgra"):
        assert arcs(sentence) == [(2, "SUBJ"), (0, "ROOT"), (2, "PUNCT")]


@pytest.mark.parametrize("mor", ["x|hi .", "intj|hi .", "adj|high-S1 ."])
def test_the_morphology_shows_the_scheme_where_the_labels_do_not(mor):
    (sentence,) = read(utterance("hi .", mor, "1|0|ROOT 2|1|PUNCT"))
    assert arcs(sentence) == [(0, "root"), (1, "punct")]


def test_one_old_label_does_not_change_the_scheme():
    assert read(utterance("we sing .", UD_MOR, OLD_GRA))[0].ud_style


@pytest.mark.parametrize(
    ("main", "mor", "gra", "wanted"),
    [
        ("boing@o .", "x|boing .", "1|1|FLAT 2|1|PUNCT", [(0, "root"), (1, "punct")]),
        (
            "we sing .",
            OLD_MOR,
            "1|2|SUBJ 2|2|ROOT 3|2|PUNCT",
            [(2, "SUBJ"), (0, "ROOT"), (2, "PUNCT")],
        ),
        (
            "so ‡ sing .",
            "co|so beg|beg v|sing .",
            "1|0|BEG 2|1|BEGP 3|3|ROOT 4|3|PUNCT",
            [(0, "BEG"), (1, "BEGP"), (0, "ROOT"), (3, "PUNCT")],
        ),
    ],
)
def test_a_word_that_is_its_own_head_is_the_root(main, mor, gra, wanted):
    sentences = read(utterance(main, mor, gra))
    assert arcs(sentences[0]) == wanted
    assert treebridge.dumps(sentences) == transcript(utterance(main, mor, gra))


def test_beside_a_root_it_is_still_a_cycle():
    assert (
        read(utterance("we sing .", OLD_MOR, "1|1|SUBJ 2|0|ROOT 3|2|PUNCT"))[0].error.rule
        == "cycle"
    )


@pytest.mark.parametrize("main", ["xxx sing .", "0we sing ."])
def test_in_ud_style_only_a_spoken_word_has_an_item(main):
    assert read(utterance(main, UD_MOR, UD_GRA))[0].error.rule == "mor-alignment"
    assert read(utterance(main, OLD_MOR, OLD_GRA))[0].annotated
    assert read(utterance(main, "verb|sing-Inf-S .", "1|0|ROOT 2|1|PUNCT"))[0].words() == [
        "sing",
        ".",
    ]


def test_the_spanish_comma():
    (sentence,) = read(utterance("no , gracias .", "co|no lp|cm co|gracias ."))
    assert [token.upos for token in sentence.tokens] == ["INTJ", "PUNCT", "INTJ", "PUNCT"]


@pytest.mark.parametrize(
    ("main", "words"),
    [
        ("more tea &*MOT:mhm.", "more tea ."),
        ("more tea &=laughs!", "more tea !"),
        ("more tea &-um+...", "more tea +..."),
        ('say "tea" now .', "say tea now ."),
        ('say "more tea".', "say more tea ."),
        ('say " tea " .', "say tea ."),
        ("well... tea ?", "well tea ?"),
        ("well ... tea… now ?", "well tea now ?"),
        ("what? tea ?", "what tea ?"),
        ("Mr. Lee +...", "Mr. Lee +..."),
    ],
)
def test_marks_are_no_part_of_a_word(main, words):
    assert read(utterance(main))[0].words() == words.split()


@pytest.mark.parametrize(
    "main",
    [
        "tea . \x15120_900\x15",
        "tea \x15120_400\x15 . \x15400_900\x15",
        'tea . \x15%snd:"tape_2"_120_900\x15',
        'tea . %snd: "tape1.wav" 120 900',
        "tea . ·120_900·",
        "tea . •120_900•",
        "tea . [+ bch] 120_900",
        "tea. 120_900",
    ],
)
def test_time_marks_are_data(main):
    sentences = read(utterance(main, "n|tea .", "1|0|INCROOT 2|1|PUNCT"), utterance(main))
    for converted in treebridge.convert_to("conllu", sentences):
        assert converted.words() == ["tea", "."]
        assert (converted.get("start"), converted.get("end")) == ("120", "900")
    frame = treebridge.to_frame([*sentences, *read(utterance("tea ."))])
    assert (frame["end"] - frame["start"]).fillna(0).tolist() == [780] * 4 + [0] * 2


def test_the_times_of_words():
    timed = "%wor:\twe \x151_2\x15 we \x152_3\x15 &-um can't \x155_8\x15 .\n"
    mor = "pron|we-Prs-Nom-P1 aux|can-Fin-S~part|not ."
    (sentence,) = read(utterance("we [/] we &-um can't .", mor) + timed)
    assert [token.misc for token in sentence.tokens] == [
        "AlignBegin=2|AlignEnd=3",
        "AlignBegin=5|AlignEnd=8",
        "_",
        "_",
    ]


def test_tiers_that_took_a_time_mark_for_a_word_still_align():
    (sentence,) = read(utterance("tea . 120_900", "n|tea . n|120_900"))
    assert sentence.words() == ["tea", ".", "120_900"]


@pytest.mark.parametrize(
    ("roles", "is_ambiguous"),
    [("Target_Child Target_Child", True), ("Child Child", True), ("Target_Child Child", False)],
)
def test_each_child_has_their_own_age(recwarn, roles, is_ambiguous):
    first, second = roles.split()
    people = f"ANA {first} 2;01.00, BEN {second} 5;06.00, MOT Mother"
    turns = (f"*{code}:\thi .\n" for code in ("ANA", "BEN", "MOT"))
    sentences = treebridge.loads(transcript(*turns, participants=people))
    for own in (sentences, list(treebridge.convert_to("conllu", sentences, report=lambda _: None))):
        found = [(child_or_adult(sentence), child_months(sentence)) for sentence in own]
        assert found == [
            ("child", 25),
            ("child" if is_ambiguous else "other child", 66),
            ("adult", 25),
        ]
    assert [":4:1: ANA and BEN" in str(w.message) for w in recwarn] == [True] * is_ambiguous


@pytest.mark.parametrize("older", ["", f"%mor:\t{OLD_MOR}\n%gra:\t{OLD_GRA}\n"])
def test_the_summary_says_how_to_read_umor(cli, write, older):
    tiers = f"{older}%umor:\t{UD_MOR}\n%ugra:\t{UD_GRA}\n"
    path = write("a.cha", transcript(utterance("we sing .") + tiers))
    flags = "--mor-tier umor --gra-tier ugra"
    assert flags in cli("convert", "chat2conllu", path).err
    status, out, err = cli("convert", "chat2conllu", path, *flags.split())
    assert (status, "\tnsubj\t" in out, flags in err) == (0, True, False)


@needs_corpora
@pytest.mark.parametrize(
    ("corpus", "tiers"), [("enni-2026", 19_037), ("adam-2025", 37_384), ("releases", 697)]
)
def test_every_relations_tier_becomes_a_tree(corpus, tiers):
    assert sum(u.annotated for u in treebridge.load(DATA / "chat" / corpus)) == tiers
