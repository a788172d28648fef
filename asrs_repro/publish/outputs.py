"""Read what an executed notebook carries in its outputs: files and its report."""

import base64
import copy
import os
from collections.abc import Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager
from typing import TYPE_CHECKING, Any

from asrs_repro.catalog import STUDIES
from asrs_repro.exhibits import files, numbers
from asrs_repro.publish.errors import PublishError
from asrs_repro.publish.execute import Run

# ``asrs-repro run`` needs neither, and starts sooner without pandas.
if TYPE_CHECKING:
    import pandas as pd

    from asrs_repro.ledger.digest import Digest


def displayed(notebook: Any) -> Iterator[Any]:
    """Every rich output, in order."""
    for cell in notebook.cells:
        yield from (output for output in cell.get("outputs", []) if "data" in output)


def has_tag(cell: Any, tag: str) -> bool:
    return tag in cell.metadata.get("tags", [])


@contextmanager
def setting(variable: str, value: str) -> Iterator[None]:
    """Notebooks that start within this block find ``variable`` in their environment."""
    os.environ[variable] = value
    try:
        yield
    finally:
        del os.environ[variable]


def vector_figures() -> AbstractContextManager[None]:
    """Notebooks that start within this block also draw each figure as a PDF."""
    return setting(files.VECTOR, "1")


def without_vector_figures(notebook: Any) -> Any:
    lean = copy.deepcopy(notebook)
    for output in displayed(lean):
        output.metadata.pop(files.VECTOR, None)
    return lean


def downloads(name: str, notebook: Any) -> dict[str, bytes]:
    """The files that the notebook offers, and its figures, by their exported names."""
    # A reader's own exhibit must not be cited as the book's.
    is_readers = any(has_tag(cell, "injected-parameters") for cell in notebook.cells)
    labels = {} if is_readers else dict(numbers.shown(notebook.cells))
    found: dict[str, bytes] = {}
    for number, output in enumerate(displayed(notebook)):
        if "image/png" in output.data:
            anchor = output.metadata.get("asrs_anchor", f"figure-{number}")
            found[f"{name}-{anchor}.png"] = base64.b64decode(output.data["image/png"])
        for file in files.offered(name, output, labels):
            if found.setdefault(file.name, file.content) != file.content:
                raise PublishError(f"notebook {name} offers two different files as {file.name}")
    return found


def digest(notebook: Any) -> "Digest":
    """The conclusions, corrections and causes behind a study's opening."""
    from asrs_repro.ledger.digest import Digest

    carried = (out.metadata.get("asrs_report") for out in displayed(notebook))
    return Digest.from_json(next(filter(None, carried)))


def study_tables(study: str, notebook: Any) -> dict[str, "pd.DataFrame"]:
    """The study's part of each of the ledger's tables, as this run judged it."""
    from asrs_repro.ledger import store

    reports = [out for out in displayed(notebook) if "asrs_report" in out.metadata]
    if not reports:
        raise PublishError(f"notebook {study} gave no verdicts: restore its parameters cell")
    found, (claims,) = digest(notebook), files.offered(study, reports[0], {})
    return {
        "claims": store.from_csv(claims.content.decode()),
        "conclusions": store.conclusions_frame(found.conclusions),
        "premises": store.from_csv(found.premises),
    }


def fresh_tables(runs: Mapping[str, Run]) -> dict[str, "pd.DataFrame"]:
    """The ledger's tables in the book's order: from these runs, and stored for other studies."""
    import pandas as pd

    from asrs_repro.ledger import store

    fresh = {study: study_tables(study, runs[study].notebook) for study in STUDIES if study in runs}
    return {
        table: pd.concat(
            [
                fresh[study][table] if study in fresh else store.stored(table, study)
                for study in STUDIES
            ],
            ignore_index=True,
        )
        for table in store.TABLES
    }
