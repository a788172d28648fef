"""Turn an executed notebook into page sources for Jupyter Book: a chapter and its evidence."""

import base64
import copy
import json
import re
from collections.abc import Mapping
from functools import partial
from pathlib import Path
from typing import Any

import nbformat

from asrs_repro import resources
from asrs_repro.catalog import STUDIES, evidence_page
from asrs_repro.display.markup import macros, unbroken
from asrs_repro.exhibits import files, numbers
from asrs_repro.publish.numbering import chapter_number, labels_of, page_order, renumber
from asrs_repro.publish.outputs import displayed, has_tag
from asrs_repro.publish.standalone import with_folds

EVIDENCE_HEADING = "# Evidence"
_BIBLIOGRAPHY = "references.bib"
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
    renumber(name, notebook)
    folder, labels = source / "_static" / "files", labels_of(name, notebook)
    folder.mkdir(parents=True, exist_ok=True)
    chapter, evidence = _split(notebook)
    moved_exhibits = [anchor for anchor, _ in numbers.shown(evidence)]
    for number, output in enumerate(displayed(notebook)):
        anchor = output.metadata.get("asrs_anchor", f"figure-{number}")
        _move_out(name, output, labels, folder, f"{name}-{anchor}.png")
    for cell in notebook.cells:
        _prepare(name, cell, moved_exhibits)
    chapter[0].source = chapter[0].source.replace("# ", f"# {chapter_number(name)}. ", 1)
    homes = dict.fromkeys(_link(chapter), name)
    if evidence:
        page = evidence_page(name)
        title = f"{EVIDENCE_HEADING}: {STUDIES[name].name}\n\n{macros('pages').preface(name)}"
        evidence[0].source = evidence[0].source.replace(EVIDENCE_HEADING, title, 1)
        moved = sorted(_link(evidence) - homes.keys())
        homes |= dict.fromkeys(moved, page)
        anchors = [*moved, *_causes(evidence), *moved_exhibits]
        chapter.append(_markdown("pointer", raw_html(macros("pages").pointer(page, anchors))))
        _write(notebook, [*evidence, _markdown("appendix", appendix)], source / f"{page}.ipynb")
    _write(notebook, chapter, source / f"{name}.ipynb")
    return homes


def list_of_exhibits(notebooks: Mapping[str, Any]) -> str:
    """MyST that leads to every figure and table, each by the first sentence of its caption."""
    sections = []
    for name in (page for page in page_order() if page in notebooks):
        notebook, labels = notebooks[name], labels_of(name, notebooks[name])
        pages = {anchor: evidence_page(name) for anchor, _ in numbers.shown(_split(notebook)[1])}
        bundles = (output.data.get(files.MIME, {}) for output in displayed(notebook))
        entries = [
            (labels[anchor], f"{pages.get(anchor, name)}.html#{anchor}", each["caption"])
            for each in bundles
            if (anchor := each.get("anchor"))
        ]
        title = notebook.cells[0].source.splitlines()[0]
        sections.append(macros("pages").exhibits(chapter_number(name), title, entries))
    return "\n".join(sections)


def _split(notebook: Any) -> tuple[list[Any], list[Any]]:
    starts = (n for n, c in enumerate(notebook.cells) if c.source.startswith(EVIDENCE_HEADING))
    split = next(starts, len(notebook.cells))
    return notebook.cells[:split], notebook.cells[split:]


def _prepare(name: str, cell: Any, in_evidence: list[str]) -> None:
    tags = cell.metadata.get("tags", [])
    cell.metadata = {"tags": tags}
    if cell.cell_type == "markdown":
        cell.source = unbroken(_with_book_links(name, cell.source, in_evidence))
        for anchor in (tag.removeprefix("was:") for tag in tags if tag.startswith("was:")):
            cell.source = raw_html(f'<span id="{anchor}"></span>') + f"\n\n{cell.source}"
        if "web-only" in tags:
            fragment = (resources.BOOK / f"{name}.html").read_text(encoding="utf-8")
            cell.source += "\n\n" + raw_html(f'<div class="screen-only">\n{fragment}\n</div>')
        return
    for data in (output.data for output in cell.outputs if "data" in output):
        if "text/markdown" in data:
            data["text/markdown"] = _with_book_links(name, data["text/markdown"], in_evidence)
    cell.outputs = [o for o in cell.outputs if "asrs_stylesheet" not in o.get("metadata", {})]
    if not has_tag(cell, "show-input"):
        cell.metadata["tags"] = [*tags, "remove-input" if cell.outputs else "remove-cell"]


def _with_book_links(name: str, markdown: str, in_evidence: list[str]) -> str:
    """In the notebook itself the evidence is the last section, and the manual is in its folder."""

    def exhibit(link: re.Match[str]) -> str:
        # The chapter passes a link on to its evidence page, so another notebook's needs no more.
        page = link[2] or (evidence_page(name) if link[3] in in_evidence else name)
        return f'<a href="{page}.html#{link[3]}">{link[1]}</a>'

    linked = numbers.REFERENCE.sub(exhibit, markdown).replace("](../book/", "](")
    linked = linked.replace("Install the package. ", "[Install the package](rerunning.md). ")
    return linked.replace("](#Evidence)", f"]({evidence_page(name)}.ipynb)")


def _move_out(name: str, output: Any, labels: Mapping[str, str], folder: Path, image: str) -> None:
    data = output.data
    if "image/png" in data:
        (folder / image).write_bytes(base64.b64decode(data["image/png"]))
        about = f"_static/files/{image}", data["text/plain"], output.metadata.get("asrs_anchor")
        output.data = {"text/html": str(macros("pages").picture(*about))}
    elif "text/html" in data:
        found = files.offered(name, output, labels)
        for file in found:
            (folder / file.name).write_bytes(file.content)
        if "anchor" in data.get(files.MIME, {}):
            found.append(files.File(_BIBLIOGRAPHY, "BibTeX", b""))
        is_folded = data["text/html"].startswith("<details")
        permalink = partial(macros("pages").permalink, is_folded=is_folded)
        page = files.with_links(data["text/html"], found, _address)
        output.data = {"text/html": numbers.LABEL.sub(lambda b: permalink(*b.groups()), page)}
    output.metadata.pop(files.VECTOR, None)


def _address(file: files.File) -> str:
    return file.name if file.name == _BIBLIOGRAPHY else f"_static/files/{file.name}"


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


def _markdown(name: str, text: str) -> Any:
    return nbformat.v4.new_markdown_cell(text, id=name)


def _write(notebook: Any, cells: list[Any], path: Path) -> None:
    folded = [
        _markdown(f"fold-{number}", raw_html(part)) if isinstance(part, str) else part
        for number, part in enumerate(with_folds(cells))
    ]
    path.write_text(json.dumps({**notebook, "cells": folded}), encoding="utf-8")
