"""Run notebooks with Papermill, several at a time."""

import logging
import os
import tempfile
import threading
import time
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass
from typing import Any

import nbformat
import papermill
from jupyter_client.manager import KernelManager
from tqdm import tqdm

from asrs_repro import resources
from asrs_repro.publish import portable
from asrs_repro.publish.errors import PublishError
from asrs_repro.publish.kernels import Kernel, warm_up


@dataclass(frozen=True)
class Run:
    """An executed notebook, and the wall-clock seconds it took."""

    name: str
    notebook: Any
    seconds: float


def read_notebook(name: str) -> Any:
    return nbformat.read(resources.NOTEBOOKS / f"{name}.ipynb", as_version=4)


def run_notebooks(names: Sequence[str], values: Mapping[str, Any] | None = None) -> dict[str, Run]:
    """Execute every notebook afresh. The first failure stops the others and raises."""
    logging.getLogger("papermill").setLevel(logging.CRITICAL)
    sources = {name: portable.with_install_hint(read_notebook(name)) for name in names}
    cells = sum(cell.cell_type == "code" for source in sources.values() for cell in source.cells)
    running: list[Kernel] = []
    stopped = threading.Event()
    runs = {}
    with (
        tqdm(total=cells + bool(values), unit="cell", leave=False, disable=None) as bar,
        ThreadPoolExecutor(_cores()) as pool,
    ):
        try:
            pending = [
                pool.submit(_run, name, source, values or {}, running, stopped, bar.update)
                for name, source in sources.items()
            ]
            for finished in as_completed(pending):
                run = finished.result()
                runs[run.name] = run
                bar.write(f"[{len(runs)}/{len(names)}] {run.name} ran in {run.seconds:.0f} s")
        finally:
            stopped.set()
            for kernel in running:
                kernel.kill()
    return {name: runs[name] for name in names}


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class _Manager(KernelManager):
    """Closes the connections that Papermill leaves open when it does not own the kernel."""

    provisioner: Any
    _connection: Any = None

    def client(self, **options: Any) -> Any:
        self._connection = super().client(**options)
        return self._connection

    def close(self) -> None:
        if self._connection is not None:
            self._connection.stop_channels()


def _run(
    name: str,
    source: Any,
    values: Mapping[str, Any],
    running: list[Kernel],
    stopped: threading.Event,
    advance: Callable[[], object],
) -> Run:
    start = time.perf_counter()
    started_cells: list[int] = []
    source.metadata.kernelspec = portable.KERNEL
    warm_up(name)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        running.append(kernel := Kernel(folder))
        manager = _Manager(client_class="jupyter_client.asynchronous.AsyncKernelClient")
        manager.provisioner = kernel
        try:
            if stopped.is_set():
                raise RuntimeError("another notebook failed")
            manager.load_connection_file(kernel.connection_file())
            notebook = papermill.execute_notebook(
                source,
                None,
                parameters=dict(values),
                kernel_name="python3",
                progress_bar=False,
                km=manager,
                on_cell_execute=lambda cell_index, **_: started_cells.append(cell_index),
                on_cell_executed=lambda **_: advance(),
            )
        except papermill.PapermillExecutionError as error:
            raise _failure(name, started_cells, f"{error.ename}: {error.evalue}") from None
        except RuntimeError:
            # Both a kernel that never answers and one that dies later raise this.
            raise _failure(name, started_cells, kernel.death()) from None
        finally:
            manager.close()
            kernel.kill()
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
