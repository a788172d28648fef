"""``asrs-repro run``: one notebook on a user's parameters."""

from pathlib import Path

import nbformat

from asrs_repro.parameters import NotebookParameters
from asrs_repro.publish.destination import Destination
from asrs_repro.publish.execute import run_notebooks
from asrs_repro.publish.outputs import downloads
from asrs_repro.publish.standalone import standalone_html


def rerun(name: str, parameters: NotebookParameters, out: Path) -> Path:
    """Write the executed notebook, its page and its tables to ``out``. Returns the page."""
    destination = Destination(out, f"run {name}")
    destination.check([f"{name}.ipynb", f"{name}.html"])
    notebook = run_notebooks([name], parameters.model_dump())[name].notebook
    destination.write(
        {
            f"{name}.ipynb": nbformat.writes(notebook).encode(),
            f"{name}.html": standalone_html(name, notebook).encode(),
            **downloads(name, notebook),
        }
    )
    return out / f"{name}.html"
