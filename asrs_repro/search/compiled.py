"""Compile loops with Numba, and keep the machine code for the next process."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numba
from numba.core.caching import FunctionCache


class _MendingCache(FunctionCache):
    """Numba's cache, which treats a damaged file as a missing one."""

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        try:
            return super().load_overload(sig, target_context)
        except Exception:  # A broken pickle can raise anything.
            with suppress(OSError):
                self.flush()
            return None

    def save_overload(self, sig: Any, data: Any) -> None:
        with suppress(Exception):  # A full disk costs only the next process some seconds.
            super().save_overload(sig, data)


def compiled(function: Callable[..., Any], **options: Any) -> Any:
    """``numba.njit(cache=True, **options)``, with a cache that cannot stop a run."""
    dispatcher: Any = numba.njit(**options)(function)
    # Where no folder can be written, each process compiles for itself.
    with suppress(RuntimeError):
        dispatcher._cache = _MendingCache(function)
    return dispatcher
