"""Recognise what a spreadsheet writes in place of a value that it could not compute or show."""

import re

# Excel, LibreOffice and Google Sheets, without the closing ! or ?, in their commoner languages.
_NAMES = """
    N/A REF VALUE DIV/0 NAME NUM NULL SPILL CALC FIELD BLOCKED CONNECT BUSY UNKNOWN ERROR
    WERT BEZUG ZAHL ÜBERLAUF VALEUR NOM NOMBRE NUL VALOR NULO NOME NÚM VALORE RIF NULLO
    WAARDE VERW DEEL/0 NAAM GETAL LEEG SAKNAS VÄRDEFEL REFERENS DIVISION/0 NAMN VÆRDI VERDI NAVN
    PUUTTUU ARVO VIITTAUS JAKO/0 NIMI ARG ADR DZIEL/0 NAZWA LICZBA ЗНАЧ ССЫЛКА ДЕЛ/0 ИМЯ ЧИСЛО
"""
_UNMARKED = "N/A NV N/D N/B I/T Н/Д GETTING_DATA"
_KNOWN = re.compile(
    rf"#[¡¿]?({'|'.join(_NAMES.split())})[!?]|#({'|'.join(_UNMARKED.split())})!?"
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
