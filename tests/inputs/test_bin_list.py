import re
from dataclasses import replace

import pytest

from asrs_repro import resources
from asrs_repro.inputs.bin_list import BinLayout
from asrs_repro.inputs.rack_cells import WORDS
from asrs_repro.inputs.rack_csv import read_rack
from asrs_repro.parameters import parameters_of

CLEAN = """Bin,Aisle,Side,Bay,Level,Status
a,01,L,01,1,Occupied
b,01,R,01,1,Available
c,01,R,03,2,Reserved
d,02,L,01,1,Available
"""
LAYOUT = BinLayout("01", 1.4, 2)
CELLS = {(1.4, 0, 0): "full", (1.4, 0, 1): "empty", (4.2, 2, 1): "blocked"}
HEADER = CLEAN.partition("\n")[0]


def read(tmp_path, content, layout=LAYOUT):
    path = tmp_path / "bins.csv"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_rack(path, layout)


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        CLEAN.replace(",", "\t").encode("utf-16"),
        ("Lager Süd\n\n" + CLEAN.replace(",", ";")).encode("cp1252"),
        CLEAN.replace(",0", ","),
        CLEAN.replace("03,2", "3.00E+00,\uff12"),
        CLEAN.replace(",01,", ",1.0,").replace("c,", "#c,"),
        CLEAN.replace("01,R,03", "01,right,03").replace("Occupied", "IN_USE"),
        CLEAN.replace(HEADER, "Location,Aisle No.,Rack Side,column_id,TIER,BinStatus"),
        CLEAN.replace(HEADER, "Platz,Gasse,Seite,Feld,Ebene,Zustand").replace("Available", "frei"),
        CLEAN.replace("\nc,", f"\n\n# page 2\n{HEADER}\nc,"),
        "level,bay,side,free,locked,aisle\n2,3,R,yes,X,1\n1,1,R,yes,,1\n1,1,L,no,no,1\n",
    ],
)
def test_lists_as_systems_write_them(tmp_path, content):
    assert list(read(tmp_path, content).states.items()) == list(CELLS.items())


def test_one_aisle_needs_no_name_and_no_side(tmp_path):
    rack = read(tmp_path, "bay,level,state\n2,3,free\n", BinLayout(None, 1.5, 2))
    assert (rack.states, rack.names) == ({(3, 4, 0): "empty"}, {(3, 4, 0): "bay 2, level 3"})


def test_a_file_in_both_formats_is_read_by_x_and_y_unless_a_layout_is_given(tmp_path):
    both = "bay,level,x,y,state\n2,3,7,8,free\n"
    assert read(tmp_path, both, None).having("empty") == [(7, 8)]
    assert read(tmp_path, both, BinLayout(None, 1, 1)).having("empty") == [(2, 2, 0)]


@pytest.mark.parametrize(
    ("content", "change", "message"),
    [
        (CLEAN, {"rack_aisle": None}, r"needs rack_aisle \(one of '01', '02'\)$"),
        (CLEAN, {"rack_aisle": "3"}, "rack_aisle must be one of '01', '02', got '3'"),
        (CLEAN, {"bay_width": None}, r"needs bay_width \([a-z ]+\)$"),
        (CLEAN, vars(BinLayout()), "needs rack_aisle .* and bay_width .* and level_height"),
        ("bay,level,state\n1,1,free\n", {}, "no column named aisle, so omit rack_aisle"),
        ("x,y,state\n1,1,free\n", {"rack_aisle": None}, "omit bay_width and level_height"),
        (CLEAN.replace("Level", "Row"), {}, "no column named level;"),
        (CLEAN.replace("Bin", "Column"), {}, "line 1: both 'Column' and 'Bay' give the bay"),
        (HEADER, {}, "no bins"),
        (CLEAN + "e,1,left,1,1,Free", {}, r"line 6: repeats .*side L, bay 1, level 1\) of line 2"),
        (CLEAN.replace("Side", "Row"), {}, "line 3: repeats .*no column is named side"),
        (CLEAN + "e,01,M,02,1,Free", {}, "line 6: an aisle has two sides, but 'M'"),
        (CLEAN + "e,01,L,02,1,Partial", {}, "line 6: the state must be .* got 'Partial'"),
        (CLEAN + "e,01,L,2.5,1,Free", {}, "line 6: the bay must be a whole number"),
        (CLEAN + "e,01,L,02,B,Free", {}, "line 6: the level must be a whole number"),
        (CLEAN + "e,,L,02,1,Free", {}, "line 6: the aisle is missing"),
        (CLEAN + "e,01,L,9999,1,Free", {}, "line 6: .* lies beyond 10,000 m"),
        (CLEAN + "e,02,L,#REF!,1,Free", {}, "line 6: .* spreadsheet error #REF!"),
        (CLEAN + "e,#N/A,L,02,1,Free", {}, "line 6: the column 'Aisle' .* error #N/A"),
        ("bay,level,state,locked\n1,1,free,?\n", {}, "line 2: the column 'locked' must hold yes"),
    ],
)
def test_faults_are_named_in_one_line(tmp_path, content, change, message):
    with pytest.raises(ValueError, match=message) as error:
        read(tmp_path, content, replace(LAYOUT, **change))
    assert "\n" not in str(error.value)


