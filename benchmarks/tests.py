"""``make test``, each release with its own Makefile and tests."""

import sys
from pathlib import Path

from benchmarks.commands import side_by_side
from benchmarks.harness import Measurement


def measure() -> list[Measurement]:
    installed = [f"BIN={Path(sys.executable).parent}", "INSTALLED=done", "--assume-old=done"]
    return side_by_side("`make test`", ["make", "test", *installed], at_most=1.1, goal=120)[0]
