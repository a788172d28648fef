import numpy as np
import pytest

import asrs_repro as ar
from asrs_repro.scoring import benchmark


def guess(problem, rng):
    empty = problem.data["empty"]
    pairs = (rng.choice(len(empty), 2, replace=False) for _ in range(7))
    return min((empty[i] + empty[j] for i, j in pairs), key=problem.cost)


@pytest.mark.parametrize("kind", ["storage", "rack"])
def test_the_stored_solution_has_no_gap_and_scoring_it_is_no_evaluation(kind):
    found = ar.benchmark(lambda problem, rng: problem.solution, kind, runs=2)
    promised = ["problem", "run", "feasible", "cost", "optimum", "gap", "evaluations", "seconds"]
    assert list(found) == [*promised, "cause"]
    assert len(found) == 2 * len(ar.problems(kind))
    assert found["feasible"].all()
    assert not found[["gap", "evaluations"]].any(axis=None)


def test_a_run_depends_only_on_the_seed_the_problem_and_its_number():
    few, more, other = (ar.benchmark(guess, "storage", *each) for each in ((1, 4), (2, 4), (1, 5)))
    assert few["cost"].tolist() == more.query("run == 0")["cost"].tolist()
    assert few["cost"].tolist() != more.query("run == 1")["cost"].tolist()
    assert few["cost"].tolist() != other["cost"].tolist()
    assert set(more["evaluations"]) == {7}
    assert np.allclose(few["gap"], few["cost"] / few["optimum"] - 1)


def test_a_method_cannot_change_the_problem_that_scores_it():
    def vandal(problem, rng):
        assert problem.data["empty"]
        problem.data["empty"].clear()
        problem.optimum = 1e9
        return [0, 0, 0, 0]

    found = ar.benchmark(vandal, "storage", runs=2)
    assert not found["feasible"].any()
    assert found[["cost", "gap"]].isna().all(axis=None)
    assert found["cause"].str.contains("not an empty cell").all()
    assert found["optimum"].max() < 1000


def test_a_method_that_returns_nothing_is_infeasible_and_one_that_fails_is_located():
    assert "got None" in ar.benchmark(lambda problem, rng: None, "rack", 1)["cause"][0]
    with pytest.raises(ZeroDivisionError) as raised:
        ar.benchmark(lambda problem, rng: 1 / 0, "storage")
    assert "small-1" in raised.value.__notes__[0]


def test_only_a_long_benchmark_shows_its_progress(capsys, monkeypatch):
    ar.benchmark(guess, "storage", 1)
    assert capsys.readouterr().err == ""
    monkeypatch.setattr(benchmark, "_QUIET_SECONDS", 0)
    ar.benchmark(guess, "storage", 1)
    assert "/20" in capsys.readouterr().err


@pytest.mark.parametrize("name", ["PSO", "RGA", "BGA"])
def test_a_papers_method_solves_the_scored_problem_and_gains_from_a_budget(name):
    short, long = (ar.benchmark(ar.paper_method(name, n), "storage", 1) for n in (100, 20_000))
    assert long["feasible"].all()
    assert set(long["evaluations"]) == {20_000}
    assert (long["gap"] >= 0).all()
    # With one seed, the long run begins as the short one does.
    assert (long["gap"] <= short["gap"]).all()
    assert long["gap"].mean() < short["gap"].mean() / 2


@pytest.mark.parametrize(
    ("call", "name"),
    [
        (lambda: ar.problems("racks"), "kind"),
        (lambda: ar.benchmark("PSO", "storage"), "method"),
        (lambda: ar.benchmark(guess, "storage", runs=0), "runs"),
        (lambda: ar.benchmark(guess, "storage", seed=-1), "seed"),
        (lambda: ar.paper_method("GA"), "name"),
        (lambda: ar.paper_method("PSO", 150), "evaluations"),
        (lambda: ar.benchmark(ar.paper_method("PSO"), "rack"), "kind"),
    ],
)
def test_a_bad_argument_is_named(call, name):
    with pytest.raises(ValueError, match=f"^{name} must"):
        call()
