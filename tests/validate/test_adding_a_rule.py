"""A rule for any format takes one new file and one line of the registry."""

import sys

import pytest

import treebridge.validate
from treebridge import find_faults
from treebridge.report.rules import unindented
from treebridge.validate.registry import FAMILIES, Family

from support import rows

FOR_CHAT = r'''
from treebridge.validate.chat.utterances import position_of_item
from treebridge.validate.rule import Rule, Violation

UNKNOWN_WORD = Rule(
    "Z001",
    "every word on %mor has been analysed",
    why="MOR writes ?|word for a word that is not in its lexicon.",
    wrong="""
    @Begin
    *CHI:\ttea .
    %mor:\t?|tea .
    @End
    """,
    right="""
    @Begin
    *CHI:\ttea .
    %mor:\tn|tea .
    @End
    """,
)


def check(utterance, file):
    if tier := utterance.mor:
        for number, item in enumerate(tier.content.split(), 1):
            if item.startswith("?|"):
                yield Violation(UNKNOWN_WORD, position_of_item(tier, number), f"{item} is unknown")
'''
FOR_CGEL = """
from treebridge.validate.cgel.sites import sites_in, violation_at
from treebridge.validate.rule import Rule

SHOUT = Rule(
    "Z001",
    "a word is not all capitals",
    why="Capitals belong in the text line.",
    wrong='(NP :Head (Nom :Head (N :t "TEA")))',
    right='(NP :Head (Nom :Head (N :t "tea")))',
)


def check(tree, file):
    for site in sites_in(tree, file):
        if site.node.lexeme.isupper():
            yield violation_at(SHOUT, site, "this word is all capitals")
"""
FOR_A_WHOLE_FILE = f"""
from treebridge.model.diagnostics import Position
from treebridge.validate.checks import FileCheck
from treebridge.validate.rule import Rule, Violation

LONE = Rule(
    "Z001",
    "a file has several sentences",
    why="One sentence is no corpus.",
    wrong={rows("1 a 0 root")!r},
    right={rows("1 a 0 root") * 2!r},
)


class Check(FileCheck):
    count = 0

    def check(self, sentence):
        self.count += 1
        return ()

    def finish(self):
        if self.count < 2:
            yield Violation(LONE, Position(line=1), "there is only one sentence")
"""


@pytest.fixture
def add_family(write, monkeypatch):
    before = list(FAMILIES)

    def add(name, source, format):
        folder = str(write("rules/added.py", source).parent)
        monkeypatch.setattr(
            treebridge.validate, "__path__", [*treebridge.validate.__path__, folder]
        )
        FAMILIES.append(Family(name, "added", [format]))
        return FAMILIES[-1].rules()

    yield add
    FAMILIES[:] = before
    sys.modules.pop("treebridge.validate.added", None)


@pytest.mark.parametrize(
    ("family", "source", "format", "place"),
    [
        ("tiers", FOR_CHAT, "chat", "3:7"),
        ("spelling", FOR_CGEL, "cgel", "1:16"),
        ("size", FOR_A_WHOLE_FILE, "conllu", "1:1"),
    ],
    ids=["chat", "cgel", "conllu"],
)
def test_a_new_rule_is_run_listed_explained_and_chosen(
    add_family, cli, write, family, source, format, place
):
    (rule,) = add_family(family, source, format)
    wrong = write("wrong.txt", unindented(rule.wrong))
    status, out, _ = cli("validate", wrong)
    assert status == 1 and out.startswith(f"{wrong}:{place}: Z001 ")
    assert find_faults(write("right.txt", unindented(rule.right))) == []
    assert [finding.rule for finding in find_faults(wrong, select=family)] == ["Z001"]
    assert find_faults(wrong, ignore="Z001") == find_faults(wrong, select="syntax") == []
    assert f"Z001  {family}" in cli("validate", "--list-rules").out
    assert rule.why in cli("validate", "--explain", family).out
