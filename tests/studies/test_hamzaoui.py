from dataclasses import replace

import pytest

from asrs_repro.ledger import (
    Agreement,
    Basis,
    Ledger,
    Outcome,
    Verdict,
    conclude,
    published_table,
    stated_inputs,
)
from asrs_repro.models.discrete_cycles import summed_cycle_time
from asrs_repro.models.rack_systems import KINDS, Design, RackSystem
from asrs_repro.parameters.hamzaoui import Parameters
from asrs_repro.search import rack_loops
from asrs_repro.search.rack_loops import PAPER, TRIPLES
from asrs_repro.studies import hamzaoui as study
from asrs_repro.studies.hamzaoui import (
    counterexamples,
    equations,
    race,
    readings,
    table_claims,
    tables,
    text_claims,
    timing,
)

TINY = {
    "sizes": [8],
    "heuristic_sizes": [8],
    "column_times": [2.0],
    "level_times": [1.0],
    "largest_side": 4,
    "random_systems": 0,
}


@pytest.fixture(scope="module")
def results():
    return study.run(Parameters(largest_side=8, random_systems=5))


@pytest.fixture(scope="module")
def report(results):
    return study.judge(results)


@pytest.fixture(scope="module")
def claims(report):
    return {claim.id.removeprefix("hamzaoui/"): claim for claim in report.claims}


def checked(check, results):
    ledger = Ledger("hamzaoui")
    check(ledger, results)
    return {claim.id.removeprefix("hamzaoui/"): claim for claim in ledger.claims()}


@pytest.fixture
def rejudged(report, claims):
    """The outcomes, once a group of claims is judged again on spoilt evidence."""

    def outcomes(fresh):
        merged = list((claims | fresh).values())
        rules = {c.id.rpartition("/")[2]: [d.part for d in c.parts] for c in report.conclusions}
        return {name: conclude(name, "", parts, merged).outcome for name, parts in rules.items()}

    return outcomes


def misprint(data, file, printed, instead):
    path = data / "hamzaoui" / file
    text = path.read_text(encoding="utf-8")
    assert text.count(printed) == 1
    path.write_text(text.replace(printed, instead), encoding="utf-8")


def test_defaults_are_the_stated_inputs():
    stated, defaults = stated_inputs("hamzaoui"), Parameters()
    assert defaults.load_rate == stated["load_rate"]
    assert defaults.column_times[0] == stated["column_time"]
    assert defaults.level_times[0] == stated["level_time"]


def test_every_printed_result_has_a_claim(claims):
    for number in (1, 2, 3):
        timings = published_table("hamzaoui", f"table{number}_timings").iloc[:, 2:]
        assert (
            sum(key.startswith(f"table{number}/") for key in claims)
            == 35 + (timings != "").sum().sum()
        )
    for number in (4, 5, 6):
        # Thirteen result columns, of which two triples are one design each.
        assert sum(key.startswith(f"table{number}/") for key in claims) == 16 * 9


@pytest.mark.parametrize(
    ("table", "verdict"),
    [("table1", "reproduced"), ("table2", "inferred"), ("table3", "calibrated")],
)
def test_printed_designs_are_optimal_on_their_basis(claims, table, verdict):
    designs = [c for key, c in claims.items() if key.startswith(table) and "/design_" in key]
    assert [claim.verdict for claim in designs] == [verdict] * 35


def test_a_tie_agrees_and_says_so(claims):
    claim = claims["table2/N10000/design_0.316_1.378"]
    assert "24×8×50" in claim.note and "25×8×48" in claim.note and "tie" in claim.note


def test_the_papers_conclusions_stand_as_far_as_they_can_be_rerun(report):
    outcomes = [each.outcome for each in report.conclusions]
    assert outcomes == [Outcome.HOLDS, Outcome.UNSETTLED, *[Outcome.HOLDS] * 3]
    assert report.summary.answer.startswith("Yes")
    assert Basis.FITTED not in {each.basis for each in report.conclusions}


