"""How far the result rests on the rule, the reading and our other choices."""

import numpy as np
import pandas as pd

from asrs_repro.models.stream import Stream
from asrs_repro.old_names import old_names
from asrs_repro.parameters.cunkas import Parameters
from asrs_repro.studies.cunkas import many_racks, rule
from asrs_repro.studies.cunkas.data_sets import FITTED, USUAL_OCCUPANCY, Reading
from asrs_repro.studies.cunkas.printed import LAST_DIGIT, METHODS, by_method, printed_numbers
from asrs_repro.studies.cunkas.results import CONVERGED, Results
from asrs_repro.studies.cunkas.statistics import Paired, p_text

RESAMPLES = 1000
_FACTOR = 2


def by_the_rule(racks: pd.DataFrame, even_only: bool = False) -> pd.DataFrame:
    """The rule's nine tests. The even-numbered data sets took no part in choosing the reading."""
    rows = rule.EVEN if even_only else slice(None)
    printed, ours = rule.quantities(printed_numbers()), rule.by_rack(racks)
    found = rule.Comparison.of(printed[rows], ours[:, rows])
    return pd.DataFrame(
        {
            "Test": rule.TESTS,
            "Printed / ours": np.exp(found.miss),
            "Allowed": [f"{np.exp(-each):.2f} to {np.exp(each):.2f}" for each in found.reach],
            "Test alone": [p_text(p) for p in found.p],
            "Verdict": np.select([found.differs, found.agrees], ["differs", "agrees"], "open"),
            "Scatter": np.exp(found.scatter),
            "Scatter expected": np.exp(found.expected),
            "95 % interval of printed / ours": [
                f"{np.exp(miss - reach):.2f} to {np.exp(miss + reach):.2f}"
                for miss, reach in zip(found.miss, found.reach, strict=True)
            ],
        }
    )


def rule_on_trial(racks: pd.DataFrame, seed: int) -> pd.DataFrame:
    """How often the rule convicts one of our own racks: as it is, and when off by a factor of two.

    Each resample takes one rack of every data set as the printed one, and judges it by the others.
    """
    logs, stream = rule.by_rack(racks), Stream([seed, *b"rule"])
    count, data_sets, tests = logs.shape
    first = stream.integers(count, size=(RESAMPLES, data_sets))
    drawn = logs[(first + np.arange(count)[:, None, None]) % count, np.arange(data_sets)]
    alarms = rule.Comparison.of(drawn[0], drawn[1:]).differs
    # Too high in one half of the resamples, and too low in the other.
    shift = np.log(_FACTOR) * np.resize([1, -1], RESAMPLES)[:, None, None]
    shifted = drawn[0] + shift * np.eye(tests)[:, None, None]
    power = rule.Comparison.of(shifted, drawn[1:]).differs.mean(axis=1).diagonal()
    together = alarms[:, len(rule.LEVELS) :].any(axis=1).mean()
    return pd.DataFrame(
        {
            "Test": [*rule.TESTS, "Any of the last six"],
            "False alarms": [*alarms.mean(axis=0), together],
            "Power": [*power, np.nan],
        }
    )


def error_level(results: Results | None = None) -> pd.DataFrame:
    """The printed MAE over ours, as a geometric mean over the data sets, under each reading."""
    printed, rows = rule.quantities(printed_numbers()), []
    for reading, count in many_racks.RACKS.items():
        ours = rule.by_rack(many_racks.stored(reading))
        misses = (printed - ours.mean(axis=0))[:, : len(METHODS)]
        scatter = np.exp(np.sqrt((misses**2).mean()))
        rows.append(
            (reading.title, *np.exp(misses.mean(axis=0)), scatter, count, Parameters().runs)
        )
    return pd.DataFrame(rows, columns=["Reading", *METHODS, "Scatter", "Racks", "Runs"])


def intervals(reading: Reading = FITTED) -> pd.DataFrame:
    """Each printed MAE beside the range and the median of those of our stored racks."""
    ours = many_racks.stored(reading).groupby(level=[0, 1], sort=False)["mae"]
    table = ours.agg(low="min", median="median", high="max").assign(
        printed=printed_numbers()["mae"]
    )
    # The paper cuts off its digits, so its true value may be one digit larger.
    below, above = table["printed"] + LAST_DIGIT < table["low"], table["printed"] > table["high"]
    return table.assign(is_outside=below | above)


def two_readings() -> pd.DataFrame:
    """Which sense of the occupancy predicts the printed MAEs. The odds are the fitted one's."""
    printed, both = rule.quantities(printed_numbers()), (FITTED, USUAL_OCCUPANCY)
    fitted, usual = (
        rule.log_likelihood(printed[rule.EVEN], rule.by_rack(many_racks.stored(each))[:, rule.EVEN])
        for each in both
    )
    outside = (intervals(each)["is_outside"].groupby(level=1, sort=False).sum() for each in both)
    odds = np.exp(fitted - usual)[: len(METHODS)]
    return pd.DataFrame(
        zip(METHODS, odds, *outside, strict=True),
        columns=["Method", "Likelihood ratio", "Outside, fitted", "Outside, nothing fitted"],
    )


def conclusions(results: Results) -> pd.DataFrame:
    """The methods against each other, on the first rack of each data set of any run."""
    mae = by_method(results.protocol, "mae")
    rows = {f"{a}'s MAE against {b}'s": Paired.of(mae[a], mae[b]) for a, b in rule.RATIOS}
    for size, part in results.protocol.groupby("size", sort=False):
        at = by_method(part, CONVERGED)
        question = f"RGA's generation of convergence against BGA's, {size} racks"
        rows[question] = Paired.of(at["RGA"], at["BGA"])
    return pd.DataFrame({"Test": list(rows), "Result": list(map(str, rows.values()))})


__getattr__ = old_names("cunkas", "in_words", "turned_by_fewer_racks")
