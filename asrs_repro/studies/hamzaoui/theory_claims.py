"""Claims on the paper's equations, properties and algorithms."""

import itertools
import math
from collections.abc import Iterator

import sympy as sp

from asrs_repro.ledger import Cause, Claim, Consequence, Place, judge_statement, published_table
from asrs_repro.models.discrete_cycles import summed_cycle_time
from asrs_repro.models.rack_systems import FLOW_RACK, MOBILE_RACK, MULTI_AISLE, Design, RackSystem
from asrs_repro.search.capacity_band import Band
from asrs_repro.search.divisor_search import ENUMERATION, PAPER_METHOD, best_of
from asrs_repro.search.optimal_rack import TIE
from asrs_repro.search.search_effort import count_effort
from asrs_repro.studies.hamzaoui.readings import AISLE_TIME, LIMIT_STEP, STUDY
from asrs_repro.studies.hamzaoui.results import Results
from asrs_repro.symbolic import rack_dominance

SLIPS = Cause(
    "hamzaoui-notation",
    "Slips of notation in the problem statements",
    r"The condition above Eq. 2 reads $\rho > 1/\rho$ in our copy, where Eq. 9 has $M > 1/\rho$. "
    "The words on Eqs. 16 and 21 call the length even, where the equations make the depth even. "
    "Eq. A.1 is called a cycle time and is a one-way time. None changes a design.",
    Consequence.NOTATION,
)
PROPERTIES = {
    "property1": "Flow rack, t'h < t'v: the wide face wins unless it is very low",
    "property2": "Flow rack, t'h > t'v: the tall face wins unless it is very short",
    "property3": "Multi-aisle: the tall face wins if t'h ≥ t'v, the wide one if the hoist is slow",
    "property4": "Mobile rack: the same, allowing for the racks' motion",
    "theorem5": "Unit-load rack: the long side belongs along the faster drive",
}
_STEPS = {
    **dict.fromkeys(("eq28", "eq29"), "A term of S1 is smaller on the wide face"),
    "eq31": "A term of S2 is smaller on the wide face",
    "eq32": "A term of S2 is no larger on the wide face, under the condition of Property 1",
    "eqA7": "Each term is larger on the wide face if t'h > t'v",
    "eqA9": "Each term is smaller on the wide face if t'h < t'v",
}
_SMALL_CAPACITIES = range(8, 241)
_SMALL_DESIGNS = [Design(*sides) for sides in itertools.product((2, 3, 7), (2, 9), (2, 6))]


def theory_claims(results: Results) -> Iterator[Claim]:
    yield from _model_claims(results)
    yield from _rearrangement_claims()
    for name, statement in _STEPS.items():
        proved = results.proofs[name]
        yield judge_statement(Place(STUDY, name), statement, _proof(proved), proved)
    for name, statement in PROPERTIES.items():
        found = results.hunts[name]
        yield judge_statement(
            Place(STUDY, name),
            statement,
            f"{found.failures} counterexamples in {found.cases:,} pairs",
            found.cases > 0 and not found.failures and results.proofs[name],
            note=f"Its term-by-term inequalities: {_proof(results.proofs[name]).lower()}",
        )
    yield from _intuition_claims(results)
    yield from _algorithm_claims(results)


def _proof(proved: bool) -> str:
    return "Proved symbolically" if proved else "Not proved"


def _round_trip(system: RackSystem, design: Design) -> float:
    """The mean time out and back, location by location."""
    total = 0.0
    for column, level, rack in itertools.product(*(range(1, side + 1) for side in design)):
        across = math.ceil(rack / 2) * system.aisle_time if system.has_aisles else 0
        wait = system.rack_time if system.kind == MOBILE_RACK else 0
        for delay in (max(across, wait), across):
            total += max(delay + column * system.column_time, level * system.level_time)
    return total / design.capacity


def _model_claims(results: Results) -> Iterator[Claim]:
    load_rate = results.parameters.load_rate
    yield judge_statement(
        Place(STUDY, "eq2", "condition"),
        "Eq. 2 holds for ρ > 1/ρ",
        f"False at the paper's own ρ = {load_rate}; Eq. 9 has M > 1/ρ",
        load_rate > 1 / load_rate,
        cause=SLIPS,
    )
    for item, kind in (("eq5", MULTI_AISLE), ("eq6", MOBILE_RACK)):
        system = results.roundings[kind][0].system
        agreeing = sum(
            math.isclose(summed_cycle_time(system, design), _round_trip(system, design))
            for design in _SMALL_DESIGNS
        )
        yield judge_statement(
            Place(STUDY, item),
            f"The mean retrieval cycle of the {kind} system",
            f"Equal to the mean round trip over all locations in {agreeing} of "
            f"{len(_SMALL_DESIGNS)} racks",
            agreeing == len(_SMALL_DESIGNS),
        )
    designs = published_table(STUDY, "table2_designs")
    odd_lengths, odd_depths = ((designs[side].astype(int) % 2).sum() for side in "HM")
    yield judge_statement(
        Place(STUDY, "eq16", "wording"),
        "Eqs. 16 and 21 make the length even",
        f"They make the depth even: Table 2 has {odd_lengths} odd lengths, {odd_depths} odd depths",
        odd_lengths == 0,
        cause=SLIPS,
    )
    remainder = sp.simplify(
        rack_dominance.flow_rack_limit() - rack_dominance.printed_flow_rack_limit()
    )
    yield judge_statement(
        Place(STUDY, "eq34"),
        "The cycle time of a continuous flow rack",
        f"The continuous limit of Eq. 2, less Eq. 34, is {remainder}",
        remainder == 0,
        assumptions=[LIMIT_STEP],
    )
    system, face = RackSystem("unit-load", 3, 2, 1), Design(4, 7, 1)
    printed = sum(max(3 * i, 2 * j) for i in range(1, 5) for j in range(1, 8)) / face.capacity
    share = printed / _round_trip(system, face)
    yield judge_statement(
        Place(STUDY, "eqA1"),
        "The mean cycle time of a unit-load rack",
        f"{share:.2f} times the round trip that Eq. 5 counts as a cycle",
        math.isclose(share, 1),
        cause=SLIPS if math.isclose(share, 0.5) else None,
    )


