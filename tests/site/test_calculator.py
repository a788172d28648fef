"""The calculator on the Your warehouse page, against the Python that it repeats."""

import pytest

from asrs_repro.models.stream import Stream
from asrs_repro.parameters.plausible import USUAL
from asrs_repro.parameters.request import requested_parameters
from asrs_repro.parameters.your_warehouse import Parameters
from asrs_repro.studies.your_warehouse.plan import exact_times, plan

pytestmark = pytest.mark.site

UNITS = [("m", "m/s", "m/s²"), ("m", "m/min", "m/s²"), ("ft", "ft/min", "ft/s²")]
TYPE = """(values) => Object.entries(values).forEach(([name, value]) => {
  const field = document.getElementById("calculator").elements.namedItem(name);
  field[field.type === "checkbox" ? "checked" : "value"] = value;
  field.dispatchEvent(new Event("input", {bubbles: true}));
})"""


@pytest.fixture
def page(visit):
    return visit("your_warehouse.html")


def results(page):
    pairs = page.locator("#calculator output").evaluate_all(
        "outputs => outputs.map(each => [each.name, each.dataset.value])"
    )
    return {name: float(value) for name, value in pairs if value}


def in_python(parameters):
    table = plan(parameters, exact_times(parameters)).table
    return pytest.approx(dict(zip(table["quantity"], table["value"], strict=True)), rel=1e-10)


def saved(page, folder):
    with page.expect_download() as download:
        page.get_by_role("button", name="Save as a parameter file").press("Enter")
    path = folder / download.value.suggested_filename
    download.value.save_as(path)
    return requested_parameters("your_warehouse", [path], [])


def case(seed):
    """Each field's number and unit. An empty field is None."""
    random = Stream(seed)
    length, speed, acceleration = UNITS[seed % 3]
    slowest = 0.2 if speed == "m/s" else 20

    def draw(low, high, unit, optional=False):
        value, chance = random.random(2).tolist()
        return None if optional and chance < 0.3 else (round(low + (high - low) * value, 1), unit)

    fields = {"length": draw(5, 300, length), "height": draw(5, 90, length)}
    fields |= {name: draw(0.3, 5, length) for name in ("cell_width", "cell_height", "aisle_pitch")}
    for axis in ("travel", "lift", "transfer"):
        fields[f"{axis}_speed"] = draw(slowest, 25 * slowest, speed)
        fields[f"{axis}_acceleration"] = draw(0.1, 3, acceleration, optional=True)
    return fields | {
        "aisles": (1 + seed % 7, ""),
        "handling_time": draw(0, 30, "s"),
        "dual_share": draw(0, 100, "%"),
        "availability": draw(50, 100, "%"),
        "demand": draw(0, 900, "loads/h", optional=True),
    }


def test_fifty_cases_equal_the_python_and_so_do_their_saved_files(page, tmp_path):
    for seed in range(50):
        fields, own_crane = case(seed), {"crane_per_aisle": seed % 2 == 0}
        page.select_option("#calculator select", index=seed % 3)
        page.evaluate(TYPE, {name: f[0] if f else "" for name, f in fields.items()} | own_crane)
        written = {name: f and f"{f[0]} {f[1]}".strip() for name, f in fields.items()}
        assert results(page) == in_python(Parameters.checked(written | own_crane)), seed
        if seed < 6:
            assert results(page) == in_python(saved(page, tmp_path)), seed


def test_it_opens_on_the_example_with_the_limits_of_the_notebook(page):
    assert results(page) == in_python(Parameters(demand=120))
    assert page.locator("output[name=loads_per_hour]").inner_text() == "70.7"
    for field in page.locator("#calculator input[data-kind]").all():
        name = field.get_attribute("name")
        low, high = Parameters.model_fields[name].metadata
        assert list(map(float, field.get_attribute("data-range").split())) == [low.ge, high.le]
        usual = list(USUAL[name][1:3]) if name in USUAL else []
        assert list(map(float, (field.get_attribute("data-usual") or "").split())) == usual


def test_other_units_show_the_same_warehouse(page, tmp_path):
    before = results(page)
    page.select_option("#calculator select", index=2)
    assert page.get_by_label("Length (ft)").input_value() == "196.85"
    assert results(page) == before
    page.get_by_label("Cell height (ft)").fill("0,25")
    assert results(page) == in_python(saved(page, tmp_path))


def test_a_bad_or_unlikely_value_is_named(page):
    for name, text, message, answers in (
        ("length", "", "Length must be a number from 0.01 to 10000 m", False),
        ("length", "1,500", "no comma between thousands", False),
        ("length", "<b>60", "Length must be a number", False),
        ("length", "0.5", "1 to 5,000 columns, not 0", False),
        ("aisles", "2.5", "whole number", False),
        ("availability", "0", "from 1 to 100 %", False),
        ("travel_speed", "90", "Travel speed is unusually high", True),
        ("demand", "1.500", "unusually low: write thousands with no point", True),
    ):
        field = page.locator(f"#calculator [name={name}]")
        before = field.input_value()
        field.fill(text)
        assert message in page.locator("#calculator [role=status]").inner_text()
        assert bool(results(page)) == page.locator("#calculator button").is_enabled() == answers
        field.fill(before)


def test_by_keyboard_on_a_phone(visit):
    page = visit("your_warehouse.html", width=390)
    page.focus("#calculator select")
    for text in ("45", "9", "1.5", "1.5", "2", "Delete", "1", "Delete", "4", "Space", "8"):
        page.keyboard.press("Tab")
        (page.keyboard.press if text.isalpha() else page.keyboard.type)(text)
    page.keyboard.press("Enter")
    rack = {"length": 45, "height": 9, "cell_width": 1.5, "cell_height": 1.5, "aisles": 4}
    crane = {"travel_speed": 2, "lift_speed": 1, "crane_per_aisle": True, "handling_time": 8}
    typed = Parameters(
        **rack, **crane, travel_acceleration=None, lift_acceleration=None, demand=120
    )
    assert results(page) == in_python(typed)
    for control in page.locator("#calculator :is(input, select, button, output):visible").all():
        box = control.bounding_box()
        assert 0 <= box["x"] <= 390 - box["width"]
