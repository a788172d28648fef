"""Read a formula from ``data/``, compare it with a derived one, and typeset it."""

import ast
import re
from collections.abc import Iterable, Mapping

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


def latex(formula: str, names: Mapping[str, str]) -> str:
    r"""``formula`` typeset in the order in which it is written, whatever SymPy would make of it.

    ``names`` gives the LaTeX of any name that needs its own. Square brackets mark a term.

    >>> print(latex("-2*[v_x^3]/(a_x*(L + 1)) + TB", {"TB": "E(TB)"}))
    -\frac{2 \boxed{v_{x}^{3}}}{a_{x} \left(L + 1\right)} + E(TB)
    """

    def factor(node: ast.expr) -> str:
        term = node.elts[0] if isinstance(node, ast.List) else node
        is_sum = isinstance(term, ast.BinOp) and isinstance(term.op, ast.Add | ast.Sub)
        return rf"\left({whole(node)}\right)" if is_sum else whole(node)

    def whole(node: ast.expr) -> str:
        match node:
            case ast.Constant(number):
                return str(number)
            case ast.Name(name):
                return names.get(name, re.sub(r"_(\w+)", r"_{\1}", name))
            case ast.List([marked]):
                return rf"\boxed{{{whole(marked)}}}"
            case ast.Call(ast.Name("Abs"), [inner]):
                return f"|{whole(inner)}|"
            case ast.Call(ast.Name("Max"), [first, second]):
                return rf"\max({whole(first)}, {whole(second)})"
            case ast.Call(ast.Name("diff"), [inner]):
                return f"{whole(inner)}'"
            case ast.Call(function, [inner]):
                return f"{whole(function)}({whole(inner)})"
            case ast.UnaryOp(ast.USub(), inner):
                return f"-{factor(inner)}"
            case ast.BinOp(left, ast.Add(), right):
                return f"{whole(left)} + {whole(right)}"
            case ast.BinOp(left, ast.Sub(), right):
                return f"{whole(left)} - {factor(right)}"
            case ast.BinOp(left, ast.Mult(), right):
                return f"{factor(left)} {factor(right)}"
            case ast.BinOp(left, ast.Pow(), right):
                return f"{factor(left)}^{{{whole(right)}}}"
            case ast.BinOp(left, ast.Div(), right):
                top = whole(left)
                sign = "-" if factor(left).startswith("-") else ""
                return rf"{sign}\frac{{{top.removeprefix(sign)}}}{{{whole(right)}}}"
        raise ValueError(f"cannot typeset {ast.unparse(node)!r} in {formula!r}")

    return whole(ast.parse(formula.replace("^", "**"), mode="eval").body)
