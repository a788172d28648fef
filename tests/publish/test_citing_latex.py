"""What the cards offer for LaTeX compiles, with the references that the site offers."""

import json
import subprocess

import pytest

from asrs_repro.catalog import STUDIES
from asrs_repro.ledger import store
from asrs_repro.publish import outputs
from asrs_repro.publish.execute import read_notebook
from asrs_repro.publish.pages import claims, sources


@pytest.mark.latex
def test_every_sentence_and_equation_compiles_with_its_citation(tmp_path):
    tables = {table: store.stored(table) for table in store.TABLES}
    digests = {study: outputs.digest(read_notebook(study)) for study in STUDIES}
    body = []
    for study, digest in digests.items():
        script = claims.script(study, tables, digest, {}, None)
        data = json.loads(script[script.index("{") : script.rindex("}") + 1])
        sentences = [row[data["fields"].index("sentence")] for row in data["claims"]]
        sentences += [each["sentence"] for each in data["conclusions"]]
        escapes = str.maketrans(data["escapes"])
        body += [rf"{each.translate(escapes)}~\cite{{{data['keys']}}}" for each in sentences]
        body += [rf"\[{ours['copied']}\]" for _, ours in data["latex"].values()]
    text = "\n\n".join(body)
    assert "[U+" not in text
    entries = sources.files("https://github.com/example/an_example")["_extra/references.bib"]
    (tmp_path / "references.bib").write_text(entries, encoding="utf-8")
    (tmp_path / "thesis.tex").write_text(
        r"\documentclass{article}\usepackage{amsmath,amssymb}\begin{document}"
        f"\n{text}\n"
        r"\nocite{*}\bibliographystyle{plain}\bibliography{references}\end{document}",
        encoding="utf-8",
    )
    latex = ["pdflatex", "-halt-on-error", "-draftmode", "thesis"]
    for command in (latex, ["bibtex", "thesis"], latex, latex):
        result = subprocess.run(command, cwd=tmp_path, capture_output=True, input=b"")
        assert result.returncode == 0, result.stdout[-1500:].decode(errors="replace")
    assert b"undefined" not in result.stdout
