"""Run notebooks with Papermill, several at a time."""

import logging
import os
import subprocess
import tempfile
import threading
import time
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import nbformat
import papermill
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import KernelManager
from tqdm import tqdm

from asrs_repro import resources
from asrs_repro.publish.errors import PublishError

# Notebooks run side by side, so threads within one would only compete for the same cores.
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
_READERS_SETTINGS = ("MPLBACKEND", "PYTHONWARNINGS", "PYTHONDEVMODE")
_LOG = "kernel.log"
_KERNEL = {"name": "python3", "display_name": "Python 3", "language": "python"}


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
    sources = {name: read_notebook(name) for name in names}
    cells = sum(cell.cell_type == "code" for source in sources.values() for cell in source.cells)
    kernels = _Kernels()
    runs = {}
    with (
        tqdm(total=cells + bool(values), unit="cell", leave=False, disable=None) as bar,
        ThreadPoolExecutor(_cores()) as pool,
    ):
        try:
            pending = [
                pool.submit(_run, name, source, values or {}, kernels, bar.update)
                for name, source in sources.items()
            ]
            for finished in as_completed(pending):
                run = finished.result()
                runs[run.name] = run
                bar.write(f"[{len(runs)}/{len(names)}] {run.name} ran in {run.seconds:.0f} s")
        finally:
            kernels.stop()
    return {name: runs[name] for name in names}


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class _Manager(KernelManager):
    """Closes the connections that Papermill leaves open when it does not own the kernel."""

    _connection: Any = None

    def client(self, **options: Any) -> Any:
        self._connection = super().client(**options)
        return self._connection

    def close(self) -> None:
        if self._connection is not None:
            self._connection.stop_channels()
        self.shutdown_kernel(now=True)


class _Kernels:
    """Starts kernels, and kills those still running when the build is over."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._processes: list[subprocess.Popen[bytes]] = []
        self._stopped = False

    def start(self, folder: str) -> Any:
        manager: Any = _Manager(
            kernel_name="python3",
            # With no folders to search, "python3" is this interpreter and not a user's kernel.
            kernel_spec_manager=KernelSpecManager(kernel_dirs=[]),
            client_class="jupyter_client.asynchronous.AsyncKernelClient",
        )
        with self._lock:
            if self._stopped:
                raise PublishError("the build was stopped")
            with Path(folder, _LOG).open("wb") as log:
                manager.start_kernel(cwd=folder, env=_environment(folder), stderr=log)
            self._processes.append(manager.provisioner.process)
        return manager

    def stop(self) -> None:
        with self._lock:
            self._stopped = True
            for process in self._processes:
                process.kill()


def _environment(folder: str) -> dict[str, str]:
    """The reader's environment, less the settings that could change or stop a notebook."""
    # Matplotlib reads the file in the kernel's folder, and then no other.
    Path(folder, "matplotlibrc").touch()
    kept = {name: value for name, value in os.environ.items() if name not in _READERS_SETTINGS}
    return kept | _ONE_THREAD | {"IPYTHONDIR": folder}


def _death(folder: str, manager: Any) -> str:
    """Why a kernel died: how its process ended, and its own last words."""
    code = manager.provisioner.process.poll()
    how = "" if code is None else f" (signal {-code})" if code < 0 else f" (exit code {code})"
    words = Path(folder, _LOG).read_text(encoding="utf-8", errors="replace").strip().splitlines()
    return f"the kernel died{how}" + (f"; its last message: {words[-1][:300]}" if words else "")


def _run(
    name: str,
    source: Any,
    values: Mapping[str, Any],
    kernels: _Kernels,
    advance: Callable[[], object],
) -> Run:
    start = time.perf_counter()
    started_cells: list[int] = []
    source.metadata.kernelspec = _KERNEL
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        manager = kernels.start(folder)
        try:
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
            raise _failure(name, started_cells, _death(folder, manager)) from None
        finally:
            manager.close()
    # Papermill takes sys.exit(0) for a success, and skips the rest of the notebook.
    if any(out.output_type == "error" for c in notebook.cells for out in c.get("outputs", [])):
        raise _failure(name, started_cells, "the cell called sys.exit")
    return Run(name, _tidied(notebook), time.perf_counter() - start)


def _failure(name: str, started_cells: Sequence[int], reason: str) -> PublishError:
    where = f"in cell {started_cells[-1] + 1}" if started_cells else "to start"
    return PublishError(f"notebook {name} failed {where}: {reason}")


def _tidied(notebook: Any) -> Any:
    """Drop the times, paths and random ids that would make two equal runs differ."""
    notebook.metadata = nbformat.from_dict(
        {"kernelspec": _KERNEL, "language_info": {"name": "python", "pygments_lexer": "ipython3"}}
    )
    notebook.nbformat_minor = 5
    for number, cell in enumerate(notebook.cells, start=1):
        cell.id = f"cell-{number}"
        tags = cell.metadata.get("tags")
        cell.metadata = nbformat.from_dict({"tags": tags} if tags else {})
        if cell.get("outputs"):
            cell.outputs = _with_streams_joined(cell.outputs)
    return notebook


def _with_streams_joined(outputs: Sequence[Any]) -> list[Any]:
    """A kernel cuts printed text into pieces by the clock."""
    joined: list[Any] = []
    for output in outputs:
        if joined and output.output_type == "stream" and joined[-1].get("name") == output.name:
            joined[-1].text += output.text
        else:
            joined.append(output)
    return joined
