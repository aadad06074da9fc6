"""Each construction of the older schemes, and the UD tree that it becomes.

A source word is written `form/item/head/LABEL`, and the item's stem is the form unless it is given.
The result is a head and a relation for each word, without the final punctuation mark.
"""

import pytest

import treebridge
from treebridge.convert.to_ud.steps import to_ud
from treebridge.model.dependency import Token

from support import transcript, utterance

IS = "cop|be&3S"


def read(words, language="eng"):
    rows = [word.split("/") for word in words.split()]
    root = next((n for n, row in enumerate(rows, 1) if row[2] == "0"), 1)
    main = " ".join(row[0] for row in rows)
    items = " ".join(item if "|" in item else f"{item}|{form}" for form, item, _, _ in rows)
    triples = " ".join(f"{n}|{row[2]}|{row[3]}" for n, row in enumerate(rows, 1))
    return read_tiers(
        f"{main} .", f"{items} .", f"{triples} {len(rows) + 1}|{root}|PUNCT", language
    )


def read_tiers(main, mor, gra, language="eng"):
    text = transcript(utterance(main, mor, gra), language=language)
    return next(each for each in treebridge.loads(text, "chat") if each.tokens)


def arcs(sentence):
    return " ".join(f"{token.head}{token.relation}" for token in sentence.tokens[:-1])


