"""Read a rack's cells and their states from a CSV file: by x and y, or as a list of bins."""

import re
from pathlib import Path
from typing import Literal

from asrs_repro.inputs import bin_list
from asrs_repro.inputs.bin_list import BinLayout
from asrs_repro.inputs.numbers import looks_grouped, parse_number
from asrs_repro.inputs.rack_cells import MAX_METRES, Cell, RackCells, State, depth_hint, state_of
from asrs_repro.inputs.table import Header, possible_headers, rows
from asrs_repro.inputs.text import read_text

MAX_CELLS = 500_000
MAX_GRID_POSITIONS = 1_000_000
_COORDINATE = re.compile(r"([xy])(?:[ _]*[(\[]\s*(\w+)\s*[)\]]|[ _/]+(m|[cdm]m|ft|in))?")
_METRES = (None, "m", "metre", "metres", "meter", "meters")
_NEEDED = ("x", "y", "state")
_ROLES = {"x": "x", "y": "y", "state": "state", "status": "state", "occupied": "state"}


def read_rack(path: str | Path, layout: BinLayout | None = None) -> RackCells:
    """The cells of a file with the columns ``x``, ``y`` and ``state``, or of a bin list.

    A bin list needs a ``layout``. The manual's page *Rack files* describes both formats. Raises a
    one-line ``ValueError`` that names the file, the line and the cause.
    """
    text = read_text(path)
    try:
        rack = _parse(text.split("\n"), layout or BinLayout())
        columns, levels = (len({cell[axis] for cell in rack.states}) for axis in (0, 1))
        if columns * levels > MAX_GRID_POSITIONS:
            raise ValueError(
                f"{columns:,} different x by {levels:,} different y exceed the limit of "
                f"{MAX_GRID_POSITIONS:,} grid positions; give the cells of a column the same x"
            )
    except ValueError as error:
        raise ValueError(f"{path}: {error}") from None
    return rack


def _parse(lines: list[str], layout: BinLayout) -> RackCells:
    headers = list(possible_headers(lines))
    cells, cells_lack = _nearest(headers, [_roles(each) for each in headers], _NEEDED)
    bins, bins_lack = _nearest(headers, [bin_list.roles(each) for each in headers], bin_list.NEEDED)
    if not cells_lack and not layout.given:
        return _read_cells(lines, cells)
    if not bins_lack:
        return bin_list.read_bins(lines, bins, layout, MAX_CELLS)
    if not cells_lack:
        raise ValueError(f"gives x and y and is no bin list, so omit {' and '.join(layout.given)}")
    missing = min((bins_lack, cells_lack) if layout.given else (cells_lack, bins_lack), key=len)
    raise ValueError(
        f"has no column named {' or '.join(missing)}; it needs a header such as x,y,state or "
        "aisle,side,bay,level,state, divided by commas, semicolons or tabs"
    )


def _nearest(
    headers: list[Header], roles: list[list[str | None]], needed: tuple[str, ...]
) -> tuple[Header, list[str]]:
    """The first header that lacks the fewest of the ``needed`` columns, and those that it lacks."""
    lacking = [[role for role in needed if role not in found] for found in roles]
    return min(zip(headers, lacking, strict=True), key=lambda pair: len(pair[1]))


def _roles(header: Header) -> list[str | None]:
    return [_ROLES.get(_column_name(field)) for field in header.fields]


def _places(header: Header) -> list[int]:
    found = _roles(header)
    if any(found.count(role) > 1 for role in _NEEDED):
        raise ValueError(f"line {header.line}: two columns give the x, the y or the state")
    for field in header.fields:
        match = _COORDINATE.fullmatch(field.lower())
        if match and (match[2] or match[3]) not in _METRES:
            raise ValueError(f"line {header.line}: the column {field!r} must be in metres")
    return [found.index(role) for role in _NEEDED]


def _read_cells(lines: list[str], header: Header) -> RackCells:
    at_x, at_y, at_state = places = _places(header)
    state_name = header.fields[at_state].lower()
    table = [
        (line, fields[at_x], fields[at_y], fields[at_state])
        for line, fields in rows(lines, header, places, MAX_CELLS)
        if fields[at_state].lower() != state_name or _column_name(fields[at_x]) != "x"
    ]
    decimal = _decimal_mark({text for row in table for text in row[1:3]}, header.delimiter)
    numbers: dict[str, float] = {}
    states: dict[Cell, State] = {}
    first_seen: dict[Cell, int] = {}
    for line, x, y, word in table:
        try:
            for name, text in (("x", x), ("y", y)):
                if text not in numbers:
                    numbers[text] = _metres(name, text, decimal)
            cell = numbers[x], numbers[y]
            if cell in states:
                raise ValueError(
                    f"repeats the cell ({cell[0]:.12g}, {cell[1]:.12g}) of line {first_seen[cell]}"
                    + depth_hint(header.fields)
                )
            states[cell], first_seen[cell] = state_of(word, state_name), line
        except ValueError as error:
            raise ValueError(f"line {line}: {error}") from None
    if not states:
        raise ValueError("has a header but no cells")
    return RackCells(dict(sorted(states.items())))


def _column_name(field: str) -> str:
    name = field.lower()
    match = _COORDINATE.fullmatch(name)
    return match[1] if match else name


def _decimal_mark(numbers: set[str], delimiter: str) -> Literal[".", ","] | None:
    """The file's decimal mark, from the numbers in which it cannot be a thousands mark."""
    marks = {
        found[1]
        for text in numbers
        if not looks_grouped(text) and (found := re.search(r"([.,])\d+([eE][+-]?\d+)?$", text))
    }
    if marks == {","}:
        return ","
    if marks == {"."} or (delimiter == "," and not any("," in text for text in numbers)):
        return "."
    return None


def _metres(name: str, text: str, decimal: Literal[".", ","] | None) -> float:
    if not text:
        raise ValueError(f"{name} is missing")
    try:
        # No rack is a kilometre long, so a thousands mark is more likely a stray decimal one.
        if looks_grouped(text) and (decimal is None or decimal not in text):
            raise ValueError(
                f"{text!r} is ambiguous: write {text}0 for decimals, or drop a thousands mark"
            )
        value = parse_number(text, decimal)
    except ValueError as error:
        raise ValueError(f"{name}: {error!s:.120}") from None
    if abs(value) > MAX_METRES:
        raise ValueError(f"{name} must be within ±{MAX_METRES:,} m, got {text:.40}")
    return value + 0.0
