import shutil
import zipfile

import pytest

import treebridge

from support import DATA, FIXTURES, SNACK, needs_corpora, utterance

RAW, TOY = FIXTURES / "raw.cha", FIXTURES / "toy"
SPANISH = "@Languages:\tspa\n"


def tiers(text, name="%mor"):
    return [line.split("\t")[1] for line in text.splitlines() if line.startswith(name)]


def test_raw_text_gets_mor_and_nothing_else_changes(cli, write):
    done = cli("tag", RAW)
    assert done.status == 0
    assert tiers(done.out)[0] == "det:art|the n|puppy-PL mod|can v|run ."
    assert tiers(done.out)[1].endswith("det:poss|my chi|wug .")
    assert "aux|be&3S~neg|not part|zip-PRESP det:art|the n|blorp-PL cm|cm" in tiers(done.out)[2]
    rest = [line for line in done.out.splitlines(True) if not line.startswith("%mor")]
    assert "".join(rest) == RAW.read_text("utf-8")
    assert cli("tag", write("again.cha", done.out)).out == done.out


def test_raw_text_to_relations_to_trees(cli, tmp_path):
    assert cli("parse", RAW, "-o", tmp_path / "parsed.cha").status == 0
    first = next(treebridge.load(tmp_path / "parsed.cha"))
    assert [token.relation for token in first.tokens] == "DET SUBJ AUX ROOT PUNCT".split()
    done = cli("convert", "chat2cgel", tmp_path / "parsed.cha")
    assert done.status == 0 and done.out.count("(Clause") >= 3


def test_a_grammar_with_all_prepost_and_unknown(cli, write):
    path = write("a.cha", SPANISH + utterance("the can can zorp , zorp wib ."))
    assert tiers(cli("tag", path, "--grammar", TOY, "--all").out) == [
        "det|the mod|can^n|can mod|can^n|can ?|zorp cm|cm ?|zorp ?|wib ."
    ]
    done = cli("tag", path, "--grammar", TOY)
    assert tiers(done.out)[0].startswith("det|the n|can mod|can^n|can") and "--model" in done.err
    assert cli("tag", path, "--grammar", TOY, "--unknown", "--format=json").json == {
        "tokens": 6,
        "types": 4,
        "token_coverage": 0.5,
        "type_coverage": 0.5,
        "unknown": [{"word": "zorp", "times": 2}, {"word": "wib", "times": 1}],
        "taken_for_names": [],
    }


def test_other_languages_are_not_tagged_as_english(cli, write):
    path = write("a.cha", SPANISH + utterance("hola ."))
    for command in ("tag", "parse"):
        done = cli(command, path)
        assert done.status == 2 and "English" in done.err and not tiers(done.out)
    mixed = write("b.cha", utterance("[- spa] hola .") + utterance("hello ."))
    assert len(tiers(cli("tag", mixed).out)) == 1
    mixed = write("c.cha", SPANISH + utterance("[- spa] hola .") + utterance("[- eng] I run ."))
    assert tiers(cli("tag", mixed, "--language=eng").out) == ["pro:sub|I v|run ."]
    assert tiers(cli("tag", mixed, "--grammar", TOY).out) == ["?|hola ."]


def test_a_misaligned_tier_is_replaced_and_stale_relations_are_reported(cli, write):
    path = write("a.cha", utterance("more tea .", "n|tea .", "1|0|ROOT 2|1|PUNCT"))
    done = cli("tag", path)
    assert done.status == 0 and len(tiers(done.out)[0].split()) == 3
    assert tiers(done.out, "%gra") == ["1|0|ROOT 2|1|PUNCT"] and "out of step" in done.err


def test_a_grammar_error_is_named_and_the_rest_works(cli, tmp_path):
    grammar = shutil.copytree(TOY, tmp_path / "toy")
    (grammar / "lex/more.cut").write_text("\ncup {[scat n]\n")
    done = cli("tag", RAW, "--grammar", grammar, "--all")
    assert done.status == 1 and "more.cut:2: error" in done.err and "n|puppy-PL" in done.out
    assert cli("tag", RAW, "--grammar", tmp_path).status == 2


def test_hebrew_with_its_script(cli, write):
    path = write("a.cha", "@Languages:\theb\n" + utterance("ha# yēled katāv ."))
    done = cli("tag", path, "--grammar", "hebrew", "--hebrew-script")
    assert tiers(done.out)[0].startswith("det|ha=the n|yēled&gen:ms")
    assert tiers(done.out, "%ort") == ["הילד כתב ."]


