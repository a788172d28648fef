import os
import re
import subprocess
import sys

import pytest
import yaml
from pybtex.database import parse_string

import asrs_repro as ar
from asrs_repro import resources
from asrs_repro.catalog import STUDIES
from asrs_repro.ledger import store
from asrs_repro.ledger.citations import TITLE, wordings


@pytest.mark.parametrize("study", STUDIES)
def test_a_claim_is_cited_with_both_values_its_verdict_and_its_paper(cli, study):
    for claim in ar.claims(study).groupby("agreement").head(1).head(2).itertuples():
        code, output, _ = cli("cite", claim.id)
        sentence = output.splitlines()[0]
        assert code == 0
        for part in (claim.id, claim.published, claim.recomputed, claim.verdict, ar.__version__):
            assert part in sentence
        entries = parse_string(output[output.index("@") :], "bibtex").entries
        assert list(entries) == ["asrs-repro", STUDIES[study].reference]


def test_a_sentence_gives_the_size_and_what_it_took(cli):
    name = "lerher/table3/II-M3-any_aisle/proposed_s"
    ours = float(ar.claims("lerher").set_index("id").recomputed[name])
    sentence = cli("cite", name)[1].splitlines()[0]
    assert "in row II-M3-any_aisle, column proposed_s," in sentence
    assert f"a difference of {100 * (ours / 78.44 - 1):+.2g} %" in sentence
    assert re.search(r"within 1 %; this rests on what was inferred \(.+ corrected \(.+", sentence)


def test_every_sentence_names_the_basis_of_its_claim():
    tables = {table: store.stored(table) for table in store.TABLES}
    sentences = wordings(tables)
    for claim in tables["claims"].itertuples():
        assert claim.basis == "stated" or f" {claim.basis} (" in sentences[claim.id][0]


def test_a_sentence_warns_if_its_agreement_turns_with_the_seed(cli, data):
    name = "lerher/eq15"
    assert "other seeds" not in cli("cite", name)[1]
    runs = store.stored("seeds").assign(changed_agreement="")
    runs.loc[runs.index[runs.study == "lerher"][:3], "changed_agreement"] = name
    (data / "seeds.csv").write_text(store.to_csv(runs), encoding="utf-8")
    assert "the agreement changes at 3 of 10 other seeds" in cli("cite", name)[1]


def test_a_conclusion_is_cited_with_its_outcome_and_reason(cli):
    conclusion = ar.conclusions("hamzaoui").iloc[0]
    code, output, _ = cli("cite", conclusion.id)
    assert code == 0
    for part in (conclusion.id, conclusion.reason, conclusion.outcome.replace("_", " "), "@misc"):
        assert part in output


def test_a_terminal_without_a_letter_gets_its_nearest():
    command = [sys.executable, "-m", "asrs_repro", "cite", ar.conclusions("rajkovic").id[0]]
    output = subprocess.check_output(command, env=os.environ | {"PYTHONIOENCODING": "cp1252"})
    assert b"Rajkovic et al." in output


def test_the_book_is_cited_alike_in_bibtex_and_cff(cli):
    entry = parse_string(cli("cite")[1], "bibtex").entries["asrs-repro"]
    cff = yaml.safe_load((resources.ROOT / "CITATION.cff").read_text(encoding="utf-8"))
    assert entry.fields["title"].strip("{}") == cff["title"] == TITLE
    assert cff["version"] == ar.__version__
    assert str(cff["date-released"].year) == entry.fields["year"]
    assert {"cff-version", "message", "authors"} <= set(cff)
