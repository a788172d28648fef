"""``asrs-repro build``: run every notebook and make the book. Nothing is cached between builds."""

import base64
import tempfile
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pandas as pd

from asrs_repro.catalog import NOTEBOOKS, STUDIES, evidence_page
from asrs_repro.ledger import store
from asrs_repro.ledger.verify import moved_claims
from asrs_repro.publish import outputs, pdf, portable
from asrs_repro.publish.destination import Destination
from asrs_repro.publish.errors import PublishError
from asrs_repro.publish.execute import Run, run_notebooks
from asrs_repro.publish.pages import claims, parts, sources
from asrs_repro.publish.site import page_builder, stage_prose
from asrs_repro.publish.staging import list_of_exhibits, stage_notebook
from asrs_repro.repository import address as find_address

_FRONT_PAGE = "html/index.html"
_PDF = "asrs-repro.pdf"


def build_book(out: Path, with_pdf: bool = False, repository: str | None = None) -> list[Path]:
    """Replace the book in ``out`` once all its pages have been built. Returns what to open."""
    results = [_FRONT_PAGE, _PDF] if with_pdf else [_FRONT_PAGE]
    # One owner for both, so that a build without a PDF removes one that would be out of date.
    destination = Destination(out, "build")
    destination.check(results)
    address = find_address(repository)
    browser = pdf.find_chromium() if with_pdf else None
    with (
        tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch,
        page_builder() as build_pages,
    ):
        with outputs.vector_figures():
            runs = run_notebooks(NOTEBOOKS)
        tables = outputs.fresh_tables(runs)
        if moved := len(moved_claims(store.claims(), tables["claims"])):
            print(f"Note: {moved} claims left the stored ledger; asrs-repro verify names them.")
        print("Building the pages", flush=True)
        source = Path(scratch, "book")
        stage_prose(source, address)
        _stage_runs(runs, tables, source, address)
        with ThreadPoolExecutor(1) as beside:
            notebooks = beside.submit(_notebooks_to_download, runs, address)
            pages = build_pages(source)
        _add_downloads(notebooks.result(), pages)
        files = {
            f"html/{path.relative_to(pages).as_posix()}": path.read_bytes()
            for path in sorted(pages.rglob("*"))
            if path.is_file()
        }
        try:
            files |= {_PDF: pdf.print_book(pages, browser)} if browser else {}
        except PublishError as error:
            earlier = {_PDF: (out / _PDF).read_bytes()} if (out / _PDF).exists() else {}
            destination.write(files | earlier)
            kept = " The PDF there is that of an earlier build." if earlier else ""
            raise PublishError(f"{error}\nThe pages are in {out / _FRONT_PAGE}.{kept}") from None
    destination.write(files)
    return [out / name for name in results]


def _stage_runs(
    runs: Mapping[str, Run], tables: Mapping[str, pd.DataFrame], source: Path, address: str | None
) -> None:
    """Add the notebooks and the generated parts to ``source``."""
    homes: dict[str, str] = {}
    # A study's own pages come last, so that they win where two pages show a claim.
    for name in sorted(runs, key=lambda name: name in STUDIES):
        ending = parts.ending(name, address) if name in STUDIES else ""
        homes |= stage_notebook(name, runs[name].notebook, source, ending)
    for name, content in _generated(runs, tables, homes, address).items():
        (source / name).parent.mkdir(parents=True, exist_ok=True)
        (source / name).write_text(content, encoding="utf-8", newline="\n")


def _notebooks_to_download(runs: Mapping[str, Run], address: str | None) -> dict[str, str]:
    lean = {name: outputs.without_vector_figures(run.notebook) for name, run in runs.items()}
    return {name: portable.for_download(notebook, address) for name, notebook in lean.items()}


def _add_downloads(notebooks: Mapping[str, str], pages: Path) -> None:
    # The download button must give the notebook itself, not the page that was made from it.
    for name, content in notebooks.items():
        for page in (name, evidence_page(name)) if name in STUDIES else (name,):
            (pages / "_sources" / f"{page}.ipynb").write_bytes(content.encode())
    # A page opened from disk may not save another file, but it may load one as a script.
    for pattern in ("*.csv", "*.bib", "*.ris", "*.cff", "_sources/*", "_static/files/*"):
        for path in [each for each in pages.glob(pattern) if each.suffix != ".png"]:
            encoded = base64.b64encode(path.read_bytes())
            path.with_name(f"{path.name}.js").write_bytes(
                b'asrsSave("%s", "%s");\n' % (path.name.encode(), encoded)
            )


def _generated(
    runs: Mapping[str, Run],
    tables: Mapping[str, pd.DataFrame],
    homes: Mapping[str, str],
    address: str | None,
) -> dict[str, str]:
    digests = {study: outputs.digest(runs[study].notebook) for study in STUDIES}
    cards = {name: claims.script(name, tables, digests[name], homes, address) for name in STUDIES}
    included = parts.included(tables["claims"], digests, runs)
    included["exhibits"] = list_of_exhibits({name: run.notebook for name, run in runs.items()})
    return {
        **{f"_generated/{name}.md": text for name, text in included.items()},
        **sources.files(address),
        **{f"_extra/cards/{study}.js": script for study, script in cards.items()},
        **{f"_extra/{table}.csv": store.to_csv(rows) for table, rows in tables.items()},
    }
