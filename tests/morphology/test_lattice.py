import itertools
from types import SimpleNamespace

import numpy
import pytest

from treebridge.morphology.lattice import Lattice


@pytest.mark.parametrize("sentences", [[[2, 1, 3, 2], [3], [1, 2]], [[2]], [[1, 1]]])
def test_against_listing_every_path(sentences):
    sizes, lengths = numpy.concatenate(sentences), numpy.array(list(map(len, sentences)))
    lattice = Lattice(SimpleNamespace(sizes=sizes, lengths=lengths))
    rng = numpy.random.default_rng(1)
    nodes, pairs = rng.normal(size=sizes.sum()), rng.normal(size=len(lattice.left))
    pair_score = dict(zip(zip(lattice.left, lattice.right, strict=True), pairs, strict=True))
    choices = iter(range(a, a + n) for a, n in zip(lattice.first_nodes, sizes, strict=True))
    total, shares, best = 0, numpy.zeros(len(nodes)), []
    for length in lengths:
        paths = list(itertools.product(*itertools.islice(choices, length)))
        weights = numpy.exp(
            [nodes[list(p)].sum() + sum(map(pair_score.get, itertools.pairwise(p))) for p in paths]
        )
        total += numpy.log(weights.sum())
        best += paths[weights.argmax()]
        for path, weight in zip(paths, weights, strict=True):
            shares[list(path)] += weight / weights.sum()
    found = lattice.marginals(nodes, pairs)
    assert found[0] == pytest.approx(total) and found[1] == pytest.approx(shares)
    assert list(lattice.first_nodes + lattice.viterbi(nodes, pairs)) == best
