"""Let any terminal show our text: what its code page lacks is spelt with what it has."""

import codecs
import sys
import unicodedata

_SPELLINGS = {
    **{"−": "-", "–": "-", "—": "-", "×": "x", "±": "+/-", "€": "EUR", "·": "*", "’": "'"},
    **{"≤": "<=", "≥": ">=", "≠": "!=", "≈": "~", "→": "->", "√": "sqrt", "∞": "infinity"},
    **{"²": "^2", "³": "^3", "⁴": "^4"},
}


def _spelt(character: str) -> str:
    name = unicodedata.name(character, "")
    if name.startswith("GREEK"):
        return name.split()[-1].lower().replace("lamda", "lambda")
    bare = unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode()
    return _SPELLINGS.get(character) or bare or ascii(character)[1:-1]


def _respell(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return "".join(map(_spelt, error.object[error.start : error.end])), error.end


def spell_what_is_missing() -> None:
    """Make standard output and standard error write ``Rajkovic`` where they cannot write ć."""
    codecs.register_error("asrs-respell", _respell)
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="asrs-respell")
