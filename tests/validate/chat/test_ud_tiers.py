"""Our rules for UD-style tiers, with TalkBank's checker as the judge of what is an error."""

from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from treebridge import find_faults, loads

from support import talkbank_faults, transcript, utterance

MOR, GRA = "pron|we-Prs-Nom-P1 verb|go-Fin-Ind-Pres-P1 .", "1|2|NSUBJ 2|0|ROOT 3|2|PUNCT"
TODAY = utterance("we go .", MOR, GRA)
OLDER = utterance("we go .", "pro|we v|go .", "1|2|SUBJ 2|0|ROOT 3|2|PUNCT")
OF_2025 = utterance("go home .", "verb|go adv|home .", "1|2|ROOT 2|1|ADVMOD 3|1|PUNCT")


def findings(*utterances):
    return find_faults(loads(transcript(*utterances), "chat", errors="keep"))


def verdicts(*utterances):
    return [(finding.rule, finding.severity) for finding in findings(*utterances)]


def with_item(item):
    return utterance("we go .", f"pron|we {item} .")


def with_gra(gra):
    return utterance("we go .", MOR, gra)


@pytest.mark.parametrize(
    ("turn", "rule", "said"),
    [
        (with_item("|go"), "A005", "no category"),
        (with_item("verb|"), "A005", "no lemma"),
        (with_item("go"), "A005", "not category|lemma"),
        (with_item("verb|go--Fin"), "A005", "empty feature"),
        (with_item("verb|go-Tense="), "A005", "empty feature"),
        (with_item("verb|go~"), "A005", "joins no clitic"),
        (with_item("propn|Mr.T"), "A005", "cannot have ."),
        (with_item("verb|(go)"), "A005", "cannot have ("),
        (with_item("un#verb|go"), "A005", "prefix in the older notation"),
        (with_item("n|+n|go+n|kart"), "A005", "compound in the older notation"),
        (with_item("verb|go^noun|go"), "A005", "older notation"),
        (utterance("we , go .", "pron|we , verb|go ."), "A005", "cm|cm"),
        (utterance("we go .", "pron|we verb|go"), "A006", "terminator"),
        (utterance("we go ?", MOR), "A006", "the main tier in ?"),
        (utterance("we go 。", "pron|we verb|go 。"), "A006", "does not take"),
        (utterance("we , go .", MOR, GRA), "A007", "lacks cm|cm"),
        (utterance("we ‡ go .", MOR, GRA), "A007", "lacks beg|beg"),
        (utterance("we go „ .", MOR, GRA), "A007", "lacks end|end"),
        (utterance("we “go” .", "pron|we bq|bq verb|go eq|eq ."), "A007", "takes no item"),
        (utterance("we ; go .", "pron|we cm|cm verb|go ."), "A007", "takes no item"),
        (utterance("we xxx .", "pron|we x|xxx ."), "A001", "does not align"),
        (utterance("we xxx .", "pron|we unk|xxx ."), "A001", "takes no item"),
        (utterance("we 0go .", "pron|we 0verb|go ."), "A001", "takes no item"),
        (utterance("we , go .", "pron|we cm|cm verb|go .", GRA), "A002", "each mark"),
        (utterance("we go .", None, GRA), "A004", "no %mor"),
        (TODAY.replace("%mor", "%xmor"), "A004", "no %mor"),
        (with_gra(""), "A004", "empty"),
        (utterance("xxx .", ""), "A004", "empty"),
        (f"{TODAY}%gra:\t{GRA}\n", "S001", "twice"),
        (f"{TODAY}\n", "A008", "blank line"),
        (with_gra(f"{GRA} "), "A008", "after its last item"),
        (TODAY.replace("%gra:\t", "%gra: "), "A008", "needs a tab"),
        (TODAY.replace("%gra", "%gr"), "A008", "did you mean %gra"),
        (TODAY.replace("%gra", "@Comment:\tx\n%gra"), "A008", "@Comment stands between"),
        (with_gra(GRA.replace("NSUBJ", "SUBJ")), "R006", "SUBJ is a label of the older"),
        (with_gra(GRA.replace("NSUBJ", "NSBUJ")), "R006", "did you mean NSUBJ"),
        (with_gra(GRA.lower()), "R008", "written NSUBJ"),
        (with_gra(GRA.replace("NSUBJ", "NSUBJ:PASS")), "R008", "written NSUBJ-PASS"),
        (with_gra(GRA.replace("NSUBJ", "NSUBJ-É")), "R008", "A to Z"),
        (with_gra(GRA.replace("NSUBJ", "_")), "R008", "no label"),
        (with_gra(GRA.replace("ROOT", "ROOT-X")), "R008", "no subtype"),
        (with_gra("1|3|NSUBJ 2|3|DEP 3|0|ROOT"), "R009", "terminator is the root"),
        (with_gra("1|1|FLAT 2|1|FLAT 3|1|PUNCT"), "R009", "1|0|ROOT"),
        (OF_2025, "R009", "1|0|ROOT"),
    ],
)
def test_what_talkbank_refuses_is_one_error(turn, rule, said):
    assert talkbank_faults(transcript(TODAY, turn, TODAY))
    (error,) = [finding for finding in findings(TODAY, turn, TODAY) if finding.severity == "error"]
    assert (error.rule, error.tree) == (rule, 2)
    assert said in error.message


