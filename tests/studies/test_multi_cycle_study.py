from dataclasses import replace

import numpy as np
import pytest

from asrs_repro.ledger import Verdict, stated_inputs
from asrs_repro.parameters.multi_cycle import Parameters
from asrs_repro.search.optimal_shape import optimal_shape
from asrs_repro.studies import multi_cycle as study
from asrs_repro.studies.multi_cycle import curve_causes, exhibits, printed
from asrs_repro.studies.multi_cycle.curves import CURVES, refit
from asrs_repro.studies.multi_cycle.formulas import shape_formulas


@pytest.fixture(scope="module")
def results():
    return study.run(Parameters(ga_runs=1, generations=200, samples=20_000))


def judged(results):
    return {claim.id.removeprefix("multi_cycle/"): claim for claim in study.judge(results).claims}


@pytest.fixture(scope="module")
def claims(results):
    return judged(results)


def test_the_defaults_are_the_papers_settings():
    stated = stated_inputs("multi_cycle")["genetic_algorithm"]
    assert {name: getattr(Parameters(), name) for name in stated} == stated


def test_every_printed_cell_is_a_claim_with_its_digits(claims):
    for item in (f"table{number}" for number in range(1, 7)):
        for (k, column), cell in printed.cells(item).stack().items():
            assert claims[f"{item}/k{k}/{column}"].published == cell


def test_the_fit_tables_repeat_the_optima():
    for curve in (curve for curve in CURVES if curve.table):
        source = printed.cells(printed.optima_item(curve.same_aisle))
        assert printed.cells(curve.table)[curve.dimension].equals(source[curve.dimension])


def test_nothing_that_rests_on_our_derivation_counts_as_reproduced(claims):
    optima = [claim for claim in claims.values() if claim.place.item in ("table1", "table4")]
    assert Verdict.REPRODUCED not in {claim.verdict for claim in optima}
    # From k = 8 the printed tv exceeds tp + th, which is the misprinted case of Eq. 2.
    assert claims["table4/k47/e_mc"].cause.key == "eq2_subscript"


def test_a_time_repeated_from_the_next_row_is_found(claims):
    assert claims["table4/k20/e_mc"].published == claims["table4/k21/e_mc"].published
    assert claims["table4/k20/e_mc"].cause.key == "time_of_next_row"


def test_dropped_zeros_do_not_loosen_the_tolerance(claims):
    claim = claims["table4/k29/e_mc"]
    assert (claim.published, float(claim.tolerance)) == ("29.69", 0.00005)


def test_verdicts_turn_when_our_values_do(results, claims):
    spoilt = results.optima[True].copy()
    spoilt.loc[1, ["tp", "e_mc"]] += [0.2, 0.0002]
    formula, simulated = results.tours[True]
    turned = judged(
        replace(
            results,
            optima=results.optima | {True: spoilt},
            tours=results.tours | {True: (1.05 * formula, simulated)},
        )
    )
    for key in ("table1/k1/tp", "table1/k1/e_mc", "text/trend_same_tp_k1-50", "eq1/same_aisle"):
        assert (claims[key].verdict, turned[key].verdict) == (Verdict.INFERRED, Verdict.DIFFERS)


def test_a_cell_that_nothing_explains_gets_no_cause(results, monkeypatch):
    real = printed.published_table

    def miscopied(study_name, item):
        table = real(study_name, item)
        if item == "table1":
            table.loc[2, "e_mc"] = "2.9663"
        return table

    monkeypatch.setattr(printed, "published_table", miscopied)
    assert judged(results)["table1/k3/e_mc"].cause.key == "unexplained"


def test_a_shift_is_reported_only_if_the_row_above_mends_every_row():
    table = printed.numbers("table1")
    assert printed.shifted_rows(table) == []
    shifted = table.copy()
    shifted.loc[10:49, "th"] = table.loc[11:, "th"].to_numpy()
    assert printed.shifted_rows(shifted) == list(range(10, 51))
    np.testing.assert_allclose(printed.realigned(shifted).th, table.th, atol=2e-4)
    shifted.loc[30, "tv"] += 0.01
    assert printed.shifted_rows(shifted) == []


def test_polynomial_refits_are_numpys():
    for curve in CURVES[:3]:
        fit = refit(curve)
        expected = np.polyfit(fit.k, fit.data, len(curve.coefficients) - 1)
        np.testing.assert_allclose(fit.coefficients, expected, rtol=1e-8)


@pytest.mark.parametrize("curve", CURVES, ids=lambda curve: curve.item)
def test_no_refit_is_worse_than_the_emended_equation(curve):
    fit = refit(curve)
    assert fit.squared_error(fit.values) <= fit.squared_error(curve.evaluate(curve.emended, fit.k))


def test_rounding_explains_the_emended_eq8_but_not_the_printed_one():
    assert curve_causes.rounding_explains(CURVES[1])
    assert not curve_causes.rounding_explains(replace(CURVES[1], emendation=("k4", "9.0e-5")))


@pytest.mark.parametrize("same_aisle", [True, False])
def test_our_formulas_keep_their_stated_error_where_they_were_not_fitted(same_aisle):
    fit = shape_formulas(same_aisle)
    assert fit.dimension_error < 0.01
    for k in (60, 85, 200, 500, 3000, 10**9):
        expected = optimal_shape(k, same_aisle).shape[:2]
        assert (fit.cross(k), fit.length(k)) == pytest.approx(expected, rel=fit.dimension_error)


def test_the_store_in_metres_has_the_optimal_proportions_in_time():
    settings = Parameters(capacity=8000, transfer_speed=0.5, travel_speed=2, lift_speed=1)
    ideal = exhibits.store_layouts(settings).set_index("Quantity")["Same aisle, ideal"]
    metres = ideal[["Width (m)", "Length (m)", "Height (m)"]].astype(float).to_numpy()
    times = metres / [0.5, 2, 1]
    assert times / np.cbrt(times.prod()) == pytest.approx(optimal_shape(4).shape, rel=1e-3)
    assert metres.prod() == pytest.approx(8000 / 2 * 4.5 * 1.0 * 1.5, rel=1e-3)


def test_the_smallest_sizes_run():
    tiny = Parameters(max_operations=1, population=2, generations=1, ga_runs=1, samples=2)
    assert study.run(tiny).searches[False].excess.shape == (1, 1)


def test_a_search_too_large_is_refused():
    with pytest.raises(ValueError, match="generations must be at most"):
        Parameters.checked({"generations": 100_000, "ga_runs": 100})
