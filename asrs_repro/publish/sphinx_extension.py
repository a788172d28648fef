"""What the book needs of Sphinx beyond its settings."""

import html
import json
import re
from typing import Any

from asrs_repro.catalog import STUDIES, evidence_page
from asrs_repro.ledger.citations import AUTHOR, TITLE
from asrs_repro.version import RELEASE_YEAR, __version__

_NOT_PROSE = (
    r"<(a|h\d|code|pre|table|summary|button|label|form|dt|figcaption|script|style|svg)\b.*?</\1>"
    r"|<(span|div|p)\b[^>]*class=\"[^\"]*(?:math|caption|citation).*?</\2>"
    r"|\\\(.*?\\\)|\\\[.*?\\\]|<[^>]*>"
    # Terms in their everyday senses.
    r"|\b(?:(?:paper|it)\sclaims|we\s(?:mark|claim)|(?:code|parameters|printed|run\sall)\scells?)\b"
)
_NOT_SEARCHED = re.compile(r""" (?:href|src|title|style|download|data-\w+)=("[^"]*"|'[^']*')""")


def _launch_the_whole_notebook(_app: Any, page: str, _template: str, context: Any, _: Any) -> None:
    """An evidence page has no notebook of its own in the repository."""
    study = {evidence_page(study): study for study in STUDIES}.get(page)
    for group in context.get("header_buttons", []) if study else ():
        for button in group.get("buttons", []) if group.get("label") == "launch-buttons" else ():
            button["url"] = button["url"].replace(page, study)


def link_terms(body: str, anchors: dict[str, str]) -> str:
    """Link the first use in prose of each term, in the singular or the plural, to the glossary."""
    # The longest first, so that "cross aisle" is not taken for "aisle".
    terms = "|".join(map(re.escape, sorted(anchors, key=len, reverse=True))).replace(r"\ ", r"\s")
    waiting = dict(anchors)

    def link(found: re.Match[str]) -> str:
        anchor = found["term"] and waiting.pop(" ".join(found["term"].lower().split()), None)
        start = f'<a class="asrs-term" href="glossary.html#{anchor}">'
        return f"{start}{found[0]}</a>" if anchor else found[0]

    use = rf"(?<![\w/-])(?P<term>{terms})s?(?![\w/-])"
    return re.sub(f"{_NOT_PROSE}|{use}", link, body, flags=re.DOTALL | re.IGNORECASE)


def _add_terms_and_metadata(app: Any, page: str, _template: str, context: Any, tree: Any) -> None:
    if tree is None:
        return
    # Screen readers no longer know the role that docutils gives an entry of the bibliography.
    context["body"] = context["body"].replace('role="doc-biblioentry"', 'role="listitem"')
    if page != "glossary":
        terms = app.env.domaindata["std"]["terms"]
        context["body"] = link_terms(context["body"], {term: terms[term][1] for term in terms})
    # Highwire Press tags, which Zotero and Google Scholar read. They have none for a whole book.
    title = re.sub(r"^\d+\.\s", "", app.env.titles[page].astext())
    tags = {"citation_title": title, "citation_inbook_title": TITLE, "citation_book_title": TITLE}
    tags = {"citation_title": TITLE, "dc.type": "book"} if page == app.config.root_doc else tags
    # Without the comma, Zotero splits our group's name as that of a person.
    tags |= {"citation_author": f"{AUTHOR},", "citation_publication_date": str(RELEASE_YEAR)}
    tags |= {"citation_language": "en", "citation_version": __version__}
    for name, content in (tags | {"prism.edition": f"Version {__version__}"}).items():
        context["metatags"] += f'\n<meta name="{name}" content="{html.escape(content)}">'


def _skip_sphinx_index(app: Any, _tree: Any) -> None:
    app.env.metadata[app.env.docname]["nosearch"] = ""


def _write_articles(app: Any, error: Exception | None) -> None:
    """The text of every page in the book's order, for ``search.js``."""
    articles = {}
    for page in () if error else app.env.collect_relations():
        content = (app.outdir / f"{page}.html").read_text(encoding="utf-8")
        article = content.partition('<article class="bd-article">')[2].partition("</article>")[0]
        articles[page] = _NOT_SEARCHED.sub("", article)
    script = f"var asrsArticles = {json.dumps(articles)};\n"
    (app.outdir / "articles.js").write_text(script, encoding="utf-8")


def setup(app: Any) -> dict[str, bool]:
    if not (app.srcdir / "_generated").is_dir():
        raise SystemExit(
            "The chapters of this book are notebooks that must be run first. "
            "Build it with `make book`, or with `asrs-repro build`."
        )
    # MathJax must load on every page, since Sphinx cannot see formulas inside outputs.
    app.set_html_assets_policy("always")
    app.connect("html-page-context", _launch_the_whole_notebook, priority=900)
    app.connect("html-page-context", _add_terms_and_metadata)
    app.connect("doctree-read", _skip_sphinx_index)
    app.connect("build-finished", _write_articles)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
