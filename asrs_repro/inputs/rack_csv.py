"""Read a rack's cells and their states from a CSV file, as people and spreadsheets save it."""

import csv
import io
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from asrs_repro.inputs.numbers import looks_grouped, parse_number
from asrs_repro.inputs.text import read_text

State = Literal["empty", "full", "blocked"]
Cell = tuple[float, float]

MAX_CELLS = 500_000
MAX_GRID_POSITIONS = 1_000_000
MAX_METRES = 10_000
_DELIMITERS = (",", ";", "\t", "|")
_HEADER_WITHIN_LINES = 50
_COORDINATE = re.compile(r"([xy])(?:[ _]*[(\[]\s*(\w+)\s*[)\]]|[ _/]+(m|[cdm]m|ft|in))?")
_METRES = (None, "m", "metre", "metres", "meter", "meters")
_WORDS: dict[str, State] = {
    **dict.fromkeys(("empty", "free", "vacant"), "empty"),
    **dict.fromkeys(("full", "occupied", "filled"), "full"),
    "blocked": "blocked",
}
_YES, _NO = ("1", "1.0", "yes", "true"), ("0", "0.0", "no", "false")
# What each accepted name of the third column lets its values be.
_STATE_COLUMNS: dict[str, dict[str, State]] = {
    "state": _WORDS,
    "status": _WORDS,
    "occupied": {**_WORDS, **dict.fromkeys(_YES, "full"), **dict.fromkeys(_NO, "empty")},
}


@dataclass(frozen=True)
class RackCells:
    """The state of each cell, keyed by its (x, y) in metres from the I/O point and sorted."""

    states: dict[Cell, State]

    def having(self, state: State) -> list[Cell]:
        """The cells in one state."""
        return [cell for cell, its_state in self.states.items() if its_state == state]


@dataclass(frozen=True)
class _Header:
    line: int
    delimiter: str
    names: list[str]
    state_name: str

    @property
    def places(self) -> list[int]:
        return [self.names.index(name) for name in ("x", "y", self.state_name)]


def read_rack(path: str | Path) -> RackCells:
    """The cells of a file with the columns ``x``, ``y`` and ``state``, in any order.

    Other columns, blank rows, ``#`` comments and a title above the header are ignored. Raises a
    one-line ``ValueError`` that names the file, the line and the cause.
    """
    text = read_text(path)
    try:
        return _parse(text.split("\n"))
    except ValueError as error:
        raise ValueError(f"{path}: {error}") from None


def _parse(lines: list[str]) -> RackCells:
    header = _find_header(lines)
    rows = list(_rows(lines, header))
    decimal = _decimal_mark({text for row in rows for text in row[1:3]}, header.delimiter)
    numbers: dict[str, float] = {}
    states: dict[Cell, State] = {}
    first_seen: dict[Cell, int] = {}
    for line, x, y, word in rows:
        try:
            for name, text in (("x", x), ("y", y)):
                if text not in numbers:
                    numbers[text] = _metres(name, text, decimal)
            cell = numbers[x], numbers[y]
            if cell in states:
                raise ValueError(
                    f"repeats the cell ({cell[0]:.12g}, {cell[1]:.12g}) of line {first_seen[cell]}"
                )
            states[cell], first_seen[cell] = _state(word, header.state_name), line
        except ValueError as error:
            raise ValueError(f"line {line}: {error}") from None
    if not states:
        raise ValueError("has a header but no cells")
    columns, levels = (len(set(axis)) for axis in zip(*states, strict=True))
    if columns * levels > MAX_GRID_POSITIONS:
        raise ValueError(
            f"{columns:,} different x by {levels:,} different y exceed the limit of "
            f"{MAX_GRID_POSITIONS:,} grid positions; give the cells of a column the same x"
        )
    return RackCells(dict(sorted(states.items())))


def _find_header(lines: list[str]) -> _Header:
    nearest: set[str] = set()
    for number, line in enumerate(lines[:_HEADER_WITHIN_LINES], start=1):
        for delimiter in _DELIMITERS:
            fields = next(csv.reader([line[:10_000]], delimiter=delimiter, skipinitialspace=True))
            names = [_column_name(field) for field in fields]
            state_names = [name for name in names if name in _STATE_COLUMNS]
            found = {"x", "y"} & set(names) | ({"state"} if state_names else set())
            nearest = max(nearest, found, key=len)
            if len(found) < 3:
                continue
            if names.count("x") > 1 or names.count("y") > 1 or len(state_names) > 1:
                raise ValueError(f"line {number}: two columns give the x, the y or the state")
            for field in fields:
                match = _COORDINATE.fullmatch(_clean(field).lower())
                if match and (match[2] or match[3]) not in _METRES:
                    raise ValueError(f"line {number}: the column {field!r} must be in metres")
            return _Header(number, delimiter, names, state_names[0])
    missing = " or ".join(name for name in ("x", "y", "state") if name not in nearest)
    raise ValueError(
        f"has no column named {missing}; it needs a header such as x,y,state, "
        "divided by commas, semicolons or tabs"
    )


def _rows(lines: list[str], header: _Header) -> Iterator[tuple[int, str, str, str]]:
    # Strict reading stops at an unclosed quotation mark, which would else swallow the rows after
    # it. It also refuses blanks between a closing mark and the delimiter, so those go first.
    body = re.sub(r'" +(?=[,;|\t]|$)', '"', "\n".join(lines[header.line :]), flags=re.MULTILINE)
    reader = csv.reader(
        io.StringIO(body), delimiter=header.delimiter, skipinitialspace=True, strict=True
    )
    x, y, state = header.places
    width, count = len(header.names), 0
    line = header.line + 1
    try:
        for raw in reader:
            fields = [_clean(field) for field in raw] + [""] * (width - len(raw))
            is_header = fields[state].lower() == header.state_name and (
                _column_name(fields[x]) == "x"
            )
            # A first column of our own cannot begin with #, but one of labels may.
            is_labelled = 0 not in (x, y, state) and fields[y] and fields[state]
            is_comment = fields[0].startswith("#") and not is_labelled
            if any(fields) and not is_header and not is_comment:
                if any(fields[width:]):
                    raise ValueError(
                        f"line {line}: has {len(fields)} fields but the header has {width}; "
                        "with decimal commas, divide the columns by semicolons"
                    )
                if (count := count + 1) > MAX_CELLS:
                    raise ValueError(f"has more than the limit of {MAX_CELLS:,} cells")
                yield line, fields[x], fields[y], fields[state]
            line = header.line + reader.line_num + 1
    except csv.Error as error:
        raise ValueError(f"line {line}: cannot be read as CSV ({error})") from None


def _clean(field: str) -> str:
    return field.replace("\u200b", "").strip().strip("'").strip()


def _column_name(field: str) -> str:
    name = _clean(field).lower()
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


def _state(word: str, column: str) -> State:
    if state := _STATE_COLUMNS[column].get(word.lower()):
        return state
    if word.lower() in _YES + _NO:
        raise ValueError(
            f"the state {word!r} is ambiguous: write empty or full, or name the column 'occupied'"
        )
    raise ValueError(f"the state must be empty, full or blocked, got {word!r:.40}")
