import csv

import pytest
from hypothesis import given

import treebridge
from treebridge import Tree, find_faults, loads
from treebridge.report.rules import unindented
from treebridge.validate.registry import every_rule

from damage import KINDS, findings_per_trial
from support import DATA, GOLD, SHARED, needs_corpora, rows, trees

RULES = {rule.code: rule for _, rule in every_rule()}
EXAMPLES = {
    code: {"wrong": unindented(rule.wrong), "right": unindented(rule.right)}
    for code, rule in RULES.items()
} | {
    "R007": {
        "wrong": rows("1 a 0 ROOT", *(f"{n} a 1 Z{n}" for n in range(2, 7))),
        "right": rows("1 a 0 ROOT"),
    },
    "S002": {"wrong": "(NP " + ":Head (NP " * 1000 + ")" * 1001, "right": '(DP :Head (D :t "a"))'},
    "S004": {"wrong": '(DP :Head (D :t "é"))'.encode("cp1252"), "right": '(DP :Head (D :t "é"))'},
}
EVERY_RULE = sorted(RULES)


def codes(text, **options):
    return [finding.rule for finding in find_faults(loads(text), **options)]


@pytest.mark.parametrize("code", EVERY_RULE)
def test_each_rule_has_a_wrong_example_and_a_right_one(write, code):
    wrong, right = (write(f"{name}.txt", EXAMPLES[code][name]) for name in ("wrong", "right"))
    options = {"select": EVERY_RULE if RULES[code].is_optional else (), "talkbank": code == "V001"}
    found = [finding.rule for finding in find_faults(wrong, **options)]
    assert found == [code]
    assert find_faults(right, **options) == []
    left = [finding.rule for finding in find_faults(wrong, ignore=[code], **options)]
    assert left == ([code] if code in ("S001", "S002") else [])


def test_no_two_rules_share_a_code():
    assert len(RULES) == len(list(every_rule()))


def np(word, function, index=""):
    return f':{function} ({index}NP :Head (Nom :Head (N :t "{word}")))'


def phrase(function, category, word):
    return f':{function} ({category}P :Head ({category} :t "{word}"))'


def verb(word, category="V"):
    return f':Head ({category} :t "{word}" :xpos "VBD")'


def pp(function, word, more="", note=""):
    return f':{function} (PP{note} :Head (P :t "{word}") {np("x", "Obj")} {more})'


OR = ':Marker (Coordinator :t "or")'
SLEPT = f":Head (VP {verb('slept')})"
CLEFT = (
    f"(Clause :Head (Clause {np('it', 'Subj')} :Head (VP {verb('was', 'V_aux')} "
    f'{np("Al", "PredComp", "x / ")})) :Postnucleus (Clause_rel :Marker (Sdr :t "that") '
    f":Head (Clause_rel :Subj (x / GAP) {SLEPT})))"
)
RELATIVE = f"(Clause_rel {np('what', 'Head-Prenucleus', 'x / ')} :Head (Clause_rel :Subj (x / GAP) {SLEPT}))"
ABSOLUTE = f'(Clause :Supplement (NP+Clause :note "absolute" {np("a", "Subj")} :Comp (Clause {SLEPT})) {SLEPT})'
RESUMED = f'(NP :Head (Nom :Head (N :t "a") :Mod (Clause_rel :Subj (NP :note "resumptive" :Head (Nom :Head (N_pro :t "it"))) {SLEPT})))'


