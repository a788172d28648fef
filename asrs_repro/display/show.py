"""What a notebook displays. Each output reads the same in JupyterLab, the book and a rerun.

A figure, table or equation with a ``name`` has a number, an anchor and files to take away.
"""

import base64
import html
import os
import re
from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd
from IPython.core.getipython import get_ipython

from asrs_repro.display import markup, style
from asrs_repro.display.place import display
from asrs_repro.display.plotting import Figure
from asrs_repro.exhibits import files, numbers
from asrs_repro.ledger.words import matches

_notebook = ""
_labels: dict[str, str] = {}
_behind: list[str] = []
_BEHIND = "This did not follow your edit of the model."


def numbering(notebook: str, chapter: int, anchors: str) -> None:
    """Number the exhibits in this order. The call is written by ``make refresh``."""
    global _notebook, _labels
    _notebook, _labels = notebook, numbers.labels(chapter, anchors.split())
    _behind.clear()


def left_behind(following: str) -> list[str]:
    """From now on, an exhibit says that it ignores an edit, unless a pattern names its anchor.

    Returns the numbers of those exhibits.
    """
    _behind[:] = (anchor for anchor in _labels if not matches(following, anchor))
    return [_labels[anchor] for anchor in _behind]


def raw_html(content: str, **metadata: Any) -> None:
    """Display HTML that is already escaped."""
    display({"text/html": str(content)}, raw=True, metadata=metadata)


def text(markdown: str, **metadata: Any) -> None:
    """Prose with computed numbers in it: Markdown with ``$math$``. Never pass a user's text."""
    linked = re.sub(r"\]\((\w+\.md)", r"](../book/\1", markup.unbroken(str(markdown)))
    numbered = numbers.with_references(linked, lambda _, anchor: _labels.get(anchor, ""))
    display({"text/markdown": numbered}, raw=True, metadata=metadata)


def main_result(values: Mapping[str, float]) -> None:
    """Name the numbers that a sweep plots, each by a label with its unit. Nothing is shown."""
    raw_html("", asrs_result={label: float(value) for label, value in values.items()})


def user_text(label: str, value: object) -> None:
    """A user's text, shown as it is."""
    raw_html(f"<p><strong>{html.escape(label)}:</strong> {markup.literal(value)}</p>")


def equation(*latex: str, fold: str = "", name: str = "", caption: str = "") -> None:
    """Display formulas, one to a line. With ``fold`` they open under that summary."""
    if get_ipython() is None:  # Code from a page, pasted into plain Python.
        print(*latex, sep="\n")
        return
    body = "".join(map(markup.formula, latex))
    _exhibit("eq", name, caption or fold, body, bool(fold), {"latex": latex})


def table(
    frame: pd.DataFrame,
    caption: str,
    name: str = "",
    formats: Mapping[str, str] | str = "",
    fold: bool = False,
    labels: Mapping[str, str] | None = None,
) -> None:
    """A table of our own results, without its index. NAME.csv holds the whole frame.

    ``formats`` is a format such as ``".2f"`` for all floats, or one for each column. ``labels``
    picks and heads the columns that are shown.
    """
    full = ("CSV in full", markup.frame_csv(frame)) if name else ()
    laid_out(markup.frame_table(frame, formats, labels), caption, name, fold, full)


def laid_out(
    shown: markup.Table, caption: str, name: str, fold: bool = False, full: Sequence[str] = ()
) -> None:
    """A table that is ready to show. ``full`` is the label and the content of NAME.csv."""
    parts = shown._asdict()
    parts["files"] = [(f"{name}.csv", *full)] if full else []
    _exhibit("tab", name, caption, parts.pop("html"), fold, parts)


def csv(frame: pd.DataFrame, name: str, label: str = "") -> None:
    """Offer a table as NAME.csv without showing it."""
    download(f"{name}.csv", markup.frame_csv(frame), label)


def download(filename: str, content: str, label: str = "", **metadata: Any) -> None:
    """Offer a text file, such as formulas in LaTeX."""
    if not re.fullmatch(r"\w[\w.-]*", filename, re.ASCII):
        raise ValueError(f"filename {filename!r} may hold only letters, digits and _ . -")
    page = f'<p class="asrs-download">Run this notebook to download {filename}.</p>'
    _offer(page, {"files": [(filename, label or f"Download {filename}", content)]}, metadata)


def figure(drawing: Figure, caption: str, alt: str, name: str = "") -> None:
    """A figure with its caption. ``alt`` tells a reader who cannot see it what it shows."""
    with_pdf = bool(name) and (files.VECTOR in os.environ or _is_read_live())
    png, *pdf = (base64.b64encode(each).decode() for each in style.rendered(drawing, with_pdf))
    about = {"image/png": {"alt": alt}} | ({"asrs_anchor": f"fig-{name}"} if name else {})
    display({"image/png": png, "text/plain": alt}, raw=True, metadata=about)
    _exhibit("fig", name, caption, "", False, {}, **({files.VECTOR: pdf[0]} if pdf else {}))


def _exhibit(
    kind: str, name: str, caption: str, body: str, fold: bool, parts: dict[str, Any], **about: Any
) -> None:
    if not re.fullmatch(r"[\w-]*", name, re.ASCII):
        raise ValueError(f"the name {name!r} may hold only letters, digits, _ and -")
    if f"{kind}-{name}" in _behind:
        caption = f"{caption.rstrip('.')}. {_BEHIND}"
    label = numbers.label_html(f"{kind}-{name}", _labels) if name else ""
    page = str(markup.macros("tables").exhibit(label, caption, body, fold, kind == "fig"))
    bundle = {"anchor": f"{kind}-{name}", "caption": caption and f"{caption.rstrip('.')}."}
    _offer(page, bundle | parts if name else {}, about)


def _offer(page: str, bundle: Mapping[str, Any], metadata: dict[str, Any]) -> None:
    data = {"text/html": page, files.MIME: bundle}
    # JupyterLab breaks the links of an output that it did not compute, so none is stored.
    if _is_read_live():
        found = files.offered(_notebook, {"data": data, "metadata": metadata}, {})
        data["text/html"] = files.with_links(page, found)
        metadata.pop(files.VECTOR, None)
    display(data, raw=True, metadata=metadata)


def _is_read_live() -> bool:
    """Whether a person runs the cell. Papermill and nbval tell the kernel that nobody can type."""
    request = getattr(get_ipython(), "parent_header", {})
    return bool(request.get("content", {}).get("allow_stdin"))
