"""Call Jupyter Book on staged sources."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

from asrs_repro import resources
from asrs_repro.display.chapter import STYLESHEET
from asrs_repro.publish.errors import PublishError
from asrs_repro.version import __version__

_JUPYTER_BOOK = [sys.executable, "-P", "-c", "from jupyter_book.cli.main import main; main()"]


def stage_prose(source: Path) -> None:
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
    config = source / "_config.yml"
    settings = config.read_text(encoding="utf-8").replace("{version}", __version__)
    config.write_text(settings, encoding="utf-8")


def build_pages(source: Path) -> Path:
    """Build with warnings as errors, and return the folder of pages."""
    # Without --all, a second build of a broken book succeeds.
    options = ["--all", "-W", "-n", "--keep-going"]
    result = subprocess.run(
        [*_JUPYTER_BOOK, "build", str(source), *options],
        capture_output=True,
        encoding="utf-8",
        errors="replace",
    )
    if result.returncode:
        log = re.sub(r"\x1b\[[\d;]*m", "", result.stderr).replace(f"{source}/", "")
        problems = [line for line in log.splitlines() if re.search("WARNING|ERROR|Error", line)]
        raise PublishError("the book did not build:\n" + ("\n".join(problems) or log))
    return source / "_build" / "html"
