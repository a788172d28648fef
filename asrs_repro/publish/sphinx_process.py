"""Jupyter Book in a process that loads while the notebooks run, and builds when told where."""

import gc
import importlib
import os
import sys
from functools import cache, partial

import jupyter_book.sphinx
from jupyter_book.cli.main import main
from sphinx.search.en import SearchEnglish

import asrs_repro

_SLOW_TO_LOAD = ("myst_nb.sphinx_ext", "sphinx.builders.html", "asrs_repro.symbolic.one_case")

if __name__ == "__main__":
    # Nearly all that Sphinx makes lives to the end, so collecting often only costs time.
    gc.set_threshold(500_000)
    for module in (*_SLOW_TO_LOAD, "sphinx_book_theme", "sphinxcontrib.bibtex"):
        importlib.import_module(module)
    for name in dir(asrs_repro):
        getattr(asrs_repro, name)
    # Sphinx would stem every word again on each page.
    SearchEnglish.stem = cache(SearchEnglish.stem)
    # Jupyter Book's command has no option for it. Sphinx writes with one process fewer than this.
    jobs = min((os.cpu_count() or 1) + 1, 4)
    jupyter_book.sphinx.build_sphinx = partial(jupyter_book.sphinx.build_sphinx, jobs=jobs)
    gc.freeze()
    if source := sys.stdin.read():
        # Without --all, a second build of a broken book succeeds.
        main(["build", source, "--all", "-W", "-n", "--keep-going"], standalone_mode=False)
        os._exit(0)  # The pages are written, and freeing Sphinx's objects one by one is slow.
