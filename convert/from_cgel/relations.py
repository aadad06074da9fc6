"""A CGEL tree as a dependency sentence: the steps, in order."""

from __future__ import annotations

from pathlib import PurePath

from treebridge.convert.doubts import Doubt
from treebridge.convert.english import key_of
from treebridge.convert.from_cgel.conventions import attach_punctuation, follow_conventions
from treebridge.convert.from_cgel.heads import link_words
from treebridge.convert.from_cgel.leaves import Leaves
from treebridge.convert.from_cgel.scheme import Scheme, scheme_named
from treebridge.convert.from_cgel.spelling import spell_as_text
from treebridge.convert.from_cgel.term import Term
from treebridge.convert.from_cgel.verb_forms import infer_forms
from treebridge.convert.from_cgel.yielding import yield_heads
from treebridge.model.dependency import BLANK, DependencySentence, Multiword, Token
from treebridge.model.diagnostics import InputError
from treebridge.model.tree import Tree, root_of

_FEATURES = {
    "VB": "VerbForm=Inf",
    "VBD": "Tense=Past|VerbForm=Fin",
    "VBG": "Tense=Pres|VerbForm=Part",
    "VBN": "Tense=Past|VerbForm=Part",
    "VBP": "Tense=Pres|VerbForm=Fin",
    "VBZ": "Number=Sing|Person=3|Tense=Pres|VerbForm=Fin",
    "MD": "VerbForm=Fin",
    "CD": "NumType=Card",
}


def cgel_to_relations(tree: Tree, scheme_name: str) -> tuple[DependencySentence, list[Doubt]]:
    scheme, root, doubts = scheme_named(scheme_name), root_of(tree), list[Doubt]()
    leaves, top = Leaves(root, tree.get("text")), Term(0)
    head = link_words(root, leaves, scheme, doubts)
    if head is None or not root.words():
        raise InputError(tree.position, "no-words", "this tree has no word to give relations to")
    head.attach(top, "root")
    infer_forms(top)
    yield_heads(top, scheme)
    follow_conventions(top, scheme)
    terms = leaves.terms
    if scheme.name == "ud":
        terms = _without_omitted(terms, doubts)
    attach_punctuation(terms, top.dependents[0], scheme)
    numbers = {term: number for number, term in enumerate(terms, 1)}
    tokens = [_token(term, numbers, scheme) for term in terms]
    comments = [comment for comment in tree.comments if not comment.startswith("# sent =")]
    sentence = DependencySentence(tokens, comments, tree.position, _multiwords(terms))
    if sentence.sent_id is None and tree.number:
        stem = "_".join(PurePath(tree.position.file).stem.strip("<>").split())
        sentence.comments.insert(0, f"# sent_id = {stem}-{tree.number}")
    spell_as_text(sentence, restores_case=scheme.name == "ud")
    return sentence, doubts


def _without_omitted(terms: list[Term], doubts: list[Doubt]) -> list[Term]:
    for term in terms:
        if term.is_omitted:
            if term.dependents:
                doubts.append(
                    Doubt(
                        "guess", f"the omitted {term.form!r} is a head, so its dependents moved up"
                    )
                )
            term.remove()
    return [term for term in terms if not term.is_omitted]


def _token(term: Term, numbers: dict[Term, int], scheme: Scheme) -> Token:
    label = scheme.labels.apply(term.role, term)
    if elided := scheme.elision.apply(term.category, term):
        label = f"{elided}-{label}"
    # A conjunction's own tags are not those of its conjunct.
    conjunct, term.conjunct = term.conjunct, None
    upos = scheme.upos.apply(term.category, term)
    xpos = scheme.categories.apply(term.category, term) or term.given_tag or BLANK
    term.conjunct = conjunct
    zero = "0" * term.is_omitted
    token = Token(numbers[term], zero + term.form, term.lemma, upos, zero + xpos)
    token.feats = _FEATURES.get(term.given_tag, BLANK)
    if term.category == "N" and term.key.endswith("s") and key_of(term.lemma) != term.key:
        token.feats = "Number=Plur"
    token.head, token.relation = 0 if label == "BEG" else numbers.get(term.head, 0), label
    if term.correction is not None and key_of(term.correction) != key_of(term.form):
        token.misc = f"CorrectForm={term.correction.replace('|', '/') or BLANK}"
    return token


def _multiwords(terms: list[Term]) -> list[Multiword]:
    found: list[Multiword] = []
    for number, term in enumerate(terms[1:], 2):
        if term.is_clitic and not (term.is_omitted or terms[number - 2].is_omitted):
            first, form = number - 1, terms[number - 2].form
            if found and found[-1].last == first:
                first, _, form, _ = found.pop()
            found.append(Multiword(first, number, form + term.form))
    return found
