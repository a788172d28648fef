"""The study's results as the tables that the chapter shows."""

from collections.abc import Iterable, Iterator
from statistics import fmean

import pandas as pd

from asrs_repro.ledger.words import words_of
from asrs_repro.models.rack_systems import FLOW_RACK, MOBILE_RACK, RackSystem
from asrs_repro.old_names import old_names
from asrs_repro.search.capacity_band import Band, all_designs
from asrs_repro.search.rack_loops import PAIRS, PAPER, TRIPLES
from asrs_repro.search.relax_and_round import round_each_side
from asrs_repro.studies.hamzaoui import printed
from asrs_repro.studies.hamzaoui.equations import PROPERTIES
from asrs_repro.studies.hamzaoui.printed import RELAXED, design_column, printed_rows
from asrs_repro.studies.hamzaoui.readings import matching_relaxation
from asrs_repro.studies.hamzaoui.results import Results
from asrs_repro.studies.hamzaoui.text_claims import TIMED, every_triple_gains


def span(values: Iterable[float], decimals: int = 1) -> str:
    """The range of some values, in words."""
    ordered = sorted(values)
    return " to ".join(dict.fromkeys(f"{end:z.{decimals}f}" for end in (ordered[0], ordered[-1])))


def _machine(system: RackSystem) -> str:
    return f"{system.column_time:g}; {system.level_time:g}"


def design_labels(results: Results, kind: str) -> dict[str, str]:
    """The heading of each machine's column in Tables 1 to 3."""
    return {design_column(each): f"({_machine(each)})" for each in results.parameters.systems(kind)}


def design_cycles(results: Results, kind: str) -> dict[str, dict[str, dict[str, str]]]:
    """For Tables 1 to 3, the cycle of our design, by column, heading and row."""
    cycles: dict[str, dict[str, str]] = {}
    for each in results.instances[kind]:
        column = cycles.setdefault(design_column(each.system), {})
        column[f"N{each.size}"] = f"{each.optimum.cycle_time:.2f}"
    return {name: {"cycle, s": column} for name, column in cycles.items()}


def designs(results: Results, kind: str) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "Size": each.size,
            "Column time, s": each.system.column_time,
            "Level time, s": each.system.level_time,
            "H": each.optimum.columns,
            "V": each.optimum.levels,
            "M": each.optimum.depth,
            "Locations": each.optimum.capacity,
            "Cycle, s": each.optimum.cycle_time,
            "Optimal designs": len(each.optimum.ties),
        }
        for each in results.instances[kind]
    )


def properties(results: Results) -> pd.DataFrame:
    says = {entry.claims: entry.published for entry in words_of(printed.STUDY).claim}
    return pd.DataFrame(
        {
            "Rule": f"{name[:-1].capitalize()} {name[-1]}",
            "In short": says[name],
            "Pairs tried": results.hunts[name].cases,
            "Failures": results.hunts[name].failures,
            "Steps proved": results.proofs[name],
        }
        for name in PROPERTIES
    )


def evaluations(results: Results, every_machine: bool = False) -> pd.DataFrame:
    """How many designs each method evaluates."""
    frame = pd.DataFrame(
        {
            "System": kind,
            "Machine": _machine(each.system),
            "Size": each.size,
            "Enumeration": each.effort.designs,
            "Paper's method": each.effort.undominated,
            "Ours, bounded": each.optimum.candidates,
            "Ours, in full": each.optimum.evaluations,
        }
        for kind, instances in results.instances.items()
        for each in (instances if every_machine else results.first_machine(kind))
    )
    return frame if every_machine else frame.drop(columns="Machine")


def counted_gains(results: Results) -> pd.DataFrame:
    """The steps of enumeration over pairs, over those with each of the paper's ideas and both."""
    rows = []
    for kind, instances in results.instances.items():
        for system in results.parameters.systems(kind):
            efforts = [each.effort for each in instances if each.system == system]
            steps = {
                "Dominance only": sum(e.tests[PAIRS] + e.undominated_terms for e in efforts),
                "Divisor loop only": sum(e.tests[PAPER] + e.terms for e in efforts),
                "Paper's method": sum(e.steps(PAPER) for e in efforts),
            }
            pairs, triples = (sum(e.steps(each) for e in efforts) for each in (PAIRS, TRIPLES))
            gains = {name: pairs / count for name, count in steps.items()}
            gains["Against triples"] = triples / steps["Paper's method"]
            rows.append({"System": kind, "Machine": _machine(system), **gains})
    return pd.DataFrame(rows)


def lean_triple_gains(results: Results) -> Iterator[float]:
    """At the smallest size, the gain in steps over a loop that tries only feasible triples."""
    for each in (results.first_machine(kind)[0] for kind in results.instances):
        capacities = all_designs(each.system, Band(1, each.band.most)).prod(axis=0)
        tests = (each.band.most + 1 - capacities.clip(min=each.band.least)).sum()
        yield (tests + each.effort.terms) / each.effort.steps(PAPER)


