"""The paper's statements, and its tables as wholes, tested on our runs."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from asrs_repro.ledger import (
    Cause,
    Claim,
    Consequence,
    Kind,
    Place,
    judge_statement,
    not_checkable,
)
from asrs_repro.models.quadruple_cycle import Floats
from asrs_repro.search.storage_heuristics import SHARES
from asrs_repro.studies.cunkas import readings, rule
from asrs_repro.studies.cunkas.printed import (
    LAST_DIGIT,
    METHODS,
    STUDY,
    by_method,
    stated_convergence,
)
from asrs_repro.studies.cunkas.protocol import Results
from asrs_repro.studies.cunkas.statistics import Paired

GAS = ("RGA", "BGA")
_ALIKE = 2
_AS_A_RULE = 0.95
_NOT_RECOVERED = Cause(
    "errors-not-recovered",
    "Our rebuilt methods do not give every feature of the printed errors",
    "These differences are larger than the choice of racks explains. The paper leaves details of "
    "its programs open, and ours will differ in some of them. So this is a limit of our rerun, and "
    "no evidence of a fault in the paper.",
    Consequence.MINOR,
    is_known=False,
)


def rerun_claims(results: Results, printed: pd.DataFrame) -> list[Claim]:
    """The claims that need a rerun."""
    return [
        _swarm_leads("rerun", results.racks, readings.FITTED),
        _swarm_leads("usual_occupancy", results.usual_racks, readings.USUAL_OCCUPANCY),
        *_tables_as_wholes(results.racks, printed),
        *_optimality(results, printed),
        *_convergence(results.protocol),
        *_problem(results),
        not_checkable(
            _place("rga_fastest", "rerun"),
            "RGA takes the least CPU time",
            "the authors' programs: the ranking depends on how each method is coded",
            kind=Kind.STATEMENT,
        ),
    ]


def by_rack(racks: pd.DataFrame) -> Floats:
    """The rule's quantities, with the racks as a first axis."""
    return np.array([rule.quantities(rows) for _, rows in racks.groupby("rack")])


def over_racks(racks: pd.DataFrame, measure: str) -> pd.DataFrame:
    """The geometric mean over each data set's racks, with a column for each method."""
    logs = np.log(racks[[measure]].clip(lower=LAST_DIGIT))
    return np.exp(by_method(logs.groupby(level=[0, 1], sort=False).mean(), measure))


def _place(row: str, column: str = "") -> Place:
    return Place(STUDY, "text", row, column)


def _swarm_leads(column: str, racks: pd.DataFrame, reading: readings.Reading) -> Claim:
    errors = {measure.upper(): over_racks(racks, measure) for measure in ("mae", "rmse")}
    tests = {
        f"{name} against {ga}": Paired.of(values["PSO"], values[ga])
        for name, values in errors.items()
        for ga in GAS
    }
    return judge_statement(
        _place("pso_most_accurate", column),
        "PSO errs less than both genetic algorithms",
        "; ".join(f"{name}: {paired}" for name, paired in tests.items()),
        all(paired.first_is_lower for paired in tests.values()),
        assumptions=readings.behind(*METHODS, reading=reading),
    )


def _tables_as_wholes(racks: pd.DataFrame, printed: pd.DataFrame) -> Iterator[Claim]:
    theirs = rule.quantities(printed)
    found = rule.Comparison.of(theirs, by_rack(racks))
    tests = [
        *((_place("error_level", method.lower()), [method]) for method in rule.LEVELS),
        *((_place("error_ratio", "_".join(pair).lower()), list(pair)) for pair in rule.RATIOS),
        *((_place("error_spread", method.lower()), [method]) for method in rule.SPREADS),
    ]
    for at, (place, methods) in enumerate(tests):
        is_level, value = at < len(rule.LEVELS), np.exp(theirs[:, at].mean())
        unit, digits = (" m", 6) if is_level else ("", 2)
        low, high = np.exp([-found.reach[at], found.reach[at]])
        yield judge_statement(
            # The text calls these two alike; the tables say how alike.
            _place("gas_equally_accurate", "rerun") if methods == list(GAS) else place,
            f"{rule.TESTS[at]} in Tables 2 and 3: {value:.{digits}f}{unit} as a geometric mean",
            f"{value / np.exp(found.miss[at]):.{digits}f}{unit}; printed / ours is "
            f"{np.exp(found.miss[at]):.2f}, and the racks alone allow {low:.2f} to {high:.2f}",
            not found.differs[at],
            assumptions=readings.behind(*methods),
            cause=_NOT_RECOVERED,
            kind=Kind.RESULT,
            note="The reading was fitted to these errors, so a match is calibration"
            if is_level
            else "Holm's correction for six tests widens that interval",
        )


