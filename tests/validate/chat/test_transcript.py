import pytest

from treebridge import find_faults

from support import utterance

TEA = utterance("tea .")
HEAD = "@Begin\n@Participants:\tCHI Ada Target_Child,\n\tMOT Mother\n"


def with_age(age):
    return f"{HEAD}@ID:\teng|x|CHI|{age}||||Target_Child|||\n{TEA}@End\n"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (f"{HEAD}{TEA}*MOT:\tyes +...\n@End\n", []),
        (f"{HEAD}*FAT:\tno .\n*FAT:\tno .\n@End\n", [("W005", 4)]),
        (f"{HEAD}@End\n{TEA}{TEA}", [("W001", 5)]),
        (f"{HEAD}{TEA}@End\n" * 2, [("W001", 6)]),
        (f"{HEAD}{utterance('tea')}@End\n", [("W004", 4)]),
        (f"{HEAD}@Options:\tCA\n{utterance('tea')}@End\n", []),
        (f"{HEAD}{utterance('<tea .', 'n|tea .')}@End\n", [("W004", 4)]),
        (f"{HEAD}{utterance('<a tea [/] tea .')}@End\n", [("S001", 4)]),
        (f"{HEAD}@Options:\theritage\n{utterance('>tea<')}@End\n", []),
        (f"{HEAD}{utterance('茶 。', 'n|cha2 .')}@End\n", []),
        (f"{HEAD}{utterance('tea ?', 'n|tea .')}@End\n", [("A003", 5)]),
        *((with_age(age), []) for age in ("", "2;", "2;3", "2;06.", "31;11.30")),
        *((with_age(age), [("W006", 4)]) for age in ("27", "2:03.10", "2;15.04", "2;03.40")),
    ],
)
def test_slips_of_transcription(write, text, expected):
    found = find_faults(write("a.cha", text), ignore="W003")
    assert [(finding.rule, finding.line) for finding in found] == expected
