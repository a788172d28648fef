"""Optima of the multi-cycle model that have a closed form."""

from dataclasses import dataclass
from itertools import product

import sympy as sp

from asrs_repro.symbolic.multi_cycle import one_way_cases, t_h, t_max, t_min, t_v, within_aisle

r, k = sp.symbols("r k", positive=True)


@dataclass(frozen=True)
class SingleCycleOptimum:
    """The optimum for one operation: t_p = t_h = r^(-1/3) and t_v = r^(2/3).

    ``time`` is E(SC) in terms of r, which is the root of ``quartic`` between 1 and 2. In closed
    form, r = ``centre`` + the sum of ``signs[j] * sqrt(resolvent(j)) / 2`` over j = 0, 1, 2.
    """

    time: sp.Expr
    quartic: sp.Expr
    centre: sp.Expr
    resolvent: sp.Lambda
    signs: tuple[int, ...]

    @property
    def ratio(self) -> sp.Expr:
        halves = (sign * sp.sqrt(self.resolvent(j)) / 2 for j, sign in enumerate(self.signs))
        return self.centre + sum(halves)


def single_cycle_optimum() -> SingleCycleOptimum:
    """Solve k = 1. E(SC) is convex and symmetric in t_p and t_h, so they are equal."""
    at_unit_floor = 2 * one_way_cases()[2].formula.subs({t_min: 1, t_max: 1, t_v: r})
    time = sp.factor(at_unit_floor) / sp.cbrt(r)
    quartic = sp.Poly(sp.numer(sp.factor(sp.diff(time, r))), r).monic()

    # Euler's solution. All four roots are real, so the resolvent cubic is solved by cosines.
    _, b, c, d, e = quartic.all_coeffs()
    first = c**2 - 3 * b * d + 12 * e
    second = 72 * c * e + 9 * b * c * d - 27 * d**2 - 27 * e * b**2 - 2 * c**3
    j = sp.Symbol("j", integer=True)
    angle = sp.acos(-second / (2 * sp.sqrt(first) ** 3))
    cosine = sp.cos((angle + 2 * sp.pi * j) / 3, evaluate=False)
    resolvent = sp.Lambda(j, b**2 / 4 - 2 * c / 3 + 2 * sp.sqrt(first) * cosine / 3)
    halves = [sp.sqrt(resolvent.expr.evalf(30, subs={j: n})) / 2 for n in range(3)]
    for signs in product((1, -1), repeat=3):
        value = -b / 4 + sum(sign * half for sign, half in zip(signs, halves, strict=True))
        if 1 < value < 2 and abs(quartic.eval(value)) < 1e-20:
            return SingleCycleOptimum(time, quartic.as_expr(), -b / 4, resolvent, signs)
    raise ArithmeticError("the quartic has no root in the domain of its case")


def same_aisle_asymptote() -> tuple[sp.Expr, sp.Expr, sp.Expr]:
    """t_p, the common value of t_h and t_v, and E(MC) for many operations in one aisle.

    E(TB) then dominates t_h and t_v and makes the rack square in time, and E(SC) tends to t_p.
    """
    time = 1 / t_h**2 + k * within_aisle().subs(t_v, t_h)
    side = sp.cbrt(2 / sp.expand(time).coeff(t_h))  # where the derivative of time is zero
    return 1 / side**2, side, time.subs(t_h, side)
