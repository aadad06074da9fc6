import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

import treebridge
from treebridge.model.limits import MAX_WORDS
from treebridge.model.speakers import child_months, is_child

from support import DATA, SNACK, needs_corpora, utterance

CLEAN = SNACK.read_text("utf-8")


def read(text, **tiers):
    return treebridge.loads(text, "chat", errors="keep", **tiers)


def one(*tiers):
    (result,) = read(utterance(*tiers))
    return result


def analyses(text):
    return [
        (u.comments, [(t.form, t.lemma, t.head, t.relation) for t in u.tokens]) for u in read(text)
    ]


@needs_corpora
def test_every_reference_file_is_written_back_unchanged():
    paths = list((DATA / "chat").rglob("*.cha"))
    assert len(paths) > 150
    for path in paths:
        assert treebridge.dumps(treebridge.load(path, errors="keep")).encode() == path.read_bytes()


@needs_corpora
@pytest.mark.parametrize(
    ("folder", "mor", "gra", "share"),
    [
        ("eve-2019", "mor", "gra", 0.999),
        ("adult-gold", "mor", "gra", 0.999),
        ("eve-gold", "trn", "grt", 0.97),
        ("mandarin-gold", "trn", "grt", 0.999),
        ("constructs", "mor", "gra", 1),
    ],
)
def test_reference_utterances_become_trees(folder, mor, gra, share):
    corpus = treebridge.load(DATA / "chat" / folder, mor_tier=mor, gra_tier=gra, errors="keep")
    outcomes = [(u.annotated, u.error) for u in corpus if u.gra]
    assert sum(annotated for annotated, _ in outcomes) >= share * len(outcomes) > 0
    assert all(annotated or error.position.line for annotated, error in outcomes)


@pytest.mark.parametrize(
    ("main", "words"),
    [
        ("I [/] I want <the big> [//] a cup [e] .", "I want a ."),
        ("<go <up there> [?]> [///] stop [/-] look !", "look !"),
        ("dog [* p:w] [/] dog (.) [//] cat .", "cat ."),
        ("&-um &+fr &=laughs &uh frog (.) (1.5) xxx yyy www .", "frog ."),
        ("+< +, [- spa] and [=! shouts] then +... [+ IMIT]", "and then +..."),
        ("(be)cause b@l no:: o^kay hao3@s:zho run$v .", "because b no okay hao3 run ."),
        ("ball. \x15100_200\x15", "ball ."),
        ("⌈so ↑high⌉ ↫b-b↫boy?", "so high boy ?"),
        ("gonna [: going to] eat[?] .", "going to eat ."),
        ("yes, 1,000 “bees” .", "yes , 1,000 “ bees ” ."),
        ("0 [=! cries] .", "."),
        ('she said +"/.', 'she said +"/.'),
    ],
)
def test_the_spoken_words(main, words):
    assert one(main).words() == words.split()


@pytest.mark.parametrize(
    ("main", "mor", "forms"),
    [
        ("you 0v jam ?", "pro|you 0v|v n|jam ?", "you 0v jam ?"),
        ("you 0v jam ?", "pro|you n|jam ?", "you jam ?"),
        ("no ‡ jam , Mum .", "co|no beg|beg n|jam cm|cm n:prop|Mum .", "no ‡ jam , Mum ."),
        ("no ‡ jam , Mum .", "co|no n|jam cm|cm n:prop|Mum .", "no jam , Mum ."),
        ("no ‡ jam „ eh ?", "co|no voc|‡ n|jam tag|„ co|eh ?", "no ‡ jam „ eh ?"),
        ("xx jam .", "unk|xx n|jam .", "xx jam ."),
        ("xx jam .", "n|jam .", "jam ."),
        ("want 0a ball xx .", "v|want n|ball unk|xx .", "want ball xx ."),
        ("xxx 0is going .", "0aux|be part|go-PRESP .", "0is going ."),
        ("¿qué -' es?", "pro|qué cop|se ?", "qué es ?"),
        ("はい、何 ?", "co|hai cm|cm pro|nani ?", "はい 、 何 ?"),
        ("I'm gonna .", "pro|I~aux|be&1S part|go-PRESP~inf|to .", "I 'm gon na ."),
        ("l'eau .", "det|le$n|eau .", "l' eau ."),
        ("dámelo .", "imp|da-2S~pro:clit|1S~pro:clit|3S^n|x .", "dá me lo ."),
        ("del .", "prep|de~det:art|el&m=of .", "de el ."),
    ],
)
def test_morphology_aligns(main, mor, forms):
    result = one(main, mor)
    assert (result.error, [token.form for token in result.tokens]) == (None, forms.split())


