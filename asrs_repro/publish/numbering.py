"""Write the exhibits' numbers into a notebook: its captions, its prose and its generated cell."""

from functools import cache
from typing import Any

import nbformat
import yaml

from asrs_repro import resources
from asrs_repro.catalog import CHAPTERS, NOTEBOOKS, STUDIES, evidence_page
from asrs_repro.exhibits import numbers
from asrs_repro.publish.errors import PublishError
from asrs_repro.publish.execute import read_notebook
from asrs_repro.publish.outputs import displayed, has_tag


@cache
def contents() -> dict[str, Any]:
    """``_toc.yml``, with the papers' pages in their places."""
    toc = yaml.safe_load((resources.BOOK / "_toc.yml").read_text(encoding="utf-8"))
    pages = {"THE_CHAPTERS": CHAPTERS, "THEIR_EVIDENCE": tuple(map(evidence_page, STUDIES))}
    for part in toc["parts"]:
        listed = (each["file"] for each in part["chapters"])
        part["chapters"] = [{"file": page} for name in listed for page in pages.get(name, [name])]
    return toc


def page_order(without: tuple[str, ...] = ()) -> list[str]:
    """The book's pages, less the parts with the captions in ``without``."""
    toc = contents()
    parts = (part for part in toc["parts"] if part["caption"] not in without)
    return [toc["root"], *(chapter["file"] for part in parts for chapter in part["chapters"])]


def chapter_number(name: str) -> int:
    """A notebook that the catalog does not list yet counts as the last chapter."""
    return [*(page for page in page_order() if page in NOTEBOOKS), name].index(name) + 1


def labels_of(name: str, notebook: Any) -> dict[str, str]:
    """The number of each exhibit, from a run on the book's inputs.

    Readers cite these numbers. So an exhibit keeps its own, and a new one takes the next.
    """
    known = " ".join(cell.source for cell in notebook.cells if has_tag(cell, "exhibits")).split()
    anchors = [anchor for anchor, _ in numbers.shown(notebook.cells)]
    anchors.sort(key=lambda anchor: [*known, anchor].index(anchor))
    try:
        return numbers.labels(chapter_number(name), anchors)
    except ValueError as error:
        raise PublishError(f"notebook {name}: {error}") from None


def renumber(name: str, notebook: Any) -> None:
    """Bring every number up to date, in place. A link to no exhibit raises."""
    own = labels_of(name, notebook)
    elsewhere = cache(lambda other: labels_of(other, read_notebook(other)))

    def label_of(other: str | None, anchor: str) -> str:
        known = elsewhere(other) if other else own
        if anchor not in known:
            raise PublishError(f"notebook {name} refers to {anchor}, which {other or 'it'} lacks")
        return known[anchor]

    for data in (output.data for output in displayed(notebook)):
        if page := data.get("text/html"):
            data["text/html"] = numbers.LABEL.sub(lambda b: numbers.label_html(b[1], own), page)
        elif prose := data.get("text/markdown"):
            data["text/markdown"] = numbers.with_references(prose, label_of)
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = numbers.with_references(cell.source, label_of)
    if own:
        _generated_cell(notebook).source = numbers.cell_source(name, chapter_number(name), own)


def _generated_cell(notebook: Any) -> Any:
    cells = notebook.cells
    if found := [cell for cell in cells if has_tag(cell, "exhibits")]:
        return found[0]
    added = nbformat.v4.new_code_cell(metadata={"tags": ["exhibits"]})
    opens = (n for n, c in enumerate(cells, 1) if "Place(" in c.source or "Chapter(" in c.source)
    cells.insert(next(opens), added)
    return added
