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
from asrs_repro.ledger.citations import TITLE, bibliography, book_bibtex, ris


@pytest.mark.parametrize("study", STUDIES)
def test_the_sentence_comes_first_and_alone_then_the_details_and_the_entries(cli, study):
    claim = ar.claims(study).iloc[-1]
    code, output, _ = cli("cite", claim.id)
    sentence, details, entries = output.split("\n\n", 2)
    assert code == 0
    assert re.fullmatch(rf".+ \(asrs-repro {ar.__version__}\)\.", sentence)
    assert details.startswith(f"{claim.id}\n{claim.verdict}: ")
    assert details.endswith(claim.note)
    assert list(parse_string(entries, "bibtex").entries) == ["asrs-repro", STUDIES[study].reference]


def test_a_given_address_is_cited(cli):
    for arguments in ([], ["lerher/eq15"]):
        output = cli("cite", *arguments, "--repository", "git@github.com:a/b.git")[1]
        assert "url = {https://github.com/a/b}" in output


def test_ris_holds_what_bibtex_holds():
    records = ris(f"{book_bibtex('https://github.com/a/b--c_d')}\n{bibliography()}").split("\n\n")
    by_key = {re.search("ID  - (.+)", each)[1]: each.splitlines() for each in records}
    assert len(by_key) == 1 + len(parse_string(bibliography(), "bibtex").entries)
    assert {"AU  - Potrč, I.", "AU  - Šraml, M.", "SP  - 571", "EP  - 583", "TY  - JOUR"} <= set(
        by_key["lerher2010"]
    )
    assert {f"TI  - {TITLE}", "UR  - https://github.com/a/b--c_d"} <= set(by_key["asrs-repro"])
    assert "DO  - 10.1016/j.tre.2020.102204" in by_key["hamzaoui"]
    assert {"AU  - The asrs-repro contributors,", f"PB  - Version {ar.__version__}"} <= set(
        by_key["asrs-repro"]
    )
    assert [line for line in by_key["rajkovic2017"] if "AU" in line] == ["AU  - Rajković et al.,"]
    for lines in by_key.values():
        assert (lines[0][:2], lines[-1]) == ("TY", "ER  - ")
        assert all(re.fullmatch(r"[A-Z][A-Z\d]  - [^{}\\]*", line) for line in lines)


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
