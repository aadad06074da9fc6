# cython: annotation_typing=False, boundscheck=False, initializedcheck=False, wraparound=False
"""Zhang and Shasha's (1989) tree edit distance, with the alignment that reaches it.

This module is compiled with the C types in zhang_shasha.pxd, and runs unchanged without them.
A tree is given in pre-order, as each node's labels and the size of its subtree.
"""

from array import array
from collections.abc import Sequence


class Decomposition:
    """A tree in post-order, read from the left or (mirrored) from the right."""

    def __init__(self, sizes: Sequence[int], mirrored: bool) -> None:
        count = self.count = len(sizes)
        # By post-order position: the node's pre-order number, and where its subtree starts.
        self.numbers = array("q", bytes(8 * count))
        self.starts = array("q", bytes(8 * count))
        self.keyroots = array("q", bytes(8 * count))
        self.lay_out(sizes, mirrored)

    def lay_out(self, sizes: Sequence[int], mirrored: bool) -> None:
        count = self.count
        open_ends: list[int] = []
        for number in range(count):
            size = sizes[number]
            while open_ends and open_ends[len(open_ends) - 1] <= number:
                open_ends.pop()
            position = count - 1 - number if mirrored else number + size - 1 - len(open_ends)
            self.numbers[position] = number
            self.starts[position] = position - size + 1
            open_ends.append(number + size)
        # Keyroots are the root and every node that is not its parent's first child. Leaves
        # are left out: their distances need no table.
        highest = [0] * count
        for position in range(count):
            highest[self.starts[position]] = position
        self.keyroot_count = 0
        self.work = 0
        for position in range(count):
            start = self.starts[position]
            if position == count - 1 or (start < position and highest[start] == position):
                self.keyroots[self.keyroot_count] = position
                self.keyroot_count += 1
                self.work += position - start + 1


