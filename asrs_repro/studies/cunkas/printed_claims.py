"""The printed tables checked against each other, and against what the text says of them."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from asrs_repro.ledger import (
    Cause,
    Claim,
    Consequence,
    Correction,
    Kind,
    Place,
    judge_statement,
    stated_inputs,
)
from asrs_repro.studies.cunkas.printed import ERROR_TABLES, METHODS, STUDY, TWO_CUTS, by_method
from asrs_repro.studies.cunkas.statistics import Line, Paired, p_text

# A claim, and what to correct if it does not hold.
Checked = tuple[Claim, Correction | None]
_MAPE = r"\text{MAPE} = \frac{%s}{n}\sum \frac{|C - M|}{M}"


def printed_claims(printed: pd.DataFrame) -> tuple[list[Claim], list[Correction]]:
    """The claims that need no rerun. ``printed`` is as ``printed_numbers`` gives it."""
    found = [*_consistency(printed), *_accuracy(printed), *_cpu_time(printed)]
    return [claim for claim, _ in found], [correction for _, correction in found if correction]


def _checked(
    name: str,
    published: str,
    ours: str,
    holds: Any,
    fault: tuple[Cause, str, str, str, str] | None = None,
    latex: tuple[str, str] | None = None,
) -> Checked:
    """``fault`` is the cause, then the place, the printed and corrected form and the cost."""
    claim = judge_statement(
        *(Place(STUDY, *name.split("/")), published, ours, bool(holds)),
        cause=fault and fault[0],
        kind=Kind.EQUATION if latex else Kind.ARITHMETIC,
        latex=latex,
    )
    if holds or not fault:
        return claim, None
    return claim, Correction(*fault[1:], fault[0].consequence, (name,), latex[1:] if latex else ())


def _consistency(printed: pd.DataFrame) -> Iterator[Checked]:
    for size, table in ERROR_TABLES.items():
        rows = printed[printed["size"] == size]
        implied = rows["length_m"] - rows["minimum_m"]
        off = rows[(implied - rows["mae"]).abs() > TWO_CUTS]
        where = " and ".join(f"{m} on data set {name.split('-')[1]}" for name, m in off.index)
        given, due = (" and ".join(f"{v:.6f}" for v in e) for e in (off["mae"], implied[off.index]))
        cause = Cause(
            f"tables-disagree-{size}",
            f"Table 1 and Table {table[-1]} disagree in {len(off)} rows",
            "No cycle is shorter than the minimum, so the mean length less the minimum must be the "
            f"MAE. For {where} it is {due} m, where the MAE reads {given} m.",
            Consequence.MINOR,
        )
        yield _checked(
            f"eq2/{table}",
            "MAE is Table 1's mean length less the minimum",
            f"true in {len(rows) - len(off)} of {len(rows)} rows",
            off.empty,
            (
                *(cause, f"Table {table[-1]}, {where}", f"Mean error (MAE) {given} m"),
                f"{due} m, if Table 1 is right",
                "The tables do not show which of the two is right. The ranking is the same.",
            ),
        )
    fraction = printed["mae"] / printed["minimum_m"]
    plain, per_cent = (((printed["mape"] - f * fraction).abs() <= TWO_CUTS).sum() for f in (1, 100))
    cause = Cause(
        "mape-in-per-cent",
        "Eq. 3 lacks the factor of 100 that the tables use",
        f"All {len(printed)} printed values of MAPE are in per cent. Eq. 3, in our copy, gives the "
        "plain fraction.",
        Consequence.NOTATION,
    )
    cost = "Read as a fraction, the tables' relative error (MAPE) is 100 times too large."
    fault = cause, "Eq. 3", "$1/n$", "$100/n$, as in Tables 2 and 3", cost
    yield _checked(
        "eq3",
        "MAPE is MAE / minimum",
        f"true in {plain} of {len(printed)} rows; with a factor of 100, in {per_cent}",
        plain == len(printed),
        fault if per_cent == len(printed) else None,
        (_MAPE % 1, _MAPE % r"\boxed{100}"),
    )
    ratio = printed["rmse"] / printed["mae"]
    runs = stated_inputs(STUDY)["protocol"]["runs"]
    yield _checked(
        "eq4/range",
        f"RMSE of {runs} runs, which must be 1 to {np.sqrt(runs):.2f} times the MAE",
        f"{ratio.min():.2f} to {ratio.max():.2f} times",
        ratio.between(1, np.sqrt(runs)).all(),
    )


def _accuracy(printed: pd.DataFrame) -> Iterator[Checked]:
    winners = pd.concat(by_method(printed, each).idxmin(axis=1) for each in ("mae", "mape", "rmse"))
    yield _checked(
        "text/pso_most_accurate/printed",
        "PSO has the lowest error by every measure on every data set",
        f"lowest in {(winners == 'PSO').sum()} of {len(winners)} comparisons",
        (winners == "PSO").all(),
    )
    mae = by_method(printed, "mae")
    gas = Paired.of(mae["RGA"], mae["BGA"])
    found = f"RGA's MAE is {gas.ratio:.2f} times BGA's, and lower on {gas.lower} of {gas.count}"
    cause = Cause(
        "gas-unequal",
        "The printed errors of the two genetic algorithms are alike, but not equal",
        f"In Tables 2 and 3, {found} data sets ({p_text(gas.p)}). Beside the swarm's lead this gap "
        "is small, which may be all that the text means.",
        Consequence.MINOR,
    )
    yield _checked(
        "text/gas_equally_accurate/printed",
        "RGA and BGA have the same errors",
        f"RGA's MAE is {gas}",
        not gas.differ,
        (
            *(cause, "Section 4, on Tables 2 and 3", "The two genetic algorithms err equally"),
            f"{found} data sets",
            "The text understates the lead of the real-coded one (RGA) over the binary one (BGA).",
        ),
    )


def _cpu_time(printed: pd.DataFrame) -> Iterator[Checked]:
    seconds = by_method(printed, "cpu_s")
    for name, method, amount, found in (
        ("rga_fastest", "RGA", "least", seconds.idxmin(axis=1)),
        ("bga_slowest", "BGA", "most", seconds.idxmax(axis=1)),
    ):
        yield _checked(
            f"text/{name}/printed",
            f"{method} takes the {amount} CPU time",
            f"true on {(found == method).sum()} of {len(found)} data sets",
            (found == method).all(),
        )
    yield _slowdown(by_method(printed[printed["size"] == "large"], "cpu_s"))
    for size in ERROR_TABLES:
        yield _against_occupancy(size, printed[printed["size"] == size])


def _slowdown(seconds: pd.DataFrame) -> Checked:
    least, most = stated_inputs(STUDY)["cpu_time"]["bga_slowdown"]
    ratios = {method: seconds["BGA"] / seconds[method] for method in ("PSO", "RGA")}
    spans = " and ".join(f"{r.min():.1f} to {r.max():.1f} times {m}'s" for m, r in ratios.items())
    fits = [method for method, ratio in ratios.items() if least <= round(ratio.median()) <= most]
    cause = Cause(
        "bga-slowdown",
        "Table 1 shows BGA to be slower than the text says",
        f"On the large racks BGA's CPU time is {spans}. The text's factor of {least} to {most} "
        f"fits the median against {fits[0] + ' only' if fits else 'neither'}.",
        Consequence.MINOR,
    )
    return _checked(
        "text/bga_slowdown/printed",
        f"On the large racks BGA is {least} to {most} times slower than the others",
        spans,
        len(fits) == len(ratios),
        (
            *(cause, "Section 4, on Fig. 7", f"BGA is {least} to {most} times slower"),
            *(f"In Table 1 its time is {spans}", "The text understates the cost of binary coding."),
        ),
    )


def _against_occupancy(size: str, rows: pd.DataFrame) -> Checked:
    occupancy, seconds = by_method(rows, "occupancy_percent")["PSO"], by_method(rows, "cpu_s")
    lines = {method: Line.of(occupancy, seconds[method]) for method in METHODS}
    means = seconds.groupby(occupancy).mean()
    growth = 100 * (means.iloc[-1] / means.iloc[0] - 1)
    span = f"{means.index[0]:.0f} % to {means.index[-1]:.0f} % occupancy"
    ours = "; ".join(f"{m} {growth[m]:+.0f} % ({p_text(line.p)})" for m, line in lines.items())
    name, ours = f"text/cpu_time_and_occupancy_{size}/printed", f"from {span}: {ours}"
    if size == "large":
        published = "On the large racks every method's CPU time rises with occupancy"
        return _checked(name, published, ours, all(line.rises for line in lines.values()))
    rising = ", ".join(f"{m}'s by {growth[m]:.0f} %" for m, line in lines.items() if line.rises)
    cause = Cause(
        "cpu-time-rises",
        "Table 1's CPU times rise with occupancy on the small racks too",
        f"From {span} the printed times rise: {rising}. Each slope is significant at the 5 % "
        "level, but small beside the gap between the methods.",
        Consequence.MINOR,
    )
    published = "On the small racks CPU time does not depend on occupancy"
    corrected = f"In Table 1 it rises from {span}: {rising}"
    cost = "The text makes small racks seem to behave unlike large ones."
    fault = cause, "Section 4, on Fig. 4", published, corrected, cost
    return _checked(name, published, ours, not rising, fault)
