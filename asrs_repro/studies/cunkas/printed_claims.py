"""The printed tables checked against each other, and against what the text says of them."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from asrs_repro.ledger import Cause, Claim, Consequence, Place, judge_statement, stated_inputs
from asrs_repro.studies.cunkas.printed import (
    ERROR_TABLES,
    LAST_DIGIT,
    METHODS,
    STUDY,
    by_method,
)
from asrs_repro.studies.cunkas.readings import ON_PRINTED_CELLS
from asrs_repro.studies.cunkas.statistics import Paired, Trend, p_text

# Each check involves two values that are cut off after six decimals.
_TWO_CUTS = 2 * LAST_DIGIT


def printed_claims(printed: pd.DataFrame) -> list[Claim]:
    """The claims that need no rerun. ``printed`` is as ``printed_numbers`` gives it."""
    return [*_consistency(printed), *_accuracy(printed), *_cpu_time(printed)]


def _on_printed(
    place: tuple[str, ...], published: str, ours: str, holds: object, cause: Cause | None = None
) -> Claim:
    return judge_statement(
        Place(STUDY, *place), published, ours, bool(holds), cause=cause, note=ON_PRINTED_CELLS
    )


def _consistency(printed: pd.DataFrame) -> Iterator[Claim]:
    for size, table in ERROR_TABLES.items():
        rows = printed[printed["size"] == size]
        implied = rows["length_m"] - rows["minimum_m"]
        off = rows[(implied - rows["mae"]).abs() > _TWO_CUTS]
        listed = "; ".join(
            f"{key[1]} on {key[0]} has {implied[key]:.6f} m against {mae:.6f} m"
            for key, mae in off["mae"].items()
        )
        yield _on_printed(
            ("eq2", table),
            "MAE is Table 1's mean length less the minimum",
            f"true in {len(rows) - len(off)} of {len(rows)} rows",
            off.empty,
            Cause(
                f"tables-disagree-{size}",
                f"Table 1 and Table {table[-1]} disagree in {len(off)} rows",
                "No cycle is shorter than the minimum, so the mean length less the minimum must be "
                f"the MAE. Yet {listed}. The printed cells do not show which table is right.",
                Consequence.MINOR,
            ),
        )
    fraction = printed["mae"] / printed["minimum_m"]
    as_printed, in_per_cent = (
        int(((printed["mape"] - factor * fraction).abs() <= _TWO_CUTS).sum()) for factor in (1, 100)
    )
    per_cent = Cause(
        "mape-in-per-cent",
        "Eq. 3 lacks the factor of 100 that the tables use",
        f"All {len(printed)} printed values of MAPE are 100 × MAE / minimum. Eq. 3, in our copy, "
        "gives the plain fraction.",
        Consequence.NOTATION,
    )
    yield _on_printed(
        ("eq3",),
        "MAPE is MAE / minimum",
        f"true in {as_printed} of {len(printed)} rows; with a factor of 100, in {in_per_cent}",
        as_printed == len(printed),
        per_cent if in_per_cent == len(printed) else None,
    )
    ratio = printed["rmse"] / printed["mae"]
    runs = stated_inputs(STUDY)["protocol"]["runs"]
    yield _on_printed(
        ("eq4", "range"),
        f"RMSE of {runs} runs, which must be 1 to {np.sqrt(runs):.2f} times the MAE",
        f"{ratio.min():.2f} to {ratio.max():.2f} times",
        ratio.between(1, np.sqrt(runs)).all(),
    )


def _accuracy(printed: pd.DataFrame) -> Iterator[Claim]:
    winners = pd.concat(
        by_method(printed, measure).idxmin(axis=1) for measure in ("mae", "mape", "rmse")
    )
    yield _on_printed(
        ("text", "pso_most_accurate", "printed"),
        "PSO has the lowest error by every measure on every data set",
        f"lowest in {(winners == 'PSO').sum()} of {len(winners)} comparisons",
        (winners == "PSO").all(),
    )
    mae = by_method(printed, "mae")
    paired = Paired.of(mae["RGA"], mae["BGA"])
    yield _on_printed(
        ("text", "gas_equally_accurate", "printed"),
        "RGA and BGA have the same errors",
        f"RGA's MAE is {paired}",
        not paired.differ,
        Cause(
            "gas-unequal",
            "The printed errors of the two genetic algorithms are not equal",
            f"In Tables 2 and 3 the real-coded algorithm's MAE is {paired.ratio:.2f} times the "
            f"binary one's, and lower on {paired.lower} of {paired.count} data sets "
            f"({p_text(paired.p)}). The text calls them the same.",
            Consequence.MINOR,
        ),
    )


def _cpu_time(printed: pd.DataFrame) -> Iterator[Claim]:
    seconds = by_method(printed, "cpu_s")
    yield _on_printed(
        ("text", "rga_fastest", "printed"),
        "RGA takes the least CPU time on every data set",
        "; ".join(f"against {m}: {Paired.of(seconds['RGA'], seconds[m])}" for m in ("PSO", "BGA")),
        (seconds.idxmin(axis=1) == "RGA").all(),
    )
    slowest = seconds.idxmax(axis=1) == "BGA"
    yield _on_printed(
        ("text", "bga_slowest", "printed"),
        "BGA takes the most CPU time",
        f"true on {slowest.sum()} of {len(slowest)} data sets",
        slowest.all(),
    )
    yield _slowdown(by_method(printed[printed["size"] == "large"], "cpu_s"))
    for size in ERROR_TABLES:
        yield _against_occupancy(size, printed[printed["size"] == size])


def _slowdown(seconds: pd.DataFrame) -> Claim:
    least, most = stated_inputs(STUDY)["cpu_time"]["bga_slowdown"]
    ratios = {method: seconds["BGA"] / seconds[method] for method in ("PSO", "RGA")}
    spans = " and ".join(f"{r.min():.1f} to {r.max():.1f} times {m}'s" for m, r in ratios.items())
    return _on_printed(
        ("text", "bga_slowdown", "printed"),
        f"On the large racks BGA is {least} to {most} times slower than the others",
        spans,
        all(least <= round(ratio.median()) <= most for ratio in ratios.values()),
        Cause(
            "bga-slowdown",
            "Table 1 shows BGA to be slower than the text says",
            f"The text gives a factor of {least} to {most} on the large racks. In Table 1 the "
            f"binary algorithm's CPU time is {spans}.",
            Consequence.MINOR,
        ),
    )


def _against_occupancy(size: str, rows: pd.DataFrame) -> Claim:
    occupancy, seconds = by_method(rows, "occupancy_percent")["PSO"], by_method(rows, "cpu_s")
    trends = {method: Trend.of(occupancy, seconds[method]) for method in METHODS}
    ours = "; ".join(f"{m}: tau {t.tau:.2f}, {p_text(t.p)}" for m, t in trends.items())
    place = ("text", f"cpu_time_and_occupancy_{size}", "printed")
    if size == "large":
        published = "On the large racks every method's CPU time rises with occupancy"
        return _on_printed(place, published, ours, all(t.rises for t in trends.values()))
    means = seconds.groupby(occupancy).mean()
    growth = means.iloc[-1] / means.iloc[0] - 1
    rising = ", ".join(f"{m}'s by {growth[m]:.0%}" for m, t in trends.items() if t.rises)
    cause = Cause(
        "cpu-time-rises",
        "Table 1's CPU times rise with occupancy on the small racks too",
        f"From {means.index[0]:.0f}% to {means.index[-1]:.0f}% occupancy the printed times rise: "
        f"{rising}. A rank test finds each trend significant; the text calls the times equal.",
        Consequence.CONCLUSION,
    )
    published = "On the small racks CPU time does not depend on occupancy"
    holds = not any(trend.exists for trend in trends.values())
    return _on_printed(place, published, ours, holds, cause if rising else None)
