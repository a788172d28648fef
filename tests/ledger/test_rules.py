import math

import pytest

from asrs_repro.ledger import (
    EXACT,
    Assumption,
    Cause,
    Consequence,
    Finding,
    Place,
    Report,
    Tolerance,
    judge_number,
    judge_statement,
    not_checkable,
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
