"""The points of a sweep: every combination of the varied values, each checked as a run's are."""

import json
import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import product
from pathlib import Path
from typing import Any

from asrs_repro.exhibits.files import defused
from asrs_repro.inputs.parameter_file import parameter_name
from asrs_repro.parameters import NotebookParameters, parameters_of
from asrs_repro.parameters.coercion import coerce
from asrs_repro.parameters.plausible import typical
from asrs_repro.parameters.request import requested_parameters

MAX_POINTS = 1000
Pairs = Sequence[tuple[str, str]]
# A list, which may hold lists, or else what stands between two commas.
_ITEM = re.compile(r"\[(?:[^][]|\[[^][]*\])*\]|[^,;\s][^,;]*")


@dataclass
class Point:
    """``varied`` is in SI units. A point that ran has its main ``result`` and its CSV files."""

    label: str
    parameters: NotebookParameters
    varied: dict[str, Any]
    result: dict[str, float] = field(default_factory=dict)
    tables: dict[str, str] = field(default_factory=dict)
    error: str = ""

    @property
    def cells(self) -> dict[str, str]:
        """The varied values, as a table holds them."""
        return {name: _cell(value) for name, value in self.varied.items()}


def points_of(notebook: str, files: Sequence[Path], pairs: Pairs, varied: Pairs) -> list[Point]:
    """Raises ``ValueError`` naming the first bad point. One that is listed twice counts once."""
    values = {parameter_name(name): _items(notebook, name, text) for name, text in varied}
    if len(values) < len(varied):
        raise ValueError("--vary names a parameter twice; put all its values in one list")
    if (count := math.prod(map(len, values.values()))) > MAX_POINTS:
        raise ValueError(f"a sweep may have {MAX_POINTS:,} points, but this one has {count:,}")
    points: dict[str, Point] = {}
    for combination in product(*values.values()):
        chosen = list(zip(values, combination, strict=True))
        label = ", ".join(f"{name} = {value}" for name, value in chosen)
        try:
            parameters = requested_parameters(notebook, files, [*pairs, *chosen])
        except ValueError as error:
            raise ValueError(f"at {label}: {error}") from None
        checked = parameters.model_dump()
        point = Point(label, parameters, {name: checked[name] for name in values})
        points.setdefault(str(point.cells), point)
    return list(points.values())


def _items(notebook: str, written: str, text: str) -> list[str]:
    model, name = parameters_of(notebook), parameter_name(written)
    model.refuse_unknown([name])
    if not (listed := re.fullmatch(r"\s*\[(.*[^,;\s].*)\]\s*", text, re.DOTALL)):
        raise ValueError(f'--vary {name}: write the values in brackets, like "[6, 12]"')
    if "[" in listed[1]:
        return _ITEM.findall(listed[1])
    return coerce(text, list[str], typical=typical(name, model.model_fields[name].default))


def _cell(value: Any) -> str:
    if isinstance(value, str):
        return defused(value)
    return f"{value:.12g}" if isinstance(value, float) else json.dumps(value)
