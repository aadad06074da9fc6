"""`validate --talkbank`, which reports the faults that TalkBank's own checker finds."""

import subprocess
import sys

import pytest
from chat_damage import CHARACTERS
from hypothesis import given, settings
from hypothesis import strategies as st

from treebridge import TreebridgeError, find_faults, load, loads
from treebridge.validate.talkbank import checker

from support import GOLD, talkbank_faults, transcript, utterance

MOR, GRA = "pron|we verb|go .", "1|2|NSUBJ 2|0|ROOT 3|2|PUNCT"
GOOD = utterance("we go .", MOR, GRA)
# Only TalkBank's checker has a rule against these. It cannot even parse the second.
INVALID, UNPARSABLE = utterance("café déjà xx ."), utterance("we [zz] go .")


def found(write, text, **options):
    findings = find_faults(write("a.cha", text), talkbank=True, **options)
    return [(f.line, f.message.split()[1][:4] if f.rule == "V001" else f.rule) for f in findings]


def run(*arguments, prelude="", **options):
    program = f"import sys; {prelude}\nfrom treebridge.cli.main import main; sys.exit(main())"
    command = [sys.executable, "-c", program, "validate", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, check=False, **options)


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_lines_and_columns_count_characters(write, encoding, newline):
    text = transcript(utterance("où ça ?"), utterance("là\n\tcafé déjà xx ."))
    path = write("a.cha", text.replace("\n", newline).encode(encoding))
    (finding,) = find_faults(path, talkbank=True, ignore="S004")
    assert finding[1:6] == (9, 12, 2, "V001", "error")
    assert finding.message.startswith("TalkBank E241: ")
    assert finding.detail == "café déjà xx .\n          ^"
    assert find_faults(load(path), talkbank=True, ignore="S004") == [finding]


def test_standard_input():
    done = run("--talkbank", "-", input=transcript(INVALID).encode())
    assert done.returncode == 1
    assert done.stdout.startswith(b"<stdin>:7:17: V001 TalkBank E241: ")


def test_layouts_jobs_and_exit_codes(write, cli):
    good, bad = write("a.cha", transcript(GOOD)), write("b.cha", transcript(GOOD, INVALID))
    assert cli("validate", "--talkbank", good, GOLD).status == 0
    assert cli("validate", bad).status == 0
    one, two = (cli("validate", "--talkbank", good, bad, "--format=json", "-j", n) for n in (1, 2))
    assert one == two
    assert one.status == 1
    assert [(f["line"], f["column"], f["tree"]) for f in one.json] == [(10, 17, 2)]
    github = cli("validate", "--talkbank", bad, "--format", "github").out
    assert "line=10,col=17,title=V001::TalkBank E241" in github


def test_the_config_file_can_ask_for_it(write, cli):
    path = write("a.cha", transcript(INVALID))
    config = write("treebridge.toml", "talkbank = true")
    assert cli("validate", path).status == 1
    assert [finding.rule for finding in find_faults(path, config=config)] == ["V001"]
    write("treebridge.toml", 'talkbank = true\nignore = ["E241"]')
    assert cli("validate", path).status == 0
    write("treebridge.toml", 'talkbank = "yes"')
    assert "talkbank must be true or false" in cli("validate", path).err


@pytest.mark.parametrize("name", ["V001", "talkbank", "E241"])
def test_ignoring_and_silencing(write, name):
    assert found(write, transcript(INVALID), ignore=name) == []
    silenced = f"{INVALID}%com:\ttreebridge-ignore = {name}\n"
    assert found(write, transcript(silenced, INVALID)) == [(9, "E241")]


def test_selecting(write):
    text = transcript(INVALID, GOOD.replace("NSUBJ", "SUBJ"))
    assert found(write, text, select="talkbank") == [(7, "E241"), (10, "E761")]
    assert found(write, text, select="relations") == [(10, "R006")]
    with pytest.raises(TreebridgeError, match="give --talkbank"):
        find_faults(write("a.cha", text), select="talkbank")


@pytest.mark.parametrize(
    "turn",
    [
        utterance("we go .", "pron|we .", GRA),
        utterance("we go .", "pron|we verb| .", GRA),
        utterance("we go .", "pron|we verb|go-Tense= .", GRA),
        utterance("we go ?", MOR, GRA),
        utterance("we , go .", MOR, GRA),
        utterance("we go", MOR, GRA),
        utterance('we "go" .'),
        utterance("we go . now"),
        utterance("we go .", None, GRA),
        utterance("we go .", MOR, ""),
        utterance("we go .", MOR, GRA.lower()),
        *(
            GOOD.replace("2|0|ROOT", root)
            for root in ("2|1|ROOT", "2|9|ROOT", "2|0|OBJ", "5|0|ROOT")
        ),
        GOOD.replace("NSUBJ", "SUBJ"),
        GOOD.replace("*CHI", "*FAT") * 2,
        GOOD.replace(":\t", ":  ") * 2,
        GOOD.replace("%gra:\t", "%gra: "),
        f"{GOOD}%mor:\t{MOR}\n",
        f"{GOOD}\n",
    ],
)
def test_a_fault_that_we_have_too_is_reported_once_as_an_error(write, turn):
    path = write("a.cha", transcript(GOOD, turn, GOOD))
    (ours,) = find_faults(path)
    assert find_faults(path, talkbank=True) == [ours._replace(severity="error")]


