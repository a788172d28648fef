"""The project as pip installs it, used in an empty folder whose path has spaces."""

import re
import subprocess
import sys

import pytest

from asrs_repro import resources
from asrs_repro.ledger import store
from asrs_repro.ledger.verify import moved_claims

pytestmark = pytest.mark.wheel


def run(*command, cwd=None):
    result = subprocess.run(command, cwd=cwd, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


@pytest.fixture(scope="module")
def repository(checkout):
    """The work tree, committed to a repository of its own."""
    run("git", "init", cwd=checkout)
    run("git", "add", ".", cwd=checkout)
    run(
        "git",
        "-c",
        "user.name=test",
        "-c",
        "user.email=test@example.org",
        "commit",
        "-mx",
        cwd=checkout,
    )
    return checkout


@pytest.fixture(scope="module")
def programs(tmp_path_factory):
    environment = tmp_path_factory.mktemp("install") / "an environment"
    run(sys.executable, "-m", "venv", environment)
    return environment / "bin"


def install(programs, requirement):
    pip = (programs / "python", "-m", "pip")
    run(*pip, "uninstall", "--yes", "asrs-repro")
    run(*pip, "install", "--constraint", resources.ROOT / "requirements.lock", requirement)


def use(programs, folder, *studies):
    folder.mkdir()
    command = programs / "asrs-repro"
    assert "0 moved" in run(command, "verify", *studies, cwd=folder)
    assert "@misc" in run(command, "cite", "lerher/eq15", cwd=folder)
    run(command, "run", "your_warehouse", "-p", "length", "80", "--out", "my run", cwd=folder)
    assert (folder / "my run" / "your_warehouse.html").is_file()


def installed_files(programs):
    (package,) = programs.parent.glob("lib/*/site-packages/asrs_repro")
    # Python and Numba keep what they compile in __pycache__.
    files = (p for p in package.rglob("*") if p.is_file() and p.parent.name != "__pycache__")
    return {path.relative_to(package): path.read_bytes() for path in files}


def test_from_a_wheel_and_from_git(repository, programs, tmp_path):
    run(programs / "python", "-m", "pip", "wheel", "--no-deps", "--wheel-dir", tmp_path, repository)
    (wheel,) = tmp_path.glob("*.whl")
    install(programs, wheel)
    from_wheel, folder = installed_files(programs), tmp_path / "empty folder"
    use(programs, folder, "lerher", "multi_cycle")
    run(programs / "asrs-repro", "build", "--out", "my book", cwd=folder)
    pages = folder / "my book" / "html"
    assert (pages / "index.html").is_file()
    assert (
        moved_claims(store.claims(), store.from_csv((pages / "claims.csv").read_text("utf-8")))
        == []
    )
    assert installed_files(programs) == from_wheel

    script = "import asrs_repro as ar\nreveal_type(ar.Rack(1, 2).length)\nar.Drive('x')\nar.Rak"
    mypy = [sys.executable, "-m", "mypy", "--python-executable", programs / "python", "-c", script]
    findings = subprocess.run(mypy, cwd=folder, capture_output=True, text=True).stdout
    assert re.search(r'type is "(builtins.)?float".*\[arg-type\].*\[attr-defined\]', findings, re.S)

    # The same files build the same book, so one build serves for both.
    install(programs, f"git+{repository.as_uri()}")
    assert installed_files(programs) == from_wheel
    use(programs, tmp_path / "another folder", "bozer_white")
