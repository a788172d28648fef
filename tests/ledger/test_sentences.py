"""The ready sentences. To read a paper's: python tests/ledger/test_sentences.py STUDY [PATTERN]"""

import re
import tomllib
from fnmatch import fnmatchcase
from types import SimpleNamespace

import click
import pandas as pd
import pytest

from asrs_repro import __version__
from asrs_repro.catalog import STUDIES
from asrs_repro.ledger import store
from asrs_repro.ledger.names import PARTS, Names
from asrs_repro.ledger.sentences import names_of, sentences

MOST_WORDS = 55
NOT_PROSE = re.compile(r"\S*[_$\\{}*]\S*|\b(?:[Ww]e|[Oo]urs?|us)\b|\b(?:k|N|id)\d+\b")
MUST_SAY = {"fitted": r"\bfit", "corrected": r"\bcorrect"}


def faults(study, found):
    """All that keeps the study's sentences from being pasted as they are."""
    for name, sentence in found.items():
        yield from (f"{name}: [names] lacks {each}" for each in sentence.missing)
        if raw := NOT_PROSE.search(sentence.text):
            yield f"{name}: {raw[0]!r} is an id, markup or the first person"
        # A number and its unit count as one word, and the closing bracket as none.
        if (count := len(re.findall(r"[^\s]+(?: [%sm€]\b| %)?", sentence.text)) - 2) > MOST_WORDS:
            yield f"{name}: {count} words"
        row = sentence.row
        is_judged = row.get("agreement") != "unknown" and row.get("outcome") != "unsettled"
        if is_judged and not re.search(MUST_SAY.get(row.get("basis", ""), ""), sentence.text):
            yield f"{name}: does not say that something was {row['basis']}"
    names = names_of(study)
    given = {f"{kind}s {key.pattern}" for kind in PARTS for key in getattr(names, f"{kind}s")}
    given |= {f"claims {each}" for patterns in names.claims for each in patterns.split()}
    used = {entry for sentence in found.values() for entry in sentence.entries}
    yield from (f"{study}: nothing uses {each}" for each in sorted(given - used))


def stored_sentences(study):
    return sentences(study, {table: store.stored(table) for table in store.TABLES})


@pytest.mark.parametrize("study", STUDIES)
def test_every_sentence_can_be_pasted(study):
    assert list(faults(study, stored_sentences(study))) == []


NAMES = r"""
[names.rows]
'M(\d)' = '\1 aisles'
[names.claims]
"table3/*" = { quantity = "the dual cycle for {{row}}", unit = "s" }
"""
CELL = dict.fromkeys(store.COLUMNS, "") | {
    **{"id": "lerher/table3/M3/time", "study": "lerher", "item": "table3", "row": "M3"},
    **{"published": "78.44", "recomputed": "78.3979", "relative_difference": "-0.000537"},
    **{"kind": "result", "agreement": "close", "basis": "stated"},
}


@pytest.fixture
def worded(monkeypatch):
    """The sentence and the faults of a ledger with one claim."""
    monkeypatch.setattr(store, "unsteady_claims", dict)

    def word(names=NAMES, premises=(), **changes):
        words = SimpleNamespace(names=Names(**tomllib.loads(names)["names"]))
        monkeypatch.setattr("asrs_repro.ledger.sentences.words_of", lambda _: words)
        rests_on = [("lerher", basis, CELL["id"]) for basis in premises]
        tables = {
            "claims": pd.DataFrame([CELL | changes]),
            "conclusions": pd.DataFrame(columns=["study"]),
            "premises": pd.DataFrame(rests_on, columns=["study", "basis", "claims"]),
        }
        found = sentences("lerher", tables)
        return found[CELL["id"]].text, list(faults("lerher", found))

    return word


def test_a_sentence_gives_both_values_the_gap_and_what_it_took(worded):
    assert worded(basis="corrected", premises=["corrected", "fitted", "corrected"]) == (
        "Lerher et al. (2010, Table 3) give 78.44 s as the dual cycle for three aisles. A "
        "recomputation with two corrections and one fitted assumption gives 78.40 s, 0.05 % less "
        f"(asrs-repro {__version__}).",
        [],
    )


@pytest.mark.parametrize(
    ("printed", "ours", "agreement", "ending"),
    [
        ("8.0", "8.000", "match", "gives the same ("),
        ("8.0", "8.012", "match", "gives the same to the printed digits ("),
        ("8.0", "8.012", "close", "gives 8.01 s, 0.2 % more ("),
        ("8.0", "8.240", "match", "gives 8.2 s, 3 % more, which is within tolerance ("),
        ("9e-5", "0.0000009", "off", "gives 0.0000009 s instead ("),
        ("-2.0", "-3.000", "off", "gives −3.0 s instead ("),
        ("8.0", "9.000", "unknown", "cannot be checked; for comparison, a recomputation gives 9.0"),
    ],
)
def test_rounding_neither_hides_nor_makes_a_gap(worded, printed, ours, agreement, ending):
    ratio = str(float(ours) / float(printed) - 1)
    text, _ = worded(
        published=printed, recomputed=ours, agreement=agreement, relative_difference=ratio
    )
    assert ending in text


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ("table3/*", "table4/*", "lacks quantity or says"),
        ("table3/*", "table3/* table4/*", "nothing uses claims table4/*"),
        ("'M(", "'N(", "lacks the row 'M3'"),
        ("dual cycle", "proposed_s", "'proposed_s' is an id"),
        ("dual cycle", "very long " * 20, "words"),
        ("unit", 'rests_on = "", unit', "does not say that something was fitted"),
    ],
)
def test_a_fault_is_found(worded, old, new, fault):
    text, found = worded(NAMES.replace(old, new), ["fitted"], basis="fitted")
    assert "78.44" in text
    assert any(fault in each for each in found)


def test_an_unknown_placeholder_is_refused(worded):
    with pytest.raises(ValueError, match="spread"):
        worded(NAMES.replace("{{row}}", "{{spread}}"))


@click.command()
@click.argument("study", type=click.Choice(list(STUDIES)))
@click.argument("pattern", required=False)
def main(study, pattern):
    """Print a sample of every table and kind, or all that fit PATTERN, and then the faults."""
    found = stored_sentences(study)
    seen = set()
    for name, each in found.items():
        # The cells of a table differ in little but their rows.
        entries = frozenset(entry for entry in each.entries if not entry.startswith("rows"))
        is_cell = each.row.get("item", "").startswith("table")
        sort = (entries, each.row["agreement"], each.row["basis"]) if is_cell else name
        if fnmatchcase(name.partition("/")[2], pattern) if pattern else sort not in seen:
            click.echo(f"{name}\n    {each.text}")
        seen.add(sort)
    if problems := list(faults(study, found)):
        raise click.ClickException("\n".join([f"{len(problems)} faults", *problems[:40]]))


if __name__ == "__main__":
    main()
