"""Compile loops with Numba, and keep the machine code for the next process."""

import hashlib
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import numba
from numba.core.caching import FunctionCache


class _SealedCache(FunctionCache):
    """Numba's cache with a checksum of its files. Numba itself would run damaged machine code."""

    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        self.stem = f"{Path(function.__code__.co_filename).stem}.{function.__qualname__}"
        self.seal = Path(self.cache_path, f"{self.stem}.sha256")

    def files(self) -> list[Path]:
        return sorted(self.seal.parent.glob(f"{self.stem}-*.nb[ic]"))

    def checksum(self) -> bytes:
        return hashlib.sha256(b"".join(map(Path.read_bytes, self.files()))).digest()

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        with suppress(Exception):  # Another process may be rewriting the files.
            if self.seal.exists() and self.files() and self.seal.read_bytes() == self.checksum():
                return super().load_overload(sig, target_context)
            for path in self.files():
                path.unlink(missing_ok=True)
        return None

    def save_overload(self, sig: Any, data: Any) -> None:
        with suppress(Exception):  # A full disk costs only the next process some seconds.
            super().save_overload(sig, data)
            self.seal.write_bytes(self.checksum())


def compiled(function: Callable[..., Any], **options: Any) -> Any:
    """``numba.njit(cache=True, **options)``, with a cache that cannot stop a run."""
    dispatcher: Any = numba.njit(**options)(function)
    # Where no folder can be written, each process compiles for itself.
    with suppress(RuntimeError):
        dispatcher._cache = _SealedCache(function)
    return dispatcher
