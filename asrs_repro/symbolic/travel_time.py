"""From a velocity profile to the distribution of a travel time along one axis."""

from dataclasses import dataclass
from functools import cache

import sympy as sp

from asrs_repro.symbolic.piecewise import Distribution, t

a, v, T, t_p, S, d = sp.symbols("a v T t_p S d", positive=True)
x_1, x_2 = sp.symbols("x_1 x_2", positive=True)


@dataclass(frozen=True)
class Profile:
    """A move from rest to rest in time ``T``, by phases of constant acceleration."""

    velocities: tuple[sp.Expr, ...]
    distances: tuple[sp.Expr, ...]
    peak_time: sp.Expr

    @property
    def distance(self) -> sp.Expr:
        return sp.expand(sp.Add(*self.distances).subs(t_p, self.peak_time))


@cache
def profile(reaches_top_speed: bool) -> Profile:
    """Type I speeds up and at once slows down. Type II cruises in between."""
    rising = sp.integrate(a, (t, 0, t))
    falling = sp.integrate(-a, (t, T, t))  # at rest when t = T
    if reaches_top_speed:
        phases = [(rising, 0, t_p), (v, t_p, T - t_p), (falling, T - t_p, T)]
        peak = sp.Eq(rising, v)
    else:
        phases = [(rising, 0, t_p), (falling, t_p, T)]
        peak = sp.Eq(rising, falling)
    return Profile(
        tuple(sp.factor(velocity) for velocity, _, _ in phases),
        tuple(sp.factor(sp.integrate(velocity, (t, *span))) for velocity, *span in phases),
        sp.solve(peak, t)[0],
    )


@cache
def changeover_time() -> sp.Expr:
    """The duration at which the peak of type I touches top speed."""
    short = profile(False)
    return sp.solve(sp.Eq(short.velocities[0].subs(t, short.peak_time), v), T)[0]


@cache
def within_from_end() -> sp.Expr:
    """The chance that a uniform point on a span ``S`` lies within ``d`` of its end."""
    return sp.integrate(1 / S, (x_1, 0, d))


@cache
def within_each_other() -> sp.Expr:
    """The chance that two uniform points lie within ``d``: the square, less its two corners."""
    corner = sp.integrate(1 / S**2, (x_2, x_1 + d, S), (x_1, 0, S - d))
    return sp.expand(1 - 2 * corner)


@cache
def travel_time(within: sp.Expr, span: sp.Expr, speed: sp.Expr, rate: sp.Expr) -> Distribution:
    """A move takes at most ``t`` exactly when it is within the distance covered in ``t``."""
    reaches = [profile(cruises).distance.subs(T, t) for cruises in (False, True)]
    longest = sp.solve(sp.Eq(reaches[1], S), t)[0]
    names = {S: span, v: speed, a: rate}
    return Distribution(
        tuple(sp.expand(within.subs(d, reach).subs(names)) for reach in reaches),
        tuple(sp.expand(end.subs(names)) for end in (changeover_time(), longest)),
    )


def constant_speed_time(within: sp.Expr, longest: sp.Expr) -> Distribution:
    """The same without acceleration, with the span measured in seconds."""
    return Distribution((sp.expand(within.subs({d: t, S: longest})),), (longest,))


@cache
def sum_of_two_uniform(longest: sp.Expr) -> Distribution:
    """The share of a square of side ``longest`` that lies below the line x1 + x2 = t."""
    below = sp.integrate(1, (x_2, 0, t - x_1), (x_1, 0, t))
    above = sp.integrate(1, (x_2, t - x_1, S), (x_1, t - S, S))
    pieces = (below / S**2, sp.expand(1 - above / S**2))
    return Distribution(tuple(each.subs(S, longest) for each in pieces), (longest, 2 * longest))
