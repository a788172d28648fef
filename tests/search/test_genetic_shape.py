import numpy as np
import pytest

from asrs_repro.models.multi_cycle import unit_volume_cycle
from asrs_repro.search.genetic_shape import (
    GeneticSettings,
    evolve_shapes,
    evolve_together,
    roulette,
)
from asrs_repro.search.optimal_shape import optimal_shape


def evolve(seeds=(0, 1, 2), operations=(1, 40), same_aisle=False, **settings):
    return evolve_shapes(operations, same_aisle, seeds, GeneticSettings(**settings))


def test_runs_end_just_above_the_optimum_and_report_their_own_time():
    found = evolve(generations=400)
    excess = found.cycle_time / [optimal_shape(k, False).cycle_time for k in (1, 40)] - 1
    assert ((excess > 0) & (excess < 0.005)).all()
    times = unit_volume_cycle(found.cross_time, found.length_time, np.array([1, 40]), False)
    np.testing.assert_array_equal(found.cycle_time, times)


def test_genes_stay_in_their_range_though_the_optimum_lies_beyond():
    found = evolve(operations=[50], same_aisle=True, generations=300)
    assert ((found.cross_time > 2.9) & (found.cross_time <= 3)).all()


def test_a_run_depends_on_its_own_seed_alone():
    together, alone = evolve(generations=20), evolve(seeds=[2], generations=20)
    np.testing.assert_array_equal(together.cross_time[2], alone.cross_time[0])
    assert (together.cross_time[0] != together.cross_time[1]).all()


def test_searches_run_together_end_where_each_ends_alone():
    variants = [(True, {}), (False, {"gene_limit": 6}), (False, {"favour_short": True})]
    searches = [(same, GeneticSettings(generations=15, **own)) for same, own in variants]
    for search, found in zip(searches, evolve_together([1, 40], [0, 1], searches), strict=True):
        alone = evolve_shapes([1, 40], search[0], [0, 1], search[1])
        np.testing.assert_array_equal(found.cycle_time, alone.cycle_time)
    with pytest.raises(ValueError, match="may differ only"):
        evolve_together([1], [0], [*searches, (True, GeneticSettings(generations=16))])


def test_the_best_chromosome_survives_any_mutation():
    times = [evolve(generations=n, mutation_rate=1).cycle_time for n in range(12)]
    assert (np.diff(times, axis=0) <= 0).all()


def test_only_crossover_and_mutation_make_new_shapes():
    start = evolve(generations=0).cycle_time
    idle = evolve(generations=30, crossover_rate=0, mutation_rate=0).cycle_time
    np.testing.assert_array_equal(idle, start)
    assert (evolve(generations=30, mutation_rate=0).cycle_time < start).any()


def test_roulette_chooses_in_proportion_to_weight():
    draws = (np.arange(100)[:, None] + 0.5) / 100
    assert np.bincount(roulette(np.array([[1.0], [3.0], [6.0]]), draws)[:, 0]).tolist() == [
        10,
        30,
        60,
    ]


@pytest.mark.parametrize(
    ("name", "value"),
    [("population", 1), ("generations", 0.5), ("mutation_rate", 1.1), ("gene_limit", 0)],
)
def test_bad_settings_are_named(name, value):
    with pytest.raises(ValueError, match=name):
        GeneticSettings(**{name: value})
