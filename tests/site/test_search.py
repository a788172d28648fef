"""Whatever a page or a card shows can be found, and a filter lives in the address."""

import random
import re
from urllib.parse import parse_qs, quote, urlsplit

import pytest
from playwright.sync_api import expect

import asrs_repro as ar
from asrs_repro.catalog import STUDIES
from asrs_repro.ledger import citations, counts, store
from asrs_repro.publish.numbering import page_order
from tests.site.test_pages import soup

pytestmark = pytest.mark.site

CLAIM = "lerher/table3/II-M3-any_aisle/proposed_s"
OFF = "agreement == 'off'"


def hits(page, query):
    """The address of each hit, without the words that it carries."""
    page.goto(re.sub(r"\w+\.html.*", f"search.html?q={quote(query)}", page.url))
    expect(page.locator("#search-count")).to_contain_text("section")
    links = page.locator("#search-results a").evaluate_all("(all) => all.map((a) => a.href)")
    return [re.sub(r".*/|\?[^#]*", "", link) for link in links]


def selected(page, words=None):
    """The ids of all that the filter selects."""
    expect(page.locator("#claim-count")).to_contain_text("Selected")
    if words is not None:
        page.fill("#claim-filter [name=q]", words)
    page.evaluate(
        "for (const more = document.getElementById('claim-more'); !more.hidden; ) more.click()"
    )
    return page.locator("#claim-results a").all_text_contents()


def test_eq_15_leads_to_lerhers_eq_15(opened):
    page = opened("index.html")
    page.locator("button.search-button-field:visible").first.click()
    page.keyboard.type("Eq. 15\n")
    expect(page.locator("#search-results li").first).to_contain_text("Lerher")
    snippets = page.locator("#search-results .context").all_text_contents()
    assert all(re.search(r"(Eqs?\. |eq)15\b", each) for each in snippets)
    page.locator("#search-results a").first.click()
    expect(page.locator(".asrs-found")).to_be_in_viewport()
    expect(page.locator(".asrs-found")).to_contain_text("Eq. 15")
    expect(page.locator("tbody:has(.asrs-found) div.math mjx-container").first).to_be_in_viewport()


def test_spellings_of_one_word_find_the_same(visit):
    page = visit("search.html")
    for first, *others in (
        ("Potrč", "Potrc", "POTRC\u030c"),
        ("Cunkas", "Çunkaş"),
        ("CO2", "CO₂"),
        ("Eq. 15", "eq15", "equation 15"),
        ("neighbour", "neighbor"),
        ("metres", "meter"),
        ("optimisation", "optimization"),
        ("look_ahead", "look-ahead"),
        ("citing", "how to cite"),
    ):
        expected = hits(page, first)
        assert expected, first
        assert [word for word in others if hits(page, word) != expected] == []


@pytest.mark.parametrize(
    ("other", "ours"), [("interleaving", "travel between"), ("nearest neighbor", "look_ahead")]
)
def test_a_name_that_the_glossary_gives_finds_the_books_term(visit, other, ours):
    page = visit("search.html")
    assert set() < set(hits(page, ours)) <= set(hits(page, other))


def test_every_page_is_found_by_its_text(visit, built):
    page = visit("search.html")
    for name in page_order():
        prose = soup(built / f"{name}.html").select("article p:not([class], :has(.math))")
        words = max((each.text.split() for each in prose), key=len)[:8]
        found = hits(page, " ".join(words))
        assert f"{name}.html" in [address.partition("#")[0] for address in found], words


def test_hits_can_be_told_apart_and_quote_prose(opened):
    page = opened("search.html?q=acceleration")
    labels = page.locator("#search-results a").all_text_contents()
    assert len(set(labels)) == len(labels) > 10
    assert "Citing › Bibliography" in opened("search.html?q=Potrc").inner_text("#search-results")
    snippets = page.locator("#search-results .context").all_text_contents()
    assert [each for each in snippets if not each or re.search(r"\\|Contents", each)] == []


