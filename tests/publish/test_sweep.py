import io

import pandas as pd
import pytest
from bs4 import BeautifulSoup

from asrs_repro.publish import sweep
from asrs_repro.publish.points import points_of
from asrs_repro.publish.sweep_report import plot, report_files

AREA = """
import os
import pandas as pd
from asrs_repro.display import show
print(height, aisles, file=open(LOG, "a", buffering=1))
assert (height, aisles) != (6, 4) or os.path.exists(LOG + "-mended"), "too <wide>"
show.csv(pd.DataFrame({"side": ["left", "right"], "area": length * height * aisles}), "areas")
show.main_result({"Area (m²)": 2 * length * height * aisles})
"""


def varied(notebook, *pairs):
    return points_of(notebook, [], [], pairs)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["hieght", "[6]"], "the nearest is 'height'"),
        (["height", "6, 12"], "write the values in brackets"),
        (["height", "[ ]"], "write the values in brackets"),
        (["height", "[6, 12, -1]"], "at height = -1: height: must be greater"),
        (["height", "[6, 3 kg]"], "at height = 3 kg: height:"),
        (["cycles", "[1,000]"], "is ambiguous"),
        (["length", "[60, 2]", "--vary", "cell_width", "[1, 5]"], "length = 2, cell_width = 5"),
        (["height", "[6]", "--vary", "Height", "[7]"], "names a parameter twice"),
        (["seed", str(list(range(91))), "--vary", "aisles", str(list(range(1, 12)))], "has 1,001"),
    ],
)
def test_a_bad_point_stops_the_sweep_before_any_runs(cli, tmp_path, monkeypatch, options, message):
    monkeypatch.setattr(sweep, "runner", lambda: pytest.fail("a kernel started"))
    code, _, errors = cli("sweep", "your_warehouse", "--vary", *options, "--out", tmp_path / "out")
    assert (code, errors.count("\n"), list(tmp_path.iterdir())) == (2, 1, [])
    assert message in errors


@pytest.mark.parametrize(
    ("notebook", "name", "text", "cells"),
    [
        ("your_warehouse", "height", "[6, 600 cm, 60 ft]", ["6", "18.288"]),
        ("your_warehouse", "Travel-Speed", "[1,5; 2,5]", ["1.5", "2.5"]),
        ("your_warehouse", "travel_acceleration", "[0.5, none]", ["0.5", "null"]),
        ("your_warehouse", "same_aisle", "[yes, no]", ["true", "false"]),
        ("your_warehouse", "title", "[=A1, b]", ["'=A1", "b"]),
        ("lerher", "columns", "[[1, 2, 3], [4, 5, 6]]", ["[1, 2, 3]", "[4, 5, 6]"]),
        (
            "your_warehouse",
            "zones",
            "[null, [[0.5, 0.9], [0.5, 0.1]]]",
            ["null", "[[0.5, 0.9], [0.5, 0.1]]"],
        ),
    ],
)
def test_values_are_read_as_a_run_reads_them(notebook, name, text, cells):
    points = varied(notebook, (name, text))
    assert [cell for point in points for cell in point.cells.values()] == cells


def test_a_failed_point_is_named_loses_no_other_and_alone_runs_again(cli, write_notebook, tmp_path):
    log, out = tmp_path / "log", tmp_path / "out"
    write_notebook("your_warehouse", AREA.replace("LOG", repr(str(log))))
    vary = ["--vary", "height", "[6, 60 ft]", "--vary", "aisles", "[1, 4]"]
    command = ["sweep", "your_warehouse", "-p", "length", 10, *vary, "--out", out]
    code, _, errors = cli(*command)
    assert code == 1
    assert "Failed at height = 6, aisles = 4" in errors
    page = BeautifulSoup((out / "your_warehouse.html").read_text("utf-8"), "html.parser")
    assert "too <wide>" in page.get_text()
    assert (out / "your_warehouse-areas.csv").read_text().splitlines()[:3] == [
        "height,aisles,side,area",
        "6,1,left,60",
        "6,1,right,60",
    ]
    assert len(pd.read_csv(out / "your_warehouse-areas.csv")) == 6

    (tmp_path / "log-mended").touch()
    (out / "your_warehouse-areas.csv").write_text("mine")
    code, _, errors = cli(*command)
    assert (code, (out / "your_warehouse-areas.csv").read_text()) == (2, "mine")
    (out / "your_warehouse-areas.csv").unlink()
    assert cli(*command)[0] == 0
    assert log.read_text().splitlines()[4:] == ["6.0 4"]
    areas = pd.read_csv(out / "your_warehouse-sweep.csv")["Area (m²)"]
    assert areas.tolist() == pytest.approx([120, 480, 365.76, 1463.04])
    assert [path for path in out.iterdir() if path.is_dir()] == []


@pytest.mark.faults
def test_a_kept_point_is_dropped_when_its_notebook_or_its_file_changes(
    cli, write_notebook, tmp_path
):
    bins = tmp_path / "bins.csv"
    bins.write_text((sweep.resources.EXAMPLES / "rack.csv").read_text())
    options = ["-p", "rack_file", bins, "--vary", "seed", "[1, 2]", "--out", tmp_path / "out"]
    options += ["-f", sweep.resources.EXAMPLES / "cunkas.yaml"]

    def is_kept():
        return "are kept" in cli("sweep", "cunkas", *options)[1]

    write_notebook("cunkas", "seed == 1 or print(1 / 0)")
    assert not is_kept()
    write_notebook("cunkas", "seed == 1 or print(2 / 0)")
    assert not is_kept()
    bins.write_text(bins.read_text() + "\n")
    assert [is_kept(), is_kept()] == [False, True]


def test_the_plot_has_a_line_along_the_longest_list_for_each_other_value():
    points = varied("your_warehouse", ("aisles", "[1, 4]"), ("height", "[12, 6, 9]"))
    for point in points:
        point.result = {"Product": point.varied["aisles"] * point.varied["height"]}
    (axes,) = plot(points, {"aisles": "aisles", "height": "height (m)"}).axes
    assert {line.get_label(): line.get_xydata().tolist() for line in axes.lines} == {
        "aisles = 1": [[6, 6], [9, 9], [12, 12]],
        "aisles = 4": [[6, 24], [9, 36], [12, 48]],
    }


def test_a_users_text_stays_text_and_a_column_keeps_its_name():
    title = r"<b>$\x$ 倉"
    points = varied("your_warehouse", ("title", f"[{title}, =1+1]"))
    for point in points:
        point.result, point.tables = {"One": 1.0}, {"t.csv": "title,x\nown,1\n"}
    files = report_files("your_warehouse", points, [])
    assert title in BeautifulSoup(files["your_warehouse.html"], "html.parser").get_text()
    table = pd.read_csv(io.BytesIO(files["t.csv"]))
    assert table.to_dict("list") == {
        "title (varied)": [title, "'=1+1"],
        "title": ["own", "own"],
        "x": [1, 1],
    }


def test_without_a_main_result_the_report_says_so():
    files = report_files("primer", varied("primer", ("levels", "[3, 4]")), [])
    assert b"names no main result" in files["primer.html"]
    assert sorted(files) == ["primer-sweep.csv", "primer.html"]
