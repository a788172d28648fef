"""How a build fails. A build that succeeds is tested in tests/site."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from bs4 import BeautifulSoup

from asrs_repro import resources
from asrs_repro.catalog import NOTEBOOKS
from asrs_repro.publish import book, kernel_server
from asrs_repro.publish.destination import Destination
from asrs_repro.publish.execute import Run, read_notebook, run_notebooks


@pytest.fixture
def good_book(tmp_path):
    out = tmp_path / "out"
    Destination(out, "build").write({"html/index.html": b"the last good book"})
    return out


@pytest.mark.parametrize(
    ("failure", "reason"),
    [
        ("1 / 0", "ZeroDivisionError: division by zero"),
        pytest.param(
            "import os; os._exit(1)", "the kernel died (exit code 1)", marks=pytest.mark.faults
        ),
        pytest.param(
            "import os; print('hello', flush=True); os.kill(os.getpid(), 9)",
            "the kernel died of signal 9 (Killed): most likely the system ran out of memory",
            marks=pytest.mark.faults,
        ),
        pytest.param(
            "import sys; sys.exit(0)", "the cell called sys.exit", marks=pytest.mark.faults
        ),
    ],
)
def test_a_failing_notebook_stops_the_build_and_is_named(
    cli, monkeypatch, good_book, write_notebook, tmp_path, failure, reason
):
    finished = tmp_path / "finished"
    write_notebook("broken", "x = 1", failure, "x = 2")
    write_notebook("slow", "import time; time.sleep(120)", f"open({str(finished)!r}, 'w')")
    monkeypatch.setattr(book, "NOTEBOOKS", ("broken", "slow"))
    code, _, errors = cli("build", "--out", good_book)
    assert (code, errors.count("\n")) == (1, 1)
    assert errors.startswith(f"Error: notebook broken failed in cell 2: {reason}")
    assert not finished.exists()
    assert not kernel_server.has_failed.is_set()
    assert (good_book / "html" / "index.html").read_bytes() == b"the last good book"


@pytest.fixture
def stored_runs(monkeypatch):
    stored = {name: Run(name, read_notebook(name), 0) for name in NOTEBOOKS}
    monkeypatch.setattr(book, "run_notebooks", lambda names: stored)


@pytest.mark.site
def test_a_warning_fails_the_book(cli, monkeypatch, good_book, tmp_path, stored_runs):
    prose = shutil.copytree(
        resources.BOOK, tmp_path / "book", ignore=shutil.ignore_patterns("_build")
    )
    with (prose / "index.md").open("a") as page:
        page.write("\n[A dead link](nowhere.md)\n")
    monkeypatch.setattr(resources, "BOOK", prose)
    code, _, errors = cli("build", "--out", good_book)
    assert code == 1
    assert "nowhere.md" in errors
    assert (good_book / "html" / "index.html").read_bytes() == b"the last good book"


@pytest.mark.site
def test_a_failed_pdf_keeps_the_pages_which_have_buttons_for_a_repository(
    cli, monkeypatch, tmp_path, stored_runs
):
    out, url = tmp_path / "out", "https://github.com/example/example"
    Destination(out, "build").write({"asrs-repro.pdf": b"the last good PDF"})
    monkeypatch.setenv("ASRS_REPRO_CHROMIUM", shutil.which("true"))
    given = url.replace("//", "//someone:made-up-token@")
    code, _, errors = cli("build", "--pdf", "--out", out, "--repository", given)
    assert (code, errors.count("\n")) == (1, 2)
    assert "ended with exit code 0 and printed nothing" in errors
    assert (out / "asrs-repro.pdf").read_bytes() == b"the last good PDF"
    page = (out / "html" / "lerher_evidence.html").read_text(encoding="utf-8")
    assert f'href="{url}"' in page
    assert "example/example/main?urlpath=lab/tree/notebooks/lerher.ipynb" in page
    assert "colab.research.google.com/github/example/example/blob/main/notebooks/lerher.ip" in page
    for path in re.findall(f'href="{url}/blob/main/([^"]+)"', page):
        assert (resources.ROOT / path).exists()
    assert f'href="{url}/blob/main/data/lerher/ledger.toml"' in page
    files = {path.name: path.read_bytes() for path in out.rglob("*") if path.is_file()}
    assert [name for name, content in files.items() if b"made-up-token" in content] == []
    for name in ("references.bib", "references.ris", "CITATION.cff", "lerher.js", "lerher.ipynb"):
        assert url.encode() in files[name], name
    assert f"git+{url}" in BeautifulSoup(files["rerunning.html"], "html.parser").get_text()


@pytest.mark.site
def test_jupyter_book_alone_stops_with_the_right_command(tmp_path):
    program = Path(sys.executable).with_name("jupyter-book")
    command = [program, "build", resources.BOOK, "--path-output", tmp_path]
    result = subprocess.run(command, capture_output=True, text=True)
    assert result.returncode == 1
    assert "Build it with `make book`" in result.stderr
    assert "Traceback" not in result.stderr
    assert list(tmp_path.iterdir()) == []


def test_a_run_shows_current_data_and_two_runs_are_identical(write_notebook, tmp_path):
    value = tmp_path / "value"
    write_notebook("reader", f"print(open({str(value)!r}).read(), end='', flush=True); print()")
    runs = []
    for text in ("old", "new", "new"):
        value.write_text(text)
        runs.append(run_notebooks(["reader"])["reader"].notebook)
    assert [run.cells[0].outputs[0].text for run in runs] == ["old\n", "new\n", "new\n"]
    assert runs[1] == runs[2]
