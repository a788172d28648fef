"""The references that the book offers print right, from either file."""

import subprocess

import pytest

import asrs_repro as ar
from asrs_repro.publish.pages import sources
from tests.test_conda import create

pytestmark = pytest.mark.latex

ADDRESS = "https://github.com/example/example"
CITED = {
    "asrs-repro": "(The asrs-repro contributors 2026)",
    "lerher2010": "(Lerher et al. 2010)",
    "rajkovic2017": "(Rajković et al. 2017)",
    "cunkas2019": "(Cunkas and Ozer 2019)",
}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder, files = tmp_path_factory.mktemp("thesis"), sources.files(ADDRESS)
    for name in ("references.bib", "references.ris"):
        (folder / name).write_text(files[f"_extra/{name}"], encoding="utf-8")
    return folder


@pytest.fixture(scope="module")
def pandoc(tmp_path_factory):
    """That of conda-forge, since Debian 12's reads no RIS."""
    return create(tmp_path_factory.mktemp("pandoc"), "pandoc>=3") / "pandoc"


@pytest.mark.parametrize("file", ["references.bib", "references.ris"])
def test_pandoc(pandoc, folder, file):
    text = "---\nnocite: '@*'\n---\n" + "\n\n".join(f"[@{key}]" for key in [*CITED, "multicycle"])
    options = ["--citeproc", f"--bibliography={file}", "--to=plain", "--wrap=none"]
    printed = subprocess.check_output(
        [pandoc, *options, "--fail-if-warnings"], input=text, cwd=folder, encoding="utf-8"
    )
    *cited, unnamed = printed.split("\n\n")[: len(CITED) + 1]
    entries = printed.split("\n\n")[len(CITED) + 1 :]
    assert cited == list(CITED.values())
    assert "paper" in unnamed.lower().partition("[")[2].partition("]")[0]
    assert len(entries) == (folder / "references.ris").read_text("utf-8").count("ER  -")
    for start, parts in {
        "The asrs-repro contributors. 2026.": (f"Version {ar.__version__}", ADDRESS),
        "Lerher, T., I. Potrč, M. Šraml, and T. Tollazzi. 2010.": ("205 (3): 571–83",),
        "Rajković": ("et al. 2017. “[A ", "MHCL 2017", "189–94"),
        "[A ": ("the multi-cycle paper",),
    }.items():
        (entry,) = (each for each in entries if each.lstrip("“").startswith(start))
        assert [part for part in parts if entry.count(part) != 1] == [], entry


def test_bibtex(folder):
    citations = "\\citation{*}\n\\bibstyle{plain}\n\\bibdata{references}\n"
    (folder / "thesis.aux").write_text(citations, encoding="utf-8")
    log = subprocess.check_output(["bibtex", "thesis"], cwd=folder, text=True)
    assert "Warning" not in log
    printed = " ".join((folder / "thesis.bbl").read_text(encoding="utf-8").split())
    assert printed.count(f"Version {ar.__version__}") == 1
    assert r"{The asrs-repro contributors}. \newblock" in printed
    assert r"M.~Rajkovi{\'{c}} et~al. \newblock {[A paper on" in printed
    assert r"\bibitem{multicycle} {[A paper on" in printed
