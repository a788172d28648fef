from dataclasses import replace

import numpy as np
import pytest

from asrs_repro.ledger import stated_inputs
from asrs_repro.models.multi_cycle import between_aisles
from asrs_repro.parameters.multi_cycle import Parameters
from asrs_repro.search.optimal_shape import optimal_shape
from asrs_repro.studies import multi_cycle as study
from asrs_repro.studies.multi_cycle import curves, printed, views
from asrs_repro.studies.multi_cycle.curves import CURVES, refit
from asrs_repro.studies.multi_cycle.formulas import shape_formulas
from asrs_repro.studies.multi_cycle.optima import scatter
from asrs_repro.studies.multi_cycle.results import search, true_optima


@pytest.fixture(scope="module")
def results():
    return study.run(Parameters(ga_runs=2, samples=20_000))


@pytest.fixture(scope="module")
def report(results):
    return study.judge(results)


def claims_of(report):
    return {claim.id.removeprefix("multi_cycle/"): claim for claim in report.claims}


def outcomes(report):
    return {each.id.rpartition("/")[2]: each.outcome for each in report.conclusions}


@pytest.fixture(scope="module")
def claims(report):
    return claims_of(report)


def test_the_defaults_are_the_papers_settings():
    stated = stated_inputs("multi_cycle")["genetic_algorithm"]
    assert {name: getattr(Parameters(), name) for name in stated} == stated


def test_every_printed_cell_is_a_claim_with_its_digits(claims):
    for item in (f"table{number}" for number in range(1, 7)):
        for (k, column), cell in printed.cells(item).stack().items():
            assert claims[f"{item}/k{k}/{column}"].published == cell


def test_a_reprint_has_the_value_and_the_agreement_of_its_first_print(claims):
    reprints = [claim for claim in claims.values() if claim.repeats]
    assert len(reprints) == 4 * 50 + 6
    for claim in reprints:
        first = claims[claim.repeats.removeprefix("multi_cycle/")]
        assert float(claim.published) == pytest.approx(float(first.published), abs=1.1e-4)
        assert (claim.recomputed, claim.agreement) == (first.recomputed, first.agreement)


def test_nothing_that_rests_on_our_derivation_counts_as_stated(claims):
    optima = [claim for claim in claims.values() if claim.place.item in ("table1", "table4")]
    assert {claim.basis for claim in optima if claim.kind == "result"} == {"inferred"}


def test_the_slip_in_eq2_is_one_difference(claims):
    slips = [key for key, c in claims.items() if c.cause and c.cause.key == "eq2_subscript"]
    assert slips == ["eq2/case4"]
    # In this row the printed tv exceeds tp + th, which is that case.
    assert "Eq. 2 is read in its continuous form" in claims["table4/k47/e_mc"].note
    assert claims["table4/k47/e_mc"].verdict == "inferred"


def test_the_slip_moves_the_optimum_only_across_aisles():
    for k in (2, 50):
        assert views.optimum_with_slip(k, True)[:3] == list(optimal_shape(k, True).shape)
    tp, th, tv, time = views.optimum_with_slip(50, False)
    as_printed = tv + (2 * (tp + th) ** 2 - tp * tp) / (6 * tv)
    assert time == pytest.approx(as_printed + 49 * between_aisles(tp, th, tv))
    assert views.optimum_with_slip(2, False)[3] < optimal_shape(2, False).cycle_time - 0.01


def test_misplaced_cells_still_differ(claims):
    assert claims["table4/k20/e_mc"].published == claims["table4/k21/e_mc"].published
    assert claims["table4/k20/e_mc"].cause.key == "time_of_next_row"
    # 1.2189 x 0.4579 x 1.7761 is 0.991.
    assert claims["table4/k34/th"].cause.key == "shifted_length_column"


def test_dropped_zeros_do_not_loosen_the_tolerance(claims):
    claim = claims["table4/k29/e_mc"]
    assert claim.published == "29.69"
    assert float(claim.tolerance) < 0.0001


def test_the_scatter_admits_fresh_runs_and_not_the_shape_of_another_row(results):
    true = results.optima[True]
    allowed = scatter(results.wide_search.found, true)
    fresh = search(Parameters(seed=1, ga_runs=2), true, True, gene_limit=6).found
    assert (np.abs(fresh.cross_time / true.tp.to_numpy() - 1) <= allowed["tp"]).mean() > 0.95
    assert ((true.tp.shift(5) / true.tp - 1).dropna().abs() > allowed["tp"]).all()


def test_neighbouring_seeds_share_no_run():
    true = true_optima([1], True)
    runs = [search(Parameters(seed=seed, generations=1), true, True).found for seed in (0, 1)]
    assert not set(runs[0].cross_time.flat) & set(runs[1].cross_time.flat)


