"""Units as people type them. The factors are the definitions: 1 ft = 0.3048 m, and so on."""

import re
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from asrs_repro import resources
from asrs_repro.catalog import NOTEBOOKS
from asrs_repro.inputs.units import convert, split_unit
from asrs_repro.parameters import parameters_of
from asrs_repro.parameters.request import requested_parameters

PLANNER = parameters_of("your_warehouse")


def checked(name, text):
    notebook = next(
        n for n in ("your_warehouse", *NOTEBOOKS) if name in parameters_of(n).model_fields
    )
    alone = {"aisles": 1} if name.endswith("_point") else {}
    return parameters_of(notebook).checked({name: text} | alone)


@pytest.mark.parametrize(
    ("name", "texts", "value"),
    [
        ("length", ["280ft", "280 feet", "280 FT", "280 ft.", "280'", "3360 in"], 85.344),
        ("length", ["84 000 mm", "84,0 m", "8.4e3cm", "84 Metres"], 84),
        ("cell_width", ["5 ft 6 in", "5'6\"", "5'-6\"", '66"'], 1.6764),
        ("travel_speed", ["200 fpm", "200 ft/min", "200 feet per minute"], 1.016),
        ("travel_speed", ["90 m/min", "90 M/Min", "5.4 km/h", "1.5 m·s⁻¹"], 1.5),
        ("lift_acceleration", ["2 ft/s²", "2 ft/s2", "2 ft/s^2", "2 ft/s**2", "2 ft/s/s"], 0.6096),
        ("handling_time", ["0.3 min", "18s", "18 secs"], 18),
        ("availability", ["80%", "80 %", "80 percent"], 0.8),
        ("demand", ["150/h", "150 1/h", "150 loads an hour", "2.5 pallets/min"], 150),
        ("input_point", ["[10, 5 ft]", "10, 5'", [10, "60 in"], ("10 m", "5ft")], [10, 1.524]),
        ("margin_percent", ["2", "2%"], 2),
        ("shift_hours", ["16 h", "960 min/day"], 16),
        ("throughput", ["300/day", "300 loads per day"], 300),
        ("sizes", ["[10000 bins, 20000]"], [10000, 20000]),
        ("machine_price", ["430 k€", "€ 430 000", "0.43 MEUR"], 430_000),
        ("land_price", ["9.290304 EUR/ft2", "€100/m²"], 100),
        ("load_mass", ["1000 lb", "0.45359237 t"], 453.59237),
        ("standby_power", ["700 W", "0.7 KW"], 0.7),
        ("emission_factor", ["300 g/kWh", "0.3 t/MWh"], 0.3),
    ],
)
def test_a_unit_is_converted(name, texts, value):
    for text in texts:
        assert getattr(checked(name, text), name) == pytest.approx(value, rel=1e-13), text


def test_every_declared_unit_can_be_typed_and_has_a_dimension():
    models = map(parameters_of, NOTEBOOKS)
    for declared in {model.detail(name, "unit") for model in models for name in model.model_fields}:
        number, unit = split_unit(f"7 {declared}".strip())
        assert convert(float(number), unit, declared) == 7
        with pytest.raises(ValueError, match=r"does not convert|percentage"):
            convert(7, "kelvin", declared)


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("length", "5 s", "does not convert to m"),
        ("length", "60 xyz", "'xyz' is unknown"),
        ("length", "60 pi m", "'pi' is unknown or does not fit"),
        ("length", "60 dBm*m/W", "'dBm' is unknown or does not fit"),
        ("length", "9**9**9 m", "is not a number"),
        ("length", "9 m**9**9**9", "is not a number"),
        ("length", "1e999 m", "finite"),
        ("length", "1,500 mm", "ambiguous"),
        ("length", "100000 ft", "got 30480.0 m from '100000 ft'"),
        ("travel_speed", "240", "a bare number is in m/s"),
        ("travel_acceleration", "0", "write null"),
        ("availability", "85", 'write "85 %"'),
        ("availability", "1 m", "bare number or a percentage"),
        ("aisles", "300 %", "is not a number"),
        ("demand", "3 Hz", "does not convert to loads/h"),
        ("throughput", "20 pallets/h", "working hours"),
        ("working_days", "5 days/week", "working hours and days"),
        ("zones", "[0.2, 0.8], 1", "write pairs"),
    ],
)
def test_a_refusal_names_the_parameter_and_the_cause(name, text, message):
    with pytest.raises(ValueError, match=f"^{name}: .*{re.escape(message)}"):
        checked(name, text)


