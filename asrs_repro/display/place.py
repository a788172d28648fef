"""Let outputs stand above the cell that computes them, so that a verdict can come first."""

import json
from collections.abc import Mapping
from typing import Any

import IPython.display

_WAITING = "<p><em>This part is filled in further down. Run all cells to see it.</em></p>"
Output = tuple[Mapping[str, Any], Mapping[str, Any]]  # its data and its metadata
_EMPTY: Output = {"text/html": ""}, {}
_filling: list["Place"] = []


class Place:
    """Room for up to ``size`` outputs. What is shown within ``with place:`` goes there."""

    def __init__(self, size: int = 5) -> None:
        self._outputs: list[Output] = []
        self._handles = [
            IPython.display.display({"text/html": page}, raw=True, display_id=True)
            for page in [_WAITING, *[""] * (size - 1)]
        ]

    def __enter__(self) -> None:
        self._outputs = []
        _filling.append(self)

    def __exit__(self, error: object, *_: object) -> None:
        _filling.pop()
        # After an error, no part of this verdict or of an earlier one may stand.
        outputs = [({"text/html": _WAITING}, {})] if error else self._outputs
        empty = [_EMPTY] * (len(self._handles) - len(outputs))
        for handle, (data, metadata) in zip(self._handles, [*outputs, *empty], strict=True):
            handle.update(data, raw=True, metadata=metadata)
        # nbval cannot follow an update, so it compares this copy, which no reader sees.
        texts = [text for data, about in outputs for text in _words(data, about)]
        copy = {"text/html": "", "text/plain": json.dumps(texts, ensure_ascii=False)}
        display(copy, raw=True, metadata={"asrs_copy": True})


def _words(data: Mapping[str, Any], metadata: Mapping[str, Any]) -> list[str]:
    kinds = () if "asrs_stylesheet" in metadata else ("text/html", "text/markdown")
    return [data[kind] for kind in kinds if data.get(kind)]


def display(data: Mapping[str, Any], *, raw: bool, metadata: Mapping[str, Any]) -> None:
    """IPython's ``display``, but into the place that is being filled, if there is one."""
    if _filling:
        _filling[-1]._outputs.append((data, metadata))
    else:
        IPython.display.display(data, raw=raw, metadata=metadata)
