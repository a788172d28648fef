from collections import Counter
from dataclasses import replace
from itertools import permutations, product

import numpy as np
import pytest
from scipy import stats

import asrs_repro as ar
from asrs_repro.models.quadruple_cycle import StorageTask, tour_length
from asrs_repro.search.storage_heuristics import (
    GeneticAlgorithm,
    ParticleSwarm,
    RandomSearch,
    loops,
    search,
)
from asrs_repro.search.storage_heuristics.genetic import lottery
from asrs_repro.search.storage_heuristics.landscape import Landscape

GRID = 1.4 * np.arange(11.0), np.array([-1.0, 0, 2, 3.5, 5])
HEURISTICS = [
    ParticleSwarm(),
    ParticleSwarm(2, 2, 0.7, inherit_best=True),
    GeneticAlgorithm("real", 0.25, 0.05),
    GeneticAlgorithm("binary", 0.25, 0.01),
    GeneticAlgorithm("binary", 1, 1, "tournament", elitism=True),
    RandomSearch(),
]
# In plain Python, NumPy reports the wrap-around that the generator relies on.
pytestmark = pytest.mark.filterwarnings("ignore:overflow encountered")


def task(seed, empty=20):
    cells = np.random.default_rng(seed).permutation(list(product(*GRID)))
    return StorageTask.checked(cells[2 : 2 + empty], cells[:2])


def chance(size):
    return loops.new_chance(1, size)


@pytest.fixture
def watch(monkeypatch):
    """Run the loops as plain Python. Gives the runs, and every generation's codes and lengths."""

    def run(heuristic, rack, grid, **sizes):
        seen, evaluate = [], loops.evaluate

        def spy(cells, pairs, lengths, *rest):
            shortest = evaluate(cells, pairs, lengths, *rest)
            seen.append((pairs.reshape(2, -1).copy(), lengths.copy()))
            return shortest

        with monkeypatch.context() as patch:
            patch.setattr(loops, "evaluate", spy)
            for name in ("swarm", "genetic"):
                patch.setattr(loops, name, getattr(loops, name).py_func)
            runs = search(heuristic, rack, grid, runs=1, seed=0, **sizes)
        return runs, *map(np.array, zip(*seen, strict=True))

    return run


@pytest.mark.parametrize("heuristic", HEURISTICS)
def test_runs_report_the_true_length_of_their_cells(heuristic):
    for each in (task(1), task(2, empty=2), task(3, empty=40)):
        runs = search(heuristic, each, GRID, runs=6, population=31, generations=120, seed=0)
        stores, ways = runs.stores, (each.retrievals, each.retrievals[::-1])
        direct = np.minimum(*(tour_length([stores[:, 0], stores[:, 1], *way]) for way in ways))
        assert runs.lengths == pytest.approx(direct)
        assert runs.lengths.min() == pytest.approx(ar.optimal_storage(each.empty, ways[0]).length)


@pytest.mark.parametrize("heuristic", HEURISTICS)
def test_stopping_at_the_optimum_changes_no_result(heuristic):
    rack, sizes = task(1), {"runs": 20, "population": 10, "generations": 40, "seed": 0}
    optimum = ar.optimal_storage(rack.empty, rack.retrievals).length
    full, early = (search(heuristic, rack, GRID, **sizes, optimum=at) for at in (0, optimum))
    assert np.isclose(full.history[:, -2], optimum).any()
    assert early.history == pytest.approx(full.history, abs=1e-11)


def test_retrievals_can_be_held_to_their_listed_order():
    sizes = {"runs": 1, "population": 20, "generations": 2, "seed": 0}
    rack = StorageTask.checked([(1, 0), (2, 0)], [(3, 4), (3, 0)])
    grid = np.arange(4.0), np.arange(5.0)
    free = search(RandomSearch(), rack, grid, **sizes)
    listed = search(RandomSearch(), replace(rack, in_order=True), grid, **sizes)
    assert (free.lengths.item(), listed.lengths.item()) == pytest.approx((12, 2 + 17**0.5 + 4 + 3))