ENGLISH = {
    "preposition": (
        "sleep/v/0/ROOT on/prep/1/JCT rugs/n/2/POBJ of/prep/3/NJCT wool/n/4/POBJ",
        "0root 3case 1obl 5case 3nmod",
    ),
    "preposition before a clause": (
        "eat/v/0/ROOT without/prep/1/JCT talking/part|talk-PRESP/2/POBJ",
        "0root 3mark 1advcl",
    ),
    "stranded preposition": (
        "what/pro:int/4/LINK do/mod/4/AUX goats/n/4/SUBJ look/v/0/ROOT at/prep/4/JCT",
        "4obl 4aux 4nsubj 0root 1case",
    ),
    "preposition before a relative pronoun": (
        "ways/n/0/INCROOT in/prep/1/NJCT which/pro:rel/5/LINK goats/n/5/SUBJ eat/v/2/CPOBJ",
        "0root 3case 5obl 5nsubj 1acl:relcl",
    ),
    "direction and place": (
        "hop/v/0/ROOT down/prep/1/JCT there/adv/2/POBJ over/adv/1/JCT here/adv/1/JCT",
        "0root 3advmod 1advmod 5case 1obl",
    ),
    "two-word preposition": (
        "hop/v/0/ROOT out/adv/1/JCT of/prep/2/JCT bed/n/3/POBJ",
        "0root 4case 4case 1obl",
    ),
    "two-word preposition in a predicate": (
        f"Ida/n:prop/2/SUBJ is/{IS}/0/ROOT next/adj/2/PRED to/prep/3/JCT me/pro:obj/4/POBJ",
        "5nsubj 5cop 5case 5case 0root",
    ),
    "noun that is spelt like a preposition": (
        "the/det/2/DET inside/n/0/INCROOT of/prep/2/NJCT it/pro/3/POBJ",
        "2det 0root 4case 2nmod",
    ),
    "copula with a stranded preposition": (
        f"what/pro:int/4/POBJ is/{IS}/0/ROOT it/pro/2/SUBJ for/prep/2/JCT",
        "0root 1cop 1nsubj 1case",
    ),
    "copula with a stranded preposition and no SUBJ": (
        f"who/pro:int/4/POBJ is/{IS}/0/ROOT it/pro/2/PRED from/prep/2/JCT",
        "0root 1cop 1nsubj 1case",
    ),
    "copula with a fronted preposition": (
        f"in/prep/4/JCT which/det/3/DET barn/n/1/POBJ is/{IS}/0/ROOT it/pro/4/SUBJ",
        "3case 3det 0root 3cop 3nsubj",
    ),
    "particle": ("wrap/v/0/ROOT it/pro/1/OBJ up/adv/1/JCT", "0root 1obj 1compound:prt"),
    "adverb of direction": ("crawl/v/0/ROOT out/adv/1/JCT", "0root 1advmod"),
    "partitive": (
        "feed/v/0/ROOT six/det:num/4/QUANT of/prep/2/JCT them/pro:obj/1/OBJ",
        "0root 1obj 4case 2nmod",
    ),
    "copula": (
        f"Ida/n:prop/2/SUBJ is/{IS}/0/ROOT not/neg/2/NEG a/det/5/DET vet/n/2/PRED now/adv/2/JCT",
        "5nsubj 5cop 5advmod 5det 0root 5advmod",
    ),
    "copula with a place": (
        f"Ida/n:prop/2/SUBJ is/{IS}/0/ROOT at/prep/2/JCT sea/n/3/POBJ",
        "4nsubj 4cop 4case 0root",
    ),
    "copula in a question": (
        f"who/pro:int/2/SUBJ is/{IS}/0/ROOT Ida/n:prop/2/PRED",
        "0root 1cop 1nsubj",
    ),
    "copula with a clause": (
        f"trouble/n/2/SUBJ is/{IS}/0/ROOT goats/n/4/SUBJ bite/v/2/CPRED",
        "4nsubj:outer 4cop 4nsubj 0root",
    ),
    "other linking verb": ("goats/n/2/SUBJ seem/cop/0/ROOT calm/adj/2/PRED", "2nsubj 0root 2xcomp"),
    "existential": (
        f"there/pro:exist/2/SUBJ is/{IS}/0/ROOT hay/n/2/PRED",
        "2expl 0root 2nsubj",
    ),
    "existential called a place": (
        f"there/adv:loc/2/LOC is/{IS}/0/ROOT hay/n/2/SUBJ",
        "2expl 0root 2nsubj",
    ),
    "pointing": (
        f"there/adv:loc/2/LOC is/{IS}/0/ROOT Ida/n:prop/2/SUBJ",
        "0root 1cop 1nsubj",
    ),
    "extraposition": (
        f"it/pro/2/SUBJ is/{IS}/0/ROOT rude/adj/2/PRED to/inf/5/INF kick/v/3/XMOD goats/n/5/OBJ",
        "3expl 3cop 0root 5mark 3csubj 5obj",
    ),
    "negation": (
        "goats/n/4/SUBJ do/mod/4/AUX not/neg/2/NEG bark/v/0/ROOT",
        "4nsubj 4aux 4advmod 0root",
    ),
    "passive": (
        "hay/n/3/SUBJ is/aux|be&3S/3/AUX eaten/part|eat&PASTP/0/ROOT by/prep/3/JCT goats/n/4/POBJ",
        "3nsubj:pass 3aux:pass 0root 5case 3obl:agent",
    ),
    "have to": (
        "what/pro:wh/5/OBJ do/mod/5/AUX we/pro:sub/5/SUBJ have_to/mod:aux/5/AUX pay/v/0/ROOT",
        "5obj 4aux 4nsubj 0root 4xcomp",
    ),
    "serial verb": ("go/v/2/SRL feed/v/0/ROOT goats/n/2/OBJ", "0root 1xcomp 2obj"),
    "modal called a subject": (
        "we/pro:sub/3/COM must/mod/3/SUBJ row/v/0/ROOT",
        "3nsubj 3aux 0root",
    ),
    "modal called the root": (
        "must/mod/0/ROOT we/pro:sub/3/SUBJ row/v/1/COMP",
        "3aux 3nsubj 0root",
    ),
    "classic possessive": (
        "the/det/4/DET vet/n/4/MOD 's/poss|s/4/MOD van/n/0/ROOT",
        "2det 4nmod:poss 2case 0root",
    ),
    "later possessive": (
        "Ida/n:prop/3/MOD 's/poss|s/1/POSS van/n/0/INCROOT",
        "3nmod:poss 1case 0root",
    ),
    "possessive as the head": ("Ida/n:prop/2/MOD 's/poss|s/0/ROOT", "0root 1case"),
    "modifiers of a noun": (
        "all/qn/6/QUANT my/det:poss/6/DET six/num/6/QUANT old/adj/6/MOD toy/n/6/MOD vans/n/0/ROOT",
        "6det:predet 6nmod:poss 6nummod 6amod 6compound 0root",
    ),
    "name": ("Ida/n:prop/3/NAME May/n:prop/3/NAME Bell/n:prop/0/ROOT", "0root 1flat 1flat"),
    "number": (
        "forty/det:num/2/ENUM six/det:num/3/QUANT goats/n/0/INCROOT",
        "2compound 3nummod 0root",
    ),
    "counting": ("six/det:num/3/ENUM ten/det:num/3/ENUM two/det:num/0/ROOT", "0root 1conj 1conj"),
    "classic coordination": (
        "we/pro:sub/3/SUBJ row/v/3/COORD and/coord/0/ROOT sing/v/3/COORD",
        "2nsubj 0root 4cc 2conj",
    ),
    "later coordination": (
        "hay/n/0/INCROOT and/coord/1/CONJ oats/n/2/COORD and/coord/3/CONJ rye/n/4/COORD",
        "0root 3cc 1conj 5cc 1conj",
    ),
    "initial conjunction": ("and/coord/0/ROOT row/v/1/COORD", "2cc 0root"),
    "but as a link": (
        "row/v/0/ROOT but/conj/3/LINK sing/v/1/CJCT if/conj/6/LINK we/pro:sub/6/SUBJ sink/v/3/CJCT",
        "0root 3cc 1conj 6mark 6nsubj 3advcl",
    ),
    "two objects": ("sell/v/0/ROOT Ida/n:prop/1/OBJ hay/n/1/OBJ2", "0root 1iobj 1obj"),
    "two objects labelled in reverse": (
        "sell/v/0/ROOT Ida/n:prop/1/OBJ2 hay/n/1/OBJ",
        "0root 1iobj 1obj",
    ),
    "naming": ("call/v/0/ROOT it/pro/1/OBJ2 Ida/n:prop/1/OBJ", "0root 1obj 1xcomp"),
    "result": ("paint/v/0/ROOT it/pro/1/OBJ pink/adj/2/POSTMOD", "0root 1obj 1xcomp"),
    "infinitive and clause": (
        "try/v/0/ROOT to/inf/3/INF say/v/1/COMP goats/n/5/SUBJ bite/v/3/COMP",
        "0root 3mark 1xcomp 5nsubj 3ccomp",
    ),
    "raised subject": ("let/v/0/ROOT them/pro:obj/3/SUBJ row/v/1/COMP", "0root 1obj 1xcomp"),
    "purpose": (
        "sell/v/0/ROOT hay/n/1/OBJ to/inf/4/INF live/v/1/COMP",
        "0root 1obj 4mark 1advcl",
    ),
    "elided verb": ("try/v/0/ROOT to/inf/1/INF-XCOMP", "0root 1xcomp"),
    "auxiliary as the root": ("we/pro:sub/2/SUBJ might/mod/0/AUX-ROOT", "2nsubj 0root"),
    "subject relative": (
        "goats/n/0/INCROOT that/pro:rel/3/LINK bite/v/1/CMOD",
        "0root 3nsubj 1acl:relcl",
    ),
    "object relative": (
        "hay/n/0/ROOT that/rel/4/CPZR goats/n/4/SUBJ eat/v/1/CMOD",
        "0root 4obj 4nsubj 1acl:relcl",
    ),
    "free relative": (
        "eat/v/0/ROOT what/pro:int/4/LINK we/pro/4/SUBJ try/v/1/COMP to/inf/6/INF cook/v/4/COMP",
        "0root 1obj 4nsubj 2acl:relcl 6mark 4xcomp",
    ),
    "embedded question": (
        "guess/v/0/ROOT what/pro:int/4/LINK we/pro:sub/4/SUBJ cook/v/1/COMP",
        "0root 4obj 4nsubj 1ccomp",
    ),
    "initial and final words": (
        "well/co/0/BEG ‡/beg|beg/1/BEGP row/v/0/ROOT „/end|end/5/ENDP Ida/n:prop/3/END",
        "3discourse 1punct 0root 5punct 3vocative",
    ),
    "tag question": (
        "goats/n/2/SUBJ bite/v/0/ROOT do/mod/2/TAG they/pro:sub/3/SUBJ",
        "2nsubj 0root 2parataxis 3nsubj",
    ),
    "commas in a list": (
        "hay/n/5/ENUM ,/cm|cm/1/LP oats/n/5/ENUM ,/cm|cm/3/LP rye/n/0/INCROOT",
        "0root 3punct 1conj 5punct 1conj",
    ),
    "verbless question": ("where/adv:wh/2/JCT goat/n/0/INCROOT", "0root 1nsubj"),
    "verbless statement": ("goat/n/0/ROOT wet/adj/1/MOD", "2nsubj 0root"),
    "topic": ("Ida/n:prop/2/TOP goat/n/0/INCROOT", "2dislocated 0root"),
    "omitted copula": (
        "Ida/n:prop/2/SUBJ 0is/0cop|be/0/ROOT wet/adj/2/PRED",
        "2nsubj 0root",
    ),
    "omitted preposition": ("sit/v/0/ROOT 0on/0prep|on/1/JCT hay/n/2/POBJ", "0root 1obl"),
    "omitted verb": ("Ida/n:prop/2/SUBJ 0v/0v|v/0/ROOT hay/n/2/OBJ", "0root 1orphan"),
    "unintelligible noun": (
        "sell/v/0/ROOT the/det/4/DET wet/adj/4/MOD xx/unk/1/OBJ",
        "0root 3det 1obj",
    ),
}


