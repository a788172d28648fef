"""Read one aisle from a warehouse system's list of bins by aisle, side, bay and level."""

import math
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from asrs_repro.inputs import meanings, rack_cells
from asrs_repro.inputs.rack_cells import MAX_METRES, Cell, RackCells, State
from asrs_repro.inputs.table import Header, Row, rows
from asrs_repro.inputs.text import UNREADABLE

NEEDED = ("bay", "level", "state")
_ROLES, _SIDES = meanings("headings"), meanings("sides")
_HEADING = re.compile(r"(?:(?:bin|location|rack|slot|is) ?)?(.*?)(?: ?(?:no|nr|number|id|#)\.?)?")
_WHOLE = re.compile(r"\+?([0-9]{1,9})([.,]0{1,2})?")
_SCIENTIFIC = re.compile(r"[0-9]([.,][0-9]+)?[eE]\+0?[0-9]")
_AISLES_SHOWN = 30


@dataclass(frozen=True)
class BinLayout:
    """Which aisle to take from a list, and how far apart its bays and levels are, in metres."""

    rack_aisle: str | None = None
    bay_width: float | None = None
    level_height: float | None = None
    first_bay: int | None = None

    @property
    def given(self) -> list[str]:
        """The names that have a value."""
        return [name for name, value in vars(self).items() if value is not None]


@dataclass(frozen=True)
class _Bin:
    line: int
    state: State


@dataclass(frozen=True)
class _Aisle:
    """``sides`` holds each side as first written, and ``bins`` is keyed by bay, level and side."""

    name: str
    sides: dict[str, str] = field(default_factory=dict)
    bins: dict[tuple[int, int, str], _Bin] = field(default_factory=dict)
    is_lettered: dict[str, bool] = field(default_factory=dict)

    def number(self, role: str, text: str) -> int:
        """The number of a bay or a level. Letters count from A."""
        is_letter = len(text) == 1 and text.isascii() and text.isalpha()
        if self.is_lettered.setdefault(role, is_letter) != is_letter:
            kind = "a letter" if self.is_lettered[role] else "a whole number"
            raise ValueError(f"the {role} must be {kind}, like those before it, got {text!r:.40}")
        return ord(text.upper()) - ord("@") if is_letter else _whole(role, text)

    def label(self, role: str, number: int) -> str:
        return f"{role} {chr(ord('@') + number) if self.is_lettered[role] else number}"


def roles(header: Header) -> list[str | None]:
    """What each column of ``header`` would give in a bin list."""
    return [_ROLES.get(_heading(each)) for each in header.fields]


def read_bins(lines: list[str], header: Header, layout: BinLayout, limit: int) -> RackCells:
    """The bins of one aisle. The first bay lies one bay width out, and level 1 at y = 0."""
    found = roles(header)
    present = (role for role in _ROLES.values() if role in found and role != "block")
    places = {role: found.index(role) for role in present}
    for role in places:
        if found.count(role) > 1:
            one, other, *_ = (f for f, its in zip(header.fields, found, strict=True) if its == role)
            raise ValueError(
                f"line {header.line}: both {one!r} and {other!r} give the {role}; rename one"
            )
    aisles = _aisles(rows(lines, header, list(places.values()), limit), header, places)
    if not aisles:
        raise ValueError("has a header but no bins")
    return _placed(_chosen(aisles, layout), layout)


def _aisles(table: Iterable[Row], header: Header, places: dict[str, int]) -> dict[str, _Aisle]:
    state_name = _heading(header.fields[places["state"]])
    blocks = [place for place, role in enumerate(roles(header)) if role == "block"]
    aisles: dict[str, _Aisle] = {}
    for line, fields in table:
        row = {role: fields[place] for role, place in places.items()}
        if not row["bay"].isdigit() and _ROLES.get(_heading(row["bay"])) == "bay":
            continue  # The header again, as at the top of each page of a report.
        try:
            for role, text in row.items():
                if not text:
                    raise ValueError(f"the {role} is missing")
                if UNREADABLE in text:
                    raise ValueError(f"the {role} is in an unknown code page; save it as UTF-8")
            state = rack_cells.state_of(row["state"], state_name)
            if any(_is_set(header.fields[place], fields[place]) for place in blocks):
                state = "blocked"
            name = row.get("aisle", "")
            _add(aisles.setdefault(_key(name), _Aisle(name)), row, _Bin(line, state), header)
        except ValueError as error:
            raise ValueError(f"line {line}: {error}") from None
    return aisles


def _add(aisle: _Aisle, row: dict[str, str], new: _Bin, header: Header) -> None:
    written = row.get("side", "")
    side = _SIDES.get(written.lower()) or _key(written)
    if side not in aisle.sides and len(aisle.sides) == 2:
        raise ValueError(
            f"an aisle has two sides, but {written!r:.40} is a third, "
            f"after {_listed(aisle.sides.values())}"
        )
    aisle.sides.setdefault(side, written)
    key = aisle.number("bay", row["bay"]), aisle.number("level", row["level"]), side
    if key in aisle.bins:
        lacking = " or ".join(role for role in ("aisle", "side") if role not in row)
        hint = f"; no column is named {lacking}" if lacking else ""
        raise ValueError(
            f"repeats the bin ({_name(aisle, *key)}) of line {aisle.bins[key].line}"
            + (rack_cells.depth_hint(header.fields) or hint)
        )
    aisle.bins[key] = new


