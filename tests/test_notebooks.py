import ast
import json
import re
from itertools import takewhile
from pathlib import Path

import nbformat
import papermill
import pytest
from bs4 import BeautifulSoup

import asrs_repro as ar
from asrs_repro import resources
from asrs_repro.catalog import CHAPTERS, NOTEBOOKS, STUDIES
from asrs_repro.display import markup
from asrs_repro.exhibits import numbers
from asrs_repro.ledger import store
from asrs_repro.ledger.verify import moved_claims
from asrs_repro.parameters import parameters_of
from asrs_repro.publish import outputs
from asrs_repro.publish.execute import Run, read_notebook

OTHER_INPUTS = Path(__file__).parent / "other_inputs"


def shown(notebook):
    return "\n".join(
        json.dumps(out.data, ensure_ascii=False) for out in outputs.displayed(notebook)
    )


def test_the_catalog_lists_every_notebook():
    assert {path.stem for path in resources.NOTEBOOKS.glob("*.ipynb")} == set(NOTEBOOKS)


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_one_documented_cell_holds_the_defaults(name):
    code = [cell for cell in read_notebook(name).cells if cell.cell_type == "code"]
    assert [cell for cell in code if "parameters" in cell.metadata.get("tags", [])] == code[:1]
    values = {}
    exec(code[0].source, {}, values)
    assert values == parameters_of(name)().model_dump()
    assert code[0].source.count("#") >= len(values)


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_other_inputs_give_other_results_and_no_verdict(cli, tmp_path, name):
    ledger = store.ledger_path().read_bytes()
    code, _, errors = cli("run", name, "-f", OTHER_INPUTS / f"{name}.yaml", "--out", tmp_path)
    assert (code, errors) == (0, "")
    notebook, stored = nbformat.read(tmp_path / f"{name}.ipynb", as_version=4), read_notebook(name)
    text = shown(notebook)
    assert "This run uses your inputs" in text
    assert name not in STUDIES or "no longer apply" in text
    # The package's model takes the parameters, so the page's has taken them too.
    assert name not in CHAPTERS or "A second opinion" in text
    assert any("asrs_result" in out.metadata for out in outputs.displayed(notebook))
    assert "data-claim" not in text
    assert not re.search(r"\[((fig|tab|eq)-[\w-]+)?\]\(#", text), "a link has no words"
    assert not any(
        out.get("name") == "stderr" for c in notebook.cells for out in c.get("outputs", [])
    )
    ours, books = outputs.downloads(name, notebook), outputs.downloads(name, stored)
    assert name == "primer" or any(ours[file] != books[file] for file in ours.keys() & books.keys())
    assert store.ledger_path().read_bytes() == ledger


def test_plain_papermill_takes_parameters_and_refuses_a_misspelt_one(tmp_path):
    source, target = resources.NOTEBOOKS / "primer.ipynb", tmp_path / "out.ipynb"
    options = {"kernel_name": "python3", "progress_bar": False}
    result = papermill.execute_notebook(source, target, {"levels": 9}, **options)
    assert re.search(r"levels = (<[^>]+>)*9", shown(result))
    with pytest.raises(papermill.PapermillExecutionError, match="the nearest is 'levels'"):
        papermill.execute_notebook(source, target, {"levles": 9}, **options)


def test_the_stored_chapters_show_the_stored_ledger():
    runs = {study: Run(study, read_notebook(study), 0) for study in STUDIES}
    tables = outputs.fresh_tables(runs)
    assert moved_claims(ar.claims(), tables["claims"]) == []
    assert store.to_csv(tables["conclusions"]) == store.to_csv(ar.conclusions())
    for study, run in runs.items():
        signs = re.findall(r'asrs-mark \w+\\" data-claim=\\"([^\\]+)', shown(run.notebook))
        assert set(signs) == set(ar.claims(study).id)


def code_of(name):
    return "\n".join(c.source for c in read_notebook(name).cells if c.cell_type == "code")


