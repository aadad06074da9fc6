"""Files and sentences can be read. The readers find most of these faults."""

from __future__ import annotations

from collections.abc import Iterator

from treebridge.model.sentence import Sentence
from treebridge.validate.checks import CheckedFile, position_of_key
from treebridge.validate.rule import Rule, Violation
from treebridge.validate.silencing import SILENCING_KEY, silencing_of

UNREADABLE = Rule(
    "S001",
    "the text can be read",
    is_mandatory=True,
    why="""
    The reader stops at the first place in a sentence that it cannot understand, and goes on
    with the next sentence.
    """,
    wrong="""
    (NP :Head (Nom :Head (N :t "tea)))
    """,
    right="""
    (NP :Head (Nom :Head (N :t "tea")))
    """,
)

TOO_LARGE = Rule(
    "S002",
    "a sentence is within the limits on size",
    is_mandatory=True,
    reader_codes=("limit",),
    why="""
    A sentence may have 1,000 levels of nesting and 5,000 nodes or words. Split a longer
    one.
    """,
)

NO_TREE = Rule(
    "S003",
    "metadata has a tree under it",
    severity="warning",
    why="""
    A sentence that awaits annotation is kept, and left out of scores.
    """,
    wrong="""
    # text = Tea.
    """,
    right="""
    # text = Tea.
    (NP :Head (Nom :Head (N :t "tea")))
    """,
)

READ_BY_GUESS = Rule(
    "S004",
    "the file is UTF-8 or UTF-16, and has no stray text",
    severity="warning",
    why="""
    The file was read, but by a guess: at its encoding, or at stray text among PTB brackets.
    Save it as UTF-8, or give --encoding.
    """,
)

UNKNOWN_RULE = Rule(
    "S005",
    "a silencing comment names rules that exist",
    severity="warning",
    why="""
    A misspelt name would silence nothing.
    """,
    wrong="""
    # treebridge-ignore = gapps
    (NP :Head (Nom :Head (N :t "tea")))
    """,
    right="""
    # treebridge-ignore = gaps
    (NP :Head (Nom :Head (N :t "tea")))
    """,
)


def check(sentence: Sentence, file: CheckedFile) -> Iterator[Violation]:
    for message in file.shared(silencing_of, sentence).mistakes:
        yield Violation(UNKNOWN_RULE, position_of_key(sentence, SILENCING_KEY), message)
    if file.format == "cgel" and not (sentence.annotated or sentence.error or sentence.is_remark):
        yield Violation(NO_TREE, sentence.position, "this sentence has no tree yet")
