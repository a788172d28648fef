"""What the book needs of Sphinx beyond its settings."""

from typing import Any

from asrs_repro.catalog import STUDIES, evidence_page


def _launch_the_whole_notebook(_app: Any, page: str, _template: str, context: Any, _: Any) -> None:
    """An evidence page has no notebook of its own in the repository."""
    study = {evidence_page(study): study for study in STUDIES}.get(page)
    for group in context.get("header_buttons", []) if study else ():
        for button in group.get("buttons", []) if group.get("label") == "launch-buttons" else ():
            button["url"] = button["url"].replace(page, study)


def _drop_thebe(_app: Any, _page: str, _template: str, context: Any, _: Any) -> None:
    """The book has no live cells, and Thebe's settings come twice, which is a script error."""
    context["script_files"] = [
        script
        for script in context["script_files"]
        if "thebe" not in f"{script.filename}{script.attributes.get('body')}"
    ]


def setup(app: Any) -> dict[str, bool]:
    # MathJax must load on every page, since Sphinx cannot see formulas inside outputs.
    app.set_html_assets_policy("always")
    app.connect("html-page-context", _launch_the_whole_notebook, priority=900)
    app.connect("html-page-context", _drop_thebe, priority=900)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
