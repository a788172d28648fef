"""Recognise what a spreadsheet writes in place of a value that it could not compute or show."""

import re

from asrs_repro.inputs import VOCABULARY

_MARKED, _UNMARKED = ("|".join(names.split()) for names in VOCABULARY["errors"].values())
_KNOWN = re.compile(
    rf"#[¡¿]?({_MARKED})[!?]|#({_UNMARKED})!?"
    r"|(Err|Error|Errore|Erro|Fehler|Fout) ?: ?5\d\d",
    re.IGNORECASE,
)
_SHAPE = re.compile(r"#([^\s\d]{2,}|[^\s\d]+/0!)")


def is_error(field: str) -> bool:
    """Whether ``field`` is a known error value.

    >>> is_error("#DIV/0!"), is_error("#NV"), is_error("Err:502"), is_error("#TODO!")
    (True, True, True, False)
    """
    return _KNOWN.fullmatch(field) is not None


def is_overflow(field: str) -> bool:
    """Whether ``field`` is the ``####`` of a number too wide for its column."""
    return len(field) > 1 and not field.strip("#")


def may_be_error(field: str) -> bool:
    """Whether ``field`` has the shape of an error in any language: ``#`` and a word in capitals."""
    return _SHAPE.fullmatch(field) is not None and field == field.upper()
