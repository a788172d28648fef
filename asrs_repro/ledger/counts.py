"""Count claims fairly: a reprint once, and results apart from arithmetic and definitions."""

import pandas as pd

from asrs_repro.catalog import STUDIES
from asrs_repro.ledger.terms import Agreement, Kind


def first_prints(ledger: pd.DataFrame) -> pd.DataFrame:
    return ledger[ledger["repeats"] == ""]


def results(ledger: pd.DataFrame) -> pd.DataFrame:
    """The first prints that test a paper: its computed numbers, equations and statements.

    Of the groundwork we hold no copy, so what we compare with there is no printed result.
    """
    groundwork = [study for study, paper in STUDIES.items() if paper.is_groundwork]
    once = first_prints(ledger[~ledger["study"].isin(groundwork)])
    return once[~once["kind"].isin([Kind.ARITHMETIC, Kind.DEFINITION])]


def by_agreement(ledger: pd.DataFrame) -> dict[Agreement, int]:
    return {each: int((ledger["agreement"] == each).sum()) for each in Agreement}
