"""Citing from the built pages, as a reader does it: under a sub-path, and from disk."""

import re
from collections import Counter
from urllib.parse import parse_qs, urlsplit

import pytest
import yaml
from bs4 import BeautifulSoup
from playwright.sync_api import expect
from pybtex.database import parse_string

import asrs_repro as ar
from asrs_repro import resources
from asrs_repro.catalog import NOTEBOOKS, STUDIES
from asrs_repro.ledger.citations import TITLE

pytestmark = pytest.mark.site

CLAIM = "lerher/table3/II-M3-any_aisle/proposed_s"


def copied(page, label):
    page.evaluate("() => { navigator.clipboard.writeText = (text) => { window.copy = text; }; }")
    page.get_by_role("button", name=label).click()
    return page.evaluate("window.copy")


def card_with_address(visit, built, address):
    script = (built / "cards" / "lerher.js").read_text(encoding="utf-8")
    script = re.sub(r'"address":(null|"[^"]*")', f'"address":{address}', script)
    page = visit("citing.html")
    page.route("**/cards/lerher.js", lambda route: route.fulfill(body=script))
    page.goto(page.url.replace("citing.html", f"claims.html#{CLAIM}"))
    return page, page.locator(".asrs-sentence").text_content().replace("\xa0", " ")


def test_a_card_opens_with_its_sentence_which_copies_as_text_and_as_latex(opened, cli):
    page = opened(f"claims.html#{CLAIM}")
    sentence = cli("cite", CLAIM)[1].splitlines()[0]
    expect(page.locator("#claim-card > :first-child")).to_have_text(sentence)
    assert copied(page, "Copy the sentence") == sentence
    latex = copied(page, "Copy it for LaTeX")
    assert latex.startswith("Lerher et al.~(2010, Table~3) give 78.44")
    assert latex.endswith(r"~\cite{lerher2010,asrs-repro}.")
    assert re.findall(r".%", latex) == [r"\%"]


def test_an_equations_card_offers_its_latex_once(opened):
    page = opened("claims.html#lerher/eq15")
    expect(page.locator("#claim-card mjx-container")).to_have_count(2)
    expect(page.get_by_role("button", name="Copy LaTeX")).to_have_count(1)
    page.set_viewport_size({"width": 390, "height": 900})
    assert page.locator("#claim-card").evaluate("(card) => card.scrollWidth <= card.clientWidth")
    latex = copied(page, "Copy LaTeX")
    assert (r"\frac" in latex, r"\boxed" in latex) == (True, False)


def test_the_references_download(opened):
    page, files = opened("citing.html"), {}
    for name in ("references.bib", "references.ris", "CITATION.cff"):
        with page.expect_download() as download:
            page.get_by_role("link", name=name).click()
        assert download.value.suggested_filename == name
        files[name] = download.value.path().read_text(encoding="utf-8")
    keys = list(parse_string(files["references.bib"], "bibtex").entries)
    assert {"asrs-repro", *(paper.reference for paper in STUDIES.values())} <= set(keys)
    assert re.findall("ID  - (.+)", files["references.ris"]) == keys
    assert yaml.safe_load(files["CITATION.cff"])["version"] == ar.__version__


def test_without_an_address_a_report_is_copied(visit, built):
    page, sentence = card_with_address(visit, built, "null")
    report = copied(page, "Report an error")
    assert all(part in report for part in (CLAIM, sentence, f"release {ar.__version__}"))


def test_with_an_address_a_report_fills_in_the_issue_form(visit, built):
    page, sentence = card_with_address(visit, built, '"https://github.com/example/example"')
    link = urlsplit(page.get_by_role("link", name="Report an error").get_attribute("href"))
    query = {name: value for name, (value,) in parse_qs(link.query).items()}
    form = resources.ROOT / ".github" / "ISSUE_TEMPLATE" / query.pop("template")
    assert (link.netloc, link.path) == ("github.com", "/example/example/issues/new")
    assert CLAIM in query.pop("title")
    assert set(query) <= {field["id"] for field in yaml.safe_load(form.read_bytes())["body"]}
    assert sentence in query["claim"]


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_a_chapter_has_metadata_and_links_each_term_once(built, name):
    page = BeautifulSoup((built / f"{name}.html").read_bytes(), "html.parser")
    tags = {tag["name"]: tag["content"] for tag in page.select("head meta[name^=citation_]")}
    assert page.select_one("article h1").get_text().endswith(f"{tags['citation_title']}#")
    assert tags["citation_inbook_title"] == TITLE
    assert {"citation_author", "citation_publication_date"} <= set(tags)
    uses = Counter((link["href"], link.text.lower()) for link in page.select("a.asrs-term"))
    assert set(uses.values()) == {1}
    assert page.select(":is(h1, h2, h3, h4, a, pre, code, .math) a.asrs-term") == []


def test_a_term_leads_to_its_definition(opened):
    page = opened("lerher.html")
    page.locator("a.asrs-term", has_text="cross aisle").click()
    expect(page.locator("dt:target")).to_contain_text("cross aisle")


@pytest.mark.parametrize(("name", "kind"), [("index", "book"), ("lerher", None)])
def test_zotero_is_told_the_kind_of_work_the_group_and_the_version(visit, name, kind):
    """Its translator takes a title alone for an article, and splits a name that has no comma."""
    tags = visit(f"{name}.html").evaluate(
        "Object.fromEntries([...document.querySelectorAll('meta')].map(m => [m.name, m.content]))"
    )
    assert (tags.get("dc.type"), "citation_book_title" in tags) == (kind, kind is None)
    assert tags["citation_author"] == "The asrs-repro contributors,"
    assert tags["prism.edition"] == f"Version {ar.__version__}"