def test_the_manual_refuses_what_it_says_it_refuses():
    manual = (resources.BOOK / "parameter_files.md").read_text(encoding="utf-8")
    refused = re.findall(r"`(\w+): ([^`]+)`", manual.partition("## Refusals")[2])
    assert len(refused) > 5
    for name, text in refused:
        with pytest.raises(ValueError, match=f"^{name}"):
            checked(name, text)


@given(st.lists(st.sampled_from([*"09.,e-*/^%'\" ²€(", "m", "ft", "per ", "min", "nan"])))
def test_any_text_gives_a_length_or_a_refusal(pieces):
    try:
        assert 1 <= checked("length", "6" + "".join(pieces)).length <= 10_000
    except ValueError as error:
        assert str(error).startswith("length")


@pytest.mark.parametrize(
    "written",
    [
        "[[0.2, 0.8], [0.8, 0.2]]",
        "[[0.2,0.8], [0.8,0.2]]",
        "[(0.2,0.8), (0.8,0.2)]",
        "\n  - [20 %, 80 %]\n  - [80%, 20%]",
        "\n  - - 0.2\n    - 0.8\n  - - 0.8\n    - 0.2",
        "'[[20%, 80%], [80%, 20%]]'",
    ],
)
def test_zones_as_people_write_them(tmp_path, written):
    path = tmp_path / "site.yaml"
    path.write_text(f"zones: {written}", encoding="utf-8")
    assert requested_parameters("your_warehouse", [path], []).zones == [[0.2, 0.8], [0.8, 0.2]]


@pytest.mark.parametrize(
    ("name", "text", "warning"),
    [
        ("travel_speed", "90", 'no crane is that fast. If you meant m/min, write "90 m/min".'),
        ("travel_speed", "90 m/s", "travel_speed is 90 m/s: no crane is that fast."),
        ("handling_time", "0.25", 'write "0.25 min".'),
        ("bin_height", "48", 'write "48 in".'),
        ("output_point", [70, 0], "the crane is taken to run there."),
        ("zones", [[0.8, 0.2], [0.2, 0.8]], "share of the moves]."),
    ],
)
def test_an_unlikely_value_gets_a_warning(name, text, warning):
    (sentence,) = checked(name, text).warnings
    assert sentence.startswith(name) and sentence.endswith(warning)


@pytest.mark.parametrize("file", sorted(resources.EXAMPLES.glob("your_warehouse*.yaml")))
def test_the_examples_get_no_warning(file):
    assert requested_parameters("your_warehouse", [file], []).warnings == []


def test_a_notebook_tells_what_was_given_from_what_was_assumed():
    defaults = PLANNER().model_dump()

    def after_injecting(values):
        cell = "# Parameters\n" + "".join(f"{name} = {value!r}\n" for name, value in values.items())
        return PLANNER.from_notebook(defaults | values | {"In": [cell]})

    asked = PLANNER.checked({"length": "280 ft", "aisles": "3"})
    by_run = after_injecting(asked.for_notebook())
    by_papermill = after_injecting({"length": "280 ft", "aisles": 3})
    for each in (by_run, by_papermill):
        assert (each.length, each.as_typed) == (85.344, {"length": "280 ft"})
        assert each.assumed.keys() == set(asked.relevant) - {"length", "aisles"}
    edited = after_injecting(asked.for_notebook() | {"height": "50 ft"})
    assert by_run.assumed.keys() - edited.assumed.keys() == {"height"}
    in_the_lab = PLANNER.from_notebook(defaults | {"length": "280 ft"})
    assert in_the_lab.assumed.keys() - by_run.assumed.keys() == {"aisles"}
    assert after_injecting(defaults).assumed == {}


