"""The cycle times of one aisle in closed form, derived for the one case that given numbers need."""

from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from pathlib import Path
from typing import Any

import sympy as sp

from asrs_repro import resources
from asrs_repro.symbolic.lerher import LIFT, TRAVEL, T_x, c_x, c_y, r_x, r_y
from asrs_repro.symbolic.piecewise import Distribution, maximum, mean
from asrs_repro.symbolic.travel_time import (
    constant_speed_time,
    travel_time,
    within_each_other,
    within_from_end,
)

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


def derive(along: Numbers, up: Numbers) -> CycleFormulas:
    """Pick each drive's kind, sort the knots of the two, and integrate 1 - F between them."""
    shorthand: dict[sp.Symbol, sp.Expr] = {}
    meanings: dict[sp.Symbol, str] = {}
    values: dict[sp.Symbol, sp.Rational] = {}
    conditions, axes = [], []
    for (words, symbols), numbers in zip(_AXES.items(), (along, up), strict=True):
        span, speed, rate, crossing, ramp, longest = symbols
        given = {s: sp.Rational(str(n)) for s, n in zip(symbols, numbers, strict=False) if n}
        times = {crossing: span / speed}
        if rate in given and given[span] >= given[speed] ** 2 / given[rate]:
            times[ramp] = speed / rate
            conditions.append(speed**2 / rate <= span)
        elif rate in given:
            times = {longest: 2 * sp.sqrt(span / rate)}
            conditions.append(span <= speed**2 / rate)
        values |= given
        shorthand |= times
        texts = zip(symbols, _MEANINGS, strict=True)
        meanings |= {s: text.format(*words) for s, text in texts if s in given | times}
        chances = (within_from_end(), within_each_other())
        axes.append([_time(within, symbols, tuple(times)) for within in chances])
    outward, between = zip(*axes, strict=True)
    knots = {knot: knot.xreplace(shorthand) for each in outward for knot in each.knots}
    order = tuple(sorted(knots, key=lambda knot: knots[knot].xreplace(values)))
    # One drive's own knots are in order already.
    crossings = (p for p in pairwise(order) if all(p != each.knots for each in outward))
    conditions += [knots[earlier] <= knots[later] for earlier, later in crossings]
    single, leg = 2 * mean(maximum(order, *outward)), mean(maximum(order, *between))
    in_times = {"single": single, "between": leg, "dual": single + leg}
    single, leg, dual = (time.xreplace(shorthand) for time in in_times.values())
    return CycleFormulas(
        single, leg, dual, sp.Tuple(*conditions), values, in_times, shorthand, meanings
    )


@cache
def _time(within: sp.Expr, symbols: tuple[sp.Expr, ...], used: tuple[sp.Expr, ...]) -> Distribution:
    """One drive's travel time, in the shorthand that its kind has ``used``."""
    span, speed, rate, crossing, ramp, longest = symbols
    if used == (crossing,):
        return constant_speed_time(within, crossing)
    time = travel_time(within, span, speed, rate)
    if ramp in used:
        return time.subs({span: crossing * speed, rate: speed / ramp})
    return Distribution(time.pieces[:1], (longest,)).subs({span: rate * longest**2 / 4})
