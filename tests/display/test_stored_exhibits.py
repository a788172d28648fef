"""The stored notebooks, as JupyterLab shows them before they are run."""

import copy
import re

import pytest

from asrs_repro.catalog import NOTEBOOKS
from asrs_repro.exhibits import files, numbers
from asrs_repro.publish.execute import read_notebook
from asrs_repro.publish.numbering import renumber
from asrs_repro.publish.outputs import displayed


@pytest.fixture(scope="module", params=NOTEBOOKS)
def stored(request):
    return request.param, read_notebook(request.param)


def test_no_number_is_stale(stored):
    name, notebook = stored
    current = copy.deepcopy(notebook)
    renumber(name, current)
    stale = [a.id for a, b in zip(notebook.cells, current.cells, strict=True) if a != b]
    assert stale == [], f"run python -m asrs_repro.publish.refresh {name}"


def test_every_figure_and_table_has_a_name(stored):
    for output in displayed(stored[1]):
        assert "image/png" not in output.data or "asrs_anchor" in output.metadata
        page = output.data.get("text/html", "")
        if re.search('<table class="asrs-table (?!corrections)', page):
            assert numbers.LABEL.search(page), page[:200]


def test_no_output_holds_a_link_that_jupyterlab_would_break_or_a_pdf(stored):
    for output in displayed(stored[1]):
        assert "<a " not in output.data.get("text/html", "")
        assert files.VECTOR not in output.metadata
        targets = re.findall(r"\]\(([^)\s]+)\)", output.data.get("text/markdown", ""))
        assert [each for each in targets if not re.match(r"#|https:|\w+\.ipynb", each)] == []
