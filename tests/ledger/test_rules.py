import math
from dataclasses import replace

import pandas as pd
import pytest

from asrs_repro.ledger import (
    EXACT,
    Agreement,
    Assumption,
    Basis,
    Cause,
    Claim,
    Column,
    Consequence,
    Finding,
    Kind,
    Place,
    Report,
    Tolerance,
    Verdict,
    counts,
    judge_number,
    judge_statement,
    judge_table,
    not_checkable,
    store,
)
from asrs_repro.ledger.rules import AGREES_AFTER_CHANGE

PLACE = Place("study", "table1", "row", "column")
CAUSE = Cause("key", "A cause", "", Consequence.MINOR)
SUPPLIED, FITTED = Assumption("Supplied", ""), Assumption("Tuned", "", fitted=True)


@pytest.mark.parametrize(
    ("published", "recomputed", "verdict"),
    [
        ("1.10", 1.105, "reproduced"),
        ("1.10", 1.1051, "differs"),
        ("1.10", 1.0949, "differs"),
        ("1.1", 1.14, "reproduced"),
        ("9e-5", 9.4e-5, "reproduced"),
        ("9e-5", 9e-7, "differs"),
        ("1.10", math.nan, "differs"),
        ("1.10", math.inf, "differs"),
    ],
)
def test_the_printed_digits_set_the_default_tolerance(published, recomputed, verdict):
    assert judge_number(PLACE, published, recomputed).verdict == verdict


@pytest.mark.parametrize(
    ("basis", "verdict", "note"),
    [
        ({"cause": CAUSE}, "reproduced", ""),
        ({"assumptions": [SUPPLIED]}, "inferred", "Inferred: Supplied."),
        ({"assumptions": [SUPPLIED, FITTED]}, "calibrated", "Inferred: Supplied. Fitted: Tuned."),
        ({"departure": CAUSE}, "differs", f"Cause: A cause. {AGREES_AFTER_CHANGE}"),
    ],
)
def test_the_basis_caps_an_agreement_and_never_rescues_a_disagreement(basis, verdict, note):
    claim = judge_statement(PLACE, "a", "a", True, **basis)
    assert (claim.verdict, claim.note) == (verdict, note)
    assert judge_statement(PLACE, "a", "b", False, **basis).verdict == "differs"


def test_a_difference_without_a_cause_says_so():
    assert "No cause was found" in judge_number(PLACE, "3", 4, EXACT).note


def test_not_checkable_names_what_is_missing():
    claim = not_checkable(PLACE, "1.5", "their computer", ours="0.2")
    assert (claim.verdict, claim.note) == ("not_checkable", "Needs their computer.")


@pytest.mark.parametrize(("amount", "reason"), [(math.inf, "any"), (math.nan, "any"), (1, "")])
def test_a_tolerance_is_finite_and_has_a_reason(amount, reason):
    with pytest.raises(ValueError, match="tolerance"):
        Tolerance(amount, reason)


def test_ids_are_unique_and_safe_in_a_link():
    claim = judge_number(PLACE, "1", 1)
    with pytest.raises(ValueError, match="twice"):
        Report((claim, claim), ())
    with pytest.raises(ValueError, match="cites no claim"):
        Report((claim,), (Finding("Title", "", "study/other"),))
    with pytest.raises(ValueError, match="may hold only"):
        Place("study", "table 1")


@pytest.mark.parametrize(
    ("ours", "baseline", "agreement"),
    [
        (200.04, 0, "match"),
        (202, 0, "close"),
        (197.9, 0, "off"),
        (200.09, 190, "close"),
        (200.2, 190, "off"),
    ],
)
def test_close_is_within_one_per_cent_of_what_the_paper_compares(ours, baseline, agreement):
    claim = judge_number(PLACE, "200.0", ours, baseline=baseline)
    assert claim.agreement == agreement
    assert claim.verdict == ("reproduced" if agreement == "match" else "differs")
    assert claim.relative_difference == pytest.approx(ours / 200 - 1)


def test_a_printed_zero_has_no_relative_difference():
    assert judge_number(PLACE, "0", 0.7).relative_difference is None


def test_the_basis_stays_when_the_values_disagree():
    claim = judge_number(PLACE, "1", 2, assumptions=[FITTED], departure=CAUSE)
    assert (claim.agreement, claim.basis, claim.cause.is_known) == ("off", "corrected", False)


def test_a_claim_that_is_given_only_a_verdict_is_consistent():
    claim = Claim(PLACE, "1", "1", "", Verdict.CALIBRATED, "")
    assert (claim.agreement, claim.basis) == (Agreement.MATCH, Basis.FITTED)
    with pytest.raises(ValueError, match="does not follow"):
        replace(claim, agreement=Agreement.OFF)


def test_a_declared_table_is_judged_cell_by_cell():
    rows = ["a", "b"]
    printed = pd.DataFrame(
        {"time": ["2.0", "4.0"], "twice": ["4.0", "8.1"], "design": "3x4", "cpu": "9"}, rows
    )
    columns = {
        "time": Column(assumptions=lambda cell: [SUPPLIED] * (cell.row == "b")),
        "twice": Column(lambda cell: 2 * float(cell.printed["time"]), kind=Kind.ARITHMETIC),
        "design": Column(repeats=lambda cell: "s/t/a/design" * (cell.row == "b")),
        "cpu": Column(needs="their computer"),
    }
    ours = pd.DataFrame({"time": [2.01, 4.0], "design": ["3x4", "4x3"]}, rows)
    claims = judge_table("s", "t", printed, ours, columns)
    assert [str(claim.verdict) for claim in claims] == [
        *("reproduced", "reproduced", "reproduced", "not_checkable"),
        *("inferred", "differs", "differs", "not_checkable"),
    ]
    ledger = store.to_frame(Report(tuple(claims), ()).claims)
    assert list(counts.results(ledger).id) == [
        f"s/t/{cell}" for cell in ("a/time", "a/design", "a/cpu", "b/time", "b/cpu")
    ]
    with pytest.raises(ValueError, match="repeats no first print"):
        Report(tuple(claims[4:]), ())
