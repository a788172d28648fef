"""The form on the derivation page gives what ``ar.cycle_times`` gives, and code that runs."""

import re

import numpy as np
import pytest
from playwright.sync_api import expect

import asrs_repro as ar

pytestmark = pytest.mark.site


def type_in(form, values):
    for name, value in values.items():
        form.locator(f"[name={name}]").fill("" if value is None else str(value))


def test_any_rack_and_crane_get_their_formula(visit):
    page = visit("lerher_derivation.html")
    page.evaluate("navigator.clipboard.writeText = async (text) => { window.copied = text; }; 0")
    form, draw, seen = page.locator("#own-formula"), np.random.RandomState(0), set()
    for _ in range(25):
        length, height, v_x, v_y, a_x, a_y = (np.exp(draw.uniform(-1, 2, 6)).round(2)).tolist()
        a_x, a_y = (rate if draw.rand() < 0.75 else None for rate in (a_x, a_y))
        type_in(form, {"L": length, "H": height, "v_x": v_x, "v_y": v_y, "a_x": a_x, "a_y": a_y})
        crane = ar.Crane(ar.Drive(v_x, a_x), ar.Drive(v_y, a_y))
        exact = ar.cycle_times(ar.Rack(length, height), crane)
        shown = re.findall(r"[\d.]+(?= s)", form.get_by_role("status").inner_text())
        assert list(map(float, shown)) == pytest.approx([exact.single, exact.dual], abs=0.0051)
        form.get_by_role("button", name="Copy as Python").click()
        exec(page.evaluate("window.copied"), script := {})
        assert script["cycle_times"]()["dual"] == pytest.approx(exact.dual)
        form.get_by_role("button", name="Copy all as LaTeX").click()
        seen.add(latex := page.evaluate("window.copied"))
        assert latex == ar.cycle_formulas(ar.Rack(length, height), crane).latex()
    assert len(seen) > 8
    assert form.locator("mjx-container").count() == 3


def test_a_bad_number_is_named_and_gets_no_formula(visit):
    form = visit("lerher_derivation.html").locator("#own-formula")
    for text in ("", "0", "-3", "tall", "1,500"):
        type_in(form, {"H": text})
        assert "height" in form.get_by_role("status").inner_text()
        assert form.locator("mjx-container").count() == 0


def test_on_a_phone_each_cut_formula_says_that_it_scrolls(visit):
    form = visit("lerher_derivation.html", 390).locator("#own-formula")
    type_in(form, {"H": 30})
    signs = form.locator("div.math").evaluate_all(
        "(all) => all.filter((e) => e.scrollWidth > e.clientWidth + 2)"
        ".map((e) => e.previousElementSibling.className)"
    )
    assert set(signs) == {"asrs-sideways"}
    card = visit("claims.html#lerher/eq15", 390).locator("#claim-card")
    expect(card.locator(".asrs-sideways")).to_have_count(2)


def test_the_form_answers_while_its_formulas_load(visit):
    page = visit("citing.html")
    page.route("**/mathjax/**/*.woff", lambda _: None)
    page.route("**/*.png", lambda _: None)
    page.goto(page.url.replace("citing", "lerher_derivation"), wait_until="domcontentloaded")
    form = page.locator("#own-formula")
    expect(form).to_contain_text("The formulas are loading")
    type_in(form, {"L": 30, "H": 10, "v_x": 3, "v_y": 1, "a_x": None, "a_y": None})
    expect(form.get_by_role("status")).to_contain_text("a dual cycle 18.00 s")
    page.unroute_all()
    expect(form.locator("mjx-container")).to_have_count(3)