def _rearrangement_claims() -> Iterator[Claim]:
    """Eqs. 26, 27, 30 and 33, in whole numbers. ``odd`` is 1 for S1 and 0 for S2."""

    def change(odd: int, long: int, short: int, h: int, v: int) -> int:
        def total(columns: int, levels: int) -> int:
            grid = itertools.product(range(2 - odd, columns + 1, 2), range(1, levels + 1))
            return sum(max(i * h, j * v) for i, j in grid)

        return total(long, short) - total(short, long)

    def rearranged(odd: int, long: int, short: int, h: int, v: int) -> int:
        return sum(
            max((far - odd) * h, (near - lower) * v) - max((near - odd) * h, (far - lower) * v)
            for far in range(short + 2, long + 1, 2)
            for near in range(2, short + 1, 2)
            for lower in (0, 1)
        )

    faces = [(long, short) for short, long in itertools.combinations(range(2, 15, 2), 2)]
    cases = [(*face, h, v) for face in faces for h in (1, 2, 4, 5, 9) for v in (1, 2, 4, 5, 9)]
    covered = [case for case in cases if (case[1] + 1) * case[3] >= (case[1] + 2) * case[2]]
    for odd, name, identity, sign in ((1, "S1", "eq26", "eq30"), (0, "S2", "eq27", "eq33")):
        equal = sum(change(odd, *case) == rearranged(odd, *case) for case in cases)
        yield judge_statement(
            Place(STUDY, identity),
            f"The change in {name} between mirror images, as one double sum",
            f"Exact in {equal} of {len(cases)} cases",
            equal == len(cases),
        )
        smaller = sum(change(odd, *case) < 0 for case in covered)
        yield judge_statement(
            Place(STUDY, sign),
            f"{name} is smaller on the wide face, under the condition of Property 1",
            f"True in {smaller} of {len(covered)} cases",
            smaller == len(covered),
        )


def _intuition_claims(results: Results) -> Iterator[Claim]:
    for kind in results.instances:
        example, ours = results.hunts[kind].example, "No exception was found"
        if example:
            system, design = example
            mirror = Design(design.levels, design.columns, design.depth)
            extra = {
                FLOW_RACK: f"ρ = {system.load_rate:g}",
                MULTI_AISLE: f"t'p = {system.aisle_time:g}",
                MOBILE_RACK: f"t'p = {system.aisle_time:g}, t'r = {system.rack_time:g}",
            }[kind]
            ours = (
                f"With t'h = {system.column_time:g}, t'v = {system.level_time:g}, {extra}: "
                f"{design} takes {summed_cycle_time(system, design):.2f} s and {mirror} only "
                f"{summed_cycle_time(system, mirror):.2f} s"
            )
        yield judge_statement(
            Place(STUDY, "text", "intuition_fails", kind.replace("-", "_")),
            "The long side does not always belong along the faster drive",
            ours,
            example is not None,
        )


def _algorithm_claims(results: Results) -> Iterator[Claim]:
    solved = agreeing = 0
    for kind, capacity in itertools.product(results.instances, _SMALL_CAPACITIES):
        for system in results.parameters.systems(kind):
            full, pruned = (
                best_of(system, method.designs(system, range(capacity, capacity + 1)))
                for method in (ENUMERATION, PAPER_METHOD)
            )
            if full:
                solved += 1
                agreeing += bool(pruned and pruned.cycle_time <= full.cycle_time * (1 + TIE))
    yield judge_statement(
        Place(STUDY, "algorithm1"),
        "Algorithms 1 and 2 find the optimum",
        f"The optimum of enumeration in {agreeing} of {solved} problems",
        agreeing == solved,
        assumptions=[AISLE_TIME],
        note=f"Every capacity up to {_SMALL_CAPACITIES[-1]}, for all systems and machines",
    )
    sizes = results.parameters.heuristic_sizes
    share = max(
        effort.steps(PAPER_METHOD) / size**2
        for kind, size in itertools.product(results.instances, sizes)
        for effort in count_effort(results.parameters.systems(kind), Band(size, size))
    )
    yield judge_statement(
        Place(STUDY, "theorem1"),
        "The problems are polynomial: about √2 N² steps at most",
        f"At most {share:.3f} N² steps for N from {min(sizes)} to {max(sizes)}",
        share <= math.sqrt(2),
        note="A count at the sizes of Tables 4 to 6, not a proof. The bound is polynomial in N, "
        "not in its number of digits",
    )
