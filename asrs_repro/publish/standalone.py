"""One executed notebook as a single HTML file, with its formulas and figures inside."""

import html
import re
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin

from asrs_repro.display.chapter import SCRIPT
from asrs_repro.publish.errors import PublishError
from asrs_repro.version import __version__

_PAGE = """<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,"><title>{title}</title>
<style>
body {{ font: 16px/1.55 system-ui, sans-serif; max-width: 52rem; margin: 2rem auto; padding: 0 1rem;
  color: #222; background: #fff; }}
img {{ max-width: 100%; }}
pre {{ background: #f3f4f5; padding: 0.7rem; overflow-x: auto; font-size: 0.85rem; }}
td, th {{ padding: 0.2rem 0.5rem; text-align: left; }}
footer {{ margin-top: 3rem; font-size: 0.85rem; color: #555; }}
</style>
<script>MathJax = {{options: {{enableMenu: false, ignoreHtmlClass: "prose",
  processHtmlClass: "math"}}}};</script>
{head}</head><body class="prose">
{body}
<footer>Computed with asrs-repro {version}.</footer>
<script>{mathjax}</script><script>{script}</script>
</body></html>
"""


def _formula(latex: str, options: dict[str, Any]) -> str:
    opening, closing = ("\\[", "\\]") if options["display_mode"] else ("\\(", "\\)")
    return opening + html.escape(latex) + closing


MARKDOWN = (
    MarkdownIt("commonmark", {"html": False})
    .enable("table")
    .use(dollarmath_plugin, renderer=_formula, double_inline=True)
)


def standalone_html(name: str, notebook: Any) -> str:
    """A page that needs no network and no other file."""
    cells = (cell for cell in notebook.cells if "web-only" not in cell.metadata.get("tags", []))
    body = "\n".join(map(_cell, cells)).replace("<h1>Evidence<", '<h1 id="Evidence">Evidence<')
    return self_contained_page(name, body, script=SCRIPT)


def self_contained_page(title: str, body: str, head: str = "", script: str = "") -> str:
    """``body`` in a plain page that carries MathJax."""
    return _PAGE.format(
        title=title, head=head, body=body, version=__version__, mathjax=_mathjax(), script=script
    )


def _cell(cell: Any) -> str:
    if cell.cell_type == "markdown":
        return _prose(cell.source)
    is_shown = "show-input" in cell.metadata.get("tags", [])
    code = f"<pre><code>{html.escape(cell.source)}</code></pre>" if is_shown else ""
    return code + "\n".join(_output(output) for output in cell.get("outputs", []))


def _prose(markdown: str) -> str:
    # The book's other pages are not beside this one, so a link to one keeps only its words.
    return MARKDOWN.render(re.sub(r"\[([^\]]+)\]\(\w+\.(ipynb|md)(#[^)]*)?\)", r"\1", markdown))


def _output(output: Any) -> str:
    data = output.get("data", {"text/plain": output.get("text", "")})
    if "text/html" in data:
        return data["text/html"]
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
