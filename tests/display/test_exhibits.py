import csv
import io
import re
from types import SimpleNamespace

import nbformat
import pandas as pd
import pytest
import sympy as sp
from bs4 import BeautifulSoup
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output
from PIL import Image
from pypdf import PdfReader

from asrs_repro.display import Chapter, comparison, show, style
from asrs_repro.display.formulas import derive, written
from asrs_repro.exhibits import files, latex
from asrs_repro.ledger import Assumption, Place, Report, judge_number, judge_statement, store
from asrs_repro.ledger.account import Part
from asrs_repro.ledger.conclusions import conclude
from asrs_repro.parameters import parameters_of
from asrs_repro.publish import outputs
from asrs_repro.publish.errors import PublishError
from asrs_repro.publish.numbering import renumber
from asrs_repro.publish.staging import list_of_exhibits, stage_notebook
from asrs_repro.publish.standalone import standalone_html

FRAME = pd.DataFrame({"rack": ["I", "II"], "L_m": [30.8249, -60.0], "hidden": [1, 2]})


@pytest.fixture
def shown(monkeypatch):
    """The outputs of ``show``, as Papermill would store them."""
    found = []

    def display(data, raw, metadata=None):
        found.append(new_output("display_data", nbformat.from_dict(data), metadata=metadata or {}))

    monkeypatch.setattr(show, "display", display)
    monkeypatch.setattr(show, "get_ipython", SimpleNamespace)
    monkeypatch.setattr(show, "_labels", {})
    monkeypatch.setattr(show, "_notebook", "")
    return found


def notebook_of(shown, *prose):
    setup = new_code_cell("chapter = Chapter()")
    cells = [each if isinstance(each, dict) else new_markdown_cell(each) for each in prose]
    return new_notebook(
        cells=[new_markdown_cell("# Title"), setup, *cells, new_code_cell(outputs=list(shown))]
    )


def text_of(shown):
    pages = (out.data.get("text/html") or out.data.get("text/markdown", "") for out in shown)
    return " ".join(BeautifulSoup("".join(pages), "html.parser").get_text().split())


def cells_of(page):
    return [[cell.text for cell in row] for row in BeautifulSoup(page, "html.parser").select("tr")]


def test_numbers_follow_the_order_shown_and_reach_captions_and_prose(shown):
    show.text("See [](#tab-second).")
    show.table(FRAME, "One.", "first")
    show.equation("x", name="x")
    show.table(FRAME, "Two.", "second", fold=True)
    notebook = notebook_of(shown, "[Table 9.9](#tab-second) and [](#eq-x)")
    renumber("primer", notebook)
    assert notebook.cells[3].source == "[Table\xa01.2](#tab-second) and [Equation\xa01.1](#eq-x)"
    said = text_of(notebook.cells[-1].outputs)
    assert said.startswith("See [Table 1.2](#tab-second).Table 1.1. One.")
    # A later run that omits the first table keeps the second one's number.
    shown.clear()
    exec(notebook.cells[2].source, {"show": show})
    show.table(FRAME, "Two.", "second")
    show.table(FRAME, "Only for other inputs.", "third")
    assert re.findall(r"Table [\d.]+", text_of(shown)) == ["Table 1.2."]


def test_a_link_to_no_exhibit_and_a_name_used_twice_are_refused(shown):
    show.table(FRAME, "One.", "first")
    with pytest.raises(PublishError, match="refers to fig-first, which it lacks"):
        renumber("primer", notebook_of(shown, "[](#fig-first)"))
    show.table(FRAME, "Again.", "first")
    with pytest.raises(PublishError, match="two exhibits are named tab-first"):
        renumber("primer", notebook_of(shown))
    with pytest.raises(ValueError, match="may hold only"):
        show.table(FRAME, "Bad.", "../first")