@pytest.mark.parametrize(
    ("allowed", "old", "new", "code"),
    [
        (CLEFT, ":PredComp (x / NP", ":PredComp (NP", "G003"),
        (
            CLEFT,
            f"{np('it', 'Subj')} :Head (VP {verb('was', 'V_aux')} :PredComp (x / ",
            f"{np('it', 'Subj', 'x / ')} :Head (VP {verb('was', 'V_aux')} :PredComp (",
            "G009",
        ),
        (
            f"(NP :Head (Nom :Mod {RELATIVE}))",
            "(NP :Head (Nom :Mod",
            "(Clause :Head (VP :Mod",
            "U002",
        ),
        (CLEFT, verb("was", "V_aux"), verb("seemed"), "G009"),
        (
            f"(Clause :Prenucleus (Coordination {np('a', 'Coordinate')} {np('b', 'Coordinate')}) :Head (Clause {np('it', 'Subj')} {SLEPT}))",
            np("a", "Coordinate"),
            phrase("Coordinate", "Adj", "a"),
            "G008",
        ),
        (
            f'(VP :Marker (Sdr :t "to" :correct "") {verb("go")})',
            ':correct ""',
            ':correct "if"',
            "C001",
        ),
        ('(NP :Head (Nom :Head (N :t "(a)" :xpos "LS")))', ' :xpos "LS"', "", "X003"),
        (
            '(NP :Head (Nom :Head (N :Flat (N :t "x") :Flat (N :t "a"))))',
            ':Flat (N :t "a")',
            np("a", "Flat"),
            "F002",
        ),
        (ABSOLUTE, "absolute", "odd", "C001"),
        (RESUMED, "resumptive", "odd", "G009"),
        (
            f"(Clause {np('a', 'Prenucleus')} :Head (Clause {np('it', 'Subj')} {SLEPT}))",
            np("a", "Prenucleus"),
            phrase("Prenucleus", "Adj", "a"),
            "G008",
        ),
        (f"(VP {verb('ran')} {pp('Comp', 'from', pp('Comp', 'to'))})", "from", "with", "B002"),
        (f'(AdjP :Head (Adj :t "worth") {np("it", "Obj")})', "worth", "full", "F002"),
        (f'(PP :Head (P :t "as") {np("chair", "PredComp")})', '"as"', '"of"', "F002"),
        (f'(NP {pp("Det", "about")} :Head (Nom :Head (N :t "a")))', "about", "with", "F001"),
        (f'(NP :Head (Nom :Head (N :t "a")) {pp("Comp", "along")})', "along", "with", "C001"),
        (
            "(Clause " + pp("Subj", "by", note=' :note "why"') + f" {SLEPT})",
            ' :note "why"',
            "",
            "C001",
        ),
        (f'(AdjP :Head (Adj :t "big") {phrase("Mod", "D", "enough")})', "enough", "that", "C002"),
        (
            f"(VP :Head (VP :Head (VP {verb('gave')} {np('a', 'Obj_ind')}) {phrase('Mod', 'Adv', 'then')}) {np('b', 'Obj_dir')})",
            "Obj_dir",
            "Comp",
            "F003",
        ),
        (
            f"(Clause {np('it', 'Subj')} :Head (VP :Head (VP {verb('got')} {np('a', 'Obj')}) :ExtraposedSubj (Clause {SLEPT})))",
            f"(Clause {np('it', 'Subj')} :Head",
            f"(Nom {np('it', 'Supplement')} :Compounding",
            "F002",
        ),
        (
            f"(VP {verb('had')} :Comp (Coordination :Coordinate (Clause {SLEPT}) :Coordinate (Clause {SLEPT})))",
            f"(Clause {SLEPT})",
            f"(VP {verb('slept')})",
            "C001",
        ),
        (f'(VP :Marker (Sdr :t "to") {verb("go")})', '"to"', '"that"', "C001"),
        (
            f"(VP {verb('had')} :Supplement (NP {OR} {np('a', 'Head')}))",
            "Supplement",
            "Obj",
            "C001",
        ),
        (
            f"(Coordination :Coordinate (NP {phrase('Marker', 'D', 'either')} {np('a', 'Head')}) :Coordinate (NP {OR} {np('b', 'Head')}))",
            phrase("Marker", "D", "either"),
            phrase("Marker", "Adv", "either"),
            "F001",
        ),
        (
            f"(Coordination {np('a', 'Coordinate')} :Coordinate (Coordination {OR} :Head (Coordination {phrase('Marker-Head', 'D', 'both')})))",
            "Marker-Head",
            "Head",
            "K003",
        ),
        (
            f'(Coordination {np("a", "Coordinate")} :Coordinate (NP :Head (Nom :Marker-Head (Coordinator :t "etc."))))',
            ":Coordinate (NP :Head (Nom :Marker",
            f"{np('b', 'Coordinate')} :Supplement (NP :Head (Nom :Marker",
            "U002",
        ),
        (
            '(Clause :Head (VP :Head (VP :Marker-Head (Sdr :t "to"))))',
            ':Head (VP :Marker-Head (Sdr :t "to"))',
            ':Marker-Head (Sdr :t "to")',
            "U002",
        ),
        ('(DP :Head (D :t "A few"))', "few", "lot", "T001"),
        (
            '(DP :Head (D@flat :Flat (D :t "a") :Flat (D :t "b")))',
            ':Flat (D :t "b")',
            ':Flat (Adj :t "b")',
            "P001",
        ),
    ],
)
def test_exceptions_hold_only_where_they_should(allowed, old, new, code):
    assert codes(allowed) == []
    assert codes(allowed.replace(old, new)) == [code]


@given(trees(20))
def test_any_tree_can_be_checked(root):
    """These trees have no words, so every leaf that is not a gap is misshapen."""
    found = [finding.rule for finding in find_faults([Tree(root)])]
    assert found.count("L003") == sum(not leaf.is_gap for leaf in root.leaves())


def test_the_deepest_tree_can_be_checked():
    layer = f"(VP {phrase('Mod', 'Adv', 'a')} :Head "
    assert codes(layer * 998 + '(V :t "b" :xpos "VB")' + ")" * 998) == []


def test_separate_mistakes_get_separate_findings():
    text = '(Clause :Subj (NP :Head (N :t "a")) :Head (VP :Head (V :t "b") :Obj (NP :Head (Nmo :Head (N :t "c")))))'
    assert sorted(codes(text)) == ["L001", "P001", "X001"]


def test_a_missing_head_does_not_hide_a_distant_gap():
    text = (
        f"(Clause :Subj (NP {phrase('Det', 'D', 'the')}) :Head (VP {verb('hit')} :Obj (x / GAP)))"
    )
    assert codes(text) == ["H001", "G003"]


def test_a_reason_in_a_silencing_comment_silences_nothing():
    text = f"# treebridge-ignore = T001 because of gaps\n(VP {verb('hit')} :Obj (x / GAP))"
    assert codes(text) == ["G003"]


def test_the_fixtures_are_sound():
    assert find_faults(GOLD, select=EVERY_RULE) == []


@needs_corpora
def test_the_same_trees_as_cgelbanks_validator_are_flagged():
    with (SHARED / "expected/validator-flags.tsv").open() as file:
        expected = list(csv.reader(file, delimiter="\t"))[1:]
    assert len(expected) == 5
    for name, numbers in expected:
        findings = find_faults(DATA / "cgel" / name, ignore=["xpos", "metadata"] * ("iaa" in name))
        assert {finding.tree for finding in findings} == set(map(int, numbers.split())), name


@needs_corpora
def test_seeded_damage_is_caught_with_one_finding():
    sound = [
        tree for name in ("ewt", "twitter") for tree in treebridge.load(DATA / f"cgel/{name}.cgel")
    ]
    # These are the trials behind the table in docs/figures.md.
    counts = [count for kind in KINDS for count in findings_per_trial(sound, kind, 1000)]
    assert round(100 * sum(count > 0 for count in counts) / len(counts), 1) >= 99.5
    assert round(100 * sum(count > 1 for count in counts) / len(counts), 1) <= 0.5
