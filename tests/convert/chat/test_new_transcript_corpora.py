"""New transcripts from the reference corpora. benchmarks/new_transcripts.py takes larger ones."""

import subprocess
import sys
from pathlib import Path

import pytest

import treebridge
from treebridge import convert_to, dumps, loads
from treebridge.model.features import read_features

from support import DATA, SHARED, needs_corpora, talkbank_faults

pytestmark = needs_corpora


def assert_accepted(path):
    import pylangacq

    assert talkbank_faults(path.read_text("utf-8")) == ""
    assert pylangacq.read_chat(str(path), strict=True).utterances()


def restored(path):
    return dumps(convert_to("conllu", treebridge.load(path), plain=True))


@pytest.fixture(scope="module")
def web_text(tmp_path_factory):
    path = tmp_path_factory.mktemp("ewt") / "dev.cha"
    path.write_text(dumps(convert_to("chat", treebridge.load(DATA / "ud-ewt/dev.conllu"))), "utf-8")
    return path


def test_web_text_is_accepted_and_comes_back_whole(cli, web_text):
    assert_accepted(web_text)
    assert cli("validate", web_text).status == 0
    assert restored(web_text) == (DATA / "ud-ewt/dev.conllu").read_text("utf-8")


def test_mor_alone_holds_the_main_features_of_web_text(web_text):
    held = {"VERB": ("VerbForm", "Mood", "Tense"), "ADJ": ("Degree",), "DET": ("PronType",)}
    compared = 0
    sources = treebridge.load(DATA / "ud-ewt/dev.conllu")
    for source, utterance in zip(sources, treebridge.load(web_text), strict=True):
        if [t.form for t in source.tokens] != [t.form for t in utterance.tokens]:
            continue
        for before, after in zip(source.tokens, utterance.tokens, strict=True):
            wanted, found = read_features(before.feats), read_features(after.feats)
            for name in wanted.keys() & held.get(before.upos, ()):
                assert found.get(name) == wanted[name]
                compared += 1
    assert compared > 3000


def test_talkbanks_own_transcripts_are_made_anew(tmp_path):
    sample = sorted((DATA / "chat/enni-2026").rglob("*.cha"))[::8]
    assert sample
    for original in sample:
        plain, path = restored(original), tmp_path / original.name
        path.write_text(dumps(convert_to("chat", loads(plain))), "utf-8")
        assert_accepted(path)
        assert restored(path) == plain


@pytest.mark.parametrize("name", ["ewt", "twitter"])
def test_cgel_trees(cli, tmp_path, name):
    source, chat, conllu = DATA / f"cgel/{name}.cgel", tmp_path / "a.cha", tmp_path / "a.conllu"
    assert cli("convert", "cgel2chat", source, "--scheme", "ud", "-o", chat).status == 0
    cli("convert", "cgel2conllu", source, "-o", conllu)
    assert_accepted(chat)
    assert cli("validate", chat).status == 0
    assert restored(chat) == conllu.read_text("utf-8")


def test_the_restored_written_text_is_valid_ud(cli, tmp_path):
    chat, conllu = tmp_path / "a.cha", tmp_path / "a.conllu"
    cli("convert", "conllu2chat", SHARED / "cases/conllu/written-text.conllu", "-o", chat)
    assert_accepted(chat)
    cli("convert", "chat2conllu", chat, "-o", conllu)
    assert "# text = Mr. Lee paid 20 (cash).\n" in conllu.read_text("utf-8")
    validator = Path(sys.executable).with_name("udvalidate")
    done = subprocess.run([validator, "--lang", "en", "--level", "2", conllu], capture_output=True)
    assert done.returncode == 0, done.stderr.decode()


def test_relations_of_another_scheme_keep_their_trees():
    original = list(treebridge.load(DATA / "hebrew/gold_heb.conll"))
    for before, after in zip(original, loads(dumps(convert_to("chat", original))), strict=True):
        expected = [(t.head, t.relation) for t in before.tokens]
        assert [(t.head, t.relation) for t in after.tokens][: len(expected)] == expected