def _optimality(results: Results, printed: pd.DataFrame) -> Iterator[Claim]:
    swarm, theirs = (table.xs("PSO", level="method") for table in (results.racks, printed))
    hits, runs = swarm["optimal_runs"], results.parameters.runs * len(swarm)
    yield judge_statement(
        _place("pso_finds_optimum", "best_run"),
        "PSO finds the shortest cycle (read as: in its best run, on most racks)",
        f"true on {(hits > 0).sum()} of {len(hits)} racks",
        bool((hits > 0).mean() > 1 / 2),
        assumptions=readings.behind("PSO"),
    )
    short, allowed = swarm["own_error"].mean(), theirs["mae"].max()
    yield judge_statement(
        _place("pso_finds_optimum", "every_run"),
        "PSO finds the shortest cycle (read as: averaged over every run, to within "
        f"{1000 * allowed:.1f} mm)",
        f"within {1000 * short:.2f} mm; exactly in {hits.sum()} of {runs} runs",
        bool(short <= allowed),
        assumptions=readings.behind("PSO"),
        note="The limit is ours: the largest MAE that the paper prints for PSO",
    )


def _convergence(protocol: pd.DataFrame) -> Iterator[Claim]:
    column = f"converged_{readings.CONVERGED_SHARE}"
    for size, stated in stated_convergence().items():
        for method, generation in stated.items():
            rows = protocol[protocol["size"] == size].xs(method, level="method")
            medians = {share: rows[f"converged_{share}"] for share in SHARES}
            fitting = [s for s, at in medians.items() if at.min() <= int(generation) <= at.max()]
            place = _place(f"convergence_{size}", method.lower())
            published = f"{method} converges in about {generation} generations on a {size} rack"
            ours = f"{rows[column].min():g} to {rows[column].max():g} over the data sets"
            if fitting and readings.CONVERGED_SHARE not in fitting:
                needs = "the paper's criterion of convergence: a stricter one than ours gives it"
                yield not_checkable(place, published, needs, ours, kind=Kind.STATEMENT)
                continue
            yield judge_statement(
                *(place, published, ours, bool(fitting)),
                assumptions=[*readings.behind(method), readings.CONVERGENCE],
                note="Agrees if it lies within the range of the data sets",
            )
    generations = by_method(protocol, column)
    against = {ga: Paired.of(generations["PSO"], generations[ga]) for ga in GAS}
    yield judge_statement(
        _place("convergence_order", "pso_first"),
        "PSO converges sooner than both genetic algorithms",
        "; ".join(f"against {method}: {paired}" for method, paired in against.items()),
        all(paired.first_is_lower for paired in against.values()),
        assumptions=[*readings.behind(*METHODS), readings.CONVERGENCE],
    )
    small = by_method(protocol[protocol["size"] == "small"], column)
    gas = Paired.of(small["RGA"], small["BGA"])
    yield judge_statement(
        _place("convergence_order", "gas_alike"),
        "RGA and BGA converge alike on the small racks",
        f"RGA's generation is {gas.ratio:.2f} times BGA's "
        f"({gas.ratio / gas.factor:.2f} to {gas.ratio * gas.factor:.2f})",
        gas.within(_ALIKE),
        assumptions=[*readings.behind(*GAS), readings.CONVERGENCE],
        note=f"Agrees if the whole 95 % interval lies within a factor of {_ALIKE}",
    )


def _problem(results: Results) -> Iterator[Claim]:
    counts = [len(each.task.empty) for size in results.scenarios for each in size.data_sets]
    fewest, most = (count * (count - 1) for count in (min(counts), max(counts)))
    yield judge_statement(
        _place("millions_of_solutions"),
        "Depending on the rack's size, the problem has millions of solutions",
        f"{fewest:,} to {most:,} ordered pairs of empty cells",
        most >= 2_000_000,
        assumptions=[readings.OCCUPANCY],
    )
    quickest = results.times["lost_s"] == 0
    yield judge_statement(
        _place("shortest_is_quickest", "data_sets"),
        "The shortest cycle is also the quickest (on the paper's data sets)",
        f"true on {quickest.sum()} of {len(quickest)} racks",
        bool(quickest.all()),
        assumptions=readings.behind(),
    )
    fullest = results.protocol["occupancy_percent"].max()
    filling = results.filling[results.filling["Occupancy (%)"].round() <= fullest]
    racks = filling["Racks"].sum()
    quick = racks - filling["Shortest is not quickest"].sum()
    yield judge_statement(
        _place("shortest_is_quickest", "any_rack"),
        "The shortest cycle is also the quickest (as a rule, at the paper's occupancies)",
        f"true on {quick} of {racks} racks with random retrievals, up to {fullest:g} % full",
        bool(quick >= _AS_A_RULE * racks),
        note=f"Agrees if true on {100 * _AS_A_RULE:g} % of them. In an almost full rack, which "
        "the paper does not consider, the two can part",
    )
