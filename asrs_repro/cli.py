"""The ``asrs-repro`` command. Bad input exits 2, and a failed build or check exits 1.

Commands import what they need when they run, so that help and refusals come at once.
"""

import gc
import signal
import sys
import textwrap
from collections.abc import Sequence
from pathlib import Path

import click

from asrs_repro.catalog import NOTEBOOKS, STUDIES, require
from asrs_repro.publish.errors import PublishError
from asrs_repro.resources import ROOT
from asrs_repro.terminal import INTERRUPTIONS, spell_what_is_missing
from asrs_repro.version import __version__

Pairs = Sequence[tuple[str, str]]
_PATH = click.Path(path_type=Path, readable=False)
_PAIRS = click.option("-p", "--parameter", "pairs", nargs=2, multiple=True, metavar="NAME VALUE")
_FILES = click.option("-f", "--file", "files", type=_PATH, multiple=True, metavar="FILE.yaml")
_REPOSITORY = click.option(
    "--repository",
    envvar="ASRS_REPRO_REPOSITORY",
    metavar="URL",
    help="The book's address on GitHub. By default it is the clone's origin.",
)


@click.group(context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="asrs-repro")
def commands() -> None:
    """Build, verify, rerun and cite the asrs-repro book."""
    is_another_clone = Path("asrs_repro/cli.py").is_file() and not Path().samefile(ROOT)
    if is_another_clone and (ROOT / "Makefile").is_file():
        click.echo(
            f"Warning: this runs the files in {ROOT}. For these, run make install.", err=True
        )


@commands.command()
@click.option("--out", type=_PATH, default="_build", show_default=True, metavar="DIR")
@click.option("--pdf", is_flag=True, help="Also write DIR/asrs-repro.pdf; needs Chromium.")
@_REPOSITORY
def build(out: Path, pdf: bool, repository: str | None) -> None:
    """Run every notebook and write the book to DIR/html."""
    _warm_up(NOTEBOOKS)
    from asrs_repro.publish.book import build_book

    for path in build_book(out, pdf, repository):
        click.echo(f"Wrote {path}")


@commands.command()
@click.argument("studies", nargs=-1, metavar="[STUDY]...")
@click.option(
    "--seed",
    type=click.IntRange(0, 2**32 - 1),
    metavar="N",
    help="Rerun at this seed, and fail only if a conclusion turns.",
)
@click.option("--against", type=_PATH, metavar="claims.csv", help="A published book's ledger.")
@click.option("--report", type=_PATH, metavar="FILE.json", help="Write a receipt to hand on.")
def verify(
    studies: tuple[str, ...], seed: int | None, against: Path | None, report: Path | None
) -> None:
    """Recompute the claims and conclusions, and name each that left the stored ledger."""
    for study in studies:
        require("study", study, STUDIES)
    if against and seed is not None:
        raise ValueError("--against compares claims, which --seed is bound to move; choose one")
    from asrs_repro.publish import receipt

    if report:
        receipt.check_report(report)
    found = receipt.verify(studies, seed, against)
    if report:
        report.write_text(found.as_json(), encoding="utf-8")
    click.echo(found.sentence)
    sys.exit(int(bool(found.faults)))


@commands.command()
@click.argument("notebook")
@_PAIRS
@_FILES
@click.option("--out", type=_PATH, required=True, metavar="DIR")
def run(notebook: str, pairs: Pairs, files: Sequence[Path], out: Path) -> None:
    """Run a notebook with your parameters; -p overrides -f.

    Writes DIR/NOTEBOOK.ipynb, its tables and figures, and DIR/NOTEBOOK.html, which lists them.
    """
    require("notebook", notebook := notebook.removesuffix(".ipynb"), NOTEBOOKS)
    _warm_up([notebook])
    from asrs_repro.parameters.request import requested_parameters

    parameters = requested_parameters(notebook, files, pairs)
    from asrs_repro.publish.rerun import rerun

    click.echo(f"Wrote {rerun(notebook, parameters, out)}")


