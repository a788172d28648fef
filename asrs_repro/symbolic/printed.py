"""Read a formula from ``data/``, and compare it with a derived one."""

import re
from collections.abc import Iterable

import sympy as sp
from sympy.parsing.sympy_parser import convert_xor, parse_expr, standard_transformations


def parse(formula: str, symbols: Iterable[sp.Symbol]) -> sp.Expr:
    """``formula`` in terms of ``symbols``. It is evaluated, so it must be the book's own text."""
    names = {symbol.name: symbol for symbol in symbols}
    return parse_expr(formula, names, (*standard_transformations, convert_xor))


def equal(first: sp.Expr, second: sp.Expr) -> bool:
    """Whether two rational expressions are identical."""
    return sp.expand(sp.numer(sp.together(first - second))) == 0


def plain(expression: sp.Expr) -> str:
    """An expression in the spelling of the data files."""
    return re.sub(r"Derivative\((\w+\(t\)), t\)", r"diff(\1)", str(expression)).replace("**", "^")
