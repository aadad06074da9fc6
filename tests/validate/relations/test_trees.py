import pytest

from treebridge import find_faults

from support import DATA, GARDEN, SNACK, needs_corpora, rows, utterance


def transcript(gra, language="eng"):
    return f"@Begin\n@Languages:\t{language}\n{utterance('a b .', 'n|a n|b .', gra)}@End\n"


def test_the_fixtures_are_sound():
    assert find_faults(SNACK) == find_faults(GARDEN) == []


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (transcript("1|0|BEG 2|0|INCROOT 3|2|PUNCT"), []),
        (transcript("1|0|VOC 2|0|ROOT 3|2|PUNCT"), ["R004"]),
        (transcript("1|2|VOC 2|0|AUX-ROOT 3|2|PUNCT"), []),
        (transcript("1|2|ROOT 2|0|ROOT 3|2|PUNCT"), ["R005"]),
        (transcript("1|2|MOD 2|0|ROOOT 3|2|PUNCT"), ["R006"]),
        (transcript("1|2|CLASS 2|0|INCROOT 3|2|PUNCT", "zho"), []),
        (
            transcript("1|2|CLASS 2|0|INCROOT 3|2|PUNCT") * 2
            + transcript("1|2|MOD 2|0|ROOT 3|2|PUNCT"),
            ["R006", "W001"] * 2,
        ),
        (rows("1 a 2 nmod:anything", "2 b 0 root"), []),
        (rows("1 a 0 root", "2 b 0 root"), ["R004"]),
        (rows("1 a 2 nsbuj", "2 b 0 root", "3 . 2 punct"), ["R006"]),
        (rows("1 a 2 det", "2 b 1 root"), ["R003"]),
    ],
)
def test_each_scheme_has_its_own_conditions(write, text, expected):
    assert [finding.rule for finding in find_faults(write("a.txt", text))] == expected


def test_a_typo_is_placed_and_shown_even_in_a_broken_utterance(write):
    findings = find_faults(
        write("a.cha", transcript("1|2|MOD 2|0|ROOT 3|2|MOD\n\t4|2|PUNCTT 5|2|MOD"))
    )
    assert [(f.rule, f.line, f.column, f.tree) for f in findings] == [
        ("A002", 5, 1, 1),
        ("R006", 6, 2, 1),
    ]
    assert findings[1].message.endswith("did you mean PUNCT?")


def test_a_comment_tier_silences_a_rule(write):
    text = transcript("1|2|ROOT 2|0|ROOT 3|2|PUNCT\n%com:\ttreebridge-ignore = R005")
    assert find_faults(write("a.cha", text)) == []


@needs_corpora
def test_the_real_mistakes_in_eve():
    findings = find_faults(DATA / "chat/eve-gold", mor_tier="trn", gra_tier="grt")
    typos = {(f.message.split()[0], f.message.split()[-1]) for f in findings if f.rule == "R006"}
    assert {("PUNCTT", "PUNCT?"), ("COOD", "COORD?"), ("MOS", "MOD?")} <= typos
    assert {"A002", "R001", "R003", "R004", "R005"} <= {finding.rule for finding in findings}


@needs_corpora
def test_valid_chat_has_no_findings_but_its_one_older_item():
    (finding,) = find_faults(DATA / "chat/constructs")
    assert (finding.rule, finding.message.split()[0]) == ("A009", "prep|at")
