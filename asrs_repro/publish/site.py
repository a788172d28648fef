"""Call Jupyter Book on staged sources."""

import os
import re
import shutil
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import Any

import yaml

from asrs_repro import resources
from asrs_repro.catalog import PAPER_COUNT, STUDIES
from asrs_repro.exhibits import SCRIPT, STYLESHEET
from asrs_repro.publish import processes
from asrs_repro.publish.errors import PublishError
from asrs_repro.publish.numbering import contents
from asrs_repro.version import __version__

SECONDS_TO_BUILD = 900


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
def page_builder(source: Path) -> Iterator[Callable[[], Path]]:
    """Start Jupyter Book. What this yields builds ``source`` once, and returns its pages."""
    with (log := source.with_suffix(".log")).open("wb") as errors:
        process = subprocess.Popen(
            [sys.executable, "-P", "-m", "asrs_repro.publish.sphinx_process", source],
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=errors,
            env=os.environ | {"PYTHONUTF8": "1", "PYTHONIOENCODING": "utf-8"},
            start_new_session=True,
        )
    with process:
        try:
            yield partial(_build_pages, process, source, log)
        finally:
            processes.stop(process)


def _build_pages(process: Any, source: Path, log: Path) -> Path:
    with suppress(OSError), process.stdin as orders:  # If Sphinx has died, that is named below.
        orders.write(b"build")
    deadline, built = time.monotonic() + SECONDS_TO_BUILD, source / "built"
    while (code := process.poll()) is None and not built.exists():
        if time.monotonic() > deadline:
            raise PublishError(f"Sphinx did not build the book within {SECONDS_TO_BUILD} s")
        time.sleep(0.02)
    if not built.exists():
        said = re.sub(r"\x1b\[[\d;]*m", "", log.read_text("utf-8", "replace"))
        lines = said.replace(f"{source}{os.sep}", "").splitlines()
        problems = [line for line in lines if code > 0 and re.search("WARNING|ERROR|Error", line)]
        cause = "\n".join(problems) or f"Sphinx {processes.ending(code, said)}"
        raise PublishError(f"the book did not build:\n{cause}")
    return source / "_build" / "html"