def test_a_table_is_offered_as_shown_and_in_full(shown):
    show.table(FRAME, "Racks, in m", "racks", ".2f", labels={"rack": "Rack", "L_m": "$L$ (m)"})
    notebook = notebook_of(shown)
    renumber("lerher", notebook)
    found = outputs.downloads("lerher", notebook)
    assert found["lerher-racks.csv"] == b"rack,L_m,hidden\nI,30.8249,1\nII,-60,2\n"
    assert found["lerher-tab-racks.csv"].decode("utf-8-sig") == "Rack,L (m)\nI,30.82\nII,-60.00\n"
    source = found["lerher-tab-racks.tex"].decode()
    assert r"II & \ensuremath{-}60.00 \\" in source
    assert r"in m. From~\cite[Table~4.1]{asrs-repro}, a study of~\cite{lerher2010}." in source
    notebook.cells[1].metadata.tags = ["injected-parameters"]
    readers = outputs.downloads("lerher", notebook)["lerher-tab-racks.tex"].decode()
    assert ("Computed with" in readers, "4.1" in readers) == (True, False)


def test_text_stays_text_in_the_page_and_in_every_file(shown):
    texts = ["=1+1", r"$\input{x}$ 5% & <b>", "中", r"$L\x; $R\x", r"\$5 \(x\) \\$ $$", "a\\"]
    frame = pd.DataFrame({"a": texts, "b": "$t$"})
    frame.attrs["users_text"] = ["a", "absent"]
    show.table(frame, "Names.", "names")
    assert cells_of(shown[0].data["text/html"])[1:] == [[text, r"\(t\)"] for text in texts]
    assert shown[0].data["text/html"].count(r"\(") == len(texts)
    found = outputs.downloads("primer", notebook_of(shown))
    for name in ("primer-tab-names.csv", "primer-names.csv"):
        rows = csv.reader(io.StringIO(found[name].decode("utf-8-sig")))
        assert [cell for cell, _ in rows] == ["a", "'=1+1", *texts[1:]]
    source = found["primer-tab-names.tex"].decode()
    assert r"\$\textbackslash{}input\{x\}\$ 5\% \& \textless{}b\textgreater{} & $t$" in source
    assert r"\$L\textbackslash{}x; \$R\textbackslash{}x & $t$" in source


def test_a_csv_with_marks_has_their_key_in_a_last_column(shown):
    ledger = claims_of({"a": [("1.5", 1.5), ("2", 3)]}).assign(basis="inferred")
    show.laid_out(comparison.side_by_side(ledger, {"a": "A"}, "Row"), "Both.", "both")
    content = outputs.downloads("primer", notebook_of(shown))["primer-tab-both.csv"]
    table = pd.read_csv(io.BytesIO(content), keep_default_na=False)
    assert list(table["A: mark"]) == ["✓ⁱ", "✗ⁱ"]
    assert list(table.iloc[:, -1]) == ["✓ matches (1) · ✗ off (1) · ⁱ with something inferred", ""]


def test_signs_become_latex_inside_and_outside_a_formula():
    assert latex.text("ρ ≠ $H×V$ m²") == (
        r"\ensuremath{\rho} \ensuremath{\neq} $H\ensuremath{\times}V$ m\ensuremath{{}^{\mathrm{2}}}"
    )
    assert latex.formula(r"a + \boxed{5%} \%") == r"a + {5\%} \%"


def test_only_a_live_run_has_links(shown, monkeypatch):
    show.table(FRAME, "Stored.", "stored")
    asked = SimpleNamespace(parent_header={"content": {"allow_stdin": True}})
    monkeypatch.setattr(show, "get_ipython", lambda: asked)
    show.table(FRAME, "Live.", "live")
    assert [out.data["text/html"].count('href="data:') for out in shown] == [0, 3]


def test_a_figure_has_its_pdf_in_a_build_and_not_in_a_stored_notebook(shown):
    figure, axes = style.subplots()
    axes.set_xlabel("Seconds")
    with outputs.vector_figures():
        show.figure(figure, "Nothing.", "Empty axes.", name="empty")
    notebook = notebook_of(shown)
    found = outputs.downloads("primer", notebook)
    (page,) = PdfReader(io.BytesIO(found["primer-fig-empty.pdf"])).pages
    assert ("Seconds" in page.extract_text(), len(page.images)) == (True, 0)
    assert b"{primer-fig-empty.pdf}" in found["primer-fig-empty.tex"]
    assert files.VECTOR not in nbformat.writes(outputs.without_vector_figures(notebook))


