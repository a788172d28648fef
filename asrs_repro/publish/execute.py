"""Run notebooks with Papermill, several at a time."""

import logging
import os
import tempfile
import threading
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, as_completed
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import nbformat
import papermill
from jupyter_client.kernelspec import NoSuchKernel
from tqdm import tqdm

from asrs_repro import resources
from asrs_repro.publish import kernel_server, portable
from asrs_repro.publish.errors import PublishError
from asrs_repro.publish.kernels import Kernel

SECONDS_TO_START = 60


@dataclass(frozen=True)
class Run:
    """An executed notebook, and the wall-clock seconds it took."""

    name: str
    notebook: Any
    seconds: float


def read_notebook(name: str) -> Any:
    return nbformat.read(resources.NOTEBOOKS / f"{name}.ipynb", as_version=4)


def source_of(name: str) -> Any:
    """The notebook, ready to run. Papermill would copy its stored outputs several times."""
    source = portable.with_install_hint(read_notebook(name))
    source.metadata.kernelspec = portable.KERNEL
    for cell in (each for each in source.cells if each.cell_type == "code"):
        cell.outputs = []
    return source


def run_notebooks(names: Sequence[str], values: Mapping[str, Any] | None = None) -> dict[str, Run]:
    """Execute every notebook afresh. The first failure stops the others and raises."""
    kernel_server.warm_up(names)
    sources = {name: source_of(name) for name in names}
    cells = sum(cell.cell_type == "code" for source in sources.values() for cell in source.cells)
    runs = {}
    with (
        tqdm(total=cells + bool(values), unit="cell", leave=False, disable=None) as bar,
        runner(bar.update) as submit,
    ):
        for finished in as_completed([submit(name, sources[name], values or {}) for name in names]):
            run = finished.result()
            runs[run.name] = run
            bar.write(f"[{len(runs)}/{len(names)}] {run.name} ran in {run.seconds:.0f} s")
    return {name: runs[name] for name in names}


@contextmanager
def runner(advance: Callable[[], object] = lambda: None) -> Iterator[Callable[..., Future[Run]]]:
    """Yields ``submit(name, source, values)``. Notebooks run one to a core, until the block ends.

    ``advance`` is called after each cell.
    """
    logging.getLogger("papermill").setLevel(logging.CRITICAL)
    running: set[Kernel] = set()
    stopped = threading.Event()
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    with ThreadPoolExecutor(cores or 1) as pool:
        try:
            yield partial(pool.submit, partial(_run, running, stopped, advance))
        except KeyboardInterrupt:
            kernel_server.stop()
            raise
        finally:
            stopped.set()
            pool.shutdown(wait=False, cancel_futures=True)
            for kernel in running.copy():
                kernel.kill()


def _run(
    running: set[Kernel],
    stopped: threading.Event,
    advance: Callable[[], object],
    name: str,
    source: Any,
    values: Mapping[str, Any],
) -> Run:
    start, is_copy = time.perf_counter(), kernel_server.is_usable()
    started_cells: list[int] = []
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        running.add(kernel := Kernel(Path(folder), is_copy))
        try:
            kernel.start()
            if stopped.is_set():
                raise RuntimeError("nobody waits for this notebook")
            notebook = papermill.execute_notebook(
                source,
                None,
                parameters=dict(values),
                kernel_name="python3",
                progress_bar=False,
                km=kernel,
                start_timeout=SECONDS_TO_START,
                iopub_timeout=SECONDS_TO_START,
                on_cell_execute=lambda cell_index, **_: started_cells.append(cell_index),
                on_cell_executed=lambda **_: advance(),
            )
        except papermill.PapermillExecutionError as error:
            raise _failure(name, started_cells, f"{error.ename}: {error.evalue}") from None
        except (RuntimeError, ConnectionError, TimeoutError, NoSuchKernel):
            is_servers_fault = is_copy and not (started_cells and kernel_server.is_usable())
            if stopped.is_set() or not is_servers_fault:
                raise _failure(name, started_cells, kernel.death()) from None
            notebook = None
        finally:
            running.remove(kernel)
            kernel.close()
    if notebook is None:
        kernel_server.has_failed.set()  # From now on every kernel is an ordinary one.
        return _run(running, stopped, advance, name, source, values)
    # Papermill takes sys.exit(0) for a success, and skips the rest of the notebook.
    if any(out.output_type == "error" for c in notebook.cells for out in c.get("outputs", [])):
        raise _failure(name, started_cells, "the cell called sys.exit")
    for cell in notebook.cells:
        if cell.get("outputs"):
            cell.outputs = _with_streams_joined(cell.outputs)
    return Run(name, portable.tidied(notebook), time.perf_counter() - start)


def _failure(name: str, started_cells: Sequence[int], reason: str) -> PublishError:
    where = f"in cell {started_cells[-1] + 1}" if started_cells else "to start"
    return PublishError(f"notebook {name} failed {where}: {reason}")


def _with_streams_joined(outputs: Sequence[Any]) -> list[Any]:
    """A kernel cuts printed text into pieces by the clock."""
    joined: list[Any] = []
    for output in outputs:
        if joined and output.output_type == "stream" and joined[-1].get("name") == output.name:
            joined[-1].text += output.text
        else:
            joined.append(output)
    return joined
