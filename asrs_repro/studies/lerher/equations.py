"""Each printed equation, judged against the derivation.

The ledger spells an equation as ``data/`` does, once SymPy has shown the two to be identical.
"""

import re
import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import product
from typing import Any

import sympy as sp

from asrs_repro import resources
from asrs_repro.ledger import (
    EXACT,
    Cause,
    Claim,
    Consequence,
    Finding,
    Kind,
    Place,
    Report,
    judge_number,
    judge_statement,
    stated_inputs,
)
from asrs_repro.studies.lerher.derived_parts import SYMBOLS, Parts, derived_parts
from asrs_repro.symbolic import lerher as model
from asrs_repro.symbolic import printed
from asrs_repro.symbolic.piecewise import orders
from asrs_repro.symbolic.travel_time import (
    constant_speed_time,
    travel_time,
    within_each_other,
    within_from_end,
)

Texts = Mapping[str, str]

_TRANSFER_LIMIT = Cause(
    "transfer-limit",
    "Eq. 7 stops integrating too early",
    "Its upper limit is $t_i$, the shortest transfer that reaches top speed. The distribution runs "
    "on to $T_i$, the longest transfer. The small letter may be a slip of our text copy.",
    Consequence.NOTATION,
)
_EXPONENT = Cause(
    "exponent",
    "Eq. 15 has a square where a cube belongs",
    "The coefficient of $t$ needs $2v_x^3/(a_x L^2)$, as in Eq. 16, its twin for the hoist. "
    "With the square, the distribution function does not end at 1. The exponent may be a slip of "
    "our text copy.",
    Consequence.RESULT,
)
_HOIST_BRANCH = Cause(
    "hoist-branch",
    "Eqs. 31, 33 and 35 use the hoist's first branch beyond its range",
    "$F_{y1}$ holds only for moves too short to reach top speed. In the paper's racks every "
    "transfer takes longer than that, so these densities need $F_{y2}$, as Table 3 confirms.",
    Consequence.RESULT,
)
_SYMBOL = Cause(
    "symbol",
    "A wrong letter or sign in an equation",
    "Our copy has $t$ for $L$ in the last range of Eq. 9, 1 for $L$ in the integrals of Eq. 24, "
    "$z$ for $t$ in Eq. 34, and the wrong sign in the integrand of Eq. 51. The surrounding "
    "equations show what is meant, and some of these slips may be the copy's.",
    Consequence.NOTATION,
)
_DIFFERENCE = Cause(
    "difference-for-sum",
    "Eq. 20 subtracts two times that must be added",
    "To change aisle the crane drives out, crosses over and drives in again. Eq. 22 and all that "
    "follows use that sum.",
    Consequence.NOTATION,
)
# The printed text with its slip in brackets, and what belongs there. A cause applies only if
# this replacement makes the equation agree.
_REPAIRS = {
    "eq7": ("[2*v_i/a_i]", "W/v_i + v_i/a_i", _TRANSFER_LIMIT),
    "eq9": ("[t]/v_x", "L", _SYMBOL),
    "eq15": ("2*[v_x^2]/(a_x*L^2)", "v_x^3", _EXPONENT),
    "eq20": ("[Abs(x_1 - x_2)]", "x_1 + x_2 + A", _DIFFERENCE),
    "eq24": ("[1]/v_x", "L", _SYMBOL),
    **dict.fromkeys(("eq31", "eq33", "eq35"), ("[F_y1(t)]", "F_y2(t)", _HOIST_BRANCH)),
    "eq34": ("[z]", "t", _SYMBOL),
    "eq51": ("-a*([T - t])", "t - T", _SYMBOL),
}
_DEFINITIONS = {f"eq{number}" for number in (6, 8, 11, 13, 14, 17, 19, 20, 22, 25, 38)}
_REPRINTS = {"eq21": 16, "eq28": 27, "eq43": 1, "eq47": 2, "eq48": 3, "eq53": 4}
_UNIFORM = "Right for trip times that are uniform, as the paper takes them."
_NOTES = {
    **dict.fromkeys(("eq23", "eq26", "eq27"), _UNIFORM),
    "eq9": "The paper prints the first branch twice, once for the run-up before the rack.",
    "eq24": "The paper writes out the limit that we abbreviate.",
    "eq28": "Garbled in our copy. Its two legible branches are Eqs. 26 and 27.",
    "eq37": "The mean includes pairs within one aisle, although the paper heads this case i ≠ j.",
}
_NAMES = {name: f"E({name})" for name in ("ES", "EP", "TB", "TB_1")}
_NAMES["sum_TB_2"] = r"\sum_{i \ne j} E_{k(i,j)}(TB_2)"