def test_pint_is_loaded_only_to_convert():
    code = (
        "import sys; from asrs_repro import *; from asrs_repro.parameters import parameters_of\n"
        "for length in ('84', '84 m', '280 ft'):\n"
        "    parameters_of('your_warehouse').checked({'length': length}).own_unit('length')\n"
        "    print('pint' in sys.modules)"
    )
    output = subprocess.check_output([sys.executable, "-c", code], text=True)
    assert output.split() == ["False", "False", "True"]


@pytest.mark.parametrize(
    ("name", "text", "readings"),
    [
        ("machine_price", "380.000 €", "380000 or 380"),
        ("machine_price", "€ 380.000", "380000 or 380"),
        ("demand", "1.500", "1500 or 1.5"),
        ("demand", "1.500 loads/h", "1500 or 1.5"),
        ("load_mass", "1.200", "1200 or 1.2"),
        ("land_price", "1.234", "1234 or 1.2340"),
        ("cell_width", "1.425 mm", "1425 or 1.4250"),
        ("input_point", "[0, 1.500 mm]", "1500 or 1.5"),
        ("capacity", "15.000", "15000 or 15"),
        ("sizes", "20,000", "20000 for one number, or [20, 0] for two"),
        ("sizes", "12,500", "12500 for one number, or [12, 500] for two"),
        ("sizes", "[10,000,20,000]", "10000 for one number"),
        ("sizes", ["20", "000"], "20000 for one number"),
    ],
)
def test_a_mark_that_may_divide_thousands_is_refused_with_both_readings(name, text, readings):
    with pytest.raises(ValueError, match=f"^{name}: .*ambiguous: write {re.escape(readings)}"):
        checked(name, text)


@pytest.mark.parametrize(
    ("name", "text", "value"),
    [
        ("cell_width", "1.425", 1.425),
        ("length", "60.000", 60),
        ("demand", "150.000", 150),
        ("dual_share", "1.500 %", 0.015),
        ("machine_price", "1.250 M€", 1_250_000),
        ("machine_price", "380.000,00 €", 380_000),
        ("land_price", "1.2340", 1.234),
        ("load_mass", "1.200 t", 1200),
        ("column_times", "[1.378, 2, 3, 4, 5]", [1.378, 2, 3, 4, 5]),
        ("sizes", "500,800", [500, 800]),
        ("sizes", "[10,000, 20,000]", [10_000, 20_000]),
        ("load_mass", "2 Mg", 2000),
        ("load_mass", "2 mg", 2e-6),
        ("load_mass", "2 KG", 2),
        ("load_mass", "2 T", 2000),
        ("standby_power", "0.002 MW", 2),
        ("standby_power", "2 mW", 2e-6),
        ("cell_width", "1200 MM", 1.2),
        ("handling_time", "1 Min", 60),
    ],
)
def test_a_plain_decimal_and_the_case_of_a_unit_keep_their_meaning(name, text, value):
    assert getattr(checked(name, text), name) == value


def test_capitals_that_could_be_either_of_two_units_are_refused():
    with pytest.raises(ValueError, match="mg and Mg are different units"):
        checked("load_mass", "2 MG")


@pytest.mark.parametrize(("name", "value"), [("machine_price", 380.000), ("demand", 1.500)])
def test_a_point_that_python_has_already_read_still_gets_a_warning(name, value):
    assert [warning.split()[0] for warning in checked(name, value).warnings] == [name]


def test_a_choice_may_be_typed_in_full_width_letters():
    assert checked("selection", "Ｔｏｕｒｎａｍｅｎｔ").selection == "tournament"
