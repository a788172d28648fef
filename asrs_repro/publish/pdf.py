"""The built pages as one PDF, printed by headless Chromium."""

import os
import re
import shutil
import subprocess
from pathlib import Path
from string import Template

from bs4 import BeautifulSoup

from asrs_repro.exhibits import STYLESHEET, resource
from asrs_repro.publish.errors import PublishError
from asrs_repro.publish.numbering import page_order
from asrs_repro.publish.standalone import self_contained_page
from asrs_repro.version import __version__

_BROWSERS = (
    *("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome"),
    # macOS and Windows keep their browsers off the PATH.
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    r"C:\Program Files\Google\Chrome\Application\chrome.exe",
    r"C:\Program Files (x86)\Microsoft\Edge\Application\msedge.exe",
)
_WEB_ONLY_PARTS = ("Evidence", "Manual")
OFFLINE_FLAGS = (
    *("--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"),
    *("--disable-background-networking", "--disable-component-update"),
)
_SCREEN_ONLY = ".headerlink, .asrs-download, .asrs-hint, .screen-only, script"
_EXHIBIT = re.compile(r"(?:(\w+)(?<!_evidence)\.html)?#((?:fig|tab|eq)-.+)")
_TIMEOUT_SECONDS = 900


def find_chromium() -> str:
    """The browser that ``ASRS_REPRO_CHROMIUM`` names, or else one on the PATH."""
    chosen = os.environ.get("ASRS_REPRO_CHROMIUM")
    for name in [chosen] if chosen else _BROWSERS:
        if path := shutil.which(name):
            return path
    raise PublishError("the PDF needs Chromium: install it, or name it in ASRS_REPRO_CHROMIUM")


def printable_page(pages: Path) -> str:
    """The chapters and corrections as one page, to be opened from within ``pages``."""
    articles, contents = [], []
    for name in page_order(without=_WEB_ONLY_PARTS):
        soup = BeautifulSoup((pages / f"{name}.html").read_text(encoding="utf-8"), "html.parser")
        (article,) = soup.select("article.bd-article")
        for element in article.select(_SCREEN_ONLY):
            element.extract()
        for fold in article.select("details"):
            fold["open"] = ""
        for exhibit in article.select("[id^=fig-], [id^=tab-], [id^=eq-]"):
            exhibit["id"] = f"{name}-{exhibit['id']}"
        for link in article.select('a[href]:not([href^="http"])'):
            # Any other link would point into the folder in which the book was built.
            if target := _EXHIBIT.fullmatch(str(link.attrs.pop("href"))):
                link["href"] = f"#{target[1] or name}-{target[2]}"
        article["id"] = f"page-{name}"
        articles.append(str(article))
        contents.append(f'<li><a href="#page-{name}">{article.select("h1")[0].get_text()}</a></li>')
    rest = "<p>The evidence pages, the claims' cards and the manual are in the web edition.</p>"
    listed = f"<ul>{''.join(contents[1:])}</ul>"
    articles.insert(1, f"<article><h1>Contents</h1>{listed}{rest}</article>")
    layout = Template(resource("print.html")).substitute(version=__version__)
    head = f"<style>{STYLESHEET}</style>{layout}"
    return self_contained_page("Formulas not yet set", "\n".join(articles), head)


def print_book(pages: Path, browser: str) -> bytes:
    page, pdf = pages / "print.html", pages.parent / "book.pdf"
    page.write_text(printable_page(pages), encoding="utf-8")
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    command = [
        *(browser, "--headless", *OFFLINE_FLAGS, *(["--no-sandbox"] if is_root else [])),
        *(f"--user-data-dir={pages.parent / 'browser'}", "--virtual-time-budget=60000"),
        *("--no-pdf-header-footer", "--generate-pdf-document-outline", f"--print-to-pdf={pdf}"),
        page.as_uri(),
    ]
    try:
        result = subprocess.run(command, capture_output=True, timeout=_TIMEOUT_SECONDS)
    except subprocess.TimeoutExpired:
        raise PublishError(f"no PDF: {browser} did not print within {_TIMEOUT_SECONDS} s") from None
    except OSError as error:
        raise PublishError(f"no PDF: {browser} did not start ({error.strerror})") from None
    if result.returncode or not pdf.exists():
        words = result.stderr.decode(errors="replace").strip().splitlines()
        raise PublishError(
            f"no PDF: {browser} ended with exit code {result.returncode} and printed nothing"
            + (f"; its last message: {words[-1][:300]}" if words else "")
        )
    content = pdf.read_bytes()
    # The page takes its real title only once its formulas are set and its tables fitted.
    if f"/Title (asrs-repro {__version__})".encode() not in content:
        raise PublishError("no PDF: the browser printed the book before its formulas were set")
    return content
