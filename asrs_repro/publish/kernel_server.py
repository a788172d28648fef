"""A process that imports the notebooks' libraries once, and starts kernels as copies of itself.

Importing takes longer than most notebooks' own work. Requests and answers are lines of JSON on a
socket of their own, so nothing that a library prints can mix with them. This module loads at once.
"""

import ast
import atexit
import gc
import json
import multiprocessing
import os
import signal
import socket
import subprocess
import sys
import threading
from collections.abc import Sequence
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from asrs_repro import resources
from asrs_repro.publish import processes

SECONDS_TO_ANSWER = 60
_READERS_SETTINGS = ("PYTHONWARNINGS", "PYTHONDEVMODE")
_SETTINGS = {
    # Notebooks run side by side, so threads within one would only compete for the same cores.
    **dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1"),
    # Memory that goes back to the system after each array costs time to fetch again.
    "MALLOC_TRIM_THRESHOLD_": str(2**27),
    "MALLOC_MMAP_THRESHOLD_": str(2**25),
    # The derivations outgrow SymPy's usual cache.
    "SYMPY_CACHE_SIZE": "100000",
    "MATPLOTLIBRC": os.devnull,
    "MPLBACKEND": "module://matplotlib_inline.backend_inline",
    "PYDEVD_DISABLE_FILE_VALIDATION": "1",  # Else this warning would be a kernel's last message.
}
_ALWAYS = "import ipykernel.kernelapp, ipykernel.debugger, matplotlib.backends.backend_agg"
# The libraries load these at their first use, which would be once in each kernel.
_SHARED = (
    "import matplotlib.backends.backend_pdf, numba.np.arraymath, numba.cpython.charseq",
    "import sympy.physics.units, sympy.tensor.tensor, sympy.integrals.manualintegrate",
)
_lock = threading.Lock()
has_failed = threading.Event()


def environment() -> dict[str, str]:
    """The reader's environment, less the settings that could change or stop a notebook."""
    kept = {name: value for name, value in os.environ.items() if name not in _READERS_SETTINGS}
    return kept | _SETTINGS


def is_usable() -> bool:
    """On other systems than Linux, a copy of a process is unsafe or impossible."""
    is_wanted = not os.environ.get("ASRS_REPRO_ORDINARY_KERNELS")
    return sys.platform == "linux" and is_wanted and not has_failed.is_set()


def warm_up(names: Sequence[str]) -> None:
    """Have the server import what these notebooks import, while the caller goes on."""
    if is_usable():
        with suppress(ConnectionError):
            ask("import", [str(resources.NOTEBOOKS / f"{name}.ipynb") for name in names])


def ask(action: str, *arguments: object) -> Any:
    """The server's answer. If none comes in time, stops it and raises ``ConnectionError``."""
    with _lock, suppress(OSError, ValueError):
        _send(line := _server()[1], [action, *arguments])
        return None if action == "import" else json.loads(line.readline())
    stop()
    raise ConnectionError("the kernel server did not answer")


def stop() -> None:
    """End the server for good, and with it every wait for an answer."""
    has_failed.set()
    if _server.cache_info().currsize and _server()[0].returncode is None:
        processes.stop(_server()[0])


def _send(line: Any, message: object) -> None:
    line.write(f"{json.dumps(message)}\n".encode())
    line.flush()


@cache
def _server() -> tuple[subprocess.Popen, Any]:
    ours, theirs = socket.socketpair()
    with ours, theirs:
        server = subprocess.Popen(
            [sys.executable, "-P", "-m", __name__, str(theirs.fileno())],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            pass_fds=[theirs.fileno()],
            cwd=Path(__file__).parent,  # Matplotlib would read a matplotlibrc in the reader's.
            env=environment(),
            start_new_session=True,
        )
        atexit.register(stop)
        ours.settimeout(SECONDS_TO_ANSWER)
        return server, ours.makefile("rwb")


def _kernel(line: Any, server: int, options: list[str], folder: str, log: str, env: Any) -> None:
    line.close()
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(env)
    for stream in (1, 2):
        os.dup2(os.open(log, os.O_WRONLY | os.O_APPEND), stream)
    from ipykernel.kernelapp import IPKernelApp

    if pandas := sys.modules.get("pandas"):  # It took the server for a terminal.
        pandas.options.display.max_columns = 20
    IPKernelApp.launch_instance(options, parent_handle=server)


def _import_for(notebooks: list[str]) -> None:
    files = filter(Path.is_file, map(Path, notebooks))
    cells = [cell for path in files for cell in json.loads(path.read_bytes())["cells"]]
    sources = ["".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"]
    for source in (_ALWAYS, *sources, *(_SHARED if len(notebooks) > 1 else ())):
        with suppress(Exception):  # The notebook will meet the error, and report it.
            for statement in ast.parse(source).body:
                if isinstance(statement, ast.Import | ast.ImportFrom):
                    exec(ast.unparse(statement), {})


def _serve(line: Any) -> None:
    kernels: dict[int, Any] = {}
    try:
        for action, argument, *rest in map(json.loads, line):
            if action == "import":
                _import_for(argument)
            elif action == "start":
                given = (line, os.getpid(), argument, *rest)
                kernel: Any = multiprocessing.get_context("fork").Process(None, _kernel, args=given)
                kernel.start()
                os.setpgid(kernel.pid, 0)  # Before anyone knows whom to kill.
                kernels[kernel.pid] = kernel
                _send(line, kernel.pid)
            elif action == "poll":
                _send(line, kernels[argument].exitcode)
            else:
                kernels[argument].join()
                _send(line, kernels.pop(argument).exitcode)
    finally:  # The command is gone.
        for pid in kernels:
            processes.signal_group(pid, signal.SIGKILL)


if __name__ == "__main__":
    gc.set_threshold(500_000)  # What is loaded lives to the end, so collecting often is a waste.
    with socket.socket(fileno=int(sys.argv[1])) as connection:
        requests = connection.makefile("rwb")
    _serve(requests)
