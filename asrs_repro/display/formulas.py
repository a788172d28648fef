"""LaTeX for SymPy results, broken into lines that fit the page."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import sympy as sp


def long_sum(name: str, expression: sp.Expr, terms_per_line: int = 5) -> str:
    """``name = expression``, with the simplest terms first."""
    terms = sorted(
        sp.Add.make_args(expression),
        key=lambda term: (
            sp.count_ops(sp.denom(term).as_coeff_Mul()[1]),
            sp.default_sort_key(term),
        ),
    )
    signed = [text if text.startswith("-") else f"+ {text}" for text in map(sp.latex, terms)]
    lines = [
        " ".join(signed[n : n + terms_per_line]) for n in range(0, len(signed), terms_per_line)
    ]
    body = r" \\ &".join(lines).removeprefix("+ ")
    return rf"\begin{{aligned}} {name} = {{}}& {body} \end{{aligned}}"


def by_pieces(name: str, pieces: Sequence[sp.Expr], knots: Sequence[sp.Expr]) -> str:
    """A function of ``t`` with one formula between each two knots."""
    rows = [
        rf"\displaystyle {sp.latex(piece)} & {sp.latex(lower)} \le t \le {sp.latex(upper)}"
        for piece, (lower, upper) in zip(pieces, pairwise(knots), strict=True)
    ]
    return rf"{name} = \begin{{cases}} " + r" \\[1.5ex] ".join(rows) + r" \end{cases}"


def distribution(name: str, time: Any) -> str:
    """A ``symbolic.piecewise.Distribution``."""
    return by_pieces(name, time.pieces, (time.start, *time.ends))


def ascending(knots: Sequence[sp.Expr]) -> str:
    return r" \le ".join(map(sp.latex, knots))
