"""The steps of "Add a paper", done with its worked example in a copy of the project."""

import os
import re
import shutil
import subprocess
import sys

import nbformat
import pytest

from asrs_repro import resources

pytestmark = pytest.mark.site
EXAMPLE = resources.BOOK / "example"
# The other notebooks keep their stored outputs.
BUILD = """
from pathlib import Path
from asrs_repro.publish import book, execute
book.run_notebooks = lambda names: {n: execute.Run(n, execute.read_notebook(n), 0) for n in names}
book.build_book(Path("out"))
"""


def chapter():
    pieces = re.split(r"```python\n(.*?)\n```", (EXAMPLE / "chapter.md").read_text(), flags=re.S)
    kinds = (nbformat.v4.new_markdown_cell, nbformat.v4.new_code_cell)
    cells = [kinds[n % 2](text.strip()) for n, text in enumerate(pieces) if text.strip()]
    cells[1].metadata["tags"] = ["parameters"]
    cells[2].metadata["tags"] = ["nbval-ignore-output"]
    cells[4].metadata["tags"] = ["model", "show-input"]
    return nbformat.v4.new_notebook(cells=cells)


def test_one_entry_brings_a_paper_into_the_ledger_the_commands_and_the_book(tmp_path):
    for name in ("asrs_repro", "book", "data", "examples", "notebooks"):
        shutil.copytree(
            resources.ROOT / name, tmp_path / name, ignore=shutil.ignore_patterns("_build")
        )
    shutil.copy(resources.ROOT / "CITATION.cff", tmp_path)
    for name, place in {
        "table1.csv": "data/toy/table1.csv",
        "ledger.toml": "data/toy/ledger.toml",
        "parameters.py": "asrs_repro/parameters/toy.py",
        "study.py": "asrs_repro/studies/toy/__init__.py",
    }.items():
        (tmp_path / place).parent.mkdir(exist_ok=True)
        shutil.copy(EXAMPLE / name, tmp_path / place)
    nbformat.write(chapter(), tmp_path / "notebooks/toy.ipynb")
    with (tmp_path / "book/references.bib").open("a", encoding="utf-8") as references:
        references.write(
            "\n@misc{toy2026,\n  author = {Toy, A.},\n  title = {Racks},\n  year = {2026}\n}\n"
        )
    manual = (resources.BOOK / "contributing.md").read_text(encoding="utf-8")
    entry, catalog = re.search(r'^"toy": .*', manual, re.M)[0], tmp_path / "asrs_repro/catalog.py"
    text = catalog.read_text(encoding="utf-8").replace("\n}\n", f"\n    {entry}\n}}\n", 1)
    catalog.write_text(text, encoding="utf-8")

    def python(*arguments):
        options = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(tmp_path)}, "text": True}
        done = subprocess.run([sys.executable, *arguments], capture_output=True, **options)
        assert done.returncode == 0, done.stderr
        return done.stdout

    python("-m", "asrs_repro.publish.refresh", "toy")
    python("-m", "asrs_repro.publish.seeds", "--record", "toy")
    assert "toy: 4 claims, 0 moved" in python("-m", "asrs_repro", "verify", "toy")
    cited = python("-m", "asrs_repro", "cite", "toy/table1/tall/single_s")
    assert "26.17 s as the mean single cycle of the tall rack" in cited
    python("-c", BUILD)
    page = (tmp_path / "out/html/toy.html").read_text(encoding="utf-8")
    assert page.index("Does it hold?") < page.index("single_cycle") < page.index("A second opinion")
    front = (tmp_path / "out/html/index.html").read_text(encoding="utf-8")
    for words in ("Six papers", 'href="toy.html"', 'href="toy_evidence.html"', "digits swapped"):
        assert words in front
