"""The built book, served on the loopback address and opened in headless Chromium."""

import os
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

from asrs_repro import resources
from asrs_repro.publish.pdf import OFFLINE_FLAGS, find_chromium

FOLDER = "/a/sub-path"
expect.set_options(timeout=60_000)


class QuietHandler(SimpleHTTPRequestHandler):
    """Serves the book below ``FOLDER``, as GitHub Pages does, and nothing at the root."""

    def translate_path(self, path):
        inside = path.startswith(f"{FOLDER}/")
        return super().translate_path(path.removeprefix(FOLDER) if inside else "/absent")

    def log_message(self, *_):
        pass


@pytest.fixture(scope="session")
def built():
    pages = Path(os.environ.get("ASRS_REPRO_PAGES", resources.BOOK / "_build" / "html"))
    assert (pages / "index.html").exists(), "run make pdf first"
    return pages


@pytest.fixture(scope="session")
def site(built):
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(QuietHandler, directory=built)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}{FOLDER}"
        server.shutdown()


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=find_chromium(), args=OFFLINE_FLAGS)


@pytest.fixture
def device():
    """The options of the browser's context. A test may parametrize it."""
    return {}


@pytest.fixture
def visit(browser, site, device):
    """Open a page with its formulas set. The test fails on any outside request or page error."""
    context, problems = browser.new_context(**device), []
    context.set_default_timeout(120_000)

    def refuse(route):
        problems.append(f"outside request: {route.request.url}")
        route.abort()

    context.route(lambda url: not url.startswith((f"{site}/", "file:")), refuse)
    context.on("response", lambda answer: answer.status < 400 or problems.append(answer.url))
    context.on("weberror", lambda error: problems.append(error.error.message))

    def open_page(address, width=1280):
        page = context.new_page()
        page.set_viewport_size({"width": width, "height": 900})
        page.goto(address if address.startswith("file:") else f"{site}/{address}")
        page.evaluate("async () => { await MathJax.startup.promise; await window.asrsReady; }")
        return page

    yield open_page
    context.close()
    assert problems == []


@pytest.fixture(params=["served", "from disk"])
def opened(request, visit, built):
    return lambda name: visit(name if request.param == "served" else f"{built.as_uri()}/{name}")