@pytest.mark.parametrize("construction", ENGLISH)
def test_english(construction):
    words, expected = ENGLISH[construction]
    result, doubts = to_ud(read(words))
    assert (arcs(result), doubts) == (expected, [])
    assert result.tokens[-1].head == result.main_root().id


@pytest.mark.parametrize(
    ("language", "words", "expected"),
    [
        (
            "zho",
            "买/v/0/ROOT 了/asp/1/ASP 三/num/4/QUANT 本/cl/5/CLASS 书/n/1/OBJ 吗/sfp/1/SFP",
            "0root 1aux 5nummod 3clf 1obj 1discourse",
        ),
        ("zho", "在/prep/4/JCT 船/n/3/POSTO 上/post/1/PREPO 睡/v/0/ROOT", "2case 4obl 2case 0root"),
        (
            "spa",
            "Ana/n:prop/2/SUBJ es/cop|se/0/ROOT de/prep/2/PRED Lugo/n:prop/3/POBJ",
            "4nsubj 4cop 4case 0root",
        ),
        ("spa", "quiero/v/0/ROOT remar/inf/1/COMP", "0root 1xcomp"),
        # In English, "call" would make the second object an xcomp.
        ("spa", "call/v/0/ROOT it/pro/1/OBJ2 Ida/n:prop/1/OBJ", "0root 1iobj 1obj"),
    ],
)
def test_other_languages(language, words, expected):
    assert arcs(to_ud(read(words, language), language)[0]) == expected


