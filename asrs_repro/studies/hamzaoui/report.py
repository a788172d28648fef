"""The study's report: every claim, and the facts that ``ledger.toml`` puts into words."""

from typing import Any

from asrs_repro.ledger import Agreement, Ledger, Report
from asrs_repro.models.rack_systems import FLOW_RACK
from asrs_repro.studies.hamzaoui import equations, table_claims, tables, text_claims
from asrs_repro.studies.hamzaoui.printed import STUDY
from asrs_repro.studies.hamzaoui.results import Results


def judge(results: Results) -> Report:
    """Set the paper beside results for the default parameters."""
    ledger = Ledger(STUDY)
    table_claims.check_designs(ledger, results)
    text_claims.check_timings(ledger)
    table_claims.check_heuristic(ledger, results)
    equations.check_model(ledger, results)
    text_claims.check_speed(ledger, results)
    text_claims.check_losses_and_shapes(ledger, results)

    worst = tables.gaps(results, with_printed=True).groupby("kind", sort=False).max()
    loss = {kind.replace("-", "_"): gap for kind, gap in worst["printed_design"].items()}
    loss["ours"] = worst["same_band"].max()
    loss["each_side"] = worst["each_side"].drop(FLOW_RACK).max()
    ledger.know(
        loss=loss,
        unfitted_designs=len(ledger.claims("table[12]/*/design_*")),
        mobile=_differing(ledger, "table3/*/design_*"),
        beaten=_differing(ledger, "table[456]/*/design_exact"),
        short_times=_differing(ledger, "table4/*/erc_*"),
        other_designs=_differing(ledger, "table6/*/erc_heuristic"),
        wrong_shapes=_differing(ledger, "table5/*/b_heuristic"),
        last_digits=_differing(ledger, "table5/*/erc_* table6/*/erc_exact"),
    )
    return ledger.report()


def _differing(ledger: Ledger, patterns: str) -> dict[str, Any]:
    """Facts on those cells of the tables that fit ``patterns`` and do not match."""
    among = ledger.claims(patterns)
    claims = [claim for claim in among if claim.agreement != Agreement.MATCH]
    percents = [100 * abs(claim.relative_difference or 0) for claim in claims]
    return {
        "among": len(among),
        "count": len(claims),
        "sizes": [int(claim.place.row.removeprefix("N")) for claim in claims],
        "printed": [claim.published for claim in claims],
        "ours": [claim.recomputed for claim in claims],
        "percents": percents,
        "largest": max(percents, default=0),
        "are_runners_up": {c.cause.key for c in claims if c.cause} == {table_claims.RUNNER_UP},
    }
