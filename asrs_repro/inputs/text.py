"""Decode a text file however an editor or a spreadsheet saved it."""

import codecs
import re
from pathlib import Path

MAX_FILE_BYTES = 50_000_000
# Stands for text in an unknown code page. It matters only where a reader keeps that text.
UNREADABLE = "\ufffd"
_BEYOND_ASCII = re.compile("[\x80-\xff]+")
_ACCENTS_IN_A_ROW = 2

# UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_text(path: str | Path, max_bytes: int = MAX_FILE_BYTES) -> str:
    """The text of a file, with ``\\n`` line ends. Raises ``ValueError`` naming the file."""
    path = Path(path)
    try:
        if not path.exists():
            raise ValueError(f"{path}: no such file")
        if path.is_dir():
            raise ValueError(f"{path}: is a folder, not a file")
        with path.open("rb") as file:
            raw = file.read(max_bytes + 1)
    except OSError as error:
        raise ValueError(f"{path}: cannot be read ({error.strerror})") from None
    if len(raw) > max_bytes:
        raise ValueError(f"{path}: is larger than the limit of {max_bytes:,} bytes")
    if raw.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise ValueError(f"{path}: is a workbook or an archive; save it as plain text or CSV")
    try:
        text = _decode(raw)
    except UnicodeError:
        text = "\0"
    if "\0" in text:
        raise ValueError(f"{path}: is not text in a known encoding; save it as UTF-8")
    return text.replace("\r\n", "\n").replace("\r", "\n").replace("\ufeff", "").rstrip("\x1a")


def _decode(raw: bytes) -> str:
    for mark, encoding in _MARKS:
        if raw.startswith(mark):
            return raw.decode(encoding)
    if raw.count(0) > len(raw) // 4:
        # Unmarked UTF-16: the zero half of each Latin letter shows the byte order.
        return raw.decode("utf-16-le" if raw[1::2].count(0) > raw[::2].count(0) else "utf-16-be")
    return _BEYOND_ASCII.sub(_decode_run, raw.decode("latin-1"))


def _decode_run(run: re.Match[str]) -> str:
    """Decode each stretch by itself, so that one stray byte spoils nothing else."""
    raw = run[0].encode("latin-1")
    try:
        return raw.decode("utf-8")
    except UnicodeDecodeError:
        # Western words have an accent here and there. A longer run is in some other code page.
        return (
            raw.decode("cp1252", errors="replace") if len(raw) <= _ACCENTS_IN_A_ROW else UNREADABLE
        )
