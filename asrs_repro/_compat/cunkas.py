"""For saved chapters on Cunkas and Ozer."""

import warnings
from dataclasses import replace

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from asrs_repro.catalog import require
from asrs_repro.display import style
from asrs_repro.display.figures.cunkas import _legend_above, _millimetres, _plain_logarithms
from asrs_repro.models.quadruple_cycle import Floats, Point
from asrs_repro.parameters.cunkas import Parameters
from asrs_repro.studies.cunkas.data_sets import Scenario, scenarios
from asrs_repro.studies.cunkas.printed import METHODS, printed_numbers
from asrs_repro.studies.cunkas.results import LEAST_RACKS, Results, heuristics, trial
from asrs_repro.studies.cunkas.statistics import Band, Paired
from asrs_repro.studies.cunkas.tables import bands


def racks(results: Results) -> pd.DataFrame:
    """``Results.racks``: the paper's experiment on four racks of each data set."""
    p = results.parameters
    return trial(p, results.scenarios, range(LEAST_RACKS), p.runs)


def _paper_scenario(name: str, seed: int) -> Scenario:
    """Only the data set ``name``, on the book's inputs."""
    found = {
        each.name: replace(scenario, data_sets=(each,))
        for scenario in scenarios(Parameters(seed=seed))
        for each in scenario.data_sets
    }
    require("data set", name, found)
    return found[name]


def paper_rack(name: str, seed: int = 0) -> tuple[list[Point], list[Point]]:
    """The empty cells and the retrievals of our first rack for a data set such as ``"small-1"``."""
    task = _paper_scenario(name, seed).data_sets[0].task
    empty, retrievals = (each.astype(int).tolist() for each in (task.empty, task.retrievals))
    return [(x, y) for x, y in empty], [(x, y) for x, y in retrievals]


def run_method(method: str, data_set: str, seed: int = 0) -> Floats:
    """The best length of each of the 40 runs of a method, such as ``"PSO"``, on ``paper_rack``."""
    p = Parameters(seed=seed)
    require("method", method, methods := heuristics(p))
    row = trial(p, [_paper_scenario(data_set, seed)], [0], p.runs, {method: methods[method]})
    return row["minimum_m"].item() + row["errors"].item()


def band_control(results: Results) -> tuple[int, int, float]:
    """How many of our own MAEs lie in their band, out of how many, and a band's typical span."""
    warnings.warn(
        "This notebook's text dates from asrs-repro 0.1.0, and is older than the package. Single "
        "errors now get no verdict, and t tests replace the Wilcoxon tests: see today's chapter.",
        stacklevel=2,
    )
    all_bands = bands(results, "mae")
    inside = sum(band.holds(results.protocol.at[key, "mae"]) for key, band in all_bands.items())
    return inside, len(all_bands), all_bands.map(lambda band: band.high / band.low).median()


def in_words(fitted: pd.DataFrame, usual: pd.DataFrame) -> str:
    """How many tests agree in two tables of ``by_the_rule``."""
    one, other = ((table["Verdict"] == "agrees").sum() for table in (fitted, usual))
    return f"Of {len(fitted)} tests, {one} agree with the fit and {other} without it."


def turned_by_fewer_racks(results: Results, fewer: int) -> tuple[int, int]:
    """For notebooks saved from 0.1.0, which judged each printed length and error by its band.

    Counts those that enter or leave their band without the last ``fewer`` racks, and all of them.
    """
    printed, ours = (
        each.assign(length_m=each["length_m"] - each["minimum_m"])
        for each in (printed_numbers(), results.further)
    )
    turned = [
        Band.over(racks[measure]).holds(value) != Band.over(racks[measure][:-fewer]).holds(value)
        for key, racks in ours.groupby(level=[0, 1])
        for measure, value in printed.loc[key, ["length_m", "mae", "mape", "rmse"]].items()
    ]
    return sum(turned), len(turned)


def time_tests(results: Results, times: pd.DataFrame) -> pd.DataFrame:
    """For notebooks saved from 0.1.0: RGA's time against each other method's, in our program."""
    tests = {
        f"RGA's time against {other}'s": str(Paired.of(times["RGA"], times[other]))
        for other in ("PSO", "BGA")
    }
    return pd.DataFrame(tests.items(), columns=["Test", "Result"])


@style.drawn
def printed_against_ours(racks: pd.DataFrame, printed: pd.DataFrame) -> Figure:
    """Each data set's printed MAE against ours: their range and geometric mean over the racks."""
    warnings.warn(
        "This notebook's text is older than the package. The values beside Tables 1 to 3 now come "
        "from racks under the fitted reading of the occupancy: see today's chapter.",
        stacklevel=2,
    )
    figure, panels = style.subplots(1, len(METHODS), height=3.0, sharex=True, sharey=True)
    for axes, method in zip(panels, METHODS, strict=True):
        rows = racks.xs(method, level="method")
        logs = pd.Series(np.log(_millimetres(rows["mae"])), rows.index).groupby(level=0, sort=False)
        low, mean, high = (np.exp(each) for each in (logs.min(), logs.mean(), logs.max()))
        theirs = _millimetres(printed.xs(method, level="method").loc[mean.index, "mae"])
        axes.vlines(theirs, low, high, color=style.SKY, label="range of our racks")
        axes.plot(theirs, mean, "o", color=style.BLUE, markersize=4, label="their geometric mean")
        axes.axline((0.1, 0.1), (1, 1), color=style.GREY, linestyle="--", label="equal")
        axes.set(title=method, xlabel="printed MAE (mm)", xscale="log", yscale="log")
    _plain_logarithms(panels[0].xaxis, panels[0].yaxis)
    panels[0].set_ylabel("our MAE (mm)")
    _legend_above(figure, panels[0])
    return figure
