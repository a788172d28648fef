"""A Sphinx extension that loads MathJax on every page: it cannot see formulas inside outputs."""

from typing import Any


def setup(app: Any) -> dict[str, bool]:
    app.set_html_assets_policy("always")
    return {"parallel_read_safe": True, "parallel_write_safe": True}
