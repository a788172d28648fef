"""The paper's conclusions, from its abstract and Section 5, and the rules that decide them."""

from collections.abc import Sequence
from fnmatch import fnmatchcase

from asrs_repro.ledger import Agreement, Claim, Conclusion, Outcome, Part, Summary, conclude
from asrs_repro.studies.hamzaoui.readings import RUNNER_UP, SHORT_SUMS

RULES: dict[str, tuple[str, *tuple[Part, ...]]] = {
    "exact": (
        "The method finds the rack with the shortest mean retrieval time.",
        Part("the designs of Tables 1 to 3 are optimal", "table[123]/*/design_*"),
        Part("the printed algorithms find what enumeration finds", "algorithm1"),
    ),
    "tenfold_speed": (
        "It is ten times faster than trying every design.",
        Part("the printed times differ by a factor of ten", "text/printed_speed_ratio"),
        Part("a rerun of both programs gives that factor", "text/speed_ratio"),
    ),
    "dominance": (
        "Simple rules tell whether swapping a rack's columns and levels makes it faster.",
        Part("Properties 1 to 4 and Theorem 5 are true", "property? theorem5"),
    ),
    "polynomial": (
        "The method's work grows at most with the square of the capacity.",
        Part("its steps stay under the paper's bound", "theorem1"),
        Part("they grow no faster than that bound", "text/order_of_growth"),
    ),
    "heuristic_loss": (
        "The usual shortcut, rounding a continuous optimum, can cost 8 % or more.",
        Part("the paper's rounded designs lose that much in each system", "text/heuristic_gap/*"),
    ),
}


def conclusions_of(claims: Sequence[Claim], losses: Sequence[float]) -> dict[str, Conclusion]:
    """``losses`` holds the largest loss of the paper's heuristic in each system, in per cent."""
    exact = [claim for claim in claims if claim.place.column == "design_exact"]
    beaten = [claim.cause for claim in exact if claim.agreement != Agreement.MATCH]
    aside = f" Of the {len(exact)} in Tables 4 to 6, {len(beaten)} are not" * bool(beaten)
    aside += ", where the paper's method does find the better ones" * (set(beaten) == {RUNNER_UP})
    reasons = {
        "exact": f"All {len(main_designs(claims))} designs of Tables 1 to 3 are optimal."
        f"{aside}{'.' * bool(aside)} The paper omits the times to reach and to open an aisle, so "
        "we inferred or fitted them.",
        "dominance": "Each rule has a condition. Under it SymPy proves the inequalities behind "
        "the rule, and a search finds no counterexample.",
        "polynomial": "Our count of its steps stays far below that bound, at every size tried.",
        "heuristic_loss": "The paper's rounded designs lose up to {:.0f} %, {:.0f} % and {:.0f} % "
        "in its three kinds of rack. The last two rest on inferred and fitted times.".format(
            *losses
        ),
    }
    explained = {name: {Outcome.HOLDS: reason} for name, reason in reasons.items()}
    explained["tenfold_speed"] = {
        Outcome.UNSETTLED: "The printed times do show it. Rerunning the race needs the authors' "
        "enumeration program, which the paper only outlines."
    }
    return {
        name: conclude(name, statement, parts, claims, explained[name])
        for name, (statement, *parts) in RULES.items()
    }


def main_designs(claims: Sequence[Claim]) -> list[Claim]:
    return [claim for claim in claims if fnmatchcase(claim.id, "*/table[123]/*/design_*")]


def summary_of(claims: Sequence[Claim], conclusions: dict[str, Conclusion]) -> Summary:
    designs, outcome = main_designs(claims), conclusions["exact"].outcome
    optimal = sum(claim.agreement == Agreement.MATCH for claim in designs)
    opening = {Outcome.HOLDS: "Yes", Outcome.DOES_NOT_HOLD: "No"}.get(outcome, "In part")
    share = "all" if optimal == len(designs) else f"{optimal} of"
    speed = conclusions["tenfold_speed"].outcome
    speed_words = "rests on the authors' timings" if speed == Outcome.UNSETTLED else speed.words
    usable = {
        "exact": "The method, and the best racks that it lists in Tables 1 to 3.",
        "dominance": "Its rules for choosing between a long rack and a tall one.",
    }
    return Summary(
        "A fast, exact method finds the length, height and depth that make a rack quickest to use.",
        f"{opening}: {share} {len(designs)} designs in its main tables are optimal. "
        f"Its tenfold speed-up {speed_words}.",
        " ".join(
            text for name, text in usable.items() if conclusions[name].outcome == Outcome.HOLDS
        )
        or "Only the designs that are marked as matching.",
        "Table 4's retrieval times are too short: they leave out part of the rack. "
        * any(claim.cause == SHORT_SUMS for claim in claims)
        + "Tables 3 and 6 need different times for the same mobile rack. "
        "The model has no height limit, acceleration or handling time.",
    )
