import json
import subprocess
import sys
import unicodedata
from pathlib import Path

import conllu
import pytest
import udapi

from treebridge import convert_to, dumps, loads
from treebridge.model.schemes import UPOS

from support import DATA, SNACK, needs_corpora, utterance

CLEAN = SNACK.read_text("utf-8")


def there(text, **options):
    sentences = loads(text, "chat", errors="keep")
    return dumps(convert_to("conllu", sentences, report=lambda _: None, **options))


def back(text, said=None):
    report = (said if said is not None else []).append
    return dumps(convert_to("chat", loads(text, "conllu", errors="keep"), report=report))


def assert_other_tools_accept(path):
    validator = Path(sys.executable).with_name("udvalidate")
    done = subprocess.run([validator, "--lang", "ud", "--level", "1", path], capture_output=True)
    assert done.returncode == 0, done.stderr.decode()[-1000:]
    sentences = conllu.parse(path.read_text("utf-8"))
    assert {t["upos"] for s in sentences for t in s if isinstance(t["id"], int)} <= UPOS
    assert len(udapi.Document(str(path)).bundles) == len(sentences)


@needs_corpora
@pytest.mark.parametrize(
    ("folder", "options"),
    [("", ["--single-root"]), ("eve-gold", ["--mor-tier", "trn", "--gra-tier", "grt"])],
)
def test_every_reference_file_comes_back_unchanged(cli, tmp_path, folder, options):
    source = DATA / "chat" / folder
    cli("convert", "chat2conllu", source, "-o", tmp_path / "there", *options)
    assert cli("convert", "conllu2chat", tmp_path / "there", "-o", tmp_path / "back").status == 0
    for path in source.rglob("*.cha"):
        assert (tmp_path / "back" / path.relative_to(source)).read_bytes() == path.read_bytes()


@needs_corpora
def test_other_tools_accept_reference_output(cli, tmp_path):
    names = [
        "constructs",
        "eve-2019/010600a.cha",
        "spanish/mag1900.cha",
        "mandarin-gold/training1.cha",
    ]
    cli(
        "convert",
        "chat2conllu",
        *(DATA / "chat" / name for name in names),
        "-o",
        tmp_path / "a.conllu",
    )
    assert_other_tools_accept(tmp_path / "a.conllu")
    assert "# text = you 0v more cookies ?\n" in (tmp_path / "a.conllu").read_text("utf-8")


@pytest.mark.parametrize(
    "text",
    [
        CLEAN,
        unicodedata.normalize("NFD", CLEAN),
        CLEAN.replace("n|plum-PL .\n%gra", ".\n%gra"),
        CLEAN.replace("bowl", 'bowl\u2028\\n "\x85'),
        CLEAN.replace("xxx .", ""),
        "@Begin\n@End\n",
        utterance("hi ."),
        CLEAN + CLEAN,
    ],
)
@pytest.mark.parametrize("single_root", [False, True])
def test_the_way_back_gives_the_original(write, text, single_root):
    converted = there(text, single_root=single_root)
    assert back(converted) == text
    assert back("".join(sentence.serialize() for sentence in conllu.parse(converted))) == text
    if single_root:
        assert_other_tools_accept(write("a.conllu", converted))


def test_columns_and_comments():
    sentence = conllu.parse(there(CLEAN, plain=True))[1]
    assert sentence.metadata == {
        "start": "1200",
        "end": "3400",
        "sent_id": "string-2",
        "text": "well ‡ you didn't finish the soufflé .",
        "speaker": "MOT",
        "role": "Mother",
        "child_age": "2;03.10",
    }
    assert [(t["id"], t["form"], t["lemma"], t["upos"]) for t in sentence[3:6]] == [
        ((4, "-", 5), "didn't", "_", "_"),
        (4, "did", "do", "AUX"),
        (5, "n't", "not", "PART"),
    ]


@pytest.mark.parametrize("single_root", [False, True])
def test_edits_show_up_in_gra(single_root):
    converted = there(CLEAN, single_root=single_root)
    assert (converted.count("\t6\tBEG\t"), converted.count("\t0\tBEG\t")) == (
        single_root,
        not single_root,
    )
    edited = back(converted.replace("\t6\tJCT\t", "\t6\tOBJ\t"))
    assert edited == CLEAN.replace("8|6|JCT\n\t9", "8|6|OBJ 9")


def test_a_raw_transcript_gains_the_tiers_of_an_outside_parser():
    converted = there(utterance("&-um go ."))
    parsed = converted.replace("go\t_\tX\t_\t_\t_\t_", "go\tgo\tVERB\tVB\tMood=Imp\t0\troot")
    parsed = parsed.replace("PUNCT\t_\t_\t_\t_", "PUNCT\t.\t_\t1\tpunct")
    assert back(parsed) == utterance("&-um go .", "verb|go-Imp-S .", "1|0|ROOT 2|1|PUNCT")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("\tplums\t", "\tpears\t", "do not carry over"),
        ("3\t.\t.\tPUNCT\t_\t_\t2\tPUNCT\t_\t_\n", "", "2 tokens where the transcript has 3"),
    ],
)
def test_edits_that_cannot_carry_over_are_reported(old, new, message):
    said = []
    assert back(there(CLEAN).replace(old, new), said) == CLEAN
    assert message in said[0].message


def test_a_subset_of_the_sentences_still_makes_a_transcript():
    subset = back(dumps(loads(there(CLEAN))[1:2]))
    assert subset.startswith("@UTF8\n@Begin\n")
    assert subset.endswith(f"{json.loads(loads(there(CLEAN))[1].get('chat'))}\n@End\n")


def test_blanked_heads_do_not_come_back():
    sentences, said = loads(there(CLEAN)), []
    for token in sentences[0].tokens:
        token.head = None
    assert back(dumps(sentences), said) == CLEAN.replace(
        "%gra:\t1|2|QUANT 2|0|INCROOT 3|2|PUNCT\n", ""
    )
    assert "blanked" in said[0].message
