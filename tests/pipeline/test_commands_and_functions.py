"""The public functions decide and write what the commands do."""

import shutil

import pytest

import treebridge
from treebridge.formats.io.source import Source

from support import FIXTURES, GARDEN, GOLD, SNACK, utterance

RAW = FIXTURES / "raw.cha"
SPANISH = "@Begin\n@Languages:\tspa\n" + utterance("quiero agua .") + "@End\n"


def folder_of(tmp_path, *paths):
    folder = tmp_path / "corpus"
    folder.mkdir()
    for path in paths:
        shutil.copy(path, folder)
    return folder


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.mark.parametrize("path", [RAW, SNACK, GARDEN])
@pytest.mark.parametrize(
    ("flags", "keywords"),
    [
        ([], {}),
        (["--nbest", "2", "--beam", "4"], {"nbest": 2, "beam": 4}),
        (["--engine", "chart", "--fallback"], {"engine": "chart", "fallback": True}),
    ],
)
@pytest.mark.filterwarnings("ignore:.*no category for the tag")
def test_parse(cli, path, flags, keywords):
    wanted = cli("parse", path, *flags).out
    assert wanted
    assert treebridge.dumps(treebridge.parse(path, **keywords)) == wanted
    assert treebridge.dumps(treebridge.parse(treebridge.load(path), **keywords)) == wanted


def test_tag(cli):
    assert treebridge.dumps(treebridge.tag(RAW)) == cli("tag", RAW).out
    every = treebridge.tag(treebridge.load(RAW), grammar=FIXTURES / "toy", all_analyses=True)
    assert treebridge.dumps(every) == cli("tag", RAW, "--grammar", FIXTURES / "toy", "--all").out


@pytest.mark.parametrize("jobs", [1, 2])
def test_folders(cli, tmp_path, jobs):
    corpus = folder_of(tmp_path, RAW, SNACK, GARDEN)
    for command, run in (
        (["parse"], treebridge.parse_files),
        (["tag"], treebridge.tag_files),
        (
            ["convert", "chat2conllu"],
            lambda *a, **k: treebridge.convert_files("chat2conllu", *a, **k),
        ),
    ):
        theirs, ours = (tmp_path / f"{who}-{command[0]}" for who in ("command", "function"))
        assert cli(*command, corpus, "-o", theirs).status == 0
        assert run(corpus, ours, jobs=jobs)["broken"] == 0
        assert contents(ours) == contents(theirs) != {}


def test_the_guards_are_the_commands(write):
    spanish, copy = write("spanish.cha", SPANISH), write("raw.cha", RAW.read_bytes())
    for attempt, cause in (
        (lambda: treebridge.parse(spanish), "only English"),
        (lambda: treebridge.tag(treebridge.load(spanish)), "only English"),
        (lambda: treebridge.parse(GOLD), "this is .cgel"),
        (lambda: treebridge.tag(treebridge.load(GARDEN)), "this is CoNLL-U"),
        (lambda: treebridge.parse(RAW, passes=[1]), "needs --engine chart"),
        (lambda: treebridge.parse(RAW, bean=3), "unknown option 'bean'"),
        (lambda: treebridge.parse(copy, doubts=copy), "is also an input"),
        (lambda: treebridge.parse_files(copy, copy), "is also an input"),
        (lambda: treebridge.tag_files(copy, copy), "is also an input"),
        (lambda: treebridge.convert_files("chat2chat", copy, copy), "is also an input"),
        (lambda: treebridge.convert_files("chat2cgel", copy, "x", plain=True), "CoNLL-U output"),
    ):
        with pytest.raises(treebridge.TreebridgeError, match=cause):
            attempt()
    assert copy.read_bytes() == RAW.read_bytes()


def test_a_model_that_has_changed_is_loaded_again(tmp_path):
    model = tmp_path / "own.model"
    treebridge.load_parser("talkbank").save(model)
    assert treebridge.parse(SNACK, model=model)
    model.write_bytes(b"no model")
    with pytest.raises(treebridge.InputError, match="not a Treebridge parser model"):
        treebridge.parse(SNACK, model=model)


@pytest.mark.parametrize("command", ["parse", "tag"])
def test_a_file_is_opened_once_and_sampled_once(cli, tmp_path, monkeypatch, command):
    opened, built = [], []
    for kind, log in ((Source, opened), (treebridge.Utterance, built)):

        def logging(self, *arguments, _init=kind.__init__, _log=log, **keywords):
            _log.append(arguments[0])
            _init(self, *arguments, **keywords)

        monkeypatch.setattr(kind, "__init__", logging)
    corpus = folder_of(tmp_path, RAW, SNACK)
    assert cli(command, corpus).status == 0
    assert opened == [str(corpus / "raw.cha"), str(corpus / "snack.cha")]
    # Tagging builds an utterance again, but from the same line.
    main_tiers = {record for records in built for record in records if record.name[0] == "*"}
    assert len(main_tiers) == sum(path.read_text().count("\n*") for path in (RAW, SNACK))


def test_convert_to_leaves_its_sentences_alone():
    utterances = list(treebridge.load(SNACK))
    for _ in range(2):
        text = treebridge.dumps(treebridge.convert_to("chat", utterances, speakers="MOT"))
        assert text.count("@Begin") == text.count("@End") == 1
    assert treebridge.dumps(utterances) == SNACK.read_text()
    sentences = list(treebridge.convert_to("conllu", utterances))
    before = treebridge.dumps(sentences)
    assert list(treebridge.convert_to("conllu", sentences, plain=True, single_root=True))
    assert treebridge.dumps(sentences) == before


def test_convert_to_takes_each_file_of_a_mixed_folder_in_its_own_format(cli, tmp_path):
    corpus = folder_of(tmp_path, GARDEN, GOLD, SNACK)
    wanted = "".join(cli("convert", f"{f}2conllu", corpus).out for f in ("conllu", "cgel", "chat"))
    assert treebridge.dumps(treebridge.convert_to("conllu", corpus)) == wanted
    assert treebridge.dumps(treebridge.convert_to("conllu", treebridge.load(corpus))) == wanted
    with pytest.warns(UserWarning, match="no conversion from") as warned:
        brackets = treebridge.dumps(treebridge.convert_to("ptb", corpus))
    assert (brackets, len(warned)) == (cli("convert", "cgel2ptb", corpus).out, 2)
    with pytest.warns(UserWarning, match="no conversion from"):
        assert treebridge.dumps(treebridge.convert_to("ptb", treebridge.load(corpus))) == brackets
    with pytest.raises(treebridge.TreebridgeError, match="unknown scheme 'UD'"):
        treebridge.convert_to("chat", SNACK, scheme="UD")


def test_utterances_can_be_parsed_one_at_a_time():
    singly = [new for old in treebridge.load(RAW) for new in treebridge.parse(old)]
    assert [new.annotated for new in singly] == [new.annotated for new in treebridge.parse(RAW)]
