"""How this copy of the book was made: versions, seeds and run times."""

import platform
import re
from collections.abc import Iterable, Mapping, Sequence
from importlib import metadata

from asrs_repro.parameters import parameters_of
from asrs_repro.publish.execute import Run
from asrs_repro.publish.pages.markdown import pipe_table


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return pipe_table((header, ["---"] * len(header), *rows))


def runs_table(runs: Mapping[str, Run]) -> str:
    rows = []
    for name, run in runs.items():
        seeds = [f"`{key}` = {value}" for key, value in parameters_of(name)() if "seed" in key]
        rows.append([f"[{name}]({name}.ipynb)", ", ".join(seeds) or "none", f"{run.seconds:.0f} s"])
    return _table(["Notebook", "Seeds", "Run time"], rows)


def versions_table() -> str:
    needed = [each for each in metadata.requires("asrs-repro") or [] if "extra ==" not in each]
    names = ["asrs-repro", *(re.split(r"[^\w-]", each)[0] for each in needed)]
    python = f"{platform.python_version()} on {platform.system()} {platform.machine()}"
    return _table(
        ["Package", "Version"], [["Python", python], *([n, metadata.version(n)] for n in names)]
    )