def test_the_2025_release_fails_without_a_flood(write):
    turn = utterance("we go .", MOR, "1|2|ROOT 2|1|DEP 3|1|PUNCT")
    text = transcript(turn * 5).replace("@ID", "@Options:\tmulti\n@ID", 1)
    assert found(write, text) == [(5, "W009"), (10, "R010")]


def test_a_line_that_cannot_be_parsed_hides_nothing(write):
    text = transcript(INVALID, UNPARSABLE, GOOD.replace("verb|go", "verb|g.o"), INVALID)
    assert "E241" not in talkbank_faults(text)
    assert found(write, text) == [(7, "E241"), (8, "E316"), (10, "A005"), (12, "E241")]


def test_a_faulty_tier_does_not_hide_its_main_tier(write):
    text = transcript(utterance("xx .", "x|x.x ."))
    assert {(7, "E241"), (8, "A005")} <= set(found(write, text))


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ("@UTF8\n", "", "E503"),
        ("@Begin\n", "", "W001"),
        ("@End\n", "", "W001"),
        ("@End\n", "@End\n\n", "E316"),
        ("@End\n", f"@End\n{GOOD}", "W001"),
        ("@Languages", "Languages", "E326"),
        ("*CHI", f"*C#I:\twe go .\n%mor:\t{MOR}\n*CHI", "E316"),
        ("|CHI|", "|CHI", "E342"),
        ("@Languages:\t", "@Languages: ", "W002"),
        ("CHI Target_Child,", "CHI,", "E513"),
    ],
)
def test_a_faulty_header_hides_nothing(write, old, new, fault):
    codes = [code for _, code in found(write, transcript(INVALID).replace(old, new, 1))]
    assert codes.count("E241") == codes.count(fault) == 1
    assert "chec" not in codes


def test_columns_allow_for_spaces_in_place_of_a_tab(write):
    path = write("a.cha", transcript(INVALID.replace(":\t", ":    ")))
    assert find_faults(path, talkbank=True)[-1].column == 20


def test_it_says_when_it_gives_up(write, monkeypatch):
    monkeypatch.setattr(checker, "MOST_ROUNDS", 1)
    findings = find_faults(write("a.cha", transcript(UNPARSABLE, INVALID)), talkbank=True)
    assert "could not read the whole file" in findings[0].message


@pytest.mark.filterwarnings("ignore::UserWarning")
@settings(max_examples=300)
@given(st.lists(st.tuples(st.integers(0, 400), st.sampled_from(["", *CHARACTERS])), max_size=4))
def test_a_file_that_talkbank_refuses_never_passes(edits):
    text = transcript(GOOD, utterance("où ça ?"), GOOD)
    for place, character in edits:
        place %= len(text)
        text = text[:place] + character + text[place + 1 :]
    findings = find_faults(loads(text, "chat", errors="keep"), talkbank=True)
    if talkbank_faults(text):
        assert any(finding.severity == "error" for finding in findings)
    else:
        assert "V001" not in [finding.rule for finding in findings]
    assert all("\n" not in f.message and 0 < f.line <= text.count("\n") + 1 for f in findings)


def test_without_the_extra_it_says_how_to_install_it_before_any_work(write, cli, monkeypatch):
    monkeypatch.setitem(sys.modules, "batchalign", None)
    tree = write("a.cgel", '(np :Head (Nom :Head (N :t "tea")))\n')
    path = write("b.cha", transcript(GOOD))
    outcome = cli("validate", "--talkbank", "--fix", tree, path)
    assert (outcome.status, outcome.out) == (2, "")
    assert "treebridge[talkbank]" in outcome.err
    with pytest.raises(TreebridgeError, match="pip install"):
        find_faults(path, talkbank=True)
    write("treebridge.toml", "talkbank = true")
    assert cli("validate", "--fix", tree, path)[:2] == (2, "")
    assert tree.read_text().startswith("(np")
    assert cli("validate", GOLD, "--config", path.with_name("treebridge.toml")).status == 0


def test_the_checker_is_imported_only_on_request(write):
    prelude = "import atexit; atexit.register(lambda: print('batchalign' in sys.modules))"
    path = write("a.cha", transcript(GOOD))
    assert run(path, prelude=prelude).stdout.strip() == b"False"
    assert run(path, "--talkbank", prelude=prelude).stdout.strip() == b"True"
