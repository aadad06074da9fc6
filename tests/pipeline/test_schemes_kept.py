"""`tag` and `parse` never put one scheme into a file that has another."""

import re
import warnings
from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import treebridge
from treebridge import TreebridgeError
from treebridge.model.schemes import detect_scheme
from treebridge.pipeline.engines.passives import mend_passives

from support import (
    DATA,
    FIXTURES,
    GARDEN,
    SNACK,
    needs_corpora,
    talkbank_faults,
    transcript,
    utterance,
)

UD = utterance(
    "the hen sleeps .",
    "det|the-Def-Art noun|hen verb|sleep-Fin-Ind-Pres-S3 .",
    "1|2|DET 2|3|NSUBJ 3|0|ROOT 4|3|PUNCT",
)
UD_TAGS = UD.partition("%gra")[0]
OLD_TAGS = "pro:wh|what v:cop|be&3S pro|it n:prop|Ann ?"
CLASSIC = utterance("what is it Ann ?", OLD_TAGS, "1|2|PRED 2|0|ROOT 3|2|SUBJ 4|2|VOC 5|2|PUNCT")
LATER = utterance("a hen .", "det:art|a n|hen .", "1|2|DET 2|0|INCROOT 3|2|PUNCT")
LATER_WITH_OLD_TAGS = utterance("a hen .", "det|a n|hen .", "1|2|DET 2|0|INCROOT 3|2|PUNCT")
MISALIGNED = utterance("a big hen .", "det:art|a n|hen .", "1|2|DET 2|0|INCROOT 3|2|PUNCT")
RAW = utterance("my cat sleeps .")
RAW_IN_UD = "%mor:\tpron|my-Prs-Gen-S1 noun|cat verb|sleep-Fin-Ind-Pres-S3 .\n"
RAW_TREE = "%gra:\t1|2|NMOD-POSS 2|3|NSUBJ 3|0|ROOT 4|3|PUNCT\n"
ANALYSES = re.compile(r"^%(?:mor|gra):.*\n(?:\t.*\n)*", re.MULTILINE)
both_commands = pytest.mark.parametrize("command", ["tag", "parse"])


@pytest.fixture
def chat(write):
    return lambda *utterances: write("a.cha", transcript(*utterances))


@pytest.fixture(scope="module")
def ud_tagger(tmp_path_factory):
    path = tmp_path_factory.mktemp("models") / "ud.model"
    treebridge.train_tagger(treebridge.loads(transcript(UD, RAW + RAW_IN_UD))).save(path)
    return path


def scheme_of(sentences):
    return detect_scheme(Counter(t.relation for s in sentences if s.annotated for t in s.tokens))


def test_raw_utterances_in_a_ud_file_get_ud(cli, chat):
    path = chat(UD, RAW)
    assert cli("tag", path).out == transcript(UD, RAW + RAW_IN_UD)
    assert cli("parse", path).out == transcript(UD, RAW + RAW_IN_UD + RAW_TREE)


@both_commands
def test_the_scheme_is_seen_after_many_raw_utterances(cli, chat, command):
    outcome = cli(command, chat(RAW * 520, UD))
    assert outcome.out.count(RAW_IN_UD) == 520 and "retired" not in outcome.err


def test_older_tags_are_seen_after_many_raw_utterances(cli, chat):
    outcome = cli("parse", chat(RAW * 520, CLASSIC))
    assert outcome.err.count("older than the bundled tagger's") == 1
    assert outcome.out.count("%mor") == 1 and "model eve" in outcome.err


@both_commands
def test_older_tiers_beside_ud_ones_are_left_alone(cli, chat, command):
    kept = "%xmor:\tadj|red .\n%xgra:\t1|0|ROOT 2|1|PUNCT\n"
    beside = "%xmor:\tdet:art|the n|hen v|sleep-3S .\n"
    out = cli(command, chat(UD + beside, utterance("red .") + kept)).out
    assert kept in out and beside in out and "%mor:\tadj|red-S1 .\n" in out
    assert talkbank_faults(out) == ""


