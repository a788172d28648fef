"""What a release offers to programs. Run on a release, it writes that release's fixtures:

python -m tests.release.offer tests/release/vX_Y_Z

First run ``make book``, and copy the release's examples/ there, and its tests/other_inputs/ as
inputs/.
"""

import ast
import dataclasses
import inspect
import json
import pkgutil
import re
import sys
from pathlib import Path

import nbformat
from bs4 import BeautifulSoup

import asrs_repro as ar
from asrs_repro import ledger, resources
from asrs_repro.catalog import NOTEBOOKS
from asrs_repro.cli import commands
from asrs_repro.display import show
from asrs_repro.exhibits import numbers
from asrs_repro.ledger import store
from asrs_repro.parameters import parameters_of
from asrs_repro.parameters.request import requested_parameters
from asrs_repro.publish import outputs
from asrs_repro.publish.execute import read_notebook, run_notebooks

CRANE = "ar.Crane(ar.Drive(3, 0.5), ar.Drive(0.8, 0.8), ar.Drive(0.6, 0.4))"
GRID = "ar.Rack.from_grid([1, 2.5, 4, 9], [0.5, 2, 3])"
CALLS = [
    f"ar.cycle_times(ar.Rack(60, 12), {CRANE}, 3, 4.1)",
    f"ar.cycle_times({GRID}, {CRANE}, 2, 4.1, True)",
    f"ar.cycle_times({GRID}, {CRANE}, distinct_cells=True)",
    f"ar.simulate_cycles(ar.Rack(60, 12), {CRANE}, 3, 4.1, False, 1001, 7)",
    f"ar.simulate_cycles({GRID}, {CRANE}, 3, 4.1, True, 1001, 7)",
    f"ar.simulate_cycles({GRID}, {CRANE}, cycles=1001)",
    "ar.optimal_shape(8, False)",
    "ar.optimal_rack('multi-aisle', (10000, 10500), 1 / 3, 1.875)",
    "ar.optimal_rack('multi-aisle', 10004, 1 / 3, 1.875, 4.5)",
    "ar.optimal_storage([(1, 0), (2, 0), (2, 5), (7, 1)], [(3, 0), (3, 4)])",
    f"ar.cycle_times({GRID}, {CRANE}, input_point=(0, 0.5), output_point=(9, 2))",
    f"ar.rule_times(ar.Rack(60, 15), {CRANE}, rule='fem9851')",
    f"ar.tour_time(ar.Rack(60, 12), {CRANE}, 3, 'best', 5001, 7)",
    f"ar.tour_time({GRID}, {CRANE}, 2, 'best', 5001)",
    f"ar.tour_time({GRID}, {CRANE}, 4, 'random')",
    f"ar.double_deep_times({GRID}, {CRANE}, 0.8, 6, 2)",
    f"ar.simulate_queue(ar.Rack(60, 12), {CRANE}, 5, 20, 25, 'input', 3, requests=2000)",
]


def signature(function):
    """Each argument's name, kind and default. A default that is no plain value is '...'."""

    def default(value):
        if value is inspect.Parameter.empty:
            return ""
        return repr(value) if isinstance(value, str | int | float | None) else "..."

    arguments = inspect.signature(function).parameters.values()
    return [f"{each.name} {each.kind.name} {default(each.default)}".strip() for each in arguments]


def is_required(argument):
    _, kind, *default = argument.split()
    return not default and not kind.startswith("VAR_")


def signatures():
    manual = (resources.BOOK / "api.md").read_text(encoding="utf-8")
    names = re.findall(r"auto\w+:: ([\w.]+)", manual)
    names += [f"asrs_repro.ledger.{name}" for name in ledger.__all__]
    names += ["asrs_repro.display.Chapter"]
    names += [
        f"{show.__name__}.{name}"
        for name, value in vars(show).items()
        if getattr(value, "__module__", "") == show.__name__ and name[0] != "_"
    ]
    found = {}
    for name in names:
        value = pkgutil.resolve_name(name)
        is_class = inspect.isclass(value)
        if inspect.isfunction(value) or (is_class and not hasattr(value, "__members__")):
            found[name] = signature(value)
        for member in vars(value) if is_class else ():
            if member[0] != "_" and inspect.isfunction(inspect.unwrap(vars(value)[member])):
                found[f"{name}.{member}"] = signature(getattr(value, member))
    return found


def flags():
    return {
        name: [option for each in command.params for option in each.opts]
        for name, command in commands.commands.items()
    }


