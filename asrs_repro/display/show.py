"""What a notebook displays. Each output reads the same in JupyterLab, the book and a rerun."""

import base64
import html
import io
from collections.abc import Mapping
from typing import Any

import pandas as pd
from IPython.core.getipython import get_ipython
from IPython.display import display

from asrs_repro.display import markup, style
from asrs_repro.display.plotting import Figure

_PIXELS_PER_INCH = 130


def raw_html(content: str, **metadata: Any) -> None:
    """Display HTML that is already escaped."""
    display({"text/html": content}, raw=True, metadata=metadata)


def text(markdown: str) -> None:
    """Prose with computed numbers in it: Markdown with ``$math$``. Never pass a user's text."""
    display({"text/markdown": markup.unbroken(markdown)}, raw=True)


def user_text(label: str, value: object) -> None:
    """A user's text, shown as it is."""
    raw_html(f"<p><strong>{html.escape(label)}:</strong> {markup.literal(value)}</p>")


def equation(*latex: str, fold: str = "") -> None:
    """Display formulas, one to a line. With ``fold`` they open under that summary."""
    if get_ipython() is None:  # Code from a page, pasted into plain Python.
        print(*latex, sep="\n")
        return
    body = "".join(map(markup.formula, latex))
    raw_html(markup.folded(markup.with_math(fold), body) if fold else body)


def table(
    frame: pd.DataFrame,
    caption: str,
    name: str = "",
    formats: Mapping[str, str] | str = "",
    fold: bool = False,
) -> None:
    """A table of our own results, without its index. With a ``name`` it downloads as NAME.csv.

    ``formats`` is a format such as ``".2f"`` for all floats, or one for each column.
    """
    body = markup.frame_table(frame, "" if fold else caption, formats)
    if name:
        body += markup.download(f"{name}.csv", markup.frame_csv(frame))
    raw_html(markup.folded(markup.with_math(caption), body) if fold else body)


def csv(frame: pd.DataFrame, name: str, label: str = "") -> None:
    """Offer a table as NAME.csv without showing it."""
    download(f"{name}.csv", markup.frame_csv(frame), label)


def download(filename: str, content: str, label: str = "") -> None:
    """Offer a text file, such as formulas in LaTeX."""
    raw_html(markup.download(filename, content, label))


def figure(drawing: Figure, caption: str, alt: str) -> None:
    """A figure with its caption. ``alt`` tells a reader who cannot see it what it shows."""
    image = io.BytesIO()
    with style.book():
        drawing.savefig(image, format="png", dpi=_PIXELS_PER_INCH, metadata={"Software": None})
    display(
        {"image/png": base64.b64encode(image.getvalue()).decode(), "text/plain": alt},
        raw=True,
        metadata={"image/png": {"alt": alt}},
    )
    raw_html(f'<p class="asrs-figure-caption">{markup.with_math(caption)}</p>')