@pytest.fixture
def corpus(write):
    pairs = [
        ("we nap .", "pro|we v|nap ."),
        ("we can nap .", "pro|we mod|can v|nap ."),
        ("tea naps .", "n|tea n|nap-PL ."),
        ("puppies nap .", "n|puppy-PLURAL v|nap ."),
    ]
    return write("corpus.cha", SPANISH + "".join(utterance(*pair) for pair in pairs * 5))


@pytest.mark.parametrize("grammar", [[], ["--grammar", TOY]])
def test_training_repeats_and_learns_context(cli, corpus, write, tmp_path, grammar):
    for name in "ab":
        assert cli("train", corpus, "--task=tag", *grammar, "-o", tmp_path / name).status == 0
    assert (tmp_path / "a").read_bytes() == (tmp_path / "b").read_bytes()
    raw = write("raw.cha", SPANISH + utterance("puppies can nap ."))
    done = cli("tag", raw, "--model", tmp_path / "a", *grammar)
    assert tiers(done.out) == ["n|puppy-PLURAL mod|can v|nap ."]


def test_damaged_and_foreign_models(cli, corpus, tmp_path):
    model, damaged = tmp_path / "a.model", tmp_path / "b.model"
    cli("train", corpus, "--task=tag", "-o", model)
    with zipfile.ZipFile(model) as old, zipfile.ZipFile(damaged, "w") as new:
        for name in old.namelist():
            new.writestr(name, old.read(name)[: -2 if name.endswith("values") else None])
    for words, cause in (
        (("tag", RAW, "--model", damaged), "is damaged"),
        (("tag", RAW, "--model", FIXTURES / "released/format-1.model"), "not a Treebridge tagger"),
        (("parse", SNACK, "--model", model), "not a Treebridge parser"),
    ):
        done = cli(*words)
        assert done.status == 2 and cause in done.err


def test_scoring_tags(cli, write):
    main = "we'll can the naps , 0is ok ."
    gold = write(
        "g.cha", utterance(main, "pro|we~mod|will v|can det|the n|nap-PL cm|cm 0v|be co|ok .")
    )
    pred = write(
        "p.cha", utterance(main, "pro|we~aux|will v|can^n|can det|the n|nap cm|cm co|ok .")
    )
    result = cli("eval", gold, pred, "--tags", "--errors", "--format=json").json
    scores = [result[key] for key in ("analysis", "part_of_speech", "stem", "among_alternatives")]
    assert (result["words"], scores) == (5, [2 / 5, 3 / 5, 1, 3 / 5])
    assert [error["word"] for error in result["errors"]] == ["we'll", "can", "naps"]
    assert treebridge.evaluate_tags(treebridge.load(gold), treebridge.load(pred)).analysis == 2 / 5


@needs_corpora
def test_a_spanish_tagger_on_a_file_it_has_not_seen(cli, tmp_path):
    *rest, test = sorted((DATA / "chat/spanish").glob("*.cha"))[1:]
    grammar, model = f"--grammar={DATA / 'mor/spa'}", tmp_path / "model"
    cli("train", *rest, grammar, "--mor-tier=trn", "-o", model)
    cli("tag", test, grammar, "--model", model, "-o", tmp_path / "out.cha")
    assert treebridge.evaluate_tags(test, tmp_path / "out.cha", gold_tier="trn").analysis > 0.9


def test_parsing_with_a_ud_tagger_is_tagging_and_then_parsing(cli, write, tmp_path):
    main, model = "that's Ada's cup .", tmp_path / "ud.model"
    mor = "pron|that-Dem~aux|be-Fin-Ind-Pres-S3 propn|Ada~part|s noun|cup ."
    cli("train", write("gold.cha", utterance(main, mor)), "--task=tag", "-o", model)
    raw = write("raw.cha", utterance(main))
    tagged = write("tagged.cha", cli("tag", raw, "--model", model).out)
    assert "NSUBJ" in cli("parse", tagged).out == cli("parse", raw, "--tagger", model).out


def test_tags_are_scored_by_speaker(cli, write):
    text = utterance("more tea .", "qn|more n|tea .") + "*MOT:\ttea .\n%mor:\tn|tea .\n"
    files = write("gold.cha", text), write("pred.cha", text.replace("qn|", "adv|"))
    groups = cli("eval", *files, "--tags", "--by=child", "--format=json").json["by"]["child"]
    assert groups == {
        "child": {"words": 2, "analysis": 0.5, "part_of_speech": 0.5, "stem": 1},
        "adult": {"words": 1, "analysis": 1, "part_of_speech": 1, "stem": 1},
    }
    assert "50.00" in cli("eval", *files, "--tags", "--by=child").out