def test_a_hit_in_a_fold_unfolds(visit):
    page = visit("primer.html")
    text = page.locator("details.asrs-section p:not(:has(.math))").last.text_content()
    hits(page, text)
    page.locator("#search-results a").first.click()
    expect(page.locator("details .asrs-found")).to_be_in_viewport()


def test_signs_in_a_query_are_neither_patterns_nor_markup(visit):
    page = visit("search.html")
    for query in ("zzqq(", "zz\\qq[a", "<img src=zzqq>", "zz*+?qq"):
        assert hits(page, query) == []
        expect(page.locator("#search-count")).to_have_text(f"No section has “{query}”.")


def test_the_search_passes_its_words_to_the_claims(visit):
    page = visit(f"search.html?q={CLAIM}")
    page.click("#claim-search")
    assert selected(page) == [CLAIM]


def test_whatever_a_card_says_finds_it(visit):
    page, tables = visit("claims.html"), {name: store.stored(name) for name in store.TABLES}
    cards = {k: v for study in STUDIES for k, v in citations.wordings(study, tables).items()}
    for words in ("particle swarm", "flow rack", "multi-cycle", "78.40"):
        showing = {name for name, (sentence, _) in cards.items() if words in sentence}
        assert set() < showing <= set(selected(page, words))
    for name in [*ar.conclusions().id[::5], *random.Random(0).sample(sorted(cards), 15)]:
        assert name in selected(page, name)
        assert name in selected(page, cards[name][0])
    assert "lerher/eq15" in selected(page, "Eq. 15")
    assert "lerher/eq15" not in selected(page, "Eq. 1")
    assert selected(page, "Rajkovic") == selected(page, "Rajković") != []


def test_a_filter_survives_a_reload_and_back(opened):
    page, ledger = opened("claims.html"), ar.claims()
    page.select_option("[name=study]", "lerher")
    page.select_option("[name=verdict]", "differs")
    differing = list(ledger.query("study == 'lerher' and verdict == 'differs'").id)
    assert selected(page) == differing
    assert parse_qs(urlsplit(page.url).query) == {"study": ["lerher"], "verdict": ["differs"]}
    page.reload()
    assert selected(page) == differing
    assert selected(page, "78.44") == [CLAIM]
    page.get_by_role("link", name="How claims are judged").last.click()
    page.wait_for_url("**/verdicts.html")
    page.go_back()
    assert selected(page) == [CLAIM]
    expect(page.locator("[name=verdict]")).to_have_value("differs")


def test_the_front_pages_counts_can_be_had(visit):
    page, off = visit("claims.html?agreement=off"), counts.results(ar.claims()).query(OFF)
    assert selected(page) == list(ar.claims().query(OFF).id)
    expect(page.locator("#claim-count")).to_contain_text(f"counts {len(off)} of these")
    page.get_by_label(re.compile("^Show")).select_option("Results only")
    assert selected(page) == list(off.id)


def test_a_badge_of_the_front_page_leads_to_its_conclusions(visit):
    page = visit("index.html")
    assert page.locator("article .asrs-outcome:not(a, a *)").count() == 0
    page.locator(".asrs-glance .holds_in_part").first.click()
    in_part = ar.conclusions("lerher").query("outcome == 'holds_in_part'")
    assert selected(page) == list(in_part.id)


def test_a_cause_goes_by_its_title(visit):
    titles = visit("differences.html").locator("a[href*='#cause-']").all_text_contents()
    page = visit("claims.html?cause=no-such-cause")
    assert len(selected(page)) == len(ar.claims()) + len(ar.conclusions())
    options = page.locator("[name=cause] option:not([value=''])").all_text_contents()
    options = [each.partition(": ")[2] for each in options]
    assert sorted(options) == sorted(title.replace("’", "'") for title in titles)
