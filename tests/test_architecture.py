import ast
import re
import subprocess
import sys
import tomllib
from importlib import metadata

import pytest
import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

import asrs_repro as ar
from asrs_repro import resources
from asrs_repro.catalog import STUDIES

PACKAGE = resources.ROOT / "asrs_repro"
BASICS = {"catalog", "checks", "old_names", "resources", "version"}
MAY_IMPORT = {
    "inputs": set(),
    "models": set(),
    "symbolic": set(),
    "ledger": set(),
    "search": {"models"},
    "parameters": {"inputs", "models", "search"},
    "scoring": {"inputs", "models", "parameters", "search", "studies"},
    "studies": {"inputs", "ledger", "models", "parameters", "search", "symbolic"},
}


def own_imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom) and node.module.startswith("asrs_repro"):
            yield from (f"{node.module}.{alias.name}".split(".")[1:] for alias in node.names)


@pytest.mark.parametrize("layer", MAY_IMPORT)
def test_imports_go_one_way(layer):
    used = {parts[0] for path in (PACKAGE / layer).rglob("*.py") for parts in own_imports(path)}
    assert used <= BASICS | MAY_IMPORT[layer] | {layer}


def test_no_live_code_needs_what_older_releases_used():
    for path in PACKAGE.rglob("*.py"):
        if "_compat" not in path.parts:
            assert "_compat" not in {parts[0] for parts in own_imports(path)}, path
    compat = "[name for name in sys.modules if '_compat.' in name and 'asrs' in name]"
    studies = "; ".join(f"import asrs_repro.studies.{name}" for name in STUDIES)
    code = f"import sys; {studies}; print({compat})"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "[]\n"


def test_no_study_imports_another():
    for path in (PACKAGE / "studies").rglob("*.py"):
        study = path.relative_to(PACKAGE / "studies").parts[0].removesuffix(".py")
        assert {parts[1] for parts in own_imports(path) if parts[0] == "studies"} <= {study}


def test_the_public_names_load_no_heavy_library():
    heavy = "{'sympy', 'matplotlib', 'IPython', 'nbformat', 'numba', 'pint'}"
    code = f"from asrs_repro import *; import sys; print(sorted({heavy} & set(sys.modules)))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "[]\n"


def test_the_manual_documents_every_public_name():
    manual = (resources.BOOK / "api.md").read_text(encoding="utf-8")
    names = [name for name in ar.__all__ if name != "__version__"]
    assert [name for name in names if f":: asrs_repro.{name}\n" not in manual] == []


def test_every_library_that_is_imported_is_declared():
    project = tomllib.loads((resources.ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    declared = {Requirement(line).name for line in project["project"]["dependencies"]}
    source = "".join(path.read_text(encoding="utf-8") for path in PACKAGE.rglob("*.py"))
    imported = set(re.findall(r"^\s*(?:from (?=\S+ import )|import )(\w+)", source, re.MULTILINE))
    homes = metadata.packages_distributions()
    for module in imported - sys.stdlib_module_names - {"asrs_repro"}:
        assert canonicalize_name(homes[module][0]) in declared, module


def test_no_result_rests_on_a_generator_that_numpy_may_change():
    for path in PACKAGE.rglob("*.py"):
        used = re.findall(r"\b(?:default_rng|Generator|rvs)\(", path.read_text(encoding="utf-8"))
        # A reader's method is promised NumPy's own generator. No verdict rests on it.
        assert used == (["default_rng("] if path.name == "benchmark.py" else []), path


def test_an_editor_is_shown_every_public_name():
    shown = {
        f"{'.'.join(parts[:-1])}:{parts[-1]}" for parts in own_imports(PACKAGE / "__init__.py")
    }
    assert shown - {"version:__version__"} == {f"{home}:{name}" for name, home in ar._HOMES.items()}


def test_the_pages_workflow_calls_the_readmes_commands():
    workflow = yaml.safe_load((resources.ROOT / ".github/workflows/pages.yml").read_bytes())
    commands = [step["run"] for step in workflow["jobs"]["build"]["steps"] if "run" in step]
    readme = (resources.ROOT / "README.md").read_text(encoding="utf-8")
    assert commands == ["make test", "make pdf", "cp book/_build/asrs-repro.pdf book/_build/html"]
    assert f"\n{commands[0]} " in readme


def test_the_conda_file_points_at_real_files():
    environment = yaml.safe_load((resources.ROOT / "environment.yml").read_text())
    targets = [line.split()[1] for line in environment["dependencies"][-1]["pip"]]
    assert targets == ["requirements.lock", "."]
    assert "://" not in (resources.ROOT / targets[0]).read_text()
