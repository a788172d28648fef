"""The base of every notebook's parameters: one definition serves the notebook and the CLI."""

import ast
from collections.abc import Iterable, Mapping
from typing import Any, ClassVar, Self, get_args

from pydantic import BaseModel, ConfigDict, Field, PrivateAttr, ValidationError

from asrs_repro.catalog import require
from asrs_repro.inputs.units import convert, symbol
from asrs_repro.parameters.coercion import coerce
from asrs_repro.parameters.plausible import USUAL, doubt, typical

_NOT_GIVEN = "not_given"


def parameter(
    default: Any, description: str, unit: str = "", *, is_file: bool = False, **bounds: Any
) -> Any:
    """Declare a notebook parameter. ``bounds`` are pydantic's: ``gt``, ``le``, ``max_length``."""
    extra: dict[str, Any] = {"unit": unit, "is_file": is_file}
    return Field(default, description=description, json_schema_extra=extra, **bounds)


class NotebookParameters(BaseModel):
    """Checked values of a notebook's ``parameters`` cell. The defaults are the book's inputs."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)
    # What a list of the parameters says beyond a description, which a run's tables also hold.
    notes: ClassVar[Mapping[str, str]] = {}
    # For each value that came with a unit: the value as it came, and its first unit.
    _written: dict[str, tuple[Any, str]] = PrivateAttr(default_factory=dict)
    _cell: str = "the first code cell"

    @classmethod
    def checked(cls, values: Mapping[str, Any]) -> Self:
        """Build from typed or textual values. Raises a one-line ``ValueError`` naming the cause."""
        cls.refuse_unknown(values)
        typed, written = {}, {}
        for name, value in values.items():
            units: list[str] = []
            field, unit = cls.model_fields[name], cls.detail(name, "unit")
            try:
                typed[name] = coerce(
                    value, field.annotation, unit, units, typical(name, field.default)
                )
            except ValueError as error:
                raise ValueError(f"{name}: {error}") from None
            if units:
                written[name] = (value, units[0])
        try:
            return cls.model_validate(typed, context=written)
        except ValidationError as error:
            raise ValueError(_first_problem(error) + cls._unit_hint(error, written)) from None

    def model_post_init(self, written: Any, /) -> None:
        self._written = written or {}

    @classmethod
    def from_notebook(cls, namespace: Mapping[str, Any]) -> Self:
        """Build from a running notebook's ``globals()``. One that it lacks keeps its default.

        A value counts as given if it was edited, or injected without being named as not given.
        """
        injected = _injected_names(namespace)
        cls.refuse_unknown(name for name in injected if name != _NOT_GIVEN)
        left = namespace[_NOT_GIVEN] if _NOT_GIVEN in injected else ()
        given = set(injected).difference(left)
        parameters = cls.checked(
            {
                name: namespace[name]
                for name, field in cls.model_fields.items()
                if name in namespace
                and (name in given or repr(namespace[name]) != repr(field.default))
            }
        )
        if injected:
            parameters._cell = "the code cell that begins with `# Parameters`"
        return parameters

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
    def cell_to_edit(self) -> str:
        """The cell whose values count, in words. Papermill's own overrides the notebook's."""
        return self._cell

    @property
    def changed(self) -> dict[str, Any]:
        """The values that are not the book's."""
        fields = type(self).model_fields
        return {name: value for name, value in self if value != fields[name].default}

    def for_notebook(self) -> dict[str, Any]:
        """What to inject so that ``from_notebook`` also knows the units, and what was not given."""
        written = {name: value for name, (value, _) in self._written.items()}
        left = [name for name, _ in self if name not in self.model_fields_set]
        return self.model_dump() | written | {_NOT_GIVEN: left}

    @property
    def assumed(self) -> dict[str, Any]:
        """The values that the run rests on although the reader did not give them."""
        return {name: value for name, value in self if name not in self.model_fields_set}

    @property
    def as_typed(self) -> dict[str, str]:
        """The text of each value that the reader wrote with a unit."""
        return {name: _text(value) for name, (value, _) in self._written.items()}

    @property
    def warnings(self) -> list[str]:
        """A sentence on each value that is allowed, but probably not meant."""
        doubts = (
            doubt(name, value, self.detail(name, "unit"), self.as_typed.get(name))
            for name, value in self.changed.items()
        )
        return [sentence for sentence in doubts if sentence]

    def own_unit(self, name: str) -> tuple[str, float] | None:
        """The unit in which the reader wrote ``name`` and its size in ours, if it is another."""
        declared = self.detail(name, "unit")
        unit = self._written[name][1] if name in self._written else declared
        size = convert(1, unit, declared)
        return None if size == 1 or not declared else (symbol(unit), size)

    @classmethod
    def _unit_hint(cls, error: ValidationError, written: Mapping[str, tuple[Any, str]]) -> str:
        """What to add to the refusal of a number that is out of range."""
        problem = error.errors()[0]
        if not problem["type"].startswith(("less_than", "greater_than")):
            return ""
        name, value = str(problem["loc"][0]), problem["input"]
        unit = cls.detail(name, "unit")
        if name in written:
            return f"{f' {unit}'.rstrip()} from {_text(written[name][0])!r}"
        if value == 0 and type(None) in get_args(cls.model_fields[name].annotation):
            return "; for none, write null"
        # A value just over the limit is no percentage, and advice must not be refused in its turn.
        if (
            not unit
            and 0.9 < (most := problem["ctx"].get("le", 0)) <= 1
            and 2 <= value <= 100 * most
        ):
            return f'; for a percentage write "{value:g} %"'
        if problem["type"].startswith("less_than") and name in USUAL and unit:
            return f"; a bare number is in {unit}, so write any other unit after it"
        return ""


def _text(value: Any) -> str:
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_text, value))}]"
    return str(value).strip()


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
