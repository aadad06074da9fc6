"""The tokens of a tree: its words, the pieces of its lexemes, and its punctuation."""

from __future__ import annotations

from treebridge.convert.english import WORDS, key_of
from treebridge.convert.from_cgel.tree_word import TreeWord
from treebridge.convert.movable_word import place_of_token
from treebridge.model.numerals import is_numeral
from treebridge.model.tree import Node

_CLITICS = ("'s", "'m", "'re", "'ve", "'ll", "'d", "n't")
_COMPOUNDING = ("V", "Adj", "Adv")
_CONTRACTED_TO = ("na", "ta")


class Tokenization:
    """The tokens of a tree in their order. A punctuation mark has the role `mark`."""

    def __init__(self, root: Node, text: str | None) -> None:
        self.tokens: list[TreeWord] = []
        # The token that heads each leaf, by the leaf's identity.
        self.heads: dict[int, TreeWord] = {}
        items: list[Node | str] = []
        for node in root.nodes():
            before, after = node.punctuation()
            is_word = not node.children and not node.is_gap and (node.token or node.lexeme)
            items += before
            if is_word:
                items.append(node)
            items += after
            if is_word and node.token in WORDS["currencies"]:
                _put_before_amount(items, len(items) - len(after) - 1, text)
        for item in items:
            if isinstance(item, str):
                self._add_token(item, "mark", "mark")
            else:
                self.heads[id(item)] = self._add_lexeme(item)

    def _add_token(self, form: str, category: str, role: str = "") -> TreeWord:
        token = TreeWord(place_of_token(len(self.tokens) + 1), form, category, role)
        token.lemma = form
        is_bound = token.key in _CLITICS or (token.key in _CONTRACTED_TO and category == "Sdr")
        token.is_clitic = is_bound and bool(self.tokens) and self.tokens[-1].category != "mark"
        self.tokens.append(token)
        return token

    def _add_lexeme(self, node: Node) -> TreeWord:
        """Add the tokens of one leaf, and return the one that heads the others."""
        category = node.category.removesuffix("@flat")
        pieces = [
            self._add_token(form, "mark", "mark")
            if key == "subp"
            else self._add_token(form, category, "piece")
            for key, form in _pieces(node)
        ]
        words = [piece for piece in pieces if piece.role == "piece"] or pieces[:1]
        if len(words) > 1 and (ending := _ending_role(words[-1].key, category)):
            last = words.pop()
            last.role, last.is_clitic = ending, True
            last.category, last.lemma = ("Adv", "not") if ending == "negation" else (ending, "'s")
        is_split_word = " " in (node.token or "") and " " not in node.lexeme
        if is_split_word:
            for piece in words[1:]:
                piece.role = "goeswith"
        is_compound = category in _COMPOUNDING and any(piece.role == "mark" for piece in pieces)
        is_head_final = (category in ("N", "D") or is_compound) and not is_split_word
        head = words[-1] if is_head_final else words[0]
        head.category = category
        for piece in pieces:
            if piece is not head and piece.role != "mark":
                piece.attach(head)
        head.role, head.is_omitted = "", not node.token
        head.tag = head.given_tag = node.get("xpos") or ""
        if len(words) == 1:
            head.correction = node.get("correct") if node.token and len(pieces) == 1 else None
            head.key = key_of(head.correction or head.form)
            head.lemma = node.get("l") or head.correction or head.form
        return head


def _pieces(node: Node) -> list[tuple[str, str]]:
    token = node.token or node.lexeme
    pieces = [(key, text) for key, text in node.attributes if key in ("subt", "subp") and text]
    # The pieces stand for the token only if they spell it.
    if key_of("".join(text for _, text in pieces)) == key_of("".join(token.split())):
        return pieces or [("subt", token)]
    for ending in ("n't", "'s"):
        stem = token[: -len(ending)]
        if key_of(token).endswith(ending) and stem.strip() and _ending_role(ending, node.category):
            return [("subt", part) for part in (*stem.split(), token[-len(ending) :])]
    return [("subt", part) for part in token.split() or [token]]


def _ending_role(key: str, category: str) -> str:
    if category == "V_aux":
        return "negation" if key in ("n't", "not", "nt") else ""
    return "genitive" if key in ("'s", "'", "s") and category != "Int" else ""


def _is_number(node: Node) -> bool:
    return node.get("xpos") == "CD" or is_numeral(key_of(node.lexeme))


def _put_before_amount(items: list[Node | str], place: int, text: str | None) -> None:
    """Move a currency sign before its amount, since CGEL trees have "300 $" for "$300"."""
    start, symbol = place, items[place]
    while start and isinstance(amount := items[start - 1], Node) and _is_number(amount):
        start -= 1
    first = items[start]
    assert isinstance(first, Node) and isinstance(symbol, Node)
    if text is None or f"{symbol.token}{first.token}" in "".join(text.split()):
        items.insert(start, items.pop(place))