def assert_pasting_prints_what_the_page_shows(cells, capsys):
    namespace, compared = {}, 0
    for cell in cells:
        exec(cell.source, namespace)
        pasted = capsys.readouterr().out
        for out in cell.outputs:
            page = BeautifulSoup(out.get("data", {}).get("text/html", ""), "html.parser")
            formulas = [each["data-latex"] for each in page.select("[data-latex]")]
            assert out.get("text", "") in pasted
            assert all(formula in markup.unmarked(pasted) for formula in formulas)
            compared += len(formulas) + ("text" in out)
    assert compared


def is_shown(cell):
    return "show-input" in cell.metadata.get("tags", [])


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_the_code_on_a_page_runs_when_pasted(name, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert_pasting_prints_what_the_page_shows(filter(is_shown, read_notebook(name).cells), capsys)


@pytest.mark.parametrize("name", CHAPTERS)
def test_the_model_is_in_view_and_the_verdict_above_it_is_the_one_that_nbval_compares(name):
    cells = read_notebook(name).cells
    model = [n for n, cell in enumerate(cells) if outputs.has_tag(cell, "model")]
    assert model
    assert all(is_shown(cells[n]) for n in model)
    places = [cell for cell in cells[: model[0]] if "= Place(" in cell.source]
    copies = [out for cell in cells for out in cell.get("outputs", []) if "asrs_copy" in str(out)]
    assert len(places) == len(copies) > 0
    for place, copy in zip(places, copies, strict=True):
        kept = (out.data for out in place.outputs if "asrs_stylesheet" not in out.metadata)
        texts = [data.get("text/html") or data.get("text/markdown") for data in kept]
        assert json.loads(copy.data["text/plain"]) == list(filter(None, texts))
    assert "A second opinion" in shown(read_notebook(name))


@pytest.mark.parametrize("name", STUDIES)
def test_a_conclusion_names_an_exhibit_of_its_chapter(name):
    notebook = read_notebook(name)
    named = {each.exhibit for each in outputs.digest(notebook).conclusions}
    assert named - {""} <= dict(numbers.shown(notebook.cells)).keys()


@pytest.mark.parametrize("name", sorted(set(NOTEBOOKS) - {"your_warehouse"}))
def test_a_chapter_has_two_or_three_exercises_each_with_code_that_runs(name):
    cells = read_notebook(name).cells
    starts = [n for n, cell in enumerate(cells) if re.search("^### Exercise", cell.source, re.M)]
    assert len(starts) in (2, 3)
    for start in starts:
        solution = list(
            takewhile(lambda c: "fold" in c.metadata.get("tags", []), cells[start + 1 :])
        )
        assert solution[0].source.startswith("#### Solution")
        assert any(is_shown(cell) and cell.outputs for cell in solution)


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_a_notebook_leaves_the_studies_free_to_change(name):
    study = name.removesuffix("_derivation")
    allowed = rf"asrs_repro(\.(display|symbolic)(\.\w+)*|\.studies\.{study})?"
    for node in ast.walk(ast.parse(code_of(name))):
        for alias in node.names if isinstance(node, ast.Import | ast.ImportFrom) else ():
            module = getattr(node, "module", alias.name)
            module += f".{alias.name}" if module == "asrs_repro.studies" else ""
            assert re.fullmatch(allowed, module) or not module.startswith("asrs_repro")


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_the_code_on_a_page_fits_its_width(name):
    cells = filter(is_shown, read_notebook(name).cells)
    assert [line for cell in cells for line in cell.source.splitlines() if len(line) > 88] == []


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_jupyterlab_folds_no_more_than_the_book(name):
    is_hidden = False
    for cell in read_notebook(name).cells:
        if cell.cell_type == "markdown" and cell.source.startswith("#"):
            is_hidden = outputs.has_tag(cell, "fold")
        assert outputs.has_tag(cell, "fold") or not is_hidden, cell.source
