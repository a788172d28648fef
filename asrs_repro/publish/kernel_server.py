"""A process that imports the notebooks' libraries once, and starts kernels as copies of itself.

Importing takes longer than most notebooks' own work. Each line of standard input is a request,
a JSON list, and each line of standard output answers one with an exit code.
"""

import ast
import gc
import json
import multiprocessing
import os
import sys
from contextlib import suppress
from pathlib import Path
from typing import Any

CONNECTION, LOG, READY = "kernel.json", "kernel.log", "kernel.ready"
# On other systems a copy of a process is unsafe or impossible, so each kernel imports for itself.
_COPIES = sys.platform == "linux"


def _kernel(folder: str, environment: dict[str, str]) -> None:
    gc.enable()
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment, IPYTHONDIR=folder)
    for stream in (1, 2):
        os.dup2(os.open(LOG, os.O_WRONLY | os.O_CREAT | os.O_APPEND), stream)
    from ipykernel.kernelapp import IPKernelApp

    if pandas := sys.modules.get("pandas"):  # It took the server for a terminal.
        pandas.options.display.max_columns = 20
    app = IPKernelApp.instance(parent_handle=os.getppid() if os.name == "posix" else 0)
    app.initialize(["-f", str(Path(folder, CONNECTION)), "--HistoryManager.enabled=False"])
    Path(READY).touch()
    app.start()


def _import_for(cells: list[str]) -> None:
    for cell in cells:
        with suppress(Exception):  # The notebook will meet the error, and report it.
            for statement in ast.parse(cell).body:
                if isinstance(statement, ast.Import | ast.ImportFrom):
                    exec(ast.unparse(statement), {})
    gc.freeze()


def _serve() -> None:
    context: Any = multiprocessing.get_context("fork" if _COPIES else "spawn")
    answers, sys.stdout = sys.stdout, sys.stderr
    sys.modules["debugpy"] = None  # type: ignore[assignment]  # Slow to load, and of no use here.
    kernels = {}
    gc.disable()
    try:
        for action, argument, *rest in map(json.loads, sys.stdin):
            if action == "import":
                _import_for(argument if _COPIES else [])
                continue
            if action == "start":
                kernels[argument] = context.Process(target=_kernel, args=(argument, *rest))
                kernels[argument].start()
            if action == "kill":
                kernels[argument].kill()
                kernels[argument].join()
            print(json.dumps(kernels[argument].exitcode), file=answers, flush=True)
    finally:
        for kernel in kernels.values():
            kernel.kill()


if __name__ == "__main__":
    _serve()
