"""Run the benchmarks, and exit with 1 if a target is missed."""

import os
import platform
import re
import sys
from importlib import import_module
from pathlib import Path

import click

from asrs_repro import resources
from benchmarks.harness import Measurement

GROUPS = {
    "book": "The book",
    "question": "One question",
    "sweep": "A sweep",
    "tests": "The tests",
    "travel_times": "Travel times",
    "planner": "The planner",
    "multi_cycle": "Multi-cycle optima",
    "hamzaoui": "Rack design",
    "cunkas": "Location assignment",
    "rajkovic": "Double-deep design",
    "build_on_it": "The choice of a model, and the test problems",
}


def _row(measured: Measurement) -> str:
    bounds = {"≤": measured.at_most, "≥": measured.at_least}
    target = ", ".join(f"{sign} {bound:,g}" for sign, bound in bounds.items() if bound is not None)
    outcome = (
        f"{target} {measured.unit}: {'met' if measured.met else '**missed**'}" if target else ""
    )
    if measured.goal is not None:
        reached = "reached" if measured.value <= measured.goal else "not reached"
        outcome = f"Goal of {measured.goal:g} {measured.unit}: {reached}"
    value = f"{measured.value:,.0f}" if measured.value >= 1000 else f"{measured.value:.4g}"
    return f"| {measured.what} | {value} {measured.unit} | {outcome} |"


def _machine() -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    processor = model[1] if model else platform.machine()
    return (
        f"Measured on {os.cpu_count()} cores ({processor}) with Python {platform.python_version()}."
    )


def _record(title: str, section: str) -> None:
    """Replace one group's figures in the book, and keep the others."""
    path = resources.BOOK / "benchmark_figures.md"
    found = re.finditer(r"^## (.*)\n\n(\|.*\n)+", path.read_text("utf-8"), re.MULTILINE)
    sections = {each[1]: each[0].strip() for each in found} | {title: section}
    ordered = [sections[each] for each in GROUPS.values() if each in sections]
    path.write_text("\n\n".join([_machine(), *ordered]) + "\n", "utf-8")


@click.command()
@click.argument("groups", nargs=-1, type=click.Choice(list(GROUPS)))
@click.option("--record", is_flag=True, help="Rewrite the figures in the book.")
def main(groups: tuple[str, ...], record: bool) -> None:
    # Before NumPy loads, so that every method gets one core.
    os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")
    missed = False
    for group in groups or GROUPS:
        results = import_module(f"benchmarks.{group}").measure()
        header = f"## {GROUPS[group]}\n\n| What | Measured | Target |\n|---|--:|---|"
        section = "\n".join([header, *map(_row, results)])
        click.echo(section + "\n")
        missed |= not all(result.met for result in results)
        if record:
            _record(GROUPS[group], section)
    sys.exit(int(missed))


main()