@both_commands
def test_a_raw_file_gets_the_older_tiers_and_a_remark(cli, chat, command):
    path = chat(RAW)
    outcome, quiet = cli(command, path), cli(command, path, "--quiet")
    assert "%mor:\tdet:poss|my n|cat v|sleep-3S .\n" in outcome.out
    assert outcome.err.count("--scheme ud") == 1 and (quiet.out, quiet.err) == (outcome.out, "")
    today = cli(command, path, "--scheme=ud")
    assert RAW_IN_UD in today.out and "retired" not in today.err


@both_commands
@pytest.mark.parametrize("older", [LATER, LATER.replace("%", "%x"), LATER.partition("%gra")[0]])
def test_scheme_ud_on_older_tiers_points_to_the_conversion(cli, chat, command, older):
    outcome = cli(command, chat(RAW, older), "--scheme=ud")
    assert (outcome.status, outcome.out) == (2, "")
    assert "a.cha" in outcome.err and "convert chat2chat --scheme ud" in outcome.err


def test_options_that_cannot_give_ud_are_refused(chat):
    path = chat(RAW)
    for keywords in ({"model": "eve"}, {"engine": "chart"}):
        with pytest.raises(TreebridgeError, match="writes the classic scheme"):
            treebridge.parse(path, scheme="ud", **keywords)
    with pytest.raises(TreebridgeError, match="--all"):
        treebridge.tag(path, scheme="ud", all_analyses=True)
    for function in (treebridge.tag, treebridge.parse):
        with pytest.raises(TreebridgeError, match="scheme"):
            function(path, scheme="UD2")


def test_the_functions_do_as_the_commands_do(chat, tmp_path):
    path, expected = chat(RAW), transcript(RAW + RAW_IN_UD + RAW_TREE)
    treebridge.parse_files(path, tmp_path / "parsed.cha", scheme="ud")
    treebridge.tag_files(path, tmp_path / "tagged.cha", scheme="ud")
    assert (tmp_path / "parsed.cha").read_text() == expected
    assert treebridge.dumps(treebridge.parse(tmp_path / "tagged.cha")) == expected
    _, raw = treebridge.loads(transcript(UD, RAW))
    assert RAW_IN_UD + RAW_TREE in treebridge.parse(raw)[0].lines()


def test_the_relations_choose_the_model_before_the_tags_do(cli, chat):
    outcome = cli("parse", chat(LATER_WITH_OLD_TAGS))
    assert outcome.out == transcript(LATER_WITH_OLD_TAGS) and "file's scheme" in outcome.err
    retagged = cli("tag", chat(CLASSIC))
    assert "the relations stay classic" in retagged.err and "pro:per|it" in retagged.out
    assert scheme_of(treebridge.parse(treebridge.loads(retagged.out))) == "classic"


@pytest.mark.parametrize("flag", ["--model=eve", "--engine=chart"])
def test_a_named_parser_may_replace_a_scheme_only_whole(cli, chat, flag):
    whole = cli("parse", chat(LATER), flag)
    assert whole.status == 0 and "INCROOT" not in whole.out
    assert "later scheme are replaced by relations in the classic" in whole.err
    part = cli("parse", chat(LATER, MISALIGNED), flag)
    assert (part.status, part.out.count("%gra:"), part.out.count("%xoldgra:")) == (1, 1, 1)
    assert ":10:1: warning: this sentence's relations, in the later scheme, are kept" in part.err
    beside_ud = cli("parse", chat(UD), flag)
    assert (beside_ud.status, beside_ud.out) == (2, "") and "UD-style" in beside_ud.err
    own_tier = cli("parse", chat(UD), flag, "--gra-tier=xold")
    assert own_tier.status == 0 and "%xold:" in own_tier.out and "NSUBJ" in own_tier.out


def test_a_fallback_in_another_scheme_draws_a_warning():
    with pytest.warns(UserWarning, match="will be mixed"):
        treebridge.parse(SNACK, engine="chart", fallback_model="talkbank")


