"""SymPy results as a person writes them, in lines that fit the page."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import sympy as sp
from sympy.printing.latex import LatexPrinter

from asrs_repro.display import show

# Letters of LaTeX that are sure to fit on one line of the page.
_ONE_LINE = 135


class _Printer(LatexPrinter):
    def __init__(self, antiderivatives: dict[Any, Any]) -> None:
        super().__init__({"order": "none"})
        self.antiderivatives = antiderivatives

    def _print_Mul(self, product: Any) -> str:
        number, rest = product.as_coeff_Mul()
        factors = sorted(sp.Mul.make_args(rest), key=_place_in_a_product)
        if number.is_negative:
            inner = self._print(-product) if number != -1 or not rest.is_Add else ""
            return f"- {inner or self._add_parens(self._print(rest))}"
        ordered = factors if number == 1 else [number, *factors]
        return super()._print_Mul(sp.Mul(*ordered, evaluate=False))

    def _as_ordered_terms(self, expression: Any, order: Any = None) -> list[Any]:
        return _terms(expression)

    def _print_Integral(self, integral: Any) -> str:
        if integral not in self.antiderivatives:
            return super()._print_Integral(integral)
        variable, lower, upper = map(written, integral.limits[-1])
        antiderivative = written(self.antiderivatives[integral])
        return rf"\left[{antiderivative}\right]_{{{variable} = {lower}}}^{{{upper}}}"


def _place_in_a_product(factor: Any) -> tuple[int, bool, bool, str]:
    base = factor.as_base_exp()[0]
    kind = 0 if base.is_number else 1 if base.is_Symbol else 2
    return kind, str(base) == "t", str(base)[0].isupper(), str(base)


def _terms(expression: Any) -> list[Any]:
    """Ascending powers, integrals by their ranges, and a positive term first."""

    def degree(term: Any) -> tuple[Any, ...]:
        powers = [each.as_base_exp() for each in sp.Mul.make_args(term) if not each.is_number]
        size = sum(abs(power) if power.is_number else 1 for _, power in powers)
        return term.has(sp.Integral), size, sp.default_sort_key(term.as_coeff_Mul()[1])

    terms = sorted(sp.Add.make_args(expression), key=degree)
    terms = sorted(terms, key=lambda term: _ranges_before(term, terms))
    first = next((term for term in terms if not term.could_extract_minus_sign()), terms[0])
    return [first, *(term for term in terms if term is not first)]


def _ranges_before(term: Any, terms: Sequence[Any]) -> int:
    """How many of the other integrals lead up to this term's, each ending where the next starts."""
    starts = {i.limits[-1][-1]: i.limits[-1][1] for each in terms for i in _definite(each)}
    count, start = 0, next((integral.limits[-1][1] for integral in _definite(term)), None)
    while start in starts:
        count, start = count + 1, starts.pop(start)
    return count


def _definite(term: Any) -> list[Any]:
    return [each for each in term.atoms(sp.Integral) if len(each.limits[-1]) == 3]


def written(expression: Any) -> str:
    """LaTeX in which small letters precede capitals, and powers and ranges ascend."""
    return _Printer({}).doprint(expression)


def state(left: str, *values: Any, name: str = "", caption: str = "") -> None:
    """Show that ``left``, which is LaTeX, equals each of ``values`` in turn."""
    _show_steps(left, [written(value) for value in values], name, caption)


def derive(left: str, integrals: Any, factor: Any = 1, name: str = "", caption: str = "") -> Any:
    """Show ``integrals``, their antiderivatives and their value, with ``factor`` taken out."""
    found, ends = {}, {}
    for integral in _definite(integrals):
        *inner, (x, lower, upper) = integral.limits
        integrand = sp.integrate(integral.function, *inner) if inner else integral.function
        found[integral] = sp.integrate(sp.expand(integrand), x)
        ends[integral] = found[integral].subs(x, upper) - found[integral].subs(x, lower)
    value = factor * sp.expand(integrals.xreplace(ends) / factor)
    steps = [written(integrals), _Printer(found).doprint(integrals), written(value)]
    _show_steps(left, steps, name, caption)
    return value


def _show_steps(left: str, steps: Sequence[str], name: str, caption: str) -> None:
    line = " = ".join([left, *steps])
    if len(steps) > 1 and len(line) > _ONE_LINE:
        line = rf"\begin{{aligned}} {left} &= " + r" \\ &= ".join(steps) + r" \end{aligned}"
    show.equation(line, name=name, caption=caption)


def long_sum(name: str, expression: sp.Expr, terms_per_line: int = 5) -> str:
    """``name = expression``, with the simplest terms first."""
    terms = sorted(_terms(expression), key=lambda t: sp.count_ops(sp.denom(t).as_coeff_Mul()[1]))
    signed = [text if text.startswith("-") else f"+ {text}" for text in map(written, terms)]
    lines = [
        " ".join(signed[n : n + terms_per_line]) for n in range(0, len(signed), terms_per_line)
    ]
    body = r" \\ &".join(lines).removeprefix("+ ")
    return rf"\begin{{aligned}} {name} = {{}}& {body} \end{{aligned}}"


def by_pieces(name: str, pieces: Sequence[sp.Expr], knots: Sequence[sp.Expr]) -> str:
    """A function of ``t`` with one formula between each two knots."""
    rows = [
        rf"\displaystyle {written(piece)} & {written(lower)} \le t \le {written(upper)}"
        for piece, (lower, upper) in zip(pieces, pairwise(knots), strict=True)
    ]
    return rf"{name} = \begin{{cases}} " + r" \\[1.5ex] ".join(rows) + r" \end{cases}"


def distribution(name: str, time: Any) -> str:
    """A ``symbolic.piecewise.Distribution``."""
    return by_pieces(name, time.pieces, (time.start, *time.ends))


def ascending(knots: Sequence[sp.Expr]) -> str:
    return r" \le ".join(map(written, knots))
