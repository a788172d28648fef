"""Describe a notebook's parameters, for ``asrs-repro list`` and the end of each chapter."""

import json
import shlex
from collections.abc import Mapping
from typing import Any

import pandas as pd

from asrs_repro.parameters.base import NotebookParameters

_BOUNDS = {"exclusiveMinimum": ">", "minimum": "≥", "exclusiveMaximum": "<", "maximum": "≤"}


def describe(parameters: type[NotebookParameters]) -> pd.DataFrame:
    """A row for each parameter: its default, unit, allowed values and meaning."""
    schemas = parameters.model_json_schema()["properties"]
    return pd.DataFrame(
        {
            "Parameter": name,
            "Default": json.dumps(field.default, ensure_ascii=False),
            "Unit": parameters.detail(name, "unit"),
            "Allowed": _allowed(schemas[name]),
            "Meaning": field.description,
        }
        for name, field in parameters.model_fields.items()
    )


def example_arguments(values: Mapping[str, Any]) -> str:
    """``values`` as ``-p`` options that a shell passes on unchanged."""
    return " ".join(f"-p {name} {shlex.quote(str(value))}" for name, value in values.items())


def _allowed(schema: Mapping[str, Any]) -> str:
    if "anyOf" in schema:
        return " or ".join(filter(None, map(_allowed, schema["anyOf"])))
    if "enum" in schema:
        return ", ".join(map(str, schema["enum"]))
    if schema["type"] == "array":
        each = _allowed(schema["items"])
        size = f"up to {schema['maxItems']} values" if "maxItems" in schema else "a list"
        return f"{size}, each {each}" if each else size
    if "maxLength" in schema:
        return f"up to {schema['maxLength']} characters"
    limits = [f"{sign}\u00a0{schema[key]:,.12g}" for key, sign in _BOUNDS.items() if key in schema]
    words = {"boolean": "true, false", "null": "null", "string": "text"}
    return ", ".join(limits) or words.get(schema["type"], "")
