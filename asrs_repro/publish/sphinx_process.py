"""Jupyter Book in a process that loads while the notebooks run, and builds when it is told to."""

import gc
import sys
from importlib import import_module
from pathlib import Path

import asrs_repro
from asrs_repro.publish import load_nbformat_quickly

_SLOW_TO_LOAD = ("myst_nb.sphinx_ext", "sphinx.builders.html", "asrs_repro.symbolic.one_case")

if __name__ == "__main__":
    # Nearly all that Sphinx makes lives to the end, so collecting often only costs time.
    gc.set_threshold(500_000)
    load_nbformat_quickly()
    from jupyter_book.cli.main import main

    for module in (*_SLOW_TO_LOAD, "sphinx_book_theme", "sphinxcontrib.bibtex"):
        import_module(module)
    for name in dir(asrs_repro):
        getattr(asrs_repro, name)
    if sys.stdin.read():
        # Without --all, a second build of a broken book succeeds.
        main(["build", sys.argv[1], "--all", "-W", "-n", "--keep-going"], standalone_mode=False)
        Path(sys.argv[1], "built").touch()
