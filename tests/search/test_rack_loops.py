import math
from itertools import product

import pytest

from asrs_repro.models.discrete_cycles import summed_cycle_time, summed_terms
from asrs_repro.models.rack_systems import Design, RackSystem
from asrs_repro.parameters.hamzaoui import KINDS
from asrs_repro.search import rack_loops
from asrs_repro.search.capacity_band import Band
from asrs_repro.search.dominance import is_dominated
from asrs_repro.search.rack_loops import METHODS, PAIRS, PAPER, TRIPLES
from asrs_repro.search.search_effort import count_effort, every_triple_terms

# Column, level, aisle and rack time, and load rate. The close speeds need Property 1's condition.
CRANES = [
    (1.378, 0.316, 1.378, 0, 0.8),
    (0.316, 1.378, 0.1, 2.5, 0.3),
    (1, 1, 1, 0, 1),
    (1, 1.1, 0.05, 0, 0.6),
    (1.1, 1, 3, 7, 0.9),
]
LARGEST = 130
SIDES = range(1, LARGEST + 1)
EVERY = [Design(h, v, m) for h, v in product(SIDES, SIDES) for m in SIDES[: LARGEST // (h * v)]]


@pytest.mark.parametrize("crane", CRANES)
@pytest.mark.parametrize("kind", KINDS)
def test_each_search_finds_what_brute_force_finds_in_the_steps_that_it_reports(kind, crane):
    system = RackSystem(kind, *crane)
    allowed = [design for design in EVERY if system.admits(*design)]
    lengths, _, depths = system.sides
    for capacity in range(4, LARGEST + 1):
        times = {d: summed_cycle_time(system, d) for d in allowed if d.capacity == capacity}
        fitting = [design for design in allowed if design.capacity <= capacity]
        faces = [a for a in lengths[:LARGEST] if capacity % a == 0 and capacity // a in depths]
        divisors = sum(d * d <= n for n in (capacity, *faces) for d in range(2, 12))
        kept = [design for design in times if not is_dominated(system, *design)]
        for method, tests, added in (
            (PAPER, divisors, kept),
            (TRIPLES, sum(design.capacity <= capacity for design in EVERY), times),
            (PAIRS, len({design[:2] for design in fitting}), times),
        ):
            design, seconds, steps = rack_loops.run(method, system, range(capacity, capacity + 1))
            assert steps == tests + sum(summed_terms(system, *each) for each in added)
            assert seconds == pytest.approx(min(times.values(), default=float("inf")), rel=1e-12)
            assert not times or times[design] == pytest.approx(seconds, rel=1e-12)


@pytest.mark.parametrize("band", [Band(1, 9), Band(64, 64), Band(125, 216), Band(990, 1010)])
@pytest.mark.parametrize("kind", KINDS)
def test_counting_gives_the_steps_that_the_loops_take(kind, band):
    for crane in CRANES:
        system = RackSystem(kind, *crane)
        (effort,) = count_effort([system], band)
        for method in METHODS:
            assert effort.steps(method) == rack_loops.run(method, system, band.capacities).steps


def printed_algorithms(N, th, tv):
    """The calls of Update_Best in Algorithms 1 and 2, line by line."""
    calls = []

    def evaluate(a, b):
        for j in range(2, math.isqrt(a) + 1):
            if a % j:
                continue
            wide, tall = (a // j, j, b), (j, a // j, b)
            if a // j % 2 == 0 and j % 2 == 0:
                if th == tv:
                    calls.extend([wide, tall])
                elif th < tv:
                    calls.extend([wide] if j >= th / (tv - th) - 1 else [wide, tall])
                else:
                    calls.extend([tall] if j >= tv / (th - tv) - 1 else [wide, tall])
            elif a // j % 2 == 0:
                calls.append(wide)
            elif j % 2 == 0:
                calls.append(tall)

    for i in range(2, math.isqrt(N) + 1):
        if N % i == 0:
            if i % 2 == 0 and i != 2:
                evaluate(i, N // i)
            if N // i % 2 == 0 and N // i not in (2, i):
                evaluate(N // i, i)
    return calls


@pytest.mark.parametrize(("th", "tv"), [crane[:2] for crane in CRANES])
def test_the_papers_method_evaluates_what_its_listings_do(th, tv, monkeypatch):
    calls, rack = [], rack_loops.Rack.of(RackSystem("flow-rack", th, tv, th))
    # Called from Python, the inner loops are not compiled.
    monkeypatch.setattr(rack_loops, "update_best", lambda _, *rest: calls.append(rest[:3]) or 0)
    for N in (*range(2, 400), 7200):
        calls.clear()
        rack_loops.algorithm_1(rack, N, None)
        assert calls == list(dict.fromkeys(printed_algorithms(N, th, tv)))


@pytest.mark.parametrize("options", [{"kind": "unit-load"}, {"kind": "flow-rack", "max_levels": 9}])
def test_a_rack_that_the_paper_does_not_search_is_refused(options):
    with pytest.raises(ValueError, match="system"):
        rack_loops.Rack.of(RackSystem(column_time=1, level_time=1, aisle_time=1, **options))


@pytest.mark.parametrize("kind", ["flow-rack", "multi-aisle", "mobile-rack"])
def test_the_terms_of_every_triple_equal_a_plain_count(kind):
    triples = [each for each in product(range(1, 41), repeat=3) if 33 <= math.prod(each) <= 40]
    terms = {
        "flow-rack": sum(2 * (H // 2) * V for H, V, _ in triples),
        "multi-aisle": sum(M // 2 * H * V for H, V, M in triples),
        "mobile-rack": sum(2 * (M // 2) * H * V for H, V, M in triples),
    }
    assert every_triple_terms(RackSystem(kind, 1, 1, 1), Band(33, 40)) == terms[kind]
