"""The rule for conclusions. Each study's tests spoil the evidence of its own."""

import pytest

import asrs_repro as ar
from asrs_repro.catalog import STUDIES
from asrs_repro.ledger import (
    Assumption,
    Outcome,
    Part,
    Place,
    conclude,
    counts,
    judge_number,
    not_checkable,
    store,
)

CLAIMS = [
    *(
        judge_number(Place("s", "t", name), "100.0", ours)
        for name, ours in {"match": 100, "close": 100.5, "off": 120}.items()
    ),
    not_checkable(Place("s", "t", "unknown"), "100.0", "their data"),
]


@pytest.mark.parametrize(
    ("parts", "outcome"),
    [
        ([Part("a", "t/match")], "holds"),
        ([Part("a", "t/close")], "does_not_hold"),
        ([Part("a", "t/close t/match", or_close=True)], "holds"),
        ([Part("a", "t/match"), Part("b", "t/off")], "holds_in_part"),
        ([Part("a", "t/match"), Part("b", "t/unknown")], "unsettled"),
        ([Part("a", "t/off"), Part("b", "t/unknown")], "does_not_hold"),
        ([Part("a", "t/*", share=0.25)], "holds"),
        ([Part("a", "t/*", share=0.5)], "unsettled"),
        ([Part("a", "t/*", share=0.75)], "does_not_hold"),
    ],
)
def test_the_parts_decide(parts, outcome):
    assert conclude("name", "It is so.", parts, CLAIMS).outcome == outcome


def test_a_conclusion_that_turns_loses_its_explanation():
    reasons = {Outcome.HOLDS: "All is well."}
    assert conclude("n", "", [Part("a", "t/match")], CLAIMS, reasons).reason == "All is well."
    assert conclude("n", "", [Part("a", "t/off")], CLAIMS, reasons).reason == "Not confirmed: a."


@pytest.mark.parametrize("parts", [[], [Part("a", "t/match t/misspelt")], [Part("a", "")]])
def test_a_conclusion_needs_evidence(parts):
    with pytest.raises(ValueError, match=r"no (part|claim)"):
        conclude("name", "", parts, CLAIMS)


@pytest.mark.parametrize("study", list(STUDIES)[1:])
def test_each_paper_has_three_to_six_and_they_rest_on_its_claims(study):
    conclusions = ar.conclusions(study)
    assert 3 <= len(conclusions) <= 6
    assert conclusions.id.str.fullmatch(rf"{study}/conclusion/[\w-]+").all()
    assert set(" ".join(conclusions.claims).split()) <= set(ar.claims(study).id)


def test_the_stored_seed_study_is_of_this_ledger_and_turned_nothing():
    runs = store.stored("seeds").set_index("study")
    assert set(" ".join(runs.pop("changed_agreement")).split()) <= set(ar.claims().id)
    runs = runs.astype(int)
    assert runs.groupby("study").seed.nunique().to_dict() == dict.fromkeys(STUDIES, 10)
    assert runs.claims.to_dict() == ar.claims().study.value_counts().to_dict()
    assert not runs[["conclusions_turned", "headlines_changed"]].any(axis=None)


def test_no_counted_match_turns_with_the_seed():
    changes = store.stored("seeds").changed_agreement.str.split().explode().value_counts()
    matches = counts.results(ar.claims()).query("agreement == 'match'").id
    assert set(changes[changes > 2].index) & set(matches) == set()


def test_the_basis_is_the_furthest_that_the_outcome_needs():
    guess, fit = Assumption("guess", ""), Assumption("fit", "", fitted=True)
    claims = [
        judge_number(Place("s", "t", name), "1", 1, assumptions=supplied)
        for name, supplied in {"plain": [], "guessed": [guess], "fitted": [fit]}.items()
    ]
    bases = [
        conclude("n", "", [Part("a", "t/*", share=share)], claims).basis for share in (0.3, 0.6, 1)
    ]
    assert bases == ["stated", "inferred", "fitted"]
