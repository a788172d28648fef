import pandas as pd
import pytest
from bs4 import BeautifulSoup

from asrs_repro.catalog import STUDIES
from asrs_repro.display import Chapter, markup
from asrs_repro.exhibits import files
from asrs_repro.ledger import Place, Report, judge_number
from asrs_repro.parameters import parameters_of
from asrs_repro.parameters.primer import Parameters


def test_a_unit_stays_with_its_number():
    assert markup.plain("5 % in 3 s on 2 seeds") == "5\u00a0% in 3\u00a0s on 2 seeds"


def test_text_in_a_table_is_not_markup():
    page = markup.frame_table(pd.DataFrame({"<i>": ["<script>x</script>"]}), "").html
    assert BeautifulSoup(page, "html.parser").select("script, i, b") == []


def test_text_in_a_csv_is_no_formula():
    csv = markup.frame_csv(pd.DataFrame({"a": ["=1+1", "@x", "-1.5"], "b": [-1.0, 2.0, 3.0]}))
    assert csv == "a,b\n'=1+1,-1\n'@x,2\n-1.5,3\n"


@pytest.mark.parametrize(
    ("text", "is_numbers"),
    [
        *(("+9.6 to +10.2", True), ("-5.8e-09, 9e-07, -1", True), ("-3 %", True)),
        *(("+1+1", False), ("-1 +1", False), ("+1 to A1", False), ("-1, SUM(A1)", False)),
    ],
)
def test_numbers_in_a_cell_get_no_apostrophe(text, is_numbers):
    assert files.defused(text) == (text if is_numbers else f"'{text}")


def test_a_chapter_with_other_inputs_is_never_judged():
    chapter = Chapter("primer", Parameters(columns=5), lambda: pytest.fail("judged"))
    assert not chapter.on_paper
    assert chapter.ledger.empty


@pytest.mark.parametrize("study", STUDIES)
def test_another_seed_keeps_the_verdicts_on(study):
    report = Report((judge_number(Place(study, "eq1"), "1", 1),), ())
    assert len(Chapter(study, parameters_of(study)(seed=7), lambda: report).ledger) == 1
