"""Claims on the paper's equations, properties and algorithms."""

import itertools
import math
import tomllib
from dataclasses import replace
from typing import Any

import sympy as sp

from asrs_repro import resources
from asrs_repro.ledger import Ledger, published_table
from asrs_repro.models.discrete_cycles import summed_cycle_time
from asrs_repro.models.rack_systems import MOBILE_RACK, MULTI_AISLE, UNIT_LOAD, Design, RackSystem
from asrs_repro.search import rack_loops
from asrs_repro.search.optimal_rack import TIE
from asrs_repro.studies.hamzaoui.printed import STUDY
from asrs_repro.studies.hamzaoui.results import Results
from asrs_repro.symbolic import rack_dominance

PROPERTIES = ("property1", "property2", "property3", "property4", "theorem5")
_LATEX = tomllib.loads((resources.DATA / STUDY / "equations.toml").read_text(encoding="utf-8"))
_SMALL_CAPACITIES = range(8, 241)
_SMALL_DESIGNS = [Design(*sides) for sides in itertools.product((2, 3, 7), (2, 9), (2, 6))]


def check_model(ledger: Ledger, results: Results) -> None:
    _check_cycle_times(ledger, results)
    _check_appendix(ledger)
    _check_rearrangements(ledger)
    for name in ("eq28", "eq29", "eq31", "eq32", "eqA7", "eqA9"):
        _equation(ledger, name, results.proofs[name], proved=results.proofs[name])
    for name in PROPERTIES:
        hunt, proved = results.hunts[name], results.proofs[name]
        holds = hunt.cases > 0 and not hunt.failures and proved
        ledger.check(name, holds=holds, hunt=hunt, proved=proved)
    for kind in results.instances:
        _check_intuition(ledger, results, kind)
    _check_algorithms(ledger, results)


def _equation(ledger: Ledger, name: str, holds: bool, mended: str = "", **facts: Any) -> None:
    ours = _LATEX[name] if holds else mended or r"\text{not confirmed}"
    ledger.check(name, holds=holds, latex=(_LATEX[name], ours), **facts)


def _equation_in_cases(ledger: Ledger, name: str, right: list[bool]) -> None:
    _equation(ledger, name, all(right), misses=right.count(False), of=len(right))


def _round_trip(system: RackSystem, design: Design) -> float:
    """The mean time out and back, location by location."""
    total = 0.0
    for column, level, rack in itertools.product(*(range(1, side + 1) for side in design)):
        across = math.ceil(rack / 2) * system.aisle_time if system.has_aisles else 0
        wait = system.rack_time if system.kind == MOBILE_RACK else 0
        for delay in (max(across, wait), across):
            total += max(delay + column * system.column_time, level * system.level_time)
    return total / design.capacity


def _check_cycle_times(ledger: Ledger, results: Results) -> None:
    load_rate = results.parameters.load_rate
    ledger.check("eq2/condition", holds=load_rate > 1 / load_rate, load_rate=load_rate)
    for name, kind in (("eq5", MULTI_AISLE), ("eq6", MOBILE_RACK)):
        system = results.roundings[kind][0].system
        both = ((summed_cycle_time(system, d), _round_trip(system, d)) for d in _SMALL_DESIGNS)
        _equation_in_cases(ledger, name, [math.isclose(*pair) for pair in both])
    odd = (published_table(STUDY, "table2_designs")[["H", "M"]].astype(int) % 2).sum()
    ledger.check("eq16/wording", holds=odd["H"] == 0, odd=odd)
    rest = sp.cancel(rack_dominance.flow_rack_limit() - rack_dominance.printed_flow_rack_limit())
    _equation(ledger, "eq34", rest == 0, remainder=str(rest))


def _check_appendix(ledger: Ledger) -> None:
    system, face = RackSystem(UNIT_LOAD, 3, 2, 1), Design(4, 7, 1)
    printed = sum(max(3 * i, 2 * j) for i in range(1, 5) for j in range(1, 8)) / face.capacity
    share = printed / _round_trip(system, face)
    mended = _LATEX["eqA1"].replace(r"\frac{1}", rf"\frac{{\boxed{{{1 / share:g}}}}}")
    _equation(ledger, "eqA1", math.isclose(share, 1), mended, share=share)
    # The strip that only the tall face has, for H = 7 and V = 4: i runs along it, and j across.
    strip = list(itertools.product(range(5, 8), range(1, 5)))
    right = sum(max(3 * j, 2 * i) for i, j in strip)
    first = sum(max(3 * (2 * j - 1), 2 * i) for i, j in strip)
    third = sum(max(3 * j, 2 * (i + 4)) for i, j in strip)
    ledger.check("eqA6/steps", holds=right == first == third, right=right, first=first, third=third)


def _check_rearrangements(ledger: Ledger) -> None:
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
        _equation_in_cases(ledger, identity, equal)
        _equation_in_cases(ledger, sign, [change(odd, *case) < 0 for case in covered])


def _check_intuition(ledger: Ledger, results: Results, kind: str) -> None:
    facts: dict[str, Any] = {"system": None}
    if example := results.hunts[kind].example:
        system, slow = example
        quick = Design(slow.levels, slow.columns, slow.depth)
        slow_s, quick_s = (summed_cycle_time(system, design) for design in (slow, quick))
        facts = {
            "system": system,
            "slow": slow,
            "quick": quick,
            "slow_s": slow_s,
            "quick_s": quick_s,
        }
    ledger.check(
        f"text/intuition_fails/{kind.replace('-', '_')}", holds=bool(example), rack=kind, **facts
    )


def _check_algorithms(ledger: Ledger, results: Results) -> None:
    """Against every design of each small capacity, with racks that open at once and slowly."""
    systems = [each for kind in results.instances for each in results.parameters.systems(kind)]
    systems += [replace(each, rack_time=5) for each in results.parameters.systems(MOBILE_RACK)]
    agrees = []
    for system, capacity in itertools.product(systems, _SMALL_CAPACITIES):
        found, least = (
            rack_loops.run(method, system, range(capacity, capacity + 1)).cycle_time
            for method in (rack_loops.PAPER, rack_loops.TRIPLES)
        )
        if math.isfinite(least):
            agrees.append(found <= least * (1 + TIE))
    facts: dict[str, Any] = {
        "misses": agrees.count(False),
        "of": len(agrees),
        "largest": _SMALL_CAPACITIES[-1],
    }
    ledger.check("algorithm1", holds=agrees and all(agrees), **facts)
