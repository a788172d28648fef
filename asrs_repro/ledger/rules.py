"""The verdict rules. A study states its basis and tolerance; the comparison decides."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from asrs_repro.ledger.claim import Assumption, Cause, Claim, Consequence, Place, Verdict

NO_CAUSE_FOUND = Cause(
    "unexplained",
    "No cause was found",
    "These values lie outside their tolerance, and none of the readings we tried explains them.",
    Consequence.RESULT,
)
AGREES_AFTER_CHANGE = "Agrees only once we depart from what is printed."
_EXTRA_DIGITS = 2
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
) -> Claim:
    """Compare a printed number with ours. The default tolerance is the printed rounding.

    ``assumptions`` turn agreement into ``inferred``, or ``calibrated`` if one is fitted.
    ``departure`` says that ours leaves the printed equation, so even agreement ``differs``.
    ``cause`` is recorded only if the values disagree.
    """
    tolerance = tolerance or Tolerance.rounding(published)
    if tolerance.amount == 0 and float(recomputed).is_integer():
        shown = f"{recomputed:z.0f}"
    else:
        shown = f"{recomputed:z.{max(printed_decimals(published) + _EXTRA_DIGITS, 0)}f}"
    return _judge(
        place,
        published,
        shown,
        tolerance.admits(published, recomputed),
        f"{tolerance.amount:.3g}",
        assumptions,
        departure,
        cause,
        _sentences(note, f"Tolerance: {tolerance.reason}"),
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
) -> Claim:
    """Judge an equation, a design or a statement. ``holds`` must be the result of a computation."""
    return _judge(place, published, recomputed, holds, "", assumptions, departure, cause, note)


def not_checkable(place: Place, published: str, needs: str, ours: str = "") -> Claim:
    """Record a value that ``needs`` something only the authors have, with ours if there is one."""
    return Claim(place, published, ours, "", Verdict.NOT_CHECKABLE, _sentences(f"Needs {needs}"))


def _judge(
    place: Place,
    published: str,
    recomputed: str,
    agrees: bool,
    tolerance: str,
    assumptions: Sequence[Assumption],
    departure: Cause | None,
    cause: Cause | None,
    note: str,
) -> Claim:
    reason = departure if agrees else cause or NO_CAUSE_FOUND
    if reason is not None:
        verdict = Verdict.DIFFERS
    elif any(assumption.fitted for assumption in assumptions):
        verdict = Verdict.CALIBRATED
    else:
        verdict = Verdict.INFERRED if assumptions else Verdict.REPRODUCED
    full_note = _sentences(
        "" if reason is None else f"Cause: {reason.title}",
        AGREES_AFTER_CHANGE if agrees and departure else "",
        *(f"{'Fitted' if each.fitted else 'Inferred'}: {each.title}" for each in assumptions),
        note,
    )
    return Claim(
        place, published, recomputed, tolerance, verdict, full_note, reason, tuple(assumptions)
    )


def _sentences(*parts: str) -> str:
    return " ".join(part.rstrip(".") + "." for part in parts if part)
