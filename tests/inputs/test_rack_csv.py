import re

import pytest

from asrs_repro.inputs import rack_csv
from asrs_repro.inputs.rack_csv import read_rack

CLEAN = "x,y,state\n1.5,0,empty\n1.5,2.25,full\n100,-1,blocked\n"
CELLS = {(1.5, 0): "empty", (1.5, 2.25): "full", (100, -1): "blocked"}
EUROPEAN = CLEAN.replace(",", ";").replace(".", ",")


def read(tmp_path, content):
    path = tmp_path / "rack.csv"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_rack(path)


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        CLEAN.encode("utf-8-sig"),
        CLEAN.replace(",", "\t").encode("utf-16"),
        ("Hochregal Süd\n" + EUROPEAN).encode("cp1252"),
        CLEAN.replace("\n", "\r\n"),
        "sep=;\n" + EUROPEAN,
        CLEAN.replace("x,y,state", " X (m) , y_m,Status ").replace("empty", " Free "),
        "Aisle 4, left,\n,,\n\n" + CLEAN.replace("full\n", "full\n\n,,\n# end of bay\n"),
        CLEAN + "# 3,0,full\n",
        CLEAN.replace("100", "1e2"),
        CLEAN.replace("1.5", '"1,5"').replace("2.25", '"2,25"'),
        CLEAN.replace("2.25", "2.250"),
        EUROPEAN.replace("2,25", "2,250"),
        CLEAN.replace("full\n", "full\nx,y,state\n"),
        'note,state,y,x\n"a,\nb",blocked,-1,100\n#2,full,2.25,1.5\n,empty,0,1.5,\n',
        CLEAN.replace("state", "occupied").replace("empty", "0").replace("full", "TRUE"),
    ],
)
def test_files_as_people_save_them(tmp_path, content):
    assert list(read(tmp_path, content).states.items()) == list(CELLS.items())


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "no column named x or y or state"),
        ("x,y\n1,2\n", "no column named state"),
        ("x,y,state\n", "no cells"),
        ("x,y,state,status\n", "two columns"),
        ("x (mm),y,state\n1,1,full\n", "must be in metres"),
        (CLEAN + "1.50,0,full\n", r"line 5: repeats the cell \(1.5, 0\) of line 2"),
        (CLEAN + "2,,full\n", "line 5: y is missing"),
        (CLEAN + "2,nan,full\n", "line 5: y: 'nan' is not a number"),
        (CLEAN + "1e999,0,full\n", "line 5: x must be within"),
        (CLEAN + "2,0,ful\n", "line 5: the state must be empty, full or blocked"),
        (CLEAN + "2,0,1\n", "line 5: the state '1' is ambiguous"),
        (CLEAN + "2,5,0,full\n", "line 5: has 4 fields"),
        ("x;y;state\n1.250;0;full\n", "line 2: x: '1.250' is ambiguous"),
        (EUROPEAN + "1.250;0;full\n", "line 5: x: '1.250' is ambiguous"),
        ('x,y,state,note\n1,0,full,"a\n2,0,empty,b\n', "line 2: cannot be read as CSV"),
    ],
)
def test_faults_are_named_in_one_line(tmp_path, content, message):
    with pytest.raises(ValueError, match=message) as error:
        read(tmp_path, content)
    assert "rack.csv" in str(error.value)
    assert "\n" not in str(error.value)


def test_the_advice_on_an_ambiguous_number_resolves_it(tmp_path):
    with pytest.raises(ValueError, match=r"write 1\.1250 for decimals"):
        read(tmp_path, "x;y;state\n1.125;0;full\n")
    assert read(tmp_path, "x;y;state\n1.1250;0;full\n").having("full") == [(1.125, 0)]


@pytest.mark.parametrize("limit", ["MAX_CELLS", "MAX_GRID_POSITIONS"])
def test_limits(tmp_path, monkeypatch, limit):
    monkeypatch.setattr(rack_csv, limit, 2)
    with pytest.raises(ValueError, match="limit of 2"):
        read(tmp_path, CLEAN)


ERRORS = "#N/A #REF! #VALUE! #DIV/0! #NAME? #NV #WERT! #¡VALOR! #Н/Д #### Err:502"


@pytest.mark.parametrize("error", ERRORS.split())
def test_a_spreadsheet_error_is_named_in_any_column_that_is_read(tmp_path, error):
    for row in ("@,0,empty,", "1,@,empty,", "1,0,@,", "@,@,@,@", "@,0,,"):
        with pytest.raises(ValueError, match=f"line 2: .* spreadsheet error {re.escape(error)};"):
            read(tmp_path, f"x,y,state,note\n{row.replace('@', error)}\n2,0,full,\n")
    assert read(tmp_path, f"x,y,state,note\n1,0,empty,{error}\n").states == {(1, 0): "empty"}


@pytest.mark.parametrize("row", ["#HIÁNYZIK,0,empty", "#SAYI/0!,#SAYI/0!,empty", "#N/A"])
def test_an_error_in_another_language_or_alone_is_no_comment(tmp_path, row):
    with pytest.raises(ValueError, match=r"line 5: .* spreadsheet error"):
        read(tmp_path, CLEAN + row)


@pytest.mark.parametrize(
    "row",
    ["########", "####,,", "#TODO!", "#NOTE, left, top", "#3,0,full", "# #N/A,0,full", "#3,#N/A,"],
)
def test_comments_are_not_taken_for_errors(tmp_path, row):
    assert read(tmp_path, CLEAN + row).states == CELLS
