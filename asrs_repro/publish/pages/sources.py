"""What tells a reader where the book comes from, and so depends on its address."""

from asrs_repro import resources
from asrs_repro.ledger import citations


def files(address: str | None) -> dict[str, str]:
    """The install command, and the book's and the papers' entries for reference managers."""
    book = citations.book_bibtex(address)
    entries = f"{book}\n\n{citations.bibliography()}"
    cff = (resources.ROOT / "CITATION.cff").read_text(encoding="utf-8")
    is_missing = address and "\nrepository-code:" not in cff
    command = f"pip install git+{address}" if address else "pip install .  # in the project folder"
    return {
        "_generated/install.md": f"```bash\n{command}\n```",
        "_generated/book.bib": book,
        "_extra/references.bib": entries,
        "_extra/references.ris": citations.ris(entries),
        "_extra/CITATION.cff": f"{cff}repository-code: {address}\n" if is_missing else cff,
    }
