import ast
import subprocess
import sys

import pytest
import yaml

import asrs_repro as ar
from asrs_repro import resources

PACKAGE = resources.ROOT / "asrs_repro"
BASICS = {"catalog", "checks", "resources", "version"}
MAY_IMPORT = {
    "inputs": set(),
    "models": set(),
    "symbolic": set(),
    "ledger": set(),
    "search": {"models"},
    "parameters": {"inputs", "models", "search"},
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


def test_no_study_imports_another():
    for path in (PACKAGE / "studies").rglob("*.py"):
        study = path.relative_to(PACKAGE / "studies").parts[0].removesuffix(".py")
        assert {parts[1] for parts in own_imports(path) if parts[0] == "studies"} <= {study}


def test_the_public_names_load_no_heavy_library():
    heavy = "{'sympy', 'matplotlib', 'IPython', 'nbformat', 'pymoo', 'numba'}"
    code = f"from asrs_repro import *; import sys; print(sorted({heavy} & set(sys.modules)))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "[]\n"


def test_the_manual_documents_every_public_name():
    manual = (resources.BOOK / "api.md").read_text(encoding="utf-8")
    names = [name for name in ar.__all__ if name != "__version__"]
    assert [name for name in names if f":: asrs_repro.{name}\n" not in manual] == []


def test_the_conda_file_points_at_real_files():
    environment = yaml.safe_load((resources.ROOT / "environment.yml").read_text())
    targets = [line.split()[1] for line in environment["dependencies"][-1]["pip"]]
    assert targets == ["requirements.lock", "."]
    assert "://" not in (resources.ROOT / targets[0]).read_text()
