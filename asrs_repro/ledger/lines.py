"""Where an entry stands in a ``ledger.toml``. TOML's reader does not say."""

import re
from collections import Counter

from asrs_repro import resources

_HEADER = re.compile(r"\[(\[?)([\w.-]+)\]")


def line_of(study: str, key: str, text: str = "") -> int:
    """The line of ``text`` in the entry ``key``, or else of the entry itself, or else 0."""
    path, counts = resources.DATA / study / "ledger.toml", Counter[str]()
    lines = path.read_text(encoding="utf-8-sig").splitlines() if path.exists() else []
    starts = {}
    for number, line in enumerate(lines, start=1):
        if header := _HEADER.match(line):
            counts[header[2]] += 1
            starts[f"{header[2]}.{counts[header[2]]}" if header[1] else header[2]] = number
    entry = max((name for name in starts if f"{key}.".startswith(f"{name}.")), key=len, default="")
    start = starts.get(entry, 0)
    holding = (n for n, line in enumerate(lines, start=1) if n >= start and text and text in line)
    return next(holding, start) if start else 0
