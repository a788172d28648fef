"""Read a number as people type it: ``1e5``, ``0,8``, ``100 000``, ``1.234,5``."""

import re
from typing import Literal

_PLAIN = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", re.ASCII)
_SPACED = re.compile(r"[+-]?\d{1,3}([ _'’\u00a0\u202f\u2009]\d{3})+([.,]\d+)?")
_ONE_GROUP = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")


def parse_number(text: str, decimal: Literal[".", ","] | None = None) -> float:
    """The value of ``text``. ``decimal`` is the file's decimal mark, where that is known.

    >>> parse_number("0,8"), parse_number("1e5"), parse_number("1.234,5")
    (0.8, 100000.0, 1234.5)
    >>> parse_number("1,500")
    Traceback (most recent call last):
    ValueError: '1,500' is ambiguous: write 1500 or 1.5
    """
    digits = text.strip().replace("−", "-")
    if _SPACED.fullmatch(digits):
        digits = re.sub(r"[^\d.,+-]", "", digits).replace(",", ".")
    elif decimal is None and "," in digits and _ONE_GROUP.fullmatch(digits):
        raise ambiguous(digits)
    else:
        mark = decimal or _decimal_mark(digits)
        group = "." if mark == "," else ","
        if re.fullmatch(rf"[+-]?[1-9]\d{{0,2}}(\{group}\d{{3}})+(\{mark}\d*)?", digits):
            digits = digits.replace(group, "")
        digits = digits.replace(mark, ".")
    if not _PLAIN.fullmatch(digits):
        raise ValueError(f"{text!r} is not a number")
    return float(digits)


def looks_grouped(text: str) -> bool:
    """Whether the one mark in ``text`` could separate thousands as well as decimals."""
    return _ONE_GROUP.fullmatch(text.strip()) is not None


def ambiguous(text: str) -> ValueError:
    """The refusal of a number that ``looks_grouped``, with both of its readings."""
    digits = text.strip()
    whole, fraction = re.sub("[.,]", "", digits), float(digits.replace(",", "."))
    # The last zero tells 1.2340 from a thousand and more.
    decimal = f"{fraction:g}0" if looks_grouped(f"{fraction:g}") else f"{fraction:g}"
    return ValueError(f"{digits!r} is ambiguous: write {whole} or {decimal}")


def _decimal_mark(digits: str) -> str:
    marks = re.findall("[.,]", digits)
    if not marks:
        return "."
    if len(marks) > 1 and len(set(marks)) == 1:
        return "," if marks[0] == "." else "."
    return marks[-1]