def test_a_picture_keeps_its_white_and_its_colours():
    figure, axes = style.subplots(height=1.23)
    axes.barh([0, 1], [1, 2], color=[style.BLUE, "#F2F2F2"])
    (png,) = style.rendered(figure, with_pdf=False)
    picture = Image.open(io.BytesIO(png)).convert("RGB")
    _, *commonest = (colour for _, colour in sorted(picture.getcolors(), reverse=True)[:3])
    assert picture.getpixel((0, 0)) == (255, 255, 255)
    for colour, drawn in zip(commonest, [(242, 242, 242), (0, 114, 178)], strict=True):
        assert colour == pytest.approx(drawn, abs=3)


def claims_of(columns):
    return store.to_frame(
        [
            judge_number(Place("s", "table1", f"r{row}", column), printed, ours)
            for column, pairs in columns.items()
            for row, (printed, ours) in enumerate(pairs)
        ]
    )


def test_a_comparison_has_ours_in_every_cell_at_even_digits():
    ledger = claims_of({"a": [("1.5", 1.52), ("2.25", 2.0)], "b": [("0.3", 0.25), ("0.1", 0.15)]})
    keys, also = {"r0": ("I", 3), "r1": ("II", 4)}, {"a": {"exact": {"r0": 1.5}}}
    table = comparison.side_by_side(ledger, {"a": "A", "b": "B"}, ["Rack", "M"], keys, also)
    assert table.rows == [
        ["I", "3", "1.5\u2007", "✓", "1.52", "1.50", "0.3", "✓", "0.3"],
        ["II", "4", "2.25", "✗", "2.00", "–", "0.1", "✓", "0.1"],
    ]
    assert cells_of(table.html)[2:] == table.rows


def test_one_more_digit_shows_a_gap_that_the_printed_digits_would_hide():
    ledger = claims_of({"a": [("1.00", 1.003), ("2.00", 2)]}).assign(agreement="close")
    rows = comparison.side_by_side(ledger, {"a": "A"}, "Row").rows
    assert [row[-1] for row in rows] == ["1.003", "2.000"]


def test_a_wide_comparison_has_ours_on_a_line_of_its_own():
    names = "abcdefgh"
    ledger = claims_of({name: [("100.25", 90)] for name in names})
    table = comparison.side_by_side(ledger, {name: name for name in names}, "Row")
    assert [row[:4] for row in table.rows] == [
        ["r0", "printed", "100.25", "✗"],
        ["", "ours", "90.00", ""],
    ]
    assert cells_of(table.html)[1:] == table.rows


def test_formulas_print_as_a_person_writes_them():
    a, b, t, v, T = sp.symbols("a b t v T", positive=True)
    assert written(T * (b**2 / 3 + 1) - T * b) == r"T \left(1 + \frac{b^{2}}{3}\right) - b T"
    assert written(v * t - v**2 / a) == r"v t - \frac{v^{2}}{a}"
    assert written(-2 * T * b / 3) == r"- \frac{2 b T}{3}"


def test_a_derivation_shows_the_earlier_range_first_and_then_the_antiderivative(capsys):
    b, t, T = sp.symbols("b t T", positive=True)
    late, early = (
        sp.Integral(1 - t / T, (t, b * T, T)),
        sp.Integral(1 - t**2 / b / T**2, (t, 0, b * T)),
    )
    assert derive("E", 2 * (late + early), factor=T) == T * (1 + b**2 / 3)
    _, integrals, antiderivatives, _ = capsys.readouterr().out.split("&=")
    assert re.findall(r"limits_\{(.*?)\}", integrals) == ["0", "b T"]
    assert antiderivatives.startswith(r" 2 \left[t - \frac{t^{3}}{3 b T^{2}}\right]_{t = 0}^{b T}")


def test_a_rule_names_an_untested_fit_and_a_common_note_stands_once(shown):
    fit = Assumption("A length that was chosen to suit these values", "", fitted=True)
    claims = [
        judge_statement(Place("lerher", "eq15", f"r{n}"), "x", "x", True, assumptions=[fit])
        for n in range(5)
    ]
    parts, untested = [Part("it is right", "eq15/*")], [claim.id for claim in claims]
    found = conclude("right", "It is right.", parts, claims, untested=untested)
    chapter = Chapter(
        "lerher", parameters_of("lerher")(), lambda: Report(tuple(claims), (), (found,))
    )
    chapter.rules()
    assert text_of(shown).endswith(
        "? Unsettled with something fittedIt is right. It is right: open. All 5 claims must match, "
        "and all do. But that rests on a fit which no other number tests, and so settles "
        "nothing. See Eq. 15."
    )
    chapter.statements("eq15", "All.")
    assert text_of(shown).count(fit.title) == 1
    assert text_of(shown).count("See note 1 at the end of this list.") == 5


