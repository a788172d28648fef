"""Blocking in a double-deep rack whose back places are filled first."""

import sympy as sp

alpha, half, full = sp.symbols("alpha s_1 s_2", positive=True)


def lane_balance() -> list[sp.Eq]:
    """Above half fill no lane is empty, and the lanes hold 2α loads on average."""
    return [sp.Eq(half + full, 1), sp.Eq(half + 2 * full, 2 * alpha)]


def lane_shares() -> dict[sp.Symbol, sp.Expr]:
    """The shares of lanes with one load and with two."""
    return sp.solve(lane_balance(), [half, full])


def blocking_probability() -> sp.Expr:
    """Each full lane blocks one load, and all loads are equally likely to be asked for."""
    return sp.factor((full / (half + 2 * full)).subs(lane_shares()))
