"""The cycle times of one aisle in closed form, derived for the one case that given numbers need."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from pathlib import Path
from typing import Any

import sympy as sp

from asrs_repro import resources
from asrs_repro.symbolic.lerher import (
    LIFT,
    TRAVEL,
    T_x,
    between_points,
    c_x,
    c_y,
    from_end,
    r_x,
    r_y,
)
from asrs_repro.symbolic.piecewise import Distribution, maximum, mean, t

# A drive's span, top speed and acceleration, which may be missing.
Numbers = tuple[float, float, float | None]
_AXES = {
    ("length", "along the aisle"): (*TRAVEL, c_x, r_x, T_x),
    ("height", "of the hoist"): (*LIFT, c_y, r_y, sp.Symbol("T_y", positive=True)),
}
_MEANINGS = (
    "{0} of the rack, in m",
    "top speed {1}, in m/s",
    "acceleration and braking {1}, in m/s^2",
    "time to cover the rack's {0} at top speed, in s",
    "time from rest to top speed {1}, in s",
    "time of the longest move {1}, in s",
)


@dataclass(frozen=True)
class CycleFormulas:
    """Mean travel times, in the symbols ``L``, ``H``, ``v_x``, ``v_y``, ``a_x`` and ``a_y``.

    :param single: E(SC), as in :class:`~asrs_repro.CycleTimes`; likewise ``between`` and ``dual``.
    :param conditions: inequalities. The formulas hold for every rack and crane that meet them all.
    :param values: the given number for each symbol, as an exact fraction.
    :param in_times: the three formulas by name, in the shorter symbols of ``shorthand``.
    :param meanings: what each symbol stands for, with its unit.
    """

    single: sp.Expr
    between: sp.Expr
    dual: sp.Expr
    conditions: sp.Tuple
    values: dict[sp.Symbol, sp.Rational]
    in_times: dict[str, sp.Expr]
    shorthand: dict[sp.Symbol, sp.Expr]
    meanings: dict[sp.Symbol, str]

    def latex(self) -> str:
        """Every symbol's meaning, the conditions and the formulas, for a document with amsmath."""
        return _macros().latex(self)

    def python(self) -> str:
        """A script that needs only Python. Its function refuses a rack or crane of another case."""
        return _macros().python(self)


@cache
def _macros() -> Any:
    return resources.macros(Path(__file__).with_suffix(".jinja"), sp=sp)


@dataclass(frozen=True)
class Case:
    """The distributions of a ``trip`` from the station and of a ``move`` between two cells."""

    trip: Distribution
    move: Distribution
    conditions: sp.Tuple
    values: dict[sp.Symbol, sp.Rational]
    shorthand: dict[sp.Symbol, sp.Expr]
    meanings: dict[sp.Symbol, str]

    def formulas(self, single: sp.Expr, between: sp.Expr) -> CycleFormulas:
        """The case's E(SC) and E(TB), which are given in its shorthand."""
        in_times = {"single": single, "between": between, "dual": single + between}
        single, between, dual = (time.xreplace(self.shorthand) for time in in_times.values())
        about = self.conditions, self.values, in_times, self.shorthand, self.meanings
        return CycleFormulas(single, between, dual, *about)


def derive(along: Numbers, up: Numbers) -> CycleFormulas:
    """Integrate 1 - F in the case that these numbers need."""
    trips, moves = ([time(axis) for axis in (TRAVEL, LIFT)] for time in (from_end, between_points))
    case = split(along, up, trips, moves)
    return case.formulas(2 * mean(case.trip), mean(case.move))


def split(
    along: Numbers, up: Numbers, trips: Sequence[Distribution], moves: Sequence[Distribution]
) -> Case:
    """Pick each drive's kind, and sort the knots of the two.

    ``trips`` and ``moves`` hold the distributions of travel and of lift, with both their pieces.
    """
    shorthand: dict[sp.Symbol, sp.Expr] = {}
    meanings: dict[sp.Symbol, str] = {}
    values: dict[sp.Symbol, sp.Rational] = {}
    conditions, axes = [], []
    for (words, symbols), numbers, *both in zip(
        _AXES.items(), (along, up), trips, moves, strict=True
    ):
        span, speed, rate, crossing, ramp, longest = symbols
        given = {s: sp.Rational(str(n)) for s, n in zip(symbols, numbers, strict=False) if n}
        times = {crossing: span / speed}
        cruises = [True, True]
        if rate in given:
            least = [_span_for_top_speed(time, span) for time in both]
            cruises = [bool(each.xreplace(given) <= given[span]) for each in least]
            reached = zip(least, cruises, strict=True)
            conditions += [each <= span if does else span <= each for each, does in reached]
            times = times | {ramp: speed / rate} if any(cruises) else {}
            times = times or {longest: 2 * sp.sqrt(span / rate)}
        values |= given
        shorthand |= times
        texts = zip(symbols, _MEANINGS, strict=True)
        meanings |= {s: text.format(*words) for s, text in texts if s in given | times}
        axes.append(
            [_time(*each, symbols, tuple(times)) for each in zip(both, cruises, strict=True)]
        )
    slower = []
    for pair in zip(*axes, strict=True):
        knots = {knot: knot.xreplace(shorthand) for each in pair for knot in each.knots}
        order = tuple(sorted(knots, key=lambda knot: knot.xreplace(shorthand).xreplace(values)))
        # One drive's own knots are in order already.
        crossings = (p for p in pairwise(order) if all(p != each.knots for each in pair))
        conditions += [knots[earlier] <= knots[later] for earlier, later in crossings]
        slower.append(maximum(order, *pair))
    return Case(
        slower[0], slower[1], sp.Tuple(*dict.fromkeys(conditions)), values, shorthand, meanings
    )


@cache
def _span_for_top_speed(time: Distribution, span: sp.Symbol) -> sp.Expr:
    """The span at which the second piece shrinks to nothing."""
    length = sp.expand(time.ends[1] - time.ends[0])
    return sp.expand(span - length / length.coeff(span))


@cache
def _time(
    time: Distribution, cruises: bool, symbols: tuple[sp.Expr, ...], used: tuple[sp.Expr, ...]
) -> Distribution:
    """One drive's travel time, in the shorthand that its kind has ``used``."""
    span, speed, rate, crossing, ramp, longest = symbols
    if not cruises:
        # The first piece is a polynomial in t², and the drive is done when it reaches 1.
        square, *_ = sp.roots(time.pieces[0].subs(t, sp.sqrt(t)) - 1, t)
        time = Distribution(time.pieces[:1], (sp.sqrt(square),))
    if longest in used:
        return time.subs({span: rate * longest**2 / 4})
    time = time.subs({span: crossing * speed, rate: speed / ramp})
    return time if ramp in used else Distribution(time.pieces[1:], time.ends[1:]).subs({ramp: 0})