def printed_equations(file: str = "equations") -> dict[str, Any]:
    return tomllib.loads((resources.DATA / "lerher" / f"{file}.toml").read_text(encoding="utf-8"))


def judge_equations() -> Report:
    """The claims that the algebra alone decides."""
    texts, frames, derived = printed_equations(), printed_equations("typeset"), derived_parts()
    claims = [_judge(name, texts[name], frames[name], derived[name]) for name in texts]
    counted = [claim for claim in claims if claim.kind == Kind.EQUATION and not claim.repeats]
    differing = [claim.place.item.removeprefix("eq") for claim in counted if claim.cause]
    finding = Finding(
        f"{len(counted) - len(differing)} of {len(counted)} equations agree with the derivation",
        f"Eqs. {', '.join(differing)} do not, as they stand in our copy. We count apart "
        f"{len(_DEFINITIONS)} definitions, and {len(_REPRINTS)} repeats of earlier equations.",
        "lerher/eq15",
    )
    return Report((*claims, _infinite_acceleration(), *_counts()), (finding,))


def marked(name: str, texts: Texts, repaired: bool) -> Texts:
    """The parts with the slip in square brackets: as printed, or put right."""
    if name not in _REPAIRS:
        return texts
    slip, right, _ = _REPAIRS[name]
    new = re.sub(r"\[.*\]", f"[{right}]", slip) if repaired else slip
    return {part: text.replace(_unmarked(slip), new) for part, text in texts.items()}


def parse(text: str) -> sp.Expr:
    return printed.parse(_unmarked(text), SYMBOLS)


def _unmarked(text: str) -> str:
    return re.sub(r"[][]", "", text)


def _wrong_parts(texts: Texts, derived: Parts) -> list[str]:
    return [part for part in derived if not printed.equal(parse(texts[part]), derived[part])]


def _typeset(frame: str, texts: Texts) -> str:
    whole = re.sub(r"<(\w+)>", lambda part: printed.latex(texts[part[1]], _NAMES), frame)
    return re.sub(r"(F_\{[xy]\d\})\(t\)", r"\1", whole)


def _judge(name: str, texts: Texts, frame: str, derived: Parts) -> Claim:
    wrong = _wrong_parts(texts, derived)
    theirs, ours, cause = texts, texts, None
    if wrong:
        theirs, ours = marked(name, texts, False), marked(name, texts, True)
        if _wrong_parts(ours, derived):
            ours = {part: printed.plain(value) for part, value in derived.items()}
        else:
            cause = _REPAIRS[name][2]
    claim = judge_statement(
        Place("lerher", name),
        "; ".join(texts[part] for part in wrong or derived),
        "; ".join(_unmarked(ours[part]) for part in wrong or derived),
        not wrong,
        cause=cause,
        note="A definition." if name in _DEFINITIONS else _NOTES.get(name, ""),
        kind=Kind.DEFINITION if name in _DEFINITIONS else Kind.EQUATION,
        latex=(_typeset(frame, theirs), _typeset(frame, ours)),
    )
    return replace(claim, repeats=f"lerher/eq{_REPRINTS[name]}") if name in _REPRINTS else claim


def _infinite_acceleration() -> Claim:
    agree = []
    for within, axis in product(
        (within_from_end(), within_each_other()), (model.TRAVEL, model.LIFT)
    ):
        span, speed, rate = axis
        cruising = travel_time(within, *axis).pieces[-1].subs(rate, sp.oo)
        agree.append(printed.equal(cruising, constant_speed_time(within, span / speed).pieces[0]))
    return judge_statement(
        Place("lerher", "eq42"),
        "infinite acceleration gives the constant-speed model",
        f"of Eqs. 9, 10, 15 and 16, {sum(agree)} turn into Bozer and White's distributions",
        all(agree),
        note="Checked within one aisle.",
    )


def _counts() -> Iterator[Claim]:
    text, axes = stated_inputs("lerher")["text"], (model.TRAVEL, model.LIFT)
    conditions = model.four_conditions(model.across_aisles(), model.between_points(model.LIFT))
    for name, key, cases in (
        ("single_command_cases", "cases", list(orders(*map(model.from_end, axes)))),
        ("travel_between_cases", "cases", list(orders(*map(model.between_points, axes)))),
        ("aisle_change_conditions", "conditions", conditions),
    ):
        note = "If every transfer outlasts the hoist's type I." if key == "conditions" else ""
        yield judge_number(Place("lerher", "text", name), text[key], len(cases), EXACT, note=note)
