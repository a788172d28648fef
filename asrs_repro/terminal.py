"""How a terminal interrupts us, and how it shows text that its code page lacks."""

import codecs
import signal
import sys
import unicodedata

# Ctrl-C, termination, and the closing of the terminal, which is no signal on Windows.
INTERRUPTIONS = [each for each in signal.Signals if each.name in ("SIGINT", "SIGTERM", "SIGHUP")]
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
