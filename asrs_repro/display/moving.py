"""Data for a figure that the reader can move. The book's scripts draw it."""

import html
import json
from collections.abc import Mapping
from typing import Any, Literal

from asrs_repro.display import show

Scene = Literal["crane", "reach", "search", "front", "formula"]


def element(scene: Scene, data: Mapping[str, Any]) -> str:
    """HTML that stays hidden unless the script puts it in the place of the next picture."""
    plain = json.dumps(data, default=lambda value: value.tolist(), allow_nan=False)
    # Six digits, so that a stored notebook holds no noise of one processor.
    rounded = json.loads(plain, parse_float=lambda digits: float(f"{float(digits):.6g}"))
    content = html.escape(json.dumps(rounded, separators=(",", ":")), quote=False)
    content = content.replace("'", "&#39;")
    return f'<div class="asrs-moving" data-scene="{scene}" data-run=\'{content}\' hidden></div>'


def offer(scene: Scene, data: Mapping[str, Any]) -> None:
    """Call it just before ``show.figure`` shows the still picture."""
    show.raw_html(element(scene, data))
