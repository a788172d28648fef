import pytest

from asrs_repro.parameters.your_warehouse import Parameters
from asrs_repro.studies import your_warehouse


def test_throughput_of_a_square_rack():
    # T = 15 s and b = 1 give E(SC) = 20 s and E(DC) = 27 s.
    results = your_warehouse.run(Parameters(length=45, height=12, aisles=1, handling_time=5))
    row = results.models.set_index("Model").loc[your_warehouse.BOZER_WHITE]
    assert row["Loads per hour, single"] == pytest.approx(3600 / 30)
    assert row["Loads per hour, dual"] == pytest.approx(7200 / 47)


@pytest.mark.parametrize(
    "change", [{}, {"length": 1, "height": 1.2, "aisles": 1}, {"max_height": 2, "same_aisle": True}]
)
def test_the_best_shape_holds_as_much_and_is_no_slower(change):
    parameters = Parameters(cycles=100, **change)
    shapes = your_warehouse.run(parameters).shapes
    assert (shapes["Cells"] >= parameters.capacity).all()
    assert shapes["Dual, travel (s)"].is_monotonic_decreasing
