"""The one list of what should read otherwise, with what it costs to miss it."""

from collections.abc import Sequence

from asrs_repro.ledger import Agreement, Claim, Consequence, Correction
from asrs_repro.studies.lerher.model_claims import largest_error, printed_mean, step_gaps
from asrs_repro.studies.lerher.results import Results, printed_cases

_COPY = "The slip may be that of our text copy."


def corrections(results: Results, claims: Sequence[Claim]) -> tuple[Correction, ...]:
    """Each correction is listed only while its claims differ."""
    off = {c.id.partition("/")[2]: c for c in claims if c.agreement == Agreement.OFF}
    cases, crane, face = results.cases, results.crane, results.layouts[0].face
    right, wrong = (printed_mean(("eq15", "eq16"), face, crane, fix) for fix in (True, False))
    peak = printed_cases().groupby("rack").constant_speed_percent.min().abs().min()

    def row(names: str, *texts: str, size: Consequence, latex: str = "") -> list[Correction]:
        if not off.keys() >= set(names.split()):
            return []
        whole = [latex] if latex else [both[1] for n in names.split() if (both := off[n].latex)]
        place, printed, corrected, cost = texts
        return [
            Correction(place, printed, corrected, cost, size, tuple(names.split()), tuple(whole))
        ]

    return (
        *row(
            "text/bound_as_published",
            "Eq. 5 and Table 1",
            "The cross aisle's width $W$ runs from wall to wall.",
            "$W$ runs from the first of the $M$ aisles to the last, as in Table 3. The bracket "
            "below is the distance between neighbours.",
            "As printed, a dual command is up to "
            f"{(cases.literal_s - cases.full_length_s).max():.1f} s longer, and up to "
            f"{largest_error(cases, 'published_s'):.0f} % too long.",
            size=Consequence.CONCLUSION,
            latex=r"W = \boxed{(M - 1)\,(2g + W_{aisle} + b_6)}",
        ),
        *row(
            "eq15",
            "Eq. 15",
            "$2 v_x^2 / (a_x L^2)$",
            "$2 v_x^3 / (a_x L^2)$, as in Eq. 16",
            f"In rack I the mean time between two places comes out as {wrong:.1f} s, not "
            f"{right:.1f} s. {_COPY}",
            size=Consequence.RESULT,
        ),
        *row(
            "eq31 eq33 eq35",
            "Eqs. 31, 33 and 35",
            "$F_{y1}$, the hoist's branch for short moves",
            "$F_{y2}$, whenever a transfer takes at least $2 v_y / a_y$, as in all three racks",
            "Beyond its range $F_{y1}$ is no probability, and even turns negative.",
            size=Consequence.RESULT,
        ),
        *row(
            "text/uniform_trips",
            "Eqs. 23 and 24",
            "The times $x_1$ and $x_2$ of two trips are uniform.",
            "Each follows $F_x$ of Eq. 9. This is an optional refinement: Table 3 and our "
            "recomputation keep the printed form.",
            "As printed, a dual command in any aisle is up to "
            f"{-results.error_split['Uniform trip times'].min():.1f} s shorter.",
            size=Consequence.RESULT,
            latex=r"P(x_1 + x_2 \le t) = \boxed{\int_0^t F_x(t - s) \, F_x'(s) \, ds}",
        ),
        *row(
            "text/aisle_to_aisle_time",
            "Aisle-to-aisle time, Section 3.4.2",
            "$A(i, j)$ is $|a(i) - a(j)|$, a difference of two rides.",
            "It is one ride from stop to stop, as in Table 3.",
            "As printed, a dual command in any aisle is up to "
            f"{step_gaps(results, 'printed_transfer_s').gap.max():.1f} s shorter.",
            size=Consequence.MINOR,
        ),
        *row(
            "text/constant_speed_range_in_each_rack",
            "Section 6",
            "At constant speed the largest deviation is 30 to 48 %.",
            f"This holds for racks I and II. In rack III it is {peak:.0f} %.",
            "Read as a range for each rack, it overstates the error in a large one.",
            size=Consequence.MINOR,
        ),
        *row(
            "eq39",
            "Eq. 39",
            "The clearance $b_2$",
            "The upright $b_3$",
            f"The compartment is too long for Table 1. {_COPY}",
            size=Consequence.NOTATION,
        ),
        *row(
            "eq7 eq9 eq20 eq24 eq34 eq51",
            "Eqs. 7, 9, 20, 24, 34 and 51",
            "$t_i$ in (7), $t$ in (9), a difference in (20), 1 in (24), $z$ in (34), "
            "$T - t$ in (51)",
            "$T_i$, $L$, a sum, $L$, $t$ and $t - T$. The six equations follow in this order.",
            "Little: the context shows what is meant. Some slips may be those of our text copy.",
            size=Consequence.NOTATION,
        ),
    )