@commands.command()
@click.argument("notebook")
@click.option("--vary", nargs=2, multiple=True, required=True, metavar='NAME "[VALUE, ...]"')
@_PAIRS
@_FILES
@click.option("--out", type=_PATH, required=True, metavar="DIR")
def sweep(notebook: str, vary: Pairs, pairs: Pairs, files: Sequence[Path], out: Path) -> None:
    """Run a notebook at every combination of the varied values, which override -p and -f.

    Writes DIR/NOTEBOOK.html and the stacked tables. After an interruption, repeat it to go on.
    """
    require("notebook", notebook := notebook.removesuffix(".ipynb"), NOTEBOOKS)
    _warm_up([notebook])
    from asrs_repro.publish.points import points_of

    points = points_of(notebook, files, pairs, vary)
    from asrs_repro.publish.sweep import run_sweep

    click.echo(f"Wrote {run_sweep(notebook, points, out)}")
    if failed := sum(bool(point.error) for point in points):
        raise PublishError(f"{failed} of {len(points)} points failed; repeat this to retry them")


@commands.command()
@click.argument("kind", metavar="storage|rack")
@click.argument("file", type=_PATH, metavar="SOLUTIONS.csv")
def score(kind: str, file: Path) -> None:
    """Score your solutions of the test problems, and print the results as CSV."""
    from asrs_repro.scoring.solutions import score_file, summary

    results = score_file(kind, file)
    click.echo(results.to_csv(index=False, lineterminator="\n"), nl=False)
    click.echo(summary(kind, results), err=True)


@commands.command(context_settings={"ignore_unknown_options": True})
@click.option("--out", type=_PATH, default="my-notebooks", show_default=True, metavar="DIR")
@click.argument("options", nargs=-1, metavar="[JUPYTERLAB OPTION]...")
def lab(out: Path, options: tuple[str, ...]) -> None:
    """Open JupyterLab on your own copies of the notebooks, in DIR. Your edits are kept."""
    from asrs_repro.publish.lab import open_lab

    open_lab(out, options)


@commands.command("list")
@click.argument("notebooks", nargs=-1, metavar="[NOTEBOOK]...")
def list_notebooks(notebooks: tuple[str, ...]) -> None:
    """Show the notebooks with their parameters, units and defaults."""
    for notebook in notebooks:
        require("notebook", notebook, NOTEBOOKS)
    from asrs_repro.parameters import parameters_of
    from asrs_repro.parameters.describe import describe

    for notebook in notebooks or sorted(NOTEBOOKS):
        model = parameters_of(notebook)
        click.echo(f"{notebook}: {model.__doc__}")
        for name, default, unit, allowed, meaning in describe(model).itertuples(index=False):
            click.echo(f"  {name} = {default}" + (f"  [{unit}]" if unit else ""))
            details = f"{meaning.rstrip('.')}" + (f" ({allowed})" if allowed else "")
            click.echo(textwrap.indent(textwrap.fill(details, 90), " " * 6))
        click.echo()


@commands.command()
@click.argument("claim_id", required=False)
@_REPOSITORY
def cite(claim_id: str | None, repository: str | None) -> None:
    """Print BibTeX for the book, or a sentence and BibTeX for a claim or a conclusion."""
    from asrs_repro.ledger.citations import book_bibtex, claim_citation
    from asrs_repro.repository import address

    found = address(repository)
    click.echo(book_bibtex(found) if claim_id is None else claim_citation(claim_id, found))


def _warm_up(notebooks: Sequence[str]) -> None:
    """Let the kernels' libraries load while this process loads its own."""
    from asrs_repro.publish import kernel_server, load_nbformat_quickly

    kernel_server.warm_up(notebooks)
    gc.set_threshold(500_000)  # What is loaded lives to the end, so collecting often is a waste.
    load_nbformat_quickly()


def main(arguments: Sequence[str] | None = None) -> None:
    """Run a command, and turn each expected failure into a message and an exit code."""
    # These unwind like Ctrl-C, so that kernels stop and scratch files go. nohup still holds.
    for number in INTERRUPTIONS:
        if signal.getsignal(number) == signal.SIG_DFL:
            signal.signal(number, signal.default_int_handler)
    spell_what_is_missing()
    try:
        commands.main(arguments, prog_name="asrs-repro", standalone_mode=False)
    except click.exceptions.NoArgsIsHelpError as error:
        click.echo(error.format_message())
    except click.UsageError as error:
        _fail(error.format_message(), 2)
    except ValueError as error:
        _fail(" ".join(str(error).splitlines()), 2)
    except (PublishError, OSError) as error:
        _fail(str(error), 1)
    except click.Abort as error:
        # Click takes the end of any file for Ctrl-D, but no command of ours reads the keyboard.
        if isinstance(error.__cause__, EOFError):
            raise error.__cause__ from None
        _fail("interrupted", 130)


def _fail(message: str, code: int) -> None:
    click.echo(f"Error: {message}", err=True)
    sys.exit(code)
