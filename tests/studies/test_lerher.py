from dataclasses import replace

import numpy as np
import pytest

from asrs_repro.display.figures import lerher as figures
from asrs_repro.ledger import Agreement, Kind, Ledger, Outcome, Verdict, stated_inputs
from asrs_repro.ledger.rules import NO_CAUSE_FOUND
from asrs_repro.parameters.lerher import Parameters
from asrs_repro.studies import lerher
from asrs_repro.studies.lerher import equations, table_claims
from asrs_repro.studies.lerher.printed import printed_cases
from asrs_repro.studies.lerher.results import ERROR_STEPS
from asrs_repro.symbolic import printed as formulas


@pytest.fixture(scope="module")
def results():
    return lerher.run(Parameters())


@pytest.fixture(scope="module")
def report(results):
    return lerher.judge(results)


def outcome(report, name):
    return next(each.outcome for each in report.conclusions if each.id.endswith(f"/{name}"))


def test_the_defaults_are_the_stated_inputs():
    assert Parameters().model_dump(exclude={"seed"}) == stated_inputs("lerher")["parameters"]


def test_the_exact_time_is_within_0_2_percent_of_all_30_printed_simulations(results):
    printed = printed_cases().simulation_s
    assert len(printed) == 30
    np.testing.assert_allclose(results.cases.exact_s, printed, rtol=0.002)


def test_the_proposed_model_gives_the_printed_steps_between_cases(results):
    def steps(times):
        by_rack = times.to_numpy().reshape(3, 10)
        return by_rack[:, 2:] - by_rack[:, :1]

    # Rounding alone can move the smallest step, about 10 s, by a thousandth.
    printed = steps(printed_cases().proposed_s)
    assert np.allclose(steps(results.cases.proposed_s), printed, rtol=1e-3)
    assert not np.allclose(steps(results.cases.full_length_s), printed, rtol=1e-3)


def test_each_step_of_the_error_begins_where_the_last_one_ends(results):
    starts, ends = zip(*ERROR_STEPS.values(), strict=True)
    assert starts == ("proposed_s", *ends[:-1])
    assert ends[-1] == "exact_s"


def test_each_cause_of_the_error_vanishes_where_it_cannot_act(results):
    split = results.error_split
    assert (split.query("M == 1")["Continuous cross aisle"].abs() < 1e-9).all()
    # Eq. 5 spreads the aisles evenly, which two real aisles are not.
    assert (split.query("M == 2")["Continuous cross aisle"].abs() > 0.1).all()
    across = split.query("M > 1 and condition == 'any_aisle'")
    assert (across[["Uniform trip times", "Hoist moves in transfer"]] < 0).all(axis=None)
    within = split[split.condition == "same_aisle"]
    np.testing.assert_allclose(
        within[["Uniform trip times", "Hoist moves in transfer"]], 0, atol=1e-9
    )


def test_nothing_in_table3_passes_as_reproduced(report):
    claims = [claim for claim in report.claims if claim.place.item == "table3"]
    assert len(claims) == 150
    assert Verdict.REPRODUCED not in {claim.verdict for claim in claims}


def test_a_faster_crane_fails_every_simulation_and_the_main_conclusion(report):
    faster = {"travel_acceleration": 0.7, "lift_speed": 1.0, "transfer_speed": 0.75}
    wrong = lerher.judge(lerher.run(Parameters(cycles=4000, **faster)))
    assert {c.agreement for c in wrong.claims if c.place.column == "simulation_s"} == {
        Agreement.OFF
    }
    assert wrong.summary.answer.startswith("Not confirmed")
    assert wrong.conclusions[0].reason != report.conclusions[0].reason


@pytest.mark.parametrize(
    ("name", "column", "source", "turned"),
    [
        ("accuracy", "published_s", "full_length_s", Outcome.HOLDS),
        ("constant_speed", "exact_s", "constant_speed_s", Outcome.HOLDS_IN_PART),
        ("single_across_aisles", "single_s", "published_single_s", Outcome.DOES_NOT_HOLD),
        ("single_across_aisles", "published_single_s", "single_s", Outcome.HOLDS),
    ],
)
def test_a_conclusion_turns_with_a_computed_column(results, report, name, column, source, turned):
    cases = results.cases.assign(**{column: results.cases[source]})
    assert outcome(lerher.judge(replace(results, cases=cases)), name) == turned
    assert outcome(report, name) != turned


