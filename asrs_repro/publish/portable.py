"""Make a notebook read well outside the book: in JupyterLab, on GitHub, or as a bare download."""

import copy
import re
from typing import Any

import nbformat
import yaml

from asrs_repro import resources

KERNEL = {"name": "python3", "display_name": "Python 3", "language": "python"}
_OPEN = {"parameters", "injected-parameters", "show-input"}
_LINK = re.compile(r"\[([^\]]+)\]\((?:\.\./book/)?(\w+\.(md|ipynb))(#[^)]*)?\)")
_HINT = """# Says how to install asrs-repro, if it is missing.
from importlib.util import find_spec

if find_spec("asrs_repro") is None:
    print(\"\"\"This notebook needs the package asrs-repro, on Python 3.11 or later.
Run this line in a new cell, restart the kernel, and choose Run All:

    %pip install git+{}\"\"\")
    raise ModuleNotFoundError("asrs-repro is not installed; see the lines above")"""
_NO_ADDRESS = """https://github.com/OWNER/NAME

OWNER/NAME is the book's repository. In Colab, it follows /github/ in this page's address.
If you have a copy of the repository, you can write its folder after "install" instead."""


def with_install_hint(notebook: Any) -> Any:
    """The notebook, with a cell after its parameters that helps where the package is missing."""
    cells = [cell for cell in notebook.cells if "install-hint" not in _tags(cell)]
    # Colab opens the stored notebook, which is the same in every clone, and so is this file.
    cited = yaml.safe_load((resources.ROOT / "CITATION.cff").read_bytes())
    source = _HINT.format(cited.get("repository-code", _NO_ADDRESS))
    hint = nbformat.v4.new_code_cell(source, metadata={"tags": ["install-hint"]})
    notebook.cells = [
        each for cell in cells for each in ([cell, hint] if "parameters" in _tags(cell) else [cell])
    ]
    return notebook


def tidied(notebook: Any) -> Any:
    """Collapse what the book hides, and drop the times and ids by which two equal runs differ."""
    notebook.metadata = nbformat.from_dict(
        {"kernelspec": KERNEL, "language_info": {"name": "python", "pygments_lexer": "ipython3"}}
    )
    notebook.nbformat_minor = 5
    notebook.cells = [part for cell in notebook.cells for part in _heading_apart(cell)]
    for number, cell in enumerate(notebook.cells, start=1):
        tags = _tags(cell)
        cell.id, cell.metadata = (
            f"cell-{number}",
            nbformat.from_dict({"tags": tags} if tags else {}),
        )
        if cell.cell_type == "code" and _OPEN.isdisjoint(tags):
            cell.metadata.jupyter = {"source_hidden": True}
        if _starts_a_fold(cell):
            cell.metadata["jp-MarkdownHeadingCollapsed"] = True
    return notebook


def mark_overridden(notebook: Any) -> None:
    """Collapse the book's parameters, which Papermill's cell overrides, to a line that says so."""
    cell = next(cell for cell in notebook.cells if "parameters" in _tags(cell))
    cell.source = f"# The book's values. The next cell overrides them, so edit that.\n{cell.source}"
    cell.metadata.jupyter = {"source_hidden": True}


def with_manual_in(folder: str, notebook: Any) -> Any:
    """The notebook, with its links to the book's Markdown pages leading into ``folder``."""
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = re.sub(r"\]\((?:\.\./book/)?(\w+\.md)", rf"]({folder}/\1", cell.source)
    return notebook


def for_download(notebook: Any, address: str | None = None) -> str:
    """The text of a notebook that stands alone. Its links lead to the repository, or are gone."""

    def link(found: re.Match[str]) -> str:
        folder = "book" if found[3] == "md" else "notebooks"
        return f"[{found[1]}]({address}/blob/main/{folder}/{found[2]})" if address else found[1]

    alone = copy.deepcopy(notebook)
    for cell in alone.cells:
        if cell.cell_type == "markdown":
            cell.source = _LINK.sub(link, cell.source)
        elif address and "install-hint" in _tags(cell):
            cell.source = _HINT.format(address)
        for data in (output.get("data", {}) for output in cell.get("outputs", [])):
            if "text/markdown" in data:
                data["text/markdown"] = _LINK.sub(link, data["text/markdown"])
    return nbformat.writes(alone)


def _heading_apart(cell: Any) -> list[Any]:
    """JupyterLab folds the cells below a heading, but not the rest of the heading's own cell."""
    heading, _, rest = cell.source.partition("\n")
    if not (_starts_a_fold(cell) and rest.strip()):
        return [cell]
    return [nbformat.from_dict({**cell, "source": text}) for text in (heading, rest.strip())]


def _starts_a_fold(cell: Any) -> bool:
    return cell.cell_type == "markdown" and "fold" in _tags(cell) and cell.source.startswith("#")


def _tags(cell: Any) -> list[str]:
    return cell.metadata.get("tags", [])
