"""Call Jupyter Book on staged sources."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any

import yaml

from asrs_repro import resources
from asrs_repro.catalog import STUDIES
from asrs_repro.exhibits import SCRIPT, STYLESHEET
from asrs_repro.publish.errors import PublishError
from asrs_repro.version import __version__

_JUPYTER_BOOK = [sys.executable, "-P", "-c", "from jupyter_book.cli.main import main; main()"]


def repository_settings(url: str | None) -> dict[str, Any]:
    """The settings that add the repository and launch buttons. Without a URL there are none."""
    if not url:
        return {}
    found = re.fullmatch(r"(https://github\.com/[\w.-]+/[\w.-]+?)(\.git)?/?", url)
    if not found:
        raise ValueError(f"--repository must be like https://github.com/OWNER/NAME, got {url!r}")
    return {
        "repository": {"url": found[1], "branch": "main", "path_to_book": "notebooks"},
        "html": {"use_repository_button": True},
        "launch_buttons": {"binderhub_url": "https://mybinder.org"},
    }


def stage_prose(source: Path, settings: dict[str, Any]) -> None:
    """Copy the book's own pages and settings to ``source``, which must not exist yet."""
    # copyfile leaves out the permissions of a read-only installation.
    shutil.copytree(
        resources.BOOK,
        source,
        ignore=shutil.ignore_patterns("_build"),
        copy_function=shutil.copyfile,
    )
    for folder in (source, source / "_static"):
        folder.chmod(0o755)
    (source / "_static" / "tables.css").write_text(STYLESHEET, encoding="utf-8")
    (source / "_static" / "page.js").write_text(SCRIPT, encoding="utf-8")
    claims = source / "claims.md"
    page = claims.read_text(encoding="utf-8").replace("{studies}", " ".join(STUDIES))
    claims.write_text(page, encoding="utf-8")
    path = source / "_config.yml"
    config = yaml.safe_load(path.read_text(encoding="utf-8").replace("{version}", __version__))
    for section, values in settings.items():
        config.setdefault(section, {}).update(values)
    path.write_text(yaml.safe_dump(config), encoding="utf-8")


def build_pages(source: Path) -> Path:
    """Build with warnings as errors, and return the folder of pages."""
    # Without --all, a second build of a broken book succeeds.
    options = ["--all", "-W", "-n", "--keep-going"]
    result = subprocess.run(
        [*_JUPYTER_BOOK, "build", str(source), *options],
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        env=os.environ | {"PYTHONUTF8": "1", "PYTHONIOENCODING": "utf-8"},
    )
    if result.returncode:
        log = re.sub(r"\x1b\[[\d;]*m", "", result.stderr).replace(f"{source}{os.sep}", "")
        problems = [line for line in log.splitlines() if re.search("WARNING|ERROR|Error", line)]
        raise PublishError("the book did not build:\n" + ("\n".join(problems) or log))
    return source / "_build" / "html"