def test_a_statement_is_its_own_heading_and_a_rule_quotes_our_result(shown):
    place = Place("lerher", "text", "uniform_trips")
    claim = judge_statement(place, "trips are quick", "they take 9 s", False)
    found = conclude("quick", "It is quick.", [Part("trips are", "text/*")], [claim])
    chapter = Chapter("lerher", parameters_of("lerher")(), lambda: Report((claim,), (), (found,)))
    chapter.statements("text", "All.")
    assert re.search(r"off Trips are quickOursthey take 9\ss", text_of(shown))
    chapter.rules()
    assert re.search(r"Trips are: false\. Our result: they take 9\ss\. Details", text_of(shown))


def test_a_rule_on_two_statements_quotes_our_result_for_each(shown):
    claims = [
        judge_statement(Place("lerher", "text", "uniform_trips"), "trips are quick", "9 s", True),
        judge_statement(Place("lerher", "text", "top_speed_is_reached"), "it is fast", "2 m", True),
    ]
    found = conclude("quick", "It is quick.", [Part("both are", "text/*")], claims)
    report = Report(tuple(claims), (), (found,))
    Chapter("lerher", parameters_of("lerher")(), lambda: report).rules()
    assert re.search(
        r"Trips are quick\. Our result: 9\ss\.It is fast\. Our result: 2\sm\.", text_of(shown)
    )


def test_a_rerun_opens_with_its_result_and_keeps_nothing_empty_or_untrue(shown):
    chapter = Chapter("lerher", parameters_of("lerher")(aisles=2), lambda: pytest.fail("judged"))
    chapter.verdict(lambda: "Yours takes **12 s**.")
    chapter.comparison("table1", "Racks.", {"L_m": "Length"}, "Rack", FRAME, yours="Your racks.")
    opening = list(shown)
    shown.clear()
    chapter.corrections()
    notebook = notebook_of(
        shown,
        new_code_cell(outputs=opening),
        new_markdown_cell(
            "## Kept\n\nThe paper's rack is long.", metadata={"tags": ["paper-only"]}
        ),
        "See [Table 4.1](#tab-table1) and [Table 4.2](#tab-gone).",
        "## Empty\n\n### Also empty",
    )
    body = BeautifulSoup(standalone_html("lerher", notebook), "html.parser").body
    assert [heading.text for heading in body.select("h1, h2, h3")] == ["Title", "Kept"]
    assert "rack is long" not in body.text
    assert body.select("p")[0].text == "Yours takes 12\xa0s."
    assert cells_of(str(body))[0] == ["Rack", "Length"]
    assert body.select("p")[-1].text == "See Table 4.1 and Table 4.2 of the book."
    assert "about the book's inputs" in notebook.cells[3].source


def test_the_book_folds_a_run_of_cells_and_lists_the_exhibits(shown, tmp_path):
    show.table(FRAME, "Lerher et al. (2010), Eq. A1. More words.", "racks")
    fold = {"tags": ["fold"]}
    notebook = notebook_of(
        shown,
        new_markdown_cell("#### Solution\n\nSee [](#tab-racks).", metadata=fold),
        new_code_cell("print(1)", metadata={"tags": ["fold", "show-input"]}),
        "# Evidence",
    )
    stage_notebook("lerher", notebook, tmp_path)
    title, setup, _, *folded, _ = nbformat.read(tmp_path / "lerher.ipynb", 4).cells
    assert (title.source, setup.metadata.tags) == ("# 4. Title", ["remove-cell"])
    opening, prose, code, closing = (cell.source for cell in folded)
    assert "<summary>Solution</summary>" in opening
    assert prose.strip() == 'See <a href="lerher_evidence.html#tab-racks">Table\xa04.1</a>.'
    assert (code, "</details>" in closing) == ("print(1)", True)
    entry = '_evidence.html#tab-racks">Table\xa04.1</a> Lerher et al. (2010), Eq. A1.</li>'
    assert entry in list_of_exhibits({"lerher": notebook})
