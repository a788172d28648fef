"""The form on the derivation page gives what ``ar.cycle_times`` gives, and code that runs."""

import re

import numpy as np
import pytest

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
