"""``asrs-repro run``: one notebook on a user's parameters."""

import textwrap
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import click

from asrs_repro.exhibits import numbers
from asrs_repro.parameters import NotebookParameters
from asrs_repro.parameters.describe import listed, with_unit
from asrs_repro.publish import portable
from asrs_repro.publish.destination import Destination
from asrs_repro.publish.execute import run_notebooks
from asrs_repro.publish.outputs import displayed, downloads
from asrs_repro.publish.standalone import mark_other_inputs, reports, standalone_html


def rerun(name: str, parameters: NotebookParameters, out: Path) -> Path:
    """Write the executed notebook, its page, tables and figures to ``out``. Returns the page.

    Warnings go to standard error before the run, and the answer to standard output after it.
    """
    destination = Destination(out, f"run {name}")
    destination.check([f"{name}.ipynb", f"{name}.html"])
    for warning in parameters.warnings:
        click.echo(f"Warning: {warning}", err=True)
    notebook = run_notebooks([name], parameters.for_notebook())[name].notebook
    mark_other_inputs(notebook)
    portable.mark_overridden(notebook)
    offered = downloads(name, notebook)
    listing = reports().files(name, _by_exhibit(name, notebook, offered))
    destination.write(
        {
            f"{name}.ipynb": portable.for_download(notebook).encode(),
            f"{name}.html": standalone_html(name, notebook, listing).encode(),
            **offered,
        }
    )
    click.echo("\n".join(_account(notebook, parameters)))
    return out / f"{name}.html"


def _by_exhibit(name: str, notebook: Any, files: Iterable[str]) -> list[tuple[str, list[str]]]:
    """What each group of ``files`` holds, and their names, the most useful first."""
    labels, groups = dict(numbers.shown(notebook.cells)), dict[str, list[str]]()
    for file in files:
        stem = Path(file).stem.removeprefix(f"{name}-")
        anchor = f"tab-{stem}" if file.endswith(".csv") and f"tab-{stem}" in labels else stem
        groups.setdefault(anchor, []).append(file)
    return [
        (labels.get(anchor) or anchor, sorted(group, key=lambda each: (".tex" in each, len(each))))
        for anchor, group in groups.items()
    ]


def _account(notebook: Any, parameters: NotebookParameters) -> list[str]:
    """The notebook's answer if it gives one, how units were read, and what was assumed."""
    lines = [line for out in displayed(notebook) for line in out.metadata.get("asrs_answer", ())]
    read = [
        f"{name} {typed} = {meant}"
        for name, typed in parameters.as_typed.items()
        if typed != (meant := with_unit(parameters, name))
    ]
    assumed = listed(parameters, parameters.assumed)
    for label, items in (("Read", read), ("Assumed", assumed)):
        if items:
            lines.append(_wrapped(f"{label}: ", items))
    return lines


def _wrapped(label: str, items: list[str]) -> str:
    # Lines break between the items, and never within one.
    text = label + ", ".join(item.replace(" ", "\0") for item in items)
    filled = textwrap.fill(
        text, 100, subsequent_indent="  ", break_long_words=False, break_on_hyphens=False
    )
    return filled.replace("\0", " ")
