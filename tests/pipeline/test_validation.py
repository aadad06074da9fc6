import pickle
import warnings

import pytest

from treebridge import convert_to, dump, find_faults, load, loads

from support import FIXTURES, GARDEN, GOLD, SHARED, SNACK, needs_corpora, rows, utterance

FAULTY = FIXTURES / "faulty.cgel"
TEA = utterance("more tea .", "qn|more n|tea .", "1|2|QUANT 2|0|INCROOT 3|2|PUNCT")
TRANSCRIPT = f"@Begin\n{TEA}@End\n"


def loaded(path, **options):
    with warnings.catch_warnings(action="ignore"):
        return list(load(path, errors="keep", **options))


def codes(given):
    return [finding.rule for finding in find_faults(given)]


@pytest.fixture
def corpus(write):
    files = {
        "a.cgel": FAULTY.read_text() + '\n(N :t ")\n',
        "b.cgel": FAULTY.read_text(),
        "c.cha": TEA.replace("QUANT", "QAUNT") + utterance("tea .", "n|tea n|pot ."),
        "d.cha": TRANSCRIPT.replace("%gra", "%grt").replace("tea", "thé").encode("cp1252"),
        "e.conllu": rows("1 a 0 root", "2 b 0 root") + rows("1 a 2 det", "2 b 1 root"),
        "f.ptb": "(NP (NN tea)) stray\n\n(NP (NN tea)\n",
        "penn.cgel": "(NP (Nom (N cat)))\n",
    }
    return [write(f"corpus/{name}", text) for name, text in files.items()][-1].parent


def test_loaded_sentences_get_the_findings_of_their_folder(corpus):
    expected = find_faults(corpus)
    rules = {finding.rule for finding in expected}
    assert rules == set("P001 L002 S001 S004 W001 W003 A001 R003 R004 R006".split())
    assert find_faults(loaded(corpus)) == expected
    assert find_faults(iter(loaded(corpus)), select="labels") == find_faults(
        corpus, select="labels"
    )


def test_the_command_and_the_function_agree(cli, corpus):
    printed = cli("validate", corpus).out.splitlines()
    assert [line for line in printed if line[:1] != " "] == list(map(str, find_faults(corpus)))


def test_files_may_be_interleaved(corpus):
    sentences = sorted(loaded(corpus), key=lambda sentence: sentence.number)
    assert find_faults(sentences) == find_faults(corpus)


@needs_corpora
@pytest.mark.parametrize("folder", ["data/cgel/iaa", "data/chat/constructs", "data/chat/releases"])
def test_the_same_holds_of_real_corpora(folder):
    assert find_faults(loaded(SHARED / folder)) == find_faults(SHARED / folder)


def test_a_single_sentence():
    first, second = loaded(FAULTY)
    assert [*find_faults(first), *find_faults(second)] == find_faults(FAULTY) != []
    assert find_faults([]) == []


def test_no_config_is_read_unless_it_is_named(write):
    config, path = (
        write("treebridge.toml", 'ignore = ["labels"]'),
        write("a.cgel", FAULTY.read_text()),
    )
    assert codes(path) == codes(loaded(path)) == ["P001", "L002"]
    assert [finding.rule for finding in find_faults(loaded(path), config=config)] == ["P001"]


def test_an_edited_tree_is_judged_as_it_is_now():
    trees = loaded(FAULTY)
    next(node for node in trees[1].root.nodes() if node.function == "Ojb").function = "Obk"
    untouched, edited = find_faults(trees)
    assert untouched == find_faults(FAULTY)[0]
    assert (edited.message[:3], edited.detail) == ("Obk", "")


def test_a_broken_tree_that_is_given_a_root_is_sound():
    (tree,) = loads('(N :t ")', "cgel", errors="keep")
    assert codes(tree) == ["S001"]
    tree.root = loaded(GOLD)[0].root
    assert codes(tree) == []


@pytest.mark.parametrize(
    ("name", "text"),
    [("a.cha", TRANSCRIPT), ("a.conllu", rows("1 a 2 det", "2 b 0 root", "3 . 2 punct"))],
)
@pytest.mark.parametrize(
    ("word", "field", "value", "code"),
    [
        (0, "relation", "QAUNT", "R006"),
        (0, "head", 0, "R004"),
        (0, "head", 9, "R002"),
        (1, "head", 1, "R003"),
        (0, "head", None, "R002"),
    ],
)
def test_edited_relations_are_judged_as_they_are_now(write, name, text, word, field, value, code):
    (sentence,) = loaded(path := write(name, text))
    setattr(sentence.tokens[word], field, value)
    before = pickle.dumps(sentence)
    (finding,) = find_faults(sentence)
    assert finding.rule == code
    assert pickle.dumps(sentence) == before
    if value is not None:
        dump(sentence, path)
        assert find_faults(path)[0]._replace(detail="") == finding._replace(detail="")


def test_a_mended_tier_is_judged_as_it_is_now():
    (sentence,) = loads(TRANSCRIPT.replace("qn|more ", ""), errors="keep")
    assert codes(sentence) == ["A001"]
    sentence.mor.text = "%mor:\tqn|more n|tea ."
    assert codes(sentence) == []


def test_a_file_that_has_gone_leaves_the_findings(write):
    trees = loaded(path := write("a.cgel", FAULTY.read_text()))
    path.unlink()
    assert codes(trees) == ["P001", "L002"]


def test_converted_sentences_are_judged_in_their_new_format():
    assert codes([*convert_to("conllu", loaded(SNACK)), *loaded(GARDEN), *loaded(GOLD)]) == []
