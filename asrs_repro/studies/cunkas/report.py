"""The study's claims, and the findings that sum them up."""

from asrs_repro.ledger import Finding, Report
from asrs_repro.studies.cunkas.cell_claims import cell_claims
from asrs_repro.studies.cunkas.printed import METHODS, by_method, printed_numbers
from asrs_repro.studies.cunkas.printed_claims import printed_claims
from asrs_repro.studies.cunkas.protocol import RANDOM, Results
from asrs_repro.studies.cunkas.rerun_claims import rerun_claims
from asrs_repro.studies.cunkas.statistics import Paired, p_text


def judge(results: Results) -> Report:
    """Judge the paper by results at the default parameters."""
    printed = printed_numbers()
    claims = (*cell_claims(results), *printed_claims(printed), *rerun_claims(results, printed))
    findings = (_ranking(results), _no_time_lost(results), _error_level(results), _cpu_time())
    return Report(claims, (*findings, _recovery(results)))


def _ranking(results: Results) -> Finding:
    mae, variants = by_method(results.protocol, "mae"), by_method(results.variants, "mae")
    wins = (mae["PSO"] < mae[["RGA", "BGA"]].min(axis=1)).sum()
    chance = [Paired.of(mae[ga], mae[RANDOM]).ratio for ga in ("RGA", "BGA")]
    elite = [Paired.of(variants[f"{ga} with elitism"], variants["PSO"]) for ga in ("RGA", "BGA")]
    return Finding(
        "The particle swarm's lead rests on a choice that the paper does not state",
        f"As the paper concludes, it beats both genetic algorithms on {wins} of {len(mae)} data "
        f"sets if we build them from the listed steps alone, but they then err {chance[0]:.1f} and "
        f"{chance[1]:.1f} times as much as random search. If they keep their best chromosome, a "
        f"shorter trial puts their errors at {elite[0].ratio:.1f} ({p_text(elite[0].p)}) and "
        f"{elite[1].ratio:.1f} ({p_text(elite[1].p)}) times the swarm's.",
        "cunkas/text/pso_most_accurate/rerun",
    )


def _no_time_lost(results: Results) -> Finding:
    rows = results.protocol.drop(RANDOM, level="method")
    swarm, runs = rows.xs("PSO", level="method"), results.parameters.runs
    return Finding(
        "The differences between the methods cost no travel time",
        f"An exact search shows that the swarm ends on the shortest cycle in only "
        f"{swarm['optimal_runs'].mean() / runs:.0%} of its runs. But no mean error exceeds "
        f"{1000 * rows['mae'].max():.1f} mm, and {rows['quickest_runs'].sum():,} of the "
        f"{runs * len(rows):,} runs end on a cycle of the least possible travel time.",
        "cunkas/text/pso_finds_optimum/every_run",
    )


def _error_level(results: Results) -> Finding:
    printed, ours = by_method(printed_numbers(), "mae"), by_method(results.protocol, "mae")
    ratios = [Paired.of(printed[method], ours[method]).ratio for method in METHODS]
    return Finding(
        "The size of the printed errors is not recovered",
        f"Over all data sets they are {min(ratios):.1f} to {max(ratios):.1f} times ours, but ours "
        "move by more than that with the order of the retrievals, which our copy does not give. "
        "The authors' racks are unknown too, so a single cell can be checked only to its order of "
        "magnitude.",
        "cunkas/text/error_level/pso",
    )


def _cpu_time() -> Finding:
    printed = printed_numbers()
    small = printed[printed["size"] == "small"]
    means = small.groupby(["method", "occupancy_percent"])["cpu_s"].mean().unstack()
    growth = means.iloc[:, -1] / means.iloc[:, 0] - 1
    return Finding(
        "The printed CPU times depend on occupancy in the small racks too",
        f"The text says that they do not, but in Table 1 they rise by {growth['PSO']:.0%} for the "
        f"swarm and {growth['RGA']:.0%} for the real-coded genetic algorithm between "
        f"{means.columns[0]:.0f}% and {means.columns[-1]:.0f}% occupancy.",
        "cunkas/text/cpu_time_and_occupancy_small/printed",
    )


def _recovery(results: Results) -> Finding:
    found = [
        each.recovery for size in results.scenarios for each in size.data_sets if each.recovery
    ]
    return Finding(
        "The unpublished retrieval points can be recovered",
        f"All {len(found)} printed minimum values are tours through two cells of the rack, to six "
        f"decimals; {sum(len(each.pairs) > 1 for each in found)} fit more than one pair. An "
        f"arbitrary value would find a match with a chance of at most "
        f"{max(each.chance for each in found):.1%}.",
        "cunkas/table2/small-1/minimum_m",
    )
