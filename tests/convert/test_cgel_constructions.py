"""Each construction, from relations to a tree and back. The analyses are model-labelled."""

import pytest

import treebridge
from treebridge import DependencySentence, Token


def sentence(text):
    """Each word is form/UPOS/head/relation, and may have a Penn tag after its UPOS."""
    tokens = []
    for number, item in enumerate(text.split(), 1):
        form, tags, head, relation = item.split("/")
        upos, _, xpos = tags.partition(":")
        lemma = {"ca": "can", "does": "do"}.get(form, form)
        tokens.append(Token(number, form, lemma, upos, xpos or "_", "_", int(head), relation))
    return DependencySentence(tokens)


def outline(node):
    """Head goes unsaid, and > leads to an only child."""
    function = "" if node.function in ("Head", "") else f"{node.function}:"
    label = node.category + (node.index and f".{node.index}")
    if not node.children:
        return function + (f"{label}/{node.token}" if node.token else label)
    if [child.function for child in node.children] == ["Head"]:
        return f"{function}{label}>{outline(node.children[0])}"
    return f"{function}[{label} {' '.join(map(outline, node.children))}]"


def arcs(given):
    return [(token.form, token.head, token.relation) for token in given.tokens]


def convert(target, given, **options):
    (result,) = treebridge.convert_to(target, [given], report=lambda _: None, **options)
    return result


