"""The rule under which the faults that TalkBank's checker finds are reported."""

from __future__ import annotations

from treebridge.model.diagnostics import TreebridgeError
from treebridge.validate.checks import FileCheck
from treebridge.validate.rule import Rule

REFUSED_BY_TALKBANK = Rule(
    "V001",
    "TalkBank's own checker accepts the file (with --talkbank)",
    why="""
    The message carries TalkBank's code, such as E241, which --ignore and silencing comments
    also take. The checker comes with the extra `talkbank`.
    """,
    wrong="""
    @UTF8
    @Begin
    @Languages:\teng
    @Participants:\tCHI Target_Child
    @ID:\teng|tea|CHI|||||Target_Child|||
    *CHI:\tmore xx .
    @End
    """,
    right="""
    @UTF8
    @Begin
    @Languages:\teng
    @Participants:\tCHI Target_Child
    @ID:\teng|tea|CHI|||||Target_Child|||
    *CHI:\tmore xxx .
    @End
    """,
)

# The checker needs the whole file and the other rules' findings, so the validator calls it last.
Check = FileCheck


def require_checker() -> None:
    """Says how to install the checker if it is missing. It is not imported until it is needed."""
    from importlib.util import find_spec

    if find_spec("batchalign") is None:
        raise missing_checker("is not installed")


def missing_checker(state: str) -> TreebridgeError:
    return TreebridgeError(f"TalkBank's checker {state}; run: pip install 'treebridge[talkbank]'")
