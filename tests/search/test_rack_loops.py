from itertools import product

import pytest

from asrs_repro.models.discrete_cycles import summed_cycle_time, summed_terms
from asrs_repro.models.rack_systems import Design, RackSystem
from asrs_repro.parameters.hamzaoui import KINDS
from asrs_repro.search import rack_loops
from asrs_repro.search.dominance import is_dominated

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
TRIPLES = [Design(h, v, m) for h, v in product(SIDES, SIDES) for m in SIDES[: LARGEST // (h * v)]]


def searched(method, system, capacity):
    best = rack_loops.no_best()
    steps = rack_loops.run(method, rack_loops.Rack.of(system), range(capacity, capacity + 1), best)
    return Design(*map(int, best[:3])), best[3], steps


@pytest.mark.parametrize("crane", CRANES)
@pytest.mark.parametrize("kind", KINDS)
def test_each_search_finds_what_brute_force_finds_in_the_steps_that_it_reports(kind, crane):
    system = RackSystem(kind, *crane)
    allowed = [design for design in TRIPLES if system.admits(*design)]
    lengths, _, depths = system.sides
    for capacity in range(4, LARGEST + 1):
        times = {d: summed_cycle_time(system, d) for d in allowed if d.capacity == capacity}
        fitting = [design for design in allowed if design.capacity <= capacity]
        faces = [a for a in lengths[:LARGEST] if capacity % a == 0 and capacity // a in depths]
        divisors = sum(d * d <= n for n in (capacity, *faces) for d in range(2, 12))
        kept = [design for design in times if not is_dominated(system, *design)]
        for method, tests, added in (
            ("paper", divisors, kept),
            ("triples", sum(design.capacity <= capacity for design in TRIPLES), times),
            ("pairs", len({design[:2] for design in fitting}), times),
        ):
            design, seconds, steps = searched(method, system, capacity)
            assert steps == tests + sum(summed_terms(system, *each) for each in added)
            assert seconds == pytest.approx(min(times.values(), default=float("inf")), rel=1e-12)
            assert not times or times[design] == pytest.approx(seconds, rel=1e-12)


@pytest.mark.parametrize("options", [{"kind": "unit-load"}, {"kind": "flow-rack", "max_levels": 9}])
def test_a_rack_that_the_paper_does_not_search_is_refused(options):
    with pytest.raises(ValueError, match="system"):
        rack_loops.Rack.of(RackSystem(column_time=1, level_time=1, aisle_time=1, **options))
