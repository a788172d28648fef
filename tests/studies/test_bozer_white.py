import numpy as np
import pytest

from asrs_repro.display.figures.bozer_white import convergence
from asrs_repro.parameters.bozer_white import Parameters
from asrs_repro.studies import bozer_white


def test_the_plotted_error_falls_at_the_rate_of_its_quadrature_rule():
    # Each of n cells has the size n^-1/2. Midpoints err by its square, and corners by itself.
    lines = convergence(bozer_white.run(Parameters(cycles=100)).convergence).axes[0].lines
    assert len(lines) == 4
    for line in lines:
        slope = np.polyfit(*np.log(line.get_data())[:, -4:], 1)[0]
        assert slope == pytest.approx(-1 if "centre" in line.get_label() else -0.5, abs=0.05)
