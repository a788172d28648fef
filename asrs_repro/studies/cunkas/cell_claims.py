"""A claim for every result cell of Tables 1 to 3."""

from collections.abc import Iterator
from dataclasses import replace

import pandas as pd

from asrs_repro.ledger import Claim, Place, Tolerance, Verdict, judge_number, not_checkable
from asrs_repro.studies.cunkas import readings
from asrs_repro.studies.cunkas.printed import ERROR_TABLES, LAST_DIGIT, STUDY, printed_text
from asrs_repro.studies.cunkas.protocol import Results
from asrs_repro.studies.cunkas.statistics import CONFIDENCE, WIDEST_FAIR_BAND, Band

_CUT_OFF = Tolerance(LAST_DIGIT, "one unit of the last digit, which is cut off, not rounded")


def bands(results: Results, measure: str) -> pd.Series:
    """The band of an error measure over the further racks, by data set and method."""
    return results.further.groupby(level=[0, 1], sort=False)[measure].agg(Band.over)


def cell_claims(results: Results) -> list[Claim]:
    """The cells, table by table."""
    return sorted(_cells(results), key=lambda claim: claim.place.item)


def _cells(results: Results) -> Iterator[Claim]:
    mae_bands, rmse_bands = bands(results, "mae"), bands(results, "rmse")
    for key, printed in printed_text().iterrows():
        name, method = key
        ours, table = results.protocol.loc[key], ERROR_TABLES[printed["size"]]
        minimum, prefix = ours["minimum_m"], method.lower()
        if method == "PSO":
            yield judge_number(
                Place(STUDY, table, name, "minimum_m"),
                printed["minimum_m"],
                minimum,
                _CUT_OFF,
                assumptions=[readings.RETRIEVALS],
            )
        # A mean length and a MAPE are the MAE shifted and scaled, so they share its band.
        for item, column, measure, band, offset, scale in (
            ("table1", "m", "length_m", mae_bands[key], minimum, 1),
            (table, "mae", "mae", mae_bands[key], 0, 1),
            (table, "mape", "mape", mae_bands[key], 0, 100 / minimum),
            (table, "rmse", "rmse", rmse_bands[key], 0, 1),
        ):
            place = Place(STUDY, item, name, f"{prefix}_{column}")
            yield judge_in_band(place, method, printed[measure], ours[measure], band, offset, scale)
        yield not_checkable(
            Place(STUDY, "table1", name, f"{prefix}_cpu_s"),
            printed["cpu_s"],
            "the authors' program and computer. The chapter shows our times beside it",
        )


def judge_in_band(
    place: Place,
    method: str,
    published: str,
    ours: float,
    band: Band,
    offset: float = 0,
    scale: float = 1,
) -> Claim:
    """Judge a cell whose value is ``offset + scale * error`` by the band of that error.

    The band is stretched to hold our own value if need be. Outside it the cell differs. Inside it
    the cell agrees, unless the band is too wide to mean anything.
    """
    our_error = max((ours - offset) / scale, LAST_DIGIT)
    band = replace(band, low=min(band.low, our_error), high=max(band.high, our_error))
    edge = offset + scale * (band.high if float(published) >= ours else band.low)
    span = f"errors of {band.low * 1000:.3f} to {band.high * 1000:.3f} mm"
    unit = [readings.PER_CENT] if place.column.endswith("mape") else []
    claim = judge_number(
        place,
        published,
        ours,
        Tolerance(abs(edge - ours), f"to the edge of the {CONFIDENCE:.0%} band over racks, {span}"),
        assumptions=[*readings.behind(method), *unit],
    )
    if claim.verdict is Verdict.DIFFERS or band.is_fair:
        return claim
    needs = (
        f"the authors' rack: the band over our racks, {span}, holds the printed value but spans "
        f"more than a factor of {WIDEST_FAIR_BAND}"
    )
    return not_checkable(place, published, needs, claim.recomputed)
