"""The ``asrs-repro`` command. Bad input exits 2, and a failed build or check exits 1.

Commands import what they need when they run, so that help and refusals come at once.
"""

import atexit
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
from asrs_repro.terminal import spell_what_is_missing
from asrs_repro.version import __version__

_PATH = click.Path(path_type=Path, readable=False)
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
    from asrs_repro.publish.kernels import warm_up_for_all

    warm_up_for_all()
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
def verify(studies: tuple[str, ...], seed: int | None) -> None:
    """Recompute the claims and conclusions, and name each that left the stored ledger."""
    for study in studies:
        require("study", study, STUDIES)
    from asrs_repro.ledger import store
    from asrs_repro.ledger.verify import changed_agreement, moved_claims, turned_conclusions
    from asrs_repro.studies import recompute

    failed = False
    for study in dict.fromkeys(studies or STUDIES):
        stored, fresh = store.claims(study), store.frames(recompute(study, seed))
        moved = moved_claims(stored, fresh["claims"])
        faults = turned_conclusions(store.conclusions(study), fresh["conclusions"])
        count = f"{study}: {len(fresh['claims'])} claims, {len(moved)} moved"
        if seed is None:
            faults = moved + faults
        else:
            count += f", {len(changed_agreement(stored, fresh['claims']))} changed their agreement"
        click.echo("\n".join([*faults, count]))
        failed |= bool(faults)
    sys.exit(int(failed))


@commands.command()
@click.argument("notebook")
@click.option("-p", "--parameter", "pairs", nargs=2, multiple=True, metavar="NAME VALUE")
@click.option("-f", "--file", "files", type=_PATH, multiple=True, metavar="FILE.yaml")
@click.option("--out", type=_PATH, required=True, metavar="DIR")
def run(notebook: str, pairs: Sequence[tuple[str, str]], files: Sequence[Path], out: Path) -> None:
    """Run a notebook with your parameters; -p overrides -f.

    Writes DIR/NOTEBOOK.ipynb, DIR/NOTEBOOK.html and the tables as CSV.
    """
    require("notebook", notebook := notebook.removesuffix(".ipynb"), NOTEBOOKS)
    from asrs_repro.publish.kernels import warm_up

    warm_up(notebook)
    from asrs_repro.parameters.request import requested_parameters

    parameters = requested_parameters(notebook, files, pairs)
    from asrs_repro.publish.rerun import rerun

    click.echo(f"Wrote {rerun(notebook, parameters, out)}")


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


def main(arguments: Sequence[str] | None = None) -> None:
    """Run a command, and turn each expected failure into a message and an exit code."""
    # Termination unwinds like Ctrl-C, so that kernels stop and scratch files go.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    # Else Python's last search for garbage would visit every object of every library.
    atexit.register(gc.freeze)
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
