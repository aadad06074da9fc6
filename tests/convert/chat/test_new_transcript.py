"""New transcripts from sentences of our own, with TalkBank's checker and pylangacq as judges."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import treebridge
from treebridge import DependencySentence, Token, convert_to, dumps, loads
from treebridge.model.dependency import Multiword

from support import GARDEN, SNACK, talkbank_faults

SALE = """\
# newdoc id = sale
# sent_id = sale-1
#a free   remark
# text = Dr. Oh didn't pay $25 (net).
1	Dr.	Dr.	PROPN	NNP	Abbr=Yes|Number=Sing	2	compound	2:compound	_
2	Oh	Oh	PROPN	NNP	Number=Sing	5	nsubj	5:nsubj	Entity=person
3-4	didn't	_	_	_	_	_	_	_	_
3	did	do	AUX	VBD	Mood=Ind|Number=Sing|Person=3|Tense=Past|VerbForm=Fin	5	aux	5:aux	_
4	n't	not	PART	RB	Polarity=Neg	5	advmod	5:advmod	_
5	pay	pay	VERB	VB	VerbForm=Inf	0	root	0:root	_
5.1	paid	pay	VERB	VBD	_	_	_	5:conj	CopyOf=5
6	$	$	SYM	$	_	5	obj	5:obj|5.1:obj	SpaceAfter=No
7	25	25	NUM	CD	NumType=Card	6	nummod	6:nummod	_
8	(	(	PUNCT	-LRB-	_	9	punct	9:punct	SpaceAfter=No
9	net	net	ADJ	JJ	Degree=Pos	6	amod	6:amod	SpaceAfter=No
10	)	)	PUNCT	-RRB-	_	9	punct	9:punct	SpaceAfter=No
11	.	.	PUNCT	.	_	5	punct	5:punct	_

