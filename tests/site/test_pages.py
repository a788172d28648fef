import re
from functools import cache
from urllib.parse import unquote, urlsplit

import nbformat
import pytest
from bs4 import BeautifulSoup
from playwright.sync_api import expect

import asrs_repro as ar
from asrs_repro import repository
from asrs_repro.catalog import NOTEBOOKS
from asrs_repro.exhibits import numbers
from asrs_repro.ledger import store
from asrs_repro.ledger.verify import moved_claims
from asrs_repro.publish.execute import read_notebook
from asrs_repro.publish.numbering import page_order

pytestmark = pytest.mark.site

RAW_MARKUP = re.compile(r"\\[A-Za-z(\[]+|\$[^$\n]+\$|\{glue|\{eval\}|\*\*\S|```|\]\(\S+\)")
PROSE = """() => {
  const copy = document.querySelector("article.bd-article, body.prose").cloneNode(true);
  copy.querySelectorAll("mjx-container, pre, code, style, script, .sig").forEach((e) => e.remove());
  return copy.textContent;
}"""
# An undefined command is set in red rather than reported.
MATH_ERRORS = "mjx-merror, [data-mml-node=merror], mjx-container [mathcolor=red]"
CLAIM = "lerher/table3/II-M3-any_aisle/proposed_s"


def assert_reads_well(page):
    page.evaluate("document.querySelectorAll('details').forEach((fold) => { fold.open = true; })")
    assert page.locator(MATH_ERRORS).all_text_contents() == []
    assert RAW_MARKUP.findall(page.evaluate(PROSE)) == []
    assert (
        page.evaluate("[...document.images].filter((i) => !i.alt || !i.naturalWidth).length") == 0
    )
    overflow = "(e) => e.scrollWidth - e.clientWidth"
    assert (
        max(
            page.locator("html, .bd-article-container").evaluate_all(
                f"(all) => all.map({overflow})"
            )
        )
        <= 1
    )


@pytest.mark.parametrize("name", page_order())
def test_a_page_reads_well_on_a_phone_and_on_a_desk(visit, name):
    page = visit(f"{name}.html", 390)
    assert_reads_well(page)
    page.set_viewport_size({"width": 1280, "height": 900})
    page.evaluate("Promise.allSettled(document.getAnimations().map((each) => each.finished))")
    assert_reads_well(page)
    assert f"asrs-repro {ar.__version__}" in page.locator(".bd-footer-content").inner_text()


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_a_chapter_with_its_folds_closed_is_short_enough_to_read(visit, name):
    assert visit(f"{name}.html").evaluate("document.documentElement.scrollHeight") < 12_000


def test_the_page_of_a_rerun_opens_by_itself(visit, cli, tmp_path):
    assert cli("run", "bozer_white", "-p", "length", "90", "--out", tmp_path / "out")[0] == 0
    alone = (tmp_path / "out" / "bozer_white.html").rename(tmp_path / "alone.html")
    page = visit(alone.as_uri())
    assert_reads_well(page)
    assert page.locator("div.math mjx-container").count() >= 5
    figures = [a for a, _ in numbers.shown(read_notebook("bozer_white").cells) if "fig-" in a]
    assert page.locator("img").count() == len(figures)
    assert page.get_by_role("button", name="Copy LaTeX").count() >= 5


def test_a_title_is_neither_a_formula_nor_a_script(visit, cli, tmp_path):
    title = r"$$x$$ \(y\) <img src=x>"
    assert cli("run", "your_warehouse", "-p", "title", title, "--out", tmp_path)[0] == 0
    page = visit((tmp_path / "your_warehouse.html").as_uri())
    assert f"Warehouse: {title}" in page.locator("body").inner_text()


def test_the_sides_of_a_bin_list_stay_text_in_every_format(visit, cli, tmp_path):
    states = ["full", "empty", "empty", "full", "full", "empty", "full", "full"]
    sides = (r"$L\x$", r"$R\x$")
    places = ((side, bay, level) for bay in (1, 2) for level in (1, 2) for side in sides)
    lines = (f"{s},{b},{v},{state}\n" for (s, b, v), state in zip(places, states, strict=True))
    (tmp_path / "bins.csv").write_text("side,bay,level,state\n" + "".join(lines))
    given = {"rack_file": tmp_path / "bins.csv", "bay_width": 1, "level_height": 1, "runs": 2}
    given |= {"first_retrieval": [1, 0], "second_retrieval": [2, 1]}
    options = (each for name, value in given.items() for each in ("-p", name, str(value)))
    code, _, errors = cli("run", "cunkas", *options, "--out", tmp_path / "out")
    assert code == 0, errors
    page = visit((tmp_path / "out" / "cunkas.html").as_uri())
    table = page.locator("#tab-best_cycles").locator("xpath=following::table[1]")
    shown, latex = (tmp_path / "out" / f"cunkas-tab-best_cycles.{end}" for end in ("csv", "tex"))
    for text in (table.inner_text(), shown.read_text(encoding="utf-8")):
        assert all(side in text for side in sides)
    assert r"\$L\textbackslash{}x\$" in latex.read_text(encoding="utf-8")


@cache
def soup(path):
    return BeautifulSoup(path.read_text(encoding="utf-8"), "html.parser")


@cache
def anchors(path):
    ids = {element["id"] for element in soup(path).select("[id]")}
    return ids | {*ar.claims().id, *ar.conclusions().id} if path.name == "claims.html" else ids


