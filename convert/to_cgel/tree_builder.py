"""Builds the tree from a finished draft: each word's phrase, from the bottom up."""

from __future__ import annotations

from collections.abc import Callable
from itertools import takewhile

from treebridge.convert.english import WORDS, key_of
from treebridge.convert.movable_word import BEFORE_ALL
from treebridge.convert.to_cgel.draft import Chain, Draft, Lexeme
from treebridge.convert.to_cgel.functions.in_clauses import clause_edge
from treebridge.convert.to_cgel.phrase_categories import PHRASE_OF_CATEGORY
from treebridge.convert.to_cgel.phrase_layers import PhraseLayers
from treebridge.model.cgel import INTERNAL_COMPLEMENTS, NOUNS, SUPPLEMENTS, VERBS
from treebridge.model.tree import GAP, Node

_FUNCTION_OF_ROLE = {"root": "", "external": "Mod", "beyond": "Mod", "cc": "Marker"}
_INDEX_LETTERS = "xyzwvu"


def build_tree(draft: Draft) -> Node:
    return _TreeBuilder().build(draft)


def _word_node(word: Lexeme, category: str) -> Node:
    if word.parts:
        parts = [_word_node(part, category) for part in word.parts]
        for part in parts:
            part.function = "Flat"
        return Node(category, "", parts)
    attributes = [("p", mark) for mark in word.before]
    attributes.append(("correct", word.form[1:]) if word.is_omitted else ("t", word.form))
    if word.correction is not None and not word.is_omitted:
        attributes.append(("correct", word.correction))
    if word.lemma != word.form and (word.pieces or key_of(word.lemma) != word.key) and word.lemma:
        attributes.append(("l", word.lemma))
    if word.tag and (word.tag not in ("CD", "LS") or category in ("D", "N")):
        attributes.append(("xpos", word.tag))
    attributes += word.pieces
    attributes += [("p", mark) for mark in word.after]
    return Node(category, attributes=attributes)


