"""Call Jupyter Book on staged sources."""

import os
import re
import shutil
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path

import yaml

from asrs_repro import resources
from asrs_repro.catalog import PAPER_COUNT, STUDIES
from asrs_repro.exhibits import SCRIPT, STYLESHEET
from asrs_repro.publish.errors import PublishError
from asrs_repro.publish.numbering import contents
from asrs_repro.version import __version__


def stage_prose(source: Path, address: str | None) -> None:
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
    for page, placeholder, words in (
        (source / "claims.md", "{studies}", " ".join(STUDIES)),
        (source / "index.md", "{Count}", PAPER_COUNT.capitalize()),
    ):
        page.write_text(page.read_text("utf-8").replace(placeholder, words), encoding="utf-8")
    (source / "_toc.yml").write_text(yaml.safe_dump(contents()), encoding="utf-8")
    path = source / "_config.yml"
    config = yaml.safe_load(path.read_text(encoding="utf-8").replace("{version}", __version__))
    buttons = config.pop("with_address")
    if address:
        buttons["repository"]["url"] = address
        for section, values in buttons.items():
            config.setdefault(section, {}).update(values)
    path.write_text(yaml.safe_dump(config), encoding="utf-8")


@contextmanager
def page_builder() -> Iterator[Callable[[Path], Path]]:
    """Start Jupyter Book. What this yields builds a source folder once, and returns its pages."""
    with subprocess.Popen(
        [sys.executable, "-P", "-m", "asrs_repro.publish.sphinx_process"],
        stdin=subprocess.PIPE,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        encoding="utf-8",
        errors="replace",
        env=os.environ | {"PYTHONUTF8": "1", "PYTHONIOENCODING": "utf-8"},
    ) as process:
        try:
            yield partial(_build_pages, process)
        finally:
            process.kill()


def _build_pages(process: subprocess.Popen[str], source: Path) -> Path:
    _, errors = process.communicate(str(source))
    if process.returncode:
        log = re.sub(r"\x1b\[[\d;]*m", "", errors).replace(f"{source}{os.sep}", "")
        problems = [line for line in log.splitlines() if re.search("WARNING|ERROR|Error", line)]
        raise PublishError("the book did not build:\n" + ("\n".join(problems) or log))
    return source / "_build" / "html"
