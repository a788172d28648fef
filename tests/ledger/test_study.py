"""The loader, on the manual's example. Its times are T(1 + b²/3): 10.83, 13.33 and 21.67 s."""

import re
import runpy
import shutil
from types import SimpleNamespace

import pytest

from asrs_repro import resources
from asrs_repro.catalog import STUDIES
from asrs_repro.ledger import Ledger
from asrs_repro.ledger.entries import covering
from asrs_repro.ledger.facts import fill
from asrs_repro.ledger.words import LedgerError, words_of
from asrs_repro.publish import outputs
from asrs_repro.publish.execute import read_notebook

EXAMPLE = resources.BOOK / "example"
STUDY = runpy.run_path(str(EXAMPLE / "study.py"))
FITTED = ('[assumption.corner]\nclaims = "*"', '[assumption.corner]\nclaims = "*"\nfitted = true')


@pytest.fixture
def judge(tmp_path, monkeypatch):
    """Judge the example after replacing pieces of its ``ledger.toml``."""
    path = shutil.copytree(EXAMPLE, tmp_path / "toy") / "ledger.toml"
    monkeypatch.setattr(resources, "DATA", tmp_path)

    def judged(*edits, spoil=lambda results: results):
        text = (EXAMPLE / "ledger.toml").read_text(encoding="utf-8")
        for old, new in edits:
            assert old in text
            text = text.replace(old, new)
        path.write_text(text, encoding="utf-8")
        results = STUDY["run"](SimpleNamespace(lift_speed=1))
        return STUDY["judge"](results._replace(racks=spoil(results.racks)))

    return judged


def test_the_words_meet_the_numbers(judge):
    report = judge()
    assert [(c.id, c.agreement, c.basis) for c in report.claims] == [
        ("toy/table1/low/single_s", "match", "inferred"),
        ("toy/table1/square/single_s", "match", "inferred"),
        ("toy/table1/tall/single_s", "off", "inferred"),
        ("toy/text/taller_is_slower", "match", "inferred"),
    ]
    assert report.claims[2].cause.explanation == "The printed time has the digits of our 21.67 s."
    assert report.claims[3].recomputed == "true in 2 of 2 steps"
    assert [(c.printed, c.corrected) for c in report.corrections] == [("26.17 s", "21.67 s")]
    (conclusion,) = report.conclusions
    assert (conclusion.outcome, conclusion.basis) == ("holds", "inferred")
    assert conclusion.reason.endswith("up to 21.67 s.")


def test_words_are_withdrawn_when_the_numbers_no_longer_bear_them_out(judge):
    report = judge(spoil=lambda results: results.assign(single_s=[30.0, 20.0, 10.0]))
    assert report.claims[2].cause.key == "unexplained"
    assert report.conclusions[0].reason == "Not confirmed: each step up adds time."
    assert report.summary.answer.startswith("Not confirmed")
    assert judge(spoil=lambda r: r.assign(single_s=[10.83, 13.33, 26.17])).corrections == ()


@pytest.mark.parametrize(
    ("predicts", "outcome"),
    [("", "unsettled"), ("table1/tall/*", "unsettled"), ("table1/low/*", "holds")],
)
def test_a_fit_decides_only_if_it_predicts_other_numbers(judge, predicts, outcome):
    (found,) = judge((FITTED[0], f'{FITTED[1]}\npredicts = "{predicts}"')).conclusions
    assert (found.outcome, found.basis) == (outcome, "fitted")
    assert found.parts[0].needs_fit == (outcome == "unsettled")


def test_an_untested_fit_refutes_nothing_either(judge):
    report = judge(FITTED, spoil=lambda results: results.assign(single_s=[30.0, 20.0, 10.0]))
    assert report.conclusions[0].outcome == "unsettled"


