import pytest

from asrs_repro.inputs.numbers import parse_number
from asrs_repro.parameters.request import requested_parameters

CLEAN = "title: Hall Süd\nlength: 84.5\ncycles: 200000\nsame_aisle: true\n"
EXPECTED = {"title": "Hall Süd", "length": 84.5, "cycles": 200_000, "same_aisle": True}


def read(tmp_path, content, notebook="your_warehouse", pairs=()):
    path = tmp_path / "site.yaml"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return requested_parameters(notebook, [path], pairs).changed


@pytest.mark.parametrize(
    "content",
    [
        *(CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")),
        *(CLEAN.replace("\n", end) for end in ("\r\n", "\r", "\n\n", "  # note\n")),
        *(CLEAN.replace("200000", number) for number in ("2e5", "200 000", "200_000", "200,000")),
        *(CLEAN.replace("84.5", number) for number in ("84,5", '"84.5"', "8.45E1", "084.50")),
        *(CLEAN.replace("same_aisle", name) for name in ("Same Aisle", "SAME-AISLE")),
        *(CLEAN.replace(": ", gap) for gap in (":\t", " : ", ":\u00a0")),
        CLEAN.replace("true", "Yes"),
        CLEAN.encode() + "# Склад".encode("cp1251"),
        f"---\n{CLEAN}---\n",
    ],
)
def test_a_file_as_people_save_it_reads_like_a_clean_one(tmp_path, content):
    assert read(tmp_path, content) == EXPECTED


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("length: 1,500", "length: '1,500' is ambiguous: write 1500 or 1.5"),
        ("cycles: 1.500", "cycles: '1.500' is ambiguous"),
        ("length: 60\nLength: 70", "line 2: 'length' is given twice"),
        ("length:", "length: '' is not a number"),
        ("length: 60 s", "length: '60 s' is refused: it does not convert to m"),
        ("zones: &a [*a]", "line 1: zones must be one value, a list of values or a list of pairs"),
        ("length: .inf", "length: '.inf' is not a number"),
        ("length: {a: 1}", "line 1: length must be one value"),
        ("length: [60", "line 1: not valid YAML"),
        ("- 60", "expected one set of 'name: value' lines"),
        ("", "expected one set of 'name: value' lines"),
        ("title: Склад".encode("cp1251"), "line 1: title is in an unknown code page"),
        (b"PK\x03\x04", "is a workbook"),
        (b"\x89PNG\0\1\2", "is not text"),
    ],
)
def test_an_unclear_file_is_refused_with_its_cause(tmp_path, content, message):
    with pytest.raises(ValueError, match=message):
        read(tmp_path, content)


@pytest.mark.parametrize("text", ["no", "010", "1e5", "null", "!!python/name:os.system x"])
def test_text_stays_as_written(tmp_path, text):
    assert read(tmp_path, f"title: {text}") == {"title": text.split()[-1]}


@pytest.mark.parametrize("written", ["[4, 8]", "[4,8]", "4, 8", "4;8", "\n  - 4\n  - 8"])
def test_lists(tmp_path, written):
    changed = read(tmp_path, f"columns: {written}\nlevels: [2, 3]", "lerher")
    assert changed == {"columns": [4, 8], "levels": [2, 3]}


def test_decimal_commas_in_a_list_are_not_taken_for_separators(tmp_path):
    with pytest.raises(ValueError, match="ambiguous"):
        read(tmp_path, "columns: [1,5, 2,5]", "lerher")


def test_the_command_line_overrides_the_file(tmp_path):
    assert read(tmp_path, CLEAN, pairs=[("length", "70")]) == EXPECTED | {"length": 70}


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1.234,5", 1234.5),
        ("1,234.5", 1234.5),
        ("1,234,567", 1234567),
        ("0,125", 0.125),
        ("−2", -2),
    ],
)
def test_numbers(text, value):
    assert parse_number(text) == value
