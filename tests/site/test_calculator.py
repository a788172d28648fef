"""The calculator on the Your warehouse page, against the Python that it repeats."""

import re
from itertools import product

import pytest
from playwright.sync_api import expect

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


def field(page, name):
    return page.locator(f"#calculator [name={name}]")


def said(page):
    return page.inner_text("#calculator .message")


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
    for each in page.locator("#calculator input[data-kind]").all():
        name = each.get_attribute("name")
        low, high = Parameters.model_fields[name].metadata
        assert list(map(float, each.get_attribute("data-range").split())) == [low.ge, high.le]
        usual = list(USUAL[name][1:3]) if name in USUAL else []
        assert list(map(float, (each.get_attribute("data-usual") or "").split())) == usual


def test_other_units_show_the_same_warehouse(page, tmp_path):
    before = results(page)
    page.select_option("#calculator select", index=2)
    assert page.get_by_label("Length (ft)").input_value() == "196.85"
    assert results(page) == before
    page.get_by_label("Cell height (ft)").fill("0,25")
    assert results(page) == in_python(saved(page, tmp_path))


def test_a_bad_or_unlikely_value_is_named_with_its_cause(page):
    for name, text, message, answers in (
        ("length", "", "Length is empty", False),
        ("length", "1,500", "Length is ambiguous: write 1500 or 1.5", False),
        ("length", "1,500,000", "none between thousands", False),
        ("length", "<b>60", "Length must be a number.", False),
        ("length", "2*30", "Length must be a number.", False),
        ("length", "-5", "Length must be from 0.01 to 10000 m.", False),
        ("length", "60 s", "Length cannot take the unit “s”: use one such as m.", False),
        ("length", "60 m<b>", "cannot take the unit “m<b>”", False),
        ("length", "0.5", "Length is less than the cell width", False),
        ("height", "1", "Height is less than the cell height", False),
        ("length", "6000", "6,000 columns, and the limit is 5,000", False),
        ("aisles", "2,5", "Aisles must be a whole number.", False),
        ("aisles", "2 m", "Aisles takes no unit.", False),
        ("availability", "0", "from 1 to 100 %.", False),
        ("availability", "0.95", "from 1 to 100 %: for a half, type 50", False),
        ("demand", "1200 loads/day", "cannot take the unit “loads/day”", False),
        ("travel_speed", "90", "Travel speed is unusually high", True),
        ("travel_speed", "3.5 m/min", "Travel speed is unusually low at 3.5 m/min", True),
        ("dual_share", "0.5", "unusually low at 0.5 %: for a half, type 50", True),
        ("demand", "1.500", "write thousands with no point", True),
        ("demand", "3.500", "write thousands with no point", True),
    ):
        before = field(page, name).input_value()
        field(page, name).fill(text)
        assert message in said(page)
        assert bool(results(page)) == field(page, "save").is_enabled() == answers
        field(page, name).fill(before)


def test_a_unit_after_a_number_is_read_as_on_the_command_line(page, tmp_path):
    spellings = {
        "length": [
            "85 m",
            "3,5 m",
            "280ft",
            "280 Feet",
            "85 metres",
            "85 000 mm",
            "0.1 km",
            "90 yd",
        ],
        "cell_width": ['56"', "4'", "4 ft 8 in", "4'-8\"", "120 centimeters", "48 in.", "1.425"],
        "travel_speed": ["500 fpm", "180 mpm", "180 m / min", "10 km/h", "9 feet per second"],
        "lift_acceleration": ["1.6 ft/s^2", "0.5 m/s2", "50 cm/sec²", "1 m/s/s"],
        "handling_time": ["0.2 min", "8 seconds", "8s", "0.002 h"],
        "availability": ["95%", "95 per cent"],
        "demand": ["150/h", "2.5 pallets per minute", "150 loads an hour", "1 500", "1.2340"],
    }
    typed = {"demand": "120"}
    for name, texts in spellings.items():
        for typed[name] in texts:
            field(page, name).fill(typed[name])
            assert results(page) == in_python(Parameters.checked(typed)), typed[name]
        assert results(page) == in_python(saved(page, tmp_path)), name


