"""The verdict rules. A study states its basis and tolerance; the comparison decides."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from asrs_repro.ledger.claim import Assumption, Cause, Claim, Place
from asrs_repro.ledger.terms import Agreement, Basis, Consequence, Kind, Verdict, verdict_of

NO_CAUSE_FOUND = Cause(
    "unexplained",
    "No cause was found",
    "These values lie outside their tolerance, and none of the readings we tried explains them.",
    Consequence.RESULT,
    is_known=False,
)
AGREES_AFTER_CHANGE = "Agrees only once we depart from what is printed."
_EXTRA_DIGITS = 2
_CLOSE = 0.01
# A value exactly half a digit away must not be decided by binary representation.
_FLOAT_SLACK = 1e-9


@dataclass(frozen=True)
class Tolerance:
    """The largest absolute difference that still agrees, and the reason for its size."""

    amount: float
    reason: str

    def __post_init__(self) -> None:
        if not (math.isfinite(self.amount) and self.amount >= 0 and self.reason):
            raise ValueError("a tolerance needs a finite amount of zero or more, and a reason")

    @classmethod
    def rounding(cls, published: str) -> "Tolerance":
        """Half a unit of the last printed digit.

        >>> Tolerance.rounding("30.82").amount
        0.005
        """
        return cls(0.5 * 10.0 ** -printed_decimals(published), "printed rounding")

    def admits(self, published: str | float, recomputed: float) -> bool:
        """Whether the two values agree. NaN agrees with nothing."""
        slack = _FLOAT_SLACK * self.amount + 4 * math.ulp(float(published))
        return bool(abs(recomputed - float(published)) <= self.amount + slack)


EXACT = Tolerance(0, "whole numbers must be equal")


def printed_decimals(published: str) -> int:
    """The decimal place of the last printed digit: 2 for ``30.82``, 5 for ``9e-5``."""
    return -int(Decimal(published).as_tuple().exponent)


def judge_number(
    place: Place,
    published: str,
    recomputed: float,
    tolerance: Tolerance | None = None,
    *,
    assumptions: Sequence[Assumption] = (),
    departure: Cause | None = None,
    cause: Cause | None = None,
    note: str = "",
    kind: Kind = Kind.RESULT,
    baseline: float = 0.0,
) -> Claim:
    """Compare a printed number with ours. The default tolerance is the printed rounding.

    ``assumptions`` make the basis ``inferred``, or ``fitted`` if one is fitted. ``departure`` says
    that ours leaves a printed equation or input, which makes it ``corrected``. ``cause`` is
    recorded only if the values disagree. Where the paper reads a value as its excess over a
    ``baseline``, ``close`` means within 1 % of that excess.
    """
    tolerance = tolerance or Tolerance.rounding(published)
    if tolerance.amount == 0 and float(recomputed).is_integer():
        shown = f"{recomputed:z.0f}"
    else:
        shown = f"{recomputed:z.{max(printed_decimals(published) + _EXTRA_DIGITS, 0)}f}"
    printed = float(published)
    if tolerance.admits(published, recomputed):
        agreement = Agreement.MATCH
    elif Tolerance(_CLOSE * abs(printed - baseline), "1 %").admits(published, recomputed):
        agreement = Agreement.CLOSE
    else:
        agreement = Agreement.OFF
    full_note = _sentences(note, f"Tolerance: {tolerance.reason}")
    # From the digits shown, so that the ledger holds no noise of one processor.
    has_ratio = printed != 0 and math.isfinite(recomputed)
    return replace(
        _judge(place, published, shown, agreement, kind, assumptions, departure, cause, full_note),
        tolerance=f"{tolerance.amount:.3g}",
        tolerance_reason=tolerance.reason,
        relative_difference=float(Decimal(shown) / Decimal(published) - 1) if has_ratio else None,
    )


def judge_statement(
    place: Place,
    published: str,
    recomputed: str,
    holds: bool,
    *,
    assumptions: Sequence[Assumption] = (),
    departure: Cause | None = None,
    cause: Cause | None = None,
    note: str = "",
    kind: Kind = Kind.STATEMENT,
    latex: tuple[str, str] | None = None,
) -> Claim:
    """Judge an equation, a design or a statement. ``holds`` must be the result of a computation.

    ``latex`` is the printed form of an equation and ours, for the pages to typeset.
    """
    agreement = Agreement.MATCH if holds else Agreement.OFF
    claim = _judge(
        place, published, recomputed, agreement, kind, assumptions, departure, cause, note
    )
    return replace(claim, latex=latex)


def not_checkable(
    place: Place, published: str, needs: str, ours: str = "", *, kind: Kind = Kind.RESULT
) -> Claim:
    """Record a value that ``needs`` something only the authors have, with ours if there is one."""
    note = _sentences(f"Needs {needs}")
    return Claim(place, published, ours, "", Verdict.NOT_CHECKABLE, note, kind=kind)


def _judge(
    place: Place,
    published: str,
    recomputed: str,
    agreement: Agreement,
    kind: Kind,
    assumptions: Sequence[Assumption],
    departure: Cause | None,
    cause: Cause | None,
    note: str,
) -> Claim:
    agrees = agreement == Agreement.MATCH
    reason = departure if agrees else cause or NO_CAUSE_FOUND
    if departure:
        basis = Basis.CORRECTED
    elif any(assumption.fitted for assumption in assumptions):
        basis = Basis.FITTED
    else:
        basis = Basis.INFERRED if assumptions else Basis.STATED
    full_note = _sentences(
        "" if reason is None else f"Cause: {reason.title}",
        AGREES_AFTER_CHANGE if agrees and departure else "",
        *(f"{'Fitted' if each.fitted else 'Inferred'}: {each.title}" for each in assumptions),
        note,
    )
    return Claim(
        *(place, published, recomputed, "", verdict_of(agreement, basis), full_note, reason),
        assumptions=tuple(assumptions),
        kind=kind,
        agreement=agreement,
        basis=basis,
        departure=departure,
    )


def _sentences(*parts: str) -> str:
    return " ".join(part.rstrip(".") + "." for part in parts if part)
