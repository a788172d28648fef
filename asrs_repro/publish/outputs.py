"""Read what an executed notebook carries in its outputs: files and its report."""

import base64
import re
from collections.abc import Iterator, Mapping
from typing import Any

import pandas as pd

from asrs_repro.catalog import STUDIES
from asrs_repro.ledger import store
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


def report(notebook: Any) -> dict[str, Any]:
    """The findings, causes and assumptions behind a study's opening verdict."""
    return next(
        output.metadata["asrs_report"]
        for output in displayed(notebook)
        if "asrs_report" in output.metadata
    )


def fresh_ledger(runs: Mapping[str, Run]) -> pd.DataFrame:
    """The claims that these runs judged, in the book's order."""
    parts = []
    for study in STUDIES:
        claims = downloads(study, runs[study].notebook).get(f"{study}-claims.csv")
        if claims is None:
            raise PublishError(f"notebook {study} gave no verdicts: restore its parameters cell")
        parts.append(store.from_csv(claims.decode()))
    return pd.concat(parts, ignore_index=True)
