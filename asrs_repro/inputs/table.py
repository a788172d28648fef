"""Find the header and the rows of a CSV table, as people and spreadsheets save it."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from asrs_repro.inputs.spreadsheet_errors import is_error, is_overflow, may_be_error

Row = tuple[int, list[str]]

_DELIMITERS = (",", ";", "\t", "|")
_HEADER_WITHIN_LINES = 50
# East Asian keyboards type full-width letters and digits; pasted text brings zero-width spaces.
_PLAIN = {code + 0xFEE0: code for code in range(0x21, 0x7F)} | {0x200B: None}
_ERROR_MARK = re.compile(r"#|: ?5\d\d")


@dataclass(frozen=True)
class Header:
    """A line that may be the header: its number, and its ``fields`` under one ``delimiter``."""

    line: int
    delimiter: str
    fields: list[str]


def possible_headers(lines: list[str]) -> Iterator[Header]:
    """Each of the first lines, divided by each delimiter."""
    for number, line in enumerate(lines[:_HEADER_WITHIN_LINES], start=1):
        for delimiter in _DELIMITERS:
            fields = next(csv.reader([line[:10_000]], delimiter=delimiter, skipinitialspace=True))
            yield Header(number, delimiter, [_clean(field) for field in fields])


def rows(lines: list[str], header: Header, used: Sequence[int], limit: int) -> Iterator[Row]:
    """The line number and the fields of each row that is not blank or a ``#`` comment.

    ``used`` are the columns that every row of data fills. Raises ``ValueError`` with the line.
    """
    # Strict reading stops at an unclosed quotation mark, which would else swallow the rows after
    # it. It also refuses blanks between a closing mark and the delimiter, so those go first.
    body = re.sub(r'" +(?=[,;|\t]|$)', '"', "\n".join(lines[header.line :]), flags=re.MULTILINE)
    reader = csv.reader(
        io.StringIO(body), delimiter=header.delimiter, skipinitialspace=True, strict=True
    )
    width, count = len(header.fields), 0
    line = header.line + 1
    try:
        for raw in reader:
            fields = [_clean(field) for field in raw] + [""] * (width - len(raw))
            if any(fields) and not _is_comment(fields, used):
                if _ERROR_MARK.search("".join(fields)):
                    _refuse_errors(line, fields, header, used)
                if any(fields[width:]):
                    raise ValueError(
                        f"line {line}: has {len(fields)} fields but the header has {width}; "
                        "with decimal commas, divide the columns by semicolons"
                    )
                if (count := count + 1) > limit:
                    raise ValueError(f"has more than the limit of {limit:,} cells")
                yield line, fields
            line = header.line + reader.line_num + 1
    except csv.Error as error:
        raise ValueError(f"line {line}: cannot be read as CSV ({error})") from None


def _is_comment(fields: list[str], used: Sequence[int]) -> bool:
    first = fields[0]
    if not first.startswith("#") or is_error(first):
        return False
    filled = [bool(fields[place]) for place in used if place]
    if is_overflow(first):
        return not any(filled)
    if 0 not in used:
        # A first column of labels may begin with #.
        return not all(filled[1:])
    # Unlike a remark with commas in it, a row of data holds a number, or an error in its place.
    is_data = all(filled) and any(re.match(r"[-+.,]?\d|#", field) for field in fields[1:])
    return not (is_data and may_be_error(first))


def _refuse_errors(line: int, fields: list[str], header: Header, used: Sequence[int]) -> None:
    # An error in a column that we do not read, such as a note, changes no result.
    for place, (name, field) in enumerate(zip(header.fields, fields, strict=False)):
        if place in used and (is_error(field) or is_overflow(field) or may_be_error(field)):
            column = f"{name!r:.40}" if name else place + 1
            remedy = "widen the column" if is_overflow(field) else "correct or clear the cell"
            raise ValueError(
                f"line {line}: the column {column} holds the spreadsheet error {field:.40}; "
                f"{remedy} and save the file again"
            )


def _clean(field: str) -> str:
    return (field if field.isascii() else field.translate(_PLAIN)).strip().strip("'").strip()
