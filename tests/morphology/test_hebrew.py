"""The forms that Albert et al. (2013) derive, in the corpus's own transcription."""

import re
import unicodedata

import pytest

import treebridge

# A form, its morphemes, and the values of its features other than root and pattern.
FORMS = """
katāv v|katāv past 3 ms sg; katvā v|katāv-ā past 3 fm sg; katvū v|katāv-ū past 3 unsp pl
māyim n|māyim ms mass unsp; daq adj|daq ms sg; daqā adj|daq-ā fm sg; dey adv|dey
qašārti v|qašār-ti past 1 unsp sg; qašārta v|qašār-ta past 2 ms sg; qašārt v|qašār-t past 2 fm sg
qašārnu v|qašār-nu past 1 unsp pl; qašārtem v|qašār-tem past 2 ms pl
qašārten v|qašār-ten past 2 fm pl; qašrā v|qašār-ā past 3 fm sg; qašrū v|qašār-ū past 3 unsp pl
ʔasārti v|ʔasār-ti past 1 unsp sg; ʔasrā v|ʔasār-ā past 3 fm sg; ʔosēr part|ʔasār ms sg
qošēr part|qašār ms sg; qošēret part|qašār-et fm sg; qošrīm part|qašār-īm ms pl
qošrōt part|qašār-ōt fm pl; ʔeʔesōr ʔe#v|ʔasār fut 1 unsp sg; neʔesōr ne#v|ʔasār fut 1 unsp pl
teʔesōr te#v|ʔasār fut 2 ms sg; yeʔesōr ye#v|ʔasār fut 3 ms sg; teʔesrī te#v|ʔasār-ī fut 2 fm sg
teʔesrū te#v|ʔasār-ū fut 2 unsp pl; yeʔesrū ye#v|ʔasār-ū fut 3 unsp pl; ʔesōr v|ʔasār imp 2 ms sg
ʔisrī v|ʔasār-ī imp 2 fm sg; ʔisrū v|ʔasār-ū imp 2 unsp pl; leʔesōr le#v|ʔasār inf
ʔeqšōr ʔe#v|qašār fut 1 unsp sg; niqšōr ni#v|qašār fut 1 unsp pl; tiqšōr ti#v|qašār fut 3 fm sg
yiqšōr yi#v|qašār fut 3 ms sg; tiqšerī ti#v|qašār-ī fut 2 fm sg; yiqšerū yi#v|qašār-ū fut 3 unsp pl
qšōr v|qašār imp 2 ms sg; qišrī v|qašār-ī imp 2 fm sg; qišrū v|qašār-ū imp 2 unsp pl
liqšōr li#v|qašār inf; gar v|gar past 3 ms sg; gar part|gar ms sg; qanā v|qanā past 3 ms sg
qaṭōnti v|qaṭān-ti past 1 unsp sg; qaṭēn part|qaṭān ms sg; yiqṭān yi#v|qaṭān fut 3 ms sg
qṭān v|qaṭān imp 2 ms sg; liqṭōn li#v|qaṭān inf
kidonī n|kidōn-ī ms sg 1SG; kidonēnu n|kidōn-ēnu ms sg 1PL; kidonēḳ n|kidōn-ēḳ ms sg 2femSG
kidonāh n|kidōn-āh ms sg 3femSG; kidonō n|kidōn-ō ms sg 3mascSG; kidonān n|kidōn-ān ms sg 3femPL
kidonām n|kidōn-ām ms sg 3mascPL; kidonḳā n|kidōn-ḳā ms sg 2mascSG
kidonḳēn n|kidōn-ḳēn ms sg 2femPL; kidonḳēm n|kidōn-ḳēm ms sg 2mascPL
šomrī n|šomēr-ī ms sg 1SG; šomerḳā n|šomēr-ḳā ms sg 2mascSG
šomēr n|šomēr ms sg unsp; šomēr part|šamār ms sg
sfarīm n|sēfer-īm ms pl free; sfarāy n|sēfer-āy ms pl 1SG; sifrī n|sēfer-ī ms sg 1SG
sifreyḳēm n|sēfer-eyḳēm ms pl 2mascPL; sifrēy n|sēfer-ēy ms pl bound
sifreḳā n|sēfer-ḳā ms sg 2mascSG; maqlōt n|maqēl-ōt ms pl unsp; maqlī n|maqēl-ī ms sg 1SG
maqlotāy n|maqēl-otāy ms pl 1SG; maqelḳā n|maqēl-ḳā ms sg 2mascSG
yiḳtōv yi#v|katāv fut 3 ms sg; yisbōl yi#v|savāl fut 3 ms sg; yisvōl yi#v|savāl fut 3 ms sg
yaʕaṣē ya#v|ʕaṣā fut 3 ms sg; yaxacē ya#v|xacā fut 3 ms sg; yaxcē ya#v|xacā fut 3 ms sg
yeladīm n|yēled-īm ms pl free; klavīm n|kēlev-īm ms pl free
laḳādeti v|laḳād-eti past 1 unsp sg; dafāqti v|dafāq-ti past 1 unsp sg
hicṭalēm v|hicṭalēm past 3 ms sg; hitpazēr v|hitpazēr past 3 ms sg
gadōl adj|gadōl ms sg; gdolā adj|gadōl-ā fm sg; gdolīm adj|gadōl-īm ms pl; gdolōt adj|gadōl-ōt fm pl
telēḳ te#v|halāḳ fut 2 ms sg; telēḳ te#v|halāḳ fut 3 fm sg; ʔēli@z:pn n:prop|ʔēli
"""


@pytest.fixture(scope="module")
def hebrew():
    return treebridge.load_grammar("hebrew")


def test_examples_4_and_18(hebrew):
    wrote = ("v|katāv-ti&root:ktb&ptn:qal&tense:past&pers:1&gen:unsp&num:sg=write",)
    assert hebrew.analyses("katāvti") == wrote
    assert hebrew.analyses(unicodedata.normalize("NFD", "katāvti")) == wrote
    assert set(hebrew.analyses("ʔeqdāx")) == {
        "n|ʔeqdāx&gen:m&num:sg&stat:unsp=gun",
        "ʔe#v|qadāx&root:qdx&ptn:qal&tense:fut&pers:1&gen:unsp&num:sg=drill",
    }


@pytest.mark.parametrize("case", re.split(r"; |\n", FORMS.strip()))
def test_derived_forms(hebrew, case):
    form, wanted = case.split(" ", 1)
    plain = (re.sub(r"&(root|ptn):\w+|=.*", "", item) for item in hebrew.analyses(form))
    assert wanted in [re.sub(r"&\w+:", " ", item) for item in plain]


@pytest.mark.parametrize(
    "form",
    "katv katvti yiktōv yiʔsōr yaʕṣē yladīm kelavīm laḳādti māyimīm šomrḳā yiqšerī gadolā".split(),
)
def test_forms_that_the_rules_exclude(hebrew, form):
    assert hebrew.analyses(form) == ()


def test_hebrew_script():
    transcribed = "ha# yēled katāv sipūr we# ʔīmaʔ loʔ holēḳet la# bāyit , ʕaḳšāyw ciyēr 3 ʕecīm ."
    assert treebridge.to_hebrew_script(transcribed) == (
        "הילד כתב סיפור ואימא לא הולכת לבית , עכשיו צייר 3 עצים ."
    )
    words = "katāvta sifreḳā baḳā yiḳtōv šalāṭ_raxōq Siwān ʕec ṭeyp"
    assert treebridge.to_hebrew_script(words) == "כתבת ספרך בכה יכתוב שלט רחוק סיוון עץ טיפ"
