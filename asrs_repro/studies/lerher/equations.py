"""Each printed equation, judged against the derivation."""

import tomllib
from collections.abc import Iterator, Mapping
from itertools import permutations

import sympy as sp

from asrs_repro import resources
from asrs_repro.ledger import (
    EXACT,
    Cause,
    Claim,
    Consequence,
    Finding,
    Place,
    Report,
    judge_number,
    judge_statement,
    stated_inputs,
)
from asrs_repro.studies.lerher.derived_parts import SYMBOLS, Parts, derived_parts
from asrs_repro.symbolic import bozer_white, printed
from asrs_repro.symbolic import lerher as model
from asrs_repro.symbolic.piecewise import Distribution, integral, mean_from_density, t

_TRANSFER_LIMIT = Cause(
    "transfer-limit",
    "Eq. 7 stops integrating too early",
    "Its upper limit is $t_i$, the shortest transfer that reaches top speed. The distribution runs "
    "on to $T_i$, the longest transfer, and so must the integral. We use $T_i$. The small "
    "letter may be a slip of our text copy.",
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
    "transfer takes longer than that, so these densities need $F_{y2}$, which we use.",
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
# A cause applies only if this replacement in the printed text makes the equation agree.
_REPAIRS = {
    "eq7": ("2*v_i/a_i", "W/v_i + v_i/a_i", _TRANSFER_LIMIT),
    "eq9": ("t/v_x", "L/v_x", _SYMBOL),
    "eq15": ("2*v_x^2/(a_x*L^2)", "2*v_x^3/(a_x*L^2)", _EXPONENT),
    "eq20": ("Abs(x_1 - x_2)", "x_1 + x_2 + A", _DIFFERENCE),
    "eq24": ("1/v_x", "L/v_x", _SYMBOL),
    **dict.fromkeys(("eq31", "eq33", "eq35"), ("F_y1", "F_y2", _HOIST_BRANCH)),
    "eq34": ("f(z)", "f(t)", _SYMBOL),
    "eq51": ("-a*(T - t)", "a*(T - t)", _SYMBOL),
}
_UNIFORM = "Right for trip times that are uniform, as the paper assumes; see text/uniform_trips."
_NOTES = {
    **dict.fromkeys(
        ("eq8", "eq13", "eq14", "eq19", "eq22", "eq38"),
        "Checked by adding up the legs of the route.",
    ),
    **dict.fromkeys(("eq11", "eq17"), "Only restates that the two axes are independent."),
    **dict.fromkeys(
        ("eq30", "eq32", "eq36"), "The integrand defines a mean; the limits are derived."
    ),
    **dict.fromkeys(("eq23", "eq24", "eq26", "eq27"), _UNIFORM),
    "eq28": f"Garbled in our copy; the two legible branches are compared. {_UNIFORM}",
}
_LISTED_AISLES = range(1, 7)


def printed_equations() -> dict[str, dict[str, str]]:
    return tomllib.loads((resources.DATA / "lerher" / "equations.toml").read_text(encoding="utf-8"))


def judge_equations() -> Report:
    """The claims that the algebra alone decides."""
    texts = printed_equations()
    claims = [_by_parts(name, texts[name], parts) for name, parts in derived_parts().items()]
    claims += [
        _tail_integral("eq12", texts, model.from_end(model.TRAVEL), model.from_end(model.LIFT)),
        _tail_integral(
            "eq18", texts, model.between_points(model.TRAVEL), model.between_points(model.LIFT)
        ),
        _aisle_pairs(texts["eq37"]["time"]),
        _infinite_acceleration(),
    ]
    claims.sort(key=lambda claim: int(claim.place.item.removeprefix("eq")))
    differing = [claim.place.item.removeprefix("eq") for claim in claims if claim.cause]
    finding = Finding(
        f"{len(claims) - len(differing)} of {len(claims)} equations agree with the derivation",
        f"Eqs. {', '.join(differing)} do not, as they stand in our copy. Take them from the "
        "derivation before you program them.",
        "lerher/eq15",
    )
    return Report((*claims, *_counts()), (finding,))


def _wrong_parts(texts: Mapping[str, str], derived: Parts) -> list[str]:
    return [
        part
        for part in derived
        if not printed.equal(printed.parse(texts[part], SYMBOLS), derived[part])
    ]


def _by_parts(name: str, texts: Mapping[str, str], derived: Parts) -> Claim:
    wrong = _wrong_parts(texts, derived)
    cause = None
    if name in _REPAIRS:
        old, new, suspect = _REPAIRS[name]
        repaired = {part: text.replace(old, new) for part, text in texts.items()}
        cause = None if _wrong_parts(repaired, derived) else suspect
    shown = wrong or list(derived)
    which = f"Shown: the part that differs ({', '.join(wrong).replace('_', ' ')})." if wrong else ""
    return judge_statement(
        Place("lerher", name),
        "; ".join(texts[part] for part in shown),
        "; ".join(printed.plain(derived[part]) for part in shown),
        not wrong,
        cause=cause,
        note=which or _NOTES.get(name, ""),
    )


def _tail_integral(
    name: str, texts: Mapping[str, Mapping[str, str]], along: Distribution, up: Distribution
) -> Claim:
    """Whether the printed integrand gives the mean, as defined by the density, in every case."""
    text = texts[name]["integrand"]
    integrand = printed.parse(text, ())
    agree = []
    for time in model.cases(along, up).values():
        spans = zip(time.pieces, (0, *time.ends), time.ends, strict=False)
        value = sum(integral(integrand.subs("F", piece), *span) for piece, *span in spans)
        agree.append(printed.equal(value, mean_from_density(time)))
    return judge_statement(
        Place("lerher", name),
        f"the mean is the integral of {text}",
        f"equal to the integral of {t} dF in {sum(agree)} of {len(agree)} cases",
        all(agree),
    )


def _aisle_pairs(text: str) -> Claim:
    formula = printed.parse(text, SYMBOLS)
    agree = []
    for aisles in _LISTED_AISLES:
        pairs = permutations(range(1, aisles + 1), 2)
        values = {model.M: aisles, sp.Symbol("sum_TB_2"): sum(model.TB_2(*p) for p in pairs)}
        agree.append(printed.equal(formula.subs(values), model.mean_over_aisle_pairs(aisles)))
    return judge_statement(
        Place("lerher", "eq37"),
        text,
        f"equal to the mean over all pairs of aisles for {sum(agree)} of {len(agree)} values of M",
        all(agree),
        note="The pairs include i = j, although the paper heads this case i ≠ j.",
    )


def _infinite_acceleration() -> Claim:
    target = bozer_white.expectations()
    agree = [
        printed.equal(limit, target[name])
        for name, cases in (
            ("single", model.single_command()),
            ("between", model.between_in_aisle()),
        )
        for limit in model.without_acceleration(cases)
    ]
    return judge_statement(
        Place("lerher", "eq42"),
        "infinite acceleration gives the constant-speed model",
        f"Bozer and White's formula in {sum(agree)} of the {len(agree)} cases that have a limit",
        all(agree),
        note="Checked within one aisle.",
    )


def _counts() -> Iterator[Claim]:
    text = stated_inputs("lerher")["text"]
    for name, key, cases in (
        ("single_command_cases", "cases", model.single_command()),
        ("travel_between_cases", "cases", model.between_in_aisle()),
        ("aisle_change_conditions", "conditions", model.between_aisles()),
    ):
        note = "If every transfer outlasts the hoist's type I." if key == "conditions" else ""
        yield judge_number(Place("lerher", "text", name), text[key], len(cases), EXACT, note=note)
