"""The base of every notebook's parameters: one definition serves the notebook and the CLI."""

import ast
from collections.abc import Iterable, Mapping
from typing import Any, Self

from pydantic import BaseModel, ConfigDict, Field, ValidationError

from asrs_repro.catalog import require
from asrs_repro.parameters.coercion import coerce


def parameter(
    default: Any, description: str, unit: str = "", *, is_file: bool = False, **bounds: Any
) -> Any:
    """Declare a notebook parameter. ``bounds`` are pydantic's: ``gt``, ``le``, ``max_length``."""
    extra: dict[str, Any] = {"unit": unit, "is_file": is_file}
    return Field(default, description=description, json_schema_extra=extra, **bounds)


class NotebookParameters(BaseModel):
    """Checked values of a notebook's ``parameters`` cell. The defaults are the book's inputs."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    @classmethod
    def checked(cls, values: Mapping[str, Any]) -> Self:
        """Build from typed or textual values. Raises a one-line ``ValueError`` naming the cause."""
        cls.refuse_unknown(values)
        typed = {}
        for name, value in values.items():
            try:
                typed[name] = coerce(value, cls.model_fields[name].annotation)
            except ValueError as error:
                raise ValueError(f"{name}: {error}") from None
        try:
            return cls(**typed)
        except ValidationError as error:
            raise ValueError(_first_problem(error)) from None

    @classmethod
    def from_notebook(cls, namespace: Mapping[str, Any]) -> Self:
        """Build from a running notebook's ``globals()``. One that it lacks keeps its default."""
        cls.refuse_unknown(_injected_names(namespace))
        names = (name for name in cls.model_fields if name in namespace)
        return cls.checked({name: namespace[name] for name in names})

    @classmethod
    def refuse_unknown(cls, names: Iterable[str]) -> None:
        """Raise for a name that is no parameter, and suggest the nearest."""
        for name in names:
            require("parameter", name, cls.model_fields)

    @classmethod
    def detail(cls, name: str, key: str) -> Any:
        """The ``unit`` or ``is_file`` that ``parameter`` recorded."""
        extra = cls.model_fields[name].json_schema_extra
        return extra[key] if isinstance(extra, dict) else None

    @property
    def changed(self) -> dict[str, Any]:
        """The values that are not the book's."""
        fields = type(self).model_fields
        return {name: value for name, value in self if value != fields[name].default}


def _injected_names(namespace: Mapping[str, Any]) -> list[str]:
    # Papermill only warns about a misspelt name, so look at the cell that it injected.
    cells = [cell for cell in namespace.get("In", []) if cell.startswith("# Parameters\n")]
    return [
        node.id
        for cell in cells[-1:]
        for node in ast.walk(ast.parse(cell))
        if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)
    ]


def _first_problem(error: ValidationError) -> str:
    problem = error.errors()[0]
    prefix = f"{problem['loc'][0]}: " if problem["loc"] else ""
    if problem["type"] == "value_error":
        return f"{prefix}{problem['ctx']['error']}"
    message = problem["msg"].removeprefix("Input ").replace("should", "must")
    message = message.replace(" after validation", "")
    return f"{prefix}{message[0].lower()}{message[1:]}, got {problem['input']!r:.60}"
