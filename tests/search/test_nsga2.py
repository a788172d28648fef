import numpy as np
import pytest

from asrs_repro.models.double_deep import DesignModel, Limits, Scenario
from asrs_repro.models.stream import Stream
from asrs_repro.search.nsga2 import best_first, breed, evolve
from asrs_repro.search.pareto_designs import exact_front, non_dominated


@pytest.fixture(scope="module")
def model():
    return DesignModel(Scenario(drive_steps=3))


def test_a_run_follows_its_seed_and_never_beats_the_exact_front(model):
    front = exact_front(model)
    draws = (3, 1), (3, 1), (4, 0), (3, 0)
    run, again, *others = (evolve(model, 30, 15, *each) for each in draws)
    assert np.array_equal(run.final, again.final)
    assert not any(np.array_equal(run.final, other.final) for other in others)
    assert run.evaluated == 30 * 15
    merged = np.vstack([front.objectives, run.final, run.archives[-1]])
    assert np.array_equal(merged[non_dominated(merged)], front.objectives)
    shares = [front.hypervolume_share(found) for found in run.archives]
    assert np.all(np.diff(shares) >= -1e-12)
    assert shares[0] < shares[-1] <= 1


def test_breeding_beats_as_many_random_designs(model):
    front = exact_front(model)
    bred, drawn = evolve(model, 50, 30), evolve(model, 1500, 1)
    assert front.hypervolume_share(bred.archives[-1]) > front.hypervolume_share(drawn.final)


def test_a_run_ends_when_it_has_seen_every_design():
    limits = Limits(length=(30, 40), width=(0, 16), height=(5, 9), surplus=1)
    tiny = DesignModel(Scenario(capacity=200, drive_steps=1, limits=limits))
    run = evolve(tiny, 40, 50)
    assert run.evaluated == np.prod([len(each) for each in tiny.counts]) < 40
    assert np.array_equal(run.final, exact_front(tiny).objectives)


def test_rows_stand_by_violation_then_rank_then_crowding():
    # Rows 1 to 5 are a front. Its ends come first, then the rows with gaps of 7, 5 and 3.
    along = np.array([0, 0, 1, 3, 6, 10, 4, 0])
    objectives = np.column_stack([along, 10 - along, along * 0]).astype(float)
    objectives[6, 1] = 9
    violation = np.array([0.2, 0, 0, 0, 0, 0, 0, 0.1])
    assert best_first(objectives, violation).tolist() == [1, 5, 4, 3, 2, 6, 7, 0]


def test_mutation_has_the_polynomial_distribution():
    # Equal parents leave crossover nothing to do. A step exceeds s with chance (1 - s)^4.
    low, high = np.zeros(4, int), np.full(4, 10_000)
    children = breed(np.full((2, 4), 5000), low, high, 20_000, Stream(0))
    for step in 0.1, 0.3:
        for moved in children - 5000, 5000 - children:
            assert (moved > step * 10_000).mean() == pytest.approx((1 - step) ** 4 / 8, abs=0.004)


def test_crossover_has_the_simulated_binary_distribution():
    # With so many genes, few mutate. The parents differ in 3/8 of the tournaments' pairs, a gene
    # then crosses with chance 0.45, and its spread is below s, or above 1/s, with chance s^4 / 2.
    parents = np.array([[-1000] * 200, [1000] * 200])
    children = breed(parents, parents[0] * 5, parents[1] * 5, 5000, Stream(0))
    spread, expected = np.abs(children) / 1000, 3 / 8 * 0.45 * 0.8**4 / 2
    assert (spread < 0.8).mean() == pytest.approx(expected, abs=0.005)
    assert (spread > 1 / 0.8).mean() == pytest.approx(expected, abs=0.005)
    assert (children < 0).mean() == pytest.approx(0.75, abs=0.02)
