"""``make lab`` in a copied checkout, and JupyterLab itself in Chromium, on the loopback address."""

import json
import os
import secrets
import shutil
import signal
import subprocess
import sys
import time
from contextlib import contextmanager

import nbformat
import pytest
from playwright.sync_api import expect, sync_playwright

from asrs_repro.catalog import NOTEBOOKS
from asrs_repro.publish.pdf import OFFLINE_FLAGS, find_chromium

pytestmark = pytest.mark.lab
PATIENCE_MS = 300_000
expect.set_options(timeout=PATIENCE_MS)
OPTIONS = "--no-browser --allow-root --ip=127.0.0.1 --port=0 --LabApp.extension_manager=readonly"
SETTINGS = {
    # Draw every cell, not only those in view, and ask nothing of the network.
    "notebook-extension/tracker": {"windowingMode": "none"},
    "apputils-extension/notification": {"fetchNews": "false"},
}


@pytest.fixture(scope="module")
def clone(checkout):
    """A copy of a checkout that counts as installed. Its environment is the original's."""
    subprocess.run([sys.executable, "-m", "venv", checkout / ".venv"], check=True)
    subprocess.run(["make", "--touch", "install"], cwd=checkout, check=True)
    return shutil.copytree(checkout, checkout.with_name("a copy"), symlinks=True)


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=find_chromium(), args=OFFLINE_FLAGS)


@contextmanager
def served(clone, target, home, browser):
    """Run ``make target``. Gives a function that opens a notebook in JupyterLab."""
    for name, values in SETTINGS.items():
        path = home / "lab/user-settings/@jupyterlab" / f"{name}.jupyterlab-settings"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(values))
    folders = {f"JUPYTER_{kind}_DIR": str(home) for kind in ("CONFIG", "DATA", "RUNTIME")}
    environment = os.environ | folders | {"JUPYTER_TOKEN": secrets.token_hex()}
    environment |= {"PYTHONPATH": "", "MAKEFLAGS": ""}
    command = ["make", target, f"LAB_OPTIONS={OPTIONS}"]
    with (
        subprocess.Popen(command, cwd=clone, env=environment, start_new_session=True) as make,
        browser.new_page(viewport={"width": 1280, "height": 900}) as page,
    ):
        page.set_default_timeout(PATIENCE_MS)
        page.on("dialog", lambda dialog: dialog.accept())
        while not list(home.glob("jpserver-*.html")):
            assert make.poll() is None, f"make {target} ended"
            time.sleep(0.2)
        server = json.loads(next(home.glob("jpserver-*.json")).read_text())

        def open_notebook(path):
            page.goto(f"{server['url']}lab/tree/{path}?reset&token={server['token']}")
            expect(page.locator(".jp-Notebook h1").first).to_be_visible()
            return page

        try:
            yield open_notebook
        finally:
            os.kill(server["pid"], signal.SIGTERM)


@pytest.fixture(scope="module")
def lab(clone, browser, tmp_path_factory):
    with served(clone, "lab", tmp_path_factory.mktemp("jupyter"), browser) as open_notebook:
        yield open_notebook


def choose(page, menu, item):
    page.get_by_role("menuitem", name=menu, exact=True).click()
    page.locator(".lm-Menu-itemLabel").get_by_text(item, exact=True).click()


def add_to_the_open_cell_and_run(page, line):
    expect(page.get_by_text("| Idle")).to_be_visible()
    page.locator(".jp-CodeCell .cm-content:visible").first.click()
    page.keyboard.press("Control+End")
    page.keyboard.insert_text(f"\n{line}")
    choose(page, "Run", "Run All Cells")
    expect(page.locator(".asrs-notice")).to_contain_text(line)


def follow_a_link_to_the_manual(page):
    page.locator('.jp-Notebook a[href*="rack_files.md"]').first.click()
    expect(page.locator(".jp-MarkdownViewer h1")).to_contain_text("Rack files")


def test_a_copied_checkout_installs_itself(clone, lab):
    code = "from asrs_repro.resources import ROOT; print(ROOT, end='')"
    command = [clone / ".venv/bin/python", "-I", "-c", code]
    assert subprocess.check_output(command, text=True) == str(clone)


def test_every_notebook_reads_well_before_it_is_run_or_trusted(clone, lab):
    for name in NOTEBOOKS:
        cells = nbformat.read(clone / "notebooks" / f"{name}.ipynb", as_version=4).cells
        tags = [set(cell.metadata.get("tags", [])) for cell in cells if cell.cell_type == "code"]
        shown = [each for each in tags if each & {"parameters", "show-input"}]
        page = lab(f"{name}.ipynb")
        expect(page.locator(".jp-CodeCell")).to_have_count(len(tags))
        expect(page.locator(".jp-CodeCell .cm-editor:visible")).to_have_count(
            sum("fold" not in each for each in shown)
        )
        expect(page.locator(".jp-OutputArea a[download]:not([href])")).to_have_count(0)
    follow_a_link_to_the_manual(lab("cunkas.ipynb"))


def test_an_edit_runs_and_is_kept_and_leaves_the_book_alone(clone, lab, browser, tmp_path):
    source, copy = clone / "notebooks/primer.ipynb", clone / "my-notebooks/primer.ipynb"
    before, page = source.read_bytes(), lab("primer.ipynb")
    add_to_the_open_cell_and_run(page, "levels = 9")
    expect(page.get_by_text("the first code cell")).to_be_attached()
    with page.expect_response(
        lambda answer: answer.request.method == "PUT" and "contents" in answer.url
    ):
        choose(page, "File", "Save Notebook")
    with served(clone, "lab", tmp_path, browser):
        assert "levels = 9" in copy.read_text(encoding="utf-8")
    assert source.read_bytes() == before


def test_the_verdict_comes_first_and_follows_an_edit_of_the_model(lab):
    page = lab("bozer_white.ipynb")
    opening = page.locator(".jp-CodeCell .jp-OutputArea").filter(has_text="fresh derivation").first
    problem = page.get_by_role("heading", name="The problem")
    assert opening.bounding_box()["y"] < problem.bounding_box()["y"]
    cell = page.locator(".jp-CodeCell").nth(2)
    expect(cell).to_contain_text("fresh derivation")
    expect(page.get_by_text("| Idle")).to_be_visible()
    page.locator(".cm-content").filter(has_text="single = derive").click()
    page.keyboard.press("Control+End")
    page.keyboard.insert_text("\nsingle = 2 * single")
    choose(page, "Run", "Run All Cells")
    expect(cell).to_contain_text("no longer the book")
    expect(cell).not_to_contain_text("fresh derivation")


def test_in_a_saved_run_the_named_cell_counts(clone, lab):
    arguments = ["run", "primer", "-p", "levels", "7", "--out", "my-notebooks/run"]
    subprocess.run([clone / ".venv/bin/asrs-repro", *arguments], cwd=clone, check=True)
    page = lab("run/primer.ipynb")
    expect(page.get_by_text("the code cell that begins with # Parameters")).to_be_attached()
    expect(page.locator(".jp-CodeCell .cm-line:visible").first).to_have_text("# Parameters")
    add_to_the_open_cell_and_run(page, "levels = 11")


def test_an_author_opens_the_books_own_notebooks(clone, browser, tmp_path):
    with served(clone, "edit", tmp_path, browser) as lab:
        follow_a_link_to_the_manual(lab("notebooks/cunkas.ipynb"))
