"""The rule that judges Cunkas and Ozer's tables, on errors whose truth is known.

The evidence page puts it to the same trial on our own reruns.
"""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from asrs_repro.parameters.cunkas import Parameters
from asrs_repro.studies.cunkas import many_racks, rule, sensitivity
from asrs_repro.studies.cunkas.printed import printed_numbers

LEVELS, RACKS = len(rule.LEVELS), 4


@pytest.fixture(scope="module")
def logs():
    """A printed rack and ours, in 4,000 worlds whose data sets scatter unequally."""
    scatter = np.linspace(0.2, 0.9, 20)[:, None]
    return scatter * np.random.default_rng(0).normal(size=(1 + RACKS, 4000, 20, 9))


def test_false_alarms_are_as_rare_as_promised(logs):
    differs = rule.Comparison.of(logs[0], logs[1:]).differs
    assert differs[:, :LEVELS].mean(axis=0) == pytest.approx(0.05, abs=0.012)
    assert differs[:, LEVELS:].any(axis=1).mean() == pytest.approx(0.05, abs=0.012)


@pytest.mark.parametrize("factor", [2, 1 / 2])
@pytest.mark.parametrize("test", [0, LEVELS])
def test_a_factor_of_two_is_noticed(logs, test, factor):
    wrong = logs[0] + np.log(factor) * np.eye(9)[test]
    assert rule.Comparison.of(wrong, logs[1:]).differs[:, test].mean() > 0.9


def test_with_one_data_set_the_rule_is_the_prediction_interval_of_a_t_test(logs):
    printed, ours = logs[0, 0, :1], logs[1:, 0, :1]
    theirs = stats.ttest_ind(printed, ours[:, 0])
    found = rule.Comparison.of(printed, ours)
    assert found.p == pytest.approx(theirs.pvalue)
    assert found.miss + found.reach == pytest.approx(theirs.confidence_interval().high)


def test_the_scatter_shows_a_wrong_reading_that_passes_on_its_level(logs):
    wrong = logs[1:, 0].mean(axis=0) + np.resize([2, -2], 20)[:, None]
    found = rule.Comparison.of(wrong, logs[1:, 0])
    assert not found.differs.any()
    assert (found.scatter > 2 * found.expected).all()


def test_the_trial_on_the_evidence_page_finds_the_same_rates():
    printed, noise = printed_numbers(), np.random.default_rng(0).lognormal(0, 0.3, (4, 2, 60))
    racks = pd.concat(
        printed.assign(rack=rack, mae=printed["mae"] * mae, rmse=printed["rmse"] * rmse)
        for rack, (mae, rmse) in enumerate(noise)
    )
    trial = sensitivity.rule_on_trial(racks, seed=0).set_index("Test")
    shared = trial.loc[[*rule.LEVELS.values(), "Any of the last six"], "False alarms"]
    assert shared.to_numpy() == pytest.approx(0.05, abs=0.03)
    assert (trial.loc[list(rule.TESTS), "Power"] > 0.9).all()


def test_no_difference_is_agreement_only_if_the_interval_is_narrow(logs):
    printed, ours = logs[1:, 0].mean(axis=0), logs[1:, 0]
    assert rule.Comparison.of(printed / 10, ours / 10).agrees.all()
    vague = rule.Comparison.of(printed * 10, ours * 10)
    assert not vague.differs.any()
    assert not vague.agrees.any()


def test_the_likelihood_is_students(logs):
    printed, ours = logs[0, 0], logs[1:, 0]
    scale = ours.std(axis=0, ddof=1) * np.sqrt(1 + 1 / RACKS)
    gaps = [
        rule.log_likelihood(each, ours)
        - stats.t.logpdf(each, RACKS - 1, ours.mean(axis=0), scale).sum(axis=0)
        for each in (printed, printed + 1)
    ]
    assert gaps[0] == pytest.approx(gaps[1])


def test_the_even_data_sets_bear_out_the_racks_that_the_chapter_shows():
    assert (sensitivity.two_readings()["Likelihood ratio"] > 1).all()


@pytest.mark.parametrize("reading", many_racks.RACKS, ids=lambda each: each.title)
def test_the_stored_racks_are_todays(reading):
    stored, last = many_racks.stored(reading), many_racks.RACKS[reading] - 1
    assert len(stored) == 60 * (last + 1)
    fresh = many_racks.measured(reading, last, Parameters(data_sets=1))
    kept = stored[stored["rack"] == last].loc[list(zip(fresh.data_set, fresh.method, strict=True))]
    errors = ["mae", "rmse"]
    assert kept[errors].to_numpy() == pytest.approx(fresh[errors].to_numpy(), 1e-4), "make racks"


def test_the_study_of_many_racks_writes_a_row_for_each_rack_and_method(tmp_path):
    quick = Parameters(data_sets=1, runs=2, generations=3)
    many_racks.record(tmp_path / "racks.csv", dict.fromkeys(many_racks.RACKS, 2), quick)
    assert len(pd.read_csv(tmp_path / "racks.csv")) == len(many_racks.RACKS) * 2 * 2 * 3
    assert [path.name for path in tmp_path.iterdir()] == ["racks.csv"]