def test_the_manual_lists_every_word_for_a_state():
    page = (resources.BOOK / "rack_files.md").read_text(encoding="utf-8")
    rows = {"Takes a load": "empty", "Holds a load": "full", "Out of use": "blocked"}
    listed = {
        word: state
        for row, state in rows.items()
        for word in re.findall("`(.+?)`", re.search(rf"\| {row} .*", page)[0])
    }
    assert listed == WORDS


def numbered(*bins):
    return "bay,level,status\n" + "".join(f"{each},empty\n" for each in bins)


def test_bays_from_200_keep_their_place_with_a_warning_until_first_bay_moves_them(tmp_path):
    content, layout = numbered("200,1", "201,1", "203,2"), BinLayout(None, 1.5, 2)
    rack = read(tmp_path, content, layout)
    assert [cell[0] for cell in rack.states] == [300, 301.5, 304.5]
    assert ["set first_bay to 200" in note for note in rack.notes] == [True]
    rack = read(tmp_path, content, replace(layout, first_bay=200))
    assert ([cell[0] for cell in rack.states], rack.notes) == ([1.5, 3, 6], ())
    assert rack.names[6, 2, 0] == "bay 203, level 2"
    with pytest.raises(ValueError, match="has a bay 200, so first_bay cannot be 201"):
        read(tmp_path, content, replace(layout, first_bay=201))


@pytest.mark.parametrize(
    ("bins", "cells", "note"),
    [
        (["1,A", "1,b", "2,D"], [(1, 0), (1, 2), (2, 6)], "A is read as level 1, B as 2"),
        (["A,1", "B,1"], [(1, 0), (2, 0)], "A is read as bay 1"),
        (["0,1", "1,1"], [(0, 0), (1, 0)], "The bays start at 0"),
        (["1,10", "1,11"], [(1, 18), (1, 20)], "The levels start at 10"),
        (["1,1", "3,1", "5,1"], [(1, 0), (3, 0), (5, 0)], "The bays go in steps of 2"),
    ],
)
def test_an_unusual_numbering_is_read_and_remarked_on(tmp_path, bins, cells, note):
    rack = read(tmp_path, numbered(*bins), BinLayout(None, 1, 2))
    assert [cell[:2] for cell in rack.states] == cells
    assert [note in each for each in rack.notes] == [True]


def test_letters_and_numbers_in_one_column_are_refused(tmp_path):
    with pytest.raises(ValueError, match="line 3: the level must be a letter, like those before"):
        read(tmp_path, numbered("1,A", "1,2"), BinLayout(None, 1, 2))


@pytest.mark.parametrize(
    ("header", "layout"), [("bay,level", BinLayout(None, 1, 2)), ("x,y", BinLayout())]
)
def test_a_rack_two_deep_is_refused_by_its_column(tmp_path, header, layout):
    with pytest.raises(ValueError, match=r"line 3: repeats .* column 'depth', .* one deep"):
        read(tmp_path, f"{header},depth,status\n1,1,1,empty\n1,1,2,full\n", layout)


def test_a_run_warns_of_the_numbering_and_says_where_it_looked_for_a_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    values = {"rack_file": "bins.csv", "bay_width": 1, "level_height": 1}
    values |= {"first_retrieval": [2, 1], "second_retrieval": [3, 0]}
    with pytest.raises(ValueError, match=r"where the notebook runs\. Give its full path"):
        parameters_of("cunkas").checked(values)
    (tmp_path / "bins.csv").write_text(numbered("2,A", "3,B") + "2,B,full\n3,A,full\n")
    bays, levels = parameters_of("cunkas").checked(values).warnings
    assert ("first_bay" in bays, "A is read as level 1" in levels) == (True, True)