class _TreeBuilder:
    def __init__(self) -> None:
        self.phrases: dict[Lexeme, Node] = {}
        self.indexed: dict[Chain, list[Node]] = {}

    def build(self, draft: Draft) -> Node:
        for word in reversed(draft.words()):
            node = self.phrases[word] = self._phrase(word)
            node.function = _FUNCTION_OF_ROLE.get(word.role, word.role)
            if word.chain:
                self._index(node, word.chain)
        root = self.phrases[draft.root]
        if self.indexed:
            self._name_indices(root)
        return root

    def _index(self, node: Node, chain: Chain) -> None:
        self.indexed.setdefault(chain, []).append(node)

    def _name_indices(self, root: Node) -> None:
        """Give each chain a letter, and add the notes that allow unusual gaps."""
        chains = {id(node): nodes for nodes in self.indexed.values() for node in nodes}
        count = 0
        for parent in root.nodes():
            for node in parent.children:
                chain = chains.get(id(node), ())
                if chain and not node.index:
                    rounds, letter = divmod(count, len(_INDEX_LETTERS))
                    for member in chain:
                        member.index = f"{_INDEX_LETTERS[letter]}{rounds or ''}"
                    count += 1
                if len(chain) > 2 and not node.is_gap and node.function != "Postnucleus":
                    parent.attributes.append(("note", "multi-gaps-ok"))
            core = [child for child in parent.children if child.function not in SUPPLEMENTS]
            if core and all(child.is_gap for child in core):
                parent.attributes.append(("note", "fully-gapped-ok"))

    def _phrase(self, word: Lexeme) -> Node:
        if word.is_gap and not word.dependents:
            return Node(GAP)
        if (
            word.key in ("etc", "etc.")
            and (word.role, word.phrase) == ("Coordinate", "NP")
            and not word.dependents
        ):
            return _marker_head_phrase(_word_node(word, "Coordinator"), "Nom", "NP")
        if word.phrase in ("Sdr", "Coordinator") or (
            word.role == "Prenucleus" and word.is_inverted
        ):
            node = _word_node(word, word.category)
            if word.phrase == "Sdr" and word.role != "Marker":
                return _marker_head_phrase(node, "VP", "VP", "Clause")
            return node
        # Both lists run from the head outwards.
        left = [d for d in reversed(word.dependents) if d.is_left and d.role != "Coordinate"]
        right = [d for d in word.dependents if not d.is_left and d.role != "Coordinate"]
        outside = _split_off(left, lambda d: d.role == "cc")
        layers = PhraseLayers(self._head_node(word))
        if word.phrase in ("Clause", "VP"):
            self._add_clause_layers(word, layers, left, right)
        else:
            is_verbless = word.find("Subj") is not None
            clause_level: list[Lexeme] = []
            if is_verbless:
                for side in (left, right):
                    clause_level += _split_off(side, lambda d: d.role == "Subj")
            if word.phrase in ("NP", "Nom"):
                self._add_noun_layers(word, layers, left, right)
            else:
                self._add_plain_layers(word.phrase, word, layers, left, right)
            if is_verbless:
                self._add_nonce_layer(layers, clause_level)
        self._add(layers, layers.node.category, outside)
        return layers.finish()

    def _head_node(self, word: Lexeme) -> Node:
        if word.is_coordination:
            return Node("Coordination", "", [self.phrases[c] for c in word.find_all("Coordinate")])
        if word.head_chain:
            gap = Node(GAP)
            self._index(gap, word.head_chain)
            return gap
        return _word_node(word, word.category)

    def _add(self, layers: PhraseLayers, category: str, dependents: list[Lexeme]) -> None:
        for word in dependents:
            layers.add(category, self.phrases[word], word.is_left)

    def _add_clause_layers(
        self, verb: Lexeme, layers: PhraseLayers, left: list[Lexeme], right: list[Lexeme]
    ) -> None:
        clause = "Clause_rel" if verb.is_relative else "Clause"
        edge = clause_edge(verb)
        outer_left = _split_off(left, lambda d: d.place <= edge)
        if (
            verb.phrase == "Clause"
            and edge == BEFORE_ALL
            and not any(d.role in ("Marker", *INTERNAL_COMPLEMENTS) for d in left)
        ):
            outer_left = _split_off(left, lambda d: d.phrase in ("PP", "Clause"))
        outer_right = _split_off(right, lambda d: d.role == "Postnucleus")
        extraposed = _split_off(right, lambda d: d.role.startswith("Extraposed"))
        self._add(layers, "VP", right + left + extraposed)
        if layers.node.category in VERBS:
            layers.wrap("VP")
        if verb.phrase == "VP":
            return
        subject = verb.find("Subj")
        inner = outer_left[: outer_left.index(subject) + 1] if subject in outer_left else []
        self._add(layers, clause, inner)
        innermost = next((d for d in outer_left if d.role not in SUPPLEMENTS), None)
        if layers.node.category == "VP" and (not innermost or innermost.role != "Mod"):
            layers.wrap(clause)
        self._add(layers, clause, outer_right + outer_left[len(inner) :])

    def _add_noun_layers(
        self, noun: Lexeme, layers: PhraseLayers, left: list[Lexeme], right: list[Lexeme]
    ) -> None:
        outer_left = _split_off(left, lambda d: d.role in ("Det", "external"))
        outer_right = _split_off(right, lambda d: d.role == "external")
        self._fuse_relative(noun, layers, right)
        is_fused = self._fuse_head(noun, layers, left, right)
        complements = list(takewhile(lambda d: d.role == "Comp", right))
        self._add(layers, "Nom", complements + left)
        for word in right[len(complements) :]:
            if word.open_chain:
                self._index(layers.node, word.open_chain)
            self._add(layers, "Nom", [word])
        is_bare_fusion = is_fused and layers.node.children[0].function.endswith("-Head")
        if layers.node.category in NOUNS or (
            is_bare_fusion
            and (noun.phrase == "Nom" or layers.node.children[0].function == "Mod-Head")
        ):
            layers.wrap("Nom")
        if noun.phrase == "NP":
            has_determiner = outer_left and outer_left[0].role == "Det"
            if not has_determiner and layers.node.category == "Nom":
                layers.wrap("NP")
            self._add(layers, "NP", outer_left[:1] + outer_right + outer_left[1:])

    def _fuse_head(
        self, noun: Lexeme, layers: PhraseLayers, left: list[Lexeme], right: list[Lexeme]
    ) -> bool:
        """Where there is no noun, its determiner or modifier is the head as well."""
        if noun.is_coordination or layers.node.category == "Nom":
            return False
        if noun.is_noun:
            is_independent = (
                noun.is_genitive
                and noun.role not in ("Det", "Mod", "Coordinate")
                and not noun.dependents
            )
            if not is_independent:
                return False
            layers.wrap("Nom")
            layers.wrap("NP")
            function = "Det-Head"
        elif noun.category == "D":
            if left and left[0].key in WORDS["grading_adverbs"] and left[0].role == "Mod":
                self._add(layers, "DP", [left.pop(0)])
            else:
                layers.wrap("DP")
            function = "Det-Head"
        else:
            adverbs = list(takewhile(lambda d: d.phrase == "AdvP" and d.role == "Mod", left))
            del left[: len(adverbs)]
            self._add_plain_layers(PHRASE_OF_CATEGORY[noun.category], noun, layers, adverbs, [])
            function = "Mod-Head" if noun.category == "Adj" else "Compounding"
        head = layers.node
        layers.wrap("Nom", function)
        if function == "Det-Head" and right and right[0].role in ("Mod", "Comp"):
            word = right.pop(0)
            if word.open_chain:
                self._index(head, word.open_chain)
            layers.add_beside(self.phrases[word], False)
        return True

    def _fuse_relative(self, word: Lexeme, layers: PhraseLayers, right: list[Lexeme]) -> None:
        """In "what I ate", the first word is both the head and the clause's Prenucleus."""
        if (
            word.key not in WORDS["wh_words"]
            or word.is_coordination
            or not right
            or not right[0].open_chain
        ):
            return
        clause = right.pop(0)
        assert clause.open_chain
        if word.category == "D":
            layers.wrap("DP")
        if word.phrase in ("NP", "Nom"):
            layers.wrap("Nom", "Det-Head" if word.category == "D" else "Head")
        layers.wrap("NP" if word.phrase == "Nom" else word.phrase)
        self._index(layers.node, clause.open_chain)
        layers.wrap("Clause_rel", "Head-Prenucleus")
        self.phrases[clause].function = "Head"
        layers.add_beside(self.phrases[clause], False)
        layers.wrap("Nom" if word.phrase == "NP" else word.phrase, "Mod")

    def _add_plain_layers(
        self,
        phrase: str,
        head: Lexeme,
        layers: PhraseLayers,
        left: list[Lexeme],
        right: list[Lexeme],
    ) -> None:
        self._fuse_relative(head, layers, right)
        complements = list(takewhile(lambda d: d.role in INTERNAL_COMPLEMENTS, right))
        is_stranded = phrase == "PP" and complements and complements[0].is_gap
        if (
            is_stranded
            and head.role == "Comp"
            and head.head.phrase in ("Clause", "VP", "NP", "Nom")
            and len(head.dependents) == 1
        ):
            phrase = "PP_strand"
        self._add(layers, phrase, complements + left + right[len(complements) :])
        if layers.node.category == head.category:
            layers.wrap(phrase)

    def _add_nonce_layer(self, layers: PhraseLayers, others: list[Lexeme]) -> None:
        """Join a subject to a predicate with no verb, in a nonce category such as NP+NP."""
        layers.wrap("", "Comp" if layers.node.category in ("PP", "AdvP") else "PredComp")
        for word in others:
            layers.add_beside(self.phrases[word], word.is_left)
        core = (child for child in layers.node.children if child.function not in SUPPLEMENTS)
        layers.node.category = "+".join(child.category for child in core)


def _marker_head_phrase(marker: Node, first: str, *others: str) -> Node:
    """Build the phrase of a marker that is also a head: "etc." or a stranded "to"."""
    layers = PhraseLayers(marker)
    layers.wrap(first, "Marker-Head")
    for category in others:
        layers.wrap(category)
    return layers.node


def _split_off(words: list[Lexeme], starts: Callable[[Lexeme], bool]) -> list[Lexeme]:
    """Remove and return the first word that `starts` accepts, and all the words after it."""
    for number, word in enumerate(words):
        if starts(word):
            rest = words[number:]
            del words[number:]
            return rest
    return []
