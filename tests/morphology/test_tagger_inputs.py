import warnings

import pytest

import treebridge
from treebridge import Tagger, TreebridgeError, load_tagger, train_tagger

from support import FIXTURES, GARDEN, GOLD, SNACK, utterance

RAW, TOY = FIXTURES / "raw.cha", FIXTURES / "toy"
GOOD = utterance("it fell .", "pro|it v|fall&PAST .", "1|2|SUBJ 2|0|ROOT 3|2|PUNCT")
CYCLE = GOOD.replace("2|0|ROOT", "2|1|ROOT")
SPANISH = utterance("quiero comer galletas porque tengo hambre .") * 6


@pytest.fixture(scope="module")
def tagger():
    return load_tagger()


def test_a_path_stands_for_a_grammar_or_a_model(tmp_path):
    trained = train_tagger(treebridge.load(SNACK), treebridge.load_grammar(TOY))
    trained.save(tmp_path / "objects")
    train_tagger(str(SNACK), TOY).save(tmp_path / "paths")
    assert (tmp_path / "paths").read_bytes() == (tmp_path / "objects").read_bytes()
    for other in (load_tagger(grammar=str(TOY)), Tagger(tmp_path / "paths", TOY)):
        assert other.analyses("naps") == ("v|nap-3S", "n|nap-PL")
    with pytest.raises(TreebridgeError, match="MOR grammar"):
        load_tagger(grammar=trained)


def test_utterances_and_paths_stand_for_their_words(tagger):
    expected = tagger.tag([["the", "puppies", "can", "run", "."]])
    assert tagger.tag(RAW)[:1] == tagger.tag(next(treebridge.load(RAW))) == expected


@pytest.mark.parametrize("wrong", [GOLD, GARDEN, list(treebridge.load(GOLD)), [3], None])
def test_input_of_another_kind_is_refused(tagger, wrong):
    for call in (tagger.tag, tagger.tag_utterances, train_tagger):
        with pytest.raises(TreebridgeError, match=r"CHAT|list of words"):
            call(wrong)


def test_training_leaves_out_broken_utterances_but_ignores_relations(write):
    path = write("a.cha", GOOD + CYCLE + utterance("it fell .", "pro|it ."))
    with pytest.warns(UserWarning, match="a.cha:8") as caught:
        assert train_tagger(path).model.training["utterances"] == 2
    assert len(caught) == 1


def test_old_relations_are_kept_and_never_hinder_tagging(tagger, write):
    outdated = utterance("it's red .", "pro|it adj|red .", "1|2|SUBJ 2|0|ROOT 3|2|PUNCT")
    good, *others = tagger.tag_utterances(write("a.cha", GOOD + CYCLE + outdated))
    assert [token.head for token in good.tokens] == [2, 0, 2]
    for other in others:
        assert other.tier("%mor").startswith("pro:per|it") and other.gra and not other.error


def test_the_bundled_model_warns_once_for_each_file_in_another_language(tagger, write):
    named = write("a.cha", "@Begin\n@Languages:\tspa\n" + utterance("no ."))
    write("b.cha", GOOD * 20)
    detected = write("c.cha", SPANISH)
    with pytest.warns(UserWarning, match="only English") as caught:
        tagger.tag_utterances(named.parent)
    assert [str(w.message).partition(": ")[0] for w in caught] == [str(named), str(detected)]
    with warnings.catch_warnings(action="error"):
        assert train_tagger(SNACK).tag_utterances(named)[0].mor


@pytest.mark.parametrize("path", [RAW, SNACK])
def test_tagged_utterances_share_nothing_with_the_originals(tagger, path):
    def state():
        return treebridge.dumps(given), [(u.comments[:], u.relations, u.words()) for u in given]

    given = list(treebridge.load(path))
    before = state()
    for new in tagger.tag_utterances(given):
        new.set("note", "changed")
        for record in new.records:
            record.text += " changed"
        for token in new.tokens:
            token.form = "changed"
    assert state() == before
