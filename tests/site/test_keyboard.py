"""With a keyboard the focus is never lost or hidden, and no table is far away."""

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.site

# Nothing if some part of the focused element can be seen.
HIDDEN_FOCUS = """async () => {
  await Promise.allSettled(document.getAnimations().map((each) => each.finished));
  const focused = document.activeElement;
  const isSeen = [...focused.getClientRects()].some(({ left, right, top, bottom }) => [
    [(left + right) / 2, (top + bottom) / 2], [left + 2, top + 2], [right - 2, bottom - 2],
    [Math.max(left, 0) + 2, innerHeight / 2],
  ].some((point) => focused.contains(document.elementFromPoint(...point))));
  return isSeen ? null : focused.outerHTML.slice(0, 120);
}"""


@pytest.mark.parametrize("width", [390, 640, 1280])
@pytest.mark.parametrize("name", ["index", "lerher"])
def test_every_tab_stop_can_be_seen(visit, name, width):
    page, hidden = visit(f"{name}.html", width), []
    page.keyboard.press("Tab")
    while page.evaluate("document.activeElement !== document.body && document.hasFocus()"):
        hidden.append(page.evaluate(HIDDEN_FOCUS))
        page.keyboard.press("Tab")
        assert len(hidden) < 400
    assert len(hidden) > 30
    assert list(filter(None, hidden)) == []


def test_the_contents_panel_opens_and_gives_the_focus_back(visit):
    page = visit("lerher.html", 640)
    toggle = page.locator(".secondary-toggle")
    toggle.press("Enter")
    expect(page.locator(".bd-sidebar-secondary a").first).to_be_focused()
    assert page.evaluate(HIDDEN_FOCUS) is None
    page.keyboard.press("Escape")
    expect(toggle).to_be_focused()


def test_leaving_the_search_box_gives_the_focus_back(visit):
    page = visit("lerher.html")
    for start, key in (("button.search-button-field", "Enter"), ("a.asrs-term", "Control+k")):
        before = page.locator(start).first
        before.press(key)
        page.keyboard.press("Tab")
        expect(page.locator(".search-button__wrapper input")).to_be_focused()
        page.keyboard.press("Escape")
        expect(before).to_be_focused()
    page = visit("search.html?q=crane")
    page.keyboard.press("Escape")
    expect(page.locator("main input[name=q]")).to_be_focused()


def test_a_cell_of_lerhers_table_3_is_a_few_keys_away(visit):
    page = visit("lerher.html")

    def tab_to(selector):
        for presses in range(1, 100):
            page.keyboard.press("Tab")
            if page.locator(f"{selector}:focus").count():
                return presses
        pytest.fail(f"Tab does not reach {selector}")

    presses = tab_to("#pst-skip-link summary")
    page.keyboard.press("Enter")
    presses += tab_to("[href='#tab-table3']")
    page.keyboard.press("Enter")
    assert presses + tab_to("a.asrs-mark") < 25
    expect(page.get_by_text("The arrow keys move").locator("visible=true")).to_have_count(1)
    for key in ("ArrowUp", "ArrowLeft", "ArrowDown", "ArrowRight", "Enter"):
        page.keyboard.press(key)
    name = "lerher/table3/I-M2-same_aisle/constant_speed_s"
    expect(page.locator("#claim-card code")).to_have_text(name)
    page.keyboard.press("Escape")
    expect(page.locator(f"[id='{name}']")).to_be_focused()
    assert tab_to("a[download]") == 1


def test_show_more_passes_the_focus_to_the_first_new_claim(visit):
    page = visit("claims.html?study=lerher&verdict=differs")
    expect(page.locator("#claim-results a")).to_have_count(50)
    page.locator("#claim-more").press("Enter")
    expect(page.locator("#claim-results a").nth(50)).to_be_focused()
