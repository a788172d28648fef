"""Numbers, anchors and files of the built pages, served under a sub-path and opened from disk."""

import csv
import io
import re

import pytest
from bs4 import BeautifulSoup
from playwright.sync_api import expect
from pypdf import PdfReader

from asrs_repro.catalog import NOTEBOOKS
from asrs_repro.exhibits import numbers
from asrs_repro.publish.execute import read_notebook

pytestmark = pytest.mark.site


def soup(path):
    return BeautifulSoup(path.read_bytes(), "html.parser")


def saved(page, ending):
    with page.expect_download() as download:
        page.locator(f"article a[download][href$='{ending}']").first.dispatch_event("click")
    assert download.value.suggested_filename.endswith(ending)
    return download.value.path().read_bytes()


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_the_book_has_the_notebooks_numbers_and_every_exhibit_its_files(built, name):
    pages = [soup(built / f"{name}.html"), *map(soup, built.glob(f"{name}_evidence.html"))]
    captions = [a for page in pages for a in page.select("a.asrs-number")]
    labels = [(a.get("id") or a["href"][1:], a.text[:-1]) for a in captions]
    assert labels == numbers.shown(read_notebook(name).cells)
    links = {a["href"] for page in pages for a in page.select("a[download]")}
    endings = {"fig": ("pdf", "tex"), "tab": ("csv", "tex"), "eq": ("tex",)}
    for anchor, _ in labels:
        for ending in endings[anchor.partition("-")[0]]:
            assert f"_static/files/{name}-{anchor}.{ending}" in links


def test_the_list_leads_to_every_figure_and_table(built):
    listed = [
        a.text for a in soup(built / "exhibits.html").select(".asrs-exhibits a:not(.asrs-term)")
    ]
    labels = [label for name in NOTEBOOKS for _, label in numbers.shown(read_notebook(name).cells)]
    assert sorted(listed) == sorted(each for each in labels if not each.startswith("Equation"))


def test_the_pdf_has_the_same_numbers(built):
    text = " ".join(
        page.extract_text() for page in PdfReader(built.parent / "asrs-repro.pdf").pages
    )
    printed = set(re.findall(r"(?:Figure|Table|Equation) \d+\.\d+\.", " ".join(text.split())))
    captions = (
        a for name in NOTEBOOKS for a in soup(built / f"{name}.html").select("a.asrs-number")
    )
    assert {" ".join(a.text.split()) for a in captions} <= printed


def test_a_reader_saves_a_figure_a_table_and_their_references(opened):
    page = opened("lerher.html")
    (figure,) = PdfReader(io.BytesIO(saved(page, ".pdf"))).pages
    assert (len(figure.images), figure.extract_text() != "") == (0, True)
    assert rb"\cite{lerher2010}" in saved(page, "lerher-tab-table1.tex")
    assert b"{lerher2010," in saved(page, "references.bib")
    rows = list(csv.reader(io.StringIO(saved(page, "lerher-tab-table1.csv").decode("utf-8-sig"))))
    table = page.locator("#tab-table1").locator("xpath=following::table[1]")
    shown = table.locator("tbody tr").evaluate_all(
        "(rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent.trim()))"
    )
    assert [row[:-1] for row in rows[1:]] == shown


def test_a_link_is_passed_on_to_the_evidence_and_a_solution_unfolds(opened):
    page = opened("lerher.html")
    page.goto(f"{page.url}#tab-parameters")
    expect(page.locator("a#tab-parameters")).to_be_in_viewport()
    page = opened("primer.html")
    fold = page.locator("details.asrs-section").last
    expect(fold.locator("p").first).to_be_hidden()
    fold.locator("summary").first.click()
    expect(fold.locator("p").first).to_be_visible()


def test_a_link_to_a_moving_figure_lands_on_it(visit, built):
    moving = soup(built / "bozer_white.html").select_one(".asrs-moving")
    anchor = moving.find_next(id=re.compile("^fig-"))
    page = visit(f"bozer_white.html#{anchor['id']}")
    expect(page.locator(".asrs-moving").first).to_be_in_viewport()


def test_only_the_numbers_of_the_list_stand_in_a_column(visit):
    terms = visit("exhibits.html").locator(".asrs-exhibits a.asrs-term")
    displays = terms.evaluate_all("(all) => all.map((a) => getComputedStyle(a).display)")
    assert set(displays) == {"inline"}


def test_no_table_has_a_stray_apostrophe_or_a_mark_without_its_key(built):
    for path in built.glob("_static/files/*-tab-*.csv"):
        rows = list(csv.reader(io.StringIO(path.read_text(encoding="utf-8-sig"))))
        assert [cell for row in rows for cell in row if cell.startswith("'")] == [], path.name
        marks = (cell for row in rows for cell in row if re.fullmatch("[✓≈✗?][ⁱᶠ†]?", cell))
        assert set("".join(marks)) <= set(rows[1][-1]), path.name
