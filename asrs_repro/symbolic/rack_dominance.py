"""Proofs for discrete racks: a closed-form sum, a continuous limit and the dominance steps.

Equation numbers are those of Hamzaoui, Arbaoui, Yalaoui and Sari.
"""

from dataclasses import dataclass

import sympy as sp

column, level, aisle = (sp.Symbol(f"t'_{name}", positive=True) for name in "hvp")
x, T, b, rho, M, N = sp.symbols("x T b rho M N", positive=True)
V, m, j = sp.symbols("V m j", positive=True, integer=True)


def column_sum() -> sp.Expr:
    """The sum of max(x, j t'v) over V levels, when the hoist reaches m of them in time x."""
    return m * x + sp.factor(sp.summation(j * level, (j, m + 1, V)))


def flow_rack_cycle(odd_sum: sp.Expr, even_sum: sp.Expr, step: sp.Expr) -> sp.Expr:
    """Eq. 2, for sums S1 and S2, with ``step`` for max(t'h, t'v)."""
    first_load = 4 / (1 / odd_sum + 1 / even_sum)
    return (first_load + (rho * M - 1) * (2 * (odd_sum + even_sum) + rho * N * step)) / (rho * N)


def flow_rack_limit() -> sp.Expr:
    """Eq. 2 on a continuous face T by bT, where S1 and S2 each cover half of the N/M lanes."""
    y = sp.Symbol("y", positive=True)
    along_first = sp.integrate(y, (x, 0, y)) + sp.integrate(x, (x, y, T))
    mean = sp.integrate(along_first, (y, 0, b * T)) / (b * T**2)
    half_sum = N / M / 2 * mean
    return flow_rack_cycle(half_sum, half_sum, aisle)


def printed_flow_rack_limit() -> sp.Expr:
    """Eq. 34."""
    return T / (rho * M) * (b**2 / 3 + 1) * (2 * rho * M - 1) / 2 + (rho * M - 1) * aisle


def flow_rack_grows() -> bool:
    """Whether Eq. 2 rises with M, and with the mean times to odd and even columns, if ρM > 1."""
    odd, even, spare = sp.symbols("odd even spare", positive=True)
    cycle = flow_rack_cycle(N / M / 2 * odd, N / M / 2 * even, aisle)
    slopes = (sp.diff(cycle, each).subs(M, (1 + spare) / rho) for each in (odd, even, M))
    return all(_is_positive(slope, strictly=True) for slope in slopes)


@dataclass(frozen=True)
class Step:
    """The inequality max(larger) > max(smaller), or ≥, for all values of its symbols."""

    larger: tuple[sp.Expr, sp.Expr]
    smaller: tuple[sp.Expr, sp.Expr]
    strict: bool = True

    def is_proved(self) -> bool:
        """Whether one term on the left exceeds both on the right, by the signs of coefficients."""
        return any(
            all(_is_positive(big - small, self.strict) for small in self.smaller)
            for big in self.larger
        )


def dominance_steps() -> dict[str, list[Step]]:
    """The term-by-term inequalities behind each property.

    Every condition is written as a sum of non-negative parts: i = 1 + p, j = 1 + q, and so on.
    """
    p, q, r, beyond, slack = sp.symbols("p q r w u", nonnegative=True)
    fast, extra, offset = sp.symbols("f e c", positive=True)
    slow = fast + extra

    # Flow rack: the indices of Eqs. 26 and 27, where 2j ≤ V.
    even = 2 * (1 + q)
    short = even + r
    far = short + 2 * (1 + p)
    slow_enough = ((short + 2) * fast + slack) / (short + 1)

    def pair(wide: tuple, tall: tuple, h: sp.Expr, v: sp.Expr) -> tuple[tuple, tuple]:
        return (wide[0] * h, wide[1] * v), (tall[0] * h, tall[1] * v)

    def wide_less(wide: tuple, tall: tuple, v: sp.Expr = slow, strict: bool = True) -> Step:
        return Step(*pair(wide, tall, fast, v)[::-1], strict)

    def tall_less(wide: tuple, tall: tuple, h: sp.Expr = slow, strict: bool = True) -> Step:
        return Step(*pair(wide, tall, h, fast), strict)

    terms = {
        "eq28": ((far - 1, even - 1), (even - 1, far - 1)),
        "eq29": ((far - 1, even), (even - 1, far)),
        "eq31": ((far, even), (even, far)),
        "eq32": ((far, even - 1), (even, far - 1)),
    }
    steps = {name: [wide_less(*terms[name])] for name in ("eq28", "eq29", "eq31")}
    steps["eq32"] = [wide_less(*terms["eq32"], slow_enough, strict=False)]
    steps["property1"] = [steps[name][0] for name in terms]
    steps["property2"] = [
        *(tall_less(*terms[name]) for name in ("eq28", "eq31", "eq32")),
        tall_less(*terms["eq29"], slow_enough, strict=False),
    ]

    # The other systems: index ``low`` is at most the short side, and ``high`` is beyond it.
    low = 1 + q
    high = low + r + 1 + p
    steps["eqA7"] = [tall_less((high, low), (low, high))]
    steps["eqA9"] = [wide_less((high, low), (low, high))]
    steps["theorem5"] = steps["eqA7"] + steps["eqA9"]

    # ``offset`` is any time spent before entering the aisle, so one proof serves both systems.
    h, v = fast + slack, ((high + beyond) * fast + offset + extra) / (low + r + 1)
    steps["property3"] = steps["property4"] = [
        Step((high * h + offset, low * fast), (low * h + offset, high * fast)),
        Step((low * fast + offset, high * v), (high * fast + offset, low * v)),
    ]
    return steps


def _is_positive(expression: sp.Expr, strictly: bool) -> bool:
    top, bottom = (sp.expand(part) for part in expression.as_numer_denom())
    return bool(bottom.is_positive and (top.is_positive if strictly else top.is_nonnegative))
