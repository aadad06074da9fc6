"""The public functions take what a newcomer would hand them, or say why not."""

import pytest

import treebridge

from support import FIXTURES, GARDEN, GOLD, SNACK, utterance


def test_a_path_stands_for_its_sentences():
    trees = list(treebridge.load(GOLD))
    assert treebridge.statistics(GOLD) == treebridge.statistics(trees)
    assert treebridge.to_frame(str(GOLD)).equals(treebridge.to_frame(trees))
    from_path, from_trees = (treebridge.convert_to("ptb", given) for given in (GOLD, trees))
    assert treebridge.dumps(from_path) == treebridge.dumps(from_trees)


def test_a_string_is_one_name():
    def speakers(**filters):
        return {s.get("speaker") for s in treebridge.convert_to("conllu", SNACK, **filters)}

    assert speakers(speakers="CHI") == speakers(exclude_roles="Mother") == {"CHI"}
    with pytest.raises(treebridge.TreebridgeError, match="at least two"):
        treebridge.agreement(str(GOLD))
    with pytest.raises(treebridge.TreebridgeError, match="list of words"):
        treebridge.load_tagger().tag(["we can run ."])
    assert treebridge.load_tagger().tag(iter([["tea", "."]])) == [["n|tea", "."]]


def test_penman_is_written_as_the_command_writes_it(cli):
    graphs = treebridge.convert_to("penman", GOLD)
    assert treebridge.dumps(graphs) == cli("convert", "cgel2penman", GOLD).out


def test_a_score_that_leaves_out_a_broken_tree_warns(write):
    broken = write("x.cgel", GOLD.read_text("utf-8").replace(':t "kettle"', ':t "kettle'))
    for score in (treebridge.evaluate_cgel, lambda *files: treebridge.agreement(files)):
        with pytest.warns(UserWarning, match="1 broken sentence not scored.*x.cgel:"):
            assert score(GOLD, broken).trees == 5


def test_a_raw_transcript_is_parsed_as_the_command_parses_it(cli):
    utterances = treebridge.load_tagger().tag_utterances(FIXTURES / "raw.cha")
    treebridge.load_parser("talkbank").parse(iter(utterances))
    assert treebridge.dumps(utterances) == cli("parse", FIXTURES / "raw.cha").out
    with pytest.raises(treebridge.TreebridgeError, match="only CHAT"):
        treebridge.load_tagger().tag_utterances(GARDEN)


def test_an_utterance_with_no_mor_gets_no_relations():
    parser = treebridge.load_parser("talkbank")
    bare, tagged = treebridge.loads(utterance("I want tea .") + utterance("tea .", "n|tea ."))
    skipped, confidence = parser.parse([bare, tagged])
    assert skipped is None and not bare.annotated and 0 < confidence <= 1
    assert tagged.tier("mor") == "n|tea ."
    for attempt in (
        lambda: parser.parse([bare]),
        lambda: treebridge.load_chart_parser().best(bare),
    ):
        with pytest.raises(treebridge.InputError, match="no %mor"):
            attempt()
