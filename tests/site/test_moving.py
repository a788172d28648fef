"""The figures that move: their models equal the Python ones, and everybody can work them."""

import json
import re
from itertools import product

import numpy as np
import pytest
from playwright.sync_api import expect

import asrs_repro as ar

pytestmark = pytest.mark.site

SCENES = {
    "index": "crane",
    "primer": "crane",
    "bozer_white": "reach",
    "cunkas": "search",
    "rajkovic": "front",
}


def scene_of(page):
    scene = page.locator(".asrs-moving")
    scene.scroll_into_view_if_needed()
    return scene, json.loads(scene.get_attribute("data-run"))


def crane_of(speeds):
    return ar.Crane(*map(ar.Drive, speeds))


def test_the_scripts_formulas_equal_the_numerics(visit):
    page = visit("bozer_white.html")
    for length, height, *speeds in ((30, 10, 3, 1), (30, 10, 6, 0.3), (30, 10, 1, 2), (7, 9, 2, 1)):
        exact = ar.cycle_times(ar.Rack(length, height), crane_of(speeds))
        found = page.evaluate("a => asrsMoving.formula(...a)", [length, height, speeds])
        assert found == pytest.approx({"single": exact.single, "dual": exact.dual})
    middles = (np.arange(1000) + 0.5) / 1000
    for shape in (0.1, 0.5, 0.75, 1):
        trip = ar.cycle_times(ar.Rack(1, shape), crane_of((1, 1))).single / 2
        assert page.evaluate("asrsMoving.areaAbove", shape) == pytest.approx(trip, abs=1e-5)
        for time in (0.05, 0.4, 0.9):
            counted = (np.maximum.outer(middles, shape * middles) <= time).mean()
            found = page.evaluate("a => asrsMoving.reached(...a)", [time, shape])
            assert found == pytest.approx(counted, abs=1e-3)


@pytest.mark.parametrize("kind", ["single", "dual"])
def test_the_running_mean_settles_on_the_exact_mean(visit, kind):
    scene, rack = scene_of(visit("index.html"))
    scene.get_by_label("Kind of cycle").select_option(kind)
    scene.get_by_label("Hoist speed").fill("0.5")
    for _ in range(10):
        scene.get_by_role("button", name="Run 1,000").click()
    x, y = (
        (np.arange(rack[count]) + 0.5) * rack[span] / rack[count]
        for count, span in (("columns", "length"), ("levels", "height"))
    )
    grid, crane = ar.Rack.from_grid(x, y), crane_of((rack["travel_speed"], 0.5))
    error = getattr(ar.simulate_cycles(grid, crane, cycles=10_000), f"{kind}_error")
    exact = getattr(ar.cycle_times(grid, crane), kind)
    assert scene.get_attribute("data-cycles") == "10000"
    assert float(scene.get_attribute("data-mean")) == pytest.approx(exact, abs=4 * error)
    smooth = getattr(ar.cycle_times(ar.Rack(rack["length"], rack["height"]), crane), kind)
    assert f"The formula gives {smooth:.2f} s" in scene.inner_text()
    chance = re.search(r"Chance can move that mean by about ([\d.]+) s", scene.inner_text())
    times = np.array(list(product(x / rack["travel_speed"], y / 0.5)))
    out, between = times.max(axis=1), np.abs(times[:, None] - times).max(axis=2)
    every = 2 * out if kind == "single" else out[:, None] + between + out
    assert float(chance[1]) == pytest.approx(2 * every.std() / 100, abs=0.01)
    scene.get_by_role("button", name="Start again").press("Enter")
    expect(scene.get_by_role("button", name="Run 1,000")).to_be_focused()
    assert int(scene.get_attribute("data-cycles")) < 100


def test_the_front_page_shows_the_primers_crane_and_the_findings_at_once(visit):
    page = visit("index.html")
    for shown in (".asrs-moving svg", "#found"):
        box = page.locator(shown).first.bounding_box()
        assert box["y"] + box["height"] < page.viewport_size["height"]
    assert scene_of(page)[1] == scene_of(visit("primer.html"))[1]


def test_each_generation_shows_the_length_of_its_route(visit):
    scene, task = scene_of(visit("cunkas.html"))
    for run in task["runs"]:
        lengths = [each["length"] for each in run["generations"]]
        routes = np.array([each["route"] for each in run["generations"]])
        np.testing.assert_allclose(
            np.linalg.norm(np.diff(routes, axis=1), axis=2).sum(1), lengths, 1e-5
        )
        assert lengths == sorted(lengths, reverse=True)
        assert lengths[-1] >= task["optimum"]["length"]
    scene.get_by_label("Generation").press("End")
    for run, panel in zip(task["runs"], scene.locator("svg").all(), strict=True):
        assert f"{run['generations'][-1]['length']:.2f}"[:-1] in panel.text_content()


def test_a_point_of_the_front_shows_its_design(visit):
    scene, front = scene_of(visit("rajkovic.html"))
    last = front["designs"][-1]
    scene.locator("circle.member").last.click(force=True)
    assert f"{last['aisles']} aisles of {last['columns']} columns" in scene.inner_text()
    assert scene.locator("rect.crane").count() == last["aisles"]
    for name, objective in {"Cheapest": "cost", "Fastest": "time", "Least CO2": "co2"}.items():
        scene.get_by_role("button", name=name).click()
        chosen = front["designs"][int(scene.get_by_role("slider").input_value())]
        assert chosen[objective] == min(each[objective] for each in front["designs"])


