"""The figure style that all chapters share."""

import io
from contextlib import AbstractContextManager
from typing import Any

from cycler import cycler
from PIL import Image

from asrs_repro.display.plotting import Figure, style_context

# Okabe and Ito's palette, which colour-blind readers can tell apart.
BLUE, ORANGE, GREEN, RED, PURPLE, SKY, GREY = COLOURS = (
    *("#0072B2", "#E69F00", "#009E73", "#D55E00", "#CC79A7", "#56B4E9", "#666666"),
)
MARKERS = ("o", "s", "^", "D", "v", "P", "X")
LINES = ("-", "--", "-.", ":", (0, (5, 1)), (0, (3, 1, 1, 1, 1, 1)), (0, (1, 3)))
# Printed values are open markers over our curves: ``axes.plot(x, y, **PRINTED)``.
PRINTED: dict[str, Any] = {"linestyle": "none", "marker": "o", "markerfacecolor": "none"}

_STYLE: Any = {
    "axes.prop_cycle": cycler(color=COLOURS) + cycler(linestyle=LINES),
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.titlesize": 11,
    "grid.color": "#E4E4E4",
    "font.size": 10.5,
    "legend.frameon": False,
    "legend.fontsize": 10,
    "image.cmap": "cividis",
    "figure.facecolor": "white",
}
_PIXELS_PER_INCH = 130


def book() -> AbstractContextManager[None]:
    """The book's style in place of the reader's, which returns when the block ends."""
    return style_context(["default", _STYLE])


# Decorates a function that makes a figure, so that it draws in the book's style.
drawn: Any = book()


def rendered(figure: Figure, with_pdf: bool) -> list[bytes]:
    """The figure as PNG, and then as PDF. Neither holds a date, so equal runs give equal files."""
    pixels, pdf = io.BytesIO(), io.BytesIO()
    with book():
        figure.set_dpi(_PIXELS_PER_INCH)
        # Left to savefig, the layout would cost each format a further pass over the whole figure.
        if layout := figure.get_layout_engine():
            layout.execute(figure)
            figure.set_layout_engine(None)
        figure.savefig(pixels, format="rgba", dpi=_PIXELS_PER_INCH)
        if with_pdf:
            figure.savefig(pdf, format="pdf", dpi=300, metadata={"CreationDate": None})
    png = _with_palette(pixels.getvalue(), figure.canvas.get_width_height())
    return [png, pdf.getvalue()] if with_pdf else [png]


def _with_palette(rgba: bytes, size: tuple[int, int]) -> bytes:
    """A PNG of 256 colours, which is a third of the size and quicker to write."""
    picture, png = Image.frombytes("RGBA", size, rgba).convert("RGB"), io.BytesIO()
    # White gets the last colour to itself, or it would merge with the light greys.
    white = picture.convert("L").point(lambda level: 255 if level == 255 else 0)
    picture.paste(0, mask=white)
    indexed = picture.quantize(255, Image.Quantize.FASTOCTREE)
    indexed.putpalette(bytes(indexed.getpalette() or ())[:765].ljust(768, b"\xff"))
    indexed.paste(255, mask=white)
    indexed.save(png, "png")
    return png.getvalue()


def subplots(
    rows: int = 1, columns: int = 1, height: float = 3.4, **options: Any
) -> tuple[Figure, Any]:
    """A figure as wide as the page, for use within ``book``. ``height`` is in inches."""
    figure = Figure(figsize=(7.4, height), layout="constrained")
    return figure, figure.subplots(rows, columns, **options)
