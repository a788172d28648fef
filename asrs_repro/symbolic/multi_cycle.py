"""The piecewise travel times of the multi-cycle model, derived case by case.

With floor travel X and hoisting Y, E max(X, Y) = E X + E (Y - X)+. Averaged over Y, the last term
is a power of (t_v - X)+. Averaging that over each leg of X in turn leaves a sum of ramps:
polynomials in t_v that are zero until t_v passes a breakpoint. A case is a set of active ramps.
"""

from collections import defaultdict
from dataclasses import dataclass
from functools import cache
from itertools import combinations, pairwise

import sympy as sp

t_p, t_h, t_v = sp.symbols("t_p t_h t_v", positive=True)
# The single cycle treats t_p and t_h alike, so its cases need only the smaller and the larger.
t_min, t_max = sp.symbols(r"t_{\min} t_{\max}", positive=True)
s, z = sp.symbols("s z", positive=True)


@dataclass(frozen=True)
class Leg:
    """A random travel time ``s`` between 0 and ``span``, with a polynomial density."""

    span: sp.Expr
    density: sp.Expr


def from_end(span: sp.Expr) -> Leg:
    """From one end of a span to a random point in it."""
    return Leg(span, 1 / span)


def between_points(span: sp.Expr) -> Leg:
    """Between two random points of a span."""
    return Leg(span, 2 * (span - s) / span**2)


@dataclass(frozen=True)
class Expectation:
    """``floor_mean`` plus each ramp at z = t_v - breakpoint, where that is positive."""

    floor_mean: sp.Expr
    ramps: dict[sp.Expr, sp.Expr]

    def formula(self, active: tuple[sp.Expr, ...]) -> sp.Expr:
        """The expectation where ``t_v`` has passed just the ``active`` breakpoints."""
        return self.floor_mean + sum(self.ramps[at].subs(z, t_v - at) for at in active)


@dataclass(frozen=True)
class Case:
    """A formula for ``low < t_v <= high`` and a range of the ratio of the two floor times."""

    number: int
    ratios: tuple[sp.Expr, sp.Expr]
    low: sp.Expr
    high: sp.Expr
    active: tuple[sp.Expr, ...]
    formula: sp.Expr
    inside: tuple[float, float, float]  # a point of the domain: both floor times, then t_v


@dataclass(frozen=True)
class Boundary:
    """A face that two cases share, and the difference of their formulas on it."""

    cases: tuple[int, int]
    where: sp.Eq
    jump: sp.Expr


def expected_maximum(floor: list[Leg], hoist: Leg) -> Expectation:
    """E max(sum of the ``floor`` legs, ``hoist``), for independent legs and a hoist span t_v."""
    # E (Y - x)+ as a polynomial in z = t_v - x.
    ramps = {sp.S.Zero: _integral((z - s) * hoist.density.subs(s, t_v - s), z)}
    for leg in floor:
        averaged: dict[sp.Expr, sp.Expr] = defaultdict(int)
        for at, ramp in ramps.items():
            # A density that ends at its span is one that never ends, less its own tail.
            delayed = ramp.subs(z, z - s)
            averaged[at] += _integral(delayed * leg.density, z)
            averaged[at + leg.span] -= _integral(delayed * leg.density.subs(s, s + leg.span), z)
        ramps = averaged
    mean = sum(_integral(s * leg.density, leg.span) for leg in floor)
    return Expectation(mean, {at: sp.factor(ramp) for at, ramp in ramps.items()})


@cache
def one_way() -> Expectation:
    """From the I/O point to a random location: half of E(SC)."""
    return expected_maximum([from_end(t_min), from_end(t_max)], from_end(t_v))


@cache
def aisle_change() -> Expectation:
    """E(TB) for different aisles: out of one, across, and into another."""
    floor = [from_end(t_h), from_end(t_h), between_points(t_p)]
    return expected_maximum(floor, between_points(t_v))


def within_aisle() -> sp.Expr:
    """E(TB) in one aisle, where ``t_v <= t_h``. Otherwise the two swap roles."""
    return expected_maximum([between_points(t_h)], between_points(t_v)).formula((sp.S.Zero,))


@cache
def one_way_cases() -> tuple[Case, ...]:
    """The cases of half of E(SC). Their ratio is ``t_min / t_max``."""
    return _cases(one_way(), t_min, t_max, sp.S.One)


@cache
def aisle_change_cases() -> tuple[Case, ...]:
    """The cases of E(TB) for different aisles. Their ratio is ``t_p / t_h``."""
    return _cases(aisle_change(), t_p, t_h, sp.oo)


def boundaries(cases: tuple[Case, ...]) -> list[Boundary]:
    """Every face between two of the ``cases``."""
    found = []
    for one, other in combinations(cases, 2):
        if one.ratios == other.ratios and one.high == other.low:
            where = sp.Eq(t_v, one.high)
        elif one.ratios[1] == other.ratios[0] and _side_by_side(one, other):
            where = sp.Eq(t_p, one.ratios[1] * t_h)
        else:
            continue
        jump = sp.expand((other.formula - one.formula).subs(where.lhs, where.rhs))
        found.append(Boundary((one.number, other.number), where, jump))
    return found


def _side_by_side(one: Case, other: Case) -> bool:
    ends = sp.Tuple(one.low, one.high, other.low, other.high).subs(t_p, one.ratios[1] * t_h)
    return ends[:2] == ends[2:] and ends[0] != ends[1]


def _integral(polynomial: sp.Expr, upper: sp.Expr) -> sp.Expr:
    terms = sp.collect(sp.expand(polynomial), s, evaluate=False)
    degrees = {power: sp.degree(power, s) + 1 for power in terms}
    return sp.expand(sum(terms[power] * upper**n / n for power, n in degrees.items()))


def _cases(
    expectation: Expectation, first: sp.Symbol, second: sp.Symbol, largest_ratio: sp.Expr
) -> tuple[Case, ...]:
    # The breakpoints change order only at a ratio first / second at which two of them meet.
    gaps = ((a - b).subs(second, 1) for a, b in combinations(expectation.ramps, 2))
    meetings = {-gap.subs(first, 0) / gap.coeff(first) for gap in gaps if gap.has(first)}
    ratios = sorted({sp.S.Zero, largest_ratio, *(r for r in meetings if 0 < r < largest_ratio)})
    cases: list[Case] = []
    for least, most in pairwise(ratios):
        sample = {first: (least + min(most, least + 1)) / 2, second: 1}
        order = sorted(expectation.ramps, key=lambda at, sample=sample: at.subs(sample))  # type: ignore[misc]
        for index, (low, high) in enumerate(pairwise([*order, sp.oo])):
            active = tuple(order[: index + 1])
            height = (low.subs(sample) + min(high.subs(sample), low.subs(sample) + 2)) / 2
            inside = (float(sample[first]), 1.0, float(height))
            formula = expectation.formula(active)
            cases.append(Case(len(cases) + 1, (least, most), low, high, active, formula, inside))
    return tuple(cases)
