"""Claims on the paper's equations, properties and algorithms."""

import itertools
import math
from collections.abc import Iterator
from typing import Any

import sympy as sp

from asrs_repro.ledger import Claim, Kind, Place, judge_statement, published_table
from asrs_repro.models.discrete_cycles import summed_cycle_time
from asrs_repro.models.rack_systems import MOBILE_RACK, MULTI_AISLE, UNIT_LOAD, Design, RackSystem
from asrs_repro.search.divisor_search import ENUMERATION, PAPER_METHOD, best_of
from asrs_repro.search.optimal_rack import TIE
from asrs_repro.studies.hamzaoui.readings import AISLE_TIME, LIMIT_STEP, SLIPS, STUDY, read_toml
from asrs_repro.studies.hamzaoui.results import Results
from asrs_repro.symbolic import rack_dominance

PROPERTIES = {
    "property1": "Flow rack with the faster travel: the wide face wins unless it is very low",
    "property2": "Flow rack with the faster hoist: the tall face wins unless it is very short",
    "property3": "Multi-aisle: tall wins unless the hoist is slower, wide if it is much slower",
    "property4": "Mobile rack: as for the multi-aisle system, allowing for the racks' motion",
    "theorem5": "Unit-load rack: the long side belongs along the faster drive",
}
_EQUATIONS = read_toml("equations")
_PROOF = {True: "Proved symbolically", False: "Not proved"}
_SMALL_CAPACITIES = range(8, 241)
_SMALL_DESIGNS = [Design(*sides) for sides in itertools.product((2, 3, 7), (2, 9), (2, 6))]


def theory_claims(results: Results) -> Iterator[Claim]:
    yield from _model_claims(results)
    yield from _rearrangement_claims()
    for name in ("eq28", "eq29", "eq31", "eq32", "eqA7", "eqA9"):
        yield _equation(name, _PROOF[results.proofs[name]], results.proofs[name])
    for name, statement in PROPERTIES.items():
        found, proved = results.hunts[name], results.proofs[name]
        yield judge_statement(
            Place(STUDY, name),
            statement,
            f"{found.failures} counterexamples in {found.cases:,} pairs",
            found.cases > 0 and not found.failures and proved,
            note=f"Its term-by-term inequalities: {_PROOF[proved].lower()}",
        )
    yield from (_intuition_claim(results, kind) for kind in results.instances)
    yield _algorithm_claim(results)