CASES = [
    (
        "ud",
        "the/DET/2/det dog/NOUN/3/nsubj barked/VERB:VBD/0/root ./PUNCT/3/punct",
        "[Clause Subj:[NP Det:DP>D/the Nom>N/dog] VP>V/barked]",
    ),
    (
        "ud",
        "she/PRON/4/nsubj ca/AUX:MD/4/aux n't/PART/4/advmod swim/VERB:VB/0/root",
        "[Clause Subj:NP>Nom>N_pro/she [VP V_aux/can't Comp:Clause>VP>V/swim]]",
    ),
    (
        "ud",
        "what/PRON/4/obj did/AUX:VBD/4/aux Kim/PROPN/4/nsubj buy/VERB:VB/0/root",
        "[Clause Prenucleus:NP.x>Nom>N_pro/what [Clause Prenucleus:V_aux.y/did [Clause "
        "Subj:NP>Nom>N/Kim [VP GAP.y Comp:Clause>[VP V/buy Obj:GAP.x]]]]]",
    ),
    (
        "ud",
        "who/PRON/2/nsubj left/VERB:VBD/0/root",
        "[Clause Prenucleus:NP.x>Nom>N_pro/who [Clause Subj:GAP.x VP>V/left]]",
    ),
    (
        "ud",
        "who/PRON/4/obl did/AUX:VBD/4/aux you/PRON/4/nsubj talk/VERB:VB/0/root to/ADP/1/case",
        "[Clause Prenucleus:NP.x>Nom>N_pro/who [Clause Prenucleus:V_aux.y/did [Clause "
        "Subj:NP>Nom>N_pro/you [VP GAP.y Comp:Clause>[VP V/talk Comp:[PP_strand P/to "
        "Obj:GAP.x]]]]]]",
    ),
    (
        "ud",
        "the/DET/2/det cake/NOUN/0/root that/PRON/5/obj we/PRON/5/nsubj baked/VERB:VBD/2/acl:relcl",
        "[NP Det:DP>D/the [Nom N.x/cake Mod:[Clause_rel Marker:Sdr/that [Clause_rel "
        "Subj:NP>Nom>N_pro/we [VP V/baked Obj:GAP.x]]]]]",
    ),
    (
        "ud",
        "the/DET/2/det day/NOUN/0/root we/PRON/4/nsubj met/VERB:VBD/2/acl:relcl",
        "[NP Det:DP>D/the [Nom N.x/day Mod:[Clause_rel Subj:NP>Nom>N_pro/we [VP V/met "
        "Mod:GAP.x]]]]",
    ),
    (
        "ud",
        "eat/VERB:VB/0/root what/PRON/1/obj you/PRON/4/nsubj like/VERB:VBP/2/acl:relcl",
        "Clause>[VP V/eat Obj:NP>[Nom Mod:[Clause_rel Head-Prenucleus:NP.x>Nom>N_pro/what "
        "[Clause_rel Subj:NP>Nom>N_pro/you [VP V/like Obj:GAP.x]]]]]",
    ),
    (
        "ud",
        "it/PRON/3/expl was/AUX:VBD/3/cop Kim/PROPN/0/root that/PRON/5/nsubj "
        "rang/VERB:VBD/3/advcl:relcl",
        "[Clause [Clause Subj:NP>Nom>N_pro/it [VP V_aux/was PredComp:NP.x>Nom>N/Kim]] "
        "Postnucleus:[Clause_rel Marker:Sdr/that [Clause_rel Subj:GAP.x VP>V/rang]]]",
    ),
    (
        "ud",
        "it/PRON/3/expl is/AUX:VBZ/3/cop odd/ADJ/0/root that/SCONJ/6/mark he/PRON/6/nsubj "
        "left/VERB:VBD/3/csubj",
        "[Clause Subj:NP>Nom>N_pro/it [VP [VP V_aux/is PredComp:AdjP>Adj/odd] "
        "ExtraposedSubj:[Clause Marker:Sdr/that [Clause Subj:NP>Nom>N_pro/he VP>V/left]]]]",
    ),
    (
        "ud",
        "this/PRON/3/nsubj is/AUX:VBZ/3/cop easy/ADJ/0/root to/PART/5/mark read/VERB:VB/3/advcl",
        "[Clause Subj:NP.x>[Nom Det-Head:DP>D/this] [VP V_aux/is PredComp:[AdjP Adj/easy "
        "Comp:Clause>[VP Marker:Sdr/to [VP V/read Obj:GAP.x]]]]]",
    ),
    (
        "ud",
        "there/PRON/2/expl are/VERB:VBP/0/root two/NUM/2/nsubj",
        "[Clause Subj:NP>Nom>N_pro/there [VP V_aux/are DisplacedSubj:NP>[Nom Det-Head:DP>D/two]]]",
    ),
    (
        "ud",
        "stay/VERB:VB/0/root because/SCONJ/4/mark it/PRON/4/nsubj rains/VERB:VBZ/1/advcl",
        "Clause>[VP V/stay Mod:[PP P/because Comp:[Clause Subj:NP>Nom>N_pro/it VP>V/rains]]]",
    ),
    (
        "ud",
        "my/PRON/2/nmod:poss aunt/NOUN/4/nmod:poss 's/PART/2/case cups/NOUN/0/root "
        "and/CCONJ/6/cc plates/NOUN/4/conj",
        "[NP Det:[NP Det:NP>Nom>N_pro/my Nom>N/aunt's] [Coordination Coordinate:Nom>N/cups "
        "Coordinate:[Nom Marker:Coordinator/and Nom>N/plates]]]",
    ),
    (
        "ud",
        "Dr./PROPN/4/nsubj Ann/PROPN/1/flat Lee/PROPN/1/flat paid/VERB:VBD/0/root $/SYM/4/obj "
        "30/NUM/5/nummod",
        "[Clause Subj:NP>[Nom Mod:Nom>N/Dr. [N Flat:N/Ann Flat:N/Lee]] [VP V/paid Obj:[NP "
        "Det:DP>D/30 Nom>N/$]]]",
    ),
    (
        "ud",
        "wash/VERB:VB/0/root and/CCONJ/3/cc dry/VERB:VB/1/conj them/PRON/1/obj",
        "[Clause [Coordination Coordinate:[VP V/wash Obj:GAP.x] Coordinate:[VP "
        "Marker:Coordinator/and [VP V/dry Obj:GAP.x]]] Postnucleus:NP.x>Nom>N_pro/them]",
    ),
    (
        "ud",
        "a/DET/2/det man/NOUN/3/nsubj came/VERB:VBD/0/root who/PRON/5/nsubj "
        "sings/VERB:VBZ/2/acl:relcl",
        "[Clause [Clause Subj:[NP Det:DP>D/a [Nom N/man Mod:GAP.x]] VP>V/came] "
        "Postnucleus:[Clause_rel.x Prenucleus:NP.y>Nom>N_pro/who [Clause_rel Subj:GAP.y "
        "VP>V/sings]]]",
    ),
    (
        "ud",
        "never/ADV/4/advmod have/AUX:VBP/4/aux I/PRON/4/nsubj won/VERB:VBN/0/root",
        "[Clause Prenucleus:AdvP.x>Adv/never [Clause Prenucleus:V_aux.y/have [Clause "
        "Subj:NP>Nom>N_pro/I [VP GAP.y Comp:Clause>[VP V/won Mod:GAP.x]]]]]",
    ),
    (
        "classic",
        "where/ADV/2/PRED is/AUX/0/ROOT it/PRON/2/SUBJ",
        "[Clause Prenucleus:PP.x>P/where [Clause Prenucleus:V_aux.y/is [Clause "
        "Subj:NP>Nom>N_pro/it [VP GAP.y Comp:GAP.x]]]]",
    ),
    (
        "classic",
        "here/ADV/2/PRED is/AUX/0/ROOT tea/NOUN/2/SUBJ",
        "[Clause Prenucleus:PP.x>P/here [Clause [Clause Subj:GAP.y [VP V_aux/is Comp:GAP.x]] "
        "Postnucleus:NP.y>Nom>N/tea]]",
    ),
    (
        "classic",
        "that/PRON/3/SUBJ a/DET/3/DET duck/NOUN/0/ROOT",
        "[NP+NP Subj:NP>[Nom Det-Head:DP>D/that] PredComp:[NP Det:DP>D/a Nom>N/duck]]",
    ),
    (
        "classic",
        "yes/INTJ/3/COM I/PRON/3/SUBJ can/AUX/0/AUX-ROOT Mom/PROPN/3/VOC",
        "[Clause Supplement:IntP>Int/yes Subj:NP>Nom>N_pro/I VP>V_aux/can Vocative:NP>Nom>N/Mom]",
    ),
    (
        "classic",
        "I/PRON/2/SUBJ want/VERB/0/ROOT to/PART/2/INF-XCOMP",
        "[Clause Subj:NP>Nom>N_pro/I [VP V/want Comp:Clause>VP>[VP Marker-Head:Sdr/to]]]",
    ),
    (
        "classic",
        "it/PRON/2/SUBJ fits/VERB/0/ROOT does/AUX/2/TAG n't/PART/3/NEG it/PRON/3/SUBJ",
        "[Clause Subj:NP>Nom>N_pro/it VP>V/fits Supplement:[Clause Prenucleus:V_aux.x/doesn't "
        "[Clause Subj:NP>Nom>N_pro/it GAP.x]]]",
    ),
    (
        "classic",
        "and/CCONJ/0/ROOT jam/NOUN/3/COORD or/CCONJ/1/COORD tea/NOUN/3/COORD",
        "[Coordination Coordinate:[NP Marker:Coordinator/and NP>Nom>N/jam] Coordinate:[NP "
        "Marker:Coordinator/or NP>Nom>N/tea]]",
    ),
    (
        "classic",
        "go/VERB/2/SRL put/VERB/0/ROOT it/PRON/2/OBJ in/ADP/2/LOC bed/NOUN/4/POBJ",
        "Clause>[VP V/go Comp:Clause>[VP V/put Obj:NP>Nom>N_pro/it Comp:[PP P/in "
        "Obj:NP>Nom>N/bed]]]",
    ),
    (
        "classic",
        "give/VERB/0/ROOT me/PRON/1/OBJ some/DET/1/QUANT-OBJ2",
        "Clause>[VP V/give Obj_ind:NP>Nom>N_pro/me Obj_dir:NP>[Nom Det-Head:DP>D/some]]",
    ),
    (
        "later",
        "oh/INTJ/0/BEG ‡/PUNCT/1/BEGP jam/NOUN/0/INCROOT and/CCONJ/3/CONJ tea/NOUN/4/COORD",
        "[Coordination Supplement:IntP>Int/oh Coordinate:NP>Nom>N/jam Coordinate:[NP "
        "Marker:Coordinator/and NP>Nom>N/tea]]",
    ),
    (
        "later",
        "I/PRON/2/SUBJ know/VERB/0/ROOT what/PRON/5/LINK you/PRON/5/SUBJ need/VERB/2/COMP",
        "[Clause Subj:NP>Nom>N_pro/I [VP V/know Comp:[Clause Prenucleus:NP.x>Nom>N_pro/what "
        "[Clause Subj:NP>Nom>N_pro/you [VP V/need Obj:GAP.x]]]]]",
    ),
    (
        "later",
        "take/VERB/0/ROOT what/PRON/4/LINK you/PRON/4/SUBJ need/VERB/1/COBJ",
        "Clause>[VP V/take Obj:NP>[Nom Mod:[Clause_rel Head-Prenucleus:NP.x>Nom>N_pro/what "
        "[Clause_rel Subj:NP>Nom>N_pro/you [VP V/need Obj:GAP.x]]]]]",
    ),
    (
        "later",
        "the/DET/2/DET cup/NOUN/0/INCROOT that/PRON/5/LINK I/PRON/5/SUBJ drink/VERB/2/CMOD "
        "from/ADP/5/JCT",
        "[NP Det:DP>D/the [Nom N.x/cup Mod:[Clause_rel Marker:Sdr/that [Clause_rel "
        "Subj:NP>Nom>N_pro/I [VP V/drink Comp:[PP_strand P/from Obj:GAP.x]]]]]]",
    ),
    (
        "ud",
        "who/PRON/4/iobj did/AUX:VBD/4/aux you/PRON/4/nsubj give/VERB:VB/0/root tea/NOUN/4/obj",
        "[Clause Prenucleus:NP.x>Nom>N_pro/who [Clause Prenucleus:V_aux.y/did [Clause "
        "Subj:NP>Nom>N_pro/you [VP GAP.y Comp:Clause>[VP V/give Obj_ind:GAP.x "
        "Obj_dir:NP>Nom>N/tea]]]]]",
    ),
    (
        "ud",
        "cats/NOUN/0/root as/ADV/5/cc well/ADV/2/fixed as/ADP/2/fixed dogs/NOUN/1/conj",
        "NP>[Nom N/cats Mod:[AdvP [AdvP Mod:AdvP>Adv/as Adv/well] Comp_ind:[PP P/as "
        "Obj:NP>Nom>N/dogs]]]",
    ),
    (
        "ud",
        "pay/VERB:VB/0/root over/ADV/4/advmod $/SYM/1/obj 30/NUM/3/nummod",
        "Clause>[VP V/pay Obj:[NP Det:[PP P/over Obj:NP>[Nom Det-Head:DP>D/30]] Nom>N/$]]",
    ),
    (
        "ud",
        "more/ADJ/3/advmod than/ADP/1/fixed 50/NUM/4/nummod cups/NOUN/0/root",
        "[NP Det:[DP D/more Comp:[PP P/than Obj:NP>[Nom Det-Head:DP>D/50]]] Nom>N/cups]",
    ),
    (
        "ud",
        "it/PRON/4/expl was/AUX:VBD/4/cop in/ADP/4/case Rome/PROPN/0/root that/SCONJ/7/mark "
        "we/PRON/7/nsubj met/VERB:VBD/4/advcl:relcl",
        "[Clause [Clause Subj:NP>Nom>N_pro/it [VP V_aux/was PredComp:[PP.x P/in "
        "Obj:NP>Nom>N/Rome]]] Postnucleus:[Clause_rel Marker:Sdr/that [Clause_rel "
        "Subj:NP>Nom>N_pro/we [VP V/met Mod:GAP.x]]]]",
    ),
    (
        "ud",
        "ask/VERB:VB/0/root whether/SCONJ/6/mark or/CCONJ/2/fixed not/PART/2/fixed "
        "it/PRON/6/nsubj fits/VERB:VBZ/1/ccomp",
        "Clause>[VP V/ask Comp:[Clause Marker:Sdr/whether or not [Clause Subj:NP>Nom>N_pro/it "
        "VP>V/fits]]]",
    ),
    (
        "ud",
        "how/ADV/2/advmod much/ADJ/5/obj did/AUX:VBD/5/aux it/PRON/5/nsubj cost/VERB:VB/0/root",
        "[Clause Prenucleus:NP.x>[Nom Det-Head:[DP Mod:AdvP>Adv/how D/much]] [Clause "
        "Prenucleus:V_aux.y/did [Clause Subj:NP>Nom>N_pro/it [VP GAP.y Comp:Clause>[VP V/cost "
        "Obj:GAP.x]]]]]",
    ),
]


@pytest.mark.parametrize(("scheme", "relations", "expected"), CASES)
def test_there_and_back(scheme, relations, expected):
    tree = convert("cgel", sentence(relations))
    assert outline(tree.root) == expected
    assert treebridge.find_faults([tree]) == []
    assert arcs(convert("conllu", tree, scheme=scheme)) == arcs(sentence(relations))


@pytest.mark.parametrize(("scheme", "relations", "_"), CASES)
def test_the_way_back_needs_no_tags_or_lemmas(scheme, relations, _):
    tree = convert("cgel", sentence(relations))
    for node in tree.root.nodes():
        node.attributes = [pair for pair in node.attributes if pair[0] not in ("l", "xpos")]
    assert arcs(convert("conllu", tree, scheme=scheme)) == arcs(sentence(relations))
