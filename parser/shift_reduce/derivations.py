"""Pseudo-projective transformation of trees, and the oracle that derives a tree's actions.

Shifting and reducing builds only trees with one root and no crossing arcs. An arc that does not
fit is moved, and its label gets a mark that says how to put it back.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Sequence

from treebridge.parser.shift_reduce.actions import KINDS, LEFT_ARC, RIGHT_ARC, ROOT, SHIFT

# The label `BEG\t` says that the word's real head is 0, and `OBJ\tCOMP` that it is a lower word
# labelled COMP. No real label holds a tab.
MARK = "\t"


def projectivise(
    heads: Sequence[int], labels: Sequence[str], root: int
) -> tuple[list[int], list[str]]:
    """Extra roots go under `root`, and crossing arcs are lifted, shortest first."""
    new_heads, new_labels = list(heads), list(labels)
    for word, head in enumerate(heads, 1):
        if head == 0 and word != root:
            new_heads[word - 1], new_labels[word - 1] = root, labels[word - 1] + MARK
    while crossing := _crossing(new_heads):
        word = min(crossing, key=lambda w: abs(new_heads[w - 1] - w))
        new_labels[word - 1] = labels[word - 1] + MARK + labels[heads[word - 1] - 1]
        new_heads[word - 1] = new_heads[new_heads[word - 1] - 1]
    return new_heads, new_labels


def _crossing(heads: Sequence[int]) -> list[int]:
    """Return the words whose arc passes over a word that is not below their head."""
    # Sets of words are bit masks: `below[w]` holds w and its descendants.
    below = [1 << word for word in range(len(heads) + 1)]
    for word, head in enumerate(heads, 1):
        while head:
            below[head] |= 1 << word
            head = heads[head - 1]
    spans = ((word, head, abs((1 << word) - (1 << head))) for word, head in enumerate(heads, 1))
    return [word for word, head, span in spans if head and span & ~below[head]]


def deprojectivise(heads: Sequence[int], labels: Sequence[str]) -> tuple[list[int], list[str]]:
    """Undo `projectivise` as far as the marks allow. The result is always well formed."""
    new_heads, plain = list(heads), [label.partition(MARK)[0] for label in labels]
    for word, label in enumerate(labels, 1):
        if MARK not in label:
            continue
        wanted = label.partition(MARK)[2]
        if not wanted:
            new_heads[word - 1] = 0
            continue
        waiting = deque([new_heads[word - 1]])
        while waiting:
            above = waiting.popleft()
            lower = [w for w, head in enumerate(new_heads, 1) if head == above and w != word]
            if fitting := [w for w in lower if plain[w - 1] == wanted]:
                new_heads[word - 1] = min(fitting, key=lambda w: abs(w - word))
                break
            waiting += lower
    return new_heads, plain


def derivation(heads: Sequence[int], labels: Sequence[int]) -> list[int]:
    """Return the actions that build a projective tree, reducing as early as possible."""
    missing = [0] * (len(heads) + 1)
    for head in heads:
        missing[head] += 1
    actions: list[int] = []
    stack: list[int] = []
    for word in range(1, len(heads) + 1):
        stack.append(word)
        actions.append(SHIFT)
        while len(stack) > 1:
            second, top = stack[-2:]
            if heads[second - 1] == top:
                dependent, kind = stack.pop(-2), LEFT_ARC
            elif heads[top - 1] == second and not missing[top]:
                dependent, kind = stack.pop(), RIGHT_ARC
            else:
                break
            missing[heads[dependent - 1]] -= 1
            actions.append(labels[dependent - 1] * KINDS + kind)
    (root,) = stack
    return [*actions, labels[root - 1] * KINDS + ROOT]