"""


def to_chat(conllu, said=None, **options):
    sentences = loads(conllu, "conllu", errors="keep") if isinstance(conllu, str) else conllu
    return dumps(convert_to("chat", sentences, report=reporter(said), **options))


def to_conllu(chat, said=None, **options):
    sentences = loads(chat, "chat", errors="keep")
    return dumps(convert_to("conllu", sentences, report=reporter(said), **options))


def reporter(said):
    return said.append if said is not None else lambda diagnostic: pytest.fail(str(diagnostic))


def assert_accepted(chat):
    import pylangacq

    assert talkbank_faults(chat) == ""
    pylangacq.CHAT.from_strs([chat], strict=True)


def assert_round_trips(conllu, said=None, **options):
    chat = to_chat(conllu, said, **options)
    assert_accepted(chat)
    full = to_conllu(chat)
    assert "".join(line for line in full.splitlines(True) if line[:6] != "# chat") == conllu
    assert to_chat(full) == chat
    return chat


def tier(chat, name):
    return next(line.partition("\t")[2] for line in chat.split("\n") if line.startswith(name))


def sentence_of(specs, *comments):
    """CoNLL-U from `FORM` or `FORM¦UPOS¦HEAD¦DEPREL¦MISC`. The first is the default head."""
    lines = ["# sent_id = a", "# text = some text", *comments]
    for number, spec in enumerate(specs.split(), 1):
        form = spec.partition("¦")[0]
        is_word = any(map(str.isalnum, form)) or form in "$%&"
        cells = [form, "NOUN", "1", "dep", "_"] if is_word else [form, "PUNCT", "1", "punct", "_"]
        if number == 1:
            cells[2:4] = "0", "root"
        cells[: spec.count("¦") + 1] = spec.split("¦")
        _, upos, head, relation, misc = cells
        lines.append(f"{number}\t{form}\t{form}\t{upos}\t_\t_\t{head}\t{relation}\t_\t{misc}")
    return "\n".join(lines) + "\n\n"


def test_the_tiers_of_a_written_sentence():
    chat = assert_round_trips(SALE)
    assert tier(chat, "*PAR") == "Dr Oh didn't pay twenty five dollars net ."
    assert tier(chat, "%mor") == (
        "propn|Dr propn|Oh aux|do-Fin-Ind-Past-S3-irr~part|not verb|pay-Inf-S num|twenty num|five "
        "sym|dollar adj|net-S1 ."
    )
    assert tier(chat, "%gra") == (
        "1|2|COMPOUND 2|5|NSUBJ 3|5|AUX 4|5|ADVMOD 5|0|ROOT 6|8|NUMMOD 7|6|FLAT 8|5|OBJ 9|8|AMOD "
        "10|5|PUNCT"
    )
    assert to_conllu(chat, plain=True) == SALE


@pytest.mark.parametrize(
    ("written", "main_tier"),
    [
        ("in 1995", "in nineteen ninety five ."),
        ("a 1500¦NUM¦3¦nummod men", "a one thousand five hundred men ."),
        (
            "1,204,000 3.05 .5",
            "one million two hundred four thousand three point zero five point five .",
        ),
        ("21st 12th 40th 1980s", "twenty first twelfth fortieth nineteen eighties ."),
        ("9:05 4:00 -7 3/4 ½", "nine oh five four o'clock minus seven three quarters one half ."),
        ("02/09/2015", "two nine twenty fifteen ."),
        ("555-0100 007", "five five five zero one zero zero zero zero seven ."),
        ("$ 1 or $ 2 million or €3", "one dollar or two million dollars or three euros ."),
        ("5 % & 6%", "five percent and six percent ."),
        ("U.S. e.g. R2D2 AT&T and/or e-mail", "U_S e_g R_two_D_two AT_and_T and_or e-mail ."),
        ("https://example.org/a me@example.org", "example_dot_org_slash_a me_at_example_dot_org ."),
        ('say " go \' on \' , Al " "', "say “go on , Al” ."),
        ("fine :) :D 😀 -- so ; yes : no", "fine so yes no ."),
        ("why ? so ?! !", "why so ?"),
        ("well …", "well +..."),
        ('he said +"/.', 'he said +"/.'),
        (", a , , b", "a , b ."),
        ("well ‡ go „ okay ?", "well ‡ go „ okay ?"),
        ("xxx WWW yy", "x_x_x W_W_W y_y ."),
        ("Al ’s ﬁsh+cake", "Al's fish+cake ."),
        ("some thing¦X¦1¦goeswith", "something ."),
        ("teh¦DET¦0¦root¦CorrectForm=the", "teh [: the] ."),
        ("wug¦NOUN¦0¦root¦SpecialForm=c b¦NOUN¦1¦dep¦SpecialForm=l", "wug@c b@l ."),
        ("kind¦ADV¦0¦root¦Spoken=kinda of¦ADP¦1¦fixed¦Spoken=kinda", "kinda [: kind of] ."),
        ("* * !", "0 !"),
    ],
)
def test_what_a_transcriber_would_write(written, main_tier):
    assert tier(assert_round_trips(sentence_of(written), language="eng"), "*PAR") == main_tier


@pytest.mark.parametrize(
    ("written", "relations"),
    [
        ("- a b", "1|0|ROOT 2|1|DEP 3|1|PUNCT"),
        ("a b¦NOUN¦3¦obj !¦PUNCT¦0¦root", "1|0|ROOT 2|1|PARATAXIS 3|1|PUNCT"),
        ("a ,¦PUNCT¦1¦punct b¦NOUN¦2¦conj", "1|0|ROOT 2|1|PUNCT 3|1|CONJ 4|1|PUNCT"),
        (
            "a b¦NOUN¦1¦dobj c¦NOUN¦1¦odd d¦NOUN¦1¦obl:à",
            "1|0|ROOT 2|1|OBJ 3|1|DEP 4|1|OBL 5|1|PUNCT",
        ),
    ],
)
def test_the_relations_are_one_tree_over_words(written, relations):
    assert tier(assert_round_trips(sentence_of(written)), "%gra") == relations


def test_a_speaker_may_be_unintelligible():
    chat = assert_round_trips(sentence_of("xxx , go", "# speaker = CHI"))
    assert (tier(chat, "*CHI"), tier(chat, "%mor")) == ("xxx go .", "noun|go .")


@pytest.mark.parametrize(
    ("language", "written", "main_tier", "header", "warnings"),
    [
        ("und", "the dog and the 2", "the dog and the two .", "eng", 0),
        ("und", "dog 2", "dog two .", "und", 0),
        ("und", "у меня 2 кота", "у меня ２ кота .", "und", 1),
        ("es", "hay 2 % ¿", "hay ２ .", "spa", 0),
        ("zho", "ma1 ， 好 。", "ma1 , 好 .", "zho", 0),
        ("English", "dog", "dog .", "und", 1),
    ],
)
def test_languages(language, written, main_tier, header, warnings):
    said = []
    chat = assert_round_trips(sentence_of(written), said, language=language)
    assert (tier(chat, "*PAR"), tier(chat, "@Languages"), len(said)) == (
        main_tier,
        header,
        warnings,
    )


def test_speakers_get_codes_roles_and_ages_that_talkbank_accepts():
    people = [
        ("# speaker = Zoë Adams", "# role = aunt", "# lang = fr"),
        ("# speaker = Zoe Baker", "# role = Pilot", "# start = 9", "# end = 3"),
        ("# speaker = CHI", "# age = 2;3.4"),
    ]
    chat = assert_round_trips("".join(sentence_of("oui", *comments) for comments in people))
    assert tier(chat, "@Participants") == "ZOE Relative, ZOE2 Participant, CHI Target_Child"
    assert "@ID:\tfra|converted|CHI|2;03.04||||Target_Child|||" in chat


def test_a_sentence_with_no_comments_gains_an_id_and_its_text():
    rows = "".join(line for line in SALE.splitlines(True) if line[0] != "#")
    assert to_conllu(to_chat(rows)).startswith(
        "# sent_id = string-1\n# text = Dr. Oh didn't pay $25 (net).\n# chat"
    )


def test_a_broken_sentence_is_kept_whole():
    said = []
    chat = to_chat(SALE + "1\tbad\x15\trow\n\n", said)
    assert_accepted(chat)
    assert chat.endswith("*PAR:\twww .\n%xconllu:\t1 bad row\n@End\n")
    assert [diagnostic.severity for diagnostic in said] == ["error"]


def test_the_fixture_comes_back():
    assert_round_trips(dumps(treebridge.load(GARDEN)))


def test_older_relations_keep_their_own_notation():
    clean = SNACK.read_text("utf-8")
    rebuilt = to_chat(to_conllu(clean, plain=True, single_root=True))
    assert "@ID:\tund|converted|CHI|2;03.10||||Target_Child|||" in rebuilt
    assert "%xsource" not in rebuilt
    before, after = (
        [[(t.form, t.head, t.relation) for t in s.tokens] for s in loads(text) if s.annotated]
        for text in (clean, rebuilt)
    )
    assert after == before


def test_a_quotation_mark_among_older_relations_is_written_as_it_is():
    chat = to_chat(sentence_of('say¦VERB¦0¦ROOT "¦PUNCT¦3¦PUNCT it¦PRON¦1¦JCT'))
    assert tier(chat, "*PAR") == 'say " it .'
    assert [token.head for token in loads(chat)[0].tokens] == [0, 3, 1, 1]


def edited(text, *pairs):
    for old, new in pairs:
        assert text.count(old) == 1
        text = text.replace(old, new)
    return text


@pytest.mark.parametrize(
    ("in_chat", "in_conllu"),
    [
        (("9|8|AMOD", "9|5|ADVMOD"), ("6\tamod\t6:amod", "5\tadvmod\t5:advmod")),
        (("8|5|OBJ", "8|5|OBL"), ("obj\t5:obj|5.1:obj", "obl\t5:obl")),
        (("adj|net-S1", "noun|net-Plur"), ("ADJ\tJJ\tDegree=Pos", "NOUN\t_\tNumber=Plur")),
        (("propn|Dr ", "propn|Doctor "), ("Dr.\tPROPN", "Doctor\tPROPN")),
        (("*PAR:\tDr Oh", "*PAR:\t&-um Dr [/] Dr Oh"), ("# newdoc", "# newdoc")),
        (("$;", "\n\t$;"), ("# newdoc", "# newdoc")),
        (("id = sale\n", "id = fair\n"), ("id = sale\n", "id = fair\n")),
    ],
)
def test_an_edit_to_the_transcript_shows_in_the_restored_sentence(in_chat, in_conllu):
    chat = to_chat(SALE).replace(*in_chat, 1)
    assert chat != to_chat(SALE)
    assert to_conllu(chat, plain=True) == edited(SALE, in_conllu)
    assert to_chat(to_conllu(chat)) == chat


def test_a_new_speaker_shows():
    chat = to_chat(SALE).replace("PAR", "MOT").replace("Participant|", "Mother|")
    (sentence,) = loads(to_conllu(chat))
    assert (sentence.get("speaker"), sentence.get("role")) == ("MOT", "Mother")


def test_a_new_root_leaves_one_tree_where_punctuation_was_the_root():
    chat = edited(to_chat(sentence_of("- a b")), ("1|0|ROOT 2|1|DEP 3|1|", "1|2|DEP 2|0|ROOT 3|2|"))
    (sentence,) = loads(to_conllu(chat))
    assert [(t.head, t.relation) for t in sentence.tokens] == [
        (3, "punct"),
        (3, "dep"),
        (0, "root"),
    ]


@pytest.mark.parametrize(
    "edit",
    [
        ("dollars net", "dollars gross"),
        ("7|6|FLAT", "7|8|NUMMOD"),
        ("num|five", "noun|five"),
        ("head=9;+ net", "head=2;+ net"),
        ("text = Dr.", "text = Mr."),
        ("#sum=", "#"),
    ],
)
def test_a_stale_tier_gives_a_warning_and_the_transcripts_own_words(edit):
    chat, said = edited(to_chat(SALE), edit), []
    converted = to_conllu(chat, said)
    assert loads(converted)[0].text == tier(chat, "*PAR")
    assert [(d.severity, d.position.line) for d in said] == [("warning", 13)]
    assert to_chat(converted) == chat


@given(st.data())
def test_a_damaged_tier_never_gives_another_sentence(data):
    head, name, rest = to_chat(SALE).partition("%xsource:\t")
    start = data.draw(st.integers(0, rest.index("\n@End") - 1))
    stop = data.draw(st.integers(start, rest.index("\n@End")))
    noise = data.draw(st.text("a1;=%# ", max_size=3))
    said = []
    result = to_conllu(head + name + rest[:start] + noise + rest[stop:], said, plain=True)
    assert loads(result)[0].text == tier(head, "*PAR") if said else result == SALE


@pytest.mark.parametrize(
    ("edit", "triple"),
    [
        (("6\tamod\t6:amod", "5\tadvmod\t5:advmod"), "9|5|ADVMOD"),
        (
            ("9\tpunct\t9:punct\tSpaceAfter=No\n9", "6\tpunct\t6:punct\tSpaceAfter=No\n9"),
            "9|8|AMOD",
        ),
        (("6\tnummod", "8\tnummod"), "6|9|NUMMOD"),
    ],
)
def test_an_edit_to_the_restored_sentence_goes_back_into_the_transcript(edit, triple):
    chat = to_chat(edited(to_conllu(to_chat(SALE)), edit))
    assert_accepted(chat)
    assert triple in tier(chat, "%gra").split()
    assert to_conllu(chat, plain=True) == edited(SALE, edit)


def without_analysis(conllu):
    sentences = loads(conllu)
    for sentence in sentences:
        sentence.empty_nodes = ()
        for token in sentence.tokens:
            token.lemma = token.upos = token.xpos = token.feats = token.relation = token.deps = "_"
            token.head = None
    return dumps(sentences)


def test_an_untagged_sentence_gains_the_tiers_of_an_outside_parser():
    chat = assert_round_trips(without_analysis(SALE))
    assert "%mor" not in chat
    (parsed,) = loads(SALE)
    parsed.comments = loads(to_conllu(chat))[0].comments
    assert to_chat(dumps([parsed])) == to_chat(SALE)


def test_relations_added_to_the_transcript_reach_every_token():
    (tagged,) = loads(sentence_of("pay ( 25 )"))
    for token in tagged.tokens:
        token.head, token.relation = None, "_"
    gra = "%gra:\t1|0|ROOT 2|3|COMPOUND 3|1|OBJ 4|1|PUNCT\n"
    chat = edited(assert_round_trips(dumps([tagged])), ("%xconllu", f"{gra}%xconllu"))
    arcs = [(t.head, t.relation) for t in loads(to_conllu(chat))[0].tokens]
    assert arcs == [(0, "root"), (1, "punct"), (1, "obj"), (1, "punct")]


AWKWARD = [
    *"[]<>()&@$:^~#;+,?!.•“”„‡|=-_0 a\"'’*%/\\1\x15。↑é\u0301ˈΫﬁ½\ufffd\u2028",
    *("xxx", "n't", "'s", "20", "www", "+...", "0is", "a+b"),
]
CHARACTERS = st.characters(exclude_categories=["Cs"], exclude_characters="\t\n\r\x00")
TEXTS = st.lists(st.sampled_from(AWKWARD), min_size=1, max_size=3).map("".join) | st.text(
    CHARACTERS, min_size=1, max_size=4
)


@st.composite
def any_sentences(draw):
    count, tokens = draw(st.integers(1, 6)), []
    order = draw(st.permutations(range(1, count + 1)))
    depth = draw(st.sampled_from(["words", "tags", "tree", "tree"]))
    for number in range(1, count + 1):
        token = Token(number, draw(TEXTS))
        if depth != "words":
            token.lemma = draw(st.just(token.form) | TEXTS)
            token.upos = draw(st.sampled_from(["NOUN", "PUNCT", "NUM", "PART", "VERB", "_"]))
            token.xpos = draw(st.just("_") | TEXTS)
            token.feats = draw(st.sampled_from(["_", "Number=Plur", "Tense=Past|Abbr=Yes", "odd"]))
        if depth == "tree":
            token.head = draw(st.sampled_from([0, *order[: order.index(number)]]))
            token.relation = draw(st.sampled_from(["root", "obj", "punct", "goeswith", "nummod"]))
        key = draw(st.sampled_from(["Spoken", "CorrectForm", "SpecialForm"]))
        value = draw(TEXTS | st.sampled_from("clxzs"))
        token.misc = draw(st.sampled_from(["_", "SpaceAfter=No", f"{key}={value}".strip()]))
        tokens.append(token)
    comments = ["# sent_id = a", f"# text = {draw(TEXTS)}.", f"#{draw(TEXTS)}."]
    if draw(st.booleans()):
        comments.append(f"# speaker = {draw(TEXTS)}A")
    multiwords = [Multiword(1, 2, draw(TEXTS))] if count > 1 and draw(st.booleans()) else []
    return DependencySentence(tokens, comments, multiwords=multiwords)


@settings(max_examples=150, deadline=None)
@given(any_sentences(), st.sampled_from(["eng", "deu", "zho"]))
def test_any_tokens_make_a_valid_transcript_and_come_back(sentence, language):
    assert_round_trips(dumps([sentence]), language=language)


@settings(max_examples=100, deadline=None)
@given(any_sentences(), st.data())
def test_any_new_tree_goes_into_the_transcript_and_comes_back(sentence, data):
    (restored,) = loads(to_conllu(to_chat(dumps([sentence]), language="eng")))
    order = data.draw(st.permutations(restored.tokens))
    for place, token in enumerate(order):
        token.head = data.draw(st.sampled_from([t.id for t in order[:place]] or [0]))
        token.relation = "obl" if token.head else "root"
    chat = to_chat(dumps([restored]))
    assert_accepted(chat)
    (again,) = loads(to_conllu(chat))
    assert [(t.form, t.head, t.relation) for t in again.tokens] == [
        (t.form, t.head, t.relation) for t in restored.tokens
    ]
