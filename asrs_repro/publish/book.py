"""``asrs-repro build``: run every notebook and make the book. Nothing is cached between builds."""

import tempfile
from collections.abc import Mapping
from pathlib import Path

import nbformat
import pandas as pd

from asrs_repro.catalog import NOTEBOOKS, STUDIES
from asrs_repro.ledger import store
from asrs_repro.ledger.citations import book_bibtex
from asrs_repro.ledger.verify import moved_claims
from asrs_repro.publish import outputs, pdf
from asrs_repro.publish.destination import Destination
from asrs_repro.publish.execute import Run, run_notebooks
from asrs_repro.publish.pages import build_record, claims, differences, scorecard
from asrs_repro.publish.site import build_pages, stage_prose
from asrs_repro.publish.staging import stage_notebook

_FRONT_PAGE = "html/index.html"
_PDF = "asrs-repro.pdf"


def build_book(out: Path, with_pdf: bool = False) -> list[Path]:
    """Replace the book in ``out`` once all of it has been built. Returns what to open."""
    results = [_FRONT_PAGE, _PDF] if with_pdf else [_FRONT_PAGE]
    # One owner for both, so that a PDF of an earlier build cannot outlive its pages.
    destination = Destination(out, "build")
    destination.check(results)
    browser = pdf.find_chromium() if with_pdf else None
    runs = run_notebooks(NOTEBOOKS)
    ledger = outputs.fresh_ledger(runs)
    if moved := moved_claims(store.claims(), ledger):
        print(f"Note: {len(moved)} claims left the stored ledger; asrs-repro verify names them.")
    print("Building the pages", flush=True)
    with tempfile.TemporaryDirectory() as scratch:
        pages = render(runs, ledger, Path(scratch, "book"))
        files = {
            f"html/{path.relative_to(pages).as_posix()}": path.read_bytes()
            for path in sorted(pages.rglob("*"))
            if path.is_file()
        }
        if browser:
            files[_PDF] = pdf.print_book(pages, browser)
    destination.write(files)
    return [out / name for name in results]


def render(runs: Mapping[str, Run], ledger: pd.DataFrame, source: Path) -> Path:
    """Stage the sources in ``source`` and build them. Returns the folder of pages."""
    stage_prose(source)
    for name, run in runs.items():
        stage_notebook(name, run.notebook, source)
    for name, content in _generated(runs, ledger).items():
        (source / name).parent.mkdir(exist_ok=True)
        (source / name).write_text(content, encoding="utf-8", newline="\n")
    (source / "_static" / "scorecard.png").write_bytes(scorecard.chart(ledger))
    pages = build_pages(source)
    for name, run in runs.items():
        # The download button must give the notebook itself, not the page that was made from it.
        nbformat.write(run.notebook, pages / "_sources" / f"{name}.ipynb")
    return pages


def _generated(runs: Mapping[str, Run], ledger: pd.DataFrame) -> dict[str, str]:
    reports = {study: outputs.report(runs[study].notebook) for study in STUDIES}
    evidence = '<a href="{study}.html">Chapter</a>, <a href="claims.html#{id}">evidence</a>.'
    return {
        "_generated/scorecard.md": scorecard.table(ledger),
        "_generated/meanings.md": scorecard.meanings(),
        "_generated/headlines.md": scorecard.headlines(reports, evidence),
        "_generated/causes.md": differences.causes(ledger, reports),
        "_generated/assumptions.md": differences.assumptions(reports),
        "_generated/runs.md": build_record.runs_table(runs),
        "_generated/versions.md": build_record.versions_table(),
        "_generated/book.bib": book_bibtex(),
        "_extra/claims-data.js": claims.script(ledger),
        "_extra/claims.csv": store.to_csv(ledger),
    }