def test_the_report_follows_a_misprinted_design_and_a_mended_shape(results, report, data):
    misprint(data, "table1_designs.csv", "0.316,14,68,10", "0.316,16,60,10")
    misprint(data, "table5.csv", "7,46,6,0.624", "7,46,6,0.664")
    changed = study.judge(results)
    assert changed.conclusions[0].outcome == Outcome.HOLDS_IN_PART
    assert not changed.summary.answer.startswith("Yes") and "method" not in changed.summary.reuse
    gone = {each.place for each in report.corrections} - {c.place for c in changed.corrections}
    assert gone == {"Table 5, shape factor of a rounded design"}


def test_exactness_turns_if_the_algorithm_prunes_too_much(results, rejudged, monkeypatch):
    compiled = rack_loops._each_capacity

    def plain_method(method, *rest):
        return (compiled if method else compiled.py_func)(method, *rest)

    monkeypatch.setattr(rack_loops, "_each_capacity", plain_method)
    monkeypatch.setattr(rack_loops, "_wide_wins", lambda *_: True)
    monkeypatch.setattr(equations, "_SMALL_CAPACITIES", range(12, 13))
    assert rejudged(checked(equations.check_model, results))["exact"] == Outcome.HOLDS_IN_PART


@pytest.mark.parametrize(
    ("gains", "outcome"),
    [
        ((10, 10, 10), Outcome.HOLDS),
        ((99, 10, 9.9), Outcome.UNSETTLED),
        ((9.9, 9.9, 9.9), Outcome.DOES_NOT_HOLD),
    ],
)
def test_the_speed_up_turns_on_the_steps_in_each_system(results, rejudged, gains, outcome):
    def with_gain(each, gain):
        tests = {TRIPLES: round(gain * each.effort.steps(PAPER)) - each.effort.terms}
        return replace(each, effort=replace(each.effort, tests=each.effort.tests | tests))

    instances = {
        kind: [with_gain(each, gain) for each in solved]
        for (kind, solved), gain in zip(results.instances.items(), gains, strict=True)
    }
    fresh = checked(text_claims.check_speed, replace(results, instances=instances))
    assert rejudged(fresh)["tenfold_speed"] == outcome


def test_dominance_turns_on_a_counterexample_or_a_failed_proof(results, rejudged):
    hunts = results.hunts | {"property3": counterexamples.Hunt(cases=9, failures=1)}
    changed = replace(results, hunts=hunts, proofs=results.proofs | {"theorem5": False})
    fresh = checked(equations.check_model, changed)
    verdicts = {name: claim.verdict for name, claim in fresh.items()}
    assert verdicts["property3"] == verdicts["theorem5"] == Verdict.DIFFERS
    assert verdicts["property4"] == Verdict.REPRODUCED
    assert rejudged(fresh)["dominance"] == Outcome.DOES_NOT_HOLD


def test_the_bound_turns_if_the_work_grows_as_a_cube(results, rejudged):
    cubic = [
        replace(
            i, effort=replace(i.effort, undominated_terms=i.size**3 * len(i.band.capacities) * 1.0)
        )
        for i in results.instances["flow-rack"]
    ]
    changed = replace(results, instances=results.instances | {"flow-rack": cubic})
    assert text_claims.growth(changed, "proposed_s", False)[0] == pytest.approx(3)
    outcomes = rejudged(checked(text_claims.check_speed, changed))
    assert outcomes["polynomial"] == Outcome.HOLDS_IN_PART


def test_the_loss_turns_if_the_heuristic_had_printed_the_exact_designs(results, rejudged, data):
    table = published_table("hamzaoui", "table5")
    table = table.assign(**{f"{side}_heuristic": table[f"{side}_exact"] for side in "HVM"})
    table.to_csv(data / "hamzaoui" / "table5.csv", index=False)
    outcomes = rejudged(checked(text_claims.check_losses_and_shapes, results))
    assert outcomes["heuristic_loss"] == Outcome.DOES_NOT_HOLD


