"""The chart of verdicts by paper."""

import pandas as pd
from matplotlib.figure import Figure

from asrs_repro.display import style
from asrs_repro.display.markup import verdict_name

# Each verdict has a pattern too, so that the chart does not rely on colour.
_LOOKS = (
    (style.GREEN, ""),
    (style.BLUE, "///"),
    (style.ORANGE, "..."),
    (style.RED, "xxx"),
    ("#999999", "---"),
)
_SMALLEST_LABELLED_PERCENT = 4


@style.drawn
def scorecard(counts: pd.DataFrame) -> Figure:
    """``counts`` has a row for each paper and a column for each verdict."""
    figure, axes = style.subplots(height=3.3)
    totals = counts.sum(axis=1)
    shares = 100 * counts.div(totals, axis=0)
    starts = shares.cumsum(axis=1) - shares
    names = [f"{paper}\n{total:,} claims" for paper, total in totals.items()]
    box = {"facecolor": "white", "edgecolor": "none", "pad": 1}
    for verdict, (colour, hatch) in zip(counts, _LOOKS, strict=True):
        look = {"color": colour, "hatch": hatch, "edgecolor": "white", "linewidth": 0.6}
        bars = axes.barh(
            names, shares[verdict], left=starts[verdict], label=verdict_name(verdict), **look
        )
        labels = (
            counts[verdict].astype(str).where(shares[verdict] >= _SMALLEST_LABELLED_PERCENT, "")
        )
        axes.bar_label(bars, labels, label_type="center", fontsize=8, bbox=box)
    axes.invert_yaxis()
    axes.grid(False)
    axes.set(xlabel="Share of the paper's claims (%)", xlim=(0, 100))
    figure.legend(loc="outside upper right", ncols=len(_LOOKS), handleheight=1.3)
    return figure
