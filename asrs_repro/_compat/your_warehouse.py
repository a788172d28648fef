"""The parameters of ``your_warehouse`` as the notebooks of 0.1.0 and 0.2.0 expect them."""

import re
from collections.abc import Mapping
from typing import Any, Self

from asrs_repro.parameters import your_warehouse

_COUNTS = {"columns": "column_count", "levels": "level_count"}


class Parameters(your_warehouse.Parameters):
    """``columns`` and ``levels`` were no parameters yet, but the counts that the sizes give."""

    def __getattribute__(self, name: str) -> Any:
        return super().__getattribute__(_COUNTS.get(name, name))

    @classmethod
    def from_notebook(cls, namespace: Mapping[str, Any]) -> Self:
        # Such a notebook was free to use the name in a loop, whose value outlives a run.
        indents = re.findall(r"^( *)columns *=", "\n".join(namespace.get("In", ())), re.MULTILINE)
        own = ["levels", "columns"] if indents and indents[-1] else ["levels"]
        return super().from_notebook({**namespace, **dict.fromkeys(own)})