def test_no_printed_second_is_judged_or_given_a_value_of_ours(claims):
    seconds = [claim for name, claim in claims.items() if name.endswith("_s")]
    assert [(c.agreement, c.recomputed) for c in seconds] == [(Agreement.UNKNOWN, "")] * 39


def test_the_stored_race_has_every_printed_time_and_todays_steps(results):
    stored = timing.stored().set_index(["kind", "size", "method"]).sort_index()
    for row in study.printed_timings().itertuples():
        (each,) = (i for i in results.first_machine(row.kind) if i.size == row.size)
        methods = rack_loops.METHODS if row.enumeration_s > 0 else [PAPER]
        ours = stored.loc[row.kind, row.size]
        assert set(ours.index) == {*methods, timing.OURS} and (ours["seconds"] > 0).all()
        assert [ours["steps"][m] for m in methods] == [each.effort.steps(m) for m in methods]
        if row.size == 10_000:
            assert timing.timed(PAPER, each.system, each.band)[1] == ours["steps"][PAPER]


def test_an_interrupted_race_keeps_the_old_file_and_goes_on(tmp_path, monkeypatch):
    path, calls, parameters = tmp_path / "times.csv", [], Parameters(sizes=[100, 200])
    path.write_text("old")

    def interrupted_once(*arguments):
        calls.append(arguments)
        if len(calls) == 6:
            raise KeyboardInterrupt
        return timing.timed(*arguments)

    monkeypatch.setattr(race, "timed", interrupted_once)
    with pytest.raises(KeyboardInterrupt):
        race.run(parameters, path, at_least=0)
    assert path.read_text() == "old"
    race.run(parameters, path, "a note", at_least=0)
    header, *rows = path.read_text().splitlines()
    assert header == "system,size,method,seconds,steps"
    assert len({row.rsplit(",", 2)[0] for row in rows}) == len(rows) == len(calls) - 1 == 2 * 3 * 4
    assert all(row.rpartition(",")[2].isdigit() != (timing.OURS in row) for row in rows)
    assert sorted(each.name for each in tmp_path.iterdir()) == ["times.csv", "times.json"]
    assert "a note" in path.with_suffix(".json").read_text()


def test_a_search_that_misses_the_optimum_gets_no_time(results, monkeypatch):
    each = results.all_instances[0]
    monkeypatch.setattr(rack_loops, "run", lambda *_: rack_loops.Found(Design(2, 2, 2), 1.0, 1))
    with pytest.raises(RuntimeError, match="found 2×2×2"):
        timing.timed(PAPER, each.system, each.band)


def test_a_problem_that_two_tables_solve_counts_once(claims):
    reprints = {name: claim.repeats for name, claim in claims.items() if claim.repeats}
    assert reprints == {
        f"table5/N{size}/design_exact": f"hamzaoui/table2/N{size}/design_1.378_0.316"
        for size in (10000, 30000)
    }


def test_the_hunt_catches_a_condition_that_is_too_weak(monkeypatch):
    monkeypatch.setattr(counterexamples, "tall_wins", lambda s, _: s.column_time > s.level_time)
    assert counterexamples.hunt(6, 0, seed=0)["property2"].failures > 0


@pytest.mark.parametrize("kind", KINDS)
def test_the_hunts_running_sums_equal_the_equations(kind):
    system, depth = RackSystem(kind, 0.9, 1.3, 0.7, 1.8), 1 if kind == "unit-load" else 6
    times = counterexamples.cycle_times_by_face(system, 9, depth)
    for face in ((2, 9), (8, 3), (6, 6)):
        assert times[face] == pytest.approx(summed_cycle_time(system, Design(*face, depth)))


def test_other_computations_give_printed_digits():
    flow, aisles = (
        RackSystem("flow-rack", 1.378, 0.316, 1),
        RackSystem("multi-aisle", 1.378, 0.316, 1.378),
    )
    assert readings.short_sum_time(flow, Design(10, 50, 2)) == pytest.approx(10.9572, abs=5e-5)
    assert readings.single_precision_time(aisles, Design(17, 116, 34)) == pytest.approx(
        55.9546, abs=5e-5
    )
    assert readings.matching_relaxation(aisles, 1000)[1] * 0.316 == pytest.approx(11.01, abs=5e-3)


