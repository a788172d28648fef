import numpy as np
import pytest

import asrs_repro as ar
from asrs_repro.display.figures.bozer_white import convergence
from asrs_repro.parameters.bozer_white import Parameters
from asrs_repro.publish.execute import read_notebook
from asrs_repro.studies import bozer_white


def test_the_plotted_error_falls_at_the_rate_of_its_quadrature_rule():
    # Each of n cells has the size n^-1/2. Midpoints err by its square, and corners by itself.
    lines = convergence(bozer_white.run(Parameters(cycles=100)).convergence).axes[0].lines
    assert len(lines) == 4
    for line in lines:
        slope = np.polyfit(*np.log(line.get_data())[:, -4:], 1)[0]
        assert slope == pytest.approx(-1 if "centre" in line.get_label() else -0.5, abs=0.05)


def test_the_formulas_for_other_io_points_equal_the_numerics_on_any_rack():
    derived = {}
    for cell in read_notebook("bozer_white").cells:
        if "show-input" in cell.metadata.get("tags", []):
            exec(cell.source, derived)
    crane = ar.Crane(ar.Drive(1), ar.Drive(1))
    for length, height, up in ((10, 2, 0.3), (10, 4.5, 2.25), (7, 5, 1), (7, 7, 3)):
        values = {derived["T"]: length, derived["b"]: height / length, derived["d"]: up}
        middle = "middle_low" if 2 * height <= length else "middle_high"
        for name, cycle, entry, exit_ in (
            ("opposite", "dual", (0, 0), (length, 0)),
            ("elevated", "single", (0, up), (0, up)),
            (middle, "single", (length / 2, 0), (length / 2, 0)),
        ):
            points = {"input_point": entry, "output_point": exit_}
            times = ar.cycle_times(ar.Rack(length, height), crane, **points)
            assert getattr(times, cycle) == pytest.approx(float(derived[name].subs(values)))
    assert_mixed_single_cycles(float(derived["mixed"].subs({derived["T"]: 20, derived["b"]: 0.75})))


def assert_mixed_single_cycles(expected):
    """Jobs of either kind, on a face of 20 by 15 s with its stations at the two lower corners."""
    draw = np.random.RandomState(0)
    x, y, is_retrieval = draw.rand(200_000) * 20, draw.rand(200_000) * 15, draw.rand(200_000) < 0.5
    end = 20 * is_retrieval
    start = np.roll(end, 1)
    outward = np.where(is_retrieval, np.maximum(abs(x - start), y), start + np.maximum(x, y))
    jobs = outward + np.maximum(abs(x - end), y)
    assert jobs.mean() == pytest.approx(expected, abs=4 * jobs.std() / np.sqrt(len(jobs)))
