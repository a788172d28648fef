from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import asrs_repro as ar
from asrs_repro.search.rack_shape import arrangements, rack_of_cells

drives = st.builds(ar.Drive, st.floats(0.2, 4), st.floats(0.2, 2))


@settings(max_examples=15)
@given(st.integers(1, 40), st.builds(ar.Crane, drives, drives, drives), st.booleans())
def test_the_best_arrangement_beats_every_rack_that_holds_the_capacity(capacity, crane, same_aisle):
    cell = (1.0, 1.3)
    best = arrangements(capacity, cell, crane, range(1, 4), 4.0, same_aisle, max_levels=5)[0]
    quickest = min(
        ar.cycle_times(rack_of_cells(columns, levels, cell), crane, aisles, 4.0, same_aisle).dual
        for aisles, columns, levels in product(range(1, 4), range(1, 22), range(1, 6))
        if 2 * aisles * columns * levels >= capacity
    )
    assert best.capacity >= capacity
    assert best.dual == pytest.approx(quickest)
