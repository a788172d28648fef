import base64
import subprocess
import sys

import nbformat
import pandas as pd
import pytest
from bs4 import BeautifulSoup

import asrs_repro as ar
from asrs_repro import resources
from asrs_repro.catalog import NOTEBOOKS
from asrs_repro.parameters import parameters_of
from asrs_repro.publish import rerun


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("run your_warehous", "the nearest is 'your_warehouse'"),
        ("run your_warehouse -p lenght 3", "'lenght'; the nearest is 'length'"),
        ("run your_warehouse -p length long", "length: 'long' is not a number"),
        ("run your_warehouse -p length nan", "length: 'nan' is not a number"),
        ("run your_warehouse -p length -3", "length: must be greater than or equal to 0.01"),
        ("run your_warehouse -p length 0.5", "length / cell_width must give"),
        ("run your_warehouse -p aisles 2.5", "aisles: must be a whole number"),
        ("run your_warehouse -p same_aisle maybe", "same_aisle: must be a valid boolean"),
        ("run your_warehouse -p cycles 1e12", "cycles: must be less than or equal to 10000000"),
        ("run your_warehouse -p cycles 1e999", "cycles: must be a whole number"),
        ("run your_warehouse -f missing.yaml", "missing.yaml: no such file"),
        ("run lerher -p columns 5", "columns and levels need one value for each rack"),
        ("run lerher --outt x", "--outt"),
        ("verify lehrer", "the nearest is 'lerher'"),
        ("cite lerher/table3/II-M3-any_aisle/proposed", "any_aisle/proposed_s'"),
        ("verify --against missing.csv", "missing.csv: no such file"),
        ("verify --against claims.csv --seed 1", "choose one"),
        ("verify --report missing/receipt.json", "there is no folder missing"),
        ("verify --seed -1", "--seed"),
        ("verify --seed one", "--seed"),
        ("cite hamzaoui/conclusion/zzzzzzzzzzzzzzzzzzzzzzzzzzzz", "zzzz'\n"),
        ("build --repository ftp://x", "--repository must be like"),
        ("list nothing", "unknown notebook"),
    ],
)
def test_bad_input_exits_2_with_one_line_before_a_kernel_starts(
    cli, tmp_path, monkeypatch, arguments, message
):
    monkeypatch.setattr(rerun, "run_notebooks", lambda *_: pytest.fail("a kernel started"))
    out = ["--out", tmp_path / "out"] if arguments.startswith("run") else []
    code, output, errors = cli(*arguments.split(), *out)
    assert (code, output, errors.count("\n")) == (2, "", 1)
    assert message in errors
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize("obstacle", ["out", "out/primer.html"])
def test_a_users_file_in_the_way_is_named_and_kept(cli, tmp_path, obstacle):
    path = tmp_path / obstacle
    path.parent.mkdir(exist_ok=True)
    path.write_text("mine")
    code, _, errors = cli("run", "primer", "--out", tmp_path / "out")
    assert (code, path.read_text()) == (2, "mine")
    assert str(path) in errors


def test_list_shows_every_parameter_with_its_default_and_unit(cli):
    code, output, _ = cli("list")
    assert code == 0
    assert "handling_time = 5.0  [s]" in output
    assert ": None\n" not in output
    for notebook in NOTEBOOKS:
        block = output.split(f"{notebook}: ")[1].split("\n\n")[0]
        assert all(f"  {name} = " in block for name in parameters_of(notebook).model_fields)


def test_a_run_uses_the_users_numbers_and_keeps_their_text_as_text(cli, tmp_path):
    title = '<script>x</script> **$a$** \\(b\\) {c} "; raise SystemExit #\n{{ d }} Süd 倉'
    out = tmp_path / "my {results}"
    options = ["-p", "title", title, "-p", "length", "45", "-p", "aisles", "1", "--out", out]
    assert cli("run", "your_warehouse", *options)[0] == 0
    page = BeautifulSoup((out / "your_warehouse.html").read_text(encoding="utf-8"), "html.parser")
    assert f"Warehouse: {title}" in [paragraph.get_text() for paragraph in page.select("p")]
    assert "x" not in [script.get_text() for script in page.select("script")]
    assert all(image["src"].startswith("data:") for image in page.select("img"))
    table = pd.read_csv(out / "your_warehouse-cycle_times.csv").set_index("Model")
    assert table.loc["Bozer–White", "Dual, travel (s)"] == pytest.approx(1.8 * 15)
    listed = [link["href"] for link in page.select("#files ~ div a")]
    assert sorted(listed) == sorted(path.name for path in out.glob("[!.]*"))
    to_use = {link["href"] for link in page.select("#files ~ div td:nth-child(2) a")}
    assert {"your_warehouse-zones.csv", "your_warehouse-fig-zones.png"} <= to_use
    assert "your_warehouse-tab-zones.csv" not in to_use
    shown = {base64.b64decode(image["src"].partition(",")[2]) for image in page.select("img")}
    assert {path.read_bytes() for path in out.glob("*.png")} == shown
    nbformat.validate(saved := nbformat.read(out / "your_warehouse.ipynb", as_version=4))
    books, ours, *_ = (cell for cell in saved.cells if cell.cell_type == "code")
    assert "The next cell overrides them" in books.source.splitlines()[0]
    assert ours.source.startswith("# Parameters\n")


@pytest.mark.faults
def test_a_terminated_run_leaves_the_earlier_output_whole(cli, tmp_path):
    assert cli("run", "primer", "--out", tmp_path)[0] == 0
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    terminated_in_first_cell = (
        "import os, signal, sys, tqdm; from asrs_repro.cli import main; "
        "tqdm.tqdm.update = lambda bar: os.kill(os.getpid(), signal.SIGTERM); main(sys.argv[1:])"
    )
    arguments = ["run", "primer", "-p", "levels", "9", "--out", tmp_path]
    command = [sys.executable, "-c", terminated_in_first_cell, *arguments]
    result = subprocess.run(command, capture_output=True, text=True)
    assert (result.returncode, result.stderr.strip()) == (130, "Error: interrupted")
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_version(cli):
    assert cli("--version")[:2] == (0, f"asrs-repro, version {ar.__version__}\n")


def test_only_an_interruption_is_called_one(cli, monkeypatch):
    def fail(*_):
        raise EOFError("a damaged file")

    monkeypatch.setattr("asrs_repro.publish.receipt.recompute", fail)
    with pytest.raises(EOFError, match="a damaged file"):
        cli("verify", "lerher")


def test_a_command_from_another_clone_says_so(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(resources.ROOT)
    assert cli("list", "primer")[2] == ""
    (tmp_path / "asrs_repro").mkdir()
    (tmp_path / "asrs_repro" / "cli.py").touch()
    monkeypatch.chdir(tmp_path)
    assert f"this runs the files in {resources.ROOT}" in cli("list", "primer")[2]
