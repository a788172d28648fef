"""Each printed equation, judged against the derivation.

The ledger spells an equation as ``data/`` does, once SymPy has shown the two to be identical.
"""

import re
from collections.abc import Callable, Iterator, Mapping
from functools import cache
from itertools import product
from typing import Any

import numpy as np
import sympy as sp

from asrs_repro import resources
from asrs_repro.ledger import Kind, Ledger, Report, stated_inputs
from asrs_repro.models.distributions import Array, Duration, expected_maximum
from asrs_repro.models.kinematics import Crane, Drive
from asrs_repro.models.rack import Rack
from asrs_repro.studies.lerher.derived_parts import SYMBOLS, Parts, derived_parts
from asrs_repro.symbolic import lerher as model
from asrs_repro.symbolic import printed
from asrs_repro.symbolic.piecewise import orders, t
from asrs_repro.symbolic.travel_time import (
    constant_speed_time,
    travel_time,
    within_each_other,
    within_from_end,
)

Texts = Mapping[str, str]
_READINGS = resources.toml(resources.DATA / "lerher" / "readings.toml")


def printed_equations(file: str = "equations") -> dict[str, Any]:
    return resources.toml(resources.DATA / "lerher" / f"{file}.toml")


def judge_equations() -> Report:
    """The claims that the algebra alone decides."""
    ledger = Ledger("lerher")
    check_equations(ledger)
    return Report(tuple(ledger.claims()), ledger.findings("lerher_derivation"))


def check_equations(ledger: Ledger) -> None:
    texts, frames, derived = printed_equations(), printed_equations("typeset"), derived_parts()
    for name in texts:
        _check(ledger, name, texts[name], frames[name], derived[name])
    claims = ledger.claims(" ".join(texts))
    counted = [claim for claim in claims if claim.kind == Kind.EQUATION and not claim.repeats]
    differing = [claim.place.item.removeprefix("eq") for claim in counted if claim.cause]
    ledger.know(
        equations={
            "counted": len(counted),
            "agreeing": len(counted) - len(differing),
            "differing": differing,
            "definitions": sum(claim.kind == Kind.DEFINITION for claim in claims),
            "repeats": len(_READINGS["reprints"]),
        }
    )
    ledger.check_all("eq42", _infinite_acceleration())
    _counts(ledger)


def marked(name: str, texts: Texts, repaired: bool) -> Texts:
    """The parts with the slip in square brackets: as printed, or put right."""
    if name not in _READINGS["repairs"]:
        return texts
    slip, right = _READINGS["repairs"][name]
    new = re.sub(r"\[.*\]", f"[{right}]", slip) if repaired else slip
    return {part: text.replace(_unmarked(slip), new) for part, text in texts.items()}


def parse(text: str) -> sp.Expr:
    return printed.parse(_unmarked(text), SYMBOLS)


def _unmarked(text: str) -> str:
    return re.sub(r"[][]", "", text)


def _wrong_parts(texts: Texts, derived: Parts) -> list[str]:
    return [part for part in derived if not printed.equal(parse(texts[part]), derived[part])]


def _typeset(frame: str, texts: Texts) -> str:
    names = _READINGS["latex"]
    whole = re.sub(r"<(\w+)>", lambda part: printed.latex(texts[part[1]], names), frame)
    return re.sub(r"(F_\{[xy]\d\})\(t\)", r"\1", whole)


def _check(ledger: Ledger, name: str, texts: Texts, frame: str, derived: Parts) -> None:
    wrong = _wrong_parts(texts, derived)
    theirs, ours, repair_agrees = texts, texts, False
    if wrong:
        theirs, ours = marked(name, texts, False), marked(name, texts, True)
        if not (repair_agrees := not _wrong_parts(ours, derived)):
            ours = {part: printed.plain(value) for part, value in derived.items()}
    ledger.check(
        name,
        "; ".join(texts[part] for part in wrong or derived),
        "; ".join(_unmarked(ours[part]) for part in wrong or derived),
        holds=not wrong,
        repeats=_READINGS["reprints"].get(name, ""),
        latex=(_typeset(frame, theirs), _typeset(frame, ours)),
        repair_agrees=repair_agrees,
    )


def _infinite_acceleration() -> Iterator[bool]:
    for within, axis in product(
        (within_from_end(), within_each_other()), (model.TRAVEL, model.LIFT)
    ):
        span, speed, rate = axis
        cruising = travel_time(within, *axis).pieces[-1].subs(rate, sp.oo)
        yield printed.equal(cruising, constant_speed_time(within, span / speed).pieces[0])


def _counts(ledger: Ledger) -> None:
    text, axes = stated_inputs("lerher")["text"], (model.TRAVEL, model.LIFT)
    conditions = model.four_conditions(model.across_aisles(), model.between_points(model.LIFT))
    for name, key, cases in (
        ("single_command_cases", "cases", list(orders(*map(model.from_end, axes)))),
        ("travel_between_cases", "cases", list(orders(*map(model.between_points, axes)))),
        ("aisle_change_conditions", "conditions", conditions),
    ):
        ledger.check(f"text/{name}", text[key], len(cases))


def printed_mean(names: tuple[str, str], face: Rack, crane: Crane, repaired: bool = True) -> float:
    """The mean time of a move, from the text of the equations for travel and for lift."""
    texts = printed_equations()
    along, up = (tuple(marked(name, texts[name], repaired).values()) for name in names)
    return expected_maximum(
        _duration(_compiled(along, model.TRAVEL), face.length, crane.travel),
        _duration(_compiled(up, model.LIFT), face.height, crane.lift),
    )


@cache
def _compiled(parts: tuple[str, ...], axis: tuple[sp.Symbol, ...]) -> Callable[..., list[Any]]:
    return sp.lambdify((t, *axis), [parse(part) for part in parts], "math")


def _duration(parts: Callable[..., list[Any]], span: float, drive: Drive) -> Duration:
    def cdf(time: Array) -> Array:
        short, long, changeover, end = parts(time, span, drive.speed, drive.acceleration)
        return np.select([time < changeover, time < end], [short, long], 1.0)

    return Duration(cdf, tuple(parts(0, span, drive.speed, drive.acceleration)[2:]))