@pytest.mark.parametrize(
    ("item", "columns"),
    [
        ("n|+n|birth+n|day-PL", "birth+day NOUN n Number=Plur _"),
        ("un#adj|happy", "happy ADJ adj _ Prefix=un"),
        ("cop|be&PAST&13S", "be AUX cop Number=Sing|Person=1,3|Tense=Past _"),
        ("part|eat&PASTP", "eat VERB part Tense=Past|VerbForm=Part _"),
        ("inf|come-INF=eat", "come VERB inf VerbForm=Inf Gloss=eat"),
        ("n|yeled&gen:ms&num:sg", "yeled NOUN n Gender=Masc|Number=Sing _"),
        (
            "verb|want-Fin-Ind-Pres-S1",
            "want VERB verb Mood=Ind|Number=Sing|Person=1|Tense=Pres|VerbForm=Fin _",
        ),
        ("n:unheard:of|x", "x NOUN n:unheard:of _ _"),
    ],
)
def test_items_become_columns(item, columns):
    token = one("word .", f"{item} .").tokens[0]
    assert [token.lemma, token.upos, token.xpos, token.feats, token.misc] == columns.split()


def test_a_replacement_aligns_and_the_spoken_word_is_kept():
    token = one("he goed [: went] [*] out .", "pro|he v|go&PAST adv|out .").tokens[1]
    assert (token.form, token.misc) == ("went", "Spoken=goed")


def test_relations_that_predate_the_marks():
    result = one("no ‡ go .", "co|no beg|beg v|go .", "1|2|COM 2|0|ROOT 3|2|PUNCT")
    assert [(t.form, t.head) for t in result.tokens] == [("no", 2), ("go", 0), (".", 2)]


@pytest.mark.parametrize("head", [0, 2, 3])
def test_three_ways_to_write_a_ud_root(head):
    gra = f"1|2|NSUBJ 2|{head}|ROOT 3|2|COMPOUND-PRT 4|2|PUNCT"
    result = one("it fell down .", "pron|it verb|fall adp|down .", gra)
    assert [(t.head, t.relation) for t in result.tokens[1:3]] == [(0, "root"), (2, "compound:prt")]


@pytest.mark.parametrize(
    ("mor", "gra", "rule", "place"),
    [
        ("n|juice .", None, "mor-alignment", (2, 1)),
        ("qn|more cm|cm .", None, "mor-alignment", (2, 1)),
        ("qn|more n|juice .", "1|0|ROOT 2|1|PUNCT", "gra-alignment", (3, 1)),
        ("qn|more n|juice .", "1|2|QUANT 2|1|ROOT 3|2|PUNCT", "cycle", (3, 7)),
        ("qn|more n|juice .", "1|0|ROOT 2|2|QUANT 3|2|PUNCT", "cycle", (3, 16)),
        ("qn|more n|juice .", "1|2|QUANT 2|0|ROOT\n\t3|7|PUNCT", "head-out-of-range", (4, 2)),
        ("qn|more n|juice .", "1|2|QUANT 3|0|ROOT 4|2|PUNCT", "index", (3, 17)),
        ("qn|more n|juice .", "1|2|QUANT 2|0ROOT 3|2|PUNCT", "syntax", (3, 17)),
        ("qn|more\nn|juice .", None, "syntax", (3, 1)),
        ("qn|more n|juice .\n%mor:\tqn|more n|juice .", None, "syntax", (3, 1)),
    ],
)
def test_a_broken_utterance_is_named_and_spoils_no_other(mor, gra, rule, place):
    text = utterance("more juice .", mor, gra) + utterance("no .", "co|no .", "1|0|ROOT 2|1|PUNCT")
    broken, sound = read(text)
    assert (broken.error.rule, broken.error.position[1:], sound.annotated) == (rule, place, True)
    assert treebridge.dumps([broken, sound]) == text


def test_misaligned_tiers_are_shown_side_by_side():
    assert one("more juice .", "n|juice .").error.detail == "more     juice  .\nn|juice  ."


