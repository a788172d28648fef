"""Turn an executed notebook into page sources for Jupyter Book: a chapter and its evidence."""

import base64
import copy
import html
import re
from pathlib import Path
from typing import Any

import nbformat

from asrs_repro import resources
from asrs_repro.catalog import STUDIES, evidence_page
from asrs_repro.display.markup import unbroken
from asrs_repro.publish.outputs import DOWNLOAD, displayed, downloads, exported_name

EVIDENCE_HEADING = "# Evidence"
_SIGN = re.compile(r'<span class="([\w -]+)" data-claim="([^"]+)"([^>]*)>(.*?)</span>')
_FILTER = re.compile(r'<span data-filter="([^"]+)">(.*?)</span>')
_CAUSE = re.compile(r'<span id="(cause-[^"]+)">')


def link_claims(page: str, anchored: set[str] | None = None) -> str:
    """Link each sign to its card. With ``anchored``, a claim's first sign gets its id."""

    def link(sign: re.Match[str]) -> str:
        classes, claim_id, attributes, label = sign.groups()
        if anchored is not None and claim_id not in anchored and classes != "asrs-reference":
            anchored.add(claim_id)
            attributes += f' id="{claim_id}"'
        return f'<a class="{classes}"{attributes} href="claims.html#{claim_id}">{label}</a>'

    return _FILTER.sub(r'<a href="claims.html?\1">\2</a>', _SIGN.sub(link, page))


def raw_html(content: str) -> str:
    """HTML as a block of MyST."""
    return f"```{{raw}} html\n{content.strip()}\n```"


def stage_notebook(name: str, executed: Any, source: Path, appendix: str = "") -> dict[str, str]:
    """Write the pages into ``source``, with figures and downloads as files of their own.

    ``appendix`` ends the evidence page. Returns the page on which each claim stands.
    """
    notebook = copy.deepcopy(executed)
    files = source / "_static" / "files"
    files.mkdir(parents=True, exist_ok=True)
    for filename, content in downloads(name, notebook).items():
        (files / filename).write_bytes(content)
    for cell in notebook.cells:
        _prepare(name, cell)
    for number, output in enumerate(displayed(notebook)):
        _move_out(name, output, files, f"{name}-figure-{number}.png")
    starts = (n for n, c in enumerate(notebook.cells) if c.source.startswith(EVIDENCE_HEADING))
    split = next(starts, len(notebook.cells))
    chapter, evidence = notebook.cells[:split], notebook.cells[split:]
    homes = dict.fromkeys(_link(chapter), name)
    if evidence:
        page = evidence_page(name)
        title = f"{EVIDENCE_HEADING}: {STUDIES[name].name}\n\n[Back to the chapter]({name}.ipynb)"
        evidence[0].source = evidence[0].source.replace(EVIDENCE_HEADING, title, 1)
        moved = sorted(_link(evidence) - homes.keys())
        homes |= dict.fromkeys(moved, page)
        chapter.append(_markdown("pointer", _pointer(page, [*moved, *_causes(evidence)])))
        _write(notebook, [*evidence, _markdown("appendix", appendix)], source / f"{page}.ipynb")
    _write(notebook, chapter, source / f"{name}.ipynb")
    return homes


def _prepare(name: str, cell: Any) -> None:
    tags = cell.metadata.get("tags", [])
    if cell.cell_type == "markdown":
        cell.source = unbroken(_with_evidence_links(name, cell.source))
        if "web-only" in tags:
            fragment = (resources.BOOK / f"{name}.html").read_text(encoding="utf-8")
            cell.source += "\n\n" + raw_html(f'<div class="screen-only">\n{fragment}\n</div>')
        return
    cell.outputs = [o for o in cell.outputs if "asrs_stylesheet" not in o.get("metadata", {})]
    if "show-input" not in tags:
        cell.metadata["tags"] = [*tags, "remove-input" if cell.outputs else "remove-cell"]


def _with_evidence_links(name: str, markdown: str) -> str:
    # In the notebook itself the evidence is the last section.
    return markdown.replace("](#Evidence)", f"]({evidence_page(name)}.ipynb)")


def _move_out(name: str, output: Any, files: Path, image: str) -> None:
    data = output.data
    if "image/png" in data:
        (files / image).write_bytes(base64.b64decode(data["image/png"]))
        address, alt = f"_static/files/{image}", html.escape(data["text/plain"])
        output.data = {
            "text/html": f'<div class="asrs-scroll"><a href="{address}">'
            f'<img class="asrs-figure dark-light" alt="{alt}" src="{address}"></a></div>'
        }
    elif "text/html" in data:
        page = DOWNLOAD.sub(
            lambda link: f'<a download href="_static/files/{exported_name(name, link[1])}">',
            data["text/html"],
        )
        output.data = {"text/html": page}
    elif "text/markdown" in data:
        data["text/markdown"] = _with_evidence_links(name, data["text/markdown"])
    output.metadata = {}


def _html_outputs(cells: list[Any]) -> list[Any]:
    outputs = (output for cell in cells for output in cell.get("outputs", []))
    return [output.data for output in outputs if "text/html" in output.get("data", {})]


def _link(cells: list[Any]) -> set[str]:
    anchored: set[str] = set()
    for data in _html_outputs(cells):
        data["text/html"] = link_claims(data["text/html"], anchored)
    return anchored


def _causes(cells: list[Any]) -> list[str]:
    return [name for data in _html_outputs(cells) for name in _CAUSE.findall(data["text/html"])]


def _pointer(page: str, anchors: list[str]) -> str:
    """A link to the evidence page, on which a link to one of its anchors lands and is passed on."""
    stubs = "".join(f'<span id="{anchor}"></span>' for anchor in anchors)
    return raw_html(
        f'<p class="asrs-pointer screen-only">{stubs}The <a href="{page}.html">evidence page</a> '
        "has the rules, tolerances and notes behind this chapter.</p>"
    )


def _markdown(name: str, text: str) -> Any:
    return nbformat.v4.new_markdown_cell(text, id=name)


def _write(notebook: Any, cells: list[Any], path: Path) -> None:
    nbformat.write(nbformat.from_dict({**notebook, "cells": cells}), path)
