"""All the claims of Lerher et al., and the facts that its conclusions and findings quote."""

import math

import pandas as pd

from asrs_repro.ledger import Ledger, Report, stated_inputs
from asrs_repro.studies.lerher import equations, table_claims, text_claims
from asrs_repro.studies.lerher.printed import ACROSS, DISTINCT, deviation, printed_cases
from asrs_repro.studies.lerher.results import Results


def judge(results: Results) -> Report:
    ledger = Ledger("lerher")
    cases, printed, saved = (
        results.cases,
        printed_cases(),
        results.error_split.min(numeric_only=True),
    )
    missing = cases.exact_s - printed.constant_speed_s
    otherwise = 100 * (cases.no_acceleration_s - printed.constant_speed_s) / missing
    excess = 100 * (cases.published_s / cases.exact_s - 1)
    ledger.know(
        not_by_acceleration=otherwise.groupby(cases.rack).max(),
        mostly_acceleration=otherwise.max() < 50,
        one_aisle_is_worst=cases.M[excess.idxmax()] == 1,
        text=stated_inputs("lerher")["text"],
        exact_gap=math.ceil(100 * deviation(cases.exact_s, printed.simulation_s).abs().max()) / 100,
        slow=_excess((cases.published_s - printed.simulation_s)[cases.eval(DISTINCT)]),
        quick=_excess((printed.simulation_s - printed.proposed_s)[cases.eval(ACROSS)]),
        added_by_width=(cases.literal_s - cases.full_length_s).max(),
        saved_by_uniform_trips=-saved["Uniform trip times"],
        saved_by_hoist=-saved["Hoist moves in transfer"],
    )
    table_claims.check_tables(ledger, results)
    equations.check_equations(ledger)
    text_claims.check_model(ledger, results)
    text_claims.check_case_study(ledger, results)
    table_claims.check_summaries(ledger)
    return ledger.report()


def _excess(seconds: pd.Series) -> dict[str, float]:
    return {"count": (seconds > 0).sum(), "of": len(seconds), "most": seconds.max()}
