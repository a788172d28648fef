import math
from itertools import pairwise, permutations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import asrs_repro as ar
from asrs_repro.search import optimal_storage as module

METRICS = {
    "euclidean": math.dist,
    "chebyshev": lambda a, b: max(abs(a[0] - b[0]), abs(a[1] - b[1])),
}


def length(stops, metric):
    return sum(METRICS[metric](a, b) for a, b in pairwise([(0, 0), *stops, (0, 0)]))


def brute_force(empty, retrievals, metric, order):
    routes = []
    for a, b in permutations(empty, 2):
        for r, s in permutations(retrievals):
            routes += [(a, b, r, s), (a, r, b, s)] if order == "any" else [(a, b, r, s)]
    return min(length(route, metric) for route in routes)


@pytest.mark.parametrize("order", ["stores-first", "any"])
@pytest.mark.parametrize("metric", METRICS)
@given(
    st.lists(
        st.tuples(st.integers(-3, 12), st.integers(-3, 8)), min_size=4, max_size=16, unique=True
    ),
    st.sampled_from([1, 0.1]),
    st.sampled_from([2, 64]),
)
def test_equals_brute_force(metric, order, cells, pitch, leaf):
    cells = [(x * pitch, y * pitch) for x, y in cells]
    retrievals, empty = cells[:2], cells[2:]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(module, "_LEAF_CELLS", leaf)
        patch.setattr(module, "_FIRST_CELLS", min(leaf, module._FIRST_CELLS))
        best = ar.optimal_storage(empty, retrievals, metric, order)
        listed = ar.optimal_storage(empty, retrievals, metric, retrieve_in_order=True)
    routes = ([*stores, *retrievals] for stores in permutations(empty, 2))
    assert listed.length == pytest.approx(min(length(r, metric) for r in routes), abs=1e-11)
    assert best.length == pytest.approx(brute_force(empty, retrievals, metric, order), abs=1e-11)
    assert best.length == pytest.approx(length(best.route, metric))
    assert best.bound == pytest.approx(length(retrievals, metric))
    assert len(set(best.route)) == 4
    for action, stop in zip(best.operations, best.route, strict=True):
        assert stop in (empty if action == "store" else retrievals)


@pytest.mark.parametrize("metric", METRICS)
def test_cells_that_the_detour_bound_cannot_tell_apart(metric):
    # Every point of an ellipse is the same detour between its foci, the I/O point and (6, 0).
    angles = np.random.default_rng(0).uniform(0, 2 * np.pi, 250)
    empty = list(zip(3 + 5 * np.cos(angles), 4 * np.sin(angles), strict=True))
    retrievals = [(6, 0), (6, 0.01)]
    assert ar.optimal_storage(empty, retrievals, metric).length == pytest.approx(
        brute_force(empty, retrievals, metric, "stores-first"), abs=1e-11
    )


def test_any_order_stores_between_the_retrievals():
    empty, retrievals = [(1, 0), (3, 2)], [(3, 0), (3, 4)]
    best = ar.optimal_storage(empty, retrievals, order="any")
    assert best.route == ((1, 0), (3, 0), (3, 2), (3, 4))
    assert best.length == 12 < ar.optimal_storage(empty, retrievals).length


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"empty": []}, "empty must hold at least two cells, got 0"),
        ({"empty": [(1, 1)]}, "empty must hold at least two cells, got 1"),
        ({"empty": [(1, 1), (2, 2), (1.0, 1)]}, r"empty repeats the cell \(1, 1\)"),
        ({"empty": [(1, 1), (math.nan, 2)]}, "empty must hold finite"),
        ({"empty": [(1, 1), (2,)]}, "empty must be a list"),
        ({"empty": [("1", "1"), ("2", "2")]}, "empty must be a list"),
        ({"empty": None}, "empty must be a list"),
        ({"retrievals": [(5, 5)]}, "retrievals must hold exactly two"),
        ({"retrievals": [(5, 5), (5, 5)]}, "retrievals repeats"),
        ({"retrievals": [(5, 5), (2, 2)]}, r"retrievals names \(2, 2\), an empty cell"),
        ({"metric": "manhattan"}, "metric must be"),
        ({"order": "first"}, "order must be"),
    ],
)
def test_bad_arguments_are_named(change, message):
    with pytest.raises(ValueError, match=message):
        ar.optimal_storage(**{"empty": [(1, 1), (2, 2)], "retrievals": [(5, 5), (6, 1)]} | change)


@pytest.mark.parametrize("order", ["stores-first", "any"])
@pytest.mark.parametrize("metric", METRICS)
@given(
    st.lists(
        st.tuples(st.integers(0, 3), st.integers(0, 2), st.integers(0, 1)),
        min_size=4,
        max_size=14,
        unique=True,
    ),
    st.sampled_from([2, 3]),
    st.sampled_from([2, 64]),
)
def test_two_sides_equal_brute_force(metric, order, bins, width, leaf):
    positions = [cell[:2] for cell in bins]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(module, "_LEAF_CELLS", leaf)
        best = ar.optimal_storage(bins[2:], [cell[:width] for cell in bins[:2]], metric, order)
    assert best.length == pytest.approx(brute_force(positions[2:], positions[:2], metric, order))
    stores = [at for at, do in zip(best.route, best.operations, strict=True) if do == "store"]
    assert all(stores.count(stop) <= positions[2:].count(stop) for stop in stores)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"empty": [(1, 1, 0)]}, "at least two cells"),
        ({"empty": [(1, 1, 0), (1, 1, 0)]}, r"empty repeats the cell \(1, 1\) of side 0"),
        ({"empty": [(1, 1, 0), (1, 1, 2)]}, "with side 0 or 1"),
        ({"empty": [(1, 1, "L"), (1, 1, "R")]}, "with side 0 or 1"),
        ({"empty": [(1, 1, 0), (1, 2)]}, "with side 0 or 1"),
        ({"empty": [(1, 1, 0), (math.nan, 1, 0)]}, "empty must hold finite"),
        ({"retrievals": [(5, 5)]}, "exactly two"),
        ({"retrievals": [(1, 1), (5, 5)]}, r"more loads than \(1, 1\) holds"),
        ({"retrievals": [(2, 2), (2, 2)]}, r"more loads than \(2, 2\) holds"),
        ({"retrievals": [(2, 2, 0), (5, 5, 0)]}, r"more loads than \(2, 2\) holds"),
    ],
)
def test_bad_arguments_with_sides_are_named(change, message):
    good = {"empty": [(1, 1, 0), (1, 1, 1), (2, 2, 0)], "retrievals": [(2, 2), (6, 1)]}
    with pytest.raises(ValueError, match=message):
        ar.optimal_storage(**good | change)
