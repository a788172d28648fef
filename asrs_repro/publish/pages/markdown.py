"""Markdown that several generated pages need."""

from collections.abc import Iterable, Sequence


def pipe_table(rows: Iterable[Sequence[str]]) -> str:
    """``rows`` are the header, the alignments and then the body."""
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)
