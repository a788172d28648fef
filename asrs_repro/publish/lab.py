"""``asrs-repro lab``: JupyterLab on a reader's own copies of the notebooks."""

import re
from collections.abc import Sequence
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

import nbformat

from asrs_repro import resources
from asrs_repro.publish.destination import Destination
from asrs_repro.publish.errors import PublishError
from asrs_repro.publish.portable import with_manual_in


def copy_notebooks(out: Path) -> list[str]:
    """Copy the notebooks, examples and manual, but for those returned: the reader changed them."""
    files = {f"examples/{path.name}": path.read_bytes() for path in resources.EXAMPLES.glob("*.*")}
    for path in resources.BOOK.glob("*.md"):
        page = re.sub(r"\]\((\w+\.ipynb)", r"](../\1", path.read_text(encoding="utf-8"))
        page = re.sub(r"(?s)```\{include\}.*?```", "*This part is in the web edition.*", page)
        files[f"book/{path.name}"] = page.encode()
    for path in resources.NOTEBOOKS.glob("*.ipynb"):
        notebook = with_manual_in("book", nbformat.read(path, as_version=4))
        files[path.name] = nbformat.writes(notebook).encode()
    destination = Destination(out, "lab")
    kept = destination.readers_own(files)
    destination.write({name: content for name, content in files.items() if name not in kept})
    return kept


def open_lab(out: Path, options: Sequence[str]) -> None:
    if find_spec("jupyterlab") is None:
        raise PublishError("JupyterLab is not installed; run: python -m pip install jupyterlab")
    for name in copy_notebooks(out):
        print(f"Kept your {out / name}; delete it to get the book's again.", flush=True)
    import_module("jupyterlab.labapp").main([str(out), *options])
