"""All the LaTeX of the built book compiles, with Debian's texlive-latex-base alone."""

import json
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from bs4 import BeautifulSoup
from pypdf import PdfReader

from asrs_repro import resources
from asrs_repro.catalog import NOTEBOOKS, STUDIES
from asrs_repro.exhibits import latex, resource

pytestmark = pytest.mark.latex

PAGES = Path(os.environ.get("ASRS_REPRO_PAGES", resources.BOOK / "_build" / "html"))
FILES = PAGES / "_static" / "files"
# The document that the book tells its reader to write.
DOCUMENT = re.search(
    r"```latex\n(.*?)```", (resources.BOOK / "exhibits.md").read_text(encoding="utf-8"), re.DOTALL
)[1]
FAULTS = re.compile(r"^.*(?:undefined|multiply defined|Missing character|Float too large).*", re.M)


def run(folder, *command):
    result = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    assert result.returncode == 0, result.stdout[-1500:]


def compiled(folder, source):
    """The log and the text of a document, with its references and citations resolved."""
    assert shutil.which("pdflatex"), "install texlive-latex-base"
    (folder / "main.tex").write_text(source, encoding="utf-8")
    pdflatex = ("pdflatex", "-halt-on-error", "-interaction=nonstopmode", "main")
    run(folder, *pdflatex)
    if r"\citation" in (folder / "main.aux").read_text():
        shutil.copy(PAGES / "references.bib", folder)
        run(folder, "bibtex", "main")
        run(folder, *pdflatex)
    run(folder, *pdflatex)
    log = (folder / "main.log").read_text(errors="replace")
    assert FAULTS.findall(log) == []
    return log, "".join(page.extract_text() for page in PdfReader(folder / "main.pdf").pages)


def document(body):
    return re.sub(r"\\input\{.*\}", lambda _: body, DOCUMENT)


def is_whole(path):
    return r"\documentclass" in path.read_text(encoding="utf-8")


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_every_exhibit_goes_into_a_document_unedited(name, tmp_path):
    exhibits = [path for kind in ("fig", "tab", "eq") for path in FILES.glob(f"{name}-{kind}-*")]
    for path in exhibits:
        shutil.copy(path, tmp_path)
    stems = sorted(path.stem for path in exhibits if path.suffix == ".tex")
    pages = [
        BeautifulSoup(page.read_bytes(), "html.parser") for page in PAGES.glob(f"{name}*.html")
    ]
    links = {link["href"] for page in pages for link in page.select("a[download]")}
    assert {f"_static/files/{stem}.tex" for stem in stems} <= links
    assert stems
    log, text = compiled(tmp_path, document("\n\n".join(rf"\input{{{stem}}}" for stem in stems)))
    too_wide = map(float, re.findall(r"Overfull \\hbox \(([\d.]+)pt", log))
    assert [points for points in too_wide if points > 20] == []
    assert ("asrs-repro" in text, "U+" in text) == (True, False)


def test_the_example_of_the_page_compiles(tmp_path):
    shutil.copy(FILES / (re.search(r"\\input\{(.*)\}", DOCUMENT)[1] + ".tex"), tmp_path)
    assert "Lerher" in compiled(tmp_path, DOCUMENT)[1]


def test_every_other_file_compiles(tmp_path):
    others = [p for p in sorted(FILES.glob("*.tex")) if not re.search("-(fig|tab|eq)-", p.name)]
    assert len(others) >= 4
    for path in others:
        source = path.read_text(encoding="utf-8")
        (tmp_path / path.stem).mkdir()
        compiled(tmp_path / path.stem, source if is_whole(path) else document(source))


def test_every_formula_that_a_button_copies_compiles(tmp_path):
    formulas = [
        block.get("data-latex") or block.text.strip().removeprefix(r"\[").removesuffix(r"\]")
        for page in sorted(PAGES.glob("*.html"))
        for block in BeautifulSoup(page.read_bytes(), "html.parser").select("div.math")
    ]
    for study in STUDIES:
        cards = (PAGES / "cards" / f"{study}.js").read_text(encoding="utf-8")
        formulas += map(json.loads, re.findall(r'"copied": ?("(?:[^"\\]|\\.)*")', cards))
    assert len(formulas) > 200
    # Sphinx wraps a formula of several lines in an environment that stands by itself.
    displays = (
        each if each.startswith(r"\begin{align}") else f"\\[{each.strip()}\\]"
        for each in dict.fromkeys(formulas)
    )
    compiled(tmp_path, document("\n\n".join(displays)))


def test_odd_text_and_a_long_wide_table_compile(tmp_path):
    signs = "".join(re.findall(r'^"(.)" =', resource("latex.toml"), re.MULTILINE))
    odd = latex.literal(signs + r'\input{x} " ć ą 中 ² ₂') + latex.text("$5% ρ € × m²$")
    rows = [["[a]", "*", f"{n} " + " ".join(["word"] * 20), *["-1.5"] * 12] for n in range(90)]
    shown = {"header": list("abcdefghijklmno"), "under": [], "rows": rows, "legend": ""}
    _, text = compiled(tmp_path, document(odd + "\n\n" + latex.table(shown, "Long.", "long")))
    assert all(f"{n} word" in text for n in range(90))
    assert "Table 1, continued" in text
