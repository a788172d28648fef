from collections import Counter
from itertools import islice, permutations, product

import numpy as np
import pytest

import asrs_repro as ar
from asrs_repro.models.quadruple_cycle import StorageTask, tour_length
from asrs_repro.search.storage_heuristics import (
    GeneticAlgorithm,
    ParticleSwarm,
    RandomSearch,
    search,
)
from asrs_repro.search.storage_heuristics.chance import generator
from asrs_repro.search.storage_heuristics.genetic import roulette, tournament
from asrs_repro.search.storage_heuristics.landscape import Landscape
from asrs_repro.search.storage_heuristics.search import Record

GRID = 1.4 * np.arange(11.0), np.array([-1.0, 0, 2, 3.5, 5])
HEURISTICS = [
    ParticleSwarm(),
    ParticleSwarm(2, 2, 0.7, inherit_best=True),
    GeneticAlgorithm("real", 0.25, 0.05),
    GeneticAlgorithm("binary", 0.25, 0.01),
    GeneticAlgorithm("binary", 1, 1, "tournament", elitism=True),
    RandomSearch(),
]


def task(seed, empty=20):
    cells = np.random.default_rng(seed).permutation(list(product(*GRID)))
    return StorageTask.checked(cells[2 : 2 + empty], cells[:2])


class Spy(Record):
    """Keeps every generation."""

    def __init__(self, landscape):
        super().__init__(landscape)
        self.seen = []

    def evaluate(self, pairs):
        self.seen.append(pairs.copy())
        return super().evaluate(pairs)


def watch(heuristic, landscape, generations):
    spy = Spy(landscape)
    list(islice(heuristic.generations(landscape, spy, generator(0)), generations))
    return spy


@pytest.mark.parametrize("heuristic", HEURISTICS)
def test_runs_report_the_true_length_of_their_cells(heuristic):
    tasks = [task(1), task(2, empty=2), task(3, empty=40)]
    runs = search(heuristic, tasks, GRID, runs=6, population=31, generations=120, seed=0)
    for each, lengths, stores in zip(tasks, runs.lengths, runs.stores, strict=True):
        ways = each.retrievals, each.retrievals[::-1]
        direct = np.minimum(*(tour_length([stores[:, 0], stores[:, 1], *way]) for way in ways))
        assert lengths == pytest.approx(direct)
        assert lengths.min() == pytest.approx(ar.optimal_storage(each.empty, ways[0]).length)
    assert (np.diff(runs.progress) <= 0).all()
    assert runs.progress[:, -1] == pytest.approx(runs.lengths.mean(axis=1))


def test_retrievals_can_be_held_to_their_listed_order():
    sizes = {"runs": 1, "population": 20, "generations": 2, "seed": 0}
    rack = StorageTask.checked([(1, 0), (2, 0)], [(3, 4), (3, 0)])
    grid = np.arange(4.0), np.arange(5.0)
    free = search(RandomSearch(), [rack], grid, **sizes)
    listed = search(RandomSearch(), [rack], grid, **sizes, retrieve_in_order=True)
    assert (free.lengths.item(), listed.lengths.item()) == pytest.approx((12, 2 + 17**0.5 + 4 + 3))


@pytest.mark.parametrize("heuristic", HEURISTICS)
def test_every_individual_names_two_empty_cells_of_its_own_rack(heuristic):
    tasks = [task(1), task(2, empty=3)]
    landscape = Landscape(tasks, GRID, 2, 7)
    seen = np.array(watch(heuristic, landscape, 50).seen)
    assert (seen[:, 0] != seen[:, 1]).all()
    for each, codes in zip(tasks, np.split(seen, 2, axis=-1), strict=True):
        cells = landscape.points(codes).reshape(-1, 2)
        assert set(map(tuple, cells)) <= set(map(tuple, each.empty))


@pytest.mark.parametrize("heuristic", HEURISTICS)
def test_the_seed_decides_the_result(heuristic):
    def progress(seed):
        sizes = {"runs": 4, "population": 2, "generations": 9}
        return search(heuristic, [task(1)], GRID, **sizes, seed=seed).progress.tolist()

    assert progress(1) == progress(1) != progress(2)


def test_new_individuals_are_uniform_over_ordered_pairs():
    pairs = Landscape([task(1, empty=3)], GRID, 1, 30_000).draw(generator(0))
    counts = Counter(zip(*pairs, strict=True))
    assert list(counts.values()) == pytest.approx([5000] * 6, rel=0.05)


