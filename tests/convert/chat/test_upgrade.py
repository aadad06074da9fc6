"""chat2chat and chat2conllu with --scheme ud. TalkBank's checker is the judge."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import treebridge

from support import SNACK, talkbank_faults, transcript, utterance

OLD = ("we sing .", "pro:sub|we v|sing .", "1|2|SUBJ 2|0|ROOT 3|2|PUNCT")
NEW = (
    "we sing .",
    "pron|we-Prs-Nom-P1 verb|sing-Fin-Ind-Pres-P1 .",
    "1|2|NSUBJ 2|0|ROOT 3|2|PUNCT",
)


@pytest.fixture
def upgrade(cli, write):
    def run(text, *flags):
        outcome = cli("convert", "chat2chat", write("old.cha", text), "--scheme", "ud", *flags)
        assert main_tiers(outcome.out) == main_tiers(text)
        return outcome

    return run


def main_tiers(text):
    return re.findall(r"^\*.*(?:\n\t.*)*", text, re.MULTILINE)


def without_tiers(text):
    return re.sub(r"^%.*\n", "", text, flags=re.MULTILINE)


def tiers(text):
    return dict(re.findall(r"^(%\w+):\t(.*)", text, re.MULTILINE))


def test_older_tiers_are_replaced(upgrade):
    status, out, err = upgrade(transcript(utterance(*OLD) + "%act:\tclaps\n"))
    assert (status, out) == (0, transcript(utterance(*NEW) + "%act:\tclaps\n"))
    assert "left for a person" not in err


def test_keep_old_keeps_every_former_tier(upgrade):
    automatic = utterance(OLD[0], "pro|we n|sing .", "1|2|MOD 2|0|INCROOT 3|2|PUNCT")
    text = transcript(f"{automatic}%trn:\t{OLD[1]}\n%grt:\t{OLD[2]}\n%xmor:\tmy own\n")
    flags = ["--mor-tier", "trn", "--gra-tier", "grt"]
    out = upgrade(text, *flags, "--keep-old").out
    assert tiers(out) == {
        "%mor": NEW[1],
        "%gra": NEW[2],
        "%xoldmor": "pro|we n|sing .",
        "%xgra": "1|2|MOD 2|0|INCROOT 3|2|PUNCT",
        "%xtrn": OLD[1],
        "%xgrt": OLD[2],
        "%xmor": "my own",
    }
    assert talkbank_faults(out) == ""
    assert list(tiers(upgrade(text, *flags).out)) == ["%mor", "%gra", "%xmor"]
    # Corrected tiers that were not read are never dropped.
    assert tiers(upgrade(text).out)["%xtrn"] == OLD[1]


@pytest.mark.parametrize(
    ("main", "mor", "gra", "items"),
    [
        ("no , tea .", "co|no n|tea .", "1|2|COM 2|0|INCROOT 3|2|PUNCT", "intj cm noun ."),
        ("no ‡ tea .", "co|no beg|beg n|tea .", "1|2|COM 2|0|ROOT 3|2|PUNCT", "intj beg noun ."),
        (
            "tea 0is hot .",
            "n|tea 0cop|be adj|hot .",
            "1|2|SUBJ 2|0|ROOT 3|2|PRED 4|2|PUNCT",
            "noun adj .",
        ),
        ("tea 0is hot .", "n|tea cop|be adj|hot .", None, "noun adj ."),
        ("xxx tea .", "unk|xxx n|tea .", "1|0|ROOT 2|1|OBJ 3|1|PUNCT", "noun ."),
        (
            "say “tea” .",
            "v|say bq|bq n|tea eq|eq .",
            "1|0|ROOT 2|3|PUNCT 3|1|OBJ 4|3|PUNCT 5|1|PUNCT",
            "verb noun .",
        ),
        ("tea +...", "n|tea .", "1|0|INCROOT 2|1|PUNCT", "noun +..."),
        ("tea ?", "n|tea", None, "noun ?"),
        ("wuggy@c .", "chi|wuggy .", "1|0|INCROOT 2|1|PUNCT", "c ."),
        ("ice+cream .", "n|+n|ice+n|cream .", "1|0|INCROOT 2|1|PUNCT", "noun ."),
        ("no , tea .", "intj|no noun|tea .", "1|2|DISCOURSE 2|2|ROOT 3|2|PUNCT", "intj cm noun ."),
        (
            "say “tea” .",
            "verb|say-Inf-S punct|“ noun|tea punct|” .",
            "1|0|ROOT 2|1|PUNCT 3|2|OBJ 4|3|PUNCT 5|1|PUNCT",
            "verb noun .",
        ),
        ("wug@n go .", "n|wug verb|go-Inf-S .", "1|2|NSUBJ 2|0|ROOT 3|2|PUNCT", "n verb ."),
        ("Mr_T ice+cream .", "propn|Mr._T noun|ice+cream-Acc .", None, "propn noun ."),
        ("we sing .", OLD[1], "1|2|NSUBJ 2|0|ROOT 3|2|PUNCT", "pron verb ."),
    ],
)
def test_each_of_todays_words_has_an_item(upgrade, main, mor, gra, items):
    status, out, _ = upgrade(transcript(utterance(main, mor, gra)))
    assert (status, talkbank_faults(out)) == (0, "")
    assert [item.partition("|")[0] for item in tiers(out)["%mor"].split()] == items.split()
    assert list(tiers(out)) == (["%mor", "%gra"] if gra else ["%mor"])


@pytest.mark.parametrize(
    ("mor", "gra", "names"),
    [
        ("v|sing .", OLD[2], "%xmor %xgra"),
        (None, OLD[2], "%xgra"),
        ("pro:sub|we v| .", OLD[2], "%xmor %xgra"),
        ("|we verb|sing .", NEW[2], "%xoldmor %xoldgra"),
        ("pron|we sing .", NEW[2], "%xoldmor %xoldgra"),
        (OLD[1], "1|2|SUBJ 2|1|ROOT 3|2|PUNCT", "%mor %xmor %xgra"),
        (NEW[1], "1|2|NSUBJ 2|1|ROOT 3|2|PUNCT", "%mor %xoldgra"),
        (NEW[1], "1|2|NSUBJJ 2|0|ROOT 3|2|PUNCT", "%mor %xoldgra"),
        (NEW[1], OLD[2], "%mor %xoldgra"),
        (NEW[1], "1|0|ROOT 2|0|ROOT 3|2|PUNCT", "%mor %xoldgra"),
    ],
)
def test_what_cannot_be_converted_is_kept_and_counted(upgrade, mor, gra, names):
    _, out, err = upgrade(transcript(utterance(OLD[0], mor, gra), utterance(*OLD)))
    first, second = treebridge.loads(out)
    assert [r.name for r in first.records if r.name[0] == "%"] == names.split()
    assert all(f"\t{text}\n" in out for text in (mor, gra) if text)
    assert (first.annotated, second.annotated, talkbank_faults(out)) == (False, True, "")
    assert len(re.findall(r"old\.cha:\d+", err)) == 1
    assert "left for a person to mend: 1 utterance that could not be converted" in err


@pytest.mark.parametrize(
    ("main", "mor", "new"),
    [
        ("unhappy .", "un#adj|happy .", "adj|unhappy-S1 ."),
        ("bigger .", "adj|big-CP .", "adj|big-Cmp-S1 ."),
        ("that one .", "det:dem|that det:num|one .", "det|that-Def-Dem-Sing "),
    ],
)
def test_an_older_utterance_among_ud_style_ones(upgrade, main, mor, new):
    out = upgrade(transcript(*[utterance(*NEW)] * 12, utterance(main, mor))).out
    assert tiers(out)["%mor"].startswith(new)


def test_ud_relations_beside_older_items_are_kept(upgrade):
    out = upgrade(transcript(*[utterance(*OLD)] * 12, utterance(*OLD[:2], NEW[2]))).out
    assert tiers(out) == {"%mor": NEW[1], "%gra": NEW[2]}


@pytest.mark.parametrize("flags", [["--gra-tier=grt"], ["--mor-tier=trn", "--gra-tier=grt"]])
def test_an_utterance_that_lacks_the_corrected_tiers_is_reported(upgrade, flags):
    corrected = utterance(*OLD) + f"%trn:\t{OLD[1]}\n%grt:\t{OLD[2]}\n"
    _, out, err = upgrade(transcript(corrected, utterance(*OLD)), *flags)
    assert "old.cha:12:1: warning: there is no %" in err and "1 utterance that could not" in err
    assert tiers(out)["%xgra"] == OLD[2]


@pytest.mark.parametrize("flags", [[], ["--keep-old"]])
def test_a_second_run_changes_nothing(upgrade, flags):
    wordless = [("xxx .", "unk|xxx ."), ("0 [=! cries] .", "."), ("we sing .", "", "")]
    old = transcript(utterance(*OLD), *(utterance(*own) for own in wordless))
    once = upgrade(old, *flags).out
    assert (upgrade(once, *flags).out, talkbank_faults(once)) == (once, "")


def test_choosing_among_analyses_is_a_guess(upgrade):
    _, out, err = upgrade(transcript(utterance(OLD[0], "pro:sub|we v|sing^n|sing .", OLD[2])))
    assert tiers(out)["%mor"] == NEW[1] and "in v|sing^n|sing, the first is taken" in err


def test_the_summary_counts_retired_notation(upgrade):
    mains = ["&uh tea .", "tea [x 2] .", "xx tea .", "&-uh tea .", "&=laughs xxx ."]
    assert "3 main tiers with retired" in upgrade(transcript(*map(utterance, mains))).err


def test_the_2025_release_is_repaired(upgrade):
    old = transcript(
        utterance(*NEW[:2], "1|2|NSUBJ 2|2|ROOT 3|2|PUNCT"),
        utterance(
            "sing loud .", "verb|sing-Fin-Imp-S adj|loud-Pos-S1 .", "1|2|ROOT 2|1|XCOMP 3|1|PUNCT"
        ),
        utterance("boing .", "x|boing .", "1|1|FLAT 2|1|PUNCT"),
    ).replace("@ID", "@Options:\tmulti\n@ID", 1)
    wanted = old.replace("@Options:\tmulti\n", "").replace("1|1|FLAT", "1|0|ROOT")
    out = upgrade(old).out
    assert out == wanted.replace("|2|ROOT", "|0|ROOT")
    assert talkbank_faults(old) != talkbank_faults(out) == ""
    assert upgrade(out, "--keep-old").out == out


def test_headers_are_respelt(upgrade):
    old = transcript(utterance(*OLD), participants="CHI Target_Child 2;3.4, MOT Mother 28;1")
    old = old.replace("|||Mother", "||middle_class|Mother")
    out = upgrade(old).out
    assert "|CHI|2;03.04||||Target_Child|" in out and "|MOT|28;01.|||MC|Mother|" in out
    assert talkbank_faults(out) == ""


def test_the_way_back_leads_to_the_upgraded_transcript(cli, write):
    wanted = cli("convert", "chat2chat", SNACK, "--scheme=ud", "--keep-old").out
    rows = cli("convert", "chat2conllu", SNACK, "--scheme=ud").out
    assert "\tfinish\tVERB\tv\tVerbForm=Inf\t0\troot\t" in rows
    assert cli("convert", "conllu2chat", write("a.conllu", rows), "-q") == (0, wanted, "")
    edited = write("b.conllu", rows.replace("\tnsubj\t", "\tvocative\t"))
    assert cli("convert", "conllu2chat", edited, "-q") == (
        0,
        wanted.replace("NSUBJ", "VOCATIVE"),
        "",
    )
    misspelt = write("c.conllu", rows.replace("\tfinish\tVERB", "\tfinnish\tVERB"))
    assert "do not carry over" in cli("convert", "conllu2chat", misspelt).err
    older = write("d.conllu", cli("convert", "chat2conllu", SNACK).out)
    assert cli("convert", "conllu2chat", older, "--scheme=ud", "--keep-old").out == wanted
    in_python = treebridge.convert_to("chat", SNACK, scheme="ud", keep_old=True)
    assert treebridge.dumps(in_python) == wanted


def test_an_edit_in_memory_is_converted_too():
    (sentence,) = treebridge.loads(
        transcript(utterance("Ada sing .", "n:prop|Ada v|sing .", OLD[2]))
    )
    sentence.tokens[0].relation = "VOC"
    (new,) = treebridge.convert_to("chat", sentence, scheme="ud", keep_old=True)
    assert (new.tier("gra")[:12], new.tier("xgra")[:7]) == ("1|2|VOCATIVE", "1|2|VOC")


@pytest.mark.parametrize(
    "arguments",
    ["chat2chat --keep-old", "chat2conllu --scheme ud --keep-old", "chat2chat --scheme later"],
)
def test_options_that_do_not_apply_are_refused(cli, arguments):
    status, out, err = cli("convert", *arguments.split(), SNACK)
    assert (status, out, "applies to" in err) == (2, "", True)


WORDS = {
    "we": ("pro:sub|we", "pron|we-Prs-Nom-P1"),
    "can't": ("mod|can~neg|not", "aux|can-Fin-S~part|not"),
    "sing": ("v|sing", "verb|sing-Inf-S"),
    "and": ("coord|and", "cconj|and"),
    "b@l": ("n:let|b", "l|b"),
    "0is": ("0cop|be&3S", "aux|be"),
    "xxx": ("unk|xxx", "x|xxx"),
    ",": ("cm|cm", "cm|cm"),
    "‡": ("beg|beg", "beg|beg"),
    ";": ("punct|;", "punct|;"),
}
LABELS = (["SUBJ", "COORD", "BEG", "LP", "ODD"], ["NSUBJ", "CONJ", "PUNCT", "ODD"])


@st.composite
def annotated_utterances(draw):
    """In either style or a mixture, with items left out and trees of any shape."""
    words = draw(st.lists(st.sampled_from(list(WORDS)), min_size=1, max_size=5))
    item_style, label_style = draw(
        st.sampled_from([(0, 0), (0, 0), (1, 1), (1, 1), (0, 1), (1, 0)])
    )
    kept = [word for word in words if (word.isalpha() and word != "xxx") or draw(st.booleans())]
    mor = " ".join([*(WORDS[word][item_style] for word in kept), "."])
    order = draw(st.permutations(range(1, len(re.split("[ ~]", mor)) + 1)))
    arcs = {order[0]: "0|ROOT"}
    for place, number in enumerate(order[1:], 1):
        head, label = (
            draw(st.sampled_from(order[:place])),
            draw(st.sampled_from(LABELS[label_style])),
        )
        arcs[number] = f"{head}|{label}"
    gra = " ".join(f"{number}|{arcs[number]}" for number in sorted(arcs))
    return utterance(" ".join(["so", "[e]", *words, "."]), mor, gra)


@settings(max_examples=400)
@given(st.lists(annotated_utterances(), min_size=1, max_size=2))
def test_any_tiers_become_acceptable_and_none_is_lost(utterances):
    old = treebridge.loads(transcript(*utterances), errors="keep")
    new = treebridge.dumps(
        treebridge.convert_to("chat", old, scheme="ud", keep_old=True, report=lambda _: None)
    )
    codes = [re.findall(r"E\d+", talkbank_faults(text)) for text in (new, without_tiers(new))]
    assert codes[0] == codes[1]
    for before in old:
        assert before.mor.content in new and before.gra.content in new


@pytest.mark.parametrize("root", [2, 4])
def test_a_raw_transcript_that_another_tool_parses_gets_todays_tiers(root):
    raw = transcript(utterance("tea 0is “ hot ” .") + "%act:\tblows\n")
    (sentence,) = treebridge.convert_to("conllu", treebridge.loads(raw))
    tags = ["NOUN", "AUX", "PUNCT", "ADJ", "PUNCT", "PUNCT"]
    for token, upos in zip(sentence.tokens, tags, strict=True):
        token.lemma, token.upos = token.form, upos
        token.head, token.relation = (0, "root") if token.id == root else (root, "dep")
    text = treebridge.dumps(treebridge.convert_to("chat", sentence))
    assert (tiers(text)["%mor"], talkbank_faults(text)) == ("noun|tea adj|hot-S1 .", "")
    assert without_tiers(text) == without_tiers(raw)
    assert treebridge.loads(text)[0].annotated