@pytest.mark.parametrize(
    ("turn", "rules"),
    [
        (with_item("verb|go-Tense=Past-Mood=Imp,Ind"), []),
        (with_item("verb|don't~part|n’t"), []),
        (with_item("noun|R&D"), ["A009"]),
        (with_item("q|go-Fin"), []),
        (utterance("we gog@n .", "pron|we n|gog ."), []),
        (utterance("we “go” ; 0to xxx .", MOR, GRA), []),
        (utterance("<we , we> [/] we go .", MOR, GRA), []),
        (utterance("xxx .", "."), []),
        (with_item("n|dog"), ["A009"]),
        (with_item("verb|go&PAST"), ["A009"]),
        (with_item("vreb|go"), ["A009"]),
        (with_gra("1|2|NSUBJ 2|2|ROOT 3|2|PUNCT"), ["R009"]),
    ],
)
def test_what_talkbank_accepts_is_at_most_a_warning(turn, rules):
    assert not talkbank_faults(transcript(TODAY, turn, TODAY))
    assert verdicts(TODAY, turn, TODAY) == [(rule, "warning") for rule in rules]


@pytest.mark.parametrize(
    ("turn", "rules"),
    [
        (utterance("go , xxx undo .", "v|go^n|go unk|xxx un#v|do&ZERO=x ."), []),
        (OLDER.replace("2|0|", "2|2|"), []),
        (OLDER.replace(" v|", "\tv|") + "\n", []),
        (utterance("we go .", "|we v| ."), ["A003", "A003"]),
        (utterance("we go .", "pro|we v|go"), ["A003"]),
        (utterance("we go .", None, "1|2|SUBJ 2|0|ROOT 3|2|PUNCT"), ["A004"]),
        (utterance("we go .", "pro|we v|go .", ""), ["A004"]),
        (utterance("we go .", "pro|we verb|go-Fin-Ind ."), ["A009"]),
    ],
)
def test_older_files_get_only_warnings_and_only_for_faults_in_any_scheme(turn, rules):
    assert verdicts(OLDER, OLDER, turn, OLDER) == [(rule, "warning") for rule in rules]


def test_the_2025_release_gets_one_warning_of_each_kind(write):
    comma = OF_2025.replace("go home", "go , home")
    text = transcript(OF_2025, comma, comma, TODAY).replace("@ID", "@Options:\tmulti\n@ID", 1)
    found = find_faults(write("a.cha", text))
    assert [(f.rule, f.line) for f in found] == [("W009", 5), ("R010", 10), ("A007", 12)]
    assert all(f.severity == "warning" and "chat2chat --scheme ud" in f.message for f in found)
    assert "3 utterances" in found[1].message


def test_a_cycle_in_the_2025_release_is_still_an_error():
    cycle = with_gra("1|2|NSUBJ 2|1|ROOT 3|2|PUNCT")
    assert verdicts(OF_2025, cycle, OF_2025) == [("R010", "warning"), ("R003", "error")]


def test_a_project_can_add_a_label_in_chat_s_spelling(write):
    path = write("a.cha", transcript(TODAY, with_gra(GRA.replace("NSUBJ", "SFP"))))
    assert find_faults(path, config=write("my.toml", 'relations = ["SFP"]')) == []


def test_foreign_items_do_not_flood():
    found = findings(*[TODAY] * 30, *[with_item("n|dog")] * 30)
    assert len(found) == 10
    assert found[-1].message.endswith("later ones are not listed")


@pytest.mark.parametrize("tier", [MOR, GRA])
def test_white_space_is_judged_as_talkbank_judges_it(tier):
    spaces = ["".join(run) for size in (1, 2, 3) for run in product(" \t\n", repeat=size)]
    for space in spaces:
        for spaced in (space + tier, tier.replace(" ", space, 1), tier + space):
            turn = TODAY.replace(tier, spaced)
            severities = [finding.severity for finding in findings(turn)]
            if talkbank_faults(transcript(turn)):
                assert severities, repr(turn)
            else:
                assert "error" not in severities, repr(turn)


@settings(max_examples=300)
@given(st.text("ab|-~=&#+.?!,@([“^$é0", min_size=1, max_size=7))
def test_item_syntax_is_judged_as_talkbank_judges_it(text):
    for item in (text, f"verb|{text}", f"{text}|go", f"verb|go-{text}"):
        turn = with_item(item)
        is_flagged = any(finding.rule == "A005" for finding in findings(TODAY, turn))
        assert is_flagged == bool(talkbank_faults(transcript(TODAY, turn))), item
