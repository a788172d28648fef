"""``asrs-repro build``: run every notebook and make the book. Nothing is cached between builds."""

import base64
import tempfile
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from asrs_repro import resources
from asrs_repro.catalog import NOTEBOOKS, STUDIES, evidence_page
from asrs_repro.ledger import store
from asrs_repro.publish import outputs, pdf, portable
from asrs_repro.publish.destination import Destination
from asrs_repro.publish.errors import PublishError
from asrs_repro.publish.execute import Run, run_notebooks
from asrs_repro.publish.pages import claims, parts, sources
from asrs_repro.publish.receipt import Receipt, Tables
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
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        pages = _pages(Path(scratch, "book"), address)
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


def _pages(source: Path, address: str | None) -> Path:
    """Build the book in ``source``. Returns the folder of its pages and downloads."""
    with page_builder(source) as build_pages, outputs.vector_figures():
        runs = run_notebooks(NOTEBOOKS)
        tables = outputs.fresh_tables(runs)
        receipt = Receipt.of(tables)
        if receipt.faults:
            print(f"Note: {receipt.sentence} asrs-repro verify names them.")
        print("Building the pages", flush=True)
        stage_prose(source, address)
        homes: dict[str, str] = {}
        # A study's own pages come last, so that they win where two pages show a claim.
        for name in sorted(runs, key=lambda name: name in STUDIES):
            ending = parts.ending(name, address) if name in STUDIES else ""
            homes |= stage_notebook(name, runs[name].notebook, source, ending)
        _write(source, _generated(runs, tables, receipt, address))
        with ThreadPoolExecutor(1) as beside:
            unread = beside.submit(_unread_by_sphinx, runs, tables, homes, address)
            pages = build_pages()
    _write(pages, unread.result())
    _add_scripts(pages)
    return pages


def _write(folder: Path, files: Mapping[str, str]) -> None:
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(content, encoding="utf-8", newline="\n")


def _unread_by_sphinx(
    runs: Mapping[str, Run], tables: Tables, homes: Mapping[str, str], address: str | None
) -> dict[str, str]:
    """The claims' cards and the notebooks to download, which can be made while Sphinx works."""
    files = {}
    for name, run in runs.items():
        # The download button must give the notebook itself, not the page that was made from it.
        notebook = portable.for_download(outputs.without_vector_figures(run.notebook), address)
        files[f"_sources/{name}.ipynb"] = notebook
        if name in STUDIES:
            files[f"_sources/{evidence_page(name)}.ipynb"] = notebook
            digest = outputs.digest(run.notebook)
            files[f"cards/{name}.js"] = claims.script(name, tables, digest, homes, address)
    return files


def _add_scripts(pages: Path) -> None:
    # A page opened from disk may not save another file, but it may load one as a script.
    for pattern in ("*.csv", "*.json", "*.bib", "*.ris", "*.cff", "_sources/*", "_static/files/*"):
        for path in [each for each in pages.glob(pattern) if each.suffix != ".png"]:
            encoded = base64.b64encode(path.read_bytes())
            path.with_name(f"{path.name}.js").write_bytes(
                b'asrsSave("%s", "%s");\n' % (path.name.encode(), encoded)
            )


def _generated(
    runs: Mapping[str, Run], tables: Tables, receipt: Receipt, address: str | None
) -> dict[str, str]:
    digests = {study: outputs.digest(runs[study].notebook) for study in STUDIES}
    included = parts.included(tables["claims"], digests, runs)
    included["exhibits"] = list_of_exhibits({name: run.notebook for name, run in runs.items()})
    problems = (resources.DATA / "problems").glob("*.json")
    return {
        **{f"_extra/{path.name}": path.read_text(encoding="utf-8") for path in problems},
        **{f"_generated/{name}.md": text for name, text in included.items()},
        **sources.files(address),
        "_generated/receipt.md": receipt.as_markdown(),
        "_extra/receipt.json": receipt.as_json(),
        **{f"_extra/{table}.csv": store.to_csv(rows) for table, rows in tables.items()},
    }