SHADOWED = '[[claim]]\nclaims = "text/*"\nours = "a"\n\n[[claim]]\nclaims = "text/t*"\nours = "b"\n'


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("table1/tall/*", "table1/high/*", r"cause.swapped-digits: .*'table1/high/\*' matches no"),
        ('time", claims = "text/', 'time", claims = "txt/', "conclusion.height: the pattern"),
        ("title = ", "titel = ", "cause.swapped-digits.titel: unknown key"),
        ("[[correction]]", "[[corection]]", "corection: unknown key"),
        ('"result"', '"grave"', "correction.1.consequence"),
        ("[[claim]]", SHADOWED + "[[claim]]", "claim.2: unused entry"),
        ('claims = "table1/tall/*"\n', "", "cause.swapped-digits: unused entry"),
        ("{{count}}", "{{number}}", "claim.1: missing fact 'number' for text/taller_is_slower"),
        ("takes {{tall}}", "takes {{tal}}", "summary: missing fact 'tal'"),
        ('only_if = "same_digits"\n', "", "same_digits: no entry uses this fact"),
        ('published = "a taller', 'note = "a taller', "claim: text/taller_is_slower lacks"),
        ("[summary]", "[summary", "not TOML"),
    ],
)
def test_drift_is_refused_with_the_file_and_the_key(judge, old, new, message):
    with pytest.raises(LedgerError, match=rf"^data/toy/ledger.toml(:\d+)?: {message}"):
        judge((old, new))


@pytest.mark.parametrize(
    ("old", "new", "problem"),
    [
        ("{{ours:.2f}}", "{{ours:.2d}}", "correction.1: {{ours:.2d}}: Unknown format code 'd'"),
        (
            '"same_digits"',
            '"same_digts"',
            "missing fact 'same_digts'; the nearest is 'same_digits'",
        ),
        ('"text/taller_is_slower"\npublished', '"text/taler*"\npublished', "matches no claim"),
        ("cost = ", "kost = ", "correction.1.kost: unknown key"),
    ],
)
def test_a_fault_is_named_with_its_line(judge, old, new, problem):
    text = (EXAMPLE / "ledger.toml").read_text(encoding="utf-8")
    line = text[: text.index(old)].count("\n") + 1
    with pytest.raises(LedgerError, match=f"^data/toy/ledger.toml:{line}: .*{re.escape(problem)}"):
        judge((old, new))


def test_a_placeholder_may_have_spaces(judge):
    assert judge(("{{ours:.2f}}", "{{ ours : .2f }}"), ("{{tall}}", "{{ tall }}")) == judge()
    assert fill("{{ gaps:.0f | and }}", {"gaps": [1, 2]}) == "1 and 2"


def test_a_conclusion_that_needs_a_misprint_repaired_counts_as_corrected(judge):
    report = judge((FITTED[0], FITTED[0] + "\nrepairs = true"))
    assert (report.conclusions[0].outcome, report.conclusions[0].basis) == ("holds", "corrected")
    assert {claim.basis for claim in report.claims} == {"inferred"}


def test_the_entries_of_a_claim_are_found_with_their_lines():
    lines = (resources.DATA / "hamzaoui/ledger.toml").read_text(encoding="utf-8").splitlines()
    found = [each.split(": ") for each in covering("hamzaoui/table6/N1000/erc_heuristic")]
    assert {"cause.hamzaoui-other-design", "assumption.mobile-times"} <= {
        key for _, key, _ in found
    }
    for place, key, _ in found:
        start = '"table' if key == "names" else key.rstrip(".0123456789")
        assert lines[int(place.rpartition(":")[2]) - 1].lstrip("[").startswith(start)


def test_a_computed_tolerance_needs_its_reason(judge):
    ledger = Ledger("toy")
    ledger.check("eq1", "1.0", 1.2, tolerance=0.5)
    with pytest.raises(LedgerError, match="tolerance: eq1 needs an amount and a reason"):
        ledger.claims()


def test_latex_keeps_its_braces():
    assert fill(r"\boxed{{{x:.1f}}} \frac{a}{b_{1}}", {"x": 2}) == r"\boxed{2.0} \frac{a}{b_{1}}"


@pytest.mark.parametrize("study", STUDIES)
def test_the_book_uses_all_the_words_of_a_paper(study):
    """The loader cannot know this, since on other results an entry may rightly fall silent."""
    words, digest = words_of(study), outputs.digest(read_notebook(study))
    assert digest.summary.answer.startswith(words.summary.answer.partition("{{")[0])
    assert len(digest.corrections) == len(words.correction)
    assert len(digest.findings) == sum(not each.notebook for each in words.finding.values())
    certain = {key for key, cause in words.cause.items() if not (cause.only_if or cause.unless)}
    assert certain <= {cause.key for cause in digest.causes}
