"""What the derivation gives for each part of each equation in ``data/lerher/equations.toml``."""

import sympy as sp

from asrs_repro.symbolic import lerher as model
from asrs_repro.symbolic import travel_time
from asrs_repro.symbolic.piecewise import Distribution, maximum, orders, t
from asrs_repro.symbolic.travel_time import T, a, t_p, v, x_1, x_2

F, F_x, F_y, T_y, sum_TB_2 = sp.symbols("F F_x F_y T_y sum_TB_2", positive=True)
SYMBOLS = (
    *(t, T, t_p, a, v, x_1, x_2, F, F_x, F_y, T_y, sum_TB_2),
    *(*model.TRAVEL, *model.LIFT, *model.TRANSFER, model.A, model.T_x),
    *(model.ES, model.EP, model.TB, model.TB_1, model.M),
)
Parts = dict[str, sp.Expr]


def derived_parts() -> dict[str, Parts]:
    return _profiles() | _distributions() | _means() | _definitions() | _conditions()


def _profiles() -> dict[str, Parts]:
    short, long = travel_time.profile(False), travel_time.profile(True)
    short_speeds = dict(zip(("rising", "falling"), short.velocities, strict=True))
    long_speeds = dict(zip(("rising", "cruising", "falling"), long.velocities, strict=True))
    return {
        "eq1": short_speeds,
        "eq2": {"distance": short.distance},
        "eq3": long_speeds,
        "eq4": {"distance": long.distance},
        "eq43": short_speeds,
        "eq44": _phase(short, 0),
        "eq45": _phase(short, 1),
        "eq46": {"distance": sum(short.distances)},
        "eq47": {"peak_time": short.peak_time, "distance": short.distance},
        "eq48": long_speeds,
        "eq49": _phase(long, 0),
        "eq50": _phase(long, 1),
        "eq51": _phase(long, 2),
        "eq52": {"distance": sum(long.distances)},
        "eq53": {"peak_time": long.peak_time, "distance": long.distance},
    }


def _phase(move: travel_time.Profile, index: int) -> Parts:
    return {"integrand": move.velocities[index], "distance": move.distances[index]}


def _axis(time: Distribution) -> Parts:
    names = ("type_I", "type_II", "changeover", "end")
    return dict(zip(names, (*time.pieces, *time.ends), strict=True))


def _distributions() -> dict[str, Parts]:
    transfer = model.from_end(model.TRANSFER)
    longest = model.from_end(model.TRAVEL).ends[-1]
    two_trips, across = travel_time.sum_of_two_uniform(longest), model.across_aisles(longest)
    return {
        "eq5": _axis(transfer),
        "eq6": {"end": transfer.ends[-1]},
        "eq7": {"upper_limit": transfer.ends[-1]},
        "eq9": _axis(model.from_end(model.TRAVEL)),
        "eq10": _axis(model.from_end(model.LIFT)),
        "eq15": _axis(model.between_points(model.TRAVEL)),
        "eq16": _axis(model.between_points(model.LIFT)),
        "eq21": _axis(model.between_points(model.LIFT)),
        "eq23": {"distribution": two_trips.pieces[0]},
        "eq24": {"limit_of_the_integrals": longest, "distribution": two_trips.pieces[1]},
        "eq26": {"distribution": across.pieces[0]},
        "eq27": {"distribution": across.pieces[1]},
        "eq28": dict(zip(("first", "second"), across.pieces, strict=True)),
    }


def _means() -> dict[str, Parts]:
    # By parts: t dF and this differ by the slope of t (1 - F), which is zero at both ends.
    chance = sp.Function("F")(t)
    tail = sp.expand(t * chance.diff(t) + (t * (1 - chance)).diff(t)).subs(chance, F)
    # 1 - F vanishes from the last knot on, whichever of the six orders the knots are in.
    axes = (Distribution((), (sp.Dummy(), end)) for end in (model.T_x, T_y))
    last = sp.Max(*(order[-1] for order in orders(*axes)))
    return {name: {"integrand": tail, "upper_limit": last} for name in ("eq12", "eq18")}


def _definitions() -> dict[str, Parts]:
    """These have nothing to derive. They are set beside the legs of the route."""
    single = model.route_time(1)
    out_across_and_in = x_1 + model.A + x_2
    return {
        "eq8": {"time": single.subs(model.EP, 0)},
        **{name: {"distribution": F_x * F_y} for name in ("eq11", "eq17")},
        "eq13": {"time": single.subs(model.ES, 0)},
        "eq14": {"time": single},
        "eq19": {"time": model.route_time(2, model.TB_1)},
        "eq20": {"horizontal_time": out_across_and_in},
        "eq22": {"horizontal_time": out_across_and_in},
        "eq25": {"bound_on_the_two_trips": t - model.A},
        "eq37": {"time": (sum_TB_2 + model.M * model.TB_1) / model.M**2},
        "eq38": {"time": model.route_time(2, model.TB)},
    }


def named_conditions() -> list[Distribution]:
    """The distribution of TB2 in each of the four conditions, with its pieces named as printed."""
    x1, x2, y1, y2 = (sp.Function(name)(t) for name in ("F_x1", "F_x2", "F_y1", "F_y2"))
    across = model.across_aisles()
    along = Distribution((x1, x2), across.ends, across.start)
    up = Distribution((y1, y2), (sp.Symbol("t_y"), T_y))
    conditions = []
    for order in model.four_conditions(along, up):
        begin = order.index(model.A) + 1
        time = maximum(order, along, up)
        conditions.append(Distribution(time.pieces[begin:], time.ends[begin:], model.A))
    return conditions


def _conditions() -> dict[str, Parts]:
    parts = {}
    for number, time in zip(range(29, 37, 2), named_conditions(), strict=True):
        branches = list(zip(("first", "second", "third"), time.pieces, time.ends, strict=False))
        densities = {name: piece.diff(t) for name, piece, _ in branches}
        parts[f"eq{number}"] = densities | {f"{name}_until": end for name, _, end in branches}
        parts[f"eq{number + 1}"] = {
            "integrand": t * sp.Function(f"f_{(number - 27) // 2}")(t),
            "lower_limit": time.start,
            "upper_limit": time.ends[-1],
        }
    parts["eq34"]["variable"] = t
    return parts
