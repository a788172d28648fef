"""Bozer and White's expectations, from the distribution of the Chebyshev travel time."""

from functools import cache

import sympy as sp

from asrs_repro.symbolic.piecewise import Distribution, maximum, mean
from asrs_repro.symbolic.travel_time import (
    T,
    constant_speed_time,
    within_each_other,
    within_from_end,
)

b, Q = sp.symbols("b Q", positive=True)


def chebyshev_time(within: sp.Expr) -> Distribution:
    """The slower of two axes whose longest moves take ``T`` and ``b T``, with b at most 1."""
    axes = constant_speed_time(within, T), constant_speed_time(within, b * T)
    return maximum((b * T, T), *axes)


@cache
def expectations() -> dict[str, sp.Expr]:
    """E(SC), E(TB) and E(DC)."""
    single = 2 * mean(chebyshev_time(within_from_end()))
    between = mean(chebyshev_time(within_each_other()))
    return {"single": single, "between": between, "dual": single + between}


def at_fixed_area(expectation: sp.Expr) -> sp.Expr:
    """The expectation when the face has the area ``Q`` = b T², in seconds squared."""
    return sp.expand(expectation.subs(T, sp.sqrt(Q / b)))


def slope(expectation: sp.Expr) -> sp.Expr:
    return sp.factor(at_fixed_area(expectation).diff(b))


def best_shape(expectation: sp.Expr) -> sp.Expr:
    """The b in (0, 1] with the least time at fixed area: a stationary point, or the end b = 1."""
    time = at_fixed_area(expectation).subs(Q, 1)
    roots = sp.real_roots(sp.expand(time.diff(b) * b ** sp.Rational(3, 2)))
    candidates = [root for root in roots if 0 < root < 1] + [sp.S.One]
    if sp.limit(time, b, 0) != sp.oo:
        candidates.append(sp.S.Zero)
    return min(candidates, key=lambda shape: sp.limit(time, b, shape))
