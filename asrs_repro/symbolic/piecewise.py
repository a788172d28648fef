"""Piecewise polynomial distributions of a time, and the expectation of the larger of two."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise

import sympy as sp

t = sp.Symbol("t", positive=True)
Order = tuple[sp.Expr, ...]


@dataclass(frozen=True)
class Distribution:
    """A distribution function of ``t``: 0 up to ``start``, each piece up to its end, then 1."""

    pieces: tuple[sp.Expr, ...]
    ends: tuple[sp.Expr, ...]
    start: sp.Expr = sp.S.Zero

    @property
    def knots(self) -> Order:
        return self.ends if self.start == 0 else (self.start, *self.ends)

    def after(self, passed: Sequence[sp.Expr]) -> sp.Expr:
        """The formula that holds once the knots in ``passed`` lie behind."""
        if self.start != 0 and self.start not in passed:
            return sp.S.Zero
        ahead = (
            piece for piece, end in zip(self.pieces, self.ends, strict=True) if end not in passed
        )
        return next(ahead, sp.S.One)

    def subs(self, values: Mapping[sp.Expr, sp.Expr]) -> "Distribution":
        return Distribution(
            tuple(sp.factor(piece.subs(values)) for piece in self.pieces),
            tuple(sp.expand(end.subs(values)) for end in self.ends),
            self.start.subs(values),
        )

    def delayed(self, wait: sp.Expr) -> "Distribution":
        """The same time, after a fixed wait."""
        return Distribution(
            tuple(piece.subs(t, t - wait) for piece in self.pieces),
            tuple(end + wait for end in self.ends),
            self.start + wait,
        )


def orders(first: Distribution, second: Distribution) -> Iterator[Order]:
    """Every way in which the knots of two distributions can interleave. Each is one case."""
    size = len(first.knots) + len(second.knots)
    for places in combinations(range(size), len(first.knots)):
        ours, theirs = iter(first.knots), iter(second.knots)
        yield tuple(next(ours if place in places else theirs) for place in range(size))


def maximum(order: Order, *independent: Distribution) -> Distribution:
    """The distribution of the largest time, when the knots ascend in ``order``."""
    pieces = (sp.Mul(*(each.after(order[:n]) for each in independent)) for n in range(len(order)))
    return Distribution(tuple(pieces), order)


def integral(polynomial: sp.Expr, lower: sp.Expr, upper: sp.Expr) -> sp.Expr:
    """Integrate over ``t``. In a polynomial ring it is many times faster than ``integrate``."""
    ring, (time, integrand, start, end) = sp.sring([t, polynomial, lower, upper], field=True)
    powers = range(max(integrand.degree(time), 0) + 1)
    terms = (
        integrand.coeff_wrt(time, n) * (end ** (n + 1) - start ** (n + 1)) / (n + 1) for n in powers
    )
    return sum(terms, ring.zero).as_expr()


def mean(time: Distribution) -> sp.Expr:
    """The expectation, as the integral of 1 - F."""
    spans = pairwise((time.start, *time.ends))
    parts = (integral(1 - piece, *span) for piece, span in zip(time.pieces, spans, strict=True))
    return time.start + sum(parts)
