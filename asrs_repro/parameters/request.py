"""Combine a parameter file and command-line values into checked parameters."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from asrs_repro.inputs.parameter_file import parameter_name, read_parameter_file
from asrs_repro.parameters import NotebookParameters, parameters_of
from asrs_repro.parameters.coercion import is_nothing


def requested_parameters(
    notebook: str, files: Iterable[Path], pairs: Iterable[tuple[str, str]]
) -> NotebookParameters:
    """Later files override earlier ones, and ``pairs`` override them all."""
    model = parameters_of(notebook)
    sources = [(read_parameter_file(file), file.parent) for file in files]
    sources.append(({parameter_name(name): value for name, value in pairs}, Path()))
    values: dict[str, Any] = {}
    for given, folder in sources:
        model.refuse_unknown(given)
        for name, value in given.items():
            names_file = model.detail(name, "is_file") and isinstance(value, str)
            values[name] = _located(value, folder) if names_file else value
    return model.checked(values)


def _located(filename: str, folder: Path) -> str:
    # The kernel runs elsewhere, and a file named in a YAML file is meant to lie beside it.
    if is_nothing(filename):
        return filename
    return str((folder / os.path.expanduser(filename.strip())).absolute())  # noqa: PTH111
