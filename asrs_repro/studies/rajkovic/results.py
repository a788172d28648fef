"""All the computing that the verdicts need."""

from dataclasses import dataclass
from functools import cache

import pandas as pd

from asrs_repro.ledger import SecondOpinion
from asrs_repro.models.double_deep import DesignModel
from asrs_repro.models.double_deep.simulation import SimulatedAisle, simulate_aisle
from asrs_repro.parameters.rajkovic import Parameters
from asrs_repro.search.pareto_designs import ParetoFront, exact_front
from asrs_repro.studies.rajkovic import printed as paper
from asrs_repro.studies.rajkovic.calibrated_front import CalibratedFront, calibrated_front
from asrs_repro.studies.rajkovic.calibration import Calibration, calibrate
from asrs_repro.studies.rajkovic.predictions import Model, packages_model, predictions


@dataclass(frozen=True)
class Results:
    """The calibrated model depends on the paper alone, the design model on the parameters."""

    parameters: Parameters
    calibration: Calibration
    stated_front: CalibratedFront  # within the stated limits
    tall_front: CalibratedFront  # with buildings as high as those of Table 1
    decodable_front: CalibratedFront  # the same, within the bounds of our decoding
    model: DesignModel
    front: ParetoFront
    by_fill_grade: dict[float, SimulatedAisle]  # an aisle of the cheapest design, at top speed
    back_first: SimulatedAisle  # the same, at the design's own fill grade
    any_lane: SimulatedAisle
    predicted: pd.DataFrame  # Table 1 by the notebook's model, if it gave one
    second_opinion: SecondOpinion


def run(parameters: Parameters, model: Model | None = None) -> Results:
    """Calibrate the paper's model, and find the exact front of the design model."""
    calibration = calibrate()
    packages = predictions(calibration, packages_model(parameters))
    predicted = predictions(calibration, model) if model else packages
    design_model = DesignModel(parameters.scenario())
    front = exact_front(design_model)
    tallest = paper.GEOMETRY.height(calibration.layouts[:, 1].max())
    given, design = front.scenario, front.cheapest

    @cache
    def simulate(fill_grade: float, back_first: bool = True) -> SimulatedAisle:
        aisle = given.geometry, given.machine, design.columns, design.levels, fill_grade
        return simulate_aisle(*aisle, parameters.simulated_cycles, parameters.seed, back_first)

    return Results(
        parameters,
        calibration,
        calibrated_front(calibration, paper.LIMITS.height[1]),
        calibrated_front(calibration, tallest),
        calibrated_front(calibration, tallest, decodable=True),
        design_model,
        front,
        {each: simulate(each) for each in sorted(parameters.fill_grades)},
        simulate(parameters.fill_grade),
        simulate(parameters.fill_grade, back_first=False),
        predicted,
        SecondOpinion.of(predicted, packages),
    )