def test_no_link_is_dead(built):
    dead = []
    for page in (built / f"{name}.html" for name in page_order()):
        for link in soup(page).select("a[href]"):
            address = urlsplit(link["href"])
            target = built / unquote(address.path) if address.path else page
            if not address.scheme and (
                not target.is_file()
                or (address.fragment and address.fragment not in anchors(target))
            ):
                dead.append(f"{page.name}: {link['href']}")
    assert dead == []


def test_every_claim_has_an_anchor_in_its_chapter(built):
    claims = ar.claims().itertuples()
    assert [c.id for c in claims if c.id not in anchors(built / f"{c.study}.html")] == []


def test_the_differences_page_leads_to_every_cause(built):
    links = soup(built / "differences.html").select("a[href*='#cause-']")
    differing = ar.claims().query("verdict == 'differs'")
    assert {link["href"] for link in links} == {
        f"{claim.study}_evidence.html#cause-{claim.cause}" for claim in differing.itertuples()
    }


def test_the_front_page_says_what_each_paper_claims(visit):
    page = visit("index.html")
    papers = page.locator(".asrs-glance").first.locator("li")
    expect(papers).to_have_count(ar.conclusions().study.nunique())
    expect(papers.first).to_be_in_viewport(ratio=1)
    assert page.locator("article a.asrs-outcome").count() == len(ar.conclusions())


@pytest.mark.skipif(repository.address() is not None, reason="this clone has an address")
def test_without_a_repository_there_are_no_buttons_for_it(built):
    page = soup(built / "lerher.html")
    assert page.select(".btn-source-repository-button, .dropdown-launch-buttons") == []


def copied(page, button):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    button.click()
    return page.evaluate("navigator.clipboard.readText()")


@pytest.mark.parametrize("name", [CLAIM, *ar.conclusions().groupby("study").id.first()])
def test_a_mark_opens_a_card_that_copies_what_cite_prints(visit, cli, name):
    page = visit(f"{name.partition('/')[0]}.html")
    page.click(f"[id='{name}']")
    printed = cli("cite", name)[1]
    expect(page.locator("#claim-dialog .asrs-sentence")).to_have_text(printed.splitlines()[0])
    assert copied(page, page.get_by_role("button", name="Copy all")) == printed


def test_the_corrected_eq_15_copies_without_its_marks(visit):
    page = visit("corrections.html")
    row = page.locator("tbody", has=page.locator("a[href='claims.html#lerher/eq15']"))
    latex = copied(page, row.get_by_role("button", name="Copy LaTeX").first)
    assert (r"\frac" in latex, r"\boxed" in latex) == (True, False)
    assert row.locator("div.math mjx-menclose").count() >= 1


def test_a_link_to_a_claim_on_the_evidence_page_is_passed_on(visit):
    page = visit("lerher.html")
    page.goto(f"{page.url}#lerher/eq16")
    expect(page.locator("a[id='lerher/eq16']")).to_be_in_viewport()
    assert page.url.endswith("lerher_evidence.html#lerher/eq16")


def test_on_a_phone_what_scrolls_says_so_and_figures_follow_dark_mode(visit):
    page = visit("bozer_white.html", 390)
    boxes = page.locator(".asrs-scroll, div.math").evaluate_all(
        "(all) => all.filter((e) => e.scrollWidth > e.clientWidth + 2)"
        ".map((e) => e.previousElementSibling?.className)"
    )
    assert set(boxes) == {"asrs-sideways"}
    figure = page.locator("img.asrs-figure").first
    assert figure.bounding_box()["width"] > 500
    page.evaluate("document.documentElement.dataset.theme = 'dark'")
    assert "invert" in figure.evaluate("(e) => getComputedStyle(e).filter")


def test_pages_stay_small(built):
    files = [*built.glob("*.html"), *built.glob("cards/*.js")]
    assert [file.name for file in files if file.stat().st_size > 1_000_000] == []


def test_a_claims_link_opens_its_card_and_leads_to_its_cell(visit, built):
    page = visit(f"{(built / 'claims.html').as_uri()}#{CLAIM}")
    expect(page.locator("#claim-card")).to_contain_text("78.44")
    page.get_by_text("See it in its chapter").click()
    expect(page.locator(f"a[id='{CLAIM}']")).to_be_in_viewport()


def test_navigation_opens_on_a_phone(visit):
    page = visit("index.html", 390)
    link = page.locator(".bd-sidebar-primary").get_by_role(
        "link", name="Citing", include_hidden=True
    )
    expect(link).not_to_be_in_viewport()
    page.locator(".primary-toggle:visible").first.click()
    link.click()
    expect(page.locator("article h1")).to_contain_text("Citing")


def downloaded(page, selector):
    with page.expect_download() as download:
        page.locator(selector).first.dispatch_event("click")
    return download.value.path().read_text(encoding="utf-8")


@pytest.mark.parametrize("from_disk", [False, True])
def test_downloads(visit, built, from_disk):
    def opened(name):
        return visit((built / name).as_uri() if from_disk else name)

    ledger = store.from_csv(downloaded(opened("claims.html"), "a[href='claims.csv']"))
    assert moved_claims(ar.claims(), ledger) == []
    page = opened("lerher.html")
    assert len(store.from_csv(downloaded(page, "a[href$='/lerher-table3.csv']"))) == 150
    assert "% Eq. 15" in downloaded(page, "a[href$='-corrections.tex']")
    notebook = nbformat.reads(downloaded(page, "a[href^='_sources/']"), as_version=4)
    assert "remove-input" not in nbformat.writes(notebook)
    assert downloaded(opened("citing.html"), "a[href^='_sources/']").startswith("# Citing")
