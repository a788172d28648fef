"""Read what an executed notebook carries in its outputs: files and its report."""

import base64
import re
from collections.abc import Iterator, Mapping
from typing import Any

import pandas as pd

from asrs_repro.catalog import STUDIES
from asrs_repro.ledger import store
from asrs_repro.ledger.digest import Digest
from asrs_repro.publish.errors import PublishError
from asrs_repro.publish.execute import Run

DOWNLOAD = re.compile(r'<a download="([\w.-]+)" href="data:[^",]*;base64,([^"]*)">')


def displayed(notebook: Any) -> Iterator[Any]:
    """Every rich output, in order."""
    for cell in notebook.cells:
        yield from (output for output in cell.get("outputs", []) if "data" in output)


def exported_name(notebook_name: str, filename: str) -> str:
    """A name that cannot collide with another notebook's file in the same folder."""
    return f"{notebook_name}-{filename.removeprefix(f'{notebook_name}-')}"


def downloads(name: str, notebook: Any) -> dict[str, bytes]:
    """The files that the notebook offers, by their exported names."""
    files: dict[str, bytes] = {}
    for output in displayed(notebook):
        for filename, encoded in DOWNLOAD.findall(output.data.get("text/html", "")):
            content = base64.b64decode(encoded)
            if files.setdefault(exported_name(name, filename), content) != content:
                raise PublishError(f"notebook {name} offers two different files as {filename}")
    return files


def digest(notebook: Any) -> Digest:
    """The conclusions, corrections and causes behind a study's opening."""
    carried = (out.metadata.get("asrs_report") for out in displayed(notebook))
    return Digest.from_json(next(filter(None, carried)))


def study_tables(study: str, notebook: Any) -> dict[str, pd.DataFrame]:
    """The study's part of each of the ledger's tables, as this run judged it."""
    claims = downloads(study, notebook).get(f"{study}-claims.csv")
    if claims is None:
        raise PublishError(f"notebook {study} gave no verdicts: restore its parameters cell")
    found = digest(notebook)
    return {
        "claims": store.from_csv(claims.decode()),
        "conclusions": store.conclusions_frame(found.conclusions),
        "premises": store.from_csv(found.premises),
    }


def fresh_tables(runs: Mapping[str, Run]) -> dict[str, pd.DataFrame]:
    """The ledger's tables in the book's order: from these runs, and stored for other studies."""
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
