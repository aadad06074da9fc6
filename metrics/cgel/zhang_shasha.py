# cython: annotation_typing=False, boundscheck=False, initializedcheck=False, wraparound=False
"""Zhang and Shasha's (1989) tree edit distance, with the alignment that reaches it.

This module is compiled with the C types in zhang_shasha.pxd, and runs unchanged without them.
A tree is given in pre-order, as each node's labels and the size of its subtree.

The paper's names are kept: `leftmost` is its l(i), and the tables are its treedist and forestdist,
each stored row by row in a flat array. One thing differs: `tree_distances` holds the cost of two
subtrees given that their roots are aligned, which is what tracing an alignment needs. Except in
`compare_labels` and `next_pair`, x and y are post-order positions in the gold and predicted tree.
"""

from array import array
from collections.abc import Sequence


class Decomposition:
    """A tree in post-order, read from the left or (mirrored) from the right."""

    def __init__(self, sizes: Sequence[int], mirrored: bool) -> None:
        count = self.count = len(sizes)
        # By post-order position: the node's pre-order number, and where its subtree starts,
        # which is at its leftmost leaf.
        self.preorder = array("q", bytes(8 * count))
        self.leftmost = array("q", bytes(8 * count))
        self.keyroots = array("q", bytes(8 * count))
        self.number_nodes(sizes, mirrored)

    def number_nodes(self, sizes: Sequence[int], mirrored: bool) -> None:
        count = self.count
        ancestor_ends: list[int] = []
        for number in range(count):
            size = sizes[number]
            while ancestor_ends and ancestor_ends[len(ancestor_ends) - 1] <= number:
                ancestor_ends.pop()
            position = count - 1 - number if mirrored else number + size - 1 - len(ancestor_ends)
            self.preorder[position] = number
            self.leftmost[position] = position - size + 1
            ancestor_ends.append(number + size)
        # Keyroots are the root and every node that is not its parent's first child. Leaves
        # are left out: their distances need no table.
        highest = [0] * count
        for position in range(count):
            highest[self.leftmost[position]] = position
        self.keyroot_count = 0
        # The product of two trees' work is the number of cells that a search fills.
        self.work = 0
        for position in range(count):
            start = self.leftmost[position]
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
        self.compare_labels(
            self.encode_labels(gold_labels, codes), self.encode_labels(pred_labels, codes)
        )
        self.costs = array("i", [0]) * 8
        # By pre-order numbers: the cost of two subtrees if their roots are aligned.
        self.tree_distances = array("i", [0]) * (height * self.width)
        self.forest_distances = array("i", [0]) * ((height + 1) * (self.width + 1))
        # A quarter outweighs any number of insertions, so they only break ties.
        self.quarter = self.width + 1
        self.deletion = 4 * self.quarter
        self.insertion = 4 * self.quarter + 1
        # The table that `trace` is reading: its row length, and how far it was filled on either
        # side of the diagonal.
        self.columns = self.band = self.total = 0
        # Whether the last `trace` would have chosen otherwise with the other tree first.
        self.order_mattered = False

    def encode_labels(
        self, labels: Sequence[tuple[str, str, str]], codes: dict[str, int]
    ) -> Sequence[int]:
        """Three numbers for each node, so that labels are compared without Python's strings."""
        encoded = []
        for label in labels:
            for part in label:
                encoded.append(codes.setdefault(part, len(codes)))
        return array("i", encoded)

    def compare_labels(self, gold_codes: Sequence[int], pred_codes: Sequence[int]) -> None:
        """Fills `masks`. Each comparison gives one bit, so that the loop has no branch."""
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
        self.fill_leaf_distances(gold, pred)
        for i in range(gold.keyroot_count):
            for j in range(pred.keyroot_count):
                self.fill_forest_distances(gold, pred, gold.keyroots[i], pred.keyroots[j])
        self.total = self.forest_distances[(gold.count + 1) * (pred.count + 1) - 1]
        return self.total // self.quarter, self.total % self.quarter

    def fill_leaf_distances(self, gold: Decomposition, pred: Decomposition) -> None:
        """Pairs with a leaf need no table: all below the other node is inserted or deleted."""
        for x in range(gold.count):
            below_x = x - gold.leftmost[x]
            for y in range(pred.count):
                below_y = y - pred.leftmost[y]
                if below_x == 0 or below_y == 0:
                    cost = self.substitution(gold.preorder[x], pred.preorder[y])
                    cost += below_x * self.deletion + below_y * self.insertion
                    self.tree_distances[gold.preorder[x] * self.width + pred.preorder[y]] = cost

    def substitution(self, gold_number: int, pred_number: int) -> int:
        return self.costs[self.masks[gold_number * self.width + pred_number]]

    def fill_forest_distances(
        self, gold: Decomposition, pred: Decomposition, gold_root: int, pred_root: int
    ) -> None:
        """Finds the distances between all post-order prefixes of two keyroots' subtrees."""
        deletion, insertion = self.deletion, self.insertion
        gold_start, pred_start = gold.leftmost[gold_root], pred.leftmost[pred_root]
        columns = pred_root - pred_start + 2
        for column in range(columns):
            self.forest_distances[column] = column * insertion
        # `best` is always the cell to the left, and `cell - columns` the one above.
        cell = columns
        for x in range(gold_start, gold_root + 1):
            best = self.forest_distances[cell - columns] + deletion
            self.forest_distances[cell] = best
            cell += 1
            before_x = (gold.leftmost[x] - gold_start) * columns
            row_of_x = gold.preorder[x] * self.width
            for y in range(pred_start, pred_root + 1):
                # The cell of the two forests that precede the subtrees of x and y.
                before = before_x + pred.leftmost[y] - pred_start
                if before == 0:
                    # Both prefixes are whole trees, so this is where their distance is found.
                    paired = self.forest_distances[cell - columns - 1]
                    paired += self.substitution(gold.preorder[x], pred.preorder[y])
                    self.tree_distances[row_of_x + pred.preorder[y]] = paired
                else:
                    paired = (
                        self.forest_distances[before]
                        + self.tree_distances[row_of_x + pred.preorder[y]]
                    )
                best = min(
                    best + insertion, min(paired, self.forest_distances[cell - columns] + deletion)
                )
                self.forest_distances[cell] = best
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
                    partners[gold.preorder[gold_start + offset]] = pred.preorder[
                        pred_start + offset
                    ]
                continue
            self.fill_band(gold_start, pred_start, rows, columns, cost // self.deletion)
            while True:
                cell = self.next_pair(gold_start, pred_start, rows, columns, gold_first)
                if cell == 0:
                    break
                x, y = gold_start + cell // self.columns - 1, pred_start + cell % self.columns - 1
                partners[gold.preorder[x]] = pred.preorder[y]
                cost = self.tree_distances[gold.preorder[x] * self.width + pred.preorder[y]]
                cost -= self.substitution(gold.preorder[x], pred.preorder[y])
                first_x, first_y = gold.leftmost[x], pred.leftmost[y]
                pending.append((first_x, first_y, x - first_x, y - first_y, cost))
                rows, columns = first_x - gold_start, first_y - pred_start
        return partners

    def forest_distance(self, row: int, column: int) -> int:
        """A cell of the table that `fill_band` filled. Outside the band, it is too costly."""
        if row - column > self.band or column - row > self.band:
            return self.total + 1
        return self.forest_distances[row * self.columns + column]

    def cost_if_paired(self, gold_start: int, pred_start: int, row: int, column: int) -> int:
        """The cost of two prefixes if their last nodes are aligned."""
        x, y = gold_start + row - 1, pred_start + column - 1
        before = self.forest_distance(
            self.gold.leftmost[x] - gold_start, self.pred.leftmost[y] - pred_start
        )
        return (
            before + self.tree_distances[self.gold.preorder[x] * self.width + self.pred.preorder[y]]
        )

    def fill_band(
        self, gold_start: int, pred_start: int, rows: int, columns: int, band: int
    ) -> None:
        """Distances between prefixes of two forests that differ in size by at most `band`."""
        self.columns, self.band = columns + 1, band
        for row in range(rows + 1):
            for column in range(max(0, row - band), min(columns, row + band) + 1):
                if row == 0 or column == 0:
                    best = row * self.deletion + column * self.insertion
                else:
                    best = min(
                        self.cost_if_paired(gold_start, pred_start, row, column),
                        self.forest_distance(row - 1, column) + self.deletion,
                        self.forest_distance(row, column - 1) + self.insertion,
                    )
                self.forest_distances[row * self.columns + column] = best

    def next_pair(
        self, gold_start: int, pred_start: int, rows: int, columns: int, gold_first: bool
    ) -> int:
        """The cell of the next pair to align, or 0 if no more nodes are aligned."""
        gold_choice, pred_choice, gold_rank, pred_rank = 0, 0, -1, -1
        row, row_cost = rows, self.forest_distance(rows, columns)
        while row > 0 and self.forest_distance(row, columns) == row_cost:
            column, cost = columns, row_cost
            while column > 0 and self.forest_distance(row, column) == cost:
                if self.cost_if_paired(gold_start, pred_start, row, column) == cost:
                    x = self.gold.preorder[gold_start + row - 1]
                    y = self.pred.preorder[pred_start + column - 1]
                    cell = row * self.columns + column
                    if x * self.width + y > gold_rank:
                        gold_choice, gold_rank = cell, x * self.width + y
                    if y * self.gold.count + x > pred_rank:
                        pred_choice, pred_rank = cell, y * self.gold.count + x
                column, cost = column - 1, cost - self.insertion
            row, row_cost = row - 1, row_cost - self.deletion
        if gold_choice != pred_choice:
            self.order_mattered = True
        return gold_choice if gold_first else pred_choice
