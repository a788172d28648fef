import pandas as pd
import pytest
from bs4 import BeautifulSoup

from asrs_repro.display import Chapter, comparison, markup
from asrs_repro.ledger import Place, judge_number, store
from asrs_repro.parameters.primer import Parameters


def test_a_comparison_cell_shows_both_values_the_difference_and_a_worded_verdict():
    claims = [
        judge_number(Place("s", "table1", "r", c), "1.00", v) for c, v in (("a", 1), ("b", 0.9))
    ]
    page = comparison.grid(store.to_frame(claims), "Caption", {"a": "A", "b": "B"}, "Row")
    (cell,) = BeautifulSoup(page, "html.parser").select("td.differs")
    assert list(cell.stripped_strings) == ["1.00", "0.9000", "-0.1000", "✗\u00a0differs"]


def test_text_in_a_table_is_not_markup():
    page = markup.frame_table(pd.DataFrame({"<i>": ["<script>x</script>"]}), "<b>", "")
    assert BeautifulSoup(page, "html.parser").select("script, i, b") == []


def test_text_in_a_csv_is_no_formula():
    csv = markup.frame_csv(pd.DataFrame({"a": ["=1+1", "@x", "-1.5"], "b": [-1.0, 2.0, 3.0]}))
    assert csv == "a,b\n'=1+1,-1\n'@x,2\n-1.5,3\n"


def test_a_chapter_with_other_inputs_is_never_judged():
    chapter = Chapter("primer", Parameters(columns=5), lambda: pytest.fail("judged"))
    assert not chapter.on_paper
    assert chapter.ledger.empty
