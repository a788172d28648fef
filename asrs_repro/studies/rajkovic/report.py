"""The study's claims and findings."""

from asrs_repro.ledger import Finding, Report
from asrs_repro.studies.rajkovic import model_claims, paper, table_claims
from asrs_repro.studies.rajkovic.conclusion_claims import conclusion_claims, dominated_rows
from asrs_repro.studies.rajkovic.results import Results


def judge(results: Results) -> Report:
    """The verdicts, for results at the default parameters."""
    calibration = results.calibration
    claims = (
        *table_claims.cell_claims(calibration),
        table_claims.capacity_claim(calibration),
        table_claims.height_claim(calibration),
        table_claims.throughput_claim(),
        *table_claims.optimum_claims(results),
        *conclusion_claims(paper.numbers()),
        *model_claims.equation_claims(calibration),
        *model_claims.assumption_claims(results),
        *model_claims.input_claims(),
    )
    return Report(claims, _findings(results))


def _findings(results: Results) -> tuple[Finding, ...]:
    table, calibration, stated = paper.numbers(), results.calibration, results.stated_front
    cost, time = calibration.cost, calibration.time
    cheapest = table[table[paper.COST] == table[paper.COST].min()]
    counts = table[paper.LAYOUT].to_numpy()
    heights = paper.GEOMETRY.height(calibration.layouts[:, 1])
    limit = paper.LIMITS.height[1]
    return (
        Finding(
            "Slower machines are neither cheaper nor cleaner in the paper's own table",
            "The text says that low cost and low CO2 need slow machines, but Table 1 prints the "
            f"same least cost and CO2 for cycles of {cheapest[paper.TIME].min():.2f} s and "
            f"{cheapest[paper.TIME].max():.2f} s. Of its {len(table)} rows, "
            f"{dominated_rows(table).sum()} are dominated by another row.",
            f"{paper.STUDY}/text/cheap_needs_slow",
        ),
        Finding(
            "Cost and cycle time can be calibrated, not reproduced",
            "Our copy has lost several equations, so we rebuilt the model: with "
            f"{len(cost.fitted)} and {len(time.fitted)} fitted constants it matches Table 1 "
            f"within {cost.worst:.3f} € per place and {time.worst:.2f} s. Rows left out of the fit "
            f"are missed by up to {cost.worst_held_out:.3f} € and {time.worst_held_out:.1f} s, "
            "and the CO2 column cannot be checked.",
            f"{paper.STUDY}/table1/{table.index[0]}/{paper.COST}",
        ),
        Finding(
            "The printed designs cannot be built as printed",
            f"Table 1 gives counts such as {table['R'].iloc[0]:.2f} aisles, and as printed only "
            f"{paper.meets_capacity(counts).sum()} of {len(table)} rows have an allowed capacity. "
            f"In {(heights > limit).sum()} rows, the whole layout that matches the printed cost is "
            f"{heights.max():.2f} m high by our reading of Eq. 15, against a limit of {limit:g} m.",
            f"{paper.STUDY}/text/capacity_constraints",
        ),
        Finding(
            "Listing every layout finds better designs than the published search",
            f"Under the calibrated model only {len(stated.layouts)} layouts meet the stated "
            f"limits. The best reach {stated.cost.min():.0f} € per place or "
            f"{stated.time.min():.1f} s, against the printed {table[paper.COST].min():.0f} € and "
            f"{table[paper.TIME].min():.1f} s; the published search may have had tighter bounds.",
            f"{paper.STUDY}/text/least_cost",
        ),
    )