@pytest.mark.parametrize("heuristic", HEURISTICS)
def test_plain_python_gives_the_same_bits_and_only_pairs_of_empty_cells(heuristic, watch):
    sizes = {"population": 7, "generations": 50}
    for rack in (task(1), task(2, empty=3)):
        plain, codes, _ = watch(heuristic, rack, GRID, **sizes)
        compiled = search(heuristic, rack, GRID, runs=1, seed=0, **sizes)
        assert (plain.history == compiled.history).all()
        assert plain.replaced == compiled.replaced
        assert (compiled.last == Landscape(*GRID).points(codes[-1].T)).all()
        assert (codes[:, 0] != codes[:, 1]).all()
        cells = Landscape(*GRID).points(codes).reshape(-1, 2)
        assert set(map(tuple, cells)) <= set(map(tuple, rack.empty))


@pytest.mark.parametrize("heuristic", HEURISTICS)
def test_the_seed_decides_the_result(heuristic):
    def history(seed):
        sizes = {"runs": 4, "population": 2, "generations": 9}
        return search(heuristic, task(1), GRID, **sizes, seed=seed).history.tolist()

    assert history(1) == history(1) != history(2)


def test_the_generator_gives_the_reference_words_of_splitmix64():
    numbers = loops.new_chance(1234567, 6)
    loops.refill(numbers)
    upper, lower = numbers[loops.HEADER :].reshape(2, 3).tolist()
    words = [high << 32 | low for high, low in zip(upper, lower, strict=True)]
    assert words == [6457827717110365317, 3203168211198807973, 9817491932198370423]


def test_new_individuals_are_uniform_over_ordered_pairs(watch):
    _, (codes,), _ = watch(RandomSearch(), task(1, empty=3), GRID, population=12000, generations=1)
    counts = Counter(zip(*codes, strict=True))
    assert list(counts.values()) == pytest.approx([2000] * 6, rel=0.07)


@pytest.mark.parametrize(("tournament", "odds"), [(False, [4, 2, 1]), (True, [5, 3, 1])])
def test_selection_follows_its_odds(tournament, odds):
    lengths = np.tile([1.0, 2.0, 4.0], 6000)
    parents, work = np.zeros((2, len(lengths)), np.uint32)
    loops.select(lengths, 1.0, tournament, parents, work, chance(2 * len(lengths)))
    shares = np.bincount(parents % 3) / len(parents)
    assert shares == pytest.approx(np.divide(odds, sum(odds)), abs=0.012)


@pytest.mark.parametrize(("trials", "rate"), [(50, 0.25), (2400, 0.01), (9000, 0.5), (3, 1)])
def test_a_lottery_has_the_odds_of_the_binomial_distribution(trials, rate):
    odds = lottery(np.arange(trials), rate)[1] / 2**32
    assert odds == pytest.approx(stats.binom.cdf(np.arange(len(odds)), trials, rate), abs=1e-9)
    assert odds[-1] == 1


def test_each_trial_of_a_lottery_succeeds_at_the_stated_rate():
    (trials, odds), numbers = lottery(np.arange(4), 0.25), chance(100)
    wins = np.concatenate(
        [trials[: loops.successes(trials, odds, numbers)].copy() for _ in range(6000)]
    )
    assert np.bincount(wins.astype(int)) / 6000 == pytest.approx([0.25] * 4, abs=0.02)


def operators(coding, population):
    """The couples, cuts, spots and genes. ``GRID``'s 11 columns take 4 bits and its 5 levels 3."""
    settings = GeneticAlgorithm(coding, 1, 1).loop(Landscape(*GRID), population).settings
    return [settings[at] for at in (0, 2, 3, 5)]


@pytest.mark.parametrize(("coding", "tails"), [("real", {3, 7, 10}), ("binary", set(range(1, 14)))])
def test_crossover_swaps_the_tails_of_two_neighbours(coding, tails):
    lefts, cuts, *_ = operators(coding, 401)
    pairs = np.tile(np.array([0, 127] * 200 + [85], np.uint32), 2)
    loops.cross(pairs, lefts, len(lefts), cuts, np.zeros(401, np.uint32), chance(200))
    *couples, single = pairs[:401] << 7 | pairs[401:]
    left, right = np.reshape(couples, (-1, 2)).T
    assert set(left) == {2**tail - 1 for tail in tails}
    assert (left ^ right == 2**14 - 1).all()
    assert single == 85 << 7 | 85


