"""The expectations of Lerher et al., derived for a crane that accelerates."""

from functools import cache

import sympy as sp

from asrs_repro.old_names import old_names
from asrs_repro.symbolic import bozer_white
from asrs_repro.symbolic.piecewise import Distribution, Order, maximum, mean, orders
from asrs_repro.symbolic.travel_time import (
    T,
    sum_of_two_uniform,
    travel_time,
    within_each_other,
    within_from_end,
)

L, H, W, A, T_x = sp.symbols("L H W A T_x", positive=True)
v_x, v_y, v_i, a_x, a_y, a_i = sp.symbols("v_x v_y v_i a_x a_y a_i", positive=True)
TRAVEL, LIFT, TRANSFER = (L, v_x, a_x), (H, v_y, a_y), (W, v_i, a_i)

# Each axis enters only through two times: c = span / speed, and r = speed / acceleration.
c_x, c_y, r_x, r_y = sp.symbols("c_x c_y r_x r_y", positive=True)
IN_TIMES = {L: c_x * v_x, H: c_y * v_y, a_x: v_x / r_x, a_y: v_y / r_y}

ES, EP, TB, TB_1, M = sp.symbols("ES EP TB TB_1 M", positive=True)


def from_end(axis: tuple[sp.Expr, ...]) -> Distribution:
    """Eqs. 5, 9 and 10."""
    return travel_time(within_from_end(), *axis)


def between_points(axis: tuple[sp.Expr, ...]) -> Distribution:
    """Eqs. 15, 16 and 21."""
    return travel_time(within_each_other(), *axis)


def across_aisles(longest: sp.Expr = T_x) -> Distribution:
    """Eq. 28: out of one aisle, across in ``A`` seconds, and into another."""
    return sum_of_two_uniform(longest).delayed(A)


def cases(along: Distribution, up: Distribution) -> dict[Order, Distribution]:
    """The distribution of the slower axis, for each order of the two axes' knots."""
    along, up = along.subs(IN_TIMES), up.subs(IN_TIMES)
    return {order: maximum(order, along, up) for order in orders(along, up)}


@cache
def single_command() -> dict[Order, sp.Expr]:
    """The six cases of E(SC) in one aisle (Eqs. 11-13)."""
    times = cases(from_end(TRAVEL), from_end(LIFT))
    return {order: 2 * mean(time) for order, time in times.items()}


@cache
def between_in_aisle() -> dict[Order, sp.Expr]:
    """The six cases of E(TB1) (Eqs. 17 and 18)."""
    times = cases(between_points(TRAVEL), between_points(LIFT))
    return {order: mean(time) for order, time in times.items()}


def four_conditions(along: Distribution, up: Distribution) -> list[Order]:
    """The orders in which the hoist's type II begins within the transfer, by growing T_y."""
    possible = [order for order in orders(along, up) if order[0] == up.knots[0]]
    return sorted(possible, key=lambda order: order.index(up.knots[-1]))


@cache
def between_aisles() -> dict[Order, sp.Expr]:
    """The four conditions of E(TB2) (Eqs. 29-36)."""
    along, up = across_aisles(), between_points(LIFT).subs(IN_TIMES)
    return {order: mean(maximum(order, along, up)) for order in four_conditions(along, up)}


def case_for(expectations: dict[Order, sp.Expr], values: dict[sp.Expr, float]) -> Order | None:
    """The case whose knots ascend for these values."""
    for order in expectations:
        knots = [float(knot.subs(values)) for knot in order]
        if knots == sorted(knots):
            return order
    return None


def without_acceleration(expectations: dict[Order, sp.Expr]) -> list[sp.Expr]:
    """In Bozer and White's T and b, the limit of each case that survives infinite acceleration."""
    limits = []
    for order, expectation in expectations.items():
        *ramps, shorter, longer = (knot.subs({r_x: 0, r_y: 0}) for knot in order)
        if ramps == [0, 0]:
            # The ramp that ends first must vanish first, to stay within the case.
            first, second = (next(iter(knot.free_symbols)) for knot in order[:2])
            limit = expectation.subs(first, 0).subs(second, 0)
            limits.append(sp.expand(limit.subs({shorter: bozer_white.b * T, longer: T})))
    return limits


def route_time(stops: int, between: sp.Expr = sp.S.Zero) -> sp.Expr:
    """The legs of a cycle, added up: to the aisle, into it, from stop to stop, and back."""
    outward = [ES, EP]
    return sp.Add(*outward, *[between] * (stops - 1), *reversed(outward))


__getattr__ = old_names("lerher", "TB_2", "mean_over_aisle_pairs")
