import re
import shutil

import pytest
from bs4 import BeautifulSoup
from pypdf import PdfReader

import asrs_repro as ar
from asrs_repro.catalog import STUDIES
from asrs_repro.publish.pdf import printable_page

pytestmark = pytest.mark.site

CLIPPED = """() => {
  const edge = document.body.getBoundingClientRect().right + 1;
  return [...document.querySelectorAll("table, mjx-container > svg, pre, img")]
    .filter((e) => e.getBoundingClientRect().right > edge || Number(e.style.zoom || 1) < 0.7)
    .map((e) => e.outerHTML.slice(0, 300));
}"""


def test_nothing_is_wider_than_the_paper_or_shrunk_past_reading(visit, built, tmp_path):
    shutil.copytree(built / "_static", tmp_path / "_static")
    (tmp_path / "print.html").write_text(printable_page(built), encoding="utf-8")
    page = visit((tmp_path / "print.html").as_uri())
    assert page.locator("div.math svg").count() > 50
    assert page.evaluate(CLIPPED) == []


def test_the_pdf_holds_every_chapter_and_no_raw_formula(built):
    pages = [page.extract_text() for page in PdfReader(built.parent / "asrs-repro.pdf").pages]
    text = "\n".join(pages)
    assert all(f"asrs-repro {ar.__version__}" in page for page in pages)
    assert all(f"asrs-repro run {study}" in text for study in STUDIES)
    assert len(pages) <= 160
    assert "What it costs to miss it" in text
    assert "120.99" in text  # the last row of a table that scrolls on screen
    code = BeautifulSoup(printable_page(built), "html.parser").select("pre")
    commands = re.compile(r"\\(?:frac|begin|\(|\[)")
    assert commands.findall(text) == commands.findall("".join(each.text for each in code))
