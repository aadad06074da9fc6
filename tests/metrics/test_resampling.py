from collections import Counter

import pytest

from treebridge.metrics.resampling import bootstrap_intervals, paired_test

RIGHT, WRONG = (1, 1), (0, 1)


@pytest.mark.parametrize("size", [200, 10_000])
def test_the_interval_of_a_proportion_is_the_textbook_one(size):
    rows = Counter({RIGHT: size * 3 // 5, WRONG: size * 2 // 5})
    margin = 1.96 * (0.6 * 0.4 / size) ** 0.5
    interval = bootstrap_intervals(rows, ["x"], 4000, seed=1)["x"]
    assert interval == pytest.approx((0.6 - margin, 0.6 + margin), abs=margin / 10)


@pytest.mark.parametrize("size", [50, 500])
def test_the_seed_decides_and_the_order_does_not(size):
    rows = [(n, size + n % 7) for n in range(size)]
    first = bootstrap_intervals(Counter(rows), ["x"], 100, seed=1)
    assert first == bootstrap_intervals(Counter(rows[::-1]), ["x"], 100, seed=1)
    assert first != bootstrap_intervals(Counter(rows), ["x"], 100, seed=2)


def test_undefined_scores_have_no_interval():
    assert bootstrap_intervals(Counter({(0, 0): 5}), ["x"], 100, seed=1) == {"x": None}


def test_identical_systems_get_p_of_one():
    pairs = Counter({(RIGHT, RIGHT): 30, (WRONG, WRONG): 10})
    assert paired_test(pairs, ["x"], 100, seed=1)["x"] == (0.75, 0.75, 0, 1)


def test_p_matches_the_exact_sign_test():
    pairs = Counter({(RIGHT, WRONG): 8, (WRONG, RIGHT): 2, (RIGHT, RIGHT): 50})
    exact = 2 * (1 + 10 + 45) / 2**10
    assert paired_test(pairs, ["x"], 2000, seed=1)["x"].p_value == pytest.approx(exact, abs=0.008)
