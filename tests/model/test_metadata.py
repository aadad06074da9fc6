import copy
import json

import pytest

import treebridge

from support import FIXTURES, GARDEN, GOLD, SNACK

SAMPLES = [GOLD, GARDEN, SNACK, FIXTURES / "gold.ptb"]


def written_and_read(sentences):
    return treebridge.loads(treebridge.dumps(sentences))


@pytest.mark.parametrize("path", SAMPLES)
@pytest.mark.parametrize(
    "change",
    [
        lambda s: s.metadata.__setitem__("checked", "yes"),
        lambda s: s.metadata.update(checked="yes"),
        lambda s: s.metadata.setdefault("checked", "yes"),
        lambda s: s.metadata.__ior__({"checked": "yes"}),
        lambda s: setattr(s, "metadata", {**s.metadata, "checked": "yes"}),
        lambda s: s.set("checked", "yes"),
    ],
)
def test_new_metadata_is_written(path, change):
    sentences = list(treebridge.load(path))
    before = [dict(sentence.metadata) for sentence in written_and_read(sentences)]
    for place in (0, -1):
        change(sentences[place])
        before[place]["checked"] = "yes"
    assert [sentence.metadata for sentence in written_and_read(sentences)] == before


@pytest.mark.parametrize("path", SAMPLES)
@pytest.mark.parametrize(
    "remove",
    [lambda m: m.pop("checked"), lambda m: m.__delitem__("checked"), lambda m: m.popitem()],
)
def test_removing_what_was_added_restores_the_file(path, remove):
    sentences = list(treebridge.load(path))
    before = treebridge.dumps(sentences)
    sentences[-1].metadata["checked"] = "no"
    sentences[-1].metadata["checked"] = "yes"
    assert treebridge.dumps(sentences).count("checked") == 1
    remove(sentences[-1].metadata)
    assert treebridge.dumps(sentences) == before


def test_metadata_in_a_transcript_stays_before_the_end():
    utterances = list(treebridge.load(SNACK))
    utterances[-1].metadata["checked"] = "yes"
    assert treebridge.dumps(utterances).endswith("\n%xconllu:\tchecked = yes\n@End\n")


def test_it_is_still_a_dictionary_and_its_copies_are_free():
    tree = next(treebridge.load(GOLD))
    assert json.loads(json.dumps(tree.metadata))["sent_id"] == "kitchen-1"
    for own in (tree.metadata.copy(), copy.copy(tree.metadata), copy.deepcopy(tree.metadata)):
        own["sent_id"] = "other"
    assert tree.sent_id == "kitchen-1"


@pytest.mark.parametrize("path", SAMPLES)
def test_a_copy_is_written_alike_and_edited_apart(path):
    sentences = list(treebridge.load(path))
    before = treebridge.dumps(sentences)
    copies = [sentence.copy() for sentence in sentences]
    assert treebridge.dumps(copies) == before
    first = copies[0]
    first.set("checked", "yes")
    if isinstance(first, treebridge.Tree):
        first.root.children[0].category = "AdvP"
    else:
        first.tokens[0].relation = "DATE"
    assert treebridge.dumps(sentences) == before != treebridge.dumps(copies)


@pytest.mark.parametrize("key", ["two words", "a=b", ""])
def test_a_key_that_could_not_be_read_back_is_refused(key):
    tree = next(treebridge.load(GOLD))
    with pytest.raises(treebridge.TreebridgeError, match="one word"):
        tree.metadata[key] = "yes"
