"""The parameters of each notebook: names, units, defaults and limits. A module per notebook."""

from importlib import import_module

from asrs_repro.parameters.base import NotebookParameters, parameter

__all__ = ["NotebookParameters", "parameter", "parameters_of"]


def parameters_of(notebook: str) -> type[NotebookParameters]:
    """The ``Parameters`` class of a notebook."""
    return import_module(f"{__name__}.{notebook}").Parameters