def test_the_ud_model_converts_an_older_file(cli, chat):
    outcome = cli("parse", chat(LATER, MISALIGNED, RAW), "--model=ud")
    assert "converted first" in outcome.err and "does not align" in outcome.err
    assert "%mor:\tdet|a-Ind-Art noun|hen .\n" in outcome.out and RAW_TREE in outcome.out
    assert talkbank_faults(outcome.out) == ""
    assert RAW_IN_UD + RAW_TREE in cli("parse", chat(RAW), "--model=ud").out


def test_conllu_keeps_its_scheme_or_loses_it_whole(write):
    untagged = "1\tgo\t_\t_\t_\t_\t0\troot\t_\t_\n2\ton\t_\t_\t_\t_\t1\tadvmod\t_\t_\n\n"
    path = write("a.conllu", GARDEN.read_text("utf-8") + untagged)
    assert scheme_of(treebridge.parse(path)) == "ud"
    for source in (path, list(treebridge.load(path))):
        said = []
        *parsed, last = treebridge.parse(source, model="eve", report=said.append)
        assert all(token.relation.isupper() for sentence in parsed for token in sentence.tokens)
        assert any("kept as the comment" in diagnostic.message for diagnostic in said)
        assert (last.annotated, last.get("old_relations")) == (False, "1|0|root 2|1|advmod")
    older = treebridge.convert_to("conllu", treebridge.loads(transcript(LATER_WITH_OLD_TAGS)))
    assert scheme_of(treebridge.parse(older)) == "later"


def test_a_named_tagger_may_replace_a_style_only_whole(cli, chat, ud_tagger):
    whole = cli("tag", chat(UD_TAGS), "--model=english")
    assert "n|hen" in whole.out and "every UD-style item is replaced" in whole.err
    assert cli("tag", chat(UD, RAW), "--model=english").out == transcript(UD, RAW + RAW_IN_UD)
    foreign = utterance("[- spa] gallina .", "noun|gallina-Fem .")
    assert UD_TAGS in cli("tag", chat(UD_TAGS, foreign), "--model=english").out
    older_tags = LATER.partition("%gra")[0]
    assert "every older item is replaced" in cli("tag", chat(older_tags), "--model", ud_tagger).err
    for arguments in (("tag", "--model"), ("parse", "--tagger")):
        refused = cli(*arguments, ud_tagger, chat(LATER, RAW))
        assert (refused.status, refused.out) == (2, "") and "chat2chat" in refused.err
    assert RAW_TREE in cli("parse", chat(RAW), "--tagger", ud_tagger).out
    assert RAW_IN_UD in cli("parse", chat(UD, RAW), "--tagger=english").out


def test_alternatives_replace_ud_items_with_a_warning(cli, chat):
    path = chat(UD)
    replaced = cli("tag", path, "--all")
    assert replaced.status == 0 and "%mor:\tdet:art|the" in replaced.out
    assert replaced.err.count("alternatives in MOR's notation") == 1
    out = cli("tag", path, "--all", "--mor-tier=xall").out
    assert "%xall:\tdet:art|the" in out and "noun|hen" in out


def test_relations_that_no_longer_fit_are_set_aside(cli, chat):
    joined = utterance("he's here .", "noun|he-Plur adv|here .", "1|2|NSUBJ 2|0|ROOT 3|2|PUNCT")
    outcome = cli("tag", chat(joined), "--scheme=ud")
    assert "%xoldgra:\t1|2|NSUBJ" in outcome.out and "out of step" in outcome.err
    assert talkbank_faults(outcome.out) == ""


@both_commands
@pytest.mark.parametrize(
    ("utterances", "other"),
    [
        ([LATER, UD, UD, UD, LATER], LATER),
        ([LATER, LATER, UD, LATER, LATER], UD),
        ([LATER] * 60 + [UD] * 200, UD),
        ([UD] * 60 + [LATER] * 200, LATER),
    ],
)
def test_utterances_in_the_other_scheme_are_left(cli, chat, command, utterances, other):
    outcome = cli(command, chat(*utterances, RAW))
    before = transcript(*utterances).removesuffix("@End\n")
    assert outcome.status == 0 and outcome.out.startswith(before)
    assert (RAW_IN_UD if other == LATER else "det:poss|my") in outcome.out
    assert f"{utterances.count(other)} in another scheme" in outcome.err
    line = before[: before.index(other)].count("\n") + 1
    (warning,) = (text for text in outcome.err.splitlines() if "warning" in text)
    assert f"a.cha:{line}:1:" in warning and "convert chat2chat --scheme ud" in warning


