"""All the claims of Rajković et al., and the facts that its conclusions and findings quote."""

from asrs_repro.ledger import Ledger, Report
from asrs_repro.studies.rajkovic import printed as paper
from asrs_repro.studies.rajkovic import table_claims, text_claims
from asrs_repro.studies.rajkovic.calibration import co2_curve
from asrs_repro.studies.rajkovic.printed import CO2, COST, TIME
from asrs_repro.studies.rajkovic.results import Results
from asrs_repro.studies.rajkovic.weak_inputs import standby_co2


def judge(results: Results) -> Report:
    """The verdicts, for results at the default parameters and any seed."""
    ledger, table, front = Ledger(paper.STUDY), paper.numbers(), results.front
    cheapest, fastest = (paper.best_row(table, each) for each in (COST, TIME))
    fast, cheap, clean = front.fastest, front.cheapest, front.cleanest
    moving = [each.co2 - standby_co2(front.scenario, each) for each in (fast, cheap)]
    ledger.know(
        stated=paper.STATED,
        geometry=paper.GEOMETRY,
        fits=results.calibration,
        co2_curve=co2_curve(paper.DECODED),
        co2_misses=[co2_curve(name).worst for name in paper.PLAIN_READINGS],
        cleanest_is_slow=clean.travel.speed < fast.travel.speed,
        fastest_more={each: 100 * (fastest[each] / cheapest[each] - 1) for each in (COST, CO2)},
        front=front,
        co2_ratio={"with_standby": fast.co2 / cheap.co2, "without": moving[0] / moving[1]},
    )
    table_claims.check_cells(ledger, results)
    table_claims.check_constraints(ledger, results.calibration)
    table_claims.check_optima(ledger, results)
    table_claims.check_readings(ledger, table)
    text_claims.check_equations(ledger, results.calibration)
    text_claims.check_assumptions(ledger, results)
    text_claims.check_inputs(ledger)
    return ledger.report()
