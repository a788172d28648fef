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
PATIENCE_MS = 180_000
expect.set_options(timeout=PATIENCE_MS)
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


@contextmanager
def served(clone, target, home):
    """Run ``make target``. Gives a function that opens a file in JupyterLab."""
    for name, values in SETTINGS.items():
        path = home / "lab/user-settings/@jupyterlab" / f"{name}.jupyterlab-settings"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(values))
    folders = {f"JUPYTER_{kind}_DIR": str(home) for kind in ("CONFIG", "DATA", "RUNTIME")}
    environment = os.environ | folders | {"PYTHONPATH": "", "MAKEFLAGS": "", "JUPYTER_TOKEN": secrets.token_hex()}
    options = (
        "--no-browser --allow-root --ip=127.0.0.1 --port=0 --LabApp.extension_manager=readonly"
    )
    command = ["make", target, f"LAB_OPTIONS={options}"]
    with (
        subprocess.Popen(command, cwd=clone, env=environment, start_new_session=True) as make,
        sync_playwright() as playwright,
    ):
        try:
            while not list(home.glob("jpserver-*.html")):
                assert make.poll() is None, f"make {target} ended"
                time.sleep(0.2)
            server = json.loads(next(home.glob("jpserver-*.json")).read_text())
            browser = playwright.chromium.launch(
                executable_path=find_chromium(), args=OFFLINE_FLAGS
            )
            page = browser.new_page(viewport={"width": 1280, "height": 900})
            page.set_default_timeout(PATIENCE_MS)
            page.on("dialog", lambda dialog: dialog.accept())

            def open_file(path):
                page.goto(f"{server['url']}lab/tree/{path}?reset&token={server['token']}")
                expect(page.get_by_text("| Idle")).to_be_visible()
                return page

            yield open_file
        finally:
            os.killpg(make.pid, signal.SIGTERM)


@pytest.fixture
def lab(clone, tmp_path):
    with served(clone, "lab", tmp_path) as open_file:
        yield open_file


def choose(page, menu, item):
    page.get_by_role("menuitem", name=menu, exact=True).click()
    page.locator(".lm-Menu-itemLabel").get_by_text(item, exact=True).click()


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


def test_an_edit_runs_and_is_kept_and_leaves_the_book_alone(clone, tmp_path):
    source, copy = clone / "notebooks/primer.ipynb", clone / "my-notebooks/primer.ipynb"
    before = source.read_bytes()
    with served(clone, "lab", tmp_path / "first") as lab:
        page = lab("primer.ipynb")
        page.locator(".jp-CodeCell .cm-content").first.click()
        page.keyboard.press("Control+End")
        page.keyboard.insert_text("\nlevels = 9")
        choose(page, "Run", "Run All Cells")
        expect(page.locator(".asrs-notice")).to_contain_text("levels = 9")
        expect(page.get_by_text("edit the first code cell")).to_be_attached()
        choose(page, "File", "Save Notebook")
        expect(page.get_by_text("Saving completed")).to_be_visible()
    with served(clone, "lab", tmp_path / "second"):
        assert "levels = 9" in copy.read_text(encoding="utf-8")
    assert source.read_bytes() == before
    copy.unlink()


def test_in_a_saved_run_the_named_cell_counts(clone, lab):
    arguments = ["run", "primer", "-p", "levels", "7", "--out", "my-notebooks/run"]
    subprocess.run([clone / ".venv/bin/asrs-repro", *arguments], cwd=clone, check=True)
    page = lab("run/primer.ipynb")
    expect(page.get_by_text("edit the code cell that begins with # Parameters")).to_be_attached()
    editor = page.locator(".jp-CodeCell .cm-content:visible").first
    expect(editor.locator(".cm-line").first).to_have_text("# Parameters")
    editor.click()
    page.keyboard.press("Control+End")
    page.keyboard.insert_text("\nlevels = 11")
    choose(page, "Run", "Run All Cells")
    expect(page.locator(".asrs-notice")).to_contain_text("levels = 11")


def test_an_author_opens_the_books_own_notebooks(clone, tmp_path):
    with served(clone, "edit", tmp_path) as lab:
        follow_a_link_to_the_manual(lab("notebooks/cunkas.ipynb"))