@pytest.mark.parametrize(
    "text",
    [
        CLEAN.replace("\t", " "),
        CLEAN.replace("\n", "  \n"),
        CLEAN.replace("\n", "\n \n"),
        CLEAN.replace("@Begin\n", "").replace("@End\n", ""),
        CLEAN.replace("%mor", "%xmor").replace("%gra", "%xgra"),
        unicodedata.normalize("NFD", CLEAN),
    ],
)
def test_layout_does_not_matter_and_is_kept(text):
    assert analyses(text) == analyses(CLEAN)
    assert treebridge.dumps(read(text)) == text


@given(
    st.lists(
        st.sampled_from([*"*%@:\t\n |[]<>.&0~^+#-=", "CHI", "%mor:", "%gra:", "*A:", "1", "a"])
    )
)
def test_noise_is_never_lost(pieces):
    text = "@Begin\n*CHI:\t" + "".join(pieces) + "\n@End\n"
    assert treebridge.dumps(read(text)) == text


def test_the_corrected_tiers_are_read_only_on_request():
    text = CLEAN.replace("%grt", "%xgrt")
    assert read(text)[1].tokens[7].relation == "JCT"
    assert read(text, mor_tier="trn", gra_tier="%grt")[1].tokens[7].relation == "OBJ"
    with pytest.warns(UserWarning, match="no %gra tier; --gra-tier chooses %xgrt"):
        assert not any(u.annotated for u in read(text.replace("%gra", "%old")))


def test_edited_relations_are_written_and_nothing_else_changes():
    utterances = read(CLEAN)
    utterances[3].tokens[2].head = 2
    assert treebridge.dumps(utterances) == CLEAN.replace("3|1|JCT", "3|2|JCT")


@pytest.mark.parametrize(
    ("participants", "child"),
    [
        ("ANN Target_Child, CHI Child", "ANN"),
        ("ANN Child, CHI Sister", "ANN"),
        ("ANN Mother", "CHI"),
    ],
)
def test_who_the_child_is(participants, child):
    text = f"@Participants:\t{participants}\n@ID:\teng|c|{child}|2;06.|||||||\n"
    text += "*ANN:\ta .\n*CHI:\tb .\n"
    assert [u.speaker for u in read(text) if is_child(u)] == [child]
    assert [child_months(u) for u in read(text)] == [30, 30]


def test_the_old_age_header():
    assert child_months(read("@Age of CHI:\t1;6.0\n*CHI:\thi .\n")[0]) == 18


def test_one_item_for_two_omitted_words_is_not_guessed():
    assert one("0he 0is going .", "0aux|be part|go .").error.rule == "mor-alignment"


def test_the_limit():
    assert one("a " * (MAX_WORDS + 1)).error.rule == "limit"


@pytest.mark.parametrize(
    ("main", "column", "cause"),
    [
        ("the dog [/ the dog ran .", 15, "[ that is never closed"),
        ("a [=! cries b [*] .", 9, "[ that is never closed"),
        ("a /] a .", 10, "] that was never opened"),
        ("<I want [/] I want it .", 7, "< that is never closed"),
        ("I want> [/] I want it .", 13, "> that was never opened"),
        ("a \x1510_20 b .", 9, "time mark that is never closed"),
    ],
)
def test_a_bracket_without_its_partner_is_an_error(main, column, cause):
    for mor in (None, "n|a n|b n|c n|d n|e n|f n|g ."):
        (broken,) = treebridge.loads(utterance(main, mor), errors="keep")
        assert cause in broken.error.message and broken.error.position.column == column


def test_a_mor_that_aligns_does_not_excuse_an_open_bracket():
    (broken,) = treebridge.loads(utterance("a [* the ball .", "n|a"), errors="keep")
    assert "never closed" in broken.error.message


@pytest.mark.parametrize(
    "main", ["+< <a b> [<] [/] a [>1] . \x151_2\x15", "a [=! <loud>] .", ">a< .", "+<a ."]
)
def test_brackets_that_hide_nothing_are_no_error(main):
    assert treebridge.loads(utterance(main))[0].words() == ["a", "."]


@pytest.mark.parametrize(("main", "end"), [("it...", "."), ("it?!", "!"), ("it+...", "+...")])
def test_marks_run_into_the_last_word(main, end):
    assert treebridge.loads(utterance(main))[0].words() == ["it", end]
