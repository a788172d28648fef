"""Warnings on the two calls of ``optimal_rack`` that are valid, and rarely what is meant."""

import inspect
import math
import warnings
from collections.abc import Callable, Mapping
from functools import wraps
from typing import Any, ParamSpec, TypeVar

import numpy as np

from asrs_repro.models.rack_systems import MOBILE_RACK, MULTI_AISLE
from asrs_repro.search.capacity_band import MAX_CAPACITY, Band

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")
_SPARE = 0.05


def warns_of_traps(solve: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    """Decorates ``optimal_rack``, which cannot itself tell ``aisle_time=None`` from an omission."""
    signature = inspect.signature(solve)

    @wraps(solve)
    def solve_and_warn(*arguments: _Arguments.args, **options: _Arguments.kwargs) -> _Result:
        best = solve(*arguments, **options)
        given = signature.bind(*arguments, **options).arguments
        for message in _traps(given, names_aisle_time="aisle_time" in options):
            warnings.warn(message, UserWarning, stacklevel=2)
        return best

    return solve_and_warn


def _traps(given: Mapping[str, Any], names_aisle_time: bool) -> list[str]:
    """Each trap of a valid call, with the same call mended."""
    band = Band.checked(given["capacity"])
    better = {name: repr(np.asarray(value).tolist()) for name, value in given.items()}
    better["capacity"] = str(tuple(band))
    traps = []
    has_aisles = given["system"] in (MULTI_AISLE, MOBILE_RACK)
    if has_aisles and given.get("aisle_time") is None and not names_aisle_time:
        better["aisle_time"] = "SECONDS"
        traps.append(
            f"aisle_time is not given, so reaching the next aisle is taken to last "
            f"{float(given['column_time']):.3g} s, like passing one column. If it lasts longer, "
            "the design is too deep and its cycle time too short. Give the real time, or write "
            "aisle_time=None to keep this result."
        )
    if np.ndim(given["capacity"]) == 0:
        most = min(math.ceil(band.most * (1 + _SPARE)), MAX_CAPACITY)
        better["capacity"] = str((min(band.least, math.floor(most / (1 + _SPARE))), most))
        traps.append(
            f"capacity={band.least} means exactly that many cells, so only its divisors can "
            "be sides, and a slightly larger rack is often much faster. Allow a band, or write "
            f"capacity={tuple(band)} to keep this result."
        )
    call = ", ".join(f"{name}={value}" for name, value in better.items())
    return [f"{trap} The better call is\n    optimal_rack({call})" for trap in traps]
