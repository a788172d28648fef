"""The examples in the README and the manual run, and the README's findings are the book's."""

import doctest
import re
import shlex
import shutil
from pathlib import Path

import papermill.cli
import pytest

from asrs_repro import resources
from asrs_repro.catalog import STUDIES
from asrs_repro.publish import outputs
from asrs_repro.publish.execute import read_notebook
from asrs_repro.publish.readme import with_current_findings

README = resources.ROOT / "README.md"
PAGES = {
    path: path.read_text(encoding="utf-8")
    for path in (README, *sorted(resources.BOOK.glob("*.md")))
}


def pages_with(language):
    return [
        pytest.param(path, id=path.name)
        for path, text in PAGES.items()
        if f"```{language}\n" in text
    ]


@pytest.mark.parametrize("page", pages_with("pycon"))
def test_python_examples(page):
    failed, attempted = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert (failed, attempted > 0) == (0, True)


@pytest.mark.parametrize("page", pages_with("bash"))
def test_shell_examples(page, cli, tmp_path, monkeypatch):
    for folder in (resources.EXAMPLES, resources.NOTEBOOKS):
        shutil.copytree(folder, tmp_path / folder.name)
    monkeypatch.chdir(tmp_path)
    for line in "".join(re.findall(r"```bash\n(.*?)```", PAGES[page], re.DOTALL)).splitlines():
        program, *arguments = shlex.split(line)
        if program == "asrs-repro":
            code, _, errors = cli(*arguments)
            assert code == 0, errors
        else:
            papermill.cli.papermill(arguments, standalone_mode=False)
            assert (program, Path(arguments[1]).is_file()) == ("papermill", True)


def test_every_make_target_in_the_docs_exists():
    targets = set(
        re.findall(r"^([\w-]+):", (resources.ROOT / "Makefile").read_text(), re.MULTILINE)
    )
    assert (
        set(re.findall(r"(?:`|^)make ([\w-]+)", "\n".join(PAGES.values()), re.MULTILINE)) == targets
    )


def test_the_readme_links_lead_somewhere():
    links = re.findall(r"\]\(([^)]+)\)", PAGES[README])
    assert links
    assert [link for link in links if not (resources.ROOT / link).exists()] == []


def test_the_readme_findings_are_the_notebooks():
    digests = {study: outputs.digest(read_notebook(study)) for study in STUDIES}
    assert PAGES[README] == with_current_findings(PAGES[README], digests)
    del digests["lerher"]
    assert PAGES[README] != with_current_findings(PAGES[README], digests)
