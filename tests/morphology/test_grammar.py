import shutil

import pytest

import treebridge
from treebridge.morphology.mor.context_rules import ContextRule, ContextRules

from support import DATA, FIXTURES, needs_corpora

TOY = FIXTURES / "toy"


@pytest.fixture
def copy(tmp_path):
    return shutil.copytree(TOY, tmp_path / "toy")


def append(path, text):
    """Returns the number of the first line added."""
    old = path.read_text("utf-8")
    path.write_text(f"{old}{text}\n", "utf-8")
    return old.count("\n") + 1


@pytest.mark.parametrize(
    ("word", "items"),
    [
        ("can", "mod|can n|can"),
        ("puppies", "n|puppy-PL"),
        ("puppie", ""),
        ("puppys", ""),
        ("keys", "n|key-PL"),
        ("naps", "n|nap-PL v|nap-3S"),
        ("unzipped", "un#v|zip-PAST"),
        ("ziped", ""),
        ("unnap", ""),
        ("un", ""),
        ("we'll", "pro|we~mod|will"),
        ("we’ll", "pro|we~mod|will"),
        ("y'zip", "pro:clit|you$v|zip"),
        ("mice", "n:irr|mouse&PL"),
        ("dolls", "n|doll&f-PL=toy"),
        ("yo-yos", "n|yo–yo-PL"),
        ("sunhats", "n|+n|sun+n|hat-PL"),
        ("sun+hat", "n|+n|sun+n|hat"),
        ("teapots", "n|+n|tea+n|pot-PL"),
        ("tea+pot", "n|+n|tea+n|pot"),
        ("pottea", ""),
        ("spoon-fed", "v:irr|spoon–feed&PAST"),
        ("y'Rex", "pro:clit|you$n:prop|Rex"),
        ("y'wug@c", "pro:clit|you$chi|wug"),
        ("bus", "n|bus"),
        ("Rex", "n:prop|Rex"),
        ("Jones", "n:prop|Jones"),
        ("Rex'll", "n:prop|Rex~mod|will"),
        ("O'Hara", "n:prop|O'Hara"),
        ("wug@c", "chi|wug"),
        ("b@l-s", "n:let|b-PL"),
        ("gato@s:spa", "L2|gato"),
        ("pots@g", "n|pot-PL"),
        ("zip$n", "n|zip"),
        ("0the", "0det|the"),
        ("a" * 5000, ""),
    ],
    ids=lambda value: value[:20],
)
def test_analyses(word, items):
    assert sorted(treebridge.load_grammar(TOY).analyses(word)) == items.split()


def test_each_file_of_a_rules_gives_one_rule(copy):
    (copy / "ar/more.cut").write_text(
        "RULENAME: a\nLEXSURF = pot\nALLOSURF = pott\nRULENAME: b\nLEXSURF = pot\nALLOSURF = put\n"
    )
    grammar = treebridge.load_grammar(copy)
    assert [grammar.analyses(w) for w in ("pots", "pott", "put")] == [("n|pot-PL",), ("n|pot",), ()]


def test_remembered_words_lapse_with_any_edit_and_hold_no_names(copy):
    grammar = treebridge.load_grammar(copy)
    assert grammar.analyses("dolls") == ("n|doll&f-PL=toy",) and grammar.analyses("Rex")
    grammar.remember()
    assert treebridge.load_grammar(copy)._remembered == {"dolls": "n|doll&f-PL=toy"}
    (copy / "output.cut").write_text("% nothing")
    assert treebridge.load_grammar(copy).analyses("dolls") == ("n|doll-PL=toy",)


