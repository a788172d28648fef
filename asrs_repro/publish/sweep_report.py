"""The files of a sweep: its stacked tables, and a page that plots its main result."""

import base64
import csv
import io
import warnings
from collections.abc import Sequence
from typing import Any

import pandas as pd

from asrs_repro.display import markup, style
from asrs_repro.exhibits.files import defused
from asrs_repro.parameters.describe import listed
from asrs_repro.publish.points import Point
from asrs_repro.publish.standalone import reports, self_contained_page


def report_files(name: str, points: Sequence[Point], doubts: Sequence[str]) -> dict[str, bytes]:
    first = points[0]
    summary = pd.DataFrame(point.cells | point.result for point in points)
    errors = [defused(point.error) for point in points]
    files = {f"{name}-sweep.csv": _csv(summary.assign(error=errors))}
    for table in dict.fromkeys(table for point in points for table in point.tables):
        files[table] = _stacked(points, table)
    units = {key: first.parameters.detail(key, "unit") for key in first.varied}
    headings = {key: f"{key} ({unit})" if unit else key for key, unit in units.items()}
    picture = b""
    if any(point.result for point in points):
        with warnings.catch_warnings(action="ignore"):  # The font may lack a user's letters.
            picture, pdf = style.rendered(plot(points, headings), with_pdf=True)
        files |= {f"{name}-fig-sweep.png": picture, f"{name}-fig-sweep.pdf": pdf}
    rows = summary.map(lambda cell: markup.shown(cell, ".5g"))
    table = reports().table([headings.get(key, key) for key in summary], rows.to_numpy())
    fixed = listed(first.parameters, sorted(first.parameters.model_fields_set - units.keys()))
    encoded = base64.b64encode(picture).decode()
    body = reports().sweep(name, points, units, fixed, doubts, encoded, table, files)
    return files | {f"{name}.html": self_contained_page(name, body).encode()}


def _stacked(points: Sequence[Point], table: str) -> bytes:
    parts = [(point, csv.DictReader(io.StringIO(point.tables.get(table, "")))) for point in points]
    own = {column for _, rows in parts for column in rows.fieldnames or ()}
    stacked = (
        {f"{key} (varied)" if key in own else key: cell for key, cell in point.cells.items()} | row
        for point, rows in parts
        for row in rows
    )
    return _csv(pd.DataFrame(stacked))


def _csv(frame: pd.DataFrame) -> bytes:
    return frame.to_csv(index=False, lineterminator="\n", float_format="%.8g").encode()


@style.drawn
def plot(points: Sequence[Point], headings: dict[str, str]) -> Any:
    """A panel for each result, along the parameter with most values, and lines for the others."""
    along = max(headings, key=lambda key: len({point.cells[key] for point in points}))
    is_number = all(type(point.varied[along]) in (int, float) for point in points)
    lines: dict[str, list[Point]] = {}
    for point in sorted(points, key=lambda point: point.varied[along] if is_number else 0):
        others = (f"{headings[key]} = {point.cells[key]}" for key in headings if key != along)
        lines.setdefault(_literal(", ".join(others)), []).append(point)
    labels = dict.fromkeys(label for point in points for label in point.result)
    legend = 0.25 * len(lines) if 1 < len(lines) <= len(style.MARKERS) ** 2 else 0
    height = 0.8 + 2.4 * len(labels) + legend
    figure, panels = style.subplots(len(labels), 1, height, sharex=True, squeeze=False)
    for label, (axes,) in zip(labels, panels, strict=True):
        for number, (others_text, line) in enumerate(lines.items()):
            x = [each.varied[along] if is_number else _literal(each.cells[along]) for each in line]
            y = [each.result.get(label, float("nan")) for each in line]
            marker = style.MARKERS[number // len(style.COLOURS) % len(style.MARKERS)]
            axes.plot(x, y, marker=marker, label=others_text)
        axes.set_title(label, loc="left")
    axes.set_xlabel(headings[along])
    if legend:
        figure.legend(*axes.get_legend_handles_labels(), loc="outside lower center")
    return figure


def _literal(text: str) -> str:
    return text.replace("$", r"\$")