def test_an_unknown_label_becomes_dep_with_a_doubt():
    result, doubts = to_ud(read("row/v/0/ROOT fast/adv/1/JTC"))
    assert arcs(result) == "0root 1dep"
    assert [doubt.message for doubt in doubts] == [
        '"fast" has the unknown label JTC, and becomes dep'
    ]


def test_a_second_subject_is_a_guess():
    result, doubts = to_ud(read("goats/n/3/SUBJ they/pro:sub/3/SUBJ bite/v/0/ROOT"))
    assert arcs(result) == "3dislocated 3nsubj 0root"
    assert len(doubts) == 1


def test_multiwords_are_renumbered_and_conllu_gives_the_same_tree():
    source = read_tiers(
        "0we don't row .",
        "0pro|we mod|do~neg|not v|row .",
        "1|4|SUBJ 2|4|AUX 3|2|NEG 4|0|ROOT 5|4|PUNCT",
    )
    result, _ = to_ud(source)
    assert (result.words(), arcs(result)) == (["don't", "row", "."], "3aux 3advmod 0root")
    assert (result.comments, result.position) == (source.comments, source.position)
    text = treebridge.dumps(treebridge.convert_to("conllu", [source]))
    (reread,) = treebridge.loads(text, "conllu")
    assert arcs(to_ud(reread)[0]) == arcs(result)


def test_a_mark_with_no_head_is_attached():
    source = read("Ida/n:prop/3/VOC ,/cm|cm/1/LP row/v/0/ROOT")
    source.tokens[1] = Token(2, ",", "cm", "PUNCT", "cm")
    result, doubts = to_ud(source)
    assert (arcs(result), doubts) == ("3vocative 1punct 0root", [])


@pytest.mark.parametrize(
    ("tiers", "forms"),
    [
        (("row .", "v|row .", None), ["row", "."]),
        (("xx .", "unk|xx .", "1|0|ROOT 2|1|PUNCT"), ["."]),
    ],
)
def test_no_tree_or_no_word_gives_no_heads(tiers, forms):
    result, _ = to_ud(read_tiers(*tiers))
    assert [(token.form, token.head) for token in result.tokens] == [(f, None) for f in forms]
