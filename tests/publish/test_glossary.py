import re

import pytest

from asrs_repro import resources
from asrs_repro.publish.sphinx_extension import link_terms

ANCHORS = {"aisle": "a", "cross aisle": "c", "e(es)": "e", "claim": "l"}


def linked(body):
    return re.sub(r'<a class="asrs-term" href="glossary.html#(\w)">([^<]*)</a>', r"[\2](\1)", body)


def test_only_the_first_use_is_linked_and_the_longest_term_wins():
    body = link_terms("<p>Cross\naisles, a cross aisle, an aisle, aisles and E(ES).</p>", ANCHORS)
    assert linked(body) == (
        "<p>[Cross\naisles](c), a cross aisle, an [aisle](a), aisles and [E(ES)](e).</p>"
    )


@pytest.mark.parametrize(
    "other",
    [
        "<h2>An aisle</h2>",
        '<a href="x">an <em>aisle</em></a>',
        "<code><span>aisle</span></code>",
        "<table><tr><td>aisle</td></tr></table>",
        '<img alt="an aisle">',
        '<span class="math">E(ES)</span>',
        r"\(E(ES)\)",
        "The paper claims",
        "multi-aisle, aisle_time, text/aisle",
    ],
)
def test_what_is_not_prose_is_passed_over(other):
    assert (
        linked(link_terms(f"{other}<p>An aisle.</p>", ANCHORS)) == f"{other}<p>An [aisle](a).</p>"
    )


def test_the_glossary_has_the_books_own_words():
    lines = (resources.BOOK / "glossary.md").read_text(encoding="utf-8").splitlines()
    words = "crane,cell,single cycle,dual cycle,cross aisle,fitted,mark,reprint,ledger,text copy"
    assert {*words.split(","), "band", "station", "run-up", "rack II", "E(ES)"} <= set(lines)