class Aligner:
    """Aligns two trees under any number of cost tables: first `search`, then `trace`."""

    def __init__(
        self,
        gold_sizes: Sequence[int],
        pred_sizes: Sequence[int],
        gold_labels: Sequence[tuple[str, str, str]],
        pred_labels: Sequence[tuple[str, str, str]],
    ) -> None:
        self.gold = self.gold_searched = Decomposition(gold_sizes, False)
        self.pred = self.pred_searched = Decomposition(pred_sizes, False)
        # English branches to the right, where the mirrored reading is many times cheaper.
        gold, pred = Decomposition(gold_sizes, True), Decomposition(pred_sizes, True)
        if gold.work * pred.work < self.gold.work * self.pred.work:
            self.gold_searched, self.pred_searched = gold, pred
        self.work = self.gold_searched.work * self.pred_searched.work
        height, self.width = len(gold_sizes), len(pred_sizes)
        # By pre-order numbers: a bit for each part of the label in which two nodes differ.
        self.masks = bytearray(height * self.width)
        codes: dict[str, int] = {}
        self.compare(self.encode(gold_labels, codes), self.encode(pred_labels, codes))
        self.costs = array("i", [0]) * 8
        # By pre-order numbers: the cost of two subtrees if their roots are aligned.
        self.matches = array("i", [0]) * (height * self.width)
        self.forests = array("i", [0]) * ((height + 1) * (self.width + 1))
        # A quarter outweighs any number of insertions, so they only break ties.
        self.quarter = self.width + 1
        self.deletion = 4 * self.quarter
        self.insertion = 4 * self.quarter + 1
        # The table that `trace` is reading: its row length, and how far it was filled on either
        # side of the diagonal.
        self.columns = self.band = self.total = 0
        # Whether the last `trace` would have chosen otherwise with the other tree first.
        self.order_mattered = False

    def encode(
        self, labels: Sequence[tuple[str, str, str]], codes: dict[str, int]
    ) -> Sequence[int]:
        encoded = []
        for label in labels:
            for part in label:
                encoded.append(codes.setdefault(part, len(codes)))
        return array("i", encoded)

    def compare(self, gold_codes: Sequence[int], pred_codes: Sequence[int]) -> None:
        for x in range(self.gold.count):
            for y in range(self.width):
                self.masks[x * self.width + y] = (
                    (gold_codes[3 * x] != pred_codes[3 * y])
                    + 2 * (gold_codes[3 * x + 1] != pred_codes[3 * y + 1])
                    + 4 * (gold_codes[3 * x + 2] != pred_codes[3 * y + 2])
                )

    def search(self, quarters: Sequence[int]) -> tuple[int, int]:
        """The least cost in quarters, and the fewest insertions that reach it.

        `quarters[mask]` is the cost of a substitution in which the labels whose bits are set in
        `mask` differ. Insertion and deletion cost four quarters.
        """
        gold, pred = self.gold_searched, self.pred_searched
        for mask in range(8):
            self.costs[mask] = quarters[mask] * self.quarter
        self.match_leaves(gold, pred)
        for i in range(gold.keyroot_count):
            for j in range(pred.keyroot_count):
                self.fill(gold, pred, gold.keyroots[i], pred.keyroots[j])
        self.total = self.forests[(gold.count + 1) * (pred.count + 1) - 1]
        return self.total // self.quarter, self.total % self.quarter

    def match_leaves(self, gold: Decomposition, pred: Decomposition) -> None:
        """A leaf aligned to a node leaves all below that node to be inserted or deleted."""
        for x in range(gold.count):
            below_x = x - gold.starts[x]
            for y in range(pred.count):
                below_y = y - pred.starts[y]
                if below_x == 0 or below_y == 0:
                    cost = self.substitution(gold.numbers[x], pred.numbers[y])
                    cost += below_x * self.deletion + below_y * self.insertion
                    self.matches[gold.numbers[x] * self.width + pred.numbers[y]] = cost

    def substitution(self, gold_number: int, pred_number: int) -> int:
        return self.costs[self.masks[gold_number * self.width + pred_number]]

    def fill(
        self, gold: Decomposition, pred: Decomposition, gold_root: int, pred_root: int
    ) -> None:
        """Distances between all prefixes of two subtrees."""
        deletion, insertion = self.deletion, self.insertion
        gold_start, pred_start = gold.starts[gold_root], pred.starts[pred_root]
        columns = pred_root - pred_start + 2
        for column in range(columns):
            self.forests[column] = column * insertion
        cell = columns
        for x in range(gold_start, gold_root + 1):
            best = self.forests[cell - columns] + deletion
            self.forests[cell] = best
            cell += 1
            before_x = (gold.starts[x] - gold_start) * columns
            matches_of_x = gold.numbers[x] * self.width
            for y in range(pred_start, pred_root + 1):
                before = before_x + pred.starts[y] - pred_start
                if before == 0:
                    other = self.forests[cell - columns - 1]
                    other += self.substitution(gold.numbers[x], pred.numbers[y])
                    self.matches[matches_of_x + pred.numbers[y]] = other
                else:
                    other = self.forests[before] + self.matches[matches_of_x + pred.numbers[y]]
                best = min(best + insertion, min(other, self.forests[cell - columns] + deletion))
                self.forests[cell] = best
                cell += 1

    def trace(self, gold_first: bool) -> list[int]:
        """For each gold node, its predicted partner or -1, after `search`.

        Pairs are chosen from right to left, parents first. Of the pairs that keep the alignment
        cheapest, the one latest in pre-order wins: in the gold tree first, or in the other.
        """
        gold, pred = self.gold, self.pred
        partners = [-1] * gold.count
        self.order_mattered = False
        # Forests still to align: where each starts, how many nodes it has, and their cost.
        pending = [(0, 0, gold.count, pred.count, self.total)]
        while pending:
            gold_start, pred_start, rows, columns, cost = pending.pop()
            if cost == 0:
                for offset in range(rows):
                    partners[gold.numbers[gold_start + offset]] = pred.numbers[pred_start + offset]
                continue
            self.refill(gold_start, pred_start, rows, columns, cost // self.deletion)
            while True:
                cell = self.next_pair(gold_start, pred_start, rows, columns, gold_first)
                if cell == 0:
                    break
                x, y = gold_start + cell // self.columns - 1, pred_start + cell % self.columns - 1
                partners[gold.numbers[x]] = pred.numbers[y]
                cost = self.matches[gold.numbers[x] * self.width + pred.numbers[y]]
                cost -= self.substitution(gold.numbers[x], pred.numbers[y])
                first_x, first_y = gold.starts[x], pred.starts[y]
                pending.append((first_x, first_y, x - first_x, y - first_y, cost))
                rows, columns = first_x - gold_start, first_y - pred_start
        return partners

    def forest(self, row: int, column: int) -> int:
        if row - column > self.band or column - row > self.band:
            return self.total + 1
        return self.forests[row * self.columns + column]

    def if_paired(self, gold_start: int, pred_start: int, row: int, column: int) -> int:
        """The cost of two prefixes if their last nodes are aligned."""
        x, y = gold_start + row - 1, pred_start + column - 1
        before = self.forest(self.gold.starts[x] - gold_start, self.pred.starts[y] - pred_start)
        return before + self.matches[self.gold.numbers[x] * self.width + self.pred.numbers[y]]

    def refill(self, gold_start: int, pred_start: int, rows: int, columns: int, band: int) -> None:
        """Distances between prefixes of two forests that differ in size by at most `band`."""
        self.columns, self.band = columns + 1, band
        for row in range(rows + 1):
            for column in range(max(0, row - band), min(columns, row + band) + 1):
                if row == 0 or column == 0:
                    best = row * self.deletion + column * self.insertion
                else:
                    best = min(
                        self.if_paired(gold_start, pred_start, row, column),
                        self.forest(row - 1, column) + self.deletion,
                        self.forest(row, column - 1) + self.insertion,
                    )
                self.forests[row * self.columns + column] = best

    def next_pair(
        self, gold_start: int, pred_start: int, rows: int, columns: int, gold_first: bool
    ) -> int:
        """The cell of the next pair to align, or 0 if no more nodes are aligned."""
        gold_choice, pred_choice, gold_rank, pred_rank = 0, 0, -1, -1
        row, left = rows, self.forest(rows, columns)
        while row > 0 and self.forest(row, columns) == left:
            column, cost = columns, left
            while column > 0 and self.forest(row, column) == cost:
                if self.if_paired(gold_start, pred_start, row, column) == cost:
                    x = self.gold.numbers[gold_start + row - 1]
                    y = self.pred.numbers[pred_start + column - 1]
                    cell = row * self.columns + column
                    if x * self.width + y > gold_rank:
                        gold_choice, gold_rank = cell, x * self.width + y
                    if y * self.gold.count + x > pred_rank:
                        pred_choice, pred_rank = cell, y * self.gold.count + x
                column, cost = column - 1, cost - self.insertion
            row, left = row - 1, left - self.deletion
        if gold_choice != pred_choice:
            self.order_mattered = True
        return gold_choice if gold_first else pred_choice