def test_the_cache_notices_edits_and_survives_damage(copy, tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    assert treebridge.load_grammar(copy).analyses("cups") == ()
    append(copy / "lex/words.cut", "cup {[scat n]}")
    assert treebridge.load_grammar(copy).analyses("cups") == ("n|cup-PL",)
    (stored,) = (tmp_path / "cache").rglob("*.mor")
    stored.write_bytes(stored.read_bytes()[:-20])
    assert treebridge.load_grammar(copy).analyses("cups") == ("n|cup-PL",)
    monkeypatch.setenv("XDG_CACHE_HOME", str(stored))
    assert treebridge.load_grammar(copy).analyses("cups") == ("n|cup-PL",)


@pytest.mark.parametrize(
    ("file", "text", "offset", "cause"),
    [
        ("lex/words.cut", "cup [scat n]", 0, "expected an entry"),
        ("lex/words.cut", "cup {[scat n}", 0, "expected a feature"),
        ("ar.cut", "Z = [ab", 0, "brackets that close"),
        ("ar/nouns.cut", "RULENAME: r\nLEXSURF = $Qa", 1, "$Q is not declared"),
        ("ar/nouns.cut", "RULENAME: r\nLEXSURF = $X\nALLOSURF = $V<X", 2, "a member of V"),
        ("ar/nouns.cut", "RULENAME: r\nALOCAT = LEXCAT", 1, "expected RULENAME"),
        ("cr.cut", "RULENAME: r\nCTYPE: ?", 1, "CTYPE must be"),
        ("cr.cut", "RULENAME: r\nif", 0, "no CTYPE"),
        ("cr.cut", "RULENAME: r\nCTYPE: -\nRESULTCAT = PUT [a b]", 2, "not 'PUT'"),
        ("sf.cut", "@c chi", 0, "expected a marker"),
        ("ex.cut", "n|bus", 0, "expected an analysis"),
        ("prepost.cut", "det|* n|*", 0, "expected a rule"),
        ("postmortem.cut", "det|* n|* => det|*", 0, "differ in length"),
    ],
)
def test_an_error_names_its_file_and_line(copy, file, text, offset, cause):
    line = append(copy / file, text) + offset
    # The second reading comes from the cache.
    for _ in range(2):
        with pytest.raises(treebridge.InputError) as raised:
            treebridge.load_grammar(copy)
        assert str(raised.value).startswith(f"{copy / file}:{line}: ")
        assert cause in str(raised.value)
    assert treebridge.load_grammar(copy, errors="keep").analyses("pots") == ("n|pot-PL",)


def test_what_would_be_misread_in_silence_gets_a_warning(copy):
    append(copy / "ar.cut", "Z = [a-z]")
    (copy / "french.ar").write_text("X = .*")
    (copy / "lex/lost.cut").touch()
    said = " ".join(map(str, treebridge.load_grammar(copy, errors="keep").faults))
    assert all(cause in said for cause in ("stands for itself", "is not read", "is empty"))


@pytest.mark.parametrize(
    ("rule", "before", "after"),
    [
        ("det|* n|*^v|* => det|* n|*", "det|a v|x^n|x", "det|a n|x"),
        ("det|* n|*^v|* => det|* n|*", "det|a v|x^n|x^adj|x", None),
        ("$b co|*^* $e => $b co|* $e", "n|x^co|x .", "co|x ."),
        ("$b co|*^* $e => $b co|* $e", "n|x^co|x n|y .", None),
        ("p|*^!c|*^* => p|*", "p|x^a|x p|y^c|y", "p|x p|y^c|y"),
        ("v|pig !*|out => n|pig", "v|pig a|out v|pig .", "v|pig a|out n|pig ."),
        ("aux|* (adv|*,neg|*) [n|*] v|*PAST => $- () [] part|*PASTP",
         "p|he~aux|be adv|x neg|y re#v|do-PAST=z", "p|he~aux|be adv|x neg|y re#part|do-PASTP=z"),
        ("p:*|*,!p:dem|* cop|be&* => $- aux|be&*", "p:a|it~cop|be&3S p:dem|t~cop|be&3S",
         "p:a|it~aux|be&3S p:dem|t~cop|be&3S"),
        ("a|*~cop|* => adj|*-POSS", "a|today~cop|be", "adj|today-POSS"),
        ("rel|that ! => dem|that !", "rel|that ? rel|that !", "rel|that ? dem|that !"),
    ],
)  # fmt: skip
def test_context_rules(rule, before, after):
    words = [tuple(word.split("^")) for word in before.split()]
    result = ContextRules([ContextRule.of(rule)]).apply(words)
    assert " ".join(map("^".join, result)) == (after or before)


@needs_corpora
@pytest.mark.parametrize(
    ("language", "corpus", "least"), [("eng", "adult-gold", 0.985), ("spa", "spanish", 0.965)]
)
def test_released_grammars_cover_their_corpora(cli, tmp_path, language, corpus, least):
    gold, grammar = DATA / "chat" / corpus, DATA / "mor" / language
    assert cli("tag", gold, "--grammar", grammar, "--all", "-o", tmp_path).status == 0
    result = treebridge.evaluate_tags(gold, tmp_path, gold_tier="trn", resamples=0)
    assert result.words > 15_000 and result.among_alternatives >= least
