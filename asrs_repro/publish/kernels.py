"""Start and stop kernels, through one ``kernel_server``. This module itself loads at once."""

import atexit
import json
import os
import subprocess
import sys
import threading
import time
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from asrs_repro import resources
from asrs_repro.publish import kernel_server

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
}
_ALWAYS = "import ipykernel.kernelapp, ipykernel.debugger, matplotlib.backends.backend_agg"
# The libraries load these at their first use, which would be once in each kernel.
_SHARED = (
    "import matplotlib.backends.backend_pdf, numba.np.arraymath, numba.cpython.charseq",
    "import sympy.physics.units, sympy.tensor.tensor, sympy.integrals.manualintegrate",
)
_lock = threading.Lock()


def _environment() -> dict[str, str]:
    """The reader's environment, less the settings that could change or stop a notebook."""
    kept = {name: value for name, value in os.environ.items() if name not in _READERS_SETTINGS}
    return kept | _SETTINGS


@cache
def _server() -> Any:
    server = subprocess.Popen(
        [sys.executable, "-P", "-m", kernel_server.__name__],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        cwd=Path(__file__).parent,  # Matplotlib would read a matplotlibrc in the reader's folder.
        env=_environment(),
        bufsize=1,
        text=True,
        start_new_session=True,  # Ctrl-C is for us to handle.
    )
    atexit.register(server.communicate)
    atexit.register(server.kill)  # The later one runs first.
    return server


def _ask(action: str, *arguments: object) -> int | None:
    """The exit code of the kernel that the request is about, or ``None`` while it runs."""
    with _lock, suppress(BrokenPipeError, json.JSONDecodeError):
        print(json.dumps([action, *arguments]), file=_server().stdin)
        return None if action == "import" else json.loads(_server().stdout.readline())
    return _server().wait()


def warm_up(name: str) -> None:
    """Have the server import what a notebook imports, while the caller goes on."""
    cells = json.loads((resources.NOTEBOOKS / f"{name}.ipynb").read_bytes())["cells"]
    code = ("".join(cell["source"]) for cell in cells if cell["cell_type"] == "code")
    _ask("import", [_ALWAYS, *code])


def warm_up_for_all() -> None:
    """Have the server import what most of the book's notebooks come to need."""
    _ask("import", [_ALWAYS, *_SHARED])


class Kernel:
    """A new kernel that works in ``folder``. To Jupyter it is that kernel's provisioner."""

    has_process = True

    def __init__(self, folder: str) -> None:
        self.folder = folder
        _ask("start", folder, _environment())

    def connection_file(self) -> str:
        """Wait until the kernel listens. Raises ``RuntimeError`` if it dies first."""
        while not Path(self.folder, kernel_server.READY).exists():
            if _ask("poll", self.folder) is not None:
                raise RuntimeError("the kernel died")
            time.sleep(0.01)
        return str(Path(self.folder, kernel_server.CONNECTION))

    async def poll(self) -> int | None:
        return _ask("poll", self.folder)

    def kill(self) -> None:
        _ask("kill", self.folder)

    def death(self) -> str:
        """How the process ended, and its own last words."""
        code, log = _ask("poll", self.folder), Path(self.folder, kernel_server.LOG)
        how = "" if code is None else f" (signal {-code})" if code < 0 else f" (exit code {code})"
        words = log.read_text("utf-8", "replace").strip().splitlines() if log.exists() else []
        return f"the kernel died{how}" + (f"; its last message: {words[-1][:300]}" if words else "")
