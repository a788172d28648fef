"""Turn an executed notebook into a page source for Jupyter Book."""

import base64
import copy
import html
import re
from pathlib import Path
from typing import Any

import nbformat

from asrs_repro.publish.outputs import DOWNLOAD, displayed, downloads, exported_name

_BADGE = re.compile(r'<span class="(verdict \w+)" data-claim="([^"]+)">(.*?)</span>')


def link_claims(page: str, anchored: set[str] | None = None) -> str:
    """Link each verdict to its claim. With ``anchored``, a claim's first mention gets its id."""

    def link(badge: re.Match[str]) -> str:
        classes, claim_id, label = badge.groups()
        anchor = ""
        if anchored is not None and claim_id not in anchored:
            anchored.add(claim_id)
            anchor = f' id="{claim_id}"'
        return f'<a class="{classes}"{anchor} href="claims.html#{claim_id}">{label}</a>'

    return _BADGE.sub(link, page)


def stage_notebook(name: str, executed: Any, source: Path) -> None:
    """Write the page into ``source``, with its figures and downloads as files of their own."""
    notebook = copy.deepcopy(executed)
    files = source / "_static" / "files"
    files.mkdir(parents=True, exist_ok=True)
    for filename, content in downloads(name, notebook).items():
        (files / filename).write_bytes(content)
    for cell in notebook.cells:
        if cell.cell_type == "code":
            _hide_input(cell)
            cell.outputs = [
                o for o in cell.outputs if "asrs_stylesheet" not in o.get("metadata", {})
            ]
    anchored: set[str] = set()
    for number, output in enumerate(displayed(notebook)):
        if "image/png" in output.data:
            image = f"{name}-figure-{number}.png"
            (files / image).write_bytes(base64.b64decode(output.data["image/png"]))
            alt = html.escape(output.data["text/plain"])
            output.data = {
                "text/html": f'<a href="_static/files/{image}">'
                f'<img class="asrs-figure dark-light" alt="{alt}" src="_static/files/{image}"></a>'
            }
        elif "text/html" in output.data:
            page = DOWNLOAD.sub(
                lambda link: f'<a download href="_static/files/{exported_name(name, link[1])}">',
                output.data["text/html"],
            )
            output.data = {"text/html": link_claims(page, anchored)}
        output.metadata = {}
    nbformat.write(notebook, source / f"{name}.ipynb")


def _hide_input(cell: Any) -> None:
    # The closing section lists the parameters, and the notebook itself downloads from the page.
    tags = cell.metadata.get("tags", [])
    if "show-input" not in tags:
        cell.metadata["tags"] = [*tags, "remove-input" if cell.outputs else "remove-cell"]
