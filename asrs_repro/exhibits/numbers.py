"""Number a notebook's exhibits in the order in which the book first showed them.

One generated cell holds that order, so a run that omits an exhibit keeps the others' numbers.
"""

import re
import textwrap
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

KINDS = {"fig": "Figure", "tab": "Table", "eq": "Equation"}
LABEL = re.compile(r'<b class="asrs-number" id="([\w-]+)">([^<]*)</b>')
REFERENCE = re.compile(r"\[([^\][]*)\]\((?:(\w+)\.ipynb)?#((?:fig|tab|eq)-[\w-]+)\)")


def labels(chapter: int, anchors: Iterable[str]) -> dict[str, str]:
    """Each kind is counted by itself."""
    found: dict[str, str] = {}
    counts: Counter[str] = Counter()
    for anchor in anchors:
        if anchor in found:
            raise ValueError(f"two exhibits are named {anchor}")
        kind = KINDS[anchor.partition("-")[0]]
        counts[kind] += 1
        found[anchor] = f"{kind}\u00a0{chapter}.{counts[kind]}"
    return found


def label_html(anchor: str, known: Mapping[str, str]) -> str:
    """The start of a caption. An exhibit that the book does not show has no number."""
    label = f"{known[anchor]}. " if anchor in known else ""
    return f'<b class="asrs-number" id="{anchor}">{label}</b>'


def with_references(markdown: str, label_of: Callable[[str | None, str], str]) -> str:
    """``label_of`` takes the other notebook that a link names, if any, and the anchor.

    A link that gets no label keeps its own words.
    """
    return REFERENCE.sub(
        lambda link: f"[{label_of(link[2], link[3]) or link[1]}]{link[0].partition(']')[2]}",
        markdown,
    )


def shown(cells: Sequence[Any]) -> list[tuple[str, str]]:
    """The anchor and the label of each exhibit in ``cells``, in order."""
    pages = (o.get("data", {}).get("text/html", "") for c in cells for o in c.get("outputs", []))
    return [(anchor, text[:-2]) for page in pages for anchor, text in LABEL.findall(page)]


def cell_source(notebook: str, chapter: int, anchors: Iterable[str]) -> str:
    names = textwrap.fill(" ".join(anchors), 92, break_on_hyphens=False)
    return (
        "# The order of the figures, tables and equations, which gives their numbers. Generated.\n"
        f'show.numbering(\n    "{notebook}",\n    {chapter},\n'
        f'    """\n{textwrap.indent(names, "    ")}\n    """,\n)'
    )