def test_dragging_changes_the_time_and_the_shape(visit):
    page = visit("bozer_white.html")
    scene, start = scene_of(page)
    rack = scene.locator("svg").first
    for handle, name, key in (("point", "Time t", "time"), ("handle", "Shape b", "shape")):
        box = rack.locator(f"circle.{handle}").bounding_box()
        page.mouse.move(box["x"] + 7, box["y"] + 7)
        page.mouse.down()
        page.mouse.move(box["x"] - 40, box["y"] + 50)
        page.mouse.up()
        assert float(scene.get_by_role("slider", name=name).input_value()) < start[key] - 0.1


def middle(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def test_the_handle_of_the_time_comes_back_from_the_right_end(visit):
    page = visit("bozer_white.html")
    scene, start = scene_of(page)
    scene.get_by_role("slider", name="Time t").press("End")
    x, y = middle(scene.locator("circle.point").first)
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x - 150, y)
    page.mouse.up()
    time, shape = values_of(scene)
    assert (time < 0.5, shape) == (True, start["shape"])


def values_of(scene):
    return [float(each.input_value()) for each in scene.get_by_role("slider").all()]


def swipe(page, locator, right, down):
    """Move a finger from the middle of ``locator``. Returns how far the page scrolled."""
    locator.evaluate("(node) => node.scrollIntoView({ block: 'center' })")
    (x, y), before = middle(locator), page.evaluate("scrollY")
    screen = page.context.new_cdp_session(page)
    for step in range(11):
        finger = [{"x": x + right * step / 10, "y": y + down * step / 10}]
        kind = "touchMove" if step else "touchStart"
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": finger})
    # A finger that rests before it lifts flings nothing.
    page.wait_for_timeout(300)
    screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    return page.evaluate("scrollY") - before


on_a_phone = pytest.mark.parametrize("device", [{"has_touch": True, "is_mobile": True}])


@on_a_phone
def test_a_finger_drags_each_handle_and_the_page_stays(visit):
    page = visit("bozer_white.html", 390)
    scene, _ = scene_of(page)
    handles = scene.locator("circle.point, circle.handle").all()
    for handle, moved in zip(handles, (1, 0, 0), strict=True):
        before = values_of(scene)
        assert swipe(page, handle, -25, 35) == 0
        after = values_of(scene)
        assert (after[moved] < before[moved], after[1 - moved]) == (True, before[1 - moved])


@on_a_phone
@pytest.mark.parametrize("name", ["index", "bozer_white", "cunkas", "rajkovic"])
def test_a_swipe_scrolls_and_changes_nothing(visit, name):
    page = visit(f"{name}.html", 390)
    scene, _ = scene_of(page)
    before = values_of(scene)
    for part in scene.locator("svg > text:last-of-type, [aria-label*=compromises], input").all():
        assert swipe(page, part, 4, -90) > 40
        assert values_of(scene) == before


@on_a_phone
def test_a_finger_still_works_a_slider(visit):
    page = visit("bozer_white.html", 390)
    scene, _ = scene_of(page)
    slider = scene.get_by_role("slider", name="Time t")
    swipe(page, slider, 150, 0)
    expect(scene).to_contain_text("By 1.00 T")
    slider.tap()
    expect(scene).to_contain_text(re.compile(r"By 0\.[45]\d T"))


@on_a_phone
def test_a_tap_picks_a_design(visit):
    page = visit("rajkovic.html", 390)
    scene, front = scene_of(page)
    page.touchscreen.tap(*middle(scene.locator("circle.member").last))
    assert values_of(scene)[0] > len(front["designs"]) / 2


@pytest.mark.parametrize("name", SCENES)
def test_it_works_from_disk_on_a_phone_by_keyboard_and_prints_as_a_picture(visit, built, name):
    page = visit((built / f"{name}.html").as_uri(), width=375)
    scene, _ = scene_of(page)
    assert scene.get_attribute("data-scene") == SCENES[name]
    assert scene.evaluate("node => node.scrollWidth <= node.clientWidth")
    before = scene.locator(".reading").inner_text().split(". The mean")[0]
    scene.get_by_role("slider").first.press("End")
    assert not scene.locator(".reading").inner_text().startswith(before)
    ink = "node => getComputedStyle(node.querySelector('text')).fill"
    light = scene.evaluate(ink)
    page.evaluate("document.documentElement.dataset.theme = 'dark'")
    assert scene.evaluate(ink) != light
    still = page.locator(".asrs-still")
    assert (scene.is_visible(), still.is_visible()) == (True, False)
    page.emulate_media(media="print")
    assert (scene.is_visible(), still.is_visible()) == (False, True)


def test_the_crane_starts_by_itself_unless_motion_is_unwanted(visit):
    page = visit("index.html")
    page.wait_for_selector(".asrs-moving:not([data-cycles='0'])")
    page.emulate_media(reduced_motion="reduce")
    page.reload()
    scene, _ = scene_of(page)
    picture = scene.inner_html()
    page.wait_for_timeout(300)
    assert scene.inner_html() == picture
    scene.get_by_role("button", name="Play").click()
    page.wait_for_selector(".asrs-moving:not([data-cycles='0'])")