def test_two_conclusions_turn_with_the_printed_equations_and_table(results, report, data):
    for file, old, new in (
        ("equations.toml", "a_y*t^2/(4*H)", "a_y*t^2/(2*H)"),
        ("equations.toml", "2*v_y^3", "2*v_y^2"),
        ("equations.toml", "t^2/(2*(L/v_x", "t^2/(3*(L/v_x"),
        ("equations.toml", "v_y*t/H - ", "v_y*t/H + "),
        ("table3.csv", "78.44", "79.44"),
    ):
        path = data / "lerher" / file
        path.write_text(path.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")
    spoiled = lerher.judge(results)
    for name in ("one_aisle", "two_aisles"):
        assert outcome(spoiled, name) == Outcome.DOES_NOT_HOLD != outcome(report, name)


def test_the_printed_aisle_to_aisle_time_drops_the_ramp_of_pairs_without_aisle_1(results):
    # In rack I no lift outlasts a change of aisle by much, so each such pair loses v/a = 1.5 s.
    rack = results.cases.query("rack == 'I' and condition == 'any_aisle'")
    share = (rack.M - 1) * (rack.M - 2) / rack.M**2
    np.testing.assert_allclose(rack.literal_s - rack.published_s, 1.5 * share, atol=1e-3)


def test_every_slip_has_a_correction_and_eq_15_its_cube(report):
    listed = {f"lerher/{name}" for each in report.corrections for name in each.claims}
    off = [c for c in report.claims if c.agreement == Agreement.OFF and c.kind != Kind.RESULT]
    assert listed == {claim.id for claim in off}
    (eq15,) = next(each.latex for each in report.corrections if each.place == "Eq. 15")
    assert r"\frac{2 \boxed{v_{x}^{3}}}{a_{x} L^{2}}" in eq15
    assert all(claim.latex for claim in report.claims if claim.kind == Kind.EQUATION)


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("-a*([t - T])", r"-a \left(\boxed{t - T}\right)"),
        ("a - (b + c)^2", r"a - \left(b + c\right)^{2}"),
        ("(-a + b)/c - d/2", r"\frac{-a + b}{c} - \frac{d}{2}"),
    ],
)
def test_typesetting_keeps_the_meaning(text, latex):
    assert formulas.latex(text, {}) == latex


def test_every_part_of_every_printed_equation_is_judged():
    texts, derived = equations.printed_equations(), equations.derived_parts()
    assert {name: set(parts) for name, parts in texts.items()} == {
        name: set(parts) for name, parts in derived.items()
    }
    frames = equations.printed_equations("typeset")
    assert all(f"<{part}>" in frames[name] for name in texts for part in texts[name])


def test_each_equation_claim_fails_when_its_equation_is_spoiled(monkeypatch):
    texts = equations.printed_equations()
    for parts in texts.values():
        last = list(parts)[-1]
        parts[last] = f"2*({parts[last]})"
    files = {(): texts, ("typeset",): equations.printed_equations("typeset")}
    monkeypatch.setattr(equations, "printed_equations", lambda *file: files[file])
    judged = [claim for claim in lerher.judge_equations().claims if claim.place.item in texts]
    assert len(judged) == len(texts)
    assert {claim.cause for claim in judged} == {NO_CAUSE_FOUND}


@pytest.mark.parametrize(
    ("column", "value", "turned"),
    [
        ("proposed_percent", -6.0, "proposed_peak_percent"),
        ("proposed_percent", -2.0, "any_aisle_deviation_grows"),
    ],
)
def test_a_summary_of_table3_turns_with_one_cell(monkeypatch, column, value, turned):
    def differing():
        table_claims.check_summaries(ledger := Ledger("lerher"))
        return {claim.place.row for claim in ledger.claims() if claim.cause}

    before = differing()
    table = printed_cases()
    table.loc[table.eval("rack == 'I' and M == 3 and condition == 'any_aisle'"), column] = value
    monkeypatch.setattr(table_claims, "printed_cases", lambda: table)
    assert turned in before ^ differing()


def test_figure_7_plots_the_printed_deviations_over_ours(results):
    axes = figures.deviations(results.cases, printed_cases(), "any_aisle").axes[0]
    lines = {line.get_label(): line.get_ydata() for line in axes.lines}
    assert list(lines["Rack III, printed"]) == [1.48, -3.26, -4.92, -5.40, -5.37]
    np.testing.assert_allclose(lines["Rack III, ours"], lines["Rack III, printed"], atol=0.5)


def test_figure_2_encloses_the_distance_in_its_title():
    for axes in figures.velocity_profiles(Parameters().crane.travel).axes:
        time, speed = axes.lines[0].get_data()
        assert np.trapezoid(speed, time) == pytest.approx(float(axes.get_title().split()[-2]))


def test_figure_4_shades_the_areas_of_eqs_23_and_24():
    def area(patch):
        x, y = patch.get_xy().T
        return abs(np.trapezoid(y, x))

    early, late = figures.two_conditions().axes
    first, second = early.get_xticks()[1], 1 + late.get_xticks()[1]
    assert sum(map(area, early.patches)) == pytest.approx(first**2 / 2)
    assert sum(map(area, late.patches)) == pytest.approx(1 - (2 - second) ** 2 / 2)