def _chosen(aisles: dict[str, _Aisle], layout: BinLayout) -> _Aisle:
    """The aisle that ``layout`` names. One message holds all that ``layout`` lacks."""
    names = _listed(aisle.name for aisle in aisles.values())
    if layout.rack_aisle is not None and _key(layout.rack_aisle) not in aisles:
        if "" in aisles:
            raise ValueError("has no column named aisle, so omit rack_aisle")
        raise ValueError(f"rack_aisle must be one of {names}, got {layout.rack_aisle!r:.40}")
    lacking = {
        "rack_aisle": f"one of {names}" if len(aisles) > 1 else "",
        "bay_width": "metres from bay to bay",
        "level_height": "metres from level to level",
    }
    needs = [f"{key} ({what})" for key, what in lacking.items() if what and key not in layout.given]
    if needs:
        raise ValueError(f"is a bin list, so it needs {' and '.join(needs)}")
    return aisles[next(iter(aisles)) if layout.rack_aisle is None else _key(layout.rack_aisle)]


def _placed(aisle: _Aisle, layout: BinLayout) -> RackCells:
    assert layout.bay_width is not None
    assert layout.level_height is not None
    sides, before = sorted(aisle.sides), 0 if layout.first_bay is None else layout.first_bay - 1
    if layout.first_bay is not None and (lowest := min(aisle.bins)[0]) <= before:
        raise ValueError(f"has a bay {lowest}, so first_bay cannot be {layout.first_bay}")
    states: dict[Cell, State] = {}
    names: dict[Cell, str] = {}
    for (bay, level, side), each in sorted(aisle.bins.items()):
        # Rounding makes 3 × 1.4 the 4.2 that a reader types.
        x = round((bay - before) * layout.bay_width, 9)
        y = round((level - 1) * layout.level_height, 9)
        name = _name(aisle, bay, level, side)
        if max(x, y) > MAX_METRES:
            raise ValueError(
                f"line {each.line}: the bin ({name}) lies beyond {MAX_METRES:,} m; "
                "check it, first_bay, bay_width and level_height"
            )
        cell = x, y, sides.index(side)
        states[cell], names[cell] = each.state, name
    return RackCells(states, names, tuple(_notes(aisle, layout)))


def _notes(aisle: _Aisle, layout: BinLayout) -> Iterator[str]:
    """A sentence on each way of numbering that may not mean what we take it for."""
    bays, levels = {bay for bay, _, _ in aisle.bins}, {level for _, level, _ in aisle.bins}
    if (bay := min(bays)) != 1 and layout.first_bay is None:
        yield (
            f"The bays start at {bay}, which is placed {bay} bay widths from the I/O point. "
            f"If it is the nearest bay, set first_bay to {bay}."
        )
    if (level := min(levels)) != 1:
        yield f"The levels start at {level}, and level 1 is placed at the I/O point's height."
    for role, numbers in (("bay", bays), ("level", levels)):
        if aisle.is_lettered[role]:
            yield f"The {role}s have letters: A is read as {role} 1, B as 2, and so on."
        elif len(numbers) > 2 and (step := math.gcd(*(b - a for a, b in pairwise(numbers)))) > 1:
            yield f"The {role}s go in steps of {step}, and each number left out counts as a {role}."


def _heading(text: str) -> str:
    match = _HEADING.fullmatch(rack_cells.plain_words(text))
    return match[1] if match else ""


def _key(label: str) -> str:
    """Spreadsheets and Papermill turn the aisle ``01`` into ``1`` or ``1.0``."""
    match = _WHOLE.fullmatch(label.strip())
    return str(int(match[1])) if match else " ".join(label.casefold().split())


def _whole(role: str, text: str) -> int:
    if match := _WHOLE.fullmatch(text):
        return int(match[1])
    if _SCIENTIFIC.fullmatch(text) and (number := float(text.replace(",", "."))).is_integer():
        return int(number)
    raise ValueError(f"the {role} must be a whole number, 0 or more, got {text!r:.40}")


def _is_set(column: str, text: str) -> bool:
    word = text.lower()
    if word in (*rack_cells.YES, "x") or rack_cells.WORDS.get(word) == "blocked":
        return True
    if word and word not in rack_cells.NO:
        raise ValueError(f"the column {column!r} must hold yes or no, got {text!r:.40}")
    return False


def _name(aisle: _Aisle, bay: int, level: int, side: str) -> str:
    place = f"{aisle.label('bay', bay)}, {aisle.label('level', level)}"
    return f"side {aisle.sides[side]:.40}, {place}" if side else place


def _listed(labels: Iterable[str]) -> str:
    shown = [f"{label!r:.40}" for label in labels]
    more = len(shown) - _AISLES_SHOWN
    return ", ".join(shown[:_AISLES_SHOWN]) + (f" and {more:,} more" if more > 0 else "")
