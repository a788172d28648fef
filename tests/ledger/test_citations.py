import pytest
import yaml
from pybtex.database import parse_string

import asrs_repro as ar
from asrs_repro import resources
from asrs_repro.catalog import STUDIES
from asrs_repro.ledger.citations import TITLE


@pytest.mark.parametrize("study", STUDIES)
def test_a_claim_is_cited_with_both_values_its_verdict_and_its_paper(cli, study):
    for claim in ar.claims(study).groupby("verdict").head(1).itertuples():
        code, output, _ = cli("cite", claim.id)
        sentence = output.splitlines()[0]
        assert code == 0
        for part in (claim.id, claim.published, claim.recomputed, claim.verdict, ar.__version__):
            assert part in sentence
        entries = parse_string(output[output.index("@") :], "bibtex").entries
        assert list(entries) == ["asrs-repro", STUDIES[study].reference]


def test_the_book_is_cited_alike_in_bibtex_and_cff(cli):
    entry = parse_string(cli("cite")[1], "bibtex").entries["asrs-repro"]
    cff = yaml.safe_load((resources.ROOT / "CITATION.cff").read_text(encoding="utf-8"))
    assert entry.fields["title"].strip("{}") == cff["title"] == TITLE
    assert cff["version"] == ar.__version__
    assert {"cff-version", "message", "authors"} <= set(cff)
