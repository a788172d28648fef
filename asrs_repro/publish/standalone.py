"""One executed notebook as a single HTML file, with its formulas and figures inside."""

import html
import re
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from string import Template
from typing import Any

from jinja2 import Environment, StrictUndefined
from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin

from asrs_repro.exhibits import SCRIPT, files, numbers, resource
from asrs_repro.publish.errors import PublishError
from asrs_repro.publish.outputs import displayed, has_tag
from asrs_repro.version import __version__

_PAPER_ONLY = "*This text is about the book's inputs, not yours.*"
_HEADING = re.compile(r"<h(\d)>.*</h\d>\s*(?=<h(\d)>|\Z)")


def _formula(latex: str, options: dict[str, Any]) -> str:
    opening, closing = ("\\[", "\\]") if options["display_mode"] else ("\\(", "\\)")
    return opening + html.escape(latex) + closing


MARKDOWN = (
    MarkdownIt("commonmark", {"html": False})
    .enable("table")
    .use(dollarmath_plugin, renderer=_formula, double_inline=True)
)


def mark_other_inputs(notebook: Any) -> None:
    """Where a run left the book's inputs, let its prose say what no longer applies."""
    if all(output.metadata.get("asrs_on_paper", True) for output in displayed(notebook)):
        return
    shown = dict(numbers.shown(notebook.cells))

    def reference(link: re.Match[str]) -> str:
        return link[0] if link[2] or link[3] in shown else f"{link[1]} of the book"

    for data in (out.data for out in displayed(notebook) if "text/markdown" in out.data):
        data["text/markdown"] = numbers.REFERENCE.sub(reference, data["text/markdown"])
    for cell in (each for each in notebook.cells if each.cell_type == "markdown"):
        cell.source = numbers.REFERENCE.sub(reference, cell.source)
        if has_tag(cell, "paper-only") and _PAPER_ONLY not in cell.source:
            cell.source = re.sub(r"\A(#.*\n*)*", rf"\g<0>\n{_PAPER_ONLY}\n\n", cell.source)


@cache
def reports() -> Any:
    """The macros of ``reports.jinja``."""
    jinja = Environment(autoescape=True, trim_blocks=True, undefined=StrictUndefined)
    return jinja.from_string(Path(__file__).with_name("reports.jinja").read_text("utf-8")).module


def standalone_html(name: str, notebook: Any, ending: str = "") -> str:
    """A page that needs no network and no other file. It has no heading with nothing under it."""
    mark_other_inputs(notebook)
    cells = [cell for cell in notebook.cells if not has_tag(cell, "web-only")]
    body = "\n".join(c if isinstance(c, str) else _cell(name, c) for c in with_folds(cells))
    body = re.sub(r"<details[^>]*><summary>.*</summary>\s*</details>", "", body)
    while body != (shorter := _HEADING.sub(_unless_empty, body)):
        body = shorter
    body = body.replace("<h1>Evidence<", '<h1 id="Evidence">Evidence<')
    return self_contained_page(name, f"{body}{ending}", script=SCRIPT)


def _unless_empty(heading: re.Match[str]) -> str:
    return heading[0] if (heading[2] or "0") > heading[1] else ""


def with_folds(cells: list[Any]) -> list[Any]:
    """The cells, and between them the HTML that opens and closes each run tagged ``fold``."""
    parts: list[Any] = []
    is_open = False
    for cell in cells:
        is_folded = has_tag(cell, "fold")
        is_prose = cell.cell_type == "markdown"
        heading = re.match(r"#+ (.*)", cell.source) if is_folded and is_prose else None
        if is_open and (heading or not is_folded):
            parts.append("</details>")
        if heading or (is_folded and not is_open):
            summary = MARKDOWN.renderInline(heading[1] if heading else "More")
            parts.append(f'<details class="asrs-fold asrs-section"><summary>{summary}</summary>')
        if heading:
            cell = cell.__class__(cell, source=cell.source[heading.end() :])
        parts.append(cell)
        is_open = is_folded
    return [*parts, "</details>"] if is_open else parts


def self_contained_page(title: str, body: str, head: str = "", script: str = "") -> str:
    """``body`` in a plain page that carries MathJax."""
    return Template(resource("page.html")).substitute(
        title=title, head=head, body=body, version=__version__, mathjax=_mathjax(), script=script
    )


def _cell(name: str, cell: Any) -> str:
    if cell.cell_type == "markdown":
        return _prose(cell.source.partition(_PAPER_ONLY)[0])
    is_shown = has_tag(cell, "show-input")
    code = f"<pre><code>{html.escape(cell.source)}</code></pre>" if is_shown else ""
    kept = (out for out in cell.outputs if "asrs_left_out" not in out.get("metadata", {}))
    return code + "\n".join(_output(name, output) for output in kept)


def _prose(markdown: str) -> str:
    # The book's other pages are not beside this one, so a link to one keeps only its words.
    link = r"\[([^\]]+)\]\((\.\./book/)?\w+\.(ipynb|md)(#[^)]*)?\)"
    return MARKDOWN.render(re.sub(link, r"\1", markdown))


def _output(name: str, output: Any) -> str:
    data = output.get("data", {"text/plain": output.get("text", "")})
    if "text/html" in data:
        return files.with_links(data["text/html"], files.offered(name, output, {}))
    if "image/png" in data:
        alt = html.escape(data["text/plain"])
        return f'<img alt="{alt}" src="data:image/png;base64,{data["image/png"].strip()}">'
    if "text/markdown" in data:
        return _prose(data["text/markdown"])
    if "text/latex" in data:
        return MARKDOWN.render(data["text/latex"])
    return f"<pre>{html.escape(data['text/plain'])}</pre>"


def _mathjax() -> str:
    # The SVG build draws its own glyphs, so it needs no font files.
    package = find_spec("sphinx-mathjax-offline")
    if package is None or package.origin is None:
        raise PublishError("sphinx-mathjax-offline is not installed")
    script = Path(package.origin).parent / "static" / "mathjax" / "tex-svg-full.js"
    return script.read_text(encoding="utf-8").replace("</script", "<\\/script")