@pytest.fixture(scope="module")
def spoilt(results):
    """The report with Table 1 and Eq. 9 miscopied, a drifting optimum and a wrong cycle time."""
    real = printed.published_table

    def miscopied(study_name, item):
        table = real(study_name, item)
        if item == "table1":
            table.loc[1, ["tp", "th", "tv"]] = ["1.2000", "0.8333", "1.0000"]
            table.loc[2, "e_mc"] = "2.9663"
        return table

    drifting = results.optima[False].copy()
    drifting.loc[40:, "tv"] *= 1.1
    formula, simulated = results.tours[True]
    tours = results.tours | {True: (1.05 * formula, simulated)}
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(printed, "published_table", miscopied)
        patch.setitem(CURVES[2].coefficients, "k4", "4e-4")
        return study.judge(replace(results, optima=results.optima | {False: drifting}, tours=tours))


def test_spoilt_cells_turn_their_conclusions_and_the_summary(report, spoilt):
    for name, before, after in (
        ("optimal_dimensions", "holds", "holds_in_part"),
        ("earlier_optima", "unsettled", "does_not_hold"),
    ):
        assert (outcomes(report)[name], outcomes(spoilt)[name]) == (before, after)
    assert claims_of(spoilt)["text/optimal_table1"].agreement == "off"
    assert spoilt.conclusions[0].parts[0].is_true is False
    assert report.summary.answer.startswith("Mostly")
    assert spoilt.summary.answer.startswith("Not confirmed")
    assert "Tables 1" not in spoilt.summary.reuse
    assert claims_of(spoilt)["table1/k3/e_mc"].cause.key == "unexplained"
    causes = [claims_of(each)["eq9/as_printed"].cause.key for each in (report, spoilt)]
    assert causes == ["coarse_coefficients", "unexplained"]


def test_spoilt_results_turn_their_conclusions(report, spoilt):
    for name in ("plateau", "cycle_time", "fitted_equations"):
        assert outcomes(report)[name] != outcomes(spoilt)[name] == "does_not_hold"
    assert "all six come within" not in spoilt.conclusions[2].reason


def test_with_the_corrected_digits_the_equations_hold(results, report, monkeypatch):
    digits = {curve.item: curves.usable_digits(curve) for curve in CURVES}
    monkeypatch.setattr(curves.Curve, "coefficients", property(lambda curve: digits[curve.item]))
    mended = study.judge(results)
    assert "4 of its 6 fitted equations are far off" in report.summary.answer
    assert outcomes(mended)["fitted_equations"] == "holds"
    assert "far off" not in mended.summary.answer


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


def test_the_corrected_eq7_is_the_curve_of_table_2_and_keeps_the_printed_constant(claims):
    eq7, listed = CURVES[0], printed.numbers("table2").tp_fit
    digits = curves.usable_digits(eq7)
    assert digits["k0"] == eq7.coefficients["k0"]
    np.testing.assert_allclose(eq7.evaluate(digits, listed.index.to_numpy()), listed, atol=1.5e-4)
    assert curves.extra_row(eq7).optimum == pytest.approx(optimal_shape(51).cross_time, rel=0.01)
    # The fitted point explains the gap, and earns no match.
    assert (claims["eq7/k0"].agreement, claims["eq7/k0"].cause.key) == ("close", "other_data_eq7")
    assert curves.extra_row(CURVES[1]) is None


def test_the_corrected_polynomials_have_digits_enough_to_keep_the_error_of_their_fit():
    for curve in CURVES[:3]:
        fit = refit(curve)
        worst = curves.worst_deviation(curve, curves.usable_digits(curve))
        assert worst == pytest.approx(fit.deviation(fit.values).max(), abs=0.005)


def test_the_latex_is_the_printed_equation_with_its_change_boxed():
    eq7, eq10 = CURVES[0], CURVES[3]
    terms = r"6 \times 10^{-6}\,k^3 - 0.0011\,k^2 + 0.1274\,k + 0.7429"
    assert terms in curves.latex(eq7, eq7.coefficients)
    assert r"(-\boxed{1.3134}\,k^{0.4708}" in curves.latex(eq10, curves.usable_digits(eq10))


@pytest.mark.parametrize("same_aisle", [True, False])
def test_our_formulas_keep_their_stated_error_where_they_were_not_fitted(same_aisle):
    fit = shape_formulas(same_aisle)
    assert fit.dimension_error < 0.01
    for k in (60, 85, 200, 500, 3000, 10**9):
        expected = optimal_shape(k, same_aisle).shape[:2]
        assert (fit.cross(k), fit.length(k)) == pytest.approx(expected, rel=fit.dimension_error)


def test_the_store_in_metres_has_the_optimal_proportions_in_time():
    settings = Parameters(capacity=8000, transfer_speed=0.5, travel_speed=2, lift_speed=1)
    ideal = views.store_layouts(settings).set_index("Quantity")["Same aisle, ideal"]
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
