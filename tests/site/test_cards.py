"""Opening and closing a card, and where it leads."""

import json
import re
from dataclasses import replace
from types import SimpleNamespace

import pytest
from playwright.sync_api import expect

import asrs_repro as ar
from asrs_repro.catalog import STUDIES
from asrs_repro.ledger import store
from asrs_repro.publish import outputs
from asrs_repro.publish.execute import read_notebook
from asrs_repro.publish.pages import claims
from tests.site.test_pages import anchors

pytestmark = pytest.mark.site

CLAIM = "lerher/table3/II-M3-any_aisle/proposed_s"
MARK = f"[id='{CLAIM}']"


def assert_open(page, name=CLAIM):
    expect(page.locator("#claim-card code")).to_have_text(name)
    expect(page.locator("#claim-dialog")).to_be_visible()


def assert_closed(page):
    expect(page.locator("#claim-dialog")).to_be_hidden()
    page.wait_for_function("!location.search.includes('card=') && !location.hash.includes('/')")


@pytest.mark.parametrize("study", ar.conclusions().study.unique())
def test_every_value_of_a_row_opens_the_card_that_holds_it(visit, study):
    page, ledger = visit(f"{study}.html"), ar.claims().set_index("id")
    page.evaluate("document.querySelectorAll('details').forEach((fold) => { fold.open = true; })")
    table = page.locator("table.grid").first
    lines = table.locator("tbody > tr:first-child, tbody > tr:first-child + .below")
    marks = lines.locator("a.asrs-mark").evaluate_all("(all) => all.map((a) => a.hash.slice(1))")
    seen = []
    for cell in lines.locator("td:not(:empty)").all():
        cell.click(position={"x": 1, "y": 1})
        expect(page.locator("#claim-card code")).to_be_visible()
        seen.append(page.locator("#claim-card code").text_content())
        if cell.evaluate("(td) => td.nextElementSibling?.querySelector('a') != null"):
            assert cell.text_content().strip() == ledger.published[seen[-1]]
        page.keyboard.press("Escape")
        assert_closed(page)
    assert list(dict.fromkeys(seen)) == marks
    assert len(seen) >= 2 * len(marks)


def test_our_value_opens_its_card_and_does_not_look_like_a_link(visit):
    page = visit("lerher.html")
    ours = page.locator(f"tr:has({MARK}) + .below i", has_text="78.40")
    colours = "(i) => [i, i.closest('table')].map((each) => getComputedStyle(each).color)"
    assert len(set(ours.evaluate(colours))) == 1
    ours.click()
    assert_open(page)


def test_an_open_card_is_in_the_address_and_back_only_closes_it(opened):
    page = opened("lerher.html#the-model")
    page.click(MARK)
    assert_open(page)
    shared, place = page.url, page.evaluate("scrollY")
    page.go_back()
    assert_closed(page)
    assert (page.url.rpartition("/")[2], page.evaluate("scrollY")) == ("lerher.html", place)
    expect(page.locator(MARK)).to_be_focused()
    page.go_forward()
    assert_open(page)
    page.reload()
    assert_open(page)
    other = opened(shared[shared.index("lerher.html") :])
    assert_open(other)
    other.get_by_role("button", name="Close").click()
    assert_closed(other)
    expect(other.locator(MARK)).to_be_focused()
    expect(other.locator(MARK)).to_be_in_viewport()


def test_a_card_closes_only_when_the_reader_means_it(visit):
    page = visit("lerher.html")
    # The second click of one falls outside the card, and that of the other inside.
    for block in ("end", "center"):
        page.locator(MARK).evaluate(f"(mark) => mark.scrollIntoView({{block: '{block}'}})")
        page.dblclick(MARK, delay=50)
        assert_open(page)
        box = page.locator("#claim-card .asrs-sentence").bounding_box()
        inside, outside = (box["x"] + 60, box["y"] + 10), (20, 400)
        for start, end in ((inside, outside), (outside, inside)):
            page.mouse.move(*start)
            page.mouse.down()
            page.mouse.move(*end)
            page.mouse.up()
            assert_open(page)
        page.mouse.click(*outside)
        assert_closed(page)
        expect(page.locator(MARK)).to_be_focused()


def test_a_failed_load_says_so_and_can_be_tried_again(visit):
    page = visit("lerher.html")
    page.route("**/cards/lerher.js", lambda route: route.abort(), times=1)
    page.click(MARK)
    expect(page.locator("#claim-card")).to_contain_text("did not load")
    page.get_by_role("button", name="Try again").click()
    assert_open(page)
    page.route("**/cards/cunkas.js", lambda route: route.abort(), times=1)
    page.goto(re.sub(r"lerher\.html.*", "claims.html", page.url))
    expect(page.locator("#claim-count")).to_contain_text("did not load")
    page.get_by_role("button", name="Try again").click()
    expect(page.locator("#claim-count")).to_contain_text(f"of {len(ar.claims()):,} claims")


@pytest.mark.parametrize(
    "address", ["claims.html#lerher/eq0", "claims.html#nobody/eq0", "lerher.html?card=lerher/eq0"]
)
def test_a_missing_claim_is_called_missing(visit, address):
    page = visit("citing.html")
    page.goto(page.url.replace("citing.html", address))
    expect(page.locator("#claim-card")).to_have_text(re.compile(r"No claim has the id \w+/eq0\."))


def test_on_the_claims_page_the_focus_goes_to_the_card_and_back(visit):
    page = visit("claims.html?q=78.44&study=lerher")
    link = page.get_by_role("link", name=CLAIM)
    for open_it in (
        lambda: link.press("Enter"),
        link.click,
        page.locator("#claim-results td").last.click,
    ):
        open_it()
        assert_open(page)
        assert page.url.endswith(f"claims.html?q=78.44&study=lerher#{CLAIM}")
        expect(page.locator("#claim-dialog :focus")).to_have_count(1)
        page.keyboard.press("Escape")
        assert_closed(page)
        expect(link).to_be_focused()


def test_a_conclusion_leads_to_its_table_and_its_rule(visit):
    digest = outputs.digest(read_notebook("lerher"))
    first = digest.conclusions[0]
    named = SimpleNamespace(
        **vars(first) | {"exhibit": "tab-table3"}, study="lerher", basis=first.basis
    )
    tables = {table: store.stored(table) for table in store.TABLES}
    script = claims.script("lerher", tables, replace(digest, conclusions=(named,)), {}, None)
    page = visit("index.html")
    page.route("**/cards/lerher.js", lambda route: route.fulfill(body=script))
    page.click(f"a[href='claims.html#{first.id}']")
    rule = f"lerher_evidence.html#rule-{first.id.removeprefix('lerher/conclusion/')}"
    expect(page.get_by_role("link", name="See its rule")).to_have_attribute("href", rule)
    page.get_by_role("link", name="See the table that decides it").click()
    expect(page.locator("#tab-table3")).to_be_in_viewport()
    page.go_back()
    assert_open(page, first.id)


def test_no_link_of_a_conclusions_card_is_dead(built):
    links = []
    for study in STUDIES:
        script = (built / "cards" / f"{study}.js").read_text(encoding="utf-8")
        data = json.loads(script[script.index("{") : script.rindex("}") + 1])
        links += [a.split("#") for each in data["conclusions"] for a in each["places"].values()]
    assert len(links) >= len(ar.conclusions())
    assert [anchor for page, anchor in links if anchor not in anchors(built / page)] == []
