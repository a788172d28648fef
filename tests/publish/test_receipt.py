import getpass
import hashlib
import json
import platform
from functools import cache
from pathlib import Path

import numpy as np
import pytest

import asrs_repro as ar
from asrs_repro import resources
from asrs_repro.ledger import store
from asrs_repro.publish import receipt

recomputed_once = cache(receipt.recompute)


@pytest.fixture
def verify(cli, monkeypatch):
    monkeypatch.setattr(receipt, "recompute", recomputed_once)
    return lambda *options: cli("verify", "bozer_white", *options)


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"header": [f" {column.upper()} " for column in store.COLUMNS]},
        {"sep": ";", "encoding": "utf-8-sig", "lineterminator": "\r\n"},
        {"sep": "\t", "encoding": "utf-16"},
    ],
)
def test_a_published_ledger_agrees_however_it_was_saved(verify, tmp_path, options):
    ar.claims().to_csv(tmp_path / "claims.csv", index=False, **options)
    code, output, _ = verify("--against", tmp_path / "claims.csv")
    assert code == 0
    assert output.endswith("\nThe rerun agrees with the given ledger: 0 of 5 claims differ.\n")


def test_a_receipt_counts_a_difference_and_names_no_user_or_path(verify, tmp_path):
    claims, report = ar.claims("bozer_white"), tmp_path / "receipt.json"
    claims.loc[0, "recomputed"] = "other"
    claims.to_csv(given := tmp_path / "claims.csv", index=False)
    code, output, _ = verify("--against", given, "--report", report)
    found = json.loads(text := report.read_text())
    assert (code, output.partition(":")[0]) == (1, claims.id[0])
    assert found["result"] == output.splitlines()[-1]
    assert "does not agree with the given ledger: 1 of 5 claims differ" in found["result"]
    assert (found["claims"], found["claims_that_differ"]) == (5, 1)
    assert found["compared_sha256"] == hashlib.sha256(given.read_bytes()).hexdigest()
    stored = store.to_csv(ar.claims("bozer_white")).encode()
    assert found["ledger_sha256"] == hashlib.sha256(stored).hexdigest()
    assert (found["version"], found["packages"]["numpy"]) == (ar.__version__, np.__version__)
    private = (tmp_path, resources.ROOT, Path.home(), f'"{getpass.getuser()}"', platform.node())
    assert [each for each in private if len(str(each)) > 4 and str(each) in text] == []


def test_only_a_receipt_is_overwritten(verify, tmp_path):
    report = tmp_path / "receipt.json"
    assert [verify("--report", report)[0] for _ in range(2)] == [0, 0]
    report.write_text("mine")
    assert (verify("--report", report)[0], report.read_text()) == (2, "mine")


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda _: "", "is not a book's claims.csv"),
        (lambda _: "<!doctype html>\n<p>Not found</p>", "lacks the column 'id'"),
        (lambda text: text.replace(",recomputed,", ",ours,", 1), "lacks the column 'recomputed'"),
        (lambda text: text.partition("\n")[0], "cannot be compared for 'bozer_white'"),
        (lambda text: text + text.splitlines()[1] + "x", "in two ways"),
    ],
)
def test_a_file_that_could_not_show_a_difference_is_refused(verify, tmp_path, spoil, message):
    (tmp_path / "claims.csv").write_text(spoil(store.to_csv(ar.claims("bozer_white"))), "utf-8")
    code, output, errors = verify("--against", tmp_path / "claims.csv")
    assert (code, output) == (2, "")
    assert message in errors


def test_a_seed_without_conclusions_claims_no_agreement(verify):
    assert "has nothing to compare" in verify("--seed", 1)[1]