def test_a_cause_is_attached_only_where_it_gives_the_digits(claims):
    assert claims["table4/N30000/erc_exact"].cause.key == table_claims.SHORT_SUMS
    assert claims["table4/N40000/erc_exact"].cause.key == table_claims.ONE_DIGIT
    assert claims["table6/N2000/erc_heuristic"].cause.key == table_claims.OTHER_DESIGN
    assert (
        "one rack fewer, that of Table 5 gives 21.9183"
        in claims["table6/N10000/erc_heuristic"].note
    )
    assert claims["table6/N10000/gap_percent"].cause.key == table_claims.OTHER_DESIGN


def test_a_design_that_our_guessed_rounding_misses_is_not_held_against_the_paper(claims):
    rounded = [claim for name, claim in claims.items() if name.endswith("design_heuristic")]
    for claim in rounded:
        is_ours = claim.published == claim.recomputed
        assert claim.agreement == (Agreement.MATCH if is_ours else Agreement.UNKNOWN)
    assert "only H and V count" in claims["table4/N70000/design_heuristic"].note


@pytest.mark.parametrize(
    ("printed", "value", "expected"),
    [
        ("53.9404", 53.97041, True),
        ("18.4320", 18.342, True),
        ("18.4320", 18.234, False),
        ("18.4320", 18.452687, False),
        ("18.4320", 18.432, False),
        ("18.4320", 8.432, False),
    ],
)
def test_a_slip_is_one_digit_or_one_swap_of_neighbours(printed, value, expected):
    assert readings.is_one_slip(printed, value) is expected


@pytest.mark.parametrize("size", [9000, 60000])
def test_a_beaten_exact_design_is_the_runner_up_by_brute_force(claims, size):
    flow = RackSystem("flow-rack", 1.378, 0.316, 1)
    designs = [
        Design(columns, levels, size // (columns * levels))
        for columns in range(2, size // 4 + 1, 2)
        for levels in range(2, size // (2 * columns) + 1)
        if size % (columns * levels) == 0
    ]
    best, second, *_ = sorted(designs, key=lambda design: summed_cycle_time(flow, design))
    claim = claims[f"table4/N{size}/design_exact"]
    assert (claim.recomputed, claim.published) == (str(best), str(second))
    assert claim.cause == claims[f"table4/N{size}/gap_percent"].cause
    assert claim.cause.key == table_claims.RUNNER_UP


def test_the_halving_rests_on_our_reading_of_it(claims):
    assert claims["text/halved_search"].verdict == Verdict.INFERRED


@pytest.mark.parametrize("timed_up_to", [0, 8])
def test_the_smallest_problem_runs_and_marks_extrapolation(timed_up_to):
    results = study.run(Parameters(**TINY, timed_up_to=timed_up_to))
    assert {each.optimum.design for each in results.all_instances} == {(2, 2, 2)}
    timings = timing.measure(results)
    slow = timings[timings["method"] != timing.OURS]
    assert set(slow["extrapolated"]) == {timed_up_to < 8}
    assert len(tables.timed_side_by_side(timings)) == 3
    assert len(timing.measure(results, extrapolate=False)) == (12 if timed_up_to else 3)


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"sizes": [101], "tolerance_percent": 0}, "sizes: no flow-rack design has 101"),
        ({"heuristic_sizes": [1001]}, "heuristic_sizes: no flow-rack design"),
        ({"column_times": [1]}, "column_times has 1 values and level_times 5"),
        ({"sizes": [100, 100]}, "sizes: a value is given twice"),
        ({"load_rate": 0}, "load_rate"),
    ],
)
def test_unsolvable_parameters_are_refused(values, message):
    with pytest.raises(ValueError, match=message):
        Parameters.checked(values)