def names_used(notebook):
    """What a notebook imports from the package, and takes from its modules, also by an alias."""
    code = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "code")
    nodes = list(ast.walk(ast.parse(code)))
    known = {"ar": "asrs_repro"} | {
        alias.asname or alias.name: f"{node.module}.{alias.name}"
        for node in nodes
        if isinstance(node, ast.ImportFrom) and node.module.startswith("asrs_repro")
        for alias in node.names
    }

    def dotted(node):
        if not isinstance(node, ast.Attribute):
            return known.get(getattr(node, "id", None))
        owner = dotted(node.value)
        return f"{owner}.{node.attr}" if is_module(owner) or owner in known.values() else None

    for target, value in (pair for node in nodes for pair in assigned(node)):
        if isinstance(target, ast.Name) and is_module(dotted(value)):
            known[target.id] = dotted(value)
    return {*known.values(), *filter(None, map(dotted, nodes))}


def is_module(name):
    return name is not None and inspect.ismodule(pkgutil.resolve_name(name))


def assigned(node):
    """The pairs of target and value in an assignment, which may unpack a tuple."""
    if not isinstance(node, ast.Assign):
        return []
    target, value = node.targets[0], node.value
    if isinstance(target, ast.Tuple) and isinstance(value, ast.Tuple):
        return list(zip(target.elts, value.elts, strict=False))
    return [(target, value)]


def output_files(name, notebook):
    """The files of a run, each table with its header line."""
    return {
        file: content.decode().partition("\n")[0] if file.endswith(".csv") else ""
        for file, content in outputs.downloads(name, notebook).items()
    }


def files_of_a_run(name, parameter_file):
    values = requested_parameters(name, [parameter_file], []).model_dump()
    return output_files(name, run_notebooks([name], values)[name].notebook)


def result(call):
    return json.loads(json.dumps(dataclasses.asdict(eval(call, {"ar": ar}))))


def exhibits(notebook):
    """The number of each figure, table and equation, by its anchor."""
    return dict(numbers.shown(notebook.cells))


def addresses(pages):
    """Each page of a built book with its anchors, less the claims', and the files beside them."""
    found = {}
    for page in sorted(pages.glob("*.html")):
        article = BeautifulSoup(page.read_text(encoding="utf-8"), "html.parser").select("article")
        ours = "section[id], [id^=cause-], [id^=term-], b.asrs-number"
        ids = (each["id"] for part in article for each in part.select(ours))
        found[page.name] = " ".join(each for each in ids if not re.fullmatch(r"id\d+", each))
    files = (path.relative_to(pages).as_posix() for path in pages.glob("_static/files/*"))
    return found | {name: "" for name in sorted(files) if not name.endswith(".js")}


def record(folder):
    notebooks = {name: read_notebook(name) for name in sorted(NOTEBOOKS)}
    offer = {
        "signatures": signatures(),
        "flags": flags(),
        "parameters": {name: list(parameters_of(name).model_fields) for name in notebooks},
        "your_warehouse": parameters_of("your_warehouse")().model_dump(),
        "columns": list(ar.claims().columns),
        "tables": {table: list(store.stored(table).columns) for table in store.TABLES},
        "names": sorted(set().union(*map(names_used, notebooks.values()))),
        "files": {name: output_files(name, notebook) for name, notebook in notebooks.items()},
        "files_on_other_inputs": {
            name: files_of_a_run(name, folder / "inputs" / f"{name}.yaml") for name in notebooks
        },
        "exhibits": {name: exhibits(notebook) for name, notebook in notebooks.items()},
        "addresses": addresses(resources.BOOK / "_build" / "html"),
        "results": {call: result(call) for call in CALLS},
    }
    text = json.dumps(offer, indent=1, ensure_ascii=False)
    (folder / "offer.json").write_text(text + "\n", encoding="utf-8")
    ids = [*ar.claims().id, *ar.conclusions().id]
    (folder / "claim_ids.txt").write_text("\n".join(ids) + "\n", encoding="utf-8")
    for file, content in outputs.downloads("your_warehouse", notebooks["your_warehouse"]).items():
        (folder / file).write_bytes(content)
    (folder / "notebooks").mkdir(exist_ok=True)
    for name, notebook in notebooks.items():
        for cell in notebook.cells:
            if cell.cell_type == "code":
                cell.update(outputs=[], execution_count=None)
        nbformat.write(notebook, folder / "notebooks" / f"{name}.ipynb")


if __name__ == "__main__":
    record(Path(sys.argv[1]))