def _equation(name: str, found: str, holds: bool, ours: str = "", **basis: Any) -> Claim:
    says, latex = _EQUATIONS[name]["says"], _EQUATIONS[name]["latex"]
    both = latex, latex if holds else ours or r"\text{not confirmed}"
    return judge_statement(
        Place(STUDY, name), says, found, holds, note=found, kind=Kind.EQUATION, latex=both, **basis
    )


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
        "Eq. 2 holds for ρ > 1/ρ (in our text copy)",
        f"False at the paper's own ρ = {load_rate}; Eq. 9 has M > 1/ρ",
        load_rate > 1 / load_rate,
        cause=SLIPS,
    )
    for name, kind in (("eq5", MULTI_AISLE), ("eq6", MOBILE_RACK)):
        system = results.roundings[kind][0].system
        same = [
            math.isclose(summed_cycle_time(system, d), _round_trip(system, d))
            for d in _SMALL_DESIGNS
        ]
        found = (
            f"Equal to the mean round trip over all locations in {sum(same)} of {len(same)} racks"
        )
        yield _equation(name, found, all(same))
    designs = published_table(STUDY, "table2_designs")
    odd_lengths, odd_depths = ((designs[side].astype(int) % 2).sum() for side in "HM")
    yield judge_statement(
        Place(STUDY, "eq16", "wording"),
        "Eqs. 16 and 21 make the length even",
        f"They make the depth even: Table 2 has {odd_lengths} odd lengths, {odd_depths} odd depths",
        odd_lengths == 0,
        cause=SLIPS,
    )
    remainder = sp.cancel(
        rack_dominance.flow_rack_limit() - rack_dominance.printed_flow_rack_limit()
    )
    found = f"The continuous limit of Eq. 2, less Eq. 34, is {remainder}"
    yield _equation("eq34", found, remainder == 0, assumptions=[LIMIT_STEP])
    system, face = RackSystem(UNIT_LOAD, 3, 2, 1), Design(4, 7, 1)
    printed = sum(max(3 * i, 2 * j) for i in range(1, 5) for j in range(1, 8)) / face.capacity
    share = printed / _round_trip(system, face)
    found = f"{share:.2f} times the round trip that Eq. 5 counts as a cycle"
    ours = _EQUATIONS["eqA1"]["latex"].replace(r"\frac{1}", rf"\frac{{\boxed{{{1 / share:g}}}}}")
    yield _equation("eqA1", found, math.isclose(share, 1), ours, cause=SLIPS)
    # The strip that only the tall face has, for H = 7 and V = 4: i runs along it, and j across.
    strip = list(itertools.product(range(5, 8), range(1, 5)))
    right = sum(max(3 * j, 2 * i) for i, j in strip)
    first = sum(max(3 * (2 * j - 1), 2 * i) for i, j in strip)
    third = sum(max(3 * j, 2 * (i + 4)) for i, j in strip)
    says = "The first and third steps after Eq. A.6 keep the value of the sum"
    found = f"In an example they turn a sum of {right} into {first} and {third}"
    yield judge_statement(
        Place(STUDY, "eqA6", "steps"), says, found, right == first == third, cause=SLIPS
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
    for odd, identity, sign in ((1, "eq26", "eq30"), (0, "eq27", "eq33")):
        equal = [change(odd, *case) == rearranged(odd, *case) for case in cases]
        yield _equation(identity, f"Exact in {sum(equal)} of {len(equal)} cases", all(equal))
        smaller = [change(odd, *case) < 0 for case in covered]
        yield _equation(sign, f"True in {sum(smaller)} of {len(smaller)} cases", all(smaller))


def _intuition_claim(results: Results, kind: str) -> Claim:
    example, ours = results.hunts[kind].example, "No exception was found"
    if example:
        system, design = example
        mirror = Design(design.levels, design.columns, design.depth)
        extra = (
            f"{system.aisle_time:g} s an aisle"
            if system.has_aisles
            else f"ρ = {system.load_rate:g}"
        )
        extra += f" and {system.rack_time:g} s to open it" * (kind == MOBILE_RACK)
        ours = (
            f"At {system.column_time:g} s a column, {system.level_time:g} s a level, {extra}, "
            f"{design} takes {summed_cycle_time(system, design):.2f} s and {mirror} only "
            f"{summed_cycle_time(system, mirror):.2f} s"
        )
    place = Place(STUDY, "text", "intuition_fails", kind.replace("-", "_"))
    says = "The long side does not always belong along the faster drive"
    return judge_statement(place, says, ours, example is not None)


def _algorithm_claim(results: Results) -> Claim:
    agrees = []
    for system in (each for kind in results.instances for each in results.parameters.systems(kind)):
        every = ENUMERATION.designs(system, _SMALL_CAPACITIES)
        for capacity, designs in itertools.groupby(every, lambda design: design.capacity):
            least = min(summed_cycle_time(system, design) for design in designs)
            found = best_of(system, PAPER_METHOD.designs(system, range(capacity, capacity + 1)))
            agrees.append(bool(found and found.cycle_time <= least * (1 + TIE)))
    return judge_statement(
        Place(STUDY, "algorithm1"),
        "Algorithms 1 and 2 find the optimum",
        f"The optimum of enumeration in {sum(agrees)} of {len(agrees)} problems",
        all(agrees),
        assumptions=[AISLE_TIME],
        note=f"Every capacity up to {_SMALL_CAPACITIES[-1]}, for all systems and machines",
    )
