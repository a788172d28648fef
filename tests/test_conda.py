"""What conda-forge offers: our environment.yml, its newest Python, and actionlint."""

import os
import shutil
import subprocess
import sys

import pytest

from asrs_repro.catalog import STUDIES

pytestmark = pytest.mark.conda


def run(*command, cwd=None):
    # Most of the installed files are never imported, so compiling them would be wasted.
    environment = os.environ | {"PIP_COMPILE": "false", "PYTHONPATH": ""}
    result = subprocess.run(
        command, cwd=cwd, env=environment, capture_output=True, text=True, timeout=1800
    )
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def create(folder, *what):
    """The programs of a new environment. It has a cache of its own, so none waits for a lock."""
    assert shutil.which("micromamba"), "these checks need micromamba on the PATH"
    places = ("--root-prefix", folder / "root", "--prefix", folder / "environment")
    run("micromamba", "create", "--yes", *places, "--override-channels", "-c", "conda-forge", *what)
    return folder / "environment" / "bin"


def test_the_environment_file_verifies_a_study(checkout, tmp_path):
    programs = create(tmp_path, "--file", checkout / "environment.yml")
    assert " 0 moved" in run(programs / "asrs-repro", "verify", "lerher", cwd=tmp_path)


def test_the_newest_python_and_packages_give_the_same_ledger(checkout, tmp_path):
    programs = create(tmp_path, "python")
    assert (
        run(programs / "python", "-c", "import sys; print(sys.version_info > (3, 14))") == "True\n"
    )
    run(sys.executable, "-m", "uv", "pip", "install", "--python", programs / "python", checkout)
    command = programs / "asrs-repro"
    assert run(command, "verify", cwd=tmp_path).count(" 0 moved") == len(STUDIES)
    run(command, "run", "your_warehouse", "-p", "length", "280ft", "--out", "out", cwd=tmp_path)


def test_the_workflow_passes_actionlint(checkout, tmp_path):
    workflows = sorted((checkout / ".github" / "workflows").iterdir())
    assert run(create(tmp_path, "actionlint") / "actionlint", *workflows) == ""
