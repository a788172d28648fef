"""For saved chapters on the multi-cycle paper."""

from asrs_repro.ledger import Agreement, Report
from asrs_repro.studies.multi_cycle import printed, views

exhibits = views


def table4_guide(report: Report) -> str:
    """How to read Table 4's marks."""
    cells = [claim for claim in report.claims if claim.place.item == "table4"]
    missed = [claim.place for claim in cells if claim.agreement != Agreement.MATCH]
    times = [place.row.removeprefix("k") for place in missed if place.column == "e_mc"]
    return (
        f"Of the {len(cells)} cells of Table 4, {len(cells) - len(missed)} match. The exceptions "
        f"are {len(missed) - len(times)} dimensions, and the times in rows {printed.listed(times)}."
    )
