"""The built pages as one PDF, printed by headless Chromium."""

import os
import shutil
import subprocess
from collections.abc import Sequence
from pathlib import Path

import yaml
from bs4 import BeautifulSoup

from asrs_repro import resources
from asrs_repro.display.chapter import STYLESHEET
from asrs_repro.publish.errors import PublishError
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
_TIMEOUT_SECONDS = 900
# The body is as wide on screen as on paper, so that what overflows can be measured and shrunk.
_PRINT = f"""<link rel="stylesheet" href="_static/pygments.css"><style>{STYLESHEET}
@page {{ size: A4; margin: 16mm 15mm;
  @bottom-left {{ content: "asrs-repro {__version__}"; font: 8pt sans-serif; }}
  @bottom-right {{ content: counter(page); font: 8pt sans-serif; }} }}
html {{ font-size: 14px; print-color-adjust: exact; }}
body {{ font-size: 1rem; line-height: 1.45; width: 179mm; max-width: none; margin: 0; padding: 0; }}
article + article {{ break-before: page; }}
h1, h2, h3, summary, .asrs-caption {{ break-after: avoid; }}
tr, img, div.math {{ break-inside: avoid; }}
.asrs-figure-caption {{ break-before: avoid; }}
pre {{ white-space: pre-wrap; overflow-wrap: anywhere; }}
a {{ color: inherit; }}
table.table {{ border-collapse: collapse; font-size: 0.85rem; }}
table.table td, table.table th {{ border-bottom: 1px solid #ccc; }}
table.table p {{ margin: 0; }}
.text-right {{ text-align: right; }}
.asrs-scroll, .asrs-scroll.long, div.math {{ overflow: visible; max-height: none; }}
table.asrs-table thead th {{ position: static; }}
mjx-container svg path, mjx-container svg use {{ stroke-width: 0 !important; }}
.citation {{ display: flex; gap: 1rem; align-items: baseline; }}
table.asrs-table.corrections tbody, .asrs-conclusions > li {{ break-inside: avoid; }}
mjx-assistive-mml {{ display: none !important; }}
</style><script>
MathJax.startup = {{ pageReady: async () => {{
  await MathJax.startup.defaultPageReady();
  const room = document.body.getBoundingClientRect().right;
  const wide = [...document.querySelectorAll("table, div.math mjx-container > svg")]
    .map((element) => [element, element.getBoundingClientRect()])
    .filter(([, box]) => box.right > room + 1);
  for (const [element, box] of wide) element.style.zoom = 0.98 * (room - box.left) / box.width;
  document.title = "asrs-repro {__version__}";
}} }};
</script>"""


def find_chromium() -> str:
    """The browser that ``ASRS_REPRO_CHROMIUM`` names, or else one on the PATH."""
    chosen = os.environ.get("ASRS_REPRO_CHROMIUM")
    for name in [chosen] if chosen else _BROWSERS:
        if path := shutil.which(name):
            return path
    raise PublishError("the PDF needs Chromium: install it, or name it in ASRS_REPRO_CHROMIUM")


def page_order(without: Sequence[str] = ()) -> list[str]:
    """The book's pages, less the parts with the captions in ``without``."""
    contents = yaml.safe_load((resources.BOOK / "_toc.yml").read_text(encoding="utf-8"))
    parts = (part for part in contents["parts"] if part["caption"] not in without)
    return [contents["root"], *(chapter["file"] for part in parts for chapter in part["chapters"])]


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
        for link in article.select('a[href]:not([href^="http"])'):
            # It would point into the folder in which the book was built.
            del link["href"]
        article["id"] = f"page-{name}"
        articles.append(str(article))
        contents.append(f'<li><a href="#page-{name}">{article.select("h1")[0].get_text()}</a></li>')
    rest = "<p>The evidence pages, the claims' cards and the manual are in the web edition.</p>"
    listed = f"<ol>{''.join(contents[1:])}</ol>"
    articles.insert(1, f"<article><h1>Contents</h1>{listed}{rest}</article>")
    return self_contained_page("Formulas not yet set", "\n".join(articles), _PRINT)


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
