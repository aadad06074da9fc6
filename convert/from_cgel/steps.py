"""The steps that turn a CGEL tree into a dependency sentence, in order."""

from __future__ import annotations

from pathlib import PurePath

from treebridge.convert.doubts import Doubt
from treebridge.convert.english import key_of
from treebridge.convert.from_cgel.function_words import demote_function_words
from treebridge.convert.from_cgel.head_rules import link_words
from treebridge.convert.from_cgel.punctuation import attach_punctuation
from treebridge.convert.from_cgel.scheme_conventions import follow_conventions
from treebridge.convert.from_cgel.scheme_rules import SchemeRules, scheme_named
from treebridge.convert.from_cgel.spelling import spell_as_text
from treebridge.convert.from_cgel.tokenization import Tokenization
from treebridge.convert.from_cgel.tree_word import TreeWord
from treebridge.convert.from_cgel.verb_forms import infer_forms
from treebridge.convert.movable_word import BEFORE_ALL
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
    """Return the tree's relations in the named scheme, and what had to be guessed on the way."""
    scheme, root, doubts = scheme_named(scheme_name), root_of(tree), list[Doubt]()
    tokenization, top = Tokenization(root, tree.get("text")), TreeWord(BEFORE_ALL)
    head = link_words(root, tokenization, scheme, doubts)
    if head is None or not root.words():
        raise InputError(tree.position, "no-words", "this tree has no word to give relations to")
    head.attach(top, "root")
    infer_forms(top)
    demote_function_words(top, scheme)
    follow_conventions(top, scheme)
    words = tokenization.tokens
    if scheme.name == "ud":
        words = _without_omitted(words, doubts)
    attach_punctuation(words, top.dependents[0], scheme)
    numbers = {word: number for number, word in enumerate(words, 1)}
    tokens = [_token(word, numbers, scheme) for word in words]
    comments = [comment for comment in tree.comments if not comment.startswith("# sent =")]
    sentence = DependencySentence(tokens, comments, tree.position, _multiwords(words))
    if sentence.sent_id is None and tree.number:
        stem = "_".join(PurePath(tree.position.file).stem.strip("<>").split())
        sentence.comments.insert(0, f"# sent_id = {stem}-{tree.number}")
    spell_as_text(sentence, restores_case=scheme.name == "ud")
    return sentence, doubts


def _without_omitted(words: list[TreeWord], doubts: list[Doubt]) -> list[TreeWord]:
    for word in words:
        if word.is_omitted:
            if word.dependents:
                message = f"the omitted {word.form!r} is a head, so its dependents moved up"
                doubts.append(Doubt("guess", message))
            word.remove()
    return [word for word in words if not word.is_omitted]


def _token(word: TreeWord, numbers: dict[TreeWord, int], scheme: SchemeRules) -> Token:
    label = scheme.labels.apply(word.role, word)
    if elided := scheme.elision.apply(word.category, word):
        label = f"{elided}-{label}"
    # A conjunction's own tags are not those of its conjunct.
    conjunct, word.conjunct = word.conjunct, None
    upos = scheme.upos.apply(word.category, word)
    xpos = scheme.categories.apply(word.category, word) or word.given_tag or BLANK
    word.conjunct = conjunct
    prefix = "0" if word.is_omitted else ""
    token = Token(numbers[word], prefix + word.form, word.lemma, upos, prefix + xpos)
    token.feats = _FEATURES.get(word.given_tag, BLANK)
    if word.category == "N" and word.key.endswith("s") and key_of(word.lemma) != word.key:
        token.feats = "Number=Plur"
    token.head = 0 if label == "BEG" else numbers.get(word.head, 0)
    token.relation = label
    if word.correction is not None and key_of(word.correction) != key_of(word.form):
        token.misc = f"CorrectForm={word.correction.replace('|', '/') or BLANK}"
    return token


def _multiwords(words: list[TreeWord]) -> list[Multiword]:
    found: list[Multiword] = []
    for number, word in enumerate(words[1:], 2):
        if word.is_clitic and not (word.is_omitted or words[number - 2].is_omitted):
            first, form = number - 1, words[number - 2].form
            if found and found[-1].last == first:
                first, _, form, _ = found.pop()
            found.append(Multiword(first, number, form + word.form))
    return found
