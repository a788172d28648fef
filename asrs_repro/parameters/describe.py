"""Describe a notebook's parameters, for ``asrs-repro list`` and the end of each chapter."""

import json
import shlex
from collections.abc import Iterable, Mapping
from typing import Any

from asrs_repro.parameters.base import NotebookParameters

_BOUNDS = {"exclusiveMinimum": ">", "minimum": "≥", "exclusiveMaximum": "<", "maximum": "≤"}


def describe(parameters: type[NotebookParameters]) -> Any:
    """A data frame of the parameters: each one's default, unit, allowed values and meaning."""
    import pandas as pd  # A run does without it, and starts half a second sooner.

    schemas = parameters.model_json_schema()["properties"]
    return pd.DataFrame(
        {
            "Parameter": name,
            "Default": json.dumps(field.default, ensure_ascii=False),
            "Unit": parameters.detail(name, "unit"),
            "Allowed": _allowed(schemas[name]),
            "Meaning": ". ".join(filter(None, (field.description, parameters.notes.get(name)))),
        }
        for name, field in parameters.model_fields.items()
    )


def with_unit(parameters: NotebookParameters, name: str) -> str:
    """A value as a parameter file would hold it, with its unit."""
    value = getattr(parameters, name)
    unit = parameters.detail(name, "unit") if value is not None else ""
    return f"{_plain(value)} {unit}".rstrip()


def listed(parameters: NotebookParameters, names: Iterable[str]) -> list[str]:
    """``name = value unit`` for each of ``names``."""
    return [f"{name} = {with_unit(parameters, name)}" for name in names]


def _plain(value: Any) -> str:
    if isinstance(value, list):
        return f"[{', '.join(map(_plain, value))}]"
    return f"{value:.7g}" if isinstance(value, float) else json.dumps(value, ensure_ascii=False)


def example_arguments(values: Mapping[str, Any]) -> str:
    """The book's own example ``values`` as ``-p`` options, in quotes that Windows takes too."""
    quoted = {
        name: value if shlex.quote(str(value)) == str(value) else f'"{value}"'
        for name, value in values.items()
    }
    return " ".join(f"-p {name} {value}" for name, value in quoted.items())


def _allowed(schema: Mapping[str, Any]) -> str:
    if "anyOf" in schema:
        return " or ".join(filter(None, map(_allowed, schema["anyOf"])))
    if "enum" in schema:
        return ", ".join(map(str, schema["enum"]))
    if schema["type"] == "array":
        each = _allowed(schema["items"])
        size = f"up to {schema['maxItems']} values" if "maxItems" in schema else "a list"
        if schema.get("minItems", -1) == schema.get("maxItems"):
            size = size.removeprefix("up to ")
        return f"{size}, each {each}" if each else size
    if "maxLength" in schema:
        return f"up to {schema['maxLength']} characters"
    limits = [f"{sign}\u00a0{schema[key]:,.12g}" for key, sign in _BOUNDS.items() if key in schema]
    words = {"boolean": "true, false", "null": "null", "string": "text"}
    return ", ".join(limits) or words.get(schema["type"], "")
