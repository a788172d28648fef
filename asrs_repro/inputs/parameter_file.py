"""Read a YAML file of notebook parameters."""

import re
from itertools import pairwise
from pathlib import Path
from typing import Any

import yaml

from asrs_repro.inputs.text import UNREADABLE, read_text

_MAX_BYTES = 1_000_000


def parameter_name(written: str) -> str:
    """``Aisle Pitch`` and ``aisle-pitch`` both name ``aisle_pitch``."""
    return re.sub(r"[\s-]+", "_", written.strip()).lower()


def read_parameter_file(path: Path) -> dict[str, Any]:
    """Names with their values as text, or lists of it. Raises ``ValueError`` naming the line.

    Values stay text until their parameter's type is known. YAML's own guesses would read ``1e5``
    as text, ``010`` as eight and ``no`` as false.
    """
    text = read_text(path, _MAX_BYTES).replace("\t", "  ").replace("\u00a0", " ")
    try:
        documents = [
            node for node in yaml.compose_all(text, Loader=yaml.BaseLoader) if node.value != ""
        ]
    except yaml.MarkedYAMLError as error:
        mark = error.context_mark or error.problem_mark
        where = f", line {mark.line + 1}" if mark else ""
        raise ValueError(f"{path}{where}: not valid YAML ({error.problem})") from None
    except (yaml.YAMLError, RecursionError):
        raise ValueError(f"{path}: not valid YAML") from None
    if len(documents) != 1 or not isinstance(documents[0], yaml.MappingNode):
        raise ValueError(f"{path}: expected one set of 'name: value' lines")
    values: dict[str, Any] = {}
    for key, node in documents[0].value:
        where = f"{path}, line {key.start_mark.line + 1}"
        name = parameter_name(str(key.value))
        if name in values:
            raise ValueError(f"{where}: {name!r} is given twice")
        values[name] = _value(node, f"{where}: {name}")
    return values


def _value(node: yaml.Node, where: str, depth: int = 0) -> Any:
    if isinstance(node, yaml.ScalarNode):
        if UNREADABLE in node.value:
            raise ValueError(f"{where} is in an unknown code page; save the file as UTF-8")
        return node.value
    if not isinstance(node, yaml.SequenceNode) or depth > 1 or (depth and len(node.value) > 2):
        raise ValueError(f"{where} must be one value, a list of values or a list of pairs")
    values = [_value(item, where, depth + 1) for item in node.value]
    gaps = {b.start_mark.index - a.end_mark.index > 1 for a, b in pairwise(node.value)}
    numbers = all(isinstance(value, str) and "(" not in value for value in values)
    if node.flow_style and numbers and len(gaps) > 1:
        # [0,5, 0,8] is four numbers to YAML, and probably two to its author.
        raise ValueError(f"{where} is ambiguous: write decimals in a list with a point")
    return values