def test_mutation_flips_a_bit_or_draws_a_number_anew():
    def mutated(coding):
        *_, spots, genes = operators(coding, 300)
        pairs, who = np.zeros(600, np.uint32), np.zeros_like(spots)
        loops.mutate(pairs, spots, len(spots), genes, coding == "binary", who, chance(len(spots)))
        return pairs

    assert (mutated("binary") == 127).all()
    assert set(mutated("real")) == {x << 3 | y for x in range(11) for y in range(5)}


def test_a_social_pull_moves_particles_halfway_to_the_best_on_average(watch):
    grid = np.arange(200.0), np.arange(50.0)
    rack = StorageTask.checked(list(product(*grid)), [(100.5, 20), (150.5, 40)])
    _, codes, lengths = watch(ParticleSwarm(0, 1, 0), rack, grid, population=3000, generations=2)
    points = Landscape(*grid).points(codes)
    before, after = np.abs(points - points[0][:, [lengths[0].argmin()]]).mean(axis=(1, 2, 3))
    assert after / before == pytest.approx(0.5, abs=0.02)


@pytest.mark.parametrize("elitism", [True, False])
def test_elitism_keeps_the_best_in_the_population(watch, elitism):
    heuristic = GeneticAlgorithm("real", 0.5, 0.5, elitism=elitism)
    *_, lengths = watch(heuristic, task(1, empty=40), GRID, population=6, generations=40)
    assert (np.diff(lengths.min(axis=1)) <= 0).all() == elitism


def test_replacements_match_the_share_of_pairs_that_are_not_free():
    # With every gene drawn anew, an individual survives as often as a random pair of cells.
    redraw = GeneticAlgorithm("real", 0, 1)
    runs = search(redraw, task(1), GRID, runs=10, population=100, generations=30, seed=0)
    assert runs.replaced == pytest.approx(1 - 20 * 19 / 55**2, abs=0.01)


def test_bad_settings_are_named():
    with pytest.raises(ValueError, match="mutation_rate"):
        GeneticAlgorithm("real", 0.2, 1.5)
    with pytest.raises(ValueError, match="inertia"):
        ParticleSwarm(inertia=-1)
    with pytest.raises(ValueError, match="grid"):
        Landscape(GRID[0][:4], GRID[1]).tables(task(1))


@pytest.mark.parametrize("heuristic", HEURISTICS)
def test_a_position_takes_both_loads_only_if_both_sides_are_empty(heuristic):
    # (1.4, 0) lies on the way, so it would take both loads if it could.
    grid, retrievals = (GRID[0][:4], GRID[1][1:3]), np.array([(7.0, 0), (7, 2)])
    one_side = [(1.4, 0, 0), (0, 2, 0), (2.8, 2, 1)]
    for empty, both in ((one_side, False), ([*one_side, (1.4, 0, 1)], True)):
        rack = StorageTask(np.array(empty), retrievals)
        runs = search(heuristic, rack, grid, runs=2, population=60, generations=20, seed=0)
        shortest = min(
            tour_length([a[:2], b[:2], *way])
            for a, b in permutations(empty, 2)
            for way in permutations(retrievals)
        )
        assert runs.lengths == pytest.approx(shortest)
        assert (runs.stores == (1.4, 0)).all() == both


def test_a_machine_with_no_folder_for_the_compiled_code_still_compiles(monkeypatch):
    def refuse(self):
        raise PermissionError

    # Permissions do not stop the superuser, so Numba's own test of a folder is made to fail.
    monkeypatch.setattr("numba.core.caching._CacheLocator.ensure_cache_path", refuse)
    halve = loops._compiled(lambda number: number / 2)
    assert (halve(3), halve.stats.cache_path) == (1.5, None)
