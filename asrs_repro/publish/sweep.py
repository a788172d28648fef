"""``asrs-repro sweep``: one notebook at many points, which are kept until all have run."""

import hashlib
import json
import shutil
import sys
from collections.abc import Iterable
from concurrent.futures import as_completed
from contextlib import suppress
from pathlib import Path
from typing import Any

import click
from tqdm import tqdm

from asrs_repro import resources
from asrs_repro.exhibits import files
from asrs_repro.publish import outputs
from asrs_repro.publish.destination import Destination
from asrs_repro.publish.errors import PublishError
from asrs_repro.publish.execute import runner, source_of
from asrs_repro.publish.points import Point


def run_sweep(name: str, points: list[Point], out: Path) -> Path:
    """Write the stacked tables and the report, which it returns. Failed points get an ``error``."""
    # It shares a run's file names, and so takes the place of a run in the same folder.
    destination = Destination(out, f"run {name}")
    destination.check([f"{name}.html", f"{name}-sweep.csv"])
    warnings = list(dict.fromkeys(line for point in points for line in point.parameters.warnings))
    for warning in warnings:
        click.echo(f"Warning: {warning}", err=True)
    # On the book's inputs a chapter's tables hold claims, which would not stack with other rows.
    is_judged = not any(point.parameters.changed.keys() - {"seed"} for point in points)
    with outputs.setting("ASRS_REPRO_UNJUDGED", "" if is_judged else "1"):
        _run(name, points, kept := out / f".asrs-repro-points-{name}", is_judged)
    if all(point.error for point in points):
        raise PublishError("every point failed")
    from asrs_repro.publish.sweep_report import report_files  # Slow to load, so points go first.

    destination.write(report_files(name, points, warnings))
    if not any(point.error for point in points):
        shutil.rmtree(kept, ignore_errors=True)
    return out / f"{name}.html"


def _run(name: str, points: list[Point], kept: Path, is_judged: bool) -> None:
    source, pending = source_of(name), {}
    # A kept point counts only while the code, its values and the files that they name stay.
    code = [*Path(resources.__file__).parent.rglob("*.py"), *resources.DATA.rglob("*.*")]
    method = _sum(sorted(code), is_judged, [cell.source for cell in source.cells])
    bar = tqdm(total=len(points), unit="point", leave=False, disable=None)
    with bar, runner() as submit:
        for point in points:
            # The varied values go in without their units, so that all tables come out alike.
            values = (given := point.parameters).for_notebook() | point.varied
            named = (file for key, file in given if file and given.detail(key, "is_file"))
            path = kept / f"{_sum(map(Path, named), values, method)}.json"
            try:
                point.result, point.tables = json.loads(path.read_bytes())
                bar.update()
            except (OSError, ValueError):
                pending[submit(name, source, values)] = point, path
        if done := len(points) - len(pending):
            bar.write(f"{done} of {len(points)} points are kept from an earlier start.")
        for finished in as_completed(pending):
            point, path = pending.pop(finished)
            try:
                _take(point, finished.result().notebook, name)
                with suppress(OSError):  # That only costs a later start its shortcut.
                    kept.mkdir(parents=True, exist_ok=True)
                    path.write_text(json.dumps([point.result, point.tables]))
            except PublishError as error:
                point.error = str(error)
                bar.write(f"Failed at {point.label}: {error}", file=sys.stderr)
            bar.update()


def _take(point: Point, notebook: Any, name: str) -> None:
    for output in outputs.displayed(notebook):
        point.result |= output.metadata.get("asrs_result", {})
        for filename, _, content in output.data.get(files.MIME, {}).get("files", ()):
            if filename.endswith(".csv"):
                point.tables[files.exported_name(name, filename)] = content


def _sum(paths: Iterable[Path], *rest: object) -> str:
    return hashlib.sha256(b"".join(map(Path.read_bytes, paths)) + ascii(rest).encode()).hexdigest()
