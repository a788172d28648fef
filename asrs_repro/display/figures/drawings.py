"""Drawings of a rack, its aisles and the cycles."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from asrs_repro.display import style

Point = tuple[float, float]
_CELL: dict[str, Any] = {"facecolor": "#F2F2F2", "edgecolor": "#BBBBBB", "linewidth": 0.6}
_LABEL = {"facecolor": "white", "edgecolor": "none", "pad": 1.5, "alpha": 0.9}
_IO = (0.0, 0.0)


@style.drawn
def rack_face(columns: int, levels: int) -> Figure:
    """One side of an aisle, with the crane in front of it."""
    figure, axes = style.subplots(height=3.2)
    _cells(axes, columns, levels)
    _crane(axes, round(0.6 * columns) + 0.5, round(0.5 * levels) + 0.5, columns, levels)
    below = -0.28 * levels
    _span(axes, (0, below), (columns, below), "length $L$: travel along $x$", "top")
    side = columns * 1.03
    _span(axes, (side, 0), (side, levels), " height $H$:\n lift along $y$", "center")
    axes.set(xlim=(-0.08 * columns, 1.2 * columns), ylim=(-0.42 * levels, 1.12 * levels))
    return figure


def _crane(axes: Any, x: float, y: float, columns: int, levels: int) -> None:
    """A mast on wheels between two rails, whose fork holds a load at (x, y)."""
    wide, high = columns / 12, levels / 6
    mast, floor, top = x - 0.8 * wide, -1.1 * high, levels + 0.4 * high
    axes.hlines([floor, top], -0.5 * wide, columns, color=style.GREY, linewidth=1.5)
    for colour, left, bottom, width, height in (
        (style.BLUE, mast, floor + 0.3 * high, 0.22, (top - floor) / high - 0.3),
        (style.BLUE, mast - 0.3 * wide, top - 0.1 * high, 0.8, 0.2),
        (style.BLUE, mast - 0.6 * wide, floor + 0.2 * high, 2.2, 0.3),
        (style.BLUE, mast - 0.5 * wide, floor + 0.5 * high, 0.45, 0.9),
        ("black", mast + 0.22 * wide, y - 0.45 * high, 0.12, 1.1),
        ("black", mast + 0.22 * wide, y - 0.45 * high, 1.05, 0.1),
        (style.ORANGE, x - 0.35 * wide, y - 0.33 * high, 0.72, 0.7),
    ):
        axes.add_patch(Rectangle((left, bottom), width * wide, height * high, fc=colour, zorder=3))
    wheels = [mast - 0.3 * wide, mast + 1.3 * wide]
    axes.plot(wheels, [floor + 0.18 * high] * 2, "o", color="black", markersize=8, zorder=4)
    axes.text(x + 0.6 * wide, y, "hoist, with a load on its fork", va="center", bbox=_LABEL)
    axes.text(mast - 0.8 * wide, floor + 0.5 * high, "crane", ha="right", va="center")


@style.drawn
def command_cycles(columns: int, levels: int, with_quadruple: bool = True) -> Figure:
    """The routes of a single, a dual and a quadruple cycle."""

    def cell(along: float, up: float) -> Point:
        return int(along * columns) + 0.5, int(up * levels) + 0.5

    store, retrieve = ("S", cell(0.3, 0.75)), ("R", cell(0.8, 0.2))
    routes = {"Single cycle": [store], "Dual cycle": [store, retrieve]}
    if with_quadruple:
        more = [("S", cell(0.6, 0.9)), ("R", cell(0.9, 0.6))]
        routes["Quadruple cycle"] = [store, *more, retrieve]
    figure, panels = style.subplots(1, len(routes), height=2.1 if with_quadruple else 2.5)
    for axes, (title, stops) in zip(panels, routes.items(), strict=True):
        _cells(axes, columns, levels)
        _route(axes, [_IO, *(point for _, point in stops), _IO])
        _stops(axes, stops)
        axes.set(title=title, xlim=(-0.14 * columns, columns * 1.02), ylim=(-0.6, levels * 1.02))
    return figure


@style.drawn
def aisle_plan(aisles: int) -> Figure:
    """Several aisles from above, with a dual cycle that changes aisle."""
    figure, axes = style.subplots(height=min(1.5 + 0.55 * aisles, 5))
    axes.set_axis_off()
    for aisle in range(aisles):
        for side in (-0.47, 0.17):
            axes.add_patch(Rectangle((0.8, aisle + side), 9.2, 0.3, **_CELL))
        axes.text(10.1, aisle, f"aisle {aisle + 1}", va="center")
    axes.add_patch(Rectangle((-0.3, -0.47), 0.8, aisles - 0.06, color=style.SKY, alpha=0.25, lw=0))
    first, last = (aisles - 1) // 2, aisles - 1
    store, retrieve = (7.5, first), (4.5, last)
    out = [(-0.1, 0), (-0.1, first - 0.06), (7.5, first - 0.06)]
    over = [(7.5, first + 0.06), (0.3, first + 0.06), (0.3, last - 0.06), (4.5, last - 0.06)]
    back = [(4.5, last + 0.06), (-0.25, last + 0.06), (-0.25, 0)]
    for leg in (out, over if first != last else [store, retrieve], back):
        _route(axes, leg, gap=0)
    _stops(axes, [("S", store), ("R", retrieve)])
    axes.text(-0.4, 0, "I/O", ha="right", va="center", weight="bold")
    axes.text(0.1, aisles - 0.48, "cross aisle", ha="center", va="bottom")
    _span(axes, (0.5, -0.65), (10, -0.65), "length $L$", "top")
    if aisles > 1:
        _span(axes, (11.2, 0), (11.2, 1), " pitch", "center")
    axes.set(xlim=(-1, 12), ylim=(-1.05, aisles - 0.15))
    return figure


def _cells(axes: Any, columns: int, levels: int) -> None:
    axes.set_axis_off()
    axes.add_patch(Rectangle(_IO, columns, levels, **_CELL))
    axes.vlines(range(columns), 0, levels, color=_CELL["edgecolor"], linewidth=0.6)
    axes.hlines(range(levels), 0, columns, color=_CELL["edgecolor"], linewidth=0.6)
    axes.plot(*_IO, "s", color="black")
    axes.annotate("I/O", _IO, (-6, 0), textcoords="offset points", ha="right", va="center")


def _route(axes: Any, points: Sequence[Point], gap: float = 7) -> None:
    arrow = {"arrowstyle": "-|>", "color": style.BLUE, "shrinkA": gap, "shrinkB": gap}
    for start, end in pairwise(points):
        # A trip straight out and back bends, so that both arrows show.
        bend = 0.12 if gap and len(points) == 3 else 0
        if abs(start[0] - end[0]) + abs(start[1] - end[1]) > 0.2:
            axes.annotate(
                "", end, start, arrowprops=arrow | {"connectionstyle": f"arc3,rad={bend}"}
            )


def _stops(axes: Any, stops: Sequence[tuple[str, Point]]) -> None:
    for letter, point in stops:
        box = {"boxstyle": "circle,pad=0.15", "fc": style.ORANGE if letter == "S" else "white"}
        axes.text(*point, letter, ha="center", va="center", bbox=box, zorder=5)


def _span(axes: Any, start: Point, end: Point, label: str, align: str) -> None:
    axes.annotate("", end, start, arrowprops={"arrowstyle": "<->", "shrinkA": 0, "shrinkB": 0})
    middle = ((start[0] + end[0]) / 2, (start[1] + end[1]) / 2)
    offset, side = ((0, -3), "center") if align == "top" else ((2, 0), "left")
    axes.annotate(label, middle, offset, textcoords="offset points", ha=side, va=align)
