"""Rewrite the stored outputs: ``python -m asrs_repro.publish.refresh [NOTEBOOK ...]``.

It rewrites their studies' part of the ledger too. With no names it runs every notebook, and
renews the README's findings.
"""

import json
import re
import sys
from collections.abc import Mapping, Sequence
from typing import Any

import nbformat

from asrs_repro import resources
from asrs_repro.catalog import NOTEBOOKS, STUDIES
from asrs_repro.ledger import store
from asrs_repro.publish import portable
from asrs_repro.publish.errors import PublishError
from asrs_repro.publish.execute import Run, read_notebook, run_notebooks
from asrs_repro.publish.numbering import renumber
from asrs_repro.publish.outputs import digest, fresh_tables
from asrs_repro.publish.readme import with_current_findings

# Embedded files, and numbers with their sign or relation.
_MEASURED = re.compile(r"[A-Za-z0-9+/=]{60,}|(&lt; |= |-)?\d[\d.,e+-]*")


def refresh(names: Sequence[str]) -> None:
    runs = run_notebooks(names or NOTEBOOKS)
    for name, run in runs.items():
        renumber(name, run.notebook)
    if runs.keys() & STUDIES.keys():
        _store_ledger(runs)
    if not names:
        _store_readme(runs)
    for name, run in runs.items():
        notebook = portable.tidied(portable.with_manual_in("../book", run.notebook))
        if _without_timings(notebook) != _without_timings(read_notebook(name)):
            nbformat.write(notebook, resources.NOTEBOOKS / f"{name}.ipynb")


def _store_ledger(runs: Mapping[str, Run]) -> None:
    tables = fresh_tables(runs)
    for table in ("claims", "conclusions"):
        if lost := set(store.stored(table)["id"]) - set(tables[table]["id"]):
            raise PublishError(f"ids are permanent, but these are gone: {sorted(lost)}")
    for table, rows in tables.items():
        store.ledger_path(table).write_bytes(store.to_csv(rows).encode())


def _store_readme(runs: Mapping[str, Run]) -> None:
    readme = resources.ROOT / "README.md"
    digests = {study: digest(runs[study].notebook) for study in STUDIES}
    text = with_current_findings(readme.read_text(encoding="utf-8"), digests)
    readme.write_bytes(text.encode())


def _without_timings(notebook: Any) -> list[str]:
    """The notebook as text, less what the clock alone changes, so that it leaves no diff."""
    texts = [json.dumps(notebook.metadata, sort_keys=True)]
    for cell in notebook.cells:
        text = json.dumps(cell, sort_keys=True)
        if "nbval-ignore-output" in cell.metadata.get("tags", []):
            text = _MEASURED.sub("", text)
        texts.append(text)
    return texts


if __name__ == "__main__":
    try:
        refresh(sys.argv[1:])
    except PublishError as error:
        sys.exit(f"Error: {error}")
