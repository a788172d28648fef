import io

import pandas as pd
import pytest

from asrs_repro.cli import main
from asrs_repro.scoring.solutions import score_file

CLEAN = (
    "problem,columns,levels,depth\n"
    "flow-rack-10000-1,14,68,10\nflow-rack-10000-1,1200,4,2\nflow-rack-10000-2,22,22,22\n"
)
SAVED = {
    "excel": CLEAN.replace(",", ";")
    .replace("1200", "1.200")
    .replace("\n", "\r\n")
    .encode("utf-8-sig"),
    "unicode text": CLEAN.replace(",", "\t").upper().encode("utf-16"),
    "thousands": CLEAN.replace("1200", '"1,200"').encode(),
    "title and blanks": f"My runs\n\n{CLEAN.replace(',', ' , ')}\n,,,\n".encode(),
    "joined": CLEAN.replace("2\nflow", "2\nproblem,columns,levels,depth\nflow").encode(),
    **{
        f"pandas {form} {mark}": pd.read_csv(io.StringIO(CLEAN), index_col=0)
        .astype(float)
        .iloc[:, ::-1]
        .reset_index()
        .to_csv(float_format=form, sep=";", decimal=mark)
        .encode()
        for form in ("%.1f", "%.3f", "%.6e")
        for mark in ".,"
    },
}


def scores(folder, content):
    (folder / "mine.csv").write_bytes(content)
    return score_file("rack", folder / "mine.csv")


@pytest.mark.parametrize("way", SAVED)
def test_a_file_as_people_save_it_gives_the_scores_of_a_clean_one(tmp_path, way):
    assert scores(tmp_path, SAVED[way]).equals(scores(tmp_path, CLEAN.encode()))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("depth", "deep", "no columns named depth; it needs the header problem,columns"),
        ("problem,", "problem,depth,", "2 columns named depth"),
        ("10000-2", "10000-9", "line 4: unknown problem 'flow-rack-10000-9'"),
        (",68,", ",,", "line 2: levels is missing"),
        (",68,", ",many,", "line 2: 'many' is not a number"),
        (",68,", ",#N/A,", "line 2: .* spreadsheet error"),
        (CLEAN[29:], "", "no solutions"),
        (CLEAN, "", "no columns named problem"),
    ],
)
def test_a_faulty_file_is_refused_with_its_line(tmp_path, old, new, message):
    with pytest.raises(ValueError, match=f"mine.csv: .*{message}"):
        scores(tmp_path, CLEAN.replace(old, new).encode())


def test_a_run_that_found_nothing_is_infeasible_and_loses_no_other(tmp_path):
    found = scores(tmp_path, CLEAN.replace("1200", "NaN").encode())
    assert found["feasible"].tolist() == [True, False, False]
    assert "columns" in found["cause"][1]


def test_the_command_prints_a_csv_and_a_summary(tmp_path, capsys):
    (tmp_path / "mine.csv").write_text(CLEAN)
    main(["score", "rack", str(tmp_path / "mine.csv")])
    printed = capsys.readouterr()
    found = pd.read_csv(io.StringIO(printed.out))
    assert found["run"].tolist() == [0, 1, 0]
    assert found["gap"][0] == 0 < found["gap"][1]
    assert found["cost"].isna().tolist() == [False, False, True]
    assert "10,648 cells" in found["cause"][2]
    assert printed.err.startswith("2 of 3 solutions are feasible, and 1 optimal.")