def test_selection_follows_its_odds_within_each_run():
    lengths = np.tile([1.0, 2.0, 4.0], (20_000, 1))
    for select, odds in ((roulette, [4, 2, 1]), (tournament, [5, 3, 1])):
        parents = select(lengths, generator(0))
        assert (parents // 3 == np.arange(60_000) // 3).all()
        shares = np.bincount(parents % 3) / len(parents)
        assert shares == pytest.approx(np.divide(odds, sum(odds)), abs=0.01)


@pytest.mark.parametrize(("coding", "tails"), [("real", {3, 7, 10}), ("binary", set(range(1, 14)))])
def test_crossover_swaps_a_tail_at_the_stated_rate(coding, tails):
    # 11 columns take 4 bits and 5 levels 3. Each run has one couple and an odd one out.
    landscape = Landscape([task(1)], GRID, 8000, 3)
    pairs = np.tile([0, 127, 85], (2, 8000))
    GeneticAlgorithm(coding, 0.25, 0).cross(pairs, landscape, generator(0))
    left, right, single = (pairs[0] << 7 | pairs[1]).reshape(-1, 3).T
    assert set(left) == {0} | {2**tail - 1 for tail in tails}
    assert (left ^ right == 2**14 - 1).all()
    assert (single == 85 << 7 | 85).all()
    assert (left != 0).mean() == pytest.approx(0.25, abs=0.02)


def test_mutation_hits_each_gene_at_the_stated_rate():
    landscape = Landscape([task(1)], GRID, 1, 20_000)
    bits, numbers = np.zeros((2, 2, 20_000), np.intp)
    GeneticAlgorithm("binary", 0, 0.1).mutate(bits, landscape, generator(0))
    assert [(bits >> k & 1).mean() for k in range(8)] == pytest.approx([0.1] * 7 + [0], abs=0.006)
    GeneticAlgorithm("real", 0, 0.1).mutate(numbers, landscape, generator(0))
    for genes, values in ((numbers >> 3, 11), (numbers & 7, 5)):
        assert set(genes.ravel()) == set(range(values))
        assert (genes != 0).mean() == pytest.approx(0.1 * (1 - 1 / values), abs=0.006)


def test_a_social_pull_moves_particles_halfway_to_the_best_on_average():
    grid = np.arange(200.0), np.arange(50.0)
    open_rack = StorageTask.checked(list(product(*grid)), [(100.5, 20), (150.5, 40)])
    landscape = Landscape([open_rack], grid, 1, 5000)
    before, after = watch(ParticleSwarm(0, 1, 0), landscape, 2).seen
    best = landscape.points(before[:, [landscape.lengths(before).argmin()]])
    away = [np.abs(landscape.points(each) - best).mean() for each in (before, after)]
    assert away[1] / away[0] == pytest.approx(0.5, abs=0.02)


def test_elitism_keeps_the_best_in_the_population():
    landscape = Landscape([task(1, empty=40)], GRID, 1, 6)
    for elitism in (True, False):
        seen = watch(GeneticAlgorithm("real", 0.5, 0.5, elitism=elitism), landscape, 40).seen
        best = [landscape.lengths(pairs).min() for pairs in seen]
        assert (np.diff(best) <= 0).all() == elitism


def test_replacements_match_the_share_of_pairs_that_are_not_free():
    # With every gene drawn anew, an individual survives as often as a random pair of cells.
    redraw = GeneticAlgorithm("real", 0, 1)
    runs = search(redraw, [task(1)], GRID, runs=10, population=100, generations=30, seed=0)
    assert runs.replaced[0] == pytest.approx(1 - 20 * 19 / 55**2, abs=0.01)


def test_bad_settings_are_named():
    with pytest.raises(ValueError, match="mutation_rate"):
        GeneticAlgorithm("real", 0.2, 1.5)
    with pytest.raises(ValueError, match="inertia"):
        ParticleSwarm(inertia=-1)
    with pytest.raises(ValueError, match="grid"):
        Landscape([task(1)], (GRID[0][:4], GRID[1]), 1, 2)


@pytest.mark.parametrize("heuristic", HEURISTICS)
def test_a_position_takes_both_loads_only_if_both_sides_are_empty(heuristic):
    # (1.4, 0) lies on the way, so it would take both loads if it could.
    grid, retrievals = (GRID[0][:4], GRID[1][1:3]), np.array([(7.0, 0), (7, 2)])
    one_side = [(1.4, 0, 0), (0, 2, 0), (2.8, 2, 1)]
    for empty, both in ((one_side, False), ([*one_side, (1.4, 0, 1)], True)):
        rack = StorageTask(np.array(empty), retrievals)
        landscape = Landscape([rack], grid, 1, 1)
        at_one_place = np.full((2, 1), 1 << landscape.level_bits)
        assert landscape.feasible(at_one_place).tolist() == [both]
        runs = search(heuristic, [rack], grid, runs=2, population=60, generations=20, seed=0)
        shortest = min(
            tour_length([a[:2], b[:2], *way])
            for a, b in permutations(empty, 2)
            for way in permutations(retrievals)
        )
        assert runs.lengths == pytest.approx(shortest)
        assert (runs.stores == (1.4, 0)).all() == both
