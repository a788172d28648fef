"""Turn text from a command line or a YAML file into the type that a parameter declares."""

import re
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from asrs_repro.inputs.numbers import looks_grouped, parse_number

_NOTHING = {"", "~", "none", "null"}
_BOOLEANS = dict.fromkeys(("true", "yes", "on", "1"), True) | dict.fromkeys(
    ("false", "no", "off", "0"), False
)


def is_nothing(value: Any) -> bool:
    return value is None or (isinstance(value, str) and value.strip().lower() in _NOTHING)


def coerce(value: Any, annotation: Any) -> Any:
    """Convert ``value`` where its meaning is plain, and leave range checks to pydantic."""
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        return coerce(value, arguments[0])
    if origin in (Union, UnionType):
        if is_nothing(value) and NoneType in arguments:
            return None
        return coerce(value, arguments[0])
    if origin is list:
        return [coerce(item, arguments[0]) for item in _items(value, arguments[0])]
    if origin is Literal and isinstance(value, str):
        return value.strip().lower()
    if annotation is bool and isinstance(value, str):
        return _BOOLEANS.get(value.strip().lower(), value)
    if annotation in (int, float):
        return _number(value, whole=annotation is int)
    if annotation is str and isinstance(value, int | float):
        # Plain Papermill turns ``-p title 7`` into a number.
        return str(value)
    return value


def _number(value: Any, whole: bool) -> Any:
    if isinstance(value, bool):
        raise ValueError(f"must be a number, got {value}")
    if not isinstance(value, str):
        return value
    if whole and looks_grouped(value):
        # Nobody writes a count with three decimals after a comma; after a point they might.
        if "." in value:
            raise ValueError(f"{value!r} is ambiguous: write a whole number without a point")
        value = value.replace(",", "")
    if re.fullmatch(r"\s*[+-]?[0-9]{1,30}\s*", value):
        return int(value)
    number = parse_number(value)
    if whole and not number.is_integer():
        raise ValueError(f"must be a whole number, got {value!r}")
    return int(number) if whole else number


def _items(value: Any, item_type: Any) -> list[Any]:
    if isinstance(value, list | tuple):
        return list(value)
    if not isinstance(value, str):
        return [value]
    text = value.strip()
    inner = text.strip("[]()").strip()
    if ";" in inner or re.search(r",\s", inner):
        parts = re.split(r";|,\s", inner)
    else:
        while get_origin(item_type) is Annotated:
            item_type = get_args(item_type)[0]
        if inner == text and item_type is float and re.fullmatch(r"-?\d+,\d+", inner):
            raise ValueError(
                f"{text!r} is ambiguous: write [{text.replace(',', ', ')}] for two numbers "
                f"or {text.replace(',', '.')} for one"
            )
        parts = inner.split(",")
    return [part.strip().strip("'\"") for part in parts if part.strip()]
