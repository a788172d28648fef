import nbformat
import pytest

from asrs_repro import resources
from asrs_repro.publish import portable, refresh
from asrs_repro.publish.execute import Run


def notebook(text, tags):
    output = nbformat.v4.new_output("display_data", {"text/html": text})
    cell = nbformat.v4.new_code_cell(id="cell-1", outputs=[output], metadata={"tags": tags})
    return portable.tidied(nbformat.v4.new_notebook(cells=[cell]))


@pytest.mark.parametrize(
    ("text", "tags", "is_rewritten"),
    [
        ("tau -0.25, p &lt; 0.001", ["nbval-ignore-output"], False),
        ("rho 0.5, p = 0.3", ["nbval-ignore-output"], True),
        ("tau 0.6, p = 0.3", [], True),
    ],
)
def test_only_a_changed_timing_leaves_no_diff(tmp_path, monkeypatch, text, tags, is_rewritten):
    path = tmp_path / "timed.ipynb"
    nbformat.write(notebook("tau 0.5, p = 0.3", tags), path)
    monkeypatch.setattr(resources, "NOTEBOOKS", tmp_path)
    runs = {"timed": Run("timed", notebook(text, tags), 0)}
    monkeypatch.setattr(refresh, "run_notebooks", lambda names: runs)
    refresh.refresh(["timed"])
    assert (text in path.read_text()) == is_rewritten