def test_a_named_model_leaves_or_converts_the_other_scheme(cli, chat):
    path = chat(LATER, LATER, LATER, UD)
    older = cli("parse", path, "--model=eve").out
    assert UD in older and "INCROOT" not in older
    converted = cli("parse", path, "--model=ud")
    assert "det:art" not in converted.out and "another scheme" not in converted.err


def test_the_functions_return_the_other_scheme_unchanged():
    loaded = treebridge.loads(transcript(LATER, UD, UD, UD))
    for function in (treebridge.tag, treebridge.parse):
        with pytest.warns(UserWarning, match="mixes schemes"):
            assert treebridge.dumps(function(loaded)) == treebridge.dumps(loaded)


@both_commands
def test_a_special_form_alone_is_not_the_older_scheme(cli, chat, command):
    outcome = cli(command, chat(UD, utterance("wug@n .", "n|wug .", "1|0|ROOT 2|1|PUNCT")))
    assert " 2 " in outcome.err and "warning" not in outcome.err


@both_commands
def test_a_file_with_only_umor_gets_one_hint(cli, chat, command):
    path = chat(UD.replace("%", "%u"))
    (hint,) = (line for line in cli(command, path).err.splitlines() if "--" in line)
    assert hint.endswith("give --mor-tier umor --gra-tier ugra")
    followed = cli(command, path, *hint.split()[-4:])
    assert followed.out == path.read_text() and "warning" not in followed.err


def test_the_remedies_for_older_categories_work(cli, chat, write):
    path = chat(CLASSIC, RAW)
    assert "a.cha:10:1: warning: utterances with no %mor" in cli("parse", path).err
    for arguments in ([path, "--tagger=english"], [write("b.cha", cli("tag", path).out)]):
        outcome = cli("parse", *arguments)
        assert outcome.out.count("%gra") == 2 and "untagged" not in outcome.err
    assert "warning" not in cli("parse", chat(CLASSIC, utterance("xxx ."))).err


def test_a_passive_has_no_copula(cli, chat):
    out = cli("parse", chat(utterance("it is broken .")), "--scheme=ud").out
    assert "1|3|NSUBJ-PASS 2|3|AUX-PASS 3|0|ROOT" in out


@pytest.mark.parametrize(
    ("words", "items", "relations"),
    [
        ("it is red", "pron|it aux|be adj|red", "1|3|NSUBJ 2|3|COP 3|0|ROOT 4|3|PUNCT"),
        (
            "that is how it broken",
            "pron|that aux|be adv|how pron|it verb|break-Part-Past-S",
            "1|5|NSUBJ-OUTER 2|5|COP 3|5|ADVMOD 4|5|NSUBJ 5|0|ROOT 6|5|PUNCT",
        ),
        (
            "it is to be seen",
            "pron|it aux|be part|to aux|be verb|see-Part-Past-S",
            "1|5|NSUBJ-OUTER 2|5|COP 3|5|MARK 4|5|AUX-PASS 5|0|ROOT 6|5|PUNCT",
        ),
    ],
)
def test_a_true_copula_stays(words, items, relations):
    (sentence,) = treebridge.loads(transcript(utterance(f"{words} .", f"{items} .", relations)))
    mend_passives(sentence)
    assert sentence.tokens[1].relation == "cop" and not sentence.is_edited


def test_a_new_root_hangs_from_zero(cli, chat):
    assert cli("parse", chat(UD.replace("3|0|ROOT", "3|3|ROOT"))).out == transcript(UD)


