import numpy as np
import pytest

from asrs_repro.display.figures import lerher as figures
from asrs_repro.ledger import Verdict, stated_inputs
from asrs_repro.ledger.rules import NO_CAUSE_FOUND
from asrs_repro.parameters.lerher import Parameters
from asrs_repro.studies import lerher
from asrs_repro.studies.lerher import equations, text_claims
from asrs_repro.studies.lerher.results import ERROR_STEPS, printed_cases
from asrs_repro.studies.lerher.table_claims import table3_claims


@pytest.fixture(scope="module")
def results():
    return lerher.run(Parameters())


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


def test_the_causes_add_up_to_the_error(results):
    split = results.error_split
    np.testing.assert_allclose(split[list(ERROR_STEPS)].sum(axis=1), split.Total, atol=1e-9)
    within = split[split.condition == "same_aisle"]
    np.testing.assert_allclose(
        within[["Uniform trip times", "Hoist moves in transfer"]], 0, atol=1e-9
    )


def test_nothing_in_table3_passes_as_reproduced(results):
    claims = list(table3_claims(results))
    assert len(claims) == 150
    assert Verdict.REPRODUCED not in {claim.verdict for claim in claims}


def test_a_crane_two_percent_faster_fails_every_simulation():
    wrong = lerher.run(Parameters(travel_acceleration=0.52, lift_speed=0.816, transfer_speed=0.612))
    verdicts = {c.verdict for c in table3_claims(wrong) if c.place.column == "simulation_s"}
    assert verdicts == {Verdict.DIFFERS}


def test_every_part_of_every_printed_equation_is_judged():
    texts, derived = equations.printed_equations(), equations.derived_parts()
    assert all(set(texts[name]) == set(parts) for name, parts in derived.items())
    assert set(texts) - set(derived) == {"eq12", "eq18", "eq37"}


def test_each_equation_claim_fails_when_its_equation_is_spoiled(monkeypatch):
    texts = equations.printed_equations()
    for parts in texts.values():
        last = list(parts)[-1]
        parts[last] = f"2*({parts[last]})"
    monkeypatch.setattr(equations, "printed_equations", lambda: texts)
    judged = [claim for claim in lerher.judge_equations().claims if claim.place.item in texts]
    assert len(judged) == len(texts)
    assert {claim.cause for claim in judged} == {NO_CAUSE_FOUND}


@pytest.mark.parametrize(
    ("column", "value", "turned"),
    [
        ("constant_speed_percent", -29.0, "constant_speed_lowest_peak_percent"),
        ("constant_speed_percent", -48.0, "constant_speed_highest_peak_percent"),
        ("proposed_percent", -2.0, "any_aisle_deviation_grows"),
    ],
)
def test_a_summary_of_table3_turns_with_one_cell(monkeypatch, column, value, turned):
    def differing():
        return {c.place.row for c in text_claims.table_statements() if c.cause}

    before = differing()
    table = printed_cases()
    table.loc[table.eval("rack == 'I' and M == 3 and condition == 'any_aisle'"), column] = value
    monkeypatch.setattr(text_claims, "printed_cases", lambda: table)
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
