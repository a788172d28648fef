"""Lead the names that only older releases use to ``_compat``, which is loaded on demand."""

from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from typing import Any


def old_names(home: str, *names: str) -> Callable[[str], Any]:
    """A module's ``__getattr__`` that finds ``names`` in ``_compat.HOME``."""

    def look_up(name: str) -> Any:
        if name not in names:
            raise AttributeError(f"this module has no attribute {name!r}", name=name)
        return getattr(import_module(f"asrs_repro._compat.{home}"), name)

    return look_up


def old_method(home: str, name: str) -> Callable[[Any], Any]:
    """The same for one method of a class."""
    return lambda self: old_names(home, name)(name)(self)


def old_modules(study: str) -> str:
    """The folder to add to a study's ``__path__``, with the modules that it once had."""
    return str(Path(__file__).parent / "_compat" / "modules" / study)
