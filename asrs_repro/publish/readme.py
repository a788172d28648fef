"""The README's table of findings, which comes from the notebooks."""

import re

from asrs_repro.publish.pages import parts


def with_current_findings(readme: str, digests: parts.Digests) -> str:
    """``readme`` with the text between its two markers generated anew."""
    before, _, after = re.split("<!-- /?conclusions -->", readme)
    table = parts.macros().readme_conclusions(parts.papers(digests))
    return f"{before}<!-- conclusions -->\n{table}\n<!-- /conclusions -->{after}"
