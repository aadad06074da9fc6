import pytest

from treebridge import find_faults, load

from support import transcript, utterance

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
        *((with_age(age), []) for age in ("", "2;", "2;06.", "31;11.30")),
        *((with_age(age), [("W007", 4)]) for age in ("2;3", "2;03", "2;3.10", "2;03.1")),
        (with_age("2;3").replace(TEA, utterance("tea .", "n|tea .")), []),
        (with_age("2;3").replace(TEA, utterance("tea .", "noun|tea .")), [("W007", 4)]),
        (with_age("2;3").replace(TEA, f"@ID:\teng|x|MOT|31;1||||Mother|||\n{TEA}"), [("W007", 4)]),
        *((with_age(age), [("W006", 4)]) for age in ("27", "2:03.10", "2;15.04", "2;03.40")),
    ],
)
def test_slips_of_transcription(write, text, expected):
    found = find_faults(write("a.cha", text), ignore="W003")
    assert [(finding.rule, finding.line) for finding in found] == expected


def findings_on(write, main, **options):
    return find_faults(write("a.cha", transcript(utterance(main), **options)))


@pytest.mark.parametrize(
    "main",
    [
        "more tea &*MOT:okay.",
        "more tea . \x1510_900\x15",
        "more tea . ·10_900·",
        'more tea . %snd: "a.wav" 10 900',
        "more tea. 10_900",
        "more tea ? [+ imit] \x1510_900\x15",
        '+" more (..) tea +"/.',
        'more [% she said "no" . twice] tea+...',
        "Mr. Bear wants “tea” !",
        "<more tea> [/] more tea?",
    ],
)
def test_notation_that_looks_like_stray_punctuation(write, main):
    assert findings_on(write, main) == []


@pytest.mark.parametrize(
    ("main", "rule", "column", "named"),
    [
        ('say "tea" .', "W010", 11, 'punctuation " is'),
        ("well... «tea» .", "W010", 11, "... and « and »"),
        ("more… tea .", "W010", 11, "…"),
        ("tea? yes .", "W010", 10, "?"),
        ("more tea...", "W010", 15, "..."),
        ("what?!", "W010", 11, "?!"),
        ("tea . points", "W011", 13, "after the terminator: points"),
        ("tea. points", "W011", 12, "after the terminator: points"),
        ("tea . &=laughs \x151_2\x15", "W011", 13, "terminator: &=laughs"),
        ("tea ? yes .", "W011", 13, "terminator: yes ."),
    ],
)
def test_stray_punctuation_is_named(write, main, rule, column, named):
    (finding,) = findings_on(write, main)
    assert (finding.rule, finding.column, finding.severity) == (rule, column, "warning")
    assert named in finding.message


def test_two_children_get_a_warning_from_a_file_and_from_its_sentences(write):
    text = transcript(TEA, participants="CHI Target_Child 2;01., BEN Target_Child 5;06.")
    path = write("a.cha", text)
    assert [finding.rule for finding in find_faults(path)] == ["W008"]
    assert find_faults(load(path)) == find_faults(path)


def test_the_summary_says_how_to_check_umor(write, cli):
    turn = utterance("tea .", "n|tea .") + "%umor:\tnoun|tea .\n"
    path = write("a.cha", transcript(turn))
    assert "--mor-tier umor --gra-tier ugra" in cli("validate", path).err
    assert "--mor-tier" not in cli("validate", path, "--mor-tier", "umor").err
