"""A node with what the rules ask about its surroundings."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from treebridge.model.cgel import SUPPLEMENTS
from treebridge.model.tree import Node, Tree
from treebridge.validate.cgel.grammar import CgelGrammar, folded
from treebridge.validate.checks import CheckedFile
from treebridge.validate.rule import Rule, Violation


class Site:
    """A node in its place in the tree, with links to its parent, its heads and its children."""

    __slots__ = ("category", "children", "core", "function", "heads", "is_word", "node", "parent")

    def __init__(self, node: Node, parent: Site | None, grammar: CgelGrammar) -> None:
        self.node = node
        self.parent = parent
        # N@flat is N as far as the rules go.
        self.category = category = node.category.removesuffix("@flat")
        self.function = function = node.function
        self.is_word = category in grammar.words
        self.children: list[Site] = []
        # The children other than supplements and vocatives.
        self.core: list[Site] = []
        self.heads: list[Site] = []
        if parent:
            parent.children.append(self)
            if function not in SUPPLEMENTS:
                parent.core.append(self)
                if function == "Head" or function.endswith("-Head"):
                    parent.heads.append(self)

    def __str__(self) -> str:
        return f"{self.function}:{self.category}" if self.function else self.category

    @property
    def is_nonce(self) -> bool:
        return "+" in self.category

    def child(self, *functions: str) -> Site | None:
        for child in self.children:
            if child.function in functions:
                return child
        return None

    def is_under(self, *categories: str) -> bool:
        return self.parent is not None and self.parent.category in categories

    def ancestors(self) -> Iterator[Site]:
        site = self
        while site.parent:
            site = site.parent
            yield site

    def spine(self) -> Iterator[Site]:
        """This node, its head, that node's head, and so on."""
        site = self
        yield site
        while site.heads:
            site = site.heads[0]
            yield site

    def head_word(self) -> str:
        *_, last = self.spine()
        return folded(last.node.lexeme or last.node.token or "")

    def kinds(self) -> set[str]:
        """The node's category or, for a Coordination, the categories of its coordinates."""
        found, waiting = set(), [self]
        while waiting:
            site = waiting.pop()
            parts = [child for child in site.core if child.function in ("Coordinate", "Head")]
            if site.category == "Coordination" and parts:
                waiting += parts
            else:
                found.add(site.category)
        return found

    def precedes_head(self) -> bool:
        parent = self.parent
        if not parent or not parent.heads or self not in parent.core:
            return False
        return parent.core.index(self) < parent.core.index(parent.heads[0])

    def is_noted(self, phrase: str) -> bool:
        return any(phrase in note.lower() for note in self.node.get_all("note"))

    def coordinating_marker(self) -> Site | None:
        marker = self.child("Marker")
        return marker if marker and marker.category != "Sdr" else None

    def holds_fused_relative(self) -> bool:
        if len(self.core) != 1 or str(self.core[0]) != "Mod:Clause_rel":
            return False
        return any(site.child("Head-Prenucleus") for site in self.core[0].spine())


def violation_at(rule: Rule, site: Site, message: str, others: Iterable[Site] = ()) -> Violation:
    """`others` are the other nodes whose change might also mend it."""
    return Violation(rule, site.node, message, involves=(site, *others))


def sites_in(tree: Tree, file: CheckedFile) -> list[Site]:
    """A site for each node, with parents before their children. All families share the list."""
    return file.shared(_sites, tree)


def _sites(tree: Tree, file: CheckedFile) -> list[Site]:
    grammar = file.grammar
    sites = [Site(tree.root, None, grammar)] if tree.root else []
    for site in sites:
        for child in site.node.children:
            sites.append(Site(child, site, grammar))
    return sites