def predicted_timings(results: Results) -> pd.DataFrame:
    """Each printed time, its ``terms``, and what the other rows' seconds per term predict."""
    frames, rival = [], every_triple_gains(results).set_index("kind")["terms"]
    for kind, table in printed.printed_timings().groupby("kind", sort=False):
        for column, method in TIMED.items():
            times, solved = table.set_index("size")[column].dropna(), results.instances[kind]
            terms = [
                fmean(i.effort.undominated_terms for i in solved if i.size == n)
                for n in times.index
            ]
            terms = terms if method == PAPER else list(rival[kind])
            rows = pd.DataFrame({"kind": kind, "column": column, "printed": times, "terms": terms})
            rows["predicted"] = rows["terms"] * [
                (times / terms).drop(n).median() for n in rows.index
            ]
            frames.append(rows.reset_index())
    return pd.concat(frames, ignore_index=True)


def roundings(results: Results, kind: str) -> pd.DataFrame:
    """Relaxing and rounding against the exact design, with one model behind both."""
    return pd.DataFrame(
        {
            "N": each.size,
            "Relaxed length, s": each.relaxed[0] * each.system.column_time,
            "Relaxed height, s": each.relaxed[1] * each.system.level_time,
            "Rounded": str(each.rounded),
            "Its cycle, s": each.cycle(each.system, each.rounded),
            "Exact": str(each.optimum.design),
            "Least cycle, s": each.optimum.cycle_time,
            "Gap, %": each.gap(each.rounded),
            "Gap at equal capacity, %": each.like_for_like_gap(each.rounded),
        }
        for each in results.roundings[kind]
    )


def gaps(results: Results, with_printed: bool) -> pd.DataFrame:
    """Per cent lost by ``kind`` and ``size``, by each way of rounding and of comparing."""
    frame = pd.DataFrame(
        {
            "kind": kind,
            "size": each.size,
            "same_band": each.gap(each.rounded),
            "equal_capacity": each.like_for_like_gap(each.rounded),
            "each_side": each.gap(plain := round_each_side(each.system, each.relaxed)),
            "leaves_band": plain.capacity not in each.band.capacities,
        }
        for kind, rows in results.roundings.items()
        for each in rows
    )
    if with_printed:
        rows = [row for kind in results.roundings for row in printed_rows(results, kind)]
        frame["printed"] = [float(row.printed["gap_percent"]) for row in rows]
        frame["printed_design"] = [row.ours.gap(row.design("heuristic")) for row in rows]
        frame["printed_equal"] = [
            row.ours.like_for_like_gap(row.design("heuristic")) for row in rows
        ]
    return frame


def design_times(results: Results, with_printed: bool) -> pd.DataFrame:
    """The ``least`` cycle time of each problem of Tables 1 to 3, and the ``printed`` design's."""
    solved = results.all_instances
    rows = [(i.system.kind, _machine(i.system), i.size, i.optimum.cycle_time) for i in solved]
    frame = pd.DataFrame(rows, columns=["kind", "machine", "size", "least"])
    if with_printed:
        designs = {(i.system, i.size): design for design, i in printed.printed_designs(results)}
        frame["printed"] = [i.cycle(i.system, designs[i.system, i.size]) for i in solved]
    return frame


def both_times(results: Results, kind: str) -> pd.DataFrame:
    """At the printed designs: the printed time, the printed equation's, and the other reading's."""
    rows = printed_rows(results, kind)
    frame = pd.DataFrame({"N": [row.ours.size for row in rows]})
    for method in printed.METHODS:
        other = "shorter sums" if kind == FLOW_RACK else "32-bit sum"
        if kind == MOBILE_RACK and method == "heuristic":
            other = "at Table 5's design"
        name = method.capitalize()
        frame[f"{name}: printed"] = [row.printed[f"erc_{method}"] for row in rows]
        frame[f"{name}: equation"] = [r.ours.cycle(r.ours.system, r.design(method)) for r in rows]
        frame[f"{name}: {other}"] = [row.other_time(method) for row in rows]
    return frame


def both_relaxations(results: Results, kind: str) -> pd.DataFrame:
    """The printed relaxed rack, the limit of the discrete equation, and the matching reading."""
    other = "fitted step" if kind == FLOW_RACK else "doubled cross aisle"
    rows = printed_rows(results, kind)
    system, frame = rows[0].ours.system, pd.DataFrame({"N": [row.ours.size for row in rows]})
    for axis, (name, step) in enumerate(
        (("Length", system.column_time), ("Height", system.level_time))
    ):
        frame[f"{name}: printed"] = [row.printed[RELAXED[axis]] for row in rows]
        frame[f"{name}: limit of the equation"] = [row.ours.relaxed[axis] * step for row in rows]
        frame[f"{name}: {other}"] = [
            matching_relaxation(system, n)[axis] * step for n in frame["N"]
        ]
    return frame


__getattr__ = old_names("hamzaoui", "timed_side_by_side", "timed_gains", "printed_excess_ratios")
