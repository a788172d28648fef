"""The cases of the multi-cycle model as LaTeX, in lines short enough for a page."""

from functools import cache

import sympy as sp

from asrs_repro.symbolic import multi_cycle as model
from asrs_repro.symbolic.multi_cycle import Case, Expectation, t_h, t_p, t_v, z

_TERMS_PER_LINE = 3


def height_range(case: Case) -> str:
    """The values of t_v that the case covers."""
    return _between(case.low, t_v, case.high)


def cross_range(case: Case) -> str:
    """The values of t_p that a case of the aisle change covers."""
    least, most = case.ratios
    return _between(least * t_h, t_p, most * t_h)


def divisor(expectation: Expectation) -> sp.Expr:
    """The denominator that all ramps share."""
    return sp.denom(expectation.ramps[0])


def ramp_terms(expectation: Expectation, at: sp.Expr) -> list[str]:
    """The signed terms of the ramp that starts ``at`` a breakpoint, times the divisor."""
    excess = "t_{v}" if at == 0 else f"(t_{{v}} {sp.latex(-at)})"
    terms = []
    for (power,), factor in _rising_terms(expectation.ramps[at] * divisor(expectation)):
        size = "" if abs(factor) == 1 else f"{sp.latex(abs(factor))} "
        terms.append(f"{'-' if factor.is_negative else '+'} {size}{excess}^{{{power}}}")
    return terms


@cache
def single_cycle_formula(case: Case) -> str:
    """E(SC) in one case: twice the one-way time."""
    return _formula("E(SC)", model.one_way(), case, times=2)


@cache
def aisle_change_formula(case: Case) -> str:
    """E(TB) for different aisles in one case."""
    return _formula("E(TB)", model.aisle_change(), case, times=1)


def single_cycle_blocks() -> list[str]:
    """Each case of E(SC) under its domain."""
    return [
        _block(case, height_range(case), single_cycle_formula(case))
        for case in model.one_way_cases()
    ]


def aisle_change_blocks() -> list[str]:
    """Each case of E(TB) for different aisles under its domain."""
    return [
        _block(
            case, rf"{cross_range(case)}, \quad {height_range(case)}", aisle_change_formula(case)
        )
        for case in model.aisle_change_cases()
    ]


def document() -> str:
    """All cases as a LaTeX document."""
    sections = {
        r"Single cycle, with $t_{\min} = \min(t_p, t_h)$ and $t_{\max} = \max(t_p, t_h)$": (
            single_cycle_blocks()
        ),
        "Travel between different aisles": aisle_change_blocks(),
    }
    lines = [r"\documentclass{article}", r"\usepackage{amsmath}", r"\begin{document}"]
    for title, blocks in sections.items():
        lines += [rf"\subsection*{{{title}}}", *(f"\\[\n{block}\n\\]" for block in blocks)]
    return "\n".join([*lines, r"\end{document}", ""])


@cache
def _rising_terms(polynomial: sp.Expr) -> list[tuple[tuple[int], sp.Expr]]:
    return sp.Poly(polynomial, z).terms()[::-1]


def _between(low: sp.Expr, symbol: sp.Symbol, high: sp.Expr) -> str:
    above = "" if low == 0 else f"{sp.latex(low)} < "
    below = "" if high.is_infinite else rf" \le {sp.latex(high)}"
    return f"{above}{sp.latex(symbol)}{below}"


def _block(case: Case, domain: str, formula: str) -> str:
    heading = rf"& \textbf{{Case {case.number}:}} \quad {domain} \\"
    return f"\\begin{{aligned}}\n{heading}\n& {formula}\n\\end{{aligned}}"


def _formula(name: str, expectation: Expectation, case: Case, times: int) -> str:
    if case.high.is_infinite:
        # With every ramp active the high powers cancel.
        by_power = sp.collect(sp.expand(times * case.formula), t_v, evaluate=False)
        powers = sorted(by_power, key=lambda power: -power.subs(t_v, 2))
        parts = [sp.factor(by_power[power] * power) for power in powers]
        signed = [f"- {sp.latex(-p)}" if p.is_negative else f"+ {sp.latex(p)}" for p in parts]
        return f"{name} = " + _lines([signed[:3], signed[3:]])
    terms = [term for at in case.active for term in ramp_terms(expectation, at)]
    mean, scale = sp.latex(times * expectation.floor_mean), sp.latex(times / divisor(expectation))
    rows = [terms[i : i + _TERMS_PER_LINE] for i in range(0, len(terms), _TERMS_PER_LINE)]
    return rf"{name} = {mean} + {scale} \Big[ {_lines(rows)} \Big]"


def _lines(rows: list[list[str]]) -> str:
    return " \\\\\n& \\qquad {} ".join(" ".join(row) for row in rows if row).removeprefix("+ ")
