"""Notebooks outside the book. tests/test_jupyterlab.py opens them in JupyterLab itself."""

import re
import sys

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from asrs_repro import resources
from asrs_repro.catalog import NOTEBOOKS
from asrs_repro.publish import portable
from asrs_repro.publish.execute import read_notebook
from asrs_repro.publish.lab import copy_notebooks

ADDRESS = "https://github.com/example/example"


def small_notebook():
    prose = new_markdown_cell("[a](../book/rerunning.md#install) [b](lerher.ipynb) [c](#Evidence)")
    cells = [
        new_code_cell(metadata={"tags": tags}) for tags in (["parameters"], [], ["show-input"])
    ]
    return portable.with_install_hint(new_notebook(cells=[prose, *cells]))


def dead_links(path):
    """The links to other files that lead nowhere, in a notebook's prose and in its outputs."""
    links = re.findall(r"\]\(([\w./-]+\.(?:md|ipynb|html))[#)]", path.read_text(encoding="utf-8"))
    return [link for link in links if not (path.parent / link).exists()]


def test_only_the_code_that_the_book_hides_is_collapsed():
    cells = portable.tidied(portable.with_install_hint(small_notebook())).cells
    collapsed = [cell.metadata.get("tags") for cell in cells if "jupyter" in cell.metadata]
    assert collapsed == [["install-hint"], None]


def test_a_fold_hides_all_but_its_heading():
    fold = new_markdown_cell("#### Solution\n\nIt is 2.", metadata={"tags": ["fold"]})
    cells = portable.tidied(portable.tidied(new_notebook(cells=[fold]))).cells
    found = [(cell.source, cell.metadata.get("jp-MarkdownHeadingCollapsed")) for cell in cells]
    assert found == [("#### Solution", True), ("It is 2.", None)]


@pytest.mark.parametrize(
    ("address", "command", "prose"),
    [
        (None, "%pip install git+https://github.com/OWNER/NAME\n", "a b [c](#Evidence)"),
        (
            ADDRESS,
            f"%pip install git+{ADDRESS}\n",
            f"[a]({ADDRESS}/blob/main/book/rerunning.md) "
            f"[b]({ADDRESS}/blob/main/notebooks/lerher.ipynb) [c](#Evidence)",
        ),
    ],
)
def test_a_download_says_how_to_install_and_has_no_dead_link(
    address, command, prose, monkeypatch, capsys, tmp_path
):
    monkeypatch.setattr(resources, "ROOT", tmp_path)
    (tmp_path / "CITATION.cff").write_text("title: No address\n")
    cells = nbformat.reads(portable.for_download(small_notebook(), address), 4).cells
    assert cells[0].source == prose
    exec(cells[2].source, {})
    assert capsys.readouterr().out == ""
    monkeypatch.setitem(sys.modules, "asrs_repro", None)
    with pytest.raises(ModuleNotFoundError, match="not installed"):
        exec(cells[2].source, {})
    assert command in capsys.readouterr().out


def test_the_notebook_that_colab_opens_names_the_address_of_the_citation_file(
    tmp_path, monkeypatch
):
    monkeypatch.setattr(resources, "ROOT", tmp_path)
    (tmp_path / "CITATION.cff").write_text(f"repository-code: {ADDRESS}\n")
    assert f'%pip install git+{ADDRESS}"""' in small_notebook().cells[2].source


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_a_stored_notebook_is_ready_for_jupyterlab(name):
    prepared = portable.tidied(portable.with_install_hint(read_notebook(name)))
    assert [(cell.source, cell.metadata) for cell in read_notebook(name).cells] == [
        (cell.source, cell.metadata) for cell in prepared.cells
    ], "run make refresh"
    assert dead_links(resources.NOTEBOOKS / f"{name}.ipynb") == []


def test_a_readers_copies_keep_edits_and_are_otherwise_renewed(tmp_path, monkeypatch):
    out, examples = tmp_path / "mine", tmp_path / "examples"
    examples.mkdir()
    monkeypatch.setattr(resources, "EXAMPLES", examples)
    (examples / "rack.csv").write_text("old")
    assert copy_notebooks(out) == []
    assert [link for name in NOTEBOOKS for link in dead_links(out / f"{name}.ipynb")] == []
    assert dead_links(out / "book" / "rack_files.md") == []
    (examples / "rack.csv").write_text("new")
    (out / "primer.ipynb").write_text("edited")
    (out / "lerher.ipynb").unlink()
    assert copy_notebooks(out) == copy_notebooks(out) == ["primer.ipynb"]
    assert (out / "primer.ipynb").read_text() == "edited"
    assert (out / "examples" / "rack.csv").read_text() == "new"
    assert (out / "lerher.ipynb").is_file()
