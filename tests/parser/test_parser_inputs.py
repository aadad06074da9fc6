import shutil
import warnings

import pytest

import treebridge
from treebridge import ChartParser, Parser, TreebridgeError, load_chart_parser, load_parser

from support import FIXTURES, GARDEN, GOLD, ROOT, SNACK, utterance

GOOD = utterance("it fell .", "pro|it v|fall&PAST .", "1|2|SUBJ 2|0|ROOT 3|2|PUNCT")
CYCLE = GOOD.replace("2|0|ROOT", "2|1|ROOT")
SPANISH = "@Begin\n@Languages:\tspa\n" + GOOD * 2
TRAINERS = [
    lambda given: treebridge.train_parser(given, preset="reference"),
    treebridge.train_chart_parser,
]


@pytest.fixture(scope="module")
def parser():
    return load_parser("eve")


@pytest.fixture(scope="module")
def chart():
    return load_chart_parser()


def test_a_path_or_one_sentence_is_parsed_as_a_list_is(parser, tmp_path):
    sentences = list(treebridge.load(GARDEN))
    shutil.copy(GARDEN, tmp_path)
    shutil.copy(GOLD, tmp_path)
    analyses = parser.analyses(sentences, 2)
    for path in (GARDEN, str(GARDEN), tmp_path):
        assert parser.analyses(path, 2) == analyses
        assert parser.parse(path) == parser.parse(sentences)
    assert parser.analyses(sentences[0]) == parser.analyses(sentences[:1])


def test_in_a_file_only_what_cannot_be_parsed_is_skipped(parser, write):
    path = write("a.cha", CYCLE + utterance("xxx .") + utterance("it fell .", "pro|it ."))
    with pytest.warns(UserWarning, match="a.cha:6"):
        (best,), untagged, broken = parser.analyses(path)
    assert (best.heads, untagged, broken) == ([2, 0, 2], [], [])


def test_the_chart_parser_takes_a_path_that_holds_one_sentence(chart, write):
    assert chart.best(write("a.cha", CYCLE)).heads == [2, 0, 2]
    with pytest.raises(TreebridgeError, match="expected one sentence"):
        chart.best(SNACK)


def test_a_path_stands_for_a_model_or_a_grammar(parser, chart):
    models = ROOT / "parser/models"
    for model in ("eve", models / "eve.model", parser.model):
        assert Parser(model).analyses(GARDEN) == parser.analyses(GARDEN)
    small = ChartParser(FIXTURES / "small.grammar", models / "chart.model")
    assert small.model == chart.model and len(small.grammar.rules) == 7
    assert load_chart_parser(small.grammar, small.model).grammar is small.grammar
    for wrong in (lambda: Parser(chart.model), lambda: load_chart_parser(model=parser.model)):
        with pytest.raises(TreebridgeError, match="model or its path"):
            wrong()


@pytest.mark.parametrize("train", TRAINERS)
def test_training_on_a_path_leaves_out_broken_sentences(train, write, tmp_path):
    with pytest.warns(UserWarning, match="cycle"):
        train(write("a.cha", GOOD + CYCLE)).save(tmp_path / "path")
    train(treebridge.loads(GOOD)[0]).save(tmp_path / "sentence")
    assert (tmp_path / "path").read_bytes() == (tmp_path / "sentence").read_bytes()


@pytest.mark.parametrize("wrong", [GOLD, list(treebridge.load(GOLD)), [["it", "fell"]], None])
def test_input_of_another_kind_is_refused(parser, chart, wrong):
    for call in (parser.parse, parser.analyses, chart.best, chart.forest, *TRAINERS):
        with pytest.raises(TreebridgeError, match="CoNLL-U"):
            call(wrong)


def test_bundled_parsers_warn_once_for_each_file_in_another_language(parser, chart, write):
    paths = [write(name, SPANISH) for name in ("a.cha", "c.cha")]
    write("b.cha", SPANISH.replace("spa", "eng"))
    for call in (parser.parse, parser.analyses):
        with pytest.warns(UserWarning, match="the language is spa") as caught:
            call(paths[0].parent)
        assert [str(w.message).partition(": ")[0] for w in caught] == list(map(str, paths))
    with pytest.warns(UserWarning, match="the language is spa"):
        chart.best(next(treebridge.load(paths[0])))


def test_own_models_and_the_command_issue_no_python_warning(cli, write):
    path = write("a.cha", SPANISH)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        TRAINERS[0](path).parse(path)
        load_chart_parser(FIXTURES / "small.grammar").best(next(treebridge.load(path)))
        for options in (
            ["--model=eve"],
            ["--engine=chart", "--model", ROOT / "parser/models/chart.model"],
        ):
            assert cli("parse", path, *options).err.count("the language is spa") == 1
    assert not caught
