import re

import pandas as pd
import pytest

import asrs_repro as ar
from asrs_repro.ledger import published_table, store
from asrs_repro.ledger.verify import moved_claims
from asrs_repro.studies.lerher.geometry import Compartment


def named(output):
    return {
        line.partition(": ")[0] for line in output.splitlines() if "/" in line.partition(": ")[0]
    }


def test_a_current_ledger_passes(cli):
    assert cli("verify", "bozer_white")[:2] == (
        0,
        "bozer_white: 5 claims, 0 moved\n"
        "The rerun agrees with the stored ledger: 0 of 5 claims and 0 of 0 conclusions differ.\n",
    )


def test_another_seed_moves_claims_but_fails_only_on_a_turned_conclusion(cli, data):
    conclusions = ar.conclusions()
    first = conclusions.index[conclusions.study == "lerher"][0]
    name, outcome = conclusions.loc[first, ["id", "outcome"]]
    before = {path: path.read_bytes() for path in data.rglob("*.*")}
    code, output, _ = cli("verify", "lerher", "--seed", "5")
    assert code == 0
    assert int(re.match(r"lerher: \d+ claims, (\d+) moved, \d+ changed.*\n", output)[1]) >= 30
    assert "The rerun at seed 5 agrees with the stored ledger: 0 of " in output
    assert {path: path.read_bytes() for path in data.rglob("*.*")} == before

    conclusions.loc[first, "outcome"] = "other"
    (data / "conclusions.csv").write_text(store.to_csv(conclusions), encoding="utf-8")
    code, output, _ = cli("verify", "lerher", "--seed", "5")
    assert (code, output.splitlines()[0]) == (1, f"{name}: turned, other -> {outcome}")


def test_a_changed_published_cell_is_named(cli, data):
    table = data / "lerher" / "table1.csv"
    table.write_text(table.read_text().replace("13.082", "13.182"))
    code, output, _ = cli("verify", "lerher")
    assert (code, named(output)) == (1, {"lerher/table1/II/H_m"})
    assert "published 13.082 -> 13.182; verdict inferred -> differs" in output


def test_a_changed_model_constant_names_the_claims_that_depend_on_it(cli, monkeypatch):
    height = Compartment.height.fget
    monkeypatch.setattr(Compartment, "height", property(lambda cell: height(cell) + 0.05))
    code, output, _ = cli("verify", "lerher")
    moved = named(output)
    assert code == 1
    assert {"lerher/eq40", "lerher/table3/II-M3-any_aisle/proposed_s"} <= moved
    assert {name for name in moved if "table1" in name} == {
        f"lerher/table1/{rack}/H_m" for rack in ("I", "II", "III")
    }


@pytest.mark.parametrize(
    ("old", "new", "moves"),
    [
        ("1.2345", "1.2346", False),
        ("1.2345", "1.2347", True),
        ("12", "13", True),
        ("1.2345", "nan", True),
    ],
)
def test_only_the_last_of_many_digits_may_move(old, new, moves):
    stored = pd.DataFrame([dict.fromkeys(store.COLUMNS, "x") | {"recomputed": old}])
    assert bool(moved_claims(stored, stored.assign(recomputed=new))) == moves


def test_new_and_lost_claims_are_named():
    ledger = ar.claims("bozer_white")
    assert moved_claims(ledger[:-1], ledger[1:]) == [
        f"{ledger.id.iloc[0]}: no longer computed",
        f"{ledger.id.iloc[-1]}: not in the stored ledger",
    ]


def test_a_ledger_saved_with_ten_columns_can_be_compared():
    ledger = ar.claims("bozer_white")
    assert moved_claims(ledger[store.COLUMNS[:10]], ledger) == []


def test_the_verdicts_and_differences_follow_from_the_other_columns():
    ledger = ar.claims()
    words = {"stated": "reproduced", "inferred": "inferred", "fitted": "calibrated"}
    for claim in ledger.itertuples():
        expected = {"match": words.get(claim.basis), "unknown": "not_checkable"}
        assert claim.verdict == (expected.get(claim.agreement) or "differs")
        assert bool(claim.cause) == (claim.verdict == "differs")
    numbers = ledger[ledger.relative_difference != ""]
    ratio = numbers.recomputed.astype(float) / numbers.published.astype(float) - 1
    assert numbers.relative_difference.astype(float).tolist() == pytest.approx(list(ratio), 1e-5)


def test_the_ledger_is_well_formed():
    ledger = ar.claims()
    assert list(ledger.columns) == store.COLUMNS
    assert ledger.id.is_unique
    assert (ledger.published != "").all()
    assert (ledger.note[ledger.verdict != "reproduced"] != "").all()
    with pytest.raises(ValueError, match="study"):
        ar.claims("nobody")


def test_no_agreeing_number_lies_outside_its_tolerance():
    ledger = ar.claims().query("tolerance != '' and verdict != 'differs'")
    gap = (ledger.recomputed.astype(float) - ledger.published.astype(float)).abs()
    # The ledger rounds the tolerance to three digits, and our value to its last.
    shown = 0.5 * 10.0 ** -ledger.recomputed.str.partition(".")[2].str.len()
    assert ledger.id[gap > 1.005 * ledger.tolerance.astype(float) + shown].tolist() == []


def test_every_result_cell_of_lerher_is_a_claim():
    ledger = ar.claims("lerher")
    for item, keys in (("table1", 1), ("table3", 3)):
        cells = published_table("lerher", item).iloc[:, keys:].to_numpy().ravel()
        assert ledger.published[ledger.item == item].tolist() == cells.tolist()
