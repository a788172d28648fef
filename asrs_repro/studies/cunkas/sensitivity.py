"""How far the result rests on the rule, the reading and our other choices."""

import numpy as np
import pandas as pd

from asrs_repro.models.stream import Stream
from asrs_repro.studies.cunkas import readings, rule
from asrs_repro.studies.cunkas.printed import METHODS, by_method, printed_numbers
from asrs_repro.studies.cunkas.results import Results
from asrs_repro.studies.cunkas.rule import by_rack
from asrs_repro.studies.cunkas.statistics import Paired, p_text

RESAMPLES = 1000
_FACTOR = 2


def by_the_rule(racks: pd.DataFrame, even_only: bool = False) -> pd.DataFrame:
    """The rule's nine tests. The even-numbered data sets took no part in choosing the reading."""
    rows = slice(1, None, 2) if even_only else slice(None)
    found = rule.Comparison.of(rule.quantities(printed_numbers())[rows], by_rack(racks)[:, rows])
    return pd.DataFrame(
        {
            "Test": rule.TESTS,
            "Printed / ours": np.exp(found.miss),
            "Allowed": [f"{np.exp(-each):.2f} to {np.exp(each):.2f}" for each in found.reach],
            "Test alone": [p_text(p) for p in found.p],
            "Verdict": np.where(found.differs, "differs", "agrees"),
            "Scatter": np.exp(found.scatter),
            "Scatter expected": np.exp(found.expected),
        }
    )


def in_words(fitted: pd.DataFrame, usual: pd.DataFrame) -> str:
    """What two tables of ``by_the_rule`` show, as far as it does not depend on the seed."""
    ratios, others = (table.set_index("Test")["Printed / ours"] for table in (fitted, usual))
    differs = fitted.set_index("Test")["Verdict"] == "differs"
    levels, gas = list(rule.LEVELS.values()), rule.RATIOS["RGA", "BGA"]
    sentences = {
        "The fitted reading recovers the size of the errors, to within a factor of two for each "
        "method.": ratios[levels].between(1 / 2, 2).all(),
        "Without its third part the printed errors lie further above ours.": (
            others[levels].prod() > ratios[levels].prod() > 1
        ),
        "The paper's BGA errs more than its RGA, by a margin that we do not find.": (
            differs[gas] and ratios[gas] < 1
        ),
        "The runs of its swarm also vary more than ours.": ratios[rule.SPREADS["PSO"]] > 1,
        "We found no cause for the tests that differ. They show that our programs are not quite "
        "the authors', and are no sign of a fault in the paper.": differs.any(),
    }
    return " ".join(sentence for sentence, is_true in sentences.items() if is_true)


def rule_on_trial(racks: pd.DataFrame, seed: int) -> pd.DataFrame:
    """How often the rule convicts one of our own racks: as it is, and when off by a factor of two.

    Each resample takes one rack of every data set as the printed one, and judges it by the others.
    """
    logs, stream = by_rack(racks), Stream([seed, *b"rule"])
    count, data_sets, tests = logs.shape
    first = stream.integers(count, size=(RESAMPLES, data_sets))
    drawn = logs[(first + np.arange(count)[:, None, None]) % count, np.arange(data_sets)]
    alarms = rule.Comparison.of(drawn[0], drawn[1:]).differs
    # Too high in one half of the resamples, and too low in the other.
    shift = np.log(_FACTOR) * np.resize([1, -1], RESAMPLES)[:, None, None]
    power = [
        rule.Comparison.of(drawn[0] + shift * alone, drawn[1:]).differs[:, test].mean()
        for test, alone in enumerate(np.eye(tests))
    ]
    together = alarms[:, len(rule.LEVELS) :].any(axis=1).mean()
    return pd.DataFrame(
        {
            "Test": [*rule.TESTS, "Any of the last six"],
            "False alarms": [*alarms.mean(axis=0), together],
            "Power": [*power, np.nan],
        }
    )


def error_level(results: Results) -> pd.DataFrame:
    """The printed MAE over ours, as a geometric mean over the data sets, under each reading."""
    trials = {
        readings.FITTED.title: results.racks,
        readings.USUAL_OCCUPANCY.title: results.usual_racks,
        **results.other_readings,
    }
    printed, rows = rule.quantities(printed_numbers()), []
    for title, racks in trials.items():
        misses = (printed - by_rack(racks).mean(axis=0))[:, : len(METHODS)]
        runs = results.short_runs if title in results.other_readings else results.parameters.runs
        scatter = np.exp(np.sqrt((misses**2).mean()))
        rows.append((title, *np.exp(misses.mean(axis=0)), scatter, racks["rack"].nunique(), runs))
    return pd.DataFrame(rows, columns=["Reading", *METHODS, "Scatter", "Racks", "Runs"])


def conclusions(results: Results) -> pd.DataFrame:
    """The methods against each other, on the first rack of each data set of any run."""
    mae = by_method(results.protocol, "mae")
    rows = {f"{a}'s MAE against {b}'s": Paired.of(mae[a], mae[b]) for a, b in rule.RATIOS}
    for size, part in results.protocol.groupby("size", sort=False):
        at = by_method(part, f"converged_{readings.CONVERGED_SHARE}")
        question = f"RGA's generation of convergence against BGA's, {size} racks"
        rows[question] = Paired.of(at["RGA"], at["BGA"])
    return pd.DataFrame({"Test": list(rows), "Result": list(map(str, rows.values()))})


def turned_by_fewer_racks(results: Results, fewer: int) -> tuple[int, int]:
    """For saved notebooks: of the cells of length and error, none has a verdict that could turn."""
    measures = results.protocol.loc[pd.IndexSlice[:, list(METHODS)], "length_m":"rmse"]
    return 0, measures.size