@pytest.mark.parametrize(
    ("typed", "cells", "message"),
    [
        ({"height": "39.37"}, (60, 10), "0.024 mm short of 10 levels. That is taken for rounding"),
        ({"length": "278.87", "height": "78.74"}, (85, 20), "so they all count"),
        ({"height": "39.3"}, (60, 9), "21.4 mm short of 10 levels, so the last is left out"),
        ({"height": "11.9999 m"}, (60, 9), "0.1 mm short of 10 levels, so the last is left out"),
        ({"height": "39"}, (60, 9), ""),
    ],
)
def test_feet_lose_no_cell_in_silence(page, tmp_path, typed, cells, message):
    page.select_option("#calculator select", index=2)
    page.evaluate(TYPE, typed)
    assert "{} × {} cells".format(*cells) in page.inner_text("#calculator .note")
    assert message in said(page) and bool(message) == bool(said(page))
    parameters = saved(page, tmp_path)
    assert (parameters.column_count, parameters.level_count) == cells
    assert message in " ".join(parameters.warnings) and results(page) == in_python(parameters)


def test_the_saved_file_gives_the_same_answer_on_the_command_line(page, tmp_path, cli):
    page.select_option("#calculator select", index=2)
    page.evaluate(TYPE, {"length": "278.87", "height": "78.74", "demand": "200"})
    saved(page, tmp_path)
    options = ("-f", tmp_path / "your_warehouse.yaml", "--out", tmp_path / "run")
    code, output, errors = cli("run", "your_warehouse", *options)
    assert code == 0 and "short of 85 columns" in errors and "85 × 20 cells" in output
    assert f"moves {field(page, 'loads_per_hour').inner_text()} loads an hour" in output
    assert "needs 3 cranes, one in each aisle" in output
    assert "needs 3, one in each aisle" in page.inner_text("#calculator .note")


def test_the_cranes_needed_agree_with_a_crane_in_each_aisle(page):
    for aisles, demand in product((3, 7), range(0, 900, 50)):
        needed = {}
        for own in (False, True):
            page.evaluate(
                TYPE, typed := {"aisles": aisles, "demand": demand, "crane_per_aisle": own}
            )
            assert results(page) == in_python(Parameters(**typed))
            needed[own] = results(page)["cranes_needed"]
        assert needed[True] <= needed[False] <= max(aisles, needed[True])


def test_a_refused_number_is_kept_for_the_unit_that_is_chosen_next(page):
    field(page, "travel_speed").fill("210")
    page.select_option("#calculator select", index=1)
    assert [field(page, f"{axis}_speed").input_value() for axis in ("travel", "lift")] == [
        "210",
        "48",
    ]
    assert results(page) == in_python(Parameters(travel_speed=3.5, demand=120))


@pytest.mark.parametrize("from_disk", [False, True])
def test_the_address_brings_back_what_was_typed(visit, built, from_disk):
    name = "your_warehouse.html"
    page = visit((built / name).resolve().as_uri() if from_disk else name)
    example, steps = results(page), page.evaluate("history.length")
    field(page, "length").fill("85")
    page.select_option("#calculator select", index=2)
    page.evaluate(TYPE, {"height": "78.74", "cell_width": "48 in", "demand": "", "aisles": 4})
    field(page, "crane_per_aisle").check()
    typed, address = results(page), page.url
    assert page.evaluate("history.length") == steps and "lift_speed" not in address
    page.evaluate("location.hash = 'keep-fast-movers-near'")
    field(page, "aisles").fill("x")
    page.reload()
    assert said(page) == "Aisles must be a number."
    page.go_back()
    shared = page.context.new_page()
    shared.goto(address)
    for each in (page, shared):
        expect(each.get_by_label("Height (ft)", exact=True)).to_have_value("78.74")
        expect(field(each, "aisles")).to_have_value("4")
        assert results(each) == typed != example
    expect(shared.locator("#calculator select")).to_be_in_viewport()
    page.get_by_role("button", name="Start again").press("Enter")
    assert results(page) == example and page.url.endswith(f"{name}#calculator")


def test_an_address_with_nonsense_shows_it_as_text(visit):
    page = visit("your_warehouse.html?units=x&length=1+m<img+src=x>&other=1")
    assert "“m<img src=x>”" in said(page) and not results(page)
    field(page, "length").fill("60")
    assert results(page) == in_python(Parameters(demand=120)) and "?other=1#" in page.url


def test_the_fields_say_how_to_enter_other_peoples_figures(page):
    expect(field(page, "dual_share")).to_have_accessible_description(
        re.compile(r"p\s/\s\(2\s−\sp\)")
    )
    expect(field(page, "handling_time")).to_have_accessible_description(re.compile("¾ of it"))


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
