"""Rewrite the stored outputs: ``python -m asrs_repro.publish.refresh [NOTEBOOK ...]``.

With no names it runs every notebook, and rewrites the ledger and the README's figures too.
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
from asrs_repro.publish.errors import PublishError
from asrs_repro.publish.execute import Run, read_notebook, run_notebooks
from asrs_repro.publish.outputs import fresh_ledger, report
from asrs_repro.publish.pages import scorecard
from asrs_repro.publish.readme import with_current_figures

# Embedded files, and numbers with their sign or relation.
_MEASURED = re.compile(r"[A-Za-z0-9+/=]{60,}|(&lt; |= |-)?\d[\d.,e+-]*")


def refresh(names: Sequence[str]) -> None:
    runs = run_notebooks(names or NOTEBOOKS)
    if not names:
        _store_ledger(runs)
    for name, run in runs.items():
        if _without_timings(run.notebook) != _without_timings(read_notebook(name)):
            nbformat.write(run.notebook, resources.NOTEBOOKS / f"{name}.ipynb")


def _store_ledger(runs: Mapping[str, Run]) -> None:
    ledger = fresh_ledger(runs)
    if store.ledger_path().exists() and (lost := set(store.claims()["id"]) - set(ledger["id"])):
        raise PublishError(f"claim ids are permanent, but these are gone: {sorted(lost)}")
    store.ledger_path().write_bytes(store.to_csv(ledger).encode())
    (resources.BOOK / "_static" / "scorecard.png").write_bytes(scorecard.chart(ledger))
    readme = resources.ROOT / "README.md"
    reports = {study: report(runs[study].notebook) for study in STUDIES}
    text = with_current_figures(readme.read_text(encoding="utf-8"), ledger, reports)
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
