"""Run the notebooks with Papermill, and build the book from them."""

import sys

# JupyterLab installs this checker of addresses. Notebooks hold none to check, but nbformat would
# load it, which takes two seconds.
sys.modules.setdefault("rfc3987_syntax", None)  # type: ignore[arg-type]