@pytest.mark.parametrize(
    ("scheme", "item", "relation"), [(None, "co", "COM"), ("ud", "intj", "discourse")]
)
def test_bare_fillers_are_interjections(scheme, item, relation):
    text = transcript(utterance("we need er a spoon ."), utterance("um she likes it ."))
    first, second = treebridge.parse(treebridge.loads(text), scheme=scheme)
    assert f" {item}|er " in first.tier("mor") and second.tier("mor").startswith(f"{item}|um ")
    assert [token.head for token in first.tokens] in ([2, 0, 2, 5, 2, 2], [2, 0, 5, 5, 2, 2])
    assert (first.tokens[2].relation, second.tokens[0].relation) == (relation, relation)


def test_a_bare_filler_is_an_interjection_with_a_grammar_too():
    tagger = treebridge.load_tagger(grammar=FIXTURES / "toy")
    assert tagger.tag([["the", "uh", "puppies", "."]])[0][1] == "co|uh"


def test_time_marks_and_typed_punctuation_get_no_items():
    text = transcript(utterance('say "yes" now . ·10_90·'), utterance("oh... a hen. 0_900"))
    assert [u.tier("mor") for u in treebridge.tag(treebridge.loads(text))] == [
        "v|say co|yes adv:tem|now .",
        "co|oh det:art|a n|hen .",
    ]


def test_loaded_objects_warn_where_they_would_mix(ud_tagger):
    def loaded(text):
        return treebridge.loads(transcript(text))

    tagger, parser = treebridge.load_tagger(), treebridge.load_parser("talkbank")
    for call, text, cause in (
        (tagger.tag_utterances, UD, "tiers are UD-style"),
        (treebridge.load_tagger(ud_tagger).tag_utterances, LATER, "tiers are older"),
        (parser.parse, UD, "%mor is UD-style"),
        (parser.parse, CLASSIC, "old relations are in the classic scheme"),
        (treebridge.load_parser("ud").parse, LATER, "%mor is in the older style"),
    ):
        with pytest.warns(UserWarning, match=cause):
            call(loaded(text))
    with warnings.catch_warnings(action="error"):
        parser.parse(tagger.tag_utterances(loaded(LATER + RAW)))


PIECES = """
    I you he's don't gonna Ann's the ice+cream t-shirt Mr_Smith untied dogs' blorping o'clock um
    b@l b@l-s elly@c woof@o go@q perro@s:spa run$n 0am xxx &-uh &=laughs (.) , ‡ „ ; “hi” (be)cause
    no: café and of 'em
""".split()


@settings(max_examples=12)
@given(st.lists(st.lists(st.sampled_from(PIECES), min_size=1, max_size=7), min_size=25))
def test_talkbank_accepts_the_result_of_any_input_that_it_accepts(lines):
    written = (utterance(f"{' '.join(pieces)} .") for pieces in lines)
    valid = [text for text in written if not talkbank_faults(transcript(text))]
    raw = treebridge.loads(transcript(RAW, *valid))
    assert talkbank_faults(treebridge.dumps(treebridge.parse(raw, scheme="ud"))) == ""


@needs_corpora
def test_talkbank_accepts_a_real_transcript_parsed_afresh(cli, write):
    raw = ANALYSES.sub("", (DATA / "chat/enni-2026/402.cha").read_text("utf-8"))
    outcome = cli("parse", write("a.cha", raw), "--scheme=ud")
    assert outcome.status == 0 and "|NSUBJ" in outcome.out and talkbank_faults(outcome.out) == ""


@needs_corpora
def test_the_2015_release_keeps_its_scheme_and_most_of_its_relations():
    same = Counter()
    for path in (DATA / "chat/releases").glob("english-2015-*.cha"):
        parsed = treebridge.parse(path)
        assert scheme_of(parsed) == "later"
        for old, new in zip(treebridge.load(path), parsed, strict=True):
            pairs = zip(old.tokens, new.tokens, strict=True) if old.annotated else ()
            same.update(
                (a.head, a.relation) == (b.head, b.relation) for a, b in pairs if a.upos != "PUNCT"
            )
    assert same[True] / same.total() > 0.83
