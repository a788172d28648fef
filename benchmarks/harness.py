"""What a benchmark reports, and how it is measured."""

import compileall
import io
import shutil
import statistics
import subprocess
import sys
import tarfile
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from asrs_repro import resources

_RELEASES = {"0.1.0": "39bcb9f", "0.3.0": "e122a69"}


@dataclass(frozen=True)
class Measurement:
    """One figure. With neither bound it is there for comparison only. A goal may be missed."""

    what: str
    value: float
    unit: str
    at_most: float | None = None
    at_least: float | None = None
    goal: float | None = None

    @property
    def met(self) -> bool:
        below = self.at_most is None or self.value <= self.at_most
        return below and (self.at_least is None or self.value >= self.at_least)


def seconds(work: Callable[[], object], repeats: int = 5) -> float:
    """The median wall-clock time of ``work``."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


@contextmanager
def release(version: str = "0.1.0") -> Iterator[Path]:
    """A release from the repository's history, with its bytecode, to time ours against."""
    archive = subprocess.check_output(["git", "archive", _RELEASES[version]], cwd=resources.ROOT)
    with tempfile.TemporaryDirectory() as folder:
        with tarfile.open(fileobj=io.BytesIO(archive)) as files:
            files.extractall(folder, filter="data")
        compileall.compile_dir(Path(folder, "asrs_repro"), quiet=1)
        yield Path(folder)


@contextmanager
def work_tree() -> Iterator[Path]:
    """Today's files in the state of a ``release``: with bytecode, and with no other cache."""
    command = ["git", "ls-files", "--cached", "--others", "--exclude-standard"]
    with tempfile.TemporaryDirectory() as folder:
        for name in subprocess.check_output(command, cwd=resources.ROOT, text=True).splitlines():
            Path(folder, name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(resources.ROOT / name, Path(folder, name))
        compileall.compile_dir(Path(folder, "asrs_repro"), quiet=1)
        yield Path(folder)


def peak_megabytes(code: str) -> float:
    """The peak resident memory of a new interpreter that runs ``code``, imports included."""
    # Linux's own high-water mark: getrusage would also count the process that spawned it.
    report = "\nprint(open('/proc/self/status').read().split('VmHWM:')[1].split()[0])"
    output = subprocess.run(
        [sys.executable, "-c", code + report], check=True, capture_output=True, text=True
    )
    return int(output.stdout.split()[-1]) * 1024 / 1e6
